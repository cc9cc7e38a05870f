"""The drive through one swing of the lever, there and back."""

import math

import numpy as np

from mechnote.language import phrases
from mechnote.mechanisms import cycling
from mechnote.mechanisms.cycle import Column, Cycle, Vector
from mechnote.mechanisms.ratchet.figures.moving import Drive
from mechnote.mechanisms.ratchet.inputs import Ratchet
from mechnote.mechanisms.ratchet.steps import work
from mechnote.units import DEG, M_S, RAD_S, N

_ = phrases(__name__)


def cycle(ratchet: Ratchet) -> Cycle:
    known = work(ratchet).known("idle_swing_deg", "pawl.force_n", "tip_radius_mm")
    idle, force, radius = (float(quantity.value) for quantity in known)
    swing = ratchet.swing_deg
    meeting = math.degrees(math.acos(1 - 2 * idle / swing))
    # A pawl drops at once, so fine teeth need close positions.
    steps = 360 if swing * ratchet.tooth_count < 360 * 12 else 1440
    turns, _meeting = cycling.positions(360, steps, meeting)
    lever = swing / 2 * (1 - np.cos(np.radians(turns)))
    lever_omega = (
        math.radians(swing) / 2 * np.sin(np.radians(turns)) * ratchet.speed_rpm * math.pi / 30
    )
    pushing = (turns > meeting - 1e-6) & (turns <= 180)
    wheel = np.maximum.accumulate(lever - idle).clip(0)
    omega = np.where(pushing, lever_omega, 0)

    drive = Drive(ratchet, np.radians(lever - idle), np.radians(wheel))
    forward = np.where(pushing, cycling.directions(-drive.wheel), np.nan)
    return Cycle(
        argument=Column("angle_deg", _("Turn of the driving shaft"), "θ", DEG, turns),
        columns=[
            Column("lever.angle_deg", _("Angle of the lever"), "ψ_1", DEG, lever, main=True),
            Column("wheel.angle_deg", _("Angle of the wheel"), "φ_3", DEG, wheel, main=True),
            Column(
                "lever.omega_rad_s", _("Angular velocity of the lever"), "ω_1", RAD_S, lever_omega
            ),
            Column(
                "wheel.omega_rad_s",
                _("Angular velocity of the wheel"),
                "ω_3",
                RAD_S,
                omega,
                main=True,
            ),
            Column("pawl.push_n", _("Force on the pawl"), "F", N, force * pushing),
        ],
        parts=drive.parts(),
        grip=drive.handles,
        vectors=[
            Vector("v_A", M_S, drive.tips, forward * omega * radius / 1000),
            Vector("F", N, drive.tips, force * forward * drive.thrust),
        ],
        remark=_(
            "The turn counts from the start of the working stroke. Angles are positive clockwise,"
            " the way the wheel is pushed."
        ),
    )
