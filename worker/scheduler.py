"""Periodic chores: `python -m worker.scheduler`.

They run here rather than as Celery tasks, because the sweep must go on when the broker or the
workers do not. Each is safe to run twice at once, so a second scheduler does no harm.
"""

import logging
import time
from collections.abc import Callable
from typing import NoReturn

from sqlalchemy.exc import OperationalError

from service.core.backend import Backend
from service.core.logs import log_to_stderr
from service.core.settings import Settings
from service.jobs import processes
from service.jobs.sweep import sweep

log = logging.getLogger("worker.scheduler")


def report(backend: Backend) -> None:
    with backend.sessions.begin() as session:
        processes.report(session, None)


PERIODS_S: dict[Callable[[Backend], None], float] = {
    sweep: 2,
    report: processes.REPORT_EVERY_S,
}


def run_chores(backend: Backend) -> NoReturn:
    due = dict.fromkeys(PERIODS_S, time.monotonic())
    while True:
        chore = min(due, key=due.__getitem__)
        time.sleep(max(due[chore] - time.monotonic(), 0))
        try:
            chore(backend)
        except OperationalError as error:
            log.warning("The database does not answer: %s", error.orig)
        except Exception:
            log.exception("%s failed and will run again", chore.__name__)
        due[chore] = time.monotonic() + PERIODS_S[chore]


if __name__ == "__main__":
    log_to_stderr()
    run_chores(Backend(Settings.from_environment()))
