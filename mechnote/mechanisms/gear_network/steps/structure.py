from collections.abc import Iterator
from itertools import combinations

from mechnote.calculation import Expression, Quantity, Sheet
from mechnote.calculation.blocks import Cell
from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.gear_network.figures.diagram import draw_network
from mechnote.mechanisms.gear_network.network import Network, Pair
from mechnote.mechanisms.gear_network.steps.givens import Givens
from mechnote.mechanisms.gearing.willis import FRAME
from mechnote.mechanisms.structure import work_mobility
from mechnote.units import MM, ONE

_ = phrases(__name__)


def work_structure(sheet: Sheet, network: Network, mobility: int) -> Quantity:
    sheet.subsection(_("Structure"))
    held = [network.marks[link] for link, speed in network.speeds.items() if not speed]
    sheet.classify(
        function=_("a transmission that combines several rotations")
        if mobility - len(held) > 1
        else _("a transmission of rotation with constant ratios"),
        construction=_construction(network, mobility, len(held)),
        motion=_("planar, with all links turning about parallel axes"),
    )
    sheet.figure(
        _(
            "Figure {figure} shows the mechanism, not to scale. One satellite of each set is"
            " drawn, and a wheel that meshes in several planes appears in each of them."
        )
        if any(network.carriers.values())
        else _("Figure {figure} shows the mechanism, not to scale, with its axes in one plane."),
        _("Kinematic diagram of the gear system"),
        lambda: draw_network(network),
    )
    sheet.table(
        _("Table {table} lists the meshes, each with the link that holds the axles of its wheels."),
        _("Meshes"),
        [_("Wheels"), _("Links"), _("Type of mesh"), _("Carrier")],
        lambda: _mesh_rows(network),
    )
    found = _work_mobility(sheet, network, mobility)
    if held:
        sheet.say(
            _(
                "The mobility is the number of speeds that must be given. Links held at rest count"
                " among the moving ones here, with a given speed of zero: {links}.",
                links=joined(held),
            )
        )
    else:
        sheet.say(_("The mobility is the number of speeds that must be given."))
    return found


def check_coaxiality(sheet: Sheet, network: Network, given: Givens) -> None:
    """Only a warning: production gears make up a tooth or two by profile shift."""
    spans: dict[frozenset[str], list[Pair]] = {}
    for pair in network.pairs:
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
        left, right = _tooth_span(first, given), _tooth_span(second, given)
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


def _tooth_span(pair: Pair, given: Givens) -> Expression:
    outer, inner = sorted(pair.wheels, key=lambda wheel: not wheel.internal)
    z = given.teeth
    return z[outer] - z[inner] if pair.internal else z[outer] + z[inner]


def _construction(network: Network, mobility: int, held: int) -> Text:
    if not any(network.carriers.values()):
        return _("a gear train with fixed axes")
    if mobility - held > 1:
        return _("a gear differential")
    if not held:
        return _("a closed gear differential")
    return _("a planetary gear")


def _mesh_rows(network: Network) -> Iterator[list[Cell]]:
    for pair in network.pairs:
        yield [
            pair.mark,
            joined(network.marks[link] for link in pair.links),
            _("internal") if pair.internal else _("external"),
            _("frame") if pair.carrier == FRAME else network.marks[pair.carrier],
        ]


def _work_mobility(sheet: Sheet, network: Network, mobility: int) -> Quantity:
    links, meshes = len(network.links), len(network.pairs)
    if mobility == links - meshes:
        return work_mobility(sheet, links, links, meshes)
    n, lower, higher, redundant = (
        sheet.measured(symbol, count, ONE, title, exact=True)
        for symbol, count, title in (
            ("n", links, _("Number of moving links")),
            ("p_5", links, _("Number of lower pairs")),
            ("p_4", meshes, _("Number of higher pairs")),
            ("q", mobility - links + meshes, _("Number of redundant meshes")),
        )
    )
    sheet.say(_("Some meshes only repeat what the others impose, so Chebyshev's formula becomes"))
    formula = 3 * n - 2 * lower - higher + redundant
    return sheet.step("W", formula, ONE, _("Mobility"), name="mobility", exact=True)
