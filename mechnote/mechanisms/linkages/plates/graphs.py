"""Graphs that stand one under another over the numbered positions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mechnote.drawing import DOWN, UP, Axis, Curve, Drawing, Pen
from mechnote.drawing.graphs import Graph, Ruler
from mechnote.language import Symbol, Text, joined, symbol_text, verbatim
from mechnote.mechanisms.linkages.solver.dyads import Reals
from mechnote.units import Amount

NUMBER_SIZE = 3.0
GAP = 22
"""Between two graphs, with the room for a caption."""

_LEAST_HEIGHT = 28
_APART_MM = 4


class Line(NamedTuple):
    values: Reals
    label: Symbol | None = None
    pen: Pen = Pen.THICK
    label_at: float = 0.5


class Plot(NamedTuple):
    title: Text
    axis: Axis
    mu: Symbol
    lines: Sequence[Line]
    """The first one gets the ordinates."""

    def ruler(self, length: float) -> Ruler:
        values = np.concatenate([line.values for line in self.lines])
        ends = values.min(), values.max()
        return Ruler.fitted(self.axis, self.mu, ends, max(length, _LEAST_HEIGHT))


@dataclass(frozen=True)
class Abscissa:
    axis: Axis
    mu: Symbol
    values: Reals
    """Monotonic, in the order of motion."""
    numbered: Mapping[str, float]
    here: float | None
    """The given position."""

    def ruler(self, length: float) -> Ruler:
        return Ruler.fitted(self.axis, self.mu, self.values[[0, -1]], length)

    def read(self, values: Reals, at: float) -> float:
        order = slice(None, None, 1 if self.values[0] < self.values[-1] else -1)
        return float(np.interp(at, self.values[order], values[order]))

    def graph(self, across: Ruler, plot: Plot, up: Ruler) -> Graph:
        graph = Graph(across, up, marks=() if self.numbered else None)
        for values, label, pen, label_at in plot.lines:
            words = symbol_text(label) if label else None
            graph.plot(Curve(self.values.tolist(), values.tolist(), words, pen), label_at)
        main = plot.lines[0].values
        mark_positions(graph, {name: (x, self.read(main, x)) for name, x in self.numbered.items()})
        if self.here is not None:
            mark_given(graph, self.here, self.read(main, self.here))
        return graph

    def graphs(self, across: Ruler, plots: Sequence[Plot], height: float) -> list[Graph]:
        """Captioned. What a standard scale leaves unused goes to the graphs that follow."""
        graphs, left = [], height + GAP / 2
        for place, plot in enumerate(plots):
            remaining = len(plots) - place
            share = left / remaining * (1.15 if remaining > 1 else 1)
            graphs.append(self.graph(across, plot, plot.ruler(share - GAP)))
            left -= graphs[-1].extent.height + GAP
            if plots[1:]:
                caption(graphs[-1], plot.title, graphs[-1].up)
        return graphs

    def column(self, plots: Sequence[Plot], room: complex) -> Drawing:
        return stacked(self.graphs(self.ruler(room.real), plots, room.imag))


def mark_positions(graph: Graph, points: Mapping[str, tuple[float, float]]) -> None:
    """Draw the positions' ordinates, each numbered at its foot on the side that it leaves free."""
    for name, (x, y) in points.items():
        foot, tip = graph.across.at(x), graph.point(x, y)
        if np.isfinite(y):
            graph.ordinates([x], [y])
            graph.dot(tip, 0.5)
        if abs(foot) > 1:
            graph.label(name, foot, UP if tip.imag < -0.5 else DOWN, NUMBER_SIZE)


def mark_given(graph: Graph, x: float, y: float) -> None:
    if abs(graph.up.at(y)) > 0.05:
        graph.line(graph.across.at(x), graph.point(x, y), pen=Pen.DASHED)
    graph.hinge(graph.point(x, y))


def number_points(drawing: Drawing, points: Mapping[str, complex], toward: complex) -> None:
    """Of points too close for their numbers to be told apart, only the first is numbered."""
    named: list[complex] = []
    for name, point in points.items():
        drawing.dot(point, 0.5)
        if all(abs(point - other) > _APART_MM for other in named):
            named.append(point)
            drawing.label(name, point, toward, NUMBER_SIZE)


def signed(sign: int, symbol: Symbol) -> Symbol:
    return symbol if sign > 0 else verbatim("−{symbol}", symbol=symbol)


def stated(symbol: Symbol, amount: Amount) -> Text:
    return verbatim("{name}\xa0=\xa0{amount}", name=symbol_text(symbol), amount=amount)


def caption(drawing: Drawing, title: Text, *rulers: Ruler, rise: float = 3) -> None:
    """Write a title above one part of a construction, with the scales that are its own."""
    own = Drawing()
    for ruler in rulers:
        own.state_scale(ruler.mu, ruler.scale, ruler.axis.unit)
    drawing.scales = [scale for scale in drawing.scales if scale not in own.scales]
    extent = drawing.extent
    above = complex(extent.centre.real, extent.top + rise)
    drawing.label(joined([title, *own.scales], ",  "), above, UP)


def stacked(parts: Sequence[Drawing]) -> Drawing:
    """Drawings stacked from the top down.

    The first keeps its coordinates, and all their abscissas.
    """
    whole, ceiling = Drawing(), parts[0].extent.top
    for part in parts:
        extent = part.extent
        whole.place(part, (ceiling - extent.top) * UP)
        ceiling -= extent.height + GAP - 3
    return whole
