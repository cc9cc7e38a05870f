"""The links, the pairs and the mobility."""

from collections.abc import Iterator

from mechnote.calculation import Quantity, Sheet
from mechnote.calculation.blocks import Cell
from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.gear_network.figures.diagram import draw_network
from mechnote.mechanisms.gear_network.network import Network
from mechnote.mechanisms.gearing.willis import FRAME
from mechnote.mechanisms.structure import work_mobility
from mechnote.units import ONE

_ = phrases(__name__)


def work_structure(sheet: Sheet, network: Network, mobility: int) -> Quantity:
    sheet.subsection(_("Structure"))
    held = [network.marks[link] for link, speed in network.speeds.items() if not speed]
    sheet.classify(
        function=_function(network, mobility - len(held)),
        construction=_construction(network, mobility, len(held)),
        motion=_("spatial, with links turning about intersecting axes")
        if any(pair.sides for pair in network.pairs)
        else _("planar, with all links turning about parallel axes"),
    )
    sheet.figure(
        _diagram_in_words(network),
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
    if network.elements:
        words = _(
            "This is the mobility with all clutches and brakes released. Each takes one away."
        )
        sheet.say(words)
    elif held:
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


def _diagram_in_words(network: Network) -> Text:
    words = [
        _(
            "Figure {figure} shows the mechanism, not to scale, with its axes in one plane."
            " {remarks}"
        )
    ]
    if any(network.carriers.values()):
        words.append(_("One satellite of each set is drawn."))
    if any(pair.carrier and not pair.sides for pair in network.pairs):
        words.append(_("A wheel that meshes in several planes appears in each of them."))
    if network.elements or any(pair.sides for pair in network.pairs):
        words.append(_("Shafts that bear the same name are one link."))
    # The figure's number is filled in later, so its sentence must stay the outermost.
    return words[0].format(remarks=joined(words[1:], " "))


def _function(network: Network, inputs: int) -> Text:
    if network.elements:
        return _("a gearbox, whose ratio is changed by clutches and brakes")
    if inputs > 1:
        return _("a transmission that combines several rotations")
    return _("a transmission of rotation with constant ratios")


def _construction(network: Network, mobility: int, held: int) -> Text:
    if not any(network.carriers.values()):
        return _("a gear train with fixed axes")
    if network.elements:
        return _("a planetary gear")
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
            _("bevel") if pair.sides else _("internal") if pair.internal else _("external"),
            _("frame") if pair.carrier == FRAME else network.marks[pair.carrier],
        ]


def _work_mobility(sheet: Sheet, network: Network, mobility: int) -> Quantity:
    links, meshes = len(network.links), len(network.pairs)
    if any(pair.sides for pair in network.pairs):
        sheet.say(
            _(
                "Each link can only turn in its bearing, and each mesh ties one rotation to the"
                " others. So the count for a planar mechanism holds for bevel wheels too."
            )
        )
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
