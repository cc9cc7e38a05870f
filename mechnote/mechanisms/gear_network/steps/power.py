"""Where the power goes, and whether some of it goes round in a loop.

Power passes between links through *gear sets*: one mesh on fixed axes, or all the meshes of
satellites that work together. Inside a set only rolling power has a meaning, and it may far
exceed the input (as in David's reducer) with no loop at all.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from mechnote.calculation import PI, Expression, Quantity, Sheet, total
from mechnote.calculation.blocks import Cell
from mechnote.calculation.columns import column
from mechnote.calculation.functions import magnitude
from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.gear_network.network import Network
from mechnote.mechanisms.gear_network.steps.givens import (
    Givens,
    link_name,
    mesh_symbol,
    subscripted,
)
from mechnote.mechanisms.gear_network.steps.torques import Torques
from mechnote.mechanisms.gear_network.wheels import Pair
from mechnote.mechanisms.gearing.assembly import counted
from mechnote.mechanisms.gearing.willis import FRAME
from mechnote.units import W

_ = phrases(__name__)

GearSet = tuple[Pair, ...]
Node = str | GearSet


@dataclass(frozen=True)
class Flow:
    """The power that passes between a gear set and one of its links."""

    gear_set: GearSet
    link: str
    torque: Expression
    """On the link."""
    speed: Quantity

    @property
    def power(self) -> Expression:
        return magnitude(self.torque * self.speed) * PI / 30

    @property
    def ends(self) -> tuple[Node, Node]:
        """Where the power comes from, and where it goes."""
        into_link = _value(self.torque * self.speed) > 0
        return (self.gear_set, self.link) if into_link else (self.link, self.gear_set)


def work_power(
    sheet: Sheet, network: Network, given: Givens, speeds: dict[str, Quantity], torques: Torques
) -> dict[str, Quantity]:
    """Work out the power at each link that takes some in or gives some out."""
    sheet.subsection(_("Flow of power"))
    turning = [link for link in network.links if link in torques.external and speeds[link].value]
    sheet.say(_("The power of an external torque is positive where it enters the mechanism:"))
    return given.powers | {
        link: sheet.step(
            subscripted("N", network.marks[link]),
            torques.external[link] * PI * speeds[link] / 30,
            W,
            _("External power at link {link}", link=link_name(network, link)),
            name=f"{link}.power_w",
        )
        for link in turning
        if link not in given.powers
    }


def work_rolling_power(
    sheet: Sheet, network: Network, speeds: dict[str, Quantity], torques: Torques
) -> dict[Pair, Quantity]:
    pairs = [pair for pair in network.pairs if pair.carrier != FRAME and pair in torques.in_meshes]
    if pairs:
        sheet.say(
            _(
                "The losses in a satellite's mesh would depend on its rolling power, which is the"
                " power in the motion relative to the carrier:"
            )
        )
    powers = {}
    for pair in pairs:
        speed = speeds[pair.first.link]
        relative = speed - speeds[pair.carrier] if pair.base(pair.first.link) else speed
        powers[pair] = sheet.step(
            f"{mesh_symbol('N', pair)}^{{({network.marks[pair.carrier]})}}",
            magnitude(torques.in_meshes[pair][pair.first] * relative) * PI / 30,
            W,
            _("Rolling power in mesh {mesh}", mesh=pair.mark),
            name=f"mesh{pair.number}.rolling_power_w",
        )
    return powers


def work_circulation(
    sheet: Sheet, network: Network, speeds: dict[str, Quantity], torques: Torques
) -> Quantity | None:
    """Work out the largest power that goes round a loop, unless statics cannot tell."""
    if len(torques.in_meshes) < len(network.pairs):
        return None
    flows = list(_flows(network, speeds, torques))
    if flows:
        sheet.table(
            _(
                "A set of meshes and a link exchange the power of the torque between them."
                " Table {table} traces this power through the mechanism."
            ),
            _("Flow of power"),
            [_("From"), _("To"), _("Power, W")],
            lambda: _flow_rows(network, flows),
        )
    title, name = _("Circulating power"), "circulating_power_w"
    loop = _strongest_loop(flows)
    if not loop:
        sheet.say(_("The flow forms no closed loop, so no power circulates."))
        return sheet.measured(_("N_{circ}"), 0, W, title, name=name)
    links = [flow.link for flow in loop if flow.ends[0] == flow.link]
    sheet.say(
        _(
            "The flow forms a closed loop through the links {links}. The weakest flow in the loop"
            " goes round and round without leaving the mechanism:",
            links=joined((network.marks[link] for link in (*links, links[0])), " → "),
        )
    )
    weakest = min(loop, key=lambda flow: _value(flow.power))
    circulating = sheet.step(_("N_{circ}"), weakest.power, W, title, name=name)
    sheet.condition(
        "no_circulation",
        _("Absence of circulating power"),
        circulating,
        "≤",
        0,
        unit=W,
        severity="warning",
        remedy=_(
            "Circulating power loads the teeth and adds to the losses, but does no work. Choose"
            " ratios at which parallel branches carry power the same way."
        ),
    )
    return circulating


def _flows(network: Network, speeds: dict[str, Quantity], torques: Torques) -> Iterator[Flow]:
    for pairs in network.gear_sets:
        flows = (
            Flow(tuple(pairs), link, total(torques.on_link(link, pairs)), speeds[link])
            for link in network.links
        )
        carrying = (flow for flow in flows if _value(flow.power))
        yield from sorted(carrying, key=lambda flow: flow.ends[1] == flow.link)


def _strongest_loop(flows: list[Flow]) -> list[Flow]:
    """Flows are taken from the strongest down, until some of them close a loop."""
    taken: dict[tuple[Node, Node], Flow] = {}
    for flow in sorted(flows, key=lambda flow: -_value(flow.power)):
        taken[flow.ends] = flow
        sorter: TopologicalSorter[Node] = TopologicalSorter()
        for source, target in taken:
            sorter.add(target, source)
        try:
            sorter.prepare()
        except CycleError as error:
            return [taken[ends] for ends in pairwise(error.args[1])]
    return []


def _flow_rows(network: Network, flows: list[Flow]) -> Iterator[list[Cell]]:
    def worded(node: Node) -> Text:
        if isinstance(node, str):
            return _("link {link}", link=network.marks[node])
        words = _("mesh {meshes}") if len(node) == 1 else _("meshes {meshes}")
        return words.format(meshes=joined(pair.mark for pair in node))

    for flow, power in zip(flows, column(_value(flow.power) for flow in flows), strict=True):
        yield [*map(worded, flow.ends), power]


def _value(formula: Expression) -> float:
    return float(counted(formula))
