"""The plots on which shifts are chosen: the blocking contour, and the indices along one line."""

import math
from collections.abc import Callable, Sequence
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from mechnote.drawing import DOWN, RIGHT, UP, Axis, Curve, Drawing, Fill, Marker, Pen, chart
from mechnote.drawing.canvas import SMALL_TEXT_SIZE, Words
from mechnote.drawing.charts import scaled_field
from mechnote.drawing.scales import standard_scale
from mechnote.language import Text, phrases, verbatim
from mechnote.mechanisms.involute_mesh.solver import contour
from mechnote.mechanisms.involute_mesh.solver.contour import LARGEST_SHIFT, Array
from mechnote.mechanisms.involute_mesh.solver.gearing import Gearing
from mechnote.units import Amount

_ = phrases(__name__)

Shifts = tuple[float, float]
Points = NDArray[np.complex128]

_NUMBERS = {
    ("undercut", 1): 2,
    ("undercut", 2): 3,
    ("tip", 1): 4,
    ("tip", 2): 5,
    ("interference", 1): 6,
    ("interference", 2): 7,
    ("tips_clash", 0): 8,
}
"""Of the limits in `contour_key`. The first is the contact ratio's."""


def contour_key(gearing: Gearing) -> Text:
    if gearing.type == "internal":
        return _(
            "1 — the least contact ratio; 2 — undercut of wheel 1; 4 and 5 — thin tips of wheels 1"
            " and 2; 6 — interference at the roots of wheel 1; 8 — interference of the tips"
        )
    return _(
        "1 — the least contact ratio; 2 and 3 — undercut of wheels 1 and 2; 4 and 5 — their thin"
        " tips; 6 and 7 — interference at their roots"
    )


def blocking_contour(
    gearing: Gearing, shifts: Shifts, least_ratio: float, size: complex = 115 + 90j
) -> Drawing:
    point = complex(*shifts)
    corners = [point, *contour.allowed_box(gearing, least_ratio)]
    xs, ys = (
        _ticks(min(values) - 0.15, max(values) + 0.15, 8)
        for values in ([corner.real for corner in corners], [corner.imag for corner in corners])
    )
    x1, x2 = np.meshgrid(np.linspace(xs[0], xs[-1], 180), np.linspace(ys[0], ys[-1], 420))
    found = contour.indices(gearing, x1, x2)
    allowed = (found.margin(least_ratio) > 0) & (np.maximum(abs(x1), abs(x2)) <= LARGEST_SHIFT)
    edge = _edge(x1 + 1j * x2, allowed)

    firsts = np.linspace(xs[0], xs[-1], 200)
    seconds = shifts[1] - gearing.side * (firsts - shifts[0])
    seconds[(seconds < ys[0]) | (seconds > ys[-1])] = np.nan
    total = "x_1 + x_2" if gearing.side > 0 else "x_2 − x_1"
    curves = [Curve(firsts, seconds, f"{total} = const", Pen.AXIS)]
    excess = np.where(allowed, found.sliding[0] - found.sliding[1], np.nan)
    if len(level := (x1 + 1j * x2)[:, :-1][excess[:, :-1] * excess[:, 1:] < 0][::6]) > 1:
        curves.append(Curve(level.real, level.imag, "λ_{p1} = λ_{p2}", Pen.DASHED))

    on_paper, drawing = _paper(xs, ys, size), Drawing()
    if edge.size:
        drawing.polygon(*map(on_paper, edge), pen=Pen.MEDIUM, fill=Fill.GREY)
        _name_limits(drawing, gearing, edge, least_ratio, on_paper)
    drawing.place(
        chart(Axis("x_1", ticks=xs), Axis("x_2", ticks=ys), curves, [Marker(*shifts, "K")], size)
    )
    return drawing


