"""The diagram, the triangles of forces and the moving parts."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Fill, Pen, beside, polar
from mechnote.drawing.animation import Part, Points
from mechnote.mechanisms.wedge.inputs import Wedge


def diagram(wedge: Wedge) -> Drawing:
    """Draw the mechanism.

    The wedge moves to the right, toward its thin end, and lifts the follower.
    """
    slope = math.tan(math.radians(wedge.angle_deg))
    length = min(70, 38 / slope)
    heel, toe = (8 + length * slope) * UP, length + 8j
    contact, half = (heel + toe) / 2, min(7, length / 3)
    top = complex(contact.real, heel.imag + 26)

    drawing = Drawing()
    drawing.ground(-8, length + 14)
    drawing.polygon(0, heel, toe, length, fill=Fill.GREY)
    drawing.polygon(
        contact + half * complex(-1, slope),
        top - half,
        top + half,
        contact + half * complex(1, -slope),
    )
    drawing.ground(top - half - 0.8 - 6j, top - half - 0.8 - 19j)
    drawing.ground(top + half + 0.8 - 19j, top + half + 0.8 - 6j)
    drawing.line(toe, toe + 24 * LEFT, pen=Pen.THIN)
    drawing.angle(toe, 21, 180 - wedge.angle_deg, 180, "α")
    drawing.arrow(-18 + 4j, 4j)
    drawing.label("P", -14 + 4j, UP)
    drawing.arrow(top + 14j, top)
    drawing.label("Q", top + 10j, RIGHT)
    drawing.text("1", min(6, length / 2) + 4j)
    drawing.text("2", top - 12j)
    drawing.label("0", length + 12, UP)
    return drawing


def force_triangles(load: float, face_deg: float, base_deg: float, guide_deg: float) -> Drawing:
    """Draw the triangles of the follower and the wedge.

    The angles are those of the reactions: at the face and base from y, at the guide from x.
    """
    face = polar(load * _cos(guide_deg) / _cos(face_deg + guide_deg), 90 - face_deg)
    base = polar(face.imag / _cos(base_deg), 90 + base_deg)
    scale = 48 / max(load, abs(face), abs(base), abs(face - base))
    follower = _triangle([load * DOWN * scale, face * scale], ["Q", "R_{12}", "R_{02}"])
    wedge = _triangle([-face * scale, base * scale], ["R_{21}", "R_{01}", "P"])
    return beside([follower, wedge], gap=35)


def _triangle(forces: list[complex], symbols: list[str]) -> Drawing:
    corners = [0, forces[0], forces[0] + forces[1]]
    centre = sum(corners) / 3
    drawing = Drawing()
    for tail, tip, symbol in zip(corners, [*corners[1:], 0], symbols, strict=True):
        drawing.arrow(tail, tip)
        side = (tip - tail) * UP
        outward = side if (((tail + tip) / 2 - centre) * side.conjugate()).real > 0 else -side
        drawing.label(symbol, (tail + tip) / 2, outward)
    return drawing


def _cos(angle_deg: float) -> float:
    return math.cos(math.radians(angle_deg))


class Moving(NamedTuple):
    """The parts, and the points at which forces act on them in each frame."""

    parts: list[Part]
    heels: Points
    feet: Points
    tops: Points


def moving(wedge: Wedge, shares: NDArray[np.float64]) -> Moving:
    """The mechanism at these shares of the travel. The follower stands on the y axis."""
    slope = math.tan(math.radians(wedge.angle_deg))
    length = min(80, 38 / slope)
    half, shifts = length / 10, 0.65 * length * shares
    toe = 1.7 * half + 8j
    heel = toe + length * complex(-1, slope)
    foot = (8 + toe.real * slope) * UP
    guide = (heel.imag + 3) * UP
    top = guide + 17j

    body, follower, frame = Drawing(), Drawing(), Drawing()
    body.polygon(heel.real, heel, toe, toe.real, fill=Fill.GREY)
    body.label("1", heel, LEFT + UP)
    along = half * complex(1, -slope)
    follower.polygon(foot - along, top - half, top + half, foot + along, fill=Fill.WHITE)
    follower.label("2", top - half, LEFT + UP)
    frame.ground(heel.real - 6, toe.real + shifts[-1] + 6)
    frame.ground(guide - half - 0.8 + 12j, guide - half - 0.8)
    frame.ground(guide + half + 0.8, guide + half + 0.8 + 12j)
    rises = 1j * slope * shifts
    parts = [Part(frame), Part(body, shifts + 0j), Part(follower, rises)]
    return Moving(parts, heel.real + 4j + shifts, foot + rises, top + rises)
