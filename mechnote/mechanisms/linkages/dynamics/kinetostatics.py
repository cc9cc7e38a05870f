"""The section on forces in the given position, with its checks."""

from mechnote.calculation import Expression, Quantity, Sheet
from mechnote.language import joined, phrases
from mechnote.mechanisms.linkages.dynamics.bearings import work_bearings
from mechnote.mechanisms.linkages.dynamics.losses import Rubbing
from mechnote.mechanisms.linkages.dynamics.reactions import work_reactions
from mechnote.mechanisms.linkages.dynamics.study import Shaft, Study
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M, react
from mechnote.mechanisms.linkages.steps.algebra import value
from mechnote.mechanisms.linkages.steps.analytic import Kinematics
from mechnote.mechanisms.linkages.steps.force_checks import compare_forces
from mechnote.mechanisms.linkages.steps.force_plans import ForcePlans
from mechnote.mechanisms.linkages.steps.lever import work_lever
from mechnote.mechanisms.linkages.steps.loads import Loads, work_inertia_loads
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.statics import (
    BALANCING_FORCE,
    Statics,
    reaction_symbol,
    reaction_title,
    torque_result,
    torque_symbol,
)
from mechnote.units import NM, N

_ = phrases(__name__)


def work_forces(
    study: Study, kinematics: Kinematics, loads: dict[int, Loads], shaft: Shaft
) -> None:
    """Work the reactions and the balancing load. `loads` are the given ones and the weights."""
    page, sheet, chain = study.page, study.sheet, study.page.chain
    work_inertia_loads(page, kinematics, loads, shaft.inertia)
    plans = ForcePlans(page, kinematics.geometry, loads)
    with sheet.within("force_plans"):
        plans.work()
    with sheet.within("lever"):
        sheet.subsection(_("Zhukovsky's lever"))
        if len(chain.drivers) > 1:
            sheet.say(_("Each driver has a lever of its own, drawn with the other driver held."))
        levers = [work_lever(page, loads, index) for index in range(len(chain.drivers))]
    statics = Statics(page, kinematics.geometry, loads)
    with sheet.within("analytic"):
        statics.work()

    solved = react(page.here, study.loaded.loading.shares_here)
    sizes = {joint: abs(wrench.force.item()) for joint, wrench in solved.reactions.items()}
    couples = [abs(value(couple.moment)) for own in loads.values() for couple in own.couples]
    arm = chain.size / MM_IN_M
    outer = [value(force.size) for own in loads.values() for force in own.forces]
    noise = 1e-9 * max(*sizes.values(), *outer, sum(couples) / arm, 1)
    for joint, reaction in statics.reactions.items():
        sheet.verify(str(reaction.name), reaction_title(joint), reaction, sizes[joint], noise=noise)
    # The solver knows the links alone, and not what else turns with the shaft.
    on_shaft = value(shaft.inertia) * chain.lead.epsilon
    for torque, reference in zip(statics.torques, solved.torques, strict=True):
        assert torque.title
        sheet.verify(
            str(torque.name), torque.title, torque, reference.item() + on_shaft, noise=noise * arm
        )
    if shaft.torque is not None:
        with sheet.within("analytic"):
            _close(sheet, statics.torques[0], shaft.torque, noise * arm)
    compare_forces(page, statics, plans, list(zip(levers, statics.torques, strict=True)))
    bearings = {
        slide: found
        for sliders in study.loaded.sliders
        for slide, found in work_bearings(page, sliders, statics, solved, noise).items()
    }
    sheet.conclude(
        _(
            "In the given position the balance needs {torques}, and the largest reaction is"
            " {reaction}.",
            torques=joined(statics.torques),
            reaction=max(statics.reactions.values(), key=value),
        )
    )
    sheet.section(_("Forces over the cycle"), "forces")
    with sheet.within("cycle"):
        if study.given.losses:
            sheet.subsection(_("Reactions"))
        work_reactions(page, shaft.running, study.loaded.repeats)
    if study.given.losses:
        Rubbing(study, study.given.losses, bearings).work(kinematics, statics, shaft)


def _close(sheet: Sheet, balancing: Quantity, driving: Expression, noise: float) -> None:
    sheet.say(
        _(
            "The inertia loads were taken at the true speed and acceleration, so the balancing"
            " torque must equal the driving one. Counter-clockwise, that is"
        )
    )
    reference = sheet.step(_("M_d^∗"), driving, NM)
    title = _("Balancing torque, against the driving torque")
    sheet.verify("driving_torque", title, balancing, reference, noise=noise)


def state_no_forces(page: Page) -> None:
    sheet, chain = page.sheet, page.chain
    for joint in chain.joints:
        name = f"{joint.pair.name}.reaction_n"
        sheet.measured(reaction_symbol(joint), 0, N, reaction_title(joint), name=name)
    if chain.actuator:
        symbol, title, name = BALANCING_FORCE
        sheet.measured(symbol, 0, N, title, name=name)
    for driver in () if chain.actuator else chain.drivers:
        title, name = torque_result(chain, driver)
        sheet.measured(torque_symbol(chain, driver), 0, NM, title, name=name)
    sheet.conclude(_("No masses or loads are given, so all reactions and torques are zero."))
