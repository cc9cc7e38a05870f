"""The diagram of the drive, and the forces on a tooth."""

import cmath
import math

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Fill, Pen, polar
from mechnote.language import phrases, symbol_text
from mechnote.mechanisms.ratchet.inputs import HEIGHT_SHARE, Ratchet

_ = phrases(__name__)

_MOST_TEETH = 60
"""Finer teeth would not show."""

RADIUS = 32
TIP = RADIUS * UP


def diagram(ratchet: Ratchet) -> Drawing:
    """Draw the drive. The driving pawl is at the top of the wheel, and pushes it clockwise."""
    teeth = min(ratchet.tooth_count, _MOST_TEETH)
    pitch = 360 / teeth
    scale = 2 * RADIUS / (ratchet.module_mm * ratchet.tooth_count)
    length = min(max(ratchet.pawl_length_mm * scale, 14), 50)
    hinge = TIP - polar(length, -ratchet.pawl_angle_deg)
    root = _root(teeth, ratchet.face_angle_deg)

    drawing = Drawing()
    draw_wheel(drawing, teeth, ratchet.face_angle_deg)
    drawing.line(0, TIP + 8j, pen=Pen.AXIS)
    drawing.arrow(0, polar(RADIUS, 90 - pitch * round(50 / pitch)), "R", Pen.THIN)

    reach, lever_deg = abs(hinge) + 13, math.degrees(cmath.phase(hinge))
    drawing.line(0, polar(reach, lever_deg))
    drawing.line(0, polar(reach, lever_deg + ratchet.swing_deg), pen=Pen.DASHED)
    drawing.angle(0, reach - 3, lever_deg, lever_deg + ratchet.swing_deg, "ψ")
    _pawl(drawing, hinge, root, 1)
    drawing.hinge(hinge)
    drawing.spring(polar(reach - 5, lever_deg), hinge + 0.35 * (TIP - hinge), width=2, coils=4)
    drawing.dimension(hinge, TIP, "l", 13)

    holding = polar(1, -pitch * round(105 / pitch))
    holder = TIP - polar(18, -15)
    _pawl(drawing, holder, root, holding)
    drawing.pivot(holder * holding, holder * holding)
    back = holder + 0.75 * (TIP - holder)
    drawing.spring(back * holding, (back + 8j) * holding, width=2, coils=4)
    drawing.ground((back + 8j + 2.5) * holding, (back + 8j - 2.5) * holding)
    drawing.pivot(0)
    drawing.label("0", 4 - 5j, RIGHT + DOWN)
    drawing.turn(0, 19, -70, -15, "M")
    drawing.turn(0, RADIUS + 5, -45, -75, "ω_3")

    drawing.label("O", 0, RIGHT)
    drawing.label("A", TIP, UP + RIGHT)
    drawing.label("B", hinge, LEFT + DOWN)
    drawing.label("1", polar(reach, lever_deg), polar(1, lever_deg))
    drawing.label("2", hinge + 0.7 * (TIP - hinge), UP)
    drawing.text("3", polar(RADIUS * 0.55, 70))
    drawing.label("4", (TIP + (holder - TIP) * 0.6) * holding, -TIP * holding * polar(1, -45))
    return drawing


def tooth_forces(ratchet: Ratchet) -> Drawing:
    """One tooth, enlarged, with its tip at the origin."""
    alpha, gamma = ratchet.face_angle_deg, ratchet.pawl_angle_deg
    normal, down_the_face = polar(1, alpha), polar(1, alpha - 90)
    root, hinge, force = 30 * down_the_face / normal.real, polar(-55, -gamma), polar(42, -gamma)

    drawing = Drawing()
    edge = (root - 45 + 12j, root, 0, 48, 80 - 18j)
    drawing.polygon(*edge, 80 - 34j, edge[0].real - 34j, pen=None, fill=Fill.GREY)
    drawing.line(*edge)
    drawing.line(hinge, 0, pen=Pen.MEDIUM)
    drawing.hinge(hinge)
    drawing.line(-50, 0, pen=Pen.THIN)
    drawing.line(0, -40j, pen=Pen.AXIS)
    across = normal * (force / normal).real
    drawing.arrow(0, force, "F", Pen.THICK)
    if alpha + gamma:
        drawing.arrow(0, across, "F_n")
        drawing.arrow(0, force - across, symbol_text(_("F_s")))
        drawing.line(across, force, force - across, pen=Pen.DASHED)
        drawing.arc(0, 20, -gamma, alpha)
        drawing.label("β", polar(20, max(alpha, -gamma)), UP)
    if alpha:
        drawing.line(root, 40 * down_the_face, pen=Pen.THIN)
        drawing.angle(0, 37, -90, alpha - 90, "α")
    if gamma:
        drawing.angle(0, 42, 180 - gamma, 180, "γ")
    drawing.label("A", 0, UP)
    drawing.label("B", hinge, UP + LEFT)
    return drawing


def draw_wheel(drawing: Drawing, teeth: int, face_deg: float) -> None:
    corners = tooth(teeth, face_deg)
    outline = (at * polar(1, -360 * place / teeth) for place in range(teeth) for at in corners)
    pen = Pen.THICK if teeth <= 40 else Pen.MEDIUM if teeth <= _MOST_TEETH else Pen.THIN
    drawing.polygon(*outline, pen=pen, fill=Fill.GREY)


def tooth(teeth: int, face_deg: float) -> tuple[complex, complex, complex]:
    """The root of the top tooth's face, its tip, and the end of its land."""
    return _root(teeth, face_deg), TIP, TIP * polar(1, -360 / teeth / math.pi)


def _root(teeth: int, face_deg: float) -> complex:
    """Where the face of the top tooth meets the root circle."""
    radius = RADIUS * (1 - 2 * HEIGHT_SHARE / teeth)
    slant = polar(RADIUS, face_deg)
    depth = slant.real - math.sqrt(radius**2 - slant.imag**2)
    return TIP + polar(depth, face_deg - 90)


def _pawl(drawing: Drawing, hinge: complex, root: complex, turn: complex) -> None:
    heel = TIP + (hinge - TIP) * min(0.5, 2 * abs(root - TIP) / abs(hinge - TIP))
    drawing.line(hinge * turn, TIP * turn)
    drawing.polygon(heel * turn, TIP * turn, root * turn, fill=Fill.BLACK)
