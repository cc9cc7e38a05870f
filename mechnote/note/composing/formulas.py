"""Turn expressions into formula trees, with brackets only where they are needed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from mechnote.calculation.checks import Condition
from mechnote.calculation.expressions import (
    Constant,
    Converted,
    Expression,
    Name,
    Negation,
    Operation,
    Quantity,
)
from mechnote.calculation.functions import Call, sqrt
from mechnote.calculation.rounding import MOST_DIGITS, Printed, is_short_decimal
from mechnote.language import Language, Number, Symbol, Text, format_number
from mechnote.language.notation import Run, parse
from mechnote.language.numbers import size
from mechnote.note.trees import (
    PRODUCT,
    RELATION,
    SUM,
    Atom,
    Group,
    Operator,
    Quotient,
    Root,
    Row,
    atom,
    linear,
    word,
)
from mechnote.units import DEG, KW, ONE, Amount, Unit, W

_OPPOSITE = {"=": "≠", ">": "≤", "≥": "<", "<": "≥", "≤": ">"}
_SLASH = Operator("/", PRODUCT)


class Binding(IntEnum):
    """How tightly a term holds together, which decides where brackets are needed."""

    SUM = 0
    PRODUCT = 1
    FRACTION = 2
    CALL = 3
    POWER = 4
    ATOM = 5


class Term(NamedTuple):
    row: Row
    binding: Binding = Binding.ATOM
    negative: bool = False
    """It starts with a minus, so it needs brackets after another sign."""

    def within(self, binding: Binding, *, first: bool = False) -> Row:
        loose = self.binding < binding or (self.negative and not first)
        return (Group(self.row),) if loose else self.row


@dataclass(frozen=True)
class Typesetter:
    printed: Printed
    language: Language
    numbers: bool = False
    """Substitute the printed numbers for symbols."""
    stacked: bool = True
    """False inside a fraction, where a further one takes a slash."""

    def step(self, quantity: Quantity) -> Row:
        """symbol = formula = numbers = result, with no part said twice."""
        symbol = [(self.symbol(quantity.symbol),)] if quantity.symbol else []
        formula = [self.term(quantity.formula).row] if quantity.formula else []
        row = self._worked(quantity, [*symbol, *formula])
        # The watts stay, since later lines substitute them.
        if quantity.unit is W and size(watts := self.printed(quantity)) >= 1000:
            kilowatts = Amount(watts / 1000, KW, 3).render(self.language)
            return (*row, Operator("≈", RELATION), word(kilowatts))
        return row

    def equation(self, sides: Sequence[Expression]) -> Row:
        return _chain([self.term(side).row for side in sides])

    def condition(self, condition: Condition, holds: bool) -> list[Row]:
        """The rule in symbols, then in numbers with the relation that really holds."""
        if condition.right is None:
            return [self.step(condition.left)]
        sides = (condition.left, condition.right)
        found = Operator(condition.relation if holds else _OPPOSITE[condition.relation], RELATION)
        if all(_is_bare(side) for side in sides):
            left, right = (self._valued(side) for side in sides)
            return [(*left, found, *right)]
        left, right = (self.term(_stated(side)).row for side in sides)
        rule = (*left, Operator(condition.relation, RELATION), *right)
        left, right = (self._side_in_numbers(side) for side in sides)
        if condition.relation != "=" or not holds:
            return [rule, (*left, found, *right)]
        if any(_is_bare(side) for side in sides):
            return [rule, right if _is_bare(condition.left) else left]
        return [rule, (*left, word(";\N{EM SPACE}"), *right)]

    def symbol(self, symbol: Symbol) -> Atom:
        return atom(*self._runs(symbol))

    def term(self, node: Expression) -> Term:
        match node:
            case Quantity() if self.numbers:
                return self._number(self.printed(node), node.unit)
            case Converted() if self.numbers:
                return self._number(node.evaluate(self.printed), node.unit)
            case Converted():
                return self.term(node.quantity)
            case Constant(symbol=""):
                return self._number(node.value, node.unit)
            case Quantity() | Name() | Constant():
                raised = any(run.level == "sup" for run in self._runs(node.symbol))
                return Term((self.symbol(node.symbol),), Binding.POWER if raised else Binding.ATOM)
            case Negation():
                row = self.term(node.operand).within(Binding.PRODUCT)
                return Term((word("−"), *row), Binding.PRODUCT, negative=True)
            case Operation(sign="/"):
                flat = replace(self, stacked=False)
                return self._quotient(flat.term(node.left), flat.term(node.right))
            case Operation(sign="^"):
                return self._power(node)
            case Operation():
                return self._sum_or_product(node)
            case Call():
                return self._call(node)
        raise TypeError(f"Cannot typeset {node!r}")

    def _valued(self, side: Quantity) -> Row:
        return (
            _chain([(self.symbol(side.symbol),), self._result(side)])
            if side.symbol
            else self._result(side)
        )

    def _side_in_numbers(self, side: Quantity) -> Row:
        if side.symbol:
            return self._result(side)
        return self._worked(side, [])

    def _worked(self, quantity: Quantity, sides: list[Row]) -> Row:
        value = self.printed(quantity)
        if quantity.formula:
            sides.append(replace(self, numbers=True).term(quantity.formula).row)
        if quantity in self.printed.residuals:
            residual = self._number(self.printed.residuals[quantity]).row
            return (*_chain([*sides, residual]), Operator("≈", RELATION), *self._result(quantity))
        exact = self._number(value, quantity.unit).row
        if quantity.exact and not is_short_decimal(value):
            return (*_chain([*sides, exact]), Operator("≈", RELATION), *self._result(quantity))
        working = (side for side in sides if linear(side) != linear(exact))
        return _chain([*working, self._result(quantity)])

    def _result(self, quantity: Quantity) -> Row:
        return (word(self.printed.amount(quantity).render(self.language)),)

    def _number(self, value: Number, unit: Unit = ONE) -> Term:
        if isinstance(value, Fraction) and not is_short_decimal(value):
            parts = (self._number(abs(part)) for part in value.as_integer_ratio())
            ratio = self._quotient(*parts)
            return Term((word("−"), *ratio.row), ratio.binding, True) if value < 0 else ratio
        text = format_number(value, self.language, MOST_DIGITS) + ("°" if unit is DEG else "")
        return Term((word(text),), Binding.PRODUCT if "·" in text else Binding.ATOM, value < 0)

    def _sum_or_product(self, node: Operation) -> Term:
        left, right = self.term(node.left), self.term(node.right)
        if node.sign == "·":
            # 22/45·0.92 would read as 22/(45·0.92).
            factors = [
                (Group(term.row),)
                if _SLASH in term.row
                else term.within(Binding.PRODUCT, first=term is left)
                for term in (left, right)
            ]
            negative = left.negative and factors[0] is left.row
            row = (*factors[0], Operator("·", PRODUCT), *factors[1])
            return Term(row, Binding.PRODUCT, negative)
        subtrahend = right.within(Binding.SUM if node.sign == "+" else Binding.PRODUCT)
        return Term((*left.row, Operator(node.sign, SUM), *subtrahend), Binding.SUM, left.negative)

    def _quotient(self, above: Term, below: Term) -> Term:
        dividend = above.within(Binding.PRODUCT, first=True)
        slashed = (*dividend, _SLASH, *below.within(Binding.CALL))
        if self.stacked:
            return Term((Quotient(above.row, below.row, slashed),), Binding.FRACTION)
        return Term(slashed, Binding.PRODUCT, above.negative and dividend is above.row)

    def _power(self, node: Operation) -> Term:
        exponent = format_number(node.right.evaluate(self.printed), self.language)
        base = node.left.quantity if isinstance(node.left, Converted) else node.left
        term = self.term(node.left)
        # The square of a sine is sin² x.
        on_name = isinstance(base, Call) and term.binding is Binding.CALL
        first, *rest = term.row
        if isinstance(first, Atom) and (on_name or term.within(Binding.ATOM) is term.row):
            raised = atom(*first.words, Run(exponent, "sup"))
            return Term((raised, *rest), Binding.CALL if on_name else Binding.POWER)
        group = (
            first if isinstance(first, Group) and term.binding is Binding.ATOM else Group(term.row)
        )
        return Term((replace(group, exponent=exponent),), Binding.POWER)

    def _call(self, node: Call) -> Term:
        first, *others = (self.term(argument) for argument in node.arguments)
        row = first.row
        for other in others:
            row += (word("; "), *other.row)
        if node.function.brackets:
            return Term((Group(row, *node.function.brackets),))
        if node.function is sqrt:
            return Term((Root(row),), Binding.CALL)
        name = self.symbol(node.function.name)
        if others or first.negative or first.binding not in (Binding.ATOM, Binding.FRACTION):
            return Term((name, Group(row)), Binding.CALL)
        return Term((name, word("\N{THIN SPACE}"), *row), Binding.CALL)

    def _runs(self, symbol: Symbol) -> Sequence[Run]:
        return parse(symbol.notation(self.language) if isinstance(symbol, Text) else symbol)


def _stated(side: Quantity) -> Expression:
    return side.formula if side.formula and not side.symbol else side


def _is_bare(side: Quantity) -> bool:
    return isinstance(_stated(side), Quantity | Constant)


def _chain(sides: list[Row]) -> Row:
    row = sides[0]
    for previous, side in pairwise(sides):
        if linear(side) != linear(previous):
            row += (Operator("=", RELATION), *side)
    return row
