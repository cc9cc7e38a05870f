"""The teeth close up and in motion, with their points of contact on the line of action."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Fill, Pen
from mechnote.drawing.animation import Part
from mechnote.mechanisms.cycling import directions
from mechnote.mechanisms.gearing import teeth
from mechnote.mechanisms.involute_mesh.figures.picture import marked_places
from mechnote.mechanisms.involute_mesh.figures.teeth import trace
from mechnote.mechanisms.involute_mesh.solver.members import Member, Rack, Ring, Wheel
from mechnote.mechanisms.involute_mesh.solver.meshing import Mesh

_HALF_WINDOW = 75 + 47j
"""In millimetres. The wheels run out of the picture."""
_RACK_TEETH = range(-16, 17)


@dataclass(frozen=True)
class Rolling:
    mesh: Mesh
    places: NDArray[np.float64]
    """Of one tooth's flank along the line of action, in each frame."""

    @cached_property
    def module(self) -> float:
        """A module's length in the picture."""
        return _HALF_WINDOW.real / max(7.5, *(abs(place) + 2 for place in self.mesh.true_path))

    def touching(self, pair: int) -> NDArray[np.bool_]:
        """When the pair of teeth this many pitches ahead of the followed one is in contact."""
        (start, end), places = self.mesh.true_path, self.places + pair * self._pitch
        return (places > start - 1e-9) & (places < end + 1e-9)

    @property
    def pairs(self) -> NDArray[np.float64]:
        return np.asarray(sum(map(self.touching, self._pairs)), dtype=float)

    @property
    def grip(self) -> NDArray[np.complexfloating]:
        """The middle of the pinion's followed tooth."""
        wheel = self.mesh.driver
        arm = wheel.point(wheel.rolling, wheel.middle(0)) - wheel.centre
        return self.module * (wheel.centre + arm * directions(-self._rolled / wheel.rolling))

    def parts(self) -> list[Part]:
        driver, driven = self.mesh
        second = self._rack(driven) if isinstance(driven, Rack) else self._wheel(driven)
        circles = Part(self._circles(), framed=False)
        return [second, self._wheel(driver), circles, Part(self._line()), *self._contacts()]

    @property
    def _pitch(self) -> float:
        return self.mesh.driver.cut.base_radius * self.mesh.driver.pitch

    @property
    def _pairs(self) -> range:
        most = round((self.places[-1] - self.places[0]) / self._pitch)
        return range(-most, most + 1)

    @property
    def _rolled(self) -> NDArray[np.float64]:
        """How far the pitch circles have rolled since the flank passed the pitch point."""
        return self.places / self.mesh.driver.normal.real

    def _wheel(self, wheel: Wheel) -> Part:
        drawing, count = Drawing(), wheel.cut.teeth
        # The flanks of many teeth are nearly straight.
        side = wheel.side(min(max(round(50 / math.sqrt(count)), 2), 12))
        middles = teeth.all_round(count, wheel.flip * math.pi / 2 - wheel.middle(0))
        edge = self.module * teeth.outline(side, middles)
        if isinstance(wheel, Ring):
            teeth.draw_ring(drawing, edge, self.module, self.module * (wheel.root + teeth.RIM))
        else:
            teeth.draw_wheel(drawing, edge, self.module)
            drawing.hinge(0)
        angles = -wheel.flip * self._rolled / wheel.rolling
        return Part(drawing, [self.module * wheel.centre], angles=angles, framed=False)

    def _rack(self, rack: Rack) -> Part:
        drawing, side = Drawing(), rack.side(1)
        tooth = [(level, -half) for level, half in side] + [*reversed(side)]
        edge = [rack.point(level, rack.middle(k) + at) for k in _RACK_TEETH for level, at in tooth]
        edge += (edge[-1] + teeth.RIM * UP, edge[0] + teeth.RIM * UP)
        teeth.draw_wheel(drawing, self.module * np.array(edge), self.module)
        return Part(drawing, self.module * self._rolled + 0j, framed=False)

    def _circles(self) -> Drawing:
        drawing = Drawing()
        for wheel in self.mesh.wheels:
            # A browser would dash the whole of a large circle in every frame.
            seen = min(2 * _HALF_WINDOW.real / (self.module * wheel.rolling), math.pi)
            for level, pen in ((wheel.rolling, Pen.AXIS), (wheel.cut.base_radius, Pen.THIN)):
                trace(drawing, wheel, self.module, level, (-seen, seen), pen)
        if isinstance(self.mesh.driven, Rack):
            drawing.line(-2 * _HALF_WINDOW.real, 2 * _HALF_WINDOW.real, pen=Pen.AXIS)
        return drawing

    def _line(self) -> Drawing:
        """The line of action, on a clear field that sets the size of the picture."""
        drawing, along = Drawing(), self.module * self.mesh.driver.normal
        drawing.polygon(-_HALF_WINDOW, _HALF_WINDOW, pen=None)
        reach = 0.9 * min(_HALF_WINDOW.real / along.real, _HALF_WINDOW.imag / along.imag)
        drawing.line(-reach * along, reach * along, pen=Pen.THIN)
        drawing.line(*(place * along for place in self.mesh.true_path))
        for letter, place in marked_places(self.mesh).items():
            if abs(place) < reach:
                drawing.dot(place * along, 0.5)
                drawing.label(letter, place * along, UP + LEFT if place <= 0 else DOWN + RIGHT)
        for number, member in enumerate(self.mesh, start=1):
            drawing.text(str(number), self.module * _on_body(member) - 5, size=5)
        return drawing

    def _contacts(self) -> Iterator[Part]:
        """A dot for each pair of teeth, which shrinks to nothing while they are apart."""
        for pair in self._pairs:
            if (touching := self.touching(pair)).any():
                drawing = Drawing()
                drawing.circle(0, 1.3, Pen.MEDIUM, Fill.WHITE if pair else Fill.BLACK)
                places = (self.places + pair * self._pitch).clip(*self.mesh.true_path)
                origins = places * self.module * self.mesh.driver.normal
                yield Part(drawing, origins, stretches=touching.astype(float))


def _on_body(member: Member) -> complex:
    """A point on the line of centres, just behind the roots of the teeth."""
    return member.point(member.root + math.copysign(1.2, member.root - member.tip), 0)
