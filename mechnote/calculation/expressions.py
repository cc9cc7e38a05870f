"""Formulas, written once in ordinary Python arithmetic and kept as trees.

The same tree gives the exact value, the printed line, and the value that follows from other
operands: rounded ones in the note, a student's own in marking.

The operators write as a textbook does: a sum starts with a plus, a minus goes in front of a
product or a fraction, and `ZERO` and `UNIT` drop out. `total` and `product` keep the given order
and signs.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import KW_ONLY, dataclass, field
from enum import Enum, auto
from fractions import Fraction
from functools import partial, reduce
from typing import Literal

from mechnote.inputs.models import Role
from mechnote.language import Language, Number, Symbol, Text, symbol_text, verbatim
from mechnote.language.numbers import size
from mechnote.units import DEG, ONE, Amount, Unit

Lookup = Callable[["Quantity"], Number]
Sign = Literal["+", "−", "·", "/", "^"]

# Below this share of its terms, a sum of floats is round-off.
_ROUND_OFF = 1e-10


class Expression:
    # Makes NumPy scalars defer to the reflected operators below.
    __array_ufunc__ = None

    def evaluate(self, value_of: Lookup) -> Number:
        """Its value. Raises `ArithmeticError` where the operands leave the formula's domain."""
        raise NotImplementedError

    @property
    def children(self) -> tuple["Expression", ...]:
        return ()

    def with_children(self, *children: "Expression") -> "Expression":
        return self

    def walk(self) -> Iterator["Expression"]:
        """This node and all below it. A quantity is a leaf, whatever its own formula."""
        yield self
        for child in self.children:
            yield from child.walk()

    def operands(self) -> list["Quantity"]:
        """The quantities in it, from left to right, each once."""
        found: dict[Quantity, None] = {}
        ahead = [self]
        while ahead:
            if isinstance(node := ahead.pop(), Quantity):
                found[node] = None
            else:
                ahead += reversed(node.children)
        return list(found)

    def __neg__(self) -> "Expression":
        return flat_sum(*map(_flipped, _terms(self)))

    def __add__(self, other: "Operand") -> "Expression":
        return flat_sum(self, expression(other))

    def __radd__(self, other: Number) -> "Expression":
        return expression(other) + self

    def __sub__(self, other: "Operand") -> "Expression":
        if self is ZERO or other is ZERO or isinstance(other, Negation):
            return self + -expression(other)
        return Operation("−", self, expression(other))

    def __rsub__(self, other: Number) -> "Expression":
        return expression(other) - self

    def __mul__(self, other: "Operand") -> "Expression":
        return ZERO if other is ZERO else _scaled("·", self, expression(other))

    def __rmul__(self, other: Number) -> "Expression":
        return expression(other) * self

    def __truediv__(self, other: "Operand") -> "Expression":
        return _scaled("/", self, expression(other))

    def __rtruediv__(self, other: Number) -> "Expression":
        return expression(other) / self

    def __pow__(self, other: float) -> "Expression":
        return Operation("^", self, expression(other))


Operand = Expression | Number


@dataclass(frozen=True, eq=False)
class Constant(Expression):
    """A number that belongs to the formula itself: 2, 180°, π."""

    value: Number
    unit: Unit = ONE
    symbol: str = ""

    def evaluate(self, value_of: Lookup) -> Number:
        return self.value


@dataclass(frozen=True, eq=False)
class Name(Expression):
    """A symbol with no value, for equations shown in general form."""

    symbol: Symbol
    title: Text | None = None
    """If given, the symbol is explained under the first equation that uses it."""


class Origin(Enum):
    GIVEN = auto()
    MEASURED = auto()
    """Taken from a solver or read off a drawing."""
    STEP = auto()


@dataclass(frozen=True, eq=False)
class Quantity(Expression):
    """A value with a symbol. In a sentence it reads "F = 568.2 N"."""

    symbol: Symbol
    value: Number
    unit: Unit
    title: Text | None
    origin: Origin
    _: KW_ONLY
    formula: Expression | None = field(default=None, repr=False)
    """Left out of `repr`, where the steps before it would be spelt out exponentially often."""
    name: str | None = None
    """Its key in the results. Names are public: once released, they stay."""
    source: str = ""
    """The input field that a given was taken from."""
    role: Role | None = None
    exact: bool = False
    """Never rounded: a count, or a ratio of counts."""
    spare_digits: int = 0
    """Printed beyond the usual four, for a value whose rounding would show in many others."""
    quiet: bool = False
    """Its title is for the list of results; the sentence before it has already explained it."""

    def evaluate(self, value_of: Lookup) -> Number:
        return value_of(self)

    def to(self, unit: Unit) -> Expression:
        """The same symbol with its number substituted in another decimal unit: `radius.to(M)`."""
        decimal = not isinstance(self.unit.size * unit.size, float)
        if unit.dimension != self.unit.dimension or not decimal:
            raise TypeError(f"Write the conversion of {self.unit.en} to {unit.en} as a formula")
        return Converted(self, unit)

    @property
    def label(self) -> Text:
        """The symbol alone, for a sentence or a figure."""
        return symbol_text(self.symbol)

    @property
    def amount(self) -> "AmountOf":
        """The number and unit alone, for a sentence."""
        return AmountOf(self)

    def statement(self, amount: Amount) -> Text:
        return verbatim("{symbol}\xa0=\xa0{amount}", symbol=self.label, amount=amount)

    def as_text(self) -> Text:
        return self.statement(Amount(self.value, self.unit))


