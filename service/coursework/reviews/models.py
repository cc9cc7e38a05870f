from datetime import datetime
from enum import StrEnum

from sqlalchemy import ForeignKey, String, Text, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from service.core.database import TRANSIENT, Json, Model, now, stored_by_value
from service.coursework.works.models import Work
from service.groundwork.accounts.models import User
from service.groundwork.jobs.models import Job


class State(StrEnum):
    WAITING = "waiting"
    RETURNED = "returned"
    ACCEPTED = "accepted"
    REPLACED = "replaced"
    """By a later version, before anyone had reviewed it."""


class HandIn(Model):
    """One version of a student's files. None is ever changed or removed."""

    __tablename__ = "hand_ins"
    __table_args__ = (UniqueConstraint("work_id", "number"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    work_id: Mapped[int] = mapped_column(ForeignKey(Work.id, ondelete="CASCADE"))
    number: Mapped[int]
    sent_at: Mapped[datetime] = mapped_column(default=now)
    state: Mapped[State] = mapped_column(stored_by_value(State), default=State.WAITING, index=True)
    queued_at: Mapped[datetime] = mapped_column(default=now)
    """When it was sent, or when the student last answered its return."""

    work: Mapped[Work] = relationship()
    uploads: Mapped[list["Upload"]] = relationship(
        order_by="Upload.id", passive_deletes="all", lazy="selectin"
    )


class Upload(Model):
    __tablename__ = "uploads"

    id: Mapped[int] = mapped_column(primary_key=True)
    hand_in_id: Mapped[int] = mapped_column(ForeignKey(HandIn.id, ondelete="CASCADE"), index=True)
    name: Mapped[str] = mapped_column(String(200))
    """It ends as the content says that it should."""
    size: Mapped[int]
    digest: Mapped[str] = mapped_column(String(64), index=True)

    @property
    def ending(self) -> str:
        return self.name.rpartition(".")[2]


class Piece(Model):
    """A part of a file, so that a download or a backup holds little of it at a time."""

    __tablename__ = "upload_pieces"

    upload_id: Mapped[int] = mapped_column(
        ForeignKey(Upload.id, ondelete="CASCADE"), primary_key=True
    )
    number: Mapped[int] = mapped_column(primary_key=True)
    content: Mapped[bytes]


class Preview(Model):
    """The pages of a hand-in as pictures of our own making, for the instructor to read."""

    __tablename__ = "previews"
    __table_args__ = TRANSIENT

    hand_in_id: Mapped[int] = mapped_column(
        ForeignKey(HandIn.id, ondelete="CASCADE"), primary_key=True
    )
    created_at: Mapped[datetime] = mapped_column(default=now)
    job_id: Mapped[int | None] = mapped_column(ForeignKey(Job.id, ondelete="SET NULL"), index=True)
    pages: Mapped[Json | None]
    """By the id of each upload, the sizes of its pictures."""

    job: Mapped[Job | None] = relationship(lazy="joined")


class Picture(Model):
    __tablename__ = "preview_pictures"
    __table_args__ = TRANSIENT

    hand_in_id: Mapped[int] = mapped_column(
        ForeignKey(Preview.hand_in_id, ondelete="CASCADE"), index=True
    )
    upload_id: Mapped[int] = mapped_column(primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True)
    jpeg: Mapped[bytes]


class Remark(Model):
    """A line of the conversation about a work."""

    __tablename__ = "remarks"

    id: Mapped[int] = mapped_column(primary_key=True)
    work_id: Mapped[int] = mapped_column(ForeignKey(Work.id, ondelete="CASCADE"), index=True)
    author_id: Mapped[int | None] = mapped_column(
        ForeignKey(User.id, ondelete="SET NULL"), index=True
    )
    sent_at: Mapped[datetime] = mapped_column(default=now)
    text: Mapped[str] = mapped_column(Text)

    author: Mapped[User | None] = relationship(lazy="joined")


class Defence(Model):
    """The questions last drawn for a work."""

    __tablename__ = "defences"

    work_id: Mapped[int] = mapped_column(ForeignKey(Work.id, ondelete="CASCADE"), primary_key=True)
    job_id: Mapped[int | None] = mapped_column(ForeignKey(Job.id, ondelete="SET NULL"), index=True)
    questions: Mapped[Json | None]
    """By language."""

    work: Mapped[Work] = relationship()
    job: Mapped[Job | None] = relationship(lazy="joined")
