"""The pinion as the rack generates it."""

import cmath
import math
from dataclasses import replace

import numpy as np

from mechnote.drawing import DOWN, LEFT, UP, Drawing, Pen
from mechnote.drawing.canvas import SMALL_TEXT_SIZE
from mechnote.language import phrases
from mechnote.mechanisms.gearing.cutting import CutWheel
from mechnote.mechanisms.involute_mesh.figures import teeth
from mechnote.mechanisms.involute_mesh.solver.members import Wheel

_ = phrases(__name__)

_RACK_TEETH = (-1, 0, 1)
_PLACES = 13
_CORNER_POINTS = 7


def generation(wheel: Wheel, module: float) -> Drawing:
    """Draw the rack cutting the wheel. `module` is a module's length on paper."""
    blank, cut = replace(wheel, rolling=wheel.reference), wheel.cut
    drawing = Drawing(to_scale=True)
    teeth.shade(drawing, blank, module)
    teeth.outline(drawing, blank, module)
    circles, (left, right) = teeth.circles(blank, 1), teeth.span(blank)
    for level, pen in circles.values():
        teeth.trace(drawing, blank, module, level, (left, right), pen)
    levels = {symbol: level for symbol, (level, _pen) in circles.items()}
    teeth.name_circles(drawing, blank, module, levels, right)
    _draw_places(drawing, blank, module)

    rack = [module * point for tooth in _RACK_TEETH for point in _rack_tooth(cut, tooth)]
    _draw_rack(drawing, cut, module, rack)
    _draw_rack_sizes(drawing, cut, module, rack[0].real, rack[-1].real)

    places = _marked(blank)
    ends = min(places.values()) * module - 4, blank.place(blank.tip) * module + 4
    drawing.line(*(place * blank.normal for place in ends), pen=Pen.MEDIUM)
    for letter, place in places.items():
        drawing.dot(module * place * blank.normal, 0.8)
        drawing.label(letter, module * place * blank.normal, DOWN + LEFT)
    symbol = "α_t" if cut.cutter.helix else "α"
    drawing.angle(0, 1.1 * module, 0, math.degrees(cmath.phase(blank.normal)), symbol)
    drawing.line(module * blank.point(teeth.rim(blank), 0) - 2j, 3j, pen=Pen.AXIS)
    return drawing


def _marked(blank: Wheel) -> dict[str, float]:
    cut = blank.cut
    places = {"P_0": 0.0, "B_l": (cut.shift - cut.cutter.flank_depth) / blank.normal.imag}
    return places | ({"N": blank.foot} if blank.foot > -9 else {})


def _rack_tooth(cut: CutWheel, tooth: int) -> list[complex]:
    """The outline of a tooth from root to root; the left side of tooth 0 passes through the pitch
    point.
    """
    cutter = cut.cutter
    top = cut.shift + cutter.depth
    normals = np.linspace(cutter.angle, math.pi / 2, _CORNER_POINTS)
    side = [complex(cut.rack_side(top), top)]
    side += (cut.corner_centre - cmath.rect(cutter.tip_radius, normal) for normal in normals)
    points = [*side, *(math.pi - point.conjugate() for point in reversed(side))]
    start = tooth * math.pi - cut.rack_side(0)
    return [complex((start + point.real) * cutter.stretch, point.imag) for point in points]


def _draw_rack(drawing: Drawing, cut: CutWheel, module: float, rack: list[complex]) -> None:
    """Draw the rack. Its rounded corners are arcs, unless a helix stretches them into ellipses."""
    cutter, count = cut.cutter, 2 * (_CORNER_POINTS + 1)
    if cutter.helix or not cutter.tip_radius:
        drawing.line(*rack)
        return
    radius, slant = module * cutter.tip_radius, math.degrees(cutter.angle)
    straight: list[complex] = []
    for first in range(0, len(rack), count):
        tooth = rack[first : first + count]
        left, right = tooth[_CORNER_POINTS], tooth[_CORNER_POINTS + 1]
        drawing.line(*straight, *tooth[:2])
        drawing.arc(left + radius * UP, radius, 180 + slant, 270, Pen.THICK)
        drawing.line(left, right)
        drawing.arc(right + radius * UP, radius, 270, 360 - slant, Pen.THICK)
        straight = tooth[-2:]
    drawing.line(*straight)


def _draw_places(drawing: Drawing, blank: Wheel, module: float) -> None:
    """Draw one tooth of the rack as the blank sees it, in the space right of the pitch point."""
    tooth = np.array(_rack_tooth(blank.cut, 0))
    middle = tooth.real.mean()
    sides = [
        np.linspace(tooth[0], tooth[1], 25),
        tooth[1:-1],
        np.linspace(tooth[-2], tooth[-1], 25),
    ]
    tooth = np.concatenate(sides)
    for travel in np.linspace(-3.6, 3.6, _PLACES) * blank.cut.cutter.stretch - middle:
        arms = (tooth + travel - blank.centre) * cmath.rect(1, travel / blank.reference)
        inside = arms[abs(arms) < blank.tip + 0.25]
        if len(inside) > 1:
            drawing.line(*(module * (blank.centre + inside)), pen=Pen.THIN)


def _draw_rack_sizes(
    drawing: Drawing, cut: CutWheel, module: float, left: float, right: float
) -> None:
    cutter, datum = cut.cutter, cut.shift * module * UP
    drawing.line(left - 8 + datum, right + 6 + datum, pen=Pen.AXIS)
    tip = datum + cutter.depth * module * DOWN
    straight = datum + cutter.addendum * module * DOWN
    for level in (straight, tip):
        drawing.line(right - 1.5 * module + level, right + 6 + level, pen=Pen.THIN)
    drawing.dimension(right + 4 + datum, right + 4 + straight, "h_a^*m")
    drawing.dimension(right + 4 + straight, right + 4 + tip, "c^*m")
    drawing.line(left - 8, right, pen=Pen.THIN)
    if cut.shift:
        low, high = sorted((0j, datum), key=lambda point: point.imag)
        drawing.dimension(left - 6 + low, left - 6 + high, "x_1m")
    flanks = [
        (tooth * math.pi + math.pi / 4 - cut.rack_side(0)) * cutter.stretch * module + datum
        for tooth in (-1, 0)
    ]
    drawing.dimension(flanks[0], flanks[1], "p", cutter.depth * module + 4)
    foot = right - math.pi / 2 * module + datum
    shelf = foot + (cutter.depth * module + 2) * UP
    drawing.dot(foot, 0.35)
    drawing.line(foot, shelf, pen=Pen.THIN)
    drawing.label(_("datum line"), shelf, UP, SMALL_TEXT_SIZE)
