"""Where a drawing's joints, guides and centres of mass are, in its own position and in motion."""

import math
from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np

from mechnote.mechanisms.linkages.editing.draft import Draft, as_drawn
from mechnote.mechanisms.linkages.kinds.linkage.assembly import orient
from mechnote.mechanisms.linkages.solver.chain import FRAME
from mechnote.mechanisms.linkages.solver.cycle import Cycle
from mechnote.mechanisms.linkages.solver.dyads import Reals, Vectors
from mechnote.mechanisms.linkages.solver.motion import SINGULAR, move

_STEPS = 120
_MOST_TURNS = 4
# Of the drawing's size: how far a guide reaches past its block, and at most from it.
_OVERHANG, _FARTHEST = 0.1, 3


@dataclass(frozen=True)
class Frames:
    tracks: dict[str, Vectors]
    """By joint; `start:NAME` and `end:NAME` for a guide's ends; `centre:NAME` for a link's mass."""
    home: int = 0
    """The frame that the drawing itself shows."""
    readings: Reals = field(default_factory=lambda: np.zeros(1))
    """The driver's angle in degrees, or the driving pair's travel."""
    repeats: bool = False
    """The last frame is the first again. Otherwise the motion runs to and fro."""


def still_frames(draft: Draft) -> Frames:
    """The sketch as it is."""
    dimensions = as_drawn(draft)
    tracks = {name: np.array([at]) for name, at in dimensions.sketch.items()}
    axes, directions = orient(draft, dimensions)
    for name, slider in draft.sliders.items():
        at, way = tracks[draft.runner(name)], np.array([directions[name]])
        start = axes[slider.on].origin if slider.on in draft.links else at
        travel = ((at - start) / way).real
        tracks |= _guide(name, at, way, travel, _size(tracks), slider.on in draft.links)
    return Frames(tracks)


def moving_frames(draft: Draft, cycle: Cycle) -> Frames:
    chain = cycle.chain
    turns = _turns(cycle)
    motion = move(chain, turns)
    tracks = {name: motion.place(name) for name in draft.joints}
    size = _size({name: track[turns == 0] for name, track in tracks.items()})
    for slide in chain.slides:
        at, travel = tracks[slide.point], motion.coordinate(slide)[0]
        tracks |= _guide(
            slide.name, at, motion.direction(slide), travel, size, slide.guide != FRAME
        )
    for link in chain.links:
        if link.mass and link.centre_apart:
            tracks[f"centre:{link.name}"] = motion.place(link.centre)
    readings = np.degrees(chain.drivers[0].angle + chain.shares[0] * turns) % 360
    if chain.actuator:
        readings = motion.coordinate(chain.actuator.slide)[0]
    sound = np.isfinite(list(tracks.values())).all(axis=0)
    returns = all(abs(track[-1] - track[0]) < 1e-3 * size for track in tracks.values())
    repeats = bool(not cycle.limits and sound.all() and returns)
    home = int(abs(turns[sound]).argmin())
    return Frames(
        {name: one[sound] for name, one in tracks.items()}, home, readings[sound], repeats
    )


def _turns(cycle: Cycle) -> Reals:
    """In the order of motion, with the drawing's own position among them."""
    if cycle.chain.drivers[1:] and not (cycle.limits or cycle.closed):
        return _turns_of_two(cycle)
    if not cycle.limits:
        span = math.tau * max(round(abs(cycle.turns[-1] - cycle.turns[0]) / math.tau), 1)
        return np.linspace(0, cycle.chain.sense * span, _STEPS + 1)
    # Where two guides become parallel their crossing runs off, so those frames stop short.
    runs_off = any(group.type == "PRP" for group in cycle.chain.groups)
    low, high = (float(cycle.turns.min()), float(cycle.turns.max())) if runs_off else cycle.limits
    eased = low + (high - low) * (1 - np.cos(np.linspace(0.01, math.pi - 0.01, _STEPS))) / 2
    return np.union1d(eased, [0])[:: cycle.chain.sense]


def _turns_of_two(cycle: Cycle) -> Reals:
    """Until both drivers are back, if that is soon and nothing locks on the way."""
    chain, share = cycle.chain, min(cycle.chain.shares, key=abs)
    count = Fraction(share).limit_denominator(_MOST_TURNS).denominator
    turns = np.linspace(0, chain.sense * count * math.tau, count * _STEPS + 1)
    if (move(chain, turns).margin > SINGULAR).all():
        return turns
    return np.union1d(np.linspace(cycle.turns[0], cycle.turns[-1], _STEPS), [0])[:: chain.sense]


def _guide(
    name: str, at: Vectors, way: Vectors, travel: Reals, size: float, from_origin: bool
) -> dict[str, Vectors]:
    """As long as its block's travel. A slot also reaches back to its link."""
    spare = _OVERHANG * size
    low, high = float(np.nanmin(travel)) - spare, float(np.nanmax(travel)) + spare
    low, high = (min(low, 0), max(high, 0)) if from_origin else (low, high)
    start, end = (np.clip(one - travel, -_FARTHEST * size, _FARTHEST * size) for one in (low, high))
    return {f"start:{name}": at + way * start, f"end:{name}": at + way * end}


def _size(tracks: dict[str, Vectors]) -> float:
    places = np.concatenate(list(tracks.values()))
    return float(max(np.ptp(places.real), np.ptp(places.imag))) or 100
