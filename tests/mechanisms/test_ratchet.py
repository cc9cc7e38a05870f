import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mechnote.refusal import RefusedError
from tests.mechanisms.soundness import assert_legible, assert_sound, solved


def ratchet(**fields):
    return {
        "kind": "ratchet",
        "teeth": 20,
        "module_mm": 10,
        "swing_deg": 40,
        "speed_rpm": 30,
        "load_torque_nm": 200,
        "pawl_length_mm": 75,
        "face_angle_deg": 20,
        "friction": 0.2,
        **fields,
    }


def check(calculation, id):
    return next(check for check in calculation.condition_checks if check.rule.id == id)


def test_the_wheel_takes_whole_teeth():
    results = solved(ratchet()).results
    assert (results["teeth_per_stroke"], results["step_deg"]) == (2, 36)
    assert (results["idle_swing_deg"], results["mean_speed_rpm"]) == (4, 3)


def test_a_tangent_pawl_bears_the_tangential_force():
    results = solved(ratchet()).results
    assert results["pawl.force_n"] == pytest.approx(2 * 200 / 0.2)
    assert results["pawl.axis_distance_mm"] == pytest.approx(125)
    assert results["mean_power_w"] == pytest.approx(200 * math.radians(36) / 2)


def test_a_quarter_of_the_swing_idle_takes_a_third_of_the_stroke():
    results = solved(ratchet(swing_deg=24)).results
    assert results["motion_time_s"] == pytest.approx(2 / 3)


def test_a_swing_of_whole_pitches_starts_smoothly_but_warns():
    calculation = solved(ratchet(swing_deg=36))
    assert_sound(calculation)
    assert calculation.results["wheel.impact_omega_rad_s"] == 0
    assert check(calculation, "overrun").status == "warning"


@pytest.mark.parametrize(("finest", "teeth"), [(7.2, 50), (7, 52)])
def test_teeth_follow_from_the_finest_step(finest, teeth):
    assert solved(ratchet(teeth=None, finest_step_deg=finest)).results["teeth"] == teeth


@pytest.mark.parametrize(
    ("face", "pawl", "remedy"),
    [(12, 0, "None"), (0, 12, "None"), (11, 0, "may stick"), (-12, 0, "throws the pawl out")],
)
def test_the_pawl_is_drawn_in_past_the_angle_of_friction(face, pawl, remedy):
    calculation = solved(ratchet(face_angle_deg=face, pawl_angle_deg=pawl))
    assert remedy in str(check(calculation, "engagement").remedy)


def test_a_narrow_tooth_is_crushed():
    calculation = solved(ratchet(face_angle_deg=0, width_mm=6, allowed_pressure_n_mm=250))
    assert calculation.results["least_width_mm"] == pytest.approx(8)
    assert check(calculation, "edge_pressure").status == "fail"


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"swing_deg": 17}, "swing_deg: .* more than 18°"),
        ({"teeth": None}, "teeth: Give either"),
        ({"finest_step_deg": 10}, "teeth: Give either"),
    ],
)
def test_input_with_no_answer_is_refused(fields, message):
    with pytest.raises(RefusedError, match=message):
        solved(ratchet(**fields))


@settings(max_examples=10, derandomize=True, deadline=None)
@given(st.integers(6, 200), st.integers(60, 180), st.integers(-20, 30), st.integers(0, 45))
def test_any_ratchet_is_sound(teeth, swing, face, pawl):
    data = ratchet(teeth=teeth, swing_deg=swing, face_angle_deg=face, pawl_angle_deg=pawl)
    calculation = solved(data)
    assert_sound(calculation)
    assert_legible(calculation)
