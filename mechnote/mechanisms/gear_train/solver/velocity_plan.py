"""The velocity triangles and the angular-velocity plan, constructed as on paper.

Each link's velocities end on one straight line through two known points. No ratio is used.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from mechnote.drawing.scales import standard_scale
from mechnote.mechanisms.gear_train.train import Contact, Link, Purpose, Stage, Train, height_of

NOTE_ROOM = 140 + 105j
"""The width of the whole figure and the height of its scheme, in millimetres."""

_POLE_DISTANCES_MM = (12, 35, 75)
"""The least, the usual, and the most that is taken to make a short segment readable."""
_READABLE_MM = 25


@dataclass(frozen=True)
class Line:
    """Velocity against height, both in millimetres of paper."""

    rest: float
    """The height at which the link has no velocity."""
    slope: float
    contacts: Sequence[Contact]


@dataclass(frozen=True)
class VelocityPlan:
    stages: Sequence[Stage]
    length_scale: float
    """Metres to a millimetre of paper."""
    velocity_scale: float
    lines: dict[Link, Line]
    """From the driving link to the driven one."""
    tips: dict[Contact, complex]
    pole_distance: float

    @property
    def omega_scale(self) -> float:
        """Radians a second to a millimetre of a segment."""
        return self.velocity_scale / self.length_scale / self.pole_distance

    def on_paper(self, height_mm: Fraction) -> float:
        return float(height_mm) / 1000 / self.length_scale

    def segment(self, link: Link) -> float:
        """What the link's ray cuts off the plan's axis; to the right is clockwise."""
        return self.lines[link].slope * self.pole_distance


def construct(
    train: Train, stages: Sequence[Stage], speed_rpm: float, room: complex = NOTE_ROOM
) -> VelocityPlan:
    """Construct the plan for consecutive stages, the first of which is driven at `speed_rpm`."""
    contacts = [contact for stage in stages for contact in stage.contacts]
    first, last = (
        train.links.index(train.link_of[p]) for p in (stages[0].input, stages[-1].output)
    )
    links = train.links[first : last + 1]
    length_scale = standard_scale(height_of(stages) / 1000, room.imag)

    # First in metres a second, at the true heights, to learn what scale will fit.
    omega = math.pi * speed_rpm / 30
    velocities: dict[Contact, float] = {}
    slopes: dict[Link, tuple[float, float]] = {}
    touching: dict[Link, list[Contact]] = {}
    for link in links:
        places = [place for place in train.contacts_of(link) if place[1] in contacts]
        touching[link] = [contact for _part, contact in places]
        rest = link.height
        if link.purpose is Purpose.SATELLITE:
            rest = next(c.height for part, c in places if c.other(part) not in train.link_of)
        known = next((contact for _part, contact in places if contact in velocities), None)
        slope = velocities[known] / float(known.height - rest) if known else -omega / 1000
        slopes[link] = float(rest), slope
        velocities |= {contact: slope * float(contact.height - rest) for _part, contact in places}

    least, usual, most = _POLE_DISTANCES_MM
    paper = 1 / 1000 / length_scale
    steepness = _spread([slope / paper for _rest, slope in slopes.values()])
    velocity_scale = max(
        standard_scale(_spread(list(velocities.values())), room.real - scheme_width(stages)),
        standard_scale(steepness * least, room.real),
    )
    flattest = min(abs(slopes[link][1]) for link in (links[0], links[-1])) / paper / velocity_scale
    wanted = min(most, max(usual, math.ceil(_READABLE_MM / flattest)))
    return VelocityPlan(
        stages,
        length_scale,
        velocity_scale,
        {
            link: Line(rest * paper, slope / paper / velocity_scale, touching[link])
            for link, (rest, slope) in slopes.items()
        },
        {
            contact: complex(velocity / velocity_scale, float(contact.height) * paper)
            for contact, velocity in velocities.items()
        },
        min(wanted, math.floor(room.real * velocity_scale / steepness + 1e-9)),
    )


def scheme_width(stages: Sequence[Stage]) -> float:
    """The scheme's greatest width in millimetres. Its symbols do not grow with its scale."""
    return 10 + sum(44 if "2p" in stage.parts else 34 if stage.fixed else 26 for stage in stages)


def _spread(values: list[float]) -> float:
    return max(0, *values) - min(0, *values)
