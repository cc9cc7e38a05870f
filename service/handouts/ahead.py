"""Rendering the variants' notes before anyone asks.

One job orders a few notes and then queues itself behind them. So the bulk queue stays short, and a
regrade waits for a few PDFs and not for hundreds.
"""

from sqlalchemy import exists, select, update
from sqlalchemy.orm import Session

from service.assignments.models import Assignment, Variant
from service.core.broker import Queue
from service.core.settings import Settings
from service.courses.models import Course
from service.documents.actions import request_document
from service.handouts import recipes
from service.jobs.actions import enqueue
from service.jobs.models import Job, Status
from service.works.models import Work

ORDER_NOTES = "handouts.order_notes"

_AT_A_TIME = 2


def render_ahead(session: Session, assignment: Assignment) -> None:
    waiting = Job.status == Status.QUEUED, Job.queue == Queue.BULK, Job.task == ORDER_NOTES
    if not session.scalar(select(exists().where(*waiting, Job.subject == str(assignment.id)))):
        enqueue(session, ORDER_NOTES, assignment.id, Queue.BULK)


def render_afresh(session: Session, course: Course) -> None:
    """After a change to how the course's notes look."""
    handed_out = select(Assignment).where(Assignment.course == course, Assignment.is_handed_out)
    own = Variant.assignment_id.in_(select(Assignment.id).where(Assignment.course == course))
    session.execute(update(Variant).where(own).values(note_key=None))
    for assignment in session.scalars(handed_out).all():
        render_ahead(session, assignment)


def order_notes(session: Session, assignment_id: int, settings: Settings) -> None:
    is_held = exists().where(Work.variant_id == Variant.id)
    lacking = select(Variant).where(
        Variant.assignment_id == assignment_id, Variant.note_key.is_(None), is_held
    )
    variants = session.scalars(lacking.order_by(Variant.id).limit(_AT_A_TIME)).all()
    for variant in variants:
        note = recipes.note(variant, settings.check_limit_percent)
        variant.note_key = request_document(session, *note, Queue.BULK).key
    if len(variants) == _AT_A_TIME:
        enqueue(session, ORDER_NOTES, assignment_id, Queue.BULK)
