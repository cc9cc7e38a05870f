"""The page on which a mechanism works its calculation, line by line."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from mechnote.calculation.blocks import (
    Block,
    Cell,
    Equation,
    Fact,
    Figure,
    Heading,
    Items,
    Paragraph,
    Table,
)
from mechnote.calculation.checks import (
    DEFAULT_LIMIT_PERCENT,
    Condition,
    Relation,
    Severity,
    Verification,
)
from mechnote.calculation.expressions import Operand, Origin, Quantity, exactly, expression
from mechnote.calculation.plates import Plates
from mechnote.calculation.worked import Calculation, Scope
from mechnote.inputs import Inputs, Role, Section, Topic, shape_of
from mechnote.inputs.models import SECTIONS
from mechnote.language import Number, Symbol, Text, phrases
from mechnote.units import ONE, Unit

if TYPE_CHECKING:
    from mechnote.drawing import Drawing

_ = phrases(__name__)

_value_of = attrgetter("value")


class Sheet:
    """Collects steps, words and checks in reading order.

    The note adds the task sheet, the verification section, the conclusion's verdict, and all
    numbering and punctuation of formulas.
    """

    def __init__(self) -> None:
        self._givens: list[Quantity | Fact] = []
        self._quantities: list[Quantity] = []
        self._blocks: list[Block] = []
        self._verifications: list[Verification] = []
        self._conditions: list[Condition] = []
        self._findings: list[Text] = []
        self.plates = Plates()
        self._scope: Scope = ()
        self._scopes: dict[object, Scope] = {}
        self._scoped: Counter[int] = Counter()
        """How many items of each list have their scope."""

    def take(self, inputs: Inputs, field: str, *, name: str | None = None) -> Quantity:
        """A numeric field as a given, described by its label."""
        label = shape_of(type(inputs)).members[field].shape.label
        row = (label.symbol, getattr(inputs, field), label.unit, label.text)
        return self.given(*row, name=name, role=label.role, source=field)

    def given(
        self,
        symbol: Symbol,
        value: Number,
        unit: Unit,
        title: Text,
        *,
        name: str | None = None,
        role: Role | None = None,
        source: str = "",
    ) -> Quantity:
        """A row of the task sheet. A student sees these before solving."""
        number = _as_typed(value)
        quantity = Quantity(
            symbol, number, unit, title, Origin.GIVEN, name=name, source=source, role=role
        )
        if number != exactly(value):
            quantity = replace(quantity, exact=True)
        self._givens.append(quantity)
        return self._keep(quantity)

    def given_fact(self, title: Text, words: Text, table: Table | None = None) -> None:
        self._givens.append(Fact(title, words, table))

    def measured(
        self,
        symbol: Symbol,
        value: Number,
        unit: Unit = ONE,
        title: Text | None = None,
        *,
        name: str | None = None,
        role: Role | None = None,
        exact: bool = False,
        spare_digits: int = 0,
    ) -> Quantity:
        """A value that no formula here gives: counted, read off a drawing, or from a solver.

        It prints no line. Unless a sentence states it first, its title explains it under the
        first formula that uses it.
        """
        number = exactly(value) if exact else float(value)
        found = Quantity(
            symbol,
            number,
            unit,
            title,
            Origin.MEASURED,
            name=name,
            role=role,
            exact=exact,
            spare_digits=spare_digits,
        )
        return self._keep(found)

    def step(
        self,
        symbol: Symbol,
        formula: Operand,
        unit: Unit = ONE,
        title: Text | None = None,
        *,
        name: str | None = None,
        role: Role | None = None,
        exact: bool = False,
        quiet: bool = False,
        spare_digits: int = 0,
    ) -> Quantity:
        """A line `symbol = formula = numbers = result`, led in by its title.

        The title is left out if `quiet`, and after an equation, a sentence with no full stop, or
        a step of the same letter and unit (r₁, r₂, …). A step with a `name` is a result and needs
        a title.
        """
        details = {"name": name, "role": role, "exact": exact, "quiet": quiet}
        derived = _derived(symbol, formula, unit, title, spare_digits=spare_digits, **details)
        quantity = self._keep(derived)
        self._blocks.append(quantity)
        return quantity

    def adopted(
        self,
        symbol: Symbol,
        formula: Operand,
        unit: Unit,
        title: Text,
        *,
        name: str,
        role: Role | None = None,
    ) -> Quantity:
        """A rounded result, which a sentence states. Its formula prints no line."""
        derived = _derived(symbol, formula, unit, title)
        return self._keep(replace(derived, name=name, role=role, exact=True))

    def looked_up(
        self,
        symbol: Symbol,
        formula: Operand,
        unit: Unit,
        title: Text,
        *,
        name: str,
        spare_digits: int = 0,
    ) -> Quantity:
        """A result read from a table, which a sentence states. Its formula prints no line."""
        return self._keep(
            _derived(symbol, formula, unit, title, name=name, spare_digits=spare_digits)
        )

    def restated(self, symbol: Symbol, quantity: Quantity) -> Quantity:
        """The same value under another symbol, as F₂₁ is for F₁₂. It prints no line."""
        return self._keep(_derived(symbol, quantity, quantity.unit, role=quantity.role))

    def known(self, *names: str) -> list[Quantity]:
        """Those of these results or input fields that the calculation has so far."""
        found = {q.source: q for q in self._quantities} | {q.name: q for q in self._quantities}
        return [found[name] for name in names if name in found]

    def section(self, title: Text, *sections: Section) -> None:
        """Starts a new page, so have few. What follows belongs to `sections`."""
        self.turn_to(*sections)
        self._blocks.append(Heading(title, 1))

    def turn_to(self, *topics: Topic) -> None:
        """What follows is shown with any of these sections; with none named, always."""
        so_far: list[Sequence[object]] = [self._givens, self._quantities, self._blocks]
        so_far += self._verifications, self._findings, self.plates.items
        for index, items in enumerate(so_far):
            for item in items[self._scoped[index] :]:
                self._scopes.setdefault(item, self._scope)
            self._scoped[index] = len(items)
        self._scope = topics

    @contextmanager
    def within(self, *topics: Topic) -> Iterator[None]:
        """Mark a method that a note may leave out, or a passage of another section."""
        outer = self._scope
        moves = any(topic in SECTIONS for topic in topics)
        self.turn_to(*(kept for kept in outer if not (moves and kept in SECTIONS)), *topics)
        yield
        self.turn_to(*outer)

    def subsection(self, title: Text) -> None:
        self._blocks.append(Heading(title, 2))

    def say(self, text: Text, items: Sequence[Text] = ()) -> None:
        """A paragraph, and under it a list whose items the note punctuates."""
        self._blocks.append(Paragraph(text))
        if items:
            self._blocks.append(Items(items))

    def classify(self, *, function: Text, construction: Text, motion: Text) -> None:
        """Every note opens with this."""
        self.say(
            _("The mechanism is classified as follows:"),
            [
                _("by function: {answer}", answer=function),
                _("by construction: {answer}", answer=construction),
                _("by motion: {answer}", answer=motion),
            ],
        )

    def equation(self, *sides: Operand, premise: Text | None = None) -> None:
        """An equation in symbols only; a premise such as ΣM = 0 stands before it."""
        self._blocks.append(Equation([expression(side) for side in sides], premise))

    def figure(self, mention: Text, caption: Text, draw: "Callable[[], Drawing]") -> Figure:
        """A paragraph that names the figure's number as `{figure}`, then the figure."""
        figure = Figure(caption, draw)
        self._blocks += [Paragraph(mention.format(figure=figure)), figure]
        return figure

    def table(
        self,
        mention: Text,
        caption: Text,
        header: Sequence[Text | str],
        rows: Callable[[], Iterable[Sequence[Cell]]],
    ) -> Table:
        """A paragraph that names the table's number as `{table}`, then the table."""
        table = Table(caption, header, rows)
        self._blocks += [Paragraph(mention.format(table=table)), table]
        return table

    def condition(
        self,
        id: str,
        title: Text,
        left: Operand,
        relation: Relation,
        right: Operand | None = None,
        *,
        remedy: Text,
        severity: Severity = "fail",
        unit: Unit = ONE,
    ) -> bool:
        """Work a design rule like a step, give its verdict, and return whether it holds."""

        def side(formula: Operand) -> Quantity:
            if isinstance(formula, Quantity):
                return formula
            return self._keep(replace(_derived("", formula, unit), exact=relation == "whole"))

        other = None if right is None else side(right)
        condition = Condition(id, title, side(left), relation, other, remedy, severity)
        self._conditions.append(condition)
        self._blocks.append(condition)
        return condition.holds(_value_of)

    def verify(
        self,
        id: str,
        title: Text,
        quantity: Quantity,
        reference: Quantity | Number,
        *,
        noise: float = 0,
        accuracy: float = 0,
        coarse_limit_percent: float | None = None,
        remark: Text | None = None,
    ) -> None:
        """A row of the verification table, which follows the last section's own text.

        So open a last section for the checks, and say there how the references were found.
        """
        if not (isinstance(reference, Quantity) or math.isfinite(reference)):
            raise ArithmeticError(f"The reference of {id} is {reference}")
        self._verifications.append(
            Verification(
                id, title, quantity, reference, noise, accuracy, coarse_limit_percent, remark
            )
        )

    def conclude(self, finding: Text) -> None:
        """A paragraph of the conclusion."""
        self._findings.append(finding)

    def finish(self, limit_percent: float = DEFAULT_LIMIT_PERCENT) -> Calculation:
        self.turn_to()
        return Calculation(
            tuple(self._givens),
            tuple(self._quantities),
            tuple(self._blocks),
            tuple(self._verifications),
            tuple(self._conditions),
            tuple(self._findings),
            limit_percent,
            constructions=tuple(self.plates.items),
            scopes=self._scopes,
        )

    def _keep(self, quantity: Quantity) -> Quantity:
        if not math.isfinite(quantity.value):
            raise ArithmeticError(f"{quantity.symbol} is {quantity.value}")
        self._quantities.append(quantity)
        return quantity


def _as_typed(value: Number) -> Fraction:
    """A typed 1/18 arrives as a float, and should print as the fraction that it was."""
    simple = Fraction(value).limit_denominator(300)
    return simple if float(simple) == value else exactly(value)


def _derived(
    symbol: Symbol, operand: Operand, unit: Unit, title: Text | None = None, **details: Any
) -> Quantity:
    formula = expression(operand)
    value = formula.evaluate(_value_of)
    return Quantity(symbol, value, unit, title, Origin.STEP, formula=formula, **details)
