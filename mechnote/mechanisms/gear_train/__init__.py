"""A chain of stages, each a row of wheels on fixed axes or a planetary gear."""

from mechnote.inputs import Offer
from mechnote.language import phrases
from mechnote.mechanisms.gear_train.cycle import cycle
from mechnote.mechanisms.gear_train.figures.diagram import diagram
from mechnote.mechanisms.gear_train.inputs import GearTrain
from mechnote.mechanisms.gear_train.steps import work
from mechnote.mechanisms.gear_train.suggestions import suggest
from mechnote.mechanisms.kind import Family, Kind

_ = phrases(__name__)

_ASSUMPTIONS: list[Offer] = [
    _("the wheels are spur gears without profile shift, with their axes in one plane"),
    (_("the running is steady, and only tangential forces are counted"), "forces"),
    (
        _("forces are found without friction, and losses are counted by the efficiency"),
        "forces",
    ),
]
_SHARING: Offer = _("satellites share the load equally"), "forces"


def _assumed(train: GearTrain) -> list[Offer]:
    shared = any(stage.type == "planetary" and stage.satellites > 1 for stage in train.stages)
    return [*_ASSUMPTIONS, _SHARING] if shared else _ASSUMPTIONS


KIND = Kind(
    name="gear-train",
    family=Family.GEAR,
    title=_("Gear train"),
    summary=_("Fixed-axis and planetary stages in a chain: ratios, speeds, forces and power."),
    topic=_("Kinematic and force analysis of a gear train"),
    assignment=[
        (_("Find the mobility of the mechanism."), "structure"),
        (_("Check the design conditions of the gear train."), "synthesis"),
        (_("Find the gear ratio and the speeds of all links."), "kinematics"),
        (_("Check the ratio by the graphical method."), "kinematics", "plans"),
        (
            _("Find the forces in the meshes and bearings, the reaction torque and the power."),
            "forces",
        ),
    ],
    assumptions=[*_ASSUMPTIONS, _SHARING],
    assumed=_assumed,
    model=GearTrain,
    example={
        "kind": "gear-train",
        "speed_rpm": 1000,
        "output_torque_nm": 250,
        "efficiency": 0.92,
        "stages": [
            {
                "type": "planetary",
                "meshes": "external-internal",
                "z1": 30,
                "z2": 20,
                "z2p": 16,
                "module_mm": 4,
                "satellites": 4,
                "fixed": "1",
                "input": "H",
            },
            {"type": "row", "teeth": [30, 18, 20], "module_mm": 3},
        ],
    },
    work=work,
    diagram=diagram,
    cycle=cycle,
    headline=(
        "ratio",
        "output_speed_rpm",
        "input_torque_nm",
        "output_torque_nm",
        "input_power_w",
        "efficiency",
    ),
    suggest=suggest,
)
