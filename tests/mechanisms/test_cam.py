import math

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from mechnote.refusal import RefusedError
from tests.mechanisms.soundness import assert_legible, assert_sound, solved

FOLLOWERS = {
    "roller": {"lift_mm": 20, "pressure_angle_deg": 30},
    "rocker": {"length_mm": 100, "swing_deg": 20, "pressure_angle_deg": 40},
    "knife": {"lift_mm": 20, "pressure_angle_deg": 30},
    "flat": {"lift_mm": 25.4, "curvature_radius_mm": 6.35},
}
SMOOTH_LAWS = ["parabolic", "harmonic", "cycloidal", "cubic", "triangular", "polynomial"]
STEEP = {"swing_deg": 80, "pressure_angle_deg": 10}
ECCENTRIC = {"law": "harmonic", "rise_deg": 180, "far_dwell_deg": 0, "return_deg": 180}


def cam(type, follower=None, **fields):
    return {
        "kind": "cam",
        "follower": {"type": type, **FOLLOWERS[type], **(follower or {})},
        "rise_deg": 90,
        "far_dwell_deg": 90,
        "return_deg": 90,
        "law": "cycloidal",
        **fields,
    }


def statuses(calculation):
    return {check.rule.id: check.status for check in calculation.condition_checks}


def test_the_published_flat_follower_needs_a_base_radius_of_48_07():
    calculation = solved(cam("flat"))
    assert calculation.results["least_base_radius_mm"] == pytest.approx(48.07, abs=0.005)
    assert float(calculation.printed(calculation.named["least_base_radius_mm"])) == 48.07
    assert calculation.results["base_radius_mm"] == 49
    assert calculation.results["face_diameter_mm"] == pytest.approx(8 * 25.4 / math.pi)


@pytest.mark.parametrize(
    ("law", "velocity", "acceleration", "soft_impacts"),
    [
        ("parabolic", 2, 4, True),
        ("harmonic", 1.571, 4.935, True),
        ("cycloidal", 2, 6.283, False),
        ("cubic", 1.5, 6, True),
        ("triangular", 2, 8, False),
        ("polynomial", 1.875, 5.774, False),
    ],
)
def test_laws_have_their_textbook_peaks(law, velocity, acceleration, soft_impacts):
    one_metre_in_a_second = cam("roller", {"lift_mm": 1000}, law=law, speed_rpm=15)
    calculation = solved(one_metre_in_a_second)
    assert_sound(calculation)
    assert calculation.results["peak_velocity_m_s"] == pytest.approx(velocity, abs=1e-3)
    assert calculation.results["peak_acceleration_m_s2"] == pytest.approx(acceleration, abs=1e-3)
    words = " ".join(str(block.text) for block in calculation.blocks if hasattr(block, "text"))
    assert ("soft impacts" in words) == soft_impacts


@pytest.mark.parametrize("angle", [0, 50, 180, 300])
def test_a_harmonic_cam_under_a_flat_face_is_an_eccentric_circle(angle):
    data = cam("flat", {"lift_mm": 20, "curvature_radius_mm": 40}, angle_deg=angle, **ECCENTRIC)
    results = solved(data).results
    assert results["base_radius_mm"] == 30
    point = complex(results["position.x_mm"], results["position.y_mm"])
    assert abs(point + 10j) == pytest.approx(40)


def test_a_harmonic_rise_has_a_closed_form_for_the_least_radius():
    # The peak of 20·sin x/tan 30° + 10·cos x − 10.
    results = solved(cam("roller", law="harmonic")).results
    assert results["least_base_radius_mm"] == pytest.approx(math.sqrt(1300) - 10, rel=1e-5)


@pytest.mark.parametrize(
    ("follower", "height"),
    [({}, 12), ({"return_pressure_angle_deg": 45}, 22)],
    ids=["rise decides", "return decides"],
)
def test_an_offset_eases_the_rise_and_burdens_the_return(follower, height):
    # Constant acceleration peaks at mid-stroke, where s = h/2 and s′ = 2h/Φ.
    follower = {"lift_mm": 20, "offset_mm": 5, "pressure_angle_deg": 45, **follower}
    phase = math.degrees(40 / 27)
    data = cam("roller", follower, law="parabolic", rise_deg=phase, return_deg=phase)
    assert solved(data).results["least_base_radius_mm"] == pytest.approx(math.hypot(height, 5))


def test_a_long_rocker_is_a_translating_follower():
    rocker = {"length_mm": 2000, "swing_deg": 1, "return_pressure_angle_deg": 40}
    roller = {"lift_mm": 34.907, "pressure_angle_deg": 40}
    rocking, sliding = solved(cam("rocker", rocker)).results, solved(cam("roller", roller)).results
    for name in ("least_base_radius_mm", "least_curvature_radius_mm"):
        assert rocking[name] == pytest.approx(sliding[name], rel=0.01)


