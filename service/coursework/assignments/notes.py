"""What a variant's note holds, and asking for it to be rendered before anyone opens it."""

from sqlalchemy import exists, select, update
from sqlalchemy.orm import Session

from mechnote.inputs.models import SECTIONS
from service.core.broker import Queue
from service.core.database import Json
from service.coursework.assignments.models import Assignment, Variant
from service.coursework.assignments.solved import solved
from service.coursework.courses.models import Course
from service.groundwork.jobs.actions import enqueue
from service.groundwork.jobs.models import Job, Status

ORDER_NOTES = "handouts.order_notes"


def input_in_course(variant: Variant) -> Json:
    """The variant's input, with the course's choice of sections and methods for its note.

    The variant's own choice wins, and a course's must leave the mechanism some section.
    """
    if not (usual := variant.assignment.course.note):
        return variant.data
    own, omit = variant.data.get("note", {}), usual.get("omit", [])
    methods = [topic for topic in omit if topic not in SECTIONS]
    if own.get("sections") or (
        omit != methods and set(solved(variant.data).calculation.chapters) <= set(omit)
    ):
        omit = methods
    return variant.data | {"note": usual | {"omit": omit} | own}


def render_ahead(session: Session, assignment: Assignment) -> None:
    waiting = Job.status == Status.QUEUED, Job.queue == Queue.BULK, Job.task == ORDER_NOTES
    if not session.scalar(select(exists().where(*waiting, Job.subject == str(assignment.id)))):
        enqueue(session, ORDER_NOTES, assignment.id, Queue.BULK)


def render_afresh(session: Session, course: Course) -> None:
    """Order the course's notes again, after a change to how they look."""
    handed_out = select(Assignment).where(Assignment.course == course, Assignment.is_handed_out)
    own = Variant.assignment_id.in_(select(Assignment.id).where(Assignment.course == course))
    session.execute(update(Variant).where(own).values(note_key=None))
    for assignment in session.scalars(handed_out).all():
        render_ahead(session, assignment)
