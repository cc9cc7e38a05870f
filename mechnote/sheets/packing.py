"""Choose the size and the place of each construction, so that together they fill the paper.

A standard scale can be twice the next one, so sizes go in steps. All start at one multiple of
their wanted rooms and grow step by step. Then a large construction that was left small may take
its next step at the cost of the others.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from heapq import nlargest

from mechnote.drawing.layout import Layout
from mechnote.drawing.marks import Box
from mechnote.sheets.paper import CORNER_BLOCK, TITLE_BLOCK, Paper
from mechnote.sheets.pieces import Piece, Source
from mechnote.sheets.slicing import cells

_GAP = 10 + 8j
_LEAST_ZOOM = 0.3
_GOOD_FILL, _GOOD_CHIEF = 0.5, 0.22
# One of these reaches the next standard scale.
_GROWTH = (1.27, 1.65, 2.1)
# Of its even share of the paper: how small and how large one construction may be made.
_LEAST_SHARE, _MOST_SHARE = 0.45, 1.7
_MOST_STRETCH = 1.5
"""How far a room's proportions may depart from those wanted."""
# Every step tried costs a search for places, whose time grows as the cube of their number.
_MOST_FLEXIBLE, _MOST_TRADES = 7, 3


def even_zoom(sources: Sequence[Source], paper: Paper) -> float:
    """The multiple of the wanted rooms at which they would just cover the paper."""
    free, wanted = _free_area(paper), 0.0
    for source in sources:
        if source.is_rigid:
            free -= _area(source.wanted + 2 * _GAP)
        else:
            wanted += _area(source.wanted + 2 * _GAP)
    return math.sqrt(max(free, 0) / wanted) if wanted else 1


def packed(sources: Sequence[Source], paper: Paper) -> list[Layout] | None:
    """Each construction in its place on the paper; None if they do not fit at a readable size."""
    even = even_zoom(sources, paper)
    while choice := _evenly(sources, paper, even):
        choice = choice.grown().traded().stretched()
        layouts = [piece.layout for piece in choice.pieces]
        # Placing the labels has corrected the sizes, so a second try would choose otherwise.
        if places := choice.cells():
            pairs = zip(layouts, places, strict=True)
            return [layout.moved(cell.centre - layout.extent.centre) for layout, cell in pairs]
    return None


def fill(layouts: Sequence[Layout], paper: Paper) -> float:
    """The share of the frame, less the title block, that the constructions' boxes cover."""
    return sum(_area(layout.extent.size) for layout in layouts) / _free_area(paper)


def is_good(sources: Sequence[Source], layouts: Sequence[Layout], paper: Paper) -> bool:
    """Whether the paper is filled, and its chief construction is large enough to work on."""
    chief, drawn = max(zip(sources, layouts, strict=True), key=lambda pair: _area(pair[0].wanted))
    is_large = _area(drawn.extent.size) > _GOOD_CHIEF * _area(chief.wanted)
    return is_large and fill(layouts, paper) > _GOOD_FILL


def squeezed(source: Source, paper: Paper) -> Layout:
    """What is too large for the paper even alone, as a very long table is, reduced as a whole."""
    frame = paper.frame
    room = frame._replace(bottom=frame.bottom + TITLE_BLOCK.imag, top=frame.top - CORNER_BLOCK.imag)
    layout = source.within(source.wanted * _LEAST_ZOOM).unscaled().layout
    extent, free = layout.extent, room.size - _GAP
    zoom = min(free.real / extent.width, free.imag / extent.height, 1)
    return layout.moved(room.centre - extent.centre * zoom, zoom)


