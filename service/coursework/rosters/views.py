from contextlib import suppress

from flask import Blueprint, Response, abort, request, url_for
from flask.typing import ResponseReturnValue
from sqlalchemy import delete, exists, select, update
from sqlalchemy.orm import contains_eager

from mechnote.language import phrases
from mechnote.reading import rosters
from mechnote.reading.encoding import UndecodableError
from mechnote.refusal import refused
from mechnote.spreadsheets import Cell
from service.core.locks import lock
from service.core.web import db
from service.coursework.courses.access import taught_course, taught_student
from service.coursework.courses.directory import Directory, Identifiers, students_of
from service.coursework.courses.models import Admission, Course, Student, new_code
from service.coursework.rosters import joining
from service.coursework.rosters.importing import Plan
from service.coursework.rosters.models import RosterFile
from service.coursework.rosters.previews import Preview
from service.coursework.works.handing import allot_in_course
from service.coursework.works.models import HAS_HAND_MARK, Attempt, Work
from service.groundwork.accounts.models import new_secret
from service.groundwork.accounts.views import password_link_page
from service.groundwork.pages.downloads import send_workbook
from service.groundwork.pages.forms import Form
from service.groundwork.pages.notices import SAVED, go_to

_ = phrases(__name__)

blueprint = Blueprint("rosters", __name__)
blueprint.register_blueprint(joining.blueprint)

_ADMISSIONS = {
    Admission.ANYONE: _("Anyone who has it"),
    Admission.ROSTER: _("Students on the roster"),
    Admission.NOBODY: _("Nobody"),
}
_EDITED = ("name", "group", "id_number", "email", "variant")


@blueprint.route("/courses/<id:course_id>/students", methods=["GET", "POST"])
def students(course_id: int) -> ResponseReturnValue:
    course = taught_course(course_id)
    form = Form.editing(course, lambda: {"admission": course.admission})
    if form.is_posted:
        with form.refusable():
            admission = form.choice("admission", Admission)
            form.check()
            course.admission = admission
            if form.flag("renew"):
                course.code = new_code()
            return go_to(_roster_url(course), SAVED)
    listed = students_of(db(), course)
    return form.page("rosters/students.html", course=course, listed=listed, admissions=_ADMISSIONS)


@blueprint.get("/courses/<id:course_id>/invitations.xlsx")
def invitations(course_id: int) -> Response:
    course = taught_course(course_id)
    labels = rosters.LABELS
    rows: list[list[Cell]] = [[labels["full_name"], labels["group"], labels["email"], _("Link")]]
    rows += [
        [one.name, one.group, one.email, _invitation_url(one)]
        for one in students_of(db(), course)
        if not one.user_id and not one.has_left
    ]
    return send_workbook(course.title, _("Invitations"), rows)


@blueprint.route("/courses/<id:course_id>/import", methods=["GET", "POST"])
def upload(course_id: int) -> ResponseReturnValue:
    course, form = taught_course(course_id), Form()
    if form.is_posted:
        with form.refusable():
            content, name = form.file("file")
            with suppress(UndecodableError):  # The preview offers other encodings.
                rosters.parse_roster(content, name)
            db().execute(delete(RosterFile).where(RosterFile.course_id == course.id))
            file = RosterFile(key=new_secret(), course_id=course.id, name=name, content=content)
            db().add(file)
            return go_to(url_for(".preview", course_id=course.id, key=file.key))
    return form.page("rosters/upload.html", course=course)


@blueprint.route("/courses/<id:course_id>/import/<key:key>", methods=["GET", "POST"])
def preview(course_id: int, key: str) -> ResponseReturnValue:
    course, form = taught_course(course_id), Form()
    if is_confirmed := "confirm" in request.form:
        lock(db(), course)
    file = db().get(RosterFile, key)
    if file is None or file.course_id != course.id:  # Imported already, as by a double click.
        return go_to(_roster_url(course))
    shown = Preview(file, students_of(db(), course), form)
    if is_confirmed and shown.plan and not form.faults:
        db().delete(file)
        return _import(course, shown.plan, form.flag("absent_have_left"))
    return form.page(
        "rosters/preview.html", course=course, file=file, labels=rosters.LABELS, preview=shown
    )


