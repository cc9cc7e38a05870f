"""Refusals of a `linkage` whose names or fields do not fit each other."""

import math
from collections.abc import Collection
from typing import TYPE_CHECKING

from mechnote.inputs import MechanismInputs
from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.linkages.dynamics.inputs import Dynamics
from mechnote.mechanisms.linkages.synthesis.sizing import need
from mechnote.refusal import refused

if TYPE_CHECKING:
    from mechnote.mechanisms.linkages.kinds.linkage.inputs import Linkage

_ = phrases(__name__)

FRAME_NAME = "frame"

_IN_USE = _("This name is already in use. Choose another.")
_SAME_PLACE = _("Two joints of one link are at the same place.")
_CANNOT_TURN = _("The driver needs exactly one joint on the frame, and another that moves.")
OF_CRANK = (
    *("speed_rpm", "omega_rad_s", "mean_cutting_speed_m_s", "acceleration_rad_s2"),
    *("position_deg", "position", "constant_inertia_kg_m2"),
)
OF_PAIR = "speed_m_s", "acceleration_m_s2", "travel_mm", "travel_limits_mm"
_OF_STROKE = "position_deg", "position", "stroke_mm"


def check(given: "Linkage") -> None:
    _check_name("driver", given.driver, dict.fromkeys([*given.links, *given.sliders]))
    if not given.joints:
        raise refused("joints_mm", _("Fill in this field."))
    check_names(given)
    _check_joints(given)
    _check_sliders(given)
    _check_links(given)
    if given.output:
        moving = [joint for joint in given.joints if joint not in given.frame]
        _check_name("output", given.output, dict.fromkeys([*given.sliders, *given.links, *moving]))
    if given.second_driver:
        _check_second_driver(given)
    if given.actuator:
        _leave_out(given, OF_CRANK, _("This is for a driver that turns. Leave it out here."))
        need(given, "speed_m_s", because="driver")
    elif given.can_turn(given.driver):
        _leave_out(given, OF_PAIR, _("This is for a driver that slides. Leave it out here."))
    else:
        raise refused("driver", _CANNOT_TURN)


def check_names(given: "Linkage") -> None:
    """Links and sliders name only what there is, which even a half-built drawing must do."""
    if twice := given.joints_mm.keys() & given.joint_ratios.keys():
        raise refused(f"joint_ratios.{min(twice)}", _IN_USE)
    if FRAME_NAME in given.links:
        raise refused(f"links.{FRAME_NAME}", _IN_USE)
    if given.second_driver:
        others = [link for link in given.links if link != given.driver]
        _check_name("second_driver.link", given.second_link, others)
    for path, joints in _lists_of_joints(given).items():
        for place, joint in enumerate(joints, start=1):
            _check_name(f"{path}.{place}", joint, given.joints)
            if joint in joints[: place - 1]:
                raise refused(f"{path}.{place}", _SAME_PLACE)
    for name, slider in given.sliders.items():
        path = f"sliders.{name}"
        if name in given.joints:
            raise refused(path, _IN_USE)
        _check_name(f"{path}.link", slider.link, given.links)
        others = [link for link in (FRAME_NAME, *given.links) if link != slider.link]
        _check_name(f"{path}.on", slider.on, others)
        if slider.through:
            _check_name(f"{path}.through", slider.through, given.links[slider.link].joints)
    for name, link in given.links.items():
        for field in ("force_at", "centre_at"):
            if joint := getattr(link, field):
                _check_name(f"links.{name}.{field}", joint, link.joints)


def _lists_of_joints(given: "Linkage") -> dict[str, list[str]]:
    return {"frame": given.frame} | {
        f"links.{name}.joints": link.joints for name, link in given.links.items()
    }


def _check_joints(given: "Linkage") -> None:
    lists = _lists_of_joints(given)
    hinges = [j for j in given.joints if sum(j in joints for joints in lists.values()) > 1]
    for path, joints in lists.items():
        for place, joint in enumerate(joints, start=1):
            # A point that is only followed may lie on a hinge.
            others = [j for j in joints[: place - 1] if {j, joint} <= {*hinges}]
            if any(_coincide(given, joint, other) for other in others):
                raise refused(f"{path}.{place}", _SAME_PLACE)
    for joint in given.joints:
        if not any(joint in joints for joints in lists.values()):
            table = "joints_mm" if joint in given.joints_mm else "joint_ratios"
            raise refused(f"{table}.{joint}", _("No link has this joint."))


