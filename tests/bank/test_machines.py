"""Every ready machine, variant by variant."""

import math
import re
from functools import cache

import pytest

from mechnote.bank import STAGES, machine_named, machine_names
from mechnote.marking.rubric import askable
from mechnote.mechanisms import read_task
from mechnote.variants import fields

each_machine = pytest.mark.parametrize("name", machine_names())

# What handbooks give for machines of this size: the power on the crank, kW, and its speed, rpm.
USUAL = {
    "air-compressor": ((2, 15), (250, 750)),
    "drawing-press": ((1, 10), (30, 90)),
    "forging-press": ((10, 45), (40, 100)),
    "four-stroke-engine": ((3, 8), (2000, 3600)),
    "jaw-crusher": ((7, 30), (200, 320)),
    "piston-pump": ((2, 15), (50, 150)),
    "shaking-conveyor": ((0.5, 5), (50, 90)),
    "shaper-rocking": ((0.4, 3), (40, 120)),
    "shaper-rotating": ((0.4, 3), (40, 120)),
    "slotting-machine": ((0.4, 3), (40, 160)),
    "two-stroke-diesel": ((7, 25), (750, 1500)),
    "v-twin-engine": ((10, 25), (2000, 3600)),
}


@cache
def calculations(name):
    machine = machine_named(name)
    numbers = range(1, len(machine.variants) + 1)
    return [read_task(machine.variant(number)).calculate() for number in numbers]


@pytest.fixture(autouse=True, scope="module")
def _forget_calculations():
    """They come to 700 MB."""
    yield
    calculations.cache_clear()


def results(name):
    return [calculation.results for calculation in calculations(name)]


def test_the_bank_has_the_twelve_machines_of_a_usual_course():
    assert set(machine_names()) >= set(USUAL)


@each_machine
def test_ten_variants_pass_every_check_without_a_warning(name):
    assert len(calculations(name)) >= 10
    for number, calculation in enumerate(calculations(name), 1):
        missed = [check.as_json("en") for check in calculation.checks if check.status != "pass"]
        assert missed == [], number


@each_machine
def test_every_stage_asks_for_results_that_are_neither_given_nor_zero(name):
    machine = machine_named(name)
    assert tuple(machine.questions) == STAGES
    given = {path for path, field in fields(machine.base()).items() if field.value is not None}
    for calculation in calculations(name):
        found = {one for one in askable(calculation) if abs(calculation.results[one]) > 1e-6}
        assert {one for asked in machine.questions.values() for one in asked} <= found - given


@each_machine
def test_each_question_is_answered_in_the_section_of_its_stage(name):
    calculation = calculations(name)[0]
    for stage, asked in machine_named(name).questions.items():
        sections = {calculation.section_of(calculation.named[one]) for one in asked}
        assert sections - {"structure" if stage == "synthesis" else stage} <= {stage}, stage


@each_machine
def test_the_analysed_position_is_under_load(name):
    for one in results(name):
        assert abs(one["linkage.reduced_moment_nm"]) > abs(one["linkage.mean_torque_nm"]) / 2


@each_machine
def test_no_two_variants_share_a_flywheel_or_a_reaction(name):
    for result in ("linkage.flywheel_inertia_kg_m2", "linkage.A.reaction_n"):
        values = [one[result] for one in results(name)]
        assert len(set(values)) == len(values)


@each_machine
def test_the_listed_variants_lie_within_the_ranges(name):
    machine = machine_named(name)
    for one in machine.ranges:
        allowed = {one.value(index) for index in range(one.size)}
        assert set(machine.table[one.field]) <= allowed, one.field


@pytest.mark.parametrize("name", USUAL)
def test_power_and_speed_are_those_of_such_a_machine(name):
    (least_kw, most_kw), (least_rpm, most_rpm) = USUAL[name]
    for one in results(name):
        assert least_kw <= abs(one["linkage.mean_power_w"]) / 1000 <= most_kw
        assert least_rpm <= abs(one["linkage.mean_omega_rad_s"]) * 30 / math.pi <= most_rpm


@each_machine
def test_the_flywheel_could_be_built(name):
    for one in results(name):
        assert 150 <= one["linkage.flywheel.diameter_mm"] <= 1200
        assert one["linkage.flywheel.rim_speed_m_s"] <= 50


@each_machine
def test_the_teeth_of_the_pair_bear_the_mean_torque_with_a_margin(name):
    """By Lewis's formula, for a width of ten modules and a form factor of 4."""
    for changes, one in zip(machine_named(name).variants, results(name), strict=True):
        radius_m = one["mesh.wheel2.reference_diameter_mm"] / 2000
        force_n = abs(one["linkage.mean_torque_nm"]) / radius_m
        assert 4 * force_n / (10 * changes["mesh.module_mm"] ** 2) < 100


@pytest.mark.parametrize("name", ["four-stroke-engine", "v-twin-engine"])
def test_a_valve_cam_turns_at_half_the_speed_and_no_range_parts_them(name):
    machine = machine_named(name)
    for changes in machine.variants:
        assert changes["cam.speed_rpm"] == -changes["linkage.speed_rpm"] / 2
    assert not [one for one in machine.ranges if one.field.endswith("speed_rpm")]


@pytest.mark.parametrize(
    "name",
    ["shaper-rocking", "shaper-rotating", "slotting-machine", "shaking-conveyor", "drawing-press"],
)
def test_the_loaded_stroke_is_the_slow_one(name):
    for calculation in calculations(name):
        (turn,) = [q for q in calculation.quantities if q.label.render("en") == "φwork"]
        assert turn.value > 185


@each_machine
def test_it_is_described_in_each_language(name):
    machine = machine_named(name)
    for wording in (machine.title, machine.description):
        assert not re.search("[а-я]", wording.en)
        assert not re.search("[a-zіїє]", wording.ru)
        assert not re.search("[a-zыэъё]", wording.uk)
    paragraphs = {machine.description.render(one).count("\n\n") for one in ("en", "ru", "uk")}
    assert len(paragraphs) == 1


def test_an_engines_task_does_not_call_its_output_shaft_the_motor():
    def titles(name):
        return {given.title.render("en") for given in calculations(name)[0].givens if given.title}

    assert "Speed of the driven machine" in titles("v-twin-engine") - titles("air-compressor")
    assert "Speed of the motor" in titles("air-compressor") - titles("v-twin-engine")
