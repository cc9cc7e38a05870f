"""What the parts of the law of motion share."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from mechnote.calculation import ZERO, Expression, Quantity, Sheet
from mechnote.language import phrases
from mechnote.mechanisms.linkages.dynamics.inputs import Dynamics
from mechnote.mechanisms.linkages.dynamics.motor import Motor
from mechnote.mechanisms.linkages.loads.gathering import Loaded
from mechnote.mechanisms.linkages.solver.reduction import Reduced
from mechnote.mechanisms.linkages.solver.running import Running
from mechnote.mechanisms.linkages.steps.page import Page

_ = phrases(__name__)

MOMENT, INERTIA, INERTIA_SLOPE = _("M_{red}"), _("J_{red}"), _("J′_{red}")


@dataclass
class Study:
    page: Page
    given: Dynamics
    loaded: Loaded
    motor: Motor | None
    shaft: "Shaft | None" = None
    """Once the law of motion is worked out."""

    @property
    def sheet(self) -> Sheet:
        return self.page.sheet

    @cached_property
    def reduced(self) -> Reduced:
        return Reduced.exact(self.loaded.loading)

    @cached_property
    def control(self) -> Reduced:
        return Reduced.control(self.loaded.loading)

    @property
    def sense(self) -> int:
        return self.loaded.cycle.chain.sense


class Reduction(NamedTuple):
    """The reduced values in the given position. The moment and the slope are counter-clockwise."""

    moment: Quantity
    inertia: Quantity
    slope: Expression


class Shaft(NamedTuple):
    """What the law of motion tells the force analysis about the driver's shaft."""

    running: Running
    inertia: Expression = ZERO
    """All that is constant on it, beside the driver itself."""
    omega: Quantity | None = None
    """The true one, where the speed is not held constant."""
    epsilon: Expression = ZERO
    torque: Expression | None = None
    """The driving torque in the given position, counter-clockwise."""
    work: Quantity | None = None
    """Of the loads in a cycle."""
