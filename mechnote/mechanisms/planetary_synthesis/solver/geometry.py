"""A design by its geometry and its triangles of velocity, with no use of Willis's formula."""

import cmath
import math
from fractions import Fraction

from mechnote.mechanisms.gearing.conditions import MOST_SATELLITES
from mechnote.mechanisms.planetary_synthesis.solver.search import Design


def ratio(design: Design) -> Fraction:
    """The satellite rolls on the fixed wheel, so its velocities grow linearly from there."""
    pitch_points = {"1": design.teeth.z1, "3": design.teeth.z3}
    pivot, axle = pitch_points.pop(design.fixed), _axle(design)
    (wheel,) = pitch_points.values()
    wheel_speed, carrier_speed = Fraction(wheel - pivot, wheel), Fraction(axle - pivot, axle)
    return carrier_speed / wheel_speed if design.input == "H" else wheel_speed / carrier_speed


def spacing(design: Design) -> float:
    """The distance between the centres of neighbouring satellites, in modules."""
    return _chord(design, design.satellites[-1])


def most_satellites(design: Design) -> int:
    """The most that have room and can be phased, by trying each turn of a satellite."""
    z, kind = design.teeth, design.kind
    first = -z.z2 if kind.first_internal else z.z2
    second = -z.z2p if kind.second_internal else z.z2p

    def fit(count: int) -> bool:
        # Seen from the next place, both central wheels are turned by 1/count.
        turns = ((tooth - Fraction(z.z1, count)) / first for tooth in range(z.z2))
        phased = any((Fraction(z.z3, count) + second * turn) % 1 == 0 for turn in turns)
        return phased and round(_chord(design, count), 9) > max(z.z2, z.z2p) + 2

    return max(filter(fit, range(2, MOST_SATELLITES + 1)), default=1)


def size(design: Design) -> int:
    """Twice the farthest point of any reference circle from the main axis, in modules."""
    z, axle = design.teeth, _axle(design)
    return max(z.z1, z.z3, axle + z.z2, axle + z.z2p)


def centre_distance(design: Design) -> Fraction:
    """The centre distance, in modules."""
    return Fraction(_axle(design), 2)


def _chord(design: Design, count: int) -> float:
    centre = _axle(design) / 2
    return abs(cmath.rect(centre, math.tau / count) - centre)


def _axle(design: Design) -> int:
    """The diameter of the satellites' orbit, reached from wheel 3."""
    z = design.teeth
    return z.z3 - z.z2p if design.kind.second_internal else z.z3 + z.z2p
