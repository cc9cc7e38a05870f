"""The textbook diagrams that find the axis of the smallest cam."""

from operator import attrgetter

import numpy as np

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Fill, Pen
from mechnote.drawing.canvas import SMALL_TEXT_SIZE
from mechnote.drawing.marks import Box
from mechnote.language import phrases, symbol_text, verbatim
from mechnote.mechanisms.cam.figures.outline import turned
from mechnote.mechanisms.cam.figures.plots import PARTS, thinned
from mechnote.mechanisms.cam.inputs.followers import Flat, Rocker
from mechnote.mechanisms.cam.solver import region
from mechnote.mechanisms.cam.solver.motion import Motion, Phase, Positions
from mechnote.mechanisms.cam.solver.profile import Layout, Points

_ = phrases(__name__)

ROOM_MM = 132 + 150j

LIMITS = {Phase.RISE: _("[θ]_{rise}"), Phase.RETURN: _("[θ]_{return}")}
_OVERRUN_MM = 16
"""On paper: how far the region is shown beyond the cam's axis."""


def least_scale(layout: Layout, motion: Motion, room: complex) -> float:
    """The least scale, in millimetres to a millimetre of paper, that fits the room."""
    box = Box.around([*_curve(layout, motion.turn)[thinned(motion.turn)], 0, layout.pivot])
    return max(box.width / room.real, box.height / room.imag)


def construction(layout: Layout, motion: Motion, scale: float, *, in_full: bool = False) -> Drawing:
    """Construct the least base radius.

    `layout` is that of the smallest cam. `in_full` shows the allowed region from its apex.
    """
    drawing, follower, turn = Drawing(to_scale=True), layout.follower, motion.turn
    curve = _curve(layout, turn)[thinned(turn)] / scale
    lowest, highest = map(complex, layout.centre(np.array([0, follower.travel_mm])) / scale)
    if isinstance(follower, Flat):
        _draw_tangent(drawing, curve, lowest, follower.curvature_radius_mm / scale)
    else:
        corners = (_hatch_region if in_full else _shade_region)(drawing, layout, turn, scale)
        _draw_borders(drawing, layout, turn, scale, corners)
        drawing.line(0, lowest, pen=Pen.DASHED)
        drawing.label("r_{0min}", lowest / 2, lowest * -UP)
    _draw_positions(drawing, layout, motion, scale)
    drawing.polygon(*curve)
    if isinstance(follower, Rocker):
        _draw_rocker(drawing, layout.pivot / scale, lowest, highest)
    else:
        drawing.arrow(lowest.real, highest + 10 * UP, "s", Pen.THIN)
        if isinstance(follower, Flat):
            drawing.arrow(lowest + curve.real.min(), lowest + curve.real.max() + 9, "s″", Pen.THIN)
        else:
            drawing.arrow(lowest, complex(curve.real.min() - 9, lowest.imag), "s′", Pen.THIN)
        if abs(lowest.real) > 0.5:
            drawing.dimension(0, lowest.real, "e")
    for point, name, side in ((0, "O", LEFT), (lowest, "B_0", DOWN + RIGHT)):
        drawing.hinge(point)
        drawing.label(name, point, side)
    # The diagram of s″ is a plot, the same for either rotation.
    return drawing if isinstance(follower, Flat) else turned(drawing, motion)


def _curve(layout: Layout, positions: Positions) -> Points:
    if isinstance(layout.follower, Flat):
        return layout.centre(positions.lifts[1]) + positions.acceleration
    return region.tips(layout, positions)


def _draw_positions(drawing: Drawing, layout: Layout, motion: Motion, scale: float) -> None:
    positions = motion.numbered(PARTS)
    feet, tips = layout.centre(positions.lifts[1]) / scale, _curve(layout, positions) / scale
    numbered = [feet[0], feet[PARTS]]
    for number, (foot, tip) in enumerate(zip(feet, tips, strict=True)):
        drawing.line(foot, tip, pen=Pen.THIN)
        drawing.dot(tip, 0.5)
        # Crowded positions go without their numbers.
        if all(abs(tip - other) > 4.5 for other in numbered):
            numbered.append(tip)
            outward = tip - feet.mean()
            drawing.label(verbatim("{number}", number=number), tip, outward, SMALL_TEXT_SIZE)


def _draw_tangent(drawing: Drawing, curve: Points, lowest: complex, allowed: float) -> None:
    touch, crossing = complex(curve[(curve.real + curve.imag).argmin()]), allowed * UP
    drawing.line(touch + 6 * (LEFT + UP), crossing + 3 * (RIGHT + DOWN), pen=Pen.MEDIUM)
    drawing.angle(crossing, 9, 90, 135, verbatim("45°"))
    drawing.dimension(0, crossing, "[ρ]", -8)
    drawing.dimension(0, lowest, "r_{0min}", -20)


def _draw_rocker(drawing: Drawing, pivot: float, lowest: complex, highest: complex) -> None:
    start = float(np.angle(lowest - pivot, deg=True))
    swing = float(np.angle((highest - pivot) / (lowest - pivot), deg=True))
    drawing.arc(pivot, abs(lowest - pivot), start, start + swing, Pen.MEDIUM)
    drawing.line(lowest, pivot, highest, pen=Pen.THIN)
    drawing.angle(pivot, abs(lowest - pivot) / 4, start, start + swing, "ψ")
    drawing.line(0, pivot, pen=Pen.AXIS)
    drawing.label("a", pivot / 2, DOWN)
    drawing.pivot(pivot)
    drawing.label("C", pivot, UP + np.sign(pivot))


def _shade_region(drawing: Drawing, layout: Layout, turn: Positions, scale: float) -> list[complex]:
    """Shade the part of the allowed region near the cam's axis, and return its corners."""
    corners = [corner / scale for corner in region.corners(layout, turn, _OVERRUN_MM * scale)]
    if len(corners) > 2:
        drawing.polygon(*corners, pen=None, fill=Fill.GREY)
    return corners


def _hatch_region(drawing: Drawing, layout: Layout, turn: Positions, scale: float) -> list[complex]:
    lowest = complex(layout.centre(np.zeros(1))[0])
    up, overrun = lowest / abs(lowest), _OVERRUN_MM * scale
    near = region.corners(layout, turn, max(0.75 * layout.base_radius, overrun))
    corners = [corner / scale for corner in region.clipped(near, -overrun * up, up * UP)]
    if len(corners) > 2:
        drawing.hatch(*corners, spacing=3)
    return corners


def _draw_borders(
    drawing: Drawing, layout: Layout, turn: Positions, scale: float, corners: list[complex]
) -> None:
    """Draw on each side the line closest to the cam's axis, as far as it bounds the region."""
    borders = list(region.borders(layout, turn))
    for sign in (1, -1):
        side = (border for border in borders if sign * border.angle_deg > 0)
        border = min(side, key=attrgetter("clearance"))
        start, back = border.start / scale, float(np.angle(-border.heading, deg=True))
        places = ((corner - start) / border.ray for corner in corners)
        bounding = (place.real for place in places if abs(place.imag) < 0.05)
        run = max(max((-start / border.ray).real, 0) + _OVERRUN_MM, *bounding, 0)
        drawing.line(start, start + run * border.ray, pen=Pen.MEDIUM)
        drawing.line(start, start - 22 * border.heading, pen=Pen.THIN)
        drawing.angle(start, 19, back, back + border.angle_deg, symbol_text(LIMITS[border.phase]))
