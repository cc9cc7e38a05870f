"""What the previews of all batches share. Each of these ends the request if it cannot go on."""

from flask import abort, make_response, render_template
from sqlalchemy import delete

from mechnote.language import phrases
from service.core.locks import lock
from service.core.web import db
from service.coursework.assignments.models import Assignment
from service.coursework.batches.models import Batch, Purpose
from service.groundwork.pages.notices import go_to

_ = phrases(__name__)

_GONE = _("That preview has been applied already, or replaced by a newer one.")


def finished_batch(assignment: Assignment, key: str, purpose: Purpose, back: str) -> Batch:
    """The finished batch. Until then the request ends with a page of its progress."""
    batch = db().get(Batch, key)
    if batch is None or (batch.assignment_id, batch.purpose) != (assignment.id, purpose):
        abort(go_to(back, _GONE, "info"))
    if batch.done < batch.size:
        page = render_template(
            "batches/progress.html", assignment=assignment, batch=batch, back=back
        )
        abort(make_response(page))
    return batch


def take(batch: Batch, back: str) -> None:
    """Make sure that this request alone applies it, and that it is not out of date."""
    assignment = batch.assignment
    lock(db(), assignment)
    if not db().scalar(delete(Batch).where(Batch.key == batch.key).returning(Batch.key)):
        abort(go_to(back, _GONE, "info"))
    if batch.revision != assignment.revision:
        reason = _("The assignment has changed since the preview, so nothing is applied. Redo it.")
        abort(go_to(back, reason, "warning"))
