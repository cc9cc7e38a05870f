import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

from service.core.database import now
from service.coursework.assignments.models import Counting, Release
from service.groundwork.accounts.actions import issue_token
from service.groundwork.jobs.models import Status
from tests.courses.people import send, signed_in, words
from tests.rig.examples import WEDGE
from tests.rig.forms import form_values
from worker.attempt import attempt as run
from worker.tasks import job_types

DAY = timedelta(days=1)
VARIANT_02 = {**WEDGE, "load_n": 2000, "travel_mm": 20}

on_both_databases = pytest.mark.parametrize("database", ["sqlite", "postgresql"])


@pytest.fixture
def api(school):
    """The second student's."""
    token = issue_token(school.session, school.works[1].student.user, "test")
    school.session.commit()
    client = school.app.test_client()
    client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {token}"
    return client


def at_once(school, answers):
    clients = [signed_in(school.app, school.works[0].student.user) for _answer in answers]
    url, barrier = school.work_url(), threading.Barrier(len(answers))

    def post(client, typed):
        barrier.wait()
        return client.post(url, data={"answer.force_n": typed})

    with ThreadPoolExecutor(len(answers)) as pool:
        return list(pool.map(post, clients, answers))


def test_an_attempt_is_marked_by_a_worker_and_names_the_mistake(school, work_off):
    url = school.answer(force_n="1 кН", lift_mm="-10").location
    assert "data-watch" in school.students[0].get(url).text
    work_off()
    sheet = words(school.students[0].get(url))
    assert "Score: 50 %" in sheet
    assert "seems to be reversed" in sheet
    assert form_values(school.students[0].get(school.work_url()).text)["answer.force_n"] == "1 кН"


def test_an_unreadable_or_empty_attempt_costs_nothing_and_keeps_what_was_typed(school):
    refusal = school.answer(force_n="5 mm", lift_mm="10")
    assert refusal.status_code == 422
    assert 'id="answer.force_n-errors"' in refusal.text
    assert form_values(refusal.text)["answer.lift_mm"] == "10"
    assert "Give at least one answer" in school.answer(force_n=" ").text
    assert school.fresh().attempts_left == 3


@on_both_databases
def test_a_double_click_uses_one_attempt_even_in_a_race(school):
    school.change(school.assignment, attempt_limit=1)
    answers = at_once(school, ["1000"] * 6)
    assert {answer.location for answer in answers} == {f"{school.work_url()}/attempts/1"}
    assert len(school.fresh().attempts) == 1


@on_both_databases
def test_a_race_of_different_answers_cannot_pass_the_limit(school):
    answers = at_once(school, list("123456"))
    assert sorted(answer.status_code for answer in answers) == [303] * 3 + [422] * 3
    assert [attempt.number for attempt in school.fresh().attempts] == [1, 2, 3]
    send(school.teacher, f"{school.work_url()}/grade", {"extra_attempts": "1"})
    assert [school.answer(force_n=typed).status_code for typed in "78"] == [303, 422]


def test_a_slow_older_attempt_does_not_overwrite_a_newer(school, backend):
    school.change(school.assignment, counting=Counting.LATEST)
    school.answer(force_n="1000", lift_mm="10")
    school.answer(force_n="1000", lift_mm="7")
    messages = [attempt.job.message for attempt in school.fresh().attempts]
    for message in reversed(messages):
        run(backend, job_types()[message.task], message)
    assert [attempt.score for attempt in school.fresh().attempts] == [1, 0.5]
    assert school.fresh().grade == 0.5


def test_a_fault_of_ours_costs_no_attempt(school, work_off, monkeypatch):
    school.change(school.assignment, attempt_limit=1)
    url = school.answer(force_n="1000").location
    with monkeypatch.context() as patch:
        patch.setattr("service.coursework.works.marking.mark", None)
        work_off()
    assert school.fresh().attempts[0].status is Status.FAILED
    assert "this attempt is not counted" in school.students[0].get(url).text
    assert school.answer(force_n="1000").location.endswith("/attempts/2")


def test_lateness_is_by_days_begun_and_an_extension_clears_it(school, work_off):
    school.change(school.assignment, deadline=now() - 1.5 * DAY, late_days=2, penalty_percent=15)
    assert "loses 30 % of its score" in words(school.students[0].get(school.work_url()))
    school.answer(force_n="1000", lift_mm="10")
    work_off()
    assert school.fresh().grade == pytest.approx(0.7)
    school.change(school.assignment, late_days=1)
    assert "The time for answers is over" in school.answer(force_n="1").text
    url = f"{school.work_url()}/grade"
    assert send(school.teacher, url, {"extension": "2001-01-01T00:00"}).status_code == 422
    send(school.teacher, url, {"extension": f"{now() + DAY:%FT%R}"})
    assert school.fresh().grade == 1
    assert school.answer(force_n="1").status_code == 303


def test_a_deadline_is_typed_and_shown_in_the_courses_time_zone(school):
    school.change(school.course, time_zone="Europe/Kyiv")
    send(school.teacher, f"{school.url}/terms", {"deadline": "2031-07-01T23:59"})
    assert school.fresh().due.isoformat() == "2031-07-01T20:59:00+00:00"
    assert "1 Jul 2031, 23:59" in school.students[0].get("/courses").text


