"""The Celery worker of one queue."""

import os
import warnings
from datetime import datetime

from celery import Celery, signals
from celery.exceptions import CPendingDeprecationWarning, SecurityWarning

from mechnote.mechanisms import kind_named, kind_names, read_task
from mechnote.note import warm_up
from service.core.backend import Backend
from service.core.broker import Queue, celery_app
from service.core.features import feature_modules
from service.core.logs import log_to_stderr
from service.core.settings import Settings
from worker.attempt import attempt
from worker.tasks import JobType, job_types

_BULK_NICENESS = 10
_JOBS_PER_CHILD = 1000
_CHILD_MEMORY_KB = 280_000
_KILL_AFTER_S = 5


def work_on(queue: Queue) -> None:
    settings = Settings.from_environment()
    log_to_stderr()
    # Any receiver at all keeps Celery from setting up logging in its own way.
    signals.setup_logging.connect(lambda **_details: None, weak=False)
    # Its warning against running as root is about pickle, which is never accepted.
    warnings.simplefilter("ignore", SecurityWarning)
    warnings.simplefilter("ignore", CPendingDeprecationWarning)
    if queue is Queue.BULK:
        os.nice(_BULK_NICENESS)
    if queue is Queue.RESULTS:
        for name in kind_names():
            read_task(kind_named(name).example)
    if queue is Queue.NOTES:
        # In each child, because Pango's threads do not survive a fork.
        signals.worker_process_init.connect(lambda **_details: warm_up(), weak=False)
    options = [f"--queues={queue}", f"--hostname={queue}@%h"]
    alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    _app(settings).start(["--quiet", "worker", *options, *alone])


def _app(settings: Settings) -> Celery:
    app = celery_app(settings)
    app.conf.update(
        worker_concurrency=settings.worker_processes,
        worker_max_tasks_per_child=_JOBS_PER_CHILD,
        worker_max_memory_per_child=_CHILD_MEMORY_KB,
        worker_proc_alive_timeout=60,
        # After some tries Celery gives up and exits, and the supervisor starts it again. Left to
        # itself it would wait longer and longer, and notice a broker that is back only late.
        broker_connection_max_retries=3,
    )
    feature_modules("models")
    backend = Backend(settings)
    for name, job_type in job_types().items():
        _add_task(app, backend, name, job_type)
    return app


def _add_task(app: Celery, backend: Backend, name: str, job_type: JobType) -> None:
    limit = job_type.time_limit_s

    @app.task(name=name, shared=False, soft_time_limit=limit, time_limit=limit + _KILL_AFTER_S)
    def run(job_id: int, published_at: str) -> None:
        attempt(backend, job_type.work, job_id, datetime.fromisoformat(published_at))
