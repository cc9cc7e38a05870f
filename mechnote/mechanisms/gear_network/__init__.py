"""Any arrangement of links, wheels and carriers, with any mobility."""

from mechnote.language import phrases
from mechnote.mechanisms.gear_network.figures.diagram import diagram
from mechnote.mechanisms.gear_network.inputs import GearNetwork
from mechnote.mechanisms.gear_network.steps import work
from mechnote.mechanisms.kind import Family, Kind

_ = phrases(__name__)

KIND = Kind(
    name="gear-network",
    family=Family.GEAR,
    title=_("Gear system"),
    summary=_("Differentials and any other arrangement of gears: speeds, torques and power flow."),
    topic=_("Analysis of a gear system"),
    assignment=_(
        "For the gear system, find the mobility, write Willis's equation for each mesh and find"
        " the speeds of all links. If loads are given, find the torques and the flow of power, and"
        " the tooth forces where the modules are known. Verify the results."
    ),
    assumptions=[
        _("all axes are parallel, and counter-clockwise speeds and torques are positive"),
        _("the running is steady and without losses"),
        _("identical satellites share the load equally"),
        _("tooth forces are tangential to the reference circles"),
    ],
    model=GearNetwork,
    example={
        "kind": "gear-network",
        "meshes": [["1", "2"], ["2", "3"], ["4", "5"], ["6", "7"]],
        "internal": ["3"],
        "module_mm": 2,
        "links": {
            "A": {"speed_rpm": 1440, "wheels": {"1": 24, "4": 20}},
            "B": {"carrier": "H", "satellites": 3, "wheels": {"2": 24}},
            "C": {"wheels": {"3": 72, "7": 80}},
            "D": {"wheels": {"5": 80, "6": 20}},
            "H": {"torque_nm": -200},
        },
    },
    work=work,
    diagram=diagram,
)
