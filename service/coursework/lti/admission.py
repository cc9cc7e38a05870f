"""Which account a launch opens.

It opens only an account that a launch has made, or one whose password its person has given once.
A name or an e-mail address can be claimed by anyone, so it never leads into an account.
"""

import secrets

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from mechnote.language import phrases
from mechnote.refusal import refused
from service.core.database import insert_new
from service.core.locks import lock
from service.coursework.courses.models import Student
from service.coursework.lti.claims import Person
from service.coursework.lti.handshake import LaunchError
from service.coursework.lti.models import Connection, Identity, Member, Platform
from service.coursework.lti.roster import Roster
from service.coursework.works.handing import allot_in_course
from service.groundwork.accounts.actions import create_user
from service.groundwork.accounts.models import Role, User

_ = phrases(__name__)


def identity_of(session: Session, platform: Platform, person: Person) -> Identity | None:
    own = Identity.platform_id == platform.id, Identity.subject == person.subject
    return session.scalar(select(Identity).where(*own))


def admit_student(session: Session, connection: Connection, person: Person) -> User | None:
    """The student's account, put on the roster. None if they must first give its password."""
    platform = connection.platform
    identity = identity_of(session, platform, person)
    if identity and not identity.is_proven:
        return None
    if identity and _is_settled(session, connection, identity):
        return identity.user
    roster = Roster(session, connection)
    identity = identity_of(session, platform, person)  # Another tab may have been first.
    lines = [line] if (line := roster.known_line(person)) else roster.likely_lines(person)
    if any(line.user_id not in (None, identity and identity.user_id) for line in lines):
        return None
    if identity and roster.line_of(identity.user) not in (None, *lines):
        raise LaunchError(_("Your account is on another line of the roster. Ask your instructor."))
    if len(lines) > 1:
        raise LaunchError(
            _(
                "Several students of the course have your name. Ask your instructor to add your "
                "e-mail address to your line of the roster."
            )
        )
    user = identity.user if identity else new_account(session, platform, person, Role.STUDENT)
    roster.enrol(person, next(iter(lines), None)).user = user
    allot_in_course(session, connection.course)
    return user


def new_account(session: Session, platform: Platform, person: Person, role: Role) -> User:
    """Make an account for the person of a launch.

    With no password, and a login that keeps nobody from using their own address as theirs.
    """
    user = create_user(session, f"lti-{secrets.token_hex(6)}", person.full_name, role)
    if not _add_identity(session, platform, person, user):
        raise LaunchError(_("You are being signed in in another tab. Open the activity again."))
    return user


def link_account(session: Session, platform: Platform, person: Person, user: User) -> None:
    """Let the person's launches open an account whose password they have just given."""
    lock(session, user)
    on_platform = Identity.platform_id == platform.id
    other = session.scalar(select(Identity).where(on_platform, Identity.user == user))
    if other and other.subject != person.subject:
        if other.is_proven:
            reason = _(
                "This account is linked to another user of the platform. "
                "Changing its password ends that link."
            )
            raise refused("", reason)
        _forget(session, other)
    if former := identity_of(session, platform, person):
        if former.is_proven and former.user is not user:
            _hand_over_lines(session, former.user, user)
        session.delete(former)
    session.flush()
    _add_identity(session, platform, person, user)


def _add_identity(session: Session, platform: Platform, person: Person, user: User) -> bool:
    who = {"platform_id": platform.id, "subject": person.subject}
    return insert_new(session, Identity, **who, user_id=user.id, stamp=user.stamp)


def _is_settled(session: Session, connection: Connection, identity: Identity) -> bool:
    """Whether the student is tied to a line of the roster already.

    True of every launch but the first, which so needs neither the roster nor its lock.
    """
    own = Member.connection == connection, Member.subject == identity.subject, Member.is_enrolled
    member = session.scalar(select(Member).where(*own))
    return member is not None and member.student.user_id == identity.user_id


def _forget(session: Session, identity: Identity) -> None:
    """Drop an identity and its ties to the account's lines, so that it gets no more grades."""
    lines = select(Student.id).where(Student.user_id == identity.user_id)
    session.execute(
        delete(Member).where(Member.subject == identity.subject, Member.student_id.in_(lines))
    )
    session.delete(identity)


def _hand_over_lines(session: Session, former: User, user: User) -> None:
    """Move a person's lines of rosters to the account that they have linked.

    An account that a launch made has no other way in, so its courses follow the person.
    """
    if former.password_hash is None:
        joined = session.scalars(select(Student.course_id).where(Student.user == user)).all()
        moving = Student.user_id == former.id, Student.course_id.not_in(joined)
        session.execute(update(Student).where(*moving).values(user_id=user.id))
