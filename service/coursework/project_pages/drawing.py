"""Drawing a project's variants, which a worker does while the instructor sets the dates."""

from collections.abc import Iterator, Sequence
from itertools import chain, zip_longest
from typing import NamedTuple

from sqlalchemy import delete, insert, update
from sqlalchemy.orm import Session

from mechnote.marking import Question
from mechnote.refusal import RefusedError
from service.core.broker import Queue
from service.core.database import Json
from service.coursework.assignments.models import Assignment, Variant
from service.coursework.assignments.solved import solved, variant_columns
from service.coursework.assignments.stages import stages_of
from service.coursework.projects.models import Project, ProjectMachine, Stage
from service.coursework.projects.stages import input_at, results_at
from service.groundwork.jobs.actions import enqueue

DRAW = "projects.draw"
MOST_VARIANTS = 500


class _Drawn(NamedTuple):
    machine: ProjectMachine
    columns: Json


def order_variants(session: Session, project: Project) -> None:
    project.job, project.refusal = enqueue(session, DRAW, project.id, Queue.BULK), ""


def draw_variants(session: Session, project: Project, check_limit_percent: float) -> None:
    """Give every stage its copy of the variants, and the questions of their machines."""
    drawn, refusal = [], ""
    try:
        drawn = _drawn(project, check_limit_percent)
    except RefusedError as error:
        refusal = " ".join(fault.render(project.course.language) for fault in error.faults)
    # The first write waits for other writers, and finds nothing if the draft has been deleted.
    ended = update(Project).where(Project.id == project.id).values(job_id=None, refusal=refusal)
    if session.scalar(ended.returning(Project.id)) and drawn:
        for machine in project.machines:
            session.refresh(machine)
            _sort_questions(machine)
        for stage in stages_of(session, project):
            _fill(session, stage, drawn)


def ask_the_machines_questions(stage: Assignment, given: Sequence[Question] = ()) -> None:
    """Gather all its machines' questions in a stage's rubric.

    A question keeps its terms unless it is `given` anew.
    """
    assert stage.project
    known = {one.name: one for one in (*stage.rubric.questions, *given)}
    names = chain.from_iterable(one.asked_at(stage.stage) for one in stage.project.machines)
    questions = tuple(known.get(name, Question(name)) for name in dict.fromkeys(names))
    rubric = stage.rubric.model_copy(update={"questions": questions})
    stage.rubric_data = rubric.model_dump(mode="json")


def _drawn(project: Project, limit_percent: float) -> list[_Drawn]:
    """Draw variants of the machines in turn. The seed is the project's, so years differ."""
    machines, count = project.machines, project.variant_count
    lots = []
    for place, machine in enumerate(machines):
        share = len(range(place, count, len(machines)))
        variants = machine.ready.solving(share, project.id, limit_percent)
        lots.append([_Drawn(machine, variant_columns(one)) for one in variants])
    drawn = list(filter(None, chain.from_iterable(zip_longest(*lots))))
    for number, one in enumerate(drawn, 1):
        one.columns["label"] = f"{number:0{max(2, len(str(count)))}}"
    return drawn


def _sort_questions(machine: ProjectMachine) -> None:
    """Put each question in the stage that answers it. A velocity's depends on the motion."""
    calculation, asking = solved(machine.base).calculation, set(Stage) - {Stage.DEFENCE}
    names = [name for stage in Stage for name in machine.asked_at(stage)]
    for stage in sorted(asking):
        own = results_at(calculation, stage)
        machine.ask_at(stage, (name for name in dict.fromkeys(names) if name in own))


def _fill(session: Session, stage: Assignment, drawn: Sequence[_Drawn]) -> None:
    ask_the_machines_questions(stage)
    session.execute(delete(Variant).where(Variant.assignment_id == stage.id))
    if rows := list(_copies(stage, drawn)):
        session.execute(insert(Variant), rows)


def _copies(stage: Assignment, drawn: Sequence[_Drawn]) -> Iterator[Json]:
    """A stage's rows of variants. A machine that is asked nothing there has none."""
    assert stage.stage
    for machine, columns in drawn:
        if stage.stage is Stage.DEFENCE or machine.asked_at(stage.stage):
            data = input_at(columns["data"], stage.stage)
            yield columns | {"assignment_id": stage.id, "machine_id": machine.id, "data": data}
