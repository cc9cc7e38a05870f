"""Reading what a student typed. It happens once, so that a regrade never reads it another way."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from mechnote.calculation import Calculation
from mechnote.language import Language, Text, symbol_text, verbatim
from mechnote.marking.design import designed
from mechnote.marking.rubric import Rubric
from mechnote.marking.signs import sign_hint
from mechnote.mechanisms import Task
from mechnote.reading.numbers import UnreadableError, read_number
from mechnote.refusal import RefusedError
from mechnote.units import Unit
from mechnote.variants import fields


@dataclass(frozen=True)
class Answer:
    typed: str
    value: float | None
    """In the unit of the quantity asked for; None if it could not be read."""
    reason: Text | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Prompt:
    """One field of the student's form. It holds no value."""

    name: str
    title: Text
    symbol: Text
    unit: Unit
    chosen: bool
    hint: Text | None = None
    """Whether the answer has a sign, and which way is positive."""


def prompts(task: Task, rubric: Rubric, calculation: Calculation | None = None) -> list[Prompt]:
    """The fields to choose, then the questions. One that this variant lacks is not asked."""
    known = fields(task.data) if rubric.chosen else {}
    calculation = calculation or task.calculate()
    found = []
    for path in filter(known.__contains__, rubric.chosen):
        label = known[path].shape.label
        symbol = symbol_text(label.symbol) if label.symbol else verbatim("")
        found.append(Prompt(path, known[path].title, symbol, label.unit, chosen=True))
    names = (question.name for question in rubric.questions if question.name not in rubric.chosen)
    asked = [(name, calculation.named[name]) for name in names if name in calculation.named]
    # A stage about one part of a machine need not name that part at every box.
    parts = {part and part.name for part in (calculation.part_of(one) for _name, one in asked)}
    for name, quantity in asked:
        title = (len(parts) == 1 and quantity.title) or calculation.title_of(quantity)
        hint = sign_hint(task, calculation, quantity)
        found.append(Prompt(name, title, quantity.label, quantity.unit, chosen=False, hint=hint))
    return found


def read_answer(typed: str, unit: Unit, language: Language) -> Answer:
    try:
        return Answer(typed, read_number(typed, unit, language))
    except UnreadableError as error:
        return Answer(typed, None, error.reason)


def read_answers(
    task: Task,
    rubric: Rubric,
    typed: Mapping[str, object],
    language: Language = "en",
    calculation: Calculation | None = None,
) -> dict[str, Answer]:
    """A blank answer is left out. A choice that is blank or gives no mechanism is unreadable."""
    asked = prompts(task, rubric, calculation)
    answers = {}
    for prompt in asked:
        entry = typed.get(prompt.name)
        text = "" if entry is None else str(entry).strip()
        if text or prompt.chosen:
            answers[prompt.name] = read_answer(text, prompt.unit, language)
    choice = {prompt.name: answers[prompt.name].value for prompt in asked if prompt.chosen}
    if choice and None not in choice.values():
        try:
            designed(task, choice)
        except RefusedError as error:
            for fault in error.faults:
                path = fault.field if fault.field in choice else next(iter(choice))
                answers[path] = Answer(answers[path].typed, None, fault.reason)
    return answers
