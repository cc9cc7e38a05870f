"""Find every label a place where it can be read."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, pairwise

from mechnote.drawing.marks import Align, Box, Lettering, Mark, Pen, Stroke, path_of
from mechnote.language import Language, Text
from mechnote.language.metrics import SCRIPT_SIZE, placed, run_width
from mechnote.language.notation import Run, with_real_superscripts

_RISE = {"base": 0.0, "sub": -0.2, "sup": 0.4}
_TURNS_DEG = (0, 45, -45, 90, -90, 135, -135, 180)
_DISTANCES = (1.2, 2.4, 4.5, 7, 10, 14, 19, 25, 32, 40, 50)
_LEADER_FROM = 4
_RIVALS_WITHIN = 20
_CELL = 0.7
# The costs of a place, in millimetres of distance from its point.
_COST_OF_TURN_DEG = 0.02
_COST_OF_INK = 2.5
_COST_OF_DOUBT = 6
"""Of standing nearer to another label's point than to its own."""

Cells = set[tuple[int, int]]


@dataclass(frozen=True)
class PlacedText:
    runs: Sequence[tuple[float, Run]]
    size: float
    box: Box
    baseline: float
    align: Align = "centre"
    """The side that stays put if a reader's font is wider or narrower."""
    upside_down: bool = False

    def moved(self, shift: complex, zoom: float = 1) -> "PlacedText":
        box, baseline = self.box.moved(shift, zoom), self.baseline * zoom + shift.imag
        return replace(self, size=self.size * zoom, box=box, baseline=baseline)

    def pieces(self) -> Iterator[tuple[complex, float, Run]]:
        """Each run with the start of its own baseline and its size, less its outer spaces."""
        for start, run in self.runs:
            if words := run.text.strip():
                indent = run_width(run._replace(text=run.text[: run.text.index(words)]))
                offset = complex(start + indent, _RISE[run.level]) * self.size
                size = self.size * (1 if run.level == "base" else SCRIPT_SIZE)
                yield complex(self.box.left, self.baseline) + offset, size, run._replace(text=words)

    def vector_bars(self) -> Iterator[Stroke]:
        for start, run in self.runs:
            if run.vector:
                height = 0.6 if run.text in "acegmnopqrsuvwxyzεω" else 0.8
                offset = complex(start + 0.1, height) * self.size
                left = complex(self.box.left, self.baseline) + offset
                yield Stroke((left, left + run_width(run) * self.size), Pen.THIN)


@dataclass(frozen=True)
class Layout:
    marks: Sequence[Mark]
    texts: Sequence[PlacedText]
    extent: Box

    def moved(self, shift: complex, zoom: float = 1) -> "Layout":
        marks = [mark.moved(shift, zoom) for mark in self.marks]
        texts = [text.moved(shift, zoom) for text in self.texts]
        return Layout(marks, texts, self.extent.moved(shift, zoom))

    @classmethod
    def joined(cls, parts: Sequence["Layout"]) -> "Layout":
        marks = [mark for part in parts for mark in part.marks]
        texts = [text for part in parts for text in part.texts]
        return cls(marks, texts, Box.around(at for part in parts for at in part.extent.corners))


def outline(marks: Sequence[Mark]) -> Iterator[complex]:
    return chain.from_iterable(mark.extremes for mark in marks)


def text_width(text: Text, language: Language) -> float:
    """The text's width in em."""
    return _measured(tuple(text.runs(language)))[1]


def lay_out(
    marks: Sequence[Mark],
    letterings: Sequence[Lettering],
    language: Language,
    *,
    roughly: bool = False,
) -> Layout:
    """Place the labels.

    `roughly` gives each its first choice, which is enough to judge the size.
    """
    floating = any(lettering.toward is not None for lettering in letterings)
    ink = _inked(marks) if floating and not roughly else set()
    marks = list(marks)
    texts: list[PlacedText] = []
    named = {lettering.at for lettering in letterings if lettering.toward and not roughly}
    for lettering in sorted(letterings, key=lambda item: item.toward is not None):
        runs, width = _measured(tuple(lettering.text.runs(language)))
        ascent = 0.95 if any(run.level == "sup" or run.vector for _, run in runs) else 0.72
        descent = 0.3 if any(run.level == "sub" for _, run in runs) else 0.14
        size = complex(width, ascent + descent) * lettering.size
        if lettering.toward is None:
            lead = {"left": 0, "centre": 0.5, "right": 1}[lettering.align] * size.real
            box = _box(lettering.at - complex(lead, (0.33 + descent) * lettering.size), size)
        else:
            others = () if roughly else texts
            at, toward = lettering.at, lettering.toward
            rivals = [point for point in named if 1 < abs(point - at) < _RIVALS_WITHIN]
            box, distance = _free_place(at, toward, size, ink, others, rivals)
            if distance > _LEADER_FROM:
                marks.append(_leader(lettering.at, box))
                ink |= _inked(marks[-1:])
        baseline = box.bottom + descent * lettering.size
        texts.append(PlacedText(runs, lettering.size, box, baseline, lettering.align))
    corners = [corner for text in texts for corner in text.box.corners]
    return Layout(marks, texts, Box.around([*outline(marks), *corners]).grown(0.8))


@lru_cache(maxsize=4096)
def _measured(runs: tuple[Run, ...]) -> tuple[Sequence[tuple[float, Run]], float]:
    return placed(with_real_superscripts(runs))


def _free_place(
    at: complex,
    toward: complex,
    size: complex,
    ink: Cells,
    texts: Sequence[PlacedText],
    rivals: Sequence[complex],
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
            cost += _COST_OF_INK * len(ink and ink.intersection(_cells(box)))
            if any(abs(_nearest(box, rival) - rival) < distance for rival in rivals):
                cost += _COST_OF_DOUBT
            best = min(best, (cost, box, distance))
    return best[1], best[2]


def _leader(at: complex, box: Box) -> Stroke:
    return Stroke((at, _nearest(box.grown(0.4), at)), Pen.THIN)


def _nearest(box: Box, at: complex) -> complex:
    x, y = min(max(at.real, box.left), box.right), min(max(at.imag, box.bottom), box.top)
    return complex(x, y)


def _box(corner: complex, size: complex) -> Box:
    return Box(corner.real, corner.imag, corner.real + size.real, corner.imag + size.imag)


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    left, bottom, right, top = (round(edge / _CELL) for edge in box)
    return ((x, y) for x in range(left, right + 1) for y in range(bottom, top + 1))


def _inked(marks: Sequence[Mark]) -> Cells:
    return {
        (round(point.real / _CELL), round(point.imag / _CELL))
        for mark in marks
        if mark.pen is not Pen.GRID
        for point in _along(mark)
    }


def _along(mark: Mark) -> Iterator[complex]:
    path = path_of(mark, _CELL)
    yield from path[:1]
    for start, end in pairwise(path):
        count = _samples(abs(end - start))
        for step in range(1, count + 1):
            yield start + (end - start) * (step / count)


def _samples(length: float) -> int:
    # The cap keeps a line that has run far off the sheet from taking minutes.
    return min(int(length / _CELL) + 1, 2000)
