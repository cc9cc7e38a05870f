"""The designed cam through one turn."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mechnote.language import phrases
from mechnote.mechanisms import cycling
from mechnote.mechanisms.cam.figures import moving, plots
from mechnote.mechanisms.cam.figures.scheme import Sketch
from mechnote.mechanisms.cam.inputs import Cam
from mechnote.mechanisms.cam.inputs.followers import Flat, Rocker, Slider
from mechnote.mechanisms.cam.solver.forces import Loads, Pressing, pressing
from mechnote.mechanisms.cam.solver.motion import Motion, Positions
from mechnote.mechanisms.cam.solver.profile import Layout, Points, Profile, traced
from mechnote.mechanisms.cam.steps import work
from mechnote.mechanisms.cycle import Column, Cycle, Vector
from mechnote.units import DEG, M_S, M_S2, MM, NM, RAD_S, RAD_S2, N

_ = phrases(__name__)

_SIZES = ("base_radius_mm", "offset_mm", "centre_distance_mm", "roller.radius_mm")


def cycle(cam: Cam) -> Cycle:
    sketch = _designed(cam)
    given = cam.rise_deg / 2 if cam.angle_deg is None else cam.angle_deg
    angles, place = cycling.positions(360, 360, given)
    turn = _Turn(cam, sketch, sketch.motion.at(angles))
    found = Cycle(
        argument=Column("angle_deg", _("Angle of the cam"), "φ", DEG, angles),
        columns=[*turn.motion(), *turn.geometry(), *turn.forces()],
        parts=moving.parts(sketch, turn.positions, turn.profile),
        grip=moving.spot(sketch) * cycling.directions(np.radians(angles)),
        vectors=list(turn.vectors()),
        given=place,
        remark=_("The angle counts from the start of the rise, in the direction of rotation."),
    )
    return found if cam.sense > 0 else cycling.mirrored(found)


def _designed(cam: Cam) -> Sketch:
    """The mechanism with the sizes that the note adopts."""
    sizes = {size.name: float(size.value) for size in work(cam).known(*_SIZES)}
    base, offset, distance, roller = (sizes.get(name, 0) for name in _SIZES)
    follower = cam.follower
    if isinstance(follower, Slider):
        follower = follower.model_copy(update={"offset_mm": offset})
    return Sketch.of(Motion(cam), Layout(follower, base, distance), roller)


@dataclass(frozen=True)
class _Turn:
    """The columns and the vectors of a cycle. Vectors are those of a counter-clockwise cam."""

    cam: Cam
    sketch: Sketch
    positions: Positions

    @cached_property
    def profile(self) -> Profile:
        return traced(self.sketch.layout, self.positions)

    @property
    def _omega(self) -> float:
        return abs(self.cam.speed_rpm or 0) * math.pi / 30

    @cached_property
    def _pressing(self) -> Pressing | None:
        spring, speed = self.cam.spring, self.cam.speed_rpm
        return pressing(self.sketch.motion, spring, speed) if spring and speed else None

    @cached_property
    def _loads(self) -> Loads | None:
        held = self._pressing
        return held.loads(self.sketch.layout, self.positions) if held else None

    def motion(self) -> Iterator[Column]:
        s, first, second = plots.kinematics(self.sketch.motion, self.positions)
        omega, follower = self._omega, self.cam.follower
        for name, title, symbol, values in (
            ("displacement", _("Displacement"), "s", s),
            ("velocity_analogue", _("Velocity analogue"), "s′", first),
            ("acceleration_analogue", _("Acceleration analogue"), "s″", second),
        ):
            yield Column(f"position.{name}_mm", title, symbol, MM, values, values is s or not omega)
        if isinstance(follower, Rocker):
            arm = follower.length_mm
            yield Column(
                "rocker.angle_deg", _("Angle of the rocker"), "ψ", DEG, np.degrees(s / arm)
            )
            if omega:
                title, values = _("Angular velocity of the rocker"), first * omega / arm
                yield Column("rocker.omega_rad_s", title, "ω_2", RAD_S, values, main=True)
                title, values = _("Angular acceleration of the rocker"), second * omega**2 / arm
                yield Column("rocker.epsilon_rad_s2", title, "ε_2", RAD_S2, values, main=True)
        elif omega:
            title, values = _("Velocity of the follower"), first * omega / 1000
            yield Column("follower.velocity_m_s", title, "v", M_S, values, main=True)
            title, values = _("Acceleration of the follower"), second * omega**2 / 1000
            yield Column("follower.acceleration_m_s2", title, "a", M_S2, values, main=True)

    def geometry(self) -> Iterator[Column]:
        if isinstance(self.cam.follower, Flat):
            radii = 1 / self.profile.curvature
            yield Column("curvature_radius_mm", _("Radius of curvature"), "ρ", MM, radii)
        else:
            angles = self.profile.pressure_deg
            yield Column("position.pressure_angle_deg", _("Pressure angle"), "θ", DEG, angles)

    def forces(self) -> Iterator[Column]:
        if self._pressing and self._loads:
            contact, torque = self._loads
            yield Column("position.contact_force_n", _("Contact force"), "N", N, contact)
            yield Column("position.torque_nm", _("Torque on the cam's shaft"), "M", NM, torque)
            held = self._pressing.spring(self.positions)
            yield Column("spring.force_n", _("Force of the spring"), "F", N, held)

    def vectors(self) -> Iterator[Vector]:
        sketch, positions, omega = self.sketch, self.positions, self._omega
        turns = cycling.directions(positions.turns[1])
        contacts = self.profile.surface(sketch.roller / sketch.scale) * turns
        if omega:
            before, centres, after = sketch.layout.centre(positions.lifts) / 1000
            tails, seconds = 1000 * sketch.scale * centres, positions.step / omega
            yield Vector("v_2", M_S, tails, (after - before) / (2 * seconds))
            yield Vector("v_1", M_S, sketch.scale * contacts, 1j * omega * contacts / 1000)
            yield Vector("a_2", M_S2, tails, (after - 2 * centres + before) / seconds**2)
        if self._loads:
            forces: Points = self._loads.contact * self.profile.normals * turns
            yield Vector("N", N, sketch.scale * contacts, forces)
