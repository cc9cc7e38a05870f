"""The note of any linkage, written group by group."""

import numpy as np

from mechnote.calculation import Name, Sheet
from mechnote.inputs import MechanismInputs, NumberShape, shape_of
from mechnote.language import joined, phrases
from mechnote.mechanisms.linkages.description import Conic, Description, Givens
from mechnote.mechanisms.linkages.inputs import state_laws
from mechnote.mechanisms.linkages.solver.cycle import Cycle, cycle_of
from mechnote.mechanisms.linkages.solver.motion import SINGULAR, move, run
from mechnote.mechanisms.linkages.steps.algebra import value
from mechnote.mechanisms.linkages.steps.analytic import Kinematics, work_analytic
from mechnote.mechanisms.linkages.steps.comparison import compare, verify_kinematics
from mechnote.mechanisms.linkages.steps.diagrams import work_diagrams
from mechnote.mechanisms.linkages.steps.dynamics import work_cycle
from mechnote.mechanisms.linkages.steps.kinetostatics import state_no_forces, work_forces
from mechnote.mechanisms.linkages.steps.page import Page, numbers, point
from mechnote.mechanisms.linkages.steps.plans import work_plans
from mechnote.mechanisms.linkages.steps.positions import work_positions
from mechnote.mechanisms.linkages.steps.structure import structural_formula, work_structure
from mechnote.refusal import refused

_ = phrases(__name__)


def cycle_for(description: Description) -> Cycle:
    for group, closure in move(description.chain).closures.items():
        if closure.margin.item() < SINGULAR:
            reason = _(
                "This position is singular for links {links}: they lie in line, square to a"
                " guide or on parallel guides, so the driver does not determine their motion and"
                " the forces have no limit. Choose a position a little way from it.",
                links=numbers(group),
            )
            raise refused(description.position_field, reason)
    return cycle_of(description.chain)


def work(inputs: MechanismInputs, description: Description) -> Sheet:
    sheet, chain = Sheet(), description.chain
    cycle = cycle_for(description)
    page = Page(sheet, cycle, run(chain), _take_givens(sheet, inputs, description, cycle))

    sheet.section(_("Structural analysis"))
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

    sheet.section(_("Kinematic analysis"))
    work_positions(page)
    kinematics = work_analytic(page)
    verify_kinematics(page, kinematics)
    if description.conic:
        _work_conic(page, kinematics, description.conic)
    plans = work_plans(page, kinematics)
    compare(page, kinematics.readings, plans, work_diagrams(page, kinematics))
    readings = kinematics.readings
    if chain.output in readings.accelerations:
        rates = readings.velocities[chain.output], readings.accelerations[chain.output]
        sheet.conclude(_("In the given position the output has {rates}.", rates=joined(rates)))

    if chain.loaded:
        work_forces(page, kinematics)
        work_cycle(page, kinematics)
    else:
        state_no_forces(page)

    sheet.section(_("Verification"))
    sheet.say(
        _(
            "The position is checked by intersecting circles and lines in complex numbers, with no"
            " angles. Velocities and accelerations are checked by numerical differentiation of"
            " neighbouring positions. The graphical results are set against the analytic ones; they"
            " have their own limits, and a larger error there is only a warning."
        )
    )
    if chain.loaded:
        sheet.say(
            _(
                "The reactions are checked by solving each group the other way, from its inner pair"
                " outward. The balancing torque is checked by Zhukovsky's lever."
            )
        )
    if cycle.steady:
        sheet.say(
            _(
                "A flywheel is checked by adjusting it until the integrated motion has the given"
                " fluctuation."
            )
        )
    return sheet


def _take_givens(
    sheet: Sheet, inputs: MechanismInputs, description: Description, cycle: Cycle
) -> Givens:
    """Optional fields that are zero, or that the note will not use, stay off the task sheet."""
    chain, givens = description.chain, Givens()
    unused = {"g": not any(link.mass for link in chain.links), "δ": not cycle.steady}
    for field, member in shape_of(type(inputs)).members.items():
        if isinstance(member.shape, NumberShape):
            symbol = str(member.shape.label.symbol)
            if member.required or (getattr(inputs, field) and not unused.get(symbol)):
                givens[symbol] = sheet.take(inputs, field)
    if description.more_givens:
        givens |= description.more_givens(sheet, givens)
    state_laws(sheet, chain)
    return givens


def _work_conic(page: Page, kinematics: Kinematics, conic: Conic) -> None:
    sheet, place = page.sheet, kinematics.geometry.places[conic.point]
    sheet.subsection(_("The traced curve"))
    first, second = conic.parameters(sheet, dict(page.givens))
    sheet.say(conic.name.format(point=point(conic.point)))
    sheet.equation(Name("f"), conic.left_side(Name("x"), Name("y"), first, second), 1)
    sheet.say(_("In the given position,"))
    here = sheet.step("f", conic.left_side(place.x, place.y, first, second))
    path = page.cycle.analogues.place(conic.point)
    sides = conic.left_side(path.real, path.imag, value(first), value(second))
    worst = sheet.measured("f", sides[np.abs(sides - 1).argmax()])
    sheet.say(_("Along the whole path, the value farthest from one is {worst}.", worst=worst))
    sheet.verify("curve", _("Equation of the curve in the given position"), here, 1)
    sheet.verify("whole_curve", _("Equation of the curve along the whole path"), worst, 1)
