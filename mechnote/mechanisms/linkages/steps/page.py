"""The sheet of a linkage, with the givens that its formulas draw on."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import count

from mechnote.calculation import ZERO, Expression, Quantity, Sheet
from mechnote.language import Symbol, Text, phrases
from mechnote.mechanisms.linkages.solver.chain import Chain
from mechnote.mechanisms.linkages.solver.cycle import Cycle
from mechnote.mechanisms.linkages.solver.motion import Motion, run
from mechnote.mechanisms.linkages.steps.algebra import Direction, Vector, is_plain, value
from mechnote.mechanisms.linkages.symbols import point, segment
from mechnote.units import DEG, MM, Unit

_ = phrases(__name__)


@dataclass
class Page:
    sheet: Sheet
    cycle: Cycle
    here: Motion
    """The solver's motion in the reported position."""
    givens: dict[str, Expression]
    """By the symbols that the general formulas use."""
    bends: dict[str, Direction] = field(default_factory=dict)
    """Angles on the links that follow from the task's, by symbol."""
    arm_numbers: Iterator[int] = field(default_factory=lambda: count(1))
    """The arms of forces are numbered through the whole note."""
    _found: dict[str, Expression] = field(default_factory=dict)

    @property
    def chain(self) -> Chain:
        return self.cycle.chain

    def drive_at(self, omega: Expression, epsilon: Expression) -> None:
        """Give the driver its true speed and acceleration from here on."""
        driver = replace(self.chain.lead, omega=value(omega), epsilon=value(epsilon))
        self.cycle = replace(self.cycle, chain=replace(self.chain, drivers=[driver]))
        self.here = run(self.chain)

    def result(
        self, symbol: Symbol, formula: Expression, unit: Unit, title: Text, name: str
    ) -> Quantity:
        return self.sheet.step(symbol, formula, unit, title, name=name, quiet=True)

    def line(self, symbol: Symbol, formula: Expression, unit: Unit) -> Expression:
        """A step, unless there is nothing to calculate."""
        return formula if is_plain(formula) else self.sheet.step(symbol, formula, unit)

    def stated(
        self, symbol: Symbol, formula: Expression, unit: Unit, title: Text | None = None
    ) -> Expression:
        """A step that is printed even if it only says that something is zero."""
        step = self.sheet.step(symbol, formula, unit, title, quiet=True)
        return ZERO if formula is ZERO else step

    def projections(
        self, pattern: str, vector: Vector, unit: Unit, *, always: bool = False
    ) -> Vector:
        """Two steps; `*` in the pattern stands for x and y."""
        step = self.stated if always else self.line
        return Vector(
            step(pattern.replace("*", "x"), vector.x, unit),
            step(pattern.replace("*", "y"), vector.y, unit),
        )

    def dimension(self, symbol: str, size: float, title: Text, unit: Unit = MM) -> Expression:
        """The given of this symbol, or else a value from the geometry, explained where used."""
        if abs(size) <= (1e-9 * self.chain.size if unit is MM else 0):
            return ZERO
        if symbol not in self._found:
            self._found[symbol] = self.givens.get(symbol) or self.sheet.measured(
                symbol, size, unit, title
            )
        return self._found[symbol]

    def states(self, start: str, end: str) -> bool:
        """Whether the task gives the distance between two points."""
        return bool(self.givens.keys() & {f"l_{{{start}{end}}}", f"l_{{{end}{start}}}"})

    def length(self, start: str, end: str, size: float) -> Expression:
        backward = f"l_{{{end}{start}}}"
        known = backward in self.givens or backward in self._found
        title = _("Distance between {start} and {end}", start=point(start), end=point(end))
        return self.dimension(backward if known else f"l_{{{start}{end}}}", size, title)

    def bend(self, symbol: str, direction: complex, title: Text) -> Direction:
        """A constant angle on a link."""
        angle = math.degrees(cmath.phase(direction))
        if abs(angle - 90 * round(angle / 90)) < 1e-7:
            return Direction(quarters=round(angle / 90) % 4)
        return self.bends.get(symbol) or Direction((self.dimension(symbol, angle, title, DEG),))

    def arm(self, link: int, start: str, end: str, span: complex) -> tuple[Expression, Direction]:
        """The length of a segment of a link, and its angle to the link's axis."""
        length = self.length(start, end, abs(span))
        title = _(
            "Angle from the axis of link {link} to {segment}",
            link=link,
            segment=segment(start, end),
        )
        # A counterweight's distance is given with a minus, which already turns it back.
        return length, self.bend(
            f"α_{{{start}{end}}}", span / value(length) if value(length) else 1, title
        )
