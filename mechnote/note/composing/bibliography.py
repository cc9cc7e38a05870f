"""Number the sources in the order of their first citation."""

from collections.abc import Sequence

from mechnote.calculation.sources import Citation, Source
from mechnote.language import Text, joined, verbatim
from mechnote.note.parts import Sources
from mechnote.note.words import Reference


class Bibliography:
    def __init__(self, own: Sequence[str]) -> None:
        """An instructor's `own` list replaces the standard one."""
        self.own = [verbatim("{entry}", entry=entry) for entry in own]
        self._numbers: dict[Source, int] = {}

    @property
    def entries(self) -> list[Text]:
        return self.own or [verbatim("{entry}", entry=source.value) for source in self._numbers]

    def marked(self, citation: Citation) -> Text | str:
        """Nobody knows which of an instructor's own works holds a statement, so none is cited."""
        if self.own:
            return ""
        numbers = [self._numbers.setdefault(s, len(self._numbers) + 1) for s in citation.sources]
        return _bracketed(sorted(numbers), ", ")

    def all_own(self) -> Text:
        """A reference to all of the note's own sources, such as " [1–5]"."""
        return _bracketed(sorted({1, len(self.own)}), "–" if len(self.own) > 2 else ", ")


def _bracketed(numbers: Sequence[int], separator: str) -> Text:
    references = (Reference(str(number), Sources.anchor(number)) for number in numbers)
    return verbatim("\N{NO-BREAK SPACE}[{numbers}]", numbers=joined(references, separator))
