"""The cut wheels pushed tight together. The figures are drawn from this, and the steps checked."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from mechnote.mechanisms.gearing.cutting import CutWheel, leg, root_between
from mechnote.mechanisms.involute_mesh.solver.gearing import Gearing
from mechnote.mechanisms.involute_mesh.solver.members import Member, Rack, Ring, Wheel


class Force(NamedTuple):
    tangential: float
    radial: float
    axial: float

    @property
    def normal(self) -> float:
        return math.hypot(*self)


class Mesh(NamedTuple):
    driver: Wheel
    driven: Member

    @property
    def wheels(self) -> list[Wheel]:
        return [member for member in self if isinstance(member, Wheel)]

    @property
    def centre_distance(self) -> float:
        """The distance between the centres.

        For a rack, from the pinion's centre to the datum line.
        """
        driver, driven = self
        far = driven.centre if isinstance(driven, Wheel) else driven.point(driven.reference, 0)
        return abs(far - driver.centre)

    @property
    def clearance(self) -> float:
        """The bottom clearance over the pinion's tips."""
        driver, driven = self
        return (driven.point(driven.root, 0) - driver.point(driver.tip, 0)).imag

    @property
    def path(self) -> tuple[float, float]:
        """The ends of the path of contact, between the tips."""
        return self.driven.place(self.driven.tip), self.driver.place(self.driver.tip)

    @property
    def true_path(self) -> tuple[float, float]:
        """The part of the path on which both flanks are involutes."""
        starts, ends = zip(*(sorted(map(each.place, each.involute)) for each in self), strict=True)
        return max(starts), min(ends)

    def normal_pitch(self) -> float:
        """How far along the line of action the next tooth's flank stands."""
        wheel = self.driver

        def past_the_flank(place: float) -> float:
            flank = wheel.middle(1) + wheel.half(wheel.level(place))
            return wheel.bearing_of(place * wheel.normal) - flank

        return root_between(past_the_flank, 0, 2 * math.tau)

    def turn_to(self, place: float) -> float:
        """The angle through which the pinion turns as the contact goes from the pitch point."""
        wheel = self.driver
        flank = wheel.middle(0) + wheel.half(wheel.level(place))
        return wheel.bearing_of(place * wheel.normal) - flank

    def rubbing(self, place: float) -> tuple[float, float]:
        """The velocities along the flanks of the two points in contact, at unit pitch speed."""
        normal = self.driver.normal
        first, second = ((member.velocity(place * normal) / normal).imag for member in self)
        return first, second

    def sliding(self, place: float) -> tuple[float, float]:
        first, second = self.rubbing(place)
        return (first - second) / first, (second - first) / second

    def sliding_speed(self, place: float) -> float:
        """The speed of sliding while the pinion turns at one radian in unit time."""
        first, second = self.rubbing(place)
        return abs(first - second) * self.driver.rolling

    def pressure(self, place: float) -> float:
        """The specific pressure: how fast the flanks curve apart."""
        return self.driver.curvature(place) - self.driven.curvature(place)

    def force(self, torque: float) -> Force:
        """The force along the tooth's normal in space that has this moment about the axis."""
        wheel, cutter = self.driver, self.driver.cut.cutter
        axial = math.cos(cutter.angle) * math.sin(cutter.helix)
        across = wheel.normal * leg(1, axial)
        size = torque / abs((wheel.centre.conjugate() * across).imag)
        return Force(size * across.real, size * across.imag, size * axial)

    def overlap(self, width: float) -> float:
        """How many pitches the rack's slanting tooth advances over the face."""
        cut = self.driver.cut
        return width * math.tan(cut.cutter.helix) / cut.radius / self.driver.pitch

    def tip_gap(self, ring: Wheel) -> float:
        """The gap along the ring's tip circle, between the tips' corners as a tooth leaves its
        space.
        """
        pinion = self.driver
        corner = pinion.middle(0) + pinion.half(pinion.tip)

        def corner_at(turn: float) -> complex:
            return pinion.point(pinion.tip, corner + turn)

        turn = root_between(
            lambda turn: ring.tip - abs(corner_at(turn) - ring.centre), -corner, math.pi - corner
        )
        ahead = ring.middle(0) + ring.half(ring.tip) + turn * pinion.rolling / ring.rolling
        return (ahead - ring.bearing_of(corner_at(turn))) * ring.tip


def push_together(gearing: Gearing, shifts: Sequence[float]) -> Mesh:
    """Find the rolling circles on which a tooth just fills a space."""
    cutter = gearing.cutter
    whole_depth = cutter.addendum + cutter.depth
    cuts = [CutWheel(z, x, cutter) for z, x in zip(gearing.teeth, shifts, strict=True)]
    if gearing.type == "rack":
        (cut,) = cuts
        return Mesh(Wheel(cut, cut.radius, cut.root_radius + whole_depth), Rack(cutter, -cut.shift))
    first, second = cuts

    def play(growth: float) -> float:
        tooth, other = (cut.thickness(cut.radius * growth) for cut in cuts)
        pitch = math.pi * cutter.stretch * growth
        return tooth - other if gearing.type == "internal" else pitch - tooth - other

    growth = root_between(play, first.base_radius / first.radius, 12)
    near, far = first.radius * growth, second.radius * growth
    if gearing.type == "internal":
        ring_tip = second.root_radius + cutter.clearance + gearing.ring_shortening
        return Mesh(
            Wheel(first, near, first.root_radius + whole_depth), Ring(second, far, ring_tip)
        )
    room = near + far - cutter.clearance
    return Mesh(
        Wheel(first, near, room - second.root_radius),
        Wheel(second, far, room - first.root_radius, flip=-1),
    )
