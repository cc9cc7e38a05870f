"""A wedge that lifts a guided follower."""

from mechnote.language import phrases
from mechnote.mechanisms.kind import Family, Kind
from mechnote.mechanisms.wedge.cycle import cycle
from mechnote.mechanisms.wedge.figures import diagram
from mechnote.mechanisms.wedge.inputs import Wedge
from mechnote.mechanisms.wedge.steps import work

_ = phrases(__name__)

KIND = Kind(
    name="wedge",
    family=Family.WEDGE,
    title=_("Wedge"),
    summary=_("Travel ratio, forces with friction, efficiency and self-locking."),
    topic=_("Analysis of a wedge mechanism"),
    assignment=[
        (_("Find the mobility of the mechanism."), "structure"),
        (_("Find the travel ratio and the lift of the follower."), "kinematics"),
        (
            _(
                "Find the reactions and the driving force with friction, and the efficiency. Find"
                " whether the wedge locks itself."
            ),
            "forces",
        ),
    ],
    assumptions=[
        _("the links are rigid and weightless and move at constant speed"),
        (_("friction follows Coulomb's law"), "forces"),
        _("the follower does not tilt, and bears on one side of its guide"),
    ],
    model=Wedge,
    example={
        "kind": "wedge",
        "angle_deg": 10,
        "load_n": 5000,
        "travel_mm": 40,
        "base_friction": 0.1,
        "face_friction": 0.12,
        "guide_friction": 0.1,
    },
    work=work,
    diagram=diagram,
    cycle=cycle,
    headline=("ratio", "lift_mm", "force_n", "efficiency"),
)
