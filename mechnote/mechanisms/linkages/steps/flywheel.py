"""The flywheel by Wittenbauer's method, checked by the equation of motion."""

import numpy as np

from mechnote.calculation import PI, Expression, Name, Quantity
from mechnote.calculation.functions import largest
from mechnote.drawing import Axis
from mechnote.language import phrases
from mechnote.mechanisms.linkages.figures import charts
from mechnote.mechanisms.linkages.solver.flywheel import Reduced
from mechnote.mechanisms.linkages.steps.algebra import absolute, value
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.reduction import MOMENT
from mechnote.units import KG_M2, NM, ONE, RAD_S, J, W

_ = phrases(__name__)

_FLYWHEEL, _TITLE = _("J_f"), _("Moment of inertia of the flywheel")
_NAME = "flywheel_inertia_kg_m2"


def work_flywheel(page: Page, reduced: Reduced, signed_omega: Quantity) -> None:
    sheet, omega = page.sheet, absolute(signed_omega)
    sheet.subsection(_("Flywheel"))
    _work_drive(page, reduced, omega)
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
        sheet.measured(_FLYWHEEL, 0, KG_M2, _TITLE, name=_NAME)
        return
    if energy.any():
        sheet.figure(
            _(
                "The work of the driving torque and the loads together is the gain of kinetic"
                " energy $ΔT$ (figure {figure})."
            ),
            _("Energy diagram"),
            lambda: charts.energy_gain(page.cycle, energy, touches),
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
                " from below. They touch the curve at $a$ and $b$ (figure {figure})."
            ),
            _("Energy against reduced inertia"),
            lambda: charts.energy_inertia(reduced, touches, (value(fastest), value(slowest))),
        )
    sheet.say(
        _(
            "The speed is greatest at $a$, where {gain_a} and {inertia_a}, and least at $b$, where"
            " {gain_b} and {inertia_b}. Between them the flywheel must take up the energy",
            gain_a=gains[0],
            inertia_a=inertias[0],
            gain_b=gains[1],
            inertia_b=inertias[1],
        )
    )
    excess = gains[0] - gains[1] - (inertias[0] * fastest**2 - inertias[1] * slowest**2) / 2
    stored = sheet.step(_("ΔT_f"), excess, J)
    sheet.say(_("On the driver's shaft it needs the moment of inertia"))
    formula = stored / (delta * signed_omega**2)
    needed = value(formula) > 0
    flywheel = page.result(
        _FLYWHEEL, formula if needed else largest(formula, 0), KG_M2, _TITLE, _NAME
    )
    _integrate(page, reduced, flywheel, value(omega))


def _work_drive(page: Page, reduced: Reduced, omega: Expression) -> None:
    sheet = page.sheet
    # What the rule of integration leaves of the weights' work is not work.
    scale = float(np.abs(reduced.moment).max())
    total = reduced.work[-1] if abs(reduced.work[-1]) > 1e-5 * scale else 0
    work = sheet.measured(
        _("A_c"), total, J, _("Work of the loads in one turn"), name="cycle_work_j"
    )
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
    if total > 0:
        sheet.say(
            _(
                "The minus means that the loads drive the machine, as in an engine: this torque is"
                " then the resistance that its shaft overcomes."
            )
        )


def _integrate(page: Page, reduced: Reduced, flywheel: Quantity, omega: float) -> None:
    sheet, inertia, delta = page.sheet, value(flywheel), page.givens["δ"]
    found = sheet.measured(_("δ_{act}"), reduced.fluctuation(inertia, omega), ONE)
    sheet.say(
        _(
            "As a check, the equation of motion is integrated over a turn, with $J$ for the reduced"
            " inertia together with the flywheel:"
        )
    )
    speed, whole = Name("ω"), Name("J")
    moment = (
        Name(MOMENT) + Name(_("M_d")) if page.chain.sense > 0 else Name(MOMENT) - Name(_("M_d"))
    )
    sheet.equation(whole * Name("ε") + Name("J′") * speed**2 / 2, moment)
    sheet.figure(
        _("It gives the speed in figure {figure}, whose fluctuation is {found}.", found=found),
        _("Speed of the driver in steady running"),
        lambda: charts.single(
            page.cycle, Axis("ω", RAD_S, from_zero=False), reduced.speeds(inertia, omega)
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
        _TITLE,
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
