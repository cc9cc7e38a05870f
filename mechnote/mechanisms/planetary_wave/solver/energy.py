"""The drive by the principle of least elastic energy, with no base radii and no twist formula.

Of all the forces that keep the links in equilibrium, the true ones store the least energy.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from mechnote.mechanisms.planetary_wave.inputs import (
    PRESSURE_ANGLE_DEG,
    PlanetaryWave,
    Stage,
    pitch_radius_mm,
)

# The direction of a tooth's force on the ring, where the line of action crosses the
# ring's reference circle, on the x axis. A shift turns that line, but keeps its arm.
_LINE_OF_ACTION = cmath.rect(1, math.radians(90 - PRESSURE_ANGLE_DEG))


class Sharing(NamedTuple):
    twist_deg: float
    planetary: list[float]
    wave: list[float]
    """The forces in a stage's two zones."""
    planetary_torque: float


def ratio(stage: Stage) -> float:
    """The stage's ratio.

    The inner wheel cannot turn, so the ring's pitch point moves as the eccentric does.
    """
    ring = pitch_radius_mm(stage, stage.ring_teeth)
    eccentricity = ring - pitch_radius_mm(stage, stage.inner_teeth)
    return ring / eccentricity


def sharing(drive: PlanetaryWave, torque: float) -> Sharing:
    """Share the torque between the stages.

    A tooth can only push, so a planetary stage that would have to pull is left out.
    """
    both = _least_energy(drive, torque, engaged=True)
    return both if both.planetary_torque > 0 else _least_energy(drive, torque, engaged=False)


def engagement_torque(drive: PlanetaryWave) -> float:
    """The torque that twists the wave stage alone through the backlash."""
    return drive.backlash_deg / _least_energy(drive, 1, engaged=False).twist_deg


def _least_energy(drive: PlanetaryWave, torque: float, *, engaged: bool) -> Sharing:
    """Minimise Σ(F²/2c + F·gap) under ΣF·arm = M. The Lagrange multiplier is the twist."""
    stages: list[Stage] = [drive.wave, drive.planetary] if engaged else [drive.wave]
    zones = [(stage, share) for stage in stages for share in (stage.zone_stiffness_ratio, 1)]
    arms = np.array([_arm_m(stage) for stage, _ in zones])
    gaps = arms * [math.radians(drive.backlash_deg) * (s is drive.planetary) for s, _ in zones]
    compliances = [(1 + s.zone_stiffness_ratio) / (s.stiffness_n_m * share) for s, share in zones]
    matrix = np.diag([*compliances, 0])
    matrix[:-1, -1], matrix[-1, :-1] = -arms, arms
    *forces, twist = np.linalg.solve(matrix, [*-gaps, torque]).tolist()
    planetary = forces[2:] or [0, 0]
    return Sharing(
        math.degrees(twist), planetary, forces[:2], sum(planetary) * _arm_m(drive.planetary)
    )


def _arm_m(stage: Stage) -> float:
    """The moment about the axis of a unit force on the reference circle."""
    return (pitch_radius_mm(stage, stage.ring_teeth) / 1000 * _LINE_OF_ACTION).imag
