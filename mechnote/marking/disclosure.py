"""Whether one calculation's results would give away another's answers.

A machine is compared part by part, so a part is known alone and within any machine.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Mapping, Set
from functools import cache, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mechnote.drawing.animation import Reals
from mechnote.marking.rubric import Question
from mechnote.mechanisms import Family, kind_named
from mechnote.mechanisms.cycle import Cycle

Input = Mapping[str, Any]
Results = Mapping[str, float]

# Wider than the tolerance, or the nearest input that is let through would still pass.
_LEAST_MARGIN, _GREATEST_MARGIN, _TOLERANCES = 0.05, 0.2, 2.5
# With no names to go by, numbers agree by chance more often.
_NAMELESS_MARGIN = 0.025
_ZERO = 1e-9
_UNITS = ("mm", "m_s", "m_s2", "rad_s", "rad_s2", "rpm", "deg", "nm", "n", "w", "j", "kg_m2", "s")
_UNIT = re.compile(rf"(?:_({'|'.join(_UNITS)}))?$")
_BANDS_A_UNIT = 2000
_GEAR_KINDS = {"gear-train", "gear-network"}


def part_kinds(data: Input) -> dict[str, str]:
    """The kinds that an input is made of, by the prefixes of their results' names."""
    if kind_named(data["kind"]).family is not Family.MACHINE:
        return {"": data["kind"]}
    from mechnote.mechanisms.machine.parts import KINDS  # Only a machine pays for its import.

    kinds = {"linkage": data["linkage"]["kind"]} | {part: one.name for part, one in KINDS.items()}
    return {f"{part}.": kind for part, kind in kinds.items() if data.get(part) is not None}


@cache
def overlap(one: str, other: str) -> bool:
    """Whether one mechanism can be typed as either kind."""
    pair = {one, other}
    are_linkages = all(kind_named(name).family is Family.LINKAGE for name in pair)
    return one == other or pair <= _GEAR_KINDS or (are_linkages and "linkage" in pair)


def may_disclose(data: Input, other: Input) -> bool:
    """Whether their kinds allow it, whatever their numbers."""
    kinds = part_kinds(other).values()
    return any(overlap(one, kind) for one in part_kinds(data).values() for kind in kinds)


class Shown:
    """The results that a visitor is about to see."""

    def __init__(self, data: Input, results: Results) -> None:
        kinds = part_kinds(data)
        self._parts = [_Part(kind, _under(prefix, results)) for prefix, kind in kinds.items()]

    def discloses(self, data: Input, results: Results, *asked: Iterable[Question]) -> bool:
        """Whether they tell a variant's answers to any set of questions, or most of its note."""
        sets = [{one.name: one.tolerance_percent / 100 for one in some} for some in asked]
        return any(
            part.discloses(_under(prefix, results), [_under(prefix, one) for one in sets])
            for prefix, kind in part_kinds(data).items()
            for part in self._parts
            if overlap(kind, part.kind)
        )


class ShownCycle:
    """The results together with a cycle, which gives them for every other position too."""

    def __init__(self, data: Input, results: Results, cycle: Cycle) -> None:
        self._data, self._results, self._columns = data, results, cycle.columns
        self._bands = np.array([_bands([one.name], one.values) for one in cycle.columns])
        self._shown: dict[int, Shown] = {}

    def discloses(self, data: Input, results: Results, *asked: Iterable[Question]) -> bool:
        """Whether the position that is most like the variant's does."""
        own = _bands(results, list(results.values()))
        own = own[own > 0]
        near = np.isin(self._bands, np.concatenate([own - 1, own, own + 1]), kind="table")
        same = np.isin(self._bands, own, kind="table")
        row = int((near.sum(axis=0) + same.sum(axis=0)).argmax())
        if row not in self._shown:
            there = {one.name: float(one.values[row]) for one in self._columns}
            self._shown[row] = Shown(self._data, {**self._results, **there})
        return self._shown[row].discloses(data, results, *asked)


def _bands(names: Iterable[str], values: Reals) -> NDArray[np.intp]:
    """A number that close sizes of one unit share, or 0 for a value that tells nothing."""
    sizes = np.nan_to_num(np.abs(values), posinf=0)
    steps = np.log(np.clip(sizes, _ZERO, 1 / _ZERO) / _ZERO) // np.log1p(_NAMELESS_MARGIN)
    units = np.array([("", *_UNITS).index(_unit(name)[1:]) for name in names])
    return np.where(sizes > _ZERO, units * _BANDS_A_UNIT + steps + 2, 0).astype(np.intp)


class _Part:
    def __init__(self, kind: str, results: Results) -> None:
        self.kind, self._sizes = kind, _telling(results)
        self._by_unit: dict[str, list[float]] = defaultdict(list)
        for name in sorted(self._sizes, key=self._sizes.__getitem__):
            self._by_unit[_unit(name)].append(self._sizes[name])

    def discloses(self, results: Results, sets: list[Results]) -> bool:
        """`sets` are the tolerances of the questions that are asked together."""
        sizes = _telling(results)
        tolerances = {name: share for one in sets for name, share in one.items()}
        asked = [sizes.keys() & one.keys() for one in sets]
        # A mechanism typed without its loads has no forces to compare.
        comparable = {name for name in sizes if _unit(name) in self._by_unit}
        named = {n for n in comparable if self._has(n, sizes[n], tolerances.get(n, 0))}
        nameless = {name for name in comparable if self._has_unnamed(name, sizes[name])}

        def covers(agreeing: Set[str], share: float, of: Set[str]) -> bool:
            is_enough = bool(of) and len(agreeing & of) >= share * len(of)
            # One number is never enough: a refusal could then be used to search for that number.
            return is_enough and len({round(sizes[name], 9) for name in agreeing}) > 1

        return (
            any(covers(named, 1 / 2, some) for some in asked)
            or covers(named, 2 / 3, sizes.keys())
            or (
                any(covers(nameless, 3 / 4, some) for some in asked)
                and covers(nameless, 1 / 2, comparable)
            )
            or covers(nameless, 4 / 5, sizes.keys())
        )

    def _has(self, name: str, size: float, tolerance: float) -> bool:
        margin = min(max(_LEAST_MARGIN, _TOLERANCES * tolerance), _GREATEST_MARGIN)
        return name in self._sizes and abs(self._sizes[name] - size) <= margin * size

    def _has_unnamed(self, name: str, size: float) -> bool:
        """Under any name with this unit: a visitor names the links of a general kind."""
        sizes = self._by_unit.get(_unit(name), [])
        place = bisect_left(sizes, size * (1 - _NAMELESS_MARGIN))
        return place < len(sizes) and sizes[place] <= size * (1 + _NAMELESS_MARGIN)


def _telling(results: Results) -> Results:
    """Without signs, since a mirror image tells as much, and without 0 and 1, which all share."""
    sizes = {name: abs(value) for name, value in results.items()}
    return {name: size for name, size in sizes.items() if size > _ZERO and abs(size - 1) > _ZERO}


def _under(prefix: str, values: Results) -> Results:
    """A linkage alone has its drive's results under the names that they have in a machine."""
    if not prefix:
        return values
    kept = (prefix, "drive.") if prefix == "linkage." else prefix
    return {name.removeprefix(prefix): v for name, v in values.items() if name.startswith(kept)}


@lru_cache(maxsize=4096)
def _unit(name: str) -> str:
    found = _UNIT.search(name)
    return found[0] if found else ""
