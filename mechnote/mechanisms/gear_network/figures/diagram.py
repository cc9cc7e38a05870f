"""The whole diagram: spur meshes, bevel sets, and a row of clutches and brakes."""

from dataclasses import replace

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, grid
from mechnote.language import verbatim
from mechnote.mechanisms.gear_network.figures.bevel import draw_bevel_sets
from mechnote.mechanisms.gear_network.figures.spur import draw_spur
from mechnote.mechanisms.gear_network.inputs import GearNetwork
from mechnote.mechanisms.gear_network.network import Element, Network, network_of
from mechnote.mechanisms.gearing import symbols
from mechnote.mechanisms.gearing.willis import FRAME

_ELEMENT_WIDTH = 35


def diagram(inputs: GearNetwork) -> Drawing:
    return draw_network(network_of(inputs))


def draw_network(network: Network, width: float = 140) -> Drawing:
    """A link that appears in several parts bears its name in each."""
    spur = _spur_part(network)
    parts = [draw_spur(spur, width)] if spur.pairs else []
    parts += draw_bevel_sets(network)
    if elements := [_element(network, element) for element in network.elements]:
        parts.append(grid(elements, max(1, int(width // _ELEMENT_WIDTH)), gap=24 + 12j))
    return grid(parts, gap=20 + 16j) if parts[1:] else parts[0]


def _spur_part(network: Network) -> Network:
    """Links that go on to another part of the diagram are led out, as outputs are."""
    pairs = [pair for pair in network.pairs if not pair.sides]
    elsewhere = {link for p in network.pairs if p.sides for link in (*p.links, p.carrier)}
    elsewhere |= {link for element in network.elements for link, _other in element.ends}
    here = {link for pair in pairs for link in (*pair.links, pair.carrier)}
    links = [link for link in network.links if link in here or link not in elsewhere]
    while holders := {network.carriers[link] for link in links} - {FRAME, *links}:
        links += sorted(holders)
    first_on: dict[str, str] = {}
    powered = [name for name, link in network.inputs.links.items() if link.power_w]
    return replace(
        network,
        links=links,
        pairs=pairs,
        carriers={link: network.carriers[link] for link in links},
        axes={link: first_on.setdefault(network.axes[link], link) for link in links},
        outputs=[*network.outputs, *powered, *elsewhere],
    )


def _element(network: Network, element: Element) -> Drawing:
    """Draw a clutch or a brake as two friction discs face to face; a brake's second disc is part of
    the frame.
    """
    drawing = Drawing()
    ends = [(element.first, LEFT), (element.second, RIGHT)]
    for link, side in ends:
        if link == FRAME:
            symbols.anchor(drawing, 0.8 * side, side, 4)
            continue
        drawing.line(0.8 * side + 4 * UP, 0.8 * side + 4 * DOWN)
        drawing.line(0.8 * side, 8 * side)
        drawing.label(verbatim("{name}", name=network.marks[link]), 8 * side, side)
    drawing.label(verbatim("{name}", name=element.mark), 4 * UP, UP)
    return drawing
