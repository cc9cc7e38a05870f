"""The inverted motion in full, for the drawing sheet: every place of the follower is shown."""

import numpy as np

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Fill, Pen, polar
from mechnote.drawing.canvas import SMALL_TEXT_SIZE, Words
from mechnote.language import phrases, symbol_text
from mechnote.mechanisms.cam.figures.inversion import draw_phases, draw_positions
from mechnote.mechanisms.cam.figures.outline import Outline, turned
from mechnote.mechanisms.cam.figures.plots import PARTS
from mechnote.mechanisms.cam.inputs.followers import Flat, Rocker, Slider
from mechnote.mechanisms.cam.solver.motion import Motion
from mechnote.mechanisms.cam.solver.profile import Layout, Profile, traced

_ = phrases(__name__)

_FARTHEST_PIVOT = 3
"""In the cam's largest radii. A rocker's axis beyond this would leave the cam too small."""


def inverted_motion(layout: Layout, motion: Motion, roller_radius: float, scale: float) -> Drawing:
    """Construct the profile by inverted motion.

    `scale` is in millimetres to a millimetre of paper.
    """
    drawing, follower, roller = Drawing(), layout.follower, roller_radius / scale
    whole, lowest = traced(layout, motion.turn), complex(layout.centre(np.zeros(1))[0]) / scale
    outline = Outline(motion, whole, 1 / scale)
    outline.draw(drawing, roller_radius)
    if motion.cam.closure == "groove":
        outline.draw(drawing, -roller_radius)
    if roller:
        outline.draw(drawing, 0, Pen.AXIS)
    drawing.circle(0, abs(lowest), Pen.THIN)
    draw_positions(drawing, layout, motion, roller, scale, Pen.THIN)
    around = 0.0
    if not isinstance(follower, Rocker):
        _draw_lifts(drawing, layout, motion, scale)
        _draw_slider(drawing, layout, motion, lowest, roller, scale)
    elif layout.distance < _FARTHEST_PIVOT * abs(whole.pitch).max():
        _draw_rockers(drawing, layout, motion, scale)
        around = layout.distance / scale
    else:
        arm = layout.pivot / scale - lowest
        end = lowest + arm / abs(arm) * (roller + 30)
        drawing.line(lowest, end)
        drawing.arrow(end, end + arm / abs(arm) * 10, _("to $C_0$"), Pen.THIN)
    if roller:
        drawing.circle(lowest, roller)
        rim = polar(roller, 200)
        drawing.arrow(lowest, lowest + rim, symbol_text(_("r_{roller}")), Pen.THIN)
        drawing.hinge(lowest)
        _name_profiles(drawing, motion, whole, roller_radius, scale)
    draw_phases(drawing, motion.cam, lowest, roller)
    _draw_rotation(drawing, motion, whole, lowest, roller, scale, around)
    drawing.hinge(0)
    drawing.label("O", 0, LEFT + UP)
    return turned(drawing, motion)


def _draw_rotation(
    drawing: Drawing,
    motion: Motion,
    whole: Profile,
    lowest: complex,
    roller: float,
    scale: float,
    around: float,
) -> None:
    """The cam's own and the inverted one, past the names and outside the radius `around`."""
    bearing = float(np.angle(lowest, deg=True)) + 0.75 * _free_deg(motion) + 45
    radius = max(_reach(whole, bearing, 35) / scale, abs(lowest), around) + roller + 12
    sweep = min(np.degrees(12 / radius), 14)
    for sense, symbol in ((1, "ω_1"), (-1, "−ω_1")):
        start = bearing + sense * sweep / 2
        drawing.turn(0, radius, start, start + 2 * sense * sweep, symbol)


def _draw_lifts(drawing: Drawing, layout: Layout, motion: Motion, scale: float) -> None:
    """Lay each displacement off from the base circle, along the follower's line."""
    positions = motion.numbered(PARTS)
    backs = np.exp(-1j * positions.turns[1]) / scale
    feet, centres = layout.centre(np.zeros(1)) * backs, layout.centre(positions.lifts[1]) * backs
    for foot, centre in zip(feet, centres, strict=True):
        if abs(centre - foot) > 0.05:
            drawing.line(foot, centre, pen=Pen.MEDIUM)


