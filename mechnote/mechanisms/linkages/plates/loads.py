"""The diagrams of the given loads, in line with a slider's stroke where they act on one."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from mechnote.calculation import Plate, Sheet
from mechnote.drawing import DOWN, UP, Axis, Curve, Drawing, Pen
from mechnote.drawing.charts import tick_text
from mechnote.drawing.graphs import Graph, Ruler
from mechnote.drawing.layout import outline
from mechnote.drawing.scales import standard_scale
from mechnote.language import Symbol, Text, phrases, symbol_text
from mechnote.mechanisms.linkages.dynamics.figures import thinned
from mechnote.mechanisms.linkages.figures.positions import positions, swept
from mechnote.mechanisms.linkages.loads.gathering import Loaded
from mechnote.mechanisms.linkages.loads.pressure import Pressure
from mechnote.mechanisms.linkages.plates.graphs import NUMBER_SIZE, number_points
from mechnote.mechanisms.linkages.plates.rooms import Draw, span_of
from mechnote.mechanisms.linkages.solver.chain import FRAME, Slide
from mechnote.mechanisms.linkages.solver.dyads import Reals, Vectors, dot
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M
from mechnote.mechanisms.linkages.solver.laws import Load
from mechnote.mechanisms.linkages.solver.reduction import Reduced
from mechnote.units import MPA, NM, RAD, M, N

_ = phrases(__name__)

_CLEAR_MM = 14
_LOWEST_MM = 45
_SMALLEST_MECHANISM_MM = 70
# Shares of the stroke, from the highest line down: the second is clear of the axis near the head.
_NAMED_AT = (0.42, 0.2, 0.62, 0.82)


class _Diagram(NamedTuple):
    axis: Axis
    mu: Symbol
    curves: Sequence[Reals]
    """On the grid of the reduced machine."""
    names: Mapping[Text, tuple[int, int]]
    """Each stands on this curve, at this point of the grid."""


def show_loads(sheet: Sheet, loaded: Loaded, reduced: Reduced) -> None:
    """A constant load has no diagram, and cylinders that are alike share one."""
    loading = loaded.loading
    loads = [
        load
        for load in loading.loads
        if load.law and load.link not in loaded.repeats and loading.strokes[load].length
    ]
    for slide in loaded.cycle.chain.slides:
        if along := [load for load in loads if _acts_along(load, slide)]:
            loads = [load for load in loads if load not in along]
            heading = _("Loads on link {link} over its stroke", link=slide.block)
            diagram = partial(_forces, reduced, slide, along)
            for given in loaded.given:
                if isinstance(given, Pressure) and set(along) <= set(given.loads):
                    heading = _("Indicator diagram")
                    diagram = partial(_pressures, reduced, slide, given, along)
            draw = _fitted(reduced, slide, cache(diagram))
            sheet.plates.construction(Plate.MOTION, heading, draw, 290 + 260j)
    for load in loads:
        heading = _("Load on link {link} over its stroke", link=load.link)
        sheet.plates.construction(Plate.MOTION, heading, partial(_alone, reduced, load), 220 + 130j)


def _acts_along(load: Load, slide: Slide) -> bool:
    on_slider = slide.guide == FRAME and slide.block == load.link and bool(load.force)
    return on_slider and abs((load.force / slide.direction).imag) < 1e-9 * abs(load.force)


def _forces(reduced: Reduced, slide: Slide, loads: Sequence[Load]) -> _Diagram:
    """Positive in the direction of the first load's arrow."""
    way = next((load.arrow[1] for load in loads if load.arrow), -slide.direction)
    curves = [dot(way / abs(way), load.force * reduced.shares[load]) for load in loads]
    names = {
        symbol_text(_symbol(load)): (place, _peak(curves[place]))
        for place, load in enumerate(loads)
    }
    return _Diagram(Axis("F", N), "μ_F", curves, names)


