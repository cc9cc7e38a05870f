"""The arms of forces, marked as dimensions where the figure has room for them."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from mechnote.drawing import UP, Drawing, Pen
from mechnote.drawing.canvas import SMALL_TEXT_SIZE
from mechnote.drawing.marks import Box, Stroke
from mechnote.drawing.scales import close_scale
from mechnote.mechanisms.linkages.solver.dyads import Vectors
from mechnote.mechanisms.linkages.solver.paper import fitting

_CLEAR_MM = 5.5
_SHIFTS = np.arange(-150, 151, 2)
# Against a millimetre of a dimension line that lies on other lines.
_COST_OF_EXTENSION = 0.06


class Arm(NamedTuple):
    """A dimension from a centre of moments to the line of a force. Its points are in metres."""

    symbol: str
    centre: complex
    point: complex
    way: complex


def foot(centre: complex, point: complex, way: complex) -> complex:
    """Of the perpendicular from the centre to the line through `point`."""
    return point + way * ((centre - point) / way).real


def scale_with_arrows(
    points: Sequence[complex], tips: Iterable[tuple[complex, complex]], room: complex
) -> float:
    """The largest at which the points fit, with arrows that keep their length on paper."""
    arrows, scale = list(tips), close_scale(fitting(points, room))
    for _attempt in range(12):
        if fitting([*points, *(at + tip * scale for at, tip in arrows)], room) <= scale:
            break
        scale = close_scale(1.01 * scale)
    return scale


def draw_arms(drawing: Drawing, arms: Iterable[Arm], scale: float, room: complex) -> None:
    """Do this after the other lines, which the dimensions keep clear of."""
    extent = drawing.extent
    half = complex(max(room.real, extent.width), max(room.imag, extent.height)) / 2
    bounds = Box.around([extent.centre - half, extent.centre + half])
    ink = np.concatenate(
        [_along(*mark.points) for mark in drawing.marks if isinstance(mark, Stroke)]
        + [np.array([item.at for item in drawing.letterings], complex)]
    )
    for arm in sorted(arms, key=lambda arm: abs(foot(*arm[1:]) - arm.centre)):
        centre, point = arm.centre / scale, arm.point / scale
        span = foot(centre, point, arm.way) - centre
        start = _freest(centre, point, span, arm.way, ink, bounds)
        for origin, end in ((centre, start), (point, start + span)):
            if abs(end - origin) > 0.5:
                drawing.line(origin, end + 1.5 * (end - origin) / abs(end - origin), pen=Pen.THIN)
        _dimension(drawing, start, start + span, arm.symbol, start - centre or span * UP)
        ink = np.concatenate([ink, *[_along(start, start + span)] * 2])


def _freest(
    centre: complex, point: complex, span: complex, way: complex, ink: Vectors, bounds: Box
) -> complex:
    """Where the dimension starts, on the line through the centre that runs with the force."""
    starts = centre + way * _SHIFTS
    # In the force's axes the dimension is upright, so nearness is a difference of abscissas.
    seen, (low, high) = (ink - centre) / way, sorted((0, (span / way).imag))
    beside = seen.real[(seen.imag > low - 3) & (seen.imag < high + 3)]
    crowding = np.clip(1 - abs(_SHIFTS[:, None] - beside) / _CLEAR_MM, 0, 1).sum(axis=1)
    cost = crowding + _COST_OF_EXTENSION * (abs(starts - centre) + abs(starts + span - point))
    for ends in (starts, starts + span):
        beyond = (
            bounds.left - ends.real,
            ends.real - bounds.right,
            bounds.bottom - ends.imag,
            ends.imag - bounds.top,
        )
        cost += 100 * np.clip(np.max(beyond, axis=0), 0, None)
    return complex(starts[cost.round(6).argmin()])


def _dimension(drawing: Drawing, start: complex, end: complex, name: str, side: complex) -> None:
    along = (end - start) / abs(end - start)
    outward = along if abs(end - start) > 5.5 else -along
    overrun = 0 if outward == along else 3.5 * along
    drawing.line(start - overrun, end + overrun, pen=Pen.THIN)
    drawing.arrowhead(start, -outward, 2.2)
    drawing.arrowhead(end, outward, 2.2)
    drawing.label(name, (start + end) / 2, side, SMALL_TEXT_SIZE)


def _along(*corners: complex) -> Vectors:
    """Points about a millimetre apart."""
    pieces = [np.linspace(a, b, min(int(abs(b - a)) + 1, 400)) for a, b in pairwise(corners)]
    return np.concatenate([np.array(corners[-1:], complex), *pieces])
