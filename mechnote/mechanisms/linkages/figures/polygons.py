"""Force plans."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from mechnote.drawing import DOWN, UP, Drawing, Pen
from mechnote.drawing.scales import standard_scale
from mechnote.language import Symbol, Text, joined, symbol_text
from mechnote.mechanisms.linkages.figures.links import nearest
from mechnote.mechanisms.linkages.solver.paper import fitting

ROOM = 135 + 125j
_SHORT_MM = 6
_LANE_MM = 7


class Side(NamedTuple):
    """A vector of the plan, in newtons."""

    symbol: Symbol
    tail: complex
    tip: complex
    pen: Pen = Pen.MEDIUM

    @property
    def force(self) -> complex:
        return self.tip - self.tail


def polygon_scale(sides: Sequence[Side], room: complex = ROOM) -> float:
    return standard_scale(fitting((end for side in sides for end in side[1:3]), room), 1)


def polygon(sides: Sequence[Side], scale: float) -> Drawing:
    drawing = Drawing(to_scale=True)
    drawn = list(_distinct(sides, scale))
    if _in_line(drawn):
        drawn = _in_lanes(drawing, drawn)
    for side in drawn:
        drawing.arrow(side.tail, side.tip, pen=side.pen)
    for short, run in groupby(drawn, lambda side: abs(side.force) < _SHORT_MM):
        for chain in _chains(list(run)) if short else ([side] for side in run):
            _label(drawing, chain, drawn)
    return drawing


def _distinct(sides: Sequence[Side], scale: float) -> Iterator[Side]:
    """The vectors on paper, with their symbols as labels. Those that coincide share one."""
    found: list[tuple[Side, list[Text]]] = []
    for symbol, tail, tip, pen in sides:
        side = Side(symbol, tail / scale, tip / scale, pen)
        if abs(side.force) < 0.25:
            continue
        for other, names in found:
            if abs(other.tail - side.tail) + abs(other.tip - side.tip) < 0.01:
                names.append(symbol_text(symbol))
                break
        else:
            found.append((side, [symbol_text(symbol)]))
    return (side._replace(symbol=joined(names, " = ")) for side, names in found)


def _in_line(sides: Sequence[Side]) -> bool:
    longest = max((side.force for side in sides), key=abs)
    across = [(end * abs(longest) / longest).imag for side in sides for end in side[1:3]]
    return max(across) - min(across) < 0.5


def _in_lanes(drawing: Drawing, sides: Sequence[Side]) -> list[Side]:
    """Vectors of one line would hide each other, so each that turns back steps aside."""
    longest = max((side.force for side in sides), key=abs)
    step, lane, moved = _LANE_MM * DOWN * longest / abs(longest), 0, [sides[0]]
    for last, side in pairwise(sides):
        lane += abs(side.tail - last.tip) > 0.3 or (side.force / last.force).real < 0
        moved.append(side._replace(tail=side.tail + lane * step, tip=side.tip + lane * step))
        for end in (side.tail, side.tip) if lane else ():
            drawing.line(end, end + lane * step, pen=Pen.GRID)
    return moved


def _chains(sides: Sequence[Side]) -> Iterator[list[Side]]:
    """Short vectors that follow one another are named together, in their order."""
    chain = [sides[0]]
    for side in sides[1:]:
        if abs(side.tail - chain[-1].tip) > 0.3 or len(chain) == 2:
            yield chain
            chain = []
        chain.append(side)
    yield chain


def _label(drawing: Drawing, chain: Sequence[Side], sides: Sequence[Side]) -> None:
    """Label each vector on the side, and at the place, where no other could claim the name."""
    tail, tip = chain[0].tail, chain[-1].tip
    across = UP * (tip - tail) / abs(tip - tail) if tip != tail else UP
    others = [side for side in sides if side not in chain]

    def clearance(spot: tuple[complex, complex]) -> float:
        at = spot[0] + 3.5 * spot[1]
        return round(min([7, *(abs(nearest(at, side.tail, side.tip) - at) for side in others)]), 3)

    spots = (
        (tail + share * (tip - tail), sign * across)
        for share in (0.5, 0.35, 0.65, 0.2, 0.8)
        for sign in (1, -1)
    )
    drawing.label(joined(side.symbol for side in chain), *max(spots, key=clearance))
