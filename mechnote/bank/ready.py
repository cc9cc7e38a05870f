"""A ready machine: an input, its table of variants, and what is asked at each stage."""

import random
from collections.abc import Iterator
from copy import deepcopy
from itertools import chain, cycle, islice
from typing import Any, Literal, Self, get_args

from pydantic import BaseModel, ConfigDict, model_validator

from mechnote.calculation import DEFAULT_LIMIT_PERCENT
from mechnote.inputs import Wording
from mechnote.language import Language, phrases
from mechnote.refusal import RefusedError, refused
from mechnote.variants import MAX_VARIANTS, Range, Variant, overridden, solve_variant

_ = phrases(__name__)

Stage = Literal["synthesis", "kinematics", "dynamics", "forces", "gears", "cam"]
STAGES: tuple[Stage, ...] = get_args(Stage)

# A drawn value stays this many steps from a listed one, so that masses still suit the sizes.
_REACH = 3
_SPARE_DRAWS = 200
_STRICT = ConfigDict(extra="forbid", frozen=True)


class ReadyMachine(BaseModel):
    model_config = _STRICT

    title: Wording
    description: Wording
    """How it works. A blank line parts the paragraphs."""
    input: dict[str, Any]
    """What all variants share."""
    table: dict[str, tuple[Any, ...]]
    """As a task sheet prints it: for each field's path, its value in every variant."""
    ranges: tuple[Range, ...] = ()
    questions: dict[Stage, tuple[str, ...]]
    """The names of the results that are typically asked."""

    @model_validator(mode="after")
    def _check_table(self) -> Self:
        if len({len(row) for row in self.table.values()}) > 1 or () in self.table.values():
            raise refused("table", _("Every row needs one value for each variant."))
        return self

    @property
    def variants(self) -> list[dict[str, Any]]:
        """What each listed variant changes in `base`, by path. With no table, there is one."""
        columns = zip(*self.table.values(), strict=True)
        return [dict(zip(self.table, column, strict=True)) for column in columns] or [{}]

    def base(self) -> dict[str, Any]:
        """A whole input for variants to change: the first one, with no number on it."""
        words = {"name": self.title.model_dump(), "description": self.description.model_dump()}
        named = {**self.input, "kind": "machine", **words}
        return deepcopy(dict(overridden(named, self.variants[0])))

    def variant(self, number: int, language: Language | None = None) -> dict[str, Any]:
        """The input of a listed variant, counted from 1. A form needs it in one `language`."""
        listed = self.variants
        if not 1 <= number <= len(listed):
            raise refused("", _("This machine has variants 1 to {count}.", count=len(listed)))
        words = {"name": self.title, "description": self.description}
        changes: dict[str, object] = {n: w.render(language) for n, w in words.items() if language}
        changes |= {**listed[number - 1], "title_page.variant": str(number)}
        return dict(overridden(self.base(), changes))

    def solved(
        self, count: int, seed: int = 0, limit_percent: float = DEFAULT_LIMIT_PERCENT
    ) -> list[Variant]:
        """`count` different variants that fail no check: the listed ones, then drawn ones."""
        return list(self.solving(count, seed, limit_percent))

    def solving(self, count: int, seed: int, limit_percent: float) -> Iterator[Variant]:
        """The same one at a time, since a worked machine takes megabytes."""
        if not 1 <= count <= MAX_VARIANTS:
            raise refused("", _("The number of variants is from 1 to {limit}.", limit=MAX_VARIANTS))
        base, width = self.base(), max(2, len(str(count)))
        found = 0
        seen: list[dict[str, Any]] = []
        for changes in islice(chain(self.variants, self.drawn(seed)), count + _SPARE_DRAWS):
            if changes in seen:
                continue
            seen.append(changes)
            try:
                variant = solve_variant(base, changes, f"{found + 1:0{width}}", limit_percent)
            except RefusedError:
                if len(seen) == 1:  # The first variant is `base`, which must have an answer.
                    raise
                continue
            if not variant.failed:
                found += 1
                yield variant
            if found == count:
                return
        raise refused("", _("This machine gives only {count} variants.", count=found))

    def drawn(self, seed: int) -> Iterator[dict[str, Any]]:
        """Endless variants: the listed ones in turn, each with its ranged values moved a little."""
        chance = random.Random(seed)
        for listed in cycle(self.variants):
            yield listed | {
                one.field: one.draw_near(listed.get(one.field), _REACH, chance)
                for one in self.ranges
            }
