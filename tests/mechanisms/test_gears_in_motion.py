import math
import random
from itertools import combinations

import numpy as np
import pytest

from mechnote.drawing.animation import Scene
from mechnote.mechanisms import kind_named, read_task
from mechnote.refusal import RefusedError
from tests.mechanisms.gear_systems import (
    REAR_AXLE,
    SIMPSON_BOX,
    SYSTEMS,
    changed,
    random_system,
)
from tests.mechanisms.gear_train.trains import HANDBOOK, planetary, row, train
from tests.mechanisms.pictures import clearances, columns, cycle_of, gap, outlines, vectors

JAMES = train(planetary(z1=18, z2=27, z3=72))
NETWORK = kind_named("gear-network").example


def mesh(**fields):
    return {**kind_named("involute-mesh").example, **fields}


def touching_pairs(cycle, row, lap):
    """How many pairs of wheels touch. None may overlap by more than its chords explain."""
    count = 0
    for plane in cycle.parts:
        for one, other in combinations(outlines([plane], row, lap), 2):
            depth = np.ptp(abs(one.points - one.centre))
            apart = gap(one, other) / depth
            assert apart > -0.04
            count += apart < 0.04
    return count


@pytest.mark.parametrize(
    ("data", "meshes"),
    [
        (JAMES, 6),
        (HANDBOOK, 4 + 4 + 2),
        (train(row(9, 31, 8), row(17, 20, 90, internal=True)), 4),
        (train(row(30, 39, internal=True)), 1),
        (train(planetary("internal-internal", "1", "H", 1, z1=60, z2=33, z2p=24)), 2),
        (train(planetary(fixed="H", satellites=4, z1=25, z2=17, z3=59), speed_rpm=-5), 8),
        (NETWORK, 6 + 2),
        (SYSTEMS["ravigneaux"], 4),
        (SYSTEMS["car differential"], 4),
        (SYSTEMS["biplanetary"], 3),
        (SYSTEMS["twin idlers"], 4),
        (REAR_AXLE, 1 + 2 + 2),
        (SIMPSON_BOX, 4),
    ],
)
def test_teeth_touch_in_every_mesh_and_overlap_nowhere_lap_after_lap(data, meshes):
    cycle = cycle_of(data)
    assert [touching_pairs(cycle, row, lap) for row, lap in ((0, 0), (97, 3))] == [meshes] * 2


def test_each_lap_begins_where_the_last_one_ended():
    parts = cycle_of(HANDBOOK).parts
    for ended, begun in zip(outlines(parts, -1), outlines(parts, 0, lap=1), strict=True):
        assert begun.points == pytest.approx(ended.points)


def test_a_planetary_gear_turns_as_willis_has_it():
    cycle = cycle_of(JAMES)
    # The carrier makes 1/(1 + 72/18) of the sun's turn, and a satellite −18/(2·27) of it.
    turned = {name: values[-1] for name, values in columns(cycle).items()}
    assert turned["input_angle_deg"] == pytest.approx(360)
    assert turned["output_angle_deg"] == pytest.approx(72)
    assert turned["stage1.satellite_angle_deg"] == pytest.approx(-120)
    drawn = sorted(math.degrees(wheel.angle) for wheel in outlines(cycle.parts, -1))
    assert drawn == pytest.approx([-120, -120, -120, 0, 360], abs=1e-9)


@pytest.mark.parametrize("rpm", [1000, -1000])
def test_the_sun_pushes_a_satellite_the_way_that_its_pitch_point_moves(rpm):
    found = vectors(cycle_of(JAMES | {"speed_rpm": rpm}))
    # With the satellite at the top; 20 N·m on a radius of 18 mm is shared by three.
    assert found["v_{12}"] == pytest.approx(-rpm * math.pi / 30 * 0.018)
    assert found["v_{H}"] == pytest.approx(found["v_{12}"] / 2)
    assert found["F_{12}"] == pytest.approx(-math.copysign(20 / 0.018 / 3, rpm))
    assert "v_{23}" not in found


def test_the_forces_of_a_network_are_those_of_its_note():
    results, found = read_task(NETWORK).calculate().results, vectors(cycle_of(NETWORK))
    for number, name in enumerate(["F_{12}", "F_{23}", "F_{45}", "F_{67}"], start=1):
        assert abs(found[name][0]) == pytest.approx(results[f"mesh{number}.force_n"])
    assert (found["F_{45}"] / found["v_{45}"]).real.min() > 0


def test_satellites_that_cannot_be_assembled_are_left_out_and_the_remark_says_so():
    cycle = cycle_of(train(planetary(z1=19, z2=27, z3=73)))
    assert touching_pairs(cycle, 40, 0) == 2
    assert "left out" in cycle.remark.render()
    assert "left out" not in cycle_of(JAMES).remark.render()


