"""The profile drawn to scale, with the follower carried round it."""

import numpy as np

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Fill, Pen, polar
from mechnote.drawing.canvas import SMALL_TEXT_SIZE
from mechnote.language import phrases, verbatim
from mechnote.mechanisms.cam.figures.plots import PARTS, thinned
from mechnote.mechanisms.cam.inputs import Flat, Rocker, Roller
from mechnote.mechanisms.cam.solver.motion import Motion
from mechnote.mechanisms.cam.solver.profile import Layout, traced

_ = phrases(__name__)

ROOM_MM = 140


def extent(layout: Layout, motion: Motion, roller_radius: float) -> float:
    """The diameter of the circle that holds the cam and every position of the roller."""
    return float(2 * (abs(traced(layout, motion.turn).pitch).max() + roller_radius))


def profile(layout: Layout, motion: Motion, roller_radius: float, scale: float) -> Drawing:
    drawing, kept = Drawing(to_scale=True), thinned(motion.turn)
    whole = traced(layout, motion.turn)
    base, reach = layout.base_radius / scale, extent(layout, motion, roller_radius) / 2 / scale
    drawing.polygon(*whole.surface(roller_radius)[kept] / scale, fill=Fill.GREY)
    drawing.circle(0, base, Pen.DASHED)
    if roller_radius:
        drawing.polygon(*whole.pitch[kept] / scale, pen=Pen.AXIS)
    if isinstance(layout.follower, Roller) and layout.follower.offset_mm:
        drawing.circle(0, abs(layout.follower.offset_mm) / scale, Pen.THIN)
    _draw_positions(drawing, layout, motion, roller_radius / scale, scale)

    drawing.arrow(0, (reach + 6) * RIGHT, "X", Pen.THIN)
    drawing.arrow(0, (min(base + roller_radius / scale, reach) + 11) * UP, "Y", Pen.THIN)
    start = float(np.angle(whole.pitch[0], deg=True))
    cam = motion.cam
    free = start - (360 + cam.rise_deg + cam.far_dwell_deg + cam.return_deg) / 2
    drawing.arrow(0, polar(base, free), "r_0", Pen.THIN)
    drawing.turn(0, base + roller_radius / scale + 9, 135, 112, "−ω_1")
    drawing.hinge(0)
    drawing.label("O", 0, DOWN + LEFT)
    return drawing


def _draw_positions(
    drawing: Drawing, layout: Layout, motion: Motion, roller: float, scale: float
) -> None:
    positions, follower = motion.numbered(PARTS), layout.follower
    profile, backs = traced(layout, positions), np.exp(-1j * positions.turns[1])
    centres = layout.centre(positions.lifts[1]) * backs / scale
    numbered: list[complex] = []
    for number, (centre, back, normal) in enumerate(
        zip(centres, backs, profile.normals, strict=True)
    ):
        contact = profile.pitch[number] / scale - roller * normal
        match follower:
            case Roller():
                drawing.line(follower.offset_mm * back / scale, centre, pen=Pen.GRID)
            case Rocker():
                arm = layout.pivot * back / scale - centre
                drawing.line(centre, centre + arm * min(1, (roller + 8) / abs(arm)), pen=Pen.GRID)
            case Flat():
                drawing.line(0, centre, pen=Pen.GRID)
                along = -1j * normal * (1 if (contact / back).real >= 0 else -1)
                drawing.line(centre - 5 * along, contact + 5 * along, pen=Pen.THIN)
        if roller:
            drawing.circle(centre, roller, Pen.THIN)
            drawing.dot(centre, 0.4)
        drawing.dot(contact, 0.55)
        # Crowded positions go without their numbers.
        spot = centre + roller * normal
        if all(abs(spot - other) > 4.5 for other in numbered):
            numbered.append(spot)
            drawing.label(verbatim("{number}", number=number), spot, normal, SMALL_TEXT_SIZE)
