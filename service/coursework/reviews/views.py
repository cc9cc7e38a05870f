from flask import Blueprint, Response, abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from mechnote.language import Text, phrases
from service.core.broker import Queue
from service.core.web import current_backend, current_settings, db
from service.coursework.courses.access import taught_course
from service.coursework.reviews import actions, defence, files, marking, previews
from service.coursework.reviews.models import Defence, HandIn, Picture, Remark, State, Upload
from service.coursework.works import access, news
from service.coursework.works.models import Work
from service.coursework.works.views import standing_of
from service.groundwork.documents.actions import NoteRecipe
from service.groundwork.documents.waiting import note_page
from service.groundwork.jobs.waiting import wait_a_moment
from service.groundwork.pages.downloads import send_download
from service.groundwork.pages.forms import Form
from service.groundwork.pages.notices import SAVED, go_to

_ = phrases(__name__)

blueprint = Blueprint("reviews", __name__)

_STATES = {
    State.WAITING: (_("waits for review"), "warning"),
    State.RETURNED: (_("returned for correction"), "danger"),
    State.ACCEPTED: (_("accepted"), "success"),
    State.REPLACED: (_("replaced"), "secondary"),
}
_SHOWN_IN_QUEUE = 300


@blueprint.app_template_global()
def latest_state(work: Work) -> tuple[Text, str] | None:
    """The words and the tone of the badge on a work's tab."""
    versions = actions.versions_of(db(), work) if work.has_files else []
    return _STATES[versions[0].state] if versions else None


@blueprint.app_template_global()
def unanswered_remark(work: Work) -> Remark | None:
    """The instructor's last word on the files, until the student replies or sends new ones."""
    remarks = actions.remarks_on(db(), work) if work.remarked_at else []
    if not remarks or remarks[-1].author == work.student.user:
        return None
    is_answered = any(one.sent_at > remarks[-1].sent_at for one in actions.versions_of(db(), work))
    return None if is_answered else remarks[-1]


@blueprint.route("/works/<id:work_id>/files", methods=["GET", "POST"])
def hand_in(work_id: int) -> ResponseReturnValue:
    work, form = access.readable_work(work_id), Form()
    is_closed = work.assignment.course.is_archived or work.student.has_left
    if form.is_posted:
        if not access.is_own(work) or is_closed:
            abort(403)
        with form.refusable():
            text = form.text("text", actions.LONGEST_REMARK)
            form.check()
            actions.hand_in(db(), work, files.read_files(request.files.getlist("files")), text)
            return go_to(url_for(".hand_in", work_id=work.id), _("Sent to your instructor."))
    if access.is_own(work):
        news.note_as_seen(work, is_released=work.has_seen_release)
    context = _history(work)
    return form.page("reviews/hand_in.html", **context, limits=files, is_closed=is_closed)


@blueprint.get("/works/<id:work_id>/files/<id:upload_id>")
def download(work_id: int, upload_id: int) -> Response:
    """Send an upload as an attachment of no type, so that no browser shows it as our page."""
    upload = _upload(access.readable_work(work_id), upload_id)
    content = files.streamed(current_backend().sessions, upload.id, upload.size)
    response = send_download(content, "application/octet-stream", upload.name)
    response.content_length = upload.size
    return response


@blueprint.get("/works/<id:work_id>/files/<id:upload_id>/<id:number>.jpg")
def picture(work_id: int, upload_id: int, number: int) -> Response:
    upload = _upload(_taught_work(work_id), upload_id)
    found = db().get(Picture, (upload.id, number - 1)) or abort(404)
    return Response(found.jpeg, mimetype="image/jpeg")


@blueprint.get("/courses/<id:course_id>/queue")
def queue(course_id: int) -> str:
    course = taught_course(course_id)
    waiting = db().scalars(actions.queue_of(course).limit(_SHOWN_IN_QUEUE)).all()
    return render_template("reviews/queue.html", course=course, waiting=waiting)


@blueprint.route("/works/<id:work_id>/review", methods=["GET", "POST"])
def review(work_id: int) -> ResponseReturnValue:
    work = _taught_work(work_id)
    form = Form.editing(work, lambda: marking.stored(work))
    latest = next(iter(actions.versions_of(db(), work)), None)
    following = actions.queue_of(work.assignment.course).where(HandIn.work_id != work.id)
    after = db().scalar(following.limit(1))
    if form.is_posted:
        with form.refusable():
            if not marking.fill(work, latest, form):
                return go_to(url_for(".review", work_id=work.id), SAVED)
            queue_url = url_for(".queue", course_id=work.assignment.course_id)
            notice = _("The review is saved: {name}.", name=work.student.name)
            return go_to(url_for(".review", work_id=after.work_id) if after else queue_url, notice)
    if after:
        previews.order_preview(db(), after, Queue.BULK)
    return form.page(
        "reviews/review.html",
        **_history(work),
        **(_side_by_side(latest) if latest else {"is_waiting": False, "twins": []}),
        marks=marking.marks_of(work),
    )


@blueprint.route("/works/<id:work_id>/defence", methods=["GET", "POST"])
def questions(work_id: int) -> ResponseReturnValue:
    work = _taught_work(work_id)
    if request.method == "POST":
        defence.order_questions(db(), work)
        return go_to(url_for(".questions", work_id=work.id))
    drawn = db().get(Defence, work.id)
    wait_a_moment(db(), drawn.job if drawn else None)
    return render_template("reviews/defence.html", **standing_of(work), drawn=drawn)


def _taught_work(work_id: int) -> Work:
    work = access.readable_work(work_id)
    return work if access.is_taught(work) else abort(403)


def _upload(work: Work, upload_id: int) -> Upload:
    upload = db().get(Upload, upload_id) or abort(404)
    return upload if db().get_one(HandIn, upload.hand_in_id).work_id == work.id else abort(404)


def _history(work: Work) -> dict[str, object]:
    return standing_of(work) | {
        "versions": actions.versions_of(db(), work),
        "remarks": actions.remarks_on(db(), work),
        "states": _STATES,
    }


def _side_by_side(latest: HandIn) -> dict[str, object]:
    variant, course = latest.work.variant, latest.work.assignment.course
    limit = current_settings().check_limit_percent
    note, progress = note_page(NoteRecipe(variant.data, course.language, course.standard, limit))
    preview = previews.order_preview(db(), latest, Queue.NOTES)
    is_drawing = preview.job is not None and preview.job.finished_at is None
    return {
        "is_waiting": is_drawing or not (progress.done or progress.has_failed),
        "pages": preview.pages or {},
        "note": note,
        "twins": actions.twins_of(db(), latest),
    }
