"""`python -m worker QUEUE`: what `mechnote worker` and `mechnote serve` start for each queue."""

import sys

from service.core.broker import Queue
from worker.app import work_on

work_on(Queue(sys.argv[1]))
