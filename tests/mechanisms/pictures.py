"""Measure a moving picture as a ruler would: by its drawn outlines, wherever they have moved."""

from typing import NamedTuple

import numpy as np

from mechnote.drawing import Fill
from mechnote.drawing.marks import Stroke
from mechnote.mechanisms import read_task


class Outline(NamedTuple):
    points: np.ndarray
    centre: complex
    angle: float
    hollow: bool
    """It is the edge of a hole, as a ring's teeth are."""


def cycle_of(data):
    task = read_task(data)
    return task.kind.cycle(task.inputs)


def columns(cycle):
    return {one.name: np.asarray(one.values) for one in (cycle.argument, *cycle.columns)}


def vectors(cycle):
    return {str(one.symbol): np.asarray(one.values) for one in cycle.vectors}


def placed(parts, row, lap=0, origin=0j, angle=0.0):
    """Each part and rider with its origin and its angle in the picture."""
    for part in parts:
        turns = part.bearings
        own = angle + turns[row % len(turns)] + lap * (turns[-1] - turns[0])
        at = origin + np.exp(1j * angle) * part.origins[row % len(part.origins)]
        yield part, at, own
        yield from placed(part.riders, row, lap, at, own)


def outlines(parts, row, lap=0, corners=20):
    """The filled polygons that have at least so many corners."""
    return [
        Outline(at + np.exp(1j * angle) * np.array(mark.points), at, angle, mark.fill is Fill.WHITE)
        for part, at, angle in placed(parts, row, lap)
        for mark in part.drawing.marks
        if isinstance(mark, Stroke) and mark.fill is not Fill.NONE and len(mark.points) >= corners
    ]


def clearances(points, outline):
    """Each point's distance from the outline: negative inside the body that it bounds."""
    starts, points = outline.points, np.asarray(points)[:, None]
    sides = np.roll(starts, -1) - starts
    starts, sides = starts[abs(sides) > 1e-9], sides[abs(sides) > 1e-9]
    along = ((points - starts) / sides).real.clip(0, 1)
    distances = abs(starts + along * sides - points).min(axis=1)
    turning = np.angle((starts + sides - points) * (starts - points).conj()).sum(axis=1)
    return np.where((abs(turning) > np.pi) != outline.hollow, -distances, distances)


def gap(one, other):
    """The least clearance between two toothed bodies, or minus the depth of their overlap."""

    def near(points, outline):
        """Only points in the band of its teeth can touch it."""
        radii, own = abs(points - outline.centre), abs(outline.points - outline.centre)
        return points[radii > own.min() - 1] if outline.hollow else points[radii < own.max() + 1]

    pairs = [(near(a.points, b), b) for a, b in ((one, other), (other, one))]
    return min((clearances(p, b).min() for p, b in pairs if len(p)), default=np.inf)
