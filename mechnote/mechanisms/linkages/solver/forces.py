"""Kinetostatics for arrays of positions: the reactions, from the last group back to the drivers.

Each group's inner reaction comes first, from the one equation of each link that its outer
reaction does not enter. The note's steps go the other way, as the textbook does.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mechnote.mechanisms.linkages.solver.chain import Group, Joint, Slide
from mechnote.mechanisms.linkages.solver.dyads import Basis, Reals, Vectors, cross, dot
from mechnote.mechanisms.linkages.solver.laws import Load
from mechnote.mechanisms.linkages.solver.motion import Motion

MM_IN_M = 1000

Shares = Mapping[Load, Reals]
"""The given loads, each with the share of it that acts in each position."""


@dataclass(frozen=True)
class Wrench:
    force: Vectors
    moment: Reals
    """About the origin, in N·mm."""

    def __add__(self, other: "Wrench") -> "Wrench":
        return Wrench(self.force + other.force, self.moment + other.moment)

    def __neg__(self) -> "Wrench":
        return Wrench(-self.force, -self.moment)

    def about(self, point: Vectors | complex) -> Reals:
        return self.moment - cross(np.asarray(point), self.force)


class Forces(NamedTuple):
    reactions: dict[Joint, Wrench]
    """From each joint's base on its link."""
    torques: list[Reals]
    """What the motor applies to each driver, in N·m."""


def react(motion: Motion, shares: Shares) -> Forces:
    chain = motion.chain
    loads = {number: _of_mass(motion, number) for number in motion.bodies}
    for given, share in shares.items():
        force = given.force * share + 0j
        arm = motion.place(given.point) if given.force else force
        loads[given.link] += Wrench(force, given.torque * share * MM_IN_M + cross(arm, force))
    reactions: dict[Joint, Wrench] = {}
    for group in reversed(chain.groups):
        with np.errstate(all="ignore"):
            found = _react_group(motion, group, loads)
            if chain.relief and group is chain.groups[-1]:
                found = _share_out(motion, found, _react_group(motion, chain.relief, loads))
        reactions |= found
        for joint in (group.first, group.second):
            loads[joint.base] += -found[joint]
    torques: list[Reals] = []
    for driver in chain.drivers:
        load, pivot = loads[driver.link], motion.bodies[driver.link].at
        reactions[driver.joint] = -Wrench(load.force, cross(pivot, load.force))
        torques.append(-load.about(pivot) / MM_IN_M)
    return Forces(reactions, torques)


def _of_mass(motion: Motion, number: int) -> Wrench:
    """The weight and the inertia loads of a link."""
    link, body = motion.chain.links[number], motion.bodies[number]
    couple = -link.inertia * body.epsilon * MM_IN_M
    if not link.mass:
        return Wrench(np.zeros_like(body.at), couple)
    centre = body.pose.place(link.points[link.centre])
    acceleration = body.acceleration_at(centre) / MM_IN_M + 1j * motion.chain.gravity
    force = -link.mass * acceleration
    return Wrench(force, couple + cross(centre, force))


def _react_group(motion: Motion, group: Group, loads: Mapping[int, Wrench]) -> dict[Joint, Wrench]:
    def effort(joint: Joint, wrench: Wrench) -> Reals:
        """The part of a wrench that a pair cannot resist."""
        if isinstance(joint.pair, Slide):
            return dot(motion.direction(joint.pair), wrench.force)
        return wrench.about(places[joint])

    first, inner, second = group.joints
    places = {joint: motion.place(joint.pair.point) for joint in group.joints}
    at, one = places[inner], np.ones_like(places[inner])
    if isinstance(inner.pair, Slide):
        normal = 1j * motion.direction(inner.pair)
        units = Wrench(normal, cross(at, normal)), Wrench(0 * one, one.real)
    else:
        units = Wrench(one, -at.imag), Wrench(1j * one, at.real)
    # The equations of the two links are the real and imaginary parts of one.
    columns = [effort(first, unit) + 1j * effort(second, unit) for unit in units]
    given = effort(first, loads[first.link]) - 1j * effort(second, loads[second.link])
    x, y = Basis(columns[0], -columns[1]).resolve(given)
    passed = Wrench(
        x * units[0].force + y * units[1].force, x * units[0].moment + y * units[1].moment
    )
    return {
        first: passed + -loads[first.link],
        inner: passed,
        second: -(passed + loads[second.link]),
    }


def _share_out(
    motion: Motion, own: dict[Joint, Wrench], spare: dict[Joint, Wrench]
) -> dict[Joint, Wrench]:
    """The slider that is better placed takes all of the load."""
    assert motion.relieved is not None
    idle = Wrench(np.zeros(1, complex), np.zeros(1))
    return {
        joint: Wrench(
            np.where(motion.relieved, spare.get(joint, idle).force, own.get(joint, idle).force),
            np.where(motion.relieved, spare.get(joint, idle).moment, own.get(joint, idle).moment),
        )
        for joint in own | spare
    }
