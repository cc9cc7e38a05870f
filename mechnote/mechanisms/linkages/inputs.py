"""The fields that linkages share."""

from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator, Field

from mechnote.inputs import Inputs, Label
from mechnote.language import Text, phrases
from mechnote.refusal import refused
from mechnote.units import DEG, KG, KG_M2, M_S2, MM, ONE, RAD_S2, RPM

_ = phrases(__name__)

GRAVITY = 9.81
FLUCTUATION = 0.05

Length = Annotated[float, Field(ge=0.1, le=100_000)]
Distance = Annotated[float, Field(ge=-100_000, le=100_000)]
Degrees = Annotated[float, Field(ge=-360, le=360)]
Rate = Annotated[float, Field(ge=-100_000, le=100_000)]
Amassed = Annotated[float, Field(ge=0, le=1e6)]
Load = Annotated[float, Field(ge=-1e9, le=1e9)]

SIGN_HINT = _("Positive is counter-clockwise")

ANGLE = Label(_("Angle of the driver"), DEG, "φ_{1}", hint=_("From the x axis, counter-clockwise"))
Angle = Annotated[Degrees, ANGLE]
SPEED = Label(_("Speed of the driver"), RPM, "n_{1}", hint=SIGN_HINT)
Speed = Annotated[Rate, SPEED]
Acceleration = Annotated[
    Rate, Label(_("Angular acceleration of the driver"), RAD_S2, "ε_{1}", hint=SIGN_HINT)
]
Gravity = Annotated[
    float,
    Field(ge=0, le=100),
    Label(_("Acceleration of gravity"), M_S2, "g", hint=_("0 for a horizontal plane")),
]
Fluctuation = Annotated[
    float,
    Field(ge=0.001, le=0.5),
    Label(_("Coefficient of speed fluctuation"), ONE, "δ", hint=_("The flywheel is sized for it")),
]


def crank_angle(link: int) -> Label:
    hint = _("From the x axis, counter-clockwise")
    return Label(_("Angle of crank {number}", number=link), DEG, f"φ_{{{link}}}", hint=hint)


def crank_speed(link: int) -> Label:
    title = _("Speed of crank {number}", number=link)
    return Label(title, RPM, f"n_{{{link}}}", hint=SIGN_HINT)


def crank_acceleration(link: int) -> Label:
    title = _("Angular acceleration of crank {number}", number=link)
    return Label(title, RAD_S2, f"ε_{{{link}}}", hint=SIGN_HINT)


def mass(link: int, title: Text) -> Label:
    return Label(title, KG, f"m_{{{link}}}")


def inertia(link: int, title: Text) -> Label:
    return Label(title, KG_M2, f"J_{{S{link}}}", hint=_("About the centre of mass"))


def centre(link: int, start: str, title: Text) -> Label:
    hint = _("From {point} along the link; the middle if left out", point=start)
    return Label(title, MM, f"l_{{{start}S{link}}}", hint=hint)


CrankMass = Annotated[Amassed, mass(1, _("Mass of the crank"))]
CrankInertia = Annotated[Amassed, inertia(1, _("Moment of inertia of the crank"))]
CrankCentre = Annotated[Distance | None, centre(1, "O", _("Centre of mass of the crank"))]
CouplerMass = Annotated[Amassed, mass(2, _("Mass of the coupler"))]
CouplerInertia = Annotated[Amassed, inertia(2, _("Moment of inertia of the coupler"))]
CouplerCentre = Annotated[Distance | None, centre(2, "A", _("Centre of mass of the coupler"))]
RockerMass = Annotated[Amassed, mass(3, _("Mass of the rocker"))]
RockerInertia = Annotated[Amassed, inertia(3, _("Moment of inertia of the rocker"))]
RockerCentre = Annotated[Distance | None, centre(3, "C", _("Centre of mass of the rocker"))]

_Share = Annotated[float, Field(ge=-100, le=100)]


class LoadRow(Inputs):
    travel: Annotated[float, Field(ge=0, le=1), Label(_("Share of the stroke"))]
    along: Annotated[_Share, Label(_("Moving with the load"))]
    against: Annotated[_Share, Label(_("Moving against the load"))]


def _whole_stroke(rows: list[LoadRow]) -> list[LoadRow]:
    for place, (before, row) in enumerate(pairwise(rows), start=2):
        if row.travel < before.travel:
            reason = _(
                "The rows must rise: this one must be at least {limit}.", limit=before.travel
            )
            raise refused(f"{place}.travel", reason)
    if rows and (rows[0].travel, rows[-1].travel) != (0, 1):
        raise refused("", _("The first row must have the travel 0 and the last the travel 1."))
    return rows


LoadTable = Annotated[
    list[Annotated[LoadRow, Label(_("Row {number}"))]],
    Field(max_length=50, default_factory=list),
    AfterValidator(_whole_stroke),
    Label(
        _("Load over the stroke"),
        hint=_(
            "Such as an indicator diagram. The stroke runs from 0 to 1 in the direction of the"
            " load. For each way of moving, give the share of the load that acts; it is linear"
            " between rows"
        ),
    ),
]
WorkingStroke = Annotated[
    bool,
    Label(
        _("The load acts on the working stroke only"),
        hint=_("That is, only while the link moves against it"),
    ),
]
