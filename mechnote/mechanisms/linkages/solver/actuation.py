"""A chain that is driven by a slider or a cylinder, and solved from a link at the frame."""

import math
from dataclasses import replace

import numpy as np

from mechnote.mechanisms.linkages.solver.chain import Chain
from mechnote.mechanisms.linkages.solver.dyads import Reals
from mechnote.mechanisms.linkages.solver.motion import SINGULAR, Motion, move

_PROBES = 1440
_ZOOMS, _PARTS = 7, 128


def actuated(chain: Chain) -> Chain:
    """The chain with its first link turning as its actuator makes it."""
    omega, epsilon = _rates(move(chain))
    driver = replace(chain.lead, omega=omega.item(), epsilon=epsilon.item())
    return replace(chain, drivers=[driver])


def push(chain: Chain, turns: Reals) -> Motion:
    """The motion in several positions, with the actuator's speed and acceleration in each."""
    omega, epsilon = _rates(move(chain, turns))
    return move(chain, turns, [omega], [epsilon])


def leverage(analogues: Motion) -> Reals:
    """The actuator's travel in a radian, over the chain's size. At zero it cannot drive."""
    chain = analogues.chain
    assert chain.actuator
    return analogues.coordinate(chain.actuator.slide)[1] / chain.size


def reach(chain: Chain) -> tuple[float, float]:
    """The turns between which the actuator drives: its ends, or else the dead positions."""
    assert chain.actuator
    slide, ends = chain.actuator.slide, chain.actuator.ends
    way = np.sign(leverage(move(chain)))

    def drives(turns: Reals) -> Reals:
        motion = move(chain, turns)
        travel = motion.coordinate(slide)[0]
        slack = 1e-12 * chain.size
        inside = ends is None or (travel >= ends[0] - slack) & (travel <= ends[1] + slack)
        return np.asarray((way * leverage(motion) > 0) & (motion.margin > SINGULAR) & inside)

    # Both ways at once, in few passes: a pass over many turns costs little more than over one.
    turns, ways = np.outer([-1, 1], np.linspace(0, math.tau, _PROBES + 1)), [0, 1]
    for _zoom in range(_ZOOMS + 1):
        driving = drives(turns.ravel()).reshape(turns.shape)
        driving[:, -1] = False
        first = driving.argmin(axis=1)
        good, bad = turns[ways, np.maximum(first - 1, 0)], turns[ways, first]
        turns = np.linspace(good, bad, _PARTS + 1, axis=1)
    return float(good[0]), float(good[1])


def turn_to(chain: Chain, travel: float) -> float | tuple[float, float]:
    """The turn at which the actuator is at `travel`, or else the travels that it can reach."""
    assert chain.actuator
    slide, turns = chain.actuator.slide, np.linspace(*reach(chain), _PROBES + 1)
    for _zoom in range(3):
        travels = move(chain, turns).coordinate(slide)[0]
        order = travels.argsort()
        low, high, slack = travels.min(), travels.max(), 1e-8 * chain.size
        if not low - slack <= travel <= high + slack:
            return float(low), float(high)
        turn = float(np.interp(travel, travels[order], turns[order]))
        step = turns[1] - turns[0]
        turns = np.linspace(max(turn - step, turns[0]), min(turn + step, turns[-1]), 65)
    return turn


def _rates(analogues: Motion) -> tuple[Reals, Reals]:
    actuator = analogues.chain.actuator
    assert actuator
    _travel, slope, bend = analogues.coordinate(actuator.slide)
    omega = actuator.speed / slope
    return omega, (actuator.acceleration - bend * omega**2) / slope
