"""Graphs for a drawing sheet: both axes are to standard scales, so a ruler reads them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import SupportsFloat

from mechnote.drawing.canvas import Drawing, Words
from mechnote.drawing.charts import Axis, Curve, tick_text, unbroken
from mechnote.drawing.marks import LEFT, RIGHT, UP, Pen
from mechnote.drawing.scales import standard_scale
from mechnote.language import Symbol

_TICK_SIZE = 4.2
_OVERRUN = 9
_LEAST_TICK_GAP = 14


@dataclass(frozen=True)
class Ruler:
    """An axis whose `scale`, in units to a millimetre, is stated under the symbol `mu`."""

    axis: Axis
    mu: Symbol
    low: float
    high: float
    scale: float

    @classmethod
    def fitted(
        cls, axis: Axis, mu: Symbol, values: Iterable[SupportsFloat], length: float
    ) -> "Ruler":
        """An axis at the standard scale that keeps the values, and the arrow past them, within
        `length`.
        """
        known = [float(value) for value in values if math.isfinite(value)]
        known += [0.0] if axis.from_zero or not known else []
        low, high = min(known), max(known)
        # A span of mere rounding noise is drawn as none.
        span = high - low if high - low > 1e-9 else max(abs(high), 1)
        return cls(axis, mu, low, high, standard_scale(span, max(length - _OVERRUN, 10)))

    @property
    def origin(self) -> float:
        """The value at which the other axis crosses this one."""
        return min(max(0, self.low), self.high)

    def at(self, value: float) -> float:
        return (value - self.origin) / self.scale

    @property
    def ticks(self) -> Sequence[float]:
        if self.axis.ticks is not None:
            return self.axis.ticks
        step = standard_scale(self.scale * _LEAST_TICK_GAP, 1)
        first, last = math.ceil(self.low / step - 1e-6), math.floor(self.high / step + 1e-6)
        return [index * step for index in range(first, last + 1)]


class Graph(Drawing):
    """Two axes that cross at the drawing's origin. `point` finds a pair of values on it."""

    def __init__(
        self, across: Ruler, up: Ruler, marks: Sequence[tuple[float, Words]] | None = None
    ) -> None:
        """`marks`, such as the numbers of positions, replace the values along the abscissa."""
        super().__init__()
        self.across, self.up = across, up
        for ruler, along in ((across, RIGHT), (up, UP)):
            tip = (ruler.at(ruler.high) + _OVERRUN) * along
            self.arrow(ruler.at(ruler.low) * along, tip, pen=Pen.MEDIUM)
            self.label(ruler.axis.title, tip, RIGHT)
            if ruler.high > ruler.low:
                self.state_scale(ruler.mu, ruler.scale, ruler.axis.unit)
        for value in up.ticks:
            at = up.at(value) * UP
            self.line(at - 1, at + 1, pen=Pen.THIN)
            self.text(tick_text(value), at + 2 * LEFT, "right", _TICK_SIZE)
        if marks is None:
            marks = [(value, tick_text(value)) for value in across.ticks if value != across.origin]
        for value, words in marks:
            at = across.at(value)
            self.line(at - 1j, at + 1j, pen=Pen.THIN)
            self.label(words, at, -UP, 3.2)

    def point(self, x: float, y: float) -> complex:
        return complex(self.across.at(x), self.up.at(y))

    def plot(self, curve: Curve, label_at: float = 0.5) -> None:
        """Draw a curve, with its label `label_at` of the way along it."""
        points = [self.point(x, y) for x, y in zip(curve.xs, curve.ys, strict=True)]
        pieces = unbroken(points)
        for piece in pieces:
            is_level = all(point.imag == piece[0].imag for point in piece)
            self.line(*((piece[0], piece[-1]) if is_level else piece), pen=curve.pen)
        if curve.label is not None and pieces:
            longest = max(pieces, key=len)
            self.label(curve.label, longest[round((len(longest) - 1) * label_at)])

    def ordinates(self, xs: Iterable[float], ys: Iterable[float]) -> None:
        """Thin lines from the abscissa to the values, which are what a ruler measures."""
        for x, y in zip(xs, ys, strict=True):
            if abs(self.up.at(y)) > 0.05:
                self.line(self.across.at(x), self.point(x, y), pen=Pen.THIN)
