"""Wittenbauer's loop of energy against inertia, drawn to scale with its tangents."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from mechnote.drawing import DOWN, LEFT, UP, Drawing, Pen
from mechnote.drawing.scales import read_off, standard_scale
from mechnote.language import symbol_text
from mechnote.mechanisms.linkages.dynamics.figures import thinned
from mechnote.mechanisms.linkages.dynamics.study import INERTIA
from mechnote.mechanisms.linkages.solver.steady import Steady


@dataclass(frozen=True)
class Loop:
    steady: Steady
    fluctuation: float
    inertia_scale: float
    energy_scale: float

    @classmethod
    def of(cls, steady: Steady, fluctuation: float, room: complex = 135 + 120j) -> Self | None:
        """The loop of a steady running; None where the energy or the inertia hardly varies."""
        inertia, energy = steady.reduced.inertia, steady.energy
        if np.ptp(inertia) <= 1e-3 * inertia.max() or np.ptp(energy) <= 1e-10:
            return None
        span = energy.max() - min(
            steady.of_shaft(speed).min() for speed in steady.extremes(fluctuation)
        )
        scales = standard_scale(inertia.max(), room.real), standard_scale(span, room.imag)
        return cls(steady, fluctuation, *scales)

    @cached_property
    def tangents(self) -> list[tuple[complex, complex]]:
        """Each from the axis of energy to the point that it touches, on paper."""
        steady, speeds = self.steady, self.steady.extremes(self.fluctuation)
        return [
            (UP * steady.of_shaft(speed)[at] / self.energy_scale, complex(self._points[at]))
            for speed, at in zip(speeds, steady.touches(self.fluctuation), strict=True)
        ]

    @property
    def slopes(self) -> list[float]:
        """The tangents' angles on paper, in radians."""
        speeds, ratio = (
            self.steady.extremes(self.fluctuation),
            self.inertia_scale / self.energy_scale,
        )
        return [math.atan(ratio * speed**2 / 2) for speed in speeds]

    @property
    def intercept(self) -> float:
        return read_off((self.tangents[0][0] - self.tangents[1][0]).imag)

    @cached_property
    def _points(self) -> np.ndarray:
        steady = self.steady
        return steady.reduced.inertia / self.inertia_scale + UP * steady.energy / self.energy_scale

    def draw(self) -> Drawing:
        drawing, points, steady = Drawing(to_scale=True), self._points, self.steady
        heights = [*points.imag, *(foot.imag for foot, _touch in self.tangents)]
        right, top = points.real.max() + 10, max(heights) + 10
        drawing.arrow(0, right, pen=Pen.THIN)
        drawing.arrow(UP * (min(heights) - 4), UP * top, pen=Pen.THIN)
        drawing.label(symbol_text(INERTIA), right, DOWN)
        drawing.label("ΔT", UP * top, LEFT)
        drawing.line(*points[thinned(steady.reduced)])
        names = ("k", "a", "max"), ("l", "b", "min")
        for (foot, touch), slope, (cut, point, mark) in zip(
            self.tangents, self.slopes, names, strict=True
        ):
            way = complex(math.cos(slope), math.sin(slope))
            reach = min(max(abs(touch - foot) + 8, 30), (top - foot.imag) / way.imag)
            drawing.line(foot, foot + way * reach, pen=Pen.THIN)
            drawing.line(foot, foot + 24, pen=Pen.DASHED)
            drawing.angle(foot, 20, 0, math.degrees(slope), f"ψ_{{{mark}}}")
            for at, name, side in (
                (foot, cut, LEFT),
                (touch, point, way * (UP if mark == "max" else DOWN)),
            ):
                drawing.dot(at)
                drawing.label(name, at, side)
        return drawing
