"""A drawing while its shape is being changed.

It holds every size in millimetres or degrees, however the input gave it, so that a change to one
size leaves the others as they are.
"""

from collections.abc import Iterable
from typing import Any

from mechnote.mechanisms.linkages.editing.draft import (
    Draft,
    Places,
    angle_of,
    as_drawn,
    data_of,
    read_draft,
)
from mechnote.mechanisms.linkages.editing.sizes import (
    Sizes,
    dimensions_on,
    measured_sizes,
    stated_sizes,
)
from mechnote.mechanisms.linkages.editing.slots import state_slots
from mechnote.mechanisms.linkages.kinds.linkage.assembly import Axes, orient

_BY_RATIOS = "joint_ratios", "length_ratios", "stroke_mm"


class Outline:
    def __init__(self, draft: Draft, shown: Places, digits: int = 2) -> None:
        """`shown` is where the user sees the joints. Sizes that are measured get `digits`."""
        is_shown = bool(shown) and shown.keys() >= draft.joints.keys()
        dimensions = dimensions_on(draft, shown if is_shown else {})
        self.data = {name: one for name, one in data_of(draft).items() if name not in _BY_RATIOS}
        self.frame: list[str] = self.data.setdefault("frame", [])
        self.links: dict[str, dict[str, Any]] = self.data.setdefault("links", {})
        self.sliders: dict[str, dict[str, Any]] = self.data.setdefault("sliders", {})
        self.places = dict(dimensions.sketch)
        self.sizes: Sizes = stated_sizes(dimensions)
        self._digits = digits
        self.is_turned = False
        """The position to analyse is to become the one that is drawn."""
        axes, directions = orient(draft, dimensions)
        self._centres = {
            name: axes[name].local(complex(*link.centre_mm))
            for name, link in draft.links.items()
            if link.centre_mm
        }
        if not dimensions.lengths:
            state_slots(self, draft, directions)
            for link in self.links.values():
                self.sizes |= measured_sizes(link["joints"], self.places, digits)
        if is_shown and shown.keys() >= self.places.keys():
            self.places |= {name: shown[name] for name in self.places if name not in self.frame}

    @property
    def second_link(self) -> str:
        return str((self.data.get("second_driver") or {}).get("link", ""))

    def joints(self, link: str) -> list[str]:
        joints: list[str] = self.links[link]["joints"]
        return joints

    def holders(self, joint: str) -> list[str]:
        return [name for name in self.links if joint in self.joints(name)]

    def runner(self, slider: str) -> str:
        pair = self.sliders[slider]
        return str(pair.get("through") or self.joints(pair["link"])[0])

    def remeasure(self, link: str, moved: str = "") -> None:
        """After a link has gained, lost or `moved` a joint. Its other lengths stay as stated."""
        joints = self.joints(link)
        old = {ends: self.sizes.pop(ends) for ends in list(self.sizes) if {*ends} <= {*joints}}
        for ends, size in measured_sizes(joints, self.places, 1).items():
            kept = None if moved in ends else old.get(ends, old.get(ends[::-1]))
            self.sizes[ends] = size if kept is None else kept

    def finished(self) -> Draft:
        data, bodies = self.data, [{*link["joints"]} for link in self.links.values()]
        sizes = {e: size for e, size in self.sizes.items() if any({*e} <= body for body in bodies)}
        data["lengths_mm"] = {"-".join(e): size for e, size in sizes.items() if len(e) == 2}
        data["angles_deg"] = {"-".join(e): size for e, size in sizes.items() if len(e) > 2}
        data["joints_mm"] = {
            name: pair_of(at, 9 if name in self.frame else 3) for name, at in self.places.items()
        }
        draft = read_draft(data)
        axes, directions = orient(draft, as_drawn(draft))
        for name in self._centres.keys() & self.links.keys():
            at = axes[name].origin + axes[name].turn * self._centres[name]
            self.links[name]["centre_mm"] = pair_of(at, 9)
        self._state_position(draft, axes, directions)
        return read_draft(data)

    def _state_position(self, draft: Draft, axes: dict[str, Axes], directions: Places) -> None:
        """With lengths, the sketch no longer says which position is meant."""
        if (second := draft.second_driver) and (self.is_turned or second.angle_deg is None):
            angle = angle_of(self.joints(second.link), self.places)
            self.data["second_driver"]["angle_deg"] = round(angle, self._digits)
        stated = draft.angle_deg, draft.turned_deg, draft.travel_mm
        if not self.is_turned and any(one is not None for one in stated):
            return
        if name := draft.actuator:
            reach = self.places[draft.runner(name)] - axes[draft.sliders[name].on].origin
            self.drop("angle_deg")
            self.data["travel_mm"] = round((reach / directions[name]).real, self._digits)
        elif draft.driver in self.links and draft.turned_deg is None:
            angle = angle_of(self.joints(draft.driver), self.places)
            self.data["angle_deg"] = round(angle, self._digits)

    def drop(self, *fields: str) -> None:
        for field in fields:
            self.data.pop(field, None)

    def add_mark(self, link: str, at: complex, place: int) -> str:
        """A point that a slot is measured from. The link's centre of mass stays where it was."""
        own, joints = self.links[link], self.joints(link)
        points = [self.places[joint] for joint in joints]
        centre = sum(points) / len(points)
        if (share := own.pop("centre_ratio", None)) is not None and points[1:]:
            centre = points[0] + share * (points[1] - points[0])
        centre = complex(*own["centre_mm"]) if own.get("centre_mm") else centre
        name = free_name("K", [*self.places, *self.sliders])
        self.places[name] = at
        joints.insert(place, name)
        if not own.get("centre_at"):
            own["centre_mm"] = pair_of(centre, 9)
            self._centres[link] = self.axes(link).local(centre)
        return name

    def axes(self, link: str) -> Axes:
        return Axes.of({joint: self.places[joint] for joint in self.joints(link)})


def free_name(wanted: str, taken: Iterable[str]) -> str:
    wanted, taken = wanted[:20], set(taken)
    names = (wanted, *(f"{wanted}_{number}" for number in range(2, len(taken) + 2)))
    return next(name for name in names if name not in taken)


def pair_of(at: complex, digits: int) -> list[float]:
    return [round(at.real, digits) + 0.0, round(at.imag, digits) + 0.0]
