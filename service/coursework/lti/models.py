from datetime import datetime, timedelta
from enum import StrEnum

from sqlalchemy import ForeignKey, String, Text, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from service.core.database import TRANSIENT, Json, Model, now, stored_by_value
from service.coursework.assignments.models import Assignment
from service.coursework.courses.models import Course, Student
from service.groundwork.accounts.models import User, new_secret
from service.groundwork.jobs.models import Job

LONGEST_ID = 255
LONGEST_URL = 500

LAUNCH_LIFE = timedelta(hours=1)
"""The time to answer the pages that a launch shows before it reaches the course."""

_FIRST_PAUSE, _LONGEST_PAUSE = timedelta(minutes=1), timedelta(hours=1)


class Trouble(StrEnum):
    """Why a call to a platform failed."""

    UNREACHABLE = "unreachable"
    NO_TOKEN = "no-token"
    REFUSED = "refused"
    UNREADABLE = "unreadable"
    TOO_LARGE = "too-large"
    FOREIGN = "foreign"
    NOT_OFFERED = "not-offered"


class Retried:
    """A call that is made again, after longer and longer pauses, until it succeeds."""

    trouble: Mapped[Trouble | None] = mapped_column(stored_by_value(Trouble))
    detail: Mapped[str] = mapped_column(String(200), default="")
    failures: Mapped[int] = mapped_column(default=0)
    due_at: Mapped[datetime] = mapped_column(default=now)
    """The next call is not made before this."""
    succeeded_at: Mapped[datetime | None]

    def fail(self, trouble: Trouble, detail: str) -> None:
        earlier = self.failures or 0
        self.trouble, self.detail, self.failures = trouble, detail[:200], earlier + 1
        self.due_at = now() + min(_FIRST_PAUSE * 2 ** min(earlier, 10), _LONGEST_PAUSE)

    def succeed(self, rest: timedelta = timedelta()) -> None:
        self.trouble, self.detail, self.failures = None, "", 0
        self.succeeded_at, self.due_at = now(), now() + rest


class ToolKey(Model):
    """The one key with which the site signs. It is a row so that every backup holds it."""

    __tablename__ = "lti_keys"

    id: Mapped[int] = mapped_column(primary_key=True)
    private_pem: Mapped[str] = mapped_column(Text)
    public_pem: Mapped[str] = mapped_column(Text)


