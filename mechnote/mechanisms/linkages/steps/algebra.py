"""Plane vectors and directions made of expressions.

They hold `ZERO` and `UNIT` where the construction allows, so the general formulas print as a
textbook writes them for the mechanism at hand.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from operator import attrgetter, mul, neg

from mechnote.calculation import (
    UNIT,
    ZERO,
    Expression,
    Function,
    Quantity,
    degrees,
    signed,
)
from mechnote.calculation.expressions import Negation, bare, flat_sum
from mechnote.calculation.functions import Call, cos, magnitude, sin, sqrt
from mechnote.units import MM, M

SUM = Function("Σ", sum)
"""For equations in symbols."""


def value(term: Expression) -> float:
    return float(term.evaluate(attrgetter("value")))


def is_plain(term: Expression) -> bool:
    """Whether there is nothing in it to calculate."""
    return term is ZERO or isinstance(bare(term), Quantity)


def squared(term: Expression) -> Expression:
    if isinstance(term, Call) and term.function is magnitude:
        return squared(term.arguments[0])
    return bare(term) if bare(term) in (ZERO, UNIT) else bare(term) ** 2


def absolute(term: Expression) -> Expression:
    """The term's size, with bars only where the number is negative."""
    return magnitude(bare(term)) if value(bare(term)) < 0 else bare(term)


def metres(term: Expression) -> Expression:
    """The same formula with its lengths substituted in metres."""
    if isinstance(term, Quantity):
        return term.to(M) if term.unit is MM else term
    return term.with_children(*map(metres, term.children))


@dataclass(frozen=True)
class Direction:
    """An angle from the x axis: a sum of terms and of right angles."""

    terms: tuple[Expression, ...] = ()
    quarters: int = 0

    def __add__(self, other: "Direction") -> "Direction":
        terms = list(self.terms)
        for term in other.terms:
            if undone := [own for own in terms if own + term is ZERO]:
                terms.remove(undone[0])
            else:
                terms.append(term)
        return Direction(tuple(terms), (self.quarters + other.quarters) % 4)

    def __neg__(self) -> "Direction":
        return Direction(tuple(map(neg, self.terms)), -self.quarters % 4)

    def __sub__(self, other: "Direction") -> "Direction":
        return self + -other

    def turned(self, quarters: int = 1) -> "Direction":
        return Direction(self.terms, (self.quarters + quarters) % 4)

    @property
    def cos(self) -> Expression:
        if self.terms and all(isinstance(term, Negation) for term in self.terms):
            return (-self).cos
        function, at_zero = (sin, ZERO) if self.quarters % 2 else (cos, UNIT)
        size = function(flat_sum(*self.terms)) if self.terms else at_zero
        return -size if self.quarters in (1, 2) else size

    @property
    def sin(self) -> Expression:
        return self.turned(-1).cos

    @property
    def angle(self) -> Expression:
        """Brought between 0 and 360° by its constant term."""
        constant = 90 * self.quarters
        constant -= 360 * int(round(value(flat_sum(*self.terms)) + constant, 9) // 360)
        return flat_sum(*self.terms, signed(constant, degrees(abs(constant))) if constant else ZERO)

    def vector(self, *size: Expression) -> "Vector":
        return Vector(reduce(mul, [*size, self.cos]), reduce(mul, [*size, self.sin]))


@dataclass(frozen=True)
class Vector:
    x: Expression = ZERO
    y: Expression = ZERO

    def __add__(self, other: "Vector") -> "Vector":
        return Vector(self.x + other.x, self.y + other.y)

    def __neg__(self) -> "Vector":
        return Vector(-self.x, -self.y)

    def __sub__(self, other: "Vector") -> "Vector":
        return self + -other

    def __mul__(self, factor: Expression) -> "Vector":
        return Vector(self.x * factor, self.y * factor)

    def __bool__(self) -> bool:
        return not (self.x is ZERO and self.y is ZERO)

    def __complex__(self) -> complex:
        return complex(value(self.x), value(self.y))

    def turned(self) -> "Vector":
        """The vector turned by a right angle, counter-clockwise."""
        return Vector(-self.y, self.x)

    def along(self, direction: Direction) -> Expression:
        return self.dot(direction.vector())

    def cross(self, other: "Vector") -> Expression:
        return self.x * other.y + -(self.y * other.x)

    def dot(self, other: "Vector") -> Expression:
        return self.x * other.x + self.y * other.y

    @property
    def is_plain(self) -> bool:
        return is_plain(self.x) and is_plain(self.y)

    @property
    def in_metres(self) -> "Vector":
        return Vector(metres(self.x), metres(self.y))

    @property
    def size(self) -> Expression:
        if self.x is ZERO or self.y is ZERO:
            return absolute(self.x + self.y)
        return sqrt(squared(self.x) + squared(self.y))


def vector_sum(vectors: Iterable[Vector]) -> Vector:
    return reduce(Vector.__add__, vectors, Vector())


def resolve(
    gap: Vector, first: Direction, second: Direction, lengths: Iterable[Expression] = (UNIT, UNIT)
) -> list[Expression]:
    """The x and y for which x·length₁ along `first` less y·length₂ along `second` is `gap`."""
    sine = (second - first).sin
    return [
        gap.along(other.turned(-1)) / (length * sine)
        for other, length in zip((second, first), lengths, strict=True)
    ]
