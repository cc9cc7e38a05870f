"""The graphical methods stand on their own, and every check can fail."""

from math import asin, cos, pi, radians, sin

import pytest

from mechnote.calculation.blocks import Table
from mechnote.calculation.expressions import Origin
from mechnote.units import MM
from tests.mechanisms.linkages.examples import NAMED_KINDS, engine, example, statuses
from tests.mechanisms.soundness import solved


@pytest.fixture(scope="module", params=[*NAMED_KINDS, "linkage"])
def calculation(request):
    return solved(example(request.param))


def graphical(calculation):
    return [rule for rule in calculation.verifications if rule.id.startswith(("plan", "diagram"))]


def test_the_examples_pass_by_all_three_methods(calculation):
    assert len(graphical(calculation)) == 4
    assert {check.status for check in calculation.verification_checks} == {"pass"}


def test_a_graphical_value_is_a_length_read_to_half_a_millimetre(calculation):
    loops = [rule for rule in calculation.verifications if rule.id == "wittenbauer"]
    for rule in graphical(calculation) + loops:
        operands = rule.quantity.formula.operands()
        read = next(q for q in operands if q.unit is MM and q.origin is Origin.MEASURED)
        assert 2 * read.value == round(2 * read.value)
        assert rule.quantity.value != pytest.approx(rule.reference.value, rel=1e-7)


def test_a_graphical_value_does_not_follow_the_analytic_one(calculation):
    analogues = {q: 2 * q.value for name, q in calculation.named.items() if "analogue" in name}
    wrong = calculation.assuming(analogues | {r.reference: 1e6 for r in graphical(calculation)})
    for rule in graphical(calculation):
        assert wrong.values[rule.quantity] == rule.quantity.value
        assert statuses(wrong)[rule.id] == "warning"


def test_each_verification_fails_when_its_result_is_spoiled(calculation):
    for rule in calculation.verifications:
        if not rule.coarse_limit_percent:
            wrong = calculation.assuming({rule.quantity: 1.05 * rule.quantity.value or 0.01})
            assert rule.judge(wrong.values.__getitem__, 1).status == "fail", rule.id


@pytest.mark.parametrize(
    ("spoiled", "check"),
    [
        ("rod.angle_deg", "position"),
        ("slider.velocity_analogue_mm", "slider.velocity_m_s"),
        ("rod.acceleration_analogue", "rod.epsilon_rad_s2"),
        ("rod.weight_n", "guide.reaction_n"),
        ("rod.inertia_torque_nm", "guide.reaction_n"),
        ("A.x_mm", "balancing_torque_nm"),
        ("crank.omega_rad_s", "flywheel"),
    ],
)
def test_a_slip_in_an_early_step_turns_a_later_check_red(spoiled, check):
    calculation = solved(example("slider-crank"))
    step = calculation.named[spoiled]
    wrong = calculation.assuming({step: 3 * step.value})
    assert statuses(wrong)[check] == "fail"
    assert not wrong.passed


def test_chords_that_miss_a_sharp_peak_only_warn():
    calculation = solved(example("slotted-link", frame_mm=104, angle_deg=268))
    assert statuses(calculation)["diagram_acceleration"] == "warning"
    assert calculation.passed


def checks_of(data):
    return {check.rule.id: check for check in solved(data).verification_checks}


def test_at_a_dead_centre_a_reading_is_judged_by_the_ruler():
    check = checks_of(engine(angle_deg=0))["diagram_velocity"]
    assert check.comparison.reference == 0
    assert check.comparison.absolute
    assert check.status == "pass"


def test_near_a_zero_crossing_the_error_is_honest_and_explained():
    check = checks_of(example("slider-crank", angle_deg=275))["diagram_acceleration"]
    entry = check.as_json()
    assert entry["reference"] == pytest.approx(3.014, rel=2e-3)
    assert entry["error_percent"] == pytest.approx(100 * abs(entry["value"] / 3.014 - 1), rel=0.02)
    assert entry["error_percent"] > entry["limit_percent"]
    assert entry["status"] == "pass"
    assert entry["accuracy"] < entry["reference"], "the wrong sign must not pass"
    assert "near zero" in str(check.remark)


def test_the_errors_in_the_table_of_methods_follow_from_its_printed_numbers(calculation):
    tables = (block for block in calculation.blocks if isinstance(block, Table))
    table = next(table for table in tables if "Errors of the plans" in str(table.caption))
    printed = calculation.printed
    for _name, plan, analytic, error in table.rows():
        if error is not None:
            expected = 100 * abs(printed(plan) / printed(analytic) - 1)
            assert error.evaluate(printed) == pytest.approx(expected, abs=0.00501)


def test_mertsalov_is_not_blamed_where_the_links_outweigh_the_flywheel():
    check = checks_of(engine(slider_mass_kg=5, gravity_m_s2=0, speed_fluctuation=0.4))["mertsalov"]
    assert check.comparison.error > 5
    assert check.status == "pass"
    assert "mean speed" in str(check.remark)


def test_a_rod_far_shorter_than_its_crank_still_has_its_rates_checked():
    """The crank can turn by only 0.11° either way, and a·sin φ₁ = −l·sin φ₂ gives ω₂."""
    calculation = solved(engine(crank_mm=500, rod_mm=1, angle_deg=0.01, speed_rpm=30 / pi))
    lean = asin(500 * sin(radians(0.01)))
    assert calculation.results["rod.omega_rad_s"] == pytest.approx(-500 / cos(lean))
    assert statuses(calculation)["rod.omega_rad_s"] == "pass"
    assert statuses(calculation)["rod.epsilon_rad_s2"] == "pass"
