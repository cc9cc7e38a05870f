"""Synthesised mechanisms do what was asked, as measured on the solver's own positions."""

import re

import numpy as np
import pytest

from mechnote.mechanisms import read_task
from mechnote.refusal import RefusedError
from tests.mechanisms.linkages import sheets
from tests.mechanisms.linkages.examples import engine, example, four_bar
from tests.mechanisms.soundness import assert_sound, solved


def task(kind, **fields):
    return {"kind": kind, "speed_rpm": 60, "angle_deg": 40, **fields}


def without(data, *names):
    return {name: size for name, size in data.items() if name not in names}


def faults(data):
    with pytest.raises(RefusedError) as refusal:
        solved(data)
    return {fault.field: str(fault.reason) for fault in refusal.value.faults}


@pytest.mark.parametrize(
    "fields",
    [
        {"stroke_mm": 200, "time_ratio": 1.15, "rod_ratio": 3.5},
        {"stroke_mm": 200, "time_ratio": 1.15, "rod_mm": 330},
        {"stroke_mm": 200, "time_ratio": 1.15, "offset_mm": -60},
        {"stroke_mm": 200, "offset_mm": 50, "crank_ratio": 0.25},
        {"stroke_mm": 200, "offset_mm": 50, "rod_mm": 330, "guide_angle_deg": 135},
        {"stroke_mm": 200, "offset_ratio": 0.4, "rod_ratio": 4},
        {"stroke_mm": 200, "offset_ratio": 0.4, "rod_mm": 330},
        {"crank_mm": 90, "time_ratio": 1.15, "rod_ratio": 3.5},
    ],
    ids="-".join,
)
def test_a_slider_crank_has_the_stroke_and_time_ratio_asked_for(fields):
    calculation = solved(task("slider-crank", **fields))
    sizes = {"offset_mm": 0} | calculation.results | fields
    angles = np.linspace(0, 2 * np.pi, 200_000, endpoint=False)
    pin = sizes["crank_mm"] * np.exp(1j * angles)
    travel = pin.real + np.sqrt(sizes["rod_mm"] ** 2 - (pin.imag + sizes["offset_mm"]) ** 2)
    outward = np.mean(np.diff(travel) > 0)
    assert np.ptp(travel) == pytest.approx(sizes["stroke_mm"])
    assert max(outward / (1 - outward), 1 / outward - 1) == pytest.approx(sizes["time_ratio"], 1e-4)
    assert_sound(calculation)


@pytest.mark.parametrize(
    "fields",
    [
        {"time_ratio": 1.2, "frame_mm": 380},
        {"time_ratio": 1.2, "frame_ratio": 1.5, "assembly": "right"},
        {"time_ratio": 1.2, "coupler_mm": 400},
        {"time_ratio": 1, "frame_mm": 500},
        {"time_ratio": 1, "coupler_mm": 400},
        {"time_ratio": 2.5, "frame_mm": 200},
    ],
    ids=str,
)
def test_a_crank_rocker_given_its_found_lengths_swings_as_asked(fields):
    calculation = solved(task("four-bar", swing_deg=45, rocker_mm=300, **fields))
    sizes = calculation.results | fields
    again = solved(four_bar(sizes["crank_mm"], sizes["coupler_mm"], 300, sizes["frame_mm"], 40))
    found = again.results["swing_deg"], again.results["time_ratio"]
    assert found == pytest.approx((45, fields["time_ratio"]))
    assert_sound(calculation)


def test_of_two_crank_rockers_the_one_that_transmits_better_is_taken():
    data = task("four-bar", swing_deg=45, time_ratio=1.2, rocker_mm=300, frame_mm=380)
    results = solved(data).results
    found = [results[name] for name in ("crank_mm", "coupler_mm", "least_transmission_angle_deg")]
    assert found == pytest.approx([96.103, 451.649, 38.0525], rel=1e-5)


