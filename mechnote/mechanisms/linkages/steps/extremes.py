"""The extreme positions, stroke and time ratio: by formulas where the first loop fixes them."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from mechnote.calculation import ZERO, Expression, Quantity, degrees, signed
from mechnote.calculation.functions import acos, asin, sin, sqrt
from mechnote.language import joined, phrases, uncapitalised, verbatim
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.solver.chain import Slide
from mechnote.mechanisms.linkages.solver.cycle import Extreme
from mechnote.mechanisms.linkages.steps.algebra import Direction, value
from mechnote.mechanisms.linkages.steps.loop import Loop
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.titles import described
from mechnote.units import DEG, MM, ONE, Unit

_ = phrases(__name__)

_TITLES = {"H": _("Stroke"), "ψ": _("Angle of swing"), "K": _("Time ratio")}
_NAMES = {"H": "stroke_mm", "ψ": "swing_deg", "K": "time_ratio"}


class Stroke(NamedTuple):
    """The working stroke: its size, and the driver's angle at its start and turn during it."""

    size: Quantity
    start: Quantity
    turn: Quantity


def work_stroke(page: Page, loop: Loop | None) -> Stroke | None:
    """Gives the working stroke of a closed cycle."""
    sheet, cycle, output = page.sheet, page.cycle, page.chain.output
    if not cycle.working_stroke:
        _work_half_turns(page, loop)
        return None
    symbol = symbols.coordinate(output)
    meaning = uncapitalised(described(output))
    named = verbatim("${symbol}$ ({meaning})", symbol=symbol, meaning=meaning)
    sheet.say(_("The output coordinate is {symbol}.", symbol=named))
    regular = cycle.closed and not page.chain.change_points
    angles = _work_dead_angles(page, loop) if loop and regular else None
    size = _work_size(page, loop) if loop and angles else None
    if angles is None or size is None:
        found, size = _read_extremes(page)
        angles = angles or found
    words = _("The stroke is {stroke}.")
    if isinstance(output, int):
        words = _("The output swings through {stroke}.")
    finding = words.format(stroke=size)
    if not cycle.closed:
        sheet.conclude(finding)
        return None
    start, end = angles
    way = Direction((end, -start) if page.chain.sense > 0 else (start, -end))
    title = _("Turn of the driver during the working stroke")
    turn = sheet.step(_("φ_{work}"), way.angle, DEG, title, spare_digits=_spare(page))
    rest = degrees(360) - turn
    share = max(cycle.working_turn, math.tau - cycle.working_turn) / math.tau
    formula = turn / rest if turn.value >= 180 else rest / turn
    ratio = _achieved(page, "K", formula, ONE, share / (1 - share))
    sheet.conclude(joined([finding, _("The time ratio is {ratio}.", ratio=ratio)], " "))
    return Stroke(size, start, turn)


def _spare(page: Page) -> int:
    """With angles in tenths of a degree, a time ratio that was asked as 1.6 comes back as 1.601."""
    return int("K" in page.givens)


def _work_half_turns(page: Page, loop: Loop | None) -> None:
    """A rotating slotted link has no extremes, but its two half turns take unequal times."""
    if not (loop and loop.group.inner.slides and page.cycle.closed):
        return
    if page.chain.output != loop.follower or value(loop.base) >= value(loop.crank):
        return
    page.sheet.say(
        _(
            "The slotted link rotates, and so has no extreme positions. Its two half turns from"
            " the perpendicular to the line of the pivots take unequal turns of the crank:"
        )
    )
    quick = page.sheet.step(
        _("φ_{quick}"), 2 * acos(loop.base / loop.crank), DEG, spare_digits=_spare(page)
    )
    ratio = _achieved(page, "K", (degrees(360) - quick) / quick, ONE)
    page.sheet.conclude(_("The time ratio is {ratio}.", ratio=ratio))


def _read_extremes(page: Page) -> tuple[Sequence[Quantity], Quantity]:
    """From the solver: the driver's angles at the start and end of the stroke, and its size."""
    sheet, cycle, output = page.sheet, page.cycle, page.chain.output
    assert cycle.extremes
    assert cycle.working_stroke
    unit, factor = (DEG, 180 / math.pi) if isinstance(output, int) else (MM, 1)
    symbol, link = symbols.coordinate(output), page.chain.lead.link

    def extreme(mark: str, place: Extreme) -> tuple[Quantity, Quantity]:
        return (
            sheet.measured(f"{symbol}^{{{mark}}}", round(place.value * factor, 10), unit),
            sheet.measured(
                f"φ_{{{link}}}^{{({mark})}}",
                cycle.driver_deg(place.turn),
                DEG,
                spare_digits=_spare(page),
            ),
        )

    (low, at_low), (high, at_high) = map(extreme, ("min", "max"), cycle.extremes)
    words = (
        _("It runs from {low} to {high}.")
        if output == link
        else _(
            "It stops and turns back where its velocity analogue is zero. Solved numerically, this"
            " equation gives the extreme values {low} at {at_low} and {high} at {at_high}."
        )
        if cycle.closed
        else _(
            "Over the whole travel of the driver, its extreme values are {low} at {at_low} and"
            " {high} at {at_high}."
        )
    )
    sheet.say(words.format(low=low, at_low=at_low, high=high, at_high=at_high))
    size = _achieved(page, "ψ" if unit is DEG else "H", high - low, unit)
    rises = cycle.working_stroke[0] is cycle.extremes[0]
    return (at_low, at_high) if rises else (at_high, at_low), size


