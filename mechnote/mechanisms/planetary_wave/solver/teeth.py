"""The mesh of a satellite with its ring. The satellite is unshifted, and the ring takes the shift.

Lengths are in modules.
"""

import cmath
import math

import numpy as np

from mechnote.mechanisms.gearing.cutting import Cutter, root_between
from mechnote.mechanisms.involute_mesh.solver import contour
from mechnote.mechanisms.involute_mesh.solver.gearing import Gearing
from mechnote.mechanisms.involute_mesh.solver.meshing import Mesh, push_together
from mechnote.mechanisms.planetary_wave.inputs import (
    PRESSURE_ANGLE_DEG,
    STEEPEST_ANGLE_DEG,
    PlanetaryStage,
)

_STRIDE_DEG = 5


def least_angle_deg(stage: PlanetaryStage) -> float:
    """The least working angle, to 0.01°, at which the formula of the tips' gap leaves one."""
    angles = contour.steps(PRESSURE_ANGLE_DEG, STEEPEST_ANGLE_DEG, 0.01)
    gaps = contour.indices(_gearing(stage), 0, _ring_shift(stage, angles)).margins["tips_clash", 0]
    return float(angles[np.argmax(gaps > 0)])


def least_generated_angle_deg(stage: PlanetaryStage) -> float:
    """The same from generated teeth, whose tips are followed as the wheels turn."""

    def gap(angle_deg: float) -> float:
        mesh = generated(stage, angle_deg)
        satellite, ring = mesh.wheels
        part = max(ring.cut.base_radius, satellite.tip - mesh.centre_distance) < ring.tip
        return mesh.tip_gap(ring) if part else -1

    # Far above the least angle the teeth part altogether, so climb to it before halving.
    angles = range(PRESSURE_ANGLE_DEG, STEEPEST_ANGLE_DEG + 1, _STRIDE_DEG)
    clear = next((angle for angle in angles if gap(angle) > 0), STEEPEST_ANGLE_DEG)
    least = root_between(gap, max(clear - _STRIDE_DEG, PRESSURE_ANGLE_DEG), clear, halvings=9)
    return math.degrees(cmath.phase(generated(stage, least).driver.normal))


def generated(stage: PlanetaryStage, angle_deg: float) -> Mesh:
    return push_together(_gearing(stage), [0, float(_ring_shift(stage, np.array(angle_deg)))])


def _gearing(stage: PlanetaryStage) -> Gearing:
    cutter = Cutter(math.radians(PRESSURE_ANGLE_DEG), stage.addendum_coefficient)
    return Gearing((stage.inner_teeth, stage.ring_teeth), "internal", cutter)


def _ring_shift(stage: PlanetaryStage, angle_deg: contour.Array) -> contour.Array:
    working, rack = np.radians(angle_deg), math.radians(PRESSURE_ANGLE_DEG)
    gain = np.tan(working) - working - math.tan(rack) + rack
    return np.asarray(gain * (stage.ring_teeth - stage.inner_teeth) / 2 / math.tan(rack))
