"""A ratchet wheel driven by a pawl on a swinging lever."""

from mechnote.language import phrases
from mechnote.mechanisms.kind import Family, Kind
from mechnote.mechanisms.ratchet.cycle import cycle
from mechnote.mechanisms.ratchet.figures.scheme import diagram
from mechnote.mechanisms.ratchet.inputs import Ratchet
from mechnote.mechanisms.ratchet.steps import work

_ = phrases(__name__)

KIND = Kind(
    name="ratchet",
    family=Family.INTERMITTENT,
    title=_("Ratchet drive"),
    summary=_("Teeth, step and dwell, the force on the pawl, and whether the pawl stays engaged."),
    topic=_("Analysis of a ratchet drive"),
    assignment=[
        (_("Find the mobility of the mechanism."), "structure"),
        (_("Find the sizes of the ratchet wheel."), "synthesis"),
        (_("Find the step of the wheel and the times of motion and dwell."), "kinematics"),
        (_("Find the force on the pawl, and check that the pawl stays engaged."), "forces"),
    ],
    assumptions=[
        _("the teeth are external, and the lever swings harmonically about the wheel's axis"),
        _("the wheel moves only while the pawl pushes it: it neither runs on nor turns back"),
        _("the links are rigid, and their weight, inertia and friction in hinges are neglected"),
        (
            _(
                "the pawl bears on the tip of a tooth, and the force of its light spring is"
                " neglected"
            ),
            "forces",
        ),
    ],
    model=Ratchet,
    example={
        "kind": "ratchet",
        "teeth": 24,
        "module_mm": 6,
        "swing_deg": 50,
        "speed_rpm": 40,
        "load_torque_nm": 120,
        "pawl_length_mm": 55,
        "face_angle_deg": 12,
        "pawl_angle_deg": 10,
        "friction": 0.15,
        "width_mm": 15,
        "allowed_pressure_n_mm": 150,
    },
    work=work,
    diagram=diagram,
    cycle=cycle,
    headline=("teeth_per_stroke", "step_deg", "mean_speed_rpm", "motion_time_s", "pawl.force_n"),
)
