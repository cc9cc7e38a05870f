"""A linkage as links, pairs and Assur groups.

Points are complex numbers in millimetres and directions are complex numbers of unit size. Each
link holds its points in its own axes. Links are known by their numbers, and the frame is 0.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from mechnote.mechanisms.linkages.solver.laws import Load

FRAME = 0


class LoadShare(NamedTuple):
    """The share of a load that acts at some share of the stroke, for either way of moving."""

    travel: float
    along: float
    against: float


@dataclass(frozen=True)
class Link:
    name: str
    points: Mapping[str, complex]
    """Links that hold a point of one name are hinged there."""
    mass: float = 0
    inertia: float = 0
    centre: str = ""
    """The point where the mass is."""
    force: complex = 0
    torque: float = 0
    law: Sequence[LoadShare] = ()
    """How the force and the torque vary; with no rows they are constant."""
    centre_apart: bool = False
    """The centre is not one of the link's joints."""
    force_point: str = ""
    """Where the force acts, if not at the centre."""
    force_symbol: str = ""
    """That of the given which is the force's signed size, where the task has no projections."""

    @property
    def corners(self) -> dict[str, complex]:
        """The points that shape it: all but a centre of mass that is not a joint."""
        apart = self.centre if self.centre_apart else None
        return {name: at for name, at in self.points.items() if name != apart}


@dataclass(frozen=True)
class Hinge:
    name: str
    point: str


@dataclass(frozen=True)
class Slide:
    """The block's `point` runs along a line of the guide; its travel is counted from `origin`."""

    name: str
    block: int
    guide: int
    point: str
    origin: complex = 0
    direction: complex = 1
    along: complex = 1
    """The same direction in the block's axes."""
    reach: float | None = None
    """The travel at which the block meets a stop."""
    travel_name: str = ""
    """What the results call the travel, if not by the pair's name."""


Pair = Hinge | Slide


@dataclass(frozen=True)
class Abscissa:
    point: str


Coordinate = Slide | Abscissa | int
"""A slide's travel, a point's x, or a link's angle."""

Moving = Coordinate | str
"""A coordinate, or a point whose full velocity and acceleration are meant."""


@dataclass(frozen=True)
class Joint:
    """A pair with the link that moves in it and the link that this one moves against."""

    pair: Pair
    base: int
    link: int

    @cached_property
    def slides(self) -> bool:
        return isinstance(self.pair, Slide)

    @property
    def coordinate(self) -> Coordinate:
        """What the pair leaves free: the slide's travel, or the link's angle."""
        return self.pair if isinstance(self.pair, Slide) else self.link


@dataclass(frozen=True)
class Group:
    """Two links, each held by an outer pair, and the inner pair from the first to the second."""

    first: Joint
    inner: Joint
    second: Joint
    branch: int = 1
    """Which of two assemblies; see `dyads`."""
    change_points: tuple[float, ...] = ()
    """The driver's turns, within one revolution, at which it lies flat and changes its branch."""

    @property
    def joints(self) -> tuple[Joint, Joint, Joint]:
        return self.first, self.inner, self.second

    @property
    def links(self) -> tuple[int, int]:
        return self.first.link, self.second.link

    @cached_property
    def type(self) -> str:
        return "".join("P" if joint.slides else "R" for joint in self.joints)

    @cached_property
    def legs(self) -> tuple[Joint, Joint]:
        """The two pairs whose motion is unknown in the group's vector equations.

        Both lead to one point of the second link, which lies at `meeting`.
        """
        return (self.inner if self.inner.slides else self.first), self.second

    @cached_property
    def meeting(self) -> str:
        return (self.first if self.inner.slides else self.inner).pair.point


@dataclass(frozen=True)
class Driver:
    link: int
    pivot: str
    angle: float
    """Radians, in the position that is reported."""
    omega: float
    epsilon: float = 0

    @property
    def joint(self) -> Joint:
        return Joint(Hinge(self.pivot, self.pivot), FRAME, self.link)


