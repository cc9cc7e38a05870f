"""The Celery worker of one queue."""

import gc
import os
import warnings
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime

from celery import Celery, signals
from celery.exceptions import CPendingDeprecationWarning, SecurityWarning
from celery.utils.dispatch import Signal

from mechnote.mechanisms import load_kinds
from mechnote.note import warm_up
from service.core.backend import Backend
from service.core.broker import Message, Queue, celery_app
from service.core.logs import log_to_stderr
from service.core.settings import Settings
from worker import vigil
from worker.attempt import JobType, attempt
from worker.tasks import job_types

_NICENESS = {Queue.RESULTS: 0, Queue.NOTES: 5, Queue.BULK: 15}
"""On a busy machine, pages and results come first, then the PDFs that someone is waiting for."""
_BULK_SLOWDOWN = 5
"""In a rush, bulk work gets a few per cent of a core. That must not count as a job that hangs."""
_JOBS_PER_CHILD = 1000
_CHILD_MEMORY_KB = 250_000
_KILL_AFTER_S = 5
_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def work_on(queue: Queue) -> None:
    backend = Backend(Settings.from_environment())
    log_to_stderr()
    # Any receiver at all keeps Celery from setting up logging in its own way.
    _on(signals.setup_logging, lambda: None)
    # Its warning against running as root is about pickle, which is never accepted.
    warnings.simplefilter("ignore", SecurityWarning)
    warnings.simplefilter("ignore", CPendingDeprecationWarning)
    if queue is Queue.RESULTS:
        load_kinds()
        # A calculation keeps nearly all that it makes, so frequent collections only delay it.
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    # Only the children touch the database: a connection must not be carried across a fork.
    _on(signals.worker_process_init, lambda: _prepare_child(backend, queue))
    _on(signals.worker_process_shutdown, lambda: vigil.stop(backend))
    options = [f"--queues={queue}", f"--hostname={queue}@%h"]
    alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    app = _app(backend, queue)
    gc.freeze()  # Or each child's first collection would copy the memory that they share.
    app.start(["--quiet", "worker", *options, *alone])


def _on(signal: Signal, react: Callable[[], None]) -> None:
    signal.connect(lambda **_details: react(), weak=False)


def _prepare_child(backend: Backend, queue: Queue) -> None:
    if queue is Queue.NOTES:
        warm_up()  # Not before the fork, which Pango's threads do not survive.
    if backend.settings.worker_niceness:
        os.nice(_NICENESS[queue])
    vigil.start(backend, queue)


def _app(backend: Backend, queue: Queue) -> Celery:
    app = celery_app(backend.settings)
    app.conf.update(
        worker_concurrency=backend.settings.worker_processes,
        # Jobs of milliseconds would otherwise spend their time waiting to be fetched.
        worker_prefetch_multiplier=4 if queue is Queue.RESULTS else 1,
        worker_max_tasks_per_child=_JOBS_PER_CHILD,
        worker_max_memory_per_child=_CHILD_MEMORY_KB,
        worker_proc_alive_timeout=120,
        # After some tries Celery gives up and exits, and the supervisor starts it again. Left to
        # itself it would wait longer and longer, and notice a broker that is back only late.
        broker_connection_max_retries=3,
    )
    if not backend.settings.broker_url:
        # Looking often costs an idle site a few per cent of a core, which only results are worth.
        pause_s = 0.005 if queue is Queue.RESULTS else 0.05
        app.conf.broker_transport_options["polling_interval"] = pause_s
    for name, job_type in job_types().items():
        _add_task(app, backend, queue, name, job_type)
    return app


def _add_task(app: Celery, backend: Backend, queue: Queue, name: str, job_type: JobType) -> None:
    limit = job_type.time_limit_s * (_BULK_SLOWDOWN if queue is Queue.BULK else 1)
    job_type = replace(job_type, time_limit_s=limit)

    @app.task(name=name, shared=False, soft_time_limit=limit, time_limit=limit + _KILL_AFTER_S)
    def run(job_id: int, published_at: str) -> None:
        message = Message(name, queue, job_id, datetime.fromisoformat(published_at))
        attempt(backend, job_type, message)
