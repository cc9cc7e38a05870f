"""Which answers a carried error is traced to. The reducer's numbers are in `conftest.py`."""

from mechnote.bank import machine_named
from mechnote.marking import Question, Rubric, mark, prompts, read_answers
from mechnote.marking.feedback import feedback_on
from mechnote.mechanisms import read_task


def told(task, typed, reveal=False):
    rubric = Rubric(questions=map(Question, typed))
    return feedback_on(mark(task, rubric, read_answers(task, rubric, typed)), reveal=reveal)


def traced(task, typed):
    return {n: (one.origins, one.by_way_of) for n, one in told(task, typed).items() if one.origins}


def test_a_chain_leads_back_to_each_first_error_in_whatever_order_it_is_asked(reducer):
    # 5 for 6, and −2 for −2.5; then 5·(−2) = −10, and 1500/(−10) = −150.
    typed = {"output_speed_rpm": "-150", "ratio": "-10", "stage1.ratio": "5", "stage2.ratio": "-2"}
    firsts = ["stage1.ratio", "stage2.ratio"]
    assert traced(reducer, typed)["ratio"] == (firsts, [])
    assert traced(reducer, typed)["output_speed_rpm"][0] == firsts
    # 600/(10·0.8) = 75 N·m, and 75·π·1500/30 = 11781 W.
    typed = {"ratio": "-10", "input_torque_nm": "75", "input_power_w": "11781"}
    assert traced(reducer, typed) == {
        "input_torque_nm": (["ratio"], []),
        "input_power_w": (["ratio"], ["input_torque_nm"]),
    }


def test_a_slip_in_a_step_that_was_not_asked_is_traced_to_the_answer_that_showed_it(reducer):
    # The second stage upside down gives U = 6·(−0.4), and so n = 1500/(−2.4).
    typed = {"ratio": "-2.4", "output_speed_rpm": "-625"}
    assert traced(reducer, typed) == {"output_speed_rpm": (["ratio"], [])}


def test_true_values_and_steps_are_there_only_once_released(reducer):
    assert told(reducer, {"ratio": "-10"})["ratio"].truth is None
    truth = told(reducer, {"ratio": "-10"}, reveal=True)["ratio"].truth
    assert (truth.amount.value, truth.steps[-1].name) == (-15, "ratio")


def test_a_box_names_its_part_of_a_machine_only_where_several_parts_are_asked_about():
    task = read_task(machine_named("shaper-rocking").variant(1))
    calculation = task.calculate()

    def first_title(*names):
        return str(prompts(task, Rubric(questions=map(Question, names)), calculation)[0].title)

    alone = first_title("linkage.crank_mm", "linkage.rod_mm")
    assert first_title("linkage.crank_mm", "mesh.contact_ratio") == f"Linkage. {alone}"
