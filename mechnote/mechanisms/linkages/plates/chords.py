"""The output's displacement, differentiated twice by the note's chords, to standard scales."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from mechnote.drawing import DOWN, LEFT, UP, Axis, Curve, Drawing, Pen
from mechnote.drawing.graphs import Graph, Ruler
from mechnote.drawing.scales import standard_scale
from mechnote.language import Symbol, Text
from mechnote.mechanisms.linkages.plates.graphs import (
    GAP,
    caption,
    mark_given,
    mark_positions,
    stacked,
    stated,
)
from mechnote.mechanisms.linkages.solver.chords import Diagrams, diagrams_of
from mechnote.mechanisms.linkages.solver.cycle import Cycle
from mechnote.mechanisms.linkages.solver.dyads import Reals
from mechnote.units import MM, Amount

Named = tuple[Axis, Symbol]

_PLOTTED = 145
_MOST_RAYS = 24


def diagrams(
    cycle: Cycle,
    abscissa: Named,
    span: float,
    ordinates: Mapping[Text, Named],
    sign: int,
    room: complex,
) -> Drawing:
    """The diagrams by chords.

    `span` is the cycle's length in the abscissa's unit. Ordinates are taken with `sign`.
    """
    drawn = diagrams_of(cycle)
    # The curves of a swing are flatter, so they need a farther pole.
    across = Ruler.fitted(*abscissa, [span], room.real * (0.84 if cycle.closed else 0.62))
    farthest = max(room.real - across.at(span) - 9, 15)
    height = max((room.imag - 2 * GAP) / 3, 30)
    graphs: list[Graph] = []
    for (axis, mu), (xs, ys) in zip(ordinates.values(), _curves(drawn, span, sign), strict=True):
        up = Ruler.fitted(replace(axis, ticks=()), mu, [ys.min(), ys.max()], height)
        slope = graphs[-1].up.scale / across.scale if graphs else 0
        if slope:
            up = replace(up, scale=max(up.scale, standard_scale(slope, farthest)))
        graph = Graph(across, up, marks=())
        if slope:
            _draw_rays(graph, f"{len(graphs)}", slope / up.scale, xs, ys)
        _plot(graph, cycle, xs, ys, drawn.here / drawn.length)
        graphs.append(graph)
    for graph, title in zip(graphs, ordinates, strict=True):
        caption(graph, title, graph.up)
    return stacked(graphs)


def _curves(drawn: Diagrams, span: float, sign: int) -> list[tuple[Reals, Reals]]:
    """The drawn curves in the true units of both axes."""
    step = span / drawn.length
    found, scale = [], sign * drawn.scale
    for curve in (drawn.displacement, drawn.velocity, drawn.acceleration):
        scale /= curve.pole * step or 1
        found.append((curve.xs * step, curve.ys * scale))
    return found


def _plot(graph: Graph, cycle: Cycle, xs: Reals, ys: Reals, here: float) -> None:
    """Plot a curve. Each differentiation shortens an open one, so its ends have no ordinates."""
    span, (first, last) = graph.across.high, cycle.turns[[0, -1]]
    start, end = max(xs[0], 0), min(xs[-1], span)
    fine = np.linspace(start, end, _PLOTTED)
    graph.plot(Curve(fine.tolist(), _smooth(xs, ys, fine).tolist()))
    shares = {name: (turn - first) / (last - first) for name, turn in cycle.numbered.items()}
    shares |= {str(len(cycle.turns[cycle.every()]) - 1): 1}
    places = span * np.array([*shares.values(), here])
    reached = (places > start - 1e-9 * span) & (places < end + 1e-9 * span)
    *numbered, given = zip(places, np.where(reached, _smooth(xs, ys, places), np.nan), strict=True)
    mark_positions(graph, dict(zip(shares, numbered, strict=True)))
    if reached[-1]:
        mark_given(graph, *given)


def _smooth(xs: Reals, ys: Reals, at: Reals) -> Reals:
    """The curve that a draughtsman would draw through evenly spaced points."""
    place = np.clip(np.searchsorted(xs, at) - 1, 0, len(xs) - 2)
    share = (at - xs[place]) / (xs[1] - xs[0])
    rise, slopes = np.diff(ys)[place], np.gradient(ys, edge_order=2)
    bulge = (slopes[place] - rise) * (1 - share) - (slopes[place + 1] - rise) * share
    return np.asarray(ys[place] + share * (rise + (1 - share) * bulge))


def _draw_rays(graph: Graph, index: str, pole: float, xs: Reals, ys: Reals) -> None:
    """A ray runs parallel to a chord of the diagram above, and cuts off that chord's ordinate."""
    inside = np.flatnonzero((xs > 1e-9 * xs[-1]) & (xs <= graph.across.high * (1 + 1e-9)))
    for place in inside[:: -(-len(inside) // _MOST_RAYS)]:
        point = graph.point(xs[place], ys[place])
        graph.line(-pole, point.imag * UP, pen=Pen.THIN)
        if abs(point.imag) > 0.5:
            graph.line(point.imag * UP, point, pen=Pen.GRID)
    graph.line(-pole, 0, pen=Pen.THIN)
    graph.dot(-pole)
    graph.label(f"P_{index}", -pole, LEFT)
    level = (graph.up.at(graph.up.low) - 5) * UP
    for x in (-pole, 0):
        graph.line(x, x + level + 1.5 * DOWN, pen=Pen.THIN)
    graph.dimension(level, level - pole, stated(f"H_{index}", Amount(pole, MM)))
