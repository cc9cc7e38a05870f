"""Grashof's rule, which tells the type of a hinged four-bar from its lengths."""

import math

from mechnote.language import phrases
from mechnote.mechanisms.linkages.solver.chain import FRAME
from mechnote.mechanisms.linkages.steps.algebra import value
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.units import MM

_ = phrases(__name__)

# By the place of the shortest link in the loop: driver, coupler, follower, frame.
_TYPES = (
    _("The shortest link is the driver, so it is a crank."),
    _("The shortest link is the connecting rod, so both links at the frame are rockers."),
    _("The shortest link is the driven one, so it could be a crank, but the driver is a rocker."),
    _("The shortest link is the frame, so both links at it are cranks."),
)


def work_grashof(page: Page) -> None:
    """Says nothing of any other chain."""
    sheet, chain = page.sheet, page.chain
    if len(chain.drivers) > 1 or [group.type for group in chain.groups] != ["RRR"]:
        return
    (group,) = chain.groups
    if {leg.base for leg in group.legs} != {FRAME, chain.lead.link}:
        return
    coupler, follower = sorted(group.legs, key=lambda leg: leg.base == FRAME)
    pivot, pin, other_pivot = chain.lead.pivot, coupler.pair.point, follower.pair.point
    sides = (
        (chain.lead.link, pivot, pin),
        (coupler.link, pin, group.meeting),
        (follower.link, other_pivot, group.meeting),
        (FRAME, pivot, other_pivot),
    )
    lengths = [page.length(a, b, abs(chain.arm(link, a, b))) for link, a, b in sides]
    shortest, second, third, longest = sorted(lengths, key=value)
    sheet.say(_("Grashof's rule sets the sum of the shortest and longest links against the rest:"))
    outer = value(sheet.step("Σ_1", shortest + longest, MM))
    inner = value(sheet.step("Σ_2", second + third, MM))
    if math.isclose(outer, inner):
        sheet.say(_("The sums are equal, so there are positions with all four hinges in line."))
    elif outer > inner:
        sheet.say(
            _("Here $Σ_1$ > $Σ_2$, so the rule fails, and both links at the frame are rockers.")
        )
    else:
        words = _("Here $Σ_1$ < $Σ_2$, so the rule holds. {type}")
        sheet.say(words.format(type=_TYPES[lengths.index(shortest)]))
