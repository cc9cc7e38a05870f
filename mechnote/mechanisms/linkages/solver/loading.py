"""The given loads along the cycle, and the positions at which they step or bend."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mechnote.mechanisms.linkages.solver.cycle import Cycle
from mechnote.mechanisms.linkages.solver.dyads import Reals, dot
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M, Shares
from mechnote.mechanisms.linkages.solver.laws import Law, Load
from mechnote.mechanisms.linkages.solver.motion import Motion, move

# Below this share of the stroke in a radian, a link stands still.
_STILL = 1e-10
_NEAR_DEAD = 1e-4
_ZOOM = np.linspace(0, 1, 17)


class Stroke(NamedTuple):
    """A load's way in its own direction, in metres or radians."""

    start: float
    length: float
    begins: float
    """The angle at which the link is at `start`."""
    reversals: Reals
    revolves: bool = False


@dataclass(frozen=True)
class Loading:
    """Angles are the driver's turn from position 0 in the direction of its motion, in radians."""

    cycle: Cycle

    @property
    def loads(self) -> Sequence[Load]:
        return self.cycle.chain.loads

    @cached_property
    def turn_count(self) -> int:
        """Two for a four-stroke engine."""
        return max((len(load.law.strokes) // 2 for load in self.loads if load.law), default=1)

    @cached_property
    def one_turn(self) -> Reals:
        """The cycle's even grid."""
        return np.asarray(abs(self.cycle.turns - self.cycle.turns[0]))

    @property
    def span(self) -> float:
        return float(self.one_turn[-1] * self.turn_count)

    @cached_property
    def here(self) -> float:
        """The reported position, which lies in the first turn."""
        angle = float(-self.cycle.chain.sense * self.cycle.turns[0])
        return max((angle + 1e-11) % math.tau - 1e-11, 0) if self.cycle.closed else angle

    def turns(self, angles: Reals) -> Reals:
        """The same positions as `move` takes them."""
        return np.asarray(self.cycle.turns[0] + self.cycle.chain.sense * angles)

    def analogues(self, angles: Reals) -> Motion:
        return move(self.cycle.chain, self.turns(angles))

    def repeated(self, angles: Reals) -> Reals:
        """Some angles of the first turn, in every turn of the cycle."""
        return np.unique([angles + math.tau * turn for turn in range(self.turn_count)])

    def shares(self, angles: Reals, analogues: Motion) -> Shares:
        """How much of each load acts at `angles`, for which `analogues` were found."""
        return {load: self._share(load, angles, analogues) for load in self.loads}

    @cached_property
    def shares_here(self) -> Shares:
        return self.shares(np.array([self.here]), self.cycle.reported)

    def place_here(self, load: Load) -> tuple[int, float]:
        """Which of its law's strokes a load is on in the reported position, and how far."""
        assert load.law
        travel, rate = self._travel(load, self.cycle.reported)
        stroke = self._stroke_number(load, load.law, np.array([self.here]), rate)
        return int(stroke.item()), round(travel.item(), 12)

    @cached_property
    def strokes(self) -> dict[Load, Stroke]:
        return {load: self.stroke(load) for load in self.loads}

    @cached_property
    def corners(self) -> Reals:
        """Where some load turns back or passes a row of its table."""
        found: list[Reals] = [np.empty(0)]
        for load in self.loads:
            if load.law:
                reversals = self.strokes[load].reversals
                knots = np.unique(np.concatenate([curve.knots for curve in load.law.strokes]))
                grid = np.union1d(self.one_turn, reversals)
                found += [reversals, _zeros(partial(self._past, load, knots), grid)]
        return self.repeated(np.concatenate(found))

    def swept(self, load: Load) -> float:
        """A load's work in the cycle over its size and stroke: the area of its diagram."""
        angles = self.repeated(np.union1d(self.one_turn, self.strokes[load].reversals))
        travel = self._travel(load, self.analogues(angles))[0]
        if self.strokes[load].revolves:
            travel = np.unwrap(travel, period=1)
        if not load.law:
            return round(float(travel[-1] - travel[0]), 9)
        laps, within = np.divmod(travel, 1)
        areas = [c.area_to(within) + laps * c.area_to(np.ones(1)) for c in load.law.strokes]
        on = self._stroke_number(load, load.law, (angles[:-1] + angles[1:]) / 2, np.diff(travel), 0)
        return round(float(np.choose(on, np.diff(areas)).sum()), 14)

    def _share(self, load: Load, angles: Reals, analogues: Motion) -> Reals:
        if not load.law:
            return np.ones_like(angles)
        travel, rate = self._travel(load, analogues)
        inside = np.clip(travel, 1e-15, 1 - 1e-15)
        shares = [curve.at(inside) for curve in load.law.strokes]
        share = np.choose(self._stroke_number(load, load.law, angles, rate), shares)
        return np.where(abs(rate) > _STILL, share, 0) if load.law.rests else share

    def _stroke_number(
        self, load: Load, law: Law, angles: Reals, rate: Reals, still: float = _STILL
    ) -> NDArray[np.intp]:
        begins = self.strokes[load].begins
        first = begins + math.tau * round((law.lag - begins) / math.tau)
        returns = rate < -still
        # At the dead centre where a turn begins, the way of moving tells which turn it is.
        inside = angles - first + np.where(returns, -_NEAR_DEAD, _NEAR_DEAD)
        turn = np.floor(inside / math.tau).astype(int) % (len(law.strokes) // 2)
        return np.asarray(2 * turn + returns)

    def _travel(self, load: Load, analogues: Motion) -> tuple[Reals, Reals]:
        """The share of its stroke that a load has made, and its rate."""
        stroke, (way, rate) = self.strokes[load], self._way(load, analogues)
        passed = way - stroke.start
        if load.torque:
            slack = (math.tau - stroke.length) / 2
            passed = (passed + slack) % math.tau - slack
        return passed / (stroke.length or 1), rate / (stroke.length or 1)

    def _way(self, load: Load, analogues: Motion) -> tuple[Reals, Reals]:
        sense = self.cycle.chain.sense
        if load.torque:
            angle, omega, _epsilon = analogues.coordinate(load.link)
            return np.sign(load.torque) * angle, np.sign(load.torque) * omega * sense
        direction = load.force / abs(load.force) / MM_IN_M
        at, velocity, _acceleration = analogues.point(load.point)
        return dot(direction, at), dot(direction, velocity) * sense

    def stroke(self, load: Load) -> Stroke:
        def rate(angles: Reals) -> Reals:
            return self._way(load, self.analogues(angles))[1][None]

        # A reversal at position 0 must not fall between the two ends of the grid.
        margin = self.one_turn[1] / 3 if self.cycle.closed else 0
        reversals = _zeros(rate, self.one_turn - margin)
        reversals = reversals % math.tau if self.cycle.closed else reversals
        angles = np.union1d(self.one_turn, reversals)
        way = self._way(load, self.analogues(angles))[0]
        if load.torque and np.ptp(way := np.unwrap(way)) > math.tau - 1e-6:
            return Stroke(0, math.tau, 0, reversals, revolves=True)
        length = float(np.ptp(way)) if np.ptp(way) > 1e-12 else 0
        return Stroke(float(way.min()), length, float(angles[way.argmin()]), reversals)

    def _past(self, load: Load, knots: Reals, angles: Reals) -> Reals:
        """A row for each knot, which changes its sign where the load passes it."""
        travel = self._travel(load, self.analogues(angles))[0]
        if self.strokes[load].revolves:
            return np.asarray(np.sin(math.tau * (travel - knots[:, None])))
        return np.asarray(travel - knots[(knots > 0) & (knots < 1), None])


def _zeros(function: Callable[[Reals], Reals], grid: Reals) -> Reals:
    """Where any row of a function changes its sign between two points of the grid."""
    values = function(grid)
    if not values.size or abs(values).max() < 1e-12:
        return np.empty(0)
    rows, places = np.nonzero(np.diff(values > 0))
    low, high, each = grid[places], grid[places + 1], np.arange(len(rows))
    if not len(rows):
        return np.empty(0)
    for _zoom in range(2):
        fine = low[:, None] + (high - low)[:, None] * _ZOOM
        values = function(fine.ravel()).reshape(-1, *fine.shape)[rows, each]
        changes = np.diff(values > 0)
        # Round-off can move a zero that lies on a point of the grid just outside its interval.
        nearer_end = np.where(abs(values[:, 0]) < abs(values[:, -1]), 0, len(_ZOOM) - 2)
        at = np.where(changes.any(axis=1), changes.argmax(axis=1), nearer_end)
        low, high = fine[each, at], fine[each, at + 1]
    before, after = abs(values[each, at]), abs(values[each, at + 1])
    return np.asarray(low + (high - low) * before / np.fmax(before + after, 1e-300))
