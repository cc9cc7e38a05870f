"""The formulas of a translating roller follower."""

import math
from dataclasses import dataclass

from mechnote.calculation import Expression, Name, Quantity, Sheet
from mechnote.calculation.functions import atan, cos, magnitude, sin, sqrt, tan
from mechnote.language import phrases
from mechnote.mechanisms.cam.figures import sizing as figures
from mechnote.mechanisms.cam.inputs import Roller
from mechnote.mechanisms.cam.solver import sizing
from mechnote.mechanisms.cam.solver.profile import Layout
from mechnote.mechanisms.cam.steps import radius
from mechnote.mechanisms.cam.steps.motion import Schedule, State, tagged
from mechnote.mechanisms.cam.steps.pressure import Limits, Normal, take_limits
from mechnote.refusal import refused
from mechnote.units import MM, Amount

_ = phrases(__name__)


@dataclass(frozen=True)
class Translating:
    layout: Layout
    limits: Limits
    least: Quantity
    base_radius: Quantity
    offset: Quantity | None
    height: Quantity
    """Of the roller's centre above the cam's axis at the start of the rise."""

    def work_normal(self, sheet: Sheet, state: State, tag: str) -> Normal:
        e, p = self.offset, state.velocity
        if e:
            p = sheet.step(tagged("p", tag), state.velocity - e, MM)
        q = sheet.step(tagged("q", tag), self.height + state.s, MM)

        def contact(theta: Quantity, roller: Quantity) -> tuple[Expression, Expression]:
            aside = roller * sin(theta)
            return e + aside if e else aside, q - roller * cos(theta)

        return Normal(p, q, state.velocity * p if e else p**2, contact)


def size_translating(sheet: Sheet, schedule: Schedule, follower: Roller) -> Translating:
    motion = schedule.motion
    offset = sheet.take(follower, "offset_mm") if follower.offset_mm else None
    limits = take_limits(sheet, follower)

    def across(velocity: Expression) -> Expression:
        return velocity - offset if offset else velocity

    sheet.say(
        _(
            "The pressure angle $θ$ lies between the normal to the profile and the velocity of the"
            " roller's centre. If that centre starts at the height $s_0$ above the cam's axis,"
        )
    )
    sheet.equation(Name("θ"), atan(across(Name("s′")) / (Name("s_0") + Name("s"))))
    decisive = sizing.decisive_for_roller(follower, motion.turn)
    angle = schedule.place(sheet, decisive, "a")
    sheet.say(
        _(
            "So the limit of the angle sets a least $s_0$ in each position. A search over the"
            " positions shows that {angle} needs the most:",
            angle=angle,
        )
    )
    state = schedule.work(sheet, decisive, angle, "a", 2)
    least_height = sheet.step(
        "s_{0min}", magnitude(across(state.velocity)) / tan(limits[decisive.phase]) - state.s, MM
    )
    sheet.say(_("The least base radius is then"))
    least = radius.work_least(sheet, sqrt(least_height**2 + offset**2) if offset else least_height)
    smallest = Layout(follower, math.hypot(least_height.value, follower.offset_mm))
    radius.verify_least(sheet, least, smallest, motion)
    figures.show(sheet, smallest, motion)

    base = height = radius.adopt(sheet, motion.cam, least)
    if offset:
        if base.value <= abs(follower.offset_mm) * (1 + 1e-9):
            reason = _("The follower's line misses the base circle. Take a radius over {limit}.")
            raise refused(
                "base_radius_mm", reason.format(limit=Amount(abs(follower.offset_mm), MM))
            )
        sheet.say(_("With this radius the roller's centre starts at the height"))
        height = sheet.step("s_0", sqrt(base**2 - offset**2), MM)
    return Translating(Layout(follower, float(base.value)), limits, least, base, offset, height)
