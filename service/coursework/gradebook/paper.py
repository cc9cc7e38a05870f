"""Work handed in on paper: one table of many students' parameters and answers."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from sqlalchemy import select
from sqlalchemy.orm import Session

from mechnote.language import Language, Text, phrases
from mechnote.marking import Rubric
from mechnote.mechanisms import read_task
from mechnote.reading.cells import UPLOADED
from mechnote.reading.rosters import LABELS
from mechnote.reading.tables import RowFault
from mechnote.refusal import Fault, RefusedError, refused
from mechnote.spreadsheets import Cell
from mechnote.variants import Record, overridden, read_records, row_faults, template
from service.core.database import Json
from service.coursework.assignments.models import Assignment
from service.coursework.assignments.row_faults import worded
from service.coursework.assignments.solved import fingerprint
from service.coursework.batches.actions import start
from service.coursework.batches.models import Batch, Purpose
from service.coursework.gradebook.book import works_of
from service.coursework.gradebook.owners import Owners
from service.coursework.projects.models import ProjectMachine
from service.coursework.works import marking
from service.coursework.works.handing import Labelled
from service.coursework.works.models import Attempt, Work
from service.coursework.works.release import release_to_those_who_passed
from service.groundwork.documents.actions import untitled

_ = phrases(__name__)


def blank_table(
    assignment: Assignment,
    works: Sequence[Work],
    language: Language,
    machine: ProjectMachine | None = None,
) -> list[list[Cell]]:
    """A row for each student, and a column for each thing that they answer or choose."""
    rubric, base = assignment.rubric_for(machine), machine.base if machine else assignment.base
    asked = [question.name for question in rubric.questions if question.name not in rubric.chosen]
    headers = template(base, language, paths=rubric.chosen, asked=asked)[0]
    person = [LABELS[name] for name in ("variant", "full_name", "group", "student_id", "email")]
    rows: list[list[Cell]] = [[*person, *(cell for cell in headers if cell not in person)]]
    for work in (one for one in works if one.variant.machine is machine):
        student = work.student
        rows.append(
            [work.variant.label, student.name, student.group, student.id_number, student.email]
        )
    return rows


def start_paper(
    session: Session,
    assignment: Assignment,
    content: bytes,
    name: str,
    language: Language,
    machine: ProjectMachine | None = None,
) -> Batch:
    """Match a table's rows to students, and have the workers read and mark them."""
    rubric, base = assignment.rubric_for(machine), machine.base if machine else assignment.base
    table = read_records(base, content, name, UPLOADED)
    wanted = {*rubric.chosen, *(question.name for question in rubric.questions)}
    if wanted.isdisjoint(table.asked) and set(rubric.chosen).isdisjoint(table.fields):
        raise refused("", _("No column holds an answer to this assignment’s questions."))
    rows = _Rows(assignment, works_of(session, assignment, in_full=True), machine)
    items, faults = rows.items(table.records), [*table.faults, *rows.faults]
    common = {
        "language": language,
        "rubric": assignment.rubric_data_for(machine),
        "base": base,
        "faults": list(worded(faults, base, language)),
        "guesses": {str(work.id): text.render(language) for work, text in rows.guesses.items()},
    }
    return start(session, assignment, Purpose.PAPER, common, items)