def _pressures(
    reduced: Reduced, slide: Slide, pressure: Pressure, loads: Sequence[Load]
) -> _Diagram:
    """The indicator diagram. Each stroke is named at its own distance from the head."""
    curves = [pressure.given.pressure_mpa * reduced.shares[load] for load in loads]
    law, travel = loads[0].law, reduced.analogues.coordinate(slide)[0]
    assert law
    from_head = (travel.max() - travel) / np.ptp(travel)
    strokes = (reduced.angles - law.lag) % reduced.loading.span // math.pi
    areas = {name: curve.area_to(np.ones(1)).item() for name, curve in pressure.curves.items()}
    places = dict(zip(sorted(areas, key=areas.__getitem__)[::-1], _NAMED_AT, strict=False))
    names = {
        name: (0, int((abs(from_head - places[name]) + (strokes != stroke)).argmin()))
        for stroke, name in enumerate(areas if reduced.loading.cycle.closed else ())
    }
    if curves[1:]:
        names[_("Behind the piston")] = 1, _peak(curves[1])
    return _Diagram(Axis("p", MPA), "μ_p", curves, names)


def _peak(values: Reals) -> int:
    """The middle of a stretch where a load is near its largest; under the axis, if there is one."""
    size = 0.8 * abs(values).max()
    high = np.flatnonzero(values <= -size if values.min() <= -size else values >= size)
    run = np.split(high, np.flatnonzero(np.diff(high) > 1) + 1)[0]
    return int(run[len(run) // 2])


def _symbol(load: Load) -> Symbol:
    """Only friction and the pressure behind a piston have no arrow on the mechanism's diagram."""
    if load.arrow:
        return load.arrow[0]
    assert load.law
    behind = f"{load.link}′"
    return _("F_{fr}") if load.law.rests else _("F_{p{link}}", link=behind)


def _fitted(reduced: Reduced, slide: Slide, diagram: Callable[[], _Diagram]) -> Draw:
    """The mechanism at the largest scale that leaves its diagram a fair share of the room."""
    cycle, way = reduced.loading.cycle, slide.direction

    @cache
    def drawn(scale: float, tallness: float) -> tuple[Drawing, complex]:
        path = reduced.analogues.place(slide.point) / (scale * MM_IN_M)
        height = max(tallness * np.ptp((path / way).real), _LOWEST_MM)
        drawing = _in_line(reduced, diagram(), mechanism(scale), path, way, height)
        return drawing, drawing.extent.size

    @cache
    def mechanism(scale: float) -> Drawing:
        drawing = positions(cycle, scale)
        drawing.state_scale("μ_l", scale, M)
        return drawing

    def within(room: complex) -> Drawing:
        span = span_of(swept(cycle)) / MM_IN_M
        scale = standard_scale(span, abs(room))
        while True:
            for tallness in (1.8, 1.1, 0.6):
                drawing, size = drawn(scale, tallness)
                if size.real <= room.real and size.imag <= room.imag:
                    return drawing
            if span / scale < _SMALLEST_MECHANISM_MM:
                return drawing
            scale = standard_scale(1.01 * scale, 1)

    return within


def _in_line(
    reduced: Reduced,
    diagram: _Diagram,
    mechanism: Drawing,
    path: Vectors,
    way: complex,
    height: float,
) -> Drawing:
    """The diagram stands beside the slider's `path`, so that each ordinate meets its position."""
    ends = float(np.min(diagram.curves)), float(np.max(diagram.curves))
    ruler = Ruler.fitted(diagram.axis, diagram.mu, ends, height)
    numbered = reduced.distinct
    up, clear = _free_side(mechanism, path, way)
    feet = path + up * (clear + _CLEAR_MM - ruler.at(ruler.low))
    tips = [feet + up * curve / ruler.scale for curve in diagram.curves]

    drawing = Drawing()
    for place in numbered:
        drawing.line(path[place], feet[place], pen=Pen.GRID)
    drawing.place(mechanism)
    _draw_axes(drawing, ruler, feet, way, up)
    for order, curve in enumerate(tips):
        drawing.line(*curve[thinned(reduced)], pen=Pen.MEDIUM if order else Pen.THICK)
    for place in numbered:
        if abs(tips[0][place] - feet[place]) > 0.05:
            drawing.line(feet[place], tips[0][place], pen=Pen.THIN)
    clear_of_axes = {
        str(number): complex(tips[0][place])
        for number, place in enumerate(numbered)
        if abs(tips[0][place] - feet[place]) > 4 and abs(feet[place] - feet[0]) > 1
    }
    number_points(drawing, clear_of_axes, up)
    drawing.hinge(tips[0][reduced.here])
    heights = np.array(diagram.curves) / ruler.scale
    for name, (order, place) in diagram.names.items():
        # Curves lie close together, so each name is led out clear of them all.
        side = -1 if heights[order, place] < -1 else 1
        level = max((side * heights[:, abs(feet - feet[place]) < 8]).max(), 0) + 4
        end = feet[place] + side * level * up - 5 * way
        drawing.line(tips[order][place], end, pen=Pen.THIN)
        drawing.dot(tips[order][place], 0.35)
        drawing.label(name, end, up if side > 0 else -way, 3.4)
    return drawing


def _free_side(mechanism: Drawing, path: Vectors, way: complex) -> tuple[complex, float]:
    """Square to the guide, away from the links; and how far from it the last line there lies."""
    points = (np.array(list(outline(mechanism.marks))) - path[0]) / way
    stroke = ((path - path[0]) / way).real
    beside = points.imag[(points.real > stroke.min() - 25) & (points.real < stroke.max() + 25)]
    sides = [(way * UP, float(beside.max())), (way * DOWN, float(-beside.min()))]
    # Of two that are about as free, the one above or to the right is read more easily.
    return min(sides, key=lambda side: side[1] - 15 * (side[0].imag + side[0].real / 2))


def _draw_axes(drawing: Drawing, ruler: Ruler, feet: Vectors, way: complex, up: complex) -> None:
    """The travel is counted from the end of the stroke that is nearer to position 0."""
    along = (feet / way).real
    ends: list[complex] = feet[[along.argmin(), along.argmax()]].tolist()
    start, end = sorted(ends, key=lambda at: abs(at - feet[0]))
    way = (end - start) / abs(end - start)
    drawing.arrow(start, end + 9 * way, "s")
    low, high = (start + up * ruler.at(value) for value in (ruler.low, ruler.high))
    drawing.arrow(low, high + 9 * up, ruler.axis.title)
    drawing.state_scale(ruler.mu, ruler.scale, ruler.axis.unit)
    for value in ruler.ticks:
        at = start + up * ruler.at(value)
        drawing.line(at - way, at + way, pen=Pen.THIN)
        drawing.label(tick_text(value), at - way, -way, NUMBER_SIZE)


def _alone(reduced: Reduced, load: Load, room: complex) -> Drawing:
    """A load against the travel in its own direction."""
    assert load.law
    stroke, size = reduced.loading.strokes[load].length, abs(load.force) or load.torque
    across, up, mu = Axis("ψ", RAD), Axis(f"M_{{{load.link}}}", NM), "μ_M"
    if load.arrow:
        across, up, mu = Axis("s", M), Axis(load.arrow[0], N), "μ_F"
    outlines = [curve.outline for curve in load.law.strokes]
    values = np.concatenate([size * shares for _travels, shares in outlines])
    graph = Graph(
        Ruler.fitted(across, f"μ_{across.symbol}", [stroke], room.real),
        Ruler.fitted(up, mu, values, room.imag),
    )
    ways = _("moving with the load"), _("moving against the load")
    acting = [(way, *line) for way, line in zip(ways, outlines, strict=True) if line[1].any()]
    for (way, travels, shares), pen in zip(acting, (Pen.THICK, Pen.DASHED), strict=False):
        graph.plot(Curve([0, *travels * stroke, stroke], [0, *size * shares, 0], pen=pen))
        peak = abs(shares).argmax()
        graph.label(way, graph.point(travels[peak] * stroke, size * shares[peak]))
    return graph
