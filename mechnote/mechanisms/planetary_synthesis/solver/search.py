"""Every coaxial set of teeth that gives the ratio, sifted by the design conditions.

For given z₁ and z₂, coaxiality ties z₃ to z₂′, and the ratio is then monotonic in z₂′. So the
tolerance leaves one short run of z₂′ for each pair, and nothing outside the runs is tried.
"""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mechnote.mechanisms.gearing.conditions import MOST_SATELLITES
from mechnote.mechanisms.gearing.planetary import (
    LEAST_TEETH,
    LEAST_TOOTH_DIFFERENCE,
    TYPES,
    PlanetaryType,
    Teeth,
    interference_sides,
)
from mechnote.mechanisms.planetary_synthesis.inputs import PlanetarySynthesis

_LISTED_OF_ONE_TYPE = 10
_LISTED_OF_EACH_TYPE = 4
ROUND_OFF = 1e-12

Sets = Teeth[Any]
"""Many sets of teeth at once, as four arrays."""


class Sieve(Enum):
    """The conditions in the order in which they are applied."""

    RATIO = auto()
    LEAST_TEETH = auto()
    INTERFERENCE = auto()
    NEIGHBOURS = auto()
    ASSEMBLY = auto()


@dataclass(frozen=True)
class Design:
    kind: PlanetaryType
    teeth: Teeth[int]
    satellites: tuple[int, ...]
    """Every number that fits, in rising order."""
    fixed: str
    input: str

    @property
    def counts(self) -> dict[str, int]:
        """The tooth counts by the names of a gear train's fields."""
        counts = vars(self.teeth).items()
        return {name: count for name, count in counts if self.kind.stepped or name != "z2p"}

    @property
    def size(self) -> int:
        """The size in modules, across the satellites' orbit or the ring."""
        return int(_size(self.kind, self.teeth))

    @property
    def ratio(self) -> Fraction:
        reversed_ratio = self.kind.reversed_ratio(self.teeth)
        to_carrier = 1 - (reversed_ratio if self.fixed == "3" else 1 / reversed_ratio)
        return 1 / to_carrier if self.input == "H" else to_carrier


@dataclass(frozen=True)
class Passing:
    """All the sets of one type and one driving member that meet every condition."""

    kind: PlanetaryType
    sets: Sets
    fits: dict[int, NDArray[np.bool_]]
    """For each number of satellites, which of the sets take it."""
    fixed: str
    input: str

    @property
    def bulk(self) -> NDArray[np.int_]:
        """Orders the sets by size, and then by their teeth in all."""
        return np.asarray(_size(self.kind, self.sets) * 1000 + sum(vars(self.sets).values()))

    @property
    def ratios(self) -> NDArray[np.float64]:
        driving, driven = _turns(self.kind, self.sets, self.fixed, self.input)
        return np.asarray(driving / driven)

    def design(self, place: int) -> Design:
        teeth = Teeth(*(int(z[place]) for z in vars(self.sets).values()))
        fitting = tuple(count for count, fits in self.fits.items() if fits[place])
        return Design(self.kind, teeth, fitting, self.fixed, self.input)


@dataclass(frozen=True)
class Outcome:
    survivors: dict[Sieve, int]
    """How many sets meet each condition and all before it."""
    best: list[Design]
    """The smallest few of each type, smallest first."""


def search(wanted: PlanetarySynthesis) -> Outcome:
    # Marking works one task many times, and every student has a title page of their own.
    return _search(wanted.unpresented())


@lru_cache(maxsize=256)
def _search(wanted: PlanetarySynthesis) -> Outcome:
    def rank(design: Design) -> tuple[float, ...]:
        return design.size, sum(vars(design.teeth).values()), abs(design.ratio - wanted.ratio)

    kinds = [TYPES[wanted.meshes]] if wanted.meshes else list(TYPES.values())
    listed = _LISTED_OF_ONE_TYPE if wanted.meshes else _LISTED_OF_EACH_TYPE
    survivors = Counter(dict.fromkeys(Sieve, 0))
    best: list[Design] = []
    for kind in kinds:
        designs = [
            found.design(place)
            for found in passing(kind, wanted, survivors)
            for place in _smallest(found.bulk, listed)
        ]
        best += sorted(designs, key=rank)[:listed]
    return Outcome(dict(survivors), sorted(best, key=rank))


def passing(
    kind: PlanetaryType, wanted: PlanetarySynthesis, survivors: Counter[Sieve]
) -> Iterator[Passing]:
    """The sets that pass, for each driving member that is tried.

    Adds what each sieve leaves to `survivors`.
    """
    for driver in [wanted.input] if wanted.input else [wanted.turning_wheel, "H"]:
        sets, fits = _sift(kind, _with_ratio(kind, driver, wanted), wanted, survivors)
        yield Passing(kind, sets, fits, wanted.fixed, driver)


