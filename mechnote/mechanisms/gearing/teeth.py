"""Toothed wheels as they look along their axes."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from mechnote.drawing import Drawing, Fill, Pen
from mechnote.mechanisms.gearing.cutting import Cutter, CutWheel, FlankPoint

FINEST_MODULE = 0.2
"""In millimetres of the picture. Finer teeth would run together on a screen."""
RIM = 3.5
"""How far a ring's body reaches past its reference circle, in modules."""
LEAST_TEETH = 7
"""The rack leaves too little of a wheel with fewer."""

_RING_ADDENDUM = 0.8
_HUGE_RADIUS, _PIECE = 400, 200


def outline(side: Sequence[FlankPoint], middles: NDArray[np.float64]) -> NDArray[np.complex128]:
    """The edge of teeth whose middles lie at these angles. `side` runs from the root outward."""
    radii, halves = np.array(side).T
    tooth = np.hstack([radii * np.exp(-1j * halves), (radii * np.exp(1j * halves))[::-1]])
    return np.outer(np.exp(1j * middles), tooth).ravel()


def all_round(teeth: int, phase: float = 0) -> NDArray[np.float64]:
    """The angles of a wheel's teeth, the first of which lies at `phase`."""
    return phase + math.tau * np.arange(teeth, dtype=float) / teeth


def chords(module: float) -> int:
    """How many chords make a flank look smooth, at this length of a module in the picture."""
    return min(max(round(2.5 * module), 1), 6)


@lru_cache(maxsize=256)
def standard_side(teeth: int, detail: int, pinion: int = 0) -> tuple[FlankPoint, ...]:
    """Half an unshifted tooth, in modules; or half a space of the ring around `pinion` teeth."""
    cut = CutWheel(teeth, 0, Cutter())
    if pinion:
        # The ring's tips stop where they would cut into the roots of the pinion.
        reach = (teeth - pinion) / 2 * math.sin(cut.cutter.angle)
        start = max(cut.radius - _RING_ADDENDUM, math.hypot(cut.base_radius, reach))
        return tuple(map(cut.flank, np.linspace(start, cut.radius + cut.cutter.depth, detail + 1)))
    *fillet, foot = cut.fillet_points(max(detail, 3))
    return (*fillet, *map(cut.flank, np.linspace(foot.radius, cut.radius + 1, detail + 1)))


def draw_wheel(drawing: Drawing, edge: NDArray[np.inexact], module: float) -> None:
    _fill(drawing, edge, module, Fill.GREY)


def draw_ring(drawing: Drawing, edge: NDArray[np.inexact], module: float, outer: float) -> None:
    """Draw a wheel with internal teeth. It covers what lies inside it, so draw it first."""
    drawing.circle(0, outer, Pen.MEDIUM, Fill.GREY)
    _fill(drawing, edge, module, Fill.WHITE)


def _fill(drawing: Drawing, edge: NDArray[np.inexact], module: float, fill: Fill) -> None:
    """Draw a toothed outline. A huge one goes in pieces, as a browser skips those out of sight."""
    pen, points = Pen.MEDIUM if module > 1 else Pen.THIN, edge.tolist()
    core = min(map(abs, points))
    if core < _HUGE_RADIUS:
        drawing.polygon(*points, pen=pen, fill=fill)
        return
    drawing.circle(0, core, None, fill)
    points += points[:2]
    for start in range(0, len(edge), _PIECE):
        piece = points[start : start + _PIECE + 2]
        drawing.polygon(0.9 * piece[0], *piece, 0.9 * piece[-1], pen=None, fill=fill)
        drawing.line(*piece, pen=pen)
