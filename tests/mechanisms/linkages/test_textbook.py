"""Results against the closed formulas of the textbooks, which the steps do not use."""

from math import acos, asin, atan2, cos, degrees, hypot, pi, radians, sin, sqrt, tan

import pytest

from tests.mechanisms.linkages.examples import (
    chain,
    engine,
    example,
    four_bar,
    scotch_yoke,
    statuses,
)
from tests.mechanisms.soundness import assert_sound, solved

OMEGA = 20 * pi


@pytest.mark.parametrize("angle_deg", [0, 60, 90, 180, 235])
def test_a_piston_follows_its_exact_formulas(angle_deg):
    results = solved(engine(angle_deg=angle_deg, acceleration_rad_s2=300)).results
    crank = radians(angle_deg)
    rod = asin(sin(crank) / 4)
    slope = -0.05 * sin(crank + rod) / cos(rod)
    bend = -0.05 * (cos(crank + rod) / cos(rod) + cos(crank) ** 2 / (4 * cos(rod) ** 3))
    assert results["slider.position_mm"] == pytest.approx(50 * cos(crank) + 200 * cos(rod))
    assert results["slider.velocity_m_s"] == pytest.approx(slope * OMEGA, abs=1e-12)
    assert results["slider.acceleration_m_s2"] == pytest.approx(bend * OMEGA**2 + slope * 300)


def test_the_gas_force_splits_into_the_rod_force_and_the_side_thrust():
    results = solved(engine(slider_force_n=-2000)).results
    rod = asin(sin(pi / 3) / 4)
    assert results["A.reaction_n"] == pytest.approx(2000 / cos(rod))
    assert results["guide.reaction_n"] == pytest.approx(2000 * tan(rod))
    assert results["balancing_torque_nm"] == pytest.approx(
        -2000 * 0.05 * sin(pi / 3 + rod) / cos(rod)
    )


@pytest.mark.parametrize("centre_mm", [-25, 25])
def test_a_counterweight_cancels_a_mass_on_the_crank(centre_mm):
    data = engine(angle_deg=0, crank_mass_kg=2, crank_centre_mm=centre_mm, slider_mass_kg=0.8)
    results = solved(data | {"gravity_m_s2": 0}).results
    expected = (2 * centre_mm / 1000 + 0.8 * 0.05 * (1 + 1 / 4)) * OMEGA**2
    assert results["O.reaction_n"] == pytest.approx(expected, abs=1e-9)


def test_an_offset_lengthens_the_stroke_and_makes_one_way_slower():
    results = solved(engine(offset_mm=30)).results
    overlap = degrees(asin(30 / 150) - asin(30 / 250))
    assert results["stroke_mm"] == pytest.approx(sqrt(250**2 - 30**2) - sqrt(150**2 - 30**2))
    assert results["time_ratio"] == pytest.approx((180 + overlap) / (180 - overlap))
    assert results["least_transmission_angle_deg"] == pytest.approx(
        degrees(acos(80 / 200)), rel=1e-4
    )


def test_a_four_bar_obeys_freudenstein_and_swings_between_its_folded_positions():
    a, b, c, d = 50, 180, 130, 200
    results = solved(four_bar(a, b, c, d, 70)).results
    crank, rocker = radians(70), radians(results["rocker.angle_deg"])
    constant = (a**2 - b**2 + c**2 + d**2) / (2 * a * c)
    assert d / a * cos(rocker) - d / c * cos(crank) + constant == pytest.approx(cos(crank - rocker))
    far, near = (acos((c**2 + d**2 - reach**2) / (2 * c * d)) for reach in (b + a, b - a))
    assert results["swing_deg"] == pytest.approx(degrees(far - near))


@pytest.mark.parametrize(
    ("lengths", "turns"),
    [((50, 180, 130, 200), True), ((120, 150, 130, 50), True), ((120, 100, 110, 200), False)],
    ids=["crank-rocker", "double crank", "not Grashof"],
)
def test_grashof_decides_the_full_turn_and_a_miss_is_only_a_warning(lengths, turns):
    calculation = solved(four_bar(*lengths, 60))
    assert statuses(calculation)["full_turn"] == ("pass" if turns else "warning")
    assert calculation.passed


