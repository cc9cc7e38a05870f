"""The moving picture of one plane of wheels, with the velocities and forces at its meshes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mechnote.drawing import DOWN, Drawing, Fill, Pen, polar
from mechnote.drawing.animation import Part
from mechnote.drawing.canvas import SHEET_TEXT_SIZE, SMALL_TEXT_SIZE
from mechnote.drawing.marks import Box
from mechnote.language import Text, joined, phrases, verbatim
from mechnote.mechanisms.cycle import Vector
from mechnote.mechanisms.cycling import directions
from mechnote.mechanisms.gearing import symbols, teeth
from mechnote.mechanisms.gearing.planes import Plane, Seat, Wheel
from mechnote.mechanisms.gearing.planetary import LEAST_TOOTH_DIFFERENCE
from mechnote.mechanisms.gearing.willis import FRAME
from mechnote.units import M_S, N

_ = phrases(__name__)

Reals = NDArray[np.float64]

_HUB = 2.7
_CAPTION_DROP = 7


def extent(plane: Plane) -> Box:
    """The box of all that the plane's wheels sweep, in the units of their modules."""
    if plane.carrier == FRAME:
        return Box.around(
            s.centre + s.wheel.reach * c for s in plane.seats for c in (1 + 1j, -1 - 1j)
        )
    reach = max(abs(seat.centre) + seat.wheel.reach for seat in plane.seats)
    return Box(-reach, -reach, reach, reach)