@pytest.mark.parametrize("turns_with_cam", [False, True])
def test_no_place_for_the_axis_gives_a_rocker_a_smaller_cam(turns_with_cam):
    """Every axis on a grid is tried, with the normal drawn through the instant centre."""
    k = np.linspace(0, 1, 61)[:, np.newaxis]
    swing = math.radians(20) * (k - np.sin(math.tau * k) / math.tau)
    ratio = 20 / 90 * (1 - np.cos(math.tau * k)) * (1 if turns_with_cam else -1)
    axes = (np.arange(60, 140, 0.25)[:, np.newaxis] - 1j * np.arange(5, 60, 0.25)).ravel()
    centres = 100 * np.exp(1j * swing)
    normals = (centres - axes / (1 - ratio)) / centres
    within = (abs(normals.real) <= math.tan(math.radians(40)) * normals.imag).all(axis=0)
    results = solved(cam("rocker", {"turns_with_cam": turns_with_cam})).results
    assert 0 <= abs(axes[within] - 100).min() - results["least_base_radius_mm"] + 0.02 < 0.4


@pytest.mark.parametrize(
    ("data", "id", "status"),
    [
        (cam("flat", base_radius_mm=48), "convexity", "fail"),
        (cam("flat", base_radius_mm=30), "convexity", "fail"),
        (cam("roller", base_radius_mm=30), "rise_jamming", "fail"),
        (cam("rocker", base_radius_mm=15), "rise_jamming", "fail"),
        (cam("roller", {"roller_radius_mm": 16}), "roller_size", "warning"),
        (cam("roller", {"roller_radius_mm": 16}), "undercut", "pass"),
        (cam("roller", {"roller_radius_mm": 30}), "undercut", "fail"),
        (cam("roller", {"roller_radius_mm": 50}), "hub", "fail"),
        (cam("roller", base_radius_mm=1), "rise_jamming", "fail"),
        (cam("flat", base_radius_mm=5, **ECCENTRIC), "convexity", "pass"),
        (cam("rocker", {"centre_distance_mm": 60}, base_radius_mm=45), "rise_jamming", "fail"),
        (cam("rocker", STEEP, base_radius_mm=60), "rise_jamming", "fail"),
    ],
)
def test_sizes_of_ones_own_are_judged(data, id, status):
    calculation = solved(data)
    assert_sound(calculation)
    assert statuses(calculation)[id] == status


@pytest.mark.parametrize(
    ("data", "field"),
    [
        (cam("flat", return_deg=181), "return_deg"),
        (cam("flat", speed_rpm=0), "speed_rpm"),
        (cam("flat", **ECCENTRIC), "follower.curvature_radius_mm"),
        (cam("roller", {"offset_mm": 10}, base_radius_mm=10), "base_radius_mm"),
        (cam("rocker", {"centre_distance_mm": 60}), "follower.centre_distance_mm"),
        (cam("rocker", {"centre_distance_mm": 130}, base_radius_mm=20), "base_radius_mm"),
        (cam("rocker", STEEP), "follower.pressure_angle_deg"),
    ],
)
def test_input_with_no_answer_is_refused(data, field):
    with pytest.raises(RefusedError, match=f"^{field}: "):
        solved(data)


@pytest.mark.parametrize("type", FOLLOWERS)
def test_a_clockwise_cam_is_the_mirror_image_of_a_counter_clockwise_one(type):
    forward, backward = (solved(cam(type, speed_rpm=speed)) for speed in (60, -60))
    assert_sound(backward)
    mirrored = {name: -forward.results[name] for name in ("position.x_mm", "cam.omega_rad_s")}
    assert backward.results == pytest.approx(forward.results | mirrored)


laws, phases = st.sampled_from(SMOOTH_LAWS), st.integers(50, 130)


@pytest.mark.parametrize("type", FOLLOWERS)
@settings(max_examples=5, derandomize=True, deadline=None, phases=[Phase.generate])
@given(
    law=laws,
    return_law=laws,
    rise=phases,
    back=phases,
    angle=st.integers(0, 360),
    share=st.sampled_from([0.5, 0.3, 0.8]),
)
def test_a_cam_sized_for_any_motion_is_sound_and_passes(
    type, law, return_law, rise, back, angle, share
):
    motion = {"law": law, "return_law": return_law, "rise_deg": rise, "return_deg": back}
    calculation = solved(cam(type, angle_deg=angle, acceleration_share=share, **motion))
    assert calculation.passed
    assert_sound(calculation)
    assert_legible(calculation)
