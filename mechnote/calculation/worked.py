"""A finished calculation: a value that can be read, printed, or redone with other operands."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from mechnote import inputs
from mechnote.calculation.blocks import Block, Cell, Fact, Heading
from mechnote.calculation.checks import Check, Condition, Verification
from mechnote.calculation.expressions import AmountOf, Expression, Origin, Quantity
from mechnote.calculation.plates import Construction, PlateTable
from mechnote.calculation.rounding import Printed, print_values
from mechnote.inputs import NoteChoice, Topic
from mechnote.inputs.models import SECTIONS
from mechnote.language import Language, Number, Text, joined, verbatim
from mechnote.units import ONE

_MOST_DRIFT_PERCENT = 0.5

Scope = tuple[Topic, ...]
"""The sections that an item belongs to, and the methods that it is a part of."""


def is_worked(rule: Verification) -> bool:
    """Whether the note shows how its check value is found. Any other is a computer check."""
    stepped = isinstance(rule.reference, Quantity) and rule.reference.origin is Origin.STEP
    return stepped or bool(rule.coarse_limit_percent)


@dataclass(frozen=True)
class Section:
    heading: Heading
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Part:
    """One of the calculations that a larger one is joined from."""

    name: str
    title: Text
    calculation: "Calculation"
    """It shares its quantities with the whole, whose `printed` numbers are those to show."""
    assignment: Text | None = None
    assumptions: Sequence[Text] = ()
    data: Mapping[str, object] | None = None
    """The input that gives this part alone, with what other parts feed it filled in."""


@dataclass(frozen=True)
class Calculation:
    givens: Sequence[Quantity | Fact]
    quantities: Sequence[Quantity]
    """Givens, measured values and steps, each after its operands."""
    blocks: Sequence[Block]
    verifications: Sequence[Verification]
    conditions: Sequence[Condition]
    findings: Sequence[Text]
    limit_percent: float
    assumed: Mapping[Quantity, Number] = field(default_factory=dict)
    parts: Sequence[Part] = ()
    constructions: Sequence[Construction | PlateTable] = ()
    """What the drawing sheets show."""
    scopes: Mapping[object, Scope] = field(default_factory=dict)
    choice: NoteChoice = field(default_factory=NoteChoice)
    """What `abridged` kept. The quantities and the checks are always whole."""

    @property
    def chapters(self) -> list[inputs.Section]:
        """The names of the sections that can be chosen, whether or not they are shown."""
        present = {self.section_of(quantity) for quantity in self.quantities}
        return [name for name in SECTIONS if name in present]

    def section_of(self, item: object) -> inputs.Section | None:
        """The section that shows an item; None for what every note shows, and for a given."""
        if isinstance(item, Quantity) and item.origin is Origin.GIVEN:
            return None
        scope = self.scopes.get(item, ())
        return next((name for name in SECTIONS if name in scope), None)

    def shows(self, item: object) -> bool:
        """Whether the note has this block, quantity, check, finding or construction."""
        if isinstance(item, Verification):
            method: Topic = "hand_check" if is_worked(item) else "computer_check"
            compared = (item.quantity, item.reference)
            if not all(self.shows(side) for side in compared if isinstance(side, Quantity)):
                return False
            if not (item.coarse_limit_percent or self.choice.shows(method)):
                return False
        return self.choice.shows(*self.scopes.get(item, ()))

    @property
    def sections(self) -> list[Section]:
        """The last one says how the results are verified."""
        sections: list[tuple[Heading, list[Block]]] = []
        for block in self.blocks:
            if isinstance(block, Heading) and block.level == 1:
                sections.append((block, []))
            else:
                sections[-1][1].append(block)
        return [Section(*section) for section in sections]

    def part_of(self, item: Quantity | Condition | Verification) -> Part | None:
        """The machine's part that an item belongs to; None in a calculation that has no parts."""
        return self._owners.get(item)

    def title_of(self, quantity: Quantity) -> Text:
        """For a list of results, where two parts may each have a gear ratio."""
        title, part = quantity.title or quantity.label, self.part_of(quantity)
        return joined([part.title, title], ". ") if part else title

    @cached_property
    def _owners(self) -> dict[Quantity | Condition | Verification, Part]:
        owners: dict[Quantity | Condition | Verification, Part] = {}
        for part in self.parts:
            own = part.calculation
            for items in (own.quantities, own.conditions, own.verifications):
                owners |= dict.fromkeys(items, part)
        return owners

    def assuming(self, values: Mapping[Quantity, Number]) -> "Calculation":
        """The calculation as it goes on from `values` taken in place of the true ones."""
        return replace(self, assumed=values)

    @cached_property
    def values(self) -> dict[Quantity, Number]:
        values = {quantity: quantity.value for quantity in self.quantities}
        for quantity in self.quantities if self.assumed else ():
            if quantity in self.assumed:
                values[quantity] = self.assumed[quantity]
            elif quantity.formula:
                values[quantity] = quantity.formula.evaluate(values.__getitem__)
        return values

    @cached_property
    def named(self) -> dict[str, Quantity]:
        return {quantity.name: quantity for quantity in self.quantities if quantity.name}

    @property
    def results(self) -> dict[str, float]:
        # Adding 0.0 turns −0.0 into 0.0.
        return {name: float(self.values[quantity]) + 0.0 for name, quantity in self.named.items()}

    @cached_property
    def printed(self) -> Printed:
        # Rounding alone must never fail a check, even where both of its sides are printed.
        drift = min(_MOST_DRIFT_PERCENT, self.limit_percent / 4) / 100
        return print_values(self.values, self.conditions, drift)

    def quoted(self, value: object) -> object:
        """A sentence's value with its printed number, if it is a quantity or the amount of one."""
        if isinstance(value, Quantity):
            return value.statement(self.printed.amount(value))
        return self.printed.amount(value.quantity) if isinstance(value, AmountOf) else value

    def tabled(self, cell: Cell) -> Text:
        value: object = "—" if cell is None else cell
        if isinstance(cell, Quantity):
            value = replace(self.printed.amount(cell), unit=ONE)
        elif isinstance(cell, Expression):
            value = float(cell.evaluate(self.printed))
        return verbatim("{cell}", cell=value)

    @cached_property
    def condition_checks(self) -> list[Check]:
        return [condition.judge(self.values.__getitem__) for condition in self.conditions]

    @cached_property
    def verification_checks(self) -> list[Check]:
        return [rule.judge(self.printed, self.limit_percent) for rule in self.verifications]

    @property
    def checks(self) -> list[Check]:
        return self.condition_checks + self.verification_checks

    @property
    def passed(self) -> bool:
        return all(check.status != "fail" for check in self.checks)

    def as_json(self, language: Language = "en") -> dict[str, object]:
        return {"results": self.results, "checks": [c.as_json(language) for c in self.checks]}
