"""Loads as task sheets give them, and values over the cycle that are exact at their corners."""

from math import acos, cos, pi, radians, sin, sqrt

import numpy as np
import pytest

from mechnote.mechanisms import read_task
from mechnote.mechanisms.linkages.kinds.slider_crank import describe
from mechnote.mechanisms.linkages.note import loaded_for
from mechnote.mechanisms.linkages.solver.laws import LoadCurve
from mechnote.mechanisms.linkages.solver.loading import Loading
from mechnote.refusal import RefusedError
from tests.mechanisms.linkages.examples import engine, four_bar, scotch_yoke, statuses
from tests.mechanisms.linkages.machines import INDICATOR, SHAPER, TWIN_COMPRESSOR, V_TWIN
from tests.mechanisms.soundness import assert_sound, solved


def rows(*points):
    return [{"travel_mm": travel, "force_n": force} for travel, force in points]


def arm(from_head_mm):
    """|ds/dφ| of `engine`, in metres, with its piston so far from the outer dead centre."""
    reach = 250 - from_head_mm
    angle = acos((reach**2 + 50**2 - 200**2) / (2 * reach * 50))
    return 0.05 * sin(angle) * (1 + 50 * cos(angle) / sqrt(200**2 - (50 * sin(angle)) ** 2))


@pytest.mark.parametrize("speed_rpm", [100, -100])
@pytest.mark.parametrize("start", [0, 0.001, 41.3, 96.999])
def test_a_short_load_does_the_work_of_its_diagram(start, speed_rpm):
    calculation = solved(
        engine(speed_rpm=speed_rpm, resistance=rows((start, 1.5e6), (start + 3, 1.5e6)))
    )
    assert calculation.results["cycle_work_j"] == pytest.approx(-4500, rel=1e-9)
    rule = next(rule for rule in calculation.verifications if rule.id == "cycle_work")
    assert rule.reference == pytest.approx(-4500, rel=1e-6)
    assert statuses(calculation)["flywheel"] == "pass"


def test_a_spike_between_two_points_of_the_grid_sets_the_peak_torque_and_the_flywheel():
    spike = [(0, 0), (0.3, 0), (0.30005, 1), (0.3001, 0), (1, 0)]
    table = [{"travel": travel, "along": 0, "against": share} for travel, share in spike]
    results = solved(engine(slider_force_n=-1e6, load_table=table)).results
    assert results["cycle_work_j"] == pytest.approx(-5)
    assert results["peak_torque_nm"] == pytest.approx(1e6 * arm(30.005), rel=2e-3)
    assert results["flywheel_inertia_kg_m2"] == pytest.approx(5 / 0.05 / (20 * pi) ** 2, rel=1e-4)


def test_the_peak_torque_is_that_at_the_edge_of_a_step():
    results = solved(engine(resistance=rows((90, 1e5), (93, 1e5)))).results
    assert results["peak_torque_nm"] == pytest.approx(1e5 * arm(10), rel=1e-6)


def test_a_grid_that_misses_the_corners_fails_the_check_of_the_work(monkeypatch):
    monkeypatch.setattr(Loading, "corners", np.empty(0))
    calculation = solved(engine(resistance=rows((41.3, 1e6), (41.7, 1e6))))
    assert statuses(calculation)["cycle_work"] == "fail"


def test_a_table_on_a_revolving_link_is_exact_too():
    shares = [(0, 0), (0.999, 0), (0.999, 1), (1, 1)]
    table = [{"travel": travel, "along": 0, "against": share} for travel, share in shares]
    calculation = solved(four_bar(120, 150, 130, 50, 60, rocker_torque_nm=-1000, load_table=table))
    assert calculation.results["cycle_work_j"] == pytest.approx(-2 * pi)
    assert_sound(calculation)


def test_the_resistance_is_read_from_the_start_of_the_working_stroke():
    """At 270° the slider is √(200² − 50²) − 150 mm into its stroke away from the pivot."""
    ramp = rows((0, 0), (100, 1000))
    working, idle = (solved(engine(angle_deg=a, resistance=ramp)).results for a in (270, 90))
    force = 10 * (sqrt(200**2 - 50**2) - 150)
    assert working["slider.resistance_n"] == pytest.approx(force)
    assert working["balancing_torque_nm"] == pytest.approx(force * 0.05)
    assert (idle["slider.resistance_n"], idle["balancing_torque_nm"]) == (0, 0)


