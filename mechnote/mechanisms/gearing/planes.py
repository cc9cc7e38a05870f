"""Sort the wheels of any gear system into planes, and set their teeth into each other's spaces.

Wheels that would cover one another along the axis go into different planes, so a wide wheel may
appear twice. Places are in the axes of the plane's carrier, in the units of the modules.
"""

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from mechnote.mechanisms.gearing.teeth import RIM
from mechnote.mechanisms.gearing.willis import FRAME

_WAYS = tuple(cmath.rect(1, math.radians(angle)) for angle in (0, 180, 90, -90, 45, -45, 135, -135))
_CLOSE = 1e-6


@dataclass(frozen=True)
class Wheel:
    mark: str
    link: str
    teeth: int
    module: float
    internal: bool = False

    @property
    def radius(self) -> float:
        return self.teeth * self.module / 2

    @property
    def reach(self) -> float:
        """Its outer radius."""
        return self.radius + self.module * (RIM if self.internal else 1)


@dataclass(frozen=True, eq=False)
class Mesh:
    first: Wheel
    second: Wheel
    carrier: str = FRAME
    """The link on which both axles keep their places."""
    bevel: bool = False
    """The second wheel is then shown folded out into the plane of the first."""
    force: float | None = None
    """Tangential, on the first wheel; positive if it turns that wheel counter-clockwise."""

    @property
    def wheels(self) -> tuple[Wheel, Wheel]:
        return self.first, self.second

    @property
    def internal(self) -> bool:
        return self.first.internal or self.second.internal

    @property
    def distance(self) -> float:
        first, second = self.first.radius, self.second.radius
        return abs(first - second) if self.internal else first + second

    def outward(self, centres: Mapping[Wheel, complex]) -> complex:
        """The direction from the first wheel's centre to the pitch point."""
        span = centres[self.second] - centres[self.first]
        return (-span if self.second.internal else span) / abs(span)


class Seat(NamedTuple):
    wheel: Wheel
    centre: complex
    phase: float
    """The angle of the middle of a tooth, or of a ring's space, before the wheel has turned."""


@dataclass
class Plane:
    carrier: str
    meshes: list[Mesh] = field(default_factory=list)
    centres: dict[Wheel, complex] = field(default_factory=dict)
    seats: list[Seat] = field(default_factory=list)
    """Of each wheel in the order of `centres`, and then of the further satellites."""
    complete: bool = True
    """Whether all the satellites could be fitted."""


def planes_of(
    meshes: Sequence[Mesh], carriers: Mapping[str, str], satellites: Mapping[str, int]
) -> list[Plane]:
    """Sort the meshes into planes and seat their wheels.

    `carriers` names the holder of each link's axle, and `satellites` how many there are.
    """
    sorter = _Sorter(meshes, carriers)
    planes = list(sorter.planes())
    for plane in planes:
        riding = [wheel for wheel in plane.centres if sorter.rides(wheel, plane.carrier)]
        _seat(plane, riding, min((satellites.get(wheel.link, 1) for wheel in riding), default=1))
    return planes


