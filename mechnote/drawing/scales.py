"""Scales for figures that are measured with a ruler."""

import math

_SERIES = (1, 2, 2.5, 4, 5, 10)


def standard_scale(extent: float, room_mm: float) -> float:
    """The least standard number of units to a millimetre at which `extent` fits in `room_mm`."""
    least = extent / room_mm if extent else 1
    exponent = math.floor(math.log10(least))
    scales = (float(f"{step}e{exponent}") for step in _SERIES)
    return next(scale for scale in scales if scale >= least * (1 - 1e-9))


def read_off(length_mm: float) -> float:
    """A length as a ruler gives it, to half a millimetre."""
    return round(length_mm * 2) / 2
