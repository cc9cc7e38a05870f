"""Any arrangement of links, wheels and carriers, with any mobility."""

from collections.abc import Iterator

from mechnote.inputs import Offer
from mechnote.language import phrases
from mechnote.mechanisms.gear_network.cycle import cycle
from mechnote.mechanisms.gear_network.figures.diagram import diagram
from mechnote.mechanisms.gear_network.inputs import GearNetwork
from mechnote.mechanisms.gear_network.steps import work
from mechnote.mechanisms.gear_network.steps.givens import assignment
from mechnote.mechanisms.gear_network.suggestions import suggest
from mechnote.mechanisms.kind import Family, Kind

_ = phrases(__name__)

_ASSUMPTIONS = [
    _("counter-clockwise speeds and torques are positive"),
    _("the running is steady and without losses"),
]
_SHARING: Offer = _("identical satellites share the load equally"), "forces"
_TANGENTIAL: Offer = _("tooth forces are tangential to the reference circles"), "forces"


def _assumed(system: GearNetwork) -> Iterator[Offer]:
    yield from _ASSUMPTIONS
    links = system.links.values()
    loaded = any(link.torque_nm or link.power_w for link in links)
    if (
        loaded
        and (system.module_mm or system.modules_mm)
        and not (system.clutches or system.brakes)
    ):
        if any((link.satellites or 1) > 1 for link in links):
            yield _SHARING
        yield _TANGENTIAL


KIND = Kind(
    name="gear-network",
    family=Family.GEAR,
    title=_("Gear system"),
    summary=_("Differentials, gearboxes and other spur or bevel gears: speeds, torques and power."),
    topic=_("Analysis of a gear system"),
    assignment=assignment,
    assumptions=[*_ASSUMPTIONS, _SHARING, _TANGENTIAL],
    assumed=_assumed,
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
    cycle=cycle,
    headline=("ratio", "gear.*.ratio", "mobility", "input_power_w", "circulating_power_w"),
    suggest=suggest,
)
