"""The fields of the task, and the checks that they go together."""

from fractions import Fraction
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from mechnote.calculation.expressions import exactly
from mechnote.inputs import Label, MechanismInputs, Role
from mechnote.language import phrases
from mechnote.mechanisms.gear_train.inputs import Member
from mechnote.mechanisms.gearing.conditions import MOST_SATELLITES
from mechnote.mechanisms.gearing.planetary import LEAST_TEETH, TYPE_CHOICES, TypeField
from mechnote.refusal import refused
from mechnote.units import MM, ONE, PERCENT, RPM

_ = phrases(__name__)

MOST_TEETH = 200
MEMBERS = {"1": _("central wheel 1"), "3": _("central wheel 3"), "H": _("carrier H")}

LeastTeeth = Annotated[int | None, Field(ge=8, le=MOST_TEETH)]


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
    least_teeth: Annotated[
        LeastTeeth,
        Label(
            _("Least teeth on a wheel with external teeth"),
            ONE,
            "z_{min}",
            hint=_("Blank is 17, below which the teeth are undercut"),
        ),
    ] = None
    least_ring_teeth: Annotated[
        LeastTeeth, Label(_("Least teeth on a wheel with internal teeth"), ONE, _("z_{ring,min}"))
    ] = None
    least_pinion_teeth: Annotated[
        LeastTeeth,
        Label(_("Least teeth on a satellite in an internal mesh"), ONE, _("z_{sat,min}")),
    ] = None
    module_mm: Annotated[
        float | None,
        Field(ge=0.01, le=200),
        Label(_("Module"), MM, "m", hint=_("Needed only for the sizes in millimetres")),
    ] = None
    speed_rpm: Annotated[
        float | None,
        Field(ge=0.001, le=10**6),
        Label(
            _("Speed of the driving member"),
            RPM,
            _("n_{in}"),
            hint=_("Needed only for the velocity plans of the drawing sheet"),
        ),
    ] = None
    stages: Annotated[
        int | None,
        Field(ge=1, le=2),
        Label(
            _("Number of stages"),
            hint=_("Blank takes two for a ratio above 9 that no single stage gives"),
        ),
    ] = None

    @property
    def target(self) -> Fraction:
        """The ratio, with a float such as 6.666666666666667 read as the 20/3 that it stands for."""
        typed = exactly(self.ratio)
        simple = typed.limit_denominator(10**6)
        return simple if abs(simple / typed - 1) < 1e-14 else typed

    @property
    def least_counts(self) -> dict[str, int]:
        """The least tooth counts that are given, by field."""
        fields = ("least_teeth", "least_ring_teeth", "least_pinion_teeth")
        return {field: count for field in fields if (count := getattr(self, field))}

    @property
    def turning_wheel(self) -> Literal["1", "3"]:
        return "1" if self.fixed == "3" else "3"

    @model_validator(mode="after")
    def _can_turn(self) -> Self:
        if not self.ratio:
            raise refused("ratio", _("No gear has a ratio of zero."))
        if self.input == self.fixed:
            raise refused("input", _("The fixed member cannot also drive. Choose another."))
        for field, count in self.least_counts.items():
            if count > self.most_teeth:
                reason = _("This is above the most teeth allowed, {most}.", most=self.most_teeth)
                raise refused(field, reason)
        return self
