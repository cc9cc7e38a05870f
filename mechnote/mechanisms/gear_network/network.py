"""The input with its names looked up: which wheel meshes with which, and on what carrier."""

from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from fractions import Fraction
from string import ascii_uppercase
from typing import TypeVar

from mechnote.calculation.expressions import exactly
from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.gear_network.inputs import GearNetwork
from mechnote.mechanisms.gearing import willis
from mechnote.mechanisms.gearing.willis import FRAME
from mechnote.refusal import refused

_ = phrases(__name__)

Item = TypeVar("Item", bound=Hashable)

_LONGEST_LINK_MARK = 8
_LONGEST_WHEEL_MARK = 2


@dataclass(frozen=True, eq=False)
class Wheel:
    name: str
    mark: str
    """Its subscript in the note."""
    link: str
    teeth: int
    internal: bool


@dataclass(frozen=True, eq=False)
class Pair:
    """Two wheels in mesh, whose axles keep their places on `carrier`."""

    number: int
    first: Wheel
    second: Wheel
    carrier: str

    @property
    def wheels(self) -> tuple[Wheel, Wheel]:
        return self.first, self.second

    @property
    def links(self) -> tuple[str, str]:
        return self.first.link, self.second.link

    @property
    def internal(self) -> bool:
        return self.first.internal or self.second.internal

    @property
    def mark(self) -> str:
        return f"{self.first.mark}–{self.second.mark}"

    def mate(self, wheel: Wheel) -> Wheel:
        return self.second if wheel is self.first else self.first

    def wheel_on(self, link: str) -> Wheel:
        return self.first if self.first.link == link else self.second


class Network:
    """Refuses wheels that cannot mesh as written. Wheels that mesh with nothing are left out."""

    def __init__(self, inputs: GearNetwork) -> None:
        self.inputs = inputs
        self.links = list(inputs.links)
        self.carriers = _carriers(inputs)
        short = max(map(len, self.links)) <= _LONGEST_LINK_MARK
        self.marks = dict(zip(self.links, self.links if short else ascii_uppercase, strict=False))
        self.speeds = {
            name: exactly(link.speed_rpm)
            for name, link in inputs.links.items()
            if link.speed_rpm is not None
        }
        self.loads = {
            name: exactly(link.torque_nm) for name, link in inputs.links.items() if link.torque_nm
        }
        wheels = _wheels(inputs)
        self.pairs: list[Pair] = []
        for number, names in enumerate(inputs.meshes, start=1):
            self.pairs.append(self._pair(number, wheels[names[0]], wheels[names[1]]))
        self.wheels = [wheel for wheel in wheels.values() if wheel.mark]
        self.axes = self._axes()
        """For each link, the first of those that turn about the same axis."""
        self.modules = self._modules()
        self.meshes = {
            pair: willis.Mesh(
                pair.first.link,
                pair.first.teeth,
                pair.second.link,
                pair.second.teeth,
                pair.internal,
                pair.carrier,
            )
            for pair in self.pairs
        }

    def axis(self, pair: Pair, wheel: Wheel) -> str:
        """A central wheel has its carrier's axis, even where its link turns about another."""
        central = self.carriers[wheel.link] != pair.carrier
        return self.axes[pair.carrier if central else wheel.link]

    def unit_motion(self, driver: str) -> dict[str, Fraction]:
        """All speeds when one link of given speed turns at 1 and the others are held."""
        given = {link: Fraction(link == driver) for link in self.speeds}
        return willis.speeds(self.links, list(self.meshes.values()), given)

    def _pair(self, number: int, first: Wheel, second: Wheel) -> Pair:
        field = f"meshes.{number}"
        if first.link == second.link:
            raise refused(field, _("Both wheels are on link {link}.", link=first.link))
        if any({first, second} == {*pair.wheels} for pair in self.pairs):
            raise refused(field, _("This mesh is already listed."))
        if first.internal and second.internal:
            raise refused(field, _("Two wheels with internal teeth cannot mesh."))
        for wheel, mate in ((first, second), (second, first)):
            if wheel.internal and wheel.teeth <= mate.teeth:
                reason = _("Internal teeth must outnumber the {count} of the wheel inside.")
                raise refused(_field_of(wheel), reason.format(count=mate.teeth))
            if self.carriers[wheel.link] == mate.link:
                reason = _("Link {link} is locked: it meshes with a wheel on its own carrier.")
                raise refused(field, reason.format(link=wheel.link))
        for wheel, mate in ((first, second), (second, first)):
            carrier = self.carriers[wheel.link]
            beside = carrier == self.carriers[mate.link]
            if beside or self.carriers.get(carrier) in (self.carriers[mate.link], mate.link):
                return Pair(number, first, second, carrier)
        reason = _(
            "No link holds the axles of both wheels, so they would drift apart. Check the"
            " carriers of {first} and {second}."
        )
        raise refused(field, reason.format(first=first.link, second=second.link))

    def _axes(self) -> dict[str, str]:
        coaxial = (
            (link, pair.carrier)
            for pair in self.pairs
            for link in pair.links
            if self.carriers[link] == self.carriers.get(pair.carrier)
        )
        axes = {link: group[0] for group in groups(self.links, coaxial) for link in group}
        for pair in self.pairs:
            if axes[pair.first.link] == axes[pair.second.link]:
                reason = _("Links {first} and {second} share an axis, so their wheels cannot mesh.")
                raise refused(
                    f"meshes.{pair.number}",
                    reason.format(first=pair.first.link, second=pair.second.link),
                )
        return axes

    def _modules(self) -> dict[Wheel, float]:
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