def test_the_resistance_may_start_at_an_angle_of_the_crank():
    data = engine(resistance=rows((0, 1000), (3, 1000)), resistance_from_deg=80)
    forces = [
        solved(data | {"angle_deg": a}).results["slider.resistance_n"] for a in (79, 81, 85, 281)
    ]
    assert forces == [0, 1000, 0, 0]


def test_a_diagram_longer_than_the_stroke_is_cut_short_with_a_warning():
    calculation = solved(engine(resistance=rows((50, 1000), (150, 1000))))
    assert calculation.results["cycle_work_j"] == pytest.approx(-50)
    assert statuses(calculation)["resistance_within_stroke"] == "warning"


@pytest.mark.parametrize(("angle_deg", "torque"), [(90, 10), (270, 10), (0, 0)])
def test_friction_opposes_both_strokes(angle_deg, torque):
    results = solved(engine(angle_deg=angle_deg, friction_n=200)).results
    assert results["balancing_torque_nm"] == pytest.approx(torque)
    assert results["cycle_work_j"] == pytest.approx(-40)


def test_a_tool_arm_gives_the_guide_a_couple_that_its_bearings_share():
    """In the middle of the working stroke of a massless yoke the guide takes only F·h."""
    data = scotch_yoke(resistance_n=1000, tool_arm_mm=90, bearings_mm=[-100, 200])
    data["joints_mm"] |= {"A": [0, 50], "K": [0, -20]}
    results = solved(data).results
    # The block pushes at A, 70 mm above the yoke's joint, and the tool is 90 mm below it.
    assert abs(results["yoke.moment_nm"]) == pytest.approx(1000 * 0.16)
    assert results["yoke.bearing_1_n"] == results["yoke.bearing_2_n"] == pytest.approx(160 / 0.3)


def test_a_force_may_act_at_a_joint_of_its_link():
    data = scotch_yoke()
    data["links"]["OA"] |= {"force_n": [0, -100], "force_at": "A"}
    assert solved(data).results["balancing_torque_nm"] == pytest.approx(4)


def test_a_double_acting_twin_compressor_gives_its_published_answers():
    calculation = solved(TWIN_COMPRESSOR)
    expected = {
        "stroke_mm": 269.28,
        "piston_force_n": 18_224,
        "mean_torque_nm": 3124.1,
        "flywheel_inertia_kg_m2": 294.2,
    }
    assert {name: calculation.results[name] for name in expected} == pytest.approx(
        expected, rel=2e-4
    )
    assert_sound(calculation)


def test_the_piston_rod_lessens_the_second_side():
    data = engine(bore_mm=100, pressure_mpa=1, double_acting=True, piston_rod_mm=40)
    work = 0.1 * pi / 4 * (2 * 100**2 - 40**2)
    assert solved(data).results["cycle_work_j"] == pytest.approx(-work)


def test_two_columns_make_a_cycle_of_one_turn():
    lines = [
        {"travel": 0, "expansion": 1, "compression": 0.4},
        {"travel": 1, "expansion": 0.2, "compression": 0},
    ]
    results = solved(engine(bore_mm=100, pressure_mpa=2, indicator=lines)).results
    assert results["mean_torque_nm"] == pytest.approx(-0.4 * 2 * pi / 4 * 100**2 * 0.1 / (2 * pi))


@pytest.mark.parametrize(("first", "share"), [("expansion", 0.29), ("intake", -0.008)])
def test_the_position_lies_in_the_first_turn_of_two(first, share):
    """The piston is 0.4 of its stroke from the head."""
    angle = acos((210**2 + 50**2 - 200**2) / (2 * 210 * 50)) * 180 / pi
    data = engine(
        angle_deg=angle, bore_mm=100, pressure_mpa=1, indicator=INDICATOR, first_stroke=first
    )
    assert solved(data).results["slider.pressure_force_n"] == pytest.approx(share * 2500 * pi)


def test_a_v_twin_fires_once_a_turn():
    """So it has twice the work of one cylinder, and cylinder 2 inhales while 1 expands."""
    calculation, single = solved(V_TWIN), solved(V_TWIN | {"cylinders": []}).results
    results = calculation.results
    assert results["cycle_work_j"] == pytest.approx(2 * single["cycle_work_j"])
    assert results["slider_2.position_mm"] == pytest.approx(results["slider.position_mm"])
    assert results["slider_2.pressure_force_n"] == pytest.approx(-0.008 * 3 * pi / 4 * 50**2)
    assert_sound(calculation)


