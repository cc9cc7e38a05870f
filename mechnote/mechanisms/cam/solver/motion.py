"""The follower's displacement over the turn, and its derivatives by differences."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from itertools import groupby

import numpy as np
from numpy.polynomial import Chebyshev
from numpy.typing import NDArray

from mechnote.mechanisms.cam.inputs import Cam
from mechnote.mechanisms.cam.solver.laws import unit_rise

Reals = NDArray[np.floating]

_TIE = 1e-7
_NEIGHBOUR_SHARE = 2e-4
"""Of a phase: how far a position's neighbours stand from it."""


class Phase(IntEnum):
    RISE = 0
    FAR_DWELL = 1
    RETURN = 2
    NEAR_DWELL = 3


@dataclass(frozen=True)
class Position:
    """A place in the turn.

    Where two pieces meet, the acceleration may jump, so the angle alone would not do.
    """

    phase: Phase
    piece: float
    """The share of the phase at the middle of the position's piece of the law."""
    angle_deg: float
    at_break: bool
    """Whether it is at an end of that piece."""


@dataclass(frozen=True, eq=False)
class Positions:
    """Places in the turn, each with two close neighbours to take differences from."""

    phases: NDArray[np.int64]
    pieces: Reals
    breaks: NDArray[np.bool_]
    angles_deg: Reals
    turns: Reals
    """In radians, in three rows: just before each position, at it, and just after."""
    lifts: Reals
    """In the same three rows."""

    def __getitem__(self, index: int | np.intp) -> Position:
        angle = round(float(self.angles_deg[index]), 9)
        phase, piece = Phase(self.phases[index]), float(self.pieces[index])
        return Position(phase, piece, angle, bool(self.breaks[index]))

    def highest(self, values: Reals) -> Position:
        """Where `values` peak. A tie, which round-off would settle at random, goes to the first."""
        peak = values.max()
        return self[(values >= peak - _TIE * abs(peak)).argmax()]

    @cached_property
    def back(self) -> NDArray[np.complexfloating]:
        """The factors that turn a point of the frame into the cam's own axes, in three rows."""
        return np.asarray(np.exp(-1j * self.turns))

    @property
    def step(self) -> Reals:
        return np.diff(self.turns[1:], axis=0).ravel()

    @property
    def velocity(self) -> Reals:
        return np.diff(self.lifts[::2], axis=0).ravel() / (2 * self.step)

    @property
    def acceleration(self) -> Reals:
        return np.diff(self.lifts, 2, axis=0).ravel() / self.step**2


@dataclass(frozen=True, eq=False)
class _Arc:
    """A stretch of the turn over which the motion is smooth."""

    phase: Phase
    piece: float
    start_deg: float
    end_deg: float
    lift: Chebyshev
    """Of the cam's angle in degrees. It runs on smoothly past both ends."""
    neighbour_deg: float = 1


class Motion:
    def __init__(self, cam: Cam) -> None:
        self.cam = cam
        self._arcs = list(_arcs(cam))
        self.turn = self._sampled([(arc, _scan(arc)) for arc in self._arcs])
        """The whole turn in close positions."""

    @property
    def has_jumps(self) -> bool:
        """Whether the acceleration jumps anywhere in the turn."""
        return bool(self.jumps(self.turn.acceleration).any())

    def jumps(self, values: Reals) -> Reals:
        """By how much values over the turn jump just after each position."""
        seams = np.diff(self.turn.angles_deg, append=360) < 1e-8
        changes = np.roll(values, -1) - values
        least = 1e-4 * max(abs(values).max(), self.cam.follower.travel_mm)
        return np.where(seams & (abs(changes) > least), changes, 0)

    def at(self, angles_deg: Sequence[float] | Reals) -> Positions:
        """An angle at which two arcs meet goes to the one that moves, or else to the first."""
        arcs = sorted(self._arcs, key=lambda arc: arc.phase in (Phase.FAR_DWELL, Phase.NEAR_DWELL))
        runs = groupby(angles_deg, lambda angle: next(arc for arc in arcs if _holds(arc, angle)))
        return self._sampled([(arc, np.array(list(angles))) for arc, angles in runs])

    def numbered(self, parts: int) -> Positions:
        """The rise and the return, each divided into equal parts."""
        samples = []
        for phase in (Phase.RISE, Phase.RETURN):
            arcs = [arc for arc in self._arcs if arc.phase is phase]
            for angle in np.linspace(arcs[0].start_deg, arcs[-1].end_deg, parts + 1):
                samples.append((next(arc for arc in arcs if _holds(arc, angle)), np.array([angle])))
        return self._sampled(samples)

    @staticmethod
    def _sampled(samples: Sequence[tuple[_Arc, Reals]]) -> Positions:
        stencils = [
            (arc, angles + arc.neighbour_deg * np.array([[-1], [0], [1]]))
            for arc, angles in samples
        ]
        counts = [len(angles) for _arc, angles in samples]
        return Positions(
            np.repeat([arc.phase for arc, _angles in samples], counts),
            np.repeat([arc.piece for arc, _angles in samples], counts),
            np.hstack([_at_ends(arc, angles) for arc, angles in samples]),
            np.hstack([angles for _arc, angles in samples]),
            np.radians(np.hstack([angles for _arc, angles in stencils])),
            np.hstack([arc.lift(angles) for arc, angles in stencils]),
        )


def _holds(arc: _Arc, angle_deg: float) -> bool:
    return arc.start_deg - 1e-8 <= angle_deg <= arc.end_deg + 1e-8


def _at_ends(arc: _Arc, angles_deg: Reals) -> NDArray[np.bool_]:
    return (angles_deg < arc.start_deg + 1e-8) | (angles_deg > arc.end_deg - 1e-8)


def _scan(arc: _Arc) -> Reals:
    """The angles at which an arc is sampled: its ends, and the round angles between them."""
    moves = arc.phase in (Phase.RISE, Phase.RETURN)
    pitch = (0.1 if arc.neighbour_deg >= 50 * _NEIGHBOUR_SHARE else 0.02) if moves else 1
    first, last = math.floor(arc.start_deg / pitch + 1e-6), math.ceil(arc.end_deg / pitch - 1e-6)
    return np.hstack([arc.start_deg, pitch * np.arange(first + 1, last), arc.end_deg])


def _arcs(cam: Cam) -> Iterator[_Arc]:
    height, start = cam.follower.travel_mm, 0.0
    rise, back = cam.laws
    near_dwell = 360 - cam.rise_deg - cam.far_dwell_deg - cam.return_deg
    for phase, length, law, level, gain in (
        (Phase.RISE, cam.rise_deg, rise, 0, height),
        (Phase.FAR_DWELL, cam.far_dwell_deg, None, height, 0),
        (Phase.RETURN, cam.return_deg, back, height, -height),
        (Phase.NEAR_DWELL, near_dwell, None, 0, 0),
    ):
        if law:
            for unit in unit_rise(law):
                ends = start + length * unit.domain
                lift = level + gain * Chebyshev(unit.coef, ends)
                piece = float(unit.domain.mean())
                yield _Arc(phase, piece, ends[0], ends[1], lift, length * _NEIGHBOUR_SHARE)
        elif length > 1e-9:
            yield _Arc(phase, 0, start, start + length, Chebyshev([level]))
        start += length
