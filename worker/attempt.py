"""One attempt at a job: claim it, do the work, and store the outcome while the lease holds."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from celery.exceptions import SoftTimeLimitExceeded
from sqlalchemy.exc import OperationalError
from sqlalchemy.orm import Session

from service.core.backend import Backend
from service.core.broker import Message
from service.core.logs import about_job
from service.groundwork.jobs import leases

log = logging.getLogger(__name__)

Work = Callable[[Session, str], None]
"""Takes a session and the job's subject. It does what is slow first, because SQLite has a single
writer, and never commits: its changes are stored together with the end of the job, or not at all.
"""

_LONGEST_ERROR = 2000


@dataclass(frozen=True)
class JobType:
    work: Work
    time_limit_s: int


def attempt(backend: Backend, job_type: JobType, message: Message) -> None:
    with about_job(message.job_id), _unless_the_database_is_down():
        with backend.sessions.begin() as session:
            lease = leases.claim(session, message)
        if lease is None:
            return
        started = time.monotonic()
        try:
            with _renewing(backend, lease, until=started + job_type.time_limit_s):
                is_stored = _work(backend, job_type.work, lease)
        except SoftTimeLimitExceeded:
            _give_up(backend, lease)
        except Exception as error:
            log.exception("%s failed", message.task)
            with backend.sessions.begin() as session:
                leases.release(session, lease.held, repr(error)[:_LONGEST_ERROR])
        else:
            if is_stored:
                log.info("%s took %.3f s", message.task, time.monotonic() - started)
            else:
                log.warning("the lease is lost, so the outcome is dropped")


def _work(backend: Backend, work: Work, lease: leases.Lease) -> bool:
    with backend.sessions() as session:
        work(session, lease.subject)
        if is_held := leases.finish(session, lease):
            session.commit()
        return is_held


def _give_up(backend: Backend, lease: leases.Lease) -> None:
    with backend.sessions.begin() as session:
        if leases.fail(session, lease.held, "The job ran out of time."):
            log.error("it ran out of time")


@contextmanager
def _renewing(backend: Backend, lease: leases.Lease, until: float) -> Iterator[None]:
    """Keep renewing a job's lease while it runs.

    Work that is deaf to its time limit is failed here, before Celery kills the process. Otherwise
    it would look like a dead worker's job, and take up a process three times more.
    """
    ended = threading.Event()

    def keep_renewing() -> None:
        while not ended.wait(leases.LEASE.total_seconds() / 5):
            with about_job(lease.job_id), _unless_the_database_is_down():
                if time.monotonic() > until:
                    _give_up(backend, lease)
                with backend.autocommit() as session:
                    leases.renew(session, lease)

    threading.Thread(target=keep_renewing, daemon=True).start()
    try:
        yield
    finally:
        ended.set()


@contextmanager
def _unless_the_database_is_down() -> Iterator[None]:
    try:
        yield
    except OperationalError as error:
        log.warning("the database does not answer; the sweep will see to the job: %s", error.orig)
