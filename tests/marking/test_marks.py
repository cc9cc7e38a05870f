import json

import pytest

from mechnote.marking import (
    Answer,
    Question,
    Rubric,
    askable,
    check_rubric,
    mark,
    prompts,
    read_answers,
)
from mechnote.mechanisms import kind_named, kind_names, read_task
from mechnote.refusal import RefusedError

Z1, Z2, SATELLITES = "stages.1.z1", "stages.1.z2", "stages.1.satellites"
CHOICE = Rubric(
    questions=[Question("stage1.r1_mm")],
    chosen=[Z1, Z2, SATELLITES],
    targets=[Question("ratio", weight=2)],
)


def marked(task, typed, rubric=None):
    rubric = rubric or Rubric(questions=map(Question, typed))
    return mark(task, rubric, read_answers(task, rubric, typed))


def verdicts(marks):
    return [one.verdict for one in marks.answers.values()]


def test_the_score_is_the_share_of_the_weights_earned(reducer):
    weights = {"ratio": 1, "input_torque_nm": 3, "output_speed_rpm": 4}
    rubric = Rubric(questions=[Question(name, weight=weight) for name, weight in weights.items()])
    marks = marked(reducer, {"ratio": "15", "input_torque_nm": "0,05 кН·м"}, rubric)
    assert verdicts(marks) == ["wrong", "correct", "missing"]
    assert marks.score == 3 / 8


def test_an_error_is_carried_along_routes_that_the_note_does_not_take(reducer):
    typed = {"ratio": "-12", "output_speed_rpm": "-125", "ideal_input_torque_nm": "50"}
    assert verdicts(marked(reducer, typed)) == ["wrong", "carried", "carried"]


def test_the_same_factor_in_unrelated_answers_is_not_carried(reducer):
    typed = {"stage1.r1_mm": "27", "stage1.r2_mm": "54", "ratio": "-22.5"}
    typed |= {"stage2.force_12_n": "9000"}
    assert verdicts(marked(reducer, typed)) == ["wrong"] * 4


@pytest.mark.parametrize(
    ("name", "typed", "mistake"),
    [
        ("stage1.ratio", "-4", "sign"),  # 1 − 90/18
        ("output_speed_rpm", "-22500", "inverted_ratio"),
        ("input_torque_nm", "32", "efficiency_wrong_side"),
        ("stage2.force_12_n", "3000", "diameter_for_radius"),  # 600/0.2
        ("stage1.force_12_n", "2222", "satellites_forgotten"),  # 40/0.018
        ("input_power_w", "75 kW", "rpm_for_rad_s"),
    ],
)
def test_the_classic_mistakes_in_a_gear_train_are_named(reducer, name, typed, mistake):
    assert marked(reducer, {name: typed}).answers[name].mistake == mistake


def test_a_regrade_uses_the_stored_reading_whatever_the_language(reducer):
    rubric = Rubric(questions=[Question("ratio")])
    assert read_answers(reducer, rubric, {"ratio": "-15,000"}, "en")["ratio"].reason
    read = read_answers(reducer, rubric, {"ratio": "-15,000"}, "ru")["ratio"]
    stored = Rubric.model_validate_json(rubric.model_dump_json())
    assert mark(reducer, stored, {"ratio": Answer(read.typed, read.value)}).score == 1


def test_another_sound_design_earns_full_marks_against_its_own_numbers(reducer):
    typed = {Z1: "20", Z2: "40", SATELLITES: "3", "stage1.r1_mm": "20"}
    assert marked(reducer, typed, CHOICE).score == 1


@pytest.mark.parametrize(
    ("z2", "satellites", "conditions_met", "score"),
    [("40", "5", False, 3 / 4), ("25", "3", True, 2 / 4)],
)
def test_conditions_and_targets_are_marked_apart(reducer, z2, satellites, conditions_met, score):
    marks = marked(
        reducer, {Z1: "20", Z2: z2, SATELLITES: satellites, "stage1.r1_mm": "20"}, CHOICE
    )
    assert (marks.design.conditions_met, marks.score) == (conditions_met, score)


@pytest.mark.parametrize("z1", ["", "0", "20.5", "many"])
def test_a_choice_that_gives_no_mechanism_is_unreadable_and_earns_nothing(reducer, z1):
    typed = {Z1: z1, Z2: "36", SATELLITES: "3", "stage1.r1_mm": "18"}
    answers = read_answers(reducer, CHOICE, typed)
    assert [name for name, answer in answers.items() if answer.reason] == [Z1]
    assert mark(reducer, CHOICE, answers).score == 0


def test_before_release_no_remedy_is_offered(reducer):
    marks = marked(reducer, {Z1: "20", Z2: "40", SATELLITES: "5"}, CHOICE)
    remedy = next(check.remedy for check in marks.design.conditions if check.status == "fail")
    assert remedy.render() in json.dumps(marks.as_json(), ensure_ascii=False)
    assert remedy.render() not in json.dumps(marks.as_json(reveal=False), ensure_ascii=False)


def test_the_form_asks_for_the_choices_first(reducer):
    asked = [(prompt.name, prompt.unit.en) for prompt in prompts(reducer, CHOICE)]
    assert asked == [(Z1, ""), (Z2, ""), (SATELLITES, ""), ("stage1.r1_mm", "mm")]


@pytest.mark.parametrize(
    ("rubric", "message"),
    [
        (Rubric(questions=[Question("ration")]), "Did you mean ratio"),
        (Rubric(chosen=["stages.1.fixed"]), "Only a number"),
        (Rubric(targets=[Question("ratio")]), "needs a field"),
        (Rubric(questions=[Question("ratio", weight=0)]), "nothing to mark"),
    ],
)
def test_a_rubric_that_cannot_work_is_refused(reducer, rubric, message):
    with pytest.raises(RefusedError, match=message):
        check_rubric(reducer, rubric)


@pytest.mark.parametrize("kind", kind_names())
def test_every_kind_accepts_its_own_note_and_rejects_nonsense(kind):
    task = read_task(kind_named(kind).example)
    calculation = task.calculate()
    results = askable(calculation)
    printed = {name: calculation.printed.amount(q).render("ru") for name, q in results.items()}
    rubric = Rubric(questions=map(Question, results))
    assert mark(task, rubric, read_answers(task, rubric, printed, "ru")).score == 1
    nonsense = {name: Answer("", float(q.value) * 1.5 + 77) for name, q in results.items()}
    assert "wrong" in verdicts(mark(task, rubric, nonsense))
