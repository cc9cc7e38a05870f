"""The diagram, the sizes, the free bodies and the moving parts of the drive."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Fill, Pen, beside, polar
from mechnote.drawing.animation import Part
from mechnote.language import phrases, symbol_text
from mechnote.mechanisms.geneva.inputs import PIN_SHARE, Geneva

_ = phrases(__name__)


@dataclass(frozen=True)
class Shape:
    """The drive in millimetres of paper. The crank's axis is at the origin."""

    slots: int
    distance: float
    crank: float
    pin: float

    @classmethod
    def of(cls, geneva: Geneva, wheel_radius: float) -> "Shape":
        half_step = math.pi / geneva.slots
        distance = min(wheel_radius / math.cos(half_step), 1.6 * wheel_radius)
        crank = distance * math.sin(half_step)
        pin = (geneva.pin_radius_mm or 0) * distance / geneva.centre_distance_mm
        return cls(geneva.slots, distance, crank, max(pin or PIN_SHARE * crank, crank / 25))

    @property
    def entry_deg(self) -> float:
        return 90 - 180 / self.slots

    @property
    def mouth(self) -> float:
        return math.sqrt(self.distance**2 - self.crank**2)

    @property
    def outer(self) -> float:
        return math.hypot(self.mouth, self.pin)

    @property
    def disc(self) -> float:
        return self.crank - 2 * self.pin

    def slot_direction(self, crank_deg: float) -> complex:
        """The direction from the wheel's axis along the slot that the pin is in, or was last in."""
        within = min(max(crank_deg, -self.entry_deg), self.entry_deg)
        arm = polar(self.crank, within) - self.distance
        return arm / abs(arm)

    def wheel(self, axis: complex, slot: complex) -> list[complex]:
        """The wheel's outline, with one slot pointing along `slot`."""
        half_step, a = 180 / self.slots, self.distance
        cosine = (a**2 + self.disc**2 - self.outer**2) / (2 * a * self.disc)
        hollow = math.degrees(math.acos(cosine))
        sector = [
            complex(self.mouth, -self.pin),
            *(a - self.crank + polar(self.pin, angle) for angle in range(270, 89, -30)),
            complex(self.mouth, self.pin),
            *(
                polar(a, half_step) + polar(self.disc, 180 + half_step + angle)
                for angle in np.linspace(hollow, -hollow, 13)
            ),
        ]
        turns = (slot * polar(1, 2 * half_step * place) for place in range(self.slots))
        return [axis + turn * point for turn in turns for point in sector]

    def locking_disc(self, crank_deg: float) -> list[complex]:
        """The outline of the locking disc.

        It is cut away on the pin's side, to let the wheel's horns pass.
        """
        rim = [polar(self.disc, a) for a in np.linspace(self.entry_deg, 360 - self.entry_deg, 49)]
        edge = rim[0]
        depth = edge.real - 0.8 * min(edge.real, self.distance - self.outer)
        cut = [
            complex(edge.real - depth * (1 - t**2), edge.imag * t) for t in np.linspace(-1, 1, 13)
        ]
        return [polar(1, crank_deg) * point for point in (*rim, *cut)]


def diagram(geneva: Geneva) -> Drawing:
    shape = Shape.of(geneva, 34 if geneva.slots <= 8 else 44)
    phi = (
        -shape.entry_deg / 2
        if geneva.angle_deg is None
        else geneva.sense * math.remainder(geneva.angle_deg, 360)
    )
    pin, axis = polar(shape.crank, phi), shape.distance
    drawing = _assembly(shape, phi)
    drawing.circle(0, shape.crank, Pen.AXIS)
    drawing.pivot(0, LEFT)
    drawing.pivot(axis, RIGHT)
    if abs(phi) > 3:
        drawing.angle(0, shape.crank * 0.45, 0, phi, "φ")
    drawing.turn(0, shape.crank + 4, 115, 115 + min(700 / shape.crank, 50), "ω_1")
    drawing.turn(axis, shape.outer + 4, 65, 35, "ω_2")
    below = max(shape.outer, shape.crank) + 6
    drawing.dimension(0, axis, "a", -below)
    drawing.label("O_1", 0, UP + LEFT)
    drawing.label("O_2", axis, UP)
    drawing.label("A", pin + polar(shape.pin, phi), pin)
    _call_out(drawing, "1", polar(shape.disc * 0.8, phi + 180), polar(shape.crank + 9, 215))
    horn = -shape.slot_direction(phi) * polar(1, 0 if shape.slots % 2 else -180 / shape.slots)
    inside = (shape.distance - shape.disc) * 0.85
    _call_out(drawing, "2", axis + inside * horn, axis + (shape.outer + 7) * horn)
    drawing.label("0", -6.5 - 3j, LEFT + DOWN)
    return _turned(drawing, geneva)


