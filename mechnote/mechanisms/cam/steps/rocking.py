"""The formulas of a rocking roller follower."""

import math
from dataclasses import dataclass
from functools import partial

from mechnote.calculation import PI, Expression, Name, Quantity, Sheet, degrees, signed, total
from mechnote.calculation.functions import acos, atan, ceiling, cos, magnitude, sin, sqrt
from mechnote.language import Text, phrases
from mechnote.mechanisms.cam.inputs.followers import Rocker
from mechnote.mechanisms.cam.solver import sizing
from mechnote.mechanisms.cam.solver.motion import Motion, Positions
from mechnote.mechanisms.cam.solver.profile import Layout, strain
from mechnote.mechanisms.cam.steps import radius
from mechnote.mechanisms.cam.steps.pressure import Limits, Normal, Sized, enlarge_to, take_limits
from mechnote.mechanisms.cam.steps.schedule import Schedule, State
from mechnote.refusal import refused
from mechnote.units import DEG, MM, Amount

_ = phrases(__name__)


@dataclass(frozen=True)
class Arm:
    length: Quantity
    side: int

    def swing(self, s: Expression) -> Expression:
        return degrees(180) * s / (PI * self.length)

    def reach(self, velocity: Expression) -> Expression:
        """The distance from the rocker's axis to the tip of the velocity analogue, laid along the
        rocker.
        """
        return total([self.length, signed(self.side, velocity)])


def size_rocking(sheet: Sheet, schedule: Schedule, follower: Rocker) -> Sized:
    motion = schedule.motion
    assert schedule.arm
    arm = Arm(schedule.arm, follower.side)
    sheet.given_fact(
        _("Turn of the rocker on the rise"),
        _("the same way as the cam") if follower.turns_with_cam else _("against the cam"),
    )
    limits = take_limits(sheet, follower)
    given = None
    if follower.centre_distance_mm:
        given = sheet.take(follower, "centre_distance_mm", name="centre_distance_mm")
    sheet.say(
        _(
            "The pressure angle $θ$ lies between the normal to the profile and the velocity of the"
            " roller's centre. With the rocker at the angle $γ$ to the line of centres, whose"
            " length is $a$,"
        )
    )
    a, gamma = Name("a"), Name("γ")
    tangent = (arm.reach(Name("s′")) - a * cos(gamma)) / (a * sin(gamma))
    sheet.equation(Name("θ"), atan(Name("p") / Name("q")), atan(tangent))

    if trial := _workable_distance(sheet, follower, motion.turn, given):
        least = _work_least(sheet, schedule, follower, arm, limits, trial)
        smallest = Layout(follower, float(least.value), float(trial.value))
        choice = _("It is put as near to $B_0$ as this centre distance allows.")
        radius.confirm_least(sheet, least, smallest, motion, choice)
        whole = float(ceiling.compute(least.value))
        layout = _fitted(follower, motion, motion.cam.base_radius_mm or whole)
        if not motion.cam.base_radius_mm and strain(layout, motion.turn) > 1:
            layout = smallest
        base = radius.adopt(sheet, motion.cam, least, rounded=layout is not smallest)
        remedy = enlarge_to(least)
    else:
        field, remedy = _obstacle(follower, motion.turn)
        if not motion.cam.base_radius_mm:
            raise refused(field, remedy)
        sheet.say(_("With these data no base radius keeps the pressure angle within its limit."))
        layout = _fitted(follower, motion, motion.cam.base_radius_mm)
        base = radius.take_given(sheet, motion.cam)
    _check_triangle(follower, layout)
    distance, start = _work_place(sheet, arm, layout, base, given)
    return Sized(layout, limits, base, remedy, partial(_work_normal, arm, distance, start))


def _workable_distance(
    sheet: Sheet, follower: Rocker, turn: Positions, given: Quantity | None
) -> Quantity | None:
    """The given centre distance, or else that of the smallest cam, if any cam keeps the limits."""
    if given:
        return given if sizing.window(follower, turn, float(given.value)).is_open else None
    best = sizing.best_distance(follower, turn)
    if best is None:
        return None
    distance = sheet.measured(
        "a^{*}", best, MM, _("Centre distance of the smallest cam"), name="best_centre_distance_mm"
    )
    sheet.say(
        _(
            "The centre distance is not given. It is taken to the nearest point of the region in"
            " which the cam's axis may lie, constructed below: {distance}.",
            distance=distance,
        )
    )
    return distance


