"""Finding the jobs that a dead worker or a forgetful broker left behind.

A job that has waited long may only be in a long queue, so age alone proves nothing. Queues keep
their order: a message is lost if a later one has reached a worker. Where nothing moves although
the broker is empty, one job is sent again; if a worker takes it, it has overtaken all the others.
"""

import logging
from datetime import timedelta

from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session

from service.core.backend import Backend
from service.core.broker import Broker, Queue
from service.core.database import now
from service.groundwork.jobs.actions import requeue
from service.groundwork.jobs.leases import release
from service.groundwork.jobs.models import Job, Status

log = logging.getLogger(__name__)

PATIENCE = timedelta(seconds=5)

_ABANDONED = "The worker stopped before the job ended."


def sweep(backend: Backend) -> None:
    with backend.sessions.begin() as session:
        abandoned = (Job.status == Status.RUNNING) & (Job.lease_ends_at < now())
        for job_id in release(session, _unless_held(abandoned), _ABANDONED):
            log.warning("job %d: its lease ran out", job_id)
    for queue in Queue:
        with backend.sessions.begin() as session:
            if lost := _resend_lost(session, backend.broker, queue):
                log.info(
                    "Sent %d waiting job(s) to %s again, from job %d", len(lost), queue, lost[0]
                )


def _unless_held(which: ColumnElement[bool]) -> ColumnElement[bool]:
    """A condition for jobs that no transaction holds. A held one is left for a later sweep."""
    free = select(Job.id).where(which).with_for_update(skip_locked=True, key_share=True)
    return Job.id.in_(free.correlate(None))


def _resend_lost(session: Session, broker: Broker, queue: Queue) -> list[int]:
    long_ago = now() - PATIENCE
    overdue = (Job.status == Status.QUEUED) & (Job.queue == queue) & (Job.published_at < long_ago)
    first = select(Job).where(overdue).order_by(Job.published_at).limit(1)
    oldest = session.scalar(first.with_for_update(skip_locked=True, key_share=True))
    if oldest is None or (depth := broker.depth(queue)) is None:
        return []
    taken = select(Job).where(Job.queue == queue, Job.status != Status.QUEUED)
    latest = session.scalar(taken.order_by(Job.published_at.desc()).limit(1))
    if latest and oldest.published_at < latest.published_at:
        return requeue(session, _unless_held(overdue & (Job.published_at < latest.published_at)))
    moving = latest and latest.started_at and latest.started_at > long_ago
    return [] if depth or moving else requeue(session, overdue, Job.id == oldest.id)
