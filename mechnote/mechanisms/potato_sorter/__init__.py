"""The shaft of a potato sorter, whose spiral rolls tubers over the next shaft."""

from mechnote.language import phrases
from mechnote.mechanisms.kind import Family, Kind
from mechnote.mechanisms.potato_sorter.figures import diagram
from mechnote.mechanisms.potato_sorter.inputs import PotatoSorter
from mechnote.mechanisms.potato_sorter.steps import work

_ = phrases(__name__)

KIND = Kind(
    name="potato-sorter",
    family=Family.MACHINE_DRIVE,
    title=_("Potato sorter shaft"),
    summary=_("Torque for single and stacked tubers, the design torque and the motor's power."),
    topic=_("Torque and power of a potato sorter's shaft"),
    assignment=_(
        "For the shaft of a potato sorter, find the torque that the tubers put on it and the design"
        " torque. If the drive is given, find the power of the motor. Verify the results."
    ),
    assumptions=[
        _("tubers are rigid spheres, and their friction and inertia are neglected"),
        _("a section across the shafts shows the spiral as a circle that turns with its shaft"),
        _(
            "each contact force is the projection of a weight on the normal at the contact, as the"
            " course has it; the forces are not found from a tuber's equilibrium"
        ),
        _("the whole moment of an upper tuber's pressure falls on the spiral's shaft"),
    ],
    model=PotatoSorter,
    example={
        "kind": "potato-sorter",
        "tuber_mass_kg": 0.1,
        "sizes": {
            "shaft_diameter_mm": 70,
            "spiral_diameter_mm": 16,
            "gap_mm": 30,
            "tuber_diameter_mm": 80,
            "other_tubers": [
                {"diameter_mm": 37, "mass_kg": 0.06},
                {"diameter_mm": 60, "mass_kg": 0.08},
            ],
        },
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
)
