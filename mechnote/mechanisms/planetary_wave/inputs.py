from typing import Annotated, Self

from pydantic import Field, model_validator

from mechnote.inputs import Inputs, Label, MechanismInputs, Role
from mechnote.language import phrases
from mechnote.refusal import refused
from mechnote.units import DEG, MM, N_M, NM, ONE, RPM, Amount

_ = phrases(__name__)

PRESSURE_ANGLE_DEG = 20
USUAL_CRANK_DISTANCE = 0.6
"""As a share of the satellite's pitch radius."""

Teeth = Annotated[int, Field(ge=10, le=5000)]
Module = Annotated[float, Field(ge=0.01, le=100)]
Stiffness = Annotated[float, Field(ge=1e3, le=1e12)]
ZoneRatio = Annotated[float, Field(ge=0.01, le=100)]
Unevenness = Annotated[float, Field(ge=1, le=3)]

_STIFFNESS = _("Of both mesh zones together, along the line of action")
_ZONE_RATIO = _("The stiffness of the first zone over that of the second")
_UNEVENNESS = _("Raises the force in the worst zone, for errors of manufacture")


class PlanetaryStage(Inputs):
    ring_teeth: Annotated[Teeth, Label(_("Teeth of the planetary ring"), ONE, "z_P")]
    inner_teeth: Annotated[Teeth, Label(_("Teeth of a satellite"), ONE, "z_s")]
    module_mm: Annotated[Module, Label(_("Module of the planetary stage"), MM, "m_P")]
    stiffness_n_m: Annotated[
        Stiffness, Label(_("Stiffness of the planetary stage"), N_M, "C_P", hint=_STIFFNESS)
    ]
    zone_stiffness_ratio: Annotated[
        ZoneRatio, Label(_("Stiffness ratio of the planetary zones"), ONE, "λ_P", hint=_ZONE_RATIO)
    ] = 1
    unevenness: Annotated[
        Unevenness,
        Label(_("Unevenness factor of the planetary stage"), ONE, "k_P", hint=_UNEVENNESS),
    ] = 1


class WaveStage(Inputs):
    ring_teeth: Annotated[Teeth, Label(_("Teeth of the wave ring"), ONE, "z_V")]
    inner_teeth: Annotated[Teeth, Label(_("Teeth of the flexible wheel"), ONE, "z_f")]
    module_mm: Annotated[Module, Label(_("Module of the wave stage"), MM, "m_V")]
    stiffness_n_m: Annotated[
        Stiffness, Label(_("Stiffness of the wave stage"), N_M, "C_V", hint=_STIFFNESS)
    ]
    zone_stiffness_ratio: Annotated[
        ZoneRatio, Label(_("Stiffness ratio of the wave zones"), ONE, "λ_V", hint=_ZONE_RATIO)
    ] = 1
    unevenness: Annotated[
        Unevenness, Label(_("Unevenness factor of the wave stage"), ONE, "k_V", hint=_UNEVENNESS)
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
