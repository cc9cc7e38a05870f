from collections.abc import Sequence
from dataclasses import dataclass
from operator import itemgetter

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from service.core.broker import Queue
from service.core.database import Json
from service.coursework.assignments.models import Assignment
from service.coursework.batches.models import Batch, Part, Purpose
from service.groundwork.accounts.models import new_secret
from service.groundwork.jobs.actions import enqueue

PART_SIZE = 50
"""Enough to pay for a job, and few enough for the progress bar to move."""


@dataclass(frozen=True)
class Outcome:
    items: list[Json]
    faults: list[str]
    """Why rows are left out."""
    notes: list[str]
    """What to know about rows that go through."""


def start(
    session: Session, assignment: Assignment, purpose: Purpose, common: Json, items: Sequence[Json]
) -> Batch:
    """Begin a batch, and order a job for each of its parts.

    A part's outcome has `items`. It and `common` may have `faults` and `notes`. Each of those is a
    row and a message.
    """
    earlier = Batch.assignment_id == assignment.id, Batch.purpose == purpose
    session.execute(delete(Batch).where(*earlier))
    batch = Batch(
        assignment=assignment, purpose=purpose, revision=assignment.revision, common=common
    )
    session.add(batch)
    for place in range(0, len(items), PART_SIZE):
        key, some = new_secret(), items[place : place + PART_SIZE]
        job = enqueue(session, purpose, key, Queue.BULK)
        request = {"items": some}
        session.add(
            Part(key=key, batch=batch, place=place, size=len(some), request=request, job=job)
        )
    session.flush()
    return batch


def outcome_of(session: Session, batch: Batch) -> Outcome:
    parts = select(Part.outcome).where(Part.batch_key == batch.key).order_by(Part.place)
    outcomes = [outcome for outcome in session.scalars(parts) if outcome]

    def messages(kind: str) -> list[str]:
        found = [pair for one in (batch.common, *outcomes) for pair in one.get(kind, [])]
        return [message for _row, message in sorted(found, key=itemgetter(0))]

    items = [item for outcome in outcomes for item in outcome["items"]]
    return Outcome(items, messages("faults"), messages("notes"))
