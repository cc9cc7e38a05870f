"""Who may see a variant's answers. Every route that could show one asks here."""

from datetime import datetime

from sqlalchemy import ColumnElement, func, select, update
from sqlalchemy.orm import Session

from service.core.database import now
from service.coursework.assignments.models import Assignment, Release
from service.coursework.courses.models import Student
from service.coursework.works.grades import due_for
from service.coursework.works.models import Attempt, Work

# Weights such as 0.1 add up to a hair under the mark that they reach on paper.
_ROUND_OFF = 1e-9


class Releases:
    """Of one assignment, at the cost of one query at most."""

    def __init__(self, session: Session, assignment: Assignment) -> None:
        self._assignment = assignment
        self._dues: dict[int, datetime] = {}
        if assignment.release is Release.AFTER_DEADLINE:
            keys = Work.variant_id, Student.group
            latest = select(*keys, func.max(Work.extension)).join(Work.student).group_by(*keys)
            own = latest.where(Work.assignment_id == assignment.id, ~Student.has_left)
            for variant_id, group, extension in session.execute(own):
                if due := due_for(assignment, group, extension):
                    self._dues[variant_id] = max(due, self._dues.get(variant_id, due))

    def moment(self, variant_id: int) -> datetime | None:
        """A variant waits for the last of those who share it, or one would pass it to another."""
        assignment = self._assignment
        due = self._dues.get(variant_id) or assignment.last_deadline
        is_dated = assignment.release is Release.AFTER_DEADLINE
        return assignment.closing(due) if due and is_dated else None

    def to_all(self, variant_id: int) -> bool:
        assignment, moment = self._assignment, self.moment(variant_id)
        is_released = assignment.is_released or assignment.release is Release.AT_ONCE
        return assignment.is_open and (is_released or (moment is not None and moment < now()))

    def to(self, work: Work) -> bool:
        return work.is_released or self.to_all(work.variant_id)

    def reveals(self, attempt: Attempt) -> bool:
        """An attempt at a former variant waits for all, as a classmate may still be solving it."""
        work = attempt.work
        if not self.to(work):
            return False
        is_over = work.is_released or all(map(self.to_all, self._dues))
        return is_over or attempt.data == work.variant.data


def is_released(session: Session, work: Work) -> bool:
    return Releases(session, work.assignment).to(work)


def release_to_those_who_passed(
    session: Session, assignment: Assignment, *only: ColumnElement[bool]
) -> None:
    """For good: a regrade cannot make a student forget the note."""
    if assignment.release is Release.AFTER_PASSING:
        least = assignment.pass_percent / 100 - _ROUND_OFF
        passed = Work.attempts.any((Attempt.score >= least) & ~Attempt.is_void)
        own = Work.assignment_id == assignment.id
        session.execute(update(Work).where(own, passed, *only).values(is_released=True))
