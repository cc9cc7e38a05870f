"""The torque against the twist, and against each parameter."""

import math
from collections.abc import Iterable

import numpy as np

from mechnote.drawing import Axis, Curve, Drawing, Marker, chart, grid
from mechnote.language import phrases, symbol_text
from mechnote.mechanisms.ball_coupling import solver
from mechnote.mechanisms.ball_coupling.inputs import BallCoupling
from mechnote.units import DEG, MM, N_M, NM

_ = phrases(__name__)

# Near self-locking the torque has no limit, and would flatten the rest of its curve.
_TALLEST = 4


def characteristic(coupling: BallCoupling) -> Drawing:
    release_angle, peak = solver.release_angle_deg(coupling), solver.release(coupling)
    # Close points at the start, where the curve is steep.
    travel = np.linspace(0, 1, 81) ** 2
    torques = solver.torques_nm(coupling, travel)
    markers = [
        Marker(peak.travel * release_angle, peak.value, "T_{max}" if peak.travel else None),
        Marker(release_angle, torques[-1], symbol_text(_("φ_r"))),
    ]
    if coupling.angle_deg and coupling.angle_deg < release_angle:
        torque = solver.torques_nm(coupling, np.array([coupling.angle_deg / release_angle]))[0]
        markers.append(Marker(coupling.angle_deg, torque, "T"))
    return chart(Axis("φ", DEG), Axis("T", NM), [Curve(travel * release_angle, torques)], markers)


def sensitivities(coupling: BallCoupling) -> Drawing:
    """Plot the release torque against each parameter.

    The ranges are those of the source article's study, widened to take in this coupling.
    """
    locking = solver.locking_depth_mm(coupling)
    balls = range(min(3, coupling.balls), max(8, coupling.balls) + 1)
    counts = list(balls) if len(balls) <= 8 else None
    studies: list[tuple[str, Axis, Iterable[float]]] = [
        ("spring_rate_n_m", Axis("C", N_M), _span(2000, 12000, coupling.spring_rate_n_m, 2)),
        ("balls", Axis("n", ticks=counts), balls),
        ("groove_depth_mm", Axis("h", MM), _span(locking / 20, locking, coupling.groove_depth_mm)),
        ("ball_radius_mm", Axis("r", MM, from_zero=False), _span(4, 10, coupling.ball_radius_mm)),
        ("radius_mm", Axis("R_0", MM, from_zero=False), _span(50, 130, coupling.radius_mm, 5)),
    ]
    return grid([_study(coupling, *study) for study in studies], columns=2, gap=20 + 7j)


def _span(low: float, high: float, own: float, points: int = 25) -> list[float]:
    return sorted({own, *np.linspace(min(low, own), max(high, own), points)})


def _study(coupling: BallCoupling, field: str, axis: Axis, values: Iterable[float]) -> Drawing:
    own = solver.release(coupling).value
    torques = np.array([_release(coupling.model_copy(update={field: value})) for value in values])
    if field in ("groove_depth_mm", "ball_radius_mm"):
        torques[torques > _TALLEST * own] = math.nan
    marker = Marker(getattr(coupling, field), own)
    return chart(axis, Axis("T_{max}", NM), [Curve(values, torques)], [marker], size=58 + 32j)


def _release(coupling: BallCoupling) -> float:
    """The release torque, or NaN for a coupling that locks or cannot be made."""
    fits = coupling.radius_mm > coupling.ball_radius_mm + coupling.groove_depth_mm
    yields = coupling.groove_depth_mm < solver.locking_depth_mm(coupling)
    return solver.release(coupling).value if fits and yields else math.nan
