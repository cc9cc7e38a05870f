"""The slips that students are known to make, tried one at a time on a step's expression."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

from mechnote.calculation import Expression, Quantity
from mechnote.calculation.expressions import Operation, Origin
from mechnote.inputs import Role
from mechnote.language import Text, phrases
from mechnote.marking.working import Values, Working, evaluate
from mechnote.units import DEG, MM, ONE, RAD, RAD_S, RPM, M

_ = phrases(__name__)

Mistake = Literal[
    "sign",
    "inverted_ratio",
    "mm_for_m",
    "rpm_for_rad_s",
    "diameter_for_radius",
    "satellites_forgotten",
    "efficiency_wrong_side",
    "efficiency_forgotten",
    "degrees_for_radians",
    "unit_prefix",
    "not_smallest",
]

MISTAKES: dict[Mistake, Text] = {
    "sign": _("Sign reversed"),
    "inverted_ratio": _("Inverted ratio"),
    "mm_for_m": _("Millimetres and metres mixed up"),
    "rpm_for_rad_s": _("rpm and rad/s mixed up"),
    "diameter_for_radius": _("Diameter for radius"),
    "satellites_forgotten": _("Satellites forgotten"),
    "efficiency_wrong_side": _("Efficiency on the wrong side"),
    "efficiency_forgotten": _("Efficiency forgotten"),
    "degrees_for_radians": _("Degrees and radians mixed up"),
    "unit_prefix": _("Unit prefix mixed up"),
    "not_smallest": _("Valid, but not the smallest"),
}

_WHY: dict[Mistake, Text] = {
    "sign": _(
        "The sign of {symbol} seems to be reversed: check whether it has a sign, and which"
        " direction is positive."
    ),
    "inverted_ratio": _(
        "The ratio in {symbol} seems to be upside down: check what is divided by what."
    ),
    "mm_for_m": _("Millimetres and metres seem to be mixed up in {symbol}: 1 m is 1000 mm."),
    "rpm_for_rad_s": _("It seems that rpm and rad/s are mixed up in {symbol}: $ω$ = π·$n$/30."),
    "diameter_for_radius": _("A diameter seems to have been taken for the radius {symbol}."),
    "satellites_forgotten": _(
        "The number of satellites {symbol} seems to be left out: they share the load equally."
    ),
    "efficiency_wrong_side": _(
        "The efficiency {symbol} seems to be on the wrong side: losses make the input power"
        " greater than the output power."
    ),
    "efficiency_forgotten": _(
        "The efficiency {symbol} seems to be left out: this quantity includes the losses."
    ),
    "degrees_for_radians": _("Degrees and radians seem to be mixed up in {symbol}."),
    "unit_prefix": _("The value of {symbol} is off by a factor of 1000: check the unit’s prefix."),
}

_Misuse = tuple[Mistake, Callable[[float], float]]


@dataclass(frozen=True)
class Slip:
    mistake: Mistake
    step: Quantity
    """Where it was made."""
    misused: Quantity
    changes: Values
    """The values that it puts in place of the right ones."""

    @property
    def why(self) -> Text:
        return _WHY[self.mistake].format(symbol=self.misused.label)


def slips(working: Working) -> Iterator[Slip]:
    """Every slip that could be made on the way, the likeliest and nearest to the answer first."""
    result = working.result
    earlier = [step for step in reversed(working.steps) if step is not result]
    for step in [result, *earlier]:
        yield from _in_value(step, working)
        yield from _in_formula(step, working)
    yield from _throughout(working)
    if result.unit != ONE:
        for mistake, alter in _IN_ANSWER.get(result.unit.en, _PREFIXES):
            yield Slip(mistake, result, result, {result: alter(working.value)})


def _in_value(step: Quantity, working: Working) -> Iterator[Slip]:
    misuses = [_NEGATED, _INVERTED] if _is_ratio(step) else []
    if step is working.result:
        misuses = [*(misuses or [_NEGATED]), *_misuses(step)]
    elif step.role is Role.RADIUS:
        misuses = _BY_ROLE[step.role]
    for mistake, alter in misuses:
        yield Slip(mistake, step, step, {step: alter(working.values[step])})


def _in_formula(step: Quantity, working: Working) -> Iterator[Slip]:
    if step.formula is None:
        return
    values = working.values
    for operand in working.steps[step]:
        for mistake, alter in [*_misuses(operand), *([_INVERTED] if _is_ratio(operand) else [])]:
            altered = {**values, operand: alter(values[operand])}
            yield Slip(mistake, step, operand, {step: evaluate(step.formula, altered)})
    # Far from the answer, only a ratio's signs are worth trying: any others would match by chance.
    if step is working.result or _is_ratio(step):
        for mistake, formula in _miswritten(step.formula):
            yield Slip(mistake, step, step, {step: evaluate(formula, values)})


def _throughout(working: Working) -> Iterator[Slip]:
    """One misunderstanding that touches every radius, or every stage's ratio."""
    applied = [used for step, used in working.steps.items() if step.unit != ONE]
    groups = [([q for used in applied for q in used if _is_ratio(q)], [_INVERTED])]
    for role, misuses in _BY_ROLE.items():
        groups.append(([q for q in working.values if q.role is role], misuses))
    for alike, misuses in groups:
        for mistake, alter in misuses if alike else ():
            changes = {quantity: alter(working.values[quantity]) for quantity in alike}
            yield Slip(mistake, working.result, alike[-1], changes)


