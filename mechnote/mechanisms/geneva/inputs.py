"""The fields of the task, and the checks that they go together."""

import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from mechnote.inputs import Label, MechanismInputs, Role
from mechnote.language import phrases
from mechnote.refusal import refused
from mechnote.units import DEG, KG_M2, MM, NM, ONE, RPM, Amount

_ = phrases(__name__)

PIN_SHARE = 0.08
"""Of the crank's radius, for a pin that is not given."""

Size = Annotated[float, Field(ge=0.01, le=10_000)]

_IF_IT_FITS = _("Give it to check that the shaft fits")


class Geneva(MechanismInputs):
    slots: Annotated[int, Field(ge=3, le=36), Label(_("Number of slots"), ONE, "z")]
    centre_distance_mm: Annotated[
        float, Field(ge=1, le=10_000), Label(_("Centre distance"), MM, "a")
    ]
    speed_rpm: Annotated[
        float,
        Field(ge=-100_000, le=100_000),
        Label(_("Speed of the crank"), RPM, "n_1", hint=_("Negative if the crank turns clockwise")),
    ]
    angle_deg: Annotated[
        float | None,
        Field(ge=-360, le=360),
        Label(
            _("Angle of the crank"),
            DEG,
            "φ",
            hint=_("A position to work out in full, from the line of centres: 0 is mid-stroke"),
        ),
    ] = None
    load_torque_nm: Annotated[
        float, Field(ge=0, le=1e7), Label(_("Load torque on the wheel"), NM, _("M_{load}"))
    ] = 0
    inertia_kg_m2: Annotated[
        float,
        Field(ge=0, le=1e6),
        Label(_("Moment of inertia of the wheel"), KG_M2, "J", hint=_("With all that it turns")),
    ] = 0
    efficiency: Annotated[
        float,
        Field(ge=0.01, le=1),
        Label(
            _("Efficiency of the drive"),
            ONE,
            "η",
            hint=_("Counts in the motor's power only"),
            role=Role.EFFICIENCY,
        ),
    ] = 1
    pin_radius_mm: Annotated[
        Size | None,
        Label(
            _("Radius of the pin"),
            MM,
            _("r_{pin}"),
            hint=_("If left out, 0.08 of the crank's radius"),
            role=Role.RADIUS,
        ),
    ] = None
    crank_shaft_diameter_mm: Annotated[
        Size | None, Label(_("Diameter of the crank's shaft"), MM, "d_1", hint=_IF_IT_FITS)
    ] = None
    wheel_shaft_diameter_mm: Annotated[
        Size | None, Label(_("Diameter of the wheel's shaft"), MM, "d_2", hint=_IF_IT_FITS)
    ] = None

    @model_validator(mode="after")
    def _turn(self) -> Self:
        if abs(self.speed_rpm) < 0.001:
            raise refused("speed_rpm", _("The crank must turn. Give its speed."))
        return self

    @model_validator(mode="after")
    def _leave_metal_between_the_slots(self) -> Self:
        share = math.sin(math.pi / self.slots)
        # Past these the slots run into each other, or the locking disc is smaller than the pin.
        limit = self.centre_distance_mm * share * min(1 - share, 1 / 3)
        if self.pin_radius_mm and self.pin_radius_mm >= limit:
            reason = _("The slots would be too wide for this wheel. Keep the radius under {limit}.")
            raise refused("pin_radius_mm", reason.format(limit=Amount(limit, MM)))
        return self

    @property
    def sense(self) -> int:
        """1 if the crank turns counter-clockwise, −1 if clockwise."""
        return 1 if self.speed_rpm > 0 else -1

    @property
    def loaded(self) -> bool:
        return bool(self.load_torque_nm or self.inertia_kg_m2)
