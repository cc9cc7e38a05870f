"""The diagram of the coupling, the forces on a ball, and that ball as a moving part."""

import cmath
import math

import numpy as np
from numpy.typing import NDArray

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Fill, Pen, beside, polar
from mechnote.drawing.animation import Part
from mechnote.language import phrases, symbol_text
from mechnote.mechanisms import cycling
from mechnote.mechanisms.ball_coupling.inputs import BallCoupling

_ = phrases(__name__)

_RIM = 25.0
_BALL = 12.0
"""Radii on paper: of the line between the halves, and of an enlarged ball."""


def diagram(coupling: BallCoupling) -> Drawing:
    return beside([_cross_section(coupling), _seated_ball(coupling)], gap=24)


def ball_forces(coupling: BallCoupling) -> Drawing:
    """The ball part of the way in (left), and the forces on it (right)."""
    r = 16
    seated = r * (1 - _depth_share(coupling))
    # Halfway in, but never so flat or so steep that the angles cannot be marked.
    alpha = min(max(math.degrees(math.asin((seated / r + 1) / 2)), 42), 58)
    edge = polar(r, 180 - alpha)
    lift = 1j * max(edge.imag - seated, 4)

    place = Drawing()
    place.circle(0, r, fill=Fill.GREY)
    place.circle(lift, r, Pen.DASHED)
    # The groove has the ball's own radius, and has moved on with its edge.
    rise_deg = math.degrees(math.asin((edge - lift).imag / r))
    groove = edge - polar(r, 180 - rise_deg)
    far_edge = groove + polar(r, rise_deg)
    place.arc(groove, r, rise_deg, 180 - rise_deg, Pen.THICK)
    place.ground(edge, edge - 14)
    place.ground(far_edge + 5, far_edge)
    place.arrow(edge - 16 + 7j, edge - 5 + 7j, pen=Pen.THIN)
    place.line((r + 3) * DOWN, lift + (r + 3) * UP, pen=Pen.AXIS)
    place.line(0, edge, pen=Pen.THIN)
    place.label("r", edge / 2, UP + RIGHT)
    place.dimension(edge, edge.imag * UP, "x", 15)
    place.dimension(0, lift, "Δ", -r - 5)
    place.dot(0)
    place.dot(lift)

    forces = Drawing()
    lean = 180 - alpha + min(max(coupling.friction_angle_deg, 12), 20)
    forces.circle(0, r)
    forces.line(0, polar(r + 20, 180 - alpha), pen=Pen.AXIS)
    forces.line(0, (r + 4) * LEFT, pen=Pen.AXIS)
    forces.angle(0, 7, 180 - alpha, 180, "α")
    forces.arrow(edge + polar(20, lean), edge)
    forces.label("R", edge + polar(17, lean), DOWN + LEFT)
    forces.angle(edge, 15, 180 - alpha, lean, "ρ")
    forces.arrow((r + 11) * DOWN, r * DOWN)
    forces.label(symbol_text(_("F_s")), (r + 8) * DOWN, RIGHT)
    forces.arrow(r + 16, r)
    forces.label("F_t", r + 13, DOWN)
    forces.arrow(r, r + 12j, "f·F_t")
    forces.dot(0)
    return beside([place, forces], gap=24, centred=False)


def moving(
    r: float, centres: NDArray[np.complexfloating], edges: NDArray[np.complexfloating]
) -> list[Part]:
    """A ball of radius `r` in its bore, seated at the origin, and the groove that passes it."""
    outer, inner, ball = Drawing(), Drawing(), Drawing()
    edge, side, floor = complex(edges[0]), 2.6 * r, 3.4 * r * DOWN
    rim, roof, start = edge.imag * UP, 1.5 * r * UP, cmath.phase(edge)
    groove = [cmath.rect(r, angle) for angle in np.linspace(start, math.pi - start, 25)]
    face = [rim - side + edge.real, *groove, rim + side]
    outer.polygon(*face, roof + side, roof - side + edge.real, pen=None, fill=Fill.GREY)
    outer.line(*face)
    outer.text("2", (rim + roof) / 2 - 0.8 * side)
    gap = rim - 0.9j
    inner.line(gap - side, gap - r, floor - r, floor + r, gap + r, gap + side)
    inner.text("1", gap - 0.8 * side - 6j)
    ball.circle(0, r, fill=Fill.WHITE)
    ball.text("3", r * (-0.4 - 0.5j))
    spring = cycling.spring([floor], centres + r * DOWN, width=1.3 * r, coils=4)
    return [Part(outer, edges - edge), Part(inner), spring, Part(ball, centres)]


