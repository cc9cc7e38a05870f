"""Calculating what a form holds before it is sent, so that the click finds the results ready.

A head start shows nobody anything. Its findings reach a page only as those of a submission, which
has passed every guard.
"""

from dataclasses import asdict

from sqlalchemy.orm import Session

from service.calculator.submissions.findings import Findings, Problem
from service.calculator.submissions.models import HeadStart
from service.core.broker import Queue
from service.core.database import insert_new
from service.groundwork.documents.actions import document_key
from service.groundwork.jobs.actions import enqueue, has_backlog, is_idle
from service.groundwork.jobs.waiting import wait_a_moment

CALCULATE_AHEAD = "submissions.calculate_ahead"


def is_worth_starting(session: Session, problem: Problem) -> bool:
    """It may never be sent, so it gets only time that no one else is waiting for."""
    if session.get(HeadStart, _key(problem)):
        return False
    return is_idle(session, Queue.RESULTS) and not has_backlog(session, Queue.NOTES)


def start(session: Session, problem: Problem) -> None:
    key = _key(problem)
    if insert_new(session, HeadStart, key=key, problem=asdict(problem)):
        session.get_one(HeadStart, key).job = enqueue(session, CALCULATE_AHEAD, key, Queue.RESULTS)


def findings(session: Session, problem: Problem) -> Findings | None:
    """Waits for a head start that is about to end, so ask before any write."""
    head_start = session.get(HeadStart, _key(problem))
    if head_start is None:
        return None
    wait_a_moment(session, head_start.job)
    return head_start.findings


def _key(problem: Problem) -> str:
    return document_key(CALCULATE_AHEAD, asdict(problem))
