"""The profile drawn to scale, with the follower carried round it."""

import numpy as np

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Fill, Pen, polar
from mechnote.drawing.canvas import SMALL_TEXT_SIZE
from mechnote.language import phrases, symbol_text, verbatim
from mechnote.mechanisms.cam.figures.outline import Outline, turned
from mechnote.mechanisms.cam.figures.plots import PARTS
from mechnote.mechanisms.cam.inputs import Cam
from mechnote.mechanisms.cam.inputs.followers import Flat, Rocker, Slider
from mechnote.mechanisms.cam.solver.motion import Motion
from mechnote.mechanisms.cam.solver.profile import Layout, traced

_ = phrases(__name__)

ROOM_MM = 135


def extent(layout: Layout, motion: Motion, roller_radius: float) -> float:
    """The side of the square that holds the base circle and every position of the follower."""
    centres = layout.centre(motion.turn.lifts[1]) * np.exp(-1j * motion.turn.turns[1])
    circle = layout.base_radius * np.array([RIGHT, UP, LEFT, DOWN])
    points = np.hstack([traced(layout, motion.turn).pitch, centres, circle])
    return float(max(np.ptp(points.real), np.ptp(points.imag)) + 2 * roller_radius)


def profile(layout: Layout, motion: Motion, roller_radius: float, scale: float) -> Drawing:
    """Draw the cam's profile. `scale` is in millimetres to a millimetre of paper."""
    drawing = Drawing(to_scale=True)
    whole = traced(layout, motion.turn)
    base = layout.base_radius / scale
    outline = Outline(motion, whole, 1 / scale)
    outline.draw(drawing, roller_radius, fill=Fill.GREY)
    if motion.cam.closure == "groove":
        outline.draw(drawing, -roller_radius)
    drawing.circle(0, base, Pen.DASHED)
    if roller_radius:
        outline.draw(drawing, 0, Pen.AXIS)
    if isinstance(layout.follower, Slider) and layout.follower.offset_mm:
        drawing.circle(0, abs(layout.follower.offset_mm) / scale, Pen.THIN)
    draw_positions(drawing, layout, motion, roller_radius / scale, scale, Pen.GRID)

    box, sense = drawing.extent, motion.cam.sense
    drawing.arrow(0, box.right + 9 if sense > 0 else box.left - 9, "x", Pen.THIN)
    drawing.arrow(0, (box.top + 9) * UP, "y", Pen.THIN)
    draw_phases(drawing, motion.cam, layout.centre(np.zeros(1))[0] / scale, roller_radius / scale)
    corner = abs(whole.pitch[abs(np.angle(whole.pitch / (UP + LEFT))) < 0.5]).max(initial=0)
    clear = max(base, corner / scale) + roller_radius / scale + 9
    drawing.turn(0, clear, 135 + 400 / (clear + 10), 135 - 400 / (clear + 10), "−ω_1")
    drawing.hinge(0)
    drawing.label("O", 0, DOWN + LEFT)
    return turned(drawing, motion)


def draw_phases(drawing: Drawing, cam: Cam, lowest: complex, roller: float) -> None:
    """Lay the phases off on the base circle, clockwise from the follower's lowest position."""
    base, first = abs(lowest), float(np.angle(lowest, deg=True))
    radius, start = 0.7 * (base - roller) if base - roller > 14 else 0.8 * base, first
    drawing.line(0, lowest, pen=Pen.THIN)
    for angle, symbol in (
        (cam.rise_deg, _("φ_{rise}")),
        (cam.far_dwell_deg, _("φ_{far}")),
        (cam.return_deg, _("φ_{return}")),
    ):
        if angle:
            drawing.turn(0, max(radius, 3), start, start - angle, pen=Pen.THIN)
            middle = polar(radius, start - angle / 2)
            drawing.label(symbol_text(symbol), middle, middle, SMALL_TEXT_SIZE)
            start -= angle
            drawing.line(0, polar(base, start), pen=Pen.THIN)
    near_dwell = start - first + 360
    free = start - near_dwell / 2 if near_dwell > 20 else start + cam.return_deg * 0.8
    drawing.arrow(0, polar(base, free), "r_0", Pen.THIN)


def draw_positions(
    drawing: Drawing, layout: Layout, motion: Motion, roller: float, scale: float, rays: Pen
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
            case Slider():
                drawing.line(follower.offset_mm * back / scale, centre, pen=rays)
            case Rocker():
                arm = layout.pivot * back / scale - centre
                drawing.line(centre, centre + arm * min(1, (roller + 8) / abs(arm)), pen=rays)
            case Flat():
                drawing.line(0, centre, pen=rays)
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
