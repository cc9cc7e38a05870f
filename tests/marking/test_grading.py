"""Marking knows no mechanism, so these tests work a drive of their own.

By hand: U = −60/20 = −3, M = 300/(3·0.8) = 125 N·m, r = 5·20/2 = 50 mm,
F = 125/(0.05·4) = 625 N, ω = π·300/30 = 31.416 rad/s, N = 3927 W.
"""

import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mechnote import units
from mechnote.calculation import PI, Sheet
from mechnote.calculation.functions import magnitude, sqrt
from mechnote.inputs import Role
from mechnote.language import LANGUAGES, verbatim
from mechnote.marking import Answer, Question, VariantIndex, grade
from mechnote.units import DEG, MM, NM, ONE, RAD_S, RPM

TITLE = verbatim("A quantity")


@pytest.fixture(scope="module")
def drive():
    sheet = Sheet()
    z1, z2 = sheet.given("z_1", 20, ONE, TITLE), sheet.given("z_2", 60, ONE, TITLE)
    module, load = sheet.given("m", 5, MM, TITLE), sheet.given("M_2", 300, NM, TITLE)
    speed = sheet.given("n", 300, RPM, TITLE)
    count = sheet.given("k", 4, ONE, TITLE, role=Role.SATELLITES)
    eta = sheet.given("η", 0.8, ONE, TITLE, role=Role.EFFICIENCY)
    sheet.step("z_3", z1 + 2 * z2, ONE, TITLE, name="teeth", exact=True)
    ratio = sheet.step("U", -z2 / z1, ONE, verbatim("Ratio"), name="ratio", exact=True)
    torque = sheet.step("M_1", load / (magnitude(ratio) * eta), NM, TITLE, name="torque")
    radius = sheet.step("r", module * z1 / 2, MM, TITLE, name="radius", role=Role.RADIUS)
    sheet.step("F", torque / (radius.to(units.M) * count), units.N, TITLE, name="force")
    omega = sheet.step("ω", PI * speed / 30, RAD_S, TITLE, name="omega")
    power = sheet.step("N", torque * omega, units.W, TITLE, name="power")
    sheet.step("x", sqrt(power / omega), ONE, TITLE, name="root")
    return sheet.finish()


def marked(calculation, **values):
    answers = {name: Answer(str(value), value) for name, value in values.items()}
    return grade(calculation, map(Question, values), answers)


def single(true, answer, unit=ONE, **settings):
    sheet = Sheet()
    sheet.measured("x", true, unit, TITLE, name="x")
    return grade(sheet.finish(), [Question("x", **settings)], {"x": Answer("", answer)})["x"]


@pytest.mark.parametrize(
    ("true", "answer", "verdict"),
    [
        (100, 102, "correct"),
        (100, 98, "correct"),
        (100, 102.01, "wrong"),
        (1e-15, 0, "correct"),
        (0, 0.001, "wrong"),
        (1e-9, 1e-10, "wrong"),
        (1e-9, 0, "wrong"),
        (1e-9, 1.01e-9, "correct"),
    ],
)
def test_the_tolerance_is_relative_with_a_floor_for_round_off(true, answer, verdict):
    assert single(true, answer).verdict == verdict


def test_the_instructor_sets_the_tolerance_and_the_floor():
    assert single(100, 104, tolerance_percent=5).verdict == "correct"
    assert single(100, 101, tolerance_percent=0.5).verdict == "wrong"
    assert single(0, 0.4, floor=0.5).verdict == "correct"


def test_the_error_is_a_percentage_of_the_true_value():
    assert single(-200, -150).error_percent == 25
    assert single(1e-15, 0).error_percent == 0
    assert single(0, 5).error_percent is None


@pytest.mark.parametrize(
    ("true", "answer", "verdict"),
    [
        (330, -30, "correct"),
        (0, 720, "correct"),
        (359, 1, "correct"),
        (357, 3, "wrong"),
        (347.5, -18, "wrong"),
        (30, 210, "wrong"),
    ],
)
def test_angles_compare_modulo_a_turn(true, answer, verdict):
    assert single(true, answer, DEG).verdict == verdict


def test_a_count_must_be_exact_but_a_whole_ratio_need_not_be(drive):
    marks = marked(drive, teeth=141, ratio=-3.03)
    assert (marks["teeth"].verdict, marks["ratio"].verdict) == ("wrong", "correct")


