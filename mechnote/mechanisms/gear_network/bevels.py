"""Bevel meshes: which side of its cone's apex each wheel lies on, which sets the mesh's sign.

Two wheels that both lie beyond the apex turn opposite ways, as an external spur pair does. Moving
either behind the apex changes the sign.
"""

from dataclasses import replace
from itertools import combinations

from mechnote.language import phrases
from mechnote.mechanisms.gear_network.inputs import GearNetwork
from mechnote.mechanisms.gear_network.wheels import Pair, Wheel, groups
from mechnote.mechanisms.gearing.willis import FRAME
from mechnote.refusal import refused

_ = phrases(__name__)


def with_bevels(inputs: GearNetwork, pairs: list[Pair], carriers: dict[str, str]) -> list[Pair]:
    """The same pairs, with their sides if they are bevel ones."""
    named = {*inputs.bevel, *inputs.bevel_sides}
    wheels = list(dict.fromkeys(wheel for pair in pairs for wheel in pair.wheels))
    meshing = groups(wheels, (pair.wheels for pair in pairs))
    cones = {wheel for group in meshing if named & {w.name for w in group} for wheel in group}
    bevel = [pair for pair in pairs if pair.first in cones]
    crossed = {pair: _satellite(pair, carriers) for pair in bevel}
    for link in filter(None, crossed.values()):
        _require_plain_satellite(inputs, link, [pair for pair in pairs if pair not in crossed])
    sides = _sides(inputs, crossed)
    return [
        replace(pair, sides=(sides[pair.first], sides[pair.second]), crossed=crossed[pair])
        if pair in crossed
        else pair
        for pair in pairs
    ]


def _satellite(pair: Pair, carriers: dict[str, str]) -> str | None:
    field = f"meshes.{pair.number}"
    if pair.internal:
        raise refused(field, _("A bevel wheel cannot also be listed as having internal teeth."))
    if pair.carrier == FRAME:
        return None
    satellite, *others = (link for link in pair.links if carriers[link] == pair.carrier)
    if others:
        raise refused(field, _("A bevel satellite can mesh only with central wheels."))
    return satellite


def _require_plain_satellite(inputs: GearNetwork, name: str, spur: list[Pair]) -> None:
    link = inputs.links[name]
    if any(name in pair.links for pair in spur):
        reason = _("This satellite has a bevel wheel, so list its other wheels as bevel too.")
        raise refused(f"links.{name}.wheels", reason)
    held = {*inputs.brakes.values(), *(end for ends in inputs.clutches.values() for end in ends)}
    held |= {other.carrier or FRAME for other in inputs.links.values()}
    if name in held or link.speed_rpm is not None or link.torque_nm or link.power_w or link.output:
        reason = _(
            "A bevel satellite only turns on its axle: it cannot be driven, loaded or held, or"
            " carry other links."
        )
        raise refused(f"links.{name}", reason)


def _sides(inputs: GearNetwork, crossed: dict[Pair, str | None]) -> dict[Wheel, int]:
    """The side of the apex on which each bevel wheel lies.

    Unless told otherwise, a pinion's first mate lies on the left and its second on the right. A
    lone pair on fixed axes so gets a positive ratio.
    """
    given = inputs.bevel_sides
    wheels = [wheel for pair in crossed for wheel in pair.wheels]
    sides = {w: -1 if given[w.name] == "left" else 1 for w in wheels if w.name in given}
    for rims in pinions(crossed):
        mates = [pair.mate(rim) for pair, rim in rims]
        unplaced = [mate for mate in mates if mate not in sides]
        if len(mates) > 2 and unplaced:
            reason = _(
                "More than two wheels mesh with link {link}, so say on which side wheel {wheel}"
                " lies: left or right."
            )
            raise refused(
                "bevel_sides", reason.format(link=rims[0][1].link, wheel=unplaced[0].name)
            )
        for mate in unplaced:
            sides[mate] = -next((sides[other] for other in mates if other in sides), 1)
        for pair, rim in rims:
            sides[rim] = 1 if crossed[pair] else sides.get(rim, 1)
        for (one, rim), (other, other_rim) in combinations(rims, 2):
            if rim is other_rim and sides[one.mate(rim)] == sides[other.mate(rim)]:
                reason = _("A bevel wheel can mesh with only one wheel on each side of it.")
                raise refused(f"meshes.{other.number}", reason)
    return sides


def pinions(crossed: dict[Pair, str | None]) -> list[list[tuple[Pair, Wheel]]]:
    """Bevel meshes by the wheel or satellite that stands across them, each with its wheel there."""
    satellites = dict.fromkeys(filter(None, crossed.values()))
    found = [[(p, p.wheel_on(link)) for p in crossed if crossed[p] == link] for link in satellites]
    left = [pair for pair in crossed if not crossed[pair]]
    while wheels := [wheel for pair in left for wheel in pair.wheels]:
        pinion = max(wheels, key=lambda wheel: (wheels.count(wheel), -wheel.teeth))
        found.append([(pair, pinion) for pair in left if pinion in pair.wheels])
        left = [pair for pair in left if pinion not in pair.wheels]
    return found


def spur_differentials(pairs: list[Pair], carriers: dict[str, str]) -> dict[str, list[Pair]]:
    """By satellite, the meshes that look like a bevel differential's but are typed as spur ones.

    There one rim, or two equal rims, mesh with two sun wheels.
    """
    with_suns: dict[tuple[str, int], list[Pair]] = {}
    for pair in pairs:
        rims = [wheel for wheel in pair.wheels if carriers[wheel.link] == pair.carrier]
        if len(rims) == 1 and not pair.internal and not pair.sides:
            with_suns.setdefault((rims[0].link, rims[0].teeth), []).append(pair)
    return {link: found for (link, _teeth), found in with_suns.items() if len(found) > 1}
