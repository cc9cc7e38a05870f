from typing import Annotated

from pydantic import Field

from mechnote.inputs import Label, MechanismInputs
from mechnote.language import phrases
from mechnote.units import MM, ONE

_ = phrases(__name__)

# The standard rack; its heights are in modules.
PRESSURE_ANGLE_DEG = 20
ADDENDUM = 1
CLEARANCE = 0.25

Teeth = Annotated[int, Field(ge=5, le=1000)]
Shift = Annotated[float, Field(ge=-3, le=3)]


class InvoluteMesh(MechanismInputs):
    module_mm: Annotated[float, Field(ge=0.05, le=100), Label(_("Module"), MM, "m")]
    teeth: Annotated[
        tuple[
            Annotated[Teeth, Label(_("Number of teeth of wheel 1"), ONE, "z_1")],
            Annotated[Teeth, Label(_("Number of teeth of wheel 2"), ONE, "z_2")],
        ],
        Label(_("Numbers of teeth")),
    ]
    shifts: Annotated[
        tuple[
            Annotated[Shift, Label(_("Profile shift coefficient of wheel 1"), ONE, "x_1")],
            Annotated[Shift, Label(_("Profile shift coefficient of wheel 2"), ONE, "x_2")],
        ],
        Label(_("Profile shift coefficients"), hint=_("In modules, positive away from the centre")),
    ] = (0, 0)
