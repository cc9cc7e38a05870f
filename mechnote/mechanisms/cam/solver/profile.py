"""The profile by inverted motion, measured from its own points.

The cam's axis is at the origin and the follower is above it. The cam turns counter-clockwise;
a clockwise one is its mirror image, which `as_built` gives.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mechnote.mechanisms.cam.inputs.followers import Flat, Follower, PointFollower, Rocker, Slider
from mechnote.mechanisms.cam.solver.motion import Phase, Positions, Reals

Points = NDArray[np.complexfloating]


@dataclass(frozen=True)
class Layout:
    """A follower set against a cam of a certain size."""

    follower: Follower
    base_radius: float
    distance: float = 0
    """To a rocker's axis."""

    @property
    def pivot(self) -> float:
        return self.distance * self.follower.side if isinstance(self.follower, Rocker) else 0

    def centre(self, lifts: Reals) -> Points:
        """The centre of the roller, the knife edge or the flat face, in the frame's axes."""
        radius = self.base_radius
        match self.follower:
            case Slider(offset_mm=offset):
                return offset + 1j * (math.sqrt(radius**2 - offset**2) + lifts)
            case Rocker(length_mm=length, side=side):
                # The lowest position is where the rocker's circle cuts the base circle.
                x = (radius**2 - length**2 + self.distance**2) / (2 * self.pivot)
                lowest = complex(x, math.sqrt(max(radius**2 - x**2, 0)))
                swings: Points = np.exp(-1j * side * lifts / length)
                return self.pivot + (lowest - self.pivot) * swings
            case Flat():
                return 1j * (radius + lifts)

    def heading(self, centres: Points) -> Points:
        """The unit vector along which the centre rises, at each of its places."""
        if isinstance(self.follower, Rocker):
            return -1j * self.follower.side * (centres - self.pivot) / self.follower.length_mm
        return np.full_like(centres, 1j)


@dataclass(frozen=True)
class Profile:
    """The pitch curve, with its normals and curvature.

    Points are in the cam's own axes, which are the frame's at the start of the rise.
    """

    pitch: Points
    """The path of the roller's centre, or of the flat face's point of contact."""
    normals: Points
    pressure_deg: Reals
    curvature: Reals
    """Of the pitch curve, positive where it is convex."""

    def surface(self, roller_radius: float) -> Points:
        return self.pitch - roller_radius * self.normals


def as_built(points: Points, sense: int) -> Points:
    return points if sense > 0 else -points.conj()


def traced(layout: Layout, positions: Positions) -> Profile:
    """The profile that gives this motion."""
    back = positions.back
    if isinstance(layout.follower, Flat):
        return _envelope(1j * back, layout.base_radius + positions.lifts)
    centres = layout.centre(positions.lifts)
    before, pitch, after = centres * back
    chord = after - before
    normals = 1j * chord / abs(chord)
    lean = np.angle(normals / (layout.heading(centres[1]) * back[1]), deg=True)
    # The circle through three points.
    curvature = 2 * np.sin(np.angle((pitch - before) / (after - pitch))) / abs(chord)
    return Profile(pitch, normals, -lean if layout.pivot < 0 else lean, curvature)


def _envelope(normals: Points, distances: Reals) -> Profile:
    """Three neighbouring positions of the face touch one circle."""
    touching = np.stack([normals.real.T, normals.imag.T, np.ones_like(distances.T)], axis=-1)
    x, y, radius = np.linalg.solve(touching, distances.T[..., np.newaxis])[..., 0].T
    with np.errstate(divide="ignore"):
        return Profile(x + 1j * y + radius * normals[1], normals[1], 0 * radius, 1 / radius)


def measured_swing_deg(rocker: Rocker) -> float:
    """The angle between the rocker's two extreme positions."""
    layout = Layout(rocker, rocker.length_mm, rocker.length_mm)
    first, last = layout.centre(np.array([0, rocker.travel_mm])) - layout.pivot
    return abs(float(np.angle(last / first, deg=True)))


def allowed_deg(follower: PointFollower, positions: Positions) -> Reals:
    """The allowed pressure angle in each position, infinite where there is no limit."""
    limits = np.full(len(Phase), np.inf)
    limits[Phase.RISE] = follower.pressure_angle_deg
    limits[Phase.RETURN] = follower.return_pressure_angle_deg or np.inf
    return limits[positions.phases]


def strain(layout: Layout, positions: Positions) -> float:
    """How near a cam is to its limit: over 1 for a cam that breaks its follower's limit, and the
    more so the worse it is.
    """
    profile, follower = traced(layout, positions), layout.follower
    if isinstance(follower, Flat):
        return float(2 - (1 / profile.curvature).min() / follower.curvature_radius_mm)
    return float((abs(profile.pressure_deg) / allowed_deg(follower, positions)).max())


def least_base_radius(layout: Layout, positions: Positions) -> float:
    """Find the least base radius by trial, among cams of up to twice the size of this one."""
    follower, distance = layout.follower, layout.distance
    low, high = 0.0, 2 * layout.base_radius
    if isinstance(follower, Slider):
        low = abs(follower.offset_mm)
    elif isinstance(follower, Rocker):
        low, high = abs(distance - follower.length_mm), min(high, distance + follower.length_mm)
    return lowest(
        lambda radius: max(strain(Layout(follower, radius, distance), positions), 1), low, high
    )


def lowest(cost: Callable[[float], float], low: float, high: float) -> float:
    """Golden-section search for the first place between two bounds at which `cost` is least."""
    share = (3 - math.sqrt(5)) / 2
    left, right = low + share * (high - low), high - share * (high - low)
    left_cost, right_cost = cost(left), cost(right)
    for _ in range(34):
        if left_cost <= right_cost:
            high, right, right_cost = right, left, left_cost
            left = low + share * (high - low)
            left_cost = cost(left)
        else:
            low, left, left_cost = left, right, right_cost
            right = high - share * (high - low)
            right_cost = cost(right)
    return left if left_cost <= right_cost else right
