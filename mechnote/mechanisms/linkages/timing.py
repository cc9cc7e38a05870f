"""The crank's angle and speed where a task states them by the working stroke."""

import math
from dataclasses import replace

import numpy as np

from mechnote.language import phrases
from mechnote.mechanisms.linkages.description import Description
from mechnote.mechanisms.linkages.drive import SPEEDS, Drive, RamDrive
from mechnote.mechanisms.linkages.dynamics.inputs import Dynamics
from mechnote.mechanisms.linkages.solver.chain import Chain
from mechnote.mechanisms.linkages.solver.cycle import Cycle, Extreme, cycle_of
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M
from mechnote.mechanisms.linkages.solver.motion import SINGULAR, move
from mechnote.mechanisms.linkages.synthesis.sizing import named, one_of
from mechnote.refusal import refused

_ = phrases(__name__)

_CUTTING = "mean_cutting_speed_m_s"


def timed(description: Description, drive: Drive) -> Description:
    """The description with its driver's true angle and speed."""
    chain, sizes = description.chain, description.sizes
    driver, field = chain.drivers[0], description.position_field
    stroke = None
    speeds = (*SPEEDS, _CUTTING) if isinstance(drive, RamDrive) else SPEEDS
    motor = drive.drive if isinstance(drive, Dynamics) else None
    if motor and (revolutions := motor.crank_speed_rpm):
        if other := one_of(drive, *speeds, required=False):
            reason = _("With the motor's speed this gives the crank's. Leave out this or {other}.")
            raise refused("drive.ratio", reason.format(other=named(drive, other)))
        driver = replace(driver, omega=drive.sense * math.pi * revolutions / 30)
    elif sizes and "speed_rpm" in sizes.found:
        driver = replace(driver, omega=math.pi * sizes["speed_rpm"] / 30)
    elif one_of(drive, *speeds) == _CUTTING:
        if isinstance(chain.output, int):
            raise _no_stroke(drive, _CUTTING, "speed_rpm")
        cycle, start, end = stroke = _stroke(chain, drive, _CUTTING, "speed_rpm")
        speed = getattr(drive, _CUTTING) * MM_IN_M
        omega = cycle.working_turn * speed / abs(end.value - start.value)
        driver = replace(driver, omega=drive.sense * omega)
    if drive.turned_deg is not None:
        field = "position_deg" if drive.position is None else "position"
        cycle, start, _end = stroke or _stroke(chain, drive, field, "angle_deg")
        angle = cycle.chain.lead.angle + start.turn + drive.sense * math.radians(drive.turned_deg)
        driver = replace(driver, angle=angle % math.tau)
    chain = replace(chain, drivers=[driver, *chain.drivers[1:]])
    return replace(description, chain=chain, position_field=field, drive=drive)


def _stroke(chain: Chain, drive: Drive, field: str, instead: str) -> tuple[Cycle, Extreme, Extreme]:
    """The cycle, seen from a position in which the mechanism assembles, and its working stroke."""
    turns = np.linspace(0, math.tau, 72, endpoint=False)
    margins = move(chain, turns).margin
    best = 0 if margins[0] > SINGULAR else int(margins.argmax())
    if margins[best] > SINGULAR:
        driver = replace(chain.lead, angle=chain.lead.angle + turns[best])
        cycle = cycle_of(replace(chain, drivers=[driver]))
        if cycle.closed and cycle.working_stroke:
            return cycle, *cycle.working_stroke
    raise _no_stroke(drive, field, instead)


def _no_stroke(drive: Drive, field: str, instead: str) -> Exception:
    reason = _(
        "This needs a working stroke, but the driver does not turn fully or the output makes no"
        " such stroke. Check the sizes, or give {other} instead."
    )
    return refused(field, reason.format(other=named(drive, instead)))
