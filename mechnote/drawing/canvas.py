"""A drawing and the draughtsman's moves on it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from mechnote.drawing.layout import Layout, lay_out, outline
from mechnote.drawing.marks import (
    RIGHT,
    UP,
    Align,
    Arc,
    Box,
    Circle,
    Fill,
    Lettering,
    Mark,
    Pen,
    Stroke,
    polar,
)
from mechnote.drawing.scales import per_mm
from mechnote.drawing.svg import write_svg
from mechnote.language import Language, Symbol, Text, symbol_text, verbatim
from mechnote.units import MM, ONE, Amount, M, Unit

MAX_WIDTH = 165.0
MAX_HEIGHT = 205.0
"""With labels. A larger figure is shrunk in the note, unless it is drawn to scale."""

TEXT_SIZE = 4.0
SMALL_TEXT_SIZE = 3.4
SHEET_TEXT_SIZE = 5.3
"""Its capitals are 3.5 mm high, as GOST 2.304 has them."""

_ARROWHEAD = complex(2.8, 0.65)
_HATCH_STEP = 1.5

Words = Text | str
"""A plain string is a symbol's notation, so pass a user's text as a value of a `Text`."""


class Drawing:
    """Marks on paper. Its extent follows from what is drawn; later marks cover earlier ones."""

    def __init__(self, *, to_scale: bool = False) -> None:
        self.to_scale = to_scale
        self.marks: list[Mark] = []
        self.letterings: list[Lettering] = []
        self.scales: list[Text] = []

    def line(self, *points: complex, pen: Pen = Pen.THICK) -> None:
        self.marks.append(Stroke(tuple(map(complex, points)), pen))

    def polygon(
        self, *points: complex, pen: Pen | None = Pen.THICK, fill: Fill = Fill.NONE
    ) -> None:
        self.marks.append(Stroke(tuple(map(complex, points)), pen, fill, closed=True))

    def circle(
        self, centre: complex, radius: float, pen: Pen | None = Pen.THICK, fill: Fill = Fill.NONE
    ) -> None:
        self.marks.append(Circle(complex(centre), radius, pen, fill))

    def dot(self, at: complex, radius: float = 0.6) -> None:
        self.circle(at, radius, None, Fill.BLACK)

    def arc(
        self, centre: complex, radius: float, start_deg: float, end_deg: float, pen: Pen = Pen.THIN
    ) -> None:
        start, end = sorted((float(start_deg), float(end_deg)))
        if end - start >= 360:
            self.circle(centre, radius, pen)
        else:
            self.marks.append(Arc(complex(centre), float(radius), start, end, pen))

    def arrowhead(self, tip: complex, direction: complex, length: float = _ARROWHEAD.real) -> None:
        back = -direction / abs(direction) * length / _ARROWHEAD.real
        barbs = (tip + back * _ARROWHEAD, tip + back * _ARROWHEAD.conjugate())
        self.polygon(tip, *barbs, pen=None, fill=Fill.BLACK)

    def arrow(
        self, tail: complex, tip: complex, label: Words | None = None, pen: Pen = Pen.MEDIUM
    ) -> None:
        """A vector, labelled at its tip. One of no length is drawn as its label alone."""
        span = tip - tail
        if abs(span) > 0.05:
            head = min(_ARROWHEAD.real, abs(span))
            self.line(tail, tip - span / abs(span) * head * 0.8, pen=pen)
            self.arrowhead(tip, span, head)
        if label is not None:
            self.label(label, tip, span or UP)

    def turn(
        self,
        centre: complex,
        radius: float,
        start_deg: float,
        end_deg: float,
        label: Words | None = None,
        pen: Pen = Pen.MEDIUM,
    ) -> None:
        """A curved arrow for a moment or a rotation."""
        head_deg = math.copysign(math.degrees(_ARROWHEAD.real / radius), end_deg - start_deg)
        tip, neck = polar(radius, end_deg), polar(radius, end_deg - head_deg)
        self.arc(centre, radius, start_deg, end_deg - head_deg * 0.8, pen)
        self.arrowhead(centre + tip, tip - neck)
        if label is not None:
            middle = polar(radius, (start_deg + end_deg) / 2)
            self.label(label, centre + middle, middle)

    def angle(
        self, vertex: complex, radius: float, start_deg: float, end_deg: float, label: Words
    ) -> None:
        self.arc(vertex, radius, start_deg, end_deg)
        middle = polar(radius, (start_deg + end_deg) / 2)
        self.label(label, vertex + middle, middle)

    def dimension(self, start: complex, end: complex, label: Words, offset: float = 0) -> None:
        """A dimension line, `offset` to the left of start → end, with its extension lines."""
        along = (end - start) / abs(end - start) if end != start else RIGHT
        side = along * UP * math.copysign(1, offset)
        first, last = start + side * abs(offset), end + side * abs(offset)
        if offset:
            self.line(start, first + side * 1.5, pen=Pen.THIN)
            self.line(end, last + side * 1.5, pen=Pen.THIN)
        # Arrowheads that do not fit between the extension lines stand outside them.
        outward = along if abs(end - start) > 5.5 else -along
        overrun = 0 if outward == along else along * 3.5
        self.line(first - overrun, last + overrun, pen=Pen.THIN)
        self.arrowhead(first, -outward, 2.2)
        self.arrowhead(last, outward, 2.2)
        self.label(label, (first + last) / 2, side)

    def ground(self, start: complex, end: complex) -> None:
        """A line of the frame, hatched on the right of start → end."""
        self.line(start, end)
        along = (end - start) / abs(end - start)
        count = max(1, round(abs(end - start) / _HATCH_STEP))
        for step in range(1, count + 1):
            foot = start + (end - start) * step / count
            self.line(foot, foot + along * (-1.4 - 1.4j), pen=Pen.THIN)

    def hatch(self, *points: complex, spacing: float = 2.5) -> None:
        """Thin lines at 45° across a polygon."""
        slant = polar(1, 45)
        corners = [point / slant for point in points]
        box = Box.around(corners)
        for step in range(math.ceil(box.bottom / spacing), math.ceil(box.top / spacing)):
            level = step * spacing
            cuts = sorted(
                (start + (end - start) * (level - start.imag) / (end - start).imag).real
                for start, end in pairwise([*corners, corners[0]])
                if (start.imag > level) != (end.imag > level)
            )
            for ends in zip(cuts[::2], cuts[1::2], strict=True):
                self.line(*(complex(at, level) * slant for at in ends), pen=Pen.THIN)

    def hinge(self, at: complex) -> None:
        self.circle(at, 1.1, Pen.MEDIUM, Fill.WHITE)

    def pivot(self, at: complex, toward: complex = -UP) -> None:
        """A hinge on the frame, whose foot lies `toward` from it. Draw it after its link."""
        down = toward / abs(toward)
        self.line(at + down * (4.5 + 2.4j), at, at + down * (4.5 - 2.4j), pen=Pen.MEDIUM)
        self.ground(at + down * (4.5 - 4j), at + down * (4.5 + 4j))
        self.hinge(at)

    def spring(self, start: complex, end: complex, width: float = 4, coils: int = 5) -> None:
        side = (end - start) / abs(end - start) * UP * width / 2
        corners = (
            start + (end - start) * (corner + 0.5) / (2 * coils) + side * (-1) ** corner
            for corner in range(2 * coils)
        )
        self.line(start, *corners, end, pen=Pen.MEDIUM)

    def label(
        self, words: Words, at: complex, toward: complex = RIGHT + UP, size: float = TEXT_SIZE
    ) -> None:
        """Text near `at`, clear of lines and other labels, with a leader if it must go far."""
        self.letterings.append(Lettering(_text(words), complex(at), size, toward=toward or UP))

    def text(
        self, words: Words, at: complex, align: Align = "centre", size: float = TEXT_SIZE
    ) -> None:
        """Text at exactly this place."""
        self.letterings.append(Lettering(_text(words), complex(at), size, align))

    def state_scale(self, symbol: Symbol, scale: float, unit: Unit = ONE) -> None:
        """One millimetre stands for `scale` of `unit`. A sheet prints this under the heading."""
        amount = Amount(scale / 1000, per_mm(M)) if unit is MM else Amount(scale, per_mm(unit))
        self.scales.append(verbatim("{mu}\xa0=\xa0{scale}", mu=symbol_text(symbol), scale=amount))
        self.to_scale = True

    def place(self, other: "Drawing", shift: complex = 0) -> None:
        self.to_scale |= other.to_scale
        self.scales += [scale for scale in other.scales if scale not in self.scales]
        self.letterings += (replace(item, at=item.at + shift) for item in other.letterings)
        self.marks += (mark.moved(shift) for mark in other.marks)

    def mirrored(self) -> "Drawing":
        """Its image in the y axis, with the text still readable."""
        image = Drawing(to_scale=self.to_scale)
        image.scales += self.scales
        image.letterings += (item.mirrored() for item in self.letterings)
        image.marks += (mark.mirrored() for mark in self.marks)
        return image

    def zoomed(self, zoom: float) -> "Drawing":
        """A copy with its symbols larger or smaller, and no scale stated. Text grows less."""
        image = Drawing()
        image.marks += (mark.moved(0, zoom) for mark in self.marks)
        for item in self.letterings:
            size = item.size if item.toward else item.size * min(zoom, SHEET_TEXT_SIZE / TEXT_SIZE)
            image.letterings.append(replace(item, at=item.at * zoom, size=size))
        return image

    def filling(self, room: complex, most: float = 2.5) -> "Drawing":
        """A diagram that has no scale, enlarged to the room. Reduced, it would be too crowded."""
        size = self.extent.size
        zoom = min(room.real / max(size.real, 1), room.imag / max(size.imag, 1), most)
        return self.zoomed(max(zoom, 1))

    @property
    def extent(self) -> Box:
        """Of the lines and of the points that text is tied to; the text itself lies outside."""
        return Box.around([*outline(self.marks), *(item.at for item in self.letterings)])

    def layout(
        self, language: Language, resolve: Callable[[object], object] = lambda value: value
    ) -> Layout:
        letterings = [replace(item, text=item.text.resolved(resolve)) for item in self.letterings]
        return lay_out(self.marks, letterings, language)

    def svg(self, language: Language = "en") -> str:
        return write_svg(self.layout(language))


def beside(parts: Sequence[Drawing], gap: float = 20, *, centred: bool = True) -> Drawing:
    """Parts from left to right; unless `centred`, each keeps its own heights."""
    whole, left = Drawing(), 0.0
    for part in parts:
        extent = part.extent
        whole.place(part, complex(left - extent.left, -extent.centre.imag if centred else 0))
        left += extent.width + gap
    return whole


def grid(parts: Sequence[Drawing], columns: int = 1, gap: complex = 20 + 12j) -> Drawing:
    """Parts in centred rows, from the top down."""
    whole, top = Drawing(), 0.0
    for first in range(0, len(parts), columns):
        row = beside(parts[first : first + columns], gap.real)
        extent = row.extent
        whole.place(row, complex(-extent.centre.real, top - extent.top))
        top -= extent.height + gap.imag
    return whole


def _text(words: Words) -> Text:
    return symbol_text(words) if isinstance(words, str) else words
