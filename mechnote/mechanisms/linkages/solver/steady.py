"""Steady running under a constant driving torque, and the inertia that evens it out."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mechnote.mechanisms.linkages.solver.dyads import Reals
from mechnote.mechanisms.linkages.solver.reduction import Reduced


@dataclass(frozen=True)
class Steady:
    """Steady running by the balance of energy. Speeds are positive in the direction of rotation."""

    reduced: Reduced
    mean: float
    """Midway between the extreme speeds."""

    @cached_property
    def driving_moment(self) -> float:
        """The constant moment whose work over the cycle cancels that of the loads."""
        return float(-self.reduced.work[-1] / self.reduced.angles[-1])

    @cached_property
    def energy(self) -> Reals:
        """The kinetic energy gained since position 0."""
        return self.reduced.work + self.driving_moment * self.reduced.angles

    @cached_property
    def even(self) -> bool:
        """Whether neither the energy nor the inertia varies."""
        reduced = self.reduced
        still = np.ptp(self.energy) <= 1e-10 + 1e-9 * abs(reduced.moment).max()
        return bool(still and np.ptp(reduced.inertia) <= 1e-9 * reduced.inertia.max())

    def of_shaft(self, speed: float) -> Reals:
        """The energy gained, less what the links would hold at this speed."""
        return self.energy - self.reduced.inertia * speed**2 / 2

    def extremes(self, fluctuation: float) -> tuple[float, float]:
        return self.mean * (1 + fluctuation / 2), self.mean * (1 - fluctuation / 2)

    def touches(self, fluctuation: float) -> tuple[int, int]:
        """Where the speed is greatest and least: there Wittenbauer's lines touch the loop."""
        above, below = map(self.of_shaft, self.extremes(fluctuation))
        return int(above.argmax()), int(below.argmin())

    def inertia_for(self, fluctuation: float) -> float:
        """The constant inertia that the shaft needs beside the links'."""
        above, below = map(self.of_shaft, self.extremes(fluctuation))
        return float((above.max() - below.min()) / (fluctuation * self.mean**2))

    def fluctuation_with(self, inertia: float, most: float) -> float:
        low, high = 0.0, most
        for _halving in range(60):
            middle = (low + high) / 2
            low, high = (middle, high) if self.inertia_for(middle) > inertia else (low, middle)
        return high

    def speeds(self, inertia: float, fluctuation: float) -> Reals:
        """The driver's speeds, with the constant inertia that gives `fluctuation`."""
        whole, top = self.reduced.inertia + inertia, self.touches(fluctuation)[0]
        fastest = self.extremes(fluctuation)[0]
        doubled = 2 * (self.energy - self.energy[top]) + whole[top] * fastest**2
        return np.asarray(np.sqrt(doubled / whole))


@dataclass(frozen=True)
class Integrated:
    """The same running from the equation J·ε + J′·ω²/2 = M, with no work and no energy."""

    reduced: Reduced
    mean: float

    def speeds(self, inertia: float) -> Reals:
        """The equation is linear in ω², so the trapezoidal rule is a running product and sum."""
        reduced, widths = self.reduced, np.diff(self.reduced.angles)
        whole = reduced.inertia + inertia
        driving = -reduced.integral(reduced.moment)[-1] / reduced.angles[-1]
        decay, push = reduced.inertia_slope / whole / 2, (reduced.moment + driving) / whole
        ahead = 1 + widths * decay[1:]
        free = np.cumprod(np.append(1, (1 - widths * decay[:-1]) / ahead))
        forced = free * np.cumsum(np.append(0, widths * (push[:-1] + push[1:]) / ahead) / free)
        start = self.mean**2
        for _shot in range(12):
            speeds = np.sqrt(np.fmax(start * free + forced, 0))
            start += self.mean**2 - ((speeds.max() + speeds.min()) / 2) ** 2
        return np.asarray(speeds)

    def fluctuation(self, inertia: float) -> float:
        return float(np.ptp(self.speeds(inertia)) / self.mean)

    def inertia_by_trial(self, guess: float, fluctuation: float) -> float:
        own = float(self.reduced.inertia.mean())
        for _trial in range(3):
            guess = (guess + own) * self.fluctuation(guess) / fluctuation - own
        return guess
