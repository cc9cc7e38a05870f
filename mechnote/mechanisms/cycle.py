"""A mechanism through one cycle: its quantities and its picture at each of many positions."""

from collections.abc import Sequence
from dataclasses import dataclass

from mechnote.drawing.animation import Part, Points, Reals
from mechnote.language import Symbol, Text
from mechnote.units import Unit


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
    given: int | None = None
    """The position that the note works out, if it works out one."""
    closed: bool = True
    """The motion goes on from the last position as from the first; else it goes to and fro."""
    seconds: float = 5
    """How long the cycle takes on the screen."""
    remark: Text | None = None
    """What the values assume, or where the argument is counted from."""
