"""The wheel, the lever and the two pawls that ride over its teeth, as moving parts.

As in the diagram, the seated driving pawl is at the top and pushes the wheel clockwise.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mechnote.drawing import UP, Drawing, Fill, Pen, polar
from mechnote.drawing.animation import Part
from mechnote.mechanisms.cycling import directions
from mechnote.mechanisms.ratchet.figures.scheme import RADIUS, TIP, draw_wheel, tooth
from mechnote.mechanisms.ratchet.inputs import Ratchet

Reals = NDArray[np.float64]
Points = NDArray[np.complexfloating]

_SAMPLES = 8
"""Along each edge of a tooth."""


@dataclass(frozen=True)
class Pawl:
    """A pawl, seated against the face of the top tooth."""

    hinge: complex
    edge: Points
    """The corners of that tooth: its root, its tip and the end of its land."""
    pitch: float

    @cached_property
    def underside(self) -> list[complex]:
        """The corners of its underside from the hinge: the heel, the nose and the tooth's tip."""
        arm = TIP - self.hinge
        nose = arm + 0.9 * (self.edge[0] - TIP)
        if abs(nose) > abs(arm):
            # A nose that reached under an overhanging tip could not swing out of the tooth space.
            nose = cmath.rect(abs(arm), math.asin(max(nose.imag / abs(arm), -1)))
        return [arm * (1 - 0.4 * self.pitch * RADIUS / abs(arm)), nose, arm]

    def lifts(self, behind: Reals) -> Reals:
        """The least turns that clear the teeth, when it has fallen this far `behind` its seat."""
        near = np.hstack([self.edge * cmath.rect(1, k * self.pitch) for k in (3, 2, 1, 0, -1)])
        along = np.arange((len(near) - 1) * _SAMPLES) / _SAMPLES
        outline = np.interp(along, range(len(near)), near)
        passed = np.mod(behind + 1e-9, self.pitch) - 1e-9
        heel, nose, arm = self.underside
        points = (np.outer(directions(-passed), outline) - self.hinge) / arm
        radii, angles, dip = abs(points), np.angle(points), cmath.phase(nose / arm)
        reaches = [abs(corner / arm) - 1e-7 for corner in (heel, nose, arm)]
        under = np.where(radii < reaches[2], angles - np.interp(radii, reaches, [0, dip, 0]), 0)
        # The nose itself rests between two of the points, where the outline crosses its circle.
        rows, before = np.nonzero((radii[:, :-1] < reaches[1]) & (radii[:, 1:] >= reaches[1]))
        share = (reaches[1] - radii[rows, before]) / np.diff(radii)[rows, before]
        under[rows, before] = angles[rows, before] + share * np.diff(angles)[rows, before] - dip
        return np.asarray(under.max(axis=1))

    def part(self, behind: Reals) -> Part:
        drawing, (heel, nose, arm) = Drawing(), self.underside
        back = 1.3j * arm / abs(arm)
        outline = (0, heel, nose, arm, arm * 0.97 + back / 2, back)
        drawing.polygon(*outline, pen=Pen.THIN, fill=Fill.BLACK)
        return Part(drawing, [self.hinge], angles=self.lifts(behind))


@dataclass(frozen=True)
class Drive:
    ratchet: Ratchet
    lever: Reals
    """In radians clockwise, from where the pawl meets the tooth."""
    wheel: Reals

    @property
    def thrust(self) -> complex:
        """The direction of the seated pawl, from the tangent."""
        return polar(1, -self.ratchet.pawl_angle_deg)

    @property
    def tips(self) -> Points:
        """The tip of the tooth that is pushed."""
        return TIP * directions(-self.wheel)

    @property
    def handles(self) -> Points:
        return self._handle * directions(-self.lever)

    def parts(self) -> list[Part]:
        ratchet, driving = self.ratchet, self._driving
        wheel, lever, pin, frame, axle = (Drawing() for _part in range(5))
        draw_wheel(wheel, ratchet.tooth_count, ratchet.face_angle_deg)
        wheel.dot(polar(0.6 * RADIUS, -45), 0.9)
        lever.line(0, self._handle)
        lever.circle(self._handle, 1.6, Pen.MEDIUM, Fill.GREY)
        pin.hinge(driving.hinge)
        holding = self._pawl(0.55 * RADIUS, polar(1, -15))
        frame.pivot(holding.hinge, holding.hinge)
        axle.pivot(0)
        # The holding pawl stands a whole number of teeth round, as far from the lever as may be.
        opposite = math.pi - cmath.phase(driving.hinge / UP) + float(self.lever.mean())
        seat = -driving.pitch * round(opposite / driving.pitch + 0.5)
        return [
            Part(wheel, angles=-self.wheel),
            Part(Drawing(), angles=[seat], riders=[holding.part(self.wheel), Part(frame)]),
            Part(
                lever, angles=-self.lever, riders=[driving.part(self.wheel - self.lever), Part(pin)]
            ),
            Part(axle),
        ]

    @cached_property
    def _driving(self) -> Pawl:
        scale = 2 * RADIUS / (self.ratchet.module_mm * self.ratchet.tooth_count)
        return self._pawl(min(self.ratchet.pawl_length_mm * scale, 3 * RADIUS), self.thrust)

    @property
    def _handle(self) -> complex:
        hinge = self._driving.hinge
        return hinge + 12 * hinge / abs(hinge)

    def _pawl(self, length: float, thrust: complex) -> Pawl:
        """A seated pawl.

        One shorter than a pitch could not ride over a tooth, and is drawn that long.
        """
        count = self.ratchet.tooth_count
        pitch = math.tau / count
        edge = np.array(tooth(count, self.ratchet.face_angle_deg))
        return Pawl(TIP - max(length, pitch * RADIUS) * thrust, edge, pitch)
