"""The wheel, the ring and the rack, each set with a flank through the pitch point.

The pitch point is the origin, and the pinion's centre lies below it. A point of a member has a
level (a wheel's radius, a rack's height) and a bearing (an angle clockwise from the line of
centres, a rack's length). A place is a distance from the pitch point along the line of action,
the way the contact moves.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from mechnote.mechanisms.gearing.cutting import Cutter, CutWheel, FlankPoint, leg, root_between


@dataclass(frozen=True)
class Wheel:
    cut: CutWheel
    rolling: float
    tip: float
    flip: int = 1
    """−1 turns the picture upside down, for the second wheel of an external pair."""

    @property
    def root(self) -> float:
        return self.cut.root_radius

    @property
    def reference(self) -> float:
        return self.cut.radius

    @property
    def pitch(self) -> float:
        return math.tau / self.cut.teeth

    @property
    def centre(self) -> complex:
        return -1j * self.flip * self.rolling

    @cached_property
    def normal(self) -> complex:
        """The direction of the line of action."""
        return cmath.rect(1, self.cut.normal_slope(self.rolling))

    @property
    def foot(self) -> float:
        """The place that is nearest to the centre."""
        return (self.centre / self.normal).real

    @property
    def tip_thickness(self) -> float:
        return self.cut.thickness(self.tip)

    @cached_property
    def involute(self) -> tuple[float, float]:
        """The levels between which the flank is true; a pointed tooth ends short of its tip."""
        start = self.cut.fillet(self.cut.fillet_end).radius
        return start, self._before_point(start, self.tip)

    def half(self, level: float) -> float:
        """The bearing of the flank from the middle of its tooth."""
        return self.cut.flank(level).half_angle

    def middle(self, tooth: int) -> float:
        return tooth * self.pitch - self.half(self.rolling)

    def point(self, level: float, bearing: float) -> complex:
        return self.centre + self.flip * cmath.rect(level, math.pi / 2 - bearing)

    def bearing_of(self, point: complex) -> float:
        return -cmath.phase((point - self.centre) * self.flip / 1j)

    def place(self, level: float) -> float:
        return self.foot + self.flip * leg(level, (self.centre / self.normal).imag)

    def level(self, place: float) -> float:
        return abs(place * self.normal - self.centre)

    def velocity(self, point: complex) -> complex:
        """The velocity of a point while the pitch point moves at unit speed."""
        return -1j * self.flip * (point - self.centre) / self.rolling

    def curvature(self, place: float) -> float:
        """The curvature of the circle through three near points of the flank; positive if it bends
        leftward.
        """
        step = 0.01 * abs(place - self.foot)
        levels = (self.level(place + k * step) for k in (-1, 0, 1))
        a, b, c = (cmath.rect(level, self.half(level)) for level in levels)
        return self.flip * abs(2 * math.sin(cmath.phase((c - b) / (b - a))) / abs(c - a))

    def side(self, detail: int) -> list[FlankPoint]:
        """Half a tooth from the root outward, with `detail` chords to a fillet or a flank."""
        return [*self.cut.fillet_points(detail)[:-1], *self.flank(*self.involute, detail)]

    def flank(self, start: float, end: float, detail: int) -> list[FlankPoint]:
        levels = (start + (end - start) * (k / detail) ** 1.5 for k in range(detail + 1))
        return [self.cut.flank(level) for level in levels]

    def _before_point(self, start: float, end: float) -> float:
        return end if self.half(end) > 0 else root_between(lambda at: -self.half(at), start, end)


class Ring(Wheel):
    """A wheel with internal teeth.

    Its spaces have the shape of the teeth of the external wheel `cut`.
    """

    @property
    def root(self) -> float:
        return self.cut.radius + self.cut.shift + self.cut.cutter.depth

    @property
    def tip_thickness(self) -> float:
        return self.pitch * self.tip - self.cut.thickness(self.tip)

    @cached_property
    def involute(self) -> tuple[float, float]:
        start = self.tip
        if self.tip_thickness < 0:
            start = root_between(lambda at: self.pitch / 2 - self.half(at), start, self.root)
        return start, self._before_point(start, self.root)

    def side(self, detail: int) -> list[FlankPoint]:
        return self.flank(*self.involute, detail)


@dataclass(frozen=True)
class Rack:
    """A rack. It lies above the pinion, so it is flipped as a second wheel is."""

    cutter: Cutter
    reference: float
    """The level of its datum line."""
    rolling: float = 0
    flip: int = -1

    @property
    def tip(self) -> float:
        return self.reference + self.cutter.addendum

    @property
    def root(self) -> float:
        return self.reference - self.cutter.depth

    @property
    def pitch(self) -> float:
        return math.pi * self.cutter.stretch

    @property
    def involute(self) -> tuple[float, float]:
        return self.root, self.tip

    def half(self, level: float) -> float:
        return self.pitch / 4 - (level - self.reference) * math.tan(self.cutter.transverse_angle)

    def middle(self, tooth: int) -> float:
        return tooth * self.pitch - self.half(0)

    def point(self, level: float, bearing: float) -> complex:
        return -complex(bearing, level)

    def place(self, level: float) -> float:
        return -level / math.sin(self.cutter.transverse_angle)

    def level(self, place: float) -> float:
        return place / self.place(1)

    def velocity(self, point: complex) -> complex:
        return 1

    def curvature(self, place: float) -> float:
        return 0

    def side(self, detail: int) -> list[FlankPoint]:
        return self.flank(self.root, self.tip, 1)

    def flank(self, start: float, end: float, detail: int) -> list[FlankPoint]:
        levels = (start + (end - start) * k / detail for k in range(detail + 1))
        return [FlankPoint(level, self.half(level)) for level in levels]


Member = Wheel | Rack
