"""How the wheels stand to each other: from shifts to a centre distance, or the other way."""

import math
from dataclasses import dataclass

from mechnote.calculation import Function, Quantity, Sheet
from mechnote.calculation.functions import acos, cos, tan
from mechnote.language import Number, Text, phrases
from mechnote.mechanisms.gearing.cutting import root_between
from mechnote.mechanisms.involute_mesh.solver.contour import LARGEST_SHIFT, Aim
from mechnote.mechanisms.involute_mesh.steps.givens import (
    SHIFT_TITLES,
    Each,
    Givens,
    Section,
    fine_step,
)
from mechnote.mechanisms.involute_mesh.steps.shifts import choose_shifts, show_given_shifts
from mechnote.refusal import refused
from mechnote.units import DEG, MM, ONE, Amount

_ = phrases(__name__)

_ANGLE = _("Working pressure angle")
_INVOLUTE = _("Involute of the working pressure angle")
_LEAST_INVOLUTE = 1e-6


def _involute(angle_deg: Number) -> float:
    return math.tan(math.radians(angle_deg)) - math.radians(angle_deg)


def _angle_of_involute(involute: Number) -> float:
    if involute <= 0:
        raise ValueError(involute)
    # Rounding gives an unshifted pair exactly the rack's angle.
    return round(root_between(lambda angle: _involute(angle) - float(involute), 0, 90), 11)


inv = Function("inv", _involute)
arcinv = Function("arcinv", _angle_of_involute, brackets=("arcinv(", ")"))


@dataclass(frozen=True)
class Setting:
    shifts: Each
    angle: Quantity
    distance: Quantity
    tip_shortening: Quantity | None = None


def work_setting(sheet: Sheet, given: Givens, section: Section, aim: Aim | None) -> Setting:
    if given.distance:
        return _from_distance(sheet, given, section, given.distance, aim)
    sheet.subsection(_("Profile shift"))
    shifts = choose_shifts(sheet, given, aim) if aim else given.shifts
    if not aim:
        show_given_shifts(sheet, given, shifts)
    work = _with_rack if given.gearing.type == "rack" else _from_shifts
    return work(sheet, given, section, shifts)


def _from_shifts(sheet: Sheet, given: Givens, section: Section, shifts: Each) -> Setting:
    sheet.subsection(_("Working pressure angle and centre distance"))
    symbol, title, name = _total_words(given)
    total = sheet.step(symbol, given.combined(shifts), ONE, title, name=name)
    sheet.say(
        _(
            "The involute of an angle is $inv α$ = $tan α$ − $α$, with $α$ in radians. For teeth"
            " that mesh without backlash, the involute of the working pressure angle is"
        )
    )
    formula = inv(section.angle) + 2 * total * tan(given.angle) / given.combined(given.teeth)
    involute = sheet.step(
        "inv α_w", formula, ONE, _INVOLUTE, name="working_involute", spare_digits=2
    )
    if involute.value < _LEAST_INVOLUTE:
        _refuse_shifts(given, section)
    angle = sheet.looked_up(
        "α_w", arcinv(involute), DEG, _ANGLE, name="working_angle_deg", spare_digits=2
    )
    sheet.say(_("A table of involutes gives the working pressure angle {angle}.", angle=angle))
    reference = _reference_distance(sheet, given, section)
    sheet.say(_("The working centre distance is"))
    formula = reference * cos(section.angle) / cos(angle)
    distance = fine_step(sheet, "a_w", formula, MM, _("Centre distance"), "centre_distance_mm")
    return Setting(shifts, angle, distance, _shortening(sheet, given, total, reference, distance))


