"""What is usually varied and asked for a kind, fitted to the input at hand."""

import math
import tomllib
from collections.abc import Iterator, Mapping
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict

from mechnote.calculation import Calculation
from mechnote.inputs import NumberShape
from mechnote.marking import askable
from mechnote.mechanisms import kind_names
from mechnote.variants import Range, fields

_LEAST_STEPS = 4
_NEARLY_ZERO = 1e-9


class _Custom(BaseModel):
    model_config = ConfigDict(extra="forbid")

    percent: dict[str, float] = {}
    either_way: dict[str, float] = {}
    ask: list[str] = []


def typical_ranges(base: Mapping[str, Any]) -> list[Range]:
    """Round ranges about the values that `base` gives."""
    ranges: dict[str, Range] = {}
    for path, field in fields(base).items():
        value = field.value
        if not (isinstance(field.shape, NumberShape) and isinstance(value, int | float)):
            continue
        for prefix, custom in _customs(base):
            shares = {name: abs(value) * share / 100 for name, share in custom.percent.items()}
            for name, reach in (shares | custom.either_way).items():
                if reach and fnmatchcase(path, prefix + name):
                    ranges[path] = _about(path, value, reach, is_whole=field.shape.whole)
    return list(ranges.values())


def typical_questions(base: Mapping[str, Any], calculation: Calculation) -> list[str]:
    """Names of results, in the note's order. None of them is given, or is zero."""
    wanted = [prefix + name for prefix, custom in _customs(base) for name in custom.ask]
    given = {path for path, field in fields(base).items() if field.value is not None}
    return [
        name
        for name, quantity in askable(calculation).items()
        if name not in given and abs(float(quantity.value)) > _NEARLY_ZERO
        if any(fnmatchcase(name, pattern) for pattern in wanted)
    ]


def _about(path: str, value: float, reach: float, *, is_whole: bool) -> Range:
    """A range round the value, in steps of a power of ten or five times one."""
    power = float(f"1e{math.floor(math.log10(reach / _LEAST_STEPS))}")
    step = 5 * power if 5 * power * _LEAST_STEPS <= reach else power
    step = max(step, 1) if is_whole else step
    first = math.ceil((value - reach) / step - _NEARLY_ZERO)
    last = math.floor((value + reach) / step + _NEARLY_ZERO)
    start, stop, step = (float(f"{count * step:.12g}") for count in (first, last, 1))
    return Range(path, start, stop, step)


def _customs(base: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, _Custom]]:
    """The customs that apply, the more particular later, each with the prefix of its names."""
    kind = base["kind"]
    if kind in kind_names("linkages"):
        yield prefix, _read()["linkages"]
    yield prefix, _read().get(kind, _Custom())
    if kind == "machine":
        # Imported here because it loads every linkage, which no other kind should wait for.
        from mechnote.mechanisms.machine.parts import KINDS

        yield from _customs(base["linkage"], "linkage.")
        for part, own in KINDS.items():
            yield from _customs({"kind": own.name}, f"{part}.")


@cache
def _read() -> dict[str, _Custom]:
    text = Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
    return {kind: _Custom.model_validate(table) for kind, table in tomllib.loads(text).items()}