def test_a_box_runs_through_its_gears():
    results = read_task(SIMPSON_BOX).calculate().results
    ratios = columns(cycle_of(SIMPSON_BOX))["ratio"]
    assert ratios[30::60] == pytest.approx([results[f"gear.{gear}.ratio"] for gear in "123R"])


def test_teeth_that_would_foul_give_way_to_pitch_circles():
    cycle = cycle_of(SYSTEMS["harmonic, ring held"])
    assert not outlines(cycle.parts, 0)
    assert "Pitch circles" in cycle.remark.render()


def test_a_system_at_rest_says_that_nothing_moves():
    with pytest.raises(RefusedError, match="nothing moves"):
        cycle_of(changed(SYSTEMS["james"], A={"speed_rpm": 0}))


def test_the_longest_train_of_the_largest_wheels_makes_a_small_picture():
    cycle = cycle_of(train(*[row(200, 2000, 200, 190)] * 12))
    assert len(Scene(cycle.parts).posed()) < 150_000


def test_any_network_that_can_be_solved_moves_without_overlap():
    moved = 0
    for seed in range(25):
        data = random_system(random.Random(seed), 2)
        try:
            read_task(data).calculate()
        except RefusedError:
            continue
        touching_pairs(cycle_of(data), 11, 1)
        moved += 1
    assert moved > 10


def test_a_synthesis_moves_the_gear_that_it_chose_and_invents_no_speed():
    data = kind_named("planetary-synthesis").example
    cycle = cycle_of(data)
    assert 360 / columns(cycle)["output_angle_deg"][-1] == pytest.approx(1 + 103 / 17)
    assert not cycle.vectors
    assert not [name for name in columns(cycle) if "speed" in name]
    driven = columns(cycle_of({**data, "speed_rpm": 1200}))
    assert driven["output_speed_rpm"] == pytest.approx(170)


MESHES = [
    mesh(),
    mesh(teeth=[9, 30], shifts=None),
    mesh(type="internal", teeth=[20, 60], shifts=[0.2, 0.2]),
    mesh(type="rack", teeth=[14], shifts=[0.2]),
    mesh(shifts=None, centre_distance_mm=68, helix_angle_deg=20),
]


@pytest.mark.parametrize("data", MESHES)
def test_the_point_of_contact_lies_on_both_flanks(data):
    cycle = cycle_of(data)
    points = next(one.tails for one in cycle.vectors if one.symbol == "v_1")
    for position in (0, 25, 45):
        driven, driver = outlines(cycle.parts, position, lap=0)
        for body in (driver, driven):
            assert clearances([points[position]], body) == pytest.approx(0, abs=0.06)
        assert clearances(driver.points, driven).min() > -0.06


def test_a_huge_wheel_is_drawn_in_pieces_that_still_meet_at_the_point_of_contact():
    cycle = cycle_of(mesh(teeth=[200, 1000], shifts=None))
    point, pieces = cycle.vectors[0].tails[25], outlines(cycle.parts, 25)
    assert max(len(piece.points) for piece in pieces) < 250
    touched = {piece.centre for piece in pieces if abs(clearances([point], piece)[0]) < 0.06}
    assert len(touched) == 2


def test_the_plots_of_a_mesh_end_at_the_values_of_its_note():
    results, found = read_task(mesh()).calculate().results, columns(cycle_of(mesh()))
    last = np.flatnonzero(~np.isnan(found["wheel1.sliding"]))[-1]
    for column, at_start, at_end in (
        ("wheel1.sliding", "wheel1.root_sliding", "wheel1.tip_sliding"),
        ("wheel2.sliding", "wheel2.tip_sliding", "wheel2.root_sliding"),
        ("contact.sliding_velocity_m_s", "start_sliding_velocity_m_s", "end_sliding_velocity_m_s"),
    ):
        assert found[column][[0, last]] == pytest.approx([results[at_start], results[at_end]])
    assert found["angle_deg"][last] == pytest.approx(results["angle_of_action_deg"])
    assert found["pairs"].mean() == pytest.approx(results["contact_ratio"], abs=0.03)
    assert found["wheel2.turn_deg"] == pytest.approx(found["angle_deg"] * 13 / 28)


def test_the_flanks_move_alike_along_the_line_of_action():
    found = vectors(cycle_of(mesh()))
    along = found["F_{12}"][0] / abs(found["F_{12}"][0])
    # ω₁·r_b1, with r_b1 = 19.5 mm · cos 20°.
    expected = 32 * math.pi * 0.0195 * math.cos(math.radians(20))
    for name in ("v_1", "v_2"):
        assert (found[name][:60] / along).real == pytest.approx(expected)
