"""The fields of the task, and the checks that they go together."""

import math
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, field_serializer, model_validator

from mechnote.inputs import Label, MechanismInputs
from mechnote.language import phrases
from mechnote.mechanisms.gearing.cutting import Cutter
from mechnote.mechanisms.involute_mesh.solver.contour import LARGEST_SHIFT, Aim
from mechnote.mechanisms.involute_mesh.solver.gearing import Gearing, MeshType
from mechnote.refusal import refused
from mechnote.units import DEG, MM, NM, ONE, RPM, Amount

_ = phrases(__name__)

TYPES = {"external": _("external"), "internal": _("internal"), "rack": _("rack and pinion")}
AIMS = {
    "equal-sliding": _("equal specific sliding"),
    "equal-wear": _("equal wear"),
    "contact-ratio": _("the greatest contact ratio"),
    "strength": _("the greatest contact strength"),
}

Teeth = Annotated[int, Field(ge=5, le=1000)]
Shift = Annotated[float, Field(ge=-LARGEST_SHIFT, le=LARGEST_SHIFT)]


def _with_blank_second(values: object) -> object:
    """Read a list of one as a pair whose second is blank, which a file has no way to write."""
    return (*values, None) if isinstance(values, list | tuple) and len(values) == 1 else values


class InvoluteMesh(MechanismInputs):
    type: Annotated[MeshType, Label(_("Type of mesh"), choices=TYPES)] = "external"
    module_mm: Annotated[
        float,
        Field(ge=0.05, le=100),
        Label(_("Module"), MM, "m", hint=_("Of helical teeth, the normal module")),
    ]
    teeth: Annotated[
        tuple[
            Annotated[Teeth, Label(_("Number of teeth of wheel 1"), ONE, "z_1")],
            Annotated[Teeth | None, Label(_("Number of teeth of wheel 2"), ONE, "z_2")],
        ],
        BeforeValidator(_with_blank_second),
        Label(_("Numbers of teeth"), hint=_("A ring is wheel 2. With a rack, give only the first")),
    ]
    shifts: Annotated[
        tuple[
            Annotated[Shift, Label(_("Profile shift coefficient of wheel 1"), ONE, "x_1")],
            Annotated[Shift | None, Label(_("Profile shift coefficient of wheel 2"), ONE, "x_2")],
        ]
        | None,
        BeforeValidator(_with_blank_second),
        Label(
            _("Profile shift coefficients"),
            hint=_("In modules, positive away from the centre. If left out and not chosen, zero"),
        ),
    ] = None
    shift_aim: Annotated[
        Aim | None,
        Label(
            _("Aim in choosing the shifts"),
            choices=AIMS,
            hint=_("Leave the shifts out to have them chosen"),
        ),
    ] = None
    centre_distance_mm: Annotated[
        float | None,
        Field(ge=0.01, le=200_000),
        Label(
            _("Centre distance"),
            MM,
            "a_w",
            hint=_("The shifts are then fitted to it; you may give the first of them"),
        ),
    ] = None
    pressure_angle_deg: Annotated[
        float, Field(ge=10, le=35), Label(_("Pressure angle of the rack"), DEG, "α")
    ] = 20
    addendum_coefficient: Annotated[
        float, Field(ge=0.4, le=1.5), Label(_("Addendum coefficient"), ONE, "h_a^*")
    ] = 1
    clearance_coefficient: Annotated[
        float, Field(ge=0, le=0.6), Label(_("Bottom clearance coefficient"), ONE, "c^*")
    ] = 0.25
    ring_tip_shortening: Annotated[
        float,
        Field(ge=0, le=0.8),
        Label(
            _("Shortening of the ring's tips"),
            ONE,
            "k_2",
            hint=_("In modules, for an internal mesh"),
        ),
    ] = 0.2
    helix_angle_deg: Annotated[
        float, Field(ge=0, le=45), Label(_("Helix angle"), DEG, "β", hint=_("0 for spur teeth"))
    ] = 0
    face_width_mm: Annotated[
        float | None,
        Field(ge=0.1, le=10_000),
        Label(_("Face width"), MM, "b", hint=_("Give it to find the overlap of helical teeth")),
    ] = None
    speed_rpm: Annotated[
        float | None,
        Field(ge=0.001, le=1e6),
        Label(_("Speed of wheel 1"), RPM, "n_1", hint=_("Give it to find the sliding velocity")),
    ] = None
    torque_nm: Annotated[
        float | None,
        Field(ge=1e-6, le=1e9),
        Label(_("Torque on wheel 1"), NM, "M_1", hint=_("Give it to find the forces in the mesh")),
    ] = None

    @property
    def gearing(self) -> Gearing:
        angle, helix = math.radians(self.pressure_angle_deg), math.radians(self.helix_angle_deg)
        return Gearing(
            tuple(filter(None, self.teeth)),
            self.type,
            Cutter(angle, self.addendum_coefficient, self.clearance_coefficient, helix),
            self.ring_tip_shortening if self.type == "internal" else 0,
        )

    @property
    def aim(self) -> Aim | None:
        """What the shifts are chosen for, or None if they are not chosen."""
        fitted = self.centre_distance_mm and not self.shifts
        return self.shift_aim or ("equal-sliding" if fitted else None)

    @field_serializer("teeth", "shifts")
    def _without_blank(self, values: tuple[float | None, ...] | None) -> object:
        return None if values is None else [value for value in values if value is not None]

    @model_validator(mode="after")
    def _fit_the_type(self) -> Self:
        first, second = self.teeth
        if self.type == "rack":
            for field, values in (("teeth", self.teeth), ("shifts", self.shifts)):
                if values and values[1]:
                    raise refused(f"{field}.2", _("Leave this out for a rack."))
            if self.centre_distance_mm:
                raise refused("centre_distance_mm", _("Leave this out for a rack."))
            if self.shift_aim == "equal-wear":
                reason = _("A rack's wear depends on the length of its stroke. Choose another aim.")
                raise refused("shift_aim", reason)
        elif second is None:
            raise refused("teeth.2", _("Only a rack needs no number of teeth."))
        elif self.type == "internal" and second <= first:
            reason = _("The ring needs more teeth than the pinion, which has {count}.", count=first)
            raise refused("teeth.2", reason)
        if self.gearing.cutter.half_land <= 0:
            limit = math.floor(25 * math.pi / math.tan(self.gearing.cutter.angle)) / 100
            reason = _(
                "The rack's teeth come to a point. At this pressure angle the addendum and"
                " clearance coefficients together may not exceed {limit}."
            )
            raise refused("addendum_coefficient", reason.format(limit=Amount(limit)))
        return self

    @model_validator(mode="after")
    def _give_shifts_one_way(self) -> Self:
        if not self.shifts:
            return self
        if self.shift_aim:
            raise refused("shift_aim", _("Give either shifts or shift_aim, not both."))
        if self.centre_distance_mm and self.shifts[1] is not None:
            reason = _("The two shifts fix the centre distance. Leave out it or shifts.2.")
            raise refused("centre_distance_mm", reason)
        if not self.centre_distance_mm and self.shifts[1] is None and self.type != "rack":
            raise refused("shifts.2", _("Give this shift or centre_distance_mm."))
        return self
