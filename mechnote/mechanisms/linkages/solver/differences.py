"""Velocities and accelerations from neighbouring positions alone, to check the formulas."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mechnote.mechanisms.linkages.solver.chain import Chain, Coordinate
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M
from mechnote.mechanisms.linkages.solver.motion import Motion, move

_PLACES = np.arange(-2, 3)
_WEIGHTS = np.array([[1, -8, 0, 8, -1], [-1, 16, -30, 16, -1]]) / 12
_STEP, _LEAST_STEP = 0.002, 1e-7


class Estimate(NamedTuple):
    value: float
    noise: float


class Differences:
    """Five-point differences about the reported position, in SI units."""

    def __init__(self, chain: Chain) -> None:
        self._chain = chain
        # The nearest singular position is about the square of the margin away.
        self._margin = _least_margin(move(chain))
        self._step = min(_STEP, self._margin**2 / 100)
        self._along = move(chain, self._step * _PLACES)
        # It is nearer where a link is very short beside the driver.
        while _least_margin(self._along) < 0.97 * self._margin and self._step > _LEAST_STEP:
            self._step /= 4
            self._along = move(chain, self._step * _PLACES)
        self._partial = [
            (driver.epsilon, move(alone(chain, index), self._step * _PLACES))
            for index, driver in enumerate(chain.drivers)
            if driver.epsilon
        ]

    def rates(self, of: Coordinate) -> tuple[Estimate, Estimate]:
        omega = self._chain.lead.omega
        size = 1 if isinstance(of, int) else self._chain.size / MM_IN_M
        round_off = 1e-12 / self._margin / self._step
        slope, bend = self._derivatives(self._along, of)
        gain = sum(epsilon * self._derivatives(motion, of)[0] for epsilon, motion in self._partial)
        gain_size = omega**2 + sum(abs(epsilon) for epsilon, _motion in self._partial)
        return (
            Estimate(slope * omega, (1e-7 + round_off) * size * abs(omega)),
            Estimate(bend * omega**2 + gain, (1e-6 + round_off / self._step) * size * gain_size),
        )

    def _derivatives(self, motion: Motion, of: Coordinate) -> tuple[float, float]:
        values = motion.coordinate(of)[0]
        slope, bend = _WEIGHTS @ (np.unwrap(values) if isinstance(of, int) else values / MM_IN_M)
        return slope / self._step, bend / self._step**2


def _least_margin(motion: Motion) -> float:
    return min(float(closure.margin.min()) for closure in motion.closures.values())


def alone(chain: Chain, index: int) -> Chain:
    """The chain with one driver turning at unit speed and the others held."""
    drivers = [
        replace(driver, omega=float(place == index), epsilon=0)
        for place, driver in enumerate(chain.drivers)
    ]
    return replace(chain, drivers=drivers)
