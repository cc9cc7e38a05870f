"""A mechanism through one cycle: its quantities and its picture at each of many positions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from mechnote.drawing.animation import Part, Points, Reals
from mechnote.language import Language, Symbol, Text, phrases, symbol_text
from mechnote.spreadsheets import Cell, write_csv, write_xlsx
from mechnote.units import Unit

_ = phrases(__name__)

ANGLE = "angle_deg"
"""The name of the column, or of the argument, that holds the angle of the input."""
_FEWEST_ROWS = 12


@dataclass(frozen=True)
class Column:
    """One quantity at every position. NaN stands where it has no value."""

    name: str
    """Public, like a result's name; the result's own name if the note finds it for a position."""
    title: Text
    symbol: Symbol
    unit: Unit
    values: Reals
    main: bool = False
    """Plotted until the reader chooses others."""
    group: Text | None = None
    """Heads it in a long list of columns."""
    wraps: bool = False
    """A direction in degrees, which runs on for a plot but stays under 360 in a table."""

    @property
    def label(self) -> Text:
        return symbol_text(self.symbol)


@dataclass(frozen=True)
class Vector:
    """A velocity, an acceleration or a force, drawn on the mechanism."""

    symbol: Symbol
    unit: Unit
    tails: Points
    """Where it is applied, in the picture's millimetres. One value holds for all positions."""
    values: Points
    """In `unit`, or NaN where it is absent. All the vectors of a dimension share a scale."""
    on: Part | None = None
    """The part in whose axes both are given, if not in the picture's."""


@dataclass(frozen=True, kw_only=True)
class Cycle:
    """Every sequence in it has one value for each position, in the order of motion."""

    argument: Column
    """What the rest is plotted over, such as the input's turn. It only grows."""
    columns: Sequence[Column]
    parts: Sequence[Part]
    """The picture."""
    grip: Points
    """The point of the driving link that the reader drags, in the picture's millimetres."""
    vectors: Sequence[Vector] = ()
    longest_arrow: float = 0.3
    """As a share of the picture's size."""
    given: int | None = None
    """The position that the note works out, if it works out one."""
    closed: bool = True
    """The motion goes on from the last position as from the first; else it goes to and fro."""
    seconds: float = 5
    """How long the cycle takes on the screen."""
    remark: Text | None = None
    """What the values assume, or where the argument is counted from."""

    @property
    def key(self) -> Column:
        """What names a position: the input's angle, or else the argument."""
        return next((one for one in self.columns if one.name == ANGLE), self.argument)

    def within(self, part: str) -> "Cycle":
        """With its columns named as a machine names the results of that part."""

        def renamed(one: Column) -> Column:
            return one if one.name == ANGLE else replace(one, name=f"{part}.{one.name}")

        columns = list(map(renamed, self.columns))
        return replace(self, argument=renamed(self.argument), columns=columns)

    def table(self) -> list[Column]:
        """Its columns for a file: the input's angle first, and a row for each whole degree of it.

        With no such angle, or only a few degrees of it, every position has a row.
        """
        key = self.key
        columns = [key, *(one for one in (self.argument, *self.columns) if one is not key)]
        keys = np.round(np.asarray(key.values, dtype=float), 6)
        rows = np.arange(len(keys) - (self.closed or abs(keys[-1] - keys[0]) == 360))
        if key.name == ANGLE:
            whole = rows[keys[rows] % 1 == 0]
            if len(whole) >= max(_FEWEST_ROWS, np.ptp(keys[rows]) - 1):
                rows = whole[np.argsort(keys[whole])]
        return [replace(one, values=_tabled(one)[rows]) for one in columns]

    def csv(self, language: Language) -> bytes:
        return write_csv(_rows(self.table()), language)

    def xlsx(self, language: Language) -> bytes:
        """With a second sheet that says what each column holds."""
        table = self.table()
        legend: list[Sequence[Cell]] = [[_("Column"), _("Quantity"), _("Symbol"), _("Unit")]]
        legend += ([c.name, c.title, c.label, c.unit.render(language)] for c in table)
        sheets = {_("Cycle").render(language): _rows(table), _("Columns").render(language): legend}
        return write_xlsx(sheets, language)


def _tabled(column: Column) -> NDArray[np.float64]:
    """With a plain zero for what is only round-off."""
    numbers = np.asarray(column.values, dtype=float)
    numbers = np.round(numbers, 9) % 360 if column.wraps else numbers
    largest = abs(numbers[np.isfinite(numbers)]).max(initial=1)
    return np.where(abs(numbers) < 1e-12 * largest, 0.0, numbers)


def _rows(table: Sequence[Column]) -> list[Sequence[Cell]]:
    return [[one.name for one in table], *np.column_stack([one.values for one in table]).tolist()]