def entry(geneva: Geneva) -> Drawing:
    shape = Shape.of(geneva, 34 if geneva.slots <= 8 else 44)
    phi, axis = -shape.entry_deg, shape.distance
    pin, slot = polar(shape.crank, phi), shape.slot_direction(phi)
    drawing = _assembly(shape, phi, Fill.WHITE)
    drawing.line(pin, axis, pen=Pen.THIN)
    drawing.angle(0, shape.crank * 0.3, phi, 0, "φ_0")
    drawing.angle(axis, shape.mouth * 0.3, 180, 180 + 180 / shape.slots, "ψ_0")
    drawing.dimension(pin, axis, "R", -shape.outer - 5)
    drawing.dimension(0, pin, "r", -shape.disc - 5)
    upper = shape.slot_direction(-phi) * polar(1, -360 / shape.slots)
    bottom = shape.distance - shape.crank - shape.pin
    drawing.dimension(axis + bottom * upper, axis + shape.mouth * upper, "h", -shape.pin - 4)
    for centre, radius, direction, symbol in (
        (0, shape.disc, polar(1, 110), symbol_text(_("r_{disc}"))),
        (axis, shape.outer, slot * polar(1, 360 / shape.slots * (shape.slots // 2)), "R_a"),
    ):
        tip = centre + direction * (complex(shape.mouth, shape.pin) if centre else radius)
        drawing.arrow(centre, tip, symbol, Pen.THIN)
    for point, name, side in ((0, "O_1", LEFT + UP), (axis, "O_2", DOWN)):
        drawing.hinge(point)
        drawing.label(name, point, side)
    drawing.label("A", pin - shape.pin * UP, DOWN)
    return _turned(drawing, geneva)


def free_bodies(geneva: Geneva) -> Drawing:
    """Draw the forces on the crank and the wheel midway through the wheel's run-up."""
    shape = Shape.of(geneva, 27)
    phi = -shape.entry_deg / 2
    slot = shape.slot_direction(phi)
    arm = abs(polar(shape.crank, phi) - shape.distance)
    push = slot * -UP

    crank, pin = Drawing(), polar(24, phi)
    crank.line(0, pin)
    crank.circle(pin, 2, fill=Fill.WHITE)
    crank.pivot(0, LEFT)
    crank.arrow(pin - 2 * push, pin - 18 * push, "F")
    crank.turn(0, 11, 40, 130, "M_1")
    crank.label("A", pin + 2, RIGHT)
    crank.label("O_1", 0, DOWN)

    wheel = Drawing()
    wheel.polygon(*shape.wheel(0, slot), pen=Pen.MEDIUM)
    wheel.line(0, arm * slot, pen=Pen.THIN)
    wheel.dimension(0, arm * slot, "ρ", shape.outer + 4)
    wheel.dot(arm * slot)
    wheel.arrow(arm * slot, arm * slot + 18 * push, "F", Pen.THICK)
    wheel.turn(0, shape.outer + 4, 10, 60, "M_2")
    wheel.hinge(0)
    wheel.label("O_2", 0, RIGHT)
    return beside([_turned(crank, geneva), _turned(wheel, geneva)], gap=22, centred=False)


def moving_parts(shape: Shape, crank_deg: NDArray[np.float64]) -> list[Part]:
    """The wheel, the crank and the frame, for a counter-clockwise crank."""
    wheel, frame = Drawing(), Drawing()
    wheel.polygon(*shape.wheel(0, RIGHT), fill=Fill.GREY)
    wheel.dot(polar(0.8 * (shape.distance - shape.disc), 180 / shape.slots), 0.8)
    frame.pivot(0)
    frame.pivot(shape.distance)
    return [
        Part(wheel, [shape.distance], [shape.slot_direction(angle) for angle in crank_deg]),
        Part(_crank(shape, 0), angles=np.radians(crank_deg)),
        Part(frame),
    ]


def _turned(drawing: Drawing, geneva: Geneva) -> Drawing:
    """The drawing for the drive's rotation: a clockwise drive is the mirror image."""
    return drawing if geneva.sense > 0 else drawing.mirrored()


def _assembly(shape: Shape, crank_deg: float, fill: Fill = Fill.GREY) -> Drawing:
    drawing = Drawing()
    drawing.polygon(*shape.wheel(shape.distance, shape.slot_direction(crank_deg)), fill=fill)
    drawing.place(_crank(shape, crank_deg))
    drawing.line(0, shape.distance, pen=Pen.AXIS)
    return drawing


def _crank(shape: Shape, crank_deg: float) -> Drawing:
    drawing, pin = Drawing(), polar(shape.crank, crank_deg)
    drawing.polygon(*shape.locking_disc(crank_deg), pen=Pen.MEDIUM, fill=Fill.WHITE)
    drawing.line(0, pin)
    drawing.circle(pin, shape.pin, fill=Fill.WHITE)
    drawing.dot(pin, min(0.5, shape.pin))
    return drawing


def _call_out(drawing: Drawing, number: str, point: complex, end: complex) -> None:
    drawing.dot(point, 0.4)
    drawing.line(point, end, pen=Pen.THIN)
    drawing.label(number, end, end - point)
