"""Moments as a drawing gives them: each force by its size and by an arm that is measured."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from mechnote.calculation import ZERO, Expression, Quantity, flat_sum, signed
from mechnote.drawing.scales import read_off
from mechnote.language import Symbol, Text, joined, phrases, symbol_text
from mechnote.mechanisms.linkages.figures.arms import Arm
from mechnote.mechanisms.linkages.figures.forces import Arrow
from mechnote.mechanisms.linkages.steps.algebra import value
from mechnote.mechanisms.linkages.steps.loads import Couple, Loads
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.units import MM

_ = phrases(__name__)

NEGLIGIBLE = 1e-9


class Pull(NamedTuple):
    """A force by its size and its true direction, with no projections."""

    symbol: Symbol
    point: str
    size: Expression
    way: complex

    @property
    def force(self) -> complex:
        return value(self.size) * self.way

    @property
    def arrow(self) -> Arrow:
        return Arrow(self.symbol, self.point, self.force)


@dataclass
class Burden:
    """The forces and couples on one link, without those that are zero."""

    pulls: list[Pull] = field(default_factory=list)
    couples: list[Couple] = field(default_factory=list)
    passed: list[Quantity] = field(default_factory=list)
    """Those of them that come from the groups that are already solved."""

    @classmethod
    def of(cls, loads: Loads) -> "Burden":
        burden = cls()
        for symbol, point, vector, size in loads.forces:
            if abs(force := complex(vector)) > NEGLIGIBLE:
                burden.pulls.append(Pull(symbol, point, size, force / abs(force)))
        burden.couples += (c for c in loads.couples if abs(value(c.moment)) > NEGLIGIBLE)
        return burden

    def __bool__(self) -> bool:
        return bool(self.pulls or self.couples)


@dataclass
class Arms:
    """Measures the arms on one figure, and marks them there."""

    page: Page
    scale: Quantity
    place: Callable[[str], complex]
    """Of a point, in metres."""
    marked: list[Arm]
    _found: list[tuple[Arm, Quantity]] = field(default_factory=list)

    def of(self, point: str, way: complex, centre: complex) -> Expression:
        """A force's arm, with a minus if the force turns clockwise about the centre."""
        at, scale = self.place(point), float(self.scale.value)
        length = read_off(((at - centre).conjugate() * way).imag / scale)
        if not length:
            return ZERO
        for arm, known in self._found:
            along = abs((way / arm.way).imag) + abs(((at - arm.point) / way).imag) / scale
            if arm.centre == centre and along < 1e-6:
                return signed(length, known)
        arm = Arm(f"h_{{{next(self.page.arm_numbers)}}}", centre, at, way)
        self._found.append((arm, self.page.sheet.measured(arm.symbol, abs(length), MM)))
        self.marked.append(arm)
        return signed(length, self._found[-1][1])

    def moment(self, pulls: Iterable[Pull], centre: complex) -> Expression:
        terms = (pull.size * self.of(pull.point, pull.way, centre) for pull in pulls)
        return flat_sum(*terms) * self.scale

    @property
    def stated(self) -> list[Text]:
        """A sentence, if there is an arm to state."""
        words = _("The arms measured on it are {arms}.")
        return [words.format(arms=joined(h for _arm, h in self._found))] if self._found else []


def named(pulls: Iterable[Pull]) -> Text:
    return joined(symbol_text(pull.symbol) for pull in pulls)
