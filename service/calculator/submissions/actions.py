import hashlib
import json
import secrets
from dataclasses import asdict

from sqlalchemy.orm import Session

from mechnote.language import Language
from service.calculator.submissions.findings import Findings
from service.calculator.submissions.models import Submission
from service.core.broker import Queue
from service.core.database import Json, insert_new
from service.groundwork.accounts.models import User
from service.groundwork.documents.actions import NoteRecipe, request_note
from service.groundwork.jobs.actions import enqueue, has_backlog

CALCULATE = "submissions.calculate"


def order_note(session: Session, submission: Submission) -> None:
    """For a note that was not made ahead, now that someone wants it."""
    if submission.outcome and not submission.note:
        submission.note = request_note(session, submission.note_recipe())


def record(session: Session, submission: Submission, findings: Findings) -> None:
    # In a rush a note is made only when it is asked for, so that none waits behind the rest.
    if findings["outcome"] and not has_backlog(session, Queue.NOTES):
        submission.note = request_note(session, submission.note_recipe())
    submission.version, submission.refusal = findings["version"], findings["refusal"]
    submission.outcome, submission.summary = findings["outcome"], findings["summary"]


def submit(
    session: Session,
    recipe: NoteRecipe,
    typed: Json,
    typed_in: Language,
    ticket: str = "",
    owner: User | None = None,
    findings: Findings | None = None,
) -> Submission:
    """Record an input and ask for its calculation, unless its `findings` are known.

    `ticket` is a secret that stands for one showing of a form. The same input with the same ticket
    is the same submission, so a double click makes one.
    """
    user_id = owner.id if owner else None
    content = json.dumps([ticket or secrets.token_hex(), user_id, typed, asdict(recipe)])
    key = hashlib.sha256(content.encode()).hexdigest()[:32]
    is_new = insert_new(
        session,
        Submission,
        id=key,
        user_id=user_id,
        typed=typed,
        typed_in=typed_in,
        **asdict(recipe),
    )
    submission = session.get_one(Submission, key)
    if is_new and findings:
        record(session, submission, findings)
    elif is_new:
        submission.job = enqueue(session, CALCULATE, key, Queue.RESULTS)
    return submission
