import re
import subprocess

import pytest

from mechnote.marking import Question, Rubric, mark, read_answers
from mechnote.marking.sheets import marked_pdf, task_html, task_pdf

RUBRIC = Rubric(questions=map(Question, ["stage1.z3", "input_power_w", "stage1.force_12_n"]))
# By hand: 18 + 2·36 teeth, 50·π·1500/30 W and 40/(3·0.018) N.
TRUE_VALUES = {"90", "7854", "740.7"}


def numbers(html):
    return set(re.findall(r"\d+(?:\.\d+)?", re.sub("</?[a-z][^<>]*>", " ", str(html))))


def text_of(pdf):
    reader = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True)
    return " ".join(reader.stdout.decode().split())


@pytest.fixture(scope="module")
def marks(reducer):
    typed = {"stage1.z3": "<i>\0", "input_power_w": "6000", "stage1.force_12_n": "2222"}
    return mark(reducer, RUBRIC, read_answers(reducer, RUBRIC, typed))


def test_a_task_sheet_has_the_data_and_a_diagram_but_no_answer(reducer):
    html = task_html(reducer, RUBRIC, "en")
    assert "<svg" in html
    assert {"1500", "600", "18", "36"} <= numbers(html)
    assert not TRUE_VALUES & numbers(html)


def test_a_task_sheet_hides_the_fields_to_choose_even_from_a_ruler(reducer):
    rubric = Rubric(chosen=["stages.1.z1", "stages.1.z2"], targets=[Question("ratio")])
    html = task_html(reducer, rubric, "en")
    assert {"1500", "15"} <= numbers(html)
    assert not {"18", "36", "90"} & numbers(html)
    true_to_scale = re.findall("<path[^>]*>", task_html(reducer, RUBRIC, "en"))
    assert re.findall("<path[^>]*>", html) not in ([], true_to_scale)


def test_a_marked_sheet_gives_true_values_only_once_they_are_released(marks):
    concealed = text_of(marked_pdf(marks, "en", reveal=False))
    assert "number of satellites" in concealed
    assert not (TRUE_VALUES | {"23.6"}) & numbers(concealed)
    assert TRUE_VALUES | {"23.6"} <= numbers(text_of(marked_pdf(marks, "en", reveal=True)))


def test_what_people_typed_stays_text(marks):
    text = text_of(marked_pdf(marks, "en", reveal=False, comment="<script>$x$ {score}", score=0.5))
    for typed in ("<b>Student</b> & One", "<i>", "<script>$x$ {score}"):
        assert typed in text
    assert "Final score: 50" in text


def test_both_sheets_print_in_the_student_s_language(reducer, marks, caplog):
    assert "Искомые величины" in text_of(task_pdf(reducer, RUBRIC, "ru"))
    assert "не враховано кількість сателітів" in text_of(marked_pdf(marks, "uk", reveal=True))
    assert not [record for record in caplog.records if record.levelname in ("WARNING", "ERROR")]
