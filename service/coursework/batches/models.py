from datetime import datetime
from enum import StrEnum

from sqlalchemy import ForeignKey, String
from sqlalchemy.orm import Mapped, mapped_column, relationship

from service.core.database import Json, Model, now, stored_by_value
from service.coursework.assignments.models import Assignment
from service.groundwork.accounts.models import new_secret
from service.groundwork.jobs.models import Job, Status


class Purpose(StrEnum):
    """What a batch is for. Each value also names the task that does a part."""

    VARIANTS = "batches.variants"
    REGRADE = "batches.regrade"
    PAPER = "batches.paper"


class Batch(Model):
    """Changes that workers prepare and an instructor looks over before applying.

    It lasts until it is applied, expires or gives way to another of the same purpose.
    """

    __tablename__ = "batches"

    key: Mapped[str] = mapped_column(String(32), primary_key=True, default=new_secret)
    assignment_id: Mapped[int] = mapped_column(
        ForeignKey(Assignment.id, ondelete="CASCADE"), index=True
    )
    purpose: Mapped[Purpose] = mapped_column(stored_by_value(Purpose))
    revision: Mapped[int]
    """The assignment's, when the batch was started."""
    common: Mapped[Json]
    """What its parts share."""
    created_at: Mapped[datetime] = mapped_column(default=now)

    assignment: Mapped[Assignment] = relationship()
    parts: Mapped[list["Part"]] = relationship(
        back_populates="batch", order_by="Part.place", passive_deletes="all"
    )

    @property
    def size(self) -> int:
        return sum(part.size for part in self.parts)

    @property
    def done(self) -> int:
        return sum(part.size for part in self.parts if part.status is Status.DONE)

    @property
    def has_failed(self) -> bool:
        return any(part.status is Status.FAILED for part in self.parts)


class Part(Model):
    __tablename__ = "batch_parts"

    key: Mapped[str] = mapped_column(String(32), primary_key=True)
    batch_key: Mapped[str] = mapped_column(ForeignKey(Batch.key, ondelete="CASCADE"), index=True)
    place: Mapped[int]
    size: Mapped[int]
    job_id: Mapped[int] = mapped_column(ForeignKey(Job.id), index=True)
    request: Mapped[Json] = mapped_column(deferred=True)
    outcome: Mapped[Json | None] = mapped_column(deferred=True)

    batch: Mapped[Batch] = relationship(back_populates="parts")
    job: Mapped[Job] = relationship(lazy="joined")

    @property
    def status(self) -> Status:
        return self.job.status
