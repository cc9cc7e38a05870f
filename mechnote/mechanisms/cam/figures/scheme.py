"""The mechanism on paper. The diagram has the given motion, but gives away no size."""

import cmath
import math
from dataclasses import dataclass, replace

import numpy as np

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Fill, Pen, polar
from mechnote.mechanisms.cam.figures.outline import Outline, turned
from mechnote.mechanisms.cam.inputs import Cam
from mechnote.mechanisms.cam.inputs.followers import Flat, Knife, Rocker, Roller, Slider
from mechnote.mechanisms.cam.solver.motion import Motion
from mechnote.mechanisms.cam.solver.profile import Layout, Points, Profile, traced

_RADIUS_MM = 38


@dataclass(frozen=True)
class Sketch:
    """The shapes of the cam, the follower and the frame.

    Lengths are in millimetres of paper, except in the layout.
    """

    motion: Motion
    layout: Layout
    scale: float
    profile: Profile
    roller: float

    @classmethod
    def of(
        cls, motion: Motion, layout: Layout, roller: float = 0, radius: float = _RADIUS_MM
    ) -> "Sketch":
        """Fit a layout to the paper.

        `roller` is in the layout's millimetres, and `radius` is the cam's on paper.
        """
        profile = traced(layout, motion.turn)
        scale = radius / max(abs(profile.pitch).max(), 0.42 * layout.distance)
        return cls(motion, layout, scale, profile, scale * roller)

    @property
    def pivot(self) -> float:
        return self.scale * self.layout.pivot

    @property
    def lift(self) -> float:
        return self.scale * self.layout.follower.travel_mm

    @property
    def guide(self) -> complex:
        """The lower end of a translating follower's guide."""
        return complex(self.centres([self.motion.cam.rise_deg])[0]) + (self.roller + 13) * UP

    @property
    def rod(self) -> float:
        return self.lift + self.roller + 26

    @property
    def rim(self) -> Points:
        """The cam's outer edge."""
        if self.motion.cam.closure == "spring":
            return self.scale * self.profile.surface(self.roller / self.scale)
        radius = self.scale * abs(self.profile.pitch).max() + self.roller + 2.5
        return np.array([polar(radius, angle) for angle in range(0, 360, 5)])

    def centres(self, angles_deg: list[float]) -> Points:
        return self.scale * self.layout.centre(self.motion.at(angles_deg).lifts[1])

    def cam(self, angle_deg: float) -> Drawing:
        drawing, roller = Drawing(), self.roller / self.scale
        outline = Outline(self.motion, self.profile, polar(self.scale, angle_deg))
        if self.motion.cam.closure == "groove":
            drawing.circle(0, abs(self.rim[0]), fill=Fill.GREY)
            outline.draw(drawing, -roller, fill=Fill.WHITE)
        outline.draw(drawing, roller, fill=Fill.GREY)
        return drawing

    def follower(self, centre: complex) -> Drawing:
        drawing, rocks = Drawing(), isinstance(self.layout.follower, Rocker)
        if self.roller:
            drawing.circle(centre, self.roller, fill=Fill.WHITE)
        elif isinstance(self.layout.follower, Knife):
            drawing.polygon(centre, centre + 1.3 + 4j, centre - 1.3 + 4j, fill=Fill.BLACK)
        else:
            half = self.scale * abs(self.motion.turn.velocity).max() + 5
            face = (-half, half, half + 1.2j, -half + 1.2j)
            drawing.polygon(*(centre + corner for corner in face), fill=Fill.BLACK)
        drawing.line(centre, self.pivot if rocks else centre + self.rod * UP)
        if self.roller:
            drawing.circle(centre, min(1.1, self.roller / 2), Pen.MEDIUM, Fill.WHITE)
        return drawing

    def frame(self) -> Drawing:
        drawing = Drawing()
        drawing.pivot(0)
        if isinstance(self.layout.follower, Rocker):
            drawing.pivot(self.pivot)
        else:
            guide = self.guide
            drawing.ground(guide - 1 + 9j, guide - 1)
            drawing.ground(guide + 1, guide + 1 + 9j)
        return drawing


