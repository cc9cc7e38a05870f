"""The ball by Coulomb's law and projections, with no contact angle.

A point is x + iy in millimetres from the coupling's axis, with y along the ball's bore. The
groove's edge comes at the ball from the left along a straight line, as the source article has it.
`travel` is the share of the release angle that the halves have turned.
"""

import cmath
import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mechnote.mechanisms.ball_coupling.inputs import BallCoupling

Array = NDArray[np.float64]


class Peak(NamedTuple):
    travel: float
    value: float


class Ball(NamedTuple):
    centre: NDArray[np.complexfloating]
    edge: NDArray[np.complexfloating]
    """Of the groove, where it touches the ball."""


def ball(coupling: BallCoupling, travel: Array) -> Ball:
    edge = _edge(coupling, travel)
    return Ball(1j * _centre(coupling, edge), edge)


def release_angle_deg(coupling: BallCoupling) -> float:
    """Slide the edge away from the top of the seated ball until it just touches."""
    rim, radius = _rim(coupling), coupling.ball_radius_mm
    centre = 1j * coupling.radius_mm
    offset = _bisect(lambda x: abs(complex(x, rim) - centre) < radius, 0, radius)
    return math.degrees(offset / rim)


def deflection_mm(coupling: BallCoupling, angle_deg: float) -> float:
    """Press the ball in until it clears the edge."""
    rim, radius = _rim(coupling), coupling.ball_radius_mm
    edge = complex(math.radians(angle_deg - release_angle_deg(coupling)) * rim, rim)
    return _bisect(lambda depth: abs(edge - 1j * (coupling.radius_mm - depth)) < radius, 0, radius)


def locking_depth_mm(coupling: BallCoupling) -> float:
    """Deepen the groove until no push of its edge overcomes the friction in the bore."""
    radius = coupling.ball_radius_mm

    def yields(depth: float) -> bool:
        normal = cmath.rect(1, math.asin(depth / radius - 1))
        push = normal * _with_friction(coupling)
        return -push.imag > coupling.friction * push.real

    return _bisect(yields, 0, radius)


def torques_nm(coupling: BallCoupling, travel: Array) -> Array:
    deflection, torque_per_mm = _equilibrium(coupling, travel)
    return (coupling.preload_mm + deflection) * torque_per_mm


def release(coupling: BallCoupling) -> Peak:
    """The greatest torque, which a weak preload moves away from the start."""
    return _peak(lambda travel: torques_nm(coupling, travel))


def preload_for(coupling: BallCoupling, torque_nm: float) -> Peak:
    """The least preload with which any position holds the torque, and that position."""

    def spare(travel: Array) -> Array:
        deflection, torque_per_mm = _equilibrium(coupling, travel)
        return deflection - torque_nm / np.maximum(torque_per_mm, 1e-200)

    travel, value = _peak(spare)
    return Peak(travel, -value)


def torque_by_virtual_work(coupling: BallCoupling, travel: float) -> float:
    """The torque with no friction, from what the springs store as the edge turns a little."""
    edge = complex(_edge(coupling, np.array(travel)))
    turn = 1e-5 * (1 - coupling.groove_depth_mm / coupling.ball_radius_mm) * edge.real / edge.imag
    before, after = (
        coupling.preload_mm + coupling.radius_mm - float(_centre(coupling, np.array(turned)))
        for turned in (edge * cmath.rect(1, -turn), edge * cmath.rect(1, turn))
    )
    stored = coupling.balls * coupling.spring_rate_n_m * (after**2 - before**2) / 2e6
    return stored / abs(2 * turn)


def sensitivity(coupling: BallCoupling, field: str, travel: float) -> float:
    """Per cent of the torque for one per cent of a field.

    At a peak, the shift of the peak itself changes nothing to the first order.
    """
    step = -1e-7 if field == "groove_depth_mm" else 1e-7
    changed = coupling.model_copy(update={field: getattr(coupling, field) * (1 + step)})
    old, new = (torques_nm(variant, np.array([travel]))[0] for variant in (coupling, changed))
    return float(new / old - 1) / step


def _equilibrium(coupling: BallCoupling, travel: Array) -> tuple[Array, Array]:
    """The ball's deflection, and the torque for each millimetre of the springs' compression."""
    edge = _edge(coupling, travel)
    height = _centre(coupling, edge)
    push = (1j * height - edge) * _with_friction(coupling)
    # Unknowns: the edge's force as a multiple of `push`, and the normal force of the bore.
    projections = np.empty((len(travel), 2, 2))
    projections[:, 0, 0], projections[:, 1, 0] = push.real, push.imag
    projections[:, :, 1] = -1, coupling.friction
    wall = np.linalg.solve(projections, [0, -coupling.spring_rate_n_m / 1000])[:, 1]
    deflection = np.where(travel > 0, coupling.radius_mm - height, 0)
    return deflection, coupling.balls * wall * height / 1000


def _with_friction(coupling: BallCoupling) -> complex:
    return complex(1, math.tan(math.radians(coupling.friction_angle_deg)))


def _rim(coupling: BallCoupling) -> float:
    return coupling.radius_mm + coupling.ball_radius_mm - coupling.groove_depth_mm


def _edge(coupling: BallCoupling, travel: Array) -> NDArray[np.complex128]:
    rim = _rim(coupling)
    seated = math.sqrt(coupling.ball_radius_mm**2 - (rim - coupling.radius_mm) ** 2)
    return np.asarray(seated * (travel - 1) + 1j * rim)


def _centre(coupling: BallCoupling, edge: NDArray[np.complex128]) -> Array:
    return edge.imag - np.sqrt(coupling.ball_radius_mm**2 - edge.real**2)


def _peak(function: Callable[[Array], Array]) -> Peak:
    """Scan the travel, then ever narrower parts of it: there may be two humps."""
    low, high = 0.0, 1.0
    for _ in range(4):
        travel = np.linspace(low, high, 65)
        values = function(travel)
        best = int(values.argmax())
        low, high = travel[max(best - 1, 0)], travel[min(best + 1, 64)]
    return Peak(float(travel[best]), float(values[best]))


def _bisect(holds: Callable[[float], bool], low: float, high: float) -> float:
    """The value between `low` and `high` past which `holds` stops being true."""
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low
