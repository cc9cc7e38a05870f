"""The fields of the task, and the checks that they go together."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from mechnote.inputs import Inputs, Label, MechanismInputs
from mechnote.language import phrases
from mechnote.mechanisms.gearing.conditions import MOST_SATELLITES
from mechnote.refusal import refused
from mechnote.units import MM, NM, RPM, W

_ = phrases(__name__)

MOST_LINKS = 16
MOST_MESHES = 20
MOST_CLUTCHES = 8
MOST_BRAKES = 5
MOST_GEARS = 16

Name = Annotated[str, Field(max_length=24)]
Module = Annotated[float, Field(ge=0.01, le=200)]


class Link(Inputs):
    carrier: Annotated[
        Name | None,
        Label(_("Carrier"), hint=_("The link that holds this one's axle; blank for the frame")),
    ] = None
    satellites: Annotated[
        int,
        Field(ge=1, le=MOST_SATELLITES),
        Label(_("Satellites"), hint=_("How many such links share the load")),
    ] = 1
    speed_rpm: Annotated[
        float | None,
        Label(_("Speed"), RPM, hint=_("Give as many speeds as the mobility; 0 holds the link")),
    ] = None
    torque_nm: Annotated[
        float | None,
        Label(
            _("External torque"),
            NM,
            hint=_("A driving torque has the sign of the speed, and a load the opposite one"),
        ),
    ] = None
    power_w: Annotated[
        float | None,
        Label(_("External power"), W, hint=_("In place of the torque; negative for a load")),
    ] = None
    output: Annotated[
        bool,
        Label(_("Output link"), hint=_("It takes the load that the driving torque overcomes")),
    ] = False
    wheels: Annotated[
        dict[str, Annotated[int, Field(ge=1, le=2000)]],
        Field(max_length=6),
        Label(_("Wheels"), hint=_("Each wheel's name and its number of teeth")),
    ] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _is_loaded_once(self) -> Self:
        if self.torque_nm and self.power_w:
            raise refused("power_w", _("Give the torque or the power, but not both."))
        return self


class GearNetwork(MechanismInputs):
    links: Annotated[
        dict[str, Annotated[Link, Label(_("Link"))]],
        Field(min_length=2, max_length=MOST_LINKS),
        Label(_("Links"), hint=_("Shafts, satellites and carriers, each under its own name")),
    ]
    meshes: Annotated[
        list[
            Annotated[
                tuple[
                    Annotated[Name, Label(_("First wheel"))],
                    Annotated[Name, Label(_("Second wheel"))],
                ],
                Label(_("Mesh {number}")),
            ]
        ],
        Field(min_length=1, max_length=MOST_MESHES),
        Label(_("Meshes"), hint=_("Pairs of wheels, by name")),
    ]
    internal: Annotated[
        list[Annotated[Name, Label(_("Wheel"))]],
        Field(max_length=MOST_MESHES),
        Label(_("Wheels with internal teeth")),
    ] = Field(default_factory=list)
    bevel: Annotated[
        list[Annotated[Name, Label(_("Wheel"))]],
        Field(max_length=2 * MOST_MESHES),
        Label(_("Bevel wheels"), hint=_("The wheels that mesh with them are bevel wheels too")),
    ] = Field(default_factory=list)
    bevel_sides: Annotated[
        dict[
            str,
            Annotated[
                Literal["left", "right"],
                Label(_("Side"), choices={"left": _("left"), "right": _("right")}),
            ],
        ],
        Field(max_length=2 * MOST_MESHES),
        Label(
            _("Sides of the bevel wheels"),
            hint=_("By wheel, from its cone's apex. A plain differential needs none"),
        ),
    ] = Field(default_factory=dict)
    module_mm: Annotated[
        Module | None, Label(_("Module"), MM, "m", hint=_("Needed only for the tooth forces"))
    ] = None
    modules_mm: Annotated[
        dict[str, Module],
        Field(max_length=2 * MOST_MESHES),
        Label(
            _("Other modules"),
            MM,
            hint=_("By wheel; the wheels that mesh with it take the same module"),
        ),
    ] = Field(default_factory=dict)
    clutches: Annotated[
        dict[
            str,
            Annotated[
                tuple[
                    Annotated[Name, Label(_("First link"))],
                    Annotated[Name, Label(_("Second link"))],
                ],
                Label(_("Clutch")),
            ],
        ],
        Field(max_length=MOST_CLUTCHES),
        Label(_("Clutches"), hint=_("Each under its own name, with the two links that it joins")),
    ] = Field(default_factory=dict)
    brakes: Annotated[
        dict[str, Annotated[Name, Label(_("Braked link"))]],
        Field(max_length=MOST_BRAKES),
        Label(_("Brakes"), hint=_("Each under its own name, with the link that it holds")),
    ] = Field(default_factory=dict)
    gears: Annotated[
        dict[
            str,
            Annotated[
                list[Annotated[Name, Label(_("Clutch or brake"))]],
                Field(max_length=MOST_CLUTCHES + MOST_BRAKES),
                Label(_("Gear")),
            ],
        ],
        Field(max_length=MOST_GEARS),
        Label(_("Gears"), hint=_("What each gear engages. Blank finds every gear that works")),
    ] = Field(default_factory=dict)
