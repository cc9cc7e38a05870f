"""What the columns of a table can stand for, and the headers that people give them."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from mechnote.calculation import Quantity
from mechnote.inputs import PRESENTATION, GroupShape, ListShape, OneOfShape, Shape, leaves, shape_at
from mechnote.inputs.paths import labels_within
from mechnote.inputs.shapes import TAGS
from mechnote.language import (
    LANGUAGES,
    Language,
    Symbol,
    Text,
    joined,
    phrases,
    symbol_text,
    uncapitalised,
)
from mechnote.mechanisms import kind_named, read_task
from mechnote.reading.headers import Headers
from mechnote.reading.roster_headers import roster_field
from mechnote.reading.rosters import LABELS
from mechnote.refusal import RefusedError
from mechnote.units import Unit

_ = phrases(__name__)

Input = Mapping[str, object]
"""A raw input with its `kind`."""

ANSWER_PREFIX = "answer."
_ANSWER = re.compile(r"(?:answers?|ответы?|відповід[ьі])[\s.:_-]+", re.IGNORECASE)
_REMARKS = (
    "Note Notes Remark Remarks Comment Comments Date Signature"
    " Примечание Примечания Комментарий Комментарии Дата Подпись Примітка Примітки Коментар Підпис"
)
_COUNTERS = ("№", "#", "No", "Nr", "№ п/п", "№ з/п")


@dataclass(frozen=True)
class Field:
    """A single-valued field of an input."""

    path: str
    labels: Sequence[Text]
    """Its own, after those of the groups that it is in."""
    shape: Shape
    value: object
    relabelled: Text | None = None
    """Its own label where the diagram calls it otherwise, as with a later stage's wheels."""

    @property
    def title(self) -> Text:
        return title_of([*self.labels[:-1], self.relabelled or self.labels[-1]])

    @property
    def header(self) -> Text:
        """For a table, whose columns must keep their meaning when a stage is added."""
        return title_of(self.labels)


@dataclass(frozen=True)
class Column:
    holds: Literal["field", "answer", "person", "counter", "remark"]
    name: str = ""
    """A field's path, a result's name, or a roster field."""


def fields(base: Input) -> dict[str, Field]:
    """What a variant can change, by path. The title page and the note are not the mechanism's."""
    return {path: field for path, field in _fields(base).items() if not _presents(path)}


def results(base: Input) -> dict[str, Quantity]:
    """What can be answered; nothing if `base` is too incomplete to solve."""
    try:
        return read_task(base).calculate().named
    except RefusedError:
        return {}


def title_of(labels: Sequence[Text]) -> Text:
    first, *rest = labels
    return joined([first, *map(uncapitalised, rest)]) if rest else first


def with_unit(title: Text, unit: Unit) -> Text:
    return joined([title, unit], ",\N{NO-BREAK SPACE}") if unit.en else title


