"""The nearest tooth counts that pass, for a planetary stage that fails a condition."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import product

from mechnote.language import joined, phrases
from mechnote.mechanisms.gear_train.inputs import MOST_TEETH, GearTrain, Planetary
from mechnote.mechanisms.gearing.planetary import LEAST_TEETH, TYPES, PlanetaryType, Teeth
from mechnote.mechanisms.kind import Suggestion

_ = phrases(__name__)

_FARTHEST = 24
"""Teeth changed in all, not counting wheel 3, which follows from coaxiality."""
_OFFERED = 3
_STAGES_AT_ONCE = 3
"""A page waits for the search. The later stages have their turn once these are mended."""


def suggest(inputs: GearTrain) -> list[Suggestion]:
    suggestions = []
    failing = [
        (index, stage)
        for index, stage in enumerate(inputs.stages)
        if isinstance(stage, Planetary) and not _passes(stage, stage.teeth)
    ]
    for index, stage in failing[:_STAGES_AT_ONCE]:
        for z in _nearest(stage):
            fields = (
                ("z1", "z2", "z2p", "z3") if TYPES[stage.meshes].stepped else ("z1", "z2", "z3")
            )
            counts = {field: getattr(z, field) for field in fields}
            data = inputs.model_dump(mode="json", exclude_unset=True)
            data["stages"][index] |= {"z2p": None} | counts
            label = _(
                "Stage {number}: take teeth {teeth}",
                number=index + 1,
                teeth=joined(counts.values(), " / "),
            )
            suggestions.append(Suggestion(label, {"kind": "gear-train", **data}))
    return suggestions


def _passes(stage: Planetary, z: Teeth[int]) -> bool:
    kind = TYPES[stage.meshes]
    first, second = kind.spans(z)
    return first == second > 0 and kind.takes(z, stage.satellites)


def _nearest(stage: Planetary) -> list[Teeth[int]]:
    """The sets with the fewest teeth changed; among them, those with the ratio changed least."""
    kind, old = TYPES[stage.meshes], stage.teeth
    least = min(LEAST_TEETH, *vars(old).values())

    def usable(z: Teeth[int]) -> bool:
        counts = vars(z).values()
        in_range = least <= min(counts) and max(counts) <= MOST_TEETH
        no_worse = kind.interferes(old) or not kind.interferes(z)
        return in_range and no_worse and _passes(stage, z) and kind.reversed_ratio(z) != 1

    def change_of_ratio(z: Teeth[int]) -> Fraction:
        return abs(kind.reversed_ratio(z) - kind.reversed_ratio(old))

    found: list[Teeth[int]] = []
    for distance in range(_FARTHEST + 1):
        found += sorted(filter(usable, _at_distance(kind, old, distance)), key=change_of_ratio)
        if len(found) >= _OFFERED:
            break
    return found[:_OFFERED]


def _at_distance(kind: PlanetaryType, old: Teeth[int], distance: int) -> Iterator[Teeth[int]]:
    shifts = range(-distance, distance + 1)
    for first, second in product(shifts, shifts):
        rest = distance - abs(first) - abs(second)
        if rest < 0 or (rest and not kind.stepped):
            continue
        for third in sorted({rest, -rest}):
            z2 = old.z2 + second
            z = Teeth(old.z1 + first, z2, old.z2p + third if kind.stepped else z2, 0)
            span, without_z3 = kind.spans(z)
            yield replace(z, z3=span - without_z3)
