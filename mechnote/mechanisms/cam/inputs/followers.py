"""The four followers."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from mechnote.inputs import Inputs, Label, Role
from mechnote.language import phrases
from mechnote.refusal import refused
from mechnote.units import DEG, MM, Amount

_ = phrases(__name__)

Size = Annotated[float, Field(ge=0.1, le=10_000)]
Steepness = Annotated[float, Field(ge=5, le=70)]
Lift = Annotated[
    float, Field(ge=0.1, le=1000), Label(_("Lift of the follower"), MM, "h", sample=30)
]
RiseLimit = Annotated[
    Steepness, Label(_("Allowed pressure angle on the rise"), DEG, _("[θ]_{rise}"), sample=35)
]
ReturnLimit = Annotated[
    Steepness | None,
    Label(
        _("Allowed pressure angle on the return"),
        DEG,
        _("[θ]_{return}"),
        hint=_("Needed for a groove, or for a cam that may be turned backward"),
    ),
]
RollerRadius = Annotated[
    Size | None,
    Label(
        _("Radius of the roller"),
        MM,
        _("r_{roller}"),
        hint=_("If left out, the largest that is advised"),
        role=Role.RADIUS,
    ),
]


class Slider(Inputs):
    """A translating follower that meets the cam with a roller or a knife edge."""

    lift_mm: Lift
    offset_mm: Annotated[
        float,
        Field(ge=-1000, le=1000),
        Label(_("Offset of the follower"), MM, "e", hint=_("A positive offset eases the rise")),
    ] = 0
    best_offset: Annotated[bool, Label(_("Find the offset that gives the smallest cam"))] = False
    pressure_angle_deg: RiseLimit
    return_pressure_angle_deg: ReturnLimit = None

    @model_validator(mode="after")
    def _fix_the_offset_once(self) -> Self:
        if self.best_offset and self.offset_mm:
            reason = _("The offset is given, and best_offset asks to find it. Keep one of the two.")
            raise refused("offset_mm", reason)
        return self

    @property
    def travel_mm(self) -> float:
        return self.lift_mm


class Roller(Slider):
    type: Literal["roller"]
    roller_radius_mm: RollerRadius = None


class Knife(Slider):
    type: Literal["knife"]


class Rocker(Inputs):
    type: Literal["rocker"]
    length_mm: Annotated[
        float, Field(ge=5, le=2000), Label(_("Length of the rocker"), MM, "l", sample=120)
    ]
    swing_deg: Annotated[
        float | None, Field(ge=1, le=90), Label(_("Swing of the rocker"), DEG, "ψ", sample=15)
    ] = None
    arc_mm: Annotated[
        Size | None,
        Label(_("Arc of the roller's centre"), MM, "h", hint=_("Give it instead of the swing")),
    ] = None
    turns_with_cam: Annotated[
        bool, Label(_("On the rise, the rocker turns the same way as the cam"))
    ] = False
    centre_distance_mm: Annotated[
        Size | None,
        Label(_("Centre distance"), MM, "a", hint=_("If left out, that of the smallest cam")),
    ] = None
    pressure_angle_deg: RiseLimit
    return_pressure_angle_deg: ReturnLimit = None
    roller_radius_mm: RollerRadius = None

    @model_validator(mode="after")
    def _fix_the_travel_once(self) -> Self:
        if (self.swing_deg is None) == (self.arc_mm is None):
            reason = _("Give either the swing, swing_deg, or the arc, arc_mm.")
            raise refused("swing_deg", reason)
        low, high = (self.length_mm * math.radians(swing) for swing in (1, 90))
        if self.arc_mm and not low <= self.arc_mm <= high:
            reason = _("For a swing of 1° to 90°, the arc must be from {low} to {high}.")
            raise refused("arc_mm", reason.format(low=Amount(low), high=Amount(high, MM)))
        return self

    @property
    def travel_mm(self) -> float:
        """The follower's travel along the arc of the roller's centre."""
        return self.arc_mm or self.length_mm * math.radians(self.swing_deg or 0)

    @property
    def side(self) -> int:
        """1 if its axis is to the right of the cam's, with the roller above; otherwise −1."""
        return -1 if self.turns_with_cam else 1


class Flat(Inputs):
    type: Literal["flat"]
    lift_mm: Lift
    curvature_radius_mm: Annotated[
        Size, Label(_("Least allowed radius of curvature"), MM, "[ρ]", role=Role.RADIUS, sample=10)
    ]

    @property
    def travel_mm(self) -> float:
        return self.lift_mm


PointFollower = Slider | Rocker
"""The cam guides one point of it, B: the roller's centre or the knife edge."""
Follower = PointFollower | Flat
