"""What a worked calculation is made of, in reading order."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from mechnote.calculation.checks import Condition
from mechnote.calculation.expressions import Expression, Quantity
from mechnote.language import Number, Text

if TYPE_CHECKING:
    from mechnote.drawing import Drawing

Cell = Text | str | Number | Expression | None
"""A quantity shows its number alone, a formula what follows from printed numbers, None a dash."""


@dataclass(frozen=True, eq=False)
class Heading:
    title: Text
    level: int


@dataclass(frozen=True, eq=False)
class Paragraph:
    text: Text


@dataclass(frozen=True, eq=False)
class Items:
    items: Sequence[Text]


@dataclass(frozen=True, eq=False)
class Equation:
    """Sides joined by "=", in symbols only."""

    sides: Sequence[Expression]
    premise: Text | None = None


@dataclass(frozen=True, eq=False)
class Figure:
    """A numbered figure. As a value in a sentence it stands for its number."""

    caption: Text
    draw: "Callable[[], Drawing]"
    """Deferred, because solving and marking draw nothing."""


@dataclass(frozen=True, eq=False)
class Table:
    """A numbered table. As a value in a sentence it stands for its number."""

    caption: Text
    header: Sequence[Text | str]
    rows: Callable[[], Iterable[Sequence[Cell]]]
    """A row of one cell heads the rows under it."""


@dataclass(frozen=True, eq=False)
class Fact:
    """A given that is not a number, such as which wheel is fixed."""

    title: Text
    words: Text | None
    """None makes it the heading of the givens that follow."""
    table: Table | None = None
    """The same for a note, which has room to set many numbers out in rows."""


Block = Heading | Paragraph | Items | Equation | Quantity | Condition | Figure | Table
