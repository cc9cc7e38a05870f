"""The region in which the cam's axis may lie, cut out by the lines of the textbook's diagram."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from mechnote.mechanisms.cam.inputs.followers import Flat
from mechnote.mechanisms.cam.solver.motion import Phase, Positions
from mechnote.mechanisms.cam.solver.profile import Layout, Points, allowed_deg


class Border(NamedTuple):
    """A line that leaves the diagram's curve backward, at the allowed pressure angle."""

    phase: Phase
    start: complex
    heading: complex
    """The way in which the follower rises there."""
    angle_deg: float
    """Its sign tells on which side of the line the axis may lie."""

    @property
    def ray(self) -> complex:
        return complex(-self.heading * np.exp(1j * np.radians(self.angle_deg)))

    @property
    def clearance(self) -> float:
        """The line's distance from the cam's axis, positive on the allowed side."""
        return float(np.sign(self.angle_deg) * (self.start / self.ray).imag)


def tips(layout: Layout, positions: Positions) -> Points:
    """The tips of the velocity analogues, laid off from B and turned through 90° with the cam."""
    centres = layout.centre(positions.lifts[1])
    return centres + 1j * positions.velocity * layout.heading(centres)


def borders(layout: Layout, turn: Positions) -> Iterator[Border]:
    """The closest line of each side and phase, and enough others to outline the region."""
    assert not isinstance(layout.follower, Flat)
    allowed = allowed_deg(layout.follower, turn)
    starts, headings = tips(layout, turn), layout.heading(layout.centre(turn.lifts[1]))
    for phase in (Phase.RISE, Phase.RETURN):
        (places,) = np.nonzero((turn.phases == phase) & np.isfinite(allowed))
        for sign in (1, -1) if places.size else ():
            angle = sign * float(allowed[places[0]])
            rays = -headings[places] * np.exp(1j * np.radians(angle))
            closest = places[(sign * (starts[places] / rays).imag).argmin()]
            for place in (closest, *places[::40]):
                yield Border(phase, starts[place], headings[place], angle)


def corners(layout: Layout, turn: Positions, reach: float) -> list[complex]:
    """The corners of the part of the region within `reach` of the cam's axis."""
    region = list(reach * np.exp(1j * np.radians(range(0, 360, 6))))
    for border in borders(layout, turn):
        region = clipped(region, border.start, np.sign(border.angle_deg) * border.ray)
    return region


def best_offset(layout: Layout, turn: Positions) -> float:
    """Measured from the point of the region that is nearest to the follower's lowest position."""
    lowest = complex(layout.centre(np.zeros(1))[0])
    region = corners(layout, turn, 2 * layout.base_radius)
    feet = (
        first + (second - first) * min(max(((lowest - first) / (second - first)).real, 0), 1)
        for first, second in pairwise([*region, region[0]])
        if first != second
    )
    return min((lowest - foot for foot in feet), key=abs).real


def clipped(polygon: list[complex], point: complex, direction: complex) -> list[complex]:
    """The part of a convex polygon on the right of a line."""
    kept = []
    for first, second in pairwise([*polygon, *polygon[:1]]):
        here, there = (((corner - point) / direction).imag for corner in (first, second))
        if here <= 0:
            kept.append(first)
        if here * there < 0:
            kept.append(first + (second - first) * here / (here - there))
    return kept
