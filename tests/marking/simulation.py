"""Seeded students at any kind. They use the note's formulas, and none of the marking's code."""

import math
import random
from collections import Counter
from dataclasses import dataclass, field

from mechnote.calculation import Quantity
from mechnote.calculation.expressions import Operation
from mechnote.calculation.functions import Call, cos, sin
from mechnote.inputs import NumberShape, assign, leaves
from mechnote.marking import Answer, Question, Rubric, VariantIndex, askable, mark
from mechnote.marking.tolerance import tolerance_for
from mechnote.mechanisms import kind_named, read_task
from mechnote.refusal import RefusedError

IDLERS = ("constants", "near-zeros", "copied givens", "another variant", "random numbers")

_QUESTIONS = (7, 12, 20)
_WRONG_UNITS = {"mm": 1e-3, "m/s": 1e3, "m/s²": 1e3, "N·m": 1e3, "W": 1e-3, "rad/s": 30 / math.pi}


@dataclass
class Tally:
    hits: Counter = field(default_factory=Counter)
    trials: Counter = field(default_factory=Counter)

    def count(self, figure, hits):
        self.hits[figure] += sum(hits)
        self.trials[figure] += len(hits)

    def add(self, other):
        self.hits.update(other.hits)
        self.trials.update(other.trials)

    def share(self, *figures):
        trials = sum(self.trials[figure] for figure in figures)
        return sum(self.hits[figure] for figure in figures) / trials if trials else math.nan


def simulate(name, variant_count, assignments, slips_each):
    chance, tally = random.Random(name), Tally()
    variants = _variants(kind_named(name), variant_count, chance)
    index = VariantIndex({str(place): one.results for place, (_, one) in enumerate(variants)})
    for number in range(assignments):
        (task, calculation), (_, other) = chance.sample(variants, 2)
        names = list(askable(calculation))
        asked = chance.sample(names, min(len(names), _QUESTIONS[number % len(_QUESTIONS)]))
        rubric = Rubric(questions=map(Question, asked))

        def marked(values, task=task, rubric=rubric, calculation=calculation):
            answers = {name: Answer(str(value), value) for name, value in values.items()}
            return mark(task, rubric, answers, calculation)

        for idler, values in _idlers(calculation, other, asked, chance):
            alone = marked(values)
            tally.count(idler, _carried(alone.compared_with(index), asked))
            if idler == "another variant":
                tally.count("another variant, unknown to the marker", _carried(alone, asked))
            if idler == "random numbers":
                missed = [one for one in alone.answers.values() if one.verdict != "correct"]
                tally.count("named by chance", [one.mistake is not None for one in missed])
        for _student in range(slips_each):
            values, due = _one_slip(calculation, asked, chance)
            if due:
                marks = marked(values).compared_with(index)
                tally.count("kept", _carried(marks, due))
                tally.count("slips taken for another variant", [bool(marks.resembles)])
    return tally


def _carried(marks, names):
    return [marks.answers[name].verdict == "carried" for name in names]


def _rounded(value, digits):
    return float(f"{float(value):.{digits}g}")


def _variants(kind, count, chance):
    """As an instructor draws them: three of the example's numbers vary by up to 30 %."""
    numbers = [
        (path, shape, value)
        for path, shape, value in leaves(kind.shape, kind.example)
        if isinstance(shape, NumberShape) and value
    ]
    variants = []
    for _attempt in range(40 * count):
        data = kind.example
        for path, shape, value in chance.sample(numbers, min(3, len(numbers))):
            moved = value * chance.uniform(0.7, 1.3)
            data = assign(
                kind.shape, data, path, round(moved) if shape.whole else _rounded(moved, 3)
            )
        try:
            task = read_task(data)
            variants.append((task, task.calculate()))
        except RefusedError:
            continue
        if len(variants) == count:
            break
    return variants


def _idlers(calculation, other, asked, chance):
    true = calculation.results
    yield "constants", dict.fromkeys(asked, chance.choice([1, 1, 2, 10, 100]))
    tiny = chance.choice([1e-11, 1e-6, 1e-3])
    first = next(name for name in true if name in asked and name != "mobility")
    yield "near-zeros", dict.fromkeys(asked, chance.choice([0, tiny])) | {first: tiny}
    givens = [given for given in calculation.givens if isinstance(given, Quantity)]
    copies = {q.unit: float(q.value) for q in chance.sample(givens, len(givens)) if q.unit.en}
    yield "copied givens", {name: copies.get(calculation.named[name].unit, 1) for name in asked}
    for blur in (0, 0.01):
        copy = {n: other.results.get(n, 0) * (1 + chance.uniform(-blur, blur)) for n in asked}
        yield "another variant", {name: _rounded(value, 3) for name, value in copy.items()}
    # The luckiest guessers: they know each answer's sign, and its size to a factor of 10 or of 2.
    for spread in (10, 2):
        guesses = {name: (true[name] or 1) * spread ** chance.uniform(-1, 1) for name in asked}
        yield "random numbers", {name: _rounded(guess, 3) for name, guess in guesses.items()}


def _one_slip(calculation, asked, chance):
    """Answers with one slip in an asked step, and the names of those that it spoils later."""
    name = chance.choice(asked)
    quantity = calculation.named[name]
    try:
        slipped = _slipped(quantity, chance)
        slipped = round(slipped) if quantity.exact and not quantity.value % 1 else slipped
        results = calculation.assuming({quantity: slipped}).results
    except (ArithmeticError, ValueError):
        return {}, []  # The student would have noticed.
    values = {one: _rounded(results[one], 4) for one in asked}
    spoilt = [
        one
        for one in asked
        if not tolerance_for(Question(one), calculation).accepts(
            values[one], calculation.results[one]
        )
    ]
    return values, [one for one in spoilt if one != name] if name in spoilt and slipped else []


def _slipped(quantity, chance):
    """A slip of arithmetic, of the decimal point, of sign or unit, or in the formula."""
    value = float(quantity.value)
    formulas = list(_miswritten(quantity.formula)) if quantity.formula else []
    match chance.choice(["arithmetic", "point", "sign or unit", "formula", "formula"]):
        case "formula" if formulas:
            return float(chance.choice(formulas).evaluate(lambda operand: operand.value))
        case "point":
            return value * chance.choice([0.1, 10])
        case "sign or unit":
            return value * chance.choice([-1, 2, _WRONG_UNITS.get(quantity.unit.en, 0.5)])
        case _:
            return value * (1 + chance.choice([-1, 1]) * chance.uniform(0.05, 0.4))


def _miswritten(formula):
    """With a term, factor or power left out, a plus for a minus, or a sine for a cosine."""
    if isinstance(formula, Operation):
        yield formula.left if formula.left.operands() else formula.right
        if formula.sign in "+−":
            yield Operation("+" if formula.sign == "−" else "−", formula.left, formula.right)
    if isinstance(formula, Call) and formula.function in (sin, cos):
        yield (cos if formula.function is sin else sin)(*formula.arguments)
    children = formula.children
    for index, child in enumerate(children):
        for changed in _miswritten(child):
            yield formula.with_children(*children[:index], changed, *children[index + 1 :])
