"""A student's answers on linkages."""

from math import cos, pi, radians

import pytest

from mechnote.marking import Answer, Question, askable, grade
from tests.mechanisms.linkages.examples import NAMED_KINDS, engine, example
from tests.mechanisms.soundness import solved


def marked(calculation, answers):
    typed = {name: Answer(str(value), value) for name, value in answers.items()}
    marks = grade(calculation, map(Question, answers), typed).values()
    return [mark.mistake or mark.verdict for mark in marks]


@pytest.mark.parametrize("name", [*NAMED_KINDS, "linkage"])
def test_the_numbers_printed_in_the_note_earn_full_marks(name):
    calculation = solved(example(name))
    answers = {name: float(calculation.printed(q)) for name, q in askable(calculation).items()}
    assert set(marked(calculation, answers)) == {"correct"}


@pytest.mark.parametrize(
    ("angle", "outcome"),
    [(347.5, "correct"), (-12.5, "correct"), (707.5, "correct"), (12.5, "sign"), (167.5, "wrong")],
)
def test_angles_are_marked_modulo_a_turn(angle, outcome):
    assert marked(solved(engine()), {"rod.angle_deg": angle}) == [outcome]


def test_a_wrong_speed_is_named_once_and_carried_to_the_forces():
    calculation = solved(engine(slider_mass_kg=2))
    true, factor = calculation.results, 30 / pi
    answers = {
        "crank.omega_rad_s": 600,
        "slider.velocity_m_s": true["slider.velocity_m_s"] * factor,
        "slider.acceleration_m_s2": true["slider.acceleration_m_s2"] * factor**2,
        "slider.inertia_force_n": true["slider.inertia_force_n"] * factor**2,
        "balancing_torque_nm": true["balancing_torque_nm"] * factor**2,
    }
    assert marked(calculation, answers) == ["rpm_for_rad_s", *["carried"] * 4]


def test_a_wrong_angle_is_carried_to_the_position():
    answers = {"rod.angle_deg": -40, "slider.position_mm": 25 + 200 * cos(radians(40))}
    assert marked(solved(engine()), answers) == ["wrong", "carried"]


def test_a_wrong_acceleration_of_the_slider_is_carried_to_its_inertia_force():
    answers = {"slider.acceleration_m_s2": -60, "slider.inertia_force_n": 120}
    assert marked(solved(engine(slider_mass_kg=2)), answers) == ["wrong", "carried"]


def test_a_wrong_acceleration_of_a_centre_is_carried_to_the_inertia_force():
    answers = {"S2.acceleration_m_s2": 100, "rod.inertia_force_n": 300}
    assert marked(solved(engine(rod_mass_kg=3)), answers) == ["wrong", "carried"]