def groups(items: list[Item], ties: Iterable[tuple[Item, Item]]) -> list[list[Item]]:
    """The items that are tied together, directly or through others, in their own order."""
    leaders = {item: item for item in items}
    for first, second in ties:
        kept, lost = leaders[first], leaders[second]
        leaders = {item: kept if leader == lost else leader for item, leader in leaders.items()}
    found: dict[Item, list[Item]] = {}
    for item, leader in leaders.items():
        found.setdefault(leader, []).append(item)
    return list(found.values())


def _carriers(inputs: GearNetwork) -> dict[str, str]:
    carriers = {name: link.carrier or FRAME for name, link in inputs.links.items()}
    for name, carrier in carriers.items():
        if carrier != FRAME:
            _require(carrier, carriers, f"links.{name}.carrier", _("There is no link {name}."))
    for name in carriers:
        holder = name
        for _depth in carriers:
            holder = carriers.get(holder, FRAME)
        if holder != FRAME:
            reason = _("The carriers form a ring: none of them rests on the frame.")
            raise refused(f"links.{holder}.carrier", reason)
    return carriers


def _wheels(inputs: GearNetwork) -> dict[str, Wheel]:
    owners: dict[str, str] = {}
    for link_name, link in inputs.links.items():
        for name in link.wheels:
            if owners.setdefault(name, link_name) != link_name:
                reason = _("Link {link} already has a wheel of this name.", link=owners[name])
                raise refused(f"links.{link_name}.wheels.{name}", reason)
    mentions = {
        f"meshes.{number}.{place}": name
        for number, names in enumerate(inputs.meshes, start=1)
        for place, name in enumerate(names, start=1)
    }
    marks = _wheel_marks(list(dict.fromkeys(mentions.values())))
    mentions |= {f"internal.{place}": name for place, name in enumerate(inputs.internal, start=1)}
    mentions |= {f"modules_mm.{name}": name for name in inputs.modules_mm}
    for field, name in mentions.items():
        _require(name, owners, field, _("No link has a wheel {name}."))
    return {
        name: Wheel(
            name,
            marks.get(name, ""),
            owners[name],
            inputs.links[owners[name]].wheels[name],
            name in inputs.internal,
        )
        for name in marks | owners
    }


def _wheel_marks(names: list[str]) -> dict[str, str]:
    """Names such as 2′ or z3 serve as subscripts; longer ones give way to numbers."""
    marks = [(name.removeprefix("z") or name).replace("'", "′") for name in names]
    if len(set(marks)) < len(marks) or max(map(len, marks)) > _LONGEST_WHEEL_MARK:
        marks = [str(number) for number in range(1, len(names) + 1)]
    return dict(zip(names, marks, strict=True))


def _require(name: str, known: Collection[str], field: str, missing: Text) -> None:
    if name in known:
        return
    reason = missing.format(name=name)
    if nearest := get_close_matches(name, known, n=1):
        reason = _("{missing} Did you mean {nearest}?", missing=reason, nearest=nearest[0])
    raise refused(field, reason)


def _field_of(wheel: Wheel) -> str:
    return f"links.{wheel.link}.wheels.{wheel.name}"
