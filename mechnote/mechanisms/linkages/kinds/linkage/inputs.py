"""Joints, links and sliders, which refer to each other by name."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from mechnote.inputs import Inputs, Label, MechanismInputs
from mechnote.language import phrases, verbatim
from mechnote.mechanisms.linkages import inputs as fields
from mechnote.mechanisms.linkages.drive import RamDrive
from mechnote.mechanisms.linkages.dynamics.inputs import Dynamics
from mechnote.mechanisms.linkages.inputs import Amassed, Degrees, Distance, Length, Load
from mechnote.mechanisms.linkages.kinds.linkage.checks import FRAME_NAME, check
from mechnote.mechanisms.linkages.loads.inputs import PistonLoads
from mechnote.mechanisms.linkages.synthesis.fields import Share
from mechnote.mechanisms.linkages.synthesis.sizing import one_of
from mechnote.units import DEG, KG, KG_M2, M_S, M_S2, MM, NM, N

_ = phrases(__name__)


_Name = Annotated[str, Field(max_length=24)]
_Joint = Annotated[_Name, Label(_("Joint {number}"))]
_Point = tuple[
    Annotated[Distance, Label(verbatim("x"), MM)], Annotated[Distance, Label(verbatim("y"), MM)]
]
_Ratio = Annotated[float, Field(ge=-1000, le=1000)]
_Ratios = tuple[Annotated[_Ratio, Label(verbatim("x"))], Annotated[_Ratio, Label(verbatim("y"))]]
_Force = tuple[Annotated[Load, Label(verbatim("x"), N)], Annotated[Load, Label(verbatim("y"), N)]]


class _Link(Inputs):
    joints: Annotated[
        list[_Joint],
        Field(min_length=1, max_length=6),
        Label(_("Joints of the link"), hint=_("Its angle is that from the first to the second")),
    ]
    mass_kg: Annotated[Amassed, Label(_("Mass"), KG)] = 0
    inertia_kg_m2: Annotated[
        Amassed, Label(_("Moment of inertia"), KG_M2, hint=_("About the centre of mass"))
    ] = 0
    centre_mm: Annotated[
        _Point | None, Label(_("Centre of mass"), MM, hint=_("The mean of the joints if left out"))
    ] = None
    centre_ratio: Annotated[
        Share | None,
        Label(
            _("Or the centre of mass as a share"),
            hint=_("Of the way from the first joint to the second, such as AS/AB"),
        ),
    ] = None
    centre_at: Annotated[_Name, Label(_("Or the joint that is the centre of mass"))] = ""
    force_n: Annotated[_Force, Label(_("Force on the link"), N)] = (0, 0)
    force_at: Annotated[
        _Name,
        Label(_("Joint at which the force acts"), hint=_("The centre of mass if left out")),
    ] = ""
    torque_nm: Annotated[Load, Label(_("Torque on the link"), NM, hint=fields.SIGN_HINT)] = 0
    working_stroke_only: fields.WorkingStroke = False
    load_table: fields.LoadTable


class LinkInputs(PistonLoads, _Link):
    """A link that slides on the frame may have the loads of a slider or a piston too."""

    @model_validator(mode="after")
    def _has_one_centre(self) -> Self:
        one_of(self, "centre_mm", "centre_ratio", "centre_at", required=False)
        return self


class SliderInputs(Inputs):
    link: Annotated[_Name, Label(_("Link that slides"))]
    on: Annotated[_Name, Label(_("Link that guides it"), hint=_("The frame if left out"))] = (
        FRAME_NAME
    )
    through: Annotated[
        _Name,
        Label(
            _("Joint that runs along the guide"),
            hint=_("The sliding link's first joint if left out"),
        ),
    ] = ""
    angle_deg: Annotated[
        Degrees | None,
        Label(
            _("Angle of the guide"),
            DEG,
            hint=_("That of the guiding link if left out; with lengths, it counts from that link"),
        ),
    ] = None
    block_angle_deg: Annotated[
        Degrees | None,
        Label(
            _("Angle from the sliding link to a moving guide"),
            DEG,
            hint=_("With lengths. If left out, the sketch's nearest multiple of 90°"),
        ),
    ] = None
    point_mm: Annotated[_Point | None, Label(_("A point of a fixed guide"), MM)] = None
    point_of: Annotated[_Name, Label(_("Or a joint through which the guide passes"))] = ""
    point_at_deg: Annotated[
        Degrees | None,
        Label(_("Angle of the driver at which that joint's place is taken"), DEG),
    ] = None


class SecondDriver(Inputs):
    link: Annotated[_Name, Label(_("Link that is hinged to the frame"))]
    speed_rpm: Annotated[fields.Rate, fields.crank_speed(2)]
    angle_deg: Annotated[Degrees | None, fields.crank_angle(2)] = None
    acceleration_rad_s2: Annotated[fields.Rate, fields.crank_acceleration(2)] = 0


class _Driver(MechanismInputs):
    driver: Annotated[
        _Name,
        Label(_("Driver"), hint=_("A link that is hinged to the frame, or a prismatic pair")),
    ]


class _Chain(RamDrive, _Driver):
    speed_m_s: Annotated[
        fields.Rate | None,
        Label(_("Speed of a driving prismatic pair"), M_S, "v", hint=_("Positive along its guide")),
    ] = None
    acceleration_m_s2: Annotated[
        fields.Rate, Label(_("Acceleration of a driving prismatic pair"), M_S2, "a")
    ] = 0
    travel_mm: Annotated[
        Distance | None,
        Label(
            _("Position of a driving prismatic pair"),
            MM,
            "s",
            hint=_("Along its guide. For a cylinder, from its pivot to its piston's pin"),
        ),
    ] = None
    travel_limits_mm: Annotated[
        tuple[Annotated[Distance, Label(_("From"), MM)], Annotated[Distance, Label(_("To"), MM)]]
        | None,
        Label(_("Limits of the driving pair's travel"), MM),
    ] = None
    second_driver: Annotated[
        SecondDriver | None,
        Label(_("Second driver"), hint=_("For a chain with a mobility of 2. It becomes link 2")),
    ] = None
    frame: Annotated[
        list[_Joint], Field(min_length=1, max_length=12), Label(_("Joints of the frame"))
    ]
    output: Annotated[
        _Name,
        Label(
            _("Output"), hint=_("A link, slider or joint; chosen from the last group if left out")
        ),
    ] = ""
    gravity_m_s2: fields.Gravity = fields.GRAVITY
    speed_fluctuation: fields.Fluctuation = fields.FLUCTUATION
    working_stroke: Annotated[
        Literal["slower", "forward", "backward"],
        Label(
            _("Working stroke of the output"),
            choices={
                "slower": _("the slower one"),
                "forward": _("along its guide, or counter-clockwise"),
                "backward": _("against its guide, or clockwise"),
            },
        ),
    ] = "slower"
    stroke_mm: Annotated[
        Length | None,
        Label(_("Stroke"), MM, "H", hint=_("Sizes a linkage that is given wholly by ratios")),
    ] = None
    lengths_mm: Annotated[
        dict[str, Annotated[Distance, Field(ge=0), Label(_("Length {number}"), MM)]],
        Field(max_length=60, default_factory=dict),
        Label(_("Lengths"), MM, hint=_("Each is named by two joints of a link, as in A-B")),
    ]
    length_ratios: Annotated[
        dict[str, Annotated[float, Field(ge=0, le=1000), Label(_("Length {number}"))]],
        Field(max_length=60, default_factory=dict),
        Label(_("Lengths in units of the crank")),
    ]
    angles_deg: Annotated[
        dict[str, Annotated[Degrees, Label(_("Angle {number}"), DEG)]],
        Field(max_length=30, default_factory=dict),
        Label(
            _("Angles on the links"),
            DEG,
            hint=_(
                "C-D-E is the angle at D, on the side that the coordinates show. B-C-C-E is the"
                " counter-clockwise turn from BC to CE"
            ),
        ),
    ]
    joints_mm: Annotated[
        dict[str, Annotated[_Point, Label(_("Joint {number}"))]],
        Field(max_length=30, default_factory=dict),
        Label(
            _("Joints"),
            MM,
            hint=_("Their coordinates. With lengths, a rough sketch will do for those that move"),
        ),
    ]
    joint_ratios: Annotated[
        dict[str, Annotated[_Ratios, Label(_("Joint {number}"))]],
        Field(max_length=30, default_factory=dict),
        Label(_("Joints, in units of the crank")),
    ]
    links: Annotated[
        dict[str, Annotated[LinkInputs, Label(_("Link {number}"))]],
        Field(min_length=3, max_length=13),
        Label(_("Moving links")),
    ]
    sliders: Annotated[
        dict[str, Annotated[SliderInputs, Label(_("Prismatic pair {number}"))]],
        Field(max_length=12, default_factory=dict),
        Label(_("Prismatic pairs")),
    ]


class Linkage(Dynamics, _Chain):
    @property
    def joints(self) -> dict[str, tuple[float, float]]:
        return self.joints_mm | self.joint_ratios

    @property
    def by_lengths(self) -> bool:
        return bool(self.lengths_mm or self.length_ratios)

    @property
    def is_drawn(self) -> bool:
        """Whether the coordinates show the very position to analyse."""
        positions = self.angle_deg, self.turned_deg, self.travel_mm
        return not self.by_lengths and all(position is None for position in positions)

    @property
    def actuator(self) -> str | None:
        """The prismatic pair that drives: `driver` names it, or the link that slides in it."""
        if self.driver in self.links and self.can_turn(self.driver):
            return None
        named = (name for name, pair in self.sliders.items() if self.driver in (name, pair.link))
        return next(named, None)

    @property
    def second_link(self) -> str:
        """The second driver's, if there is one."""
        return self.second_driver.link if self.second_driver else ""

    @property
    def is_engine(self) -> bool:
        return any(link.is_engine for link in self.links.values())

    def runner(self, slider: str) -> str:
        """The joint that runs along a slider's guide."""
        pair = self.sliders[slider]
        return pair.through or self.links[pair.link].joints[0]

    def can_turn(self, link: str) -> bool:
        joints = self.links[link].joints
        sliding = any({s.link, s.on} == {link, FRAME_NAME} for s in self.sliders.values())
        return len(joints) > 1 and not sliding and sum(joint in self.frame for joint in joints) == 1

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        check(self)
        return self
