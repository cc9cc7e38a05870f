from typing import Annotated

from pydantic import Field

from mechnote.inputs import Inputs, Label, MechanismInputs
from mechnote.language import phrases
from mechnote.mechanisms.gearing.conditions import MOST_SATELLITES
from mechnote.units import MM, NM, RPM

_ = phrases(__name__)

MOST_LINKS = 16
MOST_MESHES = 20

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
        Label(_("Load torque"), NM, hint=_("A resisting load is opposite in sign to the speed")),
    ] = None
    wheels: Annotated[
        dict[str, Annotated[int, Field(ge=1, le=2000)]],
        Field(max_length=6),
        Label(_("Wheels"), hint=_("Each wheel's name and its number of teeth")),
    ] = Field(default_factory=dict)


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
