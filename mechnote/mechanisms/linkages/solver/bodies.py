"""A rigid link in an array of positions.

What is the same in all positions is held as a single number, which spares most of the work
wherever the frame or a driver takes part.
"""

from typing import NamedTuple, cast

import numpy as np

from mechnote.mechanisms.linkages.solver.dyads import Reals, Vectors

_ZERO, _NIL = cast(Reals, np.float64()), cast(Vectors, np.complex128())


class Pose(NamedTuple):
    """A link's own axes."""

    origin: Vectors
    turn: Vectors

    @classmethod
    def holding(cls, local: complex, at: Vectors, turn: Vectors) -> "Pose":
        return cls(at - turn * local if local else at, turn)

    def place(self, local: complex) -> Vectors:
        return self.origin + self.turn * local if local else self.origin


class Body(NamedTuple):
    """A link's pose and rates, with the velocity and acceleration of its point at `at`."""

    pose: Pose
    at: Vectors
    velocity: Vectors
    acceleration: Vectors
    omega: Reals
    epsilon: Reals

    @classmethod
    def pivoted(
        cls, pose: Pose, pivot: Vectors, omega: float | Reals, epsilon: float | Reals
    ) -> "Body":
        return cls(pose, pivot, _NIL, _NIL, _ZERO + omega, _ZERO + epsilon)

    def velocity_at(self, point: Vectors) -> Vectors:
        return self.velocity + 1j * self.omega * (point - self.at)

    def rates_at(self, point: Vectors) -> tuple[Vectors, Vectors]:
        """The point's velocity and acceleration."""
        arm = point - self.at
        gain = (1j * self.epsilon - self.omega * self.omega) * arm
        return self.velocity + 1j * self.omega * arm, self.acceleration + gain

    def acceleration_at(self, point: Vectors) -> Vectors:
        return self.rates_at(point)[1]


AT_REST = Body(Pose(_NIL, _NIL + 1), _NIL, _NIL, _NIL, _ZERO, _ZERO)
