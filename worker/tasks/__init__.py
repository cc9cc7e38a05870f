"""The types of job, one module a feature. Every module here is loaded by every worker."""

import pkgutil
from collections.abc import Callable, Mapping
from importlib import import_module

from worker.attempt import JobType, Work

_registered: dict[str, JobType] = {}


def job_type(task: str, *, time_limit_s: int) -> Callable[[Work], Work]:
    """Make a function the work behind the name that `enqueue` sends."""

    def register(work: Work) -> Work:
        _registered[task] = JobType(work, time_limit_s)
        return work

    return register


def job_types() -> Mapping[str, JobType]:
    for module in pkgutil.iter_modules(__path__, f"{__name__}."):
        import_module(module.name)
    return _registered
