"""How well the pair works: undercut, pointed tips, contact ratio, interference and sliding."""

import math
from dataclasses import dataclass

from mechnote.calculation import Quantity, Sheet
from mechnote.calculation.functions import sin, tan
from mechnote.language import phrases
from mechnote.mechanisms.involute_mesh.geometry import (
    Both,
    Diameters,
    Givens,
    Setting,
    Teeth,
    for_both,
)
from mechnote.mechanisms.involute_mesh.solver import Mesh
from mechnote.units import MM, ONE, Amount

_ = phrases(__name__)

_FEWEST_UNSHIFTED_TEETH = 17
_THINNEST_TIP = 0.25
_SMOOTH_CONTACT_RATIO = 1.2


@dataclass(frozen=True)
class Contact:
    """The flanks' radii of curvature at the two ends of their contact."""

    line: Quantity
    """The length of the line of action, which is the sum of the radii at any point."""
    tips: Both
    roots: Both
    ratio: Quantity


def check_teeth(sheet: Sheet, given: Givens, teeth: Teeth) -> None:
    sheet.subsection(_("Undercut and pointed tips"))
    sheet.say(_("The least shift coefficients at which the rack does not undercut a tooth are"))
    least = for_both(
        sheet,
        "x_{min #}",
        lambda i: (_FEWEST_UNSHIFTED_TEETH - given.teeth[i]) / _FEWEST_UNSHIFTED_TEETH,
        ONE,
        _("Least shift coefficient of wheel {number}"),
        "least_shift",
    )
    for number, (shift, limit) in enumerate(zip(given.shifts, least, strict=True), start=1):
        sheet.condition(
            f"wheel{number}.undercut",
            _("No undercut of wheel {number}", number=number),
            shift,
            "≥",
            limit,
            severity="warning",
            remedy=_(
                "The rack undercuts the teeth and weakens their roots. Raise $x_{number}$ to"
                " {shift} or more.",
                number=number,
                shift=Amount(math.ceil(limit.value * 100) / 100),
            ),
        )
    for number, thickness in enumerate(teeth.tip_thickness, start=1):
        sheet.condition(
            f"wheel{number}.tip_thickness",
            _("No pointed tips on wheel {number}", number=number),
            thickness,
            "≥",
            _THINNEST_TIP * given.module,
            unit=MM,
            severity="warning",
            remedy=_("So thin a tip may chip. Reduce $x_{number}$.", number=number),
        )


def work_contact(sheet: Sheet, setting: Setting, diameters: Diameters, teeth: Teeth) -> Contact:
    sheet.subsection(_("Contact ratio"))
    line = sheet.step(
        "g",
        setting.distance * sin(setting.angle),
        MM,
        _("Length of the line of action $N_1N_2$"),
        name="line_of_action_mm",
    )
    sheet.say(
        _(
            "A flank's radius of curvature is the distance from the point of contact to $N_1$ or"
            " $N_2$. At the tips of the teeth these radii are"
        )
    )
    tips = for_both(
        sheet,
        "ρ_{a#}",
        lambda i: diameters.base[i] / 2 * tan(teeth.tip_angle[i]),
        MM,
        _("Radius of curvature at the tip of wheel {number}"),
        "tip_curvature_mm",
    )
    sheet.say(_("and at the lowest points of contact they are"))
    roots = for_both(
        sheet,
        "ρ_{p#}",
        lambda i: line - tips[1 - i],
        MM,
        _("Radius of curvature at the lowest point of contact of wheel {number}"),
        "root_curvature_mm",
    )
    path = sheet.step(
        "g_α",
        tips[0] - roots[0],
        MM,
        _("Length of the path of contact $AB$"),
        name="path_of_contact_mm",
    )
    sheet.say(_("The contact ratio is the mean number of tooth pairs in mesh:"))
    ratio = sheet.step(
        "ε_α", path / teeth.base_pitch, ONE, _("Contact ratio"), name="contact_ratio"
    )
    if sheet.condition(
        "continuous_contact",
        _("Continuity of the mesh"),
        ratio,
        "≥",
        1,
        remedy=_(
            "One pair of teeth parts before the next one meets. Reduce the shifts or add teeth."
        ),
    ):
        sheet.condition(
            "smooth_contact",
            _("Smooth running"),
            ratio,
            "≥",
            _SMOOTH_CONTACT_RATIO,
            severity="warning",
            remedy=_("Little is left for errors of manufacture. Reduce the shifts or add teeth."),
        )
    return Contact(line, tips, roots, ratio)


