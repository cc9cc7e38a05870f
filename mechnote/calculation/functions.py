"""The functions of a pocket calculator. Angles are in degrees, as they are in the note."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction

from mechnote.calculation.expressions import Expression, Lookup, Operand, expression
from mechnote.language import Number, Symbol, phrases
from mechnote.language.numbers import size

_ = phrases(__name__)


@dataclass(frozen=True, eq=False)
class Function:
    """Call it on operands to get an expression."""

    name: Symbol
    compute: Callable[..., Number]
    brackets: tuple[str, str] | None = None
    """Printed around the argument in place of the name, as for |x|."""

    def __call__(self, *arguments: Operand) -> Expression:
        return Call(self, tuple(map(expression, arguments)))


@dataclass(frozen=True, eq=False)
class Call(Expression):
    function: Function
    arguments: tuple[Expression, ...]

    def evaluate(self, value_of: Lookup) -> Number:
        values = [argument.evaluate(value_of) for argument in self.arguments]
        try:
            result = self.function.compute(*values)
        except ValueError as error:
            raise ArithmeticError(f"{self.function.name} of {values}") from error
        return Fraction(result) if isinstance(result, int) else result

    @property
    def children(self) -> tuple[Expression, ...]:
        return self.arguments

    def with_children(self, *children: Expression) -> Expression:
        return replace(self, arguments=children)


def _snapped(ratio: float) -> Number:
    """Exact values keep a dead centre's velocity at 0 and not at 10⁻¹⁷."""
    halves = round(2 * ratio)
    return Fraction(halves, 2) if abs(2 * ratio - halves) < 1e-13 else ratio


def _sin(angle: Number) -> Number:
    return _snapped(math.sin(math.radians(angle % 360)))


def _cos(angle: Number) -> Number:
    return _snapped(math.cos(math.radians(angle % 360)))


def _on_unit_circle(ratio: Number) -> Number:
    """Forgive the round-off that takes a cosine just past 1."""
    return round(ratio) if 1 < size(ratio) < 1 + 1e-12 else ratio


sin = Function("sin", _sin)
cos = Function("cos", _cos)
tan = Function(_("tan"), lambda angle: _sin(angle) / _cos(angle))
asin = Function("arcsin", lambda ratio: math.degrees(math.asin(_on_unit_circle(ratio))))
acos = Function("arccos", lambda ratio: math.degrees(math.acos(_on_unit_circle(ratio))))
atan = Function(_("arctan"), lambda ratio: math.degrees(math.atan(ratio)))
sqrt = Function("√", math.sqrt)
magnitude = Function("abs", abs, brackets=("|", "|"))
# Round-off must not carry a whole number over to the next.
ceiling = Function("ceil", lambda value: math.ceil(round(value, 10)), brackets=("⌈", "⌉"))
floor = Function("floor", lambda value: math.floor(round(value, 10)), brackets=("⌊", "⌋"))
largest = Function("max", max)
smallest = Function("min", min)
gcd = Function(_("gcd"), lambda first, second: math.gcd(int(first), int(second)))