@dataclass(frozen=True)
class View:
    plane: Plane
    origin: complex
    scale: float
    angles: Mapping[str, Reals]
    """Of every link and of the frame, in radians."""
    carrier_mark: str = ""
    zoom: int = 1
    """How many times larger it is drawn than the largest plane."""

    @cached_property
    def toothed(self) -> bool:
        """Whether standard teeth would show and clear each other; else pitch circles roll."""
        wheels = self.plane.centres
        return (
            min(wheel.module for wheel in wheels) * self.scale >= teeth.FINEST_MODULE
            and min(wheel.teeth for wheel in wheels) >= teeth.LEAST_TEETH
            and all(
                abs(mesh.first.teeth - mesh.second.teeth) >= LEAST_TOOTH_DIFFERENCE
                for mesh in self.plane.meshes
                if mesh.internal
            )
        )

    @cached_property
    def part(self) -> Part:
        """The carrier, or the frame, with all the wheels posed in its axes."""
        seats = sorted(self.plane.seats, key=lambda s: (not s.wheel.internal, -s.wheel.radius))
        riders = [
            Part(self._wheel(s), [s.centre * self.scale], angles=self._spin(s.wheel)) for s in seats
        ]
        riders += (Part(self._axles()), *self._numbers())
        return Part(Drawing(), [self.origin], angles=self._carried, riders=riders)

    def caption(self) -> Part:
        drawing, box = Drawing(), extent(self.plane)
        words: Text = joined((wheel.mark for wheel in self.plane.centres), "–")
        if self.plane.carrier != FRAME:
            words = _("{wheels}, carrier {carrier}", wheels=words, carrier=self.carrier_mark)
        if self.plane.meshes[0].bevel:
            words = _("{wheels} (bevel)", wheels=words)
        if self.zoom > 1:
            words = verbatim("{words} ({zoom}:1)", words=words, zoom=self.zoom)
        foot = complex(box.centre.real, box.bottom) * self.scale + _CAPTION_DROP * DOWN
        drawing.text(words, foot, size=SHEET_TEXT_SIZE)  # A phone shows it at half its size.
        return Part(drawing, [self.origin])

    def grip(self, link: str) -> NDArray[np.complexfloating] | None:
        """The path of a point of a link that turns about a fixed axis, if the link is here."""
        if link == self.plane.carrier:
            arm = max((seat.centre for seat in self.plane.seats), key=abs)
            return self.origin + self.scale * arm * directions(self._carried)
        for wheel, centre in self.plane.centres.items():
            if wheel.link == link and (self.plane.carrier == FRAME or not centre):
                turns = directions(self._carried + self._spin(wheel))
                return self.origin + self.scale * centre + self._spot(wheel) * turns
        return None

    def vectors(self, omegas: Mapping[str, Reals]) -> Iterator[Vector]:
        """The velocities and forces at the pitch points, and a satellite centre's velocity."""
        centres, carried = self.plane.centres, omegas[self.plane.carrier]
        for mesh in self.plane.meshes:
            centre, outward = centres[mesh.first], mesh.outward(centres)
            arm = mesh.first.radius * outward
            index = symbols.subscript(mesh.first.mark, mesh.second.mark)
            tails = [(centre + arm) * self.scale]
            velocities = 1j * (carried * centre + omegas[mesh.first.link] * arm) / 1000
            if abs(velocities).max() > 1e-9 * abs(carried * centre).max():
                yield Vector(f"v_{index}", M_S, tails, velocities, self.part)
            if mesh.force:
                yield Vector(f"F_{index}", N, tails, [-1j * mesh.force * outward], self.part)
        if carried.any():
            centre = next(centre for centre in centres.values() if centre)
            symbol, tails = f"v_{{{self.carrier_mark}}}", [centre * self.scale]
            yield Vector(symbol, M_S, tails, 1j * carried * centre / 1000, self.part)

    @property
    def _carried(self) -> Reals:
        return self.angles[self.plane.carrier]

    def _spin(self, wheel: Wheel) -> Reals:
        """The wheel's angles relative to the carrier."""
        mesh = self.plane.meshes[0]
        if mesh.bevel and wheel == mesh.second:
            return -self._spin(mesh.first) * mesh.first.teeth / wheel.teeth
        return self.angles[wheel.link] - self._carried

    def _spot(self, wheel: Wheel) -> complex:
        """The place of the dot that shows a wheel's turning.

        All the wheels of a link have it on one side.
        """
        if wheel.internal:
            return complex(self.scale * (wheel.reach - wheel.module * 1.1))
        return complex(self.scale * max(0.85 * wheel.radius - 1.3 * wheel.module, wheel.radius / 2))

    def _wheel(self, seat: Seat) -> Drawing:
        drawing, wheel = Drawing(), seat.wheel
        module, radius = wheel.module * self.scale, wheel.radius * self.scale
        if self.toothed:
            mates = (w for m in self.plane.meshes if wheel in m.wheels for w in m.wheels)
            pinion = min(mate.teeth for mate in mates) if wheel.internal else 0
            side = teeth.standard_side(wheel.teeth, teeth.chords(module), pinion)
            edge = module * teeth.outline(side, teeth.all_round(wheel.teeth, seat.phase))
            if wheel.internal:
                teeth.draw_ring(drawing, edge, module, wheel.reach * self.scale)
            else:
                teeth.draw_wheel(drawing, edge, module)
        elif wheel.internal:
            drawing.circle(0, wheel.reach * self.scale, Pen.THIN, Fill.GREY)
            drawing.circle(0, radius, Pen.MEDIUM, Fill.WHITE)
        else:
            drawing.circle(0, radius, Pen.MEDIUM, Fill.GREY)
        if self.angles[wheel.link].any() or (seat.centre and self._carried.any()):
            drawing.dot(self._spot(wheel), min(0.9, radius / 7))
        elif wheel.internal:
            symbols.anchor(drawing, wheel.reach * self.scale * DOWN, DOWN, 5)
        else:
            symbols.anchor(drawing, radius * 0.55 * DOWN, DOWN, min(radius / 2.5, 4))
        return drawing

    def _axles(self) -> Drawing:
        """The carrier's arms, and a hinge at each axle."""
        drawing = Drawing()
        centres = list(dict.fromkeys(seat.centre * self.scale for seat in self.plane.seats))
        if self.plane.carrier != FRAME:
            arms = [centre for centre in centres if centre]
            for arm in arms:
                side = 0.8j * arm / abs(arm)
                drawing.polygon(
                    side, arm + side, arm - side, -side, pen=Pen.MEDIUM, fill=Fill.WHITE
                )
            if not self._carried.any():
                symbols.anchor(
                    drawing, arms[0] * (0.5 - 0.8j / abs(arms[0])), -1j * arms[0] / abs(arms[0])
                )
            centres.append(0)
        for centre in centres:
            drawing.hinge(centre)
        return drawing

    def _numbers(self) -> Iterator[Part]:
        """The wheels' numbers, which stay upright: on a hub, or beside a ring."""
        for wheel, centre in self.plane.centres.items():
            drawing, words = Drawing(), verbatim("{mark}", mark=wheel.mark)
            if wheel.internal:
                drawing.text(words, polar(wheel.reach * self.scale + 3.5, 45))
            elif wheel.radius * self.scale > 2 * _HUB:
                drawing.circle(0, _HUB, Pen.MEDIUM, Fill.WHITE)
                drawing.text(words, 0, size=SMALL_TEXT_SIZE)
            else:
                continue
            yield Part(drawing, [centre * self.scale], angles=-self._carried)
