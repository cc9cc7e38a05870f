"""Assembly and neighbours, for every link of which there are several alike."""

import math
from collections.abc import Iterator

from mechnote.calculation import Expression, Operand, Quantity, Sheet, degrees
from mechnote.calculation.functions import atan, sin, sqrt
from mechnote.language import phrases
from mechnote.mechanisms.gear_network.network import Network
from mechnote.mechanisms.gear_network.steps.givens import Givens
from mechnote.mechanisms.gear_network.wheels import Pair, Wheel, groups
from mechnote.mechanisms.gearing.assembly import (
    Path,
    counted,
    is_whole,
    placed,
    with_other_counts,
    work_assembly,
)
from mechnote.mechanisms.gearing.conditions import MOST_SATELLITES
from mechnote.mechanisms.gearing.willis import FRAME
from mechnote.units import DEG, ONE

_ = phrases(__name__)

Route = list[tuple[Pair, Wheel]]
"""Meshes in a row, each with the wheel that it is entered by."""


def work_satellites(sheet: Sheet, network: Network, given: Givens) -> None:
    several = [
        link
        for link in network.links
        if network.carriers[link] != FRAME or link in given.satellites
        # Discs or mesh zones that lead to a shaft lie in planes of their own.
        if link not in (*network.speeds, *network.loads, *network.outputs)
    ]
    in_mesh = (
        pair.links
        for pair in network.pairs
        if all(link in several and network.carriers[link] == pair.carrier for link in pair.links)
    )
    sets = [links for links in groups(several, in_mesh) if given.satellites.keys() & links]
    if sets:
        sheet.subsection(_("Assembly and neighbours"))
    for links in sets:
        _work_set(sheet, network, given, links)


def tooth_span(pair: Pair, given: Givens) -> Expression:
    """Twice the centre distance of a spur mesh, in modules."""
    outer, inner = sorted(pair.wheels, key=lambda wheel: not wheel.internal)
    z = given.teeth
    return z[outer] - z[inner] if pair.internal else z[outer] + z[inner]


def _work_set(sheet: Sheet, network: Network, given: Givens, links: list[str]) -> None:
    """Check the conditions for one set of satellites.

    `links` are satellites that mesh with each other, so there are equally many of each.
    """
    counts = (given.satellites[link] for link in links if link in given.satellites)
    count: Quantity = max(counts, key=lambda count: count.value)
    carrier = network.carriers[links[0]]
    pairs = [p for p in network.pairs if p.carrier == carrier and {*p.links} & {*links}]
    entries = [(p, wheel) for p in pairs for wheel in p.wheels if wheel.link not in links]
    routes = [
        route
        for entry in entries
        for route in _routes([entry], pairs, links)
        if route[0][0].number < route[-1][0].number
    ]
    paths = [_path(route, given) for route in routes]
    rims = {pair.mate(central): pair for pair, central in reversed(entries)}
    rims = {rim: pair for rim, pair in reversed(rims.items()) if _has_known_orbit(pair, pairs)}

    def has_room(pair: Pair, rim: Wheel, number: int) -> bool:
        room, needed = map(counted, _room(pair, rim, given, number))
        return number == 1 or room > needed

    fitting = [
        number
        for number in range(1, MOST_SATELLITES + 1)
        if all(is_whole(path.quotient(number)) for path in paths)
        if all(has_room(pair, rim, number) for rim, pair in rims.items())
    ]
    for place, (route, path) in enumerate(zip(routes, paths, strict=True), start=1):
        start, end = route[0][1], route[-1][0].mate(route[-1][1])
        where = _("wheels {first} and {second}", first=start.mark, second=end.mark)
        sheet.say(
            _(
                "Central wheels {first} and {second} are joined through satellites {links}.",
                links=", ".join(network.marks[wheel.link] for _pair, wheel in route[1:]),
                first=start.mark,
                second=end.mark,
            )
        )
        prefix = f"{links[0]}." if place == 1 else f"{links[0]}.path{place}."
        work_assembly(sheet, prefix, where, path, count, fitting)
    for rim, pair in rims.items():
        sheet.say(
            _("Neighbouring bevel wheels {wheel} clear each other if their tip cones do:").format(
                wheel=rim.mark
            )
            if pair.sides
            else _("The tips of neighbouring wheels {wheel} must not touch:", wheel=rim.mark)
        )
        room, needed = _room(pair, rim, given, count)
        sheet.condition(
            f"mesh{pair.number}.neighbours",
            placed(_("Neighbour condition"), _("wheel {wheel}", wheel=rim.mark)),
            room,
            ">",
            needed,
            unit=DEG if pair.sides else ONE,
            remedy=with_other_counts(_("Neighbouring satellites would collide."), fitting),
        )
    if len(rims) < len({pair.mate(central) for pair, central in entries}):
        sheet.say(_("The axle of this satellite is inclined, so its neighbours are not checked."))


def _routes(route: Route, pairs: list[Pair], links: list[str]) -> Iterator[Route]:
    """Every way on through the satellites to a central wheel."""
    last, entered = route[-1]
    link = last.mate(entered).link
    if link not in links:
        yield route
    elif all(wheel.link != link for _pair, wheel in route):
        for pair in pairs:
            if pair is not last and link in pair.links:
                yield from _routes([*route, (pair, pair.wheel_on(link))], pairs, links)


def _path(route: Route, given: Givens) -> Path:
    z = given.teeth
    reached = [pair.mate(wheel) for pair, wheel in route]
    through = zip(reached, (wheel for _pair, wheel in route[1:]), strict=False)
    blocks = [(z[entered], z[left]) for entered, left in through if entered is not left]
    reverses = math.prod(pair.sign for pair, _wheel in route) < 0
    return Path(z[route[0][1]], z[reached[-1]], blocks, reverses)


def _has_known_orbit(pair: Pair, pairs: list[Pair]) -> bool:
    """Whether the satellite's distance from the axis is known.

    A bevel rim between unequal wheels has an inclined axle, at an angle that is not given.
    """
    if not pair.sides:
        return True
    return all(
        other.mate(wheel).teeth == pair.mate(wheel).teeth
        for other in pairs
        for wheel in {*pair.wheels} & {*other.wheels}
    )


def _room(pair: Pair, rim: Wheel, given: Givens, count: Operand) -> tuple[Expression, Expression]:
    """What a rim has and what it needs: a chord in modules, or for a bevel rim an angle."""
    own, central = given.teeth[rim], given.teeth[pair.mate(rim)]
    half_pitch = degrees(180) / count
    if pair.sides:
        return half_pitch, atan(own / central) + atan(2 / sqrt(own**2 + central**2))
    return tooth_span(pair, given) * sin(half_pitch), own + 2