@pytest.mark.parametrize(
    ("data", "answers"),
    [
        (
            task("shaper", stroke_mm=400, time_ratio=1.5, frame_mm=350, rod_ratio=0.3),
            {"crank_mm": 108.156, "slotted_link_mm": 647.214, "ram_height_mm": 281.375},
        ),
        (
            task("shaper", slot="rotating", stroke_mm=200, time_ratio=2, crank_mm=120, rod_ratio=3),
            {"frame_mm": 60, "slotted_link_mm": 100, "stroke_mm": 200, "time_ratio": 2},
        ),
        (
            task("slotted-link", swing_deg=60, crank_mm=100, slotted_link_ratio=1.6),
            {"frame_mm": 200, "slotted_link_mm": 320, "time_ratio": 2},
        ),
        (
            task("slotted-link", crank_mm=75, frame_mm=50, slotted_link_mm=150),
            {"time_ratio": 2.735},
        ),
        (
            without(engine(mean_slider_speed_m_s=2, rotation="clockwise"), "speed_rpm"),
            {"speed_rpm": -600},
        ),
        (without(engine(position=3, speed_rpm=-600), "angle_deg"), {"angle_deg": 90}),
        (engine(rod_centre_ratio=0.3), {"rod_centre_mm": 60, "S2.y_mm": 0.7 * 25 * 3**0.5}),
        (
            four_bar(200, 410, 300, 400, 45, point_mm=250, point_angle_deg=30),
            {"P.x_mm": 307.8, "P.y_mm": 328.0},
        ),
    ],
    ids=[
        "shaper",
        "Whitworth",
        "by swing",
        "rotating slot",
        "speed from a mean",
        "numbered position",
        "massless link",
        "coupler point",
    ],
)
def test_sizes_come_out_as_by_hand(data, answers):
    calculation = solved(data)
    assert {name: calculation.results[name] for name in answers} == pytest.approx(answers, rel=2e-4)
    assert_sound(calculation)


def test_a_point_may_lie_on_a_joint():
    results = solved(four_bar(50, 180, 130, 200, 70, point_mm=180)).results
    assert results["P.acceleration_m_s2"] == pytest.approx(results["B.acceleration_m_s2"])


def test_a_linkage_of_ratios_is_scaled_to_its_stroke():
    data = without(sheets.SIX_BAR_IN_CRANKS, "lengths_mm")
    data["length_ratios"] = data["length_ratios"] | {"C-D": 3, "E-D": 3}
    crank = solved(data | {"stroke_mm": 100}).results["crank_mm"]
    assert solved(data | {"lengths_mm": {"A-B": crank}}).results["stroke_mm"] == pytest.approx(100)


@pytest.mark.parametrize(
    ("data", "field"),
    [
        (task("slider-crank", stroke_mm=200, time_ratio=3, rod_ratio=3.5), "time_ratio"),
        (task("slider-crank", stroke_mm=200, time_ratio=3, offset_mm=90), "time_ratio"),
        (task("slider-crank", stroke_mm=200, offset_mm=300, rod_ratio=3), "offset_mm"),
        (task("four-bar", swing_deg=45, time_ratio=3, rocker_mm=300, frame_mm=380), "time_ratio"),
        (task("shaper", stroke_mm=200, time_ratio=1.5, frame_mm=350, rod_ratio=1), "stroke_mm"),
        (sheets.LIFT | {"pressure_angle_deg": 85}, "pressure_angle_deg"),
        (example("six-bar", stroke_mm=1300, resistance_n=0, time_ratio=1), "stroke_mm"),
    ],
)
def test_the_limit_in_a_refusal_is_where_the_mechanism_starts_to_exist(data, field):
    limit = float(re.findall(r"\d+(?:\.\d+)?", faults(data)[field])[-1])
    beyond = 1.01 if data[field] > limit else 0.99
    assert field in faults(data | {field: limit * beyond})
    assert solved(data | {field: limit / beyond}).results


