"""The comparison of the results with those of the second method."""

import math

from mechnote.calculation import Quantity, Sheet
from mechnote.calculation.expressions import exactly
from mechnote.language import phrases
from mechnote.mechanisms.gear_network.network import Network
from mechnote.mechanisms.gear_network.solver import pitch_points
from mechnote.mechanisms.gear_network.steps.torques import Torques
from mechnote.mechanisms.gear_network.wheels import Pair
from mechnote.mechanisms.gearing import willis

_ = phrases(__name__)


def describe_speed_check(sheet: Sheet) -> None:
    sheet.say(
        _(
            "The speeds are checked without reversing the motion. The velocity of each pitch point"
            " is written for both wheels, a satellite's as that of its centre plus that about its"
            " centre, and all these equations are solved together."
        )
    )


def verify_speeds(sheet: Sheet, network: Network, speeds: dict[str, Quantity]) -> None:
    describe_speed_check(sheet)
    for link, speed in pitch_points.speeds(network).items():
        if link not in network.speeds:
            sheet.verify(f"{link}.speed", _("Speed"), speeds[link], speed)


def verify_loads(
    sheet: Sheet,
    network: Network,
    torques: Torques,
    forces: dict[Pair, Quantity],
    input_power: Quantity | None,
) -> None:
    sheet.say(
        _(
            "What was found from equilibrium is checked by virtual work: for a mesh, the links of"
            " unknown torque are held and that mesh alone is let slip. What was found from work or"
            " power is checked by the equilibrium of all links under the tooth forces."
        )
    )
    system = network.links, list(network.meshes.values()), network.reacting, network.loads
    for link, torque in network.loads.items():
        if torques.external[link].formula:
            sheet.verify(f"{link}.torque", _("External torque"), torques.external[link], torque)
    for link, by_work in willis.reaction_torques(*system).items():
        found_by_work = link in torques.by_virtual_power
        reference = pitch_points.reaction_torque(network, link) if found_by_work else by_work
        sheet.verify(f"{link}.torque", _("External torque"), torques.external[link], reference)
    for pair in filter(torques.in_meshes.__contains__, network.pairs):
        per_tooth = willis.torque_per_tooth(*system, network.meshes[pair])
        if pair in forces:
            satellites = max(network.inputs.links[link].satellites for link in pair.links)
            force = abs(per_tooth) * 2000 / exactly(network.modules[pair.first]) / satellites
            sheet.verify(f"mesh{pair.number}.force", _("Tangential force"), forces[pair], force)
        else:
            sheet.verify(
                f"mesh{pair.number}.first_torque",
                _("Torque in a mesh"),
                torques.in_meshes[pair][pair.first],
                per_tooth * pair.first.teeth,
            )
        # The first wheel's torque vouches for the second's only if it was found from it.
        *_first_found, last_found = torques.in_meshes[pair]
        if last_found is pair.second:
            sheet.verify(
                f"mesh{pair.number}.second_torque",
                _("Torque in a mesh"),
                torques.in_meshes[pair][pair.second],
                -pair.sign * per_tooth * pair.second.teeth,
            )
    if input_power:
        sheet.say(_("The power that enters is compared with the power that leaves."))
        speeds = pitch_points.speeds(network)
        powers = (torque.value * speeds[link] for link, torque in torques.external.items())
        leaving = -sum(float(power) for power in powers if power < 0) * math.tau / 60
        sheet.verify("power_balance", _("Input power"), input_power, leaving)