def _obstacle(follower: Rocker, turn: Positions) -> tuple[str, Text]:
    """Which field keeps every cam over its limit, and what would mend it."""
    best = sizing.best_distance(follower, turn)
    if best is None:
        reason = _("No cam keeps this pressure angle. Allow more, or swing the rocker less.")
        return "follower.pressure_angle_deg", reason
    reason = _(
        "At this centre distance no cam keeps the pressure angle. The smallest cam that does needs"
        " {best}."
    )
    return "follower.centre_distance_mm", reason.format(best=Amount(best, MM))


def _work_least(
    sheet: Sheet, schedule: Schedule, follower: Rocker, arm: Arm, limits: Limits, a: Quantity
) -> Quantity:
    sheet.say(
        _(
            "Solved for $γ$ at the allowed angle $[θ]$, this gives the least starting angle $γ_0$"
            " that each position needs. With an auxiliary angle $δ$,"
        )
    )
    allowed, spread = Name("[θ]"), Name("δ")
    sheet.equation(spread, acos(arm.reach(Name("s′")) * cos(allowed) / a))
    sheet.equation(Name("γ_0"), magnitude(spread - allowed) - arm.swing(Name("s")))
    decisive = sizing.window(follower, schedule.motion.turn, float(a.value)).decisive
    lead = _("As a function of $φ$, this angle is greatest at {angle}:")
    state, limit = schedule.work(sheet, lead, decisive, "a"), limits[decisive.phase]
    delta = sheet.step("δ_a", acos(arm.reach(state.velocity) * cos(limit) / a), DEG)
    start = sheet.step("γ_{0min}", magnitude(delta - limit) - arm.swing(state.s), DEG)
    sheet.say(_("By the law of cosines, the least base radius is"))
    return radius.work_least(sheet, sqrt(a**2 + arm.length**2 - 2 * a * arm.length * cos(start)))


def _fitted(follower: Rocker, motion: Motion, base_radius: float) -> Layout:
    distance = follower.centre_distance_mm or sizing.distance_for(
        follower, motion.turn, base_radius
    )
    return Layout(follower, base_radius, distance)


def _check_triangle(follower: Rocker, layout: Layout) -> None:
    """Refuse a rocker that cannot reach the base circle, or crosses the line of centres."""
    length, distance = follower.length_mm, layout.distance
    widest = math.radians(179) - follower.travel_mm / length
    cosine = (distance**2 + length**2 - layout.base_radius**2) / (2 * distance * length)
    if not math.cos(widest) < cosine < 1 - 1e-12:
        reason = _(
            "The rocker cannot follow a cam of this radius. It needs one between {low} and {high}."
        )
        high = math.sqrt(distance**2 + length**2 - 2 * distance * length * math.cos(widest))
        low = abs(distance - length)
        raise refused("base_radius_mm", reason.format(low=Amount(low), high=Amount(high, MM)))


def _work_place(
    sheet: Sheet, arm: Arm, layout: Layout, base: Quantity, distance: Quantity | None
) -> tuple[Quantity, Quantity]:
    """Work out the centre distance, and the rocker's angle to it at the start of the rise."""
    if distance is None:
        distance = sheet.measured(
            "a", layout.distance, MM, _("Centre distance"), name="centre_distance_mm"
        )
        sheet.say(_("The centre distance that suits this radius is {distance}.", distance=distance))
    start = sheet.step(
        "γ_0",
        acos((distance**2 + arm.length**2 - base**2) / (2 * distance * arm.length)),
        DEG,
        _("Angle of the rocker to the line of centres at the start of the rise"),
        name="rocker.start_angle_deg",
    )
    sheet.conclude(
        _(
            "The centre distance is {distance}, and the rocker starts at {start} to the line of"
            " centres.",
            distance=distance,
            start=start,
        )
    )
    return distance, start


def _work_normal(arm: Arm, a: Quantity, start: Quantity, sheet: Sheet, state: State) -> Normal:
    length, side, reach = arm.length, arm.side, arm.reach(state.velocity)
    gamma = sheet.step(f"γ{state.index}", start + arm.swing(state.s), DEG)
    p = sheet.step(f"p{state.index}", reach - a * cos(gamma), MM)
    q = sheet.step(f"q{state.index}", a * sin(gamma), MM)

    def contact(theta: Quantity, roller: Quantity | None) -> tuple[Expression, Expression]:
        assert roller
        terms = [a, length * cos(gamma), roller * sin(gamma - theta)]
        x = total(map(signed, (side, -side, -side), terms))
        return x, length * sin(gamma) - roller * cos(gamma - theta)

    return Normal(p, q, signed(side, state.velocity * p * reach / length), contact)
