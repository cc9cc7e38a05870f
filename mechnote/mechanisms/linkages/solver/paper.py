"""The units of scales, and the scale at which a figure fits its room."""

from collections.abc import Iterable

from mechnote.drawing.marks import Box
from mechnote.drawing.scales import standard_scale
from mechnote.units import Unit


def per_mm(unit: Unit) -> Unit:
    """The unit of a scale at which one millimetre of paper stands for so much of `unit`."""
    en, ru, uk = (f"({name})" if "/" in name else name for name in (unit.en, unit.ru, unit.uk))
    return Unit(f"{en}/mm", f"{ru}/мм", f"{uk}/мм", f"scale of {unit.dimension}")


def fitting(points: Iterable[complex], room: complex) -> float:
    """How much one millimetre of paper must stand for if the points are to fill the room."""
    box = Box.around(points)
    return max(box.width / room.real, box.height / room.imag)


def scale_to_fit(points: Iterable[complex], room: complex) -> float:
    return standard_scale(fitting(points, room), 1)
