"""A course project in mid-semester: two stages are past, and the third is being worked."""

import random
from datetime import timedelta

from sqlalchemy import delete
from sqlalchemy.orm import Session

from mechnote.bank import machine_named
from mechnote.calculation import Calculation
from mechnote.language import format_number, phrases
from service.core.database import now
from service.coursework.assignments.models import Assignment, Variant
from service.coursework.assignments.notes import ORDER_NOTES
from service.coursework.assignments.solved import solved
from service.coursework.assignments.stages import stages_of
from service.coursework.courses.models import Course
from service.coursework.gradebook.book import works_of
from service.coursework.project_pages.actions import set_up
from service.coursework.project_pages.drawing import DRAW, draw_variants
from service.coursework.projects.models import Project, Stage
from service.coursework.works.actions import MARK
from service.coursework.works.handing import hand_out_project
from service.groundwork.jobs.models import Job
from service.running.demo.course import answer

_ = phrases(__name__)

_MACHINES = ("shaper-rocking", "drawing-press")
_PAST, _AHEAD = timedelta(weeks=6), timedelta(weeks=10)


def make_project(
    session: Session, course: Course, variant_count: int, check_limit_percent: float
) -> list[Assignment]:
    """Hand out a project on two machines, and give its stages."""
    project = Project(
        course=course,
        title=_("Course project").render(course.language),
        variant_count=variant_count,
    )
    today = now().replace(hour=23, minute=59, second=0, microsecond=0)
    machines = [machine_named(name) for name in _MACHINES]
    set_up(session, project, machines, list(Stage), (today - _PAST, today + _AHEAD))
    draw_variants(session, project, check_limit_percent)  # No worker may be running.
    _cancel(session, DRAW, project.id)
    hand_out_project(session, project)
    stages = list(stages_of(session, project))
    for stage in stages:
        _cancel(session, ORDER_NOTES, stage.id)  # A visitor opens few of the dozens of notes.
    return stages


def work_through(session: Session, stages: list[Assignment], chance: random.Random) -> None:
    """Answer the stages that have opened, in time. Only the first student skips none."""
    for stage in stages:
        opens_at, deadline = stage.opens_at, stage.deadline
        if not (opens_at and deadline and opens_at < now()):
            continue
        share = 0.85 if deadline < now() else 0.4
        stage.deadline = None  # Or the past stages would take no answers.
        for place, work in enumerate(works_of(session, stage)):
            if place == 0 or chance.random() < share:
                answer(session, work, _answers(work.variant, chance, is_shown=place == 0))
                (attempt,) = work.attempts
                attempt.sent_at = opens_at + (min(deadline, now()) - opens_at) / 2
                _cancel(session, MARK, attempt.id)
        stage.deadline = deadline


def _cancel(session: Session, task: str, subject: int) -> None:
    """Drop a job, whose lines in the log would push the demo's passwords off the screen."""
    session.execute(delete(Job).where(Job.task == task, Job.subject == str(subject)))


def _answers(variant: Variant, chance: random.Random, *, is_shown: bool) -> dict[str, str]:
    """A student's answers: right, or with one slip that is carried through the later steps.

    The student who `is_shown` to a visitor makes the slip that is carried the furthest.
    """
    calculation = solved(variant.data).calculation
    true = {one.name: calculation.results[one.name] for one in variant.rubric.questions}
    measured = [name for name, value in true.items() if not value.is_integer()]
    results = true
    if is_shown:
        slips = (_slipped(calculation, name) for name in measured)
        results = max(slips, key=lambda one: sum(one[name] != true[name] for name in true))
    elif chance.random() < 0.5:
        results = _slipped(calculation, chance.choice(measured))
    return {name: format_number(results[name], "en") for name in true}


def _slipped(calculation: Calculation, name: str) -> dict[str, float]:
    """The results after a minus is lost from this one, or else a factor of two."""
    step = calculation.named[name]
    value = float(step.value)
    try:
        return calculation.assuming({step: -value if value < 0 else value / 2}).results
    except ArithmeticError:  # A student notices a slip that leads to an impossible step.
        return calculation.results
