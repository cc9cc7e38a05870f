"""Velocity and acceleration plans, constructed as on paper.

Only the mechanism's position and the drivers' speeds go in. Every segment that is laid off or
read is rounded to the ruler, and the acceleration plan uses what was read from the other.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from mechnote.drawing.scales import read_off
from mechnote.mechanisms.linkages.solver.chain import FRAME, Driver, Group, Joint
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M
from mechnote.mechanisms.linkages.solver.motion import Motion
from mechnote.mechanisms.linkages.solver.paper import scale_to_fit

_ROOM = 140 + 130j


class Leg(NamedTuple):
    """One vector equation on the plan: a known image, a known segment, and the closing one."""

    start: complex
    corner: complex
    end: complex
    reading: float
    """The closing segment, positive counter-clockwise or along the slide's direction."""


class _Figure(NamedTuple):
    """A link's image, which is similar to the link."""

    point: complex
    image: complex
    similarity: complex
    base: complex = 0
    """The segment of the plan, from `image`, by which its other points are found."""


@dataclass
class Plan:
    """A plan of velocities or accelerations, in millimetres of paper from the pole."""

    motion: Motion
    scale: float
    velocities: "Plan | None"
    """The velocity plan, if this is the plan of accelerations."""
    ruler: Callable[[float], float] = read_off
    legs: dict[Joint, Leg] = field(default_factory=dict)
    turns: dict[int, float] = field(default_factory=lambda: {FRAME: 0})
    """Each link's ω or ε, as read."""
    _figures: dict[int, _Figure] = field(default_factory=lambda: {FRAME: _Figure(0, 0, 0)})

    def __post_init__(self) -> None:
        for driver in self.motion.chain.drivers:
            self._lay_off(driver)
        for group in self.motion.chain.groups:
            self._close(group)

    @property
    def images(self) -> dict[str, complex]:
        return {
            point: self.image(link, self.motion.place(point).item())
            for point, link in self.motion.chain.carriers.items()
        }

    def image(self, link: int, point: complex) -> complex:
        """Of the link's point that is at this place."""
        figure = self._figures[link]
        span = figure.similarity * (point - figure.point)
        if abs(span - figure.base) <= 1e-9 * abs(span) or not span:
            return figure.image + span
        measured = self.ruler(abs(figure.base)) / abs(figure.base) if figure.base else 1
        return figure.image + self.ruler(abs(span) * measured) * span / abs(span)

    @property
    def corners(self) -> list[complex]:
        return [*self.images.values(), *(p for leg in self.legs.values() for p in leg[:3])]

    def _segment(self, vector: complex) -> complex:
        """A vector in mm/s or mm/s², to scale."""
        return vector and self.ruler(abs(vector) / MM_IN_M / self.scale) * vector / abs(vector)

    def _lay_off(self, driver: Driver) -> None:
        pivot = self.motion.place(driver.pivot).item()
        arm = self.motion.place(self.motion.chain.pin(driver)).item() - pivot
        rate = driver.epsilon if self.velocities else driver.omega
        corner = self._segment(-(driver.omega**2) * arm) if self.velocities else 0
        across = self._segment(1j * rate * arm)
        self.legs[driver.joint] = Leg(0, corner, corner + across, abs(across))
        self.turns[driver.link] = rate
        self._figures[driver.link] = _Figure(pivot, 0, (corner + across) / arm, corner + across)

    def _close(self, group: Group) -> None:
        closure = self.motion.closures[group]
        meeting = closure.meeting.item()
        directions = [direction.item() for direction in closure.directions]
        units = [direction / abs(direction) for direction in directions]
        starts = [
            self.image(joint.base, start.item())
            for joint, start in zip((group.first, group.second), closure.starts, strict=True)
        ]
        corners = [
            start + self._segment(self._known(leg, direction))
            for start, leg, direction in zip(starts, group.legs, directions, strict=True)
        ]
        # The two lines of known direction cross at the image of the meeting point.
        reach = ((corners[1] - corners[0]) / units[1]).imag / (units[0] / units[1]).imag
        end = corners[0] + reach * units[0]
        for side in (1, 0):
            leg, link = group.legs[side], group.links[side]
            reading = self.ruler(((end - corners[side]) / units[side]).real)
            self.legs[leg] = Leg(starts[side], corners[side], end, reading)
            if leg.slides:
                partner = leg.link if leg is group.inner else leg.base
                self.turns[link] = self.turns[partner]
                image = starts[0] if leg is group.inner else end
                self._figures[link] = _Figure(meeting, image, self._figures[partner].similarity)
            else:
                self.turns[link] = reading * self.scale * MM_IN_M / abs(directions[side])
                base, hinge = end - starts[side], closure.starts[side].item()
                similarity = base / (-1j * directions[side])
                self._figures[link] = _Figure(hinge, starts[side], similarity, base)

    def _known(self, leg: Joint, direction: complex) -> complex:
        """The normal or the Coriolis acceleration of a leg."""
        if self.velocities is None:
            return 0
        omega = self.velocities.turns[leg.link]
        if not leg.slides:
            return 1j * omega**2 * direction
        sliding = self.velocities.legs[leg].reading * self.velocities.scale * MM_IN_M
        return 2j * omega * sliding * direction


def plan(motion: Motion, velocities: Plan | None = None, room: complex = _ROOM) -> Plan:
    """The plan of any one position, at the largest standard scale that fits the room."""
    sketch = Plan(motion, 1, velocities, ruler=float)
    return Plan(motion, scale_to_fit(sketch.corners, room), velocities)
