"""The limits of the shifts, one by one: undercut, pointed tips and interference."""

import math

from mechnote.calculation import PI, Expression, Quantity, Sheet, degrees
from mechnote.calculation.functions import acos, cos, sin, tan
from mechnote.language import phrases
from mechnote.mechanisms.involute_mesh.solver.contour import THINNEST_TIP
from mechnote.mechanisms.involute_mesh.solver.meshing import Mesh
from mechnote.mechanisms.involute_mesh.steps.givens import Givens, fine_step, for_each
from mechnote.mechanisms.involute_mesh.steps.setting import inv
from mechnote.mechanisms.involute_mesh.steps.sizes import Sizes
from mechnote.units import DEG, MM, ONE, RAD, Amount

_ = phrases(__name__)

_FEWEST_UNSHIFTED_TEETH = 17


def check_teeth(sheet: Sheet, sizes: Sizes, mesh: Mesh) -> Quantity:
    """Check for undercut and thin tips.

    Return the depth of the cutter's straight side, in modules.
    """
    given = sizes.given
    sheet.subsection(_("Undercut and pointed tips"))
    depth = _flank_depth(sheet, given)
    standard = given.angle.value == 20 and depth.value == 1 and not given.helix

    def least_shift(i: int) -> Expression:
        if standard:
            return (_FEWEST_UNSHIFTED_TEETH - given.teeth[i]) / _FEWEST_UNSHIFTED_TEETH
        halves = 2 * cos(given.helix) if given.helix else 2
        return depth - given.teeth[i] * sin(sizes.section.angle) ** 2 / halves

    sheet.say(_("The least shift coefficient at which the rack does not undercut a tooth:"))
    title = _("Least shift coefficient of wheel {number}")
    least = for_each(sheet, _rack_cut(given), "x_{min #}", least_shift, ONE, title, "least_shift")
    for number, limit in enumerate(least, start=1):
        sheet.condition(
            f"wheel{number}.undercut",
            _("No undercut of wheel {number}", number=number),
            sizes.setting.shifts[number - 1],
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
        if not standard:
            other = mesh.wheels[number - 1].cut.least_shift
            words = title.format(number=number)
            sheet.verify(f"wheel{number}.least_shift", words, limit, other, noise=1e-9)
    for number, thickness in enumerate(sizes.teeth.normal_tip_thickness, start=1):
        remedy = (
            _("So thin a tip may chip. Shorten the ring's tips.")
            if given.is_ring(number - 1)
            else _("So thin a tip may chip. Reduce $x_{number}$.", number=number)
        )
        sheet.condition(
            f"wheel{number}.tip_thickness",
            _("No pointed tips on wheel {number}", number=number),
            thickness,
            "≥",
            THINNEST_TIP * given.module,
            unit=MM,
            severity="warning",
            remedy=remedy,
        )
    return depth


def check_interference(
    sheet: Sheet, sizes: Sizes, depth: Quantity, roots: tuple[Quantity, ...], mesh: Mesh
) -> None:
    """Check the teeth for interference.

    `roots` are the radii of curvature at the lowest points of contact.
    """
    given, alpha = sizes.given, sizes.section.angle
    sheet.subsection(_("Interference"))
    if given.gearing.type == "rack":
        sheet.say(_("The rack's tips follow the cutter's straight side, so they miss the fillets."))
        return
    sheet.say(_("Where the involute gives way to the fillet, its radius of curvature is"))
    limits = for_each(
        sheet,
        _rack_cut(given),
        "ρ_{l#}",
        lambda i: (
            sizes.diameters.reference[i] / 2 * sin(alpha)
            - given.module * (depth - sizes.setting.shifts[i]) / sin(alpha)
        ),
        MM,
        _("Radius of curvature at the start of the involute of wheel {number}"),
        "limit_curvature_mm",
    )
    for number, limit in enumerate(limits, start=1):
        if limit.value < 0:
            sheet.say(
                _(
                    "The negative $ρ_{l{number}}$ means that the rack has cut into the involute of"
                    " wheel {number}.",
                    number=number,
                )
            )
        # An undercut leaves room for an external mate's tips, but a ring's may reach deeper.
        if limit.value < 0 and given.gearing.type != "internal":
            continue
        sheet.condition(
            f"wheel{number}.interference",
            _("No interference at the roots of wheel {number}", number=number),
            roots[number - 1],
            "≥",
            limit if limit.value >= 0 else 0,
            unit=MM,
            severity="warning",
            remedy=_(
                "The tips of the other wheel run into the fillets. Shorten those tips or take"
                " shifts inside the blocking contour."
            ),
        )
    if given.gearing.type == "internal":
        _check_ring_tips(sheet, sizes, mesh)


def _rack_cut(given: Givens) -> int:
    """How many of the wheels a rack cuts."""
    return 2 if given.gearing.type == "external" else 1


def _flank_depth(sheet: Sheet, given: Givens) -> Quantity:
    cutter, alpha = given.gearing.cutter, given.angle
    if cutter.flank_depth <= cutter.addendum:
        return given.addendum
    sheet.say(
        _(
            "The tip of this rack is too narrow to be rounded over the whole clearance. Fully"
            " rounded, it leaves a straight side whose depth in modules is"
        )
    )
    whole = given.addendum + given.clearance
    return sheet.step("h_l^*", whole - (PI / 4 - whole * tan(alpha)) * cos(alpha), ONE)


def _check_ring_tips(sheet: Sheet, sizes: Sizes, mesh: Mesh) -> None:
    (z1, z2), (tip1, tip2) = sizes.given.teeth, sizes.diameters.tip
    distance, working = sizes.setting.distance, sizes.setting.angle
    remedy = _("The pair jams. Raise $x_2$, shorten the teeth or give the ring more teeth.")
    sheet.say(_("Opposite the pitch point the pinion's tips must pass inside the ring's:"))
    if not sheet.condition(
        "tips_part",
        _("Parting of the teeth"),
        tip2 + 2 * distance,
        ">",
        tip1,
        unit=MM,
        remedy=remedy,
    ):
        return
    sheet.say(
        _(
            "Where a tooth leaves its space, the tip circles cross. From the two centres this point"
            " is seen at the following angles to the line of centres:"
        )
    )
    squares = tip2**2 - tip1**2
    theta1, theta2 = (
        sheet.step(symbol, acos(sides / (4 * distance * tip)), DEG, spare_digits=3)
        for symbol, sides, tip in (
            ("θ_1", squares - 4 * distance**2, tip1),
            ("θ_2", squares + 4 * distance**2, tip2),
        )
    )
    angle1, angle2 = sizes.teeth.tip_angle
    sheet.say(_("From contact at the pitch point until then, the pinion turns through"))
    turn = sheet.step(
        "ψ_1", PI * theta1 / degrees(180) + inv(angle1) - inv(working), RAD, spare_digits=3
    )
    lead = turn * z1 / z2 + inv(working) - inv(angle2) - PI * theta2 / degrees(180)
    title = _("Gap between the tips as a tooth leaves its space")
    gap = fine_step(sheet, "j_a", tip2 / 2 * lead, MM, title, "tip_gap_mm")
    sheet.condition("tips_clear", _("No interference of the tips"), gap, "≥", 0, remedy=remedy)
    other = mesh.tip_gap(mesh.wheels[1]) * float(sizes.given.module.value)
    sheet.verify("tip_gap", title, gap, other)
