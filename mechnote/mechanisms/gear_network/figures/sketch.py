"""The lines that one order of the parts needs, and what is wrong with them.

Each part has a column, numbered from the left. A body's hub runs along its axis through the
columns where something joins it, as a shaft or as a sleeve around others; its drum does the same
outside the satellites. Both are bodies of revolution, so they appear on both sides of the axis.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from mechnote.mechanisms.gear_network.figures.parts import (
    Arm,
    Body,
    Coupling,
    Part,
    Plane,
    Seat,
    Web,
)
from mechnote.mechanisms.gear_network.figures.proportions import LANE
from mechnote.mechanisms.gearing.symbols import RING_HEIGHT

_CLEARANCE = 1.3
_DRUM_GAP = 3.2
_BEARING = 2.5

_CROSSING = 1000
_SHUT_IN = 40
"""The cost of a driven, loaded or held link that nothing can reach from outside."""
_COVERED_BEARING = 16
_SHAFT_END_BLOCKED = 10
_RIDING = 2
_HOLLOW_END = 5
_AGAINST_THE_READING = 1.5
"""A driver on the right, or a load on the left."""


class Bar(NamedTuple):
    """A horizontal line."""

    body: Body
    height: float
    first: int
    last: int


class Post(NamedTuple):
    """A vertical line."""

    body: Body
    column: int
    low: float
    high: float


Joints = dict[Body, list[int]]
"""The columns in which something joins each hub, or each drum, in rising order."""


class Sketch:
    def __init__(self, parts: Sequence[Part]) -> None:
        self.parts = parts
        self.hubs: Joints = defaultdict(list)
        self.drums: Joints = defaultdict(list)
        for column, part in enumerate(self.parts):
            for body, on_drum in _joints(part):
                (self.drums if on_drum else self.hubs)[body].append(column)
        self.riders = {p.body: p.shaft for p in self.parts if isinstance(p, Seat) and p.shaft}
        self.hub_radii = self._hub_radii()
        self.drum_radii = self._drum_radii()
        self.bars = [
            Bar(body, height, joints[body][0], joints[body][-1])
            for joints, radii in ((self.hubs, self.hub_radii), (self.drums, self.drum_radii))
            for body, radius in radii.items()
            for height in {body.height + radius, body.height - radius}
        ]
        self.posts = [
            Post(body, column, min(ends), max(ends))
            for column, part in enumerate(self.parts)
            for body, *ends in self._posts(part)
        ]

    def crossings(self) -> list[tuple[Bar, Post]]:
        return [
            (bar, post)
            for bar in self.bars
            for post in self.posts
            if bar.first <= post.column <= bar.last
            and post.low - _CLEARANCE < bar.height < post.high + _CLEARANCE
            and bar.body is not post.body
        ]

    def cost(self) -> float:
        length = sum(bar.last - bar.first for bar in self.bars) / 2 + len(self.parts)
        return self._fault_cost() + self._awkwardness() + length

    def _fault_cost(self) -> float:
        overlaps = sum(
            abs(one.height - other.height) < _CLEARANCE
            and one.first <= other.last
            and other.first <= one.last
            for one, other in combinations(self.bars, 2)
        )
        return _CROSSING * (len(self.crossings()) + 3 * overlaps) + self._access_cost()

    def is_clean(self) -> bool:
        return self._fault_cost() < _SHUT_IN

    def is_neat(self) -> bool:
        """Another order could only be shorter."""
        return self.is_clean() and not self._awkwardness()

    def _is_covered(self, body: Body, column: int) -> bool:
        """Whether a drum or an orbiting satellite stands between the frame and this place."""
        on_drum = column in self.drums.get(body, ())
        height = body.height + (self.drum_radii[body] if on_drum else 0)
        drums = [
            joints
            for other, joints in self.drums.items()
            if other is not body or not on_drum
            if self.drum_radii[other] > abs(height - other.height)
        ]
        satellites = [
            joints
            for other, joints in self.hubs.items()
            if other.carrier and other.carrier.axis == body.axis and not on_drum
        ]
        return any(joints[0] <= column <= joints[-1] for joints in drums + satellites)

    def heading(self, body: Body, column: int) -> int:
        """−1 or 1 where a hub ends in this column on the left or right, and otherwise 0."""
        joints = self.hubs[body]
        return -1 if column == joints[0] else int(column == joints[-1])

    def _access_cost(self) -> float:
        grips = [(body, joints[0]) for body, joints in self.drums.items() if body.held]
        cost = 0
        for column, part in enumerate(self.parts):
            if isinstance(part, Seat | Coupling) and part.body.leads_out:
                grips.append((part.body, column))
                cost += _CROSSING * (not part.body.held and not self.heading(part.body, column))
        for body, shaft in self.riders.items():
            gap = self.hub_radii[body] - self.hub_radii[shaft]
            cost += _CROSSING * (not 0 < gap < 1.5 * LANE)
        return cost + _SHUT_IN * sum(self._is_covered(*grip) for grip in grips)

    def _awkwardness(self) -> float:
        cost: float = _RIDING * len(self.riders)
        for column, part in enumerate(self.parts):
            if not isinstance(part, Seat | Coupling) or part.body in self.riders or part.body.held:
                continue
            body, heading = part.body, self.heading(part.body, column)
            if not body.leads_out:
                cost += _COVERED_BEARING * self._is_covered(body, column)
                continue
            height = (part.carrier if isinstance(part, Coupling) else body).height
            cost += _SHAFT_END_BLOCKED * any(
                (post.column - column) * heading > 0
                and post.low < height < post.high
                and not isinstance(self.parts[post.column], Seat)
                for post in self.posts
            )
            cost += _HOLLOW_END * (self.hub_radii[body] > 0)
            cost += _AGAINST_THE_READING * (heading == (-1 if body.loaded else 1))
        return cost

    def _hub_inside(self, body: Body, other: Body) -> bool:
        """A hub that passes another's joint runs inside it."""
        if self.riders.get(other) is body or self.riders.get(body) is other:
            return self.riders.get(other) is body
        return _passes(self.hubs, body, other) >= _passes(self.hubs, other, body)

    def _drum_inside(self, body: Body, other: Body) -> bool:
        return _passes(self.drums, body, other) < _passes(self.drums, other, body)

    def _hub_radii(self) -> dict[Body, float]:
        radii: dict[Body, float] = {}
        for body, inner in _nested(self.hubs, self._hub_inside):
            radii[body] = max((radii[other] + LANE for other in inner), default=0)
        return radii

    def _drum_radii(self) -> dict[Body, float]:
        """The radius of each drum.

        A drum clears whatever turns with its axis in its columns, other drums included.
        """
        radii: dict[Body, float] = {}
        for body, inner in _nested(self.drums, self._drum_inside):
            joints = self.drums[body]
            needs = [radii[other] + _DRUM_GAP for other in inner]
            for part in self.parts[joints[0] : joints[-1] + 1]:
                needs += _reaches(part, body)
            radii[body] = max(needs)
        return radii

    def _posts(self, part: Part) -> Iterator[tuple[Body, float, float]]:
        def around(body: Body, inner: float, outer: float) -> Iterator[tuple[Body, float, float]]:
            if inner:
                yield body, body.height + inner, body.height + outer
            yield body, body.height - outer, body.height - inner if inner else body.height + outer

        hubs, drums = self.hub_radii, self.drum_radii
        match part:
            case Plane(rims):
                for rim in rims:
                    if rim.internal:
                        yield from around(rim.body, rim.radius, drums[rim.body])
                    else:
                        yield from around(rim.body, hubs[rim.body], rim.radius)
            case Web(body):
                yield from around(body, hubs[body], drums[body])
            case Seat(body, shaft):
                yield from around(body, hubs[body], hubs[body] + (0 if shaft else _BEARING))
            case Arm(body, carrier, outward):
                foot = carrier.height + (drums if outward else hubs)[carrier]
                yield carrier, foot, body.height + (hubs[body] + LANE) * (1 if outward else -1)
                yield from around(body, hubs[body], hubs[body] + LANE)
            case Coupling(body, carrier):
                yield body, carrier.height - _BEARING, body.height + hubs[body]


