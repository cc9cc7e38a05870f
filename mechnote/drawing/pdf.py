"""Write lines and placed text as the operators of a PDF page."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

from mechnote.drawing.layout import Layout, PlacedText
from mechnote.drawing.marks import Arc, Box, Fill, Mark, Pen, Stroke, polar
from mechnote.language.metrics import run_width
from mechnote.language.notation import Run

_MOST_WIDENING = 1.03


class Piece(NamedTuple):
    """Text in one style, from the start of its baseline."""

    at: complex
    size: float
    run: Run
    across: complex = 1
    """The direction of its baseline, as long as its letters are widened."""
    stretch: float = 1
    """How many times taller its letters are made."""


class Glyph(NamedTuple):
    font: str
    code: int
    width: float
    """In em."""


@dataclass(frozen=True)
class Picture:
    """What is printed as one whole. Its millimetres are `zoom` times as long on paper."""

    extent: Box
    marks: Sequence[Mark]
    pieces: Sequence[Piece]
    zoom: float = 1
    weight: float = 1
    """Thickens every line, for a large sheet."""

    @classmethod
    def of(cls, layout: Layout, zoom: float = 1, weight: float = 1) -> "Picture":
        bars = [bar for text in layout.texts for bar in text.vector_bars()]
        pieces = [piece for text in layout.texts for piece in _pieces(text)]
        return cls(layout.extent, [*layout.marks, *bars], pieces, zoom, weight)


def write_operators(picture: Picture, glyph: Callable[[str, bool], Glyph]) -> str:
    """A picture as PDF operators in its own coordinates.

    `glyph` finds a letter, in italics or not.
    """
    marks = (
        _style(*style, picture.weight) + "".join(_path(mark) + _paint(*style) for mark in group)
        for style, group in groupby(picture.marks, lambda mark: (mark.pen, mark.fill))
    )
    text = (shown for piece in picture.pieces for shown in _shown(piece, glyph))
    return f"1 j\n{''.join(marks)}0 g BT\n{''.join(text)}ET"


def _pieces(text: PlacedText) -> Iterator[Piece]:
    for at, size, run in text.pieces():
        yield (
            Piece(2 * text.box.centre - at, size, run, -1)
            if text.upside_down
            else Piece(at, size, run)
        )


def _style(pen: Pen | None, fill: Fill, weight: float) -> str:
    style = "" if fill is Fill.NONE else f"{_grey(fill.value):.2f} g "
    if pen:
        width, dashes, colour = pen.value
        style += f"{width * weight:.3g} w [{dashes}] 0 d {_grey(colour):.2f} G "
    return style


def _grey(colour: str) -> float:
    return int(colour[-1], 16) / 15


def _paint(pen: Pen | None, fill: Fill) -> str:
    if fill is Fill.NONE:
        return " S\n" if pen else " n\n"
    return " B\n" if pen else " f\n"


def _path(mark: Mark) -> str:
    if isinstance(mark, Stroke):
        first, *others = map(_xy, mark.points or (0j,))
        return f"{first} m" + "".join(f" {point} l" for point in others) + " h" * mark.closed
    start, end = (mark.start_deg, mark.end_deg) if isinstance(mark, Arc) else (0, 360)
    count = max(math.ceil((end - start) / 90), 1)
    radii = [polar(mark.radius, start + (end - start) * n / count) for n in range(count + 1)]
    # The usual cubic for an arc: its handles lie along the tangents at its ends.
    handle = 4j / 3 * math.tan(math.radians(end - start) / count / 4)
    curves = (
        " ".join(_xy(mark.centre + at) for at in (one + one * handle, to - to * handle, to))
        for one, to in pairwise(radii)
    )
    return f"{_xy(mark.centre + radii[0])} m {' c '.join(curves)} c"


def _xy(point: complex) -> str:
    return f"{point.real:.2f} {point.imag:.2f}"


def _shown(piece: Piece, glyph: Callable[[str, bool], Glyph]) -> Iterator[str]:
    """Text fitted to the width that it was placed by, so no font can make it overlap the next."""
    run = piece.run
    glyphs = [glyph(letter, run.italic) for letter in run.text]
    if not (width := sum(one.width for one in glyphs)):
        return
    fit = min(run_width(run._replace(level="base")) / width, _MOST_WIDENING)
    along = piece.across * fit
    up = 1j * piece.across / abs(piece.across) * piece.stretch
    yield f"{along.real:.3f} {along.imag:.3f} {_xy(up)} {_xy(piece.at)} Tm"
    for font, group in groupby(glyphs, lambda one: one.font):
        yield f"/{font} {piece.size:.3f} Tf<{''.join(f'{one.code:04x}' for one in group)}>Tj\n"
