"""A work is for its student, once it opens, and for the course's instructors."""

from flask import abort, request

from service.core.web import db
from service.coursework.works.models import Attempt, Work
from service.coursework.works.release import Releases, is_released
from service.groundwork.accounts.access import signed_in_user

AS_STUDENT = {"view": "student"}
"""With this in its address, a page shows an instructor no more than it shows the student."""


def readable_work(work_id: int) -> Work:
    signed_in_user()
    work = db().get(Work, work_id)
    is_given = work and is_own(work) and work.assignment.is_open
    return work if work and (is_given or _teaches(work)) else abort(404)


def readable_attempt(work_id: int, number: int) -> Attempt:
    attempts = readable_work(work_id).attempts
    return next((one for one in attempts if one.number == number), None) or abort(404)


def is_own(work: Work) -> bool:
    return work.student.user_id == signed_in_user().id


def is_taught(work: Work) -> bool:
    return _teaches(work) and not asks_for_students_view()


def is_previewed(work: Work) -> bool:
    return asks_for_students_view() and _teaches(work)


def asks_for_students_view() -> bool:
    return all(request.args.get(name) == value for name, value in AS_STUDENT.items())


def sees_answers(work: Work) -> bool:
    return is_taught(work) or is_released(db(), work)


def sees_answers_of(attempt: Attempt) -> bool:
    return is_taught(attempt.work) or Releases(db(), attempt.work.assignment).reveals(attempt)


def _teaches(work: Work) -> bool:
    return work.assignment.course.is_taught_by(signed_in_user())
