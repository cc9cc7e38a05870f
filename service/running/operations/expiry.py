"""Removing what nobody will ask for again."""

import logging
from datetime import timedelta
from typing import Any

from sqlalchemy import ColumnElement, delete, exists, select
from sqlalchemy.orm import InstrumentedAttribute

from service.calculator.submissions.models import HeadStart, Submission
from service.core.backend import Backend
from service.core.database import now
from service.core.schema import declared_tables
from service.coursework.batches.models import Batch
from service.coursework.lti.models import LAUNCH_LIFE, Launch
from service.coursework.reviews.models import Preview
from service.coursework.rosters.models import RosterFile
from service.groundwork.accounts.models import LONGEST_IDLE, SignIn
from service.groundwork.documents.models import Document
from service.groundwork.jobs.models import Job, Process
from service.groundwork.rates.models import Tally

log = logging.getLogger(__name__)

PREVIEW_LIFE = timedelta(days=7)
"""Of an upload or a batch that nobody has applied, and of the pictures of a hand-in."""

_ROWS_AT_ONCE = 100
"""Few, because SQLite makes every other writer wait."""


def expire(backend: Backend) -> None:
    """Delete what has expired: first submissions, then their PDFs, then the PDFs' jobs."""
    long_ago = now() - timedelta(days=backend.settings.guest_days)
    _remove(backend, Submission.id, Submission.user_id.is_(None), Submission.created_at < long_ago)
    _remove(backend, HeadStart.key, HeadStart.created_at < now() - timedelta(hours=1))
    _remove(backend, RosterFile.key, RosterFile.created_at < now() - PREVIEW_LIFE)
    _remove(backend, Batch.key, Batch.created_at < now() - PREVIEW_LIFE)
    _remove(backend, Preview.hand_in_id, Preview.created_at < now() - PREVIEW_LIFE)
    _remove(backend, SignIn.key, SignIn.seen_at < now() - LONGEST_IDLE)
    _remove(backend, Launch.key, Launch.created_at < now() - LAUNCH_LIFE)
    is_awaited = Document.job.has(Job.finished_at.is_(None))
    _remove(backend, Document.key, Document.created_at < long_ago, ~is_awaited)
    _remove(backend, Job.id, Job.finished_at < long_ago)
    _remove(backend, Tally.key, Tally.ends_at < now())
    _remove(backend, Process.name, Process.seen_at < now() - timedelta(hours=1))


def _remove(
    backend: Backend, key: InstrumentedAttribute[Any], *conditions: ColumnElement[bool]
) -> None:
    """Delete the rows that meet the conditions, unless a row of any table needs them."""
    table = key.class_.__table__
    unused = [
        ~exists().where(pointer.parent == pointer.column)
        for other in declared_tables().tables.values()
        for pointer in other.foreign_keys
        if pointer.references(table) and pointer.ondelete != "CASCADE"
    ]
    expired = select(key).where(*conditions, *unused)
    with backend.sessions() as session:
        keys = session.scalars(expired).all()
    for start in range(0, len(keys), _ROWS_AT_ONCE):
        some = key.in_(keys[start : start + _ROWS_AT_ONCE])
        with backend.sessions.begin() as session:
            session.execute(delete(table).where(some, *conditions, *unused))
    if keys:
        log.info("Removed %d expired row(s) of %s", len(keys), table.name)
