"""The machine reduced to its driver, and its motion over a steady cycle."""

import math
from dataclasses import dataclass

import numpy as np

from mechnote.mechanisms.linkages.solver.cycle import Cycle
from mechnote.mechanisms.linkages.solver.dyads import Reals, dot
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M


@dataclass(frozen=True)
class Reduced:
    """On the cycle's grid. Moments are counter-clockwise, whichever way the driver turns."""

    step: float
    moment: Reals
    """Of the given loads and the weights."""
    inertia: Reals
    inertia_slope: Reals

    @property
    def work(self) -> Reals:
        return _integral(self.moment, self.step)

    @property
    def driving_moment(self) -> float:
        """The constant moment whose work over a turn cancels that of the loads."""
        return float(-self.work[-1] / math.copysign(math.tau, self.step))

    @property
    def energy(self) -> Reals:
        """The kinetic energy gained since the start of the cycle."""
        return _integral(self.moment + self.driving_moment, self.step)

    def tangent_points(self, fastest: float, slowest: float) -> tuple[int, int]:
        """Where Wittenbauer's lines touch the energy–inertia curve, from above and from below."""
        energy = self.energy
        above, below = (energy - self.inertia * omega**2 / 2 for omega in (fastest, slowest))
        return int(above.argmax()), int(below.argmin())

    def speeds(self, flywheel: float, mean: float) -> Reals:
        """Integrate J·ε + J′·ω²/2 = M, from the speed that makes the extremes average `mean`.

        The equation is linear in ω², so the trapezoidal rule is a running product and sum.
        """
        inertia = self.inertia + flywheel
        decay = self.step / 2 * self.inertia_slope / inertia
        push = self.step * (self.moment + self.driving_moment) / inertia
        free = np.cumprod(np.append(1, (1 - decay[:-1]) / (1 + decay[1:])))
        forced = free * np.cumsum(np.append(0, (push[:-1] + push[1:]) / (1 + decay[1:])) / free)
        start = mean**2
        for _shot in range(12):
            omega = np.sqrt(np.fmax(start * free + forced, 0))
            start += mean**2 - ((omega.max() + omega.min()) / 2) ** 2
        return np.asarray(omega)

    def fluctuation(self, flywheel: float, mean: float) -> float:
        return float(np.ptp(self.speeds(flywheel, mean)) / mean)

    def flywheel_by_trial(self, guess: float, mean: float, fluctuation: float) -> float:
        """The flywheel with which the integrated motion has the given fluctuation."""
        own = float(self.inertia.mean())
        for _trial in range(3):
            guess = (guess + own) * self.fluctuation(guess, mean) / fluctuation - own
        return guess


def reduce_to_driver(cycle: Cycle) -> Reduced:
    """Equal power gives the reduced moment, and equal kinetic energy the reduced inertia."""
    motion, shares = cycle.analogues, cycle.load_shares(cycle.analogues)
    moment, inertia, slope = np.zeros((3, len(cycle.turns)))
    for number, link in enumerate(cycle.chain.links):
        body, share = motion.bodies[number], shares.get(number, 1.0)
        moment += link.torque * share * body.omega
        inertia += link.inertia * body.omega**2
        slope += 2 * link.inertia * body.omega * body.epsilon
        if link.mass or link.force:
            _at, velocity, acceleration = (vector / MM_IN_M for vector in motion.point(link.centre))
            moment += dot(link.force * share - 1j * link.mass * cycle.chain.gravity, velocity)
            inertia += link.mass * dot(velocity, velocity)
            slope += 2 * link.mass * dot(velocity, acceleration)
    return Reduced(float(cycle.turns[1] - cycle.turns[0]), moment, inertia, slope)


def _integral(values: Reals, step: float) -> Reals:
    return np.append(0, np.cumsum(values[:-1] + values[1:]) * step / 2)
