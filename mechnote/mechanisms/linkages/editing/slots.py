"""Slots on moving links, restated for an input that goes over from coordinates to lengths.

Coordinates show where a slot runs. Beside lengths they are only a sketch: a slot then passes
through a joint of its link. Where the link has no joint to say that by, it gets one.
"""

import cmath
import math
from typing import TYPE_CHECKING

from mechnote.mechanisms.linkages.editing.draft import Draft, Places
from mechnote.mechanisms.linkages.kinds.linkage.checks import FRAME_NAME

if TYPE_CHECKING:
    from mechnote.mechanisms.linkages.editing.outline import Outline

_CLOSE_MM = 1e-4
# Of the drawing's size: how far a point that only shows a direction is from its joint.
_REACH = 0.1


def state_slots(outline: "Outline", draft: Draft, directions: Places) -> None:
    slots = {name: slider for name, slider in draft.sliders.items() if slider.on != FRAME_NAME}
    places, joints = outline.places, outline.joints
    reach = _REACH * max((abs(a - b) for a in places.values() for b in places.values()), default=0)
    for name in slots:
        _anchor(outline, draft, name, directions[name], reach)
    for name, slot in slots.items():
        _state_slant(outline, draft, name, directions)
        turn = directions[name] / outline.axes(slot.on).turn
        angle = round(math.degrees(cmath.phase(turn)), 7)
        outline.sliders[name].pop("angle_deg", None)
        if not _is_cylinder(outline, draft, name) and (angle or len(joints(slot.on)) == 1):
            outline.sliders[name]["angle_deg"] = angle


def _anchor(outline: "Outline", draft: Draft, name: str, way: complex, reach: float) -> None:
    guide, places = draft.sliders[name].on, outline.places
    pins = outline.joints(guide)
    offsets = {pin: ((places[draft.runner(name)] - places[pin]) / way).imag for pin in pins}
    through = next((pin for pin, offset in offsets.items() if abs(offset) < _CLOSE_MM), None)
    if through is None:
        through = outline.add_mark(guide, places[pins[0]] + 1j * way * offsets[pins[0]], len(pins))
    is_level = any(one.link == guide and one.on == FRAME_NAME for one in draft.sliders.values())
    if len(pins) == 1 and not (is_level or _is_cylinder(outline, draft, name)):
        outline.add_mark(guide, places[pins[0]] + way * reach, 1)
    if through != pins[0]:
        outline.sliders[name]["point_of"] = through


def _is_cylinder(outline: "Outline", draft: Draft, name: str) -> bool:
    """Its axis runs from its pivot to its piston's pin, and needs no angle."""
    slot = draft.sliders[name]
    others = (one for other, one in draft.sliders.items() if other != name)
    is_alone = not any({one.link, one.on} & {slot.link, slot.on} for one in others)
    return is_alone and len(outline.joints(slot.on)) == len(outline.joints(slot.link)) == 1


def _state_slant(outline: "Outline", draft: Draft, name: str, directions: Places) -> None:
    """A sketch is trusted only for a block that lies along its slot or square to it."""
    block = draft.sliders[name].link
    axis = outline.axes(block).turn
    if len(outline.joints(block)) == 1:
        axis = next(directions[other] for other, one in draft.sliders.items() if one.link == block)
    along = directions[name] / axis
    if min(abs(along.real), abs(along.imag)) > 1e-6:
        outline.sliders[name]["block_angle_deg"] = round(math.degrees(cmath.phase(along)), 7)
