"""Speeds or torques as vectors along the shafts, one under another and to one scale."""

from collections.abc import Sequence

from mechnote.calculation import Quantity
from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Pen
from mechnote.drawing.scales import standard_scale
from mechnote.language import Symbol, Text

_SPACING = (8, 22)
_FOR_WORDS = 45


def vectors(rows: Sequence[tuple[Text, Quantity]], mu: Symbol, room: complex) -> Drawing:
    """Draw signed values as arrows along an axis.

    Positive ones point to the right. The words of each stand on the other side of the axis.
    """
    values = [0.0, *(float(quantity.value) for _words, quantity in rows)]
    scale = standard_scale(max(values) - min(values), max(room.real - _FOR_WORDS, 30))
    spacing = min(max(room.imag / len(rows), _SPACING[0]), _SPACING[1])
    drawing = Drawing()
    drawing.state_scale(mu, scale, rows[0][1].unit)
    for place, (words, quantity) in enumerate(rows):
        foot, length = place * spacing * DOWN, float(quantity.value) / scale
        drawing.arrow(foot, foot + length, pen=Pen.THICK)
        drawing.dot(foot)
        drawing.label(words, foot, RIGHT if length < 0 else LEFT)
    drawing.line(spacing / 2 * UP, (len(rows) - 0.5) * spacing * DOWN, pen=Pen.THIN)
    return drawing
