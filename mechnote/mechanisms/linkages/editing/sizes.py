"""The lengths and angles that fix a link's shape, measured on a drawing."""

import cmath
import math
from collections.abc import Sequence

from mechnote.mechanisms.linkages.editing.draft import Draft, Places, as_drawn
from mechnote.mechanisms.linkages.kinds.linkage.dimensions import (
    Dimensions,
    crank_of,
    dimensions_of,
)

Ends = tuple[str, ...]
"""Two joints for a length. Three or four for an angle, as in the keys of `angles_deg`."""

Sizes = dict[Ends, float]

# Three rounded lengths fix a flatter triangle badly.
_FLAT = 0.25


def sizes_on(draft: Draft, places: Places) -> Sizes:
    """Those that the input states, or else those that its coordinates show."""
    if draft.by_lengths:
        return stated_sizes(dimensions_on(draft, places))
    measured = (measured_sizes(link.joints, places, 2) for link in draft.links.values())
    return {ends: size for sizes in measured for ends, size in sizes.items()}


def dimensions_on(draft: Draft, places: Places) -> Dimensions:
    """A crank that follows from the stroke is measured between the places, if there are any."""
    if not (draft.stroke_mm and draft.length_ratios and places):
        return as_drawn(draft)
    pivot, pin = crank_of(draft)
    return dimensions_of(draft, round(abs(places[pin] - places[pivot]), 2))


def stated_sizes(dimensions: Dimensions) -> Sizes:
    sizes: Sizes = {length.ends: round(length.mm, 9) for length in dimensions.lengths}
    for angle in dimensions.angles:
        corner = angle.first[1], *angle.second
        is_corner = angle.first[0] == angle.second[0] and angle.field.count("-") != 3
        sizes[corner if is_corner else (*angle.first, *angle.second)] = angle.stated
    return sizes


def measured_sizes(joints: Sequence[str], places: Places, digits: int) -> Sizes:
    """Each further joint is fixed from the first two, by two lengths or a length and an angle."""
    first, *others = joints
    reach = {joint: places[joint] - places[first] for joint in others}
    sizes: Sizes = {(first, joint): _rounded(abs(arm), digits) for joint, arm in reach.items()}
    apart = [joint for joint in others if sizes[first, joint]]
    for joint in apart[1:]:
        second = apart[0]
        turn = abs(cmath.phase(reach[joint] / reach[second]))
        is_whole = abs(math.remainder(math.degrees(turn), 1)) < 1e-7
        if math.sin(turn) > _FLAT and not is_whole:
            sizes[second, joint] = _rounded(abs(reach[joint] - reach[second]), digits)
        else:
            sizes[second, first, joint] = round(math.degrees(turn), digits)
    return sizes


def _rounded(length: float, digits: int) -> float:
    return round(length, digits if length >= 20 else digits + 2)
