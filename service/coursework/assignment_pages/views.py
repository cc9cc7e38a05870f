from flask import Blueprint, render_template, request, url_for
from flask.typing import ResponseReturnValue

from mechnote.bank import typical_questions
from mechnote.language import phrases
from mechnote.marking import Rubric, askable
from mechnote.marking.rubric import DEFAULT_TOLERANCE_PERCENT
from mechnote.mechanisms import kind_named, kind_names, read_task
from mechnote.refusal import RefusedError, refused
from mechnote.variants import fields
from service.calculator.mechanisms.access import audience
from service.calculator.mechanisms.forms import InputForm
from service.calculator.mechanisms.models import Audience
from service.calculator.mechanisms.previews import Preview, diagram
from service.core.database import Json
from service.core.language import current_language
from service.core.locks import lock
from service.core.web import db
from service.coursework.assignment_pages import forms, preview, variants
from service.coursework.assignment_pages.terms import COUNTINGS, RELEASES, fill_terms, saved_terms
from service.coursework.assignments.access import single_assignment, taught_assignment
from service.coursework.assignments.models import Assignment
from service.coursework.assignments.solved import fingerprint, solved
from service.coursework.courses.access import taught_course
from service.coursework.courses.directory import groups_of
from service.coursework.works import handing
from service.coursework.works.release import release_to_those_who_passed
from service.groundwork.documents.actions import untitled
from service.groundwork.pages.edits import Edit
from service.groundwork.pages.forms import Form
from service.groundwork.pages.notices import SAVED, go_to

_ = phrases(__name__)

blueprint = Blueprint("assignments", __name__)
blueprint.register_blueprint(variants.blueprint)
blueprint.register_blueprint(preview.blueprint)

_TAKE_BACK = _("Students have this assignment. Take it back first.")


@blueprint.route("/courses/<id:course_id>/assignments/new", methods=["GET", "POST"])
def new(course_id: int) -> ResponseReturnValue:
    course, form = taught_course(course_id), Form()
    if form.is_posted:
        with form.refusable():
            kind, title = kind_named(form.choice("kind", kind_names())), form.line("title")
            form.check()
            assignment = Assignment(
                course=course,
                title=title or kind.title.render(course.language),
                base=untitled(read_task(kind.example).data),
            )
            db().add(assignment)
            db().flush()
            return go_to(_url(".mechanism", assignment))
    kinds = {name: kind_named(name).title for name in kind_names()}
    return form.page("assignment_pages/new.html", course=course, kinds=kinds)


@blueprint.get("/assignments/<id:assignment_id>")
def show(assignment_id: int) -> str:
    assignment = taught_assignment(assignment_id)
    return render_template(
        "assignment_pages/show.html",
        assignment=assignment,
        picture=None
        if assignment.project
        else diagram(read_task(assignment.base), current_language()),
        releases=RELEASES,
        countings=COUNTINGS,
        is_calculator_open=audience() is not Audience.STAFF,
        has_work_to_lose=handing.has_work_to_lose(db(), assignment),
    )


@blueprint.route("/assignments/<id:assignment_id>/mechanism", methods=["GET", "POST"])
def mechanism(assignment_id: int) -> ResponseReturnValue:
    assignment = single_assignment(assignment_id)
    kind, is_posted = assignment.kind, request.method == "POST"
    form = InputForm.posted(kind) if is_posted else InputForm.showing(kind, assignment.base)
    edit = Edit(assignment, lambda: _stored_input(assignment), is_sent=form.is_sent())
    if form.is_sent() and not edit.changes:
        try:
            _set_base(assignment, untitled(form.read().data))
            return _saved(assignment, ".variants.show")
        except RefusedError as refusal:
            form.faults = refusal.faults
    page = render_template(
        "assignment_pages/mechanism.html",
        assignment=assignment,
        form=form,
        edit=edit,
        titles={path: one.title for path, one in fields(assignment.base).items()},
        preview=Preview.of(form),
    )
    return page, 409 if edit.changes else 422 if form.faults else 200


@blueprint.route("/assignments/<id:assignment_id>/questions", methods=["GET", "POST"])
def questions(assignment_id: int) -> ResponseReturnValue:
    assignment = taught_assignment(assignment_id)
    if assignment.project_id:
        return go_to(_url("projects.questions", assignment))
    form = Form.editing(assignment, lambda: forms.saved_rubric(assignment.rubric))
    calculation = solved(assignment.base).calculation
    typical = typical_questions(assignment.base, calculation)
    if form.flag("_typical"):
        ticks = {f"ask.{name}": "yes" for name in typical if not form.flag(f"target.{name}")}
        form.values = {**form.values, **ticks}
    elif form.is_posted:
        with form.refusable():
            rubric = forms.read_rubric(form, assignment)
            if rubric != assignment.rubric:
                assignment.rubric_data = rubric.model_dump(mode="json")
                assignment.revision += 1
            return _saved(assignment, ".terms", or_else="gradebook.show")
    return form.page(
        "assignment_pages/questions.html",
        assignment=assignment,
        sections=forms.by_section(calculation, askable(calculation)),
        typical=typical,
        numbers=forms.numbers_of(assignment),
        is_designed=any(name.startswith("chosen.") for name in form.values),
        usual_tolerance=DEFAULT_TOLERANCE_PERCENT,
    )


