"""A whole machine: its linkage, drive, gear pair, planetary gear and cam in one calculation."""

from mechnote.language import Text, phrases
from mechnote.mechanisms.kind import Family, Kind
from mechnote.mechanisms.machine.cycles import moving_parts
from mechnote.mechanisms.machine.figures import diagram, part_diagram
from mechnote.mechanisms.machine.inputs import Machine
from mechnote.mechanisms.machine.introduction import describe
from mechnote.mechanisms.machine.steps import work

_ = phrases(__name__)

_TOPIC = _("Design and analysis of the mechanisms of a machine")


def _subject(machine: Machine) -> Text:
    return _("{topic} “{name}”", topic=_TOPIC, name=machine.name) if machine.name else _TOPIC


def _assignment(machine: Machine) -> Text:
    if machine.note.sections:
        return _("Do the following part of the project on the machine's mechanisms.")
    return _("Design the mechanisms of the machine and study its motion.")


KIND = Kind(
    name="machine",
    family=Family.MACHINE,
    title=_("Whole machine"),
    summary=_("A linkage with its drive, gear pair, planetary gear and cam, in one note."),
    topic=_TOPIC,
    subject=_subject,
    description=describe,
    assignment=_assignment,
    assumptions=[_("the machine's shafts and gears are rigid")],
    model=Machine,
    example={
        "kind": "machine",
        "linkage": {
            "kind": "shaper",
            "stroke_mm": 360,
            "time_ratio": 1.6,
            "frame_mm": 320,
            "rod_ratio": 0.3,
            "speed_rpm": 64,
            "angle_deg": 70,
            "slotted_link_mass_kg": 18,
            "slotted_link_inertia_kg_m2": 0.5,
            "ram_mass_kg": 55,
            "cutting_force_n": 1600,
            "speed_fluctuation": 0.04,
            "motion": "steady",
        },
        "drive": {"motor_speed_rpm": 950, "rotor_inertia_kg_m2": 0.04, "efficiency": 0.85},
        "mesh": {"module_mm": 5, "teeth": [14, 35]},
        "planetary": {
            "meshes": "single-row",
            "satellites": 3,
            "module_mm": 2,
            "tolerance_percent": 3,
        },
        "cam": {
            "follower": {"type": "roller", "lift_mm": 25, "pressure_angle_deg": 30},
            "rise_deg": 90,
            "far_dwell_deg": 20,
            "return_deg": 90,
            "law": "harmonic",
        },
    },
    work=work,
    diagram=diagram,
    part_diagram=part_diagram,
    moving_parts=moving_parts,
    headline=(
        "linkage.stroke_mm",
        "linkage.time_ratio",
        "linkage.balancing_*",
        "linkage.flywheel_inertia_kg_m2",
        "drive.motor_power_w",
        "mesh.contact_ratio",
        "planetary.ratio",
        "cam.base_radius_mm",
    ),
)