def _from_distance(
    sheet: Sheet, given: Givens, section: Section, distance: Quantity, aim: Aim | None
) -> Setting:
    sheet.subsection(_("Working pressure angle and centre distance"))
    reference = _reference_distance(sheet, given, section)
    least = reference.value * math.cos(math.radians(section.angle.value)) * 1.001
    if distance.value < least:
        reason = _("These wheels cannot mesh nearer than {limit}.", limit=Amount(least, MM, 5))
        raise refused("centre_distance_mm", reason)
    formula = acos(reference * cos(section.angle) / distance)
    angle = fine_step(sheet, "α_w", formula, DEG, _ANGLE, "working_angle_deg")
    involute = sheet.looked_up(
        "inv α_w", inv(angle), ONE, _INVOLUTE, name="working_involute", spare_digits=2
    )
    sheet.say(
        _(
            "The involute of an angle is $inv α$ = $tan α$ − $α$, with $α$ in radians. A table of"
            " involutes gives {involute}.",
            involute=involute,
        )
    )
    symbol, title, name = _total_words(given)
    formula = given.combined(given.teeth) * (involute - inv(section.angle)) / (2 * tan(given.angle))
    total = sheet.step(symbol, formula, ONE, title, name=name)
    first = given.shifts[0].value if given.shifts else 0
    reach = LARGEST_SHIFT * (2 - len(given.shifts))
    if abs(total.value - given.gearing.side * first) > reach:
        reason = _(
            "No shifts can set the wheels at this distance. Without shifts it is {distance}.",
            distance=Amount(reference.value, MM, 5),
        )
        raise refused("centre_distance_mm", reason)
    shortening = _shortening(sheet, given, total, reference, distance)

    sheet.subsection(_("Profile shift"))
    x1 = choose_shifts(sheet, given, aim, float(total.value))[0] if aim else given.shifts[0]
    formula = total - x1 if given.gearing.side > 0 else total + x1
    shifts = x1, sheet.step("x_2", formula, ONE, SHIFT_TITLES[1], name="wheel2.shift")
    if not aim:
        show_given_shifts(sheet, given, shifts)
    return Setting(shifts, angle, distance, shortening)


def _with_rack(sheet: Sheet, given: Givens, section: Section, shifts: Each) -> Setting:
    sheet.subsection(_("Place of the rack"))
    sheet.say(
        _(
            "Whatever the shift, the rack rolls on the pinion's reference circle, so the working"
            " pressure angle is the rack's own:"
        )
    )
    angle = fine_step(sheet, "α_w", section.angle, DEG, _ANGLE, "working_angle_deg")
    formula = section.module * given.teeth[0] / 2 + shifts[0] * given.module
    title = _("Distance from the pinion's axis to the rack's datum line")
    return Setting(shifts, angle, fine_step(sheet, "a", formula, MM, title, "centre_distance_mm"))


def _total_words(given: Givens) -> tuple[str, Text, str]:
    if given.gearing.side > 0:
        return "x_Σ", _("Sum of the shift coefficients"), "shift_sum"
    return "x_d", _("Difference of the shift coefficients"), "shift_difference"


def _reference_distance(sheet: Sheet, given: Givens, section: Section) -> Quantity:
    formula = section.module * given.combined(given.teeth) / 2
    title = _("Reference centre distance")
    return fine_step(sheet, "a", formula, MM, title, "reference_centre_distance_mm")


def _shortening(
    sheet: Sheet, given: Givens, total: Quantity, reference: Quantity, distance: Quantity
) -> Quantity | None:
    """The shifts of an internal pair only widen its clearance, so its tips need none."""
    if given.gearing.side < 0:
        return None
    title = _("Centre distance modification coefficient")
    formula = (distance - reference) / given.module
    modification = sheet.step(
        "y", formula, ONE, title, name="centre_distance_modification", spare_digits=1
    )
    sheet.say(_("To keep the bottom clearance, the tips are shortened by the coefficient"))
    title = _("Tip shortening coefficient")
    return sheet.step("Δy", total - modification, ONE, title, name="tip_shortening")


def _refuse_shifts(given: Givens, section: Section) -> None:
    gearing = given.gearing
    teeth = gearing.teeth[1] + gearing.side * gearing.teeth[0]
    least = -_involute(section.angle.value) * teeth / 2 / math.tan(gearing.cutter.angle)
    reason = (
        _(
            "The teeth are too thin to mesh at any centre distance. The sum of the shifts must"
            " exceed {limit}."
        )
        if gearing.side > 0
        else _(
            "The pinion's teeth are too thick for the ring's spaces. The second shift less the"
            " first must exceed {limit}."
        )
    )
    raise refused("shifts", reason.format(limit=Amount(math.ceil(least * 100 + 0.3) / 100)))
