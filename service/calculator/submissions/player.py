"""A cycle as the page plays it: the picture, the words, and every number that the script shows."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from markupsafe import Markup
from numpy.typing import NDArray

from mechnote.drawing import Drawing
from mechnote.drawing.animation import Points, Reals, Scene
from mechnote.drawing.marks import Box
from mechnote.drawing.scales import standard_scale
from mechnote.drawing.svg import svg_elements
from mechnote.language import Language, Text, phrases, symbol_text
from mechnote.mechanisms.cycle import Column, Cycle, Vector
from mechnote.units import M_S, M_S2, Amount, N
from service.core.database import Json

_ = phrases(__name__)

_SORTS = {M_S: _("Velocities"), M_S2: _("Accelerations"), N: _("Forces")}
# As shares of the picture's size.
_SAMPLE, _MARGIN = 0.12, 0.06
# The few greatest values of a peak may run off the picture, or all others would be too short.
_PERCENTILE = 98
_DIGITS = 6


class Arrows(NamedTuple):
    """The vectors of one dimension."""

    dimension: str
    title: Text
    vectors: Sequence[Vector]
    scale: float
    """SI units in a millimetre of the picture."""
    sample: Amount
    """A round amount, whose length states the scale."""


@dataclass(frozen=True)
class Player:
    cycle: Cycle
    scene: Scene
    arrows: Sequence[Arrows]
    language: Language

    @classmethod
    def of(cls, cycle: Cycle, language: Language) -> "Player":
        scene = Scene(cycle.parts, language)
        return cls(cycle, scene, list(_arrows(cycle, _size(scene.extent))), language)

    @property
    def view_box(self) -> str:
        """Around all that the parts pass over, and the arrows of the opening position."""
        box, row = self.scene.extent, self.cycle.given or 0
        tips = [
            _at(vector.tails, row) + _at(_in_si(vector), row) / one.scale
            for one in self.arrows
            for vector in one.vectors
            if not vector.on
        ]
        reach = box.grown(self.cycle.longest_arrow * _size(box))
        near = (tip for tip in tips if cmath.isfinite(tip) and reach.overlaps(Box.around([tip])))
        box = Box.around([*box.corners, *near]).grown(_MARGIN * _size(box) * bool(self.arrows))
        return f"{box.left:.2f} {-box.top:.2f} {box.width:.2f} {box.height:.2f}"

    @property
    def parts(self) -> Markup:
        return Markup(self.scene.groups(self.cycle.given or 0))

    @property
    def grouped(self) -> dict[Text | None, list[Column]]:
        groups: dict[Text | None, list[Column]] = {}
        for column in self.cycle.columns:
            groups.setdefault(column.group, []).append(column)
        return groups

    def label(self, vector: Vector) -> Markup:
        drawing = Drawing()
        drawing.text(symbol_text(vector.symbol), 0)
        return Markup("".join(svg_elements(drawing.layout(self.language))))

    @property
    def numbers(self) -> Json:
        """What `static/cycle/player.js` reads. Points are in the axes of the SVG."""
        cycle = self.cycle
        return {
            "argument": self._column(cycle.argument),
            "key": self._column(cycle.key),
            "columns": {column.name: self._column(column) for column in cycle.columns},
            "given": cycle.given,
            "closed": cycle.closed,
            "seconds": cycle.seconds,
            "tracks": self.scene.tracks,
            "grip": _points(cycle.grip),
            "samples": {one.dimension: one.sample.value / one.scale for one in self.arrows},
            "vectors": [
                {
                    "on": self.scene.number_of(vector.on) if vector.on else None,
                    "tails": _points(vector.tails),
                    "spans": _points(_in_si(vector) / one.scale),
                }
                for one in self.arrows
                for vector in one.vectors
            ],
        }

    def _column(self, column: Column) -> Json:
        unit = Amount(0, column.unit).render(self.language).removeprefix("0")
        return {"unit": unit, "values": _rounded(column.values)}


def _size(extent: Box) -> float:
    return max(extent.width, extent.height)


def _at(points: Points, row: int) -> complex:
    return complex(points[row % len(points)])


def _in_si(vector: Vector) -> NDArray[np.complex128]:
    return np.asarray(np.multiply(vector.values, float(vector.unit.size)), dtype=complex)


def _arrows(cycle: Cycle, size_mm: float) -> Iterator[Arrows]:
    for unit, title in _SORTS.items():
        alike = [vector for vector in cycle.vectors if vector.unit.dimension == unit.dimension]
        sizes = (np.nan_to_num(abs(_in_si(vector)), posinf=0) for vector in alike)
        peak = max((float(np.percentile(each, _PERCENTILE)) for each in sizes), default=0)
        if peak > 1e-9:
            scale = peak / (cycle.longest_arrow * size_mm)
            sample = standard_scale(scale * _SAMPLE * size_mm, 1.5)
            yield Arrows(unit.dimension, title, alike, scale, Amount(sample, unit))


def _rounded(values: Reals) -> list[float | None]:
    """To some digits of the largest, so that round-off reads as zero. JSON has no NaN."""
    numbers = np.asarray(values, dtype=float)
    largest = abs(numbers[np.isfinite(numbers)]).max(initial=1e-6)
    rounded = np.round(numbers, _DIGITS - math.floor(math.log10(largest))) + 0.0
    return [number if math.isfinite(number) else None for number in rounded.tolist()]


def _points(points: Points) -> list[list[float]]:
    """An absent vector is one of no length."""
    places = np.nan_to_num(np.asarray(points, dtype=complex), posinf=0, neginf=0)
    return list((np.round(np.column_stack([places.real, -places.imag]), 2) + 0.0).tolist())
