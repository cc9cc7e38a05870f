"""The system in motion. A gearbox runs through all its gears."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from mechnote.language import joined, phrases
from mechnote.mechanisms.cycle import Cycle
from mechnote.mechanisms.gear_network.inputs import GearNetwork
from mechnote.mechanisms.gear_network.network import Network, network_of
from mechnote.mechanisms.gear_network.solver import pitch_points
from mechnote.mechanisms.gear_network.solver.freedom import checked_mobility
from mechnote.mechanisms.gear_network.solver.gearbox import gearbox_of
from mechnote.mechanisms.gear_network.solver.loading import loaded
from mechnote.mechanisms.gear_network.wheels import Pair
from mechnote.mechanisms.gearing.planes import Mesh, Wheel
from mechnote.mechanisms.gearing.running import Link, System, cycle_of
from mechnote.mechanisms.gearing.willis import UndeterminedError
from mechnote.refusal import refused

_ = phrases(__name__)


def cycle(inputs: GearNetwork) -> Cycle:
    network, remarks = network_of(inputs), []
    if network.elements:
        box = gearbox_of(network)
        speeds = [pitch_points.speeds(replace(network, engaged=gear.engaged)) for gear in box.gears]
        network, outputs = replace(network, loads={}), [box.output]
        names = joined((gear.name for gear in box.gears), "; ")
        remarks.append(_("The box runs for equal turns in the gears {gears}.", gears=names))
    else:
        checked_mobility(network)
        network = loaded(network)
        speeds = [pitch_points.speeds(network)]
        driven = [link for link in network.links if link not in network.speeds and speeds[0][link]]
        outputs = [link for link in driven if link in (*network.loads, *network.outputs)]
        outputs = outputs or driven[-1:] or network.links
    driver = max(network.speeds, key=lambda link: abs(network.speeds[link]))
    if not network.speeds[driver]:
        raise refused("", _("All the given speeds are zero, so nothing moves."))
    links = [
        Link(name, network.marks[name], f"{name}.", carrier, link.satellites, name in outputs)
        for (name, link), carrier in zip(
            inputs.links.items(), network.carriers.values(), strict=True
        )
    ]
    sized = len(network.modules) == len(network.wheels)
    meshes = list(_meshes(network, sized=sized))
    system = System(links=links, meshes=meshes, driver=driver, speeds=speeds, sized=sized)
    return cycle_of(system, remarks)


def _meshes(network: Network, *, sized: bool) -> Iterator[Mesh]:
    for pair in network.pairs:
        module = network.modules[pair.first] if sized else 1
        first, second = (Wheel(w.mark, w.link, w.teeth, module, w.internal) for w in pair.wheels)
        if not pair.sides:
            force = _force(network, pair) if sized and network.loads else None
            yield Mesh(first, second, pair.carrier, force=force)
            continue
        # A satellite is folded out, or else the smaller wheel.
        if first.link == pair.crossed or (not pair.crossed and first.teeth < second.teeth):
            first, second = second, first
        yield Mesh(first, second, pair.carrier, bevel=True)


def _force(network: Network, pair: Pair) -> float | None:
    """The tangential force on the first wheel, for one satellite.

    None where parallel meshes share the load.
    """
    links = network.inputs.links
    counts = (links[link].satellites for link in pair.links)
    radius = network.modules[pair.first] * pair.first.teeth / 2000
    with suppress(UndeterminedError):
        return float(pitch_points.joint_torque(network, pair)) / radius / max(counts)
    return None
