"""The machine reduced to its driver."""

from collections.abc import Iterator

import numpy as np

from mechnote.calculation import Function, Name
from mechnote.calculation.blocks import Cell
from mechnote.drawing import Axis
from mechnote.language import phrases
from mechnote.mechanisms.linkages.figures import charts
from mechnote.mechanisms.linkages.solver.flywheel import Reduced
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.symbols import heading
from mechnote.units import DEG, KG_M2, NM, J

_ = phrases(__name__)


MOMENT, INERTIA = _("M_{red}"), _("J_{red}")
_SUM = Function("Σ", sum)


def work_reduction(page: Page, reduced: Reduced) -> None:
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
    series = [(Axis(MOMENT, NM), reduced.moment), (Axis(INERTIA, KG_M2), reduced.inertia)]
    if shown := [(axis, values) for axis, values in series if np.abs(values).max() > 1e-12]:
        sheet.figure(
            _("Figure {figure} shows how they vary."),
            _("The machine reduced to its driver"),
            lambda: charts.stacked(cycle, shown),
        )
    header = [
        _("No."),
        heading("φ", DEG),
        *(heading(axis.symbol, axis.unit) for axis, _y in series),
    ]
    sheet.table(
        _("Table {table} gives them with their work $A$, counted from position 0."),
        _("Reduced moment, reduced inertia and work"),
        [*header, heading("A", J)],
        lambda: _rows(page, reduced),
    )


def _rows(page: Page, reduced: Reduced) -> Iterator[list[Cell]]:
    cycle = page.cycle
    turned = np.degrees(abs(cycle.turns - cycle.turns[0]))
    rows = np.round([turned, reduced.moment, reduced.inertia, reduced.work], 9).T[cycle.every()]
    return ([number, *row] for number, row in enumerate(rows.tolist()))
