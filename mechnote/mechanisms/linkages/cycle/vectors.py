"""The velocities, accelerations and forces that are drawn on a moving linkage."""

from collections.abc import Iterator

import numpy as np

from mechnote.mechanisms.cycle import Vector
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.cycle.sweep import Sweep
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M
from mechnote.mechanisms.linkages.steps.statics import BALANCING_FORCE, reaction_symbol
from mechnote.units import M_S, M_S2, N


def vectors(sweep: Sweep, scale: float) -> Iterator[Vector]:
    """`scale` is the linkage's millimetres in one of the picture's."""
    chain, motion = sweep.chain, sweep.motion
    corners = {name for link in chain.links for name in link.corners}
    for name in chain.moving_points:
        at, velocity, acceleration = motion.point(name)
        if name in corners:  # A centre of mass would only crowd them.
            yield Vector(symbols.velocity(name), M_S, at / scale, velocity / MM_IN_M)
        yield Vector(symbols.acceleration(name), M_S2, at / scale, acceleration / MM_IN_M)
    if not chain.loaded:
        return
    for load, share in sweep.reduced.shares.items():
        if load.force:
            symbol = load.arrow[0] if load.arrow else f"F_{{{load.link}}}"
            yield Vector(symbol, N, motion.place(load.point) / scale, load.force * share + 0j)
    if chain.actuator:
        slide = chain.actuator.slide
        push = sweep.forces.torques[0] * motion.direction(slide)
        yield Vector(BALANCING_FORCE[0], N, motion.place(slide.point) / scale, np.asarray(push))
    for joint in chain.joints:
        at, force = motion.place(joint.pair.point), sweep.forces.reactions[joint].force
        yield Vector(reaction_symbol(joint), N, at / scale, force)
