"""Wheels and the pairs that they mesh in, looked up by name."""

from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import TypeVar

from mechnote.language import Text, phrases
from mechnote.mechanisms.gear_network.inputs import GearNetwork
from mechnote.mechanisms.gearing.willis import FRAME
from mechnote.refusal import refused

_ = phrases(__name__)

Item = TypeVar("Item", bound=Hashable)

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
    sides: tuple[int, int] | None = None
    """Of bevel wheels: −1 or 1 as each lies behind or beyond the apex along its own axis."""
    crossed: str | None = None
    """The link of a bevel satellite, whose speed is its spin relative to the carrier."""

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
    def sign(self) -> int:
        """The sign of the ratio with the carrier held."""
        if self.sides:
            return -self.sides[0] * self.sides[1]
        return 1 if self.internal else -1

    @property
    def mark(self) -> str:
        return f"{self.first.mark}–{self.second.mark}"

    def mate(self, wheel: Wheel) -> Wheel:
        return self.second if wheel is self.first else self.first

    def base(self, link: str) -> str:
        """The link whose speed is taken from this one's in Willis's equation, or the frame."""
        return FRAME if link == self.crossed else self.carrier

    def wheel_on(self, link: str) -> Wheel:
        return self.first if self.first.link == link else self.second


def pairs_of(inputs: GearNetwork, carriers: dict[str, str]) -> list[Pair]:
    """The input's meshes. Refuses wheels that cannot mesh as written."""
    wheels = _wheels(inputs)
    pairs: list[Pair] = []
    for number, names in enumerate(inputs.meshes, start=1):
        first, second = (wheels[name] for name in names)
        if any({first, second} == {*pair.wheels} for pair in pairs):
            raise refused(f"meshes.{number}", _("This mesh is already listed."))
        pairs.append(_pair(number, first, second, carriers))
    return pairs


def _pair(number: int, first: Wheel, second: Wheel, carriers: dict[str, str]) -> Pair:
    field = f"meshes.{number}"
    if first.link == second.link:
        raise refused(field, _("Both wheels are on link {link}.", link=first.link))
    if first.internal and second.internal:
        raise refused(field, _("Two wheels with internal teeth cannot mesh."))
    for wheel, mate in ((first, second), (second, first)):
        if wheel.internal and wheel.teeth <= mate.teeth:
            reason = _("Internal teeth must outnumber the {count} of the wheel inside.")
            raise refused(_field_of(wheel), reason.format(count=mate.teeth))
        if carriers[wheel.link] == mate.link:
            reason = _("Link {link} is locked: it meshes with a wheel on its own carrier.")
            raise refused(field, reason.format(link=wheel.link))
    for wheel, mate in ((first, second), (second, first)):
        carrier = carriers[wheel.link]
        beside = carrier == carriers[mate.link]
        if beside or carriers.get(carrier) in (carriers[mate.link], mate.link):
            return Pair(number, first, second, carrier)
    reason = _(
        "No link holds the axles of both wheels, so they would drift apart. Check the"
        " carriers of {first} and {second}."
    )
    raise refused(field, reason.format(first=first.link, second=second.link))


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
    mentions |= {f"bevel.{place}": name for place, name in enumerate(inputs.bevel, start=1)}
    mentions |= {f"bevel_sides.{name}": name for name in inputs.bevel_sides}
    mentions |= {f"modules_mm.{name}": name for name in inputs.modules_mm}
    for field, name in mentions.items():
        require(name, owners, field, _("No link has a wheel {name}."))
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


def require(name: str, known: Collection[str], field: str, missing: Text) -> None:
    if name in known:
        return
    reason = missing.format(name=name)
    if nearest := get_close_matches(name, known, n=1):
        reason = _("{missing} Did you mean {nearest}?", missing=reason, nearest=nearest[0])
    raise refused(field, reason)


def _field_of(wheel: Wheel) -> str:
    return f"links.{wheel.link}.wheels.{wheel.name}"
