"""The drive through one turn of its input."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from mechnote.language import phrases
from mechnote.mechanisms import cycling
from mechnote.mechanisms.cycle import Column, Cycle, Vector
from mechnote.mechanisms.planetary_wave.figures.moving import Stages
from mechnote.mechanisms.planetary_wave.inputs import (
    USUAL_CRANK_DISTANCE,
    PlanetaryWave,
    pitch_radius_mm,
)
from mechnote.mechanisms.planetary_wave.solver import energy, teeth
from mechnote.mechanisms.planetary_wave.solver.satellite import Loading, reactions
from mechnote.mechanisms.planetary_wave.steps import work
from mechnote.mechanisms.planetary_wave.steps.cranks import REACTIONS
from mechnote.refusal import refused
from mechnote.units import DEG, N

_ = phrases(__name__)


def cycle(drive: PlanetaryWave) -> Cycle:
    stage, ratio = drive.planetary, energy.ratio(drive.planetary)
    if not math.isclose(ratio, energy.ratio(drive.wave)):
        raise refused("", _("The stages have different ratios and jam each other."))
    known = work(drive).known("planetary.working_angle_deg", "planetary.worst_force_n")
    working_deg, force = (float(quantity.value) for quantity in known)
    mesh = teeth.generated(stage, working_deg)
    usual = USUAL_CRANK_DISTANCE * pitch_radius_mm(stage, stage.inner_teeth)
    distance = drive.crank_distance_mm or usual
    load = Loading(force, mesh.driver.normal, mesh.driver.rolling * stage.module_mm, distance)

    angles, place = cycling.positions(360, 360, drive.angle_deg % 360)
    picture = Stages(drive, mesh, distance, np.radians(angles))
    on_pins = np.array([reactions(load, angle) for angle in angles.tolist()]).T
    return Cycle(
        argument=Column("angle_deg", _("Crank angle"), "φ", DEG, angles),
        columns=[
            *(
                Column(
                    f"crank{link}.reaction_n", title, f"R_{{{link}2}}", N, abs(forces), main=True
                )
                for (link, title), forces in zip(REACTIONS.items(), on_pins, strict=True)
            ),
            Column("output.angle_deg", _("Angle of the output"), "φ_8", DEG, angles / ratio),
        ],
        parts=picture.parts(),
        grip=picture.grip,
        vectors=list(_vectors(picture, load, angles, on_pins)) if force else [],
        given=place,
        remark=_(
            "On the left is satellite 2 in its ring; satellite 3 is half a turn ahead. On the right"
            " are the pitch curves of the wave stage, with the bend of the flexible wheel enlarged;"
            " the arrows show where the washers press it."
        ),
    )


def _vectors(
    picture: Stages, load: Loading, angles: NDArray[np.float64], on_pins: NDArray[np.complex128]
) -> Iterator[Vector]:
    forces = [load.mesh_force(angle) for angle in angles.tolist()]
    yield Vector(_("F_{P max}"), N, picture.contacts, forces)
    for link, pins, values in zip(REACTIONS, picture.pins, on_pins, strict=True):
        yield Vector(f"R_{{{link}2}}", N, pins, values)
