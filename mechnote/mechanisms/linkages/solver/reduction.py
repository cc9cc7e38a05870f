"""The machine reduced to its driver."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from mechnote.mechanisms.linkages.solver.dyads import Reals, dot
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M, Shares
from mechnote.mechanisms.linkages.solver.loading import Loading
from mechnote.mechanisms.linkages.solver.motion import Motion

# A load that steps has a point of the grid this far on either side.
_BESIDE = 1e-7
_GAUSS = 0.5 + np.array([[-0.5], [0.5]]) / math.sqrt(3)


@dataclass(frozen=True)
class Reduced:
    """Equal power gives the reduced moment, and equal kinetic energy the reduced inertia.

    Moments and slopes are positive in the direction of motion, like the angles.
    """

    loading: Loading
    angles: Reals

    @classmethod
    def exact(cls, loading: Loading) -> "Reduced":
        """Reduce on the cycle's grid, with the reported position and both sides of every corner."""
        beside = np.concatenate([loading.corners - _BESIDE, loading.corners + _BESIDE])
        if loading.cycle.closed:
            beside %= loading.span
        extra = np.clip([*beside, loading.here], 0, loading.span)
        return cls(loading, _distinct(np.union1d(loading.repeated(loading.one_turn), extra)))

    @classmethod
    def control(cls, loading: Loading) -> "Reduced":
        """Reduce for the checks, on a grid of their own, which crowds toward the corners."""
        ends = np.unique(
            np.clip([0, *loading.corners, loading.here, loading.span], 0, loading.span)
        )
        pieces = [np.array([0, loading.here, loading.span])]
        for start, end in pairwise(ends):
            if end - start > 4 * _BESIDE:
                count = 24 + math.ceil(1.5 * (end - start) / loading.one_turn[1])
                share = (1 - np.cos(np.linspace(0, math.pi, count))) / 2
                pieces.append(start + _BESIDE + (end - start - 2 * _BESIDE) * share)
        return cls(loading, _distinct(np.unique(np.concatenate(pieces))))

    @cached_property
    def analogues(self) -> Motion:
        return self.loading.analogues(self.angles)

    @cached_property
    def shares(self) -> Shares:
        return self.loading.shares(self.angles, self.analogues)

    @cached_property
    def moment(self) -> Reals:
        """Of the given loads and the weights."""
        return _moment(self.analogues, self.shares)

    @cached_property
    def work(self) -> Reals:
        """From position 0. No interval holds a corner, so Gauss's rule loses nothing."""
        widths = np.diff(self.angles)
        inner = (self.angles[:-1] + widths * _GAUSS).ravel()
        analogues = self.loading.analogues(inner)
        moments = _moment(analogues, self.loading.shares(inner, analogues))
        return np.append(0, np.cumsum(moments.reshape(2, -1).mean(axis=0) * widths))

    @property
    def inertia(self) -> Reals:
        return self._inertia_and_slope[0]

    @property
    def inertia_slope(self) -> Reals:
        return self._inertia_and_slope[1]

    @cached_property
    def _inertia_and_slope(self) -> tuple[Reals, Reals]:
        motion = self.analogues
        inertia, slope = np.zeros((2, len(self.angles)))
        for number, link in enumerate(motion.chain.links):
            body = motion.bodies[number]
            inertia += link.inertia * body.omega**2
            slope += 2 * link.inertia * body.omega * body.epsilon
            if link.mass:
                _at, velocity, acceleration = (v / MM_IN_M for v in motion.point(link.centre))
                inertia += link.mass * dot(velocity, velocity)
                slope += 2 * link.mass * dot(velocity, acceleration)
        return inertia, slope * motion.chain.sense

    def index(self, angle: float) -> int:
        return int(abs(self.angles - angle).argmin())

    @property
    def here(self) -> int:
        return self.index(self.loading.here)

    @cached_property
    def numbered(self) -> list[int]:
        """The numbered positions of the whole cycle, with the one that closes it."""
        first = self.loading.one_turn[self.loading.cycle.every()]
        return list(dict.fromkeys(map(self.index, self.loading.repeated(first))))

    @property
    def distinct(self) -> list[int]:
        """The same without the one that only repeats position 0."""
        return self.numbered[:-1] if self.loading.cycle.closed else self.numbered

    def integral(self, values: Reals) -> Reals:
        """Integrate by trapezoids from position 0."""
        return np.append(0, np.cumsum((values[:-1] + values[1:]) * np.diff(self.angles)) / 2)


def _distinct(angles: Reals) -> Reals:
    return np.asarray(angles[np.append(True, np.diff(angles) > 1e-11)])


def _moment(analogues: Motion, shares: Shares) -> Reals:
    chain, moment = analogues.chain, np.zeros_like(analogues.margin)
    for link in chain.links:
        if link.mass:
            moment -= link.mass * chain.gravity * analogues.point(link.centre)[1].imag / MM_IN_M
    for load, share in shares.items():
        moment += load.torque * share * analogues.bodies[load.link].omega
        if load.force:
            moment += dot(load.force * share, analogues.point(load.point)[1]) / MM_IN_M
    return moment * chain.sense
