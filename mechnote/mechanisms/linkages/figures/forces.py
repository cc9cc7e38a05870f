"""Free-body diagrams, force polygons and Zhukovsky's lever."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from mechnote.drawing import DOWN, UP, Drawing, Pen, beside, grid
from mechnote.language import Symbol, symbol_text
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.figures.links import Sketcher
from mechnote.mechanisms.linkages.figures.plans import draw_images, label_images
from mechnote.mechanisms.linkages.solver.chain import FRAME
from mechnote.mechanisms.linkages.solver.cycle import Cycle
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M
from mechnote.mechanisms.linkages.solver.motion import Motion
from mechnote.mechanisms.linkages.solver.paper import scale_to_fit

_ARROW_MM = 15
_NEGLIGIBLE = 1e-9
_POLYGON_ROOM = 125 + 85j
_WIDEST_PAIR = 122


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


def draw_force(drawing: Drawing, symbol: Symbol, at: complex, force: complex) -> None:
    way = force / abs(force)
    drawing.arrow(at + 1.1 * way, at + _ARROW_MM * way, symbol_text(symbol))


def draw_couple(
    drawing: Drawing, sketcher: Sketcher, symbol: Symbol, link: int, moment: float, rank: int = 0
) -> None:
    """An arc across the link; `rank` keeps the couples of one link apart."""
    points = [sketcher.placing(link)(at) for at in sketcher.chain.links[link].corners.values()]
    span = max((point - points[0] for point in points), key=abs)
    radius = 7 + (0 if abs(span) > 30 else 3.5 * rank)
    centre = points[0] + span * ((0.3 + 0.42 * rank) % 1 if abs(span) > 30 else 0.45 + 0.25 * rank)
    if abs(span) > 1:
        centre -= radius * span / abs(span)
    bearing, way = math.degrees(cmath.phase(span or -1 + 1j)), math.copysign(55, moment)
    drawing.turn(centre, radius, bearing - way, bearing + way)
    tip = cmath.rect(radius, math.radians(bearing + way))
    drawing.label(symbol_text(symbol), centre + tip, tip)


def free_body(cycle: Cycle, body: FreeBody) -> Drawing:
    drawing = Drawing()
    sketcher = Sketcher(cycle).fit(body.links, 85 + 55j if body.inner else 32 + 32j)
    sketcher.outer_guides(drawing, body.links)
    sketcher.draw(drawing, body.links)
    for symbol, point, force in body.arrows:
        draw_force(drawing, symbol, sketcher.at(point), force)
    for link in body.links:
        acting = [c for c in body.couples if c.link == link and abs(c.moment) > _NEGLIGIBLE]
        for rank, couple in enumerate(acting):
            draw_couple(drawing, sketcher, couple.symbol, link, couple.moment, rank)
    if body.scale is None:
        return drawing
    parts = [drawing, _polygon(body, body.scale)]
    if sum(part.extent.width for part in parts) <= _WIDEST_PAIR:
        return beside(parts, gap=22)
    return grid(parts, gap=16j)


def _polygon(body: FreeBody, scale: float) -> Drawing:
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


def _lever_images(motion: Motion) -> dict[str, complex]:
    """Turned so that a force that does positive work has a counter-clockwise moment."""
    return {p: DOWN * motion.point(p)[1].item() / MM_IN_M for p in motion.chain.carriers}


def lever_scale(motion: Motion) -> float:
    return scale_to_fit(_lever_images(motion).values(), 115 + 120j)


def lever(motion: Motion, scale: float, forces: Sequence[Arrow]) -> Drawing:
    chain, drawing = motion.chain, Drawing(to_scale=True)
    images = {point: at / scale for point, at in _lever_images(motion).items()}
    draw_images(drawing, chain, images)
    for slide in chain.slides:
        carried = motion.bodies[slide.guide].velocity_at(motion.place(slide.point)).item()
        drawing.line(images[slide.point], DOWN * carried / MM_IN_M / scale, pen=Pen.THIN)
    for _symbol, point, force in forces:
        way, at = force / abs(force), images[point]
        foot = 1j * way * (at / way).imag
        drawing.line(0, foot, at, pen=Pen.GRID)
    for symbol, point, force in forces:
        draw_force(drawing, symbol, images[point], force)
    named = {symbols.image(p): at for p, at in images.items() if chain.carriers[p] != FRAME}
    label_images(drawing, {"p": 0, **named})
    return drawing
