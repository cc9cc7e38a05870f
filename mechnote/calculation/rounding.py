"""The numbers as the note prints them: each follows from the printed operands before it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from mechnote.calculation.checks import Condition
from mechnote.calculation.expressions import Expression, Negation, Operation, Origin, Quantity
from mechnote.language import Number
from mechnote.language.numbers import DIGITS, rounded, rounded_for_print, size
from mechnote.units import Amount

MOST_DIGITS = 15
_GIVEN_DIGITS = 10


@dataclass(frozen=True)
class Printed:
    values: Mapping[Quantity, Number]
    residuals: Mapping[Quantity, Number]
    """What rounded operands leave of a result that is really zero: printed as "… ≈ 0"."""
    digits: Mapping[Quantity, int]

    def __call__(self, quantity: Quantity) -> Number:
        return self.values[quantity]

    def amount(self, quantity: Quantity) -> Amount:
        value = self.values[quantity]
        return Amount(value, quantity.unit, MOST_DIGITS if is_short_decimal(value) else DIGITS)


def is_short_decimal(value: Number) -> bool:
    return value == int(value) or _is(rounded(value, MOST_DIGITS), value)


def _is(decimal: Decimal, value: Number) -> bool:
    return decimal.as_integer_ratio() == value.as_integer_ratio()


def print_values(
    exact: Mapping[Quantity, Number], conditions: Sequence[Condition], drift: float
) -> Printed:
    """Carry four digits, and more wherever four would stray by over the share `drift`."""
    digits = {
        q: _GIVEN_DIGITS if q.origin is Origin.GIVEN else DIGITS + q.spare_digits for q in exact
    }
    values: dict[Quantity, Number] = {}
    residuals: dict[Quantity, Number] = {}
    printed = Printed(values, residuals, digits)
    operands = {q: q.formula.operands() if q.formula else [] for q in exact}
    # More digits for one quantity leave most of the later lines as they were.
    sources: dict[Quantity, object] = {}
    strays: dict[Quantity, bool] = {}
    pending = list(exact)
    while pending:
        quantity = pending.pop(0)
        current = digits[quantity], [values[operand] for operand in operands[quantity]]
        if sources.get(quantity) != current:
            sources[quantity] = current
            residuals.pop(quantity, None)
            value = _redo(quantity, exact, printed)
            if value and not exact[quantity] and _cancels(quantity.formula, printed, drift):
                residuals[quantity], value = Fraction(rounded(value, 2)), Fraction(0)
            values[quantity] = exact[quantity] if value is None else value
            strays[quantity] = value is None or _strays(quantity, value, exact[quantity], drift)
        if strays[quantity]:
            strayed = [quantity]
        elif not pending:
            strayed = list(_misjudged(conditions, exact, printed))
        else:
            continue
        if refined := _refine(strayed, digits, operands):
            order = list(exact)
            pending = order[min(map(order.index, refined)) :]
    return printed


def _strays(quantity: Quantity, value: Number, exact: Number, drift: float) -> bool:
    if quantity.exact:
        return bool(value - exact)
    return abs(float(value) - float(exact)) > drift * abs(float(exact))


def _redo(quantity: Quantity, exact: Mapping[Quantity, Number], printed: Printed) -> Number | None:
    try:
        value = quantity.formula.evaluate(printed) if quantity.formula else exact[quantity]
    except ArithmeticError:
        return None
    # An assumed value stands in for its formula's.
    if quantity.formula and exact[quantity] != quantity.value:
        value = exact[quantity]
    if quantity.exact and isinstance(value, Fraction):
        return value
    # A value that is only renamed keeps its digits, or its line would give it twice.
    if isinstance(quantity.formula, Quantity) and value == printed(quantity.formula):
        return value
    digits = printed.digits[quantity]
    # A sum keeps its terms' last place if that takes one more digit: 710.2 + 568.2 = 1278.4.
    if _is_sum(quantity.formula) and _is(rounded(value, digits + 1), value):
        return value
    return Fraction(rounded_for_print(value, digits))


def _is_sum(formula: Expression | None) -> bool:
    return formula is not None and all(
        node.sign in "+−" if isinstance(node, Operation) else isinstance(node, Quantity | Negation)
        for node in formula.walk()
    )


def _cancels(formula: Expression | None, printed: Printed, drift: float) -> bool:
    """Whether some sum in the formula is small beside its own terms."""
    return formula is not None and any(
        size(node.evaluate(printed)) <= 4 * drift * size(node.left.evaluate(printed))
        for node in formula.walk()
        if isinstance(node, Operation) and node.sign in "+−"
    )


def _misjudged(
    conditions: Sequence[Condition], exact: Mapping[Quantity, Number], printed: Printed
) -> Iterable[Quantity]:
    for condition in conditions:
        if condition.holds(printed) != condition.holds(exact.__getitem__):
            yield from filter(None, (condition.left, condition.right))


def _refine(
    strayed: list[Quantity],
    digits: dict[Quantity, int],
    operands: Mapping[Quantity, list[Quantity]],
) -> list[Quantity]:
    """Give one more digit to the coarsest of the quantities that `strayed` come from."""
    sources = dict.fromkeys(strayed)
    while strayed:
        fresh = [q for q in operands[strayed.pop()] if q not in sources]
        sources |= dict.fromkeys(fresh)
        strayed += fresh
    open_to_more = [q for q in sources if not q.exact and digits[q] < MOST_DIGITS]
    fewest = min((digits[q] for q in open_to_more), default=0)
    refined = [q for q in open_to_more if digits[q] == fewest]
    for quantity in refined:
        digits[quantity] += 1
    return refined
