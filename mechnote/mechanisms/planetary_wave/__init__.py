"""A crank-planetary stage and a wave stage that share one input and one output."""

from collections.abc import Iterator

from mechnote.inputs import Offer
from mechnote.language import phrases
from mechnote.mechanisms.kind import Family, Kind
from mechnote.mechanisms.planetary_wave.cycle import cycle
from mechnote.mechanisms.planetary_wave.figures.diagram import diagram
from mechnote.mechanisms.planetary_wave.inputs import PlanetaryWave
from mechnote.mechanisms.planetary_wave.steps import work

_ = phrases(__name__)


def _assignment(drive: PlanetaryWave) -> Iterator[Offer]:
    yield _("Find the redundant constraints of the planetary-wave drive."), "structure"
    yield _("Find the ratios of the stages and the speeds of the shafts."), "kinematics"
    if drive.planetary.working_angle_deg:
        yield _("Check the planetary mesh at the given working pressure angle."), "synthesis"
    else:
        yield _("Choose the working pressure angle of the planetary mesh."), "synthesis"
    yield (
        _(
            "Share the load between the stages and their mesh zones, plot the torque against the"
            " twist, and find the reactions of the cranks over a turn."
        ),
        "forces",
    )


KIND = Kind(
    name="planetary-wave",
    family=Family.GEAR,
    title=_("Planetary-wave drive"),
    summary=_("Redundant constraints, load sharing by stiffness, twist and crank reactions."),
    topic=_("Force analysis of a planetary-wave drive"),
    assignment=_assignment,
    assumptions=[
        _("the drive runs steadily, and friction, weight and inertia are neglected"),
        (_("each stage is linearly elastic, and only the planetary one has backlash"), "forces"),
        _("the teeth are involute, and those of the wave stage are not checked for interference"),
        (
            _(
                "each satellite is rigid and rests on three pins: one of the input shaft"
                " and two of free side cranks"
            ),
            "forces",
        ),
    ],
    model=PlanetaryWave,
    example={
        "kind": "planetary-wave",
        "speed_rpm": 3000,
        "output_torque_nm": 600,
        "backlash_deg": 0.05,
        "crank_distance_mm": 60,
        "crank_unevenness": 1.15,
        "angle_deg": 60,
        "planetary": {
            "ring_teeth": 200,
            "inner_teeth": 199,
            "module_mm": 1,
            "stiffness_n_m": 60_000_000,
            "zone_stiffness_ratio": 1.2,
            "unevenness": 1.1,
        },
        "wave": {
            "ring_teeth": 400,
            "inner_teeth": 398,
            "module_mm": 0.4,
            "stiffness_n_m": 25_000_000,
            "unevenness": 1.05,
            "coupling_unevenness": 1.05,
            "washer_unevenness": 1.1,
        },
    },
    work=work,
    diagram=diagram,
    cycle=cycle,
    headline=(
        "ratio",
        "output_speed_rpm",
        "twist_deg",
        "planetary.share_percent",
        "crank.worst_reaction_n",
    ),
)
