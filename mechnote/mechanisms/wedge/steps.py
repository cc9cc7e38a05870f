"""The calculation, in the order of the note."""

from mechnote.calculation import Sheet
from mechnote.calculation.functions import atan, cos, sin, tan
from mechnote.inputs import Role
from mechnote.language import phrases
from mechnote.mechanisms.wedge import figures, solver
from mechnote.mechanisms.wedge.inputs import Wedge
from mechnote.refusal import refused
from mechnote.units import DEG, MM, ONE, Amount, N

_ = phrases(__name__)


def work(wedge: Wedge) -> Sheet:
    sheet = Sheet()
    alpha = sheet.take(wedge, "angle_deg")
    load = sheet.take(wedge, "load_n")
    travel = sheet.take(wedge, "travel_mm")
    f1, f2, f3 = (sheet.take(wedge, f"{pair}_friction") for pair in ("base", "face", "guide"))

    sheet.section(_("Structure and kinematics"), "structure")
    sheet.classify(
        function=_("a transmission that gains force at the cost of travel"),
        construction=_("a wedge mechanism with sliding pairs only"),
        motion=_("planar, turning one translation into another at a right angle"),
    )
    sheet.figure(
        _(
            "In figure {figure}, the force $P$ pushes wedge 1 along frame 0, and the wedge lifts"
            " follower 2 against the load $Q$."
        ),
        _("Diagram of the wedge mechanism"),
        lambda: figures.diagram(wedge),
    )
    links = sheet.measured("n", 2, ONE, _("Number of moving links"), exact=True)
    pairs = sheet.measured("p_5", 3, ONE, _("Number of sliding pairs"), exact=True)
    sheet.say(_("No link can turn, so the mobility follows from Dobrovolsky's formula:"))
    sheet.step("W", 2 * links - pairs, ONE, _("Mobility"), name="mobility", exact=True)
    sheet.turn_to("kinematics")
    ratio = sheet.step("U", 1 / tan(alpha), ONE, _("Travel ratio"), name="ratio")
    lift = sheet.step("s_2", travel / ratio, MM, _("Lift of the follower"), name="lift_mm")

    sheet.section(_("Forces, efficiency and self-locking"), "forces")
    sheet.say(
        _(
            "Each reaction leans against the sliding by its angle of friction. At the base, at the"
            " sloping face and in the guide these angles are"
        )
    )
    rho1, rho2, rho3 = (
        sheet.step(f"ρ_{place}", atan(friction), DEG)
        for place, friction in enumerate((f1, f2, f3), start=1)
    )
    if (room := 90 - rho2.value - rho3.value) < alpha.value + 0.01:
        reason = _(
            "The follower jams in its guide. With this friction, keep the angle under {limit}."
        )
        raise refused("angle_deg", reason.format(limit=Amount(room, DEG)))

    sheet.figure(
        _(
            "Three forces hold each link in equilibrium, so they close a triangle"
            " (figure {figure}). The reaction $R_{ab}$ acts from link $a$ on link $b$."
        ),
        _("Force triangles of the follower (left) and the wedge (right)"),
        lambda: figures.force_triangles(
            wedge.load_n, float(alpha.value + rho2.value), float(rho1.value), float(rho3.value)
        ),
    )
    sheet.say(_("By the law of sines, the reactions on the follower are"))
    face = sheet.step(
        "R_{12}",
        load * cos(rho3) / cos(alpha + rho2 + rho3),
        N,
        _("Reaction at the sloping face"),
        name="face.reaction_n",
    )
    guide = sheet.step(
        "R_{02}",
        load * sin(alpha + rho2) / cos(alpha + rho2 + rho3),
        N,
        _("Reaction of the guide"),
        name="guide.reaction_n",
    )
    sheet.say(_("With $R_{21}$ = $R_{12}$, the reaction of the base is"))
    base = sheet.step(
        "R_{01}",
        face * cos(alpha + rho2) / cos(rho1),
        N,
        _("Reaction of the base"),
        name="base.reaction_n",
    )
    force = sheet.step(
        "P", face * sin(alpha + rho1 + rho2) / cos(rho1), N, _("Driving force"), name="force_n"
    )
    sheet.say(_("The efficiency is the useful work over the work of the driving force:"))
    efficiency = sheet.step(
        "η",
        load * lift / (force * travel),
        ONE,
        _("Efficiency"),
        name="efficiency",
        role=Role.EFFICIENCY,
    )
    sheet.say(
        _(
            "Under the load alone the motion would reverse, and friction with it. The wedge locks"
            " itself if its angle does not exceed the sum of the friction angles on its two faces:"
        )
    )
    locks = sheet.condition(
        "self_locking",
        _("Self-locking"),
        alpha,
        "≤",
        rho1 + rho2,
        unit=DEG,
        severity="warning",
        remedy=_("The load will push the wedge back unless it is held or its angle is reduced."),
    )

    sheet.section(_("Verification"))
    sheet.say(_("The lift is checked by the condition that the links stay in contact."))
    with sheet.within("forces"):
        sheet.say(
            _(
                "The check uses no friction angles. The forces on both links are projected on the"
                " axes, with each friction force equal to $f·N$, where $N$ is the normal force,"
                " and the four equations are solved together. The efficiency is found from the"
                " work of friction."
            )
        )
    other = solver.equilibrium(wedge)
    sheet.verify("lift", _("Lift of the follower"), lift, other.lift * wedge.travel_mm)
    sheet.verify("face_reaction", _("Reaction at the sloping face"), face, other.face_reaction)
    sheet.verify("guide_reaction", _("Reaction of the guide"), guide, other.guide_reaction)
    sheet.verify("base_reaction", _("Reaction of the base"), base, other.base_reaction)
    sheet.verify("force", _("Driving force"), force, other.force)
    sheet.verify("efficiency", _("Efficiency"), efficiency, 1 - other.friction_loss / other.force)

    finding = _("Over a travel of {travel}, the wedge lifts the follower by {lift}.")
    sheet.conclude(finding.format(travel=travel.amount, lift=lift.amount))
    sheet.turn_to("forces")
    finding = _("Lifting the load {load} takes the force {force}; the efficiency is {share}.")
    sheet.conclude(finding.format(load=load, force=force, share=efficiency))
    if locks:
        sheet.conclude(_("The wedge is self-locking: it holds the load with no force applied."))
    return sheet
