"""The blocking contour: which shifts are allowed, and which of those serve an aim best.

These are the steps' formulas over whole arrays of shifts. They search, and verify nothing.
"""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mechnote.mechanisms.involute_mesh.solver.gearing import Gearing

Array = NDArray[np.float64]
Aim = Literal["equal-sliding", "equal-wear", "contact-ratio", "strength"]
Limit = Literal["undercut", "tip", "interference", "tips_clash"]

THINNEST_TIP = 0.25
SMOOTH_CONTACT_RATIO = 1.2
LARGEST_SHIFT = 3
MOST_SLIDING = 5
"""The contact ratio is greatest on the verge of undercut, where the sliding has no bound."""

_CONTACT_RATIOS = (SMOOTH_CONTACT_RATIO, 1.15, 1.1, 1.05, 1.0)
"""The least contact ratio gives way first when no shifts meet every limit."""


@dataclass(frozen=True)
class Indices:
    """How a pair works at each of many shifts; NaN where it does not mesh."""

    contact_ratio: Array
    sliding: tuple[Array, Array]
    """In size, at the roots."""
    pressure: Array
    """The greatest specific pressure while one pair of teeth carries the load."""
    tip_thickness: list[Array]
    margins: dict[tuple[Limit, int], Array]
    """By limit and wheel (0 for both), negative where it is broken. The contact ratio is apart."""

    def margin(self, least_ratio: float = SMOOTH_CONTACT_RATIO) -> Array:
        """The margin to the nearest limit."""
        least = self.contact_ratio - least_ratio
        for margin in self.margins.values():
            least = np.minimum(least, margin)
        return np.nan_to_num(least, nan=-np.inf)


class Choice(NamedTuple):
    shifts: tuple[float, float]
    least_ratio: float | None
    """The contact ratio that bounded the choice, or None if no shifts met every limit."""


@np.errstate(invalid="ignore", divide="ignore")
def indices(gearing: Gearing, first: ArrayLike, second: ArrayLike) -> Indices:
    x1, x2 = np.broadcast_arrays(np.asarray(first, float), np.asarray(second, float))
    return _with_rack(gearing, x1) if gearing.type == "rack" else _of_wheels(gearing, x1, x2)


def choose(gearing: Gearing, aim: Aim, total: float | None = None) -> Choice:
    """The best allowed shifts: x₂ ± x₁ to 0.01 unless it is given as `total`, then x₁ to 0.001."""
    if total is None and gearing.type != "rack":
        x1, x2 = _best(gearing, aim, *_coarse_grid()).shifts
        near = np.meshgrid(*(steps(x - 0.4, x + 0.4, 0.01) for x in (x1, x2)))
        x1, x2 = _best(gearing, aim, *near).shifts
        total = round(x2 + gearing.side * x1, 2)
    firsts = steps(-LARGEST_SHIFT, LARGEST_SHIFT, 0.001)
    seconds = 0 * firsts if total is None else np.round(total - gearing.side * firsts, 12)
    return _best(gearing, aim, firsts, seconds)


def wear(gearing: Gearing, aim: Aim, found: Indices) -> tuple[Array, Array]:
    """The two values that an aim of equality compares."""
    meshings = gearing.teeth[0] / gearing.teeth[1] if aim == "equal-wear" else 1
    return found.sliding[0], found.sliding[1] * meshings


def allowed_box(gearing: Gearing, least_ratio: float) -> tuple[complex, complex]:
    """Two corners x₁ + i·x₂ that hold the contour, to 0.05."""
    x1, x2 = _coarse_grid()
    margins = indices(gearing, x1, x2).margin(least_ratio)
    # A narrow contour may slip between the points, and then lies beside the best of them.
    allowed = (x1 + 1j * x2)[margins >= min(margins.max(), 0)]
    low = complex(allowed.real.min(), allowed.imag.min())
    return low, complex(allowed.real.max(), allowed.imag.max())


def steps(low: float, high: float, step: float) -> Array:
    return np.round(np.arange(round(low / step), round(high / step) + 1) * step, 6)


def _coarse_grid() -> tuple[Array, Array]:
    x1, x2 = np.meshgrid(*[steps(-LARGEST_SHIFT, LARGEST_SHIFT, 0.05)] * 2)
    return x1, x2


def _best(gearing: Gearing, aim: Aim, x1: Array, x2: Array) -> Choice:
    inside = (abs(x1) <= LARGEST_SHIFT) & (abs(x2) <= LARGEST_SHIFT)
    x1, x2 = (x[inside] if inside.any() else x.ravel() for x in (x1, x2))
    found = indices(gearing, x1, x2)
    least_ratio = next((ratio for ratio in _CONTACT_RATIOS if found.margin(ratio).max() > 0), None)
    if least_ratio is None:
        cost = -found.margin(1)
    else:
        cost = np.where(found.margin(least_ratio) > 0, _cost(gearing, aim, found), np.inf)
    best = np.argmin(cost)
    return Choice((float(x1[best]), float(x2[best])), least_ratio)


def _cost(gearing: Gearing, aim: Aim, found: Indices) -> Array:
    match aim:
        case "contact-ratio":
            sliding = np.maximum(*found.sliding)
            return np.where(sliding <= MOST_SLIDING, -found.contact_ratio, sliding)
        case "strength":
            return found.pressure
    # The larger of two is least where they are equal, if the contour lets them be.
    return np.maximum(*wear(gearing, aim, found))


