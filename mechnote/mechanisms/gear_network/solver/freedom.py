"""Whether the given speeds settle the motion: no fewer and no more than the mobility."""

from fractions import Fraction

from mechnote.language import joined, phrases
from mechnote.mechanisms.gear_network.network import Network
from mechnote.mechanisms.gearing import willis
from mechnote.refusal import refused

_ = phrases(__name__)


def mobility_of(network: Network) -> int:
    """The mobility. Refuses a system that cannot turn."""
    if locked := settled_by(network, []):
        reason = _(
            "The system is locked: its meshes contradict each other, so these links cannot turn:"
            " {links}. Remove a mesh or change the tooth counts."
        )
        raise refused("meshes", reason.format(links=joined(locked)))
    return willis.mobility(network.links, network.meshes.values())


def checked_mobility(network: Network) -> int:
    given, mobility = list(network.speeds), mobility_of(network)
    settled = settled_by(network, given)
    left_open = joined(link for link in network.links if link not in settled)
    if len(given) < mobility:
        reason = _(
            "Too few speeds are given: {count}, while the mobility is {mobility}. Give speed_rpm"
            " to more of these links (0 holds a link): {links}."
        )
        raise refused("links", reason.format(count=len(given), mobility=mobility, links=left_open))
    if len(given) > mobility or len(settled) < len(network.links):
        spare = next(
            link for place, link in enumerate(given) if link in settled_by(network, given[:place])
        )
        reason = (
            _(
                "Too many speeds are given: {count}, while the mobility is {mobility}. This one"
                " follows from the others."
            )
            if len(given) > mobility
            else _(
                "This speed follows from the others, while these links are left free: {links}."
                " Give one of them a speed instead."
            )
        )
        raise refused(
            f"links.{spare}.speed_rpm",
            reason.format(count=len(given), mobility=mobility, links=left_open),
        )
    return mobility


def settled_by(network: Network, given: list[str]) -> list[str]:
    """The links that stop when the `given` ones are held."""
    try:
        willis.speeds(
            network.links, list(network.meshes.values()), dict.fromkeys(given, Fraction(0))
        )
    except willis.UndeterminedError as error:
        return [link for link in network.links if link not in error.unknowns]
    return network.links
