"""The service on an idle machine: `solve`, a lost broker, and batches of notes.

python -m benchmarks.service [--notes N] [--rounds N]
"""

import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import click

from benchmarks.batches import Batch, notes_a_minute, recipes
from mechnote.inputs import example_toml
from mechnote.mechanisms import kind_named, kind_names
from tests.rig.commands import MECHNOTE, environment
from tests.rig.examples import WEDGE
from tests.rig.sites import Department

NOTES, ROUNDS = 40, 9
USUAL, LARGEST = "gear-train", "shaper"


def measure(notes: int = NOTES, rounds: int = ROUNDS) -> Iterator[str]:
    yield _solve(rounds)
    with TemporaryDirectory() as folder, Department(Path(folder), {}) as site:
        yield _without_redis(site, rounds)
    yield from _batches(notes)


def _solve(rounds: int) -> str:
    """As installed: with the modules compiled, which the first run sees to."""
    variables = environment()
    variables.pop("PYTHONDONTWRITEBYTECODE", None)

    def seconds(file: Path) -> float:
        started = time.perf_counter()
        subprocess.run([MECHNOTE, "solve", file], env=variables, check=True, capture_output=True)
        return time.perf_counter() - started

    taken = {}
    with TemporaryDirectory() as folder:
        for kind in map(kind_named, kind_names()):
            file = Path(folder, "input.toml")
            file.write_text(example_toml(kind.shape, kind.example), encoding="utf-8")
            seconds(file)
            taken[kind.name] = median(seconds(file) for _round in range(min(rounds, 5)))
    slowest = max(taken, key=taken.__getitem__)
    return (
        f"mechnote solve, whole process: {USUAL} {taken[USUAL]:.2f} s, median of the kinds"
        f" {median(taken.values()):.2f} s, slowest {slowest} {taken[slowest]:.2f} s"
    )


def _without_redis(site: Department, rounds: int) -> str:
    def milliseconds() -> float:
        started = time.perf_counter()
        site.parts["web"].submit(WEDGE)
        return (time.perf_counter() - started) * 1000

    site.redis.stop()
    taken = [milliseconds() for _round in range(rounds)]
    return f"With Redis down: accepted in {median(taken):.0f} ms, at most {max(taken):.0f} ms"


def _batches(count: int) -> Iterator[str]:
    notes = {kind: recipes(kind, count) for kind in (USUAL, LARGEST)}
    rates = {}
    for workers in (1, 2):
        variables = {"MECHNOTE_WORKER_PROCESSES": "1"}
        with TemporaryDirectory() as folder, Department(Path(folder), variables, workers) as site:
            Batch(site, recipes(USUAL, 2 * workers, first_seed=count)).finish()  # Loads the fonts.
            for kind in notes:
                batch = Batch(site, notes[kind])
                rate = rates[kind, workers] = notes_a_minute(batch.finish())
                yield (
                    f"{count} {kind} notes, {workers} worker(s): {rate:.0f} a minute,"
                    f" {rate / rates[kind, 1]:.2f} times one worker,"
                    f" at most {max(sample.peak_mb for sample in batch.samples):.0f} MB a process,"
                    f" {batch.mean_pdf_kb():.0f} KB a PDF"
                )


@click.command(help=__doc__)
@click.option("--notes", default=NOTES, show_default=True, help="In a batch.")
@click.option("--rounds", default=ROUNDS, show_default=True, help="Of which the median is given.")
def main(notes: int, rounds: int) -> None:
    for line in measure(notes, rounds):
        click.echo(line)


if __name__ == "__main__":
    main()
