"""The reactions on a satellite, as the forces of least elastic energy that balance it.

Points and forces are x + iy; the input turns counter-clockwise.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np


class Loading(NamedTuple):
    force: float
    normal: complex
    """The direction of the line of action, from the tangent at the pitch point."""
    radius_mm: float
    """From the satellite's centre to the pitch point."""
    distance_mm: float
    """From its centre to a side pin."""

    def mesh_force(self, angle_deg: float) -> complex:
        """The force of the ring on the satellite whose crank stands at this angle."""
        return -1j * self.force / self.normal * _crank(angle_deg)


class Reactions(NamedTuple):
    driving: complex
    right: complex
    left: complex


def reactions(load: Loading, angle_deg: float) -> Reactions:
    """Six equally stiff pins hold the two satellites, and the side cranks are free to turn."""
    crank, reach = _crank(angle_deg), load.distance_mm / load.radius_mm
    # Rows: x, y and moments about the pitch point for each satellite; moments on each side crank.
    equilibrium, loads = np.zeros((8, 2, 3, 2)), np.zeros(8)
    for satellite, throw in enumerate((crank, -crank)):
        rows = slice(3 * satellite, 3 * satellite + 3)
        force = load.mesh_force(angle_deg + 180 * satellite)
        loads[rows] = -force.real, -force.imag, 0
        for pin, place in enumerate((0, reach, -reach)):
            arm = place - throw
            equilibrium[rows, satellite, pin] = (1, 0), (0, 1), (-arm.imag, arm.real)
            if place:
                equilibrium[5 + pin, satellite, pin] = -throw.imag, throw.real
    # With equal stiffnesses, the solution of least norm is the one of least energy.
    components = np.linalg.lstsq(equilibrium.reshape(8, 12), loads, rcond=1e-10)[0]
    return Reactions(*(complex(x, y) for x, y in components.reshape(6, 2)[:3]))


def rod_reactions(load: Loading, angle_deg: float) -> tuple[float, float, float]:
    """The reactions along the cranks, if the side cranks are elastic rods and the driving one is
    rigid.
    """
    crank, force = _crank(angle_deg), load.mesh_force(angle_deg)
    moment = ((load.radius_mm * crank).conjugate() * force).imag
    arms = [[(place * crank).imag for place in (load.distance_mm, -load.distance_mm)]]
    right, left = np.linalg.lstsq(arms, [-moment])[0].tolist()
    return -(force / crank).real - right - left, right, left


def _crank(angle_deg: float) -> complex:
    return cmath.rect(1, math.radians(angle_deg))
