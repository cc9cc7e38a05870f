"""The files of a work, and an assignment's archives."""

from collections.abc import Iterator

from flask import Blueprint, Response, abort, url_for

from mechnote.formats import FORMATS, NOTE_PDF, Format, formats_for
from mechnote.language import Text, phrases
from service.core.broker import Queue
from service.core.language import current_language
from service.core.web import current_backend, current_settings, db
from service.coursework.assignments.access import taught_assignment
from service.coursework.assignments.models import Assignment
from service.coursework.gradebook.book import chosen_group, works_of
from service.coursework.handouts import recipes
from service.coursework.handouts.archives import zipped
from service.coursework.works import access
from service.coursework.works.models import Work
from service.coursework.works.release import Releases
from service.groundwork.documents.actions import Order
from service.groundwork.documents.waiting import AND_POST, OTHER_FILES, send_ordered, wait_for
from service.groundwork.pages.downloads import file_name, send_download
from service.groundwork.pages.notices import go_to

_ = phrases(__name__)

blueprint = Blueprint("handouts", __name__)

_ARCHIVES = {
    "tasks": (_("Task sheets"), NOTE_PDF),
    "marked": (_("Marked sheets"), NOTE_PDF),
    "notes": (_("Worked notes"), NOTE_PDF),
    "word": (_("Notes for Word"), FORMATS["note.docx"]),
    "sheets": (_("Drawing sheets"), FORMATS["sheets.pdf"]),
    "dxf": (_("Drawing sheets, DXF"), FORMATS["sheets.zip"]),
}


@blueprint.app_template_global()
def archives_of(assignment: Assignment) -> dict[str, Text]:
    offered = formats_for(assignment.kind)
    return {what: title for what, (title, form) in _ARCHIVES.items() if form in offered}


@blueprint.route("/works/<id:work_id>/task.pdf", methods=AND_POST)
def task_sheet(work_id: int) -> Response:
    work = access.readable_work(work_id)
    return _send(work, _("Task sheet"), recipes.task_sheet(work))


@blueprint.route("/works/<id:work_id>/note.pdf", methods=AND_POST)
def note(work_id: int) -> Response:
    return _worked(work_id, NOTE_PDF)


@blueprint.route(f"/works/<id:work_id>/{OTHER_FILES}", methods=AND_POST)
def file(work_id: int, file: str) -> Response:
    return _worked(work_id, FORMATS[file])


def _worked(work_id: int, form: Format) -> Response:
    work = access.readable_work(work_id)
    if not access.sees_answers(work):
        abort(403)
    order = recipes.note(work.variant, current_settings().check_limit_percent, form)
    return _send(work, _("Drawing sheets") if form.is_drawn else _("Worked note"), order, form)


@blueprint.route("/works/<id:work_id>/attempts/<id:number>/marked.pdf", methods=AND_POST)
def marked_sheet(work_id: int, number: int) -> Response:
    """Send the marked sheet. An instructor gets the student's copy, which is safe to pass on."""
    attempt = access.readable_attempt(work_id, number)
    if attempt.score is None:
        abort(404)
    reveal = Releases(db(), attempt.work.assignment).reveals(attempt)
    handout = recipes.marked_sheet(attempt, reveal=reveal)
    return _send(attempt.work, _("Marked sheet"), handout)


@blueprint.route(
    f"/assignments/<id:assignment_id>/<any({', '.join(_ARCHIVES)}):what>.zip", methods=AND_POST
)
def archive(assignment_id: int, what: str) -> Response:
    assignment, (title, form) = taught_assignment(assignment_id), _ARCHIVES[what]
    back = url_for("gradebook.show", assignment_id=assignment.id)
    # Numbers keep namesakes apart, and keep a name from being one that Windows reserves.
    handouts = {
        f"{number:03} {name}.{form.ending}": handout
        for number, (name, handout) in enumerate(_entries(assignment, what), 1)
    }
    if not handouts:
        abort(go_to(back, _("There is nothing to put in the archive yet."), "info"))
    wait_for(handouts.values(), Queue.BULK, title, back)
    content = zipped(current_backend().sessions, {name: one.key for name, one in handouts.items()})
    name = file_name(title.render(current_language()), assignment.title, chosen_group() or "")
    return send_download(content, "application/zip", f"{name}.zip")


def _entries(assignment: Assignment, what: str) -> Iterator[tuple[str, Order]]:
    works = works_of(db(), assignment, chosen_group(), in_full=True)
    if what not in ("tasks", "marked"):
        held, limit = {work.variant for work in works}, current_settings().check_limit_percent
        for variant in sorted(held, key=lambda variant: variant.id):
            name = _("Variant {label}", label=variant.label).render(assignment.course.language)
            yield file_name(name), recipes.note(variant, limit, _ARCHIVES[what][1])
        return
    releases = Releases(db(), assignment)
    for work in works:
        name = file_name(work.student.group, work.student.name)
        if what == "tasks":
            yield name, recipes.task_sheet(work)
        elif work.counted:
            yield name, recipes.marked_sheet(work.counted, reveal=releases.reveals(work.counted))


def _send(work: Work, title: Text, order: Order, form: Format = NOTE_PDF) -> Response:
    name = file_name(title.render(current_language()), work.student.name, work.assignment.title)
    return send_ordered(order, form, title, name, url_for("works.show", work_id=work.id))
