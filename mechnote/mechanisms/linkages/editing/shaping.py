"""Changes to a drawing's joints, links and guides."""

import cmath
import math
from collections.abc import Sequence

from mechnote.drawing import polar
from mechnote.language import phrases
from mechnote.mechanisms.linkages.editing.draft import angle_of
from mechnote.mechanisms.linkages.editing.outline import Outline, free_name
from mechnote.mechanisms.linkages.kinds.linkage.checks import FRAME_NAME, OF_CRANK, OF_PAIR
from mechnote.refusal import refused

_ = phrases(__name__)

# A joint that is this nearly in line with a link is meant to slide along it.
_IN_LINE_DEG = 20
_GUIDE_PLACE = "point_mm", "point_of", "point_at_deg"


def add_joint(outline: Outline, name: str, at: complex) -> None:
    """The first joint of a drawing is fixed, since some joint has to be."""
    if name in outline.places:
        raise refused("", _("There is a joint {joint} already.", joint=name))
    if not outline.places:
        outline.frame.append(name)
    outline.places[name] = at


def move_joint(outline: Outline, joint: str, at: complex) -> None:
    """The links that hold it change their sizes, and a fixed guide goes with its slider."""
    shift, outline.places[joint] = at - outline.places[joint], at
    for link in outline.holders(joint):
        outline.remeasure(link, joint)
    for name, slider in outline.sliders.items():
        across = (shift / polar(1, slider.get("angle_deg") or 0)).imag
        if _guide(outline, name) == FRAME_NAME and outline.runner(name) == joint:
            for field in _GUIDE_PLACE if abs(across) > 0.01 else ():
                slider.pop(field, None)
    driver = outline.data.get("driver")
    turns = not {driver, outline.second_link}.isdisjoint(outline.holders(joint))
    outline.is_turned |= turns or driver in outline.sliders


def add_link(outline: Outline, joints: Sequence[str]) -> None:
    """The first link on a fixed joint becomes the driver."""
    if any({*joints} <= {*outline.joints(link)} for link in outline.links):
        raise refused("", _("These joints are on one link already."))
    _new_link(outline, sorted(joints, key=lambda joint: joint not in outline.frame))
    _choose_driver(outline)


def attach(outline: Outline, joint: str, link: str) -> None:
    if joint not in outline.joints(link):
        outline.joints(link).append(joint)
        outline.remeasure(link)


def detach(outline: Outline, joint: str, link: str) -> None:
    own, joints = outline.links[link], outline.joints(link)
    if joint not in joints:
        return
    for name, slider in list(outline.sliders.items()):
        if slider["link"] == link and outline.runner(name) == joint:
            del outline.sliders[name]
        elif _guide(outline, name) == link and slider.get("point_of") == joint:
            del slider["point_of"]
    joints.remove(joint)
    for field in ("force_at", "centre_at"):
        if own.get(field) == joint:
            del own[field]
    slides = any(slider["link"] == link for slider in outline.sliders.values())
    if len(joints) < 2 and not (joints and slides):
        delete_link(outline, link)
    else:
        outline.remeasure(link)


def ground(outline: Outline, joint: str, is_fixed: bool) -> None:
    if is_fixed and joint not in outline.frame:
        for name in _sliders_at(outline, joint):
            if _guide(outline, name) == FRAME_NAME:
                delete_guide(outline, name)
        outline.frame.append(joint)
        _put_pivot_first(outline, joint)
        _choose_driver(outline)
    elif not is_fixed and joint in outline.frame:
        outline.frame.remove(joint)
        _unanchor_guides(outline, joint, of_frame=True)


def slide(outline: Outline, joint: str, guide: str) -> None:
    """Put a joint on a block that slides on the frame or a link; with no `guide`, take it off."""
    if guide in outline.holders(joint):
        raise refused("", _("A joint cannot slide on its own link. Choose another."))
    for name in _sliders_at(outline, joint):
        delete_guide(outline, name)
    if not guide:
        return
    if guide == FRAME_NAME:
        ground(outline, joint, False)
        slider, mark = _fixed_guide(outline, joint), "0"
    else:
        slider, mark = _slot(outline, joint, guide), f"_{guide}"
    name = free_name(joint + mark, [*outline.sliders, *outline.places, *outline.links])
    outline.sliders[name] = {"link": _new_link(outline, [joint]), **slider}


def tilt(outline: Outline, name: str, angle_deg: float) -> None:
    """A fixed guide turns about its slider, unless it is tied to a joint."""
    outline.sliders[name]["angle_deg"] = angle_deg
    outline.sliders[name].pop("point_mm", None)
    outline.is_turned |= outline.data.get("driver") == name


def drive(outline: Outline, name: str) -> None:
    """A crank and a sliding pair have their own fields for speed and position."""
    data = outline.data
    data["driver"], outline.is_turned = name, True
    if data.get("output") == name:
        outline.drop("output")
    if name in outline.sliders or name == outline.second_link:
        outline.drop("second_driver")
    if name in outline.sliders:
        outline.drop(*OF_CRANK, "travel_limits_mm")
        data.setdefault("speed_m_s", 0.1)
    elif "speed_m_s" in data:
        outline.drop(*OF_PAIR)
        data["speed_rpm"] = 60


def drive_too(outline: Outline, link: str) -> None:
    """Choose the second driver; with no `link`, do without one."""
    if not link:
        outline.drop("second_driver")
        return
    data = outline.data
    data["second_driver"] = (data.get("second_driver") or {"speed_rpm": 60}) | {"link": link}
    outline.is_turned = True
    outline.drop("position", "position_deg", *["output"] * (data.get("output") == link))