def test_no_route_gives_an_answer_before_the_release(school, api, work_off, blank_pdfs):
    student, url = school.students[1], school.work_url(1)
    school.change(school.works[1].variant, data={**VARIANT_02, "angle_deg": 30})
    school.answer(1, force_n="5", lift_mm="3")
    pages = [url, f"{url}/attempts/1", f"{url}/task.pdf", f"{url}/attempts/1/marked.pdf"]
    pages += [f"{url}/note.pdf", "/courses"]

    def telling():
        """The pages with 2000·tan 30° = 1154.7 or 20·tan 30° = 11.547."""
        for _visit in range(2):
            work_off()
            texts = {page: student.get(page).text for page in pages}
        texts |= {
            page: api.get(page).text for page in (f"/api/v1{url}", f"/api/v1{url}/attempts/1")
        }
        return {
            p.removeprefix("/api/v1").removeprefix(url)
            for p, text in texts.items()
            if any(n in text for n in ("1155", "1154.7", "11.55", "99.57", "99.56"))
        }

    assert telling() == set()
    school.teacher.post(f"{school.url}/release")
    assert telling() == {"", "/attempts/1", "/attempts/1/marked.pdf", "/note.pdf"}
    assert "no more answers are taken" in school.answer(1, force_n="1155").text


def test_the_calculator_refuses_an_unreleased_variant_however_it_is_typed(school, client, api):
    respelt = {**VARIANT_02, "load_n": "2 кН", "base_friction": 0, "title_page": {"student": "Me"}}
    typed = {"angle_deg": "45", "load_n": "2000,0", "travel_mm": "0.02 m"}

    def refusals(visitor, script):
        answers = [
            visitor.post("/mechanisms/wedge", data=typed),
            visitor.post("/mechanisms/wedge/preview", data=typed),
            script.post("/api/v1/submissions", json=respelt),
        ]
        return ["not released yet" in answer.text for answer in answers]

    assert refusals(client, client) == refusals(school.students[1], api) == [True] * 3
    assert refusals(school.teacher, client) == [False, False, True]
    school.change(school.works[1], is_released=True)
    assert refusals(school.students[1], api) == [False] * 3
    assert refusals(school.students[0], client) == [True] * 3
    school.change(school.assignment, is_released=True)
    assert refusals(client, client) == [False] * 3
    earlier = client.post("/api/v1/submissions", json=VARIANT_02)
    school.change(school.assignment, is_released=False)
    assert client.get(earlier.location).status_code == 403
    assert client.get(earlier.json["page_url"]).status_code == 403


def may_read_notes(school):
    answers = [one.get(f"{school.work_url(n)}/note.pdf") for n, one in enumerate(school.students)]
    return [answer.status_code != 403 for answer in answers]


def test_after_the_deadline_a_variant_waits_for_all_who_share_it(school):
    terms = {"release": Release.AFTER_DEADLINE, "deadline": now() - 2 * DAY}
    school.change(school.assignment, **terms, late_days=3)
    assert may_read_notes(school) == [False] * 4
    school.change(school.assignment, late_days=1)
    school.change(school.works[3], extension=now())
    assert may_read_notes(school) == [False, True, True, False]


def test_passing_releases_the_note_to_that_student_alone(school, work_off):
    school.change(school.assignment, release=Release.AFTER_PASSING)
    school.answer(0, force_n="1000", lift_mm="10")
    school.answer(1, force_n="2000")
    work_off()
    assert may_read_notes(school) == [True, False, False, False]
    send(school.teacher, f"{school.url}/terms", {"pass_percent": "50"})
    assert may_read_notes(school) == [True, True, False, False]


def test_attempts_are_not_promised_after_the_release(school):
    assert "Attempts left" in school.students[0].get(school.work_url(0)).text
    school.teacher.post(f"{school.url}/release")
    assert "Attempts left" not in school.students[0].get(school.work_url(0)).text


def test_a_note_released_at_once_leaves_the_attempts_open(school):
    school.change(school.assignment, release=Release.AT_ONCE)
    assert may_read_notes(school) == [True] * 4
    assert school.answer(force_n="1000").status_code == 303


def test_a_script_answers_through_the_api(api, work_off):
    (listed,) = api.get("/api/v1/works").json["works"]
    url = f"/api/v1/works/{listed['id']}"
    assert [one["unit"] for one in api.get(url).json["questions"]] == ["N", "mm"]
    refusal = api.post(f"{url}/attempts", json={"force": 2000})
    assert (refusal.status_code, refusal.json["errors"][0]["field"]) == (422, "force")
    assert api.post(f"{url}/attempts", json={"force_n": [1, {}]}).status_code == 422
    sent = api.post(f"{url}/attempts", json={"force_n": 2000, "lift_mm": "2 cm"})
    assert (sent.status_code, sent.json["status"]) == (202, "queued")
    work_off()
    assert api.get(sent.location).json["answers"]["lift_mm"]["verdict"] == "correct"
    assert api.get(url).json["grade"] == 1


def test_an_unknown_language_is_refused_on_every_route_of_the_api(school, api):
    url = f"/api/v1{school.work_url(1)}"
    sent = api.post(f"{url}/attempts?lang=de", json={"force_n": "2,000"})
    for answer in (sent, api.get(f"{url}?lang=de"), api.get("/api/v1/works?lang=de")):
        assert (answer.status_code, answer.json["errors"][0]["field"]) == (422, "lang")
    assert school.fresh(1).attempts == []
