"""A real worker that also knows some jobs made to go wrong: `python troubled_worker.py QUEUE`."""

import sys
import time

from service.core.broker import Queue
from worker.app import work_on
from worker.tasks import job_type


@job_type("trouble.none", time_limit_s=30)
def succeed(session, subject):
    pass


@job_type("trouble.crash", time_limit_s=30)
def crash(session, subject):
    raise RuntimeError(subject)


@job_type("trouble.hang", time_limit_s=1)
def hang(session, subject):
    time.sleep(3600)


if __name__ == "__main__":
    work_on(Queue(sys.argv[1]))
