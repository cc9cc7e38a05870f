"""The steps from the ball's equilibrium to the torque, and back to the preload."""

import numpy as np

from mechnote.calculation import Expression, Name, Quantity, Sheet
from mechnote.calculation.functions import atan, cos, sin, tan
from mechnote.language import phrases
from mechnote.mechanisms.ball_coupling import solver
from mechnote.mechanisms.ball_coupling.figures import scheme
from mechnote.mechanisms.ball_coupling.inputs import BallCoupling
from mechnote.mechanisms.ball_coupling.steps.geometry import Givens, Position, Seat, work_position
from mechnote.units import DEG, MM, NM, M, N

_ = phrases(__name__)


def work_locking(sheet: Sheet, coupling: BallCoupling, given: Givens, seat: Seat) -> bool:
    """Check for self-locking, and return whether the coupling can release."""
    rho, f = given.friction_angle, given.friction
    sheet.figure(
        _(
            "At a twist $φ$ the edge stands at $x$ from the axis of the bore and has pressed the"
            " ball in by $Δ$ (figure {figure}). The reaction $R$ of the edge leans from the normal"
            " by the angle of friction $ρ$. The spring pushes with $F_s$, and the wall of the bore"
            " with $F_t$ and the friction $f·F_t$."
        ),
        _("Forces on a ball"),
        lambda: scheme.ball_forces(coupling),
    )
    sheet.say(_("Projected across and along the bore, these forces give"))
    reaction, alpha, wall, spring = Name("R"), Name("α"), Name("F_t"), Name(_("F_s"))
    sheet.equation(reaction * cos(alpha - rho), wall)
    sheet.equation(reaction * sin(alpha - rho), spring + f * wall)
    sheet.say(_("Hence the tangential force on one ball is"))
    sheet.equation(wall, spring / (tan(alpha - rho) - f))
    sheet.say(
        _("The denominator vanishes, and no torque can press the ball in, at the contact angle")
    )
    least = sheet.step(
        "α_{min}", rho + atan(f), DEG, _("Contact angle of self-locking"), name="locking_angle_deg"
    )
    deepest = sheet.step(
        "h_{max}",
        given.ball_radius * (1 - sin(least)),
        MM,
        _("Groove depth at which the coupling locks"),
        name="locking_depth_mm",
    )
    sheet.verify("locking_depth", _("Locking depth"), deepest, solver.locking_depth_mm(coupling))
    sheet.say(_("The contact angle is least when the ball is seated, so that position decides:"))
    return sheet.condition(
        "no_self_locking",
        _("Absence of self-locking"),
        seat.position.contact_angle,
        ">",
        least,
        unit=DEG,
        remedy=_(
            "The coupling locks and protects nothing. Make the grooves shallower than {depth}, or"
            " reduce the friction.",
            depth=deepest.amount,
        ),
    )


def work_start(sheet: Sheet, coupling: BallCoupling, given: Givens, seat: Seat) -> Quantity:
    sheet.say(_("Each ball carries $F_t$ at the radius of its centre, so the torque is"))
    delta, alpha = Name("Δ"), Name("α")
    sheet.equation(
        Name("T"),
        given.balls
        * given.rate
        * (given.preload + delta)
        * (given.radius - delta)
        / (tan(alpha - given.friction_angle) - given.friction),
    )
    sheet.say(_("The balls start to move, from $Δ$ = 0 and $α$ = $α_0$, under the torque"))
    start = sheet.step(
        "T_0",
        _torque(given, seat.position),
        NM,
        _("Torque at which the balls start to move"),
        name="start_torque_nm",
    )
    reference = solver.torques_nm(coupling, np.zeros(1))[0]
    sheet.verify("start_torque", _("Starting torque"), start, reference, noise=1e-7)
    return start


def work_twist(
    sheet: Sheet, coupling: BallCoupling, given: Givens, seat: Seat, twist: Quantity
) -> Quantity:
    position = work_position(sheet, given, seat, twist)
    sheet.say(_("The force of a spring and the tangential force on a ball are then"))
    spring = sheet.step(
        _("F_s"),
        given.rate * _compression(given, position),
        N,
        _("Force of a spring at the given twist"),
        name="spring_force_n",
    )
    slope = position.contact_angle - given.friction_angle
    # At release with no friction the tangent is infinite, and the force is simply zero.
    upright = position.contact_angle.value - given.friction_angle.value > 89.9
    force = sheet.step(
        "F_t",
        spring * cos(slope) / (sin(slope) - given.friction * cos(slope))
        if upright
        else spring / _wedging(given, position),
        N,
        _("Tangential force on a ball at the given twist"),
        name="tangential_force_n",
    )
    torque = sheet.step(
        "T",
        given.balls * force * _arm(given, position),
        NM,
        _("Torque at the given twist"),
        name="torque_nm",
    )
    if position.deflection:
        reference = solver.deflection_mm(coupling, float(twist.value))
        sheet.verify(
            "deflection", _("Deflection of the ball"), position.deflection, reference, noise=1e-7
        )
    travel = np.array([float(twist.value) / solver.release_angle_deg(coupling)])
    reference = solver.torques_nm(coupling, travel)[0]
    sheet.verify("torque", _("Torque at the given twist"), torque, reference, noise=1e-7)
    return torque


