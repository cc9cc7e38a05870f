from fractions import Fraction

import pytest

from mechnote.calculation import Sheet, degrees
from mechnote.calculation.functions import acos, cos, sin, sqrt
from mechnote.language import verbatim
from mechnote.units import DEG, MM, NM, ONE, RAD, M, N

TITLE = verbatim("Title")


def given(sheet, *values, unit=ONE):
    return [sheet.given("x", value, unit, TITLE) for value in values]


def test_typed_decimals_are_calculated_exactly():
    sheet = Sheet()
    a, b = given(sheet, 0.1, 0.2)
    assert sheet.step("y", a + b).value == Fraction(3, 10)


def test_a_length_is_substituted_in_the_unit_asked_for():
    sheet = Sheet()
    (force,), (arm,) = given(sheet, 200, unit=N), given(sheet, 45, unit=MM)
    assert sheet.step("M", force * arm.to(M), NM).value == 9
    with pytest.raises(TypeError):
        given(sheet, 30, unit=DEG)[0].to(RAD)


def test_the_sine_of_a_straight_angle_is_zero_and_not_nearly_so():
    sheet = Sheet()
    assert sheet.step("y", sin(degrees(180))).value == 0
    assert sheet.step("y", cos(degrees(-60))).value == Fraction(1, 2)


@pytest.mark.parametrize("formula", [lambda x: 1 / (x - 2), lambda x: sqrt(-x), acos])
def test_a_formula_outside_its_domain_raises_an_arithmetic_error(formula):
    sheet = Sheet()
    with pytest.raises(ArithmeticError):
        sheet.step("y", formula(*given(sheet, 2)))


def test_each_printed_result_follows_from_the_printed_operands():
    sheet = Sheet()
    third = sheet.step("a", given(sheet, 1)[0] / 3)
    whole = sheet.step("b", third * 3)
    printed = sheet.finish().printed
    assert (printed(third), printed(whole), whole.value) == (
        Fraction("0.3333"),
        Fraction("0.9999"),
        1,
    )


def test_more_digits_are_carried_only_where_four_would_mislead():
    sheet = Sheet()
    a, b = given(sheet, 29996, 30001)
    near_one, other = sheet.step("u", a / b), sheet.step("v", b / 7000)
    inverse = sheet.step("U", 1 / (1 - near_one))
    printed = sheet.finish().printed
    assert printed(inverse) == pytest.approx(30001 / 5, rel=0.0025)
    assert printed.digits[near_one] > 4
    assert printed(other) == Fraction("4.286")


def test_what_rounding_leaves_of_a_zero_is_shown_and_not_carried_on():
    sheet = Sheet()
    (one,) = given(sheet, 1)
    third = sheet.step("a", one / 3)
    zero = sheet.step("b", 3 * third - one)
    printed = sheet.finish().printed
    assert (printed(zero), printed.residuals[zero]) == (0, Fraction("-0.0001"))


def test_a_close_condition_is_printed_with_enough_digits_to_show_its_verdict():
    sheet = Sheet()
    side = sheet.step("a", given(sheet, 66.0001)[0] / 3)
    assert sheet.condition("room", TITLE, side, ">", 22, remedy=TITLE)
    assert sheet.finish().printed(side) > 22


def test_later_steps_follow_from_an_assumed_value():
    sheet = Sheet()
    double = sheet.step("a", 2 * given(sheet, 5)[0], ONE, TITLE, name="double")
    sheet.step("b", double + 1, ONE, TITLE, name="next")
    calculation = sheet.finish()
    assert calculation.assuming({double: 20}).results == {"double": 20, "next": 21}
    assert calculation.results == {"double": 10, "next": 11}


@pytest.mark.parametrize(
    ("value", "reference", "options", "limit", "status", "error"),
    [
        (100.5, 100, {}, 1, "pass", 0.5),
        (100.5, 100, {}, 0.1, "fail", 0.5),
        (-100, 100, {}, 1, "fail", 200),
        (0.02, 0, {}, 1, "fail", 0.02),
        (0, 1e-12, {"noise": 1e-9}, 1, "pass", 0),
        (2.4, 3, {"accuracy": 1, "coarse_limit_percent": 5}, 1, "pass", 20),
        (-2.4, 3, {"accuracy": 1, "coarse_limit_percent": 5}, 1, "warning", 180),
        (0.5, 0, {"accuracy": 1, "coarse_limit_percent": 5}, 1, "pass", 0.5),
        (94, 100, {"accuracy": 1, "coarse_limit_percent": 5}, 1, "warning", 6),
    ],
)
def test_a_verification_is_judged_by_its_error(value, reference, options, limit, status, error):
    sheet = Sheet()
    sheet.verify("check", TITLE, given(sheet, value)[0], reference, **options)
    (check,) = sheet.finish(limit).as_json()["checks"]
    assert (check["status"], check["error_percent"]) == (status, pytest.approx(error))


@pytest.mark.parametrize(("value", "near_zero"), [(2.4, True), (2.9, False)])
def test_a_check_says_when_the_accuracy_of_reading_judges_it(value, near_zero):
    sheet = Sheet()
    sheet.verify("check", TITLE, given(sheet, value)[0], 3, accuracy=1, coarse_limit_percent=5)
    (check,) = sheet.finish().checks
    assert check.as_json().get("accuracy") == (1 if near_zero else None)
    assert ("difference of 0.6" in str(check.remark)) is near_zero


def test_a_reference_that_could_not_be_found_stops_the_calculation():
    sheet = Sheet()
    with pytest.raises(ArithmeticError):
        sheet.verify("x", TITLE, *given(sheet, 1), float("nan"))