def _with_ratio(kind: PlanetaryType, driver: str, wanted: PlanetarySynthesis) -> Sets:
    most = wanted.most_teeth
    z1, z2 = np.indices((most, most)).reshape(2, -1) + 1
    span = kind.spans(Teeth[Any](z1, z2, z2, z2))[0]
    z1, z2, span = z1[span > 0], z2[span > 0], span[span > 0]
    slack = abs(wanted.ratio) * (wanted.tolerance_percent / 100 + ROUND_OFF)
    ring = 1 if kind.second_internal else -1

    first = last = z2
    if kind.stepped:
        # With the carrier held, the ratio's size is (z₂/z₁)·(span/z₂′ ± 1).
        longest, shortest = (
            span / np.maximum(bound * z1 / z2 - ring, ROUND_OFF)
            for bound in _reversed_range(kind, driver, wanted, slack)
        )
        first = np.ceil(np.clip(shortest - 1e-6, 1, most + 1)).astype(int)
        last = np.floor(np.clip(longest + 1e-6, 0, most)).astype(int)
    lengths = np.maximum(last - first + 1, 0)
    z2p = np.arange(lengths.sum()) + np.repeat(first - (np.cumsum(lengths) - lengths), lengths)
    z1, z2, span = (np.repeat(each, lengths) for each in (z1, z2, span))
    z3 = span + ring * z2p

    driving, driven = _turns(kind, Teeth[Any](z1, z2, z2p, z3), wanted.fixed, driver)
    close = np.abs(driving - wanted.ratio * driven) <= slack * np.abs(driven)
    return _kept(Teeth[Any](z1, z2, z2p, z3), close & (z3 >= 1) & (z3 <= most))


def _turns(kind: PlanetaryType, z: Sets, fixed: str, driver: str) -> tuple[Any, Any]:
    """Whole numbers in the proportion of the driving and the driven member's speeds."""
    wheel = kind.phasing(z)
    carrier = z.z1 * z.z2p if fixed == "3" else wheel - z.z1 * z.z2p
    return (carrier, wheel) if driver == "H" else (wheel, carrier)


def _reversed_range(
    kind: PlanetaryType, driver: str, wanted: PlanetarySynthesis, slack: float
) -> list[float]:
    """The least and the largest size of the ratio from wheel 1 to 3 with the carrier held."""
    sign = 1 if kind.first_internal == kind.second_internal else -1
    ratios = (wanted.ratio - slack, wanted.ratio + slack)
    sizes = (max(sign * (1 - (1 / u if driver == "H" else u)), ROUND_OFF) for u in ratios)
    return sorted(size if wanted.fixed == "3" else 1 / size for size in sizes)


def _sift(
    kind: PlanetaryType, sets: Sets, wanted: PlanetarySynthesis, survivors: Counter[Sieve]
) -> tuple[Sets, dict[int, NDArray[np.bool_]]]:
    """The sets that pass, and for each number of satellites which of them take it."""
    survivors[Sieve.RATIO] += len(sets.z1)
    least = wanted.least_teeth or LEAST_TEETH
    enough = np.min(list(kind.external_wheels(sets).values()), axis=0) >= least
    for ring, pinion in kind.internal_meshes(sets).values():
        enough &= ring >= (wanted.least_ring_teeth or 0)
        enough &= pinion >= (wanted.least_pinion_teeth or 0)
    sets = _kept(sets, enough)
    survivors[Sieve.LEAST_TEETH] += len(sets.z1)
    clear = np.ones(len(sets.z1), dtype=bool)
    for ring, pinion in kind.internal_meshes(sets).values():
        clear &= np.greater_equal(*interference_sides(ring, pinion))
        clear &= ring - pinion >= LEAST_TOOTH_DIFFERENCE
    sets = _kept(sets, clear)
    survivors[Sieve.INTERFERENCE] += len(sets.z1)

    counts = [wanted.satellites] if wanted.satellites else range(2, MOST_SATELLITES + 1)
    fits = np.ones((len(counts), len(sets.z1)), dtype=bool)
    for sieve, holds in _satellite_rules(kind, sets, np.array(counts)[:, np.newaxis]):
        fits &= holds
        survivors[sieve] += int(fits.any(axis=0).sum())
    taken = fits.sum(axis=0) > 0
    return _kept(sets, taken), dict(zip(counts, fits[:, taken], strict=True))


def _satellite_rules(
    kind: PlanetaryType, z: Sets, counts: NDArray[np.int_]
) -> Iterator[tuple[Sieve, NDArray[np.bool_]]]:
    """Where the neighbour and the assembly conditions hold, with a row for every number of
    satellites.
    """
    spacing = kind.spans(z)[0] * (np.sin(math.pi / counts) - ROUND_OFF)
    yield Sieve.NEIGHBOURS, (counts == 1) | (spacing > np.maximum(z.z2, z.z2p) + 2)
    yield Sieve.ASSEMBLY, kind.phasing(z) // np.gcd(z.z2, z.z2p) % counts == 0


def _smallest(bulk: NDArray[np.int_], count: int) -> list[int]:
    """The places of the `count` least bulky sets, and of any that tie with them."""
    return list(map(int, np.flatnonzero(bulk <= np.sort(bulk)[:count].max(initial=0))))


def _size(kind: PlanetaryType, z: Sets) -> Any:
    return kind.spans(z)[0] + np.maximum(z.z2, z.z2p)


def _kept(sets: Sets, keep: NDArray[np.bool_]) -> Sets:
    return Teeth(*(z[keep] for z in vars(sets).values()))
