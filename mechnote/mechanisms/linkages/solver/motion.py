"""Positions of all links and their exact first and second derivatives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mechnote.mechanisms.linkages.solver.bodies import AT_REST, Body, Pose
from mechnote.mechanisms.linkages.solver.chain import (
    FRAME,
    Abscissa,
    Chain,
    Coordinate,
    Group,
    Slide,
)
from mechnote.mechanisms.linkages.solver.dyads import Branch, Reals, Vectors, dot
from mechnote.mechanisms.linkages.solver.groups import Closure, attach, relieve

SINGULAR = 1e-3
"""A group with a smaller margin (0.06° from a straight line) has no definite motion."""

BESIDE_FLAT = 2e-4
"""The rates at a change point are 0/0, so it is solved this far to one side, in radians."""
_NEAR_FLAT = 0.1


@dataclass(frozen=True)
class Motion:
    """Whatever it gives has a value for each position."""

    chain: Chain
    _turns: Reals
    _bodies: dict[int, Body]
    _closures: Sequence[Closure]
    relieved: NDArray[np.bool_] | None = None
    """Where the chain's relief works in place of its last group."""

    @cached_property
    def bodies(self) -> dict[int, Body]:
        return {
            number: Body(Pose(*map(self._spread, body.pose)), *map(self._spread, body[1:]))
            for number, body in self._bodies.items()
        }

    @cached_property
    def closures(self) -> dict[Group, Closure]:
        return {
            group: closure._replace(
                meeting=self._spread(closure.meeting),
                starts=[*map(self._spread, closure.starts)],
                directions=[*map(self._spread, closure.directions)],
            )
            for group, closure in zip(self.chain.groups, self._closures, strict=True)
        }

    @cached_property
    def margin(self) -> Reals:
        """The least of the groups' margins, and 0 where a slider is past its stop."""
        margin: Reals = np.ones(self._turns.shape)
        for group, closure in zip(self.chain.groups, self._closures, strict=True):
            margin = np.minimum(margin, _passable(group, closure.margin, self._turns))
        for slide in self.chain.slides:
            if slide.reach is not None:
                with np.errstate(all="ignore"):
                    margin = np.where(self.coordinate(slide)[0] > slide.reach, 0, margin)
        return margin

    def place(self, point: str) -> Vectors:
        link = self.chain.carriers[point]
        return self._spread(self._bodies[link].pose.place(self.chain.links[link].points[point]))

    def point(self, point: str) -> tuple[Vectors, Vectors, Vectors]:
        """Its place, velocity and acceleration."""
        link = self.chain.carriers[point]
        body = self._bodies[link]
        if self.chain.solved_at.get(link) == point and not self.chain.relief:
            at, velocity, acceleration = body.at, body.velocity, body.acceleration
            return self._spread(at), self._spread(velocity), self._spread(acceleration)
        at = self.place(point)
        return at, *body.rates_at(at)

    def direction(self, slide: Slide) -> Vectors:
        return self.bodies[slide.guide].pose.turn * slide.direction

    def coordinate(self, of: Coordinate) -> tuple[Reals, Reals, Reals]:
        """A coordinate and its two derivatives, in millimetres or radians."""
        if isinstance(of, int):
            body = self.bodies[of]
            return np.angle(body.pose.turn), body.omega, body.epsilon
        at, velocity, acceleration = self.point(of.point)
        if isinstance(of, Abscissa):
            return at.real, velocity.real, acceleration.real
        guide, direction = self.bodies[of.guide], self.direction(of)
        return (
            dot(direction, at - guide.pose.place(of.origin)),
            dot(direction, velocity - guide.velocity_at(at)),
            dot(direction, acceleration - guide.acceleration_at(at)),
        )

    def _spread(self, value: Any) -> NDArray[Any]:
        """A single number is repeated for all positions."""
        shape = self._turns.shape
        return np.asarray(value) if value.shape == shape else np.full(shape, value)


def move(
    chain: Chain,
    turn: ArrayLike = (0.0,),
    omegas: Sequence[float | Reals] | None = None,
    epsilons: Sequence[float | Reals] | None = None,
) -> Motion:
    """The chain when its leading driver has turned by `turn` from the reported position.

    Without the drivers' speeds, the derivatives are the analogues of velocity and acceleration.
    """
    angles = np.asarray(turn, dtype=float)
    for flat in chain.change_points:
        past = _past(angles, flat)
        angles = np.where(abs(past) < BESIDE_FLAT, angles - past + BESIDE_FLAT, angles)
    bodies = {FRAME: AT_REST}
    for index, driver in enumerate(chain.drivers):
        pivot = AT_REST.pose.place(chain.links[FRAME].points[driver.pivot])
        axis = np.exp(angles * (1j * chain.shares[index]) + 1j * driver.angle)
        pose = Pose.holding(chain.links[driver.link].points[driver.pivot], pivot, axis)
        omega, epsilon = (omegas or chain.shares)[index], epsilons[index] if epsilons else 0
        bodies[driver.link] = Body.pivoted(pose, pivot, omega, epsilon)
    relieved = None
    with np.errstate(all="ignore"):
        closures = [attach(chain, group, bodies, _branch(group, angles)) for group in chain.groups]
        if chain.relief:
            closures[-1], relieved = relieve(chain, chain.relief, bodies, closures[-1])
    return Motion(chain, angles, bodies, closures, relieved)


def run(chain: Chain, turn: ArrayLike = (0.0,), *, steady: bool = False) -> Motion:
    """The motion at the drivers' own speeds and, unless `steady`, accelerations."""
    epsilons = None if steady else [driver.epsilon for driver in chain.drivers]
    return move(chain, turn, [driver.omega for driver in chain.drivers], epsilons)


def _past(angles: Reals, flat: float) -> Reals:
    return np.asarray((angles - flat + math.pi) % math.tau - math.pi)


def _branch(group: Group, angles: Reals) -> Branch:
    """A group's branch, which changes at each change point from the reported position on."""
    passed = sum((angles - flat) // math.tau - -flat // math.tau for flat in group.change_points)
    return group.branch * (1 - 2 * (passed % 2))


def _passable(group: Group, margin: Reals, angles: Reals) -> Reals:
    """A change point does not stop the chain."""
    for flat in group.change_points:
        margin = np.where((abs(_past(angles, flat)) < _NEAR_FLAT) & (margin > 0), 1, margin)
    return margin
