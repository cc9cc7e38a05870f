"""The forces from the follower's equilibrium on the traced profile, with no pressure angle."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from mechnote.mechanisms.cam.inputs.followers import Rocker
from mechnote.mechanisms.cam.inputs.spring import Spring
from mechnote.mechanisms.cam.solver.motion import Motion, Phase, Positions, Reals
from mechnote.mechanisms.cam.solver.profile import Layout, traced


class Loads(NamedTuple):
    contact: Reals
    """Along the normal; negative where the follower would leave the cam."""
    torque: Reals
    """Positive while the shaft drives the follower."""


@dataclass(frozen=True)
class Pressing:
    """What presses the follower to the cam, and what pulls it away."""

    mass_kg: float
    speed_rpm: float
    load_n: float
    preload_n: float = 0
    rate_n_mm: float = 0

    def inertia(self, positions: Positions) -> Reals:
        """The inertia force, positive where it pulls the follower off the cam."""
        seconds = positions.step / (math.tau * self.speed_rpm / 60)
        return -self.mass_kg * np.diff(positions.lifts / 1000, 2, axis=0).ravel() / seconds**2

    def spring(self, positions: Positions) -> Reals:
        return np.asarray(self.preload_n + self.rate_n_mm * positions.lifts[1])

    def idle(self, positions: Positions) -> Reals:
        """The force that holds the follower to the cam when it runs with no load."""
        return self.spring(positions) - self.inertia(positions)

    def loads(self, layout: Layout, positions: Positions) -> Loads:
        profile = traced(layout, positions)
        headings = layout.heading(layout.centre(positions.lifts[1])) * positions.back[1]
        resisted = self.idle(positions) + self.load_n * (positions.phases == Phase.RISE)
        contact = resisted / (profile.normals * headings.conj()).real
        return Loads(contact, (profile.pitch.conj() * contact * profile.normals).imag / 1000)


def pressing(motion: Motion, spring: Spring, speed_rpm: float) -> Pressing:
    """The follower's loads with the given spring, or else the softest that keeps its margin, found
    by bisection.
    """
    follower, turn = motion.cam.follower, motion.turn
    mass = spring.follower_mass_kg or 0
    if spring.rocker_inertia_kg_m2 and isinstance(follower, Rocker):
        mass = spring.rocker_inertia_kg_m2 / (follower.length_mm / 1000) ** 2
    bare = Pressing(mass, speed_rpm, spring.load_n)
    if spring.preload_n and spring.rate_n_mm:
        return replace(bare, preload_n=spring.preload_n, rate_n_mm=spring.rate_n_mm)
    inertia = bare.inertia(turn)
    preloaded = replace(bare, preload_n=spring.preload_share * inertia.max())
    soft, stiff = 0.0, 1e9 * inertia.max() / follower.travel_mm
    for _ in range(64):
        trial = replace(preloaded, rate_n_mm=(soft + stiff) / 2)
        holds = (trial.spring(turn) >= spring.margin * inertia).all()
        soft, stiff = (soft, trial.rate_n_mm) if holds else (trial.rate_n_mm, stiff)
    return replace(preloaded, rate_n_mm=stiff)
