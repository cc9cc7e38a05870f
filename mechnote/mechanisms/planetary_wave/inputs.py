"""The fields of the task, and the checks that they go together."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from mechnote.inputs import Inputs, Label, MechanismInputs, Role
from mechnote.language import phrases
from mechnote.refusal import refused
from mechnote.units import DEG, MM, N_M, NM, ONE, RPM, Amount

_ = phrases(__name__)

PRESSURE_ANGLE_DEG = 20
STEEPEST_ANGLE_DEG = 75
USUAL_CRANK_DISTANCE = 0.6
"""As a share of the satellite's pitch radius."""

Teeth = Annotated[int, Field(ge=10, le=5000)]
Module = Annotated[float, Field(ge=0.01, le=100)]
Stiffness = Annotated[float, Field(ge=1e3, le=1e12)]
ZoneRatio = Annotated[float, Field(ge=0.01, le=100)]
Unevenness = Annotated[float, Field(ge=1, le=3)]

DEFORMATIONS = {
    "external": _("external: the outer wheel is flexible"),
    "internal": _("internal: the inner wheel is flexible"),
}

_STIFFNESS = _("Of both mesh zones together, along the line of action")
_ZONE_RATIO = _("The stiffness of the first zone over that of the second")
_UNEVENNESS = _("Raises the force in the worst zone, for errors of manufacture")


class PlanetaryStage(Inputs):
    ring_teeth: Annotated[Teeth, Label(_("Teeth of the planetary ring"), ONE, _("z_P"))]
    inner_teeth: Annotated[Teeth, Label(_("Teeth of a satellite"), ONE, _("z_s"))]
    module_mm: Annotated[Module, Label(_("Module of the planetary stage"), MM, _("m_P"))]
    stiffness_n_m: Annotated[
        Stiffness, Label(_("Stiffness of the planetary stage"), N_M, _("C_P"), hint=_STIFFNESS)
    ]
    zone_stiffness_ratio: Annotated[
        ZoneRatio,
        Label(_("Stiffness ratio of the planetary zones"), ONE, _("λ_P"), hint=_ZONE_RATIO),
    ] = 1
    unevenness: Annotated[
        Unevenness,
        Label(_("Unevenness factor of the planetary stage"), ONE, _("k_P"), hint=_UNEVENNESS),
    ] = 1
    working_angle_deg: Annotated[
        float | None,
        Field(ge=PRESSURE_ANGLE_DEG, le=STEEPEST_ANGLE_DEG),
        Label(
            _("Working pressure angle of the planetary stage"),
            DEG,
            "α_w",
            hint=_("If left out, the least whole angle at which the teeth do not collide"),
        ),
    ] = None
    addendum_coefficient: Annotated[
        float,
        Field(ge=0.5, le=1.25),
        Label(_("Addendum coefficient of the planetary stage"), ONE, "h_a^*"),
    ] = 1


class WaveStage(Inputs):
    deformation: Annotated[
        Literal["external", "internal"],
        Label(_("Deformation of the flexible wheel"), choices=DEFORMATIONS),
    ] = "external"
    ring_teeth: Annotated[
        Teeth,
        Label(
            _("Teeth of the outer wheel of the wave stage"),
            hint=_("It has internal teeth and drives the output"),
        ),
    ]
    inner_teeth: Annotated[
        Teeth,
        Label(
            _("Teeth of the inner wheel of the wave stage"),
            hint=_("It has external teeth and does not turn"),
        ),
    ]
    module_mm: Annotated[Module, Label(_("Module of the wave stage"), MM, _("m_V"))]
    stiffness_n_m: Annotated[
        Stiffness, Label(_("Stiffness of the wave stage"), N_M, _("C_V"), hint=_STIFFNESS)
    ]
    zone_stiffness_ratio: Annotated[
        ZoneRatio, Label(_("Stiffness ratio of the wave zones"), ONE, _("λ_V"), hint=_ZONE_RATIO)
    ] = 1
    unevenness: Annotated[
        Unevenness, Label(_("Unevenness factor of the wave stage"), ONE, _("k_V"), hint=_UNEVENNESS)
    ] = 1
    coupling_unevenness: Annotated[
        Unevenness, Label(_("Unevenness factor of the wave coupling"), ONE, _("k_{coupling}"))
    ] = 1
    washer_unevenness: Annotated[
        Unevenness, Label(_("Unevenness factor of the washers"), ONE, _("k_{washer}"))
    ] = 1


Stage = PlanetaryStage | WaveStage


def pitch_radius_mm(stage: Stage, teeth: int) -> float:
    return stage.module_mm * teeth / 2


class PlanetaryWave(MechanismInputs):
    speed_rpm: Annotated[float, Field(gt=0, le=1e6), Label(_("Input speed"), RPM, "n_1")]
    output_torque_nm: Annotated[float, Field(ge=1e-3, le=1e8), Label(_("Output torque"), NM, "M")]
    backlash_deg: Annotated[
        float,
        Field(ge=0, le=5),
        Label(
            _("Backlash of the planetary stage"),
            DEG,
            "δ",
            hint=_("As an angle of the output shaft"),
        ),
    ] = 0
    planetary: Annotated[PlanetaryStage, Label(_("Planetary stage"))]
    wave: Annotated[WaveStage, Label(_("Wave stage"))]
    crank_distance_mm: Annotated[
        float | None,
        Field(ge=0.01),
        Label(
            _("Distance of the side cranks from the axis"),
            MM,
            "a",
            hint=_("If left out, 0.6 of the satellite's pitch radius"),
            role=Role.RADIUS,
        ),
    ] = None
    crank_unevenness: Annotated[
        Unevenness, Label(_("Unevenness factor of the crank shafts"), ONE, _("k_{crank}"))
    ] = 1
    angle_deg: Annotated[
        float,
        Field(ge=-360, le=360),
        Label(_("Crank angle"), DEG, "φ", hint=_("From the line through the crank shafts")),
    ] = 60

    @model_validator(mode="after")
    def _fit_inside(self) -> Self:
        for field, stage in (("planetary", self.planetary), ("wave", self.wave)):
            if stage.inner_teeth >= stage.ring_teeth:
                reason = _("The inner wheel needs fewer teeth than its ring, which has {limit}.")
                raise refused(f"{field}.inner_teeth", reason.format(limit=stage.ring_teeth))
        radius = pitch_radius_mm(self.planetary, self.planetary.inner_teeth)
        if self.crank_distance_mm and self.crank_distance_mm >= radius:
            reason = _("The cranks must lie inside the satellite, whose radius is {limit}.")
            raise refused("crank_distance_mm", reason.format(limit=Amount(radius, MM)))
        return self
