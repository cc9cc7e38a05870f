from datetime import datetime

from flask import Blueprint, abort, request, url_for
from flask.typing import ResponseReturnValue
from sqlalchemy import select
from sqlalchemy.orm import contains_eager, joinedload, selectinload

from mechnote.language import phrases
from mechnote.marking import prompts
from mechnote.reading.files import parse_document
from mechnote.refusal import Fault, RefusedError
from service.core.database import Json
from service.core.errors import faults_as_json
from service.core.language import current_language
from service.core.web import db
from service.coursework.assignments.solved import solved
from service.coursework.courses.models import Student
from service.coursework.works import access, actions
from service.coursework.works.marking import attempt_marks
from service.coursework.works.models import Attempt, Work
from service.groundwork.accounts.access import signed_in_user
from service.groundwork.pages.forms import tidy_line

_ = phrases(__name__)

blueprint = Blueprint("works_api", __name__)


@blueprint.get("/works")
def index() -> Json:
    own = select(Work).join(Work.student).where(Student.user == signed_in_user()).order_by(Work.id)
    loaded = own.options(
        contains_eager(Work.student),
        joinedload(Work.assignment),
        joinedload(Work.variant),
        selectinload(Work.attempts),
    )
    return {"works": [work_json(work) for work in db().scalars(loaded) if work.assignment.is_open]}


@blueprint.get("/works/<id:work_id>")
def show(work_id: int) -> Json:
    work, language = access.readable_work(work_id), current_language()
    task, calculation = solved(work.variant.data)
    questions = [
        {
            "name": one.name,
            "title": one.title.render(language),
            "unit": one.unit.render(language),
            "chosen": one.chosen,
            "hint": one.hint.render(language) if one.hint else None,
        }
        for one in prompts(task, work.variant.rubric, calculation)
    ]
    attempts = [_attempt_json(attempt) for attempt in work.attempts]
    return work_json(work) | {"questions": questions, "attempts": attempts}


@blueprint.post("/works/<id:work_id>/attempts")
def submit(work_id: int) -> ResponseReturnValue:
    work, language = access.readable_work(work_id), current_language()
    if not access.is_own(work):
        abort(403)
    try:
        attempt = actions.submit(db(), work, _posted_answers(work), language)
    except RefusedError as refusal:
        return faults_as_json(refusal.faults, language), 422
    location = url_for(".attempt", work_id=work.id, number=attempt.number)
    return _attempt_json(attempt), 202, {"Location": location}


@blueprint.get("/works/<id:work_id>/attempts/<id:number>")
def attempt(work_id: int, number: int) -> Json:
    attempt = access.readable_attempt(work_id, number)
    if attempt.score is None:
        return _attempt_json(attempt)
    reveal = access.sees_answers_of(attempt)
    return _attempt_json(attempt) | attempt_marks(attempt).as_json(current_language(), reveal)


def work_json(work: Work) -> Json:
    return {
        "id": work.id,
        "assignment_id": work.assignment_id,
        "title": work.assignment.title,
        "project_id": work.assignment.project_id,
        "stage": work.assignment.stage,
        "variant": work.variant.label,
        "due": _iso(work.due),
        "attempts_left": work.attempts_left,
        "grade": work.grade,
        "comment": work.comment,
        "page_url": url_for("works.show", work_id=work.id),
    }


def _posted_answers(work: Work) -> dict[str, str]:
    """A misspelt name is refused, since it would otherwise cost an attempt."""
    given = parse_document(request.get_data(), "JSON")
    task, calculation = solved(work.variant.data)
    asked = {one.name for one in prompts(task, work.variant.rubric, calculation)}
    if unknown := [tidy_line(name)[:80] for name in given if name not in asked]:
        raise RefusedError(*(Fault(name, _("This is not asked.")) for name in unknown[:50]))
    return {name: tidy_line(str(value)) for name, value in given.items() if value is not None}


def _attempt_json(attempt: Attempt) -> Json:
    return {
        "number": attempt.number,
        "status": attempt.status,
        "sent_at": _iso(attempt.sent_at),
        "days_late": attempt.days_late,
        "score": attempt.score,
        "is_void": attempt.is_void,
    }


def _iso(moment: datetime | None) -> str | None:
    return moment.isoformat(timespec="seconds") if moment else None
