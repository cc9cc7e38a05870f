"""The lines in a sheet's margin, from each first error to the answers that carry it.

Each row draws its own piece and clips it, so the lines need no script and fit rows of any height.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

# In pixels. The box's edge is at x = 0, and its middle at y = 0.
_REACH = 18
_LANE = 9
_WIDEST = 54
_BEND = 8
_FAR = 9999


class Piece(NamedTuple):
    origin: str
    """The answer in which the error was first made."""
    lane: int
    path: str


@dataclass(frozen=True)
class _Thread:
    origin: str
    start: int
    ends: Sequence[int]

    @property
    def rows(self) -> range:
        return range(min(self.start, *self.ends), max(self.start, *self.ends) + 1)

    def path(self, row: int, x: float) -> str:
        """Its trunk is `x` to the left of the boxes. A branch bends the way that the error goes."""
        has_above, has_below = row > self.rows[0], row < self.rows[-1]
        trunk = f"M{-x:g} {-_FAR}V{_FAR}" if has_above and has_below else ""

        def branch(side: int) -> str:
            return f"M{-x:g} {side * _FAR}V{side * _BEND}Q{-x:g} 0 {_BEND - x:g} 0H-2"

        if row == self.start:
            sides = [side for side, has in ((-1, has_above), (1, has_below)) if has]
            return "".join(map(branch, sides)) + "M-7 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0"
        if row in self.ends:
            return trunk + branch(-1 if row > self.start else 1) + "M-7-4L-2 0L-7 4"
        return trunk


class Threads:
    """One trunk for each first error, however long the chain that follows from it."""

    def __init__(self, origins: Mapping[str, Sequence[str]]) -> None:
        """`origins` has every row in order, each with the first errors that it carries."""
        threads = [
            _Thread(name, start, ends)
            for start, name in enumerate(origins)
            if (ends := [row for row, found in enumerate(origins.values()) if name in found])
        ]
        self._lanes: list[tuple[_Thread, int]] = []
        # The shortest go nearest to the boxes, where the fewest lines cross them.
        for thread in sorted(threads, key=lambda one: len(one.rows)):
            rows = set(thread.rows)
            taken = {lane for other, lane in self._lanes if not rows.isdisjoint(other.rows)}
            self._lanes.append((thread, next(lane for lane in count() if lane not in taken)))
        outermost = max((lane for _thread, lane in self._lanes), default=0)
        self._gap = min(_LANE, (_WIDEST - _REACH) / max(outermost, 1))
        self.width = round(_REACH + outermost * self._gap) + 2 if threads else 0

    def through(self, row: int) -> list[Piece]:
        return [
            Piece(thread.origin, lane, thread.path(row, _REACH + lane * self._gap))
            for thread, lane in self._lanes
            if row in thread.rows
        ]
