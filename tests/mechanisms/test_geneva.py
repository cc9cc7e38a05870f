import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mechnote.mechanisms import read_task
from mechnote.refusal import RefusedError
from tests.mechanisms.soundness import assert_legible, assert_sound, solved

ONE_RAD_S = 30 / math.pi


def geneva(**fields):
    return {"kind": "geneva", "slots": 4, "centre_distance_mm": 100, "speed_rpm": 60, **fields}


def statuses(calculation):
    return {check.rule.id: check.status for check in calculation.condition_checks}


@pytest.mark.parametrize(
    ("slots", "omega", "entry", "epsilon"),
    [(3, 6.46, 1.732, 31.4), (4, 2.41, 1, 5.41), (6, 1, 0.577, 1.35), (8, 0.62, 0.414, 0.7)],
)
def test_peaks_match_the_handbook_table(slots, omega, entry, epsilon):
    results = solved(geneva(slots=slots, speed_rpm=ONE_RAD_S)).results
    assert results["wheel.peak_omega_rad_s"] == pytest.approx(omega, rel=3e-3)
    assert results["wheel.entry_epsilon_rad_s2"] == pytest.approx(entry, rel=3e-3)
    assert results["wheel.peak_epsilon_rad_s2"] == pytest.approx(epsilon, rel=3e-3)


def test_four_slots_move_for_a_quarter_of_the_turn():
    results = solved(geneva()).results
    assert results["crank_mm"] == pytest.approx(100 / math.sqrt(2))
    assert (results["motion_time_s"], results["dwell_time_s"]) == (0.25, 0.75)


def test_at_mid_stroke_the_drive_is_a_pair_of_levers():
    results = solved(geneva(slots=6, angle_deg=0, load_torque_nm=10, inertia_kg_m2=1)).results
    assert results["pin.force_n"] == pytest.approx(10 / 0.05)
    assert results["driving_torque_nm"] == pytest.approx(10)


def test_a_clockwise_drive_is_the_mirror_image_of_a_counter_clockwise_one():
    loads = {"load_torque_nm": 10, "inertia_kg_m2": 0.1}
    forward = solved(geneva(angle_deg=-20, **loads)).results
    backward = solved(geneva(angle_deg=20, speed_rpm=-60, **loads))
    signed = ("crank.omega_rad_s", "wheel.angle_deg", "wheel.omega_rad_s", "wheel.epsilon_rad_s2")
    assert backward.results == pytest.approx(forward | {name: -forward[name] for name in signed})
    assert_sound(backward)
    assert_legible(backward)


def test_a_crank_at_rest_is_refused():
    with pytest.raises(RefusedError, match=r"^speed_rpm: "):
        solved(geneva(speed_rpm=0))


def test_the_task_asks_for_forces_only_under_a_load():
    assert "force" not in str(read_task(geneva()).assignment)
    assert "force" in str(read_task(geneva(load_torque_nm=1)).assignment)


def test_a_position_in_the_dwell_has_no_motion_and_no_force():
    results = solved(geneva(angle_deg=200, load_torque_nm=10)).results
    assert results["wheel.omega_rad_s"] == results["pin.force_n"] == 0


def test_thick_shafts_fail_and_an_unbraked_wheel_warns():
    data = geneva(crank_shaft_diameter_mm=60, wheel_shaft_diameter_mm=50, inertia_kg_m2=1)
    assert statuses(solved(data)) == {
        "crank_shaft": "fail",
        "wheel_shaft": "fail",
        "one_sided_contact": "warning",
    }


def test_a_pin_too_thick_for_the_wheel_is_refused():
    with pytest.raises(RefusedError, match=r"pin_radius_mm: .* under 20\.71"):
        solved(geneva(pin_radius_mm=25))


@settings(max_examples=10, derandomize=True, deadline=None)
@given(st.integers(3, 36), st.integers(-90, 90), st.integers(0, 50), st.integers(0, 3))
def test_any_drive_is_sound(slots, angle, load, inertia):
    data = geneva(slots=slots, angle_deg=angle, load_torque_nm=load, inertia_kg_m2=inertia)
    calculation = solved(data)
    assert_sound(calculation)
    assert_legible(calculation)
