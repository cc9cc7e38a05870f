from functools import cache

from flask import Blueprint, Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup

from mechnote.language import Language
from mechnote.mechanisms import Family, kind_named, kind_names, read_task
from mechnote.reading.files import MAX_BYTES
from mechnote.refusal import RefusedError
from service.calculator.mechanisms.access import has_calculator, require_calculator
from service.calculator.mechanisms.files import InputFile, send_input
from service.calculator.mechanisms.forms import InputForm, kind_or_404
from service.calculator.mechanisms.previews import Preview, diagram
from service.groundwork.accounts.access import current_user

blueprint = Blueprint("mechanisms", __name__)
blueprint.add_app_template_global(lambda: MAX_BYTES, "most_input_bytes")


@blueprint.get("/")
def catalogue() -> ResponseReturnValue:
    if not has_calculator(current_user()):
        return redirect(url_for("courses.home"))
    return _catalogue_page()


@blueprint.post("/open")
def open_file() -> ResponseReturnValue:
    """Passes a file on to the form of its kind, and a bad one back to the `form` it came from."""
    require_calculator()
    try:
        name = InputFile.posted().kind.name
    except RefusedError as refusal:
        if (name := request.args.get("form", "")) not in kind_names():
            return _catalogue_page(unopened=refusal), 422
    return redirect(url_for("submissions.new", name=name), 307)


@blueprint.post("/mechanisms/<name>/file")
def save(name: str) -> Response:
    require_calculator()
    form = InputForm.posted(kind_or_404(name))
    return send_input(form.kind, form.draft)


@blueprint.post("/mechanisms/<name>/preview")
def preview(name: str) -> str:
    require_calculator()
    form = InputForm.posted(kind_or_404(name))
    return render_template("mechanisms/preview.html", form=form, preview=Preview.of(form))


def _catalogue_page(unopened: RefusedError | None = None) -> str:
    kinds = [kind_named(name) for name in kind_names()]
    families = {family: [kind for kind in kinds if kind.family is family] for family in Family}
    return render_template(
        "mechanisms/catalogue.html",
        machines=families.pop(Family.MACHINE),
        families=families,
        example_diagram=_example_diagram,
        unopened=unopened,
    )


@cache
def _example_diagram(name: str, language: Language) -> Markup:
    return diagram(read_task(kind_named(name).example), language)
