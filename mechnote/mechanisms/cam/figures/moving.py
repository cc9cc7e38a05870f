"""The cam, its follower and their spring as moving parts, for a counter-clockwise cam."""

import numpy as np

from mechnote.drawing import DOWN, UP, Drawing, Pen
from mechnote.drawing.animation import Part
from mechnote.mechanisms import cycling
from mechnote.mechanisms.cam.figures.scheme import Sketch
from mechnote.mechanisms.cam.inputs.followers import Rocker
from mechnote.mechanisms.cam.solver.motion import Positions
from mechnote.mechanisms.cam.solver.profile import Points, Profile

_LEAST_SPINNING = 2.5
"""The radius of the smallest roller on which a dot would show."""
_TAIL = 14


def parts(sketch: Sketch, positions: Positions, profile: Profile) -> list[Part]:
    centres = sketch.scale * sketch.layout.centre(positions.lifts[1])
    disc, frame = sketch.cam(0), sketch.frame()
    disc.circle(0, sketch.scale * sketch.layout.base_radius, Pen.AXIS)
    disc.dot(spot(sketch), 0.9)
    rocks = isinstance(sketch.layout.follower, Rocker)
    follower, spring = (_rocker if rocks else _slider)(sketch, centres, frame)
    found = [Part(disc, angles=positions.turns[1]), follower]
    if spring and sketch.roller > _LEAST_SPINNING:
        mark = Drawing()
        mark.dot(0.7 * sketch.roller, 0.6)
        # The roller rolls along the profile without slipping.
        rolled = np.cumsum(abs(np.diff(profile.pitch, prepend=profile.pitch[0]))) * sketch.scale
        found.append(Part(mark, centres, angles=positions.turns[1] - rolled / sketch.roller))
    return [*found, *spring, Part(frame)]


def spot(sketch: Sketch) -> complex:
    """A point well inside the cam, on the side of its greatest radius."""
    farthest = complex(sketch.profile.pitch[abs(sketch.profile.pitch).argmax()])
    return 0.65 * (sketch.scale * farthest - sketch.roller * farthest / abs(farthest))


def _slider(sketch: Sketch, centres: Points, frame: Drawing) -> tuple[Part, list[Part]]:
    """The follower, and its spring if it has one. The spring's seat is added to the `frame`."""
    follower = sketch.follower(0)
    if sketch.motion.cam.closure == "groove":
        return Part(follower, centres), []
    collar, seat = (sketch.roller + 2 if sketch.roller else 5) * UP, sketch.guide
    follower.line(collar - 4, collar + 4)
    frame.line(seat - 4, seat - 1)
    frame.line(seat + 1, seat + 4)
    return Part(follower, centres), [cycling.spring([seat], centres + collar, width=6, coils=4)]


def _rocker(sketch: Sketch, centres: Points, frame: Drawing) -> tuple[Part, list[Part]]:
    drawing, arms = Drawing(), centres - sketch.pivot
    drawing.place(sketch.follower(centres[0]), -sketch.pivot)
    rocker = Part(drawing, [sketch.pivot], arms / arms[0])
    if sketch.motion.cam.closure == "groove":
        return rocker, []
    tails = -_TAIL * arms / abs(arms)
    drawing.line(0, tails[0])
    seat = sketch.pivot + tails.mean() + 1.4 * _TAIL * DOWN
    frame.ground(seat - 4, seat + 4)
    return rocker, [cycling.spring([seat], sketch.pivot + tails, coils=4)]
