"""The position of each type of class II group, in closed form, for arrays of positions.

A branch is the sign of a square root. It stays the same between change points, so an assembly
cannot flip. Where a group cannot be assembled the result is NaN.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.floating[Any]]
Vectors = NDArray[np.complexfloating[Any, Any]]
Branch = int | Reals

FARTHER = 0
"""The branch of an RRP group that keeps its slider away from the start of the guide."""


def dot(first: Vectors | complex, second: Vectors | complex) -> Reals:
    return np.asarray((first.conjugate() * second).real)


def cross(first: Vectors | complex, second: Vectors | complex) -> Reals:
    return np.asarray((first.conjugate() * second).imag)


class Basis:
    """Two directions along which vectors are resolved."""

    def __init__(self, first: Vectors, second: Vectors) -> None:
        self.first, self.second, self.determinant = first, second, cross(first, second)

    def resolve(self, gap: Vectors) -> tuple[Reals, Reals]:
        """The x and y for which x·first − y·second = gap."""
        seen = gap.conjugate() / self.determinant
        return (seen * self.second).imag, (seen * self.first).imag


def rrr(start: Vectors, first: float, end: Vectors, second: float, branch: Branch) -> Vectors:
    """The inner hinge; on branch 1 it is to the left of the line from `start` to `end`."""
    base = end - start
    square = np.square(abs(base))
    along = (first**2 - second**2) / 2 / square + 0.5
    return start + base * (along + 1j * branch * np.sqrt(first**2 / square - along * along))


def rrp(
    start: Vectors, length: float, origin: Vectors, direction: Vectors, branch: Branch
) -> Vectors:
    """The inner hinge; on branch 1 it is ahead of `start` along the guide."""
    seen = (start - origin) * direction.conjugate()
    sign = np.where(branch == FARTHER, np.sign(seen.real), branch)
    travel: Reals = seen.real + sign * np.sqrt(length**2 - seen.imag**2)
    return origin + direction * travel


def rpr(pin: Vectors, pivot: Vectors, offset: float, branch: Branch) -> Vectors:
    """The direction of a slot that passes `offset` to the left of its pivot and through the pin.

    On branch 1 it points from the pivot's side toward the pin.
    """
    span = pin - pivot
    seen: Vectors = branch * np.sqrt(dot(span, span) - offset**2) + 1j * offset
    return span / seen


def prp(start: Vectors, first: Vectors, origin: Vectors, second: Vectors) -> Vectors:
    """The inner hinge, where the two guides cross."""
    return start + first * Basis(first, second).resolve(origin - start)[0]


def rpp(pin: Vectors, slot: Vectors, origin: Vectors, direction: Vectors) -> Vectors:
    """The point of the yoke where its slot crosses the guide."""
    return prp(pin, slot, origin, direction)
