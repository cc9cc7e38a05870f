"""An uploaded roster as the instructor has set it up: its encoding, its columns and its rows."""

import zlib
from collections.abc import Sequence

from mechnote.language import phrases
from mechnote.reading.encoding import ENCODINGS, encoding_of, looks_garbled
from mechnote.reading.rosters import (
    LABELS,
    Columns,
    RosterLine,
    parse_roster,
    read_roster,
    recognise_columns,
)
from mechnote.reading.tables import Table
from mechnote.reading.workbooks import is_workbook
from service.coursework.courses.directory import Identifiers
from service.coursework.courses.models import Student
from service.coursework.rosters.importing import Line, Plan, plan_import
from service.coursework.rosters.models import RosterFile
from service.groundwork.pages.forms import Form

_ = phrases(__name__)

_TAKE = "take."


class Preview:
    """What importing a roster would do.

    Reads the choices from `form`, and leaves in it those to be shown and any fault.
    """

    def __init__(self, file: RosterFile, students: Sequence[Student], form: Form) -> None:
        self.encodings = {} if is_workbook(file.content) else ENCODINGS
        self.column_options: dict[object, str] = {}
        self.lines: list[RosterLine] = []
        self.taken: dict[str, Line] = {}
        self.plan: Plan | None = None
        encoding = form.typed("encoding")
        if self.encodings and encoding not in ENCODINGS:
            encoding = encoding_of(file.content)
        self.looks_garbled = looks_garbled(file.content, encoding)
        shown = {"encoding": encoding, "read_as": encoding, "roster": _checksum(students)}
        with form.refusable():
            tables = parse_roster(file.content, file.name, encoding)
            self.column_options = _column_options(tables[0])
            columns = _columns(form, tables[0], encoding)
            shown |= {field: str(index) for field, index in columns.items()}
            self.lines = read_roster(tables, columns)
            offered = {line.key for line in self.lines if not line.doubt}
            ticked = _ticked(form, offered)
            chosen = [line for line in self.lines if line.key in ticked and line.entry.name]
            self.plan = plan_import(students, [line.entry for line in chosen])
            self.taken = dict(zip((line.key for line in chosen), self.plan.lines, strict=True))
            shown["offered"] = " ".join(sorted(offered))
        if form.typed("confirm") and form.typed("roster") not in ("", shown["roster"]):
            reason = _("The course’s students have changed since the preview. Check it again.")
            form.refuse("", reason)
        form.values = shown | {"absent_have_left": form.typed("absent_have_left")}

    @property
    def skipped(self) -> list[RosterLine]:
        return [line for line in self.lines if line.key not in self.taken]


def _columns(form: Form, table: Table, encoding: str) -> Columns:
    """What each column holds. After a change of encoding the headers are read anew."""
    is_chosen = any(field in form.values for field in LABELS)
    if not is_chosen or form.typed("read_as") not in ("", encoding):
        return recognise_columns(table)
    known = {str(index): index for index in range(len(table.headers))}
    return {field: known[form.typed(field)] for field in LABELS if form.typed(field) in known}


def _ticked(form: Form, offered: set[str]) -> set[str]:
    """The rows offered now, with the ticks that the instructor changed in the last offer."""
    earlier = set(form.typed("offered").split())
    ticked = {name.removeprefix(_TAKE) for name in form.values if name.startswith(_TAKE)}
    return (offered | (ticked - earlier)) - (earlier - ticked)


def _column_options(table: Table) -> dict[object, str]:
    """Each column by its header, or by its first cell if it has none."""
    first = table.rows[0].cells if table.rows else table.headers
    pairs = enumerate(zip(table.headers, first, strict=True))
    return {"": "—"} | {n: f"{n + 1}. {(header or cell)[:40]}" for n, (header, cell) in pairs}


def _checksum(students: Sequence[Student]) -> str:
    lines = [(s.id, s.name, s.group, s.variant, s.has_left, Identifiers.of(s)) for s in students]
    return str(zlib.crc32(repr(lines).encode()))