class Columns:
    """Tells what a header means for tables that vary `base`."""

    def __init__(self, base: Input) -> None:
        self._base = base
        self._shape = kind_named(base.get("kind")).shape
        self._fields = _fields(base)
        self.results = results(base)
        self._answers = Headers(_answer_spellings(self.results))
        names = Headers((path, Column("field", path)) for path in self._fields)
        answer_names = Headers((name, Column("answer", name)) for name in self.results)
        # The first to know a header decides: exact names go before labels.
        self._names = [names, answer_names]
        self._labels = [
            Headers((text, Column("counter")) for text in _COUNTERS),
            Headers((text, Column("remark")) for text in _REMARKS.split()),
            Headers(_field_spellings(f for f in self._fields.values() if f.value is not None)),
            Headers(_field_spellings(self._fields.values())),
            self._answers,
        ]

    def find(self, header: str) -> Column | None:
        if prefix := _ANSWER.match(header):
            return self._answers.find(header[prefix.end() :])
        named, labelled = _first(self._names, header), _first(self._labels, header)
        person = Column("person", field) if (field := roster_field(header)) else None
        return named or person or labelled or self._new_field(header)

    def knows(self, header: str) -> bool:
        return self.find(header) is not None

    def nearest(self, header: str) -> str | None:
        layers = [*self._names, _personal_labels(), *self._labels]
        return next(filter(None, (layer.nearest(header[:80]) for layer in layers)), None)

    def shape(self, path: str) -> Shape:
        return shape_at(self._shape, self._base, path)

    def is_calculated(self, path: str) -> bool:
        """Whether the base leaves this field out and gives it as a result instead."""
        return path in self.results and path in self._fields and self._fields[path].value is None

    def headers(self, columns: Iterable[Column], language: Language) -> list[str]:
        """Labels where they read back as the same column, and exact names where they do not."""
        headers = []
        for column in columns:
            exact = column.name if column.holds == "field" else ANSWER_PREFIX + column.name
            label = self._label(column, language)
            headers.append(label if self.find(label) == column else exact)
        return headers

    def _label(self, column: Column, language: Language) -> str:
        if column.holds == "field" and (field := self._fields.get(column.name)):
            return with_unit(field.header, field.shape.label.unit).render(language)
        if column.holds == "answer" and (quantity := self.results.get(column.name)):
            label = with_unit(joined([quantity.title, quantity.label]), quantity.unit)
            return _("Answer: {quantity}", quantity=label).render(language)
        return ""

    def _new_field(self, header: str) -> Column | None:
        """A field that the base has no room for yet, such as one of a further stage."""
        for path in (header, header.lower()):
            try:
                self.shape(path)
            except RefusedError:
                continue
            return Column("field", path)
        return None


def _first(layers: Iterable[Headers[Column]], header: str) -> Column | None:
    return next(filter(None, (layer.find(header) for layer in layers)), None)


def _personal_labels() -> Headers[Column]:
    return Headers(
        (label.render(language), Column("person", field))
        for field, label in LABELS.items()
        for language in LANGUAGES
    )


def _presents(path: str) -> bool:
    return path.partition(".")[0] in PRESENTATION


def _fields(base: Input) -> dict[str, Field]:
    root = kind_named(base.get("kind")).shape
    relabelled = {
        path: label.text
        for name, member in root.members.items()
        for path, label in labels_within(member.shape, base.get(name), name).items()
    }
    return {
        path: Field(path, _labels(root, base, path), shape, value, relabelled.get(path))
        for path, shape, value in leaves(root, base)
    }


def _labels(root: Shape, base: Input, path: str) -> list[Text]:
    keys = path.split(".")
    labels: list[Text] = []
    for depth, key in enumerate(keys, 1):
        shape = shape_at(root, base, ".".join(keys[:depth]))
        if key in TAGS:
            labels.append(_("Type"))
        elif not _items_name_themselves(shape):
            labels.append(shape.label.text.format(number=key))
    return labels


def _items_name_themselves(shape: Shape) -> bool:
    """A title has no use for "Stages" before "Stage 1"."""
    return (
        isinstance(shape, ListShape)
        and isinstance(shape.item, GroupShape | OneOfShape)
        and shape.item.label.text.message != "{number}"
    )


def _field_spellings(fields: Iterable[Field]) -> Iterator[tuple[str, Column]]:
    for field in fields:
        label, last_key = field.shape.label, field.path.rpartition(".")[2]
        titles = [field.header, label.text.format(number=last_key)]
        for spelling in [last_key, *_spellings(titles, label.symbol, label.unit)]:
            # A bare number is a cell of some row, not the header of a list's item.
            if any(map(str.isalpha, spelling)):
                yield spelling, Column("field", field.path)


def _answer_spellings(results: Mapping[str, Quantity]) -> Iterator[tuple[str, Column]]:
    for name, quantity in results.items():
        titles = [quantity.title] if quantity.title else []
        for spelling in [name, *_spellings(titles, quantity.symbol, quantity.unit)]:
            yield spelling, Column("answer", name)


def _spellings(titles: list[Text], symbol: Symbol, unit: Unit) -> Iterator[str]:
    """A title, a symbol or both, with or without the unit, in each language."""
    for language in LANGUAGES:
        names = [title.render(language) for title in titles]
        if symbol:
            letters = symbol_text(symbol).render(language)
            names += [letters, *(f"{name} {letters}" for name in names)]
        yield from names
        yield from (f"{name} {unit.render(language)}" for name in names if unit.en)
