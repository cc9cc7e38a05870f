"""Unsteady motion: a start or a stroke under the motor's own torque, with its time."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from mechnote.calculation import PI, ZERO, Expression, Name, Quantity, signed
from mechnote.calculation.functions import sqrt
from mechnote.language import Symbol, Text, joined, phrases
from mechnote.mechanisms.linkages.dynamics import figures, true_motion
from mechnote.mechanisms.linkages.dynamics.inputs import MOST_CYCLES
from mechnote.mechanisms.linkages.dynamics.motor import DRIVING, Motor
from mechnote.mechanisms.linkages.dynamics.reduction import work_cycle_work
from mechnote.mechanisms.linkages.dynamics.study import Reduction, Shaft, Study
from mechnote.mechanisms.linkages.plates.motion import show_run
from mechnote.mechanisms.linkages.solver import unsteady
from mechnote.mechanisms.linkages.solver.running import Running
from mechnote.mechanisms.linkages.solver.unsteady import Interval, Run
from mechnote.mechanisms.linkages.steps.algebra import absolute, value
from mechnote.mechanisms.linkages.symbols import heading
from mechnote.refusal import RefusedError, refused
from mechnote.units import DEG, KG_M2, NM, PERCENT, RAD_S, RAD_S2, RPM, Amount, J, S, Unit

_ = phrases(__name__)

# A motor nears its running speed ever more slowly, so a start ends a little short of it.
STARTED_PERCENT = 95
_MOST_FACTOR = 1e6


@dataclass(frozen=True)
class _Trial:
    """A run to be made; `strength` scales the motor's torque."""

    intervals: list[Interval]
    motor: Motor | None
    speed: float
    cycles: int
    until: float
    strength: float = 1

    def torque(self, speed: float) -> float:
        return self.strength * self.motor.torque_at(speed) if self.motor else 0

    @cached_property
    def run(self) -> Run:
        return unsteady.run(self.intervals, self.torque, self.speed, self.cycles, self.until)

    @property
    def succeeds(self) -> bool:
        return not self.run.stalled and (
            self.until == math.inf or self.run.speeds.max() >= self.until
        )


def work_unsteady(
    study: Study, reduction: Reduction, omega: Expression, present: Expression
) -> Shaft:
    """Work the unsteady running.

    `omega` is the size of the running speed, and `present` the constant inertia on the shaft.
    """
    sheet, reduced, inertia = study.sheet, study.reduced, value(present)
    if (reduced.inertia + inertia).min() <= 1e-6 * (reduced.inertia + inertia).max():
        reason = _("The shaft needs some inertia of its own to pass the dead positions. Give it.")
        raise refused("constant_inertia_kg_m2", reason)
    work, start = work_cycle_work(study), _work_start(study, omega)
    motor = study.motor if study.motor and study.motor.given.torque_field else None
    target = STARTED_PERCENT / 100 * value(omega)
    starting = not study.given.cycles and value(start) < target
    cycles, until = (MOST_CYCLES, target) if starting else (study.given.cycles or 1, math.inf)
    trial = _Trial(unsteady.by_energy(reduced, inertia), motor, value(start), cycles, until)
    if not trial.succeeds:
        raise _refusal(trial)
    if motor:
        motor.state_law()
    else:
        sheet.say(
            _("No motor's torque is given, so the machine runs on its loads and its inertia.")
        )
    running = Running(reduced, trial.run.speeds[: len(reduced.angles)], inertia, trial.torque)
    _show_run(study, running, trial.run)
    made = round(trial.run.angles[-1] / reduced.angles[-1])
    intervals = unsteady.by_acceleration(study.control, inertia)
    control = replace(trial, intervals=intervals, cycles=made, until=math.inf).run
    _state_results(study, trial, control)
    show_run(study, running, trial.run)

    speed = _work_speed(study, reduction, running, start, present)
    true_motion.verify_speed(study, speed, control.speeds[study.control.here])
    torque: Expression = ZERO
    if motor:
        formula = motor.work_torque(absolute(speed)) * motor.ratio * motor.efficiency
        sheet.say(_("The driving torque and the acceleration are"))
        title = _("Driving torque in the given position")
        torque = signed(
            study.sense, study.page.result(DRIVING, formula, NM, title, "driving_torque_nm")
        )
    epsilon = true_motion.work_acceleration(study, reduction, speed, torque, present)
    return Shaft(running, present, speed, epsilon, torque, work)


def _work_start(study: Study, omega: Expression) -> Expression:
    sheet, given = study.sheet, study.given
    if given.cycles:
        sheet.take(given, "cycles")
    if given.start_speed_rpm is None:
        sheet.say(_("The run begins in position 0, at the running speed:"))
        return sheet.step("ω_0", omega, RAD_S)
    revolutions = sheet.take(given, "start_speed_rpm")
    sheet.say(_("The run begins in position 0, at the speed"))
    return sheet.step("ω_0", PI * revolutions / 30, RAD_S)


