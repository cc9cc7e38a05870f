"""From a checked launch to the course: signing in, connecting a course, and choosing links."""

from flask import Blueprint, abort, render_template, request, url_for
from flask.typing import ResponseReturnValue
from sqlalchemy import select, update

from mechnote.language import phrases
from mechnote.refusal import refused
from service.core import guards
from service.core.database import insert_new, now
from service.core.language import current_language
from service.core.web import db
from service.coursework.course_pages import forms as course_forms
from service.coursework.courses.models import Admission, Course, Student
from service.coursework.lti import admission, exchange
from service.coursework.lti.addresses import origin_of
from service.coursework.lti.claims import Claims
from service.coursework.lti.handshake import SPENT, LaunchError, own_launch
from service.coursework.lti.links import signed_links
from service.coursework.lti.models import Connection, Launch
from service.coursework.lti.targets import Target, target_named, targets_of
from service.coursework.works.models import Work
from service.groundwork.accounts.access import current_user, sign_in
from service.groundwork.accounts.actions import user_named
from service.groundwork.accounts.forms import proven
from service.groundwork.accounts.models import Role, User
from service.groundwork.pages.forms import Form
from service.groundwork.pages.notices import go_to, notify

_ = phrases(__name__)

blueprint = Blueprint("arrival", __name__, url_prefix="/launches/<key:key>")


@blueprint.get("")
def enter(key: str) -> ResponseReturnValue:
    launch, claims = own_launch(key)
    connection = _connection(launch, claims)
    user = _launched_user(launch) if launch.user_id else _admit(launch, claims, connection)
    if user is None:
        return go_to(url_for(".link", key=key))
    if connection is None:
        return go_to(url_for(".connect", key=key))
    course = connection.course
    if claims.teaches and user not in course.instructors:
        course.instructors.append(user)
    target = target_named(db(), course, claims.custom.mechnote)
    exchange.learn(db(), connection, claims, target)
    if claims.choosing:
        return go_to(url_for(".choose", key=key))
    if claims.custom.mechnote and target is None:
        notice = _("This link is to something that the course does not have. It must be made anew.")
        notify(notice, "warning")
    return go_to(_page_for(user, target or Target(course)))


@blueprint.route("/link", methods=["GET", "POST"])
def link(key: str) -> ResponseReturnValue:
    launch, claims = own_launch(key)
    onwards, platform = go_to(url_for(".enter", key=key)), launch.platform
    if launch.user_id:
        return onwards
    _check_role(claims)
    identity = admission.identity_of(db(), platform, claims)
    may_be_new = claims.teaches and platform.admits_instructors and identity is None
    is_lapsed = identity is not None and not identity.is_proven
    form = Form({"login": identity.user.login if identity and is_lapsed else ""})
    if form.is_posted and form.flag("new") and may_be_new:
        admission.new_account(db(), platform, claims, Role.INSTRUCTOR)
        return onwards
    if form.is_posted:
        with form.refusable():
            name = form.line("login", required=True)
            form.check()
            user = proven(user_named(db(), name), name, form.typed("password"))
            if claims.teaches and not user.may_teach:
                raise refused("", _("This is a student’s account. Ask the administrator."))
            admission.link_account(db(), platform, claims, user)
            if _admit(launch, claims, _connection(launch, claims)) is None:
                raise refused("", _("The roster has you under another account."))
            return onwards
    return form.page(
        "lti/link.html", claims=claims, platform=platform, may_be_new=may_be_new, lapsed=is_lapsed
    )


