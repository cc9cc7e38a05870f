"""The named laws of motion, for a unit rise over a unit phase, in the phase's share k."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple, Protocol

from mechnote.calculation import PI, Expression, Name, Operand, Quantity, Sheet, degrees
from mechnote.calculation.functions import cos, sin, sqrt
from mechnote.language import Text, phrases
from mechnote.units import ONE

_ = phrases(__name__)

Formula = Callable[[Expression], Operand]


class Coefficients(NamedTuple):
    """The unit rise ζ and its two derivatives by k."""

    lift: Operand
    velocity: Operand
    acceleration: Operand


ZETA = Coefficients(Name("ζ"), Name("ζ′"), Name("ζ″"))


class Law(Protocol):
    @property
    def peak_velocity(self) -> Operand: ...

    @property
    def peak_acceleration(self) -> Operand: ...

    def state(self, sheet: Sheet, opening: Text) -> None:
        """Prints the law in general form. `opening` names the phase and the law."""

    def at(self, sheet: Sheet, k: Quantity, piece: float, index: str) -> Coefficients:
        """The law's formulas on the piece that holds the share `piece`.

        Any steps of its own carry `index`.
        """


@dataclass(frozen=True)
class Piece:
    end: float
    lift: Formula
    velocity: Formula
    acceleration: Formula

    def at(self, k: Expression) -> Coefficients:
        return Coefficients(self.lift(k), self.velocity(k), self.acceleration(k))


@dataclass(frozen=True)
class Standard:
    """A law whose two halves are alike."""

    pieces: Sequence[Piece]
    peak_velocity: Operand
    peak_acceleration: Operand

    def state(
        self, sheet: Sheet, opening: Text, names: Coefficients = ZETA, share: str = "k"
    ) -> None:
        bounds = pairwise([0, *(piece.end for piece in self.pieces)])
        for piece, (start, end) in zip(self.pieces, bounds, strict=True):
            if len(self.pieces) == 1:
                words = _("{opening}:")
            elif start == 0:
                words = _("{opening}, for {start}\xa0≤\xa0${share}$\xa0≤\xa0{end}:")
            else:
                words = _("For {start} < ${share}$ ≤ {end}:")
            sheet.say(words.format(opening=opening, start=start, share=share, end=end))
            for name, formula in zip(names, piece.at(Name(share)), strict=True):
                sheet.equation(name, formula)

    def at(self, sheet: Sheet, k: Quantity, piece: float, index: str) -> Coefficients:
        return next(found for found in self.pieces if piece <= found.end).at(k)


@dataclass(frozen=True)
class Unequal:
    """A standard law with one half stretched and the other squeezed."""

    even: Standard
    share: Quantity
    """The part of the phase spent gaining speed."""

    @property
    def peak_velocity(self) -> Operand:
        return self.even.peak_velocity

    @property
    def peak_acceleration(self) -> Operand:
        return self.even.peak_acceleration / self._stretch(gaining=self.share.value < 0.5)

    def state(self, sheet: Sheet, opening: Text) -> None:
        even = Coefficients(Name("f"), Name("f′"), Name("f″"))
        lead = _("{opening}, the halves are unequal. With equal halves, the law in a share $u$ is")
        self.even.state(sheet, lead.format(opening=opening), even, "u")
        for gaining, words in (
            (True, _("Its first half is fitted to the gain of speed, $k$ ≤ {share}:")),
            (False, _("Its second half is fitted to the loss of speed, $k$ > {share}:")),
        ):
            sheet.say(words.format(share=self.share.label))
            sheet.equation(Name("u"), self._even_share(Name("k"), gaining))
            for name, formula in zip(ZETA, self._fitted(even, gaining), strict=True):
                sheet.equation(name, formula)

    def at(self, sheet: Sheet, k: Quantity, piece: float, index: str) -> Coefficients:
        gaining = piece < self.share.value
        u = sheet.step(f"u{index}", self._even_share(k, gaining), ONE)
        within = float(self._even_share(piece, gaining).evaluate(lambda share: share.value))
        return self._fitted(self.even.at(sheet, u, within, index), gaining)

    def _stretch(self, gaining: bool) -> Expression:
        return 2 * self.share if gaining else 2 * (1 - self.share)

    def _even_share(self, k: Operand, gaining: bool) -> Expression:
        stretch = self._stretch(gaining)
        return k / stretch if gaining else 1 - (1 - k) / stretch

    def _fitted(self, even: Coefficients, gaining: bool) -> Coefficients:
        stretch = self._stretch(gaining)
        lift = stretch * even.lift if gaining else 1 - stretch * (1 - even.lift)
        return Coefficients(lift, even.velocity, even.acceleration / stretch)


LAWS: dict[str, Standard] = {
    "parabolic": Standard(
        [
            Piece(0.5, lambda k: 2 * k**2, lambda k: 4 * k, lambda _k: 4),
            Piece(1, lambda k: 1 - 2 * (1 - k) ** 2, lambda k: 4 * (1 - k), lambda _k: -4),
        ],
        2,
        4,
    ),
    "harmonic": Standard(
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
    "cycloidal": Standard(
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
    "cubic": Standard(
        [Piece(1, lambda k: 3 * k**2 - 2 * k**3, lambda k: 6 * k * (1 - k), lambda k: 6 - 12 * k)],
        1.5,
        6,
    ),
    "triangular": Standard(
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
    "polynomial": Standard(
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
    "uniform": Standard([Piece(1, lambda k: k, lambda _k: 1, lambda _k: 0)], 1, 0),
}
