"""Attaching an Assur group to links whose motion is known."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mechnote.mechanisms.linkages.solver import dyads
from mechnote.mechanisms.linkages.solver.bodies import Body, Pose
from mechnote.mechanisms.linkages.solver.chain import Chain, Group, Joint, Slide
from mechnote.mechanisms.linkages.solver.dyads import Basis, Branch, Reals, Vectors, cross


class Closure(NamedTuple):
    """A group's geometry, leg by leg."""

    meeting: Vectors
    starts: Sequence[Vectors]
    """The points whose motion is known."""
    directions: Sequence[Vectors]
    """The velocity that a unit rate of the leg gives the meeting point."""
    scale: float | None = None
    """The length that the margin is measured against, if not the legs' own."""
    least: Reals | float = 0
    """The margin of a relief that can take over."""

    @property
    def margin(self) -> Reals:
        """From 0, singular or not assembled, to 1. It is the sine of the transmission angle."""
        first, second = self.directions
        with np.errstate(all="ignore"):
            sine = abs(cross(first, second)) / (self.scale or abs(first * second))
        return np.asarray(np.fmax(sine, self.least))


def attach(chain: Chain, group: Group, bodies: dict[int, Body], branch: Branch) -> Closure:
    """Add a group's two bodies. The derivatives are the plans' vector equations, solved exactly."""
    one, other = bodies[group.first.base], bodies[group.second.base]
    assemble = _assemble_on_slide if group.inner.slides else _assemble_on_hinge
    closure, poses = assemble(chain, group, branch, one.pose, other.pose)
    (start, end), (first, second) = closure.starts, closure.directions
    basis = Basis(first, second)

    velocities, carried = zip(one.rates_at(start), other.rates_at(end), strict=True)
    rates = basis.resolve(velocities[1] - velocities[0])
    omegas = _of_links(group, rates, one.omega, other.omega)
    relative = rates[0] * first, rates[1] * second

    # The normal acceleration of a turning leg, or the Coriolis acceleration of a sliding one.
    known = [
        carried[side] + relative[side] * omegas[side] * (2j if leg.slides else 1j)
        for side, leg in enumerate(group.legs)
    ]
    gains = basis.resolve(known[1] - known[0])
    epsilons = _of_links(group, gains, one.epsilon, other.epsilon)

    met = velocities[1] + relative[1], known[1] + gains[1] * second
    held = (velocities[0], carried[0]) if group.inner.slides else met
    at = closure.meeting
    bodies[group.first.link] = Body(poses[0], at, held[0], held[1], omegas[0], epsilons[0])
    bodies[group.second.link] = Body(poses[1], at, met[0], met[1], omegas[1], epsilons[1])
    return closure


def _of_links(group: Group, rates: Sequence[Reals], *bases: Reals) -> tuple[Reals, Reals]:
    """The links' angular rates: two links in a sliding pair turn as one."""
    second = bases[1] if group.second.slides else rates[1]
    if group.inner.slides:
        return second, second
    return bases[0] if group.first.slides else rates[0], second


def _hinge(chain: Chain, joint: Joint, base: Pose) -> Vectors:
    return base.place(chain.links[joint.base].points[joint.pair.point])


def _assemble_on_hinge(
    chain: Chain, group: Group, branch: Branch, *bases: Pose
) -> tuple[Closure, Sequence[Pose]]:
    """RRR, RRP and PRP: the inner hinge lies on a circle or a line of each base."""
    circles: list[tuple[Vectors, float]] = []
    lines: list[tuple[Vectors, Vectors]] = []
    for leg, base in zip(group.legs, bases, strict=True):
        points = chain.links[leg.link].points
        if isinstance(leg.pair, Slide):
            origin, direction, _twist = chain.track(leg.pair, leg.link, points[group.meeting])
            lines.append((base.place(origin), base.turn * direction))
        else:
            radius = abs(points[group.meeting] - points[leg.pair.point])
            circles.append((_hinge(chain, leg, base), radius))
    match group.type:
        case "RRR":
            meeting = dyads.rrr(*circles[0], *circles[1], branch)
        case "RRP":
            meeting = dyads.rrp(*circles[0], *lines[0], branch)
        case _:
            meeting = dyads.prp(*lines[0], *lines[1])
    poses, starts, directions = [], [], []
    for side, leg in enumerate(group.legs):
        points = chain.links[leg.link].points
        if isinstance(leg.pair, Slide):
            turn = bases[side].turn * chain.track(leg.pair, leg.link, 0)[2]
            poses.append(Pose.holding(points[group.meeting], meeting, turn))
            starts.append(meeting)
            directions.append(lines[side - len(circles)][1])
        else:
            hinge, local = circles[side][0], points[leg.pair.point]
            arm = meeting - hinge
            poses.append(Pose.holding(local, hinge, arm / (points[group.meeting] - local)))
            starts.append(hinge)
            directions.append(arm * 1j)
    return Closure(meeting, starts, directions), poses


def _assemble_on_slide(
    chain: Chain, group: Group, branch: Branch, *bases: Pose
) -> tuple[Closure, Sequence[Pose]]:
    """RPR and RPP: the first link's hinge runs along a line of the second link."""
    first, inner, second = group.joints
    assert isinstance(inner.pair, Slide)
    pin, local = _hinge(chain, first, bases[0]), chain.links[first.link].points[group.meeting]
    start, slot, twist = chain.track(inner.pair, first.link, local)
    if isinstance(second.pair, Slide):
        origin, direction, yoke_twist = chain.track(second.pair, second.link, start)
        turn, guide = bases[1].turn * yoke_twist, bases[1].turn * direction
        pose = Pose.holding(start, dyads.rpp(pin, turn * slot, bases[1].place(origin), guide), turn)
        closure = Closure(pin, (pin, pin), (turn * -slot, guide))
    else:
        pivot = _hinge(chain, second, bases[1])
        centre = chain.links[second.link].points[second.pair.point]
        turn = dyads.rpr(pin, pivot, ((start - centre) / slot).imag, branch) / slot
        pose = Pose.holding(centre, pivot, turn)
        closure = Closure(pin, (pin, pivot), (turn * -slot, 1j * (pin - pivot)), chain.size)
    return closure, [Pose.holding(local, pin, turn * twist), pose]


def relieve(
    chain: Chain, relief: Group, bodies: dict[int, Body], last: Closure
) -> tuple[Closure, NDArray[np.bool_]]:
    """Move the bar by whichever slider is better placed, and both sliders with the bar.

    Gives the last group's closure, and the positions in which the relief works.
    """
    number = relief.first.link
    own = bodies[number]
    spare = attach(chain, relief, bodies, relief.branch).margin
    relieved = spare > last.margin
    other = bodies[number]
    pose = Pose(*(np.where(relieved, *pair) for pair in zip(other.pose, own.pose, strict=True)))
    rest = (np.where(relieved, *pair) for pair in zip(other[1:], own[1:], strict=True))
    bar = bodies[number] = Body(pose, *rest)
    for group in (chain.groups[-1], relief):
        slider, hinge = group.second.link, pose.place(chain.links[number].points[group.meeting])
        local = chain.links[slider].points[group.meeting]
        bodies[slider] = bodies[slider]._replace(
            pose=Pose.holding(local, hinge, bodies[slider].pose.turn),
            at=hinge,
            velocity=bar.velocity_at(hinge),
            acceleration=bar.acceleration_at(hinge),
        )
    return last._replace(least=spare), relieved
