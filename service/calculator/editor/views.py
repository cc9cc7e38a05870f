from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from jinja2.utils import htmlsafe_json_dumps
from pydantic import Field, ValidationError

from mechnote.bank import machine_named, machine_names
from mechnote.inputs import Inputs
from mechnote.language import Text, joined
from mechnote.mechanisms import kind_named, kind_names, read_task
from mechnote.mechanisms.linkages.editing.draft import BLANK
from mechnote.mechanisms.linkages.editing.edits import Edit, edited
from mechnote.reading.files import parse_document
from mechnote.refusal import Fault, RefusedError
from service.calculator.editor.documents import LINKAGE, MACHINE, Document, opened
from service.calculator.editor.scenes import placed, scene_of
from service.calculator.mechanisms.access import require_calculator
from service.calculator.mechanisms.files import InputFile
from service.calculator.mechanisms.forms import InputForm
from service.calculator.submissions.access import admit, readable_submission
from service.calculator.submissions.actions import submit
from service.calculator.submissions.forms import NoteOptions
from service.calculator.submissions.models import DRAWN
from service.calculator.submissions.views import form_page, options_of
from service.core.language import current_language
from service.core.web import db
from service.groundwork.accounts.access import current_user

blueprint = Blueprint("editor", __name__)

_MOST_EDITS = 10
_Coordinate = Annotated[float, Field(ge=-1e7, le=1e7)]


class _Change(Inputs):
    edits: Annotated[list[Edit], Field(max_length=_MOST_EDITS, default_factory=list)]
    shown: Annotated[
        dict[str, tuple[_Coordinate, _Coordinate]], Field(max_length=60, default_factory=dict)
    ]
    passing: bool = False


@blueprint.app_template_global()
def can_be_drawn(kind: str) -> bool:
    return kind in (MACHINE, *kind_names("linkages"))


@blueprint.route("/editor", methods=["GET", "POST"])
def draw() -> ResponseReturnValue:
    """Blank, or from a kind's example, a machine of the bank, a file, or a filled form."""
    require_calculator()
    if request.form.get("_action") == "open":
        return _open_file()
    name, options = request.args.get("kind", ""), NoteOptions.posted()
    kind = kind_named(name or LINKAGE) if can_be_drawn(name or LINKAGE) else abort(404)
    if request.method == "POST":
        form = InputForm.posted(kind)
    elif machine := request.args.get("machine"):
        variant = machine_named(machine).variant(1) if machine in _machines() else abort(404)
        form = InputForm.showing(kind_named(MACHINE), variant)
    else:
        form = InputForm.showing(kind, kind.example if name else BLANK)
    try:
        document, losses = opened(form.typed(), current_language())
    except RefusedError as refusal:
        form.faults = refusal.faults
        return form_page(form, options), 422
    return _page(document, options, losses=losses)


@blueprint.post("/editor/edits")
def edit() -> ResponseReturnValue:
    require_calculator()
    document = _posted()
    try:
        change = _Change.model_validate_json(request.form.get("_change", "{}"))
    except ValidationError:
        abort(400)
    shown = {name: complex(*at) for name, at in change.shown.items()}
    try:
        draft = edited(document.draft, change.edits, shown, current_language())
    except RefusedError as refusal:
        reasons = (
            placed(document.draft, fault.field, fault.reason) for fault in refusal.faults[:3]
        )
        return {"refusal": joined(reasons, " ").render(current_language())}, 422
    return scene_of(replace(document, draft=draft), is_passing=change.passing)


@blueprint.post("/editor/calculate")
def calculate() -> ResponseReturnValue:
    require_calculator()
    document, options = _posted(), NoteOptions.posted()
    try:
        task = read_task(document.data)
        owner = admit(task)
    except RefusedError as refusal:
        return _page(document, options, faults=refusal.faults), 422
    typed = document.data | {DRAWN: True}
    submission = submit(
        db(), options.recipe(task), typed, current_language(), options.ticket(), owner
    )
    return redirect(url_for("submissions.show", key=submission.id), 303)


@blueprint.get("/submissions/<key>/drawing")
def reopen(key: str) -> ResponseReturnValue:
    submission = readable_submission(key)
    if DRAWN not in submission.typed:
        return redirect(url_for("submissions.edit", key=key))
    document = Document.read(submission.data)
    return _page(document, options_of(submission), faults=submission.faults())


def _open_file() -> ResponseReturnValue:
    """What cannot be drawn goes on to its kind's form, which shows each fault beside its field."""
    options, file = NoteOptions.posted(), None
    try:
        file = InputFile.posted()
        if can_be_drawn(file.kind.name):
            document, losses = opened(file.raw | {"kind": file.kind.name}, current_language())
            return _page(document, options, losses=losses)
    except RefusedError as refusal:
        if not (file and file.faults()):
            return _page(Document.read(BLANK), options, unopened=refusal), 422
    return redirect(url_for("submissions.new", name=file.kind.name), 307)


def _posted() -> Document:
    try:
        sent = request.form.get("_input")
        return Document.read(parse_document(sent.encode(), "_input") if sent else BLANK)
    except RefusedError:
        abort(400)


def _machines() -> list[str]:
    """The bank is for those who teach."""
    user = current_user()
    return machine_names() if user and user.may_teach else []


def _page(
    document: Document,
    options: NoteOptions,
    losses: Sequence[Text] = (),
    faults: Sequence[Fault] = (),
    unopened: RefusedError | None = None,
) -> str:
    draft = document.draft
    return render_template(
        "editor/editor.html",
        document=document,
        scene=htmlsafe_json_dumps(scene_of(document)),
        options=options,
        losses=losses,
        unopened=unopened,
        faults=[placed(draft, f.field.removeprefix(f"{LINKAGE}."), f.reason) for f in faults],
        kinds=[kind_named(name) for name in kind_names("linkages")],
        machines={name: machine_named(name).title.text for name in _machines()},
    )
