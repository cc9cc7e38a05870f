"""A real Celery worker on the embedded broker."""

import sys
from pathlib import Path

from sqlalchemy import select

from service.core.broker import Queue, celery_app
from service.jobs.actions import enqueue
from service.jobs.models import Job, Status
from tests.rig.waiting import eventually

TROUBLED = Path(__file__).parent.parent / "rig" / "troubled_worker.py"


def test_hopeless_jobs_fail_and_hold_up_no_others(backend, start):
    worker = start(TROUBLED, "bulk", program=sys.executable)
    pickled = ("trouble.crash", (1, "2030-01-01T00:00:00+00:00"))
    celery_app(backend.settings).send_task(*pickled, queue="bulk", serializer="pickle")
    with backend.sessions.begin() as session:
        for task in ["trouble.hang", "trouble.crash", *["trouble.none"] * 20]:
            enqueue(session, task, "on purpose", Queue.BULK)

    def all_ended():
        with backend.sessions() as session:
            jobs = list(session.scalars(select(Job).order_by(Job.id)))
        return all(job.finished_at for job in jobs) and jobs

    hung, crashed, *others = eventually(all_ended)
    assert (hung.status, hung.attempts, hung.error) == (
        Status.FAILED,
        1,
        "The job ran out of time.",
    )
    assert (crashed.status, crashed.attempts) == (Status.FAILED, 4)
    assert {(job.status, job.attempts) for job in others} == {(Status.DONE, 1)}
    assert f"job {crashed.id}: crash failed" in worker.log
    assert "Refusing to deserialize untrusted content" in worker.log
