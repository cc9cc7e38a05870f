"""The loop that the driver closes with the first group, for which the textbook has formulas."""

from dataclasses import dataclass

from mechnote.calculation import ZERO, Expression
from mechnote.language import phrases
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.solver.chain import FRAME, Group, Slide
from mechnote.mechanisms.linkages.steps.algebra import Direction, absolute
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.symbols import point, segment

_ = phrases(__name__)


@dataclass(frozen=True)
class Loop:
    """A slider-crank (RRP), a four-bar (RRR) or a slotted link (RPR)."""

    group: Group
    crank: Expression
    base: Expression
    """The distance between the pivots, or that of the guide from the crank's pivot."""
    bearing: Direction
    """Of the other pivot from the crank's, or of the guide."""
    rod: Expression = ZERO
    rocker: Expression = ZERO
    follower: int = 0
    """The link that is held by the frame."""
    pivot: str = ""
    """The follower's, unless it slides."""


def first_loop(page: Page) -> Loop | None:
    chain, group = page.chain, page.chain.groups[0]
    driven, held = sorted((group.first, group.second), key=lambda joint: joint.base == FRAME)
    if (
        len(chain.drivers) > 1
        or chain.relief
        or chain.actuator
        or driven.slides
        or group.type == "RPP"
    ):
        return None
    if (driven.base, held.base) != (chain.lead.link, FRAME):
        return None
    pivot, pin, other = chain.lead.pivot, driven.pair.point, held.pair.point

    def length(link: int, start: str, end: str) -> Expression:
        return page.length(start, end, abs(chain.arm(link, start, end)))

    crank = length(chain.lead.link, pivot, pin)
    if isinstance(held.pair, Slide):
        offset, bearing = _guide(page, held.pair, group)
        return Loop(group, crank, offset, bearing, length(driven.link, pin, group.meeting))
    if other == pivot or (group.inner.slides and not _is_central(page, group)):
        return None
    title = _("Angle of {segment} to the $x$ axis", segment=segment(pivot, other))
    bearing = page.bend(f"θ_{{{pivot}{other}}}", chain.arm(FRAME, pivot, other), title)
    rod = rocker = ZERO
    if not group.inner.slides:
        rod = length(driven.link, pin, group.meeting)
        rocker = length(held.link, other, group.meeting)
    return Loop(group, crank, length(FRAME, pivot, other), bearing, rod, rocker, held.link, other)


def _guide(page: Page, slide: Slide, group: Group) -> tuple[Expression, Direction]:
    chain, link = page.chain, group.second.link
    origin, way, _twist = chain.track(slide, link, chain.links[link].points[group.meeting])
    offset = abs(((origin - chain.links[FRAME].points[chain.lead.pivot]) / way).imag)
    title = _("Distance of the guide from {point}", point=point(chain.lead.pivot))
    symbol = f"β_{{{symbols.between(FRAME, link)}}}"
    bearing = page.bend(symbol, way, _("Angle of the guide"))
    return absolute(page.dimension("e", offset, title)), bearing


def _is_central(page: Page, group: Group) -> bool:
    """Whether the slot passes through both hinges of the group."""
    chain, (first, inner, second) = page.chain, group.joints
    assert isinstance(inner.pair, Slide)
    pin = chain.links[first.link].points[group.meeting]
    start, way, _twist = chain.track(inner.pair, first.link, pin)
    centre = chain.links[second.link].points[second.pair.point]
    return abs(((start - centre) / way).imag) < 1e-9 * chain.size
