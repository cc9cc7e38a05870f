"""An account takes its line of a roster."""

from flask import Blueprint, abort, url_for
from flask.typing import ResponseReturnValue
from sqlalchemy import select

from mechnote.language import phrases
from mechnote.refusal import refused
from service.core.locks import lock
from service.core.web import db
from service.coursework.courses.directory import Directory, Identifiers, students_of
from service.coursework.courses.models import Admission, Course, Student
from service.coursework.works.handing import allot_in_course
from service.groundwork.accounts.access import current_user, sign_in
from service.groundwork.accounts.actions import create_user
from service.groundwork.accounts.forms import new_login, new_password
from service.groundwork.accounts.models import Role, User
from service.groundwork.accounts.views import spent_link_page
from service.groundwork.pages.forms import Form, tidy_line
from service.groundwork.pages.notices import go_to

_ = phrases(__name__)

blueprint = Blueprint("joining", __name__)

_WELCOME = _("You have joined the course.")
_TAKEN = _("Another account has joined as this student. Sign in to it, or ask your instructor.")
_NOT_LISTED = _(
    "The roster has no such student. Give your name and your ID number or address as your"
    " instructor has them, or ask for a personal link."
)
# A Cyrillic keyboard gives letters that look the same as the code's.
_AS_LATIN = str.maketrans("АВСЕНКМРТХУ", "ABCEHKMPTXY", " -")


@blueprint.route("/join", methods=["GET", "POST"])
def enter_code() -> ResponseReturnValue:
    form = Form()
    if form.is_posted:
        if course := _course_with(form.typed("code")):
            return go_to(url_for(".by_code", code=course.code))
        form.refuse("code", _("No course takes students by this code."))
    return form.page("rosters/code.html")


@blueprint.route("/join/<code>", methods=["GET", "POST"])
def by_code(code: str) -> ResponseReturnValue:
    course, user = _course_with(code) or abort(404), current_user()
    if user and _is_in(course, user):
        return go_to(url_for("courses.home"))
    form = Form({"name": user.name if user else ""})
    if form.is_posted:
        with form.refusable():
            name = form.line("name", required=True)
            group, identifier = form.line("group"), form.line("identifier")
            user = _account(form, name)
            lock(db(), course)
            if not _is_in(course, user):
                _claimed(course, name, group, identifier).user = user
                allot_in_course(db(), course)
            sign_in(user)
            return go_to(url_for("courses.home"), _WELCOME)
    return form.page("rosters/join.html", course=course, student=None)


@blueprint.route("/invitations/<token>", methods=["GET", "POST"])
def by_invitation(token: str) -> ResponseReturnValue:
    student = db().scalar(select(Student).where(Student.invitation == tidy_line(token)))
    if student is None or student.user_id or student.has_left or student.course.is_archived:
        return spent_link_page()
    form = Form({"login": student.email})
    if form.is_posted:
        with form.refusable():
            user = _account(form, student.name)
            lock(db(), student.course)
            db().refresh(student)
            if student.user_id:
                raise refused("", _TAKEN)
            if _is_in(student.course, user):
                raise refused("", _("You are in this course already, under another name."))
            student.user = user
            sign_in(user)
            return go_to(url_for("courses.home"), _WELCOME)
    return form.page("rosters/join.html", course=student.course, student=student)


def _course_with(typed: str) -> Course | None:
    code = tidy_line(typed).upper().translate(_AS_LATIN)
    is_open = ~Course.is_archived & (Course.admission != Admission.NOBODY)
    return db().scalar(select(Course).where(Course.code == code, is_open))


def _is_in(course: Course, user: User) -> bool:
    own = select(Student.id).where(Student.course == course, Student.user == user)
    return db().scalar(own) is not None


def _account(form: Form, name: str) -> User:
    """Check the form, and give the visitor's account or a new one."""
    if user := current_user():
        form.check()
        return user
    login, password = new_login(form), new_password(form)
    form.check()
    return create_user(db(), login, name, Role.STUDENT, password)


def _claimed(course: Course, name: str, group: str, identifier: str) -> Student:
    """The line of the roster that a student who joins by the code may take.

    Both the name and the identifier must fit, or one wrong digit would take a classmate's line. A
    name alone is enough only for a line that has nothing else to be known by.
    """
    directory = Directory(students_of(db(), course))
    student = directory.identified(Identifiers(identifier, "", identifier, identifier))
    if student and not directory.may_be_called(student, name):
        reason = _("The roster has this under another name. Check both it and your name.")
        raise refused("identifier", reason)
    alike = [
        one for one in directory.with_id_like(identifier) if directory.may_be_called(one, name)
    ]
    if student is None and len(alike) == 1:
        student = alike[0]
    if student is None and (namesakes := directory.called(name, Identifiers(), group)):
        if any(one.id_number or one.email or one.login for one in namesakes):
            raise refused("identifier", _("Give the ID number or address that is on the roster."))
        if len(namesakes) > 1:
            raise refused("group", _("Several students have this name. Give your group."))
        student = namesakes[0]
    if student is None and course.admission is Admission.ANYONE:
        known_by = {"email" if "@" in identifier else "id_number": identifier}
        db().add(student := Student(course=course, name=name, group=group, **known_by))
    if student is None or student.has_left:
        at_fault = "identifier" if identifier else "name"
        raise refused(at_fault, _NOT_LISTED)
    if student.user_id:
        raise refused("", _TAKEN)
    return student
