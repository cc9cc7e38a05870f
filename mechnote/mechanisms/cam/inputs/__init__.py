"""The fields of the task, and the checks that they go together."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from mechnote.inputs import Label, MechanismInputs, Role
from mechnote.language import phrases
from mechnote.mechanisms.cam.inputs.followers import Flat, Knife, Rocker, Roller, Size
from mechnote.mechanisms.cam.inputs.laws import LAW_TITLES, GivenLaw, LawName, Ordinates
from mechnote.mechanisms.cam.inputs.spring import Spring
from mechnote.refusal import refused
from mechnote.units import DEG, MM, ONE, RPM, Amount

_ = phrases(__name__)

CLOSURES = {"spring": _("by force, with a spring"), "groove": _("by form, with a groove")}

Phase = Annotated[float, Field(ge=10, le=350)]
Share = Annotated[float, Field(ge=0.05, le=0.95)]

_TO_ANY_SCALE = _("To any scale. Linear between points, with a step where a position repeats")


class Cam(MechanismInputs):
    follower: Annotated[
        Roller | Rocker | Flat | Knife,
        Field(discriminator="type"),
        Label(
            _("Follower"),
            choices={
                "roller": _("translating, with a roller"),
                "rocker": _("rocking, with a roller"),
                "flat": _("translating, with a flat face"),
                "knife": _("translating, with a knife edge"),
            },
        ),
    ]
    rise_deg: Annotated[Phase, Label(_("Angle of rise"), DEG, _("φ_{rise}"))]
    far_dwell_deg: Annotated[
        float, Field(ge=0, le=340), Label(_("Angle of the far dwell"), DEG, _("φ_{far}"))
    ] = 0
    return_deg: Annotated[
        Phase,
        Label(
            _("Angle of return"),
            DEG,
            _("φ_{return}"),
            hint=_("The rest of the turn is the near dwell"),
        ),
    ]
    law: Annotated[LawName, Label(_("Law of the rise"), choices=LAW_TITLES)]
    return_law: Annotated[
        LawName | None,
        Label(_("Law of the return"), choices=LAW_TITLES, hint=_("If left out, that of the rise")),
    ] = None
    acceleration_share: Annotated[
        Share, Label(_("Share of the rise spent gaining speed"), ONE, _("κ_{rise}"))
    ] = 0.5
    return_acceleration_share: Annotated[
        Share, Label(_("Share of the return spent gaining speed"), ONE, _("κ_{return}"))
    ] = 0.5
    acceleration_table: Annotated[
        Ordinates, Label(_("Acceleration on the rise"), hint=_TO_ANY_SCALE)
    ] = Field(default_factory=list)
    return_acceleration_table: Annotated[
        Ordinates, Label(_("Acceleration on the return"), hint=_TO_ANY_SCALE)
    ] = Field(default_factory=list)
    base_radius_mm: Annotated[
        Size | None,
        Label(
            _("Base radius"),
            MM,
            "r_0",
            hint=_(
                "To the roller's centre, the edge or the face. If left out, the least, rounded up"
            ),
            role=Role.RADIUS,
        ),
    ] = None
    speed_rpm: Annotated[
        float | None,
        Field(ge=-100_000, le=100_000),
        Label(
            _("Speed of the cam"),
            RPM,
            "n_1",
            hint=_("Negative if the cam turns clockwise"),
        ),
    ] = None
    angle_deg: Annotated[
        float | None,
        Field(ge=0, le=360),
        Label(
            _("Angle of the cam"),
            DEG,
            "φ",
            hint=_("A position to work out in full. If left out, the middle of the rise"),
        ),
    ] = None
    closure: Annotated[
        Literal["spring", "groove"], Label(_("Closure of the higher pair"), choices=CLOSURES)
    ] = "spring"
    spring: Annotated[
        Spring | None,
        Label(
            _("Spring and forces"), hint=_("Give it to find the spring, the force and the torque")
        ),
    ] = None

    @property
    def laws(self) -> tuple[GivenLaw, GivenLaw]:
        """The laws of the rise and of the return."""
        rise = GivenLaw(self.law, self.acceleration_share, tuple(self.acceleration_table))
        name, rows = self.return_law or self.law, tuple(self.return_acceleration_table)
        if name == "table":
            rows = rows or rise.rows
        return rise, GivenLaw(name, self.return_acceleration_share, rows)

    @property
    def sense(self) -> int:
        """1 if the cam turns counter-clockwise, −1 if clockwise."""
        return -1 if self.speed_rpm and self.speed_rpm < 0 else 1

    @model_validator(mode="after")
    def _turn(self) -> Self:
        if self.speed_rpm is not None and abs(self.speed_rpm) < 0.001:
            raise refused("speed_rpm", _("The cam must turn. Give its speed, or leave it out."))
        return self

    @model_validator(mode="after")
    def _follow_the_laws(self) -> Self:
        for law, prefix in zip(self.laws, ("", "return_"), strict=True):
            law.check(prefix)
            if law.name == "uniform" and isinstance(self.follower, Flat):
                reason = _("No convex cam gives a flat face a jump in velocity. Take another law.")
                raise refused(f"{prefix}law", reason)
            if law.name == "uniform" and self.spring:
                reason = _(
                    "No spring can answer the infinite acceleration of a hard impact. Take another"
                    " law, or leave the spring's data out."
                )
                raise refused(f"{prefix}law", reason)
        return self

    @model_validator(mode="after")
    def _keep_contact(self) -> Self:
        follower, spring = self.follower, self.spring
        if spring and spring.rocker_inertia_kg_m2 and not isinstance(follower, Rocker):
            reason = _("This follower does not rock. Give its mass instead.")
            raise refused("spring.rocker_inertia_kg_m2", reason)
        if self.closure == "spring":
            return self
        if not isinstance(follower, Roller | Rocker):
            raise refused("closure", _("Only a roller can run in a groove."))
        if spring:
            raise refused("spring", _("A cam with a groove has no spring. Leave these data out."))
        if not follower.return_pressure_angle_deg:
            reason = _("A groove drives the return too, so give its allowed pressure angle.")
            raise refused("follower.return_pressure_angle_deg", reason)
        return self

    @model_validator(mode="after")
    def _fit_in_one_turn(self) -> Self:
        if (total := self.rise_deg + self.far_dwell_deg + self.return_deg) > 360 + 1e-9:
            reason = _("The rise, the far dwell and the return take {total}, which is over a turn.")
            raise refused("return_deg", reason.format(total=Amount(total, DEG, digits=8)))
        return self
