"""Forces over the cycle, and the flywheel by Wittenbauer's method."""

from collections.abc import Iterator

import numpy as np

from mechnote.calculation import PI, Function, Name, Quantity
from mechnote.calculation.blocks import Cell
from mechnote.calculation.functions import largest
from mechnote.drawing import Axis
from mechnote.language import phrases
from mechnote.mechanisms.linkages.figures import charts
from mechnote.mechanisms.linkages.solver.flywheel import Reduced, reduce_to_driver
from mechnote.mechanisms.linkages.solver.forces import react
from mechnote.mechanisms.linkages.solver.motion import run
from mechnote.mechanisms.linkages.steps.algebra import absolute, value
from mechnote.mechanisms.linkages.steps.analytic import Kinematics, heading
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.statics import reaction_symbol, torque_symbol
from mechnote.units import DEG, KG_M2, NM, ONE, RAD_S, J, N, W

_ = phrases(__name__)

_MOMENT, _INERTIA = _("M_{red}"), _("J_{red}")
_SUM = Function("Σ", sum)


def work_cycle(page: Page, kinematics: Kinematics) -> None:
    sheet, chain, cycle = page.sheet, page.chain, page.cycle
    sheet.section(_("Forces and motion over the cycle"))
    _plot_forces(page)
    if len(chain.drivers) > 1:
        sheet.say(
            _("A machine with two drivers cannot be reduced to one link, so no flywheel is sized.")
        )
        return
    reduced = reduce_to_driver(cycle)
    _work_reduction(page, reduced)
    if cycle.steady:
        _work_flywheel(page, reduced, kinematics.readings.velocities[chain.lead.link])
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
    sheet.subsection(_("Balancing torque and reactions"))
    words = _(
        "The force analysis is repeated over the cycle at a constant speed. The torque reaches"
        " {peak} in size, and the largest reaction is {largest}.",
        peak=peak,
        largest=greatest,
    )
    sheet.conclude(
        _(
            "Over the cycle the torque reaches {peak} and the reactions {largest}.",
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


def _work_reduction(page: Page, reduced: Reduced) -> None:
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
    sheet.equation(Name(_MOMENT), _SUM(power))
    sheet.equation(Name(_INERTIA), _SUM(Name("m") * (x**2 + y**2) + Name("J_S") * turn**2))
    series = [(Axis(_MOMENT, NM), reduced.moment), (Axis(_INERTIA, KG_M2), reduced.inertia)]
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


def _work_flywheel(page: Page, reduced: Reduced, signed_omega: Quantity) -> None:
    sheet, omega = page.sheet, absolute(signed_omega)
    # What the rule of integration leaves of the weights' work is not work.
    scale = float(np.abs(reduced.moment).max())
    total = reduced.work[-1] if abs(reduced.work[-1]) > 1e-5 * scale else 0
    work = sheet.measured(
        _("A_c"), total, J, _("Work of the loads in one turn"), name="cycle_work_j"
    )
    sheet.subsection(_("Flywheel"))
    sheet.say(
        _(
            "In steady running a constant driving torque cancels the work of the loads in one turn,"
            " {work}. In the direction of rotation, that torque and its power are",
            work=work,
        )
    )
    driving = page.result(
        _("M_d"), -(work / (2 * PI)), NM, _("Mean driving torque"), "mean_torque_nm"
    )
    page.result("P", driving * omega, W, _("Mean power"), "mean_power_w")
    delta = page.givens["δ"]
    sheet.say(_("The speed may vary between"))
    fastest = sheet.step("ω_{max}", omega * (1 + delta / 2), RAD_S)
    slowest = sheet.step("ω_{min}", omega * (1 - delta / 2), RAD_S)
    touches = reduced.tangent_points(value(fastest), value(slowest))
    energy = np.round(reduced.energy, 10)
    if not (energy.any() or np.ptp(reduced.inertia) > 1e-9 * reduced.inertia.max()):
        sheet.say(
            _("Neither the energy nor the inertia varies, so the speed is even without a flywheel.")
        )
        sheet.measured(
            _("J_f"),
            0,
            KG_M2,
            _("Moment of inertia of the flywheel"),
            name="flywheel_inertia_kg_m2",
        )
        return
    if energy.any():
        sheet.figure(
            _(
                "The work of the driving torque and the loads together is the gain of kinetic"
                " energy $ΔT$ (figure {figure})."
            ),
            _("Energy diagram"),
            lambda: charts.stacked(page.cycle, [(Axis("ΔT", J), energy)]),
        )
    gains, inertias = (
        [
            sheet.measured(f"{symbol}_{mark}", values[at], unit)
            for mark, at in zip("ab", touches, strict=True)
        ]
        for symbol, values, unit in (("ΔT", energy, J), ("J", np.round(reduced.inertia, 14), KG_M2))
    )
    if energy.any() and np.ptp(reduced.inertia) > 1e-3 * reduced.inertia.max():
        sheet.figure(
            _(
                "By Wittenbauer's method, $ΔT$ is plotted against the reduced inertia, and"
                " tangents are drawn with the slopes $ω_{max}^2$/2 from above and $ω_{min}^2$/2"
                " from below (figure {figure})."
            ),
            _("Energy against reduced inertia"),
            lambda: charts.energy_inertia(reduced, touches, (value(fastest), value(slowest))),
        )
    sheet.say(
        _(
            "The speed is greatest at $a$, where {gain_a} and {inertia_a}, and least at $b$, where"
            " {gain_b} and {inertia_b}. The flywheel on the driver's shaft needs the moment of"
            " inertia",
            gain_a=gains[0],
            inertia_a=inertias[0],
            gain_b=gains[1],
            inertia_b=inertias[1],
        )
    )
    excess = gains[0] - gains[1] - (inertias[0] * fastest**2 - inertias[1] * slowest**2) / 2
    formula = excess / (delta * signed_omega**2)
    needed = value(formula) > 0
    flywheel = page.result(
        _("J_f"),
        formula if needed else largest(formula, 0),
        KG_M2,
        _("Moment of inertia of the flywheel"),
        "flywheel_inertia_kg_m2",
    )
    _integrate(page, reduced, flywheel, value(omega))


def _integrate(page: Page, reduced: Reduced, flywheel: Quantity, omega: float) -> None:
    sheet, inertia, delta = page.sheet, value(flywheel), page.givens["δ"]
    found = sheet.measured("δ", reduced.fluctuation(inertia, omega), ONE)
    sheet.say(
        _(
            "As a check, the equation of motion is integrated over a turn, with $J$ for the reduced"
            " inertia together with the flywheel:"
        )
    )
    speed, whole = Name("ω"), Name("J")
    moment = (
        Name(_MOMENT) + Name(_("M_d")) if page.chain.sense > 0 else Name(_MOMENT) - Name(_("M_d"))
    )
    sheet.equation(whole * Name("ε") + Name("J′") * speed**2 / 2, moment)
    sheet.figure(
        _("It gives the speed in figure {figure}, whose fluctuation is {found}.", found=found),
        _("Speed of the driver in steady running"),
        lambda: charts.stacked(
            page.cycle, [(Axis("ω", RAD_S, from_zero=False), reduced.speeds(inertia, omega))]
        ),
    )
    if not inertia:
        sheet.conclude(
            _(
                "No flywheel is needed: the links alone keep the fluctuation at {found}.",
                found=found,
            )
        )
        return
    sheet.verify(
        "flywheel",
        _("Moment of inertia of the flywheel"),
        flywheel,
        reduced.flywheel_by_trial(inertia, omega, value(delta)),
        # A small flywheel is the difference of large inertias, and is only as exact as they are.
        peak=None if inertia > reduced.inertia.max() else float(inertia + reduced.inertia.max()),
    )
    sheet.conclude(
        _(
            "A flywheel with {flywheel} keeps the speed fluctuation at {delta}.",
            flywheel=flywheel,
            delta=delta,
        )
    )
