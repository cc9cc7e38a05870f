"""A sentence in its language, as runs of one style: what every writer sets."""

import re
from collections.abc import Iterable, Iterator

from mechnote.language import Language, Text
from mechnote.language.notation import Run, with_real_superscripts

Words = tuple[Run, ...]

# A line may not start with a dash, a unit or a last number.
_BOUND_SPACE = re.compile(r" (?=[—–] )|(?<=\d) (?=%|(?:mm|мм|m|м)\b)| (?=[\d′–.]{1,5}\)?\.$)")
_NO_BREAK = "\N{NO-BREAK SPACE}"

PAGE_COUNT = "page-count"
"""The anchor of a `Reference` that a writer leads with the number of pages, or else leaves out."""
_PROSE = Run("")[1:]


class Reference(str):
    """The number of a figure, a table or a source, which knows the anchor of what it numbers.

    As a value in a sentence it becomes the text of a run of its own.
    """

    anchor: str

    def __new__(cls, number: str, anchor: str) -> "Reference":
        reference = super().__new__(cls, number)
        reference.anchor = anchor
        return reference

    def render(self, _language: Language) -> "Reference":
        return self


def worded(text: Text, language: Language) -> Words:
    """The runs of a text, with a no-break space wherever a line may not end."""
    runs = list(_merged(text.runs(language)))
    bound, start = _BOUND_SPACE.sub(_NO_BREAK, plain(runs)), 0
    words: list[Run] = []
    for run in runs:
        end = start + len(run.text)
        if not isinstance(run.text, Reference):
            words += with_real_superscripts([run._replace(text=bound[start:end])])
        elif words and words[-1].text.endswith(" "):
            words[-1:] = [Run(words[-1].text[:-1] + _NO_BREAK), run]
        else:
            words.append(run)
        start = end
    return tuple(words)


def plain(words: Iterable[Run]) -> str:
    return "".join(run.text for run in words)


def _merged(runs: Iterable[Run]) -> Iterator[Run]:
    prose = ""
    for run in runs:
        if run[1:] == _PROSE and not isinstance(run.text, Reference):
            prose += run.text
            continue
        yield from [Run(prose), run] if prose else [run]
        prose = ""
    yield from [Run(prose)] if prose else []
