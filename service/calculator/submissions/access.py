"""Who may make a submission, and who may open one."""

import re
from collections.abc import Mapping

from flask import abort

from mechnote.language import phrases
from mechnote.mechanisms import Task
from mechnote.mechanisms.cycle import Cycle
from mechnote.refusal import Fault, RefusedError, refused
from service.calculator.mechanisms.access import (
    WITHHELD,
    guard_of,
    obstacle_to,
    require_calculator,
    require_no_obstacle,
)
from service.calculator.submissions.findings import Findings
from service.calculator.submissions.models import Submission
from service.core.database import Json
from service.core.web import db
from service.groundwork.accounts.access import current_user, signed_in_user
from service.groundwork.accounts.models import User
from service.groundwork.rates.limits import VariantTry, count_guest_submission

_ = phrases(__name__)

_CYCLE_WITHHELD = _(
    "The cycle is not shown, since it passes through a variant of an assignment whose answers are"
    " not released yet."
)


class WithheldError(RefusedError):
    """It could be shown, but would give a variant away."""


def admit(task: Task, findings: Findings | None = None) -> User | None:
    """Whose submission of this input it will be. Raises `RefusedError` if it is not taken."""
    user, guard = current_user(), guard_of(task)
    require_no_obstacle(guard)
    if guard.is_needed:
        attempt = VariantTry(user.id if user else None)
        if guard.would_disclose(_results(task, findings)):
            raise refused("", WITHHELD)
        attempt.passed()
    if user is None:
        count_guest_submission()
    return user


def admit_head_start(task: Task) -> None:
    """Raises `RefusedError` unless a worker may calculate this input before it is sent."""
    require_no_obstacle(guard_of(task))
    if current_user() is None:
        count_guest_submission("head starts")


def _results(task: Task, findings: Findings | None) -> Mapping[str, float]:
    if findings and findings["outcome"]:
        known: Mapping[str, float] = findings["outcome"]["results"]
        return known
    try:
        return task.calculate().results
    except RefusedError:
        return {}  # The worker reports it, as it does when nothing is hidden.


def readable_submission(key: str) -> Submission:
    """A guest's is for whoever has the link; any other is for its owner alone."""
    require_calculator()
    well_formed = re.fullmatch("[0-9a-f]{32}", key)
    submission = (db().get(Submission, key) if well_formed else None) or abort(404)
    if submission.user_id and submission.user_id != signed_in_user().id:
        abort(404)
    # It may have been sent before the assignment was handed out.
    guard, outcome = guard_of(submission.task()), submission.outcome
    if obstacle_to(guard) or (outcome and guard.would_disclose(outcome["results"])):
        abort(403)
    return submission


def calculated_submission(key: str) -> tuple[Submission, Json]:
    """A readable one that has results, and those results."""
    submission = readable_submission(key)
    return submission, (submission.outcome or abort(404))["results"]


def require_open(task: Task, results: Mapping[str, float], cycle: Cycle) -> None:
    """A variant at another angle has other results, but the same cycle."""
    if guard_of(task).would_disclose(results, cycle):
        raise WithheldError(Fault("", _CYCLE_WITHHELD))
