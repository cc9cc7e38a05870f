"""The machine reduced to its driver."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from mechnote.calculation import Function, Name, Quantity
from mechnote.calculation.blocks import Cell
from mechnote.drawing import Axis
from mechnote.language import phrases
from mechnote.mechanisms.linkages.figures import charts
from mechnote.mechanisms.linkages.solver.flywheel import Reduced
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M, react
from mechnote.mechanisms.linkages.solver.motion import move
from mechnote.mechanisms.linkages.steps.algebra import add, squared, times
from mechnote.mechanisms.linkages.steps.derivatives import Derivatives
from mechnote.mechanisms.linkages.steps.loads import Loads
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.symbols import heading
from mechnote.units import DEG, KG_M2, NM, J

_ = phrases(__name__)


MOMENT, INERTIA = _("M_{red}"), _("J_{red}")
_SUM = Function("Σ", sum)


def work_reduction(
    page: Page, reduced: Reduced, analogues: Derivatives, loads: dict[int, Loads]
) -> None:
    sheet, cycle = page.sheet, page.cycle
    sheet.subsection(_("Reduced moment and reduced inertia"))
    sheet.say(
        _(
            "The reduced moment has the same power as the given loads and the weights, and the"
            " reduced moment of inertia has the same kinetic energy as the links. Summed over the"
            " links, with $S$ for the centre of mass,"
        )
    )
    x, y, turn = Name("x′_S"), Name("y′_S"), Name("φ′")
    power = Name("F_x") * x + (Name("F_y") - Name("G")) * y + Name("M") * turn
    sheet.equation(Name(MOMENT), _SUM(power))
    sheet.equation(Name(INERTIA), _SUM(Name("m") * (x**2 + y**2) + Name("J_S") * turn**2))
    sheet.say(_("In the given position,"))
    _verify(page, _work_moment(page, analogues, loads), _work_inertia(page, analogues))
    plots = (
        (
            MOMENT,
            NM,
            reduced.moment,
            _("The reduced moment is plotted in figure {figure}."),
            _("Reduced moment"),
        ),
        (
            INERTIA,
            KG_M2,
            reduced.inertia,
            _("The reduced moment of inertia is plotted in figure {figure}."),
            _("Reduced moment of inertia"),
        ),
    )
    for symbol, unit, values, mention, caption in plots:
        if np.abs(values).max() > 1e-12:
            sheet.figure(
                mention, caption, partial(charts.single, cycle, Axis(symbol, unit), values)
            )
    sheet.table(
        _("Table {table} gives both, with the moment's work $A$ from position 0."),
        _("Reduced moment, reduced inertia and work"),
        [
            _("No."),
            heading("φ", DEG),
            heading(MOMENT, NM),
            heading(INERTIA, KG_M2),
            heading("A", J),
        ],
        lambda: _rows(page, reduced),
    )
    if page.chain.sense < 0:
        sheet.say(_("The driver turns clockwise, so a positive moment does negative work."))


def _work_moment(page: Page, analogues: Derivatives, loads: dict[int, Loads]) -> Quantity:
    terms = []
    for link, own in loads.items():
        forces = (force for force in own.forces if not force.inertial)
        terms += [force.vector.dot(analogues.points[force.point].in_metres) for force in forces]
        terms += [times(c.moment, analogues.of[link]) for c in own.couples if not c.inertial]
    return page.result(MOMENT, add(*terms), NM, _("Reduced moment"), "reduced_moment_nm")


def _work_inertia(page: Page, analogues: Derivatives) -> Quantity:
    terms = []
    for number, link in enumerate(page.chain.links):
        if link.mass:
            slope = analogues.points[link.centre].in_metres
            terms.append(
                times(page.givens[f"m_{{{number}}}"], add(squared(slope.x), squared(slope.y)))
            )
        if link.inertia:
            terms.append(times(page.givens[f"J_{{S{number}}}"], squared(analogues.of[number])))
    title = _("Reduced moment of inertia")
    return page.result(INERTIA, add(*terms), KG_M2, title, "reduced_inertia_kg_m2")


def _verify(page: Page, moment: Quantity, inertia: Quantity) -> None:
    chain, shares = page.chain, page.cycle.load_shares(move(page.chain))
    holding = react(move(chain, omegas=[0]), shares).torques[0].item()
    # With the loads left on, a small inertia would be lost in their round-off.
    unloaded = [replace(link, force=0, torque=0) for link in chain.links]
    started = move(replace(chain, links=unloaded, gravity=0), omegas=[0], epsilons=[1])
    starting = react(started, {}).torques[0].item()
    arm = chain.size / MM_IN_M
    moments = sum(
        (abs(link.force) + link.mass * chain.gravity) * arm + abs(link.torque)
        for link in chain.links
    )
    inertias = sum(link.mass * arm**2 + link.inertia for link in chain.links)
    page.sheet.verify("reduced_moment", _("Reduced moment"), moment, -holding, noise=1e-9 * moments)
    page.sheet.verify(
        "reduced_inertia", _("Reduced moment of inertia"), inertia, starting, noise=1e-9 * inertias
    )


def _rows(page: Page, reduced: Reduced) -> Iterator[list[Cell]]:
    cycle = page.cycle
    turned = np.degrees(abs(cycle.turns - cycle.turns[0]))
    rows = np.round([turned, reduced.moment, reduced.inertia, reduced.work], 9).T[cycle.every()]
    return ([number, *row] for number, row in enumerate(rows.tolist()))
