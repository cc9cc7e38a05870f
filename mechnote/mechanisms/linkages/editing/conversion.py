"""Any named kind of linkage as a `linkage` input with the same motion, masses and loads."""

import cmath
import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from mechnote.inputs import Inputs
from mechnote.language import Text, phrases
from mechnote.mechanisms import Task
from mechnote.mechanisms.linkages.description import Description, cycle_for
from mechnote.mechanisms.linkages.drive import SPEEDS, RamDrive
from mechnote.mechanisms.linkages.dynamics.inputs import Dynamics
from mechnote.mechanisms.linkages.editing.draft import Draft, data_of, read_draft
from mechnote.mechanisms.linkages.editing.outline import Outline, free_name, pair_of
from mechnote.mechanisms.linkages.kinds.common import LinkageKind
from mechnote.mechanisms.linkages.kinds.linkage import KIND
from mechnote.mechanisms.linkages.kinds.linkage.checks import FRAME_NAME
from mechnote.mechanisms.linkages.loads.inputs import PistonLoads
from mechnote.mechanisms.linkages.note import loaded_for
from mechnote.mechanisms.linkages.solver.chain import FRAME, Abscissa, Chain, Driver, Link, Slide
from mechnote.mechanisms.linkages.solver.motion import Motion, move

_ = phrases(__name__)

_SHARED = (
    *RamDrive.model_fields,
    *Dynamics.model_fields,
    *("gravity_m_s2", "speed_fluctuation", "speed_m_s", "acceleration_m_s2"),
)
_WORKING = {1: "forward", -1: "backward"}
_DIGITS = 9


class Conversion(NamedTuple):
    draft: Draft
    losses: list[Text]
    """What a `linkage` cannot say."""


def converted(task: Task) -> Conversion:
    """Links are named by their joints, and keep their numbers."""
    assert isinstance(task.kind, LinkageKind)
    description = task.kind.describe(task.inputs)
    cycle_for(description)  # Refuses a position that cannot be drawn.
    chain = description.chain
    motion, names = move(chain), _names(chain)
    joints = dict.fromkeys(joint for number in names for joint in chain.links[number].corners)
    slides = _slides(chain, names)
    data = _stated(task.inputs, _SHARED) | _drive(task, description, slides, names)
    data |= {
        "frame": list(chain.links[FRAME].points),
        "joints_mm": {joint: pair_of(motion.place(joint).item(), _DIGITS) for joint in joints},
        "links": {names[n]: _link(chain.links[n], motion) for n in names if n != FRAME},
        "sliders": {name: _slider(slide, names, motion) for slide, name in slides.items()},
    }
    for sliders in description.sliders:
        for slide in sliders.slides:
            data["links"][names[slide.block]] |= _stated(sliders.given, PistonLoads.model_fields)
    draft = Outline(read_draft(data), {}, _DIGITS - 2).finished()
    return Conversion(_in_phase(draft, description), list(_losses(description)))


def _stated(inputs: Inputs, fields: Any) -> dict[str, Any]:
    return inputs.model_dump(mode="json", exclude_unset=True, include={*fields})


def _names(chain: Chain) -> dict[int, str]:
    """By number, without a passive slider."""
    names = {FRAME: FRAME_NAME}
    for number in sorted({joint.link for joint in chain.joints}):
        names[number] = free_name("".join(chain.links[number].corners), names.values())
    return names


def _slides(chain: Chain, names: dict[int, str]) -> dict[Slide, str]:
    kept = (slide for slide in chain.slides if slide.block in names)
    return {s: s.point + ("0" if s.guide == FRAME else f"_{names[s.guide]}") for s in kept}


