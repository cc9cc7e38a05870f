"""Grades as the importers of Moodle and Canvas read them, out of 100."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from mechnote.language import Text
from mechnote.reading.rosters import LABELS
from mechnote.spreadsheets import Cell, may_run
from service.coursework.courses.models import Student
from service.coursework.gradebook.exports import in_percent
from service.coursework.works.models import Work

MOODLE_KEYS = {"email": "Email address", "id_number": "ID number", "login": "Username"}
"""What Moodle can find a user by: a `Student`'s column, and its header."""

_KEY_LABELS = {
    "email": LABELS["email"],
    "id_number": LABELS["student_id"],
    "login": LABELS["login"],
}
_CANVAS_HEADERS = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
_CANVAS_TOTAL = re.compile(r"(Current|Final|Override) (Score|Points|Grade|Status)")


class Line(NamedTuple):
    student: Student
    grade: float | None
    comment: str = ""


@dataclass(frozen=True)
class MoodleFile:
    key: str
    label: Text
    lines: list[Line]


def lines_of(works: Sequence[Work]) -> list[Line]:
    present = (work for work in works if not work.student.has_left)
    return [Line(work.student, work.grade, work.comment) for work in present]


def moodle_files(lines: Sequence[Line]) -> tuple[list[MoodleFile], list[Line]]:
    """The files that cover the class, the fullest first, and those whom none can hold.

    Moodle finds users by one column, and a single blank in it fails the whole import.
    """
    left = list(lines)
    files: list[MoodleFile] = []
    while True:
        having = {
            key: [one for one in left if _identifier(one.student, key)] for key in MOODLE_KEYS
        }
        key = max(having, key=lambda key: len(having[key]))
        if not having[key]:
            return files, left
        files.append(MoodleFile(key, _KEY_LABELS[key], having[key]))
        left = [one for one in left if not _identifier(one.student, key)]


def moodle_table(title: str, lines: Sequence[Line], key: str = "") -> Iterator[list[Cell]]:
    """The file of this key, or else the fullest. No column of identifiers has a blank."""
    files = {file.key: file.lines for file in moodle_files(lines)[0]}
    key = key if key in files else next(iter(files), "email")
    held = files.get(key, [])
    offered = (one for one in MOODLE_KEYS if one in (key, "email", "id_number"))
    keys = [one for one in offered if all(_identifier(line.student, one) for line in held)]
    yield [*(MOODLE_KEYS[one] for one in keys), _for_moodle(title), "Feedback"]
    for student, grade, comment in held:
        identifiers = (_identifier(student, one) for one in keys)
        yield [*identifiers, in_percent(grade), _for_moodle(comment)]


def canvas_table(title: str, lines: Sequence[Line]) -> Iterator[list[Cell]]:
    yield [*_CANVAS_HEADERS, _canvas_title(title)]
    yield ["    Points Possible", None, None, None, None, 100]
    for one, grade, _comment in lines:
        # Canvas would take this student's grade for the assignment's maximum.
        name = one.name.replace("Points Possible", "Points-Possible")
        ids = [_identifier(one, key) for key in ("canvas_id", "id_number")]
        login = _identifier(one, "login") or _identifier(one, "email")
        yield [_inert(name), *ids, login, _inert(one.group), in_percent(grade)]


def _identifier(student: Student, key: str) -> str:
    """A student's identifier as a cell for a platform.

    It must go unchanged. No platform has one that is a formula, but a student can type one.
    """
    text: str = getattr(student, key)
    return "" if may_run(text) or "\\" in text else text


def _for_moodle(text: str) -> str:
    """Guard text against being run as a formula, with spaces that Moodle trims.

    One in front keeps a spreadsheet from running it. One after a backslash keeps PHP from taking
    the next quote as escaped.
    """
    return " " * may_run(text) + re.sub(r'\\(?="|$)', r"\\ ", text)


def _canvas_title(title: str) -> str:
    """A column's title that Canvas will take as it is.

    Canvas drops a column named like its own, and reads `Homework (2)` as assignment 2.
    """
    title = re.sub(r"(?<=\s)\((\d+)\)$", r"[\1]", _CANVAS_TOTAL.sub(r"\1-\2", title))
    return f"{title}." if title in _CANVAS_HEADERS else _inert(title)


def _inert(text: str) -> str:
    return "'" * may_run(text) + text