@pytest.mark.parametrize(
    ("name", "answer", "mistake", "step"),
    [
        ("ratio", 3, "sign", "U"),
        ("ratio", -0.333, "inverted_ratio", "U"),
        ("teeth", -100, "sign", "z_3"),
        ("torque", 1125, "inverted_ratio", "M_1"),
        ("torque", 80, "efficiency_wrong_side", "M_1"),
        ("torque", 100, "efficiency_forgotten", "M_1"),
        ("radius", 100, "diameter_for_radius", "r"),
        ("radius", 0.05, "mm_for_m", "r"),
        ("force", 0.625, "mm_for_m", "F"),
        ("force", 312.5, "diameter_for_radius", "F"),
        ("force", 2500, "satellites_forgotten", "F"),
        ("force", 400, "efficiency_wrong_side", "M_1"),
        ("omega", 300, "rpm_for_rad_s", "ω"),
        ("power", 37_500, "rpm_for_rad_s", "N"),
        ("power", 3.927, "unit_prefix", "N"),
        ("power", 1234, None, "N"),
    ],
)
def test_the_likely_mistake_and_its_step_are_named(drive, name, answer, mistake, step):
    mark = marked(drive, **{name: answer})[name]
    assert (mark.verdict, mark.mistake, mark.step.symbol) == ("wrong", mistake, step)
    assert len({mark.explanation.render(language) for language in LANGUAGES}) == 3


def test_an_error_is_paid_for_once_in_whatever_order_the_questions_stand(drive):
    marks = marked(drive, power=2945, force=468.8, torque=93.75, ratio=-4)
    assert [mark.verdict for mark in marks.values()] == ["carried"] * 3 + ["wrong"]
    assert marks["torque"].error_percent == 25
    assert "your value of U" in marks["torque"].explanation.render()


def test_an_error_is_carried_through_steps_that_were_not_asked(drive):
    assert marked(drive, ratio=-4, force=468.8)["force"].verdict == "carried"


def test_the_true_value_is_tried_first(drive):
    assert marked(drive, ratio=-4, torque=125)["torque"].verdict == "correct"


def test_a_slip_in_a_step_not_asked_is_paid_for_once(drive):
    marks = marked(drive, force=400, power=2513)
    assert (marks["force"].verdict, marks["power"].verdict) == ("wrong", "carried")


def test_a_new_slip_on_top_of_a_carried_error_is_named(drive):
    mark = marked(drive, torque=150, force=3000)["force"]
    assert (mark.verdict, mark.mistake) == ("wrong", "satellites_forgotten")


def test_zeros_earn_nothing(drive):
    assert not any(mark.earned for mark in marked(drive, torque=0, force=0, power=0).values())


def test_missing_and_unreadable_answers_do_not_upset_the_rest(drive):
    answers = {"torque": Answer("?", None), "force": Answer("625", 625)}
    marks = grade(drive, map(Question, ["ratio", "torque", "force", "absent"]), answers)
    assert [mark.verdict for mark in marks.values()] == ["missing", "unreadable", "correct"]


def test_before_release_the_true_value_cannot_be_worked_back_from_the_error(drive):
    shown = marked(drive, force=777)["force"].as_json(reveal=False)
    assert (shown["error_percent"], shown["error_over_percent"]) == (None, 10)
    assert "625" not in json.dumps(shown)


def test_answers_from_another_variant_are_noticed_but_one_coincidence_is_not():
    own = {"a": 1, "b": 2, "c": 3}
    others = {"07": {"a": 1, "b": 20, "c": 30}, "08": {"a": 5, "b": 20, "c": 7}}
    assert VariantIndex(others).resembling({"a": 1, "b": 20.01, "c": 30}, own) == ["07"]
    assert VariantIndex(others).resembling({"a": 1, "b": 20.11, "c": 30}, own) == []
    negative = VariantIndex({"07": {"b": -20, "c": 0}})
    assert negative.resembling({"b": -20.09, "c": 0}, own) == ["07"]
    assert VariantIndex(others | {"09": own}).resembling(own, own) == []
    # One slip that lands on two numbers of a variant, whose third is not the student's.
    assert VariantIndex(others).resembling({"a": 1, "b": 20, "c": 7}, own) == []


SIZES = st.sampled_from([0, 1e-100, -1e100, 1e100, -1.0]) | st.floats(-1e4, 1e4)


@settings(derandomize=True, database=None, deadline=None, max_examples=100)
@given(st.dictionaries(st.sampled_from(["ratio", "torque", "omega", "power", "root"]), SIZES))
def test_any_numbers_get_a_verdict_and_a_finite_error(drive, values):
    marks = marked(drive, **values)
    assert marks.keys() == values.keys()
    assert all(math.isfinite(mark.error_percent) for mark in marks.values())
