"""Kinematic diagrams: the displacement curve differentiated twice by chords."""

from dataclasses import dataclass

import numpy as np

from mechnote.drawing.scales import read_off, standard_scale
from mechnote.mechanisms.linkages.solver.cycle import Cycle
from mechnote.mechanisms.linkages.solver.dyads import Reals
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M

LENGTH_MM = 120
_DISPLACEMENT_MM = 48
_DERIVATIVE_MM = 42
_LONGEST_POLE_MM = 30


@dataclass(frozen=True)
class Diagram:
    """In millimetres of paper."""

    xs: Reals
    ys: Reals
    pole: float = 0
    """The pole distance that this diagram was built with."""

    def at(self, x: float) -> float:
        return read_off(float(np.interp(x, self.xs, self.ys)))


@dataclass(frozen=True)
class Diagrams:
    scale: float
    """Of the displacement, in metres or radians to the millimetre."""
    displacement: Diagram
    velocity: Diagram
    acceleration: Diagram
    here: float
    """The abscissa of the reported position."""


def diagrams_of(cycle: Cycle) -> Diagrams:
    values = cycle.output[cycle.every(2)] / (1 if isinstance(cycle.chain.output, int) else MM_IN_M)
    scale = standard_scale(float(np.ptp(values)), _DISPLACEMENT_MM)
    displacement = Diagram(np.linspace(0, LENGTH_MM, len(values)), (values - values[0]) / scale)
    velocity = _differentiate(displacement, cycle.closed)
    here = (cycle.within(0) - cycle.turns[0]) / (cycle.turns[-1] - cycle.turns[0]) * LENGTH_MM
    return Diagrams(scale, displacement, velocity, _differentiate(velocity, cycle.closed), here)


def _differentiate(curve: Diagram, closed: bool) -> Diagram:
    """A chord's slope times the pole distance is the ordinate at the middle of its interval."""
    xs, slopes = (curve.xs[:-1] + curve.xs[1:]) / 2, np.diff(curve.ys) / np.diff(curve.xs)
    if closed and xs[0] > 1e-9:
        # One more chord at each end, from the turns before and after, closes the curve.
        xs = np.concatenate([xs[-1:] - LENGTH_MM, xs, xs[:1] + LENGTH_MM])
        slopes = np.concatenate([slopes[-1:], slopes, slopes[:1]])
    spread = max(float(np.ptp(np.append(slopes, 0))), _DERIVATIVE_MM / _LONGEST_POLE_MM)
    pole = max(int(_DERIVATIVE_MM / spread), 1)
    return Diagram(xs, slopes * pole, pole)
