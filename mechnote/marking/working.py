"""The steps that lead to an answer, redone with a student's numbers."""

import math
from collections.abc import Mapping
from functools import lru_cache

from mechnote.calculation import Expression, Quantity
from mechnote.calculation.expressions import Constant, Converted

Values = Mapping[Quantity, float]


class Working:
    """The steps behind `result`, back to the givens or to the nearest of the `known` values."""

    def __init__(self, result: Quantity, known: Values) -> None:
        self.result = result
        self.steps: dict[Quantity, tuple[Quantity, ...]] = {}
        """Each step with its operands, after the steps that it uses."""
        self.values: dict[Quantity, float] = {}
        self.sources: list[Quantity] = []
        """The known quantities that the steps start from."""
        self._visit(result, known)

    @property
    def value(self) -> float:
        """NaN where the numbers leave a formula's domain; no answer matches that."""
        return self.values[self.result]

    def value_with(self, changes: Values) -> float:
        """The result if `changes` had been taken in place of those quantities."""
        if self.result in changes:
            return changes[self.result]
        values, changed = {**self.values, **changes}, set(changes)
        for step, operands in self.steps.items():
            if step.formula and step not in changed and not changed.isdisjoint(operands):
                values[step] = evaluate(step.formula, values)
                changed.add(step)
        return values[self.result]

    def _visit(self, quantity: Quantity, known: Values) -> None:
        if quantity in self.values:
            return
        if quantity in known and quantity is not self.result:
            self.sources.append(quantity)
            self.values[quantity] = known[quantity]
            return
        self.values[quantity] = float(quantity.value)
        if quantity.formula:
            operands = _operands(quantity.formula)
            for operand in operands:
                self._visit(operand, known)
            self.steps[quantity] = operands
            if self.sources:
                self.values[quantity] = evaluate(quantity.formula, self.values)


def evaluate(formula: Expression, values: Values) -> float:
    try:
        value = float(_in_floats(formula).evaluate(values.__getitem__))
    except (ArithmeticError, ValueError):
        return math.nan
    return value if math.isfinite(value) else math.nan


@lru_cache(maxsize=1024)
def _operands(formula: Expression) -> tuple[Quantity, ...]:
    return tuple(formula.operands())


@lru_cache(maxsize=1024)
def _in_floats(formula: Expression) -> Expression:
    """A formula is tried hundreds of times, and its exact constants would take half the time."""
    if isinstance(formula, Constant):
        return Constant(float(formula.value))
    if isinstance(formula, Converted):
        return formula.quantity * Constant(float(formula.quantity.unit.size / formula.unit.size))
    return formula.with_children(*map(_in_floats, formula.children))
