"""One ball, from its seat to the release of the coupling."""

import numpy as np

from mechnote.language import phrases
from mechnote.mechanisms import cycling
from mechnote.mechanisms.ball_coupling import solver
from mechnote.mechanisms.ball_coupling.figures.scheme import moving
from mechnote.mechanisms.ball_coupling.inputs import BallCoupling
from mechnote.mechanisms.cycle import Column, Cycle, Vector
from mechnote.refusal import refused
from mechnote.units import DEG, MM, NM, N

_ = phrases(__name__)

_BALL = 16
"""Its radius in the picture."""


def cycle(coupling: BallCoupling) -> Cycle:
    if coupling.groove_depth_mm >= solver.locking_depth_mm(coupling):
        reason = _(
            "The coupling is self-locking: no torque presses the balls out of their grooves."
        )
        raise refused("", reason)
    release = solver.release_angle_deg(coupling)
    given = None if coupling.angle_deg is None else min(coupling.angle_deg, release)
    twists, place = cycling.positions(release, 120, given)
    ball = solver.ball(coupling, twists / release)
    deflections = coupling.radius_mm - ball.centre.imag
    spring = coupling.spring_rate_n_m * (coupling.preload_mm + deflections) / 1000
    torques = solver.torques_nm(coupling, twists / release)
    tangential = 1000 * torques / coupling.balls / ball.centre.imag
    angles = np.degrees(np.angle(np.conj(ball.centre - ball.edge)))

    scale = _BALL / coupling.ball_radius_mm
    centres, edges = (scale * (points - 1j * coupling.radius_mm) for points in ball)
    return Cycle(
        argument=Column("angle_deg", _("Twist of the halves"), "φ", DEG, twists),
        columns=[
            Column("torque_nm", _("Torque"), "T", NM, torques, main=True),
            Column("deflection_mm", _("Deflection of the ball"), "Δ", MM, deflections, main=True),
            Column("contact_angle_deg", _("Contact angle"), "α", DEG, angles),
            Column("spring_force_n", _("Force of a spring"), _("F_s"), N, spring),
            Column("tangential_force_n", _("Tangential force on a ball"), "F_t", N, tangential),
        ],
        parts=moving(_BALL, centres, edges),
        grip=edges,
        # Moments about the ball's centre are neglected, so all the forces are drawn from it.
        vectors=[
            Vector("R", N, centres, tangential - 1j * (spring + coupling.friction * tangential)),
            Vector(_("F_s"), N, centres, 1j * spring),
            Vector("F_t", N, centres, -tangential + 0j),
        ],
        given=place,
        closed=False,
        seconds=3,
        remark=_(
            "One ball is shown from the half that holds it. The forces are those of a growing"
            " twist."
        ),
    )
