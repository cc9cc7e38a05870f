"""Cut away the lines that white and grey shapes cover, for a format that paints over nothing."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from mechnote.drawing.marks import Arc, Box, Circle, Fill, Mark, Stroke, path_of

# A line along a shape's edge is not under it.
_EDGE = 0.02


class _Cover:
    def __init__(self, shape: Stroke | Circle) -> None:
        self.shape, self.box = shape, Box.around(shape.extremes)
        if isinstance(shape, Stroke):
            self._starts = np.array(shape.points)
            self._sides = np.roll(self._starts, -1) - self._starts

    def hides(self, point: complex) -> bool:
        if isinstance(self.shape, Circle):
            return abs(point - self.shape.centre) < self.shape.radius - _EDGE
        arms, sides = self._starts - point, self._sides
        along = np.clip(-(arms * sides.conj()).real / np.maximum(abs(sides) ** 2, 1e-12), 0, 1)
        if abs(arms + along * sides).min() < _EDGE:
            return False
        return bool(abs(np.angle((arms + sides) / arms).sum()) > math.pi)

    def crossings(self, start: complex, end: complex) -> list[float]:
        """Where its edge cuts the segment, as shares of the segment's length."""
        if isinstance(self.shape, Circle):
            centre = (self.shape.centre - start) / (end - start)
            square = (self.shape.radius / abs(end - start)) ** 2 - centre.imag**2
            shares = [centre.real + sign * math.sqrt(square) for sign in (-1, 1) if square > 0]
        else:
            near, sides = (self._starts - start) / (end - start), self._sides / (end - start)
            cut = (near.imag > 0) != ((near + sides).imag > 0)
            shares = list((near[cut] - sides[cut] * near[cut].imag / sides[cut].imag).real)
        return [share for share in shares if 0 < share < 1]


def visible(marks: Sequence[Mark]) -> list[Mark]:
    """The marks that show, in order. Filled shapes are kept whole, apart from covered outlines."""
    covers: list[_Cover] = []
    kept: list[Mark] = []
    for mark in reversed(marks):
        box = Box.around(mark.extremes).grown(_EDGE)
        over = [cover for cover in covers if cover.box.overlaps(box)] if mark.pen else []
        spans = _open_spans(path_of(mark, 1), over) if over else None
        if spans is None:
            kept.append(mark)
        else:
            kept += (_piece(mark, span) for span in spans)
            if not isinstance(mark, Arc) and mark.fill is not Fill.NONE:
                kept.append(replace(mark, pen=None))
        if not isinstance(mark, Arc) and mark.fill in (Fill.WHITE, Fill.GREY):
            covers.append(_Cover(mark))
    return kept[::-1]


def _open_spans(path: Sequence[complex], covers: Sequence[_Cover]) -> list[list[complex]] | None:
    """The stretches of a path that show; None if nothing of it is covered."""
    spans: list[list[complex]] = []
    whole = True
    for start, end, hidden in _stretches(path, covers):
        if hidden:
            whole = False
        elif spans and abs(spans[-1][-1] - start) < 1e-9:
            spans[-1].append(end)
        else:
            spans.append([start, end])
    return None if whole else spans


def _stretches(
    path: Sequence[complex], covers: Sequence[_Cover]
) -> Iterator[tuple[complex, complex, bool]]:
    for start, end in pairwise(path):
        if start == end:
            continue
        box = Box.around((start, end)).grown(_EDGE)
        near = [cover for cover in covers if cover.box.overlaps(box)]
        shares = sorted(share for cover in near for share in cover.crossings(start, end))
        for first, last in pairwise([start, *(start + (end - start) * at for at in shares), end]):
            yield first, last, any(cover.hides((first + last) / 2) for cover in near)


def _piece(mark: Mark, span: Sequence[complex]) -> Mark:
    if isinstance(mark, Stroke) or mark.pen is None:
        return Stroke(tuple(span), mark.pen)
    start, end = (math.degrees(cmath.phase(span[at] - mark.centre)) for at in (0, -1))
    return Arc(mark.centre, mark.radius, start, start + (end - start) % 360, mark.pen)
