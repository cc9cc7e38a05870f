"""The machine reduced to its driver, and the work of its loads."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from mechnote.calculation import ZERO, Expression, Name, Plate, Quantity, flat_sum
from mechnote.calculation.blocks import Cell
from mechnote.drawing import Axis
from mechnote.language import phrases
from mechnote.mechanisms.linkages.dynamics import figures
from mechnote.mechanisms.linkages.dynamics.study import (
    INERTIA,
    INERTIA_SLOPE,
    MOMENT,
    Reduction,
    Study,
)
from mechnote.mechanisms.linkages.plates.motion import show_reduction
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M, react
from mechnote.mechanisms.linkages.solver.motion import move
from mechnote.mechanisms.linkages.steps.algebra import SUM, squared
from mechnote.mechanisms.linkages.steps.analytic import Kinematics
from mechnote.mechanisms.linkages.steps.derivatives import Derivatives
from mechnote.mechanisms.linkages.steps.loads import Loads
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.symbols import heading
from mechnote.units import DEG, KG_M2, NM, J

_ = phrases(__name__)


def work_reduction(study: Study, kinematics: Kinematics, loads: dict[int, Loads]) -> Reduction:
    page, sheet, analogues = study.page, study.sheet, kinematics.analogues[0]
    sheet.subsection(_("Reduction of forces and masses"))
    sheet.say(
        _(
            "The reduced moment has the same power as the given loads and the weights, and the"
            " reduced moment of inertia has the same kinetic energy as the links. Summed over the"
            " links, with $P$ for the point at which a force acts and $S$ for a centre of mass,"
        )
    )
    x, y, turn = Name("x′_S"), Name("y′_S"), Name("φ′")
    power = Name("F_x") * Name("x′_P") + Name("F_y") * Name("y′_P") - Name("G") * y
    sheet.equation(Name(MOMENT), SUM(power + Name("M") * turn))
    sheet.equation(Name(INERTIA), SUM(Name("m") * (x**2 + y**2) + Name("J_S") * turn**2))
    sheet.say(_("In the given position,"))
    moment, inertia = _work_moment(page, analogues, loads), _work_inertia(page, analogues)
    slope = ZERO if study.given.motion == "uniform" else _work_slope(page, kinematics)
    _verify(study, moment, inertia)
    _show_cycle(study)
    return Reduction(moment, inertia, slope)


def work_cycle_work(study: Study) -> Quantity:
    """Find a cycle's work from the areas of the loads' diagrams, which no grid enters."""
    page, reduced = study.page, study.reduced
    terms = [load.work_cycle(page, reduced.loading) for load in study.loaded.given]
    study.sheet.say(
        _(
            "The weights and constant forces do no work over a closed path, so in one cycle the"
            " loads do the work"
        )
    )
    title = _("Work of the loads in one cycle")
    work = page.result(_("A_c"), flat_sum(*terms), J, title, "cycle_work_j")
    noise = 1e-7 * float(reduced.integral(abs(reduced.moment))[-1]) + 1e-12
    check = _("Work of the loads in one cycle, against the integral of the reduced moment")
    study.sheet.verify("cycle_work", check, work, float(reduced.work[-1]), noise=noise)
    return work


def _show_cycle(study: Study) -> None:
    sheet, reduced = study.sheet, study.reduced
    if abs(reduced.moment).max() > 1e-12:
        sheet.figure(
            _(
                "Figure {figure} plots the reduced moment against the driver's turn $φ$ from"
                " position 0."
            ),
            _("Reduced moment"),
            partial(figures.single, reduced, Axis(MOMENT, NM), study.sense * reduced.moment),
        )
    if reduced.inertia.max() > 1e-12:
        sheet.figure(
            _("The reduced moment of inertia is plotted in figure {figure}."),
            _("Reduced moment of inertia"),
            partial(figures.single, reduced, Axis(INERTIA, KG_M2), reduced.inertia),
        )
    columns = ("φ", DEG), (MOMENT, NM), (INERTIA, KG_M2), ("A", J)
    header = [_("No."), *(heading(*column) for column in columns)]
    caption = _("Reduced moment, reduced inertia and work")
    sheet.table(
        _(
            "Table {table} gives both, with the moment's work $A$ from position 0. The work is"
            " integrated from one corner of a load's diagram to the next, so it takes in what lies"
            " between the numbered positions."
        ),
        caption,
        header,
        lambda: _rows(study),
    )
    # A machine that rotates fills its sheet with the law of motion instead.
    if not study.loaded.cycle.steady and show_reduction(study):
        sheet.plates.table(Plate.MOTION, caption, header, lambda: _rows(study))
    if study.sense < 0:
        sheet.say(_("The driver turns clockwise, so a positive moment does negative work."))


def _work_moment(page: Page, analogues: Derivatives, loads: dict[int, Loads]) -> Quantity:
    terms = []
    for link, own in loads.items():
        terms += [force.vector.dot(analogues.points[force.point].in_metres) for force in own.forces]
        terms += [couple.moment * analogues.of[link] for couple in own.couples]
    return page.result(MOMENT, flat_sum(*terms), NM, _("Reduced moment"), "reduced_moment_nm")


def _work_inertia(page: Page, analogues: Derivatives) -> Quantity:
    terms = []
    for number, link in enumerate(page.chain.links):
        if link.mass:
            slope = analogues.points[link.centre].in_metres
            terms.append(page.givens[f"m_{{{number}}}"] * (squared(slope.x) + squared(slope.y)))
        if link.inertia:
            terms.append(page.givens[f"J_{{S{number}}}"] * squared(analogues.of[number]))
    title = _("Reduced moment of inertia")
    return page.result(INERTIA, flat_sum(*terms), KG_M2, title, "reduced_inertia_kg_m2")


def _work_slope(page: Page, kinematics: Kinematics) -> Expression:
    first, second, terms = kinematics.analogues[0], kinematics.bends, []
    assert second
    for number, link in enumerate(page.chain.links):
        # The driver's own inertia is constant, and its terms would only cancel.
        if link.mass and number != page.chain.lead.link:
            slope, bend = (each.points[link.centre].in_metres for each in (first, second))
            terms.append(page.givens[f"m_{{{number}}}"] * slope.dot(bend))
        if link.inertia:
            terms.append(page.givens[f"J_{{S{number}}}"] * first.of[number] * second.of[number])
    if (half := flat_sum(*terms)) is ZERO:
        return ZERO
    page.sheet.say(_("Its derivative by the driver's angle is"))
    title = _("Derivative of the reduced moment of inertia")
    return page.result(INERTIA_SLOPE, 2 * half, KG_M2, title, "reduced_inertia_slope_kg_m2")


def _verify(study: Study, moment: Quantity, inertia: Quantity) -> None:
    chain, sheet = study.page.chain, study.sheet
    holding = react(move(chain, omegas=[0]), study.loaded.loading.shares_here).torques[0].item()
    # With the loads left on, a small inertia would be lost in their round-off.
    started = move(replace(chain, gravity=0), omegas=[0], epsilons=[1])
    starting = react(started, {}).torques[0].item()
    arm = chain.size / MM_IN_M
    moments = sum(abs(load.force) * arm + abs(load.torque) for load in chain.loads)
    moments += sum(link.mass for link in chain.links) * chain.gravity * arm
    inertias = sum(link.mass * arm**2 + link.inertia for link in chain.links)
    sheet.verify("reduced_moment", _("Reduced moment"), moment, -holding, noise=1e-9 * moments)
    sheet.verify(
        "reduced_inertia", _("Reduced moment of inertia"), inertia, starting, noise=1e-9 * inertias
    )


def _rows(study: Study) -> Iterator[list[Cell]]:
    reduced = study.reduced
    columns = (
        study.sense * reduced.moment,
        reduced.inertia,
        reduced.work,
    )
    return figures.numbered_rows(reduced, columns)
