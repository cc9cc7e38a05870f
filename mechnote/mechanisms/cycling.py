"""What the cycles of gears, cams and devices share: their positions, mirror images and springs."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from mechnote.drawing import Drawing
from mechnote.drawing.animation import Part, Points, Reals
from mechnote.mechanisms.cycle import Cycle


def positions(
    end: float, steps: int, given: float | None = None
) -> tuple[NDArray[np.float64], int | None]:
    """Even steps from 0 to `end` with the `given` position among them, and the index of that."""
    values = np.linspace(0, end, steps + 1)
    if given is None:
        return values, None
    nearest = int(abs(values - given).argmin())
    if abs(values[nearest] - given) <= 1e-9 * end:
        return values, nearest
    place = int(np.searchsorted(values, given))
    return np.insert(values, place, given), place


def directions(angles: Reals) -> NDArray[np.complex128]:
    """The unit vectors at these angles, which are in radians."""
    return np.asarray(np.exp(1j * np.asarray(angles)), dtype=np.complex128)


def mirrored(cycle: Cycle) -> Cycle:
    """The cycle with the picture reflected in its y axis, for a clockwise input.

    No vector may ride.
    """

    def image(points: Points) -> Points:
        return -np.asarray(points, dtype=np.complex128).conj()

    return replace(
        cycle,
        parts=[part.mirrored() for part in cycle.parts],
        grip=image(cycle.grip),
        vectors=[replace(v, tails=image(v.tails), values=image(v.values)) for v in cycle.vectors],
    )


def spring(starts: Points, ends: Points, width: float = 4, coils: int = 5) -> Part:
    """A spring between two points, either of which may move."""
    spans = np.asarray(ends, dtype=complex) - np.asarray(starts, dtype=complex)
    length, drawing = float(abs(spans).mean()), Drawing()
    drawing.spring(0, length, width, coils)
    return Part(drawing, starts, spans / abs(spans), stretches=abs(spans) / length)
