"""An external Geneva drive with one pin."""

from collections.abc import Iterator

from mechnote.inputs import Offer
from mechnote.language import phrases
from mechnote.mechanisms.geneva.cycle import cycle
from mechnote.mechanisms.geneva.figures.scheme import diagram
from mechnote.mechanisms.geneva.inputs import Geneva
from mechnote.mechanisms.geneva.steps import work
from mechnote.mechanisms.kind import Family, Kind

_ = phrases(__name__)


_ASSUMPTIONS = [
    _("the drive is external, with one pin and radial slots"),
    _("the crank turns steadily, and counter-clockwise is the positive direction"),
    _("the links are rigid, and the pin has no clearance and no friction in its slot"),
]
_UNDER_LOAD: Offer = _("the load torque is constant while the wheel moves"), "forces"


def _assignment(geneva: Geneva) -> Iterator[Offer]:
    yield _("Find the mobility of the mechanism."), "structure"
    yield _("Find the main sizes of the drive and the times of motion and dwell."), "synthesis"
    yield _("Plot the angular velocity and acceleration of the wheel."), "kinematics"
    if geneva.loaded:
        yield _("Find the force on the pin, the driving torque and the power."), "forces"


KIND = Kind(
    name="geneva",
    family=Family.INTERMITTENT,
    title=_("Geneva drive"),
    summary=_("Sizes, motion and dwell, the wheel's speed and acceleration, force and torque."),
    topic=_("Analysis of a Geneva drive"),
    assignment=_assignment,
    assumptions=[*_ASSUMPTIONS, _UNDER_LOAD],
    assumed=lambda geneva: [*_ASSUMPTIONS, _UNDER_LOAD] if geneva.loaded else _ASSUMPTIONS,
    model=Geneva,
    example={
        "kind": "geneva",
        "slots": 6,
        "centre_distance_mm": 160,
        "speed_rpm": 45,
        "angle_deg": -30,
        "load_torque_nm": 40,
        "inertia_kg_m2": 0.8,
        "efficiency": 0.85,
        "pin_radius_mm": 8,
        "crank_shaft_diameter_mm": 30,
        "wheel_shaft_diameter_mm": 40,
    },
    work=work,
    diagram=diagram,
    cycle=cycle,
    headline=(
        "step_deg",
        "time_ratio",
        "wheel.peak_omega_rad_s",
        "wheel.peak_epsilon_rad_s2",
        "pin.peak_force_n",
        "peak_torque_nm",
    ),
)
