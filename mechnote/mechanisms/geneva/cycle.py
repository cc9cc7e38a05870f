"""The drive through one turn of the crank."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from mechnote.language import phrases
from mechnote.mechanisms import cycling
from mechnote.mechanisms.cycle import Column, Cycle, Vector
from mechnote.mechanisms.geneva.figures.scheme import Shape, moving_parts
from mechnote.mechanisms.geneva.inputs import Geneva
from mechnote.mechanisms.geneva.solver import Drive, Motion, Reals
from mechnote.units import DEG, M_S, NM, RAD_S, RAD_S2, N

_ = phrases(__name__)

_PICTURED_RADIUS = 40


def cycle(geneva: Geneva) -> Cycle:
    sense, shape = geneva.sense, Shape.of(geneva, _PICTURED_RADIUS)
    given = None if geneva.angle_deg is None else (sense * geneva.angle_deg + 180) % 360
    turns, place = cycling.positions(360, 360, given)
    crank_deg, entry = turns - 180, shape.entry_deg
    engaged = abs(crank_deg) <= entry + 1e-9
    drive = Drive(geneva, geneva.centre_distance_mm * shape.crank / shape.distance, entry)
    stroke = drive.at(sense * crank_deg.clip(-entry, entry))
    motion = Motion(
        sense * crank_deg,
        stroke.wheel_deg,
        *(
            np.where(engaged, v, 0)
            for v in (stroke.omega, stroke.epsilon, stroke.force, stroke.torque)
        ),
    )
    pins = shape.crank * cycling.directions(np.radians(crank_deg))
    found = Cycle(
        argument=Column("turn_deg", _("Turn of the crank"), "θ", DEG, turns),
        columns=list(_columns(geneva, motion)),
        parts=moving_parts(shape, crank_deg),
        grip=pins,
        vectors=list(_vectors(geneva, shape, motion, np.where(engaged, 1, np.nan), pins)),
        given=place,
        remark=_("The turn counts from the middle of the dwell, in the direction of rotation."),
    )
    return found if sense > 0 else cycling.mirrored(found)


def _columns(geneva: Geneva, motion: Motion) -> Iterator[Column]:
    yield Column("angle_deg", _("Angle of the crank"), "φ", DEG, motion.crank_deg)
    yield Column("wheel.angle_deg", _("Angle of the slot"), "ψ", DEG, motion.wheel_deg, main=True)
    title = _("Angular velocity of the wheel")
    yield Column("wheel.omega_rad_s", title, "ω_2", RAD_S, motion.omega, main=True)
    title = _("Angular acceleration of the wheel")
    yield Column("wheel.epsilon_rad_s2", title, "ε_2", RAD_S2, motion.epsilon, main=True)
    if geneva.loaded:
        yield Column("pin.force_n", _("Force on the pin"), "F", N, abs(motion.force))
        yield Column("driving_torque_nm", _("Driving torque"), "M_1", NM, motion.torque)


def _vectors(
    geneva: Geneva, shape: Shape, motion: Motion, engaged: Reals, pins: NDArray[np.complexfloating]
) -> Iterator[Vector]:
    """The velocities and the force at the pin of a counter-clockwise crank.

    `engaged` is NaN while the wheel dwells.
    """
    metres, arms = geneva.centre_distance_mm / shape.distance / 1000, pins - shape.distance
    yield Vector("v_{A1}", M_S, pins, 1j * pins * metres * abs(geneva.speed_rpm) * math.pi / 30)
    yield Vector("v_{A2}", M_S, pins, 1j * arms * metres * geneva.sense * motion.omega * engaged)
    if geneva.loaded:
        yield Vector("F", N, pins, -1j * arms / abs(arms) * motion.force * engaged)
