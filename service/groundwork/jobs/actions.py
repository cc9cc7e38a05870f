"""Asking for work. Workers hear of it when the session commits."""

from sqlalchemy import ColumnElement, exists, select, update
from sqlalchemy.orm import Session

from service.core.backend import publish_after_commit
from service.core.broker import Message, Queue
from service.core.database import now
from service.groundwork.jobs.models import Job, Status


def enqueue(session: Session, task: str, subject: object, queue: Queue) -> Job:
    job = Job(task=task, subject=str(subject), queue=queue, published_at=now())
    session.add(job)
    session.flush()
    publish_after_commit(session, job.message)
    return job


def has_backlog(session: Session, queue: Queue) -> bool:
    return _has_jobs(session, queue, Status.QUEUED)


def is_idle(session: Session, queue: Queue) -> bool:
    return not _has_jobs(session, queue, Status.QUEUED, Status.RUNNING)


def _has_jobs(session: Session, queue: Queue, *statuses: Status) -> bool:
    return bool(
        session.scalar(select(exists().where(Job.status.in_(statuses), Job.queue == queue)))
    )


def retry(session: Session, job: Job) -> None:
    """Give a failed job a fresh set of attempts."""
    retry_failed(session, Job.id == job.id)


def retry_failed(session: Session, *conditions: ColumnElement[bool]) -> list[int]:
    afresh = {"attempts": 0, "created_at": now(), "finished_at": None}
    return requeue(session, Job.status == Status.FAILED, *conditions, **afresh)


def hurry(session: Session, job: Job, queue: Queue) -> None:
    """Take a job out of the bulk queue, now that someone is waiting for it."""
    if job.queue is Queue.BULK and queue is not Queue.BULK:
        requeue(session, Job.id == job.id, Job.status == Status.QUEUED, queue=queue)


def requeue(session: Session, *conditions: ColumnElement[bool], **changes: object) -> list[int]:
    """Queue the jobs that meet the conditions again, with a new message each; give their ids."""
    requeued = session.execute(
        update(Job)
        .where(*conditions)
        .values(status=Status.QUEUED, lease=None, lease_ends_at=None, published_at=now(), **changes)
        .returning(Job.task, Job.queue, Job.id, Job.published_at)
    )
    messages = sorted((Message(*row) for row in requeued), key=lambda message: message.job_id)
    for message in messages:
        publish_after_commit(session, message)
    return [message.job_id for message in messages]