@blueprint.route("/courses/<id:course_id>/students/new", methods=["GET", "POST"])
def add(course_id: int) -> ResponseReturnValue:
    course, form = taught_course(course_id), Form()
    if form.is_posted:
        with form.refusable():
            _save(Student(course_id=course.id), course, form)
            return go_to(_roster_url(course), SAVED)
    return form.page("rosters/student.html", course=course, student=None, labels=rosters.LABELS)


@blueprint.route("/students/<id:student_id>", methods=["GET", "POST"])
def edit(student_id: int) -> ResponseReturnValue:
    student = taught_student(student_id)
    form = Form.editing(student.course, lambda: _stored(student))
    if form.is_posted:
        with form.refusable():
            _save(student, student.course, form)
            return go_to(_roster_url(student.course), SAVED)
    own = Work.student_id == student.id
    sent = select(Attempt).join(Attempt.work).where(own).order_by(Attempt.id)
    of_assignment = contains_eager(Attempt.work).joinedload(Work.assignment)
    return form.page(
        "rosters/student.html",
        course=student.course,
        student=student,
        labels=rosters.LABELS,
        invitation=_invitation_url(student),
        attempts=db().scalars(sent.options(of_assignment)).all(),
    )


@blueprint.post("/students/<id:student_id>/password-link")
def password_link(student_id: int) -> str:
    """Make a password link for a student.

    Not for a colleague who has joined as a student: the link would open their courses.
    """
    student = taught_student(student_id)
    if student.user is None or student.user.may_teach:
        abort(403)
    return password_link_page(student.user, url_for(".edit", student_id=student.id))


@blueprint.post("/students/<id:student_id>/detach")
def detach(student_id: int) -> ResponseReturnValue:
    student = taught_student(student_id)
    student.user, student.invitation = None, new_secret()
    db().execute(update(Work).where(Work.student_id == student.id).values(draft=None))
    notice = _("The account is detached. Give the student the new invitation link.")
    return go_to(url_for(".edit", student_id=student.id), notice)


@blueprint.post("/students/<id:student_id>/delete")
def remove(student_id: int) -> ResponseReturnValue:
    """Delete a student who was added in error, unless they have marks or valid attempts."""
    student = taught_student(student_id)
    own, course = Work.student_id == student.id, student.course
    lock(db(), course)
    db().execute(select(Work.id).where(own).with_for_update())
    has_value = Work.attempts.any(~Attempt.is_void) | HAS_HAND_MARK | Work.has_files
    if db().scalar(select(exists().where(own, has_value))):
        reason = _(
            "This student has attempts, marks or files. Void the attempts, or tick “Has left”."
        )
        return go_to(url_for(".edit", student_id=student.id), reason, "warning")
    db().execute(delete(Student).where(Student.id == student.id))
    return go_to(_roster_url(course), _("The student is deleted."))


def _import(course: Course, plan: Plan, absent_have_left: bool) -> ResponseReturnValue:
    is_first = len(plan.new) == len(plan.lines) and not plan.absent
    if plan.lines and is_first and course.admission is Admission.ANYONE:
        course.admission = Admission.ROSTER  # Or a mistyped name would become another student.
    counts = {"new": len(plan.new), "changed": len(plan.changed)}
    plan.apply(db(), course, absent_have_left=absent_have_left)
    allot_in_course(db(), course)
    return go_to(_roster_url(course), _("Imported. New: {new}. Changed: {changed}.", **counts))


def _stored(student: Student) -> dict[str, object]:
    db().refresh(student)  # Locking the course reloads only the course.
    return {name: getattr(student, name) for name in (*_EDITED, "has_left")}


def _save(student: Student, course: Course, form: Form) -> None:
    given = {name: form.line(name, required=name == "name") for name in _EDITED}
    form.check()
    lock(db(), course)
    others = Directory(one for one in students_of(db(), course) if one is not student)
    for name in ("id_number", "email"):
        if twin := others.identified(Identifiers(**{name: given[name]})):
            raise refused(name, _("{name} has the same one.", name=twin.name))
    for name, value in given.items():
        setattr(student, name, value)
    student.has_left = form.flag("has_left")
    db().add(student)
    allot_in_course(db(), course)


def _roster_url(course: Course) -> str:
    return url_for(".students", course_id=course.id)


def _invitation_url(student: Student) -> str:
    return url_for(".joining.by_invitation", token=student.invitation, _external=True)
