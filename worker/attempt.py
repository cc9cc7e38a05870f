"""One attempt at a job: claim it, do the work, and store the outcome while the lease holds."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime

from celery.exceptions import SoftTimeLimitExceeded
from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.orm import Session

from service.core.backend import Backend
from service.jobs import leases

log = logging.getLogger(__name__)

Work = Callable[[Session, str], None]
"""Takes a session and the job's subject. It does what is slow first, because SQLite has a single
writer, and never commits: its changes are stored together with the end of the job, or not at all.
"""


def attempt(backend: Backend, work: Work, job_id: int, published_at: datetime) -> None:
    with backend.sessions.begin() as session:
        lease = leases.claim(session, job_id, published_at)
    if lease is None:
        return
    started = time.monotonic()
    try:
        with _renewing(backend, lease), backend.sessions() as session:
            work(session, lease.subject)
            if not leases.finish(session, lease):
                log.warning("job %d: the lease is lost, so the outcome is dropped", job_id)
                return
            session.commit()
    except SoftTimeLimitExceeded:
        log.error("job %d: %s ran out of time", job_id, work.__name__)
        with backend.sessions.begin() as session:
            leases.fail(session, lease.held, "The job ran out of time.")
    except Exception as error:
        log.exception("job %d: %s failed", job_id, work.__name__)
        with backend.sessions.begin() as session:
            leases.release(session, lease.held, repr(error))
    else:
        log.info("job %d: %s took %.3f s", job_id, work.__name__, time.monotonic() - started)


@contextmanager
def _renewing(backend: Backend, lease: leases.Lease) -> Iterator[None]:
    ended = threading.Event()

    def keep_renewing() -> None:
        while not ended.wait(leases.LEASE.total_seconds() / 5):
            try:
                with backend.sessions.begin() as session:
                    leases.renew(session, lease)
            except SQLAlchemyError as error:
                log.warning("job %d: the lease was not renewed: %s", lease.job_id, error)

    threading.Thread(target=keep_renewing, daemon=True).start()
    try:
        yield
    finally:
        ended.set()
