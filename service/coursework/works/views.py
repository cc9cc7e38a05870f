from dataclasses import replace

from flask import Blueprint, abort, has_request_context, render_template, request, url_for
from flask.typing import ResponseReturnValue

from mechnote.language import phrases
from mechnote.marking import prompts
from mechnote.marking.sheets import task_html
from service.core.database import now
from service.core.language import current_language
from service.core.locks import lock
from service.core.web import db
from service.coursework.assignments.notes import input_in_course
from service.coursework.assignments.solved import solved
from service.coursework.works import access, actions, drafts, grading, handing, marking, news
from service.coursework.works.models import Attempt, Work
from service.coursework.works.release import Releases, release_to_those_who_passed
from service.coursework.works.sheet import MarkedSheet
from service.groundwork.jobs.waiting import wait_a_moment
from service.groundwork.pages.forms import LONGEST_LINE, Form, tidy_line
from service.groundwork.pages.notices import SAVED, go_to

_ = phrases(__name__)

blueprint = Blueprint("works", __name__, url_prefix="/works/<id:work_id>")

_ANSWER = "answer."
_MOST_BESIDE_THE_TASK = 100
"""More marks than this, with the task, could cost a request over a second."""


@blueprint.app_url_defaults
def keep_the_students_view(_endpoint: str, values: dict[str, object]) -> None:
    """Each link of a previewed page to another page of a work stays in the preview."""
    if "work_id" in values and has_request_context() and access.asks_for_students_view():
        values.update(access.AS_STUDENT | values)


@blueprint.app_template_global()
def is_previewed(work: Work) -> bool:
    return access.is_previewed(work)


@blueprint.route("", methods=["GET", "POST"])
def show(work_id: int) -> ResponseReturnValue:
    work = access.readable_work(work_id)
    form = Form({_ANSWER + name: text for name, text in drafts.typed_so_far(work).items()})
    task, calculation = solved(input_in_course(work.variant))
    rubric, language = work.variant.rubric, current_language()
    asked, blanks = prompts(task, rubric, calculation), 0
    if form.is_posted:
        typed = _keep_draft(work)
        if form.flag("draft"):
            return go_to(url_for(".show", work_id=work.id), _("The draft is saved, and not sent."))
        with form.refusable():
            blanks = 0 if form.flag("with_blanks") else _blanks_to_confirm(work, typed)
            if not blanks:
                attempt = actions.submit(db(), work, typed, language)
                work.draft = None
                return go_to(url_for(".attempt", work_id=work.id, number=attempt.number))
        form.faults = [replace(f, field=f.field and _ANSWER + f.field) for f in form.faults]
    standing, is_remarked = standing_of(work), work.has_new_remark and not access.is_taught(work)
    if access.is_own(work) and not form.is_posted:
        news.note_as_seen(work, is_released=bool(standing["is_released"]))
    marked = work.counted if standing["obstacle"] else _last_marked(work)
    return form.page(
        "works/show.html",
        **standing,
        is_remarked=is_remarked,
        task=task_html(task, rubric, language, calculation),
        marked=marked,
        sheet=_beside_the_task(marked) if marked else None,
        asked=asked,
        blanks=blanks,
        penalty=work.penalty(work.days_late(now())),
    )


@blueprint.post("/draft")
def draft(work_id: int) -> ResponseReturnValue:
    _keep_draft(access.readable_work(work_id))
    return "", 204


@blueprint.get("/attempts/<id:number>")
def attempt(work_id: int, number: int) -> str:
    attempt = access.readable_attempt(work_id, number)
    wait_a_moment(db(), attempt.job)
    sheet = MarkedSheet.of(attempt, reveal=access.sees_answers_of(attempt))
    standing = standing_of(attempt.work)
    return render_template("works/attempt.html", **standing, attempt=attempt, sheet=sheet)


@blueprint.post("/attempts/<id:number>/<any(void, restore):verb>")
def void(work_id: int, number: int, verb: str) -> ResponseReturnValue:
    attempt = access.readable_attempt(work_id, number)
    if not access.is_taught(work := attempt.work):
        abort(403)
    lock(db(), work)
    attempt.is_void = verb == "void"
    release_to_those_who_passed(db(), work.assignment, Work.id == work.id)
    back = url_for(".attempt", work_id=work.id, number=number)
    if attempt.is_void and work.is_released:
        reason = _("The note stays released to this student. Undo that under “Mark and extension”.")
        return go_to(back, reason, "warning")
    return go_to(back, SAVED)


@blueprint.route("/grade", methods=["GET", "POST"])
def grade(work_id: int) -> ResponseReturnValue:
    work = access.readable_work(work_id)
    if not access.is_taught(work):
        abort(403)
    form = Form.editing(work.assignment, lambda: grading.stored(work))
    variants = {str(variant.id): variant.label for variant in handing.choices(db(), work)}
    if form.is_posted:
        with form.refusable():
            grading.fill(work, form, int(form.choice("variant", variants)))
            back = url_for("gradebook.show", assignment_id=work.assignment_id)
            return go_to(back, SAVED)
    sheet = MarkedSheet.of(work.counted, reveal=True)
    return form.page("works/grade.html", **standing_of(work), variants=variants, sheet=sheet)


def _last_marked(work: Work) -> Attempt | None:
    marked = (one for one in reversed(work.attempts) if one.score is not None and not one.is_void)
    return next(marked, None)


def _beside_the_task(attempt: Attempt) -> MarkedSheet | None:
    """None where the marks are for other data, and so would mislead."""
    work = attempt.work
    if attempt.data != work.variant.data or len(attempt.answers) > _MOST_BESIDE_THE_TASK:
        return None
    return MarkedSheet(attempt, reveal=access.sees_answers(work))


def _keep_draft(work: Work) -> dict[str, str]:
    """The boxes that were posted. They are committed at once, to outlast a refusal."""
    if not access.is_own(work):
        abort(403)
    posted = {
        name.removeprefix(_ANSWER): tidy_line(text[:LONGEST_LINE])
        for name, text in request.form.items()
        if name.startswith(_ANSWER)
    }
    drafts.keep(db(), work, posted)
    db().commit()
    return posted


def _blanks_to_confirm(work: Work, typed: dict[str, str]) -> int:
    """Nothing is asked about answers that would be refused anyway."""
    blanks = sum(not text for text in typed.values())
    if not blanks or actions.obstacle(db(), work):
        return 0
    answers = marking.read(work.variant.data, work.variant.rubric, typed, current_language())
    return blanks if answers else 0


def standing_of(work: Work) -> dict[str, object]:
    """What every page of a work shows."""
    releases = Releases(db(), work.assignment)
    return {
        "work": work,
        "is_own": access.is_own(work),
        "is_taught": access.is_taught(work),
        "is_released": releases.to(work),
        "released_at": releases.moment(work.variant_id),
        "obstacle": actions.obstacle(db(), work),
    }
