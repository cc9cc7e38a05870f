"""A course for next year: its settings and drafts of its work, with none of its students."""

from collections.abc import Collection
from datetime import timedelta
from typing import TypeVar

from sqlalchemy import insert, inspect, literal, null, select
from sqlalchemy.orm import Session

from mechnote.refusal import RefusedError
from mechnote.variants import Range, generate_variants
from service.core.broker import Queue
from service.core.database import Model
from service.core.locks import lock
from service.coursework.assignments.models import Assignment, Variant
from service.coursework.assignments.solved import variant_columns
from service.coursework.courses.models import Course
from service.coursework.project_pages.drawing import order_variants
from service.coursework.projects.models import Project
from service.coursework.works.handing import set_variants
from service.groundwork.accounts.models import User
from service.groundwork.jobs.actions import enqueue

Row = TypeVar("Row", bound=Model)

REDRAW = "exchange.redraw"

# What belongs to one year's run. Every other column is a setting, and is copied.
_OF_ONE_YEAR: dict[type[Model], Collection[str]] = {
    Course: ("code", "is_archived"),
    Project: ("job_id", "refusal"),
    Assignment: (
        *("revision", "group_deadlines", "has_24_hour_days"),
        *("is_handed_out", "is_released", "closes_calculator"),
    ),
}


def copy_course(
    session: Session, course: Course, user: User, title: str, shift: timedelta
) -> Course:
    """Copy a course with its dates moved by `shift`. A worker draws its variants anew."""
    # Or next year's notes would bear this year's date.
    title_page = {name: text for name, text in course.title_page.items() if name != "year"}
    copy = _clone(session, course, title=title, title_page=title_page)
    copy.instructors = list(dict.fromkeys([*course.instructors, user]))
    projects: dict[int | None, int] = {}
    for project in session.scalars(select(Project).where(Project.course == course)).all():
        twin = _clone(session, project, course_id=copy.id)
        for machine in project.machines:
            _clone(session, machine, project_id=twin.id)
        order_variants(session, twin)
        projects[project.id] = twin.id
    own = select(Assignment).where(Assignment.course == course).order_by(Assignment.id)
    for assignment in session.scalars(own).all():
        moments = {"opens_at": assignment.opens_at, "deadline": assignment.deadline}
        # Added by the course's clock, so that 23:59 stays 23:59 across summer time.
        moved = {name: one and one.astimezone(course.zone) + shift for name, one in moments.items()}
        project_id = projects.get(assignment.project_id)
        draft = _clone(session, assignment, course_id=copy.id, project_id=project_id, **moved)
        if project_id is None:
            _copy_variants(session, assignment, draft)
    return copy


def redraw(session: Session, assignment: Assignment, check_limit_percent: float) -> None:
    """Replace last year's variants, unless the instructor has changed the draft meanwhile."""
    before = assignment.revision, assignment.drawing
    if not (drawing := assignment.drawing):
        return
    ranges, count = [Range.model_validate(one) for one in drawing["ranges"]], drawing["count"]
    try:
        drawn = generate_variants(
            assignment.base, ranges, count, assignment.id, check_limit_percent
        )
    except RefusedError:
        return
    lock(session, assignment)
    is_untouched = before == (assignment.revision, assignment.drawing)
    if is_untouched and not assignment.is_handed_out and _were_drawn(session, assignment):
        set_variants(session, assignment, [variant_columns(one) for one in drawn])


def _copy_variants(session: Session, assignment: Assignment, draft: Assignment) -> None:
    """Copy all variants, drawn ones too, so that the draft can be handed out at once."""
    names = ["label", "data", "changes", "flags", "fingerprint", "results"]
    rows = select(literal(draft.id), *(getattr(Variant, name) for name in names))
    own = rows.where(Variant.assignment_id == assignment.id).order_by(Variant.id)
    session.execute(insert(Variant).from_select(["assignment_id", *names], own))
    if draft.drawing:
        draft.drawing = draft.drawing | {"seed": draft.id}
        if _were_drawn(session, assignment):
            enqueue(session, REDRAW, draft.id, Queue.BULK)


def _were_drawn(session: Session, assignment: Assignment) -> bool:
    """Whether the variants came from the stored ranges.

    Ranges stay stored when a table replaces their variants, and then the two disagree.
    """
    drawing = assignment.drawing or {"count": 0, "ranges": []}
    varied = {one["field"] for one in drawing["ranges"]}
    own = select(Variant.changes).where(Variant.assignment_id == assignment.id)
    changes = session.scalars(own).all()
    return len(changes) == drawing["count"] and all(one.keys() == varied for one in changes)


def _clone(session: Session, row: Row, **changed: object) -> Row:
    left = {"id", "created_at", *_OF_ONE_YEAR.get(type(row), ())}
    names = [one.key for one in inspect(type(row)).column_attrs if one.key not in left]
    values = {name: getattr(row, name) for name in names} | changed
    # A plain None would be stored as the column's default, such as three attempts for no limit.
    twin = type(row)(**{name: null() if one is None else one for name, one in values.items()})
    session.add(twin)
    session.flush()
    return twin
