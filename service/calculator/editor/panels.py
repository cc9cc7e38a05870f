"""Each part's title, and the fields in which its sizes, masses and loads are typed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from mechnote.inputs import Label, shape_of
from mechnote.language import Language, Text, joined, phrases, verbatim
from mechnote.mechanisms.linkages.drive import ROTATIONS, SPEEDS
from mechnote.mechanisms.linkages.editing.draft import (
    Draft,
    Places,
    guide_part,
    joint_part,
    link_part,
)
from mechnote.mechanisms.linkages.editing.sizes import Sizes
from mechnote.mechanisms.linkages.editing.structure import Structure
from mechnote.mechanisms.linkages.kinds.linkage.checks import FRAME_NAME
from mechnote.mechanisms.linkages.kinds.linkage.inputs import Linkage, LinkInputs, SecondDriver
from mechnote.units import DEG, MM, ONE, Amount, N, Unit
from service.core.database import Json
from service.groundwork.pages.edits import typed_number

_ = phrases(__name__)

_TAGS = {"mass_kg": "m", "torque_nm": "M", "resistance_n": "F"}
"""The fields that also stand on the drawing, as does a force."""
_SHOWN_DIGITS = 3


@dataclass(frozen=True)
class Panels:
    """A field has its `edit`, which is sent back with the new `value` added."""

    draft: Draft
    structure: Structure
    places: Places
    sizes: Sizes
    language: Language

    def by_part(self) -> Json:
        draft = self.draft
        panels = {"": self._panel(_("Whole linkage"), self._of_linkage())}
        for name in draft.joints:
            title = _("Joint {joint}", joint=name)
            panels[joint_part(name)] = self._panel(title, self._of_joint(name))
        for link in self.structure.links[1:]:
            panels[link_part(link.name)] = self._panel(
                self._title(link.name), self._of_link(link.name)
            )
        for name in draft.sliders:
            panels[guide_part(name)] = self._panel(self._guide_title(name), self._of_guide(name))
        return panels

    def _of_linkage(self) -> Iterator[Json]:
        draft = self.draft
        guides = {name: self._guide_title(name) for name in draft.sliders}
        cranks = {name: self._title(name) for name in draft.links if draft.can_turn(name)}
        driver = draft.actuator or draft.driver
        drivers = cranks | guides
        options = drivers if driver in drivers else {driver: verbatim("—")} | drivers
        yield self._choice(_("Driver"), {"do": "drive"}, driver, options)
        if draft.actuator:
            yield from map(self._setting, ("speed_m_s", self._stated("travel_mm", "angle_deg")))
        else:
            yield from self._of_crank()
            yield from self._of_second_driver(cranks)
        outputs = {n: title for n, title in drivers.items() if n not in (driver, draft.second_link)}
        outputs = {"": _("chosen from the last group")} | outputs
        if draft.output not in outputs:
            is_joint = draft.output in draft.joints
            words = _("Joint {joint}") if is_joint else verbatim("{joint}")
            outputs[draft.output] = words.format(joint=draft.output)
        yield self._choice(_("Output"), {"do": "set", "field": "output"}, draft.output, outputs)
        yield self._setting("gravity_m_s2")
        if not (draft.actuator or draft.second_driver):
            yield self._setting("speed_fluctuation")

    def _of_crank(self) -> Iterator[Json]:
        speed = self._setting(self._stated(*SPEEDS, "mean_cutting_speed_m_s"))
        yield speed | {"value": speed["value"].removeprefix("-")}
        yield self._setting(self._stated("angle_deg", "position_deg", "position"))
        way = "clockwise" if self.draft.sense < 0 else "counter-clockwise"
        edit = {"do": "set", "field": "rotation"}
        yield self._choice(_("Direction of rotation"), edit, way, ROTATIONS)

    def _of_second_driver(self, cranks: Mapping[str, Text]) -> Iterator[Json]:
        draft, second = self.draft, self.draft.second_driver
        if second or self.structure.wanted_drivers:
            others = {name: title for name, title in cranks.items() if name != draft.driver}
            options = {"": verbatim("—")} | others
            yield self._choice(_("Second driver"), {"do": "drive_too"}, draft.second_link, options)
        for field in ("speed_rpm", "angle_deg") if second else ():
            label = shape_of(SecondDriver).members[field].shape.label
            edit = {"do": "set", "of_second_driver": True, "field": field}
            yield self._box(label.text, label.unit, edit, getattr(second, field))

    def _of_joint(self, joint: str) -> Iterator[Json]:
        draft, at = self.draft, self.places[joint]
        for axis, size in ("x", at.real), ("y", at.imag):
            yield self._box(verbatim(axis), MM, {"do": axis, "joint": joint}, round(size, 2))
        others = {n: self._title(n) for n, link in draft.links.items() if joint not in link.joints}
        guide = next((one.on for n, one in draft.sliders.items() if draft.runner(n) == joint), "")
        guides = {"": _("nothing"), FRAME_NAME: _("a fixed guide")} | others
        yield self._choice(_("Slides on"), {"do": "slide", "joint": joint}, guide, guides)
        for link in self.structure.links:
            label = _("Fixed to the frame") if link.name == FRAME_NAME else self._title(link.name)
            edit = {"do": "hold", "joint": joint, "link": link.name}
            yield self._field(label, edit, joint in link.points)

    def _of_link(self, name: str) -> Iterator[Json]:
        link = self.draft.links[name]
        for ends, size in self.sizes.items():
            if {*ends} <= {*link.joints}:
                yield self._size(ends, size)
        yield self._setting("mass_kg", name)
        is_block = len(link.joints) == 1
        if not is_block:
            yield self._setting("inertia_kg_m2", name)
            yield self._setting("centre_ratio", name, _("Centre of mass, as a share of the length"))
        for axis, size in enumerate(link.force_n):
            edit = {"do": "set", "link": name, "field": "force_n", "axis": axis}
            box = self._box(_("Force along {axis}", axis="xy"[axis]), N, edit, size or None, 0)
            yield box | self._tag(f"F{'xy'[axis]}", size, N)
        if not is_block:
            yield self._setting("torque_nm", name)
            points = {"": _("the centre of mass")}
            points |= {joint: _("Joint {joint}", joint=joint) for joint in link.joints}
            edit = {"do": "set", "link": name, "field": "force_at"}
            yield self._choice(_("The force acts at"), edit, link.force_at, points)
        edit = {"do": "set", "link": name, "field": "working_stroke_only"}
        yield self._field(_("These act on the working stroke only"), edit, link.working_stroke_only)
        if any(one.link == name and one.on == FRAME_NAME for one in self.draft.sliders.values()):
            yield from (self._setting(field, name) for field in ("resistance_n", "friction_n"))

    def _of_guide(self, name: str) -> Iterator[Json]:
        slider = self.draft.sliders[name]
        is_own = self.draft.by_lengths and slider.on != FRAME_NAME
        is_own = is_own and len(self.draft.links[slider.on].joints) > 1
        label = _("Angle to the link") if is_own else _("Angle to the x axis")
        yield self._box(label, DEG, {"do": "tilt", "part": guide_part(name)}, slider.angle_deg, 0)

    def _size(self, ends: tuple[str, ...], size: float) -> Json:
        edit, joints = {"do": "size", "joints": ends}, joined(ends, "")
        if len(ends) > 2:
            return self._box(_("Angle {joints}", joints=joints), DEG, edit, size)
        box = self._box(_("Length {joints}", joints=joints), MM, edit, size)
        return box | {"tag": typed_number(round(size, 1), self.language)}

    def _setting(self, field: str, link: str = "", words: Text | None = None) -> Json:
        member = shape_of(LinkInputs if link else Linkage).members[field]
        owner, label = self.draft.links[link] if link else self.draft, member.shape.label
        size = getattr(owner, field) if field in owner.model_fields_set else None
        edit = {"do": "set", "link": link, "field": field}
        box = self._box(words or label.text, label.unit, edit, size, member.default)
        return box | self._tag_of(field, size, label)

    def _tag_of(self, field: str, size: float | None, label: Label) -> Json:
        is_shown = field in _TAGS and (size or field != "resistance_n")
        return self._tag(_TAGS[field], size or 0, label.unit) if is_shown else {}

    def _tag(self, symbol: str, size: float, unit: Unit) -> Json:
        return {"tag": f"{symbol} = {Amount(size, unit).render(self.language)}", "idle": not size}

    def _stated(self, *fields: str) -> str:
        """Of some fields that stand in place of each other."""
        return next((name for name in fields if getattr(self.draft, name) is not None), fields[0])

    def _box(
        self, words: Text, unit: Unit, edit: Json, size: float | None, default: object = None
    ) -> Json:
        label = words if unit is ONE else verbatim("{words}, {unit}", words=words, unit=unit)
        shown = self._typed(size)
        return self._field(label, edit, shown) | {"placeholder": self._typed(default)}

    def _choice(self, label: Text, edit: Json, chosen: str, options: Mapping[str, Text]) -> Json:
        listed = [[value, words.render(self.language)] for value, words in options.items()]
        return self._field(label, edit, chosen) | {"options": listed}

    def _field(self, label: Text, edit: Json, value: str | bool) -> Json:
        return {"label": label.render(self.language), "edit": edit, "value": value}

    def _panel(self, title: Text, fields: Iterator[Json]) -> Json:
        return {"title": title.render(self.language), "fields": list(fields)}

    def _typed(self, size: object) -> str:
        if not isinstance(size, int | float):
            return ""
        digits = _SHOWN_DIGITS if abs(size) >= 1 else 3 * _SHOWN_DIGITS
        return typed_number(round(size, digits) + 0, self.language)

    def _title(self, link: str) -> Text:
        number = [one.name for one in self.structure.links].index(link)
        joints = joined(self.draft.links[link].joints, "")
        return _("Link {number} ({joints})", number=number, joints=joints)

    def _guide_title(self, name: str) -> Text:
        is_fixed = self.draft.sliders[name].on == FRAME_NAME
        words = _("Guide of {joint}") if is_fixed else _("Slot of {joint}")
        return words.format(joint=self.draft.runner(name))