@blueprint.route("/assignments/<id:assignment_id>/terms", methods=["GET", "POST"])
def terms(assignment_id: int) -> ResponseReturnValue:
    assignment = taught_assignment(assignment_id)
    groups = groups_of(db(), assignment.course)
    form = Form.editing(assignment, lambda: saved_terms(assignment, groups))
    if form.is_posted:
        with form.refusable():
            fill_terms(assignment, form, groups)
            release_to_those_who_passed(db(), assignment)
            return _saved(assignment, ".show")
    return form.page(
        "assignment_pages/terms.html",
        assignment=assignment,
        groups=groups,
        releases=RELEASES,
        countings=COUNTINGS,
    )


@blueprint.post("/assignments/<id:assignment_id>/hand-out")
def hand_out(assignment_id: int) -> ResponseReturnValue:
    assignment = single_assignment(assignment_id)
    try:
        handing.hand_out(db(), assignment)
    except RefusedError:
        return go_to(_url(".questions", assignment), _("Choose the questions first."), "warning")
    assignment.closes_calculator = "closes_calculator" in request.form
    return go_to(_url("gradebook.show", assignment), _("The assignment is handed out."))


@blueprint.post("/assignments/<id:assignment_id>/calculator/<any(close, open):action>")
def calculator(assignment_id: int, action: str) -> ResponseReturnValue:
    assignment = single_assignment(assignment_id)
    assignment.closes_calculator = action == "close"
    return go_to(_url(".show", assignment), SAVED)


@blueprint.post("/assignments/<id:assignment_id>/withdraw")
def withdraw(assignment_id: int) -> ResponseReturnValue:
    assignment = single_assignment(assignment_id)
    try:
        handing.withdraw(db(), assignment)
    except RefusedError as refusal:
        return go_to(_url(".show", assignment), refusal.faults[0].reason, "warning")
    return go_to(_url(".show", assignment), _("The assignment is a draft again."))


@blueprint.post("/assignments/<id:assignment_id>/<any(release, withhold):action>")
def release(assignment_id: int, action: str) -> ResponseReturnValue:
    assignment = taught_assignment(assignment_id)
    assignment.is_released = action == "release" and assignment.is_handed_out
    return go_to(_url(".show", assignment), SAVED)


@blueprint.post("/assignments/<id:assignment_id>/delete")
def delete(assignment_id: int) -> ResponseReturnValue:
    assignment = single_assignment(assignment_id)
    lock(db(), assignment)
    if assignment.is_handed_out:
        return go_to(_url(".show", assignment), _TAKE_BACK, "warning")
    db().delete(assignment)
    back = url_for("courses.show", course_id=assignment.course_id)
    return go_to(back, _("The assignment is deleted."))


def _stored_input(assignment: Assignment) -> dict[str, object]:
    return {path: field.value for path, field in fields(assignment.base).items()}


def _set_base(assignment: Assignment, base: Json) -> None:
    """Replace the assignment's input.

    The variants of the old input go, and so do questions that the new one cannot answer.
    """
    task, calculation = solved(base)
    if fingerprint(task) == fingerprint(read_task(assignment.base)):
        return
    lock(db(), assignment)
    if assignment.is_handed_out:
        raise refused("", _TAKE_BACK)
    assignment.base, old = base, assignment.rubric
    assignment.variants.clear()
    assignment.revision += 1
    results, numbers = askable(calculation), forms.numbers_of(assignment)
    assignment.rubric_data = Rubric(
        questions=tuple(one for one in old.questions if one.name in results),
        chosen=tuple(path for path in old.chosen if path in numbers),
        targets=tuple(one for one in old.targets if one.name in results),
        conditions_weight=old.conditions_weight,
        carried_percent=old.carried_percent,
    ).model_dump(mode="json")


def _saved(assignment: Assignment, next_step: str, or_else: str = ".show") -> ResponseReturnValue:
    """Go on after saving: to the next step for a draft, else to `or_else`."""
    return go_to(_url(or_else if assignment.is_handed_out else next_step, assignment), SAVED)


def _url(endpoint: str, assignment: Assignment) -> str:
    return url_for(endpoint, assignment_id=assignment.id)
