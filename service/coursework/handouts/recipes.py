"""What each file of a course is made from."""

from dataclasses import asdict
from datetime import datetime

from babel.dates import format_datetime

from mechnote.formats import NOTE_PDF, Format
from mechnote.marking import Rubric
from mechnote.marking.sheets import Brief, marked_pdf, task_pdf
from mechnote.mechanisms import read_task
from service.core.database import Json
from service.coursework.assignments.models import Assignment, Variant
from service.coursework.assignments.notes import input_in_course
from service.coursework.works.marking import as_stored, marks_of
from service.coursework.works.models import Attempt, Work
from service.coursework.works.remarks import remarks_on
from service.groundwork.documents.actions import NoteRecipe, Order

RENDER_TASK_SHEET = "handouts.render_task_sheet"
RENDER_MARKED_SHEET = "handouts.render_marked_sheet"


def note(variant: Variant, check_limit_percent: float, form: Format = NOTE_PDF) -> Order:
    """The order for a worked note. It names no student, so all with the variant share it."""
    course = variant.assignment.course
    data = input_in_course(variant) | {"title_page": course.title_page | {"variant": variant.label}}
    recipe = NoteRecipe(data, course.language, course.standard, check_limit_percent)
    return recipe.order(form)


def task_sheet(work: Work) -> Order:
    sheet = _sheet(
        work, input_in_course(work.variant), work.variant.rubric_data, work.variant.label
    )
    return Order(RENDER_TASK_SHEET, sheet | {"brief": _brief(work.assignment, work.due)})


def blank_task_sheet(variant: Variant) -> Order:
    """The order for a variant's task sheet with no student's name on it."""
    assignment = variant.assignment
    recipe = {
        "data": input_in_course(variant) | {"title_page": {"variant": variant.label}},
        "rubric": variant.rubric_data,
        "language": assignment.course.language,
        "brief": _brief(assignment, assignment.deadline),
    }
    return Order(RENDER_TASK_SHEET, recipe)


def marked_sheet(attempt: Attempt, *, reveal: bool) -> Order:
    variant = attempt.work.variant
    label = variant.label if attempt.data == variant.data else ""
    sheet = _sheet(attempt.work, attempt.data, attempt.rubric_data, label)
    marking = {"answers": attempt.answers, "reveal": reveal, "remarks": remarks_on(attempt)}
    return Order(RENDER_MARKED_SHEET, sheet | marking | {"findings": attempt.findings})


def render_task_sheet(recipe: Json) -> bytes:
    rubric, brief = Rubric.model_validate(recipe["rubric"]), Brief(**recipe.get("brief", {}))
    return task_pdf(read_task(recipe["data"]), rubric, recipe["language"], brief)


def render_marked_sheet(recipe: Json) -> bytes:
    marks = marks_of(recipe["data"], Rubric.model_validate(recipe["rubric"]), recipe["answers"])
    marks = as_stored(marks, recipe.get("findings") or {})
    return marked_pdf(marks, recipe["language"], reveal=recipe["reveal"], **recipe["remarks"])


def _brief(assignment: Assignment, due: datetime | None) -> Json:
    course, details = assignment.course, assignment.course.title_page
    deadline = due and format_datetime(due, "d MMMM y, HH:mm", course.zone, course.language)
    brief = Brief(
        institution=[details[name] for name in ("institution", "department") if name in details],
        title=assignment.full_title,
        text=assignment.full_instructions,
        deadline=f"{deadline} ({course.time_zone})" if deadline else "",
        instructor=details.get("instructor", ""),
    )
    return asdict(brief)


def _sheet(work: Work, data: Json, rubric_data: Json, label: str) -> Json:
    address = {"student": work.student.name, "group": work.student.group, "variant": label}
    language = work.assignment.course.language
    return {"data": data | {"title_page": address}, "rubric": rubric_data, "language": language}
