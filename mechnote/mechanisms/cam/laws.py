"""The laws of motion, for a unit rise over a unit phase, as formulas in the phase's share k."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from mechnote.calculation import PI, Expression, Operand, degrees
from mechnote.calculation.functions import cos, sin, sqrt
from mechnote.mechanisms.cam.inputs import LawName

Formula = Callable[[Expression], Operand]


@dataclass(frozen=True)
class Piece:
    end: float
    lift: Formula
    velocity: Formula
    acceleration: Formula


@dataclass(frozen=True)
class Law:
    pieces: Sequence[Piece]
    peak_velocity: Operand
    peak_acceleration: Operand


LAWS: dict[LawName, Law] = {
    "parabolic": Law(
        [
            Piece(0.5, lambda k: 2 * k**2, lambda k: 4 * k, lambda _k: 4),
            Piece(1, lambda k: 1 - 2 * (1 - k) ** 2, lambda k: 4 * (1 - k), lambda _k: -4),
        ],
        2,
        4,
    ),
    "harmonic": Law(
        [
            Piece(
                1,
                lambda k: (1 - cos(degrees(180) * k)) / 2,
                lambda k: PI / 2 * sin(degrees(180) * k),
                lambda k: PI**2 / 2 * cos(degrees(180) * k),
            )
        ],
        PI / 2,
        PI**2 / 2,
    ),
    "cycloidal": Law(
        [
            Piece(
                1,
                lambda k: k - sin(degrees(360) * k) / (2 * PI),
                lambda k: 1 - cos(degrees(360) * k),
                lambda k: 2 * PI * sin(degrees(360) * k),
            )
        ],
        2,
        2 * PI,
    ),
    "cubic": Law(
        [Piece(1, lambda k: 3 * k**2 - 2 * k**3, lambda k: 6 * k * (1 - k), lambda k: 6 - 12 * k)],
        1.5,
        6,
    ),
    "triangular": Law(
        [
            Piece(0.25, lambda k: 16 * k**3 / 3, lambda k: 16 * k**2, lambda k: 32 * k),
            Piece(
                0.75,
                lambda k: 2 * k - 0.5 - 16 * (k - 0.5) ** 3 / 3,
                lambda k: 2 - 16 * (k - 0.5) ** 2,
                lambda k: 16 - 32 * k,
            ),
            Piece(
                1,
                lambda k: 1 - 16 * (1 - k) ** 3 / 3,
                lambda k: 16 * (1 - k) ** 2,
                lambda k: 32 * (k - 1),
            ),
        ],
        2,
        8,
    ),
    "polynomial": Law(
        [
            Piece(
                1,
                lambda k: 10 * k**3 - 15 * k**4 + 6 * k**5,
                lambda k: 30 * k**2 * (1 - k) ** 2,
                lambda k: 60 * k * (1 - k) * (1 - 2 * k),
            )
        ],
        Fraction(15, 8),
        10 / sqrt(3),
    ),
}
