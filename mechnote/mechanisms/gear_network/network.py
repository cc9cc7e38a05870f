"""The input with its names looked up: links, their carriers and axes, and what joins them."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from string import ascii_uppercase

from mechnote.calculation.expressions import exactly
from mechnote.language import joined, phrases
from mechnote.mechanisms.gear_network.bevels import with_bevels
from mechnote.mechanisms.gear_network.inputs import GearNetwork
from mechnote.mechanisms.gear_network.wheels import Pair, Wheel, groups, pairs_of, require
from mechnote.mechanisms.gearing import willis
from mechnote.mechanisms.gearing.willis import FRAME
from mechnote.refusal import refused

_ = phrases(__name__)

_LONGEST_MARK = 8


@dataclass(frozen=True)
class Element:
    """A clutch between two links, or a brake, whose second link is the frame."""

    name: str
    mark: str
    first: str
    second: str

    @property
    def is_brake(self) -> bool:
        return self.second == FRAME

    @property
    def ends(self) -> tuple[tuple[str, str], tuple[str, str]]:
        """Its two links, in both orders."""
        return (self.first, self.second), (self.second, self.first)


@dataclass(frozen=True, eq=False)
class Network:
    """Wheels that mesh with nothing are left out."""

    inputs: GearNetwork
    links: list[str]
    marks: dict[str, str]
    carriers: dict[str, str]
    axes: dict[str, str]
    """For each link, the first of those that turn about the same axis."""
    pairs: list[Pair]
    elements: list[Element]
    speeds: dict[str, Fraction]
    loads: dict[str, Fraction]
    """The known external torques, driving ones included."""
    reacting: list[str]
    """The links whose external torques are to be found."""
    outputs: list[str]
    engaged: Sequence[Element] = ()

    @cached_property
    def wheels(self) -> list[Wheel]:
        return list(dict.fromkeys(wheel for pair in self.pairs for wheel in pair.wheels))

    @cached_property
    def meshes(self) -> dict[Pair | Element, willis.Mesh]:
        """An engaged element acts as an internal mesh of two equal wheels."""
        meshes: dict[Pair | Element, willis.Mesh] = {
            pair: willis.Mesh(
                pair.first.link,
                pair.first.teeth,
                pair.second.link,
                pair.second.teeth,
                pair.sign > 0,
                pair.carrier,
                pair.crossed,
            )
            for pair in self.pairs
        }
        return meshes | {e: willis.Mesh(e.first, 1, e.second, 1, True) for e in self.engaged}

    @cached_property
    def modules(self) -> dict[Wheel, float]:
        given = self.inputs.modules_mm
        modules: dict[Wheel, float] = {}
        for group in groups(self.wheels, (pair.wheels for pair in self.pairs)):
            own = {given[wheel.name]: wheel.name for wheel in group if wheel.name in given}
            if len(own) > 1:
                names = list(own.values())
                reason = _("Wheels that mesh need the same module: {names}.", names=joined(names))
                raise refused(f"modules_mm.{names[-1]}", reason)
            if module := next(iter(own), self.inputs.module_mm):
                modules |= dict.fromkeys(group, module)
        return modules

    @property
    def gear_sets(self) -> list[list[Pair]]:
        """The meshes by gear set.

        Each is one mesh on fixed axes, or all the meshes of satellites that work together.
        """

        def share_a_satellite(first: Pair, second: Pair) -> bool:
            shared = {self.carriers[link] for link in {*first.links} & {*second.links}}
            return first.carrier == second.carrier != FRAME and first.carrier in shared

        ties = (two for two in combinations(self.pairs, 2) if share_a_satellite(*two))
        return groups(self.pairs, ties)

    def axis(self, pair: Pair, wheel: Wheel) -> str:
        """The axis that a wheel turns about.

        A central wheel has its carrier's axis, even where its link turns about another.
        """
        central = self.carriers[wheel.link] != pair.carrier
        return self.axes[pair.carrier if central else wheel.link]

    def unit_motion(self, driver: str, held: Sequence[str]) -> dict[str, Fraction]:
        """All speeds when one of the `held` links turns at 1 and the others stand still."""
        given = {link: Fraction(link == driver) for link in held}
        return willis.speeds(self.links, list(self.meshes.values()), given)


def network_of(inputs: GearNetwork) -> Network:
    links, carriers = inputs.links, _carriers(inputs)
    pairs = with_bevels(inputs, pairs_of(inputs, carriers), carriers)
    elements = _elements(inputs, carriers)
    speeds = {
        name: exactly(link.speed_rpm) for name, link in links.items() if link.speed_rpm is not None
    }
    return Network(
        inputs,
        list(links),
        _marks(list(links), ascii_uppercase),
        carriers,
        _axes(carriers, pairs, elements),
        pairs,
        elements,
        speeds,
        loads={name: exactly(link.torque_nm) for name, link in links.items() if link.torque_nm},
        reacting=list(speeds),
        outputs=[name for name, link in links.items() if link.output],
    )


def _marks(names: list[str], spare: Sequence[str]) -> dict[str, str]:
    """Short names serve as subscripts; if any is long, all give way to the `spare` marks."""
    short = all(len(name) <= _LONGEST_MARK for name in names)
    return dict(zip(names, names if short else spare, strict=False))


def _carriers(inputs: GearNetwork) -> dict[str, str]:
    carriers = {name: link.carrier or FRAME for name, link in inputs.links.items()}
    for name, carrier in carriers.items():
        if carrier != FRAME:
            require(carrier, carriers, f"links.{name}.carrier", _("There is no link {name}."))
    for name in carriers:
        holder = name
        for _depth in carriers:
            holder = carriers.get(holder, FRAME)
        if holder != FRAME:
            reason = _("The carriers form a ring: none of them rests on the frame.")
            raise refused(f"links.{holder}.carrier", reason)
    return carriers


def _elements(inputs: GearNetwork, carriers: dict[str, str]) -> list[Element]:
    joints = {f"clutches.{name}": ends for name, ends in inputs.clutches.items()}
    for field, (first, second) in joints.items():
        if first == second:
            raise refused(field, _("A clutch joins two different links."))
    for name, link in inputs.brakes.items():
        if name in inputs.clutches:
            raise refused(f"brakes.{name}", _("A clutch already has this name."))
        joints[f"brakes.{name}"] = link, link
    for field, ends in joints.items():
        for link in ends:
            require(link, carriers, field, _("There is no link {name}."))
            if carriers[link] != FRAME:
                reason = _("Link {link} is a satellite, so no clutch or brake can reach it.")
                raise refused(field, reason.format(link=link))
    links = inputs.clutches | {name: (link, FRAME) for name, link in inputs.brakes.items()}
    marks = _marks(list(links), [f"E{place + 1}" for place in range(len(links))])
    return [Element(name, marks[name], *ends) for name, ends in links.items()]


def _axes(carriers: dict[str, str], pairs: list[Pair], elements: list[Element]) -> dict[str, str]:
    coaxial = [
        (link, pair.carrier)
        for pair in pairs
        for link in pair.links
        if carriers[link] == carriers.get(pair.carrier)
    ]
    coaxial += ((element.first, element.second) for element in elements if not element.is_brake)
    axes = {link: group[0] for group in groups(list(carriers), coaxial) for link in group}
    for pair in pairs:
        if axes[pair.first.link] == axes[pair.second.link]:
            reason = _("Links {first} and {second} share an axis, so their wheels cannot mesh.")
            raise refused(
                f"meshes.{pair.number}",
                reason.format(first=pair.first.link, second=pair.second.link),
            )
    return axes
