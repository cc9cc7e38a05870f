"""The positions of a cycle, and the motion and the forces in each as the note would find them."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mechnote.inputs import MechanismInputs
from mechnote.mechanisms.linkages.description import Description
from mechnote.mechanisms.linkages.dynamics.inputs import Dynamics
from mechnote.mechanisms.linkages.note import loaded_for, studied
from mechnote.mechanisms.linkages.solver.actuation import push
from mechnote.mechanisms.linkages.solver.chain import Chain
from mechnote.mechanisms.linkages.solver.cycle import clear_of_change_points
from mechnote.mechanisms.linkages.solver.dyads import Reals
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M, Forces, Wrench, react
from mechnote.mechanisms.linkages.solver.laws import Load
from mechnote.mechanisms.linkages.solver.loading import Loading
from mechnote.mechanisms.linkages.solver.motion import Motion, run
from mechnote.mechanisms.linkages.solver.reduction import Reduced
from mechnote.mechanisms.linkages.steps.algebra import value

_FEWEST_POSITIONS = 180
_SAME = 1e-8


@dataclass(frozen=True)
class Sweep:
    reduced: Reduced
    """On the positions of the sweep."""
    motion: Motion
    shaft_inertia: float = 0
    """All that is constant on the driver's shaft, beside the driver itself."""
    is_true: bool = False
    """The driver's speed comes from the law of motion."""

    @property
    def loading(self) -> Loading:
        return self.reduced.loading

    @property
    def chain(self) -> Chain:
        return self.loading.cycle.chain

    @property
    def given(self) -> int:
        return self.reduced.here

    @property
    def repeats(self) -> bool:
        """Whether it ends where it began, which past a change point takes two turns."""
        if self.loading.cycle.limits:
            return False
        paths = (self.motion.place(point) for point in self.chain.moving_points)
        return all(abs(path[-1] - path[0]) < 1e-3 * self.chain.size for path in paths)

    @property
    def driver_deg(self) -> Reals:
        """From the x axis. In a cycle of two turns it runs on to 720°."""
        turned = self.chain.sense * np.degrees(self.reduced.angles - self.loading.here)
        angles = np.round(self.loading.cycle.driver_deg(0) + turned, 7)
        period = round(math.degrees(self.loading.span))
        return np.asarray(angles % period if self.repeats else angles)

    @cached_property
    def forces(self) -> Forces:
        """With an actuator, its force stands in place of the torque."""
        found = self._actuated() if self.chain.actuator else self._cranked()
        if not self.chain.change_points:
            return found
        # The reactions have no limit at a change point.
        known = np.where(clear_of_change_points(self.reduced.analogues), 1, np.nan)
        known[self.given] = 1
        reactions = {j: Wrench(w.force * known, w.moment) for j, w in found.reactions.items()}
        return Forces(reactions, found.torques)

    def _cranked(self) -> Forces:
        reactions, torques = react(self.motion, self.reduced.shares)
        on_shaft = self.shaft_inertia * self.motion.bodies[self.chain.lead.link].epsilon
        return Forces(reactions, [torque + on_shaft for torque in torques])

    def _actuated(self) -> Forces:
        assert self.chain.actuator
        slide, shares = self.chain.actuator.slide, self.reduced.shares
        slope = self.reduced.analogues.coordinate(slide)[1]
        force = react(self.motion, shares).torques[0] * MM_IN_M / slope
        along = force * self.motion.direction(slide)
        # A load keeps its direction, so a cylinder's is given by its two projections.
        pushes = {
            Load(link, slide.point, way * axis): share
            for link, way in ((slide.block, 1), (slide.guide, -1))
            for axis, share in ((1, along.real), (1j, along.imag))
        }
        return Forces(react(self.motion, {**shares, **pushes}).reactions, [force])


def sweep_of(inputs: MechanismInputs, description: Description) -> Sweep:
    given = inputs if isinstance(inputs, Dynamics) else Dynamics()
    is_uniform = given.motion == "uniform" and not description.chain.lead.epsilon
    # Only the note's steps find the flywheel and what else turns with the shaft.
    shaft = None if is_uniform else studied(inputs, description).shaft
    loading = shaft.running.reduced.loading if shaft else loaded_for(description).loading
    reduced, chain = Reduced(loading, _angles(loading)), loading.cycle.chain
    inertia = value(shaft.inertia) if shaft else 0
    if shaft and shaft.running.motor:
        return Sweep(reduced, shaft.running.on(reduced).motion(), inertia, is_true=True)
    drive = push if chain.actuator else run
    return Sweep(reduced, drive(chain, loading.turns(reduced.angles)), inertia)


def _angles(loading: Loading) -> Reals:
    """Both ends, the given position, and each whole degree of the driver between them."""
    chain, span, here = loading.cycle.chain, loading.span, loading.here
    step = math.radians(1) / math.ceil(_FEWEST_POSITIONS / max(math.degrees(span), 1))
    first = (here - chain.sense * chain.lead.angle) % step
    even = np.arange(first, span, step)
    ends = [end for end in (0, span) if abs(end - here) > _SAME]
    apart = abs(even[:, None] - np.array([*ends, here])).min(axis=1) > _SAME
    return np.sort(np.concatenate([even[apart], ends, [here]]))
