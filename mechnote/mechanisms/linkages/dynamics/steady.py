"""Steady running: the driving torque and its power, the flywheel, and the true speed."""

from mechnote.calculation import PI, UNIT, ZERO, Expression, Name, Quantity, signed
from mechnote.calculation.functions import sqrt
from mechnote.language import phrases
from mechnote.mechanisms.linkages.dynamics import true_motion
from mechnote.mechanisms.linkages.dynamics.flywheel import Evened, work_flywheel
from mechnote.mechanisms.linkages.dynamics.motor import DRIVING
from mechnote.mechanisms.linkages.dynamics.reduction import work_cycle_work
from mechnote.mechanisms.linkages.dynamics.study import Reduction, Shaft, Study
from mechnote.mechanisms.linkages.dynamics.wheel import work_wheel
from mechnote.mechanisms.linkages.plates.motion import show_results, show_steady
from mechnote.mechanisms.linkages.solver.running import Running
from mechnote.mechanisms.linkages.solver.steady import Integrated, Steady
from mechnote.mechanisms.linkages.steps.algebra import value
from mechnote.units import NM, J, W

_ = phrases(__name__)


def work_steady(
    study: Study, reduction: Reduction, omega: Expression, present: Expression
) -> Shaft:
    """Work the steady running.

    `omega` is the size of the mean speed, and `present` the constant inertia on the shaft.
    """
    sheet, steady = study.sheet, Steady(study.reduced, value(omega))
    motor = study.motor
    work = work_cycle_work(study)
    driving, power = _work_driving(study, work, omega)
    if motor:
        motor.work_power(power)
    evened = work_flywheel(study, steady, omega, driving, present)
    uniform, inertia = Running.uniform(study.reduced), value(evened.inertia)
    running = uniform
    if not steady.even:
        speeds = steady.speeds(inertia, evened.fluctuation)
        running = Running(study.reduced, speeds, inertia, lambda _speed: steady.driving_moment)
    show_steady(study, steady, running, value(study.page.givens["δ"]))
    if value(evened.flywheel):
        ratio = motor.ratio if motor else UNIT
        work_wheel(sheet, study.given.flywheel, evened.flywheel, omega, ratio)
    if not steady.even:
        _show_motion(study, running)
    show_results(sheet)
    if study.given.motion == "uniform":
        return Shaft(uniform, present, work=work)
    torque = signed(study.sense, driving)
    if not evened.top:
        return Shaft(uniform, present, true_motion.work_speed(study, omega), ZERO, torque, work)
    speed = _work_speed(study, reduction, driving, evened)
    reference = Integrated(study.control, steady.mean).speeds(inertia)[study.control.here]
    true_motion.verify_speed(study, speed, reference)
    epsilon = true_motion.work_acceleration(study, reduction, speed, torque, evened.inertia)
    return Shaft(running, evened.inertia, speed, epsilon, torque, work)


def _work_driving(study: Study, work: Quantity, omega: Expression) -> tuple[Quantity, Quantity]:
    sheet, turns = study.sheet, study.loaded.loading.turn_count
    words = (
        _("The cycle takes two turns. In steady running a constant torque cancels its work.")
        if turns > 1
        else _("In steady running a constant driving torque cancels that work in one turn.")
    )
    sheet.say(_("{words} In the direction of rotation, that torque and its power are", words=words))
    title = _("Mean driving torque")
    driving = study.page.result(DRIVING, -(work / (2 * turns * PI)), NM, title, "mean_torque_nm")
    power = study.page.result("P", driving * omega, W, _("Mean power"), "mean_power_w")
    if value(work) > 0:
        sheet.say(
            _(
                "The minus means that the loads drive the machine, as in an engine: this torque is"
                " then the resistance that its shaft overcomes."
            )
        )
    return driving, power


def _show_motion(study: Study, running: Running) -> None:
    sheet, whole = study.sheet, Name("J")
    sheet.subsection(_("True speed and acceleration"))
    sheet.say(
        _(
            "Let $J$ be the reduced inertia together with all that is constant on the shaft. The"
            " kinetic energy is known where the speed is greatest, and is there $T^∗$ at the gain"
            " $ΔT^∗$. So in any position"
        )
    )
    sheet.equation(Name("|ω|"), sqrt(2 * (Name("T^∗") + Name("ΔT") - Name("ΔT^∗")) / whole))
    true_motion.state_equation(study)
    true_motion.show_cycle(study, running)


def _work_speed(study: Study, reduction: Reduction, driving: Quantity, evened: Evened) -> Quantity:
    assert evened.top
    angle, work = true_motion.state_position(study)
    gain = study.sheet.step("ΔT", driving * angle + work, J)
    top = evened.top
    energy = 2 * (gain - top.gain) + (evened.inertia + top.inertia) * top.speed**2
    return true_motion.work_speed(study, sqrt(energy / (evened.inertia + reduction.inertia)))
