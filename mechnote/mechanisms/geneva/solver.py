"""The drive from the pin's coordinates alone: differences for motion, and energy for torque."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mechnote.mechanisms.geneva.inputs import Geneva

Reals = NDArray[np.float64]

_STEP_RAD = 1e-4
_POSITIONS = 2401


@dataclass(frozen=True)
class Motion:
    """Values at several angles of the crank, with the pin in a slot."""

    crank_deg: Reals
    wheel_deg: Reals
    omega: Reals
    epsilon: Reals
    force: Reals
    """Positive while the pin pushes the wheel on, negative while it holds it back."""
    torque: Reals


@dataclass(frozen=True)
class Drive:
    """The crank turns about the origin, and the wheel about a point to its right."""

    geneva: Geneva
    crank_mm: float
    entry_deg: float
    """The pin is in a slot while the crank is within this angle of the line of centres."""

    def stroke(self, positions: int = _POSITIONS) -> Motion:
        """The motion from the pin's entry to its exit."""
        return self.at(self.geneva.sense * np.linspace(-self.entry_deg, self.entry_deg, positions))

    def at(self, crank_deg: Reals) -> Motion:
        geneva = self.geneva
        seconds = _STEP_RAD / (math.tau * geneva.speed_rpm / 60)
        angles = np.radians(crank_deg) + _STEP_RAD * np.arange(-2, 3)[:, np.newaxis]
        arms = geneva.centre_distance_mm - self.crank_mm * np.exp(1j * angles)
        wheel = np.angle(arms)
        before, omega, after = (wheel[2:] - wheel[:-2]) / (2 * seconds)
        epsilon = (after - before) / (2 * seconds)
        gained = geneva.sense * geneva.inertia_kg_m2 * (after**2 - before**2) / 2
        spent = geneva.load_torque_nm * (wheel[1] - wheel[3])
        torque = (gained + spent) / (2 * _STEP_RAD)
        # A newton square to the slot, and its moment about the wheel's axis.
        push = 1j * arms[2] / abs(arms[2])
        moment = (np.conj(-arms[2] / 1000) * push).imag
        force = (geneva.sense * geneva.inertia_kg_m2 * epsilon - geneva.load_torque_nm) / moment
        return Motion(crank_deg, np.degrees(wheel[2]), omega, epsilon, force, torque)


def fitted(geneva: Geneva) -> Drive:
    """Bisect for the crank whose pin swings the wheel by just one slot."""
    angles = np.linspace(0, 90, 9001)
    circle = np.exp(1j * np.radians(angles))
    short, long = 0.0, geneva.centre_distance_mm
    for _ in range(40):
        crank = (short + long) / 2
        swing = -np.angle(geneva.centre_distance_mm - crank * circle)
        short, long = (crank, long) if 2 * swing.max() < math.tau / geneva.slots else (short, crank)
    return Drive(geneva, crank, float(angles[swing.argmax()]))
