"""Split a chain into its drivers and class II Assur groups."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import combinations

from mechnote.language import joined, phrases
from mechnote.mechanisms.linkages.solver.chain import FRAME, Group, Hinge, Joint, Link, Slide
from mechnote.refusal import refused

_ = phrases(__name__)


def split(links: Sequence[Link], slides: Sequence[Slide], drivers: Collection[int]) -> list[Group]:
    """The groups in the order of attachment, each on its first branch."""
    _check_mobility(links, slides, len(drivers))
    groups, rest = attach(links, slides, drivers)
    if rest:
        reason = _(
            "Links {links} do not split into groups of two links and three pairs with at"
            " least one hinge. The chain is not of class II with this driver, or one part of"
            " it is rigid while another is loose. Check the joints or try another driver.",
            links=joined(links[number].name for number in rest),
        )
        raise refused("links", reason)
    return groups


def attach(
    links: Sequence[Link], slides: Sequence[Slide], drivers: Collection[int]
) -> tuple[list[Group], list[int]]:
    """As many groups as can be attached to the drivers, and the links that are left over."""
    placed = [FRAME, *drivers]
    groups: list[Group] = []
    while True:
        rest = [number for number in range(len(links)) if number not in placed]
        found = (_group(links, slides, placed, *pair) for pair in combinations(rest, 2))
        group = next(filter(None, found), None)
        if group is None:
            return groups, rest
        groups.append(group)
        placed += group.links


def _check_mobility(links: Sequence[Link], slides: Sequence[Slide], drivers: int) -> None:
    holders = Counter(point for link in links for point in link.points)
    moving, pairs = len(links) - 1, len(slides) + sum(count - 1 for count in holders.values())
    mobility = 3 * moving - 2 * pairs
    if mobility == drivers:
        return
    if drivers > 1:
        reason = _("The mobility is 3·{links} − 2·{pairs} = {mobility}, but there are two drivers.")
        raise refused("second_driver", reason.format(links=moving, pairs=pairs, mobility=mobility))
    reason = (
        _("The mobility is 3·{links} − 2·{pairs} = {mobility}, so one driver leaves links loose.")
        if mobility > drivers
        else _(
            "The mobility is 3·{links} − 2·{pairs} = {mobility}, so the chain cannot move. If a"
            " link only repeats a constraint, leave it out."
        )
    )
    raise refused("links", reason.format(links=moving, pairs=pairs, mobility=mobility))


def _group(
    links: Sequence[Link], slides: Sequence[Slide], placed: list[int], one: int, other: int
) -> Group | None:
    held = [list(_joints(links, slides, placed, link, placed)) for link in (one, other)]
    between = [
        joint.pair
        for joint in _joints(links, slides, [one], other, placed)
        if joint.slides or not any(joint.pair.point in links[link].points for link in placed)
    ]
    if any(len(pairs) != 1 for pairs in held) or len(between) != 1:
        return None
    inner = between[0]
    block = inner.block if isinstance(inner, Slide) else None
    # The types are written with a hinge first, and RPR with its block first.
    first, second = sorted((held[0][0], held[1][0]), key=lambda j: (j.slides, j.link != block))
    group = Group(first, Joint(inner, first.link, second.link), second)
    return None if group.type == "PPP" else group


def _joints(
    links: Sequence[Link], slides: Sequence[Slide], bases: list[int], link: int, placed: list[int]
) -> Iterator[Joint]:
    for point in links[link].points:
        if holders := [base for base in bases if point in links[base].points]:
            # The third link on one pin makes a second pair there, which needs its own name.
            shared = sum(point in links[other].points for other in placed) > 1
            name = f"{point}.{links[link].name}" if shared else point
            yield Joint(Hinge(name, point), holders[0], link)
    for slide in slides:
        for base in bases:
            if {slide.block, slide.guide} == {base, link}:
                yield Joint(slide, base, link)
