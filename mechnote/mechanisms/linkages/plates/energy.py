"""Wittenbauer's loop, projected from the graphs of the energy and of the reduced inertia."""

import math
from collections.abc import Sequence
from dataclasses import replace

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Pen
from mechnote.drawing.graphs import Ruler
from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.linkages.dynamics.wittenbauer import Loop
from mechnote.mechanisms.linkages.plates.graphs import (
    GAP,
    NUMBER_SIZE,
    Abscissa,
    Plot,
    caption,
    number_points,
    stacked,
    stated,
)
from mechnote.mechanisms.linkages.solver.steady import Steady
from mechnote.units import DEG, MM, Amount

_ = phrases(__name__)

_BETWEEN = 42
_SMALLEST = 40


def projected(
    steady: Steady, fluctuation: float, turn: Abscissa, plots: Sequence[Plot], room: complex
) -> Drawing:
    """Wittenbauer's loop, projected from `plots`: the inertia, which hangs under it, the energy
    beside it, and others.
    """
    inertia, energy, *lower = plots
    across = turn.ruler(min(0.62 * room.real, 0.68 * room.imag))
    length = across.at(across.high)
    free = room - complex(length + _BETWEEN + 22, length + 2 * GAP + 6)
    width, height = max(free.real, _SMALLEST), max(min(free.imag, 0.45 * room.imag), _SMALLEST)
    loop = Loop.of(steady, fluctuation, complex(width, height))
    assert loop
    of_energy = turn.graph(across, energy, replace(energy.ruler(1), scale=loop.energy_scale))
    caption(of_energy, energy.title, of_energy.up)
    curve = loop.draw()
    right, under = curve.extent.right + _BETWEEN, (curve.extent.bottom - GAP) * UP
    caption(curve, _readings(loop))
    caption(curve, _("Energy against inertia"), rise=8)

    drawing, points = Drawing(), {}
    for name, angle in list(turn.numbered.items())[:-1]:
        held, gain = (turn.read(plot.lines[0].values, angle) for plot in (inertia, energy))
        point = points[name] = complex(held / loop.inertia_scale, gain / loop.energy_scale)
        below = under + point.real + across.at(angle) * DOWN
        drawing.line(below, point, right + of_energy.point(angle, gain), pen=Pen.GRID)
    drawing.place(curve)
    number_points(drawing, points, RIGHT + UP)
    ruler = replace(inertia.ruler(1), scale=loop.inertia_scale)
    drawing.place(_hanging(turn, across, inertia, ruler), under)
    drawing.place(stacked([of_energy, *turn.graphs(across, lower, length + 10)]), right)
    return drawing


def _hanging(turn: Abscissa, angles: Ruler, plot: Plot, ruler: Ruler) -> Drawing:
    """A plot with the driver's turn down the page, so that its values stand under the loop's."""
    drawing, values = Drawing(), plot.lines[0].values

    def point(angle: float) -> complex:
        return ruler.at(turn.read(values, angle)) + angles.at(angle) * DOWN

    drawing.arrow(0, ruler.at(ruler.high) + 9, ruler.axis.title)
    drawing.arrow(0, (angles.at(angles.high) + 9) * DOWN, angles.axis.title)
    drawing.line(*(values / ruler.scale + turn.values / angles.scale * DOWN))
    for name, angle in turn.numbered.items():
        foot = angles.at(angle) * DOWN
        drawing.line(foot, point(angle), pen=Pen.THIN)
        drawing.dot(point(angle), 0.5)
        drawing.label(name, foot, LEFT, NUMBER_SIZE)
    if turn.here is not None:
        drawing.hinge(point(turn.here))
    caption(drawing, plot.title, ruler)
    return drawing


def _readings(loop: Loop) -> Text:
    """What is read off the loop. It depends on the scales, which need not be the note's."""
    most, least = (Amount(round(math.degrees(slope), 1), DEG) for slope in loop.slopes)
    found = {"ψ_{max}": most, "ψ_{min}": least, "kl": Amount(loop.intercept, MM)}
    return joined((stated(*reading) for reading in found.items()), ";  ")
