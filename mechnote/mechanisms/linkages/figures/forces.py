"""Loads as arrows, and the load scheme of a group or of a driver."""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Pen
from mechnote.drawing.marks import Stroke
from mechnote.language import Symbol, symbol_text
from mechnote.mechanisms.linkages.figures.arms import Arm, draw_arms, scale_with_arrows
from mechnote.mechanisms.linkages.figures.links import Sketcher, nearest
from mechnote.mechanisms.linkages.solver.cycle import Cycle
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M

_ARROW_MM, _FURTHER_MM = 15, 9
_APART = math.radians(14)
# An arrow this near to a link is better drawn elsewhere, and one on it is moved aside.
_NEAR_MM, _ON_MM, _ASIDE_MM = 2.5, 0.7, 4.5
_NEGLIGIBLE = 1e-9
_GROUP_ROOM, _DRIVER_ROOM = 140 + 145j, 95 + 80j

Bars = Sequence[tuple[complex, complex]]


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
    """A group or a driver with all that acts on it. The lists grow as it is solved."""

    cycle: Cycle
    links: Sequence[int]
    arrows: list[Arrow]
    couples: list[Turning]
    centres: Sequence[str]
    """The points at which reactions are still to be drawn."""
    inner: list[Arrow] = field(default_factory=list)
    """A reaction between the two links, where an equation of moments needs its arm."""
    arms: list[Arm] = field(default_factory=list)

    def place(self, point: str) -> complex:
        """Where a point is, in metres."""
        return self._sketcher.at(point)

    def scale_for(self, room: complex | None = None) -> float:
        sketcher = self._sketcher
        points = [sketcher.placing(link)(at) for link in self.links for at in sketcher.reach(link)]
        tips = [(self.place(a.point), tip) for a, (_tail, tip) in _with_shafts(self.arrows)]
        ways = (RIGHT, UP, LEFT, DOWN)
        tips += [(self.place(point), _ARROW_MM * way) for point in self.centres for way in ways]
        points += (at for at, _tip in tips)
        # A group that is little more than a point is not blown up to fill the room.
        half = (1 + 1j) * self.cycle.chain.size / MM_IN_M / 12
        points += (self.place(self.centres[0]) + side * half for side in (1, -1))
        return scale_with_arrows(points, tips, room or self._room)

    def draw(self, scale: float, room: complex | None = None) -> Drawing:
        drawing, sketcher = Drawing(to_scale=True), Sketcher(self.cycle, scale * MM_IN_M)
        sketcher.outer_guides(drawing, self.links)
        sketcher.draw(drawing, self.links)
        bars = [
            pair
            for mark in drawing.marks
            if isinstance(mark, Stroke) and mark.pen is Pen.THICK and len(mark.points) == 2
            for pair in pairwise(mark.points)
        ]
        inner = [arrow for arrow in self.inner if arrow.force]
        arrows = [*self.arrows, *inner]
        pushing = [arrow for arrow in self.arrows if _pushes(arrow, arrows, sketcher.at, bars)]
        for arrow, (tail, tip) in _with_shafts([a for a in arrows if a not in pushing]):
            at, pen = sketcher.at(arrow.point), Pen.DASHED if arrow in inner else Pen.MEDIUM
            if _is_hidden(at, tip, bars, _ON_MM):
                aside = _ASIDE_MM * UP * tip / abs(tip)
                drawing.line(at, at + aside, at + aside + tail, pen=Pen.THIN)
                at += aside
            sketcher.crowded += [at + tip / 2, at + tip]
            drawing.arrow(at + tail, at + tip, symbol_text(arrow.symbol), pen)
        for symbol, point, force in pushing:
            at, back = sketcher.at(point), -force / abs(force)
            drawing.arrow(at + _ARROW_MM * back, at + 1.1 * back)
            drawing.label(symbol_text(symbol), at + _ARROW_MM * back, back)
        for link in self.links:
            acting = [c for c in self.couples if c.link == link and abs(c.moment) > _NEGLIGIBLE]
            for rank, couple in enumerate(acting):
                draw_couple(drawing, sketcher, couple.symbol, link, couple.moment, rank)
        sketcher.number(drawing, self.links)
        draw_arms(drawing, self.arms, scale, room or self._room)
        return drawing

    @property
    def _room(self) -> complex:
        return _GROUP_ROOM if len(self.links) > 1 else _DRIVER_ROOM

    @cached_property
    def _sketcher(self) -> Sketcher:
        return Sketcher(self.cycle, MM_IN_M)


def _with_shafts(arrows: Sequence[Arrow]) -> Iterator[tuple[Arrow, tuple[complex, complex]]]:
    return zip(arrows, shafts(arrows), strict=True)


def draw_forces(drawing: Drawing, arrows: Sequence[Arrow], at: Callable[[str], complex]) -> None:
    for arrow, (tail, tip) in zip(arrows, shafts(arrows), strict=True):
        drawing.arrow(at(arrow.point) + tail, at(arrow.point) + tip, symbol_text(arrow.symbol))


def shafts(arrows: Sequence[Arrow]) -> Iterator[tuple[complex, complex]]:
    """The arrows' lines. One that would cover an earlier arrow reaches out beyond it."""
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


def _pushes(
    arrow: Arrow, arrows: Sequence[Arrow], place: Callable[[str], complex], bars: Bars
) -> bool:
    """One that would lie hidden on its link is drawn up to its point, if its line is free."""
    at, others = (
        place(arrow.point),
        (a for a in arrows if a.point == arrow.point and a is not arrow),
    )
    return (
        _is_hidden(at, arrow.force, bars, _NEAR_MM)
        and not _is_hidden(at, -arrow.force, bars, _NEAR_MM)
        and not any(_covers(sign * a.force, arrow.force) for a in others for sign in (1, -1))
    )


def _is_hidden(at: complex, way: complex, bars: Bars, within: float) -> bool:
    spot = at + 0.7 * _ARROW_MM * way / abs(way)
    return any(
        abs(nearest(spot, start, end) - spot) < within
        for start, end in bars
        if end != start and any(_covers(sign * (end - start), way) for sign in (1, -1))
    )


def _covers(first: complex, second: complex) -> bool:
    return abs(cmath.phase(first / second)) < _APART
