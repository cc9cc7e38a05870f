from datetime import UTC, datetime, tzinfo
from enum import StrEnum
from typing import Any

from sqlalchemy import ForeignKey, String, Text, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from mechnote.marking import Rubric
from mechnote.mechanisms import Kind, kind_named
from service.core.database import Json, Model, now, stored_by_value
from service.coursework.assignments.days import days_after
from service.coursework.courses.models import Course
from service.coursework.projects.models import Project, ProjectMachine, Stage
from service.groundwork.documents.models import Document

MOST_WEIGHT = 1000


class Release(StrEnum):
    """When students get the worked note and the true values."""

    BY_HAND = "by-hand"
    AFTER_DEADLINE = "after-deadline"
    AFTER_PASSING = "after-passing"
    AT_ONCE = "at-once"


class Counting(StrEnum):
    """Which attempt gives the grade."""

    BEST = "best"
    LATEST = "latest"


class Assignment(Model):
    __tablename__ = "assignments"

    id: Mapped[int] = mapped_column(primary_key=True)
    course_id: Mapped[int] = mapped_column(ForeignKey(Course.id, ondelete="CASCADE"), index=True)
    title: Mapped[str] = mapped_column(String(200))
    instructions: Mapped[str] = mapped_column(Text, default="")
    project_id: Mapped[int | None] = mapped_column(
        ForeignKey(Project.id, ondelete="CASCADE"), index=True
    )
    stage: Mapped[Stage | None] = mapped_column(stored_by_value(Stage))
    """Of its project. Each stage has its own copy of the variants, under the same labels."""
    base: Mapped[Json]
    """The input that the variants change. In a project of several machines, the first one's."""
    drawing: Mapped[Json | None]
    """The ranges, count and seed from which variants were last drawn."""
    rubric_data: Mapped[Json] = mapped_column(default=dict)
    revision: Mapped[int] = mapped_column(default=1)
    """Goes up with every change that a regrade could notice."""

    opens_at: Mapped[datetime | None]
    deadline: Mapped[datetime | None]
    group_deadlines: Mapped[Json] = mapped_column(default=dict)
    """By group, in ISO form, where they differ from `deadline`."""
    late_days: Mapped[int] = mapped_column(default=7)
    penalty_percent: Mapped[float] = mapped_column(default=10)
    """For each day begun after the deadline."""
    has_24_hour_days: Mapped[bool] = mapped_column(default=False)
    """Release 0.1.0 counted lateness so, and the penalties that it gave must stand."""
    attempt_limit: Mapped[int | None] = mapped_column(default=3)
    counting: Mapped[Counting] = mapped_column(stored_by_value(Counting), default=Counting.BEST)
    release: Mapped[Release] = mapped_column(stored_by_value(Release), default=Release.BY_HAND)
    pass_percent: Mapped[float] = mapped_column(default=100)
    weight: Mapped[float] = mapped_column(default=1)
    """In the course's grade."""
    drawings_percent: Mapped[float] = mapped_column(default=0)
    defence_percent: Mapped[float] = mapped_column(default=0)
    """Of its grade. The answers have what these two leave."""

    is_handed_out: Mapped[bool] = mapped_column(default=False)
    is_released: Mapped[bool] = mapped_column(default=False)
    """By hand, to everyone."""
    closes_calculator: Mapped[bool] = mapped_column(default=False)
    """To its kind of mechanism, until every variant is released."""
    created_at: Mapped[datetime] = mapped_column(default=now)

    course: Mapped[Course] = relationship()
    project: Mapped[Project | None] = relationship()
    variants: Mapped[list["Variant"]] = relationship(
        back_populates="assignment",
        order_by="Variant.id",
        cascade="all, delete-orphan",
        passive_deletes=True,
    )

    @property
    def kind(self) -> Kind[Any]:
        return kind_named(self.base["kind"])

    @property
    def rubric(self) -> Rubric:
        return Rubric.model_validate(self.rubric_data)

    @property
    def full_title(self) -> str:
        return f"{self.project.title}. {self.title}" if self.project else self.title

    @property
    def full_instructions(self) -> str:
        shared = self.project.instructions if self.project else ""
        return "\n".join(filter(None, (shared, self.instructions)))

    @property
    def bases(self) -> list[Json]:
        """One input for each machine that its students may have."""
        return [one.base for one in self.project.machines] if self.project else [self.base]

    def rubric_for(self, machine: ProjectMachine | None) -> Rubric:
        return Rubric.model_validate(self.rubric_data_for(machine))

    def rubric_data_for(self, machine: ProjectMachine | None) -> Json:
        """The stored rubric, narrowed to the questions of one of a stage's machines."""
        if machine is None or self.stage is None:
            return self.rubric_data
        own, questions = machine.asked_at(self.stage), self.rubric_data.get("questions", ())
        return self.rubric_data | {"questions": [one for one in questions if one["name"] in own]}

    @property
    def lateness_zone(self) -> tzinfo:
        return UTC if self.has_24_hour_days else self.course.zone

    @property
    def is_open(self) -> bool:
        return self.opens_at is None or self.opens_at <= now()

    @property
    def answers_percent(self) -> float:
        return 100 - self.drawings_percent - self.defence_percent

    def deadline_of(self, group: str) -> datetime | None:
        own = self.group_deadlines.get(group)
        return datetime.fromisoformat(own) if own else self.deadline

    @property
    def last_deadline(self) -> datetime | None:
        """The latest deadline of any group."""
        return self.deadline and max(
            filter(None, map(self.deadline_of, ["", *self.group_deadlines]))
        )

    def closing(self, due: datetime) -> datetime:
        """When the days for late work end."""
        return days_after(due, self.late_days, self.lateness_zone)


class Variant(Model):
    __tablename__ = "variants"
    __table_args__ = (UniqueConstraint("assignment_id", "label"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    assignment_id: Mapped[int] = mapped_column(ForeignKey(Assignment.id, ondelete="CASCADE"))
    label: Mapped[str] = mapped_column(String(40))
    data: Mapped[Json]
    """The whole input, with no title page."""
    changes: Mapped[Json]
    """By path, the values that its row or its draw gave."""
    flags: Mapped[Json]
    """By language, the checks that it fails. Empty if it fails none."""
    fingerprint: Mapped[str] = mapped_column(String(64), index=True)
    note_key: Mapped[str | None] = mapped_column(ForeignKey(Document.key), index=True)
    """Keeps the note that was rendered ahead from expiring."""
    results: Mapped[Json] = mapped_column(deferred=True)
    machine_id: Mapped[int | None] = mapped_column(
        ForeignKey(ProjectMachine.id, ondelete="CASCADE"), index=True
    )

    assignment: Mapped[Assignment] = relationship(back_populates="variants")
    machine: Mapped[ProjectMachine | None] = relationship()

    @property
    def rubric_data(self) -> Json:
        return self.assignment.rubric_data_for(self.machine)

    @property
    def rubric(self) -> Rubric:
        return self.assignment.rubric_for(self.machine)
