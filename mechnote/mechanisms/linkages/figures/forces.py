"""Free-body diagrams and force polygons."""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from mechnote.drawing import DOWN, UP, Drawing, Pen
from mechnote.language import Symbol, symbol_text
from mechnote.mechanisms.linkages.figures.links import Sketcher
from mechnote.mechanisms.linkages.solver.cycle import Cycle
from mechnote.mechanisms.linkages.solver.paper import scale_to_fit

_ARROW_MM, _FURTHER_MM = 15, 9
_APART = math.radians(14)
_NEGLIGIBLE = 1e-9
_POLYGON_ROOM = 125 + 85j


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
        """Two forces are only equal and opposite, and make no polygon."""
        return scale_to_fit(self.corners, _POLYGON_ROOM) if len(self.arrows) > 2 else None


def draw_forces(drawing: Drawing, arrows: Sequence[Arrow], at: Callable[[str], complex]) -> None:
    for arrow, (tail, tip) in zip(arrows, shafts(arrows), strict=True):
        drawing.arrow(at(arrow.point) + tail, at(arrow.point) + tip, symbol_text(arrow.symbol))


def shafts(arrows: Sequence[Arrow]) -> Iterator[tuple[complex, complex]]:
    """From each arrow's point. One that would cover an earlier arrow reaches out beyond it."""
    for place, (_symbol, point, force) in enumerate(arrows):
        earlier = (other.force for other in arrows[:place] if other.point == point)
        covered = sum(abs(cmath.phase(other / force)) < _APART for other in earlier)
        way = force / abs(force)
        yield 1.1 * way, (_ARROW_MM + _FURTHER_MM * covered) * way


def draw_couple(
    drawing: Drawing, sketcher: Sketcher, symbol: Symbol, link: int, moment: float, rank: int = 0
) -> None:
    """An arc across the link; `rank` keeps the couples of one link apart."""
    points = [sketcher.placing(link)(at) for at in sketcher.chain.links[link].corners.values()]
    span = max((point - points[0] for point in points), key=abs)
    if abs(span) > 30:
        radius, centre = 7.0, sketcher.free_spot(link, points[0], points[0] + span, rank + 1)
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
    sketcher = Sketcher(cycle).fit(body.links, 95 + 80j if body.inner else 45 + 36j)
    for arrow, (_tail, tip) in zip(body.arrows, shafts(body.arrows), strict=True):
        sketcher.crowded += [sketcher.at(arrow.point) + share * tip for share in (0.5, 1)]
    sketcher.outer_guides(drawing, body.links)
    sketcher.draw(drawing, body.links)
    draw_forces(drawing, body.arrows, sketcher.at)
    for link in body.links:
        acting = [c for c in body.couples if c.link == link and abs(c.moment) > _NEGLIGIBLE]
        for rank, couple in enumerate(acting):
            draw_couple(drawing, sketcher, couple.symbol, link, couple.moment, rank)
    return drawing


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
