"""The fields of the task, and the checks that they go together."""

import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from mechnote.inputs import Label, MechanismInputs
from mechnote.language import phrases
from mechnote.refusal import refused
from mechnote.units import DEG, MM, N_MM, NM, ONE, RPM

_ = phrases(__name__)

HEIGHT_SHARE = 0.75
"""A tooth's height in modules."""

Length = Annotated[float, Field(ge=0.1, le=5000)]


class Ratchet(MechanismInputs):
    teeth: Annotated[int | None, Field(ge=6, le=360), Label(_("Number of teeth"), ONE, "z")] = None
    finest_step_deg: Annotated[
        float | None,
        Field(ge=1, le=60),
        Label(
            _("Finest step wanted"),
            DEG,
            "[τ]",
            hint=_("Give it instead of the teeth, to find their number"),
        ),
    ] = None
    module_mm: Annotated[
        float,
        Field(ge=0.1, le=100),
        Label(_("Module"), MM, "m", hint=_("The tip diameter over the number of teeth")),
    ]
    swing_deg: Annotated[float, Field(ge=1, le=180), Label(_("Swing of the lever"), DEG, "ψ")]
    speed_rpm: Annotated[
        float,
        Field(ge=0.001, le=10_000),
        Label(
            _("Speed of the driving shaft"),
            RPM,
            "n_0",
            hint=_("The lever swings there and back once in each turn"),
        ),
    ]
    load_torque_nm: Annotated[
        float, Field(ge=1e-6, le=1e7), Label(_("Load torque on the wheel"), NM, "M")
    ]
    pawl_length_mm: Annotated[Length, Label(_("Length of the pawl"), MM, "l")]
    face_angle_deg: Annotated[
        float,
        Field(ge=-20, le=30),
        Label(
            _("Angle of a tooth's face to the radius"),
            DEG,
            "α",
            hint=_("Positive for an undercut tooth"),
        ),
    ]
    pawl_angle_deg: Annotated[
        float,
        Field(ge=0, le=45),
        Label(
            _("Angle of the pawl to the tangent"),
            DEG,
            "γ",
            hint=_("At 0 the force on the pawl is least"),
        ),
    ] = 0
    friction: Annotated[
        float, Field(ge=0, le=1), Label(_("Coefficient of friction on the tooth"), ONE, "f")
    ]
    width_mm: Annotated[Length | None, Label(_("Width of a tooth"), MM, "b")] = None
    allowed_pressure_n_mm: Annotated[
        float | None,
        Field(ge=0.1, le=10_000),
        Label(
            _("Allowed load on a tooth's edge"),
            N_MM,
            "[q]",
            hint=_("Give it to find the least width of a tooth"),
        ),
    ] = None

    @model_validator(mode="after")
    def _fix_the_teeth_once(self) -> Self:
        if (self.teeth is None) == (self.finest_step_deg is None):
            raise refused("teeth", _("Give either the number of teeth or the finest step."))
        return self

    @property
    def tooth_count(self) -> int:
        return self.teeth or math.ceil(360 / (self.finest_step_deg or 1))