@dataclass(frozen=True)
class AmountOf:
    """Stands for a quantity's amount, which the note prints as its own arithmetic gave it."""

    quantity: Quantity

    def render(self, language: Language) -> str:
        return Amount(self.quantity.value, self.quantity.unit).render(language)


@dataclass(frozen=True, eq=False)
class Converted(Expression):
    quantity: Quantity
    unit: Unit

    def evaluate(self, value_of: Lookup) -> Number:
        return value_of(self.quantity) * self.quantity.unit.size / self.unit.size

    @property
    def children(self) -> tuple[Expression, ...]:
        return (self.quantity,)

    def with_children(self, *children: Expression) -> Expression:
        return children[0] * self.quantity.unit.size / self.unit.size


@dataclass(frozen=True, eq=False)
class Negation(Expression):
    operand: Expression

    def evaluate(self, value_of: Lookup) -> Number:
        return -self.operand.evaluate(value_of)

    @property
    def children(self) -> tuple[Expression, ...]:
        return (self.operand,)

    def with_children(self, *children: Expression) -> Expression:
        return Negation(*children)


@dataclass(frozen=True, eq=False)
class Operation(Expression):
    sign: Sign
    left: Expression
    right: Expression

    def evaluate(self, value_of: Lookup) -> Number:
        left, right = self.left.evaluate(value_of), self.right.evaluate(value_of)
        match self.sign:
            case "·":
                return left * right
            case "/":
                return left / right
            case "^":
                return left ** int(right) if right == int(right) else _root(left, right)
        total = left + right if self.sign == "+" else left - right
        return 0.0 if isinstance(total, float) and size(total) < _ROUND_OFF * size(left) else total

    @property
    def children(self) -> tuple[Expression, ...]:
        return self.left, self.right

    def with_children(self, *children: Expression) -> Expression:
        return Operation(self.sign, *children)


PI = Constant(math.pi, symbol="π")
ZERO: Expression = Constant(Fraction(0))
"""A term that is absent by the mechanism's construction."""
UNIT: Expression = Constant(Fraction(1))
"""A factor that is one by its construction."""


def _scaled(sign: Sign, left: Expression, right: Expression) -> Expression:
    if isinstance(right, Negation) and sign == "/":
        return _scaled(sign, -left, right.operand)
    if isinstance(left, Negation) or isinstance(right, Negation):
        whole = _scaled(sign, bare(left), bare(right))
        return whole if type(left) is type(right) else -whole
    if left is ZERO or right is UNIT:
        return left
    return right if left is UNIT and sign == "·" else Operation(sign, left, right)


def _root(base: Number, power: Number) -> float:
    if base < 0:
        raise ArithmeticError(f"{base} to the power {power}")
    return math.pow(base, power)


def exactly(number: Number) -> Fraction:
    """A typed 0.92 means 23/25, and arithmetic on fractions loses nothing."""
    return Fraction(str(number)) if isinstance(number, float) else Fraction(number)


def expression(operand: Operand) -> Expression:
    return operand if isinstance(operand, Expression) else Constant(exactly(operand))


def degrees(angle: Number) -> Expression:
    return Constant(exactly(angle), DEG)


def total(terms: Iterable[Expression]) -> Expression:
    """A sum as it is given, in which negated terms are subtracted."""

    def add(left: Expression, term: Expression) -> Expression:
        return Operation("−" if isinstance(term, Negation) else "+", left, bare(term))

    return reduce(add, list(terms) or [ZERO])


def flat_sum(*terms: Expression) -> Expression:
    """A sum with no inner brackets, which starts with a plus or has its minus outside."""
    parts = [part for whole in terms for part in _terms(whole)]
    if len(parts) < 2:
        return parts[0] if parts else ZERO
    kept: list[Expression] = []
    for term in parts:
        if undone := [t for t in kept if bare(t) is bare(term) and type(t) is not type(term)]:
            kept.remove(undone[0])
        else:
            kept.append(term)
    lead = next((term for term in kept if not isinstance(term, Negation)), None)
    if lead is None:
        return Negation(total(map(bare, kept))) if kept else ZERO
    kept.remove(lead)
    return total([lead, *kept])


def bare(term: Expression) -> Expression:
    """The term without a minus in front."""
    return term.operand if isinstance(term, Negation) else term


def _terms(term: Expression) -> list[Expression]:
    match term:
        case Operation(sign="+"):
            return [*_terms(term.left), *_terms(term.right)]
        case Operation(sign="−"):
            return [*_terms(term.left), *map(_flipped, _terms(term.right))]
        case Negation():
            return list(map(_flipped, _terms(term.operand)))
    return [] if term is ZERO else [term]


def _flipped(term: Expression) -> Expression:
    return term.operand if isinstance(term, Negation) else Negation(term)


def product(factors: Iterable[Expression]) -> Expression:
    """A product in which each factor keeps its own sign, as the ratios of a gear train do."""
    return reduce(partial(Operation, "·"), factors)


def signed(sign: Number, term: Expression) -> Expression:
    return -term if sign < 0 else term
