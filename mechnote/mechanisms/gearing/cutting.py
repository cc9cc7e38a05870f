"""A wheel as the envelope of the rack that cuts it. Nothing here uses the involute function.

Lengths are in normal modules, and a helical wheel is seen in its transverse section.
"""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple


def root_between(
    function: Callable[[float], float], low: float, high: float, halvings: int = 58
) -> float:
    """Where a rising function passes zero, or the nearer end if it does not."""
    for _halving in range(halvings):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < 0 else (low, middle)
    return high


def leg(hypotenuse: float, other_leg: float) -> float:
    return math.sqrt(max(0, hypotenuse**2 - other_leg**2))


@dataclass(frozen=True)
class Cutter:
    """The basic rack. A helical wheel's transverse section sees it stretched along its length."""

    angle: float = math.radians(20)
    addendum: float = 1
    clearance: float = 0.25
    helix: float = 0

    @property
    def stretch(self) -> float:
        return 1 / math.cos(self.helix)

    @property
    def transverse_angle(self) -> float:
        return math.atan(math.tan(self.angle) * self.stretch)

    @property
    def depth(self) -> float:
        """The distance from the datum line to the cutting tip."""
        return self.addendum + self.clearance

    @property
    def half_land(self) -> float:
        """Half the width that the tip would have with sharp corners."""
        return math.pi / 4 - self.depth * math.tan(self.angle)

    @property
    def tip_radius(self) -> float:
        """The radius of the tip's corners.

        The corners are rounded over the whole clearance, or as far as the tip has room.
        """
        height = min(self.clearance, self.half_land * math.cos(self.angle))
        return height / (1 - math.sin(self.angle))

    @property
    def flank_depth(self) -> float:
        """The distance from the datum line to the end of the straight side."""
        return max(self.addendum, self.depth - self.half_land * math.cos(self.angle))


class FlankPoint(NamedTuple):
    radius: float
    half_angle: float
    """From the tooth's middle line, in radians."""


@dataclass(frozen=True)
class CutWheel:
    """The rack rolls on the reference circle.

    A point of the rack cuts at the moment when its normal passes through the pitch point.
    """

    teeth: int
    shift: float
    cutter: Cutter

    @cached_property
    def radius(self) -> float:
        return self.teeth * self.cutter.stretch / 2

    @cached_property
    def base_radius(self) -> float:
        """The cutting normal never comes nearer to the centre."""
        return self.radius * math.cos(self._slope)

    @property
    def root_radius(self) -> float:
        return self.fillet(math.pi / 2).radius

    @property
    def least_shift(self) -> float:
        """The shift at which the rack's straight side just reaches the base circle."""
        return self.cutter.flank_depth + self._cutting_height(self.base_radius)

    def flank(self, radius: float) -> FlankPoint:
        """What the rack's straight side leaves on a circle."""
        height = self._cutting_height(radius)
        return self._cut(complex(self.rack_side(height), height), self.cutter.angle)

    def fillet(self, normal: float) -> FlankPoint:
        """What the rack's rounded corner leaves, at the point whose normal has this slope."""
        return self._cut(self.corner_centre - cmath.rect(self.cutter.tip_radius, normal), normal)

    def thickness(self, radius: float) -> float:
        return 2 * radius * self.flank(radius).half_angle

    def normal_slope(self, radius: float) -> float:
        """The angle from a circle's tangent to the flank's normal."""
        height = self._cutting_height(radius)
        return self._slope + math.atan2(height / math.tan(self._slope), self.radius + height)

    def rack_side(self, height: float) -> float:
        """Half the normal width of the rack's gap at a height above its rolling line."""
        return math.pi / 4 + (self.shift - height) * math.tan(self.cutter.angle)

    @cached_property
    def corner_centre(self) -> complex:
        """The centre of the rack's rounded corner, in the normal section."""
        cutter = self.cutter
        height = self.shift - cutter.depth + cutter.tip_radius
        return complex(self.rack_side(height) + cutter.tip_radius / math.cos(cutter.angle), height)

    @cached_property
    def fillet_end(self) -> float:
        """The normal at which the fillet meets the flank: it cuts into an undercut one early."""
        if self.shift >= self.least_shift:
            return self.cutter.angle

        def bite(normal: float) -> float:
            radius, half_angle = self.fillet(normal)
            return 1 if radius < self.base_radius else self.flank(radius).half_angle - half_angle

        return root_between(bite, self.cutter.angle, math.pi / 2)

    def fillet_points(self, count: int) -> list[FlankPoint]:
        # The curve runs fastest at its upper end, so the normals crowd there.
        sweep = math.pi / 2 - self.fillet_end
        return [
            self.fillet(self.fillet_end + sweep * (k / count) ** 2) for k in range(count, -1, -1)
        ]

    @cached_property
    def _slope(self) -> float:
        return self.cutter.transverse_angle

    def _cutting_height(self, radius: float) -> float:
        """The height of the point where the cutting normal crosses a circle."""
        sine = math.sin(self._slope)
        return (leg(radius, self.base_radius) - self.radius * sine) * sine

    def _cut(self, point: complex, normal: float) -> FlankPoint:
        """The point of the wheel that a point of the rack cuts.

        The rack's point and its normal are given in the normal section.
        """
        stretch = self.cutter.stretch
        across, up = point.imag / (math.tan(normal) * stretch), self.radius + point.imag
        rolled = (across - point.real * stretch) / self.radius
        return FlankPoint(math.hypot(across, up), math.atan2(across, up) - rolled)
