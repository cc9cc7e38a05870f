"""The section on the law of motion."""

from mechnote.calculation import PI, ZERO, Expression
from mechnote.language import phrases
from mechnote.mechanisms.linkages.dynamics.inputs import MEAN_SPEED, MEAN_TITLE, MOTION, MOTIONS
from mechnote.mechanisms.linkages.dynamics.motor import Motor
from mechnote.mechanisms.linkages.dynamics.reduction import work_reduction
from mechnote.mechanisms.linkages.dynamics.steady import work_steady
from mechnote.mechanisms.linkages.dynamics.study import Shaft, Study
from mechnote.mechanisms.linkages.dynamics.unsteady import work_unsteady
from mechnote.mechanisms.linkages.solver.running import Running
from mechnote.mechanisms.linkages.steps.algebra import absolute
from mechnote.mechanisms.linkages.steps.analytic import Kinematics
from mechnote.mechanisms.linkages.steps.loads import Loads
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.sizes import work_revolutions
from mechnote.refusal import refused
from mechnote.units import KG_M2, RAD_S

_ = phrases(__name__)


def check_motion(study: Study) -> None:
    """Refuse what only a driver that rotates can have."""
    given, cycle = study.given, study.loaded.cycle
    if given.motion != "uniform" and cycle.chain.lead.epsilon:
        reason = _(
            "The law of motion gives the acceleration. Leave this out, or choose uniform motion."
        )
        raise refused("acceleration_rad_s2", reason)
    if not cycle.chain.loaded and (given.motion != "uniform" or given.losses):
        reason = _("This needs the masses of the links or their loads. Give them, or leave it out.")
        raise refused("losses" if given.losses else "motion", reason)
    if cycle.closed and cycle.chain.lead.omega:
        return
    asked = {"motion": given.motion != "uniform", "drive": given.drive, "losses": given.losses}
    if field := next((name for name, stated in asked.items() if stated), None):
        reason = _(
            "This needs a driver that rotates through whole turns at a speed other than zero."
            " Change its speed or the lengths of the links, or leave this out."
        )
        raise refused(field, reason)


def work_law(study: Study, kinematics: Kinematics, loads: dict[int, Loads]) -> Shaft:
    """Work the law of motion. `loads` are the given ones and the weights."""
    sheet, given = study.sheet, study.given
    reduction = work_reduction(study, kinematics, loads)
    present = sheet.take(given, "constant_inertia_kg_m2") if given.constant_inertia_kg_m2 else ZERO
    if not study.loaded.cycle.steady:
        sheet.say(_("The driver does not rotate steadily, so no flywheel is sized."))
        return Shaft(Running.uniform(study.reduced), present)
    sheet.subsection(_("Steady running") if given.motion != "unsteady" else _("Unsteady motion"))
    if given.motion == "uniform":
        omega: Expression = kinematics.readings.velocities[study.page.chain.lead.link]
    else:
        sheet.given_fact(MOTION, MOTIONS[given.motion])
        omega = _work_mean_speed(study.page)
    if study.motor:
        present = _with_rotor(study, study.motor, present)
    work = work_unsteady if given.motion == "unsteady" else work_steady
    return work(study, reduction, absolute(omega), present)


def _work_mean_speed(page: Page) -> Expression:
    if stated := page.givens.get("ω_{1}"):
        work_revolutions(page)
        return stated
    formula = PI * absolute(page.givens["n_{1}"]) / 30
    return page.sheet.step(
        MEAN_SPEED, formula, RAD_S, MEAN_TITLE, name="mean_omega_rad_s", spare_digits=1
    )


def _with_rotor(study: Study, motor: Motor, present: Expression) -> Expression:
    motor.work_ratio(study.page.givens["n_{1}"])
    rotor = motor.work_rotor()
    if ZERO in (rotor, present):
        return present + rotor
    title = _("Constant moment of inertia on the crank's shaft, with the rotor")
    return study.sheet.step("J_Σ", present + rotor, KG_M2, title)
