"""A course's students by its assignments.

It reads columns and not rows: 500 students have thousands of works and attempts.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean
from typing import NamedTuple

from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session, joinedload

from service.core.database import now
from service.coursework.assignments.models import Assignment
from service.coursework.courses.directory import in_order
from service.coursework.courses.models import Course, Student
from service.coursework.works.grades import HandMarks, Scored, counting, due_for, grade_of
from service.coursework.works.models import Attempt, Work


class Entry(NamedTuple):
    """One student's work at one assignment."""

    work_id: int
    weight: float
    grade: float | None
    is_overdue: bool
    """Past its deadline with no grade."""


@dataclass(frozen=True)
class Standing:
    student: Student
    entries: Mapping[int, Entry]
    """By the ids of their assignments."""

    @cached_property
    def grade(self) -> float | None:
        """The grade from 0 to 1, with undone work as 0. None until weighted work is graded."""
        weighted = [one for one in self.entries.values() if one.weight]
        return _mean(weighted) if any(one.grade is not None for one in weighted) else None

    @property
    def grade_so_far(self) -> float | None:
        """The grade over the work that is graded or overdue."""
        entries = self.entries.values()
        return _mean([e for e in entries if e.weight and (e.is_overdue or e.grade is not None)])

    @property
    def is_complete(self) -> bool:
        """Whether all weighted work is graded or overdue, so that the grade is final."""
        return all(e.grade is not None or e.is_overdue for e in self.entries.values() if e.weight)

    @cached_property
    def overdue(self) -> list[int]:
        """The ids of the assignments that are past their deadline with no grade."""
        return sorted(key for key, one in self.entries.items() if one.is_overdue)


@dataclass(frozen=True)
class CourseBook:
    course: Course
    assignments: Sequence[Assignment]
    """Those handed out."""
    standings: Sequence[Standing]
    """In the roster's order, without those who have left."""

    @property
    def behind(self) -> list[Standing]:
        """The students who have overdue work, those with the most first."""
        late = (one for one in self.standings if one.overdue)
        return sorted(late, key=lambda one: -len(one.overdue))

    def share_of(self, assignment: Assignment) -> float:
        """An assignment's share of the course's grade, for a student who has them all."""
        return assignment.weight and assignment.weight / sum(one.weight for one in self.assignments)

    def mean_of(self, assignment: Assignment) -> float | None:
        entries = (one.entries.get(assignment.id) for one in self.standings)
        grades = [one.grade for one in entries if one and one.grade is not None]
        return fmean(grades) if grades else None


def course_book(session: Session, course: Course, group: str | None = None) -> CourseBook:
    handed_out = select(Assignment).where(Assignment.course == course, Assignment.is_handed_out)
    in_turn = handed_out.options(joinedload(Assignment.project)).order_by(Assignment.id)
    assignments = session.scalars(in_turn).all()
    present = [Student.course_id == course.id, ~Student.has_left]
    if group is not None:
        present.append(Student.group == group)
    students = sorted(session.scalars(select(Student).where(*present)), key=in_order)
    entries: dict[int, dict[int, Entry]] = defaultdict(dict)
    for student_id, assignment_id, entry in _entries(session, assignments, present):
        entries[student_id][assignment_id] = entry
    return CourseBook(course, assignments, [Standing(one, entries[one.id]) for one in students])


def standing_of(student: Student, works: Sequence[Work]) -> Standing:
    """A student's standing, from works that are loaded already."""
    moment, entries = now(), {}
    for work in works:
        grade, due = work.grade, work.due
        is_overdue = grade is None and due is not None and due < moment
        entries[work.assignment_id] = Entry(work.id, work.assignment.weight, grade, is_overdue)
    return Standing(student, entries)


def _entries(
    session: Session, assignments: Sequence[Assignment], present: Sequence[ColumnElement[bool]]
) -> Iterator[tuple[int, int, Entry]]:
    terms_of, moment = {one.id: one for one in assignments}, now()
    attempts = _attempts(session, present)
    works = (
        select(Work.id, Work.student_id, Work.assignment_id, Student.group, Work.extension)
        .add_columns(Work.manual_score, Work.drawings_score, Work.defence_score)
        .join(Work.student)
        .where(*present, Work.assignment_id.in_(terms_of))
    )
    for work_id, student_id, assignment_id, group, extension, *marks in session.execute(works):
        terms = terms_of[assignment_id]
        due = due_for(terms, group, extension)
        counted = counting(terms, due, attempts[work_id])
        grade = grade_of(terms, counted[1] if counted else None, HandMarks(*marks))
        is_overdue = grade is None and due is not None and due < moment
        yield student_id, assignment_id, Entry(work_id, terms.weight, grade, is_overdue)


def _attempts(session: Session, present: Sequence[ColumnElement[bool]]) -> dict[int, list[Scored]]:
    scored = (
        select(Attempt.work_id, Attempt.score, Attempt.sent_at, Attempt.is_on_paper)
        .join(Attempt.work)
        .join(Work.student)
        .where(*present, Attempt.score.is_not(None), ~Attempt.is_void)
        .order_by(Attempt.number)
    )
    found = defaultdict(list)
    for work_id, score, sent_at, is_on_paper in session.execute(scored):
        found[work_id].append(Scored(score or 0, sent_at, is_on_paper))
    return found


def _mean(entries: Sequence[Entry]) -> float | None:
    earned = sum(one.weight * (one.grade or 0) for one in entries)
    return earned / sum(one.weight for one in entries) if entries else None
