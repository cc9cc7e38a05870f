"""The spring that holds the follower to the cam, the contact force and the shaft's torque."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from mechnote.calculation import Expression, Name, Quantity, Sheet
from mechnote.calculation.functions import cos
from mechnote.language import Text, phrases
from mechnote.mechanisms.cam.figures import plots
from mechnote.mechanisms.cam.inputs.spring import Spring
from mechnote.mechanisms.cam.solver import forces
from mechnote.mechanisms.cam.solver.motion import Phase
from mechnote.mechanisms.cam.solver.profile import Layout
from mechnote.mechanisms.cam.steps import plate
from mechnote.mechanisms.cam.steps.schedule import Schedule, State
from mechnote.refusal import refused
from mechnote.units import KG, MM, N_MM, NM, M, N

_ = phrases(__name__)

_PULL = Name(_("F_{inert}"))

PressureAngle = Callable[[State], Quantity]
"""Gives the angle in a position, working it out if it is not yet known."""


@dataclass(frozen=True)
class _Inertia:
    mass: Quantity
    omega: Quantity

    def force(self, acceleration: Expression) -> Expression:
        """The inertia force, positive where it pulls the follower off the cam."""
        return -self.mass * acceleration * self.omega**2

    def work(self, sheet: Sheet, state: State) -> Quantity:
        symbol = _("F_{inert {tag}}", tag=state.index.removeprefix("_"))
        return sheet.step(symbol, self.force(state.acceleration.to(M)), N)


@dataclass(frozen=True)
class _Holding:
    inertia: _Inertia
    preload: Quantity
    rate: Quantity
    load: Quantity | None

    def idle(self, sheet: Sheet, state: State) -> Expression:
        return self.preload + self.rate * state.s - self.inertia.work(sheet, state)

    def work(self, sheet: Sheet, state: State) -> Quantity:
        """Work out all that the cam must overcome along the follower's path."""
        force = self.idle(sheet, state)
        if self.load and state.position.phase is Phase.RISE:
            force += self.load
        return sheet.step(f"Q{state.index}", force, N)


def work_spring(
    sheet: Sheet,
    schedule: Schedule,
    spring: Spring,
    layout: Layout,
    chosen: State,
    pressure_angle: PressureAngle | None,
) -> None:
    """Work out the spring, the contact force and the torque.

    A flat follower has no `pressure_angle`.
    """
    motion = schedule.motion
    if not (schedule.omega and motion.cam.speed_rpm):
        raise refused("speed_rpm", _("Give the cam's speed, on which the spring depends."))
    other = forces.pressing(motion, spring, motion.cam.speed_rpm)
    sheet.subsection(_("Spring"))
    inertia = _Inertia(_work_mass(sheet, schedule, spring), schedule.omega)
    load = sheet.take(spring, "load_n") if spring.load_n else None
    sheet.say(
        _(
            "Friction and the follower's weight are neglected. Where $s″$ < 0, the follower is"
            " pulled off the cam by its inertia force"
        )
    )
    sheet.equation(_PULL, inertia.force(Name("s″")))
    if spring.rate_n_mm:
        preload = sheet.take(spring, "preload_n", name="spring.preload_n")
        rate = sheet.take(spring, "rate_n_mm", name="spring.rate_n_mm")
        holding = _Holding(inertia, preload, rate, load)
        _judge_contact(sheet, schedule, holding, other)
    else:
        holding = _Holding(inertia, *_design(sheet, schedule, spring, inertia, other), load)
    _describe(sheet, schedule, holding, other)
    sheet.subsection(_("Contact force and torque"))
    _work_loads(sheet, schedule, holding, layout, chosen, pressure_angle, other)


def _work_mass(sheet: Sheet, schedule: Schedule, spring: Spring) -> Quantity:
    if schedule.arm:
        sheet.say(_("The rocker's mass and all forces are reduced to the roller's centre."))
    if not (schedule.arm and spring.rocker_inertia_kg_m2):
        return sheet.take(spring, "follower_mass_kg")
    moment = sheet.take(spring, "rocker_inertia_kg_m2")
    return sheet.step("m", moment / schedule.arm.to(M) ** 2, KG, _("Reduced mass of the rocker"))


def _design(
    sheet: Sheet, schedule: Schedule, spring: Spring, inertia: _Inertia, other: forces.Pressing
) -> tuple[Quantity, Quantity]:
    """Work out the preload and the rate."""
    turn, pulls = schedule.motion.turn, other.inertia(schedule.motion.turn)
    margin, share = sheet.take(spring, "margin"), sheet.take(spring, "preload_share")
    lead = _("This force is largest at {angle}:")
    state = schedule.work(sheet, lead, turn.highest(pulls), "i", acceleration=True)
    pull, title = inertia.work(sheet, state), _("Preload of the spring")
    preload = sheet.step("F_0", share * pull, N, title, name="spring.preload_n")
    sheet.verify("spring_preload", title, preload, other.preload_n)

    sheet.say(_("To exceed the inertia force $K$ times, each position needs a rate of at least"))
    sheet.equation(Name("c"), (margin * _PULL - preload) / Name("s"))
    rates = (spring.margin * pulls - other.preload_n) / np.maximum(turn.lifts[1], 1e-9)
    if (decisive := turn.highest(rates)) == state.position:
        sheet.say(_("The same position needs the most:"))
    else:
        lead = _("The position {angle} needs the most:")
        state = schedule.work(sheet, lead, decisive, "j", acceleration=True)
        pull = inertia.work(sheet, state)
    title, formula = _("Rate of the spring"), (margin * pull - preload) / state.s
    rate = sheet.step("c", formula, N_MM, title, name="spring.rate_n_mm", quiet=True)
    sheet.verify("spring_rate", title, rate, other.rate_n_mm)
    return preload, rate


