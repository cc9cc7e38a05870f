from collections.abc import Iterable
from datetime import datetime
from enum import StrEnum

from sqlalchemy import ForeignKey, String, Text
from sqlalchemy.orm import Mapped, mapped_column, relationship

from mechnote.bank import ReadyMachine
from service.core.database import Json, Model, now
from service.coursework.courses.models import Course
from service.groundwork.jobs.models import Job, Status


class Stage(StrEnum):
    """A part of a course project, in the order of the note."""

    SYNTHESIS = "synthesis"
    KINEMATICS = "kinematics"
    DYNAMICS = "dynamics"
    FORCES = "forces"
    GEARS = "gears"
    CAM = "cam"
    DEFENCE = "defence"
    """Of the whole project. It asks no questions, and its note is the whole note."""


class Project(Model):
    """A semester's course project. Its stages are the assignments that point to it."""

    __tablename__ = "projects"

    id: Mapped[int] = mapped_column(primary_key=True)
    course_id: Mapped[int] = mapped_column(ForeignKey(Course.id, ondelete="CASCADE"), index=True)
    title: Mapped[str] = mapped_column(String(200))
    instructions: Mapped[str] = mapped_column(Text, default="")
    """On the task sheet of every stage, before the stage's own."""
    variant_count: Mapped[int]
    job_id: Mapped[int | None] = mapped_column(ForeignKey(Job.id, ondelete="SET NULL"), index=True)
    """Until the variants are drawn."""
    refusal: Mapped[str] = mapped_column(Text, default="")
    """Why they could not be."""
    created_at: Mapped[datetime] = mapped_column(default=now)

    course: Mapped[Course] = relationship()
    job: Mapped[Job | None] = relationship()
    machines: Mapped[list["ProjectMachine"]] = relationship(
        back_populates="project",
        order_by="ProjectMachine.id",
        cascade="all, delete-orphan",
        passive_deletes=True,
    )

    @property
    def is_drawing(self) -> bool:
        return self.job is not None and self.job.status is not Status.FAILED


class ProjectMachine(Model):
    """A project's own copy of a machine, which no later change to the bank reaches."""

    __tablename__ = "project_machines"

    id: Mapped[int] = mapped_column(primary_key=True)
    project_id: Mapped[int] = mapped_column(ForeignKey(Project.id, ondelete="CASCADE"), index=True)
    data: Mapped[Json]

    project: Mapped[Project] = relationship(back_populates="machines")

    @property
    def ready(self) -> ReadyMachine:
        return ReadyMachine.model_validate(self.data)

    @property
    def base(self) -> Json:
        return self.ready.base()

    def asked_at(self, stage: Stage | None) -> list[str]:
        """The names of the results that are asked at a stage."""
        return list(self.data["questions"].get(stage, ()))

    def ask_at(self, stage: Stage, names: Iterable[str]) -> None:
        self.data = self.data | {"questions": self.data["questions"] | {stage.value: list(names)}}
