import math

import numpy as np
import pytest

from mechnote.drawing.animation import Scene
from mechnote.mechanisms import kind_named, read_task
from mechnote.refusal import RefusedError
from tests.mechanisms.pictures import (
    clearances,
    columns,
    cycle_of,
    gap,
    outlines,
    placed,
    vectors,
)
from tests.mechanisms.variations import extreme


def example(name, **fields):
    return {**kind_named(name).example, **fields}


ROCKER = {"type": "rocker", "length_mm": 120, "swing_deg": 18, "pressure_angle_deg": 40}
FOLLOWERS = [
    example("cam")["follower"],
    ROCKER,
    ROCKER | {"turns_with_cam": True},
    {"type": "flat", "lift_mm": 15, "curvature_radius_mm": 10},
    {"type": "knife", "lift_mm": 20, "pressure_angle_deg": 30, "best_offset": True},
]
SORTER = {
    "kind": "potato-sorter",
    "tuber_mass_kg": 0.2,
    "sizes": {
        "shaft_diameter_mm": 24,
        "gap_mm": 20,
        "spiral_diameter_mm": 18,
        "tuber_diameter_mm": 80,
    },
}


@pytest.mark.parametrize(
    ("data", "shared"),
    [
        *((example("cam", follower=one, angle_deg=190.5), 5) for one in FOLLOWERS),
        (example("cam", speed_rpm=-240, angle_deg=None), 6),
        (example("geneva"), 5),
        (example("geneva", speed_rpm=-45, angle_deg=340.5), 5),
        (example("geneva", angle_deg=100), 4),
        (example("geneva", angle_deg=20, load_torque_nm=1), 5),
        (example("wedge"), 1),
        (example("ball-coupling"), 5),
        (example("planetary-wave", angle_deg=-20.5), 3),
        (SORTER, 3),
    ],
)
def test_a_cycle_passes_through_the_position_that_the_note_works_out(data, shared):
    cycle, results = cycle_of(data), read_task(data).calculate().results
    found = {name: at[cycle.given] for name, at in columns(cycle).items() if name in results}
    assert len(found) >= shared
    assert found == pytest.approx({name: results[name] for name in found}, rel=1e-4, abs=1e-6)


@pytest.mark.parametrize("rpm", [240, -240])
@pytest.mark.parametrize("follower", FOLLOWERS)
def test_a_follower_keeps_touching_the_designed_cam(follower, rpm):
    cycle = cycle_of(example("cam", follower=follower, speed_rpm=rpm))
    contacts = next(one.tails for one in cycle.vectors if one.symbol == "N")
    for row in range(0, 360, 31):
        (cam,) = outlines(cycle.parts, row)
        assert math.degrees(cam.angle) == pytest.approx(math.copysign(row, rpm), abs=1)
        assert clearances([contacts[row]], cam) == pytest.approx(0, abs=0.05)
        part, at, angle = list(placed(cycle.parts, row))[1]
        tip = part.drawing.marks[0]
        if follower["type"] in ("roller", "rocker"):
            centre = at + np.exp(1j * angle) * tip.centre
            assert clearances([centre], cam) == pytest.approx(tip.radius, abs=0.05)
        else:
            assert at.imag == pytest.approx(contacts[row].imag, abs=0.05)


def test_the_cam_gives_the_power_that_the_follower_takes():
    cycle = cycle_of(example("cam"))
    found, torque = vectors(cycle), columns(cycle)["position.torque_nm"]
    for velocity in ("v_1", "v_2"):
        powers = (found["N"] * found[velocity].conj()).real
        assert powers == pytest.approx(torque * 8 * math.pi, abs=0.01)
    # A cycloidal rise of 30 mm in 110° peaks at 2·h·ω/φ.
    fastest = 2 * 0.03 * 8 * math.pi / math.radians(110)
    assert columns(cycle)["follower.velocity_m_s"][55] == pytest.approx(fastest)


@pytest.mark.parametrize("rpm", [45, -45])
def test_a_geneva_wheel_steps_against_the_crank_with_the_pin_in_its_slot(rpm):
    cycle = cycle_of(example("geneva", speed_rpm=rpm))
    wheel = np.degrees(cycle.parts[0].bearings)
    assert wheel[-1] - wheel[0] == pytest.approx(-math.copysign(60, rpm))
    assert wheel[:121] == pytest.approx(wheel[0])
    for row in range(125, 240, 20):
        walls = outlines(cycle.parts, row)[0]
        # The pin's radius is a tenth of the crank's.
        assert clearances([cycle.grip[row]], walls) == pytest.approx(abs(cycle.grip[0]) / 10, 0.04)
    found = vectors(cycle)
    assert found["v_{A2}"][180] == pytest.approx(found["v_{A1}"][180], rel=1e-6)
    assert (found["F"][180] / found["v_{A1}"][180]).real > 0


