"""A disc cam with a roller, knife-edge or flat follower that translates, or a roller rocker."""

from collections.abc import Iterator

from mechnote.inputs import Offer
from mechnote.language import Text, phrases
from mechnote.mechanisms.cam.cycle import cycle
from mechnote.mechanisms.cam.figures.scheme import diagram
from mechnote.mechanisms.cam.inputs import Cam
from mechnote.mechanisms.cam.inputs.followers import Flat, Rocker, Roller, Slider
from mechnote.mechanisms.cam.steps import work
from mechnote.mechanisms.kind import Family, Kind

_ = phrases(__name__)


def _assignment(cam: Cam) -> Iterator[Offer]:
    yield _("Find the mobility of the mechanism."), "structure"
    yield (
        _(
            "For the given motion of the follower, plot its displacement and the analogues of its"
            " velocity and acceleration."
        ),
        "kinematics",
    )
    yield from ((sentence, "synthesis") for sentence in _design(cam))
    if cam.spring:
        given = cam.spring.rate_n_mm
        yield _("Check the given spring.") if given else _("Choose the spring."), "forces"
        yield _("Find the contact force and the torque on the cam's shaft."), "forces"


def _design(cam: Cam) -> Iterator[Text]:
    follower = cam.follower
    if isinstance(follower, Slider) and follower.best_offset:
        yield _("Find the offset that gives the smallest cam.")
    if not cam.base_radius_mm:
        yield _("Find the least base radius of the cam.")
    if isinstance(follower, Flat):
        yield _("Check the profile for convexity, and find the diameter of the face.")
    else:
        yield _("Check the pressure angle.")
    if isinstance(follower, Roller | Rocker):
        yield _("Check the given roller.") if follower.roller_radius_mm else _("Choose the roller.")
    yield _("Draw the profile of the cam.")


KIND = Kind(
    name="cam",
    family=Family.CAM,
    title=_("Disc cam"),
    summary=_(
        "Motion laws, the least base radius, the profile and the spring, for four followers."
    ),
    topic=_("Synthesis of a cam mechanism"),
    assignment=_assignment,
    assumptions=[
        _("the cam turns steadily, and its angle counts in that direction from the start of rise"),
        _("the links are rigid, and the follower never leaves the cam"),
    ],
    model=Cam,
    example={
        "kind": "cam",
        "follower": {
            "type": "roller",
            "lift_mm": 30,
            "offset_mm": 8,
            "pressure_angle_deg": 30,
            "return_pressure_angle_deg": 45,
        },
        "rise_deg": 110,
        "far_dwell_deg": 40,
        "return_deg": 90,
        "law": "cycloidal",
        "return_law": "harmonic",
        "speed_rpm": 240,
        "angle_deg": 40,
        "spring": {"follower_mass_kg": 1.5, "load_n": 200},
    },
    work=work,
    diagram=diagram,
    cycle=cycle,
    headline=(
        "base_radius_mm",
        "centre_distance_mm",
        "roller.radius_mm",
        "face_diameter_mm",
        "rise.pressure_angle_deg",
        "least_curvature_radius_mm",
        "spring.rate_n_mm",
        "peak_torque_nm",
    ),
)
