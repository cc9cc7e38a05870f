"""Round scales for figures, and reading them with a ruler."""

import math
from collections.abc import Sequence

from mechnote.units import ONE, Unit

_STANDARD = (1, 2, 2.5, 4, 5, 10)
# The standard series doubles at a step, which can leave a figure half the size of its room.
_CLOSE = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)


def per_mm(unit: Unit) -> Unit:
    """The unit of a scale at which one millimetre of paper stands for so much of `unit`."""
    if unit is ONE:
        return Unit("mm⁻¹", "мм⁻¹", "мм⁻¹", "scale of number")
    en, ru, uk = (f"({name})" if "/" in name else name for name in (unit.en, unit.ru, unit.uk))
    return Unit(f"{en}/mm", f"{ru}/мм", f"{uk}/мм", f"scale of {unit.dimension}")


def standard_scale(extent: float, room_mm: float) -> float:
    """The least standard number of units to a millimetre at which `extent` fits in `room_mm`."""
    return _first_from(extent / room_mm if extent else 1, _STANDARD)


def close_scale(least: float) -> float:
    """For a figure that is looked at, but from which nothing is read with a ruler."""
    return _first_from(least or 1, _CLOSE)


def _first_from(least: float, series: Sequence[float]) -> float:
    exponent = math.floor(math.log10(least))
    scales = (float(f"{step}e{exponent}") for step in series)
    return next(scale for scale in scales if scale >= least * (1 - 1e-9))


def read_off(length_mm: float) -> float:
    """A length as a ruler gives it, to half a millimetre."""
    # Round-off must not decide a length that lies just between two marks.
    return round(round(length_mm * 2, 6)) / 2