def _of_wheels(gearing: Gearing, x1: Array, x2: Array) -> Indices:
    cutter, side, (z1, z2) = gearing.cutter, gearing.side, gearing.teeth
    alpha, r1, r2 = cutter.transverse_angle, gearing.radius(0), gearing.radius(1)
    total, reference = x2 + side * x1, r2 + side * r1
    angle = _arcinv(_inv(alpha) + 2 * total * math.tan(cutter.angle) / (z2 + side * z1))
    distance = reference * math.cos(alpha) / np.cos(angle)
    shortening = total - (distance - reference) if side > 0 else 0 * total
    tip1 = r1 + cutter.addendum + x1 - shortening
    tip2 = r2 + x2 + side * (cutter.addendum - shortening - gearing.ring_shortening)
    angle1, angle2 = np.arccos(r1 * math.cos(alpha) / tip1), np.arccos(r2 * math.cos(alpha) / tip2)
    line, top1, top2 = distance * np.sin(angle), tip1 * np.sin(angle1), tip2 * np.sin(angle2)
    low1, low2 = side * (line - top2), line - side * top1

    thickness = [_tip_thickness(gearing, 0, x1, tip1), _tip_thickness(gearing, 1, x2, tip2)]
    margins = _cutting_margins(gearing, 0, x1, low1)
    margins["tip", 1], margins["tip", 2] = (each - THINNEST_TIP for each in thickness)
    if side > 0:
        margins |= _cutting_margins(gearing, 1, x2, low2)
    else:
        turn1 = np.arccos((tip2**2 - tip1**2 - distance**2) / (2 * distance * tip1))
        turn2 = np.arccos((tip2**2 - tip1**2 + distance**2) / (2 * distance * tip2))
        ahead = (turn1 + _inv(angle1) - _inv(angle)) * z1 / z2 + _inv(angle) - _inv(angle2)
        margins["tips_clash", 0] = (ahead - turn2) * tip2

    pitch = _base_pitch(gearing)
    pressures = [1 / rho + side / (line - side * rho) for rho in (top1 - pitch, low1 + pitch)]
    sliding = abs(1 - top2 * z1 / (low1 * z2)), abs(1 - top1 * z2 / (low2 * z1))
    return Indices((top1 - low1) / pitch, sliding, np.maximum(*pressures), thickness, margins)


def _with_rack(gearing: Gearing, x1: Array) -> Indices:
    cutter, radius, pitch = gearing.cutter, gearing.radius(0), _base_pitch(gearing)
    alpha, tip = cutter.transverse_angle, radius + cutter.addendum + x1
    middle = radius * math.sin(alpha)
    top = np.sqrt(tip**2 - (radius * math.cos(alpha)) ** 2)
    low = middle - (cutter.addendum - x1) / math.sin(alpha)
    thickness = _tip_thickness(gearing, 0, x1, tip)
    margins = _cutting_margins(gearing, 0, x1, low)
    # The rack's tips follow the path of the cutter's, so they cannot reach the fillets.
    del margins["interference", 1]
    margins["tip", 1] = thickness - THINNEST_TIP
    sliding = abs(1 - middle / low), abs(1 - top / middle)
    return Indices((top - low) / pitch, sliding, 1 / (top - pitch), [thickness], margins)


def _cutting_margins(
    gearing: Gearing, wheel: int, shift: Array, lowest: Array
) -> dict[tuple[Limit, int], Array]:
    sine = math.sin(gearing.cutter.transverse_angle)
    least = gearing.cutter.flank_depth - gearing.radius(wheel) * sine**2
    involute_starts = np.maximum((shift - least) / sine, 0)
    return {
        ("undercut", wheel + 1): shift - least,
        ("interference", wheel + 1): lowest - involute_starts,
    }


def _tip_thickness(gearing: Gearing, wheel: int, shift: Array, tip: Array) -> Array:
    """The thickness of a tip in the normal section."""
    cutter, radius, teeth = gearing.cutter, gearing.radius(wheel), gearing.teeth[wheel]
    alpha, side = cutter.transverse_angle, gearing.side if wheel else 1
    unwound = _inv(np.arccos(radius * math.cos(alpha) / tip)) - _inv(alpha)
    half_angle = math.pi / 2 / teeth + side * (2 * shift * math.tan(cutter.angle) / teeth - unwound)
    thickness: Array = 2 * tip * half_angle / np.hypot(1, tip / radius * math.tan(cutter.helix))
    return thickness


def _base_pitch(gearing: Gearing) -> float:
    return math.pi * gearing.cutter.stretch * math.cos(gearing.cutter.transverse_angle)


def _inv(angle: Array | float) -> Array:
    return np.asarray(np.tan(angle) - angle)


def _arcinv(involute: Array) -> Array:
    """The angle that has this involute, by Newton's method, from above the root, where it cannot
    overshoot.
    """
    involute = np.where(involute > 1e-6, involute, np.nan)
    angle: Array = np.minimum(np.cbrt(3 * involute), np.arctan(involute + math.pi / 2))
    for _round in range(5):
        angle = angle - (_inv(angle) - involute) / np.tan(angle) ** 2
    return angle
