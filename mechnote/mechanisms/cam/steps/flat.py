"""For a flat follower: the size from convexity, and the face."""

from mechnote.calculation import Name, Quantity, Sheet
from mechnote.language import phrases
from mechnote.mechanisms.cam.figures import plots
from mechnote.mechanisms.cam.inputs.followers import Flat
from mechnote.mechanisms.cam.solver.profile import Layout, traced
from mechnote.mechanisms.cam.solver.sizing import decisive_for_flat
from mechnote.mechanisms.cam.steps import radius
from mechnote.mechanisms.cam.steps.schedule import Schedule, State
from mechnote.refusal import refused
from mechnote.units import MM, Amount

_ = phrases(__name__)


def size_flat(sheet: Sheet, schedule: Schedule, follower: Flat) -> Quantity:
    """Size the cam for a flat follower, and return the base radius."""
    motion, allowed = schedule.motion, sheet.take(follower, "curvature_radius_mm")
    sheet.say(
        _(
            "The pressure angle of a flat face is zero, but the face can follow only a convex cam."
            " With the base radius $r_0$, the profile's radius of curvature is"
        )
    )
    sheet.equation(Name("ρ"), Name("r_0") + Name("s") + Name("s″"))
    lead = _(
        "It is least either at an end of a piece of the law, or where $s′$ + $s‴$ = 0. Of these"
        " positions, {angle} gives the least:"
    )
    worst = schedule.work(sheet, lead, decisive_for_flat(motion.turn), "a", acceleration=True)
    base = _work_base(sheet, schedule, follower, allowed, worst)
    profile = traced(Layout(follower, float(base.value)), motion.turn)
    title = _("Least radius of curvature of the profile")
    sharpest = sheet.step(
        "ρ_{min}", base + worst.s + worst.acceleration, MM, title, name="least_curvature_radius_mm"
    )
    radii = 1 / profile.curvature
    sheet.verify("curvature", title, sharpest, radii.min(), noise=1e-4 * float(base.value))
    sheet.say(_("The profile must be convex, and nowhere sharper than allowed:"))
    sheet.condition(
        "convexity",
        _("Convexity of the profile"),
        sharpest,
        "≥",
        allowed,
        remedy=_(
            "The profile is too sharp for the face. Take a base radius of {least} or more."
        ).format(least=Amount(allowed.value - sharpest.value + base.value, MM)),
    )
    sheet.figure(
        _("Figure {figure} shows the radius of curvature over a turn, with its limit dashed."),
        _("Radius of curvature of the profile"),
        lambda: plots.curvature(follower, motion, profile),
    )
    sheet.say(
        _(
            "The point of contact stands at $s′$ from the follower's axis,"
            " so the face needs the diameter"
        )
    )
    title = _("Least diameter of the face")
    face = sheet.step("D", 2 * schedule.fastest, MM, title, name="face_diameter_mm")
    aside = (profile.pitch / profile.normals).imag
    sheet.verify("face_diameter", title, face, 2 * abs(aside).max())
    sheet.conclude(
        _(
            "The least radius of curvature is {sharpest}, and the face needs a diameter of at"
            " least {face}.",
            sharpest=sharpest,
            face=face.amount,
        )
    )
    return base


def _work_base(
    sheet: Sheet, schedule: Schedule, follower: Flat, allowed: Quantity, worst: State
) -> Quantity:
    motion, spare = schedule.motion, worst.s.value + worst.acceleration.value
    if allowed.value - spare < allowed.value / 1000:
        if not motion.cam.base_radius_mm:
            reason = _(
                "Any base radius is round enough for this motion. Ask for more than {limit}."
            )
            raise refused("follower.curvature_radius_mm", reason.format(limit=Amount(spare, MM)))
        sheet.say(_("So with this motion, any base radius gives the allowed curvature."))
        return radius.take_given(sheet, motion.cam)
    sheet.say(_("The least base radius is then"))
    least = radius.work_least(sheet, allowed - worst.s - worst.acceleration)
    choice = _(
        "The cam's axis $O$ lies $[ρ]$ below the point where that line cuts the axis of $s$."
    )
    radius.confirm_least(sheet, least, Layout(follower, float(least.value)), motion, choice)
    return radius.adopt(sheet, motion.cam, least)