def _draw_slider(
    drawing: Drawing, layout: Layout, motion: Motion, lowest: complex, roller: float, scale: float
) -> None:
    follower = layout.follower
    highest = lowest + follower.travel_mm / scale * UP
    guide = highest + (roller + 6) * UP
    drawing.line(lowest, guide + 20 * UP)
    drawing.ground(guide - 1.5 + 14j, guide - 1.5)
    drawing.ground(guide + 1.5, guide + 1.5 + 14j)
    drawing.dot(highest)
    drawing.dimension(lowest, highest, "h", roller + 9)
    if isinstance(follower, Flat):
        half = abs(motion.turn.velocity).max() / scale
        drawing.line(lowest - half, lowest + half)
    elif not roller:
        drawing.polygon(lowest, lowest + 1.8 + 6j, lowest - 1.8 + 6j, fill=Fill.BLACK)
    if isinstance(follower, Slider) and follower.offset_mm:
        drawing.circle(0, abs(lowest.real), Pen.THIN)
        level = (guide.imag + 20) * UP
        drawing.line(0, level, pen=Pen.AXIS)
        drawing.dimension(level, level + lowest.real, "e", 5 * np.sign(lowest.real))


def _draw_rockers(drawing: Drawing, layout: Layout, motion: Motion, scale: float) -> None:
    """Carry the rocker's axis round the cam, and set the rocker off from each of its places."""
    positions, pivot = motion.numbered(PARTS), layout.pivot / scale
    backs = np.exp(-1j * positions.turns[1])
    centres = layout.centre(positions.lifts[1]) * backs / scale
    start = 0 if pivot > 0 else 180
    drawing.arc(0, abs(pivot), start - positions.angles_deg[-1], start, Pen.AXIS)
    named: list[complex] = []
    for number, (axis, centre) in enumerate(zip(pivot * backs, centres, strict=True)):
        drawing.line(axis, centre, pen=Pen.THIN if number else Pen.THICK)
        if number:
            drawing.dot(axis)
        if all(abs(axis - other) > 8 for other in named):
            named.append(axis)
            drawing.label(f"C_{{{number}}}", axis, axis, SMALL_TEXT_SIZE)
    drawing.line(0, pivot, pen=Pen.AXIS)
    drawing.label("a", 0.75 * pivot, DOWN)
    drawing.label("l", (pivot + centres[0]) / 2, UP)
    drawing.pivot(pivot)


def _name_profiles(
    drawing: Drawing, motion: Motion, whole: Profile, roller_radius: float, scale: float
) -> None:
    """Label the profiles at the end of the turn, where a near dwell leaves room."""
    named: list[tuple[Words, float, float]] = [
        (_("working profile"), roller_radius, 0.75),
        (_("pitch curve"), 0, 0.6),
    ]
    for words, inset, share in named:
        place = np.searchsorted(motion.turn.angles_deg, 360 - share * _free_deg(motion))
        point = whole.surface(inset)[place] / scale
        bearing = float(np.angle(point, deg=True))
        end = polar((_reach(whole, bearing, 12) + roller_radius) / scale + 8, bearing)
        drawing.dot(point)
        drawing.line(point, end, pen=Pen.THIN)
        drawing.label(words, end, RIGHT * np.sign(end.real) + 0.3j * np.sign(end.imag))


def _free_deg(motion: Motion) -> float:
    """How much of the end of the turn is used for names."""
    cam = motion.cam
    return min(max(360 - cam.rise_deg - cam.far_dwell_deg - cam.return_deg, 75), 100)


def _reach(whole: Profile, bearing_deg: float, spread_deg: float) -> float:
    """The largest radius of the pitch curve about this direction."""
    near = abs(np.angle(whole.pitch / polar(1, bearing_deg), deg=True)) < spread_deg
    return float(abs(whole.pitch[near]).max(initial=0))
