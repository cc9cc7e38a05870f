"""What acts on a link. Signs are positive to the right and counter-clockwise."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from mechnote.calculation import Expression, Quantity, signed, total
from mechnote.calculation.expressions import Negation
from mechnote.language import Number
from mechnote.mechanisms.gear_train.train import Part
from mechnote.units import M


def sign_of(value: Number) -> int:
    return -1 if value < 0 else 1


def balance_of(terms: Iterable[Expression]) -> Expression:
    """Their sum, written with the positive terms first."""
    return total(sorted(terms, key=lambda term: isinstance(term, Negation)))


@dataclass(frozen=True)
class Torque:
    size: Quantity
    sense: int

    @property
    def moment(self) -> Expression:
        return signed(self.sense, self.size)


@dataclass(frozen=True)
class Force:
    """A horizontal force on `part`, `offset` above its axis."""

    size: Quantity
    direction: int
    part: Part
    offset: Fraction = Fraction(0)
    arm: Quantity | None = None
    copies: Quantity | None = None
    """Where several satellites each push like this, so that only a couple is left."""

    @property
    def sense(self) -> int:
        return -self.direction * sign_of(self.offset)

    @property
    def projection(self) -> Expression:
        return signed(self.direction, self.size)

    @property
    def turning(self) -> Expression:
        """The size of its moment, with that of its copies."""
        assert self.arm
        return (self.copies * self.size if self.copies else self.size) * self.arm.to(M)

    @property
    def moment(self) -> Expression:
        return signed(self.sense, self.turning)


Load = Torque | Force
