"""A run from a given speed under a motor's torque curve, with its time."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mechnote.mechanisms.linkages.solver.dyads import Reals
from mechnote.mechanisms.linkages.solver.reduction import Reduced

Motor = Callable[[float], float]
"""The driving torque on the driver's shaft at its speed."""

_MERGED = 24


class Interval(NamedTuple):
    """Over it, ω₁²·after = ω₀²·before + gain + width·M, with M the motor's torque."""

    width: float
    before: float
    after: float
    gain: float


@dataclass(frozen=True)
class Run:
    """Unsteady running from position 0, over a cycle's grid again and again."""

    angles: Reals
    speeds: Reals

    @property
    def stalled(self) -> bool:
        return not self.speeds[-1]

    @cached_property
    def times(self) -> Reals:
        mean_speeds = (self.speeds[:-1] + self.speeds[1:]) / 2
        return np.append(0, np.cumsum(np.diff(self.angles) / mean_speeds))

    def time_to(self, speed: float) -> float:
        """When this speed is first reached."""
        passed = int((self.speeds >= speed).argmax())
        around = slice(max(passed - 1, 0), passed + 1)
        return float(np.interp(speed, self.speeds[around], self.times[around]))


def by_energy(reduced: Reduced, inertia: float) -> list[Interval]:
    """The kinetic energy grows by the work."""
    half = (reduced.inertia + inertia) / 2
    return _intervals(reduced, half[:-1], half[1:], np.diff(reduced.work))


def by_acceleration(reduced: Reduced, inertia: float) -> list[Interval]:
    """The equation J·ε + J′·ω²/2 = M, averaged over each interval, for the checks."""
    widths = np.diff(reduced.angles)
    middle = Reduced(reduced.loading, reduced.angles[:-1] + widths / 2)
    whole, slope = middle.inertia + inertia, middle.inertia_slope
    moment = (reduced.moment[:-1] + 4 * middle.moment + reduced.moment[1:]) / 6
    drag = widths * slope / 4
    return _intervals(reduced, whole / 2 - drag, whole / 2 + drag, widths * moment)


def _intervals(reduced: Reduced, *columns: Reals) -> list[Interval]:
    return list(map(Interval._make, np.array([np.diff(reduced.angles), *columns]).T.tolist()))


def run(
    intervals: list[Interval], motor: Motor, speed: float, cycles: int, until: float = math.inf
) -> Run:
    """Through so many cycles, or to the end of that in which the speed reaches `until`.

    The extreme speeds lie in the first and last cycles, so those between take longer steps.
    """
    longer = [_merged(intervals[at : at + _MERGED]) for at in range(0, len(intervals), _MERGED)]
    widths, speeds = [0.0], [speed]
    for number in range(cycles):
        steps, start = longer if 0 < number < cycles - 1 else intervals, speeds[-1]
        passed = _through(steps, motor, start)
        if steps is longer and (max(passed) >= 0.999 * until or not passed[-1]):
            steps, passed = intervals, _through(intervals, motor, start)
        widths += [step.width for step in steps[: len(passed)]]
        speeds += passed
        settled = until < math.inf and passed[-1] < start * (1 + 1e-6)
        if settled or not passed[-1] or max(passed) >= until:
            break
    return Run(np.cumsum(widths), np.array(speeds))


def _merged(intervals: list[Interval]) -> Interval:
    widths, befores, afters, gains = zip(*intervals, strict=True)
    return Interval(sum(widths), befores[0], afters[-1], sum(gains))


def _through(intervals: list[Interval], motor: Motor, speed: float) -> list[float]:
    """The speed after each interval, up to a stall."""
    speeds = []
    for interval in intervals:
        speeds.append(speed := _next_speed(interval, motor, speed))
        if not speed:
            break
    return speeds


def _next_speed(interval: Interval, motor: Motor, speed: float) -> float:
    """The torque is taken at the mean speed, as a straight line, so a stiff motor stays stable."""
    width, before, after, gain = interval
    found = speed
    for _pass in range(2):
        mean = (speed + found) / 2
        torque, nudge = motor(mean), 1e-7 * (1 + mean)
        slope = min((motor(mean + nudge) - torque) / nudge, 0) * width / 2
        known = before * speed**2 + gain + width * torque - slope * found
        if known <= 0:
            return 0
        found = 2 * known / (math.sqrt(slope**2 + 4 * after * known) - slope)
    return found