class Platform(Model):
    __tablename__ = "lti_platforms"
    __table_args__ = (UniqueConstraint("issuer", "client_id"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str] = mapped_column(String(200))
    issuer: Mapped[str] = mapped_column(String(LONGEST_URL))
    client_id: Mapped[str] = mapped_column(String(LONGEST_ID))
    deployments: Mapped[str] = mapped_column(Text)
    """Their ids, one a line."""
    login_url: Mapped[str] = mapped_column(String(LONGEST_URL))
    token_url: Mapped[str] = mapped_column(String(LONGEST_URL))
    keys_url: Mapped[str] = mapped_column(String(LONGEST_URL))
    sites: Mapped[str] = mapped_column(Text)
    """The origins at which people open it, one a line. Only these may frame our pages."""
    admits_instructors: Mapped[bool] = mapped_column(default=True)
    """Whether a teacher of any of its courses may take an instructor's account."""
    is_enabled: Mapped[bool] = mapped_column(default=True)

    key_set: Mapped[Json | None]
    keys_sought_at: Mapped[datetime | None]


class Identity(Model):
    """The account that a platform's user opens. Only a launch makes one, never a name or e-mail."""

    __tablename__ = "lti_identities"
    __table_args__ = (
        UniqueConstraint("platform_id", "subject"),
        UniqueConstraint("user_id", "platform_id"),
    )

    id: Mapped[int] = mapped_column(primary_key=True)
    platform_id: Mapped[int] = mapped_column(ForeignKey(Platform.id, ondelete="CASCADE"))
    subject: Mapped[str] = mapped_column(String(LONGEST_ID))
    user_id: Mapped[int] = mapped_column(ForeignKey(User.id, ondelete="CASCADE"))
    stamp: Mapped[str] = mapped_column(String(32))
    """The user's, on linking."""

    user: Mapped[User] = relationship(lazy="joined")

    @property
    def is_proven(self) -> bool:
        """Whether the account still has the password with which it was linked.

        A new password must shut out whoever linked the account with the old one.
        """
        return self.stamp == self.user.stamp


class Launch(Model):
    """A platform's message whose signature is sound. Its nonce is never accepted again."""

    __tablename__ = "lti_launches"
    __table_args__ = TRANSIENT

    key: Mapped[str] = mapped_column(String(32), primary_key=True, default=new_secret)
    nonce: Mapped[str] = mapped_column(String(LONGEST_ID), unique=True)
    state: Mapped[str] = mapped_column(String(LONGEST_ID))
    platform_id: Mapped[int] = mapped_column(ForeignKey(Platform.id, ondelete="CASCADE"))
    claims: Mapped[Json]
    user_id: Mapped[int | None] = mapped_column(ForeignKey(User.id, ondelete="CASCADE"))
    """Whom it has signed in, which it does once."""
    created_at: Mapped[datetime] = mapped_column(default=now)

    platform: Mapped[Platform] = relationship()


class Connection(Retried, Model):
    """A platform's course that is tied to one of ours. What is retried is reading it."""

    __tablename__ = "lti_connections"
    __table_args__ = (UniqueConstraint("platform_id", "context"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    platform_id: Mapped[int] = mapped_column(ForeignKey(Platform.id, ondelete="CASCADE"))
    context: Mapped[str] = mapped_column(String(LONGEST_ID))
    title: Mapped[str] = mapped_column(String(200))
    course_id: Mapped[int] = mapped_column(ForeignKey(Course.id, ondelete="CASCADE"), index=True)
    services: Mapped[Json] = mapped_column(default=dict)
    """The addresses of its `members` and `lineitems`, and the `scope` of the latter."""
    unplaced: Mapped[Json] = mapped_column(default=dict)
    """By subject, the names of the members who may or may not be on the roster already."""
    job_id: Mapped[int | None] = mapped_column(ForeignKey(Job.id, ondelete="SET NULL"), index=True)
    """The latest. There is one at a time, so grades arrive in order."""

    platform: Mapped[Platform] = relationship()
    course: Mapped[Course] = relationship()
    job: Mapped[Job | None] = relationship()


class Member(Model):
    """A student of a platform's course, and their line of our roster."""

    __tablename__ = "lti_members"
    __table_args__ = (UniqueConstraint("connection_id", "subject"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    connection_id: Mapped[int] = mapped_column(ForeignKey(Connection.id, ondelete="CASCADE"))
    subject: Mapped[str] = mapped_column(String(LONGEST_ID))
    student_id: Mapped[int] = mapped_column(ForeignKey(Student.id, ondelete="CASCADE"), index=True)
    is_enrolled: Mapped[bool] = mapped_column(default=True)

    connection: Mapped[Connection] = relationship()
    student: Mapped[Student] = relationship(lazy="joined")


class LineItem(Model):
    """A column of a platform's gradebook."""

    __tablename__ = "lti_line_items"
    __table_args__ = (UniqueConstraint("connection_id", "url"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    connection_id: Mapped[int] = mapped_column(ForeignKey(Connection.id, ondelete="CASCADE"))
    url: Mapped[str] = mapped_column(String(LONGEST_URL))
    assignment_id: Mapped[int | None] = mapped_column(
        ForeignKey(Assignment.id, ondelete="CASCADE"), index=True
    )
    """None for the grade of the whole course."""

    assignment: Mapped[Assignment | None] = relationship()


class Score(Retried, Model):
    """A cell of a platform's gradebook."""

    __tablename__ = "lti_scores"

    line_item_id: Mapped[int] = mapped_column(
        ForeignKey(LineItem.id, ondelete="CASCADE"), primary_key=True
    )
    member_id: Mapped[int] = mapped_column(
        ForeignKey(Member.id, ondelete="CASCADE"), primary_key=True, index=True
    )
    points: Mapped[float | None]
    """What the platform last accepted."""