def _judge_contact(
    sheet: Sheet, schedule: Schedule, holding: _Holding, other: forces.Pressing
) -> None:
    turn, idle = schedule.motion.turn, other.idle(schedule.motion.turn)
    lead = _("With no useful load, the given spring has least to spare at {angle}:")
    state = schedule.work(sheet, lead, turn.highest(-idle), "i", acceleration=True)
    title, name = _("Least force that holds the follower"), "spring.least_holding_force_n"
    least = sheet.step("Q_{min}", holding.idle(sheet, state), N, title, name=name, quiet=True)
    sheet.verify("least_holding_force", title, least, idle.min(), noise=1e-5 * abs(idle).max())
    sheet.say(_("The follower must stay pressed to the cam:"))
    sheet.condition(
        "contact",
        _("Contact of the follower with the cam"),
        least,
        ">",
        0,
        unit=N,
        remedy=_(
            "The follower leaves the cam, and the forces found do not hold. Take a stronger spring"
            " or a lower speed."
        ),
    )


def _describe(sheet: Sheet, schedule: Schedule, holding: _Holding, other: forces.Pressing) -> None:
    motion, preload, rate = schedule.motion, holding.preload, holding.rate
    title = _("Compression of the spring as fitted")
    fitted = sheet.step("λ_0", preload / rate, MM, title, name="spring.preload_mm")
    sheet.verify("spring_compression", title, fitted, other.preload_n / other.rate_n_mm)
    title, name = _("Largest force of the spring"), "spring.peak_force_n"
    peak = sheet.step("F_{max}", preload + rate * schedule.lift, N, title, name=name)
    sheet.verify("spring_force", title, peak, other.spring(motion.turn).max())
    sheet.figure(
        _("Figure {figure} sets the spring's force against the inertia force along the travel."),
        _("Forces of the spring and of inertia"),
        lambda: plots.spring(motion, other),
    )
    sheet.conclude(
        _(
            "The spring has the rate {rate} and the preload {preload}, and its force reaches"
            " {peak}.",
            rate=rate,
            preload=preload,
            peak=peak.amount,
        )
    )


def _work_loads(
    sheet: Sheet,
    schedule: Schedule,
    holding: _Holding,
    layout: Layout,
    chosen: State,
    pressure_angle: PressureAngle | None,
    other: forces.Pressing,
) -> None:
    motion = schedule.motion
    whole, here = (
        other.loads(layout, at) for at in (motion.turn, motion.at([chosen.position.angle_deg]))
    )

    def contact(state: State, resisted: Quantity) -> Expression:
        return resisted / cos(pressure_angle(state)) if pressure_angle else resisted

    def force(symbol: str, formula: Expression, title: Text, name: str, check: float) -> Quantity:
        found = sheet.step(symbol, formula, N, title, name=f"{name}_n", quiet=True)
        sheet.verify(name, title, found, check, noise=1e-4 * abs(whole.contact).max())
        return found

    def torque(symbol: str, formula: Expression, title: Text, name: str, check: float) -> Quantity:
        found = sheet.step(symbol, formula, NM, title, name=f"{name}_nm", quiet=True)
        sheet.verify(name, title, found, check, noise=1e-4 * abs(whole.torque).max())
        return found

    sheet.say(
        _(
            "Along the follower's path the cam overcomes the force $Q$ of the spring, the inertia"
            " and, on the rise, any useful load. The contact force $N$ acts along the normal, and"
            " the shaft's torque $M$ has the same power as $Q$. At {angle},",
            angle=chosen.angle,
        )
    )
    resisted = holding.work(sheet, chosen)
    formula, name = contact(chosen, resisted), "position.contact_force"
    force("N", formula, _("Contact force"), name, here.contact[0])
    formula = resisted * chosen.velocity.to(M)
    torque("M", formula, _("Torque on the cam's shaft"), "position.torque", here.torque[0])
    sheet.figure(
        _(
            "Figure {figure} shows both over a turn. A negative torque means that the follower"
            " drives the cam."
        ),
        _("Contact force and torque on the cam's shaft"),
        lambda: plots.loads(motion, whole),
    )
    plate.show_loads(sheet, motion, whole)
    lead, at = _("The contact force is largest at {angle}:"), motion.turn.highest(whole.contact)
    state = schedule.work(sheet, lead, at, "n", acceleration=True)
    formula, title = contact(state, holding.work(sheet, state)), _("Largest contact force")
    heaviest = force("N_{max}", formula, title, "peak_contact_force", whole.contact.max())
    lead, at = _("The driving torque is largest at {angle}:"), motion.turn.highest(whole.torque)
    state = schedule.work(sheet, lead, at, "m", acceleration=True)
    formula, title = holding.work(sheet, state) * state.velocity.to(M), _("Largest driving torque")
    hardest = torque("M_{max}", formula, title, "peak_torque", whole.torque.max())
    sheet.conclude(
        _(
            "The contact force reaches {force}, and the cam's shaft needs up to {torque}.",
            force=heaviest,
            torque=hardest,
        )
    )
