"""Marks beside the boxes. At 30° the wedge's ratio is 1.732, its lift 5.774 mm and push 577.4 N."""

import re
from datetime import timedelta
from html import unescape
from io import BytesIO

import pytest
from playwright.sync_api import expect

from mechnote.marking import Question, Rubric
from mechnote.variants import solve_variant
from service.core.database import now
from service.coursework.assignments.models import Release
from service.coursework.assignments.solved import variant_columns
from service.coursework.works.threads import Threads
from tests.courses.people import send, words
from tests.rig.accessibility import PHONE, axe_findings
from tests.rig.browsers import width_of
from tests.rig.examples import WEDGE
from tests.rig.forms import form_values

TRUE_VALUES = "1.732", "5.774", "577.4"


def ask(school, **rubric):
    school.change(school.assignment, rubric_data=Rubric(**rubric).model_dump(mode="json"))


@pytest.fixture
def school(school):
    columns = variant_columns(solve_variant(WEDGE, {"angle_deg": 30, "travel_mm": 10}, "01"))
    school.change(school.works[0].variant, **columns)
    ask(school, questions=map(Question, ["ratio", "force_n", "lift_mm"]))
    return school


@pytest.fixture
def marked(school, work_off):
    """The ratio is upside down, the lift follows from it, and the push is left blank."""
    school.answer(ratio="0.5774", lift_mm="17.32")
    work_off()
    return school


def rows(page):
    """By name, each row's class and its HTML."""
    found = re.findall(
        r'(?s)<li class="answer ([^"]*)">(.*?)(?=<li class="answer |</ol>)', page.text
    )
    return {re.search(r'id="answer\.([^"]+)"', html)[1]: (look, html) for look, html in found}


def said(html):
    return " ".join(unescape(re.sub(r"<[^>]*>", "", html)).split())


def test_each_page_of_marks_has_the_verdict_the_mistake_and_the_cause_in_the_boxs_row(marked):
    url, student = marked.work_url(), marked.students[0]
    pages = [student.get(url), student.get(f"{url}/attempts/1")]
    pages += [marked.teacher.get(url + page) for page in ("", "/grade", "?view=student")]
    for page in pages:
        (wrong, ratio), (missing, force), (carried, lift) = rows(page).values()
        assert (wrong, missing, carried) == ("wrong", "missing", "carried")
        assert "✗ Wrong Inverted ratio" in said(ratio)
        assert "– No answer" in said(force)
        assert "→ Carried error" in said(lift)
        assert 'href="#answer.ratio"' in lift
        assert all('data-origin="ratio"' in html for html in (ratio, force, lift))


def test_the_true_step_stands_in_the_row_after_the_release_and_is_nowhere_before(marked):
    url, student = marked.work_url(), marked.students[0]
    pages = [url, f"{url}/attempts/1"]
    unreleased = [student.get(page) for page in pages]
    unreleased += [marked.teacher.get(f"{page}?view=student") for page in pages]
    for page in unreleased:
        assert not any(told in page.text for told in (*TRUE_VALUES, "66.7\xa0%<", "200\xa0%"))
        assert 'class="formula"' not in page.text
    marked.teacher.post(f"{marked.url}/release")
    for page in map(student.get, pages):
        for value, (_look, html) in zip(
            ("1.732", "577.4", "5.774"), rows(page).values(), strict=True
        ):
            assert f"True value: {value}" in said(html)
            assert re.search(rf" = .* = {value[:-1]}", said(html.partition('class="formula"')[2]))
        assert "17.32" in said(rows(page)["lift_mm"][1])
        assert "answer.lift_mm" not in form_values(page.text)


def test_a_note_that_is_open_from_the_start_puts_the_steps_beside_the_form(marked):
    marked.change(marked.assignment, release=Release.AT_ONCE)
    page = marked.students[0].get(marked.work_url())
    assert form_values(page.text)["answer.lift_mm"] == "17.32"
    assert "True value: 5.774 mm" in words(page)