class _Rows:
    def __init__(
        self, assignment: Assignment, works: Sequence[Work], machine: ProjectMachine | None
    ) -> None:
        self._chosen, self._machine = assignment.rubric.chosen, machine
        self._variants = Labelled(assignment.variants)
        self._owners = Owners(works)
        self._first_rows: dict[Work, int] = {}
        self.faults: list[RowFault] = []
        self.guesses: dict[Work, Text] = {}
        """The question to ask about each row that only nearly fits its student."""

    def items(self, records: Sequence[Record]) -> list[Json]:
        """The rows to enter. One that was left blank gives none."""
        owned, items = [], []
        for record in records:
            if record.answers or not record.overrides.keys().isdisjoint(self._chosen):
                with self._noting(record):
                    owned.append((record, self._owners.of(record)))
        # Sure rows go first, so that a guess cannot take their student.
        for record, owner in sorted(owned, key=lambda pair: pair[1].question is not None):
            with self._noting(record):
                items.append(self._item(record, owner.work))
                if owner.question:
                    self.guesses[owner.work] = RowFault(record.row, "", owner.question).text
        return items

    @contextmanager
    def _noting(self, record: Record) -> Iterator[None]:
        try:
            yield
        except RefusedError as refusal:
            self.faults += row_faults(record.row, refusal)

    def _item(self, record: Record, work: Work) -> Json:
        if (first := self._first_rows.setdefault(work, record.row)) != record.row:
            raise refused("", _("The same student is in row {row}.", row=str(first)))
        choice = {path: value for path, value in record.overrides.items() if path in self._chosen}
        overrides = {path: v for path, v in record.overrides.items() if path not in choice}
        variant = self._variants.get(record.label) if record.has_label else work.variant
        if variant is None and not overrides:
            raise refused("", _("The assignment has no variant {label}.", label=record.label[:40]))
        if (variant or work.variant).machine is not self._machine:
            raise refused("", _("This row belongs in the table of another machine."))
        item = {"row": record.row, "work_id": work.id, "typed": {**record.answers, **choice}}
        inputs = {"data": (variant or work.variant).data, "overrides": overrides}
        return item | inputs | {"given": [work.variant.fingerprint, work.variant.data]}


def mark_rows(session: Session, batch: Batch, items: Sequence[Json]) -> Json:
    language = batch.common["language"]
    marker = marking.Marker(session, batch.assignment_id, batch.common["rubric"])
    marked, faults, notes = [], [], []
    for item in items:
        try:
            task = read_task(overridden(item["data"], item["overrides"]), language)
            given_fingerprint, given_data = item["given"]
            has_own_input = fingerprint(task) != given_fingerprint
            data = untitled(task.data) if has_own_input else given_data
            answers, unread = _legible(data, marker.rubric, item["typed"], language)
        except RefusedError as refusal:
            faults += row_faults(item["row"], refusal)
            continue
        notes += [RowFault(item["row"], fault.field, fault.reason) for fault in unread]
        attempt = {"data": data, "answers": answers, "has_own_input": has_own_input}
        marked.append({"work_id": item["work_id"], **attempt, **marker.outcome(data, answers)})
    base = batch.common.get("base", batch.assignment.base)
    return {
        "items": marked,
        "faults": list(worded(faults, base, language)),
        "notes": list(worded(notes, base, language)),
    }


def _legible(
    data: Json, rubric: Rubric, typed: Json, language: Language
) -> tuple[Json, Sequence[Fault]]:
    """The answers that can be read, and why the others cannot. A choice cannot be done without."""
    try:
        return marking.read(data, rubric, typed, language), ()
    except RefusedError as refusal:
        unread = {fault.field for fault in refusal.faults}.difference(rubric.chosen)
        rest = {name: text for name, text in typed.items() if name not in unread}
        return marking.read(data, rubric, rest, language), refusal.faults


def is_known(work: Work, item: Json) -> bool:
    """Whether this row has been applied before, so that a second upload changes nothing."""
    on_paper = [attempt for attempt in work.attempts if attempt.is_on_paper and not attempt.is_void]
    return any((one.answers, one.data) == (item["answers"], item["data"]) for one in on_paper[-1:])


def apply_paper(session: Session, batch: Batch, marked: Sequence[Json]) -> None:
    assignment = batch.assignment
    # A student who is sending answers just now must not get the same attempt number.
    session.execute(select(Work.id).where(Work.assignment_id == assignment.id).with_for_update())
    works = {work.id: work for work in works_of(session, assignment, in_full=True)}
    shared = {"rubric_data": batch.common["rubric"], "revision": batch.revision}
    for item in marked:
        if (work := works.get(item["work_id"])) and not is_known(work, item):
            number = work.attempts[-1].number + 1 if work.attempts else 1
            work.attempts.append(Attempt(number=number, is_on_paper=True, **shared, **item))
    release_to_those_who_passed(session, assignment)
