"""The gears of a box: which clutches and brakes, engaged together, drive its output."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations

from mechnote.language import joined, phrases
from mechnote.mechanisms.gear_network.inputs import MOST_GEARS
from mechnote.mechanisms.gear_network.network import Element, Network
from mechnote.mechanisms.gear_network.solver.freedom import mobility_of
from mechnote.mechanisms.gear_network.solver.loading import load_field
from mechnote.mechanisms.gear_network.wheels import require
from mechnote.mechanisms.gearing import willis
from mechnote.refusal import refused

_ = phrases(__name__)


@dataclass(frozen=True)
class Gear:
    name: str
    engaged: Sequence[Element]
    alternatives: Sequence[Sequence[Element]] = ()
    """Other choices of elements that give the same ratio."""


@dataclass(frozen=True)
class Gearbox:
    mobility: int
    """With every element released."""
    input: str
    output: str
    gears: Sequence[Gear]


def gearbox_of(network: Network) -> Gearbox:
    mobility = mobility_of(network)
    driver, output = _ends(network)
    needed = mobility - len(network.speeds)
    if needed < 1:
        reason = _(
            "The given speeds already settle the motion, so a clutch or brake could only jam it."
            " Give a speed to the input and to links that are always held."
        )
        raise refused("links", reason)
    box = Gearbox(mobility, driver, output, ())
    find = _listed_gears if network.inputs.gears else _all_gears
    return replace(box, gears=find(network, box, needed))


def _ends(network: Network) -> tuple[str, str]:
    drivers = [link for link, speed in network.speeds.items() if speed]
    if len(drivers) != 1:
        raise refused("links", _("In a gearbox, give speed_rpm other than 0 to the input alone."))
    loaded = [name for name, link in network.inputs.links.items() if link.torque_nm or link.power_w]
    outputs = network.outputs or [link for link in loaded if link not in network.speeds]
    if len(outputs) != 1 or outputs[0] in network.speeds:
        reason = _("In a gearbox, set output = true on one link whose speed is not given.")
        raise refused("links", reason)
    for link in loaded:
        if link != loaded[0] or link not in (*drivers, *outputs):
            reason = _("In a gearbox, give one torque or power: on the input or on the output.")
            raise refused(load_field(network, link), reason)
    return drivers[0], outputs[0]


def _ratio(network: Network, box: Gearbox, engaged: Sequence[Element]) -> Fraction | None:
    """The gear's ratio, or None if these elements jam the box, leave a link free or stop the
    output.
    """
    try:
        turns = replace(network, engaged=engaged).unit_motion(box.input, list(network.speeds))
    except (willis.ContradictionError, willis.UndeterminedError):
        return None
    return 1 / turns[box.output] if turns[box.output] else None


def _listed_gears(network: Network, box: Gearbox, needed: int) -> list[Gear]:
    elements = {element.name: element for element in network.elements}
    gears = []
    for name, listed in network.inputs.gears.items():
        field = f"gears.{name}"
        for element in listed:
            require(element, elements, field, _("There is no clutch or brake {name}."))
        engaged = [elements[element] for element in dict.fromkeys(listed)]
        if len(engaged) != needed:
            reason = _("A gear of this box engages exactly {count} of its clutches and brakes.")
            raise refused(field, reason.format(count=needed))
        if not _ratio(network, box, engaged):
            reason = _("Engaging {elements} jams the box, stops the output or leaves a link free.")
            raise refused(field, reason.format(elements=joined(listed, " + ")))
        gears.append(Gear(name, engaged))
    return gears


def _all_gears(network: Network, box: Gearbox, needed: int) -> list[Gear]:
    """Forward gears 1, 2, … and then reverse gears R1, R2, …, each from the slowest."""
    choices: dict[Fraction, list[Sequence[Element]]] = {}
    for engaged in combinations(network.elements, needed):
        if ratio := _ratio(network, box, engaged):
            choices.setdefault(ratio, []).append(engaged)
    if not choices:
        reason = _(
            "No choice of {count} of the clutches and brakes drives the output. Check the links"
            " that they join and hold."
        )
        raise refused(
            "clutches" if network.inputs.clutches else "brakes", reason.format(count=needed)
        )
    if len(choices) > MOST_GEARS:
        reason = _("This box has {count} different ratios. List those wanted, {most} at most.")
        raise refused("gears", reason.format(count=len(choices), most=MOST_GEARS))
    forward = sorted((ratio for ratio in choices if ratio > 0), reverse=True)
    backward = sorted(ratio for ratio in choices if ratio < 0)
    names = [str(place + 1) for place in range(len(forward))]
    names += (f"R{place + 1}" if backward[1:] else "R" for place in range(len(backward)))
    return [
        Gear(name, choices[ratio][0], choices[ratio][1:])
        for name, ratio in zip(names, forward + backward, strict=True)
    ]
