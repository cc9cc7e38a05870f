"""Scales for the figures that are looked at, but from which nothing is read with a ruler."""

import math

# The standard series doubles at a step, which can leave a figure half the size of its room.
_SERIES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)


def close_scale(least: float) -> float:
    """The first round number of units to a millimetre from `least` up."""
    exponent = math.floor(math.log10(least or 1))
    scales = (float(f"{step}e{exponent}") for step in _SERIES)
    return next(scale for scale in scales if scale >= least * (1 - 1e-9))
