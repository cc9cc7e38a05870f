"""The torque against the twist, and the reactions over a turn."""

import math

from mechnote.drawing import Axis, Curve, Drawing, Marker, Pen, chart
from mechnote.language import phrases
from mechnote.mechanisms.planetary_wave.inputs import PlanetaryWave
from mechnote.mechanisms.planetary_wave.solver import energy
from mechnote.mechanisms.planetary_wave.solver.satellite import Loading, reactions, rod_reactions
from mechnote.units import DEG, NM, N

_ = phrases(__name__)

_SIZE = 120 + 50j
_NEAREST_TO_DEAD_DEG = 15


def torque_twist(drive: PlanetaryWave, room: complex | None = None) -> Drawing:
    """Straight lines with one bend, drawn a little past both the bend and the working point."""
    load, engagement = drive.output_torque_nm, energy.engagement_torque(drive)
    torques = [0, engagement, 1.2 * max(load, engagement)]
    states = [energy.sharing(drive, torque) for torque in torques]
    twists = [state.twist_deg for state in states]
    planetary = [state.planetary_torque for state in states]
    wave = [torque - part for torque, part in zip(torques, planetary, strict=True)]
    markers = [Marker(energy.sharing(drive, load).twist_deg, load, "M")]
    if engagement:
        markers.append(Marker(drive.backlash_deg, engagement, "M_0"))
    curves = [
        Curve(twists, torques, _("$M_P$ + $M_V$")),
        Curve(twists, planetary, _("$M_P$"), Pen.DASHED),
        Curve(twists, wave, _("$M_V$"), Pen.DOTTED),
    ]
    return chart(Axis("Δ", DEG), Axis("M", NM), curves, markers, *_field(room, "μ_Δ", "μ_M"))


def full_reactions(load: Loading, room: complex | None = None) -> Drawing:
    angles = range(0, 361, 5)
    turn = [reactions(load, angle) for angle in angles]
    curves = [
        Curve(angles, [load.force] * len(angles), _("$F_{P max}$")),
        Curve(angles, [abs(position.driving) for position in turn], "R_{12}", Pen.AXIS),
        Curve(angles, [abs(position.right) for position in turn], "R_{42}", Pen.DASHED),
        Curve(angles, [abs(position.left) for position in turn], "R_{52}", Pen.DOTTED),
    ]
    return chart(
        Axis("φ", DEG), Axis("F, R", N, from_zero=False), curves, (), *_field(room, "μ_φ", "μ_R")
    )


def normal_reactions(load: Loading, room: complex | None = None) -> Drawing:
    """The curves break off before the dead positions."""
    angles = range(0, 361, 3)
    turn = [
        rod_reactions(load, angle)
        if _NEAREST_TO_DEAD_DEG <= angle % 180 <= 180 - _NEAREST_TO_DEAD_DEG
        else (math.nan,) * 3
        for angle in angles
    ]
    pens = {1: Pen.THICK, 4: Pen.DASHED, 5: Pen.DOTTED}
    curves = [
        Curve(angles, values, f"R_{{{link}2}}^n", pen)
        for values, (link, pen) in zip(zip(*turn, strict=True), pens.items(), strict=True)
    ]
    return chart(Axis("φ", DEG), Axis("R^n", N), curves, (), *_field(room, "μ_φ", "μ_R"))


def _field(room: complex | None, across: str, up: str) -> tuple[complex, tuple[str, str] | None]:
    """A plot's size and scales: the usual size in the note, and standard scales in a sheet's
    `room`.
    """
    return (room, (across, up)) if room else (_SIZE, None)
