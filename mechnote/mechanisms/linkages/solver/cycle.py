"""How far the driver can turn, the output's extreme positions, and the loads along the way."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mechnote.mechanisms.linkages.solver.actuation import actuated, leverage, reach
from mechnote.mechanisms.linkages.solver.chain import Chain, Group, Hinge
from mechnote.mechanisms.linkages.solver.change_points import with_change_points
from mechnote.mechanisms.linkages.solver.dyads import Reals, cross
from mechnote.mechanisms.linkages.solver.motion import SINGULAR, Motion, move

POSITIONS = 12
# It divides into the 12 intervals of a turn and the 11 of a swing, and into their halves.
_INTERVALS = 792
# Derivatives grow without bound toward a limit, so tables and plots stop at this margin.
_WORKING_MARGIN = math.sin(math.radians(15))
_SUSPECT_MARGIN = 0.1
_ZOOMS = 6


class Extreme(NamedTuple):
    turn: float
    value: float


@dataclass(frozen=True)
class Cycle:
    """Turns are the leading driver's, in radians from the reported position."""

    chain: Chain
    limits: tuple[float, float] | None
    """Where the driver must stop, unless it makes a full turn."""
    closed: bool
    """Whether the motion repeats after one turn."""
    turns: Reals
    """A fine grid over the cycle, in the order of motion."""
    extremes: tuple[Extreme, Extreme] | None
    """The output's least and greatest values, if it has them."""

    @cached_property
    def analogues(self) -> Motion:
        return move(self.chain, self.turns)

    @cached_property
    def reported(self) -> Motion:
        """The analogues in the reported position alone."""
        return move(self.chain)

    @cached_property
    def output(self) -> Reals:
        return _output(self.analogues, self.turns)

    @property
    def working_stroke(self) -> tuple[Extreme, Extreme] | None:
        """Its start, which is position 0 of a closed cycle, and its end."""
        return _stroke(self.chain, self.extremes) if self.extremes else None

    @property
    def working_turn(self) -> float:
        """How far the driver turns during the working stroke of a closed cycle."""
        assert self.working_stroke
        start, end = self.working_stroke
        return self.chain.sense * (end.turn - start.turn) % math.tau

    @property
    def moves(self) -> bool:
        return _varies(self.chain, self.output)

    @property
    def steady(self) -> bool:
        """Whether the machine has a steady running that a flywheel could even out."""
        chain = self.chain
        return self.closed and chain.loaded and len(chain.drivers) == 1 and chain.lead.omega != 0

    @property
    def stroke_end(self) -> str:
        """The number of the second extreme position: 7′ lies between 7 and 8."""
        whole, part = divmod(self.working_turn / math.tau * POSITIONS + 1e-6, 1)
        return f"{whole:.0f}{'′' * bool(part > 2e-6)}"

    @property
    def numbered(self) -> dict[str, float]:
        """The turns of the twelve positions, and of the second extreme one among them."""
        turns = {str(n): float(turn) for n, turn in enumerate(self.turns[self.every()][:POSITIONS])}
        if self.closed and self.extremes:
            turns.setdefault(self.stroke_end, turns["0"] + self.chain.sense * self.working_turn)
        return dict(sorted(turns.items(), key=lambda item: abs(item[1] - turns["0"])))

    def every(self, parts: int = 1) -> slice:
        """The grid's points at the numbered positions, with each interval cut into `parts`."""
        intervals = POSITIONS if self.closed else POSITIONS - 1
        return slice(None, None, (len(self.turns) - 1) // (intervals * parts))

    def within(self, turn: float) -> float:
        """The same position, counted inside the grid's range."""
        low = min(self.turns[0], self.turns[-1])
        return float(low + (turn - low) % math.tau) if self.closed else turn

    def driver_deg(self, turn: float) -> float:
        return round(math.degrees(self.chain.lead.angle + turn), 9) % 360


def cycle_of(chain: Chain) -> Cycle:
    """The reported position must not be singular."""
    if chain.actuator:
        return _stroke_of_actuator(actuated(chain))
    chain = with_change_points(chain)
    # After an odd number of change points a turn ends in the other assembly.
    revolutions = 1 + any(len(group.change_points) % 2 for group in chain.groups)
    probe = np.linspace(0, revolutions * math.tau, revolutions * _INTERVALS + 1)
    ahead = move(chain, probe)
    high = _limit(chain, probe, ahead.margin)
    if high is None and revolutions > 1:
        return Cycle(chain, None, False, chain.sense * probe, _extremes(ahead, probe, closed=True))
    if high is None and all(share == round(share) for share in chain.shares):
        extremes = _extremes(ahead, probe, closed=True)
        # A group that nearly locks makes sharp peaks, which the integrals must not step over.
        fineness = min(math.ceil(0.3 / ahead.margin.min()), 32)
        grid = np.linspace(0, chain.sense * math.tau, fineness * _INTERVALS + 1)
        return Cycle(chain, None, True, _start(chain, extremes) + grid, extremes)

    low = _limit(chain, -probe, move(chain, -probe).margin)
    end = math.tau if high is None else high
    start = max(-math.tau if low is None else low, end - math.tau)
    stopped = low is not None and high is not None and high - low < math.tau + 0.01
    whole = np.linspace(start, end, _INTERVALS + 1)
    motion = move(chain, whole)
    usable = whole[motion.margin >= min(_WORKING_MARGIN, motion.margin.max() / 2)]
    turns = np.linspace(min(usable[0], 0), max(usable[-1], 0), _INTERVALS + 1)[:: chain.sense]
    # Where two guides become parallel their crossing runs off, and so has no extreme position.
    bounded = stopped and all(group.type != "PRP" for group in chain.groups)
    extremes = _extremes(motion, whole, closed=False) if bounded else None
    return Cycle(chain, (start, end) if stopped else None, False, turns, extremes)


def _stroke_of_actuator(chain: Chain) -> Cycle:
    """An actuator's cycle: equal steps of its travel, short of any dead position."""
    assert chain.actuator
    limits = reach(chain)
    whole = np.linspace(*limits, 4 * _INTERVALS + 1)
    motion = move(chain, whole)
    ease = np.minimum(motion.margin, abs(leverage(motion)) / abs(leverage(motion)).max())
    if chain.actuator.ends and ease.min() > 10 * SINGULAR:
        usable = whole
    else:
        usable = whole[ease >= min(_WORKING_MARGIN, ease.max() / 2)]
    turns = np.linspace(min(usable[0], 0), max(usable[-1], 0), len(whole))
    travel = abs(np.diff(move(chain, turns).coordinate(chain.actuator.slide)[0]))
    travel = np.append(0, travel.cumsum())
    turns = np.interp(np.linspace(0, travel[-1], _INTERVALS + 1), travel, turns)
    return Cycle(
        chain, limits, False, turns[:: chain.sense], _extremes(motion, whole, closed=False)
    )


def least_margins(cycle: Cycle) -> dict[Group, float]:
    """Each group's least sine of the transmission angle over the whole travel."""
    motion = cycle.analogues
    if cycle.limits:
        motion = move(cycle.chain, np.linspace(*cycle.limits, _INTERVALS + 1))
    least = {group: float(sines.min()) for group, sines in transmission_sines(motion).items()}
    return {g: s if s > 2 * SINGULAR and not g.change_points else 0 for g, s in least.items()}


def clear_of_change_points(motion: Motion) -> NDArray[np.bool_]:
    """The positions in which the reactions are not swollen by a group that lies nearly flat."""
    margins = [c.margin for group, c in motion.closures.items() if group.change_points]
    least = np.minimum.reduce([np.ones_like(motion.margin), *margins])
    return np.asarray(least >= min(_WORKING_MARGIN, least.max() / 2))


def transmission_sines(motion: Motion) -> dict[Group, Reals]:
    """For each group with a connecting rod, or with a cylinder that drives."""
    chain, first = motion.chain, motion.chain.groups[0]
    sines = {g: c.margin for g, c in motion.closures.items() if g.type in ("RRR", "RRP")}
    pin = next((j.pair for j in (first.first, first.second) if j.base == chain.lead.link), None)
    if chain.actuator and isinstance(pin, Hinge):
        # The first group then drives the initial link, along its rod or its cylinder.
        if first.inner.pair == chain.actuator.slide:
            push = motion.direction(chain.actuator.slide)
        elif first in sines:
            push = motion.place(first.meeting) - motion.place(pin.point)
        else:
            return sines
        arm = motion.place(pin.point) - motion.place(chain.lead.pivot)
        sines[first] = abs(cross(arm, push) / (arm * push))
    return sines


def _limit(chain: Chain, turns: Reals, margins: Reals) -> float | None:
    """The first turn at which a group locks, or only touches a singular position and goes on."""
    after = np.append(margins[1:], np.inf)
    before = np.insert(margins[:-1], 0, np.inf)
    dips = (margins < _SUSPECT_MARGIN) & (margins < before) & (margins <= after)
    for index in map(int, np.flatnonzero(dips)):
        low, high = turns[max(index - 1, 0)], turns[min(index + 1, len(turns) - 1)]
        least = 1.0
        for _zoom in range(_ZOOMS):
            fine = np.linspace(low, high, 129)
            found = move(chain, fine).margin
            worst = int(found.argmin())
            low, high = fine[max(worst - 1, 0)], fine[min(worst + 1, 128)]
            least = min(least, found[worst])
            if least > SINGULAR and np.ptp(found) < least / 10:
                break
        if least < SINGULAR:
            return float(low)
    return None


def _output(motion: Motion, turns: Reals) -> Reals:
    """An angle is made continuous, and lies between 0 and 2π near the reported position."""
    values = motion.coordinate(motion.chain.output)[0]
    if not isinstance(motion.chain.output, int):
        return values
    values = np.unwrap(values)
    return np.asarray(values - math.tau * (values[abs(turns).argmin()] // math.tau))


def _varies(chain: Chain, output: Reals) -> bool:
    return bool(np.ptp(output) > 1e-5 * (1 if isinstance(chain.output, int) else chain.size))


def _extremes(motion: Motion, turns: Reals, *, closed: bool) -> tuple[Extreme, Extreme] | None:
    chain, values = motion.chain, _output(motion, turns)
    revolves = closed and isinstance(chain.output, int) and abs(values[-1] - values[0]) > math.pi
    if revolves or not _varies(chain, values):
        return None
    places = np.array([values.argmin(), values.argmax()])
    found, step = turns[places], turns[1] - turns[0]
    inside = closed | ((places > 0) & (places < len(turns) - 1))
    for _newton in range(3):
        _value, slope, bend = move(chain, found).coordinate(chain.output)
        shift = np.divide(slope, bend, out=np.zeros(2), where=inside & (bend != 0))
        found = np.clip(found - shift, turns[places] - step, turns[places] + step)
    exact = move(chain, found).coordinate(chain.output)[0]
    if isinstance(chain.output, int):
        exact += math.tau * np.round((values[places] - exact) / math.tau)
    return Extreme(found[0], exact[0]), Extreme(found[1], exact[1])


def _stroke(chain: Chain, extremes: tuple[Extreme, Extreme]) -> tuple[Extreme, Extreme]:
    least, greatest = extremes
    rise = chain.sense * (greatest.turn - least.turn) % math.tau
    rises = chain.working > 0 if chain.working else rise > math.pi + 1e-9
    return (least, greatest) if rises else (greatest, least)


def _start(chain: Chain, extremes: tuple[Extreme, Extreme] | None) -> float:
    """The cycle begins with the working stroke."""
    return _stroke(chain, extremes)[0].turn if extremes else -chain.lead.angle
