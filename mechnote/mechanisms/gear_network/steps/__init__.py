"""The calculation, in the order of the note."""

from mechnote.calculation import Quantity, Sheet, total
from mechnote.language import joined, phrases
from mechnote.mechanisms.gear_network.inputs import GearNetwork
from mechnote.mechanisms.gear_network.network import Network, network_of
from mechnote.mechanisms.gear_network.solver import pitch_points
from mechnote.mechanisms.gear_network.solver.freedom import checked_mobility
from mechnote.mechanisms.gear_network.solver.gearbox import gearbox_of
from mechnote.mechanisms.gear_network.solver.loading import loaded
from mechnote.mechanisms.gear_network.steps import gearbox, plate, power, structure, verification
from mechnote.mechanisms.gear_network.steps.conditions import work_conditions
from mechnote.mechanisms.gear_network.steps.givens import Givens, subscripted, take_givens
from mechnote.mechanisms.gear_network.steps.speeds import Speeds
from mechnote.mechanisms.gear_network.steps.torques import Torques
from mechnote.mechanisms.gear_network.wheels import Pair
from mechnote.mechanisms.gearing.power import in_handy_unit
from mechnote.refusal import refused
from mechnote.units import ONE, W

_ = phrases(__name__)


def work(inputs: GearNetwork) -> Sheet:
    network = network_of(inputs)
    return _work_gearbox(network) if network.elements or inputs.gears else _work_system(network)


def _work_gearbox(network: Network) -> Sheet:
    if not network.elements:
        raise refused("gears", _("Gears need clutches or brakes to engage. List those too."))
    box, sheet = gearbox_of(network), Sheet()
    given = take_givens(sheet, network)
    mobility = _work_equations(sheet, network, given, box.mobility)
    sheet.conclude(
        _("With nothing engaged, the box has the mobility {mobility}.", mobility=mobility)
    )
    gears = gearbox.work_gears(sheet, network, given, box)

    sheet.section(_("Verification"), "kinematics")
    verification.describe_speed_check(sheet)
    gearbox.verify_gears(sheet, box, gears)
    return sheet


def _work_equations(sheet: Sheet, network: Network, given: Givens, mobility: int) -> Quantity:
    """What a system and a gearbox begin with. Returns the mobility."""
    sheet.section(_("Structure and kinematics"), "structure")
    found = structure.work_structure(sheet, network, mobility)
    plate.show_diagram(sheet, network)
    work_conditions(sheet, network, given)
    sheet.turn_to("kinematics")
    Speeds(sheet, network, given).write_equations()
    return found


def _work_system(network: Network) -> Sheet:
    degrees_of_freedom = checked_mobility(network)
    network, sheet = loaded(network), Sheet()
    given = take_givens(sheet, network)
    mobility = _work_equations(sheet, network, given, degrees_of_freedom)
    sheet.subsection(_("Speeds of the links"))
    speeds = Speeds(sheet, network, given)
    speeds.solve()
    sheet.conclude(
        _(
            "The mechanism has the mobility {mobility}. At the given speeds its other links turn"
            " at {speeds}.",
            mobility=mobility,
            speeds=joined(
                (n for link, n in speeds.found.items() if link not in given.speeds), "; "
            ),
        )
    )
    _work_ratio(sheet, network, speeds.found)

    torques = Torques(sheet, network, given, speeds)
    forces, input_power = {}, None
    if network.loads:
        sheet.section(_("Torques and power"), "forces")
        torques.solve()
        reactions = [torques.external[link] for link in network.reacting]
        balanced = (
            _("The given load is balanced by the torques {torques}.")
            if reactions[1:]
            else _("The given load is balanced by the torque {torques}.")
        )
        sheet.conclude(balanced.format(torques=joined(reactions, "; ")))
        forces = torques.work_forces()
        _conclude_forces(sheet, forces)
        input_power = _work_power(sheet, network, given, speeds.found, torques)
    plate.show_system(sheet, speeds.found, torques.external)

    sheet.section(_("Verification"), "kinematics")
    verification.verify_speeds(sheet, network, speeds.found)
    if network.loads:
        sheet.turn_to("forces")
        verification.verify_loads(sheet, network, torques, forces, input_power)
    return sheet


def _work_ratio(sheet: Sheet, network: Network, speeds: dict[str, Quantity]) -> None:
    """Work out the ratio, if there is one. Only one driver and one turning load make a ratio."""
    drivers = [link for link, speed in network.speeds.items() if speed]
    driven = {link for link in (*network.loads, *network.outputs) if link not in network.speeds}
    if len(drivers) != 1 or len(driven) != 1:
        return
    driver, output = *drivers, *driven
    if speeds[output].value:
        marks = network.marks[driver], network.marks[output]
        title = _("Gear ratio from link {start} to link {end}", start=marks[0], end=marks[1])
        formula = speeds[driver] / speeds[output]
        ratio = sheet.step(subscripted("U", *marks), formula, ONE, title, name="ratio")
        sheet.conclude(_("The gear ratio is {ratio}.", ratio=ratio))
        checked = pitch_points.speeds(network)
        sheet.verify("ratio", _("Gear ratio"), ratio, checked[driver] / checked[output])


def _conclude_forces(sheet: Sheet, forces: dict[Pair, Quantity]) -> None:
    if forces:
        largest = max(forces.values(), key=lambda force: force.value)
        sheet.conclude(_("The largest of the tooth forces found is {force}.", force=largest))


def _work_power(
    sheet: Sheet, network: Network, given: Givens, speeds: dict[str, Quantity], torques: Torques
) -> Quantity | None:
    """Work out the flow of power, and return the power that enters, if any does."""
    if not any(torque.value * speeds[link].value for link, torque in torques.external.items()):
        sheet.conclude(_("The loaded links stand still, so no power is carried."))
        return None
    powers = power.work_power(sheet, network, given, speeds, torques)
    entering = {link: each for link, each in powers.items() if each.value > 0}
    sheet.say(_("The power that enters the mechanism is"))
    input_power = sheet.step(
        _("N_{input}"), total(entering.values()), W, _("Input power"), name="input_power_w"
    )
    sources = [network.marks[link] for link in entering]
    sinks = [network.marks[link] for link, each in powers.items() if each.value < 0]
    start = _("the driving links {links}") if sources[1:] else _("driving link {links}")
    end = _("the driven links {links}") if sinks[1:] else _("driven link {links}")
    sheet.conclude(
        _(
            "The mechanism carries the power {power} from {sources} to {sinks}.",
            power=in_handy_unit(input_power),
            sources=start.format(links=joined(sources)),
            sinks=end.format(links=joined(sinks)),
        )
    )
    circulating = power.work_circulation(sheet, network, speeds, torques)
    if circulating and circulating.value:
        sheet.conclude(
            _("The power {power} circulates inside it.", power=in_handy_unit(circulating))
        )
    elif circulating:
        sheet.conclude(_("No power circulates inside it."))
    rolling = power.work_rolling_power(sheet, network, speeds, torques).values()
    largest = max(rolling, key=lambda each: each.value, default=input_power)
    if largest.value > input_power.value * 1.001:
        finding = _(
            "The rolling power {power} exceeds the input power, so this mesh would lose more than"
            " it would on fixed axes."
        )
        sheet.conclude(finding.format(power=in_handy_unit(largest)))
    return input_power
