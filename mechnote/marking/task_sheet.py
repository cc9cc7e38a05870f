"""What a student is given before solving: data, a diagram and questions, and no answer."""

import random
from collections.abc import Iterator
from contextlib import suppress

from mechnote.calculation import Calculation
from mechnote.calculation.blocks import Block, Cell, Figure, Items, Paragraph, Table
from mechnote.inputs import ChoiceShape, FlagShape, NumberShape
from mechnote.language import Text, joined, phrases, symbol_text, uncapitalised, verbatim
from mechnote.marking.answers import prompts
from mechnote.marking.design import designed
from mechnote.marking.rubric import Question, Rubric
from mechnote.marking.tolerance import tolerance_for
from mechnote.mechanisms import Task
from mechnote.note import outline
from mechnote.refusal import RefusedError
from mechnote.units import PERCENT, Amount
from mechnote.variants import Field, fields

_ = phrases(__name__)

_GIVEN_DIGITS = 10
_DISGUISE_TRIES = 60


def task_blocks(task: Task, calculation: Calculation, rubric: Rubric) -> Iterator[Block]:
    chosen = [prompt.name for prompt in prompts(task, rubric, calculation) if prompt.chosen]
    if chosen:
        yield from _givens_with_choice(task, chosen)
        yield from _choice(calculation, rubric)
    else:
        yield from outline.task_blocks(task.kind, calculation)
    if shown := _disguised(task, chosen) if chosen else task:
        figure = Figure(_("Diagram of the mechanism"), lambda: task.kind.diagram(shown.inputs))
        mention = (
            _("The mechanism is shown, not to scale, in figure {figure}.")
            if chosen
            else _("The mechanism is shown in figure {figure}.")
        )
        yield Paragraph(mention.format(figure=figure))
        yield figure
    yield from _questions(calculation, rubric)


def _givens_with_choice(task: Task, chosen: list[str]) -> Iterator[Block]:
    """Listed by field, since the calculation's givens do not say which field each came from."""
    data = {"kind": task.kind.name, **task.inputs.model_dump(mode="json")}
    rows: list[list[Cell]] = [
        [
            field.title,
            symbol_text(field.shape.label.symbol) if field.shape.label.symbol else None,
            _("to be chosen") if path in chosen else _value(field),
        ]
        for path, field in fields(data).items()
        if path in chosen or (field.value not in (None, "") and field.value is not False)
    ]
    table = Table(_("Given data"), [_("Quantity"), _("Symbol"), _("Value")], lambda: rows)
    yield Paragraph(task.kind.assignment)
    yield Paragraph(_("The given data are listed in table {table}.", table=table))
    yield table
    yield Paragraph(_("The calculation assumes that:"))
    yield Items(task.kind.assumptions)


def _value(field: Field) -> Cell:
    match field.shape, field.value:
        case NumberShape(label=label), int() | float() as number:
            return verbatim("{amount}", amount=Amount(number, label.unit, _GIVEN_DIGITS))
        case ChoiceShape(options=options), str() as option:
            return options[option]
        case FlagShape(), _:
            return _("yes")
    return str(field.value)


def _choice(calculation: Calculation, rubric: Rubric) -> Iterator[Block]:
    targets = [
        _(
            "{title} {value}, tolerance {tolerance}",
            title=uncapitalised(quantity.title or verbatim("")),
            value=quantity,
            tolerance=_tolerance(target, calculation),
        )
        for target in rubric.targets
        if (quantity := calculation.named.get(target.name))
    ]
    yield Paragraph(_("Choose the missing values so that every design condition is met."))
    if targets:
        yield Paragraph(_("Your mechanism must have:"))
        yield Items(targets)


def _disguised(task: Task, chosen: list[str]) -> Task | None:
    """The same mechanism in other proportions: a ruler must not find the values to be chosen."""
    known = fields(task.data)
    chance = random.Random(task.inputs.model_dump_json())
    for _attempt in range(_DISGUISE_TRIES):
        choice = {}
        for path in chosen:
            shape, value = known[path].shape, known[path].value
            if isinstance(shape, NumberShape) and isinstance(value, int | float):
                other = value * chance.uniform(0.6, 1.5)
                choice[path] = round(other) if shape.whole else float(f"{other:.3g}")
        with suppress(RefusedError):
            return designed(task, choice)[0]
    return None


def _questions(calculation: Calculation, rubric: Rubric) -> Iterator[Block]:
    rows: list[list[Cell]] = [
        [
            quantity.title,
            quantity.label,
            verbatim("{unit}", unit=quantity.unit) if quantity.unit.en else None,
            _tolerance(question, calculation),
            question.weight,
        ]
        for question in rubric.questions
        if (quantity := calculation.named.get(question.name)) and question.name not in rubric.chosen
    ]
    if rows:
        header = [_("Quantity"), _("Symbol"), _("Unit"), _("Tolerance"), _("Weight")]
        table = Table(_("Quantities to find"), header, lambda: rows)
        yield Paragraph(_("Give the quantities of table {table} as your answers.", table=table))
        yield table


def _tolerance(question: Question, calculation: Calculation) -> Text:
    limits = []
    if tolerance_for(question, calculation).share:
        limits.append(Amount(question.tolerance_percent, PERCENT))
    if question.floor:
        limits.append(Amount(question.floor, calculation.named[question.name].unit))
    if len(limits) == 2:
        return _("{share} or {floor}", share=limits[0], floor=limits[1])
    return joined(limits or [Amount(0, PERCENT)])