def _show_run(study: Study, running: Running, run: Run) -> None:
    sheet, reduced, sense = study.sheet, study.reduced, study.sense
    sheet.say(
        _(
            "Let $J$ be the reduced inertia together with all that is constant on the shaft. The"
            " kinetic energy grows from its first value $T_0$ by the work $A_d$ of the driving"
            " torque and the work $A$ of the loads, so"
        )
    )
    energy = Name("T_0") + Name(_("A_d")) + Name("A")
    sheet.equation(Name("|ω|"), sqrt(2 * energy / Name("J")))
    sheet.say(
        _(
            "The driver's turn is cut into steps $Δφ$ of under half a degree. In each, the torque"
            " is that of the step's mean speed, and the time is"
        )
    )
    sheet.equation(Name("Δt"), 2 * Name("Δφ") / (Name("|ω_i|") + Name("|ω_{i+1}|")))
    true_motion.state_equation(study)
    sheet.figure(
        _("Figure {figure} plots the speed against the time of the whole run."),
        _("Angular velocity of the driver against time"),
        lambda: figures.in_time(run.times, sense * run.speeds),
    )
    sheet.figure(
        _("Figure {figure} shows the first cycle; counter-clockwise is positive."),
        _("Angular velocity and acceleration of the driver"),
        lambda: figures.rates(reduced, sense * running.speeds, sense * running.accelerations),
    )
    columns = ("φ", DEG), ("t", S), ("ω", RAD_S), ("ε", RAD_S2), (DRIVING, NM)
    sheet.table(
        _("Table {table} gives it in the numbered positions."),
        _("Law of motion of the driver"),
        [_("No."), *(heading(*column) for column in columns)],
        lambda: figures.numbered_rows(
            reduced,
            [
                run.times,
                sense * running.speeds,
                sense * running.accelerations,
                running.torques,
            ],
        ),
    )


def _state_results(study: Study, trial: _Trial, control: Run) -> None:
    sheet = study.sheet

    def result(
        symbol: Symbol, of: Callable[[Run], float], unit: Unit, title: Text, name: str
    ) -> Quantity:
        quantity = sheet.measured(symbol, of(trial.run), unit, title, name=name)
        sheet.verify(name, title, quantity, of(control), noise=1e-9)
        return quantity

    turned = Amount(round(math.degrees(trial.run.angles[-1])), DEG)
    words = _(
        "The run through {turned} takes {time}. Its least speed is {least}, and it ends at {end}.",
        turned=turned,
        time=result("t", lambda run: run.times[-1], S, _("Time of the run"), "time_s"),
        least=result(
            "ω_{min}",
            lambda run: run.speeds.min(),
            RAD_S,
            _("Least speed of the run"),
            "least_speed_rad_s",
        ),
        end=result(
            _("ω_{end}"),
            lambda run: run.speeds[-1],
            RAD_S,
            _("Speed at the end of the run"),
            "end_speed_rad_s",
        ),
    )
    sheet.say(words)
    sheet.conclude(words)
    if trial.until < math.inf:
        title = _("Time of the start")
        time = sheet.measured(
            _("t_{st}"), trial.run.time_to(trial.until), S, title, name="start_time_s"
        )
        words = _("The driver first reaches {share} of its running speed after {time}.")
        sheet.say(words := words.format(share=Amount(STARTED_PERCENT, PERCENT), time=time))
        sheet.conclude(words)


def _work_speed(
    study: Study, reduction: Reduction, running: Running, start: Expression, present: Expression
) -> Quantity:
    sheet, reduced, speeds = study.sheet, study.reduced, running.speeds
    first = sheet.measured(_("J_{red0}"), round(reduced.inertia[0], 14), KG_M2)
    sheet.say(_("In position 0 the reduced inertia is {inertia}, so", inertia=first))
    energy = sheet.step("T_0", (present + first) * start**2 / 2, J)
    driven: Expression = ZERO
    if running.torques.any():
        mean_speeds = (speeds[: reduced.here] + speeds[1 : reduced.here + 1]) / 2
        torques = replace(running, speeds=mean_speeds).torques
        driven = sheet.measured(
            _("A_d"), float(torques @ np.diff(reduced.angles)[: reduced.here]), J
        )
        sheet.say(
            _(
                "Up to the given position the steps of the driving torque add up to {work}.",
                work=driven,
            )
        )
    _angle, work = true_motion.state_position(study)
    formula = 2 * (energy + driven + work) / (present + reduction.inertia)
    return true_motion.work_speed(study, sqrt(formula))


def _refusal(trial: _Trial) -> RefusedError:
    """Names the torque, or else the speed at the start, that would see the run through."""
    run = trial.run
    what = (
        _(
            "The machine stalls {angle} after position 0.",
            angle=Amount(round(math.degrees(run.angles[-1])), DEG),
        )
        if run.stalled
        else _(
            "The machine reaches only {speed} within {count} cycles, and a start ends at {goal}.",
            speed=Amount(30 * run.speeds.max() / math.pi, RPM),
            count=MOST_CYCLES,
            goal=Amount(30 * trial.until / math.pi, RPM),
        )
    )
    if trial.motor and (factor := _least(lambda k: replace(trial, strength=k).succeeds)):
        field = trial.motor.given.torque_field
        if field == "torque_curve":
            remedy = _("Its torques must be at least {factor} times these.", factor=Amount(factor))
        else:
            torque = factor * value(trial.motor.givens[str(field)])
            remedy = _("This must be at least {limit}.", limit=Amount(torque, NM))
        return refused(f"drive.{field}", joined([what, remedy], " "))
    if not run.stalled:
        return refused("cycles", joined([what, _("Give the number of cycles to follow.")], " "))
    speed = trial.speed or 0.01
    single = replace(trial, cycles=1 if trial.until < math.inf else trial.cycles, until=math.inf)
    factor = _least(lambda k: replace(single, speed=k * speed).succeeds)
    limit = Amount(30 * speed * (factor or _MOST_FACTOR) / math.pi, RPM)
    return refused(
        "start_speed_rpm", joined([what, _("This must be at least {limit}.", limit=limit)], " ")
    )


def _least(is_enough: Callable[[float], bool]) -> float | None:
    """The least factor above one that is enough, to a per cent and rounded up."""
    low, high = 1.0, 2.0
    while not is_enough(high):
        low, high = high, 4 * high
        if low > _MOST_FACTOR:
            return None
    while high > 1.01 * low:
        middle = math.sqrt(low * high)
        low, high = (low, middle) if is_enough(middle) else (middle, high)
    return high * 1.001
