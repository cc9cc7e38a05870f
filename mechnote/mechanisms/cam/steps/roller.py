"""The curvature of the pitch curve, and the roller that can follow it."""

import math

from mechnote.calculation import Expression, Quantity, Sheet, total
from mechnote.calculation.functions import floor, magnitude, smallest, sqrt
from mechnote.calculation.sources import Source, cite
from mechnote.inputs import Role
from mechnote.language import phrases
from mechnote.mechanisms.cam.inputs.followers import Rocker, Roller
from mechnote.mechanisms.cam.solver.profile import Profile
from mechnote.mechanisms.cam.steps.pressure import Sized
from mechnote.mechanisms.cam.steps.schedule import Schedule, State
from mechnote.units import MM

_ = phrases(__name__)


def work_roller(
    sheet: Sheet, schedule: Schedule, follower: Roller | Rocker, cam: Sized, profile: Profile
) -> Quantity:
    """Choose or check the roller, and return its radius."""
    motion, base = schedule.motion, cam.base_radius
    grooved = motion.cam.closure == "groove"
    if motion.jumps(motion.turn.velocity).any():
        sheet.say(
            _(
                "At each hard impact the pitch curve has a corner. No roller can follow a corner"
                " that points outward: it rounds the law off there. The roller is chosen by the"
                " smooth parts of the curve."
            )
        )
    convex = _work_convex(sheet, schedule, cam, profile)
    # A trace of negative curvature is a straight stretch.
    hollow = grooved and profile.curvature.min() * cam.layout.base_radius < -1e-3
    concave = _work_concave(sheet, schedule, cam, profile) if hollow else None
    sheet.say(
        _(
            "To leave the profile well rounded and room for the hub{source}, a roller should not"
            " exceed",
            source=cite(Source.ARTOBOLEVSKY),
        )
    )
    advised = sheet.step(
        "r_{max}",
        smallest(*(0.7 * bend for bend in (convex, concave) if bend), 0.4 * base),
        MM,
        _("Largest advised radius of the roller"),
        name="roller.advised_radius_mm",
    )
    if follower.roller_radius_mm:
        roller = sheet.take(follower, "roller_radius_mm", name="roller.radius_mm")
        _judge(sheet, roller, advised, base, convex, concave)
    else:
        roller = _adopt(sheet, advised)
    title = _("Base radius of the working profile")
    inner = sheet.step("R_0", base - roller, MM, title, name="profile.base_radius_mm")
    if inner.value > 0:
        sheet.conclude(
            _(
                "With a roller of radius {roller}, the working profile has the base radius"
                " {inner}.",
                roller=roller,
                inner=inner,
            )
        )
    return roller


def _work_convex(sheet: Sheet, schedule: Schedule, cam: Sized, profile: Profile) -> Quantity:
    title, name = _("Least convex radius of the pitch curve"), "least_curvature_radius_mm"
    if math.isclose(profile.curvature.max() * cam.layout.base_radius, 1, rel_tol=1e-5):
        sheet.say(
            _("The pitch curve, which the roller's centre traces, bends most on its base circle:")
        )
        least = sheet.step("ρ_{min}", cam.base_radius, MM, title, name=name)
    else:
        lead = _(
            "The convex part of the pitch curve, which the roller's centre traces, bends most"
            " at {angle}. With an auxiliary length $L$, its radius of curvature there is"
        )
        position = schedule.motion.turn.highest(profile.curvature)
        state = schedule.work(sheet, lead, position, "f", acceleration=True)
        formula = _curvature_radius(sheet, cam, state)
        least = sheet.step("ρ_{min}", formula, MM, title, name=name, quiet=True)
    sheet.verify("curvature", title, least, 1 / profile.curvature.max())
    return least


def _work_concave(sheet: Sheet, schedule: Schedule, cam: Sized, profile: Profile) -> Quantity:
    lead = _(
        "The groove's outer flank is sharpest where the pitch curve is most concave, at {angle}:"
    )
    position = schedule.motion.turn.highest(-profile.curvature)
    state = schedule.work(sheet, lead, position, "g", acceleration=True)
    title, name = _("Least concave radius of the pitch curve"), "least_concave_radius_mm"
    formula = magnitude(_curvature_radius(sheet, cam, state))
    least = sheet.step("ρ′_{min}", formula, MM, title, name=name, quiet=True)
    sheet.verify("concave_curvature", title, least, -1 / profile.curvature.min())
    return least


def _curvature_radius(sheet: Sheet, cam: Sized, state: State) -> Expression:
    normal = cam.work_normal(sheet, state)
    length = sheet.step(f"L{state.index}", sqrt(normal.p**2 + normal.q**2), MM)
    return length**3 / (total([length**2, normal.bend]) - normal.q * state.acceleration)


def _adopt(sheet: Sheet, advised: Quantity) -> Quantity:
    symbol, title, name = _("r_{roller}"), _("Radius of the roller"), "roller.radius_mm"
    if advised.value < 2:
        sheet.say(_("The radius adopted for the roller is"))
        return sheet.step(symbol, advised, MM, title, name=name, role=Role.RADIUS)
    roller = sheet.adopted(symbol, floor(advised), MM, title, name=name, role=Role.RADIUS)
    sheet.say(_("Rounding down to a whole millimetre, we adopt {radius}.", radius=roller))
    return roller


def _judge(
    sheet: Sheet,
    roller: Quantity,
    advised: Quantity,
    base: Quantity,
    convex: Quantity,
    concave: Quantity | None,
) -> None:
    sheet.say(_("The given roller is compared with this:"))
    sheet.condition(
        "roller_size",
        _("Size of the roller"),
        roller,
        "≤",
        advised,
        severity="warning",
        remedy=_("The contact stress will be high. Take a smaller roller or a larger cam."),
    )
    remedy = _("The follower cannot keep its law. Take a smaller roller or a larger cam.")
    sheet.say(_("The working profile must not cut across itself:"))
    sheet.condition("undercut", _("No undercut of the profile"), roller, "<", convex, remedy=remedy)
    if concave:
        sheet.say(_("Nor must the outer flank of the groove:"))
        title = _("No undercut of the outer flank")
        sheet.condition("outer_undercut", title, roller, "<", concave, remedy=remedy)
    if roller.value >= base.value:
        sheet.say(_("The roller must also stay clear of the cam's axis:"))
        sheet.condition("hub", _("Room for the cam's shaft"), roller, "<", base, remedy=remedy)
