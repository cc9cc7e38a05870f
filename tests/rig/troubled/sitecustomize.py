"""With this folder on PYTHONPATH, real workers also know some jobs that are made to go wrong."""

import os
import signal
import sys
import time
from contextlib import suppress
from pathlib import Path


def succeed(session, subject):
    pass


def crash(session, subject):
    raise RuntimeError(subject)


def die(session, subject):
    os.kill(os.getpid(), signal.SIGKILL)


def hang(session, subject):
    time.sleep(3600)


def ignore_the_limit(session, subject):
    while True:
        with suppress(Exception):
            time.sleep(3600)


def freeze(session, subject):
    """A call into C that keeps the interpreter's lock and hears no signal."""
    import ctypes

    signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
    ctypes.PyDLL(None).sleep(3600)


def dying_when_asked(work):
    """The worker that takes away the file `die-marking` is killed with its outcome uncommitted."""

    def doomed(session, subject):
        work(session, subject)
        with suppress(FileNotFoundError):
            Path("die-marking").unlink()
            die(session, subject)

    return doomed


if sys.orig_argv[-3:-1] == ["-m", "worker"]:
    from worker.tasks import job_type, job_types

    marking = job_types()["works.mark"]
    job_type("works.mark", time_limit_s=marking.time_limit_s)(dying_when_asked(marking.work))
    for work in (succeed, crash, die, freeze):
        job_type(f"trouble.{work.__name__}", time_limit_s=120)(work)
    for work in (hang, ignore_the_limit):
        job_type(f"trouble.{work.__name__}", time_limit_s=1)(work)
