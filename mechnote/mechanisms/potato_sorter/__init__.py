"""The shaft of a potato sorter, whose spiral rolls tubers over the next shaft."""

from collections.abc import Iterator

from mechnote.inputs import Offer
from mechnote.language import phrases
from mechnote.mechanisms.kind import Family, Kind
from mechnote.mechanisms.potato_sorter.cycle import cycle
from mechnote.mechanisms.potato_sorter.figures.scheme import diagram
from mechnote.mechanisms.potato_sorter.inputs import PotatoSorter
from mechnote.mechanisms.potato_sorter.steps import work

_ = phrases(__name__)


_ASSUMPTIONS = [
    _("tubers are rigid spheres, and their friction and inertia are neglected"),
    _("a section across the shafts shows the spiral as a circle that turns with its shaft"),
    _(
        "each contact force is the projection of a weight on the normal at the contact, as the"
        " source article has it; the true equilibrium is given beside this simplification"
    ),
]
_STACKED = _("the whole moment of an upper tuber's pressure falls on the spiral's shaft")


def _assumed(sorter: PotatoSorter) -> list[Offer]:
    return [*_ASSUMPTIONS, _STACKED] if sorter.stacks or sorter.sizes else [*_ASSUMPTIONS]


def _assignment(sorter: PotatoSorter) -> Iterator[Offer]:
    yield _(
        "For the shaft of a potato sorter, find the torque that the tubers put on it and the"
        " design torque."
    )
    if sorter.sizes:
        yield _("Check that a tuber can pass over the next shaft.")
    if sorter.drive:
        yield _("Find the power of the motor.")


KIND = Kind(
    name="potato-sorter",
    family=Family.MACHINE_DRIVE,
    title=_("Potato sorter shaft"),
    summary=_("Torque for single and stacked tubers, the design torque and the motor's power."),
    topic=_("Torque and power of a potato sorter's shaft"),
    assignment=_assignment,
    assumptions=[*_ASSUMPTIONS, _STACKED],
    assumed=_assumed,
    model=PotatoSorter,
    example={
        "kind": "potato-sorter",
        "tuber_mass_kg": 0.1,
        "tilt_deg": 20,
        "spiral_angle_deg": 17,
        "shaft_angle_deg": 9,
        "force_angle_deg": 63.4,
        "arm_mm": 70,
        "stacks": [
            {
                "upper_mass_kg": 0.06,
                "upper_angle_deg": 81.2,
                "upper_arm_mm": 109.5,
                "force_angle_deg": 51,
            },
            {
                "upper_mass_kg": 0.1,
                "upper_angle_deg": 57.7,
                "upper_arm_mm": 109.5,
                "force_angle_deg": 51,
            },
        ],
        "drive": {
            "speed_rpm": 120,
            "shafts": 10,
            "loads_per_shaft": 8,
            "efficiency": 0.8,
            "service_factor": 1.3,
        },
    },
    work=work,
    diagram=diagram,
    cycle=cycle,
    headline=("design_torque_nm", "tuber_torque_nm", "shaft_torque_nm", "motor_power_w"),
)
