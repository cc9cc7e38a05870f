"""What a platform's link or column stands for: an assignment, or the whole course."""

import re
from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from service.coursework.assignments.models import Assignment
from service.coursework.courses.models import Course

PARAMETER = "mechnote"
"""The custom parameter of a link that holds a target's name."""


@dataclass(frozen=True)
class Target:
    course: Course
    assignment: Assignment | None = None

    @property
    def name(self) -> str:
        return f"assignment-{self.assignment.id}" if self.assignment else f"course-{self.course.id}"

    @property
    def assignment_id(self) -> int | None:
        return self.assignment.id if self.assignment else None

    @property
    def title(self) -> str:
        return self.assignment.full_title if self.assignment else self.course.title


def targets_of(session: Session, course: Course) -> list[Target]:
    own = select(Assignment).where(Assignment.course == course).order_by(Assignment.id)
    return [*(Target(course, one) for one in session.scalars(own)), Target(course)]


def target_named(session: Session, course: Course, name: str) -> Target | None:
    """The assignment or the course that a link leads to.

    None for what is not in this course, as after a platform has copied last year's links.
    """
    if found := re.fullmatch(r"assignment-([0-9]{1,9})", name):
        assignment = session.get(Assignment, int(found[1]))
        return Target(course, assignment) if assignment and assignment.course is course else None
    return Target(course) if name == Target(course).name else None
