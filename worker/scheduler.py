"""Periodic chores: `python -m worker.scheduler`.

They run here rather than as Celery tasks, because the sweep must go on when the broker or the
workers do not. Each is safe to run twice at once, so a second scheduler does no harm.
"""

import logging
import signal
import threading
import time
from collections.abc import Callable
from typing import NoReturn

from sqlalchemy.exc import OperationalError

from service.core.backend import Backend
from service.core.logs import log_to_stderr
from service.core.settings import Settings
from service.coursework.lti.exchange import order_exchanges
from service.groundwork.jobs import processes
from service.groundwork.jobs.sweep import sweep
from service.running.operations.expiry import expire

log = logging.getLogger("worker.scheduler")

Chore = Callable[[Backend], None]


def sweep_and_report(backend: Backend) -> None:
    """Sweep, and only then report as alive, so that a sweep that hangs or fails shows."""
    sweep(backend)
    with backend.sessions.begin() as session:
        processes.report(session, None)


PERIODS_S: dict[Chore, float] = {sweep_and_report: 2, order_exchanges: 60, expire: 3600}


def _repeat(chore: Chore, backend: Backend) -> NoReturn:
    while True:
        try:
            chore(backend)
        except OperationalError as error:
            log.warning("The database does not answer: %s", error.orig)
        except Exception:
            log.exception("%s failed and will run again", chore.__name__)
        time.sleep(PERIODS_S[chore])


if __name__ == "__main__":
    log_to_stderr()
    shared = Backend(Settings.from_environment())
    # A thread each, so that a long expiry does not hold up the sweep.
    for each in PERIODS_S:
        threading.Thread(target=_repeat, args=(each, shared), daemon=True).start()
    signal.pause()