def _miswritten(formula: Expression) -> Iterator[tuple[Mistake, Expression]]:
    """The formula with one plus and minus swapped, or one ratio of like things turned over."""
    if isinstance(formula, Operation):
        left, right = formula.left, formula.right
        if formula.sign in "+−":
            yield "sign", left - right if formula.sign == "+" else left + right
        elif formula.sign == "/" and _dimensions(left) == _dimensions(right):
            yield "inverted_ratio", right / left
    children = formula.children
    for index, child in enumerate(children):
        for mistake, changed in _miswritten(child):
            yield mistake, formula.with_children(*children[:index], changed, *children[index + 1 :])


def _dimensions(formula: Expression) -> list[str]:
    return sorted(node.unit.dimension for node in formula.walk() if isinstance(node, Quantity))


def _is_ratio(quantity: Quantity) -> bool:
    if quantity.unit != ONE or quantity.role:
        return False
    # Most givens with no unit are tooth counts and coefficients, which nobody turns over.
    return quantity.origin is Origin.STEP or str(quantity.symbol).startswith(("U", "u", "i"))


def _misuses(quantity: Quantity) -> Iterator[_Misuse]:
    if quantity.role:
        yield from _BY_ROLE.get(quantity.role, ())
    yield from _BY_UNIT.get(quantity.unit.en, ())


def _times(factor: float) -> Callable[[float], float]:
    return lambda value: value * factor


def _reciprocal(value: float) -> float:
    return 1 / value if value else math.nan


_NEGATED: _Misuse = ("sign", _times(-1))
_INVERTED: _Misuse = ("inverted_ratio", _reciprocal)
_BY_ROLE: dict[Role, list[_Misuse]] = {
    Role.RADIUS: [("diameter_for_radius", _times(2))],
    Role.SATELLITES: [("satellites_forgotten", lambda count: 1)],
    Role.EFFICIENCY: [
        ("efficiency_wrong_side", _reciprocal),
        ("efficiency_forgotten", lambda efficiency: 1),
    ],
}
_BY_UNIT: dict[str, list[_Misuse]] = {
    MM.en: [("mm_for_m", _times(1e3)), ("mm_for_m", _times(1e-3))],
    M.en: [("mm_for_m", _times(1e3))],
    RAD_S.en: [("rpm_for_rad_s", _times(30 / math.pi))],
    RPM.en: [("rpm_for_rad_s", _times(math.pi / 30)), ("rpm_for_rad_s", _times(30 / math.pi))],
}
# Tried on the answer alone: inside a sine or a long formula they would match by chance.
_IN_ANSWER: dict[str, list[_Misuse]] = {
    DEG.en: [("degrees_for_radians", math.radians)],
    RAD.en: [("degrees_for_radians", math.degrees)],
}
_PREFIXES: list[_Misuse] = [("unit_prefix", _times(1e3)), ("unit_prefix", _times(1e-3))]