def test_a_mark_is_not_shown_as_that_of_a_later_draft_or_of_other_data(marked):
    url, student = marked.work_url(), marked.students[0]
    student.post(f"{url}/draft", data={"answer.ratio": "<b>2"})
    look, html = rows(student.get(url))["ratio"]
    assert (look, "<b>" in html) == ("wrong changed", False)
    assert "for 0.5774; the new answer is not marked yet" in said(html)

    send(marked.teacher, f"{url}/grade", {"variant": str(marked.works[1].variant_id)})
    assert "Wrong" not in words(student.get(url))
    assert "The marks of attempt 1" in words(student.get(url))


def test_a_former_variant_stays_hidden_while_a_classmate_has_more_time_for_it(marked):
    mover, classmate = marked.works[:2]
    former, new = mover.variant_id, classmate.variant_id
    send(marked.teacher, f"{marked.work_url(0)}/grade", {"variant": str(new)})
    marked.change(classmate, variant_id=former, extension=now() + timedelta(days=1))
    terms = {"release": Release.AFTER_DEADLINE, "late_days": 0}
    marked.change(marked.assignment, deadline=now() - timedelta(days=1), **terms)

    def shown():
        return "1.732" in words(marked.students[0].get(f"{marked.work_url(0)}/attempts/1"))

    assert not shown()
    marked.change(classmate, extension=None)
    assert shown()


def test_chosen_values_are_judged_beside_their_box(school, work_off):
    ask(school, chosen=["angle_deg"], targets=[Question("ratio")], questions=[Question("lift_mm")])
    school.answer(angle_deg="45", lift_mm="10")
    work_off()
    found = rows(school.students[0].get(school.work_url()))
    assert [look for look, _html in found.values()] == ["wrong", "correct"]
    assert re.search(
        "does not fit.*✓ It meets.*✗ The target .* is missed", said(found["angle_deg"][1])
    )


def test_a_comment_comes_before_the_marks_and_stays_in_sight_once_read(marked):
    url, student = marked.work_url(), marked.students[0]
    send(marked.teacher, f"{url}/grade", {"comment": "See <me>"})
    send(marked.teacher, f"{url}/review", {"text": "Draw the forces"})
    for page in (f"{url}/attempts/1", url):
        assert re.search(
            "new The instructor’s comment: See <me>.*Draw the forces.*Score:",
            words(student.get(page)),
        )
    assert "Wedge comment" in words(student.get("/courses"))
    student.post(f"{url}/files", data={"files": (BytesIO(b"%PDF-"), "note.pdf")})
    assert "Draw the forces" not in words(student.get(url))


def test_errors_whose_lines_overlap_get_lanes_of_their_own_and_the_shortest_the_nearest():
    threads = Threads({"a": [], "b": [], "c": ["b"], "d": ["a", "e"], "e": [], "f": []})
    lanes = [{piece.origin: piece.lane for piece in threads.through(row)} for row in range(6)]
    assert lanes == [{"a": 1}, {"b": 0, "a": 1}, {"b": 0, "a": 1}, {"e": 0, "a": 1}, {"e": 0}, {}]
    crowd = {f"first{n}": [] for n in range(30)}
    assert Threads(crowd | {"last": list(crowd)}).width <= 56


def test_on_a_phone_the_marks_come_first_and_a_line_joins_the_boxes(marked, address, new_page):
    page = new_page(viewport=PHONE)
    cookie = marked.students[0].get_cookie("mechnote").value
    page.context.add_cookies([{"name": "mechnote", "value": cookie, "url": address}])
    page.goto(address + marked.work_url())
    ratio, lift = (page.locator(f'[id="answer.{name}"]') for name in ("ratio", "lift_mm"))
    assert ratio.bounding_box()["y"] < PHONE["height"] < page.locator("#task").bounding_box()["y"]
    assert width_of(page) <= PHONE["width"]
    assert axe_findings(page) == []
    for row, box in ((".answer.wrong", ratio), (".answer.carried", lift)):
        line, place = page.locator(f"{row} .threads").bounding_box(), box.bounding_box()
        assert (line["x"] + line["width"], line["y"]) == pytest.approx((place["x"], place["y"]))

    page.locator(".answer.carried [data-cause]").click()
    expect(ratio).to_be_focused()
    expect(page.locator(".threads > .lit")).to_have_count(3)
    notice = page.locator(".answer.wrong .earlier")
    expect(notice).to_be_hidden()
    ratio.fill("1.7")
    expect(notice).to_be_visible()
