"""Find every label a place where it can be read."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from mechnote.drawing.marks import Box, Circle, Lettering, Pen, Stroke
from mechnote.language import Language
from mechnote.language.metrics import placed
from mechnote.language.notation import Run, with_real_superscripts

_TURNS_DEG = (0, 45, -45, 90, -90, 135, -135, 180)
_DISTANCES = (1.2, 2.4, 4.5, 7, 10, 14, 19, 25, 32, 40, 50)
_LEADER_FROM = 4
_CELL = 0.7
# The costs of a place, in millimetres of distance from its point.
_COST_OF_TURN_DEG = 0.02
_COST_OF_INK = 2.5

Cells = set[tuple[int, int]]


@dataclass(frozen=True)
class PlacedText:
    runs: Sequence[tuple[float, Run]]
    size: float
    box: Box
    baseline: float


@dataclass(frozen=True)
class Layout:
    marks: Sequence[Stroke | Circle]
    texts: Sequence[PlacedText]
    extent: Box


def outline(marks: Sequence[Stroke | Circle]) -> Iterator[complex]:
    for mark in marks:
        if isinstance(mark, Circle):
            yield from (mark.centre + mark.radius * corner for corner in (-1 - 1j, 1 + 1j))
        else:
            yield from mark.points


def lay_out(
    marks: Sequence[Stroke | Circle], letterings: Sequence[Lettering], language: Language
) -> Layout:
    floating = any(lettering.toward is not None for lettering in letterings)
    ink = _inked(marks) if floating else set()
    marks = list(marks)
    texts: list[PlacedText] = []
    for lettering in sorted(letterings, key=lambda item: item.toward is not None):
        runs, width = placed(with_real_superscripts(lettering.text.runs(language)))
        ascent = 0.95 if any(run.level == "sup" or run.vector for _, run in runs) else 0.72
        descent = 0.3 if any(run.level == "sub" for _, run in runs) else 0.14
        size = complex(width, ascent + descent) * lettering.size
        if lettering.toward is None:
            lead = {"left": 0, "centre": 0.5, "right": 1}[lettering.align] * size.real
            box = _box(lettering.at - complex(lead, (0.33 + descent) * lettering.size), size)
        else:
            box, distance = _free_place(lettering.at, lettering.toward, size, ink, texts)
            if distance > _LEADER_FROM:
                marks.append(_leader(lettering.at, box))
                ink |= _inked(marks[-1:])
        texts.append(PlacedText(runs, lettering.size, box, box.bottom + descent * lettering.size))
    corners = [corner for text in texts for corner in text.box.corners]
    return Layout(marks, texts, Box.around([*outline(marks), *corners]).grown(0.8))


def _free_place(
    at: complex, toward: complex, size: complex, ink: Cells, texts: Sequence[PlacedText]
) -> tuple[Box, float]:
    best = (math.inf, _box(at, size), 0.0)
    for distance in _DISTANCES:
        for turn in _TURNS_DEG:
            cost = distance + abs(turn) * _COST_OF_TURN_DEG
            if cost >= best[0]:
                continue
            direction = cmath.rect(1, cmath.phase(toward) + math.radians(turn))
            # The box touches the point with the side or corner that faces it.
            reach = direction / max(abs(direction.real), abs(direction.imag))
            corner = complex((reach.real - 1) * size.real, (reach.imag - 1) * size.imag) / 2
            box = _box(at + direction * distance + corner, size)
            spaced = Box(box.left - 0.9, box.bottom - 0.3, box.right + 0.9, box.top + 0.3)
            if any(spaced.overlaps(text.box) for text in texts):
                continue
            cost += _COST_OF_INK * len(ink.intersection(_cells(box)))
            best = min(best, (cost, box, distance))
    return best[1], best[2]


def _leader(at: complex, box: Box) -> Stroke:
    near = box.grown(0.4)
    end = complex(
        min(max(at.real, near.left), near.right), min(max(at.imag, near.bottom), near.top)
    )
    return Stroke((at, end), Pen.THIN)


def _box(corner: complex, size: complex) -> Box:
    return Box(corner.real, corner.imag, corner.real + size.real, corner.imag + size.imag)


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    left, bottom, right, top = (round(edge / _CELL) for edge in box)
    return ((x, y) for x in range(left, right + 1) for y in range(bottom, top + 1))


def _inked(marks: Sequence[Stroke | Circle]) -> Cells:
    return {
        (round(point.real / _CELL), round(point.imag / _CELL))
        for mark in marks
        if mark.pen is not Pen.GRID
        for point in _along(mark)
    }


def _along(mark: Stroke | Circle) -> Iterator[complex]:
    if isinstance(mark, Circle):
        count = _samples(math.tau * mark.radius)
        for step in range(count):
            yield mark.centre + cmath.rect(mark.radius, math.tau * step / count)
        return
    for start, end in pairwise(mark.points + mark.points[:1] if mark.closed else mark.points):
        count = _samples(abs(end - start))
        for step in range(count + 1):
            yield start + (end - start) * (step / count)


def _samples(length: float) -> int:
    # The cap keeps a line that has run far off the sheet from taking minutes.
    return min(int(length / _CELL) + 1, 2000)
