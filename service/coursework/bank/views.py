from functools import lru_cache

from flask import Blueprint, abort, render_template, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup
from sqlalchemy import select

from mechnote.bank import ReadyMachine, Wording
from mechnote.language import Language, phrases
from mechnote.mechanisms import read_task
from mechnote.mechanisms.machine.inputs import Machine
from service.calculator.mechanisms.previews import diagram
from service.core.language import current_language
from service.core.web import db
from service.coursework.assignments.access import taught_assignment
from service.coursework.bank import sheet
from service.coursework.bank.access import offered_machine, offered_machines, own_machines, teacher
from service.coursework.bank.actions import MOST_LISTED, save_machine
from service.coursework.courses.models import Course
from service.groundwork.pages.forms import Form
from service.groundwork.pages.notices import go_to

_ = phrases(__name__)

blueprint = Blueprint("bank", __name__)

_LONGEST_TITLE = 80
_LONGEST_DESCRIPTION = 4000


@blueprint.get("/bank")
def index() -> str:
    user = teacher()
    return render_template(
        "bank/index.html",
        machines=offered_machines(db(), user),
        own=own_machines(db(), user),
        picture=_picture,
    )


@blueprint.get("/bank/<name>")
def show(name: str) -> str:
    machine, user, language = offered_machine(name), teacher(), current_language()
    taught = select(Course).where(Course.instructors.contains(user), ~Course.is_archived)
    return render_template(
        "bank/show.html",
        name=name,
        machine=machine,
        is_own=name in own_machines(db(), user),
        picture=_picture(machine),
        rows=sheet.rows(machine, language),
        inputs=sheet.inputs(machine, language),
        questions=sheet.questions(machine),
        courses=db().scalars(taught.order_by(Course.id.desc())).all(),
    )


@blueprint.route("/assignments/<id:assignment_id>/save-machine", methods=["GET", "POST"])
def save(assignment_id: int) -> ResponseReturnValue:
    assignment = taught_assignment(assignment_id)
    if assignment.kind.name != "machine" or assignment.project_id:
        reason = _("Only an assignment on a whole machine, outside a project, can be saved so.")
        return go_to(url_for("assignments.show", assignment_id=assignment.id), reason, "info")
    inputs = read_task(assignment.base).inputs
    assert isinstance(inputs, Machine)
    known = {"title": inputs.name or assignment.title, "description": inputs.description}
    form = Form({name: _wording(one).render(current_language()) for name, one in known.items()})
    if form.is_posted:
        with form.refusable():
            title = form.line("title", _LONGEST_TITLE, required=True)
            description = form.text("description", _LONGEST_DESCRIPTION)
            form.check()
            saved = save_machine(
                db(),
                teacher(),
                assignment,
                _retold(known["title"], title),
                _retold(known["description"], description),
            )
            return go_to(url_for(".show", name=saved.name), _("The machine is in your bank."))
    return form.page("bank/save.html", assignment=assignment, most_listed=MOST_LISTED)


@blueprint.post("/bank/<name>/delete")
def delete(name: str) -> ResponseReturnValue:
    db().delete(own_machines(db(), teacher()).get(name) or abort(404))
    return go_to(url_for(".index"), _("The machine is deleted."))


def _wording(words: str | Wording) -> Wording:
    return Wording(en=words, ru=words, uk=words) if isinstance(words, str) else words


def _retold(known: str | Wording, typed: str) -> Wording:
    """The wording after an edit. If it was left as shown, it keeps its translations."""
    wording = _wording(known)
    return wording if wording.render(current_language()) == typed else _wording(typed)


def _picture(machine: ReadyMachine) -> Markup:
    return _drawn(machine.model_dump_json(), current_language())


@lru_cache(maxsize=128)
def _drawn(machine_json: str, language: Language) -> Markup:
    """A diagram of the machine's linkage: the other parts look alike in every machine."""
    inputs = read_task(ReadyMachine.model_validate_json(machine_json).base()).inputs
    assert isinstance(inputs, Machine)
    return diagram(inputs.sketch("linkage"), language)
