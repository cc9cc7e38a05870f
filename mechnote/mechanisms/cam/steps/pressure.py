"""What the two roller followers have in common in their formulas."""

from collections.abc import Callable
from typing import NamedTuple

from mechnote.calculation import Expression, Quantity, Sheet
from mechnote.mechanisms.cam.inputs import Rocker, Roller
from mechnote.mechanisms.cam.solver.motion import Phase

Limits = dict[Phase, Quantity]
"""The allowed pressure angles. The return may have none."""


class Normal(NamedTuple):
    """The normal to the pitch curve in one position. The pressure angle's tangent is p/q."""

    p: Expression
    q: Expression
    bend: Expression
    """The term that the follower's velocity adds to the curvature."""
    contact: Callable[[Quantity, Quantity], tuple[Expression, Expression]]
    """The frame's x and y of the point of contact, from the pressure angle and roller radius."""


def take_limits(sheet: Sheet, follower: Roller | Rocker) -> Limits:
    limits = {Phase.RISE: sheet.take(follower, "pressure_angle_deg")}
    if follower.return_pressure_angle_deg:
        limits[Phase.RETURN] = sheet.take(follower, "return_pressure_angle_deg")
    return limits
