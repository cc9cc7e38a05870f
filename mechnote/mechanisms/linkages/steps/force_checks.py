"""The reactions and the balancing load by the graphical methods, beside the analytic values."""

from collections.abc import Sequence

from mechnote.calculation import Quantity, Sheet
from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.linkages.plates.forces import tabulate_forces
from mechnote.mechanisms.linkages.steps.algebra import value
from mechnote.mechanisms.linkages.steps.force_plans import ForcePlans
from mechnote.mechanisms.linkages.steps.lever import Balance
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.ruler import (
    LIMIT_PERCENT,
    Pair,
    plan_accuracy,
    tabulate_errors,
)
from mechnote.mechanisms.linkages.steps.statics import Statics
from mechnote.units import PERCENT, Amount

_ = phrases(__name__)


def compare_forces(
    page: Page,
    statics: Statics,
    plans: ForcePlans,
    levers: Sequence[tuple[Balance | None, Quantity]],
) -> None:
    """Check the methods against each other. Each lever comes with its analytic balancing load."""
    sheet, drivers = page.sheet, page.chain.drivers
    accuracy = plan_accuracy(page.here)
    reactions = [
        Pair(reading, statics.reactions[joint], plans.millimetre[reading], accuracy)
        for joint, reading in plans.reactions.items()
        if isinstance(reading, Quantity)
    ]
    exact = dict(zip(drivers, statics.torques, strict=False))
    torques = [
        Pair(m, exact[driver], plans.millimetre[m], accuracy) for driver, m in plans.torques.items()
    ]
    by_lever = [Pair(lever.load, step, lever.millimetre) for lever, step in levers if lever]
    with sheet.within("force_plans", "analytic"):
        sheet.subsection(_("Comparison of the methods"))
        words = _(
            "Table {table} sets the graphical results against the analytic ones. They are expected"
            " to be within {limit}.",
            limit=Amount(LIMIT_PERCENT, PERCENT),
        )
        if reactions or torques:
            caption = _("Results of the force analysis")
            header = tabulate_errors(sheet, words, caption, [*reactions, *torques]).header
            pairs = [*reactions, *torques, *by_lever]
            tabulate_forces(sheet, plans.outer.values(), header, lambda: (p.row for p in pairs))
    title = _("{quantity}, by the force plans")
    largest = sorted(reactions, key=lambda pair: round(-value(pair.exact), 6))[:1]
    _verify(sheet, "force_plan_reaction", title, largest)
    _verify(sheet, "force_plan_torque", title, torques)
    _verify(sheet, "lever", _("{quantity}, by Zhukovsky's lever"), by_lever)
    # The course's own check needs no analytic value.
    for number, (driver, (lever, step)) in enumerate(zip(drivers, levers, strict=True), start=1):
        if lever and (torque := plans.torques.get(driver)):
            pair = Pair(torque, lever.load, lever.millimetre + plans.millimetre[torque], accuracy)
            title = _("{quantity}, by the force plans against the lever", quantity=step.title)
            pair.verify(sheet, _numbered("lever_against_plans", number, len(drivers)), title)
    if torques:
        words = _("The force plans give {torques}.", torques=joined(p.reading for p in torques))
        sheet.conclude(words)
    if by_lever:
        words = _("Zhukovsky's lever gives {loads}.", loads=joined(p.reading for p in by_lever))
        sheet.conclude(words)


def _verify(sheet: Sheet, id: str, title: Text, pairs: Sequence[Pair]) -> None:
    for number, pair in enumerate(pairs, start=1):
        pair.verify(
            sheet, _numbered(id, number, len(pairs)), title.format(quantity=pair.exact.title)
        )


def _numbered(id: str, number: int, count: int) -> str:
    return f"{id}_{number}" if count > 1 else id
