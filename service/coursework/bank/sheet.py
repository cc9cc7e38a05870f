"""A machine's table of variants and its questions, in words for its page."""

import json
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mechnote.bank import ReadyMachine
from mechnote.calculation import Quantity
from mechnote.inputs import ChoiceShape
from mechnote.language import Language, Text, format_number, joined, phrases
from mechnote.variants import Field, Range, fields
from mechnote.variants.columns import title_of, with_unit
from service.coursework.assignments.solved import solved
from service.coursework.projects.models import Stage
from service.coursework.projects.stages import TITLES

_ = phrases(__name__)


class Row(NamedTuple):
    part: Text
    title: Text
    cells: list[str]
    span: str
    """The range from which more variants are drawn, if it has one."""


def rows(machine: ReadyMachine, language: Language) -> Iterator[Row]:
    """The table of variants: a row for each field that varies, in the order of the form."""
    ranges, listed = {one.field: one for one in machine.ranges}, machine.variants
    for path, field in fields(machine.base()).items():
        if path in machine.table or path in ranges:
            yield _row(
                field, [one.get(path, field.value) for one in listed], ranges.get(path), language
            )


def inputs(machine: ReadyMachine, language: Language) -> list[str]:
    """Each listed variant as the calculator's form takes it."""
    numbers = range(1, len(machine.variants) + 1)
    return [json.dumps(machine.variant(one, language), ensure_ascii=False) for one in numbers]


def questions(machine: ReadyMachine) -> dict[Text, list[Quantity]]:
    """The machine's questions, by the title of their stage."""
    results = solved(machine.base()).calculation.named
    return {
        TITLES[Stage(stage)]: [results[name] for name in names if name in results]
        for stage, names in machine.questions.items()
    }


def _row(field: Field, values: Sequence[object], span: Range | None, language: Language) -> Row:
    title = with_unit(title_of(field.labels[1:] or field.labels), field.shape.label.unit)
    if isinstance(field.shape, ChoiceShape):
        # Options are numbered, as on a task sheet, since their words would not fit the columns.
        options = field.shape.options
        used = {one: number for number, one in enumerate(filter(values.__contains__, options), 1)}
        legend = (
            joined([number, options[one]], "\N{NO-BREAK SPACE}– ") for one, number in used.items()
        )
        title = joined([title, joined(legend, "; ")], ": ")
        values = [used.get(str(one)) for one in values]
    cells = [_cell(one, language) for one in values]
    return Row(field.labels[0], title, cells, _span(span, language) if span else "")


def _cell(value: object, language: Language) -> str:
    if isinstance(value, bool):
        return (_("yes") if value else _("no")).render(language)
    if isinstance(value, int | float):
        return format_number(value, language, digits=10)
    return "–" if value is None else str(value)


def _span(one: Range, language: Language) -> str:
    if one.values:
        return "; ".join(_cell(value, language) for value in one.values)
    return "…".join(_cell(value, language) for value in (one.start, one.stop))
