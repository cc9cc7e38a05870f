"""The formulas of a rocking roller follower."""

import math
from dataclasses import dataclass

from mechnote.calculation import PI, Expression, Name, Quantity, Sheet, degrees, signed, total
from mechnote.calculation.functions import acos, atan, cos, magnitude, sin, sqrt
from mechnote.language import phrases
from mechnote.mechanisms.cam.figures import sizing as figures
from mechnote.mechanisms.cam.inputs import Rocker
from mechnote.mechanisms.cam.solver import sizing
from mechnote.mechanisms.cam.solver.motion import Positions
from mechnote.mechanisms.cam.solver.profile import Layout, strain
from mechnote.mechanisms.cam.steps import radius
from mechnote.mechanisms.cam.steps.motion import Schedule, State, tagged
from mechnote.mechanisms.cam.steps.pressure import Limits, Normal, take_limits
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
        """From the rocker's axis to the tip of the velocity analogue, laid along the rocker."""
        return total([self.length, signed(self.side, velocity)])


@dataclass(frozen=True)
class Rocking:
    layout: Layout
    limits: Limits
    least: Quantity
    base_radius: Quantity
    arm: Arm
    distance: Quantity
    start: Quantity
    """The rocker's angle to the line of centres at the start of the rise."""

    def work_normal(self, sheet: Sheet, state: State, tag: str) -> Normal:
        a, (length, side) = self.distance, (self.arm.length, self.arm.side)
        reach = self.arm.reach(state.velocity)
        gamma = sheet.step(tagged("γ", tag), self.start + self.arm.swing(state.s), DEG)
        p = sheet.step(tagged("p", tag), reach - a * cos(gamma), MM)
        q = sheet.step(tagged("q", tag), a * sin(gamma), MM)

        def contact(theta: Quantity, roller: Quantity) -> tuple[Expression, Expression]:
            terms = [a, length * cos(gamma), roller * sin(gamma - theta)]
            x = total(map(signed, (side, -side, -side), terms))
            return x, length * sin(gamma) - roller * cos(gamma - theta)

        return Normal(p, q, signed(side, state.velocity * p * reach / length), contact)


def size_rocking(sheet: Sheet, schedule: Schedule, follower: Rocker) -> Rocking:
    motion = schedule.motion
    assert schedule.arm
    arm = Arm(schedule.arm, follower.side)
    sheet.given_fact(
        _("Turn of the rocker on the rise"),
        _("the same way as the cam") if follower.turns_with_cam else _("against the cam"),
    )
    limits = take_limits(sheet, follower)
    sheet.say(
        _(
            "The pressure angle $θ$ lies between the normal to the profile and the velocity of the"
            " roller's centre. With the rocker at the angle $γ$ to the line of centres, whose"
            " length is $a$,"
        )
    )
    a, gamma = Name("a"), Name("γ")
    sheet.equation(Name("θ"), atan((arm.reach(Name("s′")) - a * cos(gamma)) / (a * sin(gamma))))
    distance = _first_distance(sheet, follower, motion.turn)
    decisive = sizing.window(follower, motion.turn, float(distance.value)).decisive
    angle = schedule.place(sheet, decisive, "a")
    sheet.say(
        _(
            "The limit of the angle sets a least starting angle $γ_0$ in each position. A search"
            " over the positions shows that {angle} needs the most. With an auxiliary angle $δ$,",
            angle=angle,
        )
    )
    state, limit = schedule.work(sheet, decisive, angle, "a", 2), limits[decisive.phase]
    spread = sheet.step("δ", acos(arm.reach(state.velocity) * cos(limit) / distance), DEG)
    start = sheet.step("γ_{0min}", magnitude(spread - limit) - arm.swing(state.s), DEG)
    sheet.say(_("By the law of cosines, the least base radius is"))
    least = radius.work_least(
        sheet, sqrt(distance**2 + arm.length**2 - 2 * distance * arm.length * cos(start))
    )
    smallest = Layout(follower, float(least.value), float(distance.value))
    radius.verify_least(sheet, least, smallest, motion)
    figures.show(sheet, smallest, motion)

    wanted = motion.cam.base_radius_mm or math.ceil(least.value)
    fitting = follower.centre_distance_mm or sizing.distance_for(follower, motion.turn, wanted)
    layout = Layout(follower, wanted, fitting)
    if not motion.cam.base_radius_mm and strain(layout, motion.turn) > 1:
        layout = smallest
    _check_triangle(follower, layout, smallest)
    base = radius.adopt(sheet, motion.cam, least, rounded=layout is not smallest)
    if not follower.centre_distance_mm:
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
    return Rocking(layout, limits, least, base, arm, distance, start)


def _first_distance(sheet: Sheet, follower: Rocker, turn: Positions) -> Quantity:
    """The given centre distance, or else that of the smallest cam."""
    given = follower.centre_distance_mm
    if given and sizing.window(follower, turn, given).is_open:
        return sheet.take(follower, "centre_distance_mm", name="centre_distance_mm")
    best = sizing.best_distance(follower, turn)
    if best is None:
        reason = _("No cam keeps this pressure angle. Allow more, or swing the rocker less.")
        raise refused("follower.pressure_angle_deg", reason)
    if given:
        reason = _(
            "At this distance no cam keeps the pressure angle. The smallest cam that does needs"
            " {best}; leave the field empty to have it found."
        )
        raise refused("follower.centre_distance_mm", reason.format(best=Amount(best, MM)))
    distance = sheet.measured(
        "a^{*}", best, MM, _("Centre distance of the smallest cam"), name="best_centre_distance_mm"
    )
    sheet.say(
        _(
            "The centre distance is not given. A search shows that the cam is smallest at"
            " {distance}.",
            distance=distance,
        )
    )
    return distance


def _check_triangle(follower: Rocker, layout: Layout, smallest: Layout) -> None:
    """The rocker must reach the base circle, and stay on one side of the line of centres."""
    length, distance = follower.length_mm, layout.distance
    cosine = (distance**2 + length**2 - layout.base_radius**2) / (2 * distance * length)
    if not math.cos(math.radians(179 - follower.swing_deg)) < cosine < 1 - 1e-12:
        reason = _(
            "The rocker cannot follow a cam of this radius. The least that works is {least}."
        )
        raise refused("base_radius_mm", reason.format(least=Amount(smallest.base_radius, MM)))