def diagram(cam: Cam, radius: float = _RADIUS_MM) -> Drawing:
    """Draw the mechanism partway through the rise. `radius` is the cam's on paper."""
    sketch, angle = _roomy_sketch(cam, radius), 0.45 * cam.rise_deg
    lowest, centre, highest = map(complex, sketch.centres([0, angle, cam.rise_deg]))
    drawing = sketch.cam(angle)
    outline = sketch.rim * polar(1, angle)
    drawing.circle(0, abs(lowest), Pen.AXIS)
    drawing.arrow(0, polar(abs(lowest), -35), "r_0", Pen.THIN)
    drawing.place(sketch.follower(centre))
    drawing.place(sketch.frame())
    drawing.turn(0, max(abs(outline).max(), abs(lowest)) + 4, 195, 225, "ω_1")
    drawing.label("O", 0, LEFT + UP)
    drawing.label("0", 4 - 5j, RIGHT + DOWN)
    drawing.label("1", outline[outline.imag.argmin()], DOWN)
    if isinstance(cam.follower, Rocker):
        _mark_rocker(drawing, sketch, lowest, centre, highest, abs(outline).max())
    else:
        drawing.label("2", centre + (sketch.rod - 1) * UP, RIGHT)
        if cam.closure == "spring":
            collar = centre + (sketch.roller + 2 if sketch.roller else 5) * UP
            drawing.line(collar - 4, collar + 4)
            drawing.spring(collar, sketch.guide, width=6, coils=4)
            drawing.line(sketch.guide - 4, sketch.guide - 1)
            drawing.line(sketch.guide + 1, sketch.guide + 4)
        drawing.line(-6j, 0.6j * abs(lowest), pen=Pen.AXIS)
        aside = max(abs(outline.real).max(), abs(lowest)) + 6 - lowest.real
        drawing.dimension(lowest, highest, "h", -aside)
        if lowest.real:
            drawing.line(centre, centre.real, pen=Pen.AXIS)
            drawing.dimension(0.4j * abs(lowest), lowest.real + 0.4j * abs(lowest), "e")
    if sketch.roller:
        outward = -1 if sketch.pivot >= 0 else 1
        drawing.label("3", centre + sketch.roller * outward, outward)
        side = polar(1, 90 + (40 if sketch.pivot else 70) * outward)
        drawing.label("B", centre + sketch.roller * side, side)
    elif isinstance(cam.follower, Knife):
        drawing.label("B", centre, LEFT + UP)
    return turned(drawing, sketch.motion)


def _mark_rocker(
    drawing: Drawing,
    sketch: Sketch,
    lowest: complex,
    centre: complex,
    highest: complex,
    reach: float,
) -> None:
    pivot, side = sketch.pivot, math.copysign(1, sketch.pivot)
    drawing.line(0, pivot, pen=Pen.AXIS)
    drawing.line(lowest, pivot, highest, pen=Pen.THIN)
    start, end = (math.degrees(cmath.phase(point - pivot)) for point in (lowest, highest))
    drawing.arc(pivot, 0.5 * abs(centre - pivot), start, end)
    drawing.label("ψ", (pivot + highest) / 2, UP)
    drawing.dimension(0, pivot, "a", -side * (reach + 10))
    drawing.dimension(pivot, highest, "l", -side * 10)
    if sketch.motion.cam.closure == "spring":
        tail = pivot + 14 * (pivot - centre) / abs(pivot - centre)
        drawing.line(pivot, tail)
        drawing.hinge(pivot)
        drawing.spring(tail, tail + 14 * DOWN, coils=4)
        drawing.ground(tail + 14 * DOWN - 4, tail + 14 * DOWN + 4)
    drawing.label("C", pivot, side + UP)
    drawing.label("2", pivot + 0.7 * (centre - pivot), UP)


def _roomy_sketch(cam: Cam, radius: float) -> Sketch:
    motion = Motion(cam)
    sketch = Sketch.of(motion, _roomy_layout(motion), radius=radius)
    if not isinstance(cam.follower, Roller | Rocker):
        return sketch
    curvature = sketch.profile.curvature
    bends = abs(curvature) if cam.closure == "groove" else curvature
    roller = min(0.25 * sketch.layout.base_radius, 0.7 / bends.max())
    return replace(sketch, roller=sketch.scale * roller)


def _roomy_layout(motion: Motion) -> Layout:
    follower, turn = motion.cam.follower, motion.turn
    lift, fastest = follower.travel_mm, abs(turn.velocity).max()
    radius = max(1.3 * lift, fastest)
    match follower:
        case Slider():
            if follower.best_offset:
                follower = follower.model_copy(update={"offset_mm": radius / 4})
            return Layout(follower, math.hypot(radius, 1.5 * follower.offset_mm))
        case Flat():
            return Layout(follower, max(radius, -1.4 * (turn.lifts[1] + turn.acceleration).min()))
        case Rocker(length_mm=length):
            # The rocker is square to the cam's radius in the middle of its swing.
            middle = complex(length, max(radius + lift / 2, 0.45 * length))
            lowest = cmath.rect(length, cmath.phase(middle) - lift / length / 2)
            return Layout(follower, abs(abs(middle) - lowest), abs(middle))
