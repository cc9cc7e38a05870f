"""Holding a page back for a job of milliseconds, which spares the browser a second page."""

import time
from datetime import timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session

from service.core.database import now
from service.groundwork.jobs.models import Job

MOMENT = timedelta(milliseconds=300)
"""From when the job was made. So on a site that has fallen behind, no request waits at all."""

_LEAST_PAUSE_S = 0.004


def wait_a_moment(session: Session, job: Job | None) -> None:
    """Wait briefly for a job, so that a quick one needs no page of progress.

    If the job ends meanwhile, the session forgets what it has read. It must have no changes.
    """
    if job is None or job.finished_at:
        return
    ending = select(Job.finished_at).where(Job.id == job.id)
    while timedelta() <= (age := now() - job.created_at) < MOMENT:
        time.sleep(max(age.total_seconds() / 20, _LEAST_PAUSE_S))
        if session.scalar(ending):
            session.expire_all()
            return
