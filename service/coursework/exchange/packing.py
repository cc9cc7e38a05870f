"""From stored rows to the body of a file. Nothing about students goes into it."""

from collections.abc import Mapping, Sequence
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from mechnote.bank import ReadyMachine
from mechnote.marking import Question, Rubric
from mechnote.variants import overridden
from service.core.database import Json, now
from service.coursework.assignments.models import Assignment, Variant
from service.coursework.assignments.stages import stages_of
from service.coursework.courses.models import Course
from service.coursework.exchange.contents import Terms
from service.coursework.projects.models import Project


def pack_assignment(session: Session, assignment: Assignment) -> Json:
    own = select(Variant.label, Variant.changes, Variant.data).order_by(Variant.id)
    variants = session.execute(own.where(Variant.assignment_id == assignment.id))
    drawing = assignment.drawing
    packed = {
        "terms": _terms(assignment),
        "input": assignment.base,
        "rubric": assignment.rubric_data,
        # With its seed, the receiver would draw the sender's variants again.
        "drawing": drawing and {"count": drawing["count"], "ranges": drawing["ranges"]},
        "variants": [_variant(assignment.base, *one) for one in variants],
    }
    return {"starts_on": _first_day([assignment]).isoformat(), "assignment": packed}


def pack_project(session: Session, project: Project) -> Json:
    """A project as a file's contents, without variants: they are drawn anew."""
    stages = stages_of(session, project)
    packed = {
        "title": project.title,
        "instructions": project.instructions,
        "variant_count": project.variant_count,
        "machines": [one.data for one in project.machines],
        "stages": {one.stage: {"terms": _terms(one), "rubric": one.rubric_data} for one in stages},
    }
    return {"starts_on": _first_day(stages).isoformat(), "project": packed}


def pack_machine(machine: ReadyMachine, course: Course) -> Json:
    """A machine as one assignment that asks the questions of all its stages."""
    names = dict.fromkeys(name for asked in machine.questions.values() for name in asked)
    listed = machine.variants
    ranges = [one.model_dump(mode="json") for one in machine.ranges]
    packed = {
        "terms": {"title": machine.title.render(course.language)},
        "input": machine.base(),
        "rubric": Rubric(questions=tuple(map(Question, names))).model_dump(mode="json"),
        "drawing": {"count": len(listed), "ranges": ranges},
        "variants": [{"label": f"{n:02}", "changes": one} for n, one in enumerate(listed, 1)],
    }
    return {"starts_on": now().date().isoformat(), "assignment": packed}


def _terms(assignment: Assignment) -> Json:
    terms = {name: getattr(assignment, name) for name in Terms.model_fields}
    for name in ("opens_at", "deadline"):
        if moment := terms[name]:
            terms[name] = moment.astimezone(assignment.course.zone).strftime("%Y-%m-%dT%H:%M")
    return terms


def _first_day(assignments: Sequence[Assignment]) -> date:
    """The day on which the first of the assignments opens, or else was made."""
    starts = [one.opens_at or one.created_at for one in assignments]
    first = min(starts + [one.deadline for one in assignments if one.deadline])
    return first.astimezone(assignments[0].course.zone).date()


def _variant(base: Json, label: str, changes: Json, data: Json) -> Json:
    is_told = _given(overridden(base, changes)) == _given(data)
    return {"label": label, "changes": changes} | ({} if is_told else {"input": data})


def _given(value: object) -> object:
    """An input without the fields that have no value."""
    if isinstance(value, Mapping):
        return {name: _given(one) for name, one in value.items() if one is not None}
    return [_given(one) for one in value] if isinstance(value, list) else value
