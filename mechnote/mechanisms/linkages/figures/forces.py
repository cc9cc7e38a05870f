"""Free-body diagrams and force polygons."""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from mechnote.drawing import DOWN, UP, Drawing, Pen
from mechnote.drawing.scales import close_scale
from mechnote.language import Symbol, symbol_text
from mechnote.mechanisms.linkages.figures.links import Sketcher
from mechnote.mechanisms.linkages.solver.cycle import Cycle
from mechnote.mechanisms.linkages.solver.paper import fitting

_ARROW_MM, _FURTHER_MM = 15, 9
_APART = math.radians(14)
_NEGLIGIBLE = 1e-9
_POLYGON_ROOM = 130 + 85j


class Arrow(NamedTuple):
    symbol: Symbol
    point: str
    force: complex


class Turning(NamedTuple):
    symbol: Symbol
    link: int
    moment: float


@dataclass(frozen=True)
class FreeBody:
    """A group or a driver with all that acts on it."""

    links: Sequence[int]
    forces: Sequence[Sequence[Arrow]]
    """Link by link, in the order of the polygon."""
    couples: Sequence[Turning]
    inner: Arrow | None

    @cached_property
    def arrows(self) -> list[Arrow]:
        return [arrow for side in self.forces for arrow in side if abs(arrow.force) > _NEGLIGIBLE]

    @property
    def loaded(self) -> bool:
        return bool(self.arrows) or any(abs(c.moment) > _NEGLIGIBLE for c in self.couples)

    @property
    def corners(self) -> list[complex]:
        return list(accumulate((arrow.force for arrow in self.arrows), initial=0j))

    @property
    def scale(self) -> float | None:
        """Forces along one line make no polygon."""
        turns = ((a.force / b.force) for a, b in pairwise(self.arrows))
        if all(abs(turn.imag) < 1e-6 * abs(turn) for turn in turns):
            return None
        return close_scale(fitting(self.corners, _POLYGON_ROOM))


def draw_forces(drawing: Drawing, arrows: Sequence[Arrow], at: Callable[[str], complex]) -> None:
    for arrow, (tail, tip) in zip(arrows, shafts(arrows), strict=True):
        drawing.arrow(at(arrow.point) + tail, at(arrow.point) + tip, symbol_text(arrow.symbol))


def shafts(arrows: Sequence[Arrow]) -> Iterator[tuple[complex, complex]]:
    """From each arrow's point. One that would cover an earlier arrow reaches out beyond it."""
    for place, (_symbol, point, force) in enumerate(arrows):
        earlier = (other.force for other in arrows[:place] if other.point == point)
        covered = sum(_covers(other, force) for other in earlier)
        way = force / abs(force)
        yield 1.1 * way, (_ARROW_MM + _FURTHER_MM * covered) * way


def draw_couple(
    drawing: Drawing, sketcher: Sketcher, symbol: Symbol, link: int, moment: float, rank: int = 0
) -> None:
    """An arc across the link; `rank` keeps the couples of a short link apart."""
    points = [sketcher.placing(link)(at) for at in sketcher.chain.links[link].corners.values()]
    span = max((point - points[0] for point in points), key=abs)
    if abs(span) > 30:
        radius, centre = 7.0, sketcher.take_spot(link, points[0], points[0] + span)
    else:
        radius, centre = 7 + 3.5 * rank, points[0] + span * (0.45 + 0.25 * rank)
    if abs(span) > 1:
        centre -= radius * span / abs(span)
    bearing, way = math.degrees(cmath.phase(span or -1 + 1j)), math.copysign(55, moment)
    drawing.turn(centre, radius, bearing - way, bearing + way)
    tip = cmath.rect(radius, math.radians(bearing + way))
    drawing.label(symbol_text(symbol), centre + tip, tip)


def free_body(cycle: Cycle, body: FreeBody) -> Drawing:
    drawing = Drawing()
    sketcher = Sketcher(cycle).fit(body.links, 105 + 90j if body.inner else 50 + 40j)
    pushing = [arrow for arrow in body.arrows if _pushes(sketcher, body, arrow)]
    pulling = [arrow for arrow in body.arrows if arrow not in pushing]
    for arrow, (_tail, tip) in zip(pulling, shafts(pulling), strict=True):
        sketcher.crowded += [sketcher.at(arrow.point) + share * tip for share in (0.5, 1)]
    sketcher.outer_guides(drawing, body.links)
    sketcher.draw(drawing, body.links)
    draw_forces(drawing, pulling, sketcher.at)
    for symbol, point, force in pushing:
        at, back = sketcher.at(point), -force / abs(force)
        drawing.arrow(at + _ARROW_MM * back, at + 1.1 * back)
        drawing.label(symbol_text(symbol), at + _ARROW_MM * back, back)
    for link in body.links:
        acting = [c for c in body.couples if c.link == link and abs(c.moment) > _NEGLIGIBLE]
        for rank, couple in enumerate(acting):
            draw_couple(drawing, sketcher, couple.symbol, link, couple.moment, rank)
    sketcher.number(drawing, body.links)
    return drawing


def _pushes(sketcher: Sketcher, body: FreeBody, arrow: Arrow) -> bool:
    """One that would lie hidden on its link is drawn up to its point, if its line is free."""
    bars = sketcher.neighbours(arrow.point, body.links)
    others = (other for other in body.arrows if other.point == arrow.point and other is not arrow)
    taken = [*bars, *(sign * other.force for other in others for sign in (1, -1))]
    return any(_covers(bar, arrow.force) for bar in bars) and not any(
        _covers(way, -arrow.force) for way in taken
    )


def _covers(first: complex, second: complex) -> bool:
    return abs(cmath.phase(first / second)) < _APART


def polygon(body: FreeBody, scale: float) -> Drawing:
    drawing = Drawing(to_scale=True)
    corners = [corner / scale for corner in body.corners]
    area = sum((tail.conjugate() * tip).imag for tail, tip in pairwise(corners))
    for arrow, (tail, tip) in zip(body.arrows, pairwise(corners), strict=True):
        drawing.arrow(tail, tip)
        outward = (tip - tail) * (DOWN if area > 0 else UP)
        drawing.label(symbol_text(arrow.symbol), (tail + tip) / 2, outward)
    if body.inner and abs(tip := body.inner.force / scale) > 3:
        drawing.arrow(0, tip, pen=Pen.DASHED)
        drawing.label(symbol_text(body.inner.symbol), tip * 0.6, tip * UP)
    return drawing