def test_a_slotted_link_turns_back_where_it_touches_the_crank_circle():
    results = solved(example("slotted-link", frame_mm=200, angle_deg=90, speed_rpm=30)).results
    assert results["swing_deg"] == pytest.approx(60)
    assert results["time_ratio"] == pytest.approx(2)
    assert results["slotted_link.omega_rad_s"] == pytest.approx(pi * 100 / 300)


def test_the_stroke_of_a_shaper_is_the_chord_of_its_slotted_link():
    results = solved(example("shaper")).results
    half_swing = degrees(asin(110 / 350))
    assert results["stroke_mm"] == pytest.approx(2 * 640 * 110 / 350)
    assert results["time_ratio"] == pytest.approx((90 + half_swing) / (90 - half_swing))


@pytest.mark.parametrize("speed_rpm", [72, -72])
def test_a_shaper_cuts_on_its_slow_stroke_whichever_way_it_turns(speed_rpm):
    slow, quick = (
        solved(example("shaper", speed_rpm=speed_rpm, angle_deg=angle)).results
        for angle in (90, 270)
    )
    assert slow["D.reaction_n"] > 1500 > quick["D.reaction_n"]
    assert slow["cycle_work_j"] == pytest.approx(-1800 * slow["stroke_mm"] / 1000, rel=1e-4)


def test_a_partial_ratio_is_the_ratio_with_the_other_crank_held():
    both = solved(example("five-bar", speed1_rpm=90, speed2_rpm=-40)).results
    held = solved(example("five-bar", speed1_rpm=30, speed2_rpm=0)).results
    assert both["coupler1.ratio_1"] == pytest.approx(held["coupler1.omega_rad_s"] / pi)
    summed = both["coupler1.ratio_1"] * 90 - both["coupler1.ratio_2"] * 40
    assert both["coupler1.omega_rad_s"] == pytest.approx(summed * pi / 30)


@pytest.mark.parametrize("angle_deg", [0, 35, 90, 200])
def test_the_trammel_traces_its_ellipse_through_the_dead_positions(angle_deg):
    calculation = solved(example("ellipsograph", angle_deg=angle_deg))
    results, angle = calculation.results, radians(angle_deg)
    assert (results["M.x_mm"], results["M.y_mm"]) == pytest.approx(
        (140 * cos(angle), 60 * sin(angle))
    )
    assert results["bar.omega_rad_s"] == pytest.approx(-2 * pi)
    assert statuses(calculation)["full_turn"] == statuses(calculation)["whole_curve"] == "pass"


def test_the_hyperbolograph_traces_its_hyperbola():
    results = solved(example("hyperbolograph")).results
    assert (results["M.x_mm"] - 80) * (results["M.y_mm"] - 60) == pytest.approx(80 * 60)
    assert degrees(atan2(results["M.y_mm"], results["M.x_mm"])) == pytest.approx(35)


def test_a_ruler_that_is_meant_to_rock_earns_no_warning_for_it():
    assert "full_turn" not in statuses(solved(example("hyperbolograph")))


def test_a_scotch_yoke_moves_harmonically():
    results = solved(scotch_yoke()).results
    assert results["stroke_mm"] == pytest.approx(100)
    assert results["yoke.velocity_m_s"] == pytest.approx(-0.03 * 2 * pi)
    assert results["yoke.acceleration_m_s2"] == pytest.approx(-0.04 * (2 * pi) ** 2)


def test_a_chain_by_coordinates_gives_the_numbers_of_the_named_kind():
    joints = {"O": [0, 0], "A": [30, 40], "B": [150, 120], "C": [200, 0]}
    drawn = solved(chain("OC", joints, ["OA", "AB", "CB"])).results
    named = solved(four_bar(50, hypot(120, 80), 130, 200, degrees(atan2(4, 3)))).results
    assert drawn["CB.epsilon_rad_s2"] == pytest.approx(named["rocker.epsilon_rad_s2"])
    assert drawn["swing_deg"] == pytest.approx(named["swing_deg"])


def test_at_rest_or_unloaded_there_is_still_a_sound_note():
    starting = solved(engine(speed_rpm=0, acceleration_rad_s2=100, angle_deg=90, slider_mass_kg=2))
    assert_sound(starting)
    assert starting.results["balancing_torque_nm"] == pytest.approx(2 * 0.05**2 * 100)
    assert solved(engine()).results["balancing_torque_nm"] == 0
