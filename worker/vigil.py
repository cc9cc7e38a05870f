"""Beside its jobs, a worker process reports that it is alive, and ends if it freezes."""

import faulthandler
import logging
import threading
import time
from contextlib import suppress
from typing import NoReturn

from sqlalchemy.exc import DBAPIError

from service.core.backend import Backend
from service.core.broker import Queue
from service.groundwork.jobs import processes
from service.groundwork.jobs.leases import LEASE

log = logging.getLogger(__name__)


def start(backend: Backend, queue: Queue) -> None:
    threading.Thread(target=_keep_reporting, args=(backend, queue), daemon=True).start()
    threading.Thread(target=_end_if_frozen, daemon=True).start()


def stop(backend: Backend) -> None:
    with suppress(DBAPIError), backend.sessions.begin() as session:
        processes.leave(session)


def _keep_reporting(backend: Backend, queue: Queue) -> NoReturn:
    while True:
        try:
            with backend.autocommit() as session:
                processes.report(session, queue)
        except DBAPIError as error:
            log.warning("The database does not answer: %s", error.orig)
        time.sleep(processes.REPORT_EVERY_S)


def _end_if_frozen() -> NoReturn:
    """End this process if its job has frozen the interpreter.

    A job that holds the interpreter's lock cannot renew its lease, so it goes to a second process.
    Unless the first one ends, that job soon takes up all of them. The timer needs no such lock, and
    logs where the job was stuck.
    """
    while True:
        faulthandler.dump_traceback_later(LEASE.total_seconds(), exit=True)
        time.sleep(1)
