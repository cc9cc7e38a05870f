"""What a file would change in a roster. A second import of it finds nothing to change."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from sqlalchemy.orm import Session

from mechnote.reading.rosters import RosterEntry
from service.coursework.courses.directory import Directory, Identifiers
from service.coursework.courses.models import Course, Student
from service.groundwork.pages.forms import tidy_line


@dataclass(frozen=True)
class Line:
    entry: RosterEntry
    student: Student | None
    """None for a newcomer."""

    @cached_property
    def changes(self) -> dict[str, object]:
        """What the row would change in its student. A blank cell erases nothing."""
        given: dict[str, object] = {name: text for name, text in _cells(self.entry).items() if text}
        if self.student is None:
            return given
        wanted = given | {"has_left": False}
        return {name: new for name, new in wanted.items() if getattr(self.student, name) != new}


@dataclass(frozen=True)
class Plan:
    lines: list[Line]
    absent: list[Student]
    """In the course, but not in the file."""

    @property
    def new(self) -> list[Line]:
        return [line for line in self.lines if line.student is None]

    @property
    def changed(self) -> list[Line]:
        return [line for line in self.lines if line.student and line.changes]

    def apply(self, session: Session, course: Course, *, absent_have_left: bool) -> None:
        session.add_all(Student(course=course, **line.changes) for line in self.new)
        for line in self.changed:
            for name, value in line.changes.items():
                setattr(line.student, name, value)
        for student in self.absent if absent_have_left else ():
            student.has_left = True


def plan_import(students: Sequence[Student], entries: Sequence[RosterEntry]) -> Plan:
    directory = Directory(students)
    places: dict[Student, int] = {}
    # Surer matches go first, so that a namesake higher up the file cannot take their place.
    for match in (_by_identifier, _by_name_and_group, _by_name):
        matched = set(places.values())
        for place, entry in enumerate(entries):
            found = [] if place in matched else match(directory, entry)
            free = [student for student in found if student not in places]
            # Namesakes whom nothing tells apart are taken in order.
            is_twin = match is _by_name_and_group and not _identifiers(entry).given()
            if len(free) == 1 or (free and is_twin):
                places[free[0]] = place
    by_place = {place: student for student, place in places.items()}
    absent = [student for student in students if student not in places and not student.has_left]
    return Plan([Line(entry, by_place.get(place)) for place, entry in enumerate(entries)], absent)


def _by_identifier(directory: Directory, entry: RosterEntry) -> list[Student]:
    student = directory.identified(_identifiers(entry))
    return [student] if student else []


def _by_name_and_group(directory: Directory, entry: RosterEntry) -> list[Student]:
    group = tidy_line(entry.group).casefold()
    return [one for one in _by_name(directory, entry) if one.group.casefold() == group]


def _by_name(directory: Directory, entry: RosterEntry) -> list[Student]:
    return directory.named(tidy_line(entry.name), _identifiers(entry), tidy_line(entry.group))


def _identifiers(entry: RosterEntry) -> Identifiers:
    given = entry.student_id, entry.canvas_id, entry.email, entry.login
    return Identifiers(*map(tidy_line, given))


def _cells(entry: RosterEntry) -> dict[str, str]:
    """A row's values, by the columns of a `Student`."""
    name = tidy_line(entry.name) or "?"
    details = {"group": tidy_line(entry.group), "variant": tidy_line(entry.variant)}
    return {"name": name, **details, **vars(_identifiers(entry))}