@dataclass(frozen=True)
class _Choice:
    """A size for every construction."""

    sources: Sequence[Source]
    pieces: Sequence[Piece]
    paper: Paper
    even: float

    def cells(self) -> list[Box] | None:
        """In reading order or, failing that, with the tables last."""
        declared = tuple(range(len(self.pieces)))
        tables_last = tuple(sorted(declared, key=lambda place: self.sources[place].is_rigid))
        for order in dict.fromkeys((declared, tables_last)):
            sizes = (self.pieces[place].size + _GAP for place in order)
            if found := cells([CORNER_BLOCK, *sizes, TITLE_BLOCK], self.paper.frame):
                return [found[1 + order.index(place)] for place in declared]
        return None

    def grown(self) -> "_Choice":
        """Take each piece to its next size while all still fit, the most cramped first."""
        choice, growing = self, self._flexible()
        while growing:
            place = min(growing, key=choice._zoom)
            larger = choice._larger(place)
            if larger and larger.cells():
                choice = larger
            else:
                growing.remove(place)
        return choice

    def traded(self) -> "_Choice":
        best, untried = self, self._flexible()
        for _trade in range(min(_MOST_TRADES, len(untried))):
            place = max(untried, key=best._shortfall)
            untried.remove(place)
            larger = best._larger(place) if best._shortfall(place) > 0 else None
            if larger and (trade := larger._making_room_for(place)):
                best = max(best, trade.grown(), key=_Choice._worth)
        return best

    def stretched(self) -> "_Choice":
        """Offer each piece the whole of its cell, whose shape a diagram can follow."""
        choice = self
        for place, cell in enumerate(self.cells() or ()):
            piece, free = self.pieces[place], cell.size - _GAP
            source, room = self.sources[place], piece.lines + free - piece.size - (1 + 1j)
            wanted = source.wanted
            most = wanted * _MOST_STRETCH * min(room.real / wanted.real, room.imag / wanted.imag)
            larger = source.within(complex(min(room.real, most.real), min(room.imag, most.imag)))
            fits = larger.size.real <= free.real and larger.size.imag <= free.imag
            if fits and _is_larger(larger, piece):
                choice = choice._with(place, larger)
        return choice

    def _making_room_for(self, kept: int) -> "_Choice | None":
        choice, giving = self, [place for place in self._flexible() if place != kept]
        while not choice.cells():
            if not giving:
                return None
            place = max(giving, key=choice._zoom)
            piece = choice.pieces[place]
            smaller = choice._with(place, self._at(place, 0.8 * choice._zoom(place)))
            readable = smaller._zoom(place) >= _LEAST_SHARE * self.even
            if readable and _is_larger(piece, smaller.pieces[place]):
                choice = smaller
            else:
                giving.remove(place)
        return choice

    def _larger(self, place: int) -> "_Choice | None":
        for zoom in (self._zoom(place) * by for by in _GROWTH):
            if zoom > _MOST_SHARE * self.even:
                break
            if _is_larger(piece := self._at(place, zoom), self.pieces[place]):
                return self._with(place, piece)
        return None

    def _shortfall(self, place: int) -> float:
        return _area(self.sources[place].wanted) * (self.even / max(self._zoom(place), 0.01) - 1)

    def _worth(self) -> float:
        """A cramped construction loses more than a roomy one gains."""
        areas = (
            (_area(s.wanted), _area(p.size)) for s, p in zip(self.sources, self.pieces, strict=True)
        )
        return -sum(wanted * math.sqrt(wanted / taken) for wanted, taken in areas)

    def _flexible(self) -> list[int]:
        wanted = {
            at: _area(each.wanted) for at, each in enumerate(self.sources) if not each.is_rigid
        }
        return nlargest(_MOST_FLEXIBLE, wanted, key=wanted.__getitem__)

    def _zoom(self, place: int) -> float:
        lines, wanted = self.pieces[place].lines, self.sources[place].wanted
        return max(lines.real / wanted.real, lines.imag / wanted.imag)

    def _at(self, place: int, zoom: float) -> Piece:
        return self.sources[place].within(self.sources[place].wanted * zoom)

    def _with(self, place: int, piece: Piece) -> "_Choice":
        pieces = [*self.pieces[:place], piece, *self.pieces[place + 1 :]]
        return _Choice(self.sources, pieces, self.paper, self.even)


def _evenly(sources: Sequence[Source], paper: Paper, even: float) -> _Choice | None:
    """All in the same multiple of their wanted rooms, the largest at which they fit."""
    zoom = even
    while zoom >= _LEAST_ZOOM:
        pieces = [source.within(source.wanted * zoom) for source in sources]
        if (choice := _Choice(sources, pieces, paper, even)).cells():
            return choice
        zoom *= 0.85
    return None


def _is_larger(piece: Piece, other: Piece) -> bool:
    return _area(piece.lines) > 1.03 * _area(other.lines)


def _free_area(paper: Paper) -> float:
    return _area(paper.frame.size) - _area(TITLE_BLOCK)


def _area(size: complex) -> float:
    return size.real * size.imag
