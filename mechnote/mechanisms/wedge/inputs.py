"""The fields of the task."""

from typing import Annotated

from pydantic import Field

from mechnote.inputs import Label, MechanismInputs
from mechnote.language import phrases
from mechnote.units import DEG, MM, ONE, N

_ = phrases(__name__)

Friction = Annotated[float, Field(ge=0, le=1)]


class Wedge(MechanismInputs):
    angle_deg: Annotated[float, Field(ge=0.1, le=80), Label(_("Wedge angle"), DEG, "α")]
    load_n: Annotated[float, Field(gt=0), Label(_("Load on the follower"), N, "Q")]
    travel_mm: Annotated[float, Field(gt=0), Label(_("Travel of the wedge"), MM, "s_1")]
    base_friction: Annotated[
        Friction, Label(_("Coefficient of friction at the base"), ONE, "f_1")
    ] = 0
    face_friction: Annotated[
        Friction, Label(_("Coefficient of friction at the sloping face"), ONE, "f_2")
    ] = 0
    guide_friction: Annotated[
        Friction, Label(_("Coefficient of friction in the follower's guide"), ONE, "f_3")
    ] = 0
