"""Any linkage through its cycle, degree by degree, to explore and to tabulate."""

import math

from mechnote.inputs import MechanismInputs
from mechnote.language import Text, phrases
from mechnote.mechanisms.cycle import Cycle
from mechnote.mechanisms.linkages.cycle.columns import argument, columns
from mechnote.mechanisms.linkages.cycle.sweep import Sweep, sweep_of
from mechnote.mechanisms.linkages.cycle.vectors import vectors
from mechnote.mechanisms.linkages.description import Description
from mechnote.mechanisms.linkages.figures.scheme import moving_parts

_ = phrases(__name__)

_SECONDS_A_TURN, _LEAST_SECONDS = 5, 3


def cycle_of_linkage(inputs: MechanismInputs, description: Description) -> Cycle:
    sweep = sweep_of(inputs, description)
    chain, motion = sweep.chain, sweep.motion
    parts, scale = moving_parts(sweep.loading.cycle, motion)
    gripped = chain.actuator.slide.point if chain.actuator else chain.pin(chain.lead)
    return Cycle(
        argument=argument(sweep),
        columns=list(columns(sweep)),
        parts=parts,
        grip=motion.place(gripped) / scale,
        vectors=list(vectors(sweep, scale)),
        given=sweep.given,
        closed=sweep.repeats,
        seconds=max(_SECONDS_A_TURN * sweep.loading.span / math.tau, _LEAST_SECONDS),
        remark=_remark(sweep),
    )


def _remark(sweep: Sweep) -> Text:
    if sweep.chain.actuator:
        return _("The driving pair has its given velocity and acceleration in every position.")
    if sweep.is_true:
        return _("The driver has its true speed and acceleration, from the law of motion.")
    if any(driver.epsilon for driver in sweep.chain.drivers):
        return _("The driver has its given speed and acceleration in every position.")
    return _("The driver turns at a constant speed.")
