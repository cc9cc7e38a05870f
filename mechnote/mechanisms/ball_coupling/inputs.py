"""The fields of the task, and the checks that they go together."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from mechnote.inputs import Label, MechanismInputs, Role
from mechnote.language import phrases
from mechnote.refusal import refused
from mechnote.units import DEG, MM, N_M, NM, ONE, PERCENT, Amount

_ = phrases(__name__)


class BallCoupling(MechanismInputs):
    balls: Annotated[int, Field(ge=1, le=48), Label(_("Number of balls"), ONE, "n")]
    ball_radius_mm: Annotated[
        float, Field(ge=0.1, le=200), Label(_("Radius of a ball"), MM, "r", role=Role.RADIUS)
    ]
    groove_depth_mm: Annotated[
        float,
        Field(ge=0.01),
        Label(_("Depth of a groove"), MM, "h", hint=_("How far a seated ball enters its groove")),
    ]
    radius_mm: Annotated[
        float,
        Field(gt=0, le=5000),
        Label(
            _("Pitch radius"),
            MM,
            "R_0",
            hint=_("From the axis to the centre of a seated ball"),
            role=Role.RADIUS,
        ),
    ]
    spring_rate_n_m: Annotated[float, Field(ge=1, le=1e9), Label(_("Spring rate"), N_M, "C")]
    preload_mm: Annotated[
        float,
        Field(ge=0, le=1000),
        Label(_("Preload of a spring"), MM, "Δ_0", hint=_("Its compression under a seated ball")),
    ]
    friction: Annotated[
        float, Field(ge=0, le=1), Label(_("Coefficient of friction in the bore"), ONE, "f")
    ] = 0
    friction_angle_deg: Annotated[
        float, Field(ge=0, lt=45), Label(_("Angle of friction at the groove"), DEG, "ρ")
    ] = 0
    angle_deg: Annotated[
        float | None,
        Field(ge=0),
        Label(_("Twist of the halves"), DEG, "φ", hint=_("A position to work out in full")),
    ] = None
    wanted_torque_nm: Annotated[
        float | None,
        Field(ge=1e-3, le=1e7),
        Label(
            _("Wanted release torque"), NM, _("T_w"), hint=_("Give it to find the preload needed")
        ),
    ] = None
    torque_tolerance_percent: Annotated[
        float,
        Field(ge=0.1, le=50),
        Label(_("Allowed deviation from the wanted torque"), PERCENT, "[δ]"),
    ] = 10

    @model_validator(mode="after")
    def _leave_room_to_move(self) -> Self:
        if self.groove_depth_mm > self.ball_radius_mm:
            reason = _("A groove can be no deeper than the ball's radius, {limit}.")
            raise refused("groove_depth_mm", reason.format(limit=Amount(self.ball_radius_mm, MM)))
        if self.radius_mm <= (least := self.ball_radius_mm + self.groove_depth_mm):
            reason = _("A pressed ball would reach the axis. Make the radius over {limit}.")
            raise refused("radius_mm", reason.format(limit=Amount(least, MM)))
        return self
