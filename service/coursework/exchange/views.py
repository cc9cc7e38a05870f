from datetime import date, timedelta

from flask import Blueprint, abort, render_template, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from mechnote.language import joined, phrases
from mechnote.refusal import RefusedError, refused
from service.core.database import now
from service.core.web import db
from service.coursework.assignment_pages.variants import start_preview
from service.coursework.assignments.access import taught_assignment
from service.coursework.assignments.models import Assignment
from service.coursework.bank.access import offered_machine, teacher
from service.coursework.courses.access import taught_course
from service.coursework.courses.models import Course
from service.coursework.exchange import packing, unpacking
from service.coursework.exchange.contents import Contents
from service.coursework.exchange.copying import copy_course
from service.coursework.exchange.files import ENDING, read_file, write_file
from service.coursework.exchange.models import SavedAssignment
from service.coursework.exchange.shelf import keep, shelf_of
from service.coursework.projects.access import taught_project
from service.coursework.projects.models import Project
from service.groundwork.pages.downloads import file_name, send_download
from service.groundwork.pages.forms import Form
from service.groundwork.pages.notices import go_to

_ = phrases(__name__)

blueprint = Blueprint("exchange", __name__)

_WEEKS_A_YEAR = 52
_MOST_WEEKS = 520


@blueprint.get("/assignments/<id:assignment_id>/file")
def assignment_file(assignment_id: int) -> Response:
    return _download(*_file_of(taught_assignment(assignment_id)))


@blueprint.get("/projects/<id:project_id>/file")
def project_file(project_id: int) -> Response:
    return _download(*_file_of(taught_project(project_id)))


@blueprint.post("/assignments/<id:assignment_id>/save")
def save_assignment(assignment_id: int) -> ResponseReturnValue:
    return _save(*_file_of(taught_assignment(assignment_id)))


@blueprint.post("/projects/<id:project_id>/save")
def save_project(project_id: int) -> ResponseReturnValue:
    return _save(*_file_of(taught_project(project_id)))


@blueprint.get("/saved")
def shelf() -> str:
    return render_template("exchange/shelf.html", shelf=shelf_of(db(), teacher()))


@blueprint.get("/saved/<id:saved_id>/file")
def saved_file(saved_id: int) -> Response:
    saved = _own(saved_id)
    return _download(saved, saved.file)


@blueprint.post("/saved/<id:saved_id>/delete")
def delete(saved_id: int) -> ResponseReturnValue:
    db().delete(_own(saved_id))
    return go_to(url_for(".shelf"), _("The saved copy is deleted."))


@blueprint.route("/courses/<id:course_id>/assignments/add", methods=["GET", "POST"])
def add(course_id: int) -> ResponseReturnValue:
    course = taught_course(course_id)
    kept = {str(one.id): one for one in shelf_of(db(), teacher())}
    form = Form({"starts_on": now().astimezone(course.zone).date()})
    if form.is_posted:
        with form.refusable():
            start, saved = _day(form, "starts_on"), kept.get(form.typed("saved"))
            contents = read_file(saved.file if saved else form.file("file")[0])
            return _add(course, contents, start - contents.starts_on)
    return form.page("exchange/add.html", course=course, kept=kept, ending=ENDING)


@blueprint.post("/courses/<id:course_id>/assignments/from-bank/<name>")
def from_bank(course_id: int, name: str) -> ResponseReturnValue:
    course, machine = taught_course(course_id), offered_machine(name)
    try:
        contents = read_file(write_file(packing.pack_machine(machine, course)))
        return _add(course, contents, timedelta())
    except RefusedError as refusal:
        return _warn(url_for("bank.show", name=name), refusal)


@blueprint.route("/courses/<id:course_id>/copy", methods=["GET", "POST"])
def copy(course_id: int) -> ResponseReturnValue:
    course = taught_course(course_id)
    form = Form({"title": course.title, "weeks": _WEEKS_A_YEAR})
    if form.is_posted:
        with form.refusable():
            title = form.line("title", required=True)
            weeks = form.count("weeks", 0, _MOST_WEEKS, required=True) or 0
            form.check()
            twin = copy_course(db(), course, teacher(), title, timedelta(weeks=weeks))
            notice = _("The course is copied. Import its roster, check the dates and hand out.")
            return go_to(url_for("courses.show", course_id=twin.id), notice)
    return form.page("exchange/copy.html", course=course)


def _file_of(work: Assignment | Project) -> tuple[Assignment | Project, bytes]:
    """The file of an assignment, or of its whole project if it is a stage."""
    if isinstance(work, Assignment) and work.project:
        work = work.project
    try:
        if isinstance(work, Project):
            return work, write_file(packing.pack_project(db(), work))
        return work, write_file(packing.pack_assignment(db(), work))
    except RefusedError as refusal:
        abort(_warn(_page_of(work), refusal))


def _download(work: Assignment | Project | SavedAssignment, content: bytes) -> Response:
    return send_download(content, "application/json", f"{file_name(work.title)}.{ENDING}")


def _save(work: Assignment | Project, content: bytes) -> ResponseReturnValue:
    try:
        keep(db(), teacher(), work.title, content, is_project=isinstance(work, Project))
    except RefusedError as refusal:
        return _warn(url_for(".shelf"), refusal)
    return go_to(_page_of(work), _("A copy is among your saved assignments, in the bank."))


def _add(course: Course, contents: Contents, shift: timedelta) -> ResponseReturnValue:
    if contents.project:
        return go_to(_page_of(unpacking.unpack_project(db(), course, contents.project, shift)))
    assert contents.assignment
    assignment = unpacking.unpack_assignment(db(), course, contents.assignment, shift)
    if listed := [one.model_dump() for one in contents.assignment.variants]:
        return start_preview(assignment, {"listed": listed})
    return go_to(_page_of(assignment))


def _own(saved_id: int) -> SavedAssignment:
    owner, saved = teacher(), db().get(SavedAssignment, saved_id)
    return saved if saved and saved.owner_id == owner.id else abort(404)


def _day(form: Form, name: str) -> date:
    try:
        day = date.fromisoformat(form.line(name))
    except ValueError:
        day = date.min
    if not 2000 <= day.year < 2100:
        raise refused(name, _("Give a date, such as 2030-09-01."))
    return day


def _page_of(work: Assignment | Project) -> str:
    if isinstance(work, Project):
        return url_for("projects.show", project_id=work.id)
    return url_for("assignments.show", assignment_id=work.id)


def _warn(url: str, refusal: RefusedError) -> Response:
    fault = refusal.faults[0]
    return go_to(url, joined(filter(None, [fault.field, fault.reason]), ": "), "warning")
