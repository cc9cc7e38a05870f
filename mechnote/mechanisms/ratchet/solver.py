"""The drive followed instant by instant, and its forces from coordinates."""

import cmath
import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mechnote.mechanisms.ratchet.inputs import Ratchet

_INSTANTS = 1440
"""In one cycle."""


class Run(NamedTuple):
    """The angles over time.

    It starts as the lever ends a working stroke, with the pawl against a tooth.
    """

    seconds: NDArray[np.float64]
    lever_deg: NDArray[np.float64]
    wheel_deg: NDArray[np.float64]


class Cycle(NamedTuple):
    step_deg: float
    motion_time: float
    impact_omega: float
    peak_omega: float
    omega_step: float
    """The most that the lever's velocity changes by in one step of time."""


class Statics(NamedTuple):
    axis_distance_mm: float
    pawl_force: float
    normal_force: float
    friction_limit: float
    """The coefficient of friction at which the moments on the pawl balance."""


def run(ratchet: Ratchet, cycles: int) -> Run:
    turns = np.arange(cycles * _INSTANTS + 1) / _INSTANTS
    lever = ratchet.swing_deg * np.cos(np.pi * turns) ** 2
    pitch = 360 / ratchet.tooth_count
    face, wheel = ratchet.swing_deg, [0.0]
    for pawl in lever[1:].tolist():
        while pawl <= face - pitch + 1e-10:
            face -= pitch
        push = max(pawl - face, 0)
        face += push
        wheel.append(wheel[-1] + push)
    return Run(turns * 60 / ratchet.speed_rpm, lever, np.array(wheel))


def cycle(ratchet: Ratchet) -> Cycle:
    seconds, lever, wheel = run(ratchet, 1)
    # The pawl meets the tooth part of the way through an interval.
    moving = float((np.diff(wheel) / abs(np.diff(lever))) @ np.diff(seconds))
    omegas = np.gradient(np.radians(lever), seconds)
    impact = np.interp(seconds[-1] - moving, seconds, omegas)
    peak = np.gradient(np.radians(wheel), seconds).max()
    return Cycle(wheel[-1], moving, float(impact), peak, float(abs(np.diff(omegas)).max()))


def statics(ratchet: Ratchet) -> Statics:
    """Find the pawl's forces.

    The tooth's tip is above the wheel's axis, and the pawl pushes it to the right.
    """
    tip = 0.5j * ratchet.module_mm * ratchet.tooth_count
    pawl = cmath.rect(ratchet.pawl_length_mm, -math.radians(ratchet.pawl_angle_deg))
    normal = cmath.rect(1, math.radians(ratchet.face_angle_deg))
    up_the_face = 1j * normal
    # Moments on the wheel about its axis, and on the pawl about its own.
    moments = [[_cross(arm, normal), _cross(arm, up_the_face)] for arm in (tip, pawl)]
    across, along = np.linalg.solve(moments, [-1000 * ratchet.load_torque_nm, 0])
    limit = _cross(pawl, normal) / _cross(pawl, up_the_face)
    return Statics(abs(tip - pawl), math.hypot(across, along), across, limit)


def _cross(arm: complex, force: complex) -> float:
    return (arm.conjugate() * force).imag