@pytest.mark.parametrize(
    "fields",
    [
        {},
        {"teeth": 8, "swing_deg": 100, "face_angle_deg": -10, "pawl_angle_deg": 0},
        {"teeth": 40, "swing_deg": 27, "face_angle_deg": 30, "pawl_angle_deg": 45},
    ],
)
def test_pawls_ride_over_the_teeth_without_cutting_into_them(fields):
    cycle, gaps = cycle_of(example("ratchet", **fields)), []
    for row in range(0, 360, 7):
        wheel, *pawls = outlines(cycle.parts, row, corners=6)
        for pawl in pawls:
            gaps.append(
                min(clearances(a.points, b).min() for a, b in ((pawl, wheel), (wheel, pawl)))
            )
    depth = np.ptp(abs(wheel.points))
    assert -0.08 * depth < min(gaps) < max(gaps) < 0.2 * depth


def test_a_ratchet_wheel_dwells_until_the_pawl_meets_a_tooth():
    data = example("ratchet")
    found, results = columns(cycle_of(data)), read_task(data).calculate().results
    # A swing of 50° takes three teeth of 15°, and its first 5° are idle.
    wheel, lever, turns = found["wheel.angle_deg"], found["lever.angle_deg"], found["angle_deg"]
    assert wheel[turns <= 180] == pytest.approx((lever[turns <= 180] - 5).clip(0))
    assert wheel[turns >= 180] == pytest.approx(45)
    pushed = found["pawl.push_n"] > 0
    assert np.ptp(turns[pushed]) / 360 * 1.5 == pytest.approx(results["motion_time_s"])
    omegas = found["wheel.omega_rad_s"][pushed]
    assert omegas[0] == pytest.approx(results["wheel.impact_omega_rad_s"])
    assert omegas.max() == pytest.approx(results["wheel.peak_omega_rad_s"])


def test_the_follower_stays_on_the_wedge_and_the_works_give_the_efficiency():
    data = example("wedge")
    cycle = cycle_of(data)
    for row in (0, 50, 100):
        wedge, follower = outlines(cycle.parts, row, corners=4)
        assert clearances(follower.points[[0, 3]], wedge) == pytest.approx(0, abs=1e-9)
    found = columns(cycle)
    efficiency = found["useful_work_j"][-1] / found["driving_work_j"][-1]
    assert efficiency == pytest.approx(read_task(data).calculate().results["efficiency"])


def test_a_ball_is_pressed_in_by_the_depth_of_its_groove():
    cycle = cycle_of(example("ball-coupling"))
    assert columns(cycle)["deflection_mm"][[0, -1]] == pytest.approx([0, 3], abs=1e-9)
    # The force of the edge leans from the ball's radius by the angle of friction.
    radii = cycle.parts[-1].origins - cycle.grip
    assert np.angle(vectors(cycle)["R"] / radii, deg=True) == pytest.approx(6)


def test_the_satellite_of_a_wave_drive_meshes_with_its_ring_and_is_in_balance():
    data = example("planetary-wave")
    data["planetary"] = data["planetary"] | {"ring_teeth": 42, "inner_teeth": 40, "module_mm": 5}
    data["wave"] = data["wave"] | {"ring_teeth": 84, "inner_teeth": 80}
    cycle = cycle_of(data)
    for row, lap in ((0, 0), (130, 2)):
        ring, satellite = outlines(cycle.parts, row, lap)
        assert gap(ring, satellite) == pytest.approx(0, abs=0.05)
    assert math.degrees(outlines(cycle.parts, -1)[0].angle) == pytest.approx(360 / 21)
    assert sum(one.values[77] for one in cycle.vectors) == pytest.approx(0, abs=1e-6)
    moments = [(one.tails[77].conjugate() * one.values[77]).imag for one in cycle.vectors]
    assert sum(moments) == pytest.approx(0, abs=1e-6 * max(moments))


def test_a_lifted_tuber_touches_the_spiral_and_the_next_shaft():
    cycle = cycle_of(SORTER)
    centres, scale = np.array(cycle.parts[-1].origins), abs(cycle.grip[0]) / (12 + 9)
    assert abs(centres - cycle.grip) / scale == pytest.approx(40 + 9)
    assert abs(centres / scale - 44) == pytest.approx(40 + 12)


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (example("potato-sorter"), "Give the sizes"),
        (example("ball-coupling", groove_depth_mm=7.5), "self-locking"),
        (
            example(
                "planetary-wave", wave=example("planetary-wave")["wave"] | {"inner_teeth": 396}
            ),
            "jam",
        ),
    ],
)
def test_what_cannot_move_says_why(data, reason):
    with pytest.raises(RefusedError, match=reason):
        cycle_of(data)


@pytest.mark.parametrize(
    "name",
    [
        *("gear-train", "gear-network", "planetary-synthesis", "involute-mesh", "planetary-wave"),
        *("cam", "geneva", "ratchet", "wedge", "ball-coupling"),
    ],
)
def test_extreme_input_that_has_results_has_a_picture_or_a_reason(name):
    drawn = 0
    for seed in range(20):
        try:
            read_task(data := extreme(name, seed)).calculate()
            cycle = cycle_of(data)
        except RefusedError:
            continue
        assert (np.diff(cycle.argument.values) > 0).all(), data
        assert "nan" not in Scene(cycle.parts).posed(), data
        drawn += 1
    assert drawn
