"""The forms of a new project, of its schedule, and of a stage's questions."""

from collections.abc import Mapping, Sequence
from datetime import timedelta

from sqlalchemy.orm import Session

from mechnote.bank import ReadyMachine
from mechnote.calculation import Quantity
from mechnote.language import phrases
from mechnote.refusal import refused
from mechnote.units import PERCENT
from service.core.database import now
from service.coursework.assignment_pages import terms
from service.coursework.assignment_pages.forms import read_question, saved_rubric
from service.coursework.assignments.models import Assignment
from service.coursework.courses.directory import count_students
from service.coursework.courses.models import Course
from service.coursework.project_pages.actions import set_up
from service.coursework.project_pages.drawing import MOST_VARIANTS, ask_the_machines_questions
from service.coursework.projects.models import Project, ProjectMachine, Stage
from service.coursework.works.release import release_to_those_who_passed
from service.groundwork.pages.forms import Form

_ = phrases(__name__)

_USUAL_COUNT = 30
_SEMESTER = timedelta(weeks=16)


def usual(session: Session, course: Course) -> dict[str, object]:
    """What the form of a new project starts with."""
    today = now().astimezone(course.zone).replace(hour=0, minute=0)
    return {
        "title": _("Course project").render(course.language),
        "variant_count": min(count_students(session, course) or _USUAL_COUNT, MOST_VARIANTS),
        "starts_at": today,
        "ends_at": today.replace(hour=23, minute=59) + _SEMESTER,
        **{f"stage.{stage}": True for stage in Stage},
    }


def create(
    session: Session, course: Course, form: Form, offered: Mapping[str, ReadyMachine]
) -> Project:
    title = form.line("title", required=True)
    instructions = form.text("instructions", terms.LONGEST_INSTRUCTIONS)
    machines = [one for name, one in offered.items() if form.flag(f"machine.{name}")]
    if not machines:
        form.refuse("", _("Tick at least one machine."))
    count = read_count(form, len(machines))
    start, end = (
        form.moment(name, course.zone) if form.line(name, required=True) else None
        for name in ("starts_at", "ends_at")
    )
    form.check()
    assert start
    assert end
    project = Project(course=course, title=title, instructions=instructions, variant_count=count)
    stages = [stage for stage in Stage if form.flag(f"stage.{stage}")]
    set_up(session, project, machines, stages, (start, end))
    return project


def read_count(form: Form, machines: int) -> int:
    return form.count("variant_count", max(machines, 1), MOST_VARIANTS, required=True) or 0


def saved_schedule(
    project: Project, stages: Sequence[Assignment], groups: Sequence[str]
) -> dict[str, object]:
    saved: dict[str, object] = {"title": project.title, "instructions": project.instructions}
    for stage in stages:
        saved |= terms.saved_schedule(stage, groups, f"{stage.stage}.")
    return saved


def fill_schedule(
    session: Session,
    project: Project,
    stages: Sequence[Assignment],
    form: Form,
    groups: Sequence[str],
) -> None:
    title = form.line("title", required=True)
    instructions = form.text("instructions", terms.LONGEST_INSTRUCTIONS)
    read = {one: terms.read_schedule(one, form, groups, f"{one.stage}.") for one in stages}
    form.check()
    project.title, project.instructions = title, instructions
    for stage, schedule in read.items():
        terms.set_terms(stage, schedule)
        release_to_those_who_passed(session, stage)


def saved_questions(stage: Assignment, machine: ProjectMachine) -> dict[str, object]:
    """The values of a stage's form of questions, for one machine.

    A question that only other machines have is unticked, but shows the terms that it shares.
    """
    own = machine.asked_at(stage.stage)
    ticks = {f"ask.{one.name}": one.name in own for one in stage.rubric.questions}
    return saved_rubric(stage.rubric) | ticks


def fill_questions(
    stage: Assignment, machine: ProjectMachine, form: Form, results: Mapping[str, Quantity]
) -> None:
    assert stage.stage
    asked = [name for name in results if form.flag(f"ask.{name}")]
    questions = [read_question(form, name, results[name].unit) for name in asked]
    carried = form.number("carried_percent", 0, 100, PERCENT)
    form.check()
    if not any(one.weight for one in questions):
        raise refused("", _("Tick at least one quantity, and give it a weight."))
    before = set(stage.rubric.questions), stage.rubric.carried_percent
    was_asked = set(machine.asked_at(stage.stage))
    machine.ask_at(stage.stage, asked)
    stage.rubric_data = stage.rubric_data | {"carried_percent": 100 if carried is None else carried}
    ask_the_machines_questions(stage, questions)
    after = set(stage.rubric.questions), stage.rubric.carried_percent
    if (before, was_asked) != (after, set(asked)):
        stage.revision += 1
