"""Kinematic diagrams, and plots over the cycle."""

from collections.abc import Mapping, Sequence

import numpy as np

from mechnote.calculation import Quantity
from mechnote.drawing import DOWN, LEFT, UP, Axis, Curve, Drawing, Marker, Pen, chart
from mechnote.drawing.canvas import SMALL_TEXT_SIZE
from mechnote.language import Symbol, phrases, symbol_text, verbatim
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.solver.chain import LoadShare
from mechnote.mechanisms.linkages.solver.chords import Diagram, Diagrams
from mechnote.mechanisms.linkages.solver.cycle import Cycle
from mechnote.mechanisms.linkages.solver.dyads import Reals
from mechnote.mechanisms.linkages.solver.flywheel import Reduced
from mechnote.units import DEG, KG_M2, J, N

_ = phrases(__name__)

_PENS = (Pen.THICK, Pen.DASHED, Pen.DOTTED, Pen.THIN)
_PLOTTED = 264
_RAYS = 4


def diagrams(cycle: Cycle, drawn: Diagrams, scales: Sequence[Quantity], time: Quantity) -> Drawing:
    output, drawing, level = cycle.chain.output, Drawing(to_scale=True), 0.0
    names = f"Δ{symbols.coordinate(output)}", symbols.velocity(output), symbols.acceleration(output)
    curves = drawn.displacement, drawn.velocity, drawn.acceleration
    marks = np.linspace(0, drawn.length, len(cycle.turns[cycle.every()]))
    for order, curve in enumerate(curves):
        part = _diagram(curve, marks.tolist(), order)
        top, bottom = max(curve.ys.max(), 0) + 7, min(curve.ys.min(), 0)
        part.arrow((bottom - 1) * UP, top * UP, pen=Pen.THIN)
        part.line(complex(drawn.here, bottom), complex(drawn.here, top - 7), pen=Pen.DASHED)
        part.dot(complex(drawn.here, np.interp(drawn.here, curve.xs, curve.ys)), 0.8)
        part.text(names[order], complex(-2, top - 1), "right")
        stated = verbatim("{scale};  {time}", scale=scales[order], time=time)
        part.text(stated, complex(4, top - 1), "left", SMALL_TEXT_SIZE)
        drawing.place(part, (level - top) * UP)
        level -= top - bottom + 9
    return drawing


def _diagram(curve: Diagram, marks: list[float], order: int) -> Drawing:
    part, low, high = Drawing(), min(curve.ys.min(), 0), max(curve.ys.max(), 0)
    for number, x in enumerate(marks):
        part.line(complex(x, low), complex(x, high), pen=Pen.GRID)
        part.text(str(number), complex(x + (0 if number else 1.5), low - 3), size=SMALL_TEXT_SIZE)
    part.arrow(-curve.pole, marks[-1] + 6, pen=Pen.THIN)
    part.text("t", marks[-1] + 5 + 3j)
    xs = np.clip(curve.xs, 0, marks[-1])
    part.line(*(xs + 1j * np.interp(xs, curve.xs, curve.ys)))
    if curve.pole:
        part.dot(-curve.pole)
        part.label(f"P_{order}", -curve.pole, LEFT + DOWN)
        # The first few rays show the construction; all of them would hide the curve.
        for point in (curve.xs + 1j * curve.ys)[curve.xs > 0][:_RAYS]:
            part.line(-curve.pole, point.imag * UP, point, pen=Pen.THIN)
    return part


def over_cycle(
    cycle: Cycle,
    axis: Axis,
    series: Sequence[tuple[Symbol, Reals]],
    height: float = 42,
    markers: Sequence[Marker] = (),
) -> Drawing:
    every = slice(None, None, (len(cycle.turns) - 1) // _PLOTTED)
    turned = _turned(cycle)[every]
    curves = [
        Curve(
            turned,
            np.round(values[every], 12),
            symbol_text(symbol) if len(series) > 1 else None,
            pen,
        )
        for (symbol, values), pen in zip(series, _PENS, strict=False)
    ]
    return chart(Axis("φ", DEG), axis, curves, markers, size=complex(130, height))


def _turned(cycle: Cycle) -> Reals:
    return np.asarray(np.degrees(abs(cycle.turns - cycle.turns[0])))


def single(cycle: Cycle, axis: Axis, values: Reals) -> Drawing:
    return over_cycle(cycle, axis, [(axis.symbol, values)])


def energy_gain(cycle: Cycle, energy: Reals, touches: Sequence[int]) -> Drawing:
    markers = _touching(_turned(cycle), energy, touches)
    return over_cycle(cycle, Axis("ΔT", J), [("ΔT", energy)], markers=markers)


def reactions(cycle: Cycle, sizes: Mapping[str, Reals]) -> Drawing:
    """Equal reactions share a curve, and a plot holds as many curves as there are pens."""
    distinct: dict[str, Reals] = {}
    for symbol, values in sizes.items():
        if same := [name for name, known in distinct.items() if np.allclose(known, values)]:
            distinct[f"{same[0]} = {symbol}"] = distinct.pop(same[0])
        elif values.max() > 1e-9:
            distinct[symbol] = values
    series = list(distinct.items())
    count = -(-len(series) // len(_PENS))
    plots = [
        series[len(series) * n // count : len(series) * (n + 1) // count] for n in range(count)
    ]
    return _column(
        [over_cycle(cycle, Axis("R" if plot[1:] else plot[0][0], N), plot, 38) for plot in plots]
    )


def load_law(law: Sequence[LoadShare], travel: float, share: float) -> Drawing:
    travels, along, against = zip(*law, strict=True)
    curves = [
        Curve(travels, against, _("Moving against the load")),
        Curve(travels, along, _("Moving with the load"), Pen.DASHED),
    ]
    return chart(Axis("ξ"), Axis("k"), curves, [Marker(travel, share)], size=130 + 42j)


def energy_inertia(reduced: Reduced, touches: Sequence[int], speeds: Sequence[float]) -> Drawing:
    inertia, energy = reduced.inertia, reduced.energy
    every = slice(None, None, (len(energy) - 1) // _PLOTTED)
    curves = [Curve(inertia[every], energy[every])]
    for at, omega in zip(touches, speeds, strict=True):
        reach = min(np.ptp(inertia) / 4, np.ptp(energy) / omega**2)
        shifts = np.array([-min(reach, inertia[at]), reach])
        curves.append(Curve(inertia[at] + shifts, energy[at] + shifts * omega**2 / 2, pen=Pen.THIN))
    axis = Axis(_("J_{red}"), KG_M2, from_zero=False)
    return chart(axis, Axis("ΔT", J), curves, _touching(inertia, energy, touches), size=120 + 55j)


def _touching(xs: Reals, energy: Reals, touches: Sequence[int]) -> list[Marker]:
    """Where the speed is greatest and least."""
    return [Marker(xs[at], energy[at], mark) for at, mark in zip(touches, "ab", strict=True)]


def _column(plots: Sequence[Drawing]) -> Drawing:
    whole, top = Drawing(), 0.0
    for plot in plots:
        whole.place(plot, (top - plot.extent.top) * UP)
        top -= plot.extent.height + 6
    return whole
