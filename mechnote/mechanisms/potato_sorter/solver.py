"""The touching circles by coordinates, and the torques as vector moments.

A point is x + iy in millimetres from the axis of the spiral's shaft. The next shaft lies on the
x axis, and the spiral turns counter-clockwise, coming up under the tuber.
"""

import cmath
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mechnote.mechanisms.potato_sorter.inputs import GRAVITY_M_S2, Sizes, Tuber

_TOUCHING = 1 - 1e-9
_LIFT_STEP_DEG = 1.5


class Circle(NamedTuple):
    centre: complex
    radius: float

    def overlaps(self, other: "Circle") -> bool:
        return abs(self.centre - other.centre) < (self.radius + other.radius) * _TOUCHING


class Section(NamedTuple):
    """A section across the shafts, with one tuber on them."""

    shaft: Circle
    next_shaft: Circle
    spiral: Circle
    tuber: Circle

    @property
    def contact(self) -> complex:
        normal = direction(self.tuber.centre - self.spiral.centre)
        return self.spiral.centre + self.spiral.radius * normal


class Press(NamedTuple):
    """The part of a weight that acts along the normal at a contact."""

    point: complex
    force: complex

    @property
    def torque_nm(self) -> float:
        """The torque against the spiral's turning."""
        return -(self.point.conjugate() * self.force).imag / 1000


class Balance(NamedTuple):
    on_spiral: Press
    on_shaft: Press


class Heap(NamedTuple):
    """An upper tuber that lies on the lifted one and on a neighbour."""

    upper: Circle
    neighbour: Circle
    gaps: int
    """How many gaps behind the lifted tuber the neighbour lies."""
    press: Press


class Lift(NamedTuple):
    turn_deg: float
    lower_nm: float
    stacked_nm: float


def direction(vector: complex) -> complex:
    return vector / abs(vector)


def press(mass_kg: float, point: complex, normal: complex) -> Press:
    weight, unit = -1j * mass_kg * GRAVITY_M_S2, direction(normal)
    return Press(point, (weight * unit.conjugate()).real * unit)


def weight_parts(mass_kg: float, tilt_deg: float) -> complex:
    """The weight in axes whose x runs along the shafts."""
    return -1j * mass_kg * GRAVITY_M_S2 / cmath.rect(1, math.radians(tilt_deg))


def balance(mass_kg: float, tilt_deg: float, on_spiral: Press, on_shaft: Press) -> Balance:
    """Forces along the same two lines that add up to the weight in the section."""
    lines = np.array([on_spiral.force, on_shaft.force])
    weight = weight_parts(mass_kg, tilt_deg).imag
    first, second = lines * np.linalg.solve([lines.real, lines.imag], [0, weight])
    return Balance(on_spiral._replace(force=first), on_shaft._replace(force=second))


def leaning(angle_deg: float) -> complex:
    """The unit vector that leans to the right of the vertical by this angle."""
    return cmath.rect(1, math.radians(90 - angle_deg))


def read_press(mass_kg: float, spiral_deg: float, force_deg: float, arm_mm: float) -> Press:
    """The point of contact lies where its path makes the given angle with the normal."""
    normal = leaning(spiral_deg)
    path = normal * cmath.rect(1, math.radians(force_deg))
    return press(mass_kg, arm_mm * path / 1j, normal)


def read_upper_press(mass_kg: float, angle_deg: float, arm_mm: float) -> Press:
    normal = leaning(-angle_deg)
    return press(mass_kg, arm_mm * normal / 1j, normal)


def pick_up(sizes: Sizes, tuber: Tuber) -> Section:
    """The section in which the tuber lies on both shafts, and the spiral has just reached it."""
    shaft = Circle(0, sizes.shaft_diameter_mm / 2)
    next_shaft = Circle(sizes.shaft_diameter_mm + sizes.gap_mm, shaft.radius)
    resting = _touching(shaft, next_shaft, tuber.diameter_mm / 2)
    spiral = _touching(resting, shaft, sizes.spiral_diameter_mm / 2)
    return Section(shaft, next_shaft, spiral, resting)


def spiral_press(section: Section, tuber: Tuber) -> Press:
    return press(tuber.mass_kg, section.contact, section.tuber.centre - section.spiral.centre)


def shaft_press(section: Section, tuber: Tuber) -> Press:
    centre = section.tuber.centre
    return press(tuber.mass_kg, centre, centre - section.next_shaft.centre)


