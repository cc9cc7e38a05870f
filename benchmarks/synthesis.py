"""The exhaustive search for tooth counts up to 200, in CPU seconds."""

import time
from collections.abc import Iterator
from contextlib import suppress
from statistics import median

from mechnote.mechanisms import read_task
from mechnote.refusal import RefusedError

_RUNS = 5
_TASKS: dict[str, dict[str, object]] = {
    "ratio 7 ± 1 %, single row, 3 satellites": {"meshes": "single-row", "satellites": 3},
    "ratio 7 ± 1 %, all schemes, any satellites": {},
    "ratio 1000 ± 5 %, all schemes, any satellites": {"ratio": 1000, "tolerance_percent": 5},
    "ratio 2 ± 10 %, all schemes, any satellites": {"ratio": 2, "tolerance_percent": 10},
    "ratio 1.1 ± 10 %, all schemes, any satellites": {"ratio": 1.1, "tolerance_percent": 10},
    "ratio −1 ± 10 %, all schemes, any satellites": {"ratio": -1, "tolerance_percent": 10},
    "ratio 30 ± 10 %, scheme Б, 12 satellites (refused)": {
        "ratio": 30,
        "tolerance_percent": 10,
        "meshes": "external-internal",
        "satellites": 12,
    },
}


def seconds(fields: dict[str, object], run: int) -> float:
    data = {"kind": "planetary-synthesis", "ratio": 7, "tolerance_percent": 1.0, **fields}
    # A tolerance of its own keeps each run out of the search's cache.
    data["tolerance_percent"] = float(str(data["tolerance_percent"])) - run * 1e-9
    task = read_task(data)
    start = time.process_time()
    with suppress(RefusedError):
        task.calculate()
    return time.process_time() - start


def measure() -> Iterator[str]:
    for title, fields in _TASKS.items():
        yield f"{title}: {median(seconds(fields, run) for run in range(_RUNS)):.3f} CPU s"
