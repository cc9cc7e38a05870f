"""A force plan: the known forces laid off with a ruler, and the reactions read from it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import accumulate
from typing import NamedTuple

from mechnote.calculation import ZERO, Quantity
from mechnote.calculation.blocks import Cell
from mechnote.calculation.columns import column
from mechnote.drawing import Pen
from mechnote.drawing.scales import per_mm, read_off
from mechnote.language import Text, joined, phrases, symbol_text, verbatim
from mechnote.mechanisms.linkages.figures.polygons import Side, polygon, polygon_scale
from mechnote.mechanisms.linkages.plates.forces import show_polygon
from mechnote.mechanisms.linkages.steps.algebra import value
from mechnote.mechanisms.linkages.steps.moments import Pull, named
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.units import MM, N

_ = phrases(__name__)

_MOST_COLUMNS = 7

Lay = Callable[[Pull], complex]
"""A force as its segment gives it, in newtons."""


class Unknown(NamedTuple):
    """A reaction that joins the apex of the plan to a corner of the known forces."""

    symbol: str
    point: str
    corner: int
    leaves: bool
    """It runs from the apex to the corner, and not back."""
    pen: Pen = Pen.THICK


def crossing(first: complex, way: complex, second: complex, other: complex) -> complex:
    """Of the lines through two points."""
    return first + way * ((second - first) / other).imag / (way / other).imag


@dataclass(frozen=True)
class Polygon:
    known: Sequence[Pull]
    """One after another."""
    unknowns: Sequence[Unknown]
    apex: Callable[[Sequence[complex], Lay], complex]
    """Where the first reaction starts and the last one ends, from the known corners."""
    diagonal: tuple[Pull, int] | None = None
    """A known force from the apex to a corner."""

    @cached_property
    def scale(self) -> float:
        return polygon_scale(self._sides(lambda pull: pull.force))

    @cached_property
    def sides(self) -> list[Side]:
        """The known ones, then the unknowns."""
        return self._sides(lambda pull: self._length(pull) * self.scale * pull.way)

    def read(self, page: Page, subject: Text, construction: Text) -> dict[str, Pull]:
        """Write the plan up, and give each unknown by its symbol."""
        sheet, count = page.sheet, len(self._laid)
        pairs = list(zip(self.unknowns, self.sides[count:], strict=True))
        scale = sheet.measured("μ_F", self.scale, per_mm(N))
        lengths: dict[str, Quantity] = {}
        for place, (unknown, side) in enumerate(pairs):
            length = read_off(abs(side.force) / self.scale)
            if length and self._twin(side, count + place) is None:
                lengths[unknown.symbol] = sheet.measured(f"({unknown.symbol})", length, MM)
        if lengths:
            self._draw(page, subject, construction, scale)
            words = _("The plan gives the segments {segments}, and so")
            sheet.say(words.format(segments=joined(lengths.values())))
        else:
            sheet.say(_("No plan is needed here, for at once"))
        sizes, found = [pull.size for pull in self._laid], {}
        for place, (unknown, side) in enumerate(pairs):
            twin = self._twin(side, count + place)
            formula = ZERO if twin is None else sizes[twin]
            if unknown.symbol in lengths:
                formula = lengths[unknown.symbol] * scale
            sizes.append(sheet.step(unknown.symbol, formula, N))
            way = side.force / abs(side.force) if side.force else 1
            found[unknown.symbol] = Pull(unknown.symbol, unknown.point, sizes[-1], way)
        return found

    @property
    def _laid(self) -> list[Pull]:
        return [*self.known, *(self.diagonal[:1] if self.diagonal else ())]

    def _length(self, pull: Pull) -> float:
        return read_off(value(pull.size) / self.scale)

    def _sides(self, lay: Lay) -> list[Side]:
        corners = list(accumulate(map(lay, self.known), initial=0j))
        apex = self.apex(corners, lay)
        sides = [Side(pull.symbol, corners[n], corners[n + 1]) for n, pull in enumerate(self.known)]
        if self.diagonal:
            sides.append(Side(self.diagonal[0].symbol, apex, corners[self.diagonal[1]], Pen.DASHED))
        for symbol, _point, corner, leaves, pen in self.unknowns:
            tail, tip = (apex, corners[corner]) if leaves else (corners[corner], apex)
            sides.append(Side(symbol, tail, tip, pen))
        return sides

    def _twin(self, side: Side, before: int) -> int | None:
        """An earlier vector that is the same or just opposite, so that nothing is left to read."""
        near = 1e-6 * self.scale
        for place, other in enumerate(self.sides[:before] if abs(side.force) > near else ()):
            if min(abs(other.force - side.force), abs(other.force + side.force)) < near:
                return place
        return None

    def _draw(self, page: Page, subject: Text, construction: Text, scale: Quantity) -> None:
        sheet, laid = page.sheet, self._laid
        words = _(
            "The plan is drawn to the scale {scale}. Each known force is divided by the scale, and"
            " its segment is rounded to 0.5 mm (table {table}).",
            scale=scale,
        )
        header, *rows = _segments(laid, [self._length(pull) for pull in laid])
        caption = _("Segments of the force plan of {subject}", subject=subject)
        sheet.table(words, caption, [cell for cell in header if isinstance(cell, Text)], rows.copy)
        if unseen := [pull for pull in laid if not self._length(pull)]:
            sheet.say(_("Too small to be shown on this scale: {forces}.", forces=named(unseen)))
        sheet.figure(
            construction,
            _("Force plan of {subject}, {scale}", subject=subject, scale=scale),
            partial(polygon, self.sides, self.scale),
        )
        show_polygon(sheet, subject, self.sides)


def _segments(pulls: Sequence[Pull], lengths: Sequence[float]) -> Iterator[list[Cell]]:
    """A column for each force, unless there are too many for the page."""
    lines: list[list[Cell]] = [
        [_("Force"), *(symbol_text(pull.symbol) for pull in pulls)],
        [verbatim("{title}, {unit}", title=_("Size"), unit=N), *(pull.size for pull in pulls)],
        [verbatim("{title}, {unit}", title=_("Segment"), unit=MM), *column(lengths, places=1)],
    ]
    return iter(lines) if len(pulls) <= _MOST_COLUMNS else map(list, zip(*lines, strict=True))