def _coincide(given: "Linkage", first: str, second: str) -> bool:
    alike = (first in given.joints_mm) == (second in given.joints_mm)
    return alike and math.dist(given.joints[first], given.joints[second]) < 0.01


def _check_sliders(given: "Linkage") -> None:
    for name, slider in given.sliders.items():
        path = f"sliders.{name}"
        fixed = slider.on == FRAME_NAME
        if slider.point_mm and (slider.point_of or not fixed):
            reason = _("This is for a fixed guide that has no point_of. Leave it out here.")
            raise refused(f"{path}.point_mm", reason)
        if slider.block_angle_deg is not None and (fixed or not given.by_lengths):
            reason = _("This is for a moving guide, with lengths. Leave it out here.")
            raise refused(f"{path}.block_angle_deg", reason)
        if slider.point_at_deg is not None and not fixed:
            raise refused(
                f"{path}.point_at_deg", _("This is for a fixed guide. Leave it out here.")
            )
        if slider.point_at_deg is not None:
            _check_name(f"{path}.point_of", slider.point_of, given.joints)
        elif slider.point_of:
            joints = given.frame if fixed else given.links[slider.on].joints
            _check_name(f"{path}.point_of", slider.point_of, joints)
        if (slider.point_mm or slider.point_of) and given.is_drawn:
            reason = _("The coordinates already place this guide. Leave this out, or give lengths.")
            raise refused(f"{path}.{'point_mm' if slider.point_mm else 'point_of'}", reason)


def _check_links(given: "Linkage") -> None:
    guided = [slider.link for slider in given.sliders.values() if slider.on == FRAME_NAME]
    for name, link in given.links.items():
        if name not in guided and link.stated:
            reason = _("This is for a link that slides on the frame. Leave it out here.")
            raise refused(f"links.{name}.{link.stated[0]}", reason)
        if link.centre_ratio is not None and len(link.joints) < 2:
            reason = _("A share needs a link with two joints. Leave it out here.")
            raise refused(f"links.{name}.centre_ratio", reason)


def _check_second_driver(given: "Linkage") -> None:
    assert given.second_driver
    if given.sliders:
        reason = _(
            "With two drivers, only a chain of hinges is calculated. Take away the prismatic pairs,"
            " or keep one driver."
        )
        raise refused(f"sliders.{next(iter(given.sliders))}", reason)
    if not given.can_turn(given.second_link):
        raise refused("second_driver.link", _CANNOT_TURN)
    reason = _("With two drivers, give the speed of each in rpm, in place of this.")
    _leave_out(given, ("omega_rad_s", "mean_cutting_speed_m_s"), reason)
    if field := next((name for name in _OF_STROKE if getattr(given, name) is not None), None):
        reason = _(
            "With two drivers, neither a stroke nor one angle fixes a position. Leave this out, or"
            " keep one driver."
        )
        raise refused(field, reason)
    own = (pair for pair in Dynamics() if pair[0] not in MechanismInputs.model_fields)
    if field := next((name for name, default in own if getattr(given, name) != default), None):
        reason = _(
            "A machine with two drivers cannot be reduced to one link. Leave this out, or keep one"
            " driver."
        )
        raise refused(field, reason)
    need(given, "speed_rpm", because="second_driver")
    angles = {
        "angle_deg": given.angle_deg,
        "second_driver.angle_deg": given.second_driver.angle_deg,
    }
    lacking = [field for field, angle in angles.items() if angle is None]
    if lacking and (given.by_lengths or len(lacking) == 1):
        reason = _(
            "Give the angles of both drivers. Only coordinates with no lengths need neither."
        )
        raise refused(lacking[0], reason)


def _leave_out(given: "Linkage", fields: Collection[str], reason: Text) -> None:
    if field := next((name for name in fields if getattr(given, name)), None):
        raise refused(field, reason)


def _check_name(field: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        raise refused(field, _("Choose one of: {options}.", options=joined(known)))
