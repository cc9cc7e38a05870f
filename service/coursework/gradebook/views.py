from flask import Blueprint, Response, abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from mechnote.language import phrases
from mechnote.marking import VERDICTS
from service.core.language import current_language
from service.core.web import db
from service.coursework.assignments.access import taught_assignment
from service.coursework.assignments.models import Assignment
from service.coursework.batches.actions import outcome_of
from service.coursework.batches.models import Purpose
from service.coursework.batches.pages import finished_batch, take
from service.coursework.courses.directory import groups_of
from service.coursework.gradebook import exports, paper, platforms, regrading
from service.coursework.gradebook.book import Book, chosen_group, columns_of, works_of
from service.coursework.gradebook.downloads import FILE, send_grades
from service.coursework.projects.access import chosen_machine
from service.coursework.projects.models import ProjectMachine
from service.coursework.works.marking import trust
from service.coursework.works.models import Attempt
from service.groundwork.pages.downloads import send_workbook
from service.groundwork.pages.forms import Form
from service.groundwork.pages.notices import go_to

_ = phrases(__name__)

blueprint = Blueprint("gradebook", __name__, url_prefix="/assignments/<id:assignment_id>")


@blueprint.get("/grades")
def show(assignment_id: int) -> str:
    assignment, group = taught_assignment(assignment_id), chosen_group()
    works = works_of(db(), assignment, group)
    return render_template(
        "gradebook/show.html",
        moodle=platforms.moodle_files(platforms.lines_of(works)),
        assignment=assignment,
        book=Book(assignment, works),
        group=group,
        groups=groups_of(db(), assignment.course),
        verdicts=VERDICTS,
    )


@blueprint.post("/attempts/<id:attempt_id>/trust")
def trust_attempt(assignment_id: int, attempt_id: int) -> ResponseReturnValue:
    assignment, attempt = taught_assignment(assignment_id), db().get(Attempt, attempt_id)
    if attempt is None or attempt.work.assignment is not assignment:
        abort(404)
    trust(db(), attempt)
    return go_to(url_for(".show", assignment_id=assignment.id), _("The carried credit is given."))


@blueprint.get(f"/{FILE}")
def export(assignment_id: int, name: str) -> Response:
    assignment = taught_assignment(assignment_id)
    book = Book(assignment, works_of(db(), assignment, chosen_group(), in_full=True))
    table, lines = exports.full_table(book), platforms.lines_of(book.works)
    return send_grades(name, assignment.full_title, table, lines)


@blueprint.post("/regrade")
def regrade(assignment_id: int) -> ResponseReturnValue:
    assignment = taught_assignment(assignment_id)
    batch = regrading.start_regrade(db(), assignment, current_language())
    return go_to(url_for(".regrade_preview", assignment_id=assignment.id, key=batch.key))


@blueprint.route("/regrade/<key:key>", methods=["GET", "POST"])
def regrade_preview(assignment_id: int, key: str) -> ResponseReturnValue:
    assignment = taught_assignment(assignment_id)
    batch = finished_batch(assignment, key, Purpose.REGRADE, back := _book_url(assignment))
    marked = outcome_of(db(), batch).items
    if request.method == "POST" and marked:
        take(batch, back)
        regrading.apply_regrade(db(), batch, marked)
        return go_to(back, _("The regrade is applied."))
    return render_template(
        "gradebook/regrade.html",
        assignment=assignment,
        count=len(marked),
        changes=list(regrading.changes(works_of(db(), assignment), marked)),
        columns=list(columns_of(assignment)),
        verdicts=VERDICTS,
    )


@blueprint.route("/paper", methods=["GET", "POST"])
def upload(assignment_id: int) -> ResponseReturnValue:
    assignment, form = taught_assignment(assignment_id), Form()
    machine = _chosen_machine(assignment)
    if form.is_posted:
        with form.refusable():
            file, language = form.file("file"), current_language()
            batch = paper.start_paper(db(), assignment, *file, language, machine)
            return go_to(url_for(".paper_preview", assignment_id=assignment.id, key=batch.key))
    shown = {"assignment": assignment, "group": chosen_group(), "machine": machine}
    return form.page("gradebook/upload.html", **shown)


@blueprint.get("/paper.xlsx")
def blank_table(assignment_id: int) -> Response:
    assignment = taught_assignment(assignment_id)
    works = works_of(db(), assignment, chosen_group())
    rows = paper.blank_table(assignment, works, current_language(), _chosen_machine(assignment))
    return send_workbook(assignment.title, _("Answers"), rows)


@blueprint.route("/paper/<key:key>", methods=["GET", "POST"])
def paper_preview(assignment_id: int, key: str) -> ResponseReturnValue:
    assignment = taught_assignment(assignment_id)
    batch = finished_batch(assignment, key, Purpose.PAPER, back := _book_url(assignment))
    outcome = outcome_of(db(), batch)
    guesses = {int(work_id): words for work_id, words in batch.common.get("guesses", {}).items()}
    if request.method == "POST" and outcome.items:
        take(batch, back)
        unconfirmed = {work_id for work_id in guesses if f"confirm.{work_id}" not in request.form}
        confirmed = [item for item in outcome.items if item["work_id"] not in unconfirmed]
        paper.apply_paper(db(), batch, confirmed)
        return go_to(back, _("The answers are entered."))
    items = {item["work_id"]: item for item in outcome.items}
    works = [work for work in works_of(db(), assignment, in_full=True) if work.id in items]
    return render_template(
        "gradebook/paper.html",
        assignment=assignment,
        rows=[(work, items[work.id], paper.is_known(work, items[work.id])) for work in works],
        form=Form(),
        faults=outcome.faults,
        notes=outcome.notes,
        guesses={work_id: words for work_id, words in guesses.items() if work_id in items},
    )


def _chosen_machine(assignment: Assignment) -> ProjectMachine | None:
    """The machine whose table of answers is shown, since each has its own questions."""
    return chosen_machine(assignment.project.machines) if assignment.project else None


def _book_url(assignment: Assignment) -> str:
    return url_for(".show", assignment_id=assignment.id)
