"""The force on the pawl, and whether it draws the pawl in."""

from mechnote.calculation import PI, Quantity, Sheet
from mechnote.calculation.functions import atan, cos, sin, tan
from mechnote.language import phrases
from mechnote.mechanisms.ratchet.figures import scheme
from mechnote.mechanisms.ratchet.inputs import Ratchet
from mechnote.mechanisms.ratchet.solver import Statics
from mechnote.units import DEG, MM, N_MM, ONE, M, N, W

_ = phrases(__name__)


def work_forces(
    sheet: Sheet,
    ratchet: Ratchet,
    statics: Statics,
    radius: Quantity,
    gamma: Quantity,
    mean_speed: Quantity,
) -> None:
    load = sheet.take(ratchet, "load_torque_nm")
    sheet.figure(
        _(
            "The pawl is loaded only at its axis $B$ and its nose $A$, so its force $F$ acts along"
            " $BA$ (figure {figure})."
        ),
        _("Force of the pawl on a tooth"),
        lambda: scheme.tooth_forces(ratchet),
    )
    tangential = sheet.step(
        "F_t", load / radius.to(M), N, _("Tangential force"), name="tangential_force_n"
    )
    sheet.say(_("The force on the pawl and on its axis is"))
    force = sheet.step("F", tangential / cos(gamma), N, _("Force on the pawl"), name="pawl.force_n")
    sheet.verify("pawl_force", _("Force on the pawl"), force, statics.pawl_force)
    power = sheet.step("P", load * PI * mean_speed / 30, W, _("Mean power"), name="mean_power_w")
    sheet.conclude(
        _("The pawl bears {force}, and the drive passes {power}.", force=force, power=power)
    )
    normal = _work_engagement(sheet, ratchet, statics, force, gamma)
    _work_edge(sheet, ratchet, normal)


def _work_engagement(
    sheet: Sheet, ratchet: Ratchet, statics: Statics, force: Quantity, gamma: Quantity
) -> Quantity:
    alpha, friction = sheet.take(ratchet, "face_angle_deg"), sheet.take(ratchet, "friction")
    beta = sheet.step(
        "β",
        alpha + gamma,
        DEG,
        _("Angle between the pawl and the normal to the face"),
        name="engagement_angle_deg",
    )
    sheet.say(_("The parts of the force across the face and along it, toward the root, are"))
    normal = sheet.step("F_n", force * cos(beta), N, _("Normal force"), name="normal_force_n")
    sheet.step(_("F_s"), force * sin(beta), N, _("Force along the face"), name="sliding_force_n")
    rho = sheet.step("ρ", atan(friction), DEG, _("Angle of friction"), name="friction_angle_deg")
    sheet.say(
        _(
            "The pawl slides down to the root and stays there if $F_s$ overcomes the friction"
            " $f·F_n$, that is, if"
        )
    )
    engaged = sheet.condition(
        "engagement",
        _("Engagement of the pawl"),
        beta,
        ">",
        rho,
        remedy=_("The load throws the pawl out. Undercut the teeth or raise the pawl's axis.")
        if beta.value < -rho.value
        else _(
            "The pawl may stick on the tip of a tooth and slip off. Undercut the teeth more or"
            " raise the pawl's axis."
        ),
    )
    sheet.verify("normal_force", _("Normal force"), normal, statics.normal_force)
    if beta.value > 0:
        title = _("Largest coefficient of friction at which the pawl is drawn in")
        limit = sheet.step("f_{max}", tan(beta), ONE, title, name="friction_limit")
        sheet.verify("friction_limit", title, limit, statics.friction_limit, noise=1e-9)
    if engaged:
        sheet.conclude(_("The load itself draws the pawl into the tooth space and keeps it there."))
    return normal


def _work_edge(sheet: Sheet, ratchet: Ratchet, normal: Quantity) -> None:
    pressure = None
    if ratchet.width_mm:
        width = sheet.take(ratchet, "width_mm")
        pressure = sheet.step(
            "q", normal / width, N_MM, _("Load on a tooth's edge"), name="edge_pressure_n_mm"
        )
    if not ratchet.allowed_pressure_n_mm:
        return
    allowed = sheet.take(ratchet, "allowed_pressure_n_mm")
    sheet.step("b_{min}", normal / allowed, MM, _("Least width of a tooth"), name="least_width_mm")
    if pressure:
        sheet.say(_("The edge of the tooth must not be crushed:"))
        sheet.condition(
            "edge_pressure",
            _("Strength of a tooth's edge"),
            pressure,
            "≤",
            allowed,
            remedy=_("Widen the teeth or take a larger module."),
        )