def work_release(
    sheet: Sheet, given: Givens, seat: Seat, start: Quantity, peak: solver.Peak
) -> tuple[Quantity, Position]:
    twist = sheet.measured(
        "φ_m",
        peak.travel * seat.release_angle.value,
        DEG,
        _("Twist at the greatest torque"),
        name="peak_angle_deg",
    )
    if peak.travel:
        sheet.say(
            _(
                "At first the spring's force grows faster than the contact flattens, so the torque"
                " rises. A search along the curve puts its peak at {twist}, where",
                twist=twist,
            )
        )
        position = work_position(sheet, given, seat, twist, "m")
        formula = _torque(given, position)
    else:
        sheet.say(
            _(
                "The torque is greatest at the very start, {twist}: once the balls move, the"
                " coupling releases.",
                twist=twist,
            )
        )
        position, formula = seat.position, start
    release = sheet.step("T_{max}", formula, NM, _("Release torque"), name="release_torque_nm")
    sheet.verify("release_torque", _("Release torque"), release, peak.value)
    return release, position


def work_preload(
    sheet: Sheet, coupling: BallCoupling, given: Givens, seat: Seat, wanted: Quantity
) -> Quantity | None:
    """Work out the preload for the wanted torque. None if the springs are too stiff to give it."""
    travel, reference = solver.preload_for(coupling, float(wanted.value))
    position = seat.position
    if travel:
        twist = sheet.measured(_("φ_w"), travel * seat.release_angle.value, DEG)
        sheet.say(
            _(
                "A search shows that a coupling set to {wanted} has its peak at {twist}, where",
                wanted=wanted,
                twist=twist,
            )
        )
        position = work_position(sheet, given, seat, twist, _("w"))
    else:
        sheet.say(_("A coupling set to {wanted} has its peak at the start.", wanted=wanted))
    sheet.say(_("Solving the formula of the torque for the spring's force gives"))
    spring = sheet.step(
        _("F_w"), wanted * _wedging(given, position) / (given.balls * _arm(given, position)), N
    )
    compression = 1000 * spring / given.rate
    preload = sheet.step(
        _("Δ_{0w}"),
        compression - position.deflection if position.deflection else compression,
        MM,
        _("Preload for the wanted torque"),
        name="required_preload_mm",
    )
    sheet.verify("preload", _("Preload for the wanted torque"), preload, reference, noise=1e-7)
    sheet.say(_("A spring can only push, so its preload cannot be negative:"))
    reachable = sheet.condition(
        "preload_possible",
        _("Feasibility of the preload"),
        preload,
        "≥",
        0,
        unit=MM,
        severity="warning",
        remedy=_(
            "Even with no preload the coupling holds more than is wanted. Use softer springs,"
            " fewer balls or shallower grooves."
        ),
    )
    return preload if reachable else None


def work_frictionless(
    sheet: Sheet, coupling: BallCoupling, given: Givens, position: Position, travel: float
) -> None:
    sheet.say(
        _(
            "A further check is by virtual work, which holds without friction. For $f$ = 0 and"
            " $ρ$ = 0, in the position of the greatest torque, the formula gives"
        )
    )
    ideal = sheet.step(
        "T′",
        given.balls
        * given.rate
        * _compression(given, position)
        * _arm(given, position)
        / tan(position.contact_angle),
        NM,
        _("Torque without friction, in the position of the greatest torque"),
        name="frictionless_torque_nm",
    )
    sheet.say(
        _(
            "For comparison, the edge is turned about the coupling's axis by a small angle $δφ$,"
            " the ball is placed against it anew, and the gain in the springs' energy is divided"
            " by $δφ$."
        )
    )
    reference = solver.torque_by_virtual_work(coupling, travel)
    sheet.verify("virtual_work", _("Torque without friction"), ideal, reference)


def _torque(given: Givens, position: Position) -> Expression:
    return (
        given.balls
        * given.rate
        * _compression(given, position)
        * _arm(given, position)
        / _wedging(given, position)
    )


def _compression(given: Givens, position: Position) -> Expression:
    preload = given.preload.to(M)
    return preload + position.deflection.to(M) if position.deflection else preload


def _arm(given: Givens, position: Position) -> Expression:
    radius = given.radius.to(M)
    return radius - position.deflection.to(M) if position.deflection else radius


def _wedging(given: Givens, position: Position) -> Expression:
    return tan(position.contact_angle - given.friction_angle) - given.friction
