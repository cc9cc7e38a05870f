"""The note of any linkage, written group by group."""

from mechnote.calculation import Expression, Quantity, Sheet
from mechnote.inputs import MechanismInputs, Section
from mechnote.language import Text, phrases
from mechnote.mechanisms.linkages.description import Description, cycle_for
from mechnote.mechanisms.linkages.dynamics.actuator import work_actuated_forces
from mechnote.mechanisms.linkages.dynamics.inputs import Dynamics
from mechnote.mechanisms.linkages.dynamics.kinetostatics import state_no_forces, work_forces
from mechnote.mechanisms.linkages.dynamics.law import check_motion, work_law
from mechnote.mechanisms.linkages.dynamics.motor import Motor
from mechnote.mechanisms.linkages.dynamics.study import Shaft, Study
from mechnote.mechanisms.linkages.loads.gathering import Loaded, gather
from mechnote.mechanisms.linkages.plates.kinematics import show_kinematics, show_positions
from mechnote.mechanisms.linkages.solver.motion import run
from mechnote.mechanisms.linkages.solver.running import Running
from mechnote.mechanisms.linkages.steps.actuator import tabulate_stroke, work_initial_rates
from mechnote.mechanisms.linkages.steps.analytic import (
    Kinematics,
    Readings,
    work_analytic,
    work_driver,
    work_rates,
)
from mechnote.mechanisms.linkages.steps.comparison import compare, verify_kinematics
from mechnote.mechanisms.linkages.steps.conic import work_conic
from mechnote.mechanisms.linkages.steps.diagrams import work_diagrams
from mechnote.mechanisms.linkages.steps.givens import take_givens
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.plans import work_plans
from mechnote.mechanisms.linkages.steps.positions import work_positions
from mechnote.mechanisms.linkages.steps.sizes import open_kinematics
from mechnote.mechanisms.linkages.steps.structure import structural_formula, work_structure

_ = phrases(__name__)


def loaded_for(description: Description) -> Loaded:
    return gather(cycle_for(description), description.sliders)


def work(inputs: MechanismInputs, description: Description) -> Sheet:
    return studied(inputs, description).sheet


def studied(inputs: MechanismInputs, description: Description) -> Study:
    """The note's sheet, with what its steps have found about the driver's shaft."""
    study = _study(inputs, description)
    page, sheet, chain = study.page, study.sheet, study.page.chain
    _work_structure(page, description)
    open_kinematics(page, description)
    if study.motor and study.motor.given.crank_speed_rpm:
        page.givens["n_{1}"] = study.motor.work_revolutions(chain.sense)
    work_positions(page, description)
    show_positions(sheet, page.cycle)
    with sheet.within("analytic"):
        kinematics = work_analytic(page)
    show_kinematics(sheet, page.cycle, uniform=study.given.motion == "uniform")
    if chain.actuator:
        _work_actuated(study, kinematics, description)
        return study
    # A true speed comes from the law of motion, which then stands before the velocities.
    if study.given.motion == "uniform":
        _work_velocities(page, kinematics, description)
    if chain.loaded:
        _work_dynamics(study, kinematics, description)
    else:
        state_no_forces(page)
        if study.motor:
            study.motor.work_ratio(page.givens["n_{1}"])
    _explain_checks(study)
    return study


def _study(inputs: MechanismInputs, description: Description) -> Study:
    sheet, loaded = Sheet(), loaded_for(description)
    givens = take_givens(sheet, inputs, description, loaded.cycle)
    given = inputs if isinstance(inputs, Dynamics) else Dynamics()
    motor = Motor(sheet, given.drive) if given.drive else None
    study = Study(Page(sheet, loaded.cycle, run(loaded.cycle.chain), givens), given, loaded, motor)
    check_motion(study)
    with sheet.within("dynamics", "forces"):
        loaded.state(sheet, givens)
    if motor:
        with sheet.within("dynamics"):
            motor.state(of_engine=getattr(inputs, "is_engine", False))
    return study


def _work_structure(page: Page, description: Description) -> None:
    sheet, chain = page.sheet, page.chain
    sheet.section(_("Structural analysis"), "structure")
    sheet.classify(
        function=description.function,
        construction=description.construction,
        motion=_("planar, with all links moving in parallel planes"),
    )
    work_structure(page, description)
    sheet.conclude(
        _(
            "The mechanism is of class II, with the structural formula {formula}.",
            formula=structural_formula(chain),
        )
    )


