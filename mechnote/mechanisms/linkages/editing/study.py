"""All that is known of a drawing: its structure, its faults and its motion."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from mechnote.language import phrases
from mechnote.mechanisms.linkages.description import Description, cycle_for
from mechnote.mechanisms.linkages.editing.draft import (
    Draft,
    Part,
    angle_of,
    as_drawn,
    guide_part,
    joint_part,
    link_part,
)
from mechnote.mechanisms.linkages.editing.frames import Frames, moving_frames, still_frames
from mechnote.mechanisms.linkages.editing.structure import (
    Remark,
    Structure,
    structural_remarks,
    structure_of,
)
from mechnote.mechanisms.linkages.kinds.linkage import describe
from mechnote.mechanisms.linkages.kinds.linkage.assembly import chain_of
from mechnote.mechanisms.linkages.kinds.linkage.checks import check
from mechnote.mechanisms.linkages.kinds.linkage.driving import assembled, turned
from mechnote.mechanisms.linkages.loads.gathering import gather
from mechnote.mechanisms.linkages.solver.chain import Chain, Group
from mechnote.mechanisms.linkages.solver.cycle import Cycle
from mechnote.mechanisms.linkages.solver.motion import SINGULAR, move
from mechnote.mechanisms.linkages.symbols import numbers
from mechnote.mechanisms.linkages.timing import timed
from mechnote.refusal import Fault, RefusedError
from mechnote.units import DEG, Amount

_ = phrases(__name__)


@dataclass(frozen=True)
class Study:
    structure: Structure
    remarks: Sequence[Remark]
    frames: Frames

    @property
    def moves(self) -> bool:
        return len(self.frames.readings) > 1


def study_of(draft: Draft, *, solve: bool = True) -> Study:
    """Unless it may `solve`, it finds no size or position that the input does not state."""
    structure = structure_of(draft)
    remarks = list(structural_remarks(draft, structure))
    if remarks or not solve:
        return Study(structure, remarks, still_frames(draft))
    try:
        check(draft)
        description = describe(draft)
        cycle = cycle_for(_as_sketched(draft, description))
    except RefusedError as refusal:
        remarks = [*_of_closure(draft, structure), *remarks_on(draft, refusal.faults)]
        return Study(structure, remarks, still_frames(draft))
    try:
        if not draft.actuator:
            timed(description, draft)
        gather(cycle, description.sliders)
    except RefusedError as refusal:
        remarks += remarks_on(draft, refusal.faults)
    if cycle.limits and not draft.actuator:
        remarks.append(_of_limits(structure, cycle, cycle.limits))
    return Study(structure, remarks, moving_frames(draft, cycle))


def remarks_on(draft: Draft, faults: Iterable[Fault]) -> list[Remark]:
    """Refusals of fields, on the parts that those fields describe."""
    return [
        Remark("fault", fault.reason, _parts_at(draft, fault.field), field=fault.field)
        for fault in faults
    ]


def _as_sketched(draft: Draft, description: Description) -> Description:
    """A position that is counted along the stroke would shift under each drag of a joint."""
    if draft.turned_deg is None:
        return description
    chain, sketch = description.chain, as_drawn(draft).sketch
    drawn = math.radians(angle_of(draft.links[draft.driver].joints, sketch))
    return replace(description, chain=assembled(turned(chain, drawn - chain.lead.angle)))


def _of_closure(draft: Draft, structure: Structure) -> Iterator[Remark]:
    """The first group that does not close in the given position, if there is one."""
    with suppress(RefusedError):
        check(draft)
        chain = chain_of(draft, as_drawn(draft), structure.links[1].name)
        angles = draft.angle_deg, draft.second_driver.angle_deg if draft.second_driver else None
        drivers = [
            driver if angle is None else replace(driver, angle=math.radians(angle))
            for driver, angle in zip(chain.drivers, angles, strict=False)
        ]
        group, margin = _tightest(replace(chain, drivers=drivers), 0)
        if margin < SINGULAR:
            words = _(
                "Links {links} cannot be joined in this position, or only just. Change their"
                " lengths or the position.",
                links=numbers(group),
            )
            yield Remark("fault", words, structure.parts(group.links), _("cannot be assembled"))


def _of_limits(structure: Structure, cycle: Cycle, limits: tuple[float, float]) -> Remark:
    start, end = (Amount(round(cycle.driver_deg(turn), 1), DEG) for turn in limits)
    group, _margin = _tightest(cycle.chain, limits[1])
    link = cycle.chain.lead.link
    values = {"link": link, "start": start, "end": end, "links": numbers(group)}
    if group.type == "PRP":
        # No length would let it turn fully, so there is nothing to mend.
        words = _(
            "Link {link} swings between {start} and {end}, where the guides of links {links} become"
            " parallel."
        )
        return Remark("note", words.format(**values))
    if cycle.chain.drivers[1:]:
        words = _(
            "At these speeds link {link} turns only from {start} to {end}, counter-clockwise, and"
            " then links {links} lock. Shorter driving links may turn fully."
        )
    else:
        words = _(
            "Link 1 cannot make a full turn. It swings counter-clockwise from {start} to {end},"
            " where links {links} lock. A shorter link 1 may turn fully."
        )
    parts = structure.parts([link, *group.links])
    return Remark("warning", words.format(**values), parts, _("no full turn"))


def _tightest(chain: Chain, turn: float) -> tuple[Group, float]:
    closures = move(chain, [turn]).closures
    margins = {group: float(np.nan_to_num(one.margin).item()) for group, one in closures.items()}
    return min(margins.items(), key=lambda item: item[1])


def _parts_at(draft: Draft, field: str) -> list[Part]:
    table, _dot, rest = field.partition(".")
    name = rest.partition(".")[0]
    if table == "links" and name in draft.links:
        return [link_part(name)]
    if table == "sliders" and name in draft.sliders:
        return [guide_part(name)]
    if table in ("joints_mm", "joint_ratios") and name in draft.joints:
        return [joint_part(name)]
    ends = {*name.split("-")}
    return [link_part(own) for own, link in draft.links.items() if ends <= {*link.joints}]
