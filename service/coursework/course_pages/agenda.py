"""A student's home page: what is due next, what is new, and the grades in each course."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from sqlalchemy import select
from sqlalchemy.orm import Session, joinedload, selectinload

from mechnote.language import Text
from service.core.database import now
from service.coursework.assignments.models import Assignment
from service.coursework.course_grades.book import Standing, standing_of
from service.coursework.course_grades.scales import Final, Scales
from service.coursework.courses.models import Student
from service.coursework.works.models import Work
from service.coursework.works.news import news_of
from service.coursework.works.release import is_released

_MOST_DUE = 3


@dataclass(frozen=True)
class Place:
    """A student's works and standing in one course."""

    student: Student
    works: list[Work]

    @cached_property
    def standing(self) -> Standing:
        return standing_of(self.student, self.works)

    @property
    def final(self) -> Final | None:
        return Scales(self.student.course).final(self.standing.grade)


class Agenda:
    def __init__(self, session: Session, students: Sequence[Student]) -> None:
        own = select(Work).where(Work.student_id.in_([one.id for one in students]))
        terms = joinedload(Work.assignment).joinedload(Assignment.project)
        loaded = own.options(terms, selectinload(Work.attempts)).order_by(Work.assignment_id)
        works = session.scalars(loaded).all()
        self.moment = now()
        self.places = [Place(one, [w for w in works if w.student is one]) for one in students]
        self._released = {
            work: is_released(session, work)
            for work in works
            if work.assignment.is_open
            and not (work.student.has_left or work.student.course.is_archived)
        }

    @property
    def due_next(self) -> list[Work]:
        """Open work that has no grade and is still taken, the most urgent first."""
        waiting: dict[Work, datetime] = {
            work: due
            for work in self._released
            if (due := work.due)
            and self.moment < work.assignment.closing(due)
            and work.grade is None
        }
        return sorted(waiting, key=waiting.__getitem__)[:_MOST_DUE]

    @property
    def news(self) -> dict[Work, list[Text]]:
        found = {work: news_of(work, is_released=flag) for work, flag in self._released.items()}
        return {work: news for work, news in found.items() if news}