def _work_velocities(
    page: Page,
    kinematics: Kinematics,
    description: Description,
    driven: tuple[Quantity, Expression] | None = None,
) -> None:
    sheet, chain = page.sheet, page.chain
    if len(chain.drivers) == 1:
        work_driver(page, kinematics, driven)
    with sheet.within("analytic"):
        if len(chain.drivers) == 1:
            work_rates(page, kinematics)
        verify_kinematics(page, kinematics)
        if description.conic:
            work_conic(page, kinematics, description.conic)
    with sheet.within("plans"):
        plans = work_plans(page, kinematics)
    with sheet.within("diagrams"):
        # Chords differentiate by time at a constant speed, which an initial link does not have.
        diagrams = Readings() if chain.actuator else work_diagrams(page, kinematics)
    compare(page, kinematics.readings, plans, diagrams)
    readings = kinematics.readings
    if chain.output in readings.accelerations:
        velocity, acceleration = (
            readings.velocities[chain.output],
            readings.accelerations[chain.output],
        )
        sheet.conclude(
            _(
                "In the given position the output has the velocity {velocity} and the"
                " acceleration {acceleration}.",
                velocity=velocity,
                acceleration=acceleration,
            )
        )


def _work_actuated(study: Study, kinematics: Kinematics, description: Description) -> None:
    page = study.page
    with page.sheet.within("analytic"):
        driven = work_initial_rates(page, kinematics)
        tabulate_stroke(page)
    _work_velocities(page, kinematics, description, driven)
    if page.chain.loaded:
        work_actuated_forces(study, kinematics)
    else:
        state_no_forces(page)
    _explain_checks(study)


def _work_dynamics(study: Study, kinematics: Kinematics, description: Description) -> None:
    page, sheet = study.page, study.sheet
    if len(page.chain.drivers) > 1:
        sheet.section(_("Kinetostatic analysis"), "forces")
        loads = study.loaded.work_position(page, kinematics.geometry)
        work_forces(study, kinematics, loads, Shaft(Running.uniform(study.reduced)))
        sheet.say(
            _("A machine with two drivers cannot be reduced to one link, so no flywheel is sized.")
        )
        return
    sheet.section(_("Dynamic analysis"), "dynamics", "forces")
    loads = study.loaded.work_position(page, kinematics.geometry)
    sheet.turn_to("dynamics")
    shaft = study.shaft = work_law(study, kinematics, loads)
    if shaft.omega:
        page.drive_at(shaft.omega, shaft.epsilon)
        sheet.section(_("Velocities and accelerations in the true motion"), "dynamics")
        _work_velocities(page, kinematics, description, (shaft.omega, shaft.epsilon))
    sheet.section(_("Kinetostatic analysis"), "forces")
    work_forces(study, kinematics, loads, shaft)


def _explain_checks(study: Study) -> None:
    sheet, chain = study.sheet, study.page.chain
    sheet.section(_("Verification"))

    def explain(section: Section, words: Text) -> None:
        with sheet.within(section, "computer_check"):
            sheet.say(words)

    with sheet.within("analytic"):
        words = _(
            "The position is checked by intersecting circles and lines in complex numbers, with no"
            " angles."
        )
        explain("kinematics", words)
        explain(
            "kinematics" if study.given.motion == "uniform" else "dynamics",
            _(
                "Velocities and accelerations are checked by numerical differentiation of"
                " neighbouring positions."
            ),
        )
        if chain.loaded:
            words = _(
                "The reactions and the balancing load are checked by solving each group the other"
                " way, from its inner pair outward."
            )
            explain("forces", words)
    if chain.loaded and len(chain.drivers) == 1 and not chain.actuator:
        explain(
            "dynamics",
            _(
                "The reduced moment and inertia are checked by the force analysis: by the torque"
                " that holds the mechanism at rest, and by the further torque that starts it with"
                " unit angular acceleration."
            ),
        )
    if study.loaded.cycle.steady:
        explain(
            "dynamics",
            _(
                "The work from the loads' diagrams is checked by integrating the reduced moment."
                " What follows from the balance of energy is checked by integrating the equation of"
                " motion over other positions."
            ),
        )
