"""An input is calculated while it is still in its form."""

from datetime import timedelta

import pytest
from playwright.sync_api import expect
from sqlalchemy import select, update

from mechnote.mechanisms import kind_names
from service.calculator.submissions.models import HeadStart, Submission
from service.core.broker import Queue
from service.core.database import now
from service.groundwork.jobs.actions import enqueue
from service.groundwork.jobs.models import Job
from service.running.operations.expiry import expire
from tests.rig.examples import JAMMED, WEDGE
from tests.rig.forms import form_values

FORM = "/mechanisms/wedge"
AHEAD = f"{FORM}/head-start"


def every(backend, column):
    with backend.sessions() as session:
        return session.scalars(select(column)).all()


def tasks(backend):
    return [task.partition(".")[2] for task in every(backend, Job.task)]


def sent(client, typed, form=FORM):
    """The submission as the API has it, with no worker at work."""
    return client.get("/api/v1" + client.post(form, data=typed).location).json


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_the_click_needs_a_worker_only_for_the_pdf(backend, client, work_off):
    answer = client.post(AHEAD, data=WEDGE | {"title_page.student": "Student One"})
    work_off()
    assert (answer.status_code, every(backend, Submission.id)) == (204, [])
    assert "Student" not in str(every(backend, HeadStart.problem))
    found = sent(client, WEDGE | {"title_page.student": "Student Two"})
    assert found["results"]["force_n"] == pytest.approx(1000)
    assert sorted(tasks(backend)) == ["calculate_ahead", "render_note"]
    assert "1000\xa0N" in client.get(found["page_url"]).text


@pytest.mark.parametrize("name", kind_names())
def test_a_submission_is_the_same_with_a_head_start_and_without(backend, client, work_off, name):
    form = f"/mechanisms/{name}"
    typed = form_values(client.get(form).text)
    client.post(f"{form}/head-start", data=typed)
    work_off(Queue.RESULTS)
    client.post(form, data=typed)
    with backend.sessions.begin() as session:
        session.execute(update(HeadStart).values(key="another"))
    typed["_nonce"] = "again"
    client.post(form, data=typed)
    work_off(Queue.RESULTS)
    assert tasks(backend).count("calculate") == 1
    for column in (Submission.outcome, Submission.summary, Submission.version):
        with_it, without = every(backend, column)
        assert with_it == without is not None


@pytest.mark.parametrize(
    ("change", "query"),
    [({"load_n": 1001}, ""), ({"_language": "uk"}, ""), ({"_language": "en"}, "?lang=ru")],
)
def test_another_number_or_language_is_calculated_afresh(client, work_off, change, query):
    client.post(AHEAD, data=WEDGE)
    work_off()
    assert "results" not in sent(client, WEDGE | change, FORM + query)


def test_a_head_start_that_never_ends_does_not_hold_the_submission(backend, client, work_off):
    client.post(AHEAD, data=WEDGE)
    key = sent(client, WEDGE)["id"]
    with backend.sessions.begin() as session:
        session.execute(update(HeadStart).values(created_at=now() - timedelta(minutes=61)))
    expire(backend)
    work_off(Queue.RESULTS)
    assert (every(backend, HeadStart.key), any(every(backend, Job.error))) == ([], False)
    assert "results" in client.get(f"/api/v1/submissions/{key}").json


def test_a_refusal_found_ahead_is_shown_only_at_the_click(client, work_off):
    assert client.post(AHEAD, data=JAMMED).data == b""
    work_off()
    page = client.post(FORM, data=JAMMED, follow_redirects=True)
    assert ('id="faults"' in page.text, form_values(page.text)["angle_deg"]) == (True, "80")


def test_a_half_typed_or_repeated_input_makes_no_job(backend, client, work_off):
    for typed in (WEDGE | {"load_n": "1e"}, WEDGE, WEDGE | {"load_n": "1 000"}):
        assert client.post(AHEAD, data=typed).status_code == 204
        work_off()
    assert tasks(backend) == ["calculate_ahead"]


@pytest.mark.parametrize(
    ("queue", "count"), [(Queue.RESULTS, 0), (Queue.NOTES, 0), (Queue.BULK, 1)]
)
def test_none_is_given_while_someone_waits_for_a_worker(backend, client, queue, count):
    with backend.sessions.begin() as session:
        enqueue(session, "someone.waits", 1, queue)
    client.post(AHEAD, data=WEDGE)
    assert len(every(backend, HeadStart.key)) == count


def test_results_found_ahead_in_a_rush_leave_the_pdf_until_it_is_wanted(backend, client, work_off):
    client.post(AHEAD, data=WEDGE)
    work_off()
    with backend.sessions.begin() as session:
        enqueue(session, "someone.waits", 1, Queue.NOTES)
    page = client.post(FORM, data=WEDGE, follow_redirects=True)
    assert ("Download the PDF" in page.text, "render_note" in tasks(backend)) == (True, False)


def test_the_form_asks_for_one_when_typing_pauses(site, page):
    page.goto(site.url + FORM)
    with page.expect_request(lambda one: AHEAD in one.url and "load_n=4321" in one.post_data):
        page.locator("[name=load_n]").fill("4321")
    page.get_by_role("button", name="Calculate").click()
    expect(page.locator("#verdict")).to_contain_text("checks passed")