def _work_dead_angles(page: Page, loop: Loop) -> Sequence[Quantity] | None:
    """The driver's angles in the extreme positions, if these are the first loop's."""
    cycle, sheet = page.cycle, page.sheet
    assert cycle.working_stroke
    try:
        candidates = [(angle, value(angle)) for angle in _dead_angles(loop)]
    except ArithmeticError:
        return None
    formulas = []
    for extreme in cycle.working_stroke:
        true = cycle.driver_deg(extreme.turn)
        fits = (angle for angle, size in candidates if abs((size - true + 180) % 360 - 180) < 1e-6)
        if (formula := next(fits, None)) is None:
            return None
        formulas.append(formula)
    if not loop.group.inner.slides:
        where = _("In the extreme positions the crank and the connecting rod lie in line.")
    elif value(loop.crank) < value(loop.base):
        where = _("In the extreme positions the slotted link is square to the crank.")
    else:
        where = _("In the extreme positions the slotted link is square to the line of the pivots.")
    lead_in = _("At the start and at the end of the working stroke, the driver's angles are")
    sheet.say(joined([where, lead_in], " "))
    marks = _("φ_{start}"), _("φ_{end}")
    return [
        sheet.step(m, formula, DEG, spare_digits=_spare(page))
        for m, formula in zip(marks, formulas, strict=True)
    ]


def _dead_angles(loop: Loop) -> Iterator[Expression]:
    """Every angle of the crank at which the loop could be in a dead position."""
    crank, rod, base = loop.crank, loop.rod, loop.base
    if loop.group.type == "RPR":
        short, long = sorted((crank, base), key=value)
        leans = [acos(short / long)]
    elif loop.group.type == "RRP":
        leans = [ZERO] if base is ZERO else [asin(base / d) for d in (rod - crank, rod + crank)]
    else:
        reaches = rod - crank, rod + crank
        leans = [acos((d**2 + base**2 - loop.rocker**2) / (2 * d * base)) for d in reaches]
    for lean, sign, quarters in product(leans, (1, -1), (0, 2)):
        terms = () if lean is ZERO else (signed(sign, lean),)
        yield (loop.bearing + Direction(terms, quarters)).angle


def _work_size(page: Page, loop: Loop) -> Quantity | None:
    """The stroke or swing by a formula, if the output repeats the first loop's."""
    chain, crank, rod, base = page.chain, loop.crank, loop.rod, loop.base
    assert page.cycle.extremes
    true = page.cycle.extremes[1].value - page.cycle.extremes[0].value
    if loop.group.type == "RRP":
        if chain.output != loop.group.second.pair:
            return None
        far, near = (sqrt(reach**2 - base**2) for reach in (rod + crank, rod - crank))
        return _achieved(page, "H", 2 * crank if base is ZERO else far - near, MM, true)
    swing = _swing(loop)
    if swing and chain.output == loop.follower:
        return _achieved(page, "ψ", swing, DEG, math.degrees(true))
    if not isinstance(chain.output, Slide):
        return None
    for name in chain.links[loop.follower].corners:
        arm = abs(chain.arm(loop.follower, loop.pivot, name))
        if math.isclose(2 * arm * (value(sin(swing / 2)) if swing else 1), true, rel_tol=1e-9):
            chord = 2 * page.length(loop.pivot, name, arm)
            if swing:
                title = _("Swing of link {link}", link=loop.follower)
                chord *= sin(page.sheet.step("ψ", swing, DEG, title) / 2)
            return _achieved(page, "H", chord, MM, true)
    return None


def _swing(loop: Loop) -> Expression | None:
    """Of the follower, unless it rotates."""
    crank, rod, base, rocker = loop.crank, loop.rod, loop.base, loop.rocker
    if value(crank) > value(base):
        return None
    if loop.group.inner.slides:
        return 2 * asin(crank / base)
    far, near = (
        acos((rocker**2 + base**2 - reach**2) / (2 * rocker * base))
        for reach in (rod + crank, rod - crank)
    )
    return far - near


def _achieved(
    page: Page, symbol: str, formula: Expression, unit: Unit, true: float | None = None
) -> Quantity:
    """A result of the travel. If the task asked for it, the solver's `true` value checks that."""
    sheet, title, name = page.sheet, _TITLES[symbol], _NAMES[symbol]
    asked = page.givens.get(symbol)
    if not isinstance(asked, Quantity):
        found = page.givens[symbol] = sheet.step(symbol, formula, unit, title, name=name)
        return found
    step = sheet.step(symbol, formula, unit, title, name=None if asked.name else name)
    check = _("{quantity}, against that of the synthesised mechanism", quantity=title)
    sheet.verify(f"synthesis.{name}", check, asked, step if true is None else true)
    return step
