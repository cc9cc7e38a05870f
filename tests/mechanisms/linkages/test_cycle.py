"""A linkage over its cycle, against the textbook's formulas and against its own notes."""

import math

import numpy as np
import pytest

from mechnote.bank import machine_named, machine_names
from mechnote.mechanisms import kind_named, kind_names, read_task

CRANK = {"kind": "slider-crank", "crank_mm": 50, "rod_mm": 200, "speed_rpm": 600, "angle_deg": 37.5}
LOADED = {**CRANK, "slider_mass_kg": 2, "rod_mass_kg": 1, "slider_force_n": -500}
SHAPER = kind_named("machine").example["linkage"]
PARALLELOGRAM = {
    "kind": "four-bar",
    "crank_mm": 50,
    "coupler_mm": 120,
    "rocker_mm": 50,
    "frame_mm": 120,
    "speed_rpm": 60,
    "angle_deg": 60,
    "coupler_mass_kg": 2,
}


def cycle_of(data, part=""):
    return read_task(data).moving_parts[part].cycle()


def table_of(data):
    return {column.name: column.values for column in cycle_of(data).table()}


def assert_opens_at_the_notes_position(data, part=""):
    cycle, results = cycle_of(data, part), read_task(data).calculate().results
    there = {one.name: one.values[cycle.given] for one in cycle.columns if one.name in results}
    assert len(there) >= 15
    assert there == pytest.approx({name: results[name] for name in there}, rel=1e-6, abs=1e-6)
    assert len({one.name for one in cycle.columns}) == len(cycle.columns)
    assert (np.diff(cycle.argument.values) > 0).all()


@pytest.mark.parametrize("name", kind_names("linkages"))
def test_each_kind_opens_where_its_note_is_worked_and_has_the_notes_values(name):
    assert_opens_at_the_notes_position(kind_named(name).example)


@pytest.mark.parametrize(
    "data",
    [
        {**LOADED, "speed_rpm": -600},
        {**LOADED, "acceleration_rad_s2": 300, "constant_inertia_kg_m2": 0.4},
        {**LOADED, "angle_deg": 180},
        {**LOADED, "rod_mm": 40},
        SHAPER,
        PARALLELOGRAM,
    ],
    ids=["clockwise", "speeding up", "dead centre", "rocking", "true motion", "change points"],
)
def test_so_does_every_way_of_driving(data):
    assert_opens_at_the_notes_position(data)


@pytest.mark.parametrize("name", machine_names()[::3])
def test_so_does_a_ready_machine(name):
    assert_opens_at_the_notes_position(machine_named(name).variant(1), "linkage")


@pytest.mark.parametrize("speed", [600, -600])
def test_the_table_has_a_row_for_each_degree_with_the_textbooks_slider_motion(speed):
    table = table_of({**CRANK, "speed_rpm": speed})
    assert next(iter(table)) == "angle_deg"
    assert list(table["angle_deg"]) == list(range(360))
    angle, omega = np.radians(range(360)), math.pi * speed / 30
    root = np.sqrt(200**2 - (50 * np.sin(angle)) ** 2)
    slope = -50 * np.sin(angle) * (1 + 50 * np.cos(angle) / root)
    assert table["slider.position_mm"] == pytest.approx(50 * np.cos(angle) + root)
    assert table["slider.velocity_m_s"] == pytest.approx(omega * slope / 1000, abs=1e-9)


@pytest.mark.parametrize(
    ("data", "angle"), [(LOADED, 130), (SHAPER, 250)], ids=["uniform", "true motion"]
)
def test_a_row_holds_the_results_of_a_note_for_that_angle(data, angle):
    results = read_task({**data, "angle_deg": angle}).calculate().results
    row = {name: values[angle] for name, values in table_of(data).items() if name in results}
    assert len(row) >= 25
    assert row == pytest.approx({name: results[name] for name in row}, rel=1e-3)


def test_a_driver_that_only_rocks_goes_to_and_fro_within_its_reach():
    cycle = cycle_of({**CRANK, "rod_mm": 40})
    assert not cycle.closed
    assert abs(cycle.key.values).max() < math.degrees(math.asin(40 / 50))


def test_reactions_have_no_value_where_the_links_lie_in_line():
    reaction = table_of(PARALLELOGRAM)["A.reaction_n"]
    assert list(np.isnan(reaction[[0, 90, 180, 270]])) == [True, False, True, False]


def test_the_vectors_are_the_motion_of_their_own_tails():
    cycle = cycle_of({**LOADED, "angle_deg": 30})
    pin = next(vector for vector in cycle.vectors if vector.symbol == "v_{A}")
    assert pin.tails == pytest.approx(cycle.grip)
    assert pin.values == pytest.approx(1j * 20 * math.pi * 0.05 * pin.tails / abs(pin.tails))