def _cross_section(coupling: BallCoupling) -> Drawing:
    """Draw the coupling across its axis.

    Small balls are drawn larger than they are, as far as their number leaves room.
    """
    share, half_pitch = _depth_share(coupling), math.pi / max(coupling.balls, 3)
    true_size = _RIM * coupling.ball_radius_mm / (coupling.radius_mm + coupling.ball_radius_mm)
    r = min(max(true_size, 2.8), 4, _RIM * math.sin(half_pitch) / 2)
    centre = _RIM - r * (1 - share)
    bottom = max(centre - 4 * r, 1.2 * r / math.tan(half_pitch), 6)

    drawing = Drawing()
    drawing.circle(0, _RIM + 7, fill=Fill.GREY)
    for ball in range(coupling.balls):
        groove = polar(centre + 0.5, 90 + 360 * ball / coupling.balls)
        drawing.circle(groove, r + 0.2, Pen.MEDIUM, Fill.WHITE)
    drawing.circle(0, _RIM, fill=Fill.WHITE)
    drawing.circle(0, 3.5)
    for ball in range(coupling.balls):
        out = polar(1, 90 + 360 * ball / coupling.balls)
        mouth = math.sqrt(_RIM**2 - r**2)
        bore = (mouth + r * UP, bottom + r * UP, bottom - r * UP, mouth - r * UP)
        drawing.line(*(out * corner for corner in bore), pen=Pen.MEDIUM)
        drawing.spring(out * bottom, out * (centre - r), width=1.3 * r, coils=3)
        drawing.circle(out * centre, r, Pen.MEDIUM, Fill.WHITE)
    drawing.circle(0, centre, Pen.AXIS)
    between = 90 + 360 / coupling.balls * ((coupling.balls - 1) // 3 + 0.5)
    drawing.arrow(0, polar(centre, between), pen=Pen.THIN)
    drawing.label("R_0", polar(centre * 0.7, between), polar(1, between - 90))
    drawing.turn(0, _RIM + 10, 160, 125, "T")
    clear = 90 - 360 / coupling.balls * (coupling.balls // 4 + 0.5)
    callouts = {
        "3": (centre * UP, 72),
        "4": ((bottom + centre - r) / 2 * UP, 56),
        "1": (polar(4.8 if coupling.balls > 12 else 14, clear), clear),
        "2": (polar(_RIM + 4.5, 40), 40),
    }
    for number, (point, angle) in callouts.items():
        end = polar(_RIM + 11, angle)
        drawing.dot(point, 0.4)
        drawing.line(point, end, pen=Pen.THIN)
        drawing.label(number, end, end)
    return drawing


def _seated_ball(coupling: BallCoupling) -> Drawing:
    r, share = _BALL, _depth_share(coupling)
    rim = r * (1 - share) * UP
    half_width = r * math.sqrt(share * (2 - share))
    side, roof, floor = r + 8, (r + 6) * UP, (r + 20) * DOWN

    drawing = Drawing()
    drawing.polygon(rim - side, rim + side, roof + side, roof - side, pen=None, fill=Fill.GREY)
    drawing.line(rim - side, rim - half_width)
    drawing.line(rim + half_width, rim + side)
    gap = rim - 0.9j
    drawing.line(gap - side, gap - r, floor - r, floor + r, gap + r, gap + side)
    drawing.spring(floor, r * DOWN, width=1.3 * r, coils=4)
    drawing.label("C", floor + 10j + r, RIGHT)
    drawing.circle(0, r, fill=Fill.WHITE)
    drawing.arrow(0, polar(r, -40), pen=Pen.THIN)
    drawing.label("r", polar(r / 2, -40), DOWN + LEFT)
    drawing.dot(0)
    drawing.line(r * UP, r * UP + side, pen=Pen.THIN)
    drawing.dimension(rim + side, r * UP + side, "h", -5)
    drawing.line(0, roof + 2j, pen=Pen.AXIS)
    drawing.dimension(rim - half_width, rim, "x_0", r * share + 10)
    return drawing


def _depth_share(coupling: BallCoupling) -> float:
    return coupling.groove_depth_mm / coupling.ball_radius_mm
