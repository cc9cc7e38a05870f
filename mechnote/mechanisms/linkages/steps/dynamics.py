"""The section on the whole cycle: torque and reactions, then the reduction and the flywheel."""

import numpy as np

from mechnote.drawing import Axis
from mechnote.language import phrases
from mechnote.mechanisms.linkages.figures import charts
from mechnote.mechanisms.linkages.solver.flywheel import reduce_to_driver
from mechnote.mechanisms.linkages.solver.forces import react
from mechnote.mechanisms.linkages.solver.motion import run
from mechnote.mechanisms.linkages.steps.analytic import Kinematics
from mechnote.mechanisms.linkages.steps.flywheel import work_flywheel
from mechnote.mechanisms.linkages.steps.loads import Loads
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.reduction import work_reduction
from mechnote.mechanisms.linkages.steps.statics import reaction_symbol, torque_symbol
from mechnote.units import NM, N

_ = phrases(__name__)


def work_cycle(page: Page, kinematics: Kinematics, loads: dict[int, Loads]) -> None:
    sheet, chain, cycle = page.sheet, page.chain, page.cycle
    sheet.section(_("Forces and motion over the cycle"))
    _plot_forces(page)
    if len(chain.drivers) > 1:
        sheet.say(
            _("A machine with two drivers cannot be reduced to one link, so no flywheel is sized.")
        )
        return
    reduced = reduce_to_driver(cycle)
    work_reduction(page, reduced, kinematics.analogues[0], loads)
    if cycle.steady:
        work_flywheel(page, reduced, kinematics.readings.velocities[chain.lead.link])
    else:
        sheet.say(_("The driver does not rotate steadily, so no flywheel is sized."))


def _plot_forces(page: Page) -> None:
    sheet, chain, cycle = page.sheet, page.chain, page.cycle
    forces = react(run(chain, cycle.turns, steady=True), cycle.load_shares(cycle.analogues))
    sizes = {reaction_symbol(j): np.abs(wrench.force) for j, wrench in forces.reactions.items()}
    torques = [
        (torque_symbol(chain, d), m) for d, m in zip(chain.drivers, forces.torques, strict=True)
    ]
    peak = sheet.measured(
        _("M_b^{max}"),
        round(float(np.abs(forces.torques).max()), 10),
        NM,
        _("Largest balancing torque in the cycle"),
        name="peak_torque_nm",
    )
    worst = max(sizes, key=lambda symbol: round(sizes[symbol].max(), 9))
    greatest = sheet.measured(
        f"{worst}^{{max}}",
        round(sizes[worst].max(), 10),
        N,
        _("Largest reaction in the cycle"),
        name="peak_reaction_n",
    )
    # With two drivers it would be the section's only subsection.
    if len(chain.drivers) == 1:
        sheet.subsection(_("Balancing torque and reactions"))
    words = _(
        "The force analysis is repeated over the cycle at a constant speed. The torque reaches"
        " {peak} in size, and the largest reaction is {largest}.",
        peak=peak,
        largest=greatest,
    )
    sheet.conclude(
        _(
            "Over the cycle the balancing torque reaches {peak} in size, and the largest"
            " reaction is {largest}.",
            peak=peak,
            largest=greatest,
        )
    )
    sheet.say(words)
    if peak.value:
        sheet.figure(
            _("Figure {figure} plots the torque against the driver's turn $φ$ from position 0."),
            _("Balancing torque over the cycle"),
            lambda: charts.over_cycle(cycle, Axis(_("M_b"), NM), torques),
        )
    if greatest.value:
        sheet.figure(
            _("Figure {figure} plots the reactions."),
            _("Reactions over the cycle"),
            lambda: charts.reactions(cycle, sizes),
        )
