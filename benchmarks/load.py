"""Deadline night: a rush of students during a batch of notes, and a course ten times the usual.

python -m benchmarks.load [--students N] [--seconds N] [--notes N] [--kind KIND] [--course N]
"""

import os
import random
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import click
from sqlalchemy import func, select

from benchmarks import growth
from benchmarks.batches import Batch, Sample, recipes
from benchmarks.rush import Sending, rush, summary
from service.calculator.submissions.models import Submission
from service.core.broker import Queue
from service.coursework.works.models import Attempt
from service.groundwork.documents.models import Document
from tests.rig.commands import descendants_of
from tests.rig.sites import Department, Embedded, Site, pid_of
from tests.rig.students import Student, enrol

STUDENTS, SECONDS, NOTES, COURSE = 500, 60, 300, 100

_KIND = "gear-train"
_STUDENTS_A_VARIANT = 10


def measure(
    students: int = STUDENTS,
    seconds: int = SECONDS,
    notes: int = NOTES,
    kind: str = _KIND,
    course: int = COURSE,
) -> Iterator[str]:
    for arrangement in (Embedded, Department) if students else ():
        with TemporaryDirectory() as folder, arrangement(Path(folder), {}) as site:
            for line in _night(site, students, seconds, notes, kind):
                yield f"{arrangement.__name__}, {line}"
    if course:
        yield from growth.measure(course)


def _night(site: Site, size: int, seconds: int, notes: int, kind: str) -> Iterator[str]:
    students = enrol(site, size, max(size // _STUDENTS_A_VARIANT, 1)).students
    spent = _Processor(site)
    for student in students:
        student.sign_in()
    yield f"signing in: {spent.since_last(size)}"
    chance = random.Random(1)
    attempts = [growth.attempt_of(student, chance) for student in students]
    yield f"opening the task: {spent.since_last(size)}"
    calculations = [_calculation_of(student) for student in students]

    batch = Batch(site, recipes(kind, notes))
    for what, sendings, result in (
        ("attempts", attempts, Attempt.score),
        ("calculations", calculations, Submission.outcome),
    ):
        spent.since_last(size)
        outcomes = rush(sendings, seconds)
        yield (
            f"{size} {what} in {seconds} s: {summary(outcomes, _count(site, result))};"
            f" {spent.since_last(size)}; {notes - len(batch.done())} of {notes} notes still to do"
        )
    yield f"the whole site: {_shared_memory_mb(site):.0f} MB of memory"
    if isinstance(site, Department):  # The PDFs take many minutes, so only one site sees them out.
        yield from _aftermath(site, batch, size)
    batch.stop_watching()


def _calculation_of(student: Student) -> Sending:
    """Each has a PDF of its own. The load is unlike the variants', so none is refused."""
    path = f"/mechanisms/{_KIND}"
    values = student.form(path, {"speed_rpm": str(700 + student.work_id), "output_torque_nm": "7"})
    return Sending(student, path, values, 'data-calculated="no"', progress="/progress")


def _aftermath(site: Department, batch: Batch, size: int) -> Iterator[str]:
    batch.finish()
    growth.wait_until_idle(site)
    made = _count(site, Document.rendered_at, Document.key.in_(select(Submission.note_key)))
    yield f"PDFs made ahead: {made} of the students' {size}, and all {batch.size} of the batch"
    quarters = [
        [sample for sample in batch.samples if sample.notes_done * 4 // batch.size == quarter]
        for quarter in range(4)
    ]
    yield (
        f"a process's memory by quarters of the batch: {', '.join(map(_resident, quarters))} MB,"
        f" at most {max(sample.peak_mb for sample in batch.samples):.0f} MB;"
        f" {len({sample.pid for sample in batch.samples})} processes took part"
    )
    with site.backend.sessions() as session:
        attempts_kb = session.scalar(select(func.pg_total_relation_size("attempts"))) / 1024
    yield f"stored: {attempts_kb / size:.1f} KB an attempt, {batch.mean_pdf_kb():.0f} KB a note"


def _resident(samples: list[Sample]) -> str:
    return f"{median(sample.resident_mb for sample in samples):.0f}" if samples else "—"


def _count(site: Site, column, *conditions) -> int:
    with site.backend.sessions() as session:
        return session.scalar(select(func.count(column)).where(*conditions))


class _Processor:
    """The processor time of the site and its servers, but for the processes that render."""

    def __init__(self, site: Site) -> None:
        self._site, self._last = site, {}
        self.since_last(1)

    def since_last(self, count: int) -> str:
        rendering = (Queue.NOTES, Queue.BULK)
        left_out = {pid_of(one.name) for one in self._site.processes() if one.queue in rendering}
        ticks = {
            pid: sum(map(int, stat.rpartition(")")[2].split()[11:13]))
            for pid, stat in _read_of_each(self._site, "stat")
            if pid not in left_out
        }
        spent = sum(total - self._last.get(pid, 0) for pid, total in ticks.items())
        self._last = ticks
        return f"{spent * 1000 / os.sysconf('SC_CLK_TCK') / count:.0f} ms of processor time each"


def _shared_memory_mb(site: Site) -> float:
    """Pages that processes share are counted once."""
    rollups = "".join(rollup for _pid, rollup in _read_of_each(site, "smaps_rollup"))
    return sum(map(int, re.findall(r"^Pss: +(\d+)", rollups, re.M))) / 1024


def _read_of_each(site: Site, name: str) -> Iterator[tuple[int, str]]:
    servers = [site.postgres, site.redis] if isinstance(site, Department) else []
    for part in [*site.parts.values(), *servers]:
        for pid in [part.process.pid, *descendants_of(part.process.pid)]:
            with suppress(FileNotFoundError, ProcessLookupError):
                yield pid, Path(f"/proc/{pid}/{name}").read_text()


@click.command(help=__doc__)
@click.option("--students", default=STUDENTS, show_default=True, help="In the rush; 0 for none.")
@click.option("--seconds", default=SECONDS, show_default=True, help="That the rush lasts.")
@click.option("--notes", default=NOTES, show_default=True, help="In the batch.")
@click.option("--kind", default=_KIND, show_default=True, help="Of the batch's notes.")
@click.option("--course", default=COURSE, show_default=True, help="Its usual size; 0 for none.")
def main(students: int, seconds: int, notes: int, kind: str, course: int) -> None:
    for line in measure(students, seconds, notes, kind, course):
        click.echo(line)


if __name__ == "__main__":
    main()
