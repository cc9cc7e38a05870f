"""Returning grades. They are compared with what was sent, so no way of changing one is missed."""

import time
from dataclasses import dataclass
from typing import Final

from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.grade import Grade
from sqlalchemy import select
from sqlalchemy.orm import Session

from service.core.database import now
from service.coursework.course_grades.book import Standing, course_book
from service.coursework.lti.calls import CallError, Connector, calling
from service.coursework.lti.models import Connection, LineItem, Member, Score, Trouble

FULL_POINTS = 100
SCORE_SCOPE: Final = "https://purl.imsglobal.org/spec/lti-ags/scope/score"

_SENDING_S = 20
"""For one job, so that a large course does not keep a worker from the others."""


@dataclass(frozen=True)
class Cell:
    """A student's grade in a platform's column."""

    item: LineItem
    member: Member
    points: float | None
    score: Score | None

    @property
    def is_owed(self) -> bool:
        """Whether to send the grade. After a failure the platform's is unknown, so it is sent."""
        if self.score is None:
            return self.points is not None
        return self.score.trouble is not None or self.score.points != self.points

    @property
    def is_due(self) -> bool:
        return self.is_owed and (self.score is None or self.score.due_at <= now())


def items_of(session: Session, connection: Connection) -> list[LineItem]:
    own = select(LineItem).where(LineItem.connection_id == connection.id)
    return list(session.scalars(own.order_by(LineItem.id)))


def cells_of(session: Session, *connections: Connection) -> list[Cell]:
    """The grades of the students who are both here and on a platform, for one course."""
    items = {connection: items_of(session, connection) for connection in connections}
    if not any(items.values()):
        return []
    standings = course_book(session, connections[0].course).standings
    cells = []
    for connection, columns in items.items():
        enrolled = select(Member).where(Member.connection == connection, Member.is_enrolled)
        members = {member.student_id: member for member in session.scalars(enrolled)}
        sent = select(Score).join(LineItem).where(LineItem.connection_id == connection.id)
        scores = {(score.line_item_id, score.member_id): score for score in session.scalars(sent)}
        cells += [
            Cell(item, member, _points(standing, item), scores.get((item.id, member.id)))
            for standing in standings
            if (member := members.get(standing.student.id))
            for item in columns
        ]
    return cells


def send_due(session: Session, connection: Connection, connector: Connector) -> bool:
    """Send the grades whose turn has come, and say whether some are left for another job."""
    due = [cell for cell in cells_of(session, connection) if cell.is_due]
    due.sort(key=lambda cell: cell.score.failures if cell.score else 0)
    outcomes: list[CallError | None] = []
    until = time.monotonic() + _SENDING_S
    for cell in due:
        outcomes.append(error := _send(connection, connector, cell))
        if error and error.trouble in (Trouble.UNREACHABLE, Trouble.NO_TOKEN):
            outcomes += [error] * (len(due) - len(outcomes))  # The others would fare no better.
            break
        if time.monotonic() > until:
            break
    # Stored only now: SQLite's one writer must not wait for a platform.
    for cell, error in zip(due, outcomes, strict=False):
        score = cell.score or Score(line_item_id=cell.item.id, member_id=cell.member.id)
        if error:
            score.fail(error.trouble, error.detail)
        else:
            score.points = cell.points
            score.succeed()
        session.add(score)
    return len(outcomes) < len(due)


def _points(standing: Standing, item: LineItem) -> float | None:
    graded = standing if item.assignment_id is None else standing.entries.get(item.assignment_id)
    if graded is None or graded.grade is None:
        return None
    return round(graded.grade * FULL_POINTS, 2)


def _send(connection: Connection, connector: Connector, cell: Cell) -> CallError | None:
    if SCORE_SCOPE not in connection.services.get("scope", ()):
        return CallError(Trouble.NOT_OFFERED, "Assignment and Grade Services")
    # Canvas wants the maximum with every score, and a time with fractions of a second.
    grade = Grade().set_user_id(cell.member.subject).set_score_maximum(FULL_POINTS)
    grade.set_timestamp(now().isoformat(timespec="milliseconds"))
    if cell.points is None:  # This clears the cell, as after an attempt is voided.
        grade.set_activity_progress("Initialized").set_grading_progress("NotReady")
    else:
        grade.set_score_given(cell.points)
        grade.set_activity_progress("Completed").set_grading_progress("FullyGraded")
    column = AssignmentsGradesService(
        connector, {"scope": [SCORE_SCOPE], "lineitem": cell.item.url}
    )
    try:
        with calling():
            column.put_grade(grade)
    except CallError as error:
        return error
    return None
