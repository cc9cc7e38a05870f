from sqlalchemy.orm import Session

from service.calculator.submissions.actions import CALCULATE, record
from service.calculator.submissions.findings import Problem
from service.calculator.submissions.head_starts import CALCULATE_AHEAD
from service.calculator.submissions.models import HeadStart, Submission
from worker.tasks import job_type


@job_type(CALCULATE, time_limit_s=30)
def calculate(session: Session, submission_id: str) -> None:
    submission = session.get_one(Submission, submission_id)
    record(session, submission, Problem.of(submission.note_recipe(), submission.typed_in).solve())


@job_type(CALCULATE_AHEAD, time_limit_s=30)
def calculate_ahead(session: Session, key: str) -> None:
    # It may have expired, or been left out of the backup that its job came from.
    if head_start := session.get(HeadStart, key):
        head_start.findings = Problem(**head_start.problem).solve()
