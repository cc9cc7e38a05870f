"""What the results page fetches once it is painted: a cycle, its table, and worked steps."""

import gzip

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

_SVG = "image/svg+xml"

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
    return _packed(render_template("submissions/player.html", player=player, key=key, part=part))


@blueprint.get("/cycle.svg")
def picture(key: str) -> Response:
    """For a browser without scripts. It moves by itself, unless it is asked to be `still`."""
    submission, results = calculated_submission(key)
    task, language = submission.task(), current_language()
    try:
        shown = _cycle(task, results)
    except RefusedError:
        return _packed(task.kind.diagram(task.inputs).svg(language), _SVG)
    scene = Scene(shown.parts, language)
    if "still" in request.args:
        return _packed(scene.posed(shown.given or 0), _SVG)
    return _packed(scene.playing(shown.seconds, to_and_fro=not shown.closed), _SVG)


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


def _packed(text: str, media_type: str = "text/html") -> Response:
    """A cycle's numbers come to half a megabyte, which is slow on a phone."""
    response = Response(text, mimetype=media_type, headers={"Vary": "Accept-Encoding"})
    if request.accept_encodings["gzip"]:
        response.data, response.content_encoding = gzip.compress(response.data, 1), "gzip"
    return response


def _status(refusal: RefusedError) -> int:
    return 403 if isinstance(refusal, WithheldError) else 422