class _Sorter:
    def __init__(self, meshes: Sequence[Mesh], carriers: Mapping[str, str]) -> None:
        self._waiting, self._carriers = list(meshes), carriers
        self._orbits = {
            wheel.link: mesh.distance
            for mesh in meshes
            for wheel, mate in (mesh.wheels, mesh.wheels[::-1])
            if self._is_central(mate, mesh.carrier)
        }
        self._bearings: dict[str, complex] = {}
        """Where each satellite was first put, so that it stands there in every plane."""

    def rides(self, wheel: Wheel, carrier: str) -> bool:
        return carrier != FRAME and self._carriers[wheel.link] == carrier

    def _is_central(self, wheel: Wheel, carrier: str) -> bool:
        return self._carriers[wheel.link] != carrier

    def planes(self) -> Iterator[Plane]:
        while self._waiting:
            plane = self._opened(self._waiting.pop(0))
            while taken := next((mesh for mesh in self._waiting if self._joins(plane, mesh)), None):
                self._waiting.remove(taken)
                plane.meshes.append(taken)
            for wheel, centre in plane.centres.items():
                if centre and self.rides(wheel, plane.carrier):
                    self._bearings.setdefault(wheel.link, centre / abs(centre))
            yield plane

    def _opened(self, mesh: Mesh) -> Plane:
        inner, outer = sorted(mesh.wheels, key=lambda w: not self._is_central(w, mesh.carrier))
        if mesh.carrier == FRAME:
            return Plane(FRAME, [mesh], {inner: 0, outer: mesh.distance})
        if self._is_central(inner, mesh.carrier):
            centre = mesh.distance * self._bearings.get(outer.link, 1j)
            return Plane(mesh.carrier, [mesh], {inner: 0, outer: centre})
        orbit = self._orbits.get(inner.link, inner.reach + mesh.distance)
        start = orbit * self._bearings.get(inner.link, 1j)
        centres = {inner: start, outer: next(self._places(outer, mesh, start))}
        return Plane(mesh.carrier, [mesh], centres)

    def _joins(self, plane: Plane, mesh: Mesh) -> bool:
        """Put the mesh's other wheel into the plane, if one is there and the other has room."""
        placed = [wheel for wheel in mesh.wheels if wheel in plane.centres]
        if mesh.carrier != plane.carrier or mesh.bevel or len(placed) != 1:
            return False
        (mate,), (wheel,) = placed, (each for each in mesh.wheels if each not in placed)
        others = [(other, at) for other, at in plane.centres.items() if other != mate]
        for centre in self._places(wheel, mesh, plane.centres[mate]):
            if all(_clear(wheel, other, abs(centre - at)) for other, at in others):
                plane.centres[wheel] = centre
                return True
        return False

    def _places(self, wheel: Wheel, mesh: Mesh, mate: complex) -> Iterator[complex]:
        """Where the wheel's centre can lie, best first, with its mate's centre at `mate`."""
        distance = mesh.distance
        if self._is_central(wheel, mesh.carrier):
            if math.isclose(abs(mate), distance, rel_tol=_CLOSE):
                yield 0
            return
        if not self.rides(wheel, mesh.carrier):
            ways = (-way if wheel.internal else way for way in _WAYS)
            yield from (mate + distance * way for way in ways)
        elif not mate:
            yield from (distance * self._bearings.get(wheel.link, -1j) * way for way in _WAYS)
        else:
            orbit = self._orbits.get(wheel.link, math.hypot(abs(mate), distance))
            cosine = (orbit**2 - abs(mate) ** 2 - distance**2) / (2 * abs(mate) * distance)
            bend = math.acos(min(max(cosine, -1), 1))
            yield from (mate + cmath.rect(distance, cmath.phase(mate) + b) for b in (-bend, bend))


def _clear(one: Wheel, other: Wheel, apart: float) -> bool:
    """Whether two wheels that do not mesh can lie in one plane, beside or inside each other."""
    return apart > one.reach + other.reach or any(
        ring.internal and apart + inner.reach < ring.radius - ring.module
        for ring, inner in ((one, other), (other, one))
    )


def _seat(plane: Plane, riding: Sequence[Wheel], count: int) -> None:
    """Phase the wheels, and repeat the `riding` ones at each of `count` places where they fit."""
    phases = _phased(plane.meshes, plane.centres, {}) or {}
    plane.seats = [Seat(wheel, centre, phases[wheel]) for wheel, centre in plane.centres.items()]
    central = {wheel: phase for wheel, phase in phases.items() if wheel not in riding}
    for place in range(1, count):
        turn = cmath.rect(1, math.tau * place / count)
        centres = {wheel: centre * turn for wheel, centre in plane.centres.items()}
        found = _phased(plane.meshes, centres, central)
        taken = [seat for seat in plane.seats if seat.wheel in riding]
        room = all(_clear(w, s.wheel, abs(centres[w] - s.centre)) for w in riding for s in taken)
        if found and room:
            plane.seats += (Seat(wheel, centres[wheel], found[wheel]) for wheel in riding)
        else:
            plane.complete = False


def _phased(
    meshes: Sequence[Mesh], centres: Mapping[Wheel, complex], known: Mapping[Wheel, float]
) -> dict[Wheel, float] | None:
    """Each wheel's phase, or None if a tooth would meet a tooth of a `known` wheel."""
    phases = dict(known) or {meshes[0].first: 0.0}
    waiting = list(meshes)
    while waiting:
        mesh = next(mesh for mesh in waiting if phases.keys() & set(mesh.wheels))
        waiting.remove(mesh)
        wheel, mate = mesh.wheels if mesh.first in phases else mesh.wheels[::-1]
        toward = cmath.phase(mesh.outward(centres))
        if wheel != mesh.first and not mesh.internal:
            toward += math.pi
        # The angle along the pitch circles from a tooth to the pitch point, a pitch being 2π.
        past = wheel.teeth * (toward - phases[wheel])
        if mesh.internal:
            phase = toward - past / mate.teeth
        else:
            phase = toward + math.pi + (past - math.pi) / mate.teeth
        slip = (phases.setdefault(mate, phase) - phase) * mate.teeth
        if abs(math.remainder(slip, math.tau)) > _CLOSE * mate.teeth:
            return None
    return phases