@pytest.mark.parametrize(
    ("data", "fields"),
    [
        (engine(stroke_mm=100), {"crank_mm", "stroke_mm"}),
        (engine(rod_ratio=4), {"rod_mm", "rod_ratio"}),
        (engine(omega_rad_s=14), {"speed_rpm", "omega_rad_s"}),
        (engine(position=2), {"angle_deg", "position"}),
        (example("shaper", time_ratio=1.5), {"frame_mm", "crank_mm"}),
        (
            task("shaper", slot="rotating", time_ratio=2, crank_mm=120, slotted_link_mm=100)
            | {"rod_mm": 300, "ram_height_mm": 0},
            {"ram_height_mm"},
        ),
        (without(engine(), "crank_mm"), {"crank_mm"}),
        (without(four_bar(120, 100, 110, 200, 0, position=1), "angle_deg"), {"position"}),
        (sheets.WASHER_PRESS | {"angles_deg": {}}, {"lengths_mm"}),
        (sheets.WASHER_PRESS | {"angles_deg": {"B-C-F": 80}}, {"angles_deg.B-C-F"}),
        (
            sheets.WASHER_PRESS | {"lengths_mm": sheets.WASHER_PRESS["lengths_mm"] | {"AD": 200}},
            {"lengths_mm.AD"},
        ),
    ],
)
def test_data_that_clash_or_fall_short_are_refused_by_field(data, fields):
    assert faults(data).keys() == fields


def test_the_diagram_of_a_task_does_not_show_the_sizes_to_be_found():
    asked = task("shaper", stroke_mm=400, time_ratio=1.5, frame_mm=350, rod_ratio=0.3)
    names = "crank_mm", "slotted_link_mm", "rod_mm", "ram_height_mm"
    sizes = {name: size for name, size in solved(asked).results.items() if name in names}
    pictures = [read_task(data) for data in (asked, task("shaper", frame_mm=350, **sizes))]
    drawings = (each.kind.diagram(each.inputs) for each in pictures)
    points = [{str(item.text): item.at for item in each.letterings} for each in drawings]
    sketch, true = (abs(at["A"] - at["O"]) / abs(at["C"] - at["O"]) for at in points)
    assert true == pytest.approx(sizes["crank_mm"] / 350)
    assert sketch != pytest.approx(true, rel=0.02)


def test_a_cylinder_holds_its_lever_with_the_force_of_its_arm():
    # At the end of the lift the pressure angle is 50°, and the lever's arm is 277 mm.
    calculation = solved(sheets.LIFT | {"travel_mm": 250, "lever_torque_nm": -500})
    results, arm = calculation.results, 0.27703 * np.cos(np.radians(50))
    assert results["balancing_force_n"] == pytest.approx(500 / arm, rel=1e-4)
    assert results["C.reaction_n"] == pytest.approx(500 / arm, rel=1e-4)
    assert results["lever.omega_rad_s"] == pytest.approx(0.1 / arm, rel=1e-4)
    assert_sound(calculation)


def test_a_slider_that_drives_moves_the_crank_as_the_crank_moved_it():
    turned = solved(example("linkage")).results
    motion = {
        "speed_m_s": turned["D0.velocity_m_s"],
        "acceleration_m_s2": turned["D0.acceleration_m_s2"],
    }
    calculation = solved(without(example("linkage", driver="D", **motion), "speed_rpm"))
    pushed = calculation.results
    assert pushed["OA.omega_rad_s"] == pytest.approx(3 * np.pi)
    assert pushed["OA.epsilon_rad_s2"] == pytest.approx(0, abs=1e-6)
    assert pushed["power_w"] == pytest.approx(turned["balancing_torque_nm"] * 3 * np.pi)
    assert_sound(calculation)


@pytest.mark.parametrize("ratio", [1.45, 1.6, 1.7, 1.9, 2.4])
@pytest.mark.parametrize("slot", ["rocking", "rotating"])
def test_the_note_comes_back_to_the_time_ratio_in_every_printed_digit(slot, ratio):
    sizes = {"frame_mm": 320, "slotted_link_mm": 2500, "time_ratio": ratio, "slot": slot}
    calculation = solved(task("slotted-link", **sizes))
    printed = [calculation.printed(one) for one in calculation.quantities if one.symbol == "K"]
    assert list(map(float, printed)) == [ratio, ratio]