def test_beside_a_dead_centre_the_pressure_is_of_the_stroke_that_ends_or_begins():
    """Never that of the other turn: the end of compression does not come before the intake."""
    loading = loaded_for(describe(read_task(V_TWIN).inputs)).loading
    beside = np.concatenate([np.logspace(-12, -6, 13), -np.logspace(-12, -6, 13)])
    for load in loading.loads:
        for turn, expected in enumerate((0.29, 0.08)):
            angles = load.law.lag + 2 * pi * turn + beside
            shares = loading.shares(angles, loading.analogues(angles))[load]
            assert abs(shares) == pytest.approx(expected, abs=1e-6)


def test_the_phases_give_the_cranks_of_an_inline_four():
    phases = [{"phase_deg": phase} for phase in (540, 180, 360)]
    data = engine(bore_mm=80, pressure_mpa=3, indicator=INDICATOR, cylinders=phases)
    results, near = solved(data).results, 50 * cos(radians(60))
    base = sqrt(200**2 - (50 * sin(radians(60))) ** 2)
    places = [results[f"slider{end}.position_mm"] for end in ("", "_2", "_3", "_4")]
    assert places == pytest.approx([base + near, base - near, base - near, base + near])


def test_a_smooth_line_through_points_of_a_cubic_is_that_cubic():
    curve = LoadCurve.through([(x, x**3) for x in (0, 0.1, 0.5, 0.7, 1)], smooth=True)
    assert curve.at(np.array([0.3, 0.9])) == pytest.approx([0.027, 0.729])
    assert curve.area_to(np.ones(1)) == pytest.approx(0.25)


def test_an_error_in_the_stroke_carries_to_the_flywheel():
    calculation = solved(V_TWIN | {"crank_mm": None, "mean_slider_speed_m_s": 13})
    stroke = calculation.named["stroke_mm"]
    carried = calculation.assuming({stroke: 1.02 * stroke.value}).results
    assert carried["cycle_work_j"] == pytest.approx(1.02 * calculation.results["cycle_work_j"])
    assert carried["flywheel.mass_kg"] != pytest.approx(
        calculation.results["flywheel.mass_kg"], rel=1e-4
    )


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"resistance": rows((5, 1), (3, 1))}, "resistance.2.travel_mm"),
        ({"resistance": rows((5, 1))}, "resistance"),
        (
            {"resistance": [{"travel_mm": 0, "force_n": 1}, {"travel": 1, "force_n": 1}]},
            "resistance.2.travel_mm",
        ),
        ({"resistance": [{"travel": 0, "share": 1}, {"travel": 1, "share": 1}]}, "resistance_n"),
        ({"pressure_mpa": 1}, "bore_mm"),
        ({"bore_mm": 50, "indicator": INDICATOR}, "pressure_mpa"),
        ({"bore_mm": 50, "pressure_mpa": 1, "indicator": INDICATOR[1:]}, "indicator.1.expansion"),
        (
            {
                "bore_mm": 50,
                "pressure_mpa": 1,
                "indicator": [{"travel": t, "intake": 0} for t in (0, 1)],
            },
            "indicator",
        ),
        (
            {"bore_mm": 50, "pressure_mpa": 1, "double_acting": True, "piston_rod_mm": 50},
            "piston_rod_mm",
        ),
        ({"bearings_mm": [10, 10]}, "bearings_mm"),
        ({"cylinders": [{"crank_angle_deg": 90, "phase_deg": 180}]}, "cylinders.1.phase_deg"),
    ],
)
def test_a_load_that_makes_no_sense_is_refused_by_its_field(changes, field):
    with pytest.raises(RefusedError) as refusal:
        solved(engine(**changes))
    assert [fault.field for fault in refusal.value.faults] == [field]


def test_a_shaper_with_every_kind_of_load_is_sound():
    calculation = solved(SHAPER)
    assert calculation.results["cycle_work_j"] == pytest.approx(-(1700 * 0.288 + 2 * 120 * 0.32))
    assert_sound(calculation)