def on_top(section: Section, upper: Tuber) -> Circle | None:
    """Where a tuber resting on this one resists the most; None if it is too large to rest on it.

    The moment of its press is a constant plus a sinusoid of twice the normal's angle, so it is
    greatest midway between the vertical and the direction of the lower tuber's own turning.
    """
    lower, radius = section.tuber, upper.diameter_mm / 2
    normal = direction(1j + 1j * direction(lower.centre))
    placed = Circle(lower.centre + (lower.radius + radius) * normal, radius)
    if placed.overlaps(section.shaft):
        placed = _touching(section.shaft, lower, radius)
    blocked = placed.overlaps(section.next_shaft) or placed.overlaps(section.spiral)
    return None if blocked else placed


def upper_press(section: Section, upper: Tuber) -> Press | None:
    placed = on_top(section, upper)
    return placed and press(upper.mass_kg, placed.centre, placed.centre - section.tuber.centre)


def stacked_torque(section: Section, lower: Tuber, upper: Tuber) -> float | None:
    above = upper_press(section, upper)
    return above and spiral_press(section, lower).torque_nm + above.torque_nm


def heaped(sizes: Sizes, lower: Tuber, upper: Tuber, neighbour: Tuber) -> Heap | None:
    """Lay an upper tuber on the lifted one and a neighbour.

    None if the neighbour falls through, or if the upper tuber cannot lie on both.
    """
    if neighbour.diameter_mm <= sizes.gap_mm:
        return None
    section, beside = pick_up(sizes, lower), pick_up(sizes, neighbour).tuber
    raised, pitch, gaps = section.tuber, section.next_shaft.centre, 0
    while not gaps or beside.overlaps(raised):
        beside, gaps = beside._replace(centre=beside.centre - pitch), gaps + 1
    top = _touching(beside, raised, upper.diameter_mm / 2)
    shafts = (section.shaft._replace(centre=-place * pitch) for place in range(-1, gaps + 1))
    reaches = abs(raised.centre - beside.centre) < raised.radius + beside.radius + 2 * top.radius
    stays = beside.centre.real < top.centre.real < raised.centre.real
    above = top.centre.imag > max(raised.centre.imag, beside.centre.imag)
    if not (reaches and stays and above) or any(map(top.overlaps, (*shafts, section.spiral))):
        return None
    return Heap(top, beside, gaps, press(upper.mass_kg, top.centre, top.centre - raised.centre))


def spare_reach_mm(sizes: Sizes, tuber: Tuber) -> float:
    """How far the spiral, at its nearest, would cut into a tuber on top of the next shaft."""
    section = pick_up(sizes, tuber)
    on_top = section.next_shaft.centre + 1j * (section.next_shaft.radius + section.tuber.radius)
    path = section.spiral.centre * np.exp(1j * np.linspace(0, math.tau, 36_000))
    return float(section.spiral.radius + section.tuber.radius - abs(path - on_top).min())


def lifted(sizes: Sizes, tuber: Tuber, step_deg: float) -> Iterator[Section]:
    """The section at every step of the shaft's turn, until the tuber stops resisting or tops the
    next shaft.
    """
    start = pick_up(sizes, tuber)
    for step in range(round(180 / step_deg)):
        centre = start.spiral.centre * cmath.rect(1, math.radians(step * step_deg))
        spiral = start.spiral._replace(centre=centre)
        raised = _touching(spiral, start.next_shaft, start.tuber.radius)
        section = start._replace(spiral=spiral, tuber=raised)
        resists = spiral_press(section, tuber).torque_nm > 0
        over = raised.centre.real > start.next_shaft.centre.real
        if step and (not resists or over or raised.centre.imag <= centre.imag):
            return
        yield section


def lift(sizes: Sizes, lower: Tuber, upper: Tuber) -> list[Lift]:
    """The torques while the lower tuber is lifted, without and with the upper one."""
    states = []
    for step, section in enumerate(lifted(sizes, lower, _LIFT_STEP_DEG)):
        alone = spiral_press(section, lower).torque_nm
        stacked = stacked_torque(section, lower, upper) or alone
        states.append(Lift(step * _LIFT_STEP_DEG, alone, stacked))
    return states


def _touching(first: Circle, second: Circle, radius: float) -> Circle:
    """The circle that touches both from outside, on the left of first → second."""
    span = second.centre - first.centre
    near, far, length = first.radius + radius, second.radius + radius, abs(span)
    along = (near**2 - far**2 + length**2) / (2 * length)
    across = math.sqrt(max(near**2 - along**2, 0))
    return Circle(first.centre + complex(along, across) * direction(span), radius)