def needed(order: Sequence[Part]) -> list[Part]:
    """A held drum is anchored where it is, and only a body with a hub and a drum has a web."""
    joints = {joint for part in order if isinstance(part, Plane | Arm) for joint in _joints(part)}

    def is_needed(part: Part) -> bool:
        if not isinstance(part, Web | Seat):
            return True
        has_hub, has_drum = (part.body, False) in joints, (part.body, True) in joints
        if isinstance(part, Seat):
            return not (part.body.held and has_drum)
        return has_drum and (has_hub or not part.body.held)

    return list(filter(is_needed, order))


def _joints(part: Part) -> list[tuple[Body, bool]]:
    """The bodies that a part joins, each with whether it does so at the drum."""
    match part:
        case Plane(rims):
            return [(rim.body, rim.internal) for rim in rims]
        case Web(body):
            return [(body, False), (body, True)]
        case Arm(body, carrier, outward):
            return [(body, False), (carrier, outward)]
        case Seat(body, Body() as shaft):
            return [(body, False), (shaft, False)]
    return [(part.body, False)]


def _reaches(part: Part, drum: Body) -> Iterator[float]:
    """The least radii of a drum that joins or passes this part."""
    if isinstance(part, Plane):
        for rim in part.rims:
            if _turns_about(rim.body, drum.axis):
                room = RING_HEIGHT if rim.internal else _DRUM_GAP
                yield rim.body.height - drum.height + rim.radius + room
    elif _turns_about(part.body, drum.axis):
        yield part.body.height - drum.height + 2 * _DRUM_GAP


def _turns_about(body: Body | None, axis: str) -> bool:
    return body is not None and (body.axis == axis or _turns_about(body.carrier, axis))


def _passes(joints: Joints, body: Body, other: Body) -> int:
    first, last = joints[body][0], joints[body][-1]
    return sum(first <= column <= last for column in joints[other])


def _nested(
    joints: Joints, is_inside: Callable[[Body, Body], bool]
) -> Iterator[tuple[Body, list[Body]]]:
    """The bodies from the axis outward, each with those that lie inside it."""
    inside: dict[Body, list[Body]] = {body: [] for body in joints}
    for (one, span), (other, other_span) in combinations(joints.items(), 2):
        if one.axis == other.axis and span[0] <= other_span[-1] and other_span[0] <= span[-1]:
            inner, outer = (one, other) if is_inside(one, other) else (other, one)
            inside[outer].append(inner)
    waiting = list(joints)
    while waiting:
        # Only lines that cross can make a ring of bodies, each inside the next.
        body = min(waiting, key=lambda body: sum(other in waiting for other in inside[body]))
        waiting.remove(body)
        around = [other for other in joints if body in inside[other]]
        yield body, [other for other in inside[body] + around if other not in waiting]
