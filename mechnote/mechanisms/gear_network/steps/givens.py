from dataclasses import dataclass

from mechnote.calculation import Quantity, Sheet
from mechnote.inputs import Role
from mechnote.language import Text, phrases, verbatim
from mechnote.mechanisms.gear_network.network import Network, Pair, Wheel, groups
from mechnote.units import MM, NM, ONE, RPM

_ = phrases(__name__)


@dataclass(frozen=True)
class Givens:
    teeth: dict[Wheel, Quantity]
    modules: dict[Wheel, Quantity]
    satellites: dict[str, Quantity]
    speeds: dict[str, Quantity]
    loads: dict[str, Quantity]


def link_name(network: Network, link: str) -> Text:
    """Its mark in the note, with the name it was given if that differs."""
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
    loads = {
        link: sheet.given(
            subscripted("M", network.marks[link]),
            torque,
            NM,
            _("Load torque on link {link}", link=link_name(network, link)),
            name=f"{link}.torque_nm",
        )
        for link, torque in network.loads.items()
    }
    return Givens(teeth, modules, satellites, speeds, loads)


def _teeth(sheet: Sheet, network: Network, wheel: Wheel) -> Quantity:
    title = (
        _("Internal teeth of wheel {wheel} on link {link}")
        if wheel.internal
        else _("Teeth of wheel {wheel} on link {link}")
    )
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
