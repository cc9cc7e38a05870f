"""Telling which student of a course a row or a visitor means."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from service.coursework.courses.models import Course, Student
from service.coursework.courses.names import name_key, names_agree

# More than any class has. Comparing each row of a file with all of them would take quadratic time.
_MOST_NAMESAKES = 30

# By code point, these letters would sort after я.
_AS_SORTED = str.maketrans(
    {"ё": "е", "ґ": "г\uffff", "є": "е\uffff", "і": "и\uffff", "ї": "и\uffff\uffff"}
)


@dataclass(frozen=True)
class Identifiers:
    """What no two students share, from the surest. Any may be blank."""

    id_number: str = ""
    canvas_id: str = ""
    email: str = ""
    login: str = ""

    @classmethod
    def of(cls, student: Student) -> "Identifiers":
        return cls(student.id_number, student.canvas_id, student.email, student.login)

    def given(self) -> dict[int, str]:
        values = self.id_number, self.canvas_id, self.email, self.login
        return {place: value.casefold() for place, value in enumerate(values) if value}


class Directory:
    def __init__(self, students: Iterable[Student]) -> None:
        self._identifiers = {student: Identifiers.of(student).given() for student in students}
        self._by_identifier: dict[tuple[int, str], Student] = {}
        self._by_name: dict[str, list[Student]] = defaultdict(list)
        for student, identifiers in self._identifiers.items():
            self._by_identifier |= dict.fromkeys(identifiers.items(), student)
            self._by_name[name_key(student.name)].append(student)

    def identified(self, identifiers: Identifiers) -> Student | None:
        found = map(self._by_identifier.get, identifiers.given().items())
        return next(filter(None, found), None)

    def named(self, name: str, identifiers: Identifiers, group: str = "") -> list[Student]:
        """The students of this name. Of namesakes, those in the group, if any are."""
        return self._possible(self._by_name.get(name_key(name), []), identifiers, group)

    def called(self, name: str, identifiers: Identifiers, group: str = "") -> list[Student]:
        """As `named`, or else by a shorter or longer form of the name, as with initials."""
        if namesakes := self.named(name, identifiers, group):
            return namesakes
        sharing = (self._by_word.get(word, []) for word in name_key(name).split() if word[1:])
        rarest = min(filter(None, sharing), key=len, default=[])[:_MOST_NAMESAKES]
        agreeing = [one for one in rarest if " " in name and names_agree(name, one.name)]
        return self._possible(agreeing, identifiers, group)

    def may_be_called(self, student: Student, name: str) -> bool:
        """Whether the name is a form of this student's. One word must be no one else's."""
        key = name_key(name)
        is_shared = " " not in key and len(self._by_word.get(key, [])) > 1
        return key == name_key(student.name) or (names_agree(name, student.name) and not is_shared)

    def with_id_like(self, id_number: str) -> list[Student]:
        """The students who have this ID number, but for leading zeros and punctuation."""
        return self._by_bare_id.get(_bare(id_number), []) if id_number else []

    def spelt_like(self, name: str) -> list[Student]:
        """The students whose names are spelt nearly so.

        Compares with every name, so it is not for each row of a table.
        """
        close = get_close_matches(name_key(name)[:60], self._by_name, n=1, cutoff=0.85)
        return self._by_name[close[0]] if close else []

    @cached_property
    def _by_word(self) -> dict[str, list[Student]]:
        found: dict[str, list[Student]] = defaultdict(list)
        for key, namesakes in self._by_name.items():
            for word in set(key.split()):
                found[word] += namesakes
        return found

    @cached_property
    def _by_bare_id(self) -> dict[str, list[Student]]:
        found = defaultdict(list)
        for student in (one for one in self._identifiers if one.id_number):
            found[_bare(student.id_number)].append(student)
        return found

    def _possible(self, some: list[Student], identifiers: Identifiers, group: str) -> list[Student]:
        given = identifiers.given().items()
        possible = [
            one
            for one in some[:_MOST_NAMESAKES]
            if all(self._identifiers[one].get(place, value) == value for place, value in given)
        ]
        return [one for one in possible if one.group.casefold() == group.casefold()] or possible


def students_of(session: Session, course: Course) -> list[Student]:
    return sorted(session.scalars(select(Student).where(Student.course == course)), key=in_order)


def count_students(session: Session, course: Course) -> int:
    present = Student.course_id == course.id, ~Student.has_left
    return session.scalar(select(func.count(Student.id)).where(*present)) or 0


def groups_of(session: Session, course: Course) -> list[str]:
    groups = select(Student.group).where(Student.course_id == course.id).distinct()
    return sorted(filter(None, session.scalars(groups)))


def in_order(student: Student) -> tuple[str, str, int]:
    """A sort key by group and name, which is alike on every database."""
    group, name = (text.casefold().translate(_AS_SORTED) for text in (student.group, student.name))
    return group, name, student.id


def _bare(id_number: str) -> str:
    return re.sub(r"\W", "", id_number.casefold()).lstrip("0")
