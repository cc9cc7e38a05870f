"""From a file's contents to a draft in a course."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from sqlalchemy import null
from sqlalchemy.orm import Session

from mechnote.marking import check_rubric
from mechnote.mechanisms import read_task
from mechnote.refusal import Fault, RefusedError
from service.core.database import Json
from service.coursework.assignments.models import Assignment
from service.coursework.assignments.solved import solved
from service.coursework.courses.models import Course
from service.coursework.exchange.contents import PackedAssignment, PackedProject, Terms
from service.coursework.project_pages.drawing import order_variants
from service.coursework.projects.models import Project, ProjectMachine, Stage
from service.groundwork.documents.actions import untitled


def unpack_assignment(
    session: Session, course: Course, packed: PackedAssignment, shift: timedelta
) -> Assignment:
    """Make a draft with no variants. A worker solves them, since a file is not trusted."""
    with _faults_of("assignment.input"):
        base = untitled(read_task(packed.input).data)
        task, rubric = solved(base).task, packed.rubric
    if rubric.questions or rubric.targets or rubric.chosen:
        with _faults_of("assignment.rubric"):
            check_rubric(task, rubric)
    columns = _columns(packed.terms, course, shift)
    assignment = Assignment(base=base, rubric_data=rubric.model_dump(mode="json"), **columns)
    session.add(assignment)
    session.flush()
    if packed.drawing:
        assignment.drawing = packed.drawing.model_dump(mode="json") | {"seed": assignment.id}
    return assignment


def unpack_project(
    session: Session, course: Course, packed: PackedProject, shift: timedelta
) -> Project:
    """Make a draft project. A worker draws its variants, and reports a machine that fails."""
    for number, machine in enumerate(packed.machines, 1):
        with _faults_of(f"project.machines.{number}"):
            read_task(machine.base())
    project = Project(
        course=course,
        title=packed.title,
        instructions=packed.instructions,
        variant_count=packed.variant_count,
        machines=[ProjectMachine(data=one.model_dump(mode="json")) for one in packed.machines],
    )
    session.add(project)
    for name in filter(packed.stages.__contains__, Stage):
        stage = packed.stages[name]
        assignment = Assignment(
            project=project,
            stage=name,
            base=project.machines[0].base,
            rubric_data=stage.rubric.model_dump(mode="json"),
            **_columns(stage.terms, course, shift),
        )
        session.add(assignment)
    session.flush()
    order_variants(session, project)
    return project


def _columns(terms: Terms, course: Course, shift: timedelta) -> Json:
    moments = {"opens_at": terms.opens_at, "deadline": terms.deadline}
    moved = {
        name: (one + shift).replace(tzinfo=course.zone) for name, one in moments.items() if one
    }
    # A plain None would be stored as the column's default, three attempts.
    attempts = {"attempt_limit": terms.attempt_limit or null()}
    return terms.model_dump() | moved | attempts | {"course": course}


@contextmanager
def _faults_of(place: str) -> Iterator[None]:
    """Names the fields by their whole path in the file."""
    try:
        yield
    except RefusedError as refusal:
        placed = (Fault(f"{place}.{one.field}".rstrip("."), one.reason) for one in refusal.faults)
        raise RefusedError(*placed) from None
