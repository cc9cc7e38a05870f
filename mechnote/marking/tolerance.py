"""When a student's number counts as the right one."""

from dataclasses import dataclass
from fractions import Fraction

from mechnote.calculation import Calculation, Quantity
from mechnote.calculation.expressions import Operation
from mechnote.marking.rubric import Question
from mechnote.units import DEG, ONE

# Round-off grows with the numbers that cancel, but a true 10⁻⁹ must never pass for zero.
_ROUND_OFF = 1e-13
_LEAST_FLOOR, _GREATEST_FLOOR = 1e-12, 1e-10


@dataclass(frozen=True)
class Tolerance:
    share: float
    floor: float
    period: float | None
    """A full turn, for an angle."""

    def difference(self, value: float, expected: float) -> float:
        difference = abs(value - expected)
        if self.period is None:
            return difference
        return min(difference % self.period, -difference % self.period)

    def accepts(self, value: float, expected: float) -> bool:
        size = self._size(value, expected)
        # The slack lets an answer exactly on the limit pass, whichever way floats round it.
        return self.difference(value, expected) <= max(size * (self.share + 1e-12), self.floor)

    def error_percent(self, value: float, expected: float) -> float | None:
        """None for a miss of zero, which has no percentage."""
        if abs(expected) <= min(self.floor, _GREATEST_FLOOR):
            return 0.0 if self.accepts(value, expected) else None
        return self.difference(value, expected) / self._size(value, expected) * 100

    def _size(self, value: float, expected: float) -> float:
        """What the error is a share of. 3° must not pass for 357° because 357 is a large number."""
        if self.period is None:
            return abs(expected)
        in_another_turn = abs(value - expected) > self.period / 2
        return min(abs(expected), self.period / 2 if in_another_turn else self.period)


def tolerance_for(question: Question, calculation: Calculation) -> Tolerance:
    quantity = calculation.named[question.name]
    is_angle = quantity.unit.dimension == DEG.dimension
    return Tolerance(
        share=0 if _is_count(quantity) else question.tolerance_percent / 100,
        floor=_round_off(quantity, calculation) if question.floor is None else question.floor,
        period=360 * (DEG.size / quantity.unit.size) if is_angle else None,
    )


def _round_off(quantity: Quantity, calculation: Calculation) -> float:
    if isinstance(quantity.value, Fraction) and quantity.value:
        return 0
    largest = max(abs(float(q.value)) for q in calculation.quantities if q.unit is quantity.unit)
    return min(max(_ROUND_OFF * largest, _LEAST_FLOOR), _GREATEST_FLOOR)


def _is_count(quantity: Quantity) -> bool:
    """67 teeth are not 66 to within 2 %. A ratio that happens to be whole is no count."""
    whole = quantity.exact and quantity.unit == ONE and quantity.value == int(quantity.value)
    return whole and not _divides_quantities(quantity)


def _divides_quantities(quantity: Quantity) -> bool:
    return quantity.formula is not None and any(
        (isinstance(node, Operation) and node.sign == "/" and bool(node.right.operands()))
        or (isinstance(node, Quantity) and node.exact and _divides_quantities(node))
        for node in quantity.formula.walk()
    )
