r"""The notation of symbols: `F_{12}`, `ω_H`, `U_{1H}^{(3)}`, `\vec{v}_{BA}`.

Latin and Greek letters are italic. Digits, signs, Cyrillic letters and words of three or more
small Latin letters (`max`, `sin`), with `tg`, `ln` and `in`, are upright.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

Level = Literal["base", "sub", "sup"]

_PART = re.compile(r"(\\vec|[_^])(?:\{([^{}]*)\}|(.))|([^\\_^]+|.)")
_STYLE = re.compile(r"[a-z]{3,}|tg|ln|in|((?:(?![a-z]{3}|tg|ln|in)[A-Za-zα-ω])+)|[^A-Za-zα-ω]+")
_SUPERSCRIPTS = re.compile("([⁻⁰¹²³⁴-⁹]+)")
_LEVELS: dict[str | None, Level] = {"_": "sub", "^": "sup"}


class Run(NamedTuple):
    """Characters set in one style."""

    text: str
    level: Level = "base"
    italic: bool = False
    vector: bool = False


@lru_cache(maxsize=4096)
def parse(notation: str) -> tuple[Run, ...]:
    return tuple(
        Run(style[0], _LEVELS.get(part[1], "base"), bool(style[1]), part[1] == r"\vec")
        for part in _PART.finditer(notation)
        for style in _STYLE.finditer(part[2] or part[3] or part[4] or "")
    )


def with_real_superscripts(runs: Iterable[Run]) -> Iterator[Run]:
    """Set the 10⁻⁵ of plain text as a raised −5, which every font can do."""
    for run in runs:
        for index, text in enumerate(_SUPERSCRIPTS.split(run.text)):
            if index % 2:
                yield Run(unicodedata.normalize("NFKC", text), "sup")
            elif text:
                yield run._replace(text=text)
