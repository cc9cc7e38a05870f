"""The teeth rolling, and what one pair of them goes through from meeting to parting."""

import math
from collections.abc import Iterator

import numpy as np

from mechnote.language import phrases
from mechnote.mechanisms.cycle import Column, Cycle, Vector
from mechnote.mechanisms.cycling import positions
from mechnote.mechanisms.gearing.views import Reals
from mechnote.mechanisms.involute_mesh.figures.rolling import Rolling
from mechnote.mechanisms.involute_mesh.inputs import InvoluteMesh
from mechnote.mechanisms.involute_mesh.solver.members import Wheel
from mechnote.mechanisms.involute_mesh.solver.meshing import Mesh, push_together
from mechnote.mechanisms.involute_mesh.steps import work
from mechnote.units import DEG, M_S, MM, ONE, N

_ = phrases(__name__)

_STEPS_IN_A_PITCH = 60
_SECONDS_FOR_A_PITCH = 3


def cycle(pair: InvoluteMesh) -> Cycle:
    """Roll the teeth.

    It lasts the fewest whole pitches that hold the contact of one pair of teeth.
    """
    found = work(pair).known("wheel1.shift", "wheel2.shift")
    shifts = [float(shift.value) for shift in found]
    mesh = push_together(pair.gearing, shifts)
    (start, end), base = mesh.true_path, mesh.driver.cut.base_radius
    pitch = base * mesh.driver.pitch
    pitches = math.ceil((end - start) / pitch)
    travel, _last = positions(pitches * pitch, pitches * _STEPS_IN_A_PITCH, end - start)
    picture = Rolling(mesh, start + travel)
    followed = np.where(picture.touching(0), start + travel, np.nan)
    return Cycle(
        argument=Column("angle_deg", _("Turn of wheel 1"), "φ_1", DEG, np.degrees(travel / base)),
        columns=[
            *_contact_columns(pair, mesh, followed),
            Column("pairs", _("Pairs of teeth in contact"), "n", ONE, picture.pairs, main=True),
            _driven_column(pair, mesh, travel / base * mesh.driver.rolling),
        ],
        parts=picture.parts(),
        grip=picture.grip,
        vectors=list(_vectors(pair, mesh, followed, picture.module)),
        seconds=pitches * _SECONDS_FOR_A_PITCH,
        remark=_(
            "The angle counts from the moment when a pair of teeth meets. The plots follow that"
            " pair, whose point of contact is the black dot, until it parts."
        ),
    )


def _contact_columns(pair: InvoluteMesh, mesh: Mesh, places: Reals) -> Iterator[Column]:
    """What the followed pair goes through.

    NaN among the `places` stands where the teeth have parted.
    """
    touching = places[~np.isnan(places)].tolist()

    def padded(values: list[float]) -> Reals:
        return np.pad(values, (0, len(places) - len(values)), constant_values=np.nan)

    title = _("Distance of the contact from the pitch point")
    yield Column("contact.place_mm", title, "l", MM, places * pair.module_mm)
    for number, sliding in enumerate(zip(*map(mesh.sliding, touching), strict=True), start=1):
        title = _("Specific sliding of link {number}", number=number)
        yield Column(
            f"wheel{number}.sliding", title, f"λ_{number}", ONE, padded([*sliding]), main=True
        )
    pressures = padded([mesh.pressure(place) for place in touching])
    yield Column("contact.pressure", _("Specific pressure"), "γ", ONE, pressures)
    if pair.speed_rpm:
        speeds = padded([mesh.sliding_speed(place) for place in touching]) * _unit_speed(pair)
        yield Column("contact.sliding_velocity_m_s", _("Sliding velocity"), "v_s", M_S, speeds)


def _driven_column(pair: InvoluteMesh, mesh: Mesh, rolled: Reals) -> Column:
    if isinstance(mesh.driven, Wheel):
        turns = np.degrees(rolled / mesh.driven.rolling)
        return Column("wheel2.turn_deg", _("Turn of wheel 2"), "φ_2", DEG, turns)
    return Column("rack.travel_mm", _("Travel of the rack"), "s_2", MM, rolled * pair.module_mm)


def _vectors(pair: InvoluteMesh, mesh: Mesh, places: Reals, module: float) -> Iterator[Vector]:
    normal = mesh.driver.normal
    if pair.speed_rpm:
        points, speed = places * normal, _unit_speed(pair) * mesh.driver.rolling
        for number, member in enumerate(mesh, start=1):
            values = [speed * member.velocity(point) + 0 * point for point in points.tolist()]
            yield Vector(f"v_{number}", M_S, module * points, values)
    if pair.torque_nm:
        # How two pairs share the force is not known, so the whole of it acts at the pitch point.
        force = mesh.force(1000 * pair.torque_nm / pair.module_mm)
        yield Vector("F_{12}", N, [0], [complex(force.tangential, force.radial)])


def _unit_speed(pair: InvoluteMesh) -> float:
    """The velocity in m/s of a point of wheel 1 that lies one module from its axis."""
    return math.tau * (pair.speed_rpm or 0) / 60 * pair.module_mm / 1000