@dataclass(frozen=True)
class Actuator:
    """A sliding pair that drives. The chain's driver is then only the link it is solved from."""

    slide: Slide
    speed: float
    """In millimetres a second."""
    acceleration: float = 0
    ends: tuple[float, float] | None = None
    """Its least and greatest travel, unless it runs from one dead position to the other."""


@dataclass(frozen=True)
class Chain:
    links: Sequence[Link]
    slides: Sequence[Slide]
    drivers: Sequence[Driver]
    groups: Sequence[Group]
    output: Coordinate
    gravity: float = 0
    relief: Group | None = None
    """The last group's bar with a second, passive slider, which takes over where it is better
    placed and so carries the bar through the first slider's singular positions."""
    actuator: Actuator | None = None
    working: int = 0
    """The working stroke: 1 where the output grows, −1 where it falls, 0 for the slower one."""
    loads: Sequence[Load] = ()
    """All the given loads, the links' own included, once they are gathered."""

    @cached_property
    def lead(self) -> Driver:
        """The driver whose turn is the cycle."""
        return max(self.drivers, key=lambda driver: abs(driver.omega))

    @cached_property
    def shares(self) -> list[float]:
        """How far each driver turns while the leading one turns by a radian."""
        lead = self.lead
        return [1.0 if d is lead else d.omega / (lead.omega or 1) for d in self.drivers]

    @property
    def sense(self) -> int:
        return -1 if self.lead.omega < 0 else 1

    @cached_property
    def size(self) -> float:
        pairs = (pair for link in self.links for pair in combinations(link.points.values(), 2))
        return max(abs(first - second) for first, second in pairs)

    @cached_property
    def carriers(self) -> dict[str, int]:
        """For each point, the first link that is put in place with it."""
        order = [FRAME, *(joint.link for joint in self.joints)]
        found: dict[str, int] = {}
        for number in order:
            found |= {point: number for point in self.links[number].points if point not in found}
        return found

    @cached_property
    def solved_at(self) -> dict[int, str]:
        """For the first link of each group, the hinge whose motion the group's equations give."""
        return {group.first.link: group.meeting for group in self.groups}

    @property
    def joints(self) -> list[Joint]:
        pivots = [driver.joint for driver in self.drivers]
        return pivots + [joint for group in self.groups for joint in group.joints]

    @property
    def unknowns(self) -> list[Coordinate]:
        """The coordinates that the groups' closure equations give."""
        return [leg.coordinate for group in self.groups for leg in group.legs]

    @cached_property
    def change_points(self) -> list[float]:
        return [turn for group in self.groups for turn in group.change_points]

    @property
    def moving_points(self) -> list[str]:
        return [point for point, link in self.carriers.items() if link != FRAME]

    @property
    def loaded(self) -> bool:
        return bool(self.loads) or any(link.mass or link.inertia for link in self.links)

    def slider_of(self, point: str) -> Slide | None:
        """The fixed guide whose slider holds the point, if one does."""
        fixed = (of for of in self.unknowns if isinstance(of, Slide) and of.guide == FRAME)
        return next((slide for slide in fixed if point in self.links[slide.block].points), None)

    def pin(self, driver: Driver) -> str:
        """The driver's point that is farthest from its pivot."""
        points = self.links[driver.link].points
        return max(points, key=lambda point: abs(points[point] - points[driver.pivot]))

    def arm(self, link: int, start: str, end: str) -> complex:
        return self.links[link].points[end] - self.links[link].points[start]

    def track(self, slide: Slide, link: int, point: complex) -> tuple[complex, complex, complex]:
        """How a point of one link of a slide runs over the other link, in that other's axes.

        Gives where it is at zero travel, which way it goes, and how its own axes are turned.
        """
        on_block = self.links[slide.block].points[slide.point]
        twist = slide.direction / slide.along
        if link == slide.block:
            return slide.origin + twist * (point - on_block), slide.direction, twist
        return on_block + (point - slide.origin) / twist, -slide.along, 1 / twist
