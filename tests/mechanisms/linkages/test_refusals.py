"""Input with no answer gets its field, its limit and a plain reason."""

import pytest

from mechnote.refusal import RefusedError
from tests.mechanisms.linkages.examples import chain, engine, example, four_bar
from tests.mechanisms.soundness import assert_sound, solved

SQUARE = {"O": [0, 0], "A": [0, 50], "B": [150, 120], "C": [200, 0]}
TRIAD = SQUARE | {"D": [220, 160], "E": [160, 200], "F": [90, 300]}


def fault(data):
    with pytest.raises(RefusedError) as refusal:
        solved(data)
    (only,) = refusal.value.faults
    return only.field, str(only.reason)


def rows(*travels):
    return [{"travel": travel, "along": 0, "against": 1} for travel in travels]


@pytest.mark.parametrize(
    ("data", "field", "words"),
    [
        (engine(angle_deg=90, offset_mm=20, rod_mm=60), "rod_mm", "more than 70"),
        (four_bar(50, 100, 130, 200, 180), "coupler_mm", "more than 120"),
        (four_bar(50, 300, 130, 200, 0), "coupler_mm", "less than 280"),
        (example("five-bar", angle1_deg=0, angle2_deg=0, coupler1_mm=9), "coupler1_mm", "than 30"),
        (example("slotted-link", slotted_link_mm=300), "slotted_link_mm", "at least 360"),
        (example("shaper", angle_deg=90, ram_height_mm=500), "rod_mm", "more than 210"),
        (example("ellipsograph", tracer_mm=200), "tracer_mm", "off 200"),
        (example("hyperbolograph", angle_deg=45, ruler_mm=150), "ruler_mm", "more than 200"),
        (engine(load_table=rows(0, 0.6, 0.4, 1)), "load_table.3.travel", "at least 0.6"),
        (engine(load_table=rows(0, 0.9)), "load_table", "the last the travel 1"),
    ],
)
def test_a_refusal_names_the_field_and_the_limit(data, field, words):
    named, reason = fault(data)
    assert named == field
    assert words in reason


def test_just_inside_the_limit_there_is_an_answer():
    assert_sound(solved(engine(angle_deg=90, offset_mm=20, rod_mm=70.01, slider_force_n=100)))


@pytest.mark.parametrize(
    ("data", "field"),
    [
        (engine(angle_deg=90, rod_mm=50), "angle_deg"),
        (four_bar(50, 200, 50, 200, 0), "angle_deg"),
        (example("slotted-link", frame_mm=100, angle_deg=270), "angle_deg"),
        (chain("OC", SQUARE | {"B": [100, 25]}, ["OA", "AB", "CB"]), "joints_mm"),
    ],
    ids=["rod square to the guide", "flat parallelogram", "pin on the pivot", "links in line"],
)
def test_a_singular_position_is_explained(data, field):
    named, reason = fault(data)
    assert named == field
    assert "singular for links 2–3" in reason


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (chain("OC", SQUARE | {"D": [220, 90]}, ["OA", "AB", "BD", "CD"]), "3·4 − 2·5 = 2"),
        (chain("OC", SQUARE, ["OA", "AB", "CB", "OB"]), "3·4 − 2·6 = 0"),
        (chain("OCF", TRIAD, ["OA", "AB", "BDE", "CD", "FE"]), "not of class II"),
    ],
    ids=["loose", "rigid", "class III"],
)
def test_a_chain_that_is_not_a_class_two_mechanism_is_explained(data, words):
    named, reason = fault(data)
    assert named == "links"
    assert words in reason


def test_a_class_three_chain_is_solved_from_another_driver():
    assert_sound(solved(chain("OCF", TRIAD, ["CD", "OA", "AB", "BDE", "FE"])))


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"driver": "motor"}, "driver"),
        ({"driver": "AB"}, "driver"),
        ({"frame": ["O", "Z"]}, "frame.2"),
        ({"output": "C"}, "output"),
        ({"sliders": {"guide": {"link": "piston"}}}, "sliders.guide.link"),
        ({"sliders": {"guide": {"link": "D", "through": "A"}}}, "sliders.guide.through"),
        ({"sliders": {"D": {"link": "D"}}}, "sliders.D"),
    ],
)
def test_a_name_that_does_not_fit_is_refused_where_it_stands(changes, field):
    assert fault(example("linkage", **changes))[0] == field
