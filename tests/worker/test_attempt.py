from datetime import timedelta

import pytest
from sqlalchemy import select

from service.core.broker import Queue
from service.groundwork.documents.models import Document
from service.groundwork.jobs.actions import enqueue, requeue
from service.groundwork.jobs.models import Job, Status
from tests.rig.waiting import eventually
from worker.attempt import JobType, attempt


@pytest.fixture
def job(backend):
    with backend.sessions.begin() as session:
        return enqueue(session, "task", "subject", Queue.NOTES)


def store(session, subject):
    session.add(Document(key=subject, recipe={}))


def state(backend):
    with backend.sessions() as session:
        return session.scalar(select(Job)), list(session.scalars(select(Document.key)))


def test_the_outcome_is_stored_with_the_end_of_the_job(backend, job):
    for _delivery in range(2):
        attempt(backend, JobType(store, 60), job.message)
    job, stored = state(backend)
    assert (job.status, job.attempts, stored) == (Status.DONE, 1, ["subject"])


def test_work_that_raises_stores_nothing_and_is_sent_again(backend, job):
    def crash(session, subject):
        store(session, subject)
        session.flush()
        raise KeyError("lost")

    attempt(backend, JobType(crash, 60), job.message)
    job, stored = state(backend)
    assert (job.status, job.error, stored) == (Status.QUEUED, "KeyError('lost')", [])
    assert backend.broker.depth(Queue.NOTES) == 2


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_an_outcome_is_dropped_if_the_lease_was_lost_meanwhile(backend, job):
    def overtaken(session, subject):
        with backend.sessions.begin() as other:
            requeue(other, Job.id == job.id)
        store(session, subject)

    attempt(backend, JobType(overtaken, 60), job.message)
    job, stored = state(backend)
    assert (job.status, stored) == (Status.QUEUED, [])


def test_long_work_keeps_renewing_its_lease(backend, job, monkeypatch):
    monkeypatch.setattr("service.groundwork.jobs.leases.LEASE", timedelta(seconds=0.2))

    def slow(_session, _subject):
        first = state(backend)[0].lease_ends_at
        eventually(lambda: state(backend)[0].lease_ends_at > first)

    attempt(backend, JobType(slow, 60), job.message)
    assert state(backend)[0].status is Status.DONE


def test_a_message_that_outlived_its_job_does_not_run_another_with_the_same_id(backend, job):
    attempt(backend, JobType(store, 60), job.message._replace(task="from before a restore"))
    job, stored = state(backend)
    assert (job.status, stored) == (Status.QUEUED, [])
