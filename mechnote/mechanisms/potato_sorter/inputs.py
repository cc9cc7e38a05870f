"""The fields of the task, and the checks that they go together."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from mechnote.inputs import Inputs, Label, MechanismInputs, Role
from mechnote.language import phrases
from mechnote.refusal import Fault, RefusedError, refused
from mechnote.units import DEG, KG, MM, ONE, RPM, Amount

_ = phrases(__name__)

GRAVITY_M_S2 = 9.81

Mass = Annotated[float, Field(ge=0.001, le=10)]
Length = Annotated[float, Field(ge=1, le=1000)]
Angle = Annotated[float, Field(ge=0, lt=90)]

_READ_OFF = _("Read off your drawing; leave it out if you give the sizes")
_IF_OTHER = _("Only if the lower tuber is not the main one")


class Tuber(Inputs):
    diameter_mm: Annotated[Length, Label(_("Diameter"), MM, "d")]
    mass_kg: Annotated[Mass, Label(_("Mass"), KG, "m")]


class Sizes(Inputs):
    shaft_diameter_mm: Annotated[Length, Label(_("Diameter of a shaft"), MM, "D")]
    spiral_diameter_mm: Annotated[
        Length,
        Label(
            _("Diameter of the spiral's rod"), MM, "d_c", hint=_("The rod is wound on the shaft")
        ),
    ]
    gap_mm: Annotated[Length, Label(_("Gap between the shafts"), MM, "s")]
    tuber_diameter_mm: Annotated[Length, Label(_("Diameter of the tuber"), MM, "d")]
    other_tubers: Annotated[
        list[Annotated[Tuber, Label(_("Other tuber {number}"))]],
        Field(max_length=5),
        Label(
            _("Other tubers"),
            hint=_("Sizes 2, 3 and so on; each is tried on top of each"),
        ),
    ] = Field(default_factory=list)

    @model_validator(mode="after")
    def _rest_on_the_shafts(self) -> Self:
        gap = Amount(self.gap_mm, MM)
        if self.spiral_diameter_mm > self.gap_mm:
            reason = _("The spiral would strike the next shaft. Keep it within the gap, {limit}.")
            raise refused("spiral_diameter_mm", reason.format(limit=gap))
        if self.tuber_diameter_mm <= self.gap_mm:
            reason = _("The tuber falls between the shafts. Take one larger than {limit}.")
            raise refused("tuber_diameter_mm", reason.format(limit=gap))
        return self


class Stack(Inputs):
    """A tuber on top of another, as the student has drawn them."""

    upper_mass_kg: Annotated[Mass, Label(_("Mass of the upper tuber"), KG, "m_4")]
    upper_angle_deg: Annotated[
        Angle, Label(_("Angle of the tubers' line of centres from the vertical"), DEG, "φ_4")
    ]
    upper_arm_mm: Annotated[
        float, Field(ge=0, le=1000), Label(_("Arm of the upper tuber's pressure"), MM, "h_4")
    ]
    lower_mass_kg: Annotated[
        Mass | None, Label(_("Mass of the lower tuber"), KG, "m", hint=_IF_OTHER)
    ] = None
    spiral_angle_deg: Annotated[
        Angle | None, Label(_("Angle of the spiral's reaction"), DEG, "β", hint=_IF_OTHER)
    ] = None
    force_angle_deg: Annotated[
        Angle | None, Label(_("Angle of the tangential force"), DEG, "φ", hint=_IF_OTHER)
    ] = None
    arm_mm: Annotated[
        Length | None, Label(_("Arm of the tangential force"), MM, "h", hint=_IF_OTHER)
    ] = None


class Drive(Inputs):
    speed_rpm: Annotated[float, Field(ge=0.1, le=5000), Label(_("Speed of the shafts"), RPM, "n")]
    shafts: Annotated[int, Field(ge=1, le=200), Label(_("Number of shafts"), ONE, "z")] = 1
    loads_per_shaft: Annotated[
        int,
        Field(ge=1, le=200),
        Label(_("Tubers on a shaft"), ONE, "k", hint=_("Each takes the design torque")),
    ] = 1
    efficiency: Annotated[
        float,
        Field(ge=0.01, le=1),
        Label(_("Efficiency of the drive"), ONE, "η", role=Role.EFFICIENCY),
    ] = 1
    service_factor: Annotated[float, Field(ge=1, le=5), Label(_("Service factor"), ONE, "K")] = 1


class PotatoSorter(MechanismInputs):
    tuber_mass_kg: Annotated[Mass, Label(_("Mass of the tuber"), KG, "m")]
    tilt_deg: Annotated[
        float, Field(ge=0, le=45), Label(_("Tilt of the shafts to the horizontal"), DEG, "τ")
    ] = 0
    spiral_angle_deg: Annotated[
        Angle | None, Label(_("Angle of the spiral's reaction"), DEG, "β", hint=_READ_OFF)
    ] = None
    shaft_angle_deg: Annotated[
        Angle | None, Label(_("Angle of the next shaft's reaction"), DEG, "γ", hint=_READ_OFF)
    ] = None
    force_angle_deg: Annotated[
        Angle | None, Label(_("Angle of the tangential force"), DEG, "φ", hint=_READ_OFF)
    ] = None
    arm_mm: Annotated[
        Length | None, Label(_("Arm of the tangential force"), MM, "h", hint=_READ_OFF)
    ] = None
    stacks: Annotated[
        list[Annotated[Stack, Label(_("Stack {number}"))]],
        Field(max_length=12),
        Label(_("Stacked tubers"), hint=_READ_OFF),
    ] = Field(default_factory=list)
    sizes: Annotated[
        Sizes | None, Label(_("Sizes"), hint=_("Give them in place of the angles and arms"))
    ] = None
    drive: Annotated[Drive | None, Label(_("Drive"), hint=_("Give it to find the power"))] = None

    @model_validator(mode="after")
    def _give_angles_or_sizes(self) -> Self:
        readings = ("spiral_angle_deg", "shaft_angle_deg", "force_angle_deg", "arm_mm")
        if self.sizes:
            reason = _("This follows from the sizes. Leave out either it or the sizes.")
            fields = [f for f in (*readings, "stacks") if getattr(self, f) not in (None, [])]
        else:
            reason = _("Give this value from your drawing, or give the sizes instead.")
            fields = [field for field in readings if getattr(self, field) is None]
        if fields:
            raise RefusedError(*(Fault(field, reason) for field in fields))
        return self

    @property
    def tubers(self) -> list[Tuber]:
        """The tubers whose sizes are given, the main one first."""
        if self.sizes is None:
            return []
        main = Tuber(diameter_mm=self.sizes.tuber_diameter_mm, mass_kg=self.tuber_mass_kg)
        return [main, *self.sizes.other_tubers]
