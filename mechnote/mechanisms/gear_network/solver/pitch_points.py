"""The system by the velocities of its pitch points and the forces at them, solved at once.

Radii are taken equal to tooth counts. No motion is reversed and no ratio is formed.
"""

from collections import defaultdict
from fractions import Fraction

from mechnote.mechanisms.gear_network.network import Element, Network
from mechnote.mechanisms.gear_network.wheels import Pair
from mechnote.mechanisms.gearing.willis import FRAME, Equation, solve_exactly


def speeds(network: Network) -> dict[str, Fraction]:
    equations: list[Equation] = [({FRAME: Fraction(1)}, Fraction(0))]
    equations += (({link: Fraction(1)}, speed) for link, speed in network.speeds.items())
    equations += ((_arms(joint), Fraction(0)) for joint in network.meshes)
    return solve_exactly(network.links, equations)


def reaction_torque(network: Network, link: str) -> Fraction:
    return solve_exactly([link], _equilibrium(network))[link]


def joint_torque(network: Network, joint: Pair | Element) -> Fraction:
    """The torque of a mesh, a clutch or a brake on the first link.

    Raises `UndeterminedError` where parallel meshes share a load.
    """
    force = _force(joint)
    link = joint.first.link if isinstance(joint, Pair) else joint.first
    return solve_exactly([force], _equilibrium(network))[force] * _arms(joint)[link]


def _equilibrium(network: Network) -> list[Equation]:
    """The equations of the moments on each link.

    The unknowns are the tooth forces and the reaction torques.
    """
    arms: dict[str, dict[str, Fraction]] = defaultdict(dict)
    for link in network.reacting:
        arms[link][link] = Fraction(1)
    for joint in network.meshes:
        for link, arm in _arms(joint).items():
            arms[link][_force(joint)] = arm
    return [(arms[link], -network.loads.get(link, Fraction(0))) for link in network.links]


def _arms(joint: Pair | Element) -> dict[str, Fraction]:
    """The arms from each link's axis to the point of contact, negated for those that move the
    second side.

    Weighted by the speeds they sum to the slip, and times the force they are its moments.
    """
    if isinstance(joint, Element):
        return {joint.first: Fraction(1), joint.second: Fraction(-1)}
    if joint.sides:
        return _bevel_arms(joint, *joint.sides)
    first, second = Fraction(joint.first.teeth), Fraction(joint.second.teeth)
    # The second wheel's centre rides on the carrier, and the wheel turns about that centre.
    centre = first - second if joint.internal else first + second
    return {joint.first.link: first, joint.carrier: -centre, joint.second.link: centre - first}


def _bevel_arms(pair: Pair, first_side: int, second_side: int) -> dict[str, Fraction]:
    """The arms of a bevel mesh, with the apex at the origin, the first wheel's axis along x and the
    second's along y.

    Turning about x moves the point (x, y) out of the plane at y, and turning about y at −x.
    """
    x, y = Fraction(first_side * pair.second.teeth), Fraction(second_side * pair.first.teeth)
    arms = {pair.first.link: y, pair.second.link: x}
    if pair.crossed:
        # The carrier takes the satellite round the central wheel's axis.
        arms[pair.carrier] = -y if pair.crossed == pair.second.link else -x
    return arms


def _force(joint: Pair | Element) -> str:
    # No link's name has a space in it.
    return f"force {joint.number}" if isinstance(joint, Pair) else f"element {joint.name}"
