"""A whole machine on a running site: the wait for its results, and its worker's memory."""

import json
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.batches import Batch, recipes
from mechnote.mechanisms import read_task
from service.calculator.submissions.summary import summarise
from tests.mechanisms.machine.machines import ENGINE, SHAPING_MACHINE
from tests.rig.sites import Embedded

ROUNDS, WAITS, NOTES = 7, 3, 6
MACHINES = {"shaping machine": SHAPING_MACHINE, "engine": ENGINE}


def measure() -> Iterator[str]:
    for name, machine in MACHINES.items():
        taken = [_cpu_seconds(_variant(machine, number)) for number in range(ROUNDS + 1)][1:]
        yield f"{name}: results and checks in {median(taken):.2f} CPU s"
    variables = {"MECHNOTE_WORKER_PROCESSES": "1"}
    with TemporaryDirectory() as folder, Embedded(Path(folder), variables) as site:
        for name, machine in MACHINES.items():
            taken = [_wait(site, _variant(machine, number)) for number in range(WAITS)]
            results, pdf = map(median, zip(*taken, strict=True))
            yield f"{name}: through the API, results after {results:.2f} s, PDF after {pdf:.1f} s"
        batch = Batch(site, recipes("machine", NOTES))
        batch.finish()
        peak = max(sample.peak_mb for sample in batch.samples)
        yield f"{NOTES} machines' notes in a row: the worker holds at most {peak:.0f} MB"


def _variant(machine: dict, number: int) -> dict:
    """At a speed of its own, so that no cache helps."""
    speed = machine["linkage"]["speed_rpm"] * (1 + number / 200)
    return {**machine, "linkage": {**machine["linkage"], "speed_rpm": round(speed, 2)}}


def _cpu_seconds(machine: dict) -> float:
    """All that a worker does before the results page can be shown."""
    started = time.process_time()
    task = read_task(machine)
    calculation = task.calculate()
    calculation.as_json()
    summarise(task, calculation, "ru")
    return time.process_time() - started


def _wait(site: Embedded, machine: dict) -> tuple[float, float]:
    web = site.parts["serve"]
    started = time.perf_counter()
    location = web.submit(machine)
    while "results" not in (state := json.loads(web.fetch(location)[0])):
        if state["status"] not in ("queued", "running"):
            raise RuntimeError(f"The machine was not calculated: {state}")
        time.sleep(0.02)
    calculated = time.perf_counter()
    web.finished(location)
    return calculated - started, time.perf_counter() - started
