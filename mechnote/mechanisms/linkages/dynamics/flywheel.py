"""The inertia that keeps the speed within its limits: exactly, by Mertsalov and by Wittenbauer."""

from typing import NamedTuple

from mechnote.calculation import ZERO, Expression, Function, Name, Quantity
from mechnote.calculation.functions import atan, largest
from mechnote.drawing import Axis
from mechnote.drawing.scales import per_mm
from mechnote.language import phrases
from mechnote.mechanisms.linkages.dynamics import figures
from mechnote.mechanisms.linkages.dynamics.study import INERTIA, Study
from mechnote.mechanisms.linkages.dynamics.wittenbauer import Loop
from mechnote.mechanisms.linkages.solver.steady import Integrated, Steady
from mechnote.mechanisms.linkages.steps.algebra import squared, value
from mechnote.units import DEG, KG_M2, MM, ONE, RAD, RAD_S, J

_ = phrases(__name__)

TITLE, _NAME = _("Moment of inertia of the flywheel"), "flywheel_inertia_kg_m2"
_FLYWHEEL, _CONSTANT = _("J_f"), "J_I"
_APPROXIMATE_PERCENT = 5
# On a shorter segment the ruler alone uses up most of that limit.
_SHORTEST_MM = 15
_RANGE = Function("max", max), Function("min", min)


class Touch(NamedTuple):
    """A position at which the speed is greatest or least."""

    speed: Quantity
    gain: Quantity
    inertia: Quantity


class Evened(NamedTuple):
    flywheel: Quantity
    inertia: Expression
    """All that is constant on the shaft, with the flywheel."""
    fluctuation: float
    top: Touch | None


def work_flywheel(
    study: Study, steady: Steady, omega: Expression, driving: Quantity, present: Expression
) -> Evened:
    """Size the flywheel. `present` is the constant inertia that is on the shaft without it."""
    sheet, delta = study.sheet, study.page.givens["δ"]
    assert isinstance(delta, Quantity)
    sheet.subsection(_("Flywheel"))
    if steady.even:
        sheet.say(
            _("Neither the energy nor the inertia varies, so the speed is even without a flywheel.")
        )
        return Evened(sheet.measured(_FLYWHEEL, 0, KG_M2, TITLE, name=_NAME), present, 0, None)
    _plot_energy(study, steady)
    sheet.say(_("The speed may vary between"))
    speeds = [
        sheet.step("ω_{max}", omega * (1 + delta / 2), RAD_S, spare_digits=1),
        sheet.step("ω_{min}", omega * (1 - delta / 2), RAD_S, spare_digits=1),
    ]
    _state_method(study)
    top, bottom = (
        _work_touch(study, driving, mark, speed, place)
        for mark, speed, place in zip("ab", speeds, steady.touches(value(delta)), strict=True)
    )
    sheet.say(_("Beside the links, the shaft therefore needs the constant moment of inertia"))
    held = (top.inertia * top.speed**2 - bottom.inertia * bottom.speed**2) / 2
    swing = (
        top.gain - bottom.gain - held if steady.reduced.inertia.any() else top.gain - bottom.gain
    )
    title = _("Constant moment of inertia that is required")
    needed = study.page.result(
        _CONSTANT, swing / (delta * squared(omega)), KG_M2, title, "required_inertia_kg_m2"
    )
    if value(needed) > 0:
        _work_mertsalov(study, steady, omega, needed)
        _work_wittenbauer(study, steady, omega, speeds, needed)
    if value(needed) <= value(present):
        return _without_flywheel(study, steady, omega, driving, needed, present)
    sheet.say(
        _("The flywheel must supply all of the exact value:")
        if present is ZERO
        else _("The flywheel supplies what the shaft still lacks of the exact value:")
    )
    flywheel = study.page.result(_FLYWHEEL, needed - present, KG_M2, TITLE, _NAME)
    integrated = Integrated(study.control, steady.mean)
    # A small flywheel is the difference of large inertias, and is only as exact as they are.
    if value(flywheel) > 0.02 * (value(needed) + steady.reduced.inertia.max()):
        trial = integrated.inertia_by_trial(value(needed), value(delta))
        sheet.verify("flywheel", TITLE, flywheel, trial - value(present))
    else:
        title = _("Fluctuation of the speed with the flywheel")
        sheet.verify("flywheel", title, delta, integrated.fluctuation(value(needed)))
    words = _("A flywheel with {flywheel} keeps the speed fluctuation at {delta}.")
    sheet.conclude(words.format(flywheel=flywheel, delta=delta))
    return Evened(flywheel, needed, value(delta), top)


def _plot_energy(study: Study, steady: Steady) -> None:
    if abs(steady.energy).max() > 1e-10:
        study.sheet.figure(
            _(
                "The work $A_d$ of the driving torque and the work $A$ of the loads add up to the"
                " gain $ΔT$ of kinetic energy since position 0 (figure {figure})."
            ),
            _("Work and the gain of kinetic energy"),
            lambda: figures.energy(steady),
        )


def _state_method(study: Study) -> None:
    study.sheet.say(
        _(
            "Part of the kinetic energy lies in the links. So the speed is greatest at the"
            " position $a$, and least at the position $b$, where"
        )
    )
    for mark, extreme, speed in zip("ab", _RANGE, ("ω_{max}", "ω_{min}"), strict=True):
        gain, inertia = Name(f"ΔT_{mark}"), Name(f"J_{mark}")
        study.sheet.equation(
            gain - inertia * Name(speed) ** 2 / 2,
            extreme(Name("ΔT") - Name(INERTIA) * Name(speed) ** 2 / 2),
        )


