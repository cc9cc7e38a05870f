"""Black-and-white plots with round ticks."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from mechnote.drawing.canvas import SMALL_TEXT_SIZE, TEXT_SIZE, Drawing, Words
from mechnote.drawing.marks import RIGHT, UP, Pen
from mechnote.drawing.scales import standard_scale
from mechnote.language import LANGUAGES, Symbol, Text, symbol_text, verbatim
from mechnote.language.metrics import placed
from mechnote.units import DEG, ONE, Amount, Unit

_ROUND_STEPS = (1, 2, 2.5, 5, 10)
_ANGLE_STEPS = (15, 30, 45, 60, 90, 180)
_KEY_GAP = 6
_AROUND_THE_FIELD = 8 + 16j
_LEAST_FIELD = 70


@dataclass(frozen=True)
class Axis:
    symbol: Symbol
    unit: Unit = ONE
    ticks: Sequence[float] | None = None
    """In rising order; they then set the range too."""
    from_zero: bool = True

    @property
    def title(self) -> Text:
        symbol = symbol_text(self.symbol)
        return (
            symbol
            if self.unit is ONE
            else verbatim("{symbol}, {unit}", symbol=symbol, unit=self.unit)
        )


@dataclass(frozen=True)
class Curve:
    xs: Iterable[float]
    ys: Iterable[float]
    """A NaN leaves a gap."""
    label: Words | None = None
    pen: Pen = Pen.THICK


@dataclass(frozen=True)
class Marker:
    x: float
    y: float
    label: Words | None = None


def chart(
    x_axis: Axis,
    y_axis: Axis,
    curves: Sequence[Curve],
    markers: Sequence[Marker] = (),
    size: complex = 120 + 50j,
    scales: tuple[Symbol, Symbol] | None = None,
) -> Drawing:
    """The plotting area runs from 0 to `size`, and the key to the curves stands under it.

    With the symbols of two `scales`, `size` is the room for the whole chart, and both axes take
    standard scales.
    """
    series = [[complex(x, y) for x, y in zip(c.xs, c.ys, strict=True)] for c in curves]
    spots = [complex(marker.x, marker.y) for marker in markers]
    known = [point for points in (*series, spots) for point in points if _is_finite(point)]
    xs = x_axis.ticks or _ticks(x_axis, [p.real for p in known], size.real / (30 if scales else 16))
    ys = y_axis.ticks or _ticks(y_axis, [p.imag for p in known], size.imag / (20 if scales else 9))
    drawing = Drawing()
    if scales:
        size = scaled_field(drawing, (x_axis, y_axis), (xs, ys), scales, size)

    def on_paper(point: complex) -> complex:
        x = (point.real - xs[0]) / (xs[-1] - xs[0])
        y = (point.imag - ys[0]) / (ys[-1] - ys[0])
        return complex(x * size.real, y * size.imag)

    for x in xs:
        foot = on_paper(complex(x, ys[0]))
        drawing.line(foot, foot + size.imag * UP, pen=Pen.GRID)
        drawing.text(tick_text(x), foot - 3.2j, size=SMALL_TEXT_SIZE)
    for y in ys:
        foot = on_paper(complex(xs[0], y))
        drawing.line(foot, foot + size.real, pen=Pen.GRID)
        drawing.text(tick_text(y), foot - 1.5, "right", SMALL_TEXT_SIZE)
    zero = on_paper(complex(xs[0], min(max(0, ys[0]), ys[-1])))
    drawing.arrow(zero, zero + size.real + 6, pen=Pen.THIN)
    drawing.arrow(0, (size.imag + 6) * UP, pen=Pen.THIN)
    drawing.text(x_axis.title, size.real - 8j, "right")
    drawing.text(y_axis.title, 2 + (size.imag + 4.5) * UP, "left")
    for curve, points in zip(curves, series, strict=True):
        for piece in unbroken(points):
            drawing.line(*map(on_paper, piece), pen=curve.pen)
    for marker, spot in zip(markers, spots, strict=True):
        if scales:
            drawing.line(complex(on_paper(spot).real, zero.imag), on_paper(spot), pen=Pen.THIN)
        drawing.dot(on_paper(spot), 0.9)
        if marker.label is not None:
            drawing.label(marker.label, on_paper(spot), size=SMALL_TEXT_SIZE)
    _draw_key(drawing, curves, size.real - _width(x_axis.title, TEXT_SIZE) - _KEY_GAP)
    return drawing


def scaled_field(
    drawing: Drawing,
    axes: Sequence[Axis],
    ticks: Sequence[Sequence[float]],
    symbols: Sequence[Symbol],
    room: complex,
) -> complex:
    """The largest plotting area at standard scales, which are stated on the drawing."""
    free, lengths = room - _AROUND_THE_FIELD, []
    for axis, values, mu, most in zip(axes, ticks, symbols, (free.real, free.imag), strict=True):
        scale = standard_scale(values[-1] - values[0], max(most, _LEAST_FIELD))
        drawing.state_scale(mu, scale, axis.unit)
        lengths.append((values[-1] - values[0]) / scale)
    return complex(*lengths)


def _draw_key(drawing: Drawing, curves: Sequence[Curve], room: float) -> None:
    start = -9 * UP
    for curve in curves:
        if curve.label is None:
            continue
        width = 11 + _width(curve.label, SMALL_TEXT_SIZE)
        if start.real and start.real + width > room:
            start = (start.imag - 5) * UP
        drawing.line(start, start + 9 * RIGHT, pen=curve.pen)
        drawing.text(curve.label, start + 11, "left", SMALL_TEXT_SIZE)
        start += width + _KEY_GAP


def _width(words: Words, size: float) -> float:
    """The words' width in the language that needs most, as a drawing serves them all."""
    text = symbol_text(words)
    return size * max(placed(text.runs(language))[1] for language in LANGUAGES)


def _ticks(axis: Axis, values: list[float], most: float) -> list[float]:
    values = [*values, 0] if axis.from_zero or not values else values
    low, high = min(values), max(values)
    if high - low <= 1e-4 * max(abs(low), abs(high), 1e-8):
        margin = abs(high) / 10 if abs(high) > 1e-9 else 1
        low, high = low - margin, high + margin
    least = (high - low) / max(most, 2)
    decade = 10.0 ** math.floor(math.log10(least))
    angles = _ANGLE_STEPS if axis.unit is DEG and least > 10 else ()
    steps = (*angles, *(step * decade for step in _ROUND_STEPS))
    step = next(step for step in steps if step >= least)
    first, last = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
    return [index * step for index in range(first, last + 1)]


def tick_text(value: float) -> Text:
    return verbatim("{tick}", tick=Amount(float(value), digits=7))


def _is_finite(point: complex) -> bool:
    return math.isfinite(point.real) and math.isfinite(point.imag)


def unbroken(points: list[complex]) -> list[list[complex]]:
    return [list(piece) for finite, piece in groupby(points, _is_finite) if finite]
