"""A drawing's mobility and Assur groups, and why it is not yet a mechanism."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal, NamedTuple

from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.linkages.editing.draft import Draft, Part, joint_part, link_part
from mechnote.mechanisms.linkages.kinds.linkage.checks import FRAME_NAME
from mechnote.mechanisms.linkages.solver.assur import attach
from mechnote.mechanisms.linkages.solver.chain import Group, Link, Slide

_ = phrases(__name__)


class Remark(NamedTuple):
    tone: Literal["unfinished", "fault", "warning", "note"]
    words: Text
    parts: Sequence[Part] = ()
    label: Text | None = None
    """A word or two to stand on the drawing."""
    field: str = ""
    """The path of the field that the words are about."""

    @property
    def stops(self) -> bool:
        """Whether it keeps the linkage from being calculated."""
        return self.tone in ("unfinished", "fault")


@dataclass(frozen=True)
class Structure:
    """Links are numbered as in the note: the frame is 0 and the initial link 1."""

    links: Sequence[Link]
    slides: Sequence[Slide]
    drivers: Sequence[int]
    groups: Sequence[Group]
    rest: Sequence[int]
    """The links that are in no group."""

    @property
    def moving(self) -> int:
        return len(self.links) - 1

    @property
    def pairs(self) -> int:
        return self.pairs_among(range(len(self.links)))

    @property
    def mobility(self) -> int:
        return 3 * self.moving - 2 * self.pairs

    def pairs_among(self, numbers: Collection[int]) -> int:
        held = [point for number in numbers for point in self.links[number].points]
        slides = sum(one.block in numbers and one.guide in numbers for one in self.slides)
        return len(held) - len(set(held)) + slides

    @property
    def wanted_drivers(self) -> list[int]:
        """The links of which any one, as a second driver, would leave only groups of hinges."""
        if self.slides or len(self.drivers) != 1 or self.mobility != 2 or len(self.rest) < 3:
            return []
        fixed = self.links[0].points.keys()
        cranks = (n for n in self.rest if len(fixed & self.links[n].points.keys()) == 1)
        return [
            number
            for number in cranks
            if len(self.links[number].points) > 1
            and not attach(self.links, self.slides, [1, number])[1]
        ]

    def parts(self, numbers: Collection[int]) -> list[Part]:
        return [link_part(self.links[number].name) for number in numbers]


def structure_of(draft: Draft) -> Structure:
    """A chain that a sliding pair drives is solved from the first link that splits it wholly."""
    names = draft.links if draft.actuator else {draft.driver} & draft.links.keys()
    tried = [_from(draft, name) for name in names if draft.can_turn(name)]
    return min(tried, key=lambda one: len(one.rest)) if tried else _from(draft, None)


def _from(draft: Draft, first: str | None) -> Structure:
    second = draft.second_link if first and not draft.actuator else ""
    driving = [name for name in (first, second) if name and draft.can_turn(name)]
    names = [FRAME_NAME, *driving, *(name for name in draft.links if name not in driving)]
    joints = [draft.frame, *(draft.links[name].joints for name in names[1:])]
    links = [Link(name, dict.fromkeys(own, 0)) for name, own in zip(names, joints, strict=True)]
    slides = [
        Slide(name, names.index(slider.link), names.index(slider.on), draft.runner(name))
        for name, slider in draft.sliders.items()
    ]
    drivers = range(1, len(driving) + 1)
    groups, rest = attach(links, slides, drivers) if first else ([], [])
    return Structure(links, slides, drivers, groups, rest)


def structural_remarks(draft: Draft, structure: Structure) -> Iterator[Remark]:
    holders = Counter(point for link in structure.links for point in link.points)
    for joint in (joint for joint in draft.joints if not holders[joint]):
        words = _("Joint {joint} is on no link. Join it to another, or delete it.", joint=joint)
        yield Remark("unfinished", words, [joint_part(joint)], _("on no link"))
    if draft.links and not draft.frame:
        yield Remark("unfinished", _("No joint is fixed to the frame. Ground at least one."))
    elif draft.links and not structure.drivers:
        yield _of_driver(draft)
    elif draft.second_driver and not draft.can_turn(draft.second_link):
        yield _cannot_drive(draft.second_link)
    if len(structure.drivers) > max(structure.mobility, 1):
        words = _("There are more drivers than degrees of freedom. Select link 2 and press Drive.")
        yield Remark("fault", words, structure.parts([2]), _("one driver too many"))
    elif wanted := structure.wanted_drivers:
        words = _(
            "The mobility is 2, but there is one driver. Select link {link} and press Drive to make"
            " it the second, or take a freedom away.",
            link=wanted[0],
        )
        yield Remark("unfinished", words, structure.parts(wanted[:1]))
    elif structure.rest:
        yield from _of_rest(structure, holders)
    elif not structure.groups and (structure.drivers or not draft.links):
        yield Remark("unfinished", _("A linkage needs a driver and at least two more links."))


def _of_driver(draft: Draft) -> Remark:
    if draft.actuator:
        words = _("A sliding pair can drive only if some link turns on a fixed joint.")
        return Remark("unfinished", words)
    if draft.driver in draft.links:
        return _cannot_drive(draft.driver)
    words = _("There is no driver. Choose a link that turns on a fixed joint, or a slider.")
    return Remark("unfinished", words, [link_part(n) for n in draft.links if draft.can_turn(n)])


def _cannot_drive(link: str) -> Remark:
    words = _("The driver must have one fixed joint, and another that moves. Choose another.")
    return Remark("fault", words, [link_part(link)], _("cannot drive"))


def _of_rest(structure: Structure, holders: Counter[str]) -> Iterator[Remark]:
    """The fewest links that the placed ones hold fast are at fault; if none are, all are loose."""
    rest = structure.rest
    placed = {*range(len(structure.links))} - {*rest}
    before = structure.pairs_among(placed)
    for some in (some for size in range(len(rest)) for some in combinations(rest, size + 1)):
        freedom = 3 * len(some) - 2 * (structure.pairs_among(placed.union(some)) - before)
        if freedom <= 0:
            yield _of_held(structure, some, freedom)
            return
    words = _(
        "The mobility is {mobility}, but there is one driver. These links are left loose: {links}."
    )
    if len(structure.drivers) > 1:
        words = _(
            "The mobility is {mobility}, but there are two drivers. These links are left loose:"
            " {links}."
        )
    words = words.format(mobility=structure.mobility, links=joined(rest))
    yield Remark("unfinished", words, structure.parts(rest))
    for number in rest:
        own = structure.links[number].points
        slides = sum(number in (one.block, one.guide) for one in structure.slides)
        ends = [point for point in own if holders[point] == 1]
        if (
            ends
            and len(own) == slides == 1
            and any(one.block == number for one in structure.slides)
        ):
            words = _(
                "Nothing moves the slider {joint}. Draw a link to it, or let another joint slide on"
                " it with Slot.",
                joint=ends[0],
            )
            yield Remark("unfinished", words, [joint_part(ends[0])], _("free end"))
        elif ends and len(own) - len(ends) + slides < 2:
            words = _(
                "Joint {joint} is a free end. Ground it, put it on a slider, or draw on from it.",
                joint=ends[-1],
            )
            yield Remark("unfinished", words, [joint_part(ends[-1])], _("free end"))


def _of_held(structure: Structure, some: Sequence[int], freedom: int) -> Remark:
    if freedom < 0:
        label = _("too many pairs")
        words = _(
            "These links have more pairs than they can move with: {links}. Take away a pair or a"
            " link. If a link only repeats a constraint, leave it out."
        )
    elif len(some) > 2 and not _has_rigid_part(structure, some):
        label = _("class III or higher")
        words = _(
            "Links {links} form an Assur group of class III or higher, and only class II is solved."
            " Another driver may split them into groups of class II."
        )
    else:
        label = _("not a group")
        words = _(
            "Links {links} are no Assur group: they are rigid with each other, or have only"
            " sliding pairs. Change one of their pairs."
        )
    return Remark("fault", words.format(links=joined(some)), structure.parts(some), label)


def _has_rigid_part(structure: Structure, numbers: Sequence[int]) -> bool:
    """Such as three bars in a triangle, which are one link."""
    parts = (some for size in (2, 3, 4) for some in combinations(numbers, size))
    return any(3 * (len(some) - 1) <= 2 * structure.pairs_among(some) for some in parts)