def _work_touch(study: Study, driving: Quantity, mark: str, speed: Quantity, place: int) -> Touch:
    sheet, reduced = study.sheet, study.reduced
    angle = sheet.measured(
        f"φ_{mark}", round(reduced.angles[place], 6) and reduced.angles[place], RAD
    )
    work = sheet.measured(f"A_{mark}", round(reduced.work[place], 12), J)
    inertia = sheet.measured(f"J_{mark}", round(reduced.inertia[place], 14), KG_M2)
    sheet.say(
        _(
            "At ${mark}$ the driver has turned by {angle}, the loads have done the work {work}, and"
            " the reduced inertia is {inertia}, so",
            mark=mark,
            angle=angle,
            work=work,
            inertia=inertia,
        )
    )
    gain = sheet.step(f"ΔT_{mark}", driving * angle + work, J)
    return Touch(speed, gain, inertia)


def _work_mertsalov(study: Study, steady: Steady, omega: Expression, needed: Quantity) -> None:
    sheet, energy = study.sheet, steady.of_shaft(steady.mean)
    sheet.say(
        _(
            "Mertsalov's method takes the links' energy at the mean speed. What is left is the"
            " energy gained by the constant inertia:"
        )
    )
    sheet.equation(Name("ΔT_I"), Name("ΔT") - Name(INERTIA) * squared(omega) / 2)
    high = sheet.measured("ΔT_I^{max}", round(energy.max(), 10), J)
    low = sheet.measured("ΔT_I^{min}", round(energy.min(), 10), J)
    sheet.figure(
        _("It is plotted in figure {figure}."),
        _("Energy of the constant inertia, by Mertsalov"),
        lambda: figures.single(steady.reduced, Axis("ΔT_I", J), energy),
    )
    sheet.say(_("Its extremes, {high} and {low}, give", high=high, low=low))
    title = _("Constant moment of inertia, by Mertsalov")
    formula = (high - low) / (study.page.givens["δ"] * squared(omega))
    found = study.page.result(_("J_I^M"), formula, KG_M2, title, "mertsalov_inertia_kg_m2")
    sheet.verify(
        "mertsalov",
        title,
        found,
        needed,
        accuracy=float(steady.reduced.inertia.max()),
        coarse_limit_percent=_APPROXIMATE_PERCENT,
        remark=_(
            "The method takes the links at the mean speed, and so may err by as much as their"
            " largest reduced inertia, {accuracy}. The required inertia is small beside that, so"
            " the difference of {difference} is judged by it, and the exact value is the one to"
            " use."
        ),
    )


def _work_wittenbauer(
    study: Study, steady: Steady, omega: Expression, speeds: list[Quantity], needed: Quantity
) -> None:
    sheet, delta = study.sheet, study.page.givens["δ"]
    if not (loop := Loop.of(steady, value(delta))):
        return
    across = sheet.measured("μ_J", loop.inertia_scale, per_mm(KG_M2))
    up = sheet.measured("μ_T", loop.energy_scale, per_mm(J))
    sheet.say(
        _(
            "By Wittenbauer's method, $ΔT$ is drawn against the reduced inertia, to the scales {up}"
            " and {across}. Tangents touch this loop from above and from below at the angles",
            up=up,
            across=across,
        )
    )
    for speed, mark in zip(speeds, ("max", "min"), strict=True):
        sheet.step(f"ψ_{{{mark}}}", atan(across * speed**2 / (2 * up)), DEG)
    segment = sheet.measured("kl", loop.intercept, MM)
    sheet.figure(
        _(
            "They cut the segment {segment} off the axis of energy (figure {figure}).",
            segment=segment,
        ),
        _("Wittenbauer's diagram, {up}, {across}", up=up, across=across),
        loop.draw,
    )
    if loop.intercept < _SHORTEST_MM:
        sheet.say(_("It is too short to be measured well, so no value is taken from it."))
        return
    title = _("Constant moment of inertia, by Wittenbauer")
    found = sheet.step(_("J_I^W"), segment * up / (delta * squared(omega)), KG_M2, title)
    sheet.verify("wittenbauer", title, found, needed, coarse_limit_percent=_APPROXIMATE_PERCENT)


def _without_flywheel(
    study: Study,
    steady: Steady,
    omega: Expression,
    driving: Quantity,
    needed: Quantity,
    present: Expression,
) -> Evened:
    sheet, delta = study.sheet, value(study.page.givens["δ"])
    sheet.say(_("The shaft already has this much, so no flywheel is needed:"))
    flywheel = study.page.result(_FLYWHEEL, largest(needed - present, 0), KG_M2, TITLE, _NAME)
    title = _("Actual fluctuation of the speed")
    actual = steady.fluctuation_with(value(present), delta)
    found = sheet.measured(_("δ_{act}"), actual, ONE, title, name="actual_fluctuation")
    words = _("No flywheel is needed: without one the fluctuation is {found}.", found=found)
    sheet.conclude(words)
    sheet.say(_("The fluctuation at which that inertia is just enough is {found}.", found=found))
    if actual > 1e-9:
        reference = Integrated(study.control, steady.mean).fluctuation(value(present))
        sheet.verify("flywheel", title, found, reference)
    if study.given.motion == "uniform":
        return Evened(flywheel, present, actual, None)
    sheet.say(_("The greatest speed is then lower, and comes at another position $c$:"))
    speed = sheet.step("ω_c", omega * (1 + found / 2), RAD_S, spare_digits=1)
    top = _work_touch(study, driving, "c", speed, steady.touches(actual)[0])
    return Evened(flywheel, present, actual, top)
