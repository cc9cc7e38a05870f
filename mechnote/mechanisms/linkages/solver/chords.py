"""Kinematic diagrams: the displacement curve differentiated twice by chords."""

from dataclasses import dataclass

import numpy as np

from mechnote.drawing.scales import read_off, standard_scale
from mechnote.mechanisms.linkages.solver.cycle import Cycle
from mechnote.mechanisms.linkages.solver.dyads import Reals
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M

# The curves of a swing are flatter, so their axis is shorter and leaves room for a farther pole.
_TURN_MM, _SWING_MM = 120, 88
_WIDTH_MM = 146
_DISPLACEMENT_MM = 48
_DERIVATIVE_MM = 42

_SMOOTH = 0.1


@dataclass(frozen=True)
class Diagram:
    """A kinematic diagram, in millimetres of paper."""

    xs: Reals
    ys: Reals
    pole: float = 0
    """The pole distance that this diagram was built with."""

    def at(self, x: float) -> float:
        return read_off(float(np.interp(x, self.xs, self.ys)))


@dataclass(frozen=True)
class Diagrams:
    length: int
    scale: float
    """Of the displacement, in metres or radians to the millimetre."""
    parts: int
    """The chords between two numbered positions."""
    displacement: Diagram
    velocity: Diagram
    acceleration: Diagram
    here: float
    """The abscissa of the reported position."""

    @property
    def readable(self) -> bool:
        """Each differentiation shortens an open curve by half a chord at either end."""
        return bool(self.acceleration.xs[0] - 1e-6 <= self.here <= self.acceleration.xs[-1] + 1e-6)

    def second_derivative(self, xs: Reals) -> Reals:
        poles = self.velocity.pole * self.acceleration.pole
        return np.interp(xs, self.acceleration.xs, self.acceleration.ys) / poles


def diagrams_of(cycle: Cycle) -> Diagrams:
    """Differentiate with the usual chords, unless shorter ones show that these cut off bends."""
    usual, fine = _diagrams(cycle, 2), _diagrams(cycle, 6)
    xs = fine.acceleration.xs
    xs = xs[(xs >= usual.acceleration.xs[0]) & (xs <= usual.acceleration.xs[-1])]
    better = fine.second_derivative(xs)
    smooth = np.abs(usual.second_derivative(xs) - better).max() < _SMOOTH * np.abs(better).max()
    return usual if smooth and usual.readable else fine


def _diagrams(cycle: Cycle, parts: int) -> Diagrams:
    unit = 1 if isinstance(cycle.chain.output, int) else MM_IN_M
    values = cycle.output[cycle.every(parts)] / unit
    scale = standard_scale(float(np.ptp(cycle.output)) / unit, _DISPLACEMENT_MM)
    length = _TURN_MM if cycle.closed else _SWING_MM
    displacement = Diagram(np.linspace(0, length, len(values)), (values - values[0]) / scale)
    velocity = _differentiate(displacement, cycle.closed)
    acceleration = _differentiate(velocity, cycle.closed)
    here = (cycle.within(0) - cycle.turns[0]) / (cycle.turns[-1] - cycle.turns[0]) * length
    return Diagrams(length, scale, parts, displacement, velocity, acceleration, here)


def _differentiate(curve: Diagram, closed: bool) -> Diagram:
    """A chord's slope times the pole distance is the ordinate at the middle of its interval."""
    xs, slopes = (curve.xs[:-1] + curve.xs[1:]) / 2, np.diff(curve.ys) / np.diff(curve.xs)
    if closed and not curve.pole:
        # One more chord at each end, from the turns before and after, closes the curve.
        xs = np.concatenate([xs[-1:] - _TURN_MM, xs, xs[:1] + _TURN_MM])
        slopes = np.concatenate([slopes[-1:], slopes, slopes[:1]])
    longest = _WIDTH_MM - (_TURN_MM if closed else _SWING_MM)
    spread = max(float(np.ptp(np.append(slopes, 0))), _DERIVATIVE_MM / longest)
    pole = int(_DERIVATIVE_MM / spread) or _DERIVATIVE_MM / spread
    return Diagram(xs, slopes * pole, pole)
