"""The design conditions of the meshes: coaxiality, interference, and a likely slip of typing."""

from itertools import combinations

from mechnote.calculation import Sheet
from mechnote.language import joined, phrases
from mechnote.mechanisms.gear_network.bevels import spur_differentials
from mechnote.mechanisms.gear_network.network import Network
from mechnote.mechanisms.gear_network.steps.givens import Givens, subscripted
from mechnote.mechanisms.gear_network.steps.satellites import tooth_span, work_satellites
from mechnote.mechanisms.gear_network.wheels import Pair
from mechnote.mechanisms.gearing.conditions import work_interference
from mechnote.units import MM, ONE

_ = phrases(__name__)


def work_conditions(sheet: Sheet, network: Network, given: Givens) -> None:
    _warn_of_bevels(sheet, network)
    _check_coaxiality(sheet, network, given)
    work_satellites(sheet, network, given)
    if internal := [pair for pair in network.pairs if pair.internal]:
        sheet.subsection(_("Interference"))
    for pair in internal:
        pinion, ring = sorted(pair.wheels, key=lambda wheel: wheel.internal)
        z = given.teeth
        work_interference(sheet, f"mesh{pair.number}.", ring.mark, z[ring], z[pinion])


def _warn_of_bevels(sheet: Sheet, network: Network) -> None:
    if suspects := spur_differentials(network.pairs, network.carriers):
        sheet.subsection(_("Kind of the wheels"))
    for link, pairs in suspects.items():
        mark = network.marks[link]
        title = _("Sun wheels that equal rims of satellite {link} mesh with", link=mark)
        suns = sheet.measured(subscripted("s", mark), len(pairs), ONE, title, exact=True)
        sheet.say(_("A spur satellite normally meshes with one sun wheel at most:"))
        sheet.condition(
            f"{link}.bevel_layout",
            _("Layout of spur satellite {link}", link=mark),
            suns,
            "≤",
            1,
            severity="warning",
            remedy=_(
                "This looks like a bevel differential typed as spur wheels. As typed, wheels"
                " {wheels} turn the same way relative to the carrier; in a bevel differential they"
                " turn opposite ways. If they are bevel wheels, list them in the field bevel.",
                wheels=joined(pair.mate(pair.wheel_on(link)).mark for pair in pairs),
            ),
        )


def _check_coaxiality(sheet: Sheet, network: Network, given: Givens) -> None:
    """Check that the central wheels are coaxial.

    Only a warning: production gears make up a tooth or two by profile shift.
    """
    spans: dict[frozenset[str], list[Pair]] = {}
    for pair in (pair for pair in network.pairs if not pair.sides):
        axes = frozenset(network.axis(pair, wheel) for wheel in pair.wheels)
        spans.setdefault(axes, []).append(pair)
    comparable: dict[Pair, Pair] = {}
    for pairs in spans.values():
        for first, second in combinations(pairs, 2):
            sized = first.first in given.modules and second.first in given.modules
            if sized or {*first.wheels} & {*second.wheels}:
                comparable.setdefault(second, first)
    if comparable:
        sheet.subsection(_("Coaxiality"))
        sheet.say(_("Meshes that join the same two axes need the same centre distance."))
    for second, first in comparable.items():
        left, right = tooth_span(first, given), tooth_span(second, given)
        alike = given.modules.get(first.first) is given.modules.get(second.first)
        sheet.condition(
            f"mesh{second.number}.coaxiality",
            _("Coaxiality of meshes {first} and {second}", first=first.mark, second=second.mark),
            left if alike else given.modules[first.first] * left / 2,
            "=",
            right if alike else given.modules[second.first] * right / 2,
            unit=ONE if alike else MM,
            severity="warning",
            remedy=_("These wheels need a profile shift; it changes no speed or torque."),
        )
