"""What the results page fetches once it is painted: a cycle, its table, and worked steps."""

from flask import Blueprint, Response, abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from mechnote.drawing.animation import Scene
from mechnote.language import phrases
from mechnote.mechanisms import Task
from mechnote.mechanisms.cycle import Cycle
from mechnote.note.steps import places, step_html
from mechnote.refusal import RefusedError, refused
from mechnote.spreadsheets import CSV_TYPE, XLSX_TYPE
from service.calculator.submissions.access import (
    WithheldError,
    calculated_submission,
    require_open,
)
from service.calculator.submissions.player import Player
from service.core.database import Json
from service.core.language import current_language
from service.groundwork.pages.downloads import send_download

_ = phrases(__name__)

blueprint = Blueprint("exploring", __name__, url_prefix="/submissions/<key>")


def chosen_part(task: Task) -> str | None:
    """The moving part that the address names, or the first. None if nothing moves."""
    names = list(task.moving_parts)
    asked = request.args.get("part")
    return asked if asked in names else next(iter(names), None)


@blueprint.get("/cycle")
def cycle(key: str) -> ResponseReturnValue:
    submission, results = calculated_submission(key)
    task, language = submission.task(), current_language()
    try:
        player = Player.of(_cycle(task, results), language)
    except RefusedError as refusal:
        picture = task.kind.diagram(task.inputs).svg(language)
        page = render_template("submissions/still.html", picture=picture, faults=refusal.faults)
        return page, _status(refusal)
    part = chosen_part(task)
    return render_template("submissions/player.html", player=player, key=key, part=part)


@blueprint.get("/cycle.svg")
def picture(key: str) -> Response:
    """It moves by itself, for a browser without scripts."""
    submission, results = calculated_submission(key)
    task, language = submission.task(), current_language()
    try:
        shown = _cycle(task, results)
        svg = Scene(shown.parts, language).playing(shown.seconds, to_and_fro=not shown.closed)
    except RefusedError:
        svg = task.kind.diagram(task.inputs).svg(language)
    return Response(svg, mimetype="image/svg+xml")


@blueprint.get("/cycle.<any(csv, xlsx):ending>")
def table(key: str, ending: str) -> ResponseReturnValue:
    submission, results = calculated_submission(key)
    task, language = submission.task(), current_language()
    try:
        shown = _cycle(task, results)
    except RefusedError as refusal:
        status = _status(refusal)
        return render_template("error.html", status=status, reason=refusal.faults[0].reason), status
    name = "-".join(filter(None, (task.kind.name, chosen_part(task), f"cycle.{ending}")))
    if ending == "csv":
        return send_download(shown.csv(language), CSV_TYPE, name)
    return send_download(shown.xlsx(language), XLSX_TYPE, name)


@blueprint.get("/steps/<path:name>")
def step(key: str, name: str) -> str:
    submission, _results = calculated_submission(key)
    task = submission.task()
    calculation = task.calculate(submission.check_limit_percent)
    quantity = calculation.named.get(name) or abort(404)
    place = places(calculation).get(quantity)
    return render_template(
        "submissions/step.html",
        submission=submission,
        kind=task.kind,
        title=calculation.title_of(quantity),
        step=step_html(calculation, quantity, current_language()),
        in_note=place and url_for("submissions.note", key=key, _anchor=place.anchor),
    )


def _cycle(task: Task, results: Json) -> Cycle:
    part = chosen_part(task)
    if part is None:
        raise refused("", _("This mechanism has no cycle to show."))
    found = task.moving_parts[part].cycle()
    require_open(task, results, found)
    return found


def _status(refusal: RefusedError) -> int:
    return 403 if isinstance(refusal, WithheldError) else 422
