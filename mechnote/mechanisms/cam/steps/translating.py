"""The formulas of a translating follower with a roller or a knife edge."""

import math
from functools import partial

from mechnote.calculation import Expression, Name, Quantity, Sheet, signed, total
from mechnote.calculation.expressions import expression
from mechnote.calculation.functions import atan, cos, magnitude, sin, sqrt, tan
from mechnote.language import Text, phrases
from mechnote.mechanisms.cam.inputs.followers import Slider
from mechnote.mechanisms.cam.solver import region, sizing
from mechnote.mechanisms.cam.solver.motion import Position
from mechnote.mechanisms.cam.solver.profile import Layout
from mechnote.mechanisms.cam.steps import radius
from mechnote.mechanisms.cam.steps.pressure import Limits, Normal, Sized, enlarge_to, take_limits
from mechnote.mechanisms.cam.steps.schedule import Schedule, State
from mechnote.refusal import refused
from mechnote.units import MM, Amount

_ = phrases(__name__)


def size_translating(sheet: Sheet, schedule: Schedule, follower: Slider) -> Sized:
    motion, best = schedule.motion, follower.best_offset
    offset = sheet.take(follower, "offset_mm", name="offset_mm") if follower.offset_mm else None
    limits = take_limits(sheet, follower)
    _state_bound(sheet, Name("e") if best else offset)
    if best:
        offset, state = _work_best_offset(sheet, schedule, follower, limits)
        follower = follower.model_copy(update={"offset_mm": float(offset.value)})
        choice = _("It is put at the point of this region that is nearest to $B_0$.")
    else:
        decisive = sizing.decisive_for_slider(follower, motion.turn)
        state = schedule.work(sheet, _lead(decisive), decisive, "a")
        choice = (
            _("It is put as near to $B_0$ as the given offset allows.")
            if offset
            else _("It is put on the follower's line, as near to $B_0$ as it can be.")
        )
    slope = tan(limits[state.position.phase])
    least_height = sheet.step(
        "s_{0min}", magnitude(_across(state.velocity, offset)) / slope - state.s, MM
    )
    sheet.say(_("The least base radius is then"))
    least = radius.work_least(sheet, sqrt(least_height**2 + offset**2) if offset else least_height)
    smallest = Layout(follower, math.hypot(least_height.value, follower.offset_mm))
    if best and offset:
        reference, noise = region.best_offset(smallest, motion.turn), 1e-4 * smallest.base_radius
        sheet.verify("best_offset", _("Offset of the follower"), offset, reference, noise=noise)
    radius.confirm_least(sheet, least, smallest, motion, choice)

    base = height = radius.adopt(sheet, motion.cam, least)
    if offset:
        if base.value <= abs(follower.offset_mm) * (1 + 1e-9):
            reason = _("The follower's line misses the base circle. Take a radius over {limit}.")
            limit = Amount(abs(follower.offset_mm), MM)
            raise refused("base_radius_mm", reason.format(limit=limit))
        sheet.say(_("With this radius $B$ starts at the height"))
        height = sheet.step("s_0", sqrt(base**2 - offset**2), MM)
    layout = Layout(follower, float(base.value))
    return Sized(layout, limits, base, enlarge_to(least), partial(_work_normal, offset, height))


def _state_bound(sheet: Sheet, offset: Expression | None) -> None:
    s, height, velocity, allowed = Name("s"), Name("s_0"), Name("s′"), Name("[θ]")
    sheet.say(
        _(
            "The pressure angle $θ$ lies between the normal to the profile and the velocity of $B$."
            " If $B$ starts at the height $s_0$ above the cam's axis,"
        )
    )
    across = _across(velocity, offset)
    sheet.equation(Name("θ"), atan(Name("p") / Name("q")), atan(across / (height + s)))
    sheet.say(_("So to keep the allowed angle $[θ]$, each position needs a height of at least"))
    sheet.equation(height, magnitude(across) / tan(allowed) - s)
    sheet.say(
        _(
            "This is greatest either at an end of a piece of the law, or where its derivative by"
            " $φ$ is zero, that is, where"
        )
    )
    sheet.equation(magnitude(Name("s″")), magnitude(velocity) * tan(allowed))


def _lead(decisive: Position) -> Text:
    if decisive.at_break:
        return _("Of these positions, the end of a piece at {angle} needs the most:")
    return _("Of these positions, the root {angle} needs the most:")


def _work_best_offset(
    sheet: Sheet, schedule: Schedule, follower: Slider, limits: Limits
) -> tuple[Quantity, State]:
    """Work out the best offset, and a position in which the smallest cam is at its limit."""
    leads = {
        1: _("Where $s′$ > $e$, an offset lowers the height. The position {angle} decides here:"),
        -1: _("Where $s′$ ≤ $e$, an offset raises the height. The position {angle} decides here:"),
    }
    bounds = []
    for side, at in sizing.decisive_for_offset(follower, schedule.motion.turn).items():
        state = schedule.work(sheet, leads[side], at, "a" if side > 0 else "b")
        limit = limits[at.phase]
        height = sheet.step(
            f"H{state.index}", signed(side, state.velocity) / tan(limit) - state.s, MM
        )
        bounds.append((side, state, limit, height))
    side, state, limit, height = bounds[0]
    if len(bounds) == 2:
        _side, _state, other_limit, other_height = bounds[1]
        sheet.say(
            _(
                "$H_a$ and $H_b$ are the heights needed with no offset. The cam is smallest at the"
                " offset with which both positions need the same height:"
            )
        )
        formula = (height - other_height) / (1 / tan(limit) + 1 / tan(other_limit))
    else:
        sheet.say(
            _(
                "{height} is the height needed with no offset. The cam is smallest when its base"
                " radius is square to this position's limiting line:",
                height=height.label,
            )
        )
        formula = signed(side, height * sin(limit) * cos(limit))
    offset = sheet.step("e", formula, MM, _("Offset of the follower"), name="offset_mm", quiet=True)
    sheet.conclude(_("The cam is smallest with the offset {offset}.", offset=offset))
    return offset, state


def _across(velocity: Expression, offset: Expression | None) -> Expression:
    return velocity - offset if offset else velocity


def _work_normal(e: Quantity | None, height: Quantity, sheet: Sheet, state: State) -> Normal:
    p = sheet.step(f"p{state.index}", state.velocity - e, MM) if e else state.velocity
    q = sheet.step(f"q{state.index}", height + state.s, MM)

    def contact(theta: Quantity, roller: Quantity | None) -> tuple[Expression, Expression]:
        if roller is None:
            return e or expression(0), q
        return total(filter(None, [e, roller * sin(theta)])), q - roller * cos(theta)

    return Normal(p, q, state.velocity * p if e else p**2, contact)
