"""The administrator's page of queues, processes and failed jobs."""

import re
from datetime import timedelta

import pytest
from markupsafe import Markup
from sqlalchemy import select, update

from service.app import create_app
from service.core.broker import Queue
from service.core.database import now
from service.groundwork.accounts.actions import create_user
from service.groundwork.accounts.models import Role
from service.groundwork.jobs import leases
from service.groundwork.jobs.actions import enqueue
from service.groundwork.jobs.models import Job, Process, Status
from tests.courses.people import signed_in
from tests.rig.examples import WEDGE

PAGE = "/admin/service"


def user_of(backend, role):
    with backend.sessions.begin() as session:
        return create_user(session, role, "Some One", role)


@pytest.fixture
def administrator(app, backend):
    return signed_in(app, user_of(backend, Role.ADMINISTRATOR))


def words(response):
    return " ".join(Markup(re.sub("<", " <", response.text)).striptags().split())


def add_failed(backend, count, error="It broke."):
    with backend.sessions.begin() as session:
        ids = [enqueue(session, "task", number, Queue.NOTES).id for number in range(count)]
        leases.fail(session, Job.id.in_(ids), error)
    return ids


def add_processes(backend, queues, **changes):
    state = {"version": "1.0", "peak_memory_mb": 123, "seen_at": now(), **changes}
    with backend.sessions.begin() as session:
        session.add_all(Process(name=f"{queue}@host", queue=queue, **state) for queue in queues)


def statuses(backend):
    with backend.sessions() as session:
        return session.scalars(select(Job.status).order_by(Job.id)).all()


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_it_counts_each_queues_jobs_and_processes(administrator, backend, client, work_off):
    for load_n in (1, 2, 3):
        url = client.post("/api/v1/submissions", json={**WEDGE, "load_n": load_n}).location
        work_off(Queue.RESULTS)
        client.get(url)  # Behind a backlog, a note is ordered only when someone asks.
    with backend.sessions.begin() as session:
        session.execute(update(Job).values(published_at=now() - timedelta(minutes=40)))
        leases.claim(session, session.scalar(select(Job).where(Job.queue == Queue.NOTES)).message)
    add_failed(backend, 4)
    add_processes(backend, [*Queue, None])
    page = words(administrator.get(PAGE))
    assert "results calculations and marks 0 — 0 3 0 1" in page
    assert "notes PDFs that someone is waiting for 2 40 min 1 0 4 1" in page
    assert re.search(r"bulk@host bulk \d+ \w+ 123 1.0", page)
    assert "The broker, the workers and the scheduler are running." in page


def test_it_says_what_keeps_work_from_being_done(backend, redis):
    redis.stop()
    app = create_app(backend.settings.model_copy(update={"broker_url": redis.url}))
    add_processes(backend, [Queue.RESULTS])
    add_processes(backend, [Queue.NOTES], version="0.9")
    add_processes(backend, [Queue.BULK, None], seen_at=now() - timedelta(minutes=1))
    page = signed_in(app, user_of(backend, Role.ADMINISTRATOR)).get(PAGE).text
    assert [alert.partition(".")[0] for alert in re.findall('alert-danger">(.*)<', page)] == [
        "The broker does not answer",
        "No worker serves the queue bulk",
        "No scheduler is running, so interrupted jobs are not taken up again",
        "The processes run different versions",
    ]


def test_a_retried_job_gives_its_submission_a_result(administrator, client, work_off, monkeypatch):
    location = client.post("/api/v1/submissions", json=WEDGE).location
    with monkeypatch.context() as broken:
        broken.setattr(
            "service.calculator.submissions.findings.read_task", lambda data: data["<b>none</b>"]
        )
        work_off()
    assert client.get(location).json["status"] == "failed"
    page = administrator.get(PAGE)
    assert "Attempts: 4. Retry KeyError('<b>none</b>')" in words(page)
    [action] = re.findall(r'action="([^"]*/\d+/retry)"', page.text)
    assert "Jobs queued again: 1." in administrator.post(action, follow_redirects=True).text
    work_off(Queue.RESULTS)
    assert client.get(location).json["results"]["force_n"] == pytest.approx(1000)
    assert "nothing left to retry" in administrator.post(action, follow_redirects=True).text


def test_one_job_is_retried_or_all_even_those_not_shown(administrator, backend):
    first, *_others = add_failed(backend, 52)
    assert "The latest 50 of 52 are shown." in words(administrator.get(PAGE))
    administrator.post(f"{PAGE}/jobs/{first}/retry")
    assert statuses(backend) == [Status.QUEUED] + [Status.FAILED] * 51
    administrator.post(f"{PAGE}/jobs/retry")
    assert statuses(backend) == [Status.QUEUED] * 52


@pytest.mark.parametrize(("role", "status"), [(None, 303), (Role.INSTRUCTOR, 403)])
def test_nobody_else_sees_it_or_retries(app, backend, role, status):
    [job_id] = add_failed(backend, 1)
    client = signed_in(app, user_of(backend, role)) if role else app.test_client()
    retries = [client.post(f"{PAGE}/jobs/{which}retry") for which in ("", f"{job_id}/")]
    assert {answer.status_code for answer in [client.get(PAGE), *retries]} == {status}
    assert statuses(backend) == [Status.FAILED]
