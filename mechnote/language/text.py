"""A sentence whose language is chosen when it is shown, not when it is written."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from mechnote.language.catalogues import Language, translate
from mechnote.language.notation import Run, parse
from mechnote.language.numbers import format_number

_PLACEHOLDER = re.compile(r"\{([a-z]\w+)\}")
_MARKUP = re.compile(rf"\$([^$]+)\$|{_PLACEHOLDER.pattern}")


@dataclass(frozen=True)
class Text:
    """An English message with `{named}` values and `$F_{12}$` symbols.

    A placeholder's name has two or more characters and starts with a small letter. Braces that
    name no value, such as a subscript's, stay as they are. Values are never read as markup, so
    it is safe to pass what a user typed. A value may word itself, by `as_text()` or
    `render(language)`.
    """

    module: str
    message: str
    values: Mapping[str, object] = field(default_factory=dict, hash=False)
    small_first: bool = False
    spelling: Callable[[str, Language], str] | None = None
    """Rewrites its symbols, where they would clash with those of another part of the note."""

    def format(self, **values: object) -> "Text":
        values = {**self.values, **values}
        return Text(self.module, self.message, values, self.small_first, self.spelling)

    def resolved(self, resolve: Callable[[object], object]) -> "Text":
        """The same message with `resolve` applied to its values, at any depth."""
        values = {
            name: value.resolved(resolve) if isinstance(value, Text) else resolve(value)
            for name, value in self.values.items()
        }
        return replace(self, values=values)

    def runs(self, language: Language) -> Iterator[Run]:
        message = translate(self.module, self.message, language)
        if self.small_first and not message[1:2].isupper():
            message = message[:1].lower() + message[1:]
        position = 0
        for markup in _MARKUP.finditer(message):
            yield Run(message[position : markup.start()])
            position = markup.end()
            if markup[1]:
                yield from parse(self._fill(markup[1], language))
                continue
            value = self.values.get(markup[2], markup[0])
            if hasattr(value, "as_text"):
                value = value.as_text()
            if self.small_first and not markup.start() and isinstance(value, Text):
                value = uncapitalised(value)
            yield from (
                value.runs(language) if isinstance(value, Text) else [Run(_plain(value, language))]
            )
        yield Run(message[position:])

    def render(self, language: Language = "en") -> str:
        """Plain text, with no markup."""
        return "".join(run.text for run in self.runs(language))

    def notation(self, language: Language) -> str:
        """The message as the notation of a symbol whose subscript is a translated word."""
        return self._fill(translate(self.module, self.message, language), language)

    def __str__(self) -> str:
        return self.render()

    def _fill(self, notation: str, language: Language) -> str:
        def value(name: re.Match[str]) -> str:
            if name[1] not in self.values:
                return name[0]
            found = self.values[name[1]]
            return found.notation(language) if isinstance(found, Text) else _plain(found, language)

        filled = _PLACEHOLDER.sub(value, notation)
        return self.spelling(filled, language) if self.spelling else filled


Symbol = str | Text
"""Notation such as `"F_{12}"`, or `_("M_{in}")` where the subscript is a word to translate."""


def phrases(module: str) -> Callable[..., Text]:
    """Make a module's `_`: `_ = phrases(__name__)`, then `_("Stage {number}", number=2)`."""

    def phrase(message: str, /, **values: object) -> Text:
        return Text(module, message, values)

    return phrase


def verbatim(message: str, /, **values: object) -> Text:
    """A message that is the same in every language, such as `"{symbol}, {unit}"`."""
    return Text("", message, values)


def joined(items: Iterable[object], separator: str = ", ") -> Text:
    values = {f"item{index}": item for index, item in enumerate(items)}
    return verbatim(separator.join(f"{{{name}}}" for name in values), **values)


def uncapitalised(text: Text) -> Text:
    """A title for the middle of a sentence. An abbreviation keeps its capitals."""
    return replace(text, small_first=True)


def symbol_text(symbol: Symbol) -> Text:
    """A symbol as a value to put in a sentence, a table or a label."""
    return verbatim("${symbol}$", symbol=symbol)


def _plain(value: object, language: Language) -> str:
    if isinstance(value, int | float | Fraction):
        return format_number(value, language)
    return value.render(language) if hasattr(value, "render") else str(value)