def quality_indices(
    gearing: Gearing,
    shifts: Shifts,
    least_ratio: float,
    size: complex = 125 + 80j,
    *,
    to_scale: bool = False,
) -> Drawing:
    """Plot the indices against the pinion's shift.

    `to_scale` makes the field smaller than `size`, to standard scales on both axes.
    """

    def along(firsts: Array) -> contour.Indices:
        return contour.indices(gearing, firsts, shifts[1] - gearing.side * (firsts - shifts[0]))

    everywhere = contour.steps(-LARGEST_SHIFT, LARGEST_SHIFT, 0.002)
    margins = along(everywhere).margin(least_ratio)
    allowed = everywhere[margins > 0]
    shown = [shifts[0], everywhere[margins.argmax()], *allowed[:1], *allowed[-1:]]
    xs = _ticks(min(shown) - 0.25, max(shown) + 0.25, 9)
    firsts = np.linspace(xs[0], xs[-1], 121)
    found, here = along(firsts), along(np.array(shifts[:1]))
    highest = np.nan_to_num([here.contact_ratio[0], *(each[0] for each in here.sliding)]).max()
    ys = _ticks(0, min(max(1.5 * highest, 2.5), 8), 8)

    lines: list[tuple[Words, Array, Pen]] = [
        ("ε_α", found.contact_ratio, Pen.THICK),
        ("|λ_{p1}|", found.sliding[0], Pen.THICK),
        ("|λ_{p2}|", found.sliding[1], Pen.DASHED),
        ("γ_{max}", found.pressure, Pen.DOTTED),
        *((f"s_{{a{i}}}/m", each, Pen.THIN) for i, each in enumerate(found.tip_thickness, 1)),
    ]
    drawing, axes = Drawing(), (Axis("x_1", ticks=xs), Axis("", ticks=ys))
    if to_scale:
        size = scaled_field(drawing, axes, (xs, ys), ("μ_x", "μ_{ε,λ,γ,s}"), size)
    on_paper = _paper(xs, ys, size)
    if allowed.size:
        left, right = (on_paper(x).real for x in (allowed[0], allowed[-1]))
        top = size.imag * UP
        drawing.polygon(left, right, right + top, left + top, pen=None, fill=Fill.GREY)
        if to_scale:
            drawing.line(left, left + top, pen=Pen.THIN)
            drawing.line(right, right + top, pen=Pen.THIN)
            drawing.dimension(left + top, right + top, _("allowed shifts"), 8)
    # Past an undercut the contact would lie inside a base circle, where the formulas mean nothing.
    whole = np.all(
        [m > -0.02 for (limit, _n), m in found.margins.items() if limit == "undercut"], 0
    )
    curves = [Curve([shifts[0]] * 2, [ys[0], ys[-1]], pen=Pen.AXIS)]
    for place, (name, values, pen) in enumerate(lines):
        seen = (values >= 0) & (values <= ys[-1]) & (whole | (pen is Pen.THIN))
        curves.append(Curve(firsts, np.where(seen, values, np.nan), pen=pen))
        if (spots := (firsts + 1j * values)[seen]).size:
            spot = spots[round((len(spots) - 1) * (0.9, 0.1, 0.8, 0.7, 0.25, 0.95)[place])]
            drawing.label(name, on_paper(spot), UP, SMALL_TEXT_SIZE)
    words = verbatim("$x_1$ = {shift}", shift=Amount(shifts[0]))
    drawing.label(words, on_paper(complex(shifts[0], ys[-1])), UP + RIGHT, SMALL_TEXT_SIZE)
    drawing.place(chart(*axes, curves, size=size))
    return drawing


def _ticks(low: float, high: float, most: int) -> list[float]:
    step = standard_scale(high - low, most)
    return [round(k * step, 6) for k in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _paper(xs: Sequence[float], ys: Sequence[float], size: complex) -> Callable[[complex], complex]:
    return lambda point: complex(
        (point.real - xs[0]) / (xs[-1] - xs[0]) * size.real,
        (point.imag - ys[0]) / (ys[-1] - ys[0]) * size.imag,
    )


def _edge(grid: Points, allowed: NDArray[np.bool_]) -> Points:
    """Round the allowed points counter-clockwise, through the two ends of each column."""
    columns = [grid[allowed[:, k], k] for k in range(grid.shape[1]) if allowed[:, k].any()]
    if not columns:
        return np.array([], complex)
    lower, upper = ([column[end] for column in columns] for end in (0, -1))
    return np.array([*lower, *columns[-1][::4], *upper[::-1], *columns[0][::-4]])


def _name_limits(
    drawing: Drawing,
    gearing: Gearing,
    edge: Points,
    least_ratio: float,
    on_paper: Callable[[complex], complex],
) -> None:
    """Number each limit once, beside the longest stretch of the edge that it forms."""
    found = contour.indices(gearing, edge.real, edge.imag)
    numbers = [*(_NUMBERS[limit] for limit in found.margins), 1]
    margins = np.array([*found.margins.values(), found.contact_ratio - least_ratio])
    nearest = np.where(margins.min(0) < 0.06, margins.argmin(0), -1)
    stretches = [
        (int(limit), [on_paper(edge[k]) for k in run])
        for limit, run in groupby(range(len(edge)), nearest.__getitem__)
    ]
    stretches.sort(key=lambda stretch: abs(stretch[1][-1] - stretch[1][0]))
    for limit, points in dict(stretches).items():
        if limit >= 0 and abs(chord := points[-1] - points[0]) > 3:
            middle, outward = points[len(points) // 2], chord / abs(chord) * DOWN
            drawing.line(middle, middle + 3 * outward, pen=Pen.THIN)
            drawing.label(str(numbers[limit]), middle + 3 * outward, outward)