def check_interference(sheet: Sheet, given: Givens, diameters: Diameters, contact: Contact) -> None:
    sheet.subsection(_("Interference"))
    sheet.say(_("Where the involute gives way to the fillet, its radii of curvature are"))
    limits = for_both(
        sheet,
        "ρ_{l#}",
        lambda i: (
            diameters.reference[i] / 2 * sin(given.angle)
            - given.module * (given.addendum - given.shifts[i]) / sin(given.angle)
        ),
        MM,
        _("Radius of curvature at the start of the involute of wheel {number}"),
        "limit_curvature_mm",
    )
    for number, (root, limit) in enumerate(zip(contact.roots, limits, strict=True), start=1):
        if limit.value < 0:
            sheet.say(
                _(
                    "The negative $ρ_{l{number}}$ means that the rack has cut into the involute of"
                    " wheel {number}, which leaves room for the tips of the other wheel.",
                    number=number,
                )
            )
            continue
        sheet.condition(
            f"wheel{number}.interference",
            _("No interference at the roots of wheel {number}", number=number),
            root,
            "≥",
            limit,
            severity="warning",
            remedy=_(
                "The tips of the other wheel run into the fillets. Shorten those tips or bring the"
                " shifts nearer to zero."
            ),
        )


def work_true_contact(
    sheet: Sheet, given: Givens, teeth: Teeth, contact: Contact, mesh: Mesh
) -> Contact:
    """The same contact, unless the flanks lack some of the involute that it takes for granted."""
    if math.dist(mesh.path, mesh.true_path) < 1e-6:
        return contact
    start, end = ((place - mesh.driver.foot) * given.module.value for place in mesh.true_path)
    root1, tip1 = sheet.measured("ρ′_{p1}", start, MM), sheet.measured("ρ′_{a1}", end, MM)
    sheet.say(
        _(
            "A part of the involute is missing from the teeth, so they work only on the part $A′B′$"
            " of the path. On the drawing its ends have {start} and {end}. For wheel 2 this gives",
            start=root1,
            end=tip1,
        )
    )
    root2 = sheet.step("ρ′_{p2}", contact.line - tip1, MM)
    tip2 = sheet.step("ρ′_{a2}", contact.line - root1, MM)
    ratio = sheet.step(
        "ε′_α",
        (tip1 - root1) / teeth.base_pitch,
        ONE,
        _("Contact ratio of the remaining involutes"),
        name="effective_contact_ratio",
    )
    sheet.condition(
        "effective_contact",
        _("Continuity of the mesh on the remaining involutes"),
        ratio,
        "≥",
        1,
        severity="warning",
        remedy=_("The wheels will run unevenly. Choose shifts that leave the involutes whole."),
    )
    return Contact(contact.line, (tip1, tip2), (root1, root2), ratio)


def work_sliding(sheet: Sheet, given: Givens, contact: Contact) -> tuple[Both, Both]:
    """At the roots and at the tips."""
    z, tips, roots = given.teeth, contact.tips, contact.roots
    sheet.subsection(_("Specific sliding"))
    sheet.say(
        _(
            "Specific sliding is the sliding velocity over the velocity at which the contact"
            " travels along a flank; it is a measure of wear. At the roots of the teeth it is"
        )
    )
    at_roots = for_both(
        sheet,
        "λ_{p#}",
        lambda i: 1 - tips[1 - i] * z[i] / (roots[i] * z[1 - i]),
        ONE,
        _("Specific sliding at the root of wheel {number}"),
        "root_sliding",
    )
    sheet.say(_("and at their tips it is"))
    at_tips = for_both(
        sheet,
        "λ_{a#}",
        lambda i: 1 - roots[1 - i] * z[i] / (tips[i] * z[1 - i]),
        ONE,
        _("Specific sliding at the tip of wheel {number}"),
        "tip_sliding",
    )
    return at_roots, at_tips
