"""The given values as quantities, their symbols, and the wording of the task."""

from collections.abc import Iterator
from dataclasses import dataclass

from mechnote.calculation import Quantity, Sheet
from mechnote.inputs import Offer, Role
from mechnote.language import Text, joined, phrases, verbatim
from mechnote.mechanisms.gear_network.inputs import GearNetwork
from mechnote.mechanisms.gear_network.network import Element, Network
from mechnote.mechanisms.gear_network.wheels import Pair, Wheel, groups
from mechnote.units import MM, NM, ONE, RPM, W

_ = phrases(__name__)


@dataclass(frozen=True)
class Givens:
    teeth: dict[Wheel, Quantity]
    modules: dict[Wheel, Quantity]
    satellites: dict[str, Quantity]
    speeds: dict[str, Quantity]
    loads: dict[str, Quantity]
    powers: dict[str, Quantity]


def assignment(inputs: GearNetwork) -> Iterator[Offer]:
    loaded = any(link.torque_nm or link.power_w for link in inputs.links.values())
    yield _("Find the mobility of the mechanism."), "structure"
    if inputs.clutches or inputs.brakes:
        yield (
            _(
                "Write Willis's equation for each mesh, and find the ratio and the speeds of all"
                " links in each gear."
            ),
            "kinematics",
        )
        if loaded:
            yield _("Find the torques on the shafts, clutches and brakes."), "kinematics"
        return
    yield _("Write Willis's equation for each mesh and find the speeds of all links."), "kinematics"
    if loaded and (inputs.module_mm or inputs.modules_mm):
        yield _("Find the torques, the tooth forces and the flow of power."), "forces"
    elif loaded:
        yield _("Find the torques and the flow of power."), "forces"


def link_name(network: Network, link: str) -> Text:
    """A link's mark in the note, with the name it was given if that differs."""
    return _with_name(network.marks[link], link)


def subscripted(letter: str, *marks: str) -> str:
    """Marks longer than one character are told apart by commas."""
    plain = all(len(mark.rstrip("′")) == 1 for mark in marks)
    return f"{letter}_{{{('' if plain else ',').join(marks)}}}"


def mesh_symbol(letter: str, pair: Pair) -> str:
    return subscripted(letter, pair.first.mark, pair.second.mark)


def take_givens(sheet: Sheet, network: Network) -> Givens:
    teeth = {wheel: _teeth(sheet, network, wheel) for wheel in network.wheels}
    modules = _modules(sheet, network)
    satellites = {
        name: sheet.given(
            subscripted("k", network.marks[name]),
            link.satellites,
            ONE,
            _("Number of satellites {link}", link=link_name(network, name)),
            role=Role.SATELLITES,
        )
        for name, link in network.inputs.links.items()
        if link.satellites > 1
    }
    speeds = {
        link: sheet.given(
            subscripted("n", network.marks[link]),
            speed,
            RPM,
            _("Speed of link {link}", link=link_name(network, link)),
            name=f"{link}.speed_rpm",
        )
        for link, speed in network.speeds.items()
    }
    loads, powers = {}, {}
    for name, link in network.inputs.links.items():
        mark, named = network.marks[name], link_name(network, name)
        if link.torque_nm:
            title = _("External torque on link {link}", link=named)
            symbol, result = subscripted("M", mark), f"{name}.torque_nm"
            loads[name] = sheet.given(symbol, link.torque_nm, NM, title, name=result)
        if link.power_w:
            title = _("External power at link {link}", link=named)
            symbol, result = subscripted("N", mark), f"{name}.power_w"
            powers[name] = sheet.given(symbol, link.power_w, W, title, name=result)
    if network.outputs:
        sheet.given_fact(_("Output link"), joined(network.marks[link] for link in network.outputs))
    for element in network.elements:
        _state_element(sheet, network, element)
    return Givens(teeth, modules, satellites, speeds, loads, powers)


def _state_element(sheet: Sheet, network: Network, element: Element) -> None:
    name, first = _with_name(element.mark, element.name), network.marks[element.first]
    if element.is_brake:
        sheet.given_fact(_("Link that brake {name} holds", name=name), joined([first]))
    else:
        links = joined([first, network.marks[element.second]])
        sheet.given_fact(_("Links that clutch {name} joins", name=name), links)


def _teeth(sheet: Sheet, network: Network, wheel: Wheel) -> Quantity:
    if wheel.internal:
        title = _("Internal teeth of wheel {wheel} on link {link}")
    elif any(pair.sides and wheel in pair.wheels for pair in network.pairs):
        title = _("Teeth of bevel wheel {wheel} on link {link}")
    else:
        title = _("Teeth of wheel {wheel} on link {link}")
    title = title.format(wheel=_with_name(wheel.mark, wheel.name), link=network.marks[wheel.link])
    return sheet.given(subscripted("z", wheel.mark), wheel.teeth, ONE, title)


def _modules(sheet: Sheet, network: Network) -> dict[Wheel, Quantity]:
    sizes = set(network.modules.values())
    if len(sizes) == 1 and len(network.modules) == len(network.wheels):
        return dict.fromkeys(network.wheels, sheet.given("m", sizes.pop(), MM, _("Module")))
    modules: dict[Wheel, Quantity] = {}
    for group in groups(network.wheels, (pair.wheels for pair in network.pairs)):
        if size := network.modules.get(group[0]):
            title = _("Module of wheels {wheels}", wheels=", ".join(w.mark for w in group))
            module = sheet.given(subscripted("m", group[0].mark), size, MM, title)
            modules |= dict.fromkeys(group, module)
    return modules


def _with_name(mark: str, name: str) -> Text:
    return verbatim("{mark}" if mark == name else "{mark} ({name})", mark=mark, name=name)
