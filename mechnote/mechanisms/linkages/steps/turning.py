"""The conditions on the whole travel: a full turn of the driver, and the transmission angle."""

import math
from typing import NamedTuple

from mechnote.calculation import ZERO, Expression, Quantity, degrees
from mechnote.calculation.checks import Relation
from mechnote.calculation.functions import acos, magnitude
from mechnote.calculation.sources import Source, cite
from mechnote.language import Text, joined, phrases, verbatim
from mechnote.mechanisms.linkages.solver.chain import Group
from mechnote.mechanisms.linkages.solver.cycle import least_margins, transmission_sines
from mechnote.mechanisms.linkages.steps.algebra import value
from mechnote.mechanisms.linkages.steps.loop import Loop
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.symbols import numbers, point, segment
from mechnote.units import DEG, MM, Amount, Unit

_ = phrases(__name__)

LEAST_TRANSMISSION_DEG = 40

# By the place of the shortest link in the loop: driver, coupler, follower, frame.
_TYPES = (
    _("The shortest link is the driver, so it is a crank."),
    _("The shortest link is the connecting rod, so both links at the frame are rockers."),
    _("The shortest link is the driven one, so it could be a crank, but the driver is a rocker."),
    _("The shortest link is the frame, so both links at it are cranks."),
)


def work_full_turn(page: Page, loop: Loop | None) -> None:
    """Check that the crank turns fully: by the first loop's lengths, or by the angle turned."""
    sheet, limits = page.sheet, page.cycle.limits
    sums = _work_grashof(page, loop) if loop and loop.group.type == "RRR" else None
    if not limits and loop is None and (sines := least_margins(page.cycle)):
        tightest = _tightest(page, min(sines, key=sines.__getitem__))
        words = _("The driver turns fully if the links can bridge {span} even at its extreme:")
        sheet.say(words.format(span=tightest.words))
        _full_turn(page, tightest.span, *tightest.limit)
    elif limits or loop is None:
        # A singular position once in a turn still stops the driver, however near 360° it gets.
        swing = min(math.degrees(limits[1] - limits[0]), 359.9) if limits else 360
        turn = sheet.measured("Δφ_{max}", swing, DEG, _("Angle through which the driver can turn"))
        _full_turn(page, turn, "≥", degrees(360), DEG)
    elif sums:
        _full_turn(page, sums[0], "≤", sums[1])
    elif loop.group.type == "RRP":
        sheet.say(_("The crank turns fully if the rod reaches the guide in every position:"))
        _full_turn(page, loop.crank + loop.base, "≤", loop.rod)
    elif value(loop.crank) < value(loop.base):
        sheet.say(_("The crank is shorter than the frame, so it turns and the slotted link rocks:"))
        _full_turn(page, loop.crank, "<", loop.base)
    else:
        sheet.say(_("The crank is not shorter than the frame, so the slotted link rotates too:"))
        _full_turn(page, loop.crank, "≥", loop.base)


def _full_turn(
    page: Page, left: Expression, relation: Relation, right: Expression, unit: Unit = MM
) -> None:
    remedy = _("The driver can only rock, so the cycle is studied over its working range.")
    # No lengths keep the guides of a PRP group from becoming parallel.
    if all(group.type != "PRP" for group in page.chain.groups):
        advice = _(
            "For continuous rotation, change the lengths of the links: a shorter driver usually"
            " helps."
        )
        remedy = joined([remedy, advice], " ")
    title = _("Full turn of the driver")
    page.sheet.condition(
        "full_turn", title, left, relation, right, unit=unit, severity="warning", remedy=remedy
    )


def _work_grashof(page: Page, loop: Loop) -> tuple[Quantity, Quantity]:
    sheet, lengths = page.sheet, [loop.crank, loop.rod, loop.rocker, loop.base]
    shortest, second, third, longest = sorted(lengths, key=value)
    sheet.say(_("Grashof's rule sets the sum of the shortest and longest links against the rest:"))
    outer, inner = sheet.step("Σ_1", shortest + longest, MM), sheet.step("Σ_2", second + third, MM)
    if math.isclose(outer.value, inner.value):
        sheet.say(_("The sums are equal, so there are positions with all four hinges in line."))
    elif outer.value > inner.value:
        sheet.say(
            _("Here $Σ_1$ > $Σ_2$, so the rule fails, and both links at the frame are rockers.")
        )
    else:
        words = _("Here $Σ_1$ < $Σ_2$, so the rule holds. {type}")
        sheet.say(words.format(type=_TYPES[lengths.index(shortest)]))
    return outer, inner