@blueprint.route("/connect", methods=["GET", "POST"])
def connect(key: str) -> ResponseReturnValue:
    launch, claims, user = _instructors_launch(key)
    onwards = go_to(url_for(".enter", key=key))
    if _connection(launch, claims):
        return onwards
    own = select(Course).where(Course.instructors.contains(user), ~Course.is_archived)
    courses = {str(course.id): course for course in db().scalars(own.order_by(Course.id.desc()))}
    form = Form({"title": claims.course_title, "language": current_language()})
    if form.is_posted:
        with form.refusable():
            if "course" in request.form:
                course = courses.get(form.typed("course")) or abort(404)
            else:
                # Its students come through the platform, so its code would only admit strangers.
                course = Course(instructors=[user], admission=Admission.NOBODY)
                course_forms.fill(course, form)
                db().add(course)
                db().flush()
            where = {"platform_id": launch.platform_id, "context": claims.context.id}
            if not insert_new(db(), Connection, **where, course_id=course.id, title=""):
                db().rollback()  # A second click, which must not make a second course.
                return onwards
            connection = _connection(launch, claims) or abort(404)
            exchange.learn(db(), connection, claims, None)
            exchange.order(db(), connection)
            notify(_("The course is connected. Its students are being read from the platform."))
            return onwards
    return form.page("lti/connect.html", claims=claims, courses=courses, **course_forms.options())


@blueprint.route("/choose", methods=["GET", "POST"])
def choose(key: str) -> ResponseReturnValue:
    launch, claims, _user = _instructors_launch(key)
    connection, choosing = _connection(launch, claims) or abort(404), claims.choosing or abort(404)
    course, form = connection.course, Form()
    offered = [*targets_of(db(), course), None]
    if form.is_posted:
        names = set(request.form.getlist("target"))
        chosen = [one for one in offered if (one.name if one else "site") in names]
        if chosen and (choosing.accept_multiple or len(chosen) == 1):
            connection.due_at = now()  # Its gradebook is about to get columns.
            url = choosing.deep_link_return_url
            guards.allow("form-action", [origin_of(url) or abort(404)])
            token = signed_links(db(), connection, claims, chosen)
            return render_template("lti/return.html", url=url, token=token)
        form.refuse("", _("Choose what to add."))
    return form.page("lti/choose.html", course=course, offered=offered, choosing=choosing)


def _connection(launch: Launch, claims: Claims) -> Connection | None:
    own = Connection.platform_id == launch.platform_id, Connection.context == claims.context.id
    return db().scalar(select(Connection).where(*own))


def _check_role(claims: Claims) -> None:
    if not claims.teaches and (claims.choosing or not claims.studies):
        raise LaunchError(_("Your role in the platform’s course does not allow this."))


def _admit(launch: Launch, claims: Claims, connection: Connection | None) -> User | None:
    """Sign the visitor in. None if they must first link an account."""
    _check_role(claims)
    if not claims.teaches and connection is None:
        raise LaunchError(_("Your instructor has not connected this course yet. Try again later."))
    identity = admission.identity_of(db(), launch.platform, claims)
    user = identity.user if identity and identity.is_proven else None
    if claims.teaches or connection is None:
        user = user if user and user.may_teach else None
    # An instructor who looks at the platform as a student is not put on their own roster.
    elif not (user and user.may_teach and user in connection.course.instructors):
        user = admission.admit_student(db(), connection, claims)
    if user is None:
        return None
    if user.is_blocked:
        raise LaunchError(_("This account is blocked. Ask the administrator."))
    unused = update(Launch).where(Launch.key == launch.key, Launch.user_id.is_(None))
    if db().scalar(unused.values(user_id=user.id).returning(Launch.key)) is None:
        raise LaunchError(SPENT)
    sign_in(user)
    return user


def _launched_user(launch: Launch) -> User:
    """The user whom a launch signed in. It is of no use once that session has ended."""
    if (user := current_user()) is None or user.id != launch.user_id:
        raise LaunchError(SPENT)
    return user


def _instructors_launch(key: str) -> tuple[Launch, Claims, User]:
    launch, claims = own_launch(key)
    user = _launched_user(launch)
    return (launch, claims, user) if claims.teaches and user.may_teach else abort(403)


def _page_for(user: User, target: Target) -> str:
    if user.may_teach and user in target.course.instructors:
        if target.assignment:
            return url_for("assignments.show", assignment_id=target.assignment.id)
        return url_for("courses.show", course_id=target.course.id)
    if target.assignment:
        own = select(Work).join(Work.student).where(Student.user == user)
        work = db().scalar(own.where(Work.assignment == target.assignment))
        if work and target.assignment.is_open:
            return url_for("works.show", work_id=work.id)
        notify(_("This assignment is not open to you yet."), "info")
    return url_for("courses.home")
