from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from mechnote.inputs import Label, MechanismInputs, Role
from mechnote.language import phrases
from mechnote.mechanisms.gear_train.inputs import Member
from mechnote.mechanisms.gearing.conditions import MOST_SATELLITES
from mechnote.mechanisms.gearing.planetary import LEAST_TEETH, TYPE_CHOICES, TypeField
from mechnote.refusal import refused
from mechnote.units import ONE, PERCENT

_ = phrases(__name__)

MOST_TEETH = 200
MEMBERS = {"1": _("central wheel 1"), "3": _("central wheel 3"), "H": _("carrier H")}


class PlanetarySynthesis(MechanismInputs):
    ratio: Annotated[
        float,
        Label(
            _("Target ratio"),
            ONE,
            "U_0",
            hint=_("Input speed over output speed; negative if they turn opposite ways"),
        ),
    ]
    tolerance_percent: Annotated[
        float, Field(ge=0, le=10), Label(_("Tolerance of the ratio"), PERCENT, "[δ]")
    ] = 1
    meshes: Annotated[
        TypeField | None, Label(_("Scheme"), choices=TYPE_CHOICES, hint=_("Blank tries all four"))
    ] = None
    satellites: Annotated[
        int | None,
        Field(ge=1, le=MOST_SATELLITES),
        Label(
            _("Number of satellites"),
            ONE,
            "k",
            hint=_("Blank tries from 2 to 12"),
            role=Role.SATELLITES,
        ),
    ] = None
    fixed: Annotated[Literal["1", "3"], Label(_("Fixed member"), choices=MEMBERS)] = "3"
    input: Annotated[
        Member | None,
        Label(
            _("Driving member"), choices=MEMBERS, hint=_("Blank tries the wheel and the carrier")
        ),
    ] = None
    most_teeth: Annotated[
        int,
        Field(ge=LEAST_TEETH, le=MOST_TEETH),
        Label(_("Most teeth on a wheel"), ONE, "z_{max}"),
    ] = MOST_TEETH

    @property
    def turning_wheel(self) -> Literal["1", "3"]:
        return "1" if self.fixed == "3" else "3"

    @model_validator(mode="after")
    def _can_turn(self) -> Self:
        if not self.ratio:
            raise refused("ratio", _("No gear has a ratio of zero."))
        if self.input == self.fixed:
            raise refused("input", _("The fixed member cannot also drive. Choose another."))
        return self
