"""A safety coupling whose spring-loaded balls leave their grooves under an overload."""

from collections.abc import Iterator

from mechnote.inputs import Offer
from mechnote.language import phrases
from mechnote.mechanisms.ball_coupling.cycle import cycle
from mechnote.mechanisms.ball_coupling.figures.scheme import diagram
from mechnote.mechanisms.ball_coupling.inputs import BallCoupling
from mechnote.mechanisms.ball_coupling.steps import work
from mechnote.mechanisms.kind import Family, Kind

_ = phrases(__name__)


def _assignment(coupling: BallCoupling) -> Iterator[Offer]:
    yield _("Describe the coupling, and find its contact and release angles."), "structure"
    yield (
        _(
            "Find whether the coupling locks itself, plot the torque against the twist of the"
            " halves, and find the release torque and what it depends on."
        ),
        "forces",
    )
    if coupling.wanted_torque_nm:
        yield _("Compare that torque with the wanted one, and find the preload needed."), "forces"


KIND = Kind(
    name="ball-coupling",
    family=Family.COUPLING,
    title=_("Ball safety coupling"),
    summary=_("Torque against twist, release torque, self-locking, preload and sensitivity."),
    topic=_("Analysis of a ball safety coupling"),
    assignment=_assignment,
    assumptions=[
        (
            _("the balls share the load equally, and their weight and inertia are neglected"),
            "forces",
        ),
        _("the springs are linear, and all other parts are rigid"),
        (
            _("friction follows Coulomb's law, and its moment about a ball's centre is neglected"),
            "forces",
        ),
        _("the twist is small, so the edge of a groove moves along a straight line"),
    ],
    model=BallCoupling,
    example={
        "kind": "ball-coupling",
        "balls": 6,
        "ball_radius_mm": 8,
        "groove_depth_mm": 3,
        "radius_mm": 80,
        "spring_rate_n_m": 8000,
        "preload_mm": 14,
        "friction": 0.1,
        "friction_angle_deg": 6,
        "angle_deg": 1.5,
        "wanted_torque_nm": 100,
    },
    work=work,
    diagram=diagram,
    cycle=cycle,
    headline=(
        "release_torque_nm",
        "start_torque_nm",
        "release_angle_deg",
        "required_preload_mm",
        "locking_depth_mm",
    ),
)
