"""Who may use the calculator, and for what."""

import re

from flask import abort

from mechnote.language import phrases
from mechnote.mechanisms import Task
from mechnote.refusal import refused
from service.accounts.access import current_user, signed_in_user
from service.accounts.models import User
from service.core.web import current_settings, db
from service.submissions.models import Submission
from service.works.release import is_withheld

_ = phrases(__name__)


def has_calculator(user: User | None) -> bool:
    """Switched off, it is closed to students too: anyone with a course's code can be one."""
    return current_settings().guest_calculator or bool(user and user.may_teach)


def require_calculator() -> None:
    if not has_calculator(current_user()):
        signed_in_user()
        abort(403)


def refuse_if_withheld(task: Task) -> None:
    if is_withheld(db(), task, current_user()):
        reason = _("This is a variant of an assignment, and its answers are not released yet.")
        raise refused("", reason)


def readable_submission(key: str) -> Submission:
    """A guest's is for whoever has the link; any other is for its owner alone."""
    require_calculator()
    well_formed = re.fullmatch("[0-9a-f]{32}", key)
    submission = (db().get(Submission, key) if well_formed else None) or abort(404)
    if submission.user_id and submission.user_id != signed_in_user().id:
        abort(404)
    # It may have been sent before the assignment was handed out.
    if is_withheld(db(), submission.task(), current_user()):
        abort(403)
    return submission
