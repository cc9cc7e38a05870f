"""One log format for every process. Whatever is logged during a job carries the job's id."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_job: ContextVar[str] = ContextVar("job", default="")


def log_to_stderr() -> None:
    handler = logging.StreamHandler()
    handler.addFilter(_name_the_job)
    layout = "%(asctime)s %(levelname)s %(name)s[%(process)d] %(job)s%(message)s"
    logging.basicConfig(format=layout, handlers=[handler])
    for package in ("service", "worker"):
        logging.getLogger(package).setLevel(logging.INFO)


@contextmanager
def about_job(job_id: int) -> Iterator[None]:
    token = _job.set(f"job {job_id}: ")
    try:
        yield
    finally:
        _job.reset(token)


def _name_the_job(record: logging.LogRecord) -> bool:
    record.job = _job.get()
    return True