def _drive(
    task: Task, description: Description, slides: dict[Slide, str], names: dict[int, str]
) -> dict[str, Any]:
    chain, given = description.chain, task.data
    output, driver = chain.output, chain.drivers[0]
    data: dict[str, Any] = {"driver": names[driver.link]}
    if isinstance(output, Abscissa):
        data["output"] = output.point
    else:
        data["output"] = names[output] if isinstance(output, int) else slides[output]
    if chain.working:
        data["working_stroke"] = _WORKING[chain.working]
    if actuator := chain.actuator:
        # A `linkage` counts the travel from the pivot of the cylinder.
        start = (actuator.slide.origin / actuator.slide.direction).real
        travel = move(chain).coordinate(actuator.slide)[0].item()
        data |= {"driver": slides[actuator.slide], "travel_mm": round(start + travel, _DIGITS)}
        return data | {"travel_limits_mm": [start + end for end in actuator.ends or ()]}
    for second in chain.drivers[1:]:
        data["second_driver"] = {
            "link": names[second.link],
            "speed_rpm": _revolutions(second),
            "angle_deg": round(math.degrees(second.angle), _DIGITS),
            "acceleration_rad_s2": second.epsilon,
        }
    if not given.keys() & {"angle_deg", "position_deg", "position"}:
        data |= {"angle_deg": round(math.degrees(driver.angle), _DIGITS)}
        data |= {"acceleration_rad_s2": driver.epsilon}
    by_motor = {"motor_speed_rpm", "ratio"} <= given.get("drive", {}).keys()
    if not (by_motor or given.keys() & {*SPEEDS, "mean_cutting_speed_m_s"}):
        data["speed_rpm"] = _revolutions(driver)
    return data


def _revolutions(driver: Driver) -> float:
    return round(30 * driver.omega / math.pi, _DIGITS)


def _link(link: Link, motion: Motion) -> dict[str, Any]:
    joints = list(link.corners)
    data: dict[str, Any] = {
        "mass_kg": link.mass,
        "inertia_kg_m2": link.inertia,
        "force_n": link.force and pair_of(link.force, _DIGITS),
        "torque_nm": link.torque,
    }
    if link.force or link.torque:
        data["working_stroke_only"] = len(link.law) == 1
        data["load_table"] = len(link.law) > 1 and [row._asdict() for row in link.law]
    data = {"joints": joints} | {field: value for field, value in data.items() if value}
    if not link.centre_apart:
        return data | ({"centre_at": link.centre} if link.centre and joints[1:] else {})
    start, end = link.points[joints[0]], link.points[joints[:2][-1]]
    share = (link.points[link.centre] - start) / (end - start) if end != start else 1j
    if share.imag:
        return data | {"centre_mm": pair_of(motion.place(link.centre).item(), _DIGITS)}
    return data | {"centre_ratio": round(share.real, _DIGITS)}


def _slider(slide: Slide, names: dict[int, str], motion: Motion) -> dict[str, Any]:
    angle = round(math.degrees(cmath.phase(motion.direction(slide).item())), _DIGITS)
    data = {"link": names[slide.block], "angle_deg": angle}
    if slide.guide != FRAME:
        return data | {"on": names[slide.guide]}
    return data | {"point_mm": pair_of(slide.origin, _DIGITS)}


def _in_phase(draft: Draft, description: Description) -> Draft:
    """A further cylinder that would fire a turn too soon starts with the other stroke."""
    later = [slide.block for sliders in description.sliders for slide in sliders.slides[1:]]
    links = list(draft.links.values())
    if not any(len(links[number - 1].strokes) > 2 for number in later):
        return draft
    data = data_of(draft)
    wanted, got = _pressures(description), _pressures(KIND.describe(draft))
    for number in later:
        if abs(wanted[number] - got[number]).mean() > 0.01 * abs(wanted[number]).mean():
            other = "intake" if links[number - 1].first_stroke == "expansion" else "expansion"
            data["links"][list(draft.links)[number - 1]]["first_stroke"] = other
    return read_draft(data)


def _pressures(description: Description) -> dict[int, Any]:
    """The shares of each piston's last load, over two turns."""
    loading = loaded_for(description).loading
    angles = np.linspace(0.01, 2 * math.tau, 144, endpoint=False)
    shares = loading.shares(angles, loading.analogues(angles))
    return {load.link: share for load, share in shares.items()}


def _losses(description: Description) -> Iterator[Text]:
    chain = description.chain
    if description.sizes and description.sizes.found:
        yield _(
            "Sizes that were worked out from other data are now given: the note omits that step."
        )
    if chain.relief:
        yield _("The passive slider is left out: it only repeats a constraint.")
    if description.conic:
        yield _("The traced curve is not checked against its equation.")
    if any(slide.reach for slide in chain.slides):
        yield _("The end of the ruler no longer stops the block that slides on it.")
    if any(sliders.slides[1:] for sliders in description.sliders):
        yield _("Each cylinder now has its own sizes, masses and loads.")