def resize(outline: Outline, ends: tuple[str, ...], size: float) -> None:
    """A free end moves at once; any other joint is put in place when the chain is solved."""
    outline.sizes.pop(ends[::-1], None)
    outline.sizes[ends] = size
    for held, free in (ends, ends[::-1]) if len(ends) == 2 else ():
        links, arm = outline.holders(free), outline.places[free] - outline.places[held]
        if arm and free not in outline.frame and [len(outline.joints(n)) for n in links] == [2]:
            outline.places[free] = outline.places[held] + arm * size / abs(arm)
            return


def delete_joint(outline: Outline, joint: str) -> None:
    while links := outline.holders(joint):
        detach(outline, joint, links[0])
    ground(outline, joint, False)
    _unanchor_guides(outline, joint, of_frame=False)
    outline.data.get("losses", {}).get("journals_mm", {}).pop(joint, None)
    del outline.places[joint]
    _forget(outline, joint)


def delete_link(outline: Outline, link: str) -> None:
    del outline.links[link]
    _forget(outline, link)
    for name, slider in list(outline.sliders.items()):
        if name in outline.sliders and link in (slider["link"], slider.get("on")):
            delete_guide(outline, name)


def delete_guide(outline: Outline, name: str) -> None:
    """Its block goes with it."""
    block = outline.sliders.pop(name)["link"]
    _forget(outline, name)
    if block in outline.links and len(outline.joints(block)) == 1:
        delete_link(outline, block)


def _guide(outline: Outline, slider: str) -> str:
    return str(outline.sliders[slider].get("on", FRAME_NAME))


def _sliders_at(outline: Outline, joint: str) -> list[str]:
    """The first of them, which is the one that the joint's own fields show."""
    return [name for name in outline.sliders if outline.runner(name) == joint][:1]


def _new_link(outline: Outline, joints: list[str]) -> str:
    name = free_name("".join(joints), [FRAME_NAME, *outline.links, *outline.sliders])
    outline.links[name] = {"joints": joints}
    outline.remeasure(name)
    return name


def _put_pivot_first(outline: Outline, pivot: str) -> None:
    """A rocker's angle is counted at its pivot, so a bare link BC that is grounded at C is CB."""
    guides = {_guide(outline, name) for name in outline.sliders}
    blocks = {slider["link"] for slider in outline.sliders.values()}
    used = {*guides, *blocks, outline.second_link, *map(outline.data.get, ("driver", "output"))}
    for name in list(outline.links):
        link = outline.links.pop(name)
        is_bare = link.keys() == {"joints"} and name == "".join(link["joints"]) and name not in used
        if is_bare and link["joints"][1:] == [pivot]:
            link["joints"].reverse()
            taken = [FRAME_NAME, *outline.links, *outline.sliders]
            outline.links[free_name("".join(link["joints"]), taken)] = link
        else:
            outline.links[name] = link


def _choose_driver(outline: Outline) -> None:
    def can_turn(link: str) -> bool:
        joints = outline.joints(link)
        return len(joints) > 1 and sum(joint in outline.frame for joint in joints) == 1

    if not outline.data.get("driver") and (crank := next(filter(can_turn, outline.links), None)):
        drive(outline, crank)


def _fixed_guide(outline: Outline, joint: str) -> dict[str, object]:
    """Level or upright, whichever is nearer to the rod."""
    others = (j for link in outline.holders(joint) for j in outline.joints(link) if j != joint)
    rod = outline.places[joint] - outline.places[next(others, joint)]
    return {"angle_deg": 90} if abs(rod.imag) > abs(rod.real) else {}


def _slot(outline: Outline, joint: str, guide: str) -> dict[str, object]:
    """It runs from the link's fixed joint, or else from its first. A yoke's is across its way."""
    pins = outline.joints(guide)
    for name, pair in outline.sliders.items():
        if pair["link"] == guide and not pins[1:] and _guide(outline, name) == FRAME_NAME:
            return {"on": guide, "angle_deg": ((pair.get("angle_deg") or 0) + 90) % 180}
    anchor = next((pin for pin in pins if pin in outline.frame), pins[0])
    bearing = math.degrees(cmath.phase(outline.places[joint] - outline.places[anchor]))
    angle = (bearing - angle_of(pins, outline.places)) % 360
    step = 90 if abs(math.remainder(angle, 90)) < _IN_LINE_DEG else 1
    slot: dict[str, object] = {"on": guide, "angle_deg": step * round(angle / step) % 360}
    return slot if anchor == pins[0] else slot | {"point_of": anchor}


def _unanchor_guides(outline: Outline, joint: str, *, of_frame: bool) -> None:
    for name, slider in outline.sliders.items():
        is_tied = _guide(outline, name) == FRAME_NAME and slider.get("point_of") == joint
        if is_tied and of_frame == (slider.get("point_at_deg") is None):
            for field in _GUIDE_PLACE:
                slider.pop(field, None)


def _forget(outline: Outline, name: str) -> None:
    """A link may have its joint's name, so only a name that is wholly gone is struck out."""
    if name in outline.links or name in outline.sliders:
        return
    if outline.data.get("driver") == name:
        outline.drop("driver", "second_driver")
    if outline.second_link == name:
        outline.drop("second_driver")
    if outline.data.get("output") == name and name not in outline.places:
        outline.drop("output")
