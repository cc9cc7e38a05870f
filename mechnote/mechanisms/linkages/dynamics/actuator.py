"""The forces in a chain that a slider or a cylinder drives: its balancing force, and reactions."""

import numpy as np

from mechnote.calculation import ZERO, Expression, Quantity, flat_sum
from mechnote.drawing import Axis, Curve, chart
from mechnote.language import phrases, symbol_text
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.dynamics.study import Study
from mechnote.mechanisms.linkages.plates.forces import show_balancing_force
from mechnote.mechanisms.linkages.solver.actuation import push
from mechnote.mechanisms.linkages.solver.chain import FRAME, Slide
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M, Forces, react
from mechnote.mechanisms.linkages.solver.laws import Load
from mechnote.mechanisms.linkages.steps.algebra import absolute, metres, value
from mechnote.mechanisms.linkages.steps.analytic import Kinematics
from mechnote.mechanisms.linkages.steps.force_checks import compare_forces
from mechnote.mechanisms.linkages.steps.force_plans import ForcePlans
from mechnote.mechanisms.linkages.steps.lever import work_lever
from mechnote.mechanisms.linkages.steps.loads import Force, Loads, work_inertia_loads
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.statics import (
    BALANCING_FORCE,
    OPPOSITE_FORCE,
    Statics,
    reaction_title,
)
from mechnote.units import MM, NM, N, W

_ = phrases(__name__)


def work_actuated_forces(study: Study, kinematics: Kinematics) -> None:
    page, sheet, chain = study.page, study.sheet, study.page.chain
    assert chain.actuator
    slide = chain.actuator.slide
    sheet.section(_("Kinetostatic analysis"), "forces")
    loads = study.loaded.work_position(page, kinematics.geometry)
    work_inertia_loads(page, kinematics, loads, ZERO)
    force = _work_force(page, kinematics, loads, slide)
    balanced = _with_force(loads, kinematics, slide, force)
    plans = ForcePlans(page, kinematics.geometry, balanced)
    with sheet.within("force_plans"):
        plans.work()
    with sheet.within("lever"):
        sheet.subsection(_("Zhukovsky's lever"))
        lever = work_lever(page, loads, pushing=value(force))
    statics = Statics(page, kinematics.geometry, balanced)
    with sheet.within("analytic"):
        statics.work()

    reference, solved = _solved(study, slide)
    sizes = {joint: abs(wrench.force.item()) for joint, wrench in solved.reactions.items()}
    noise = 1e-9 * max(*sizes.values(), 1)
    for joint, reaction in statics.reactions.items():
        sheet.verify(str(reaction.name), reaction_title(joint), reaction, sizes[joint], noise=noise)
    title = _("Balancing force, against the balance of the groups")
    sheet.verify("balancing_force_by_groups", title, force, reference, noise=noise)
    compare_forces(page, statics, plans, [(lever, force)])
    words = _(
        "In the given position the balance needs {torques}, and the largest reaction is {reaction}."
    )
    sheet.conclude(words.format(torques=force, reaction=max(statics.reactions.values(), key=value)))
    with sheet.within("cycle"):
        _work_stroke(study, slide)


def _work_force(
    page: Page, kinematics: Kinematics, loads: dict[int, Loads], slide: Slide
) -> Quantity:
    sheet, first = page.sheet, kinematics.analogues[0]
    sheet.subsection(BALANCING_FORCE[1])
    sheet.say(
        _(
            "The reactions do no work. So the balancing force, which is positive toward a larger"
            " {travel}, cancels the work of all other loads in a small turn of the initial link."
            " That work in one radian is their reduced moment:",
            travel=symbol_text(symbols.coordinate(slide)),
        )
    )
    terms: list[Expression] = []
    for link, own in loads.items():
        terms += (force.vector.dot(first.points[force.point].in_metres) for force in own.forces)
        terms += (couple.moment * first.of[link] for couple in own.couples)
    moment = page.stated("M_Σ", flat_sum(*terms), NM)
    symbol, title, name = BALANCING_FORCE
    force = page.result(symbol, -moment / metres(first.of[slide]), N, title, name)
    sheet.step("P", force * page.givens["v"], W, _("Power of the drive"), name="power_w")
    return force


def _with_force(
    loads: dict[int, Loads], kinematics: Kinematics, slide: Slide, force: Quantity
) -> dict[int, Loads]:
    """The loads with the actuator's force, which pushes the block on and a moving guide back."""
    loaded = {link: own.copy() for link, own in loads.items()}
    vector = kinematics.geometry.guide(slide).vector(force)
    pushed = Force(force.symbol, slide.point, vector, absolute(force))
    loaded.setdefault(slide.block, Loads()).forces.append(pushed)
    if slide.guide != FRAME:
        back = pushed._replace(symbol=OPPOSITE_FORCE, vector=-vector)
        loaded.setdefault(slide.guide, Loads()).forces.append(back)
    return loaded


def _solved(study: Study, slide: Slide) -> tuple[float, Forces]:
    """The force that leaves the initial link needing no torque, and the reactions under it."""
    here, shares = study.page.here, study.loaded.loading.shares_here
    way = complex(here.direction(slide).item())
    pair = Load(slide.block, slide.point, way), Load(slide.guide, slide.point, -way)

    def under(size: float) -> Forces:
        return react(here, {**shares, **dict.fromkeys(pair, np.array([size]))})

    idle = under(0).torques[0].item()
    trial = idle * MM_IN_M / here.chain.size or 1
    size = trial * idle / (idle - under(trial).torques[0].item())
    return size, under(size)


def _work_stroke(study: Study, slide: Slide) -> None:
    sheet, reduced = study.sheet, study.reduced
    turns = reduced.loading.turns(reduced.angles)
    travel, slope, _bend = reduced.analogues.coordinate(slide)
    forces = react(push(study.page.chain, turns), reduced.shares).torques[0] * MM_IN_M / slope
    title = _("Largest balancing force over the stroke")
    largest = round(float(abs(forces).max()), 10)
    peak = sheet.measured(_("F_b^{max}"), largest, N, title, name="peak_force_n")
    words = _("Over the stroke the balancing force reaches {peak} in size.", peak=peak)
    sheet.subsection(_("Balancing force over the stroke"))
    sheet.say(words)
    sheet.conclude(words)
    if largest:
        axes = Axis(symbols.coordinate(slide), MM), Axis(BALANCING_FORCE[0], N)
        sheet.figure(
            _("Figure {figure} plots it against the travel of the driving pair."),
            _("Balancing force over the stroke"),
            lambda: chart(*axes, [Curve(np.round(travel, 6), forces)], size=130 + 50j),
        )
        show_balancing_force(sheet, reduced, axes[1], forces)
