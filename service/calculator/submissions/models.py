from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import JSON, ForeignKey, String
from sqlalchemy.orm import Mapped, mapped_column, relationship

from mechnote.formats import Format
from mechnote.language import Language
from mechnote.mechanisms import Task, read_task
from mechnote.refusal import Fault, RefusedError
from service.calculator.submissions.findings import Findings
from service.calculator.submissions.summary import Summary
from service.core.database import TRANSIENT, Json, Model, now
from service.groundwork.accounts.models import User
from service.groundwork.documents.actions import NoteRecipe, Order
from service.groundwork.documents.models import Document
from service.groundwork.jobs.models import Job, Status

DRAWN = "_drawn"
"""Among what was typed: it was drawn in the editor, and so is edited there."""


class Submission(Model):
    __tablename__ = "submissions"

    id: Mapped[str] = mapped_column(String(32), primary_key=True)
    """Unguessable, because the link is all that it takes to read a guest's submission."""
    created_at: Mapped[datetime] = mapped_column(default=now, index=True)
    user_id: Mapped[int | None] = mapped_column(ForeignKey(User.id), index=True)
    """None for a guest's."""
    typed: Mapped[Json]
    typed_in: Mapped[Language] = mapped_column(String(2))
    """The language of the form, which decides how a comma in a number is read."""
    data: Mapped[Json]
    language: Mapped[Language] = mapped_column(String(2))
    standard: Mapped[str] = mapped_column(String(32))
    check_limit_percent: Mapped[float]

    job_id: Mapped[int | None] = mapped_column(ForeignKey(Job.id, ondelete="SET NULL"), index=True)
    version: Mapped[str | None] = mapped_column(String(64))
    """The version that calculated it."""
    outcome: Mapped[Json | None]
    """`results` and `checks`."""
    refusal: Mapped[Json | None]
    """`errors`, where only the calculation showed that the input has no answer."""
    note_key: Mapped[str | None] = mapped_column(ForeignKey(Document.key), index=True)
    summary: Mapped[Summary | None] = mapped_column(JSON(none_as_null=True), deferred=True)
    """In the language of the form. Only the version that wrote it reads it."""

    job: Mapped[Job | None] = relationship(lazy="joined")
    note: Mapped[Document | None] = relationship(lazy="joined")

    @property
    def status(self) -> Status:
        """Done means that the note is there too, if it has been ordered."""
        if self.note and self.note.rendered_at:
            return Status.DONE
        if self.outcome and not self.note:
            return Status.DONE
        job = self.note.job if self.note else self.job
        if self.refusal or job is None or job.status is Status.FAILED:
            return Status.FAILED
        return Status.RUNNING if self.note else job.status

    def task(self) -> Task:
        return read_task(self.data)

    def faults(self) -> Sequence[Fault]:
        """Why the worker refused it, found again since `refusal` has the words in one language."""
        try:
            if self.refusal:
                self.task().calculate(self.check_limit_percent)
        except RefusedError as refusal:
            return refusal.faults
        return ()

    def order(self, form: Format) -> Order:
        return self.note_recipe().order(form)

    def file_name(self, form: Format) -> str:
        return f"{self.data['kind']}-{'sheets-' * form.is_drawn}{self.language}"

    def note_recipe(self) -> NoteRecipe:
        return NoteRecipe(self.data, self.language, self.standard, self.check_limit_percent)


class HeadStart(Model):
    """The calculation of an input that is still in its form."""

    __tablename__ = "head_starts"
    __table_args__ = TRANSIENT

    key: Mapped[str] = mapped_column(String(64), primary_key=True)
    created_at: Mapped[datetime] = mapped_column(default=now)
    job_id: Mapped[int | None] = mapped_column(ForeignKey(Job.id, ondelete="SET NULL"), index=True)
    problem: Mapped[Json] = mapped_column(deferred=True)
    findings: Mapped[Findings | None] = mapped_column(JSON(none_as_null=True))

    job: Mapped[Job | None] = relationship(lazy="joined")
