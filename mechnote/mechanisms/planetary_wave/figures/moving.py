"""The two stages seen along the axis, side by side, as moving parts."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mechnote.drawing import DOWN, Drawing, Fill, Pen, polar
from mechnote.drawing.animation import Part
from mechnote.mechanisms.cycling import directions
from mechnote.mechanisms.gearing import symbols, teeth
from mechnote.mechanisms.involute_mesh.solver.meshing import Mesh
from mechnote.mechanisms.planetary_wave.inputs import PlanetaryWave

Points = NDArray[np.complexfloating]

_RADIUS, _RIM = 48, 4
_WAVE_CENTRE, _WAVE_RADIUS, _BEND = 97, 27, 6
_HANDLE = 14


@dataclass(frozen=True)
class Stages:
    drive: PlanetaryWave
    mesh: Mesh
    distance_mm: float
    """Of the side cranks from the axis."""
    angles: NDArray[np.float64]
    """Of the input, in radians."""

    @property
    def grip(self) -> Points:
        return _HANDLE * self._cranks

    @property
    def pins(self) -> list[Points]:
        """The pins of cranks 1, 4 and 5."""
        return [axis + self._throw * self._cranks for axis in self._axes]

    @property
    def contacts(self) -> Points:
        """The middle of the path of contact, which the pitch point may lie far beyond."""
        satellite = self.mesh.driver
        point = sum(self.mesh.path) / 2 * satellite.normal - satellite.centre
        # The mesh is generated with its crank upward and the satellite driving clockwise.
        return (self._throw - 1j * self._module * -point.conjugate()) * self._cranks

    def parts(self) -> list[Part]:
        return [*self._planetary(), *self._wave()]

    @cached_property
    def _cranks(self) -> Points:
        return directions(self.angles)

    @property
    def _module(self) -> float:
        return _RADIUS / self.mesh.driven.root

    @property
    def _throw(self) -> float:
        return self._module * self.mesh.centre_distance

    @property
    def _axes(self) -> tuple[float, float, float]:
        distance = self.distance_mm / self.drive.planetary.module_mm * self._module
        return 0, distance, -distance

    @property
    def _output(self) -> NDArray[np.float64]:
        stage = self.drive.planetary
        return self.angles * (1 - stage.inner_teeth / stage.ring_teeth)

    def _planetary(self) -> Iterator[Part]:
        ring, satellite, module = Drawing(), Drawing(), self._module
        if module < teeth.FINEST_MODULE:
            ring.circle(0, _RADIUS + _RIM, Pen.MEDIUM, Fill.GREY)
            ring.circle(0, self._throw + module * self.mesh.driver.reference, Pen.THIN, Fill.WHITE)
            satellite.circle(0, module * self.mesh.driver.reference, Pen.THIN, Fill.GREY)
        else:
            inner, outer = (
                module * teeth.outline(w.side(teeth.chords(module)), teeth.all_round(w.cut.teeth))
                for w in self.mesh.wheels
            )
            teeth.draw_ring(ring, outer, module, _RADIUS + _RIM)
            teeth.draw_wheel(satellite, inner, module)
        ring.dot(polar(_RADIUS + _RIM / 2, 90), 0.9)
        satellite.text("2", 0.6j * _RADIUS)
        yield Part(ring, angles=self._output)
        yield Part(satellite, self._throw * self._cranks)
        for number, axis in zip("145", self._axes, strict=True):
            crank, name = Drawing(), Drawing()
            crank.circle(
                self._throw, min(self._throw + 3, abs(self._axes[1]) / 2), Pen.MEDIUM, Fill.WHITE
            )
            crank.line(0, _HANDLE if number == "1" else self._throw + 3, pen=Pen.MEDIUM)
            crank.hinge(0)
            name.text(number, axis + (2 * self._throw + 6) * DOWN)
            yield from (Part(crank, [axis], angles=self.angles), Part(name))
        name = Drawing()
        name.text("8", polar(_RADIUS + _RIM + 4, 45))
        yield Part(name)

    def _wave(self) -> Iterator[Part]:
        """The parts of the wave stage.

        The oval shape turns with the input, while the flexible wheel itself hardly turns.
        """
        external, centre = self.drive.wave.deformation == "external", [_WAVE_CENTRE]
        rigid, oval = Drawing(), Drawing()
        around = np.linspace(0, math.tau, 97)[:-1]
        radii = _WAVE_RADIUS + (_BEND if external else -_BEND) * np.sin(around) ** 2
        outline = radii * directions(around)
        oval.polygon(*outline.tolist())
        for side in (1, -1):
            start = side * (_WAVE_RADIUS + (9 if external else -9))
            oval.arrow(start, side * _WAVE_RADIUS)
        if external:
            rigid.circle(0, _WAVE_RADIUS, Pen.MEDIUM, Fill.GREY)
            symbols.anchor(rigid, 0, DOWN, 5)
            yield Part(rigid, centre)
        else:
            rigid.circle(0, _WAVE_RADIUS + _RIM, Pen.MEDIUM, Fill.GREY)
            rigid.circle(0, _WAVE_RADIUS, Pen.MEDIUM, Fill.WHITE)
            rigid.dot(polar(_WAVE_RADIUS + _RIM / 2, 90), 0.9)
            yield Part(rigid, centre, angles=self._output)
        yield Part(oval, centre, angles=self.angles)