def work_transmission(page: Page, loop: Loop | None) -> None:
    """The least angle of the whole travel, which is zero where a rocking driver locks."""
    sheet = page.sheet
    sines = least_margins(page.cycle)
    if not sines:
        return
    group = min(sines, key=sines.__getitem__)
    least = round(math.degrees(math.asin(min(sines[group], 1))), 5)
    allowed = verbatim(
        "[$γ$]\xa0=\xa0{angle}{source}",
        angle=Amount(LEAST_TRANSMISSION_DEG, DEG),
        source=cite(Source.BALLI),
    )
    sheet.say(
        _(
            "The transmission angle is 90° less the pressure angle, which lies between the push on"
            " a hinge and the velocity of that hinge. It must be at least the allowed {least}.",
            least=allowed,
        )
        if page.chain.actuator
        else _(
            "The transmission angle is 90° less the angle between a connecting rod and the"
            " velocity of the hinge that it drives. It must be at least the allowed {least}.",
            least=allowed,
        )
    )
    title, name = _("Least transmission angle over the travel"), "least_transmission_angle_deg"
    if loop and loop.group is group and page.cycle.closed and least:
        words, formula = _least_angle(loop)
        sheet.say(words)
        angle = page.result("γ_{min}", formula, DEG, title, name)
    elif least and not page.chain.actuator and not page.cycle.limits:
        tightest = _tightest(page, group)
        words = _(
            "In the given position it is {here}. It is least in group {links}, when {span} reaches"
            " its extreme value {extreme}:"
        )
        sheet.say(
            words.format(
                here=_angle_here(page),
                links=numbers(group),
                span=tightest.words,
                extreme=tightest.span,
            )
        )
        angle = page.result("γ_{min}", acos(tightest.cosine), DEG, title, name)
    else:
        angle = sheet.measured("γ_{min}", least, DEG, title, name=name)
        _state_least(page, group, angle)
    sheet.condition(
        "transmission_angle",
        _("Sufficient transmission angle"),
        angle,
        "≥",
        degrees(LEAST_TRANSMISSION_DEG),
        unit=DEG,
        severity="warning",
        remedy=_(
            "The reactions are large there, and friction may jam the mechanism. Shorten the stroke"
            " or move the pivots."
        )
        if page.chain.actuator
        else _(
            "The reactions are large there, and friction may jam the mechanism. Shorten the driver"
            " or change the length of the connecting rod."
        ),
    )


def _least_angle(loop: Loop) -> tuple[Text, Expression]:
    crank, rod, base, rocker = loop.crank, loop.rod, loop.base, loop.rocker
    if rocker is ZERO:
        words = _("It is least when the crank is square to the guide:")
        return words, acos((crank + base) / rod)
    excess = max(
        (rod**2 + rocker**2 - diagonal**2 for diagonal in (base - crank, base + crank)),
        key=lambda term: abs(value(term)),
    )
    excess = magnitude(excess) if value(excess) < 0 else excess
    words = _("It is least when the crank lies along the line of the pivots:")
    return words, acos(excess / (2 * rod * rocker))


class _Tightest(NamedTuple):
    """A group of two rods, or of a rod and a slider, where it comes nearest to locking."""

    words: Text
    span: Quantity
    """What its rods must bridge there."""
    limit: tuple[Relation, Expression]
    cosine: Expression
    """Of its transmission angle."""


def _tightest(page: Page, group: Group) -> _Tightest:
    closure, hinge = page.cycle.analogues.closures[group], group.meeting
    at, ends = closure.margin.argmin(), [leg.pair.point for leg in group.legs]
    rods = [
        page.length(end, hinge, abs(page.chain.arm(leg.link, end, hinge)))
        for leg, end in zip(group.legs, ends, strict=True)
        if not leg.slides
    ]
    if len(rods) == 1:
        across = ((closure.meeting - closure.starts[0]) / closure.directions[1]).imag[at]
        span = page.sheet.measured("d_{max}", min(abs(across), value(rods[0])), MM)
        words = _("the distance of {point} from the guide", point=point(ends[0]))
        return _Tightest(words, span, ("≤", rods[0]), span / rods[0])
    short, long = sorted(rods, key=value)
    distance = abs(closure.starts[1] - closure.starts[0])[at]
    far = distance**2 > value(short**2 + long**2)
    span = page.sheet.measured("d_{max}" if far else "d_{min}", distance, MM)
    excess = span**2 - short**2 - long**2 if far else short**2 + long**2 - span**2
    words = _("the distance {segment}", segment=segment(*ends))
    limit: tuple[Relation, Expression] = ("≤", long + short) if far else ("≥", long - short)
    return _Tightest(words, span, limit, excess / (2 * short * long))


def _angle_here(page: Page) -> Quantity:
    sine = min(each.item() for each in transmission_sines(page.here).values())
    title = _("Least transmission angle in the given position")
    angle = math.degrees(math.asin(min(sine, 1)))
    return page.sheet.measured("γ", angle, DEG, title, name="transmission_angle_deg")


def _state_least(page: Page, group: Group, angle: Quantity) -> None:
    words = _(
        "In the given position it is {here}. A search over the whole travel finds its least value,"
        " {least}, in group {links}."
    )
    page.sheet.say(words.format(here=_angle_here(page), least=angle, links=numbers(group)))
