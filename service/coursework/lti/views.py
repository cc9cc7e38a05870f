"""The addresses that a platform calls, and where a launch leads."""

from typing import Any

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from pylti1p3.registration import Registration

from service.core.guards import csrf
from service.core.web import db
from service.coursework.lti import arrival, course_page, frames, handshake, registration
from service.coursework.lti.handshake import LaunchError
from service.coursework.lti.keys import tool_key

blueprint = Blueprint("lti", __name__, url_prefix="/lti")
blueprint.after_app_request(frames.suit_the_frame)
blueprint.add_app_template_global(frames.came_from_a_platform)

_HINTS = ("iss", "client_id", "login_hint", "lti_message_hint")
_LONGEST_HINTS = 3000


@blueprint.app_errorhandler(LaunchError)
def refuse(error: LaunchError) -> tuple[str, int]:
    return render_template("lti/refused.html", reason=error.reason), 403


@blueprint.get("/keys")
def keys() -> dict[str, object]:
    return {"keys": [Registration.get_jwk(tool_key(db()).public_pem)]}


@blueprint.route("/login", methods=["GET", "POST"])
def login() -> ResponseReturnValue:
    """Begin a launch.

    It leaves the session alone: another site's form comes without it, and would replace it.
    """
    hints = _hints()
    frames.mark_the_browser()
    return redirect(url_for(".ask", **hints), 303)


@blueprint.get("/ask")
def ask() -> ResponseReturnValue:
    hints = _hints()
    if not frames.came_from_a_platform():  # The browser has not kept the cookie.
        return render_template("lti/new_tab.html", url=url_for(".login", **hints))
    return redirect(handshake.ask(handshake.registered(hints["iss"], hints["client_id"])), 303)


@blueprint.post("/launch")
def launch() -> ResponseReturnValue:
    key = handshake.receive(request.form.get("id_token", ""), request.form.get("state", ""))
    return redirect(url_for("lti.arrival.enter", key=key), 303)


def _hints() -> dict[str, Any]:
    """What a platform says to begin a launch, if it is a registered one."""
    hints = {name: request.values.get(name, "") for name in _HINTS}
    if sum(map(len, hints.values())) > _LONGEST_HINTS:
        abort(400)
    handshake.registered(hints["iss"], hints["client_id"])
    return hints


for posted_by_a_platform in (login, launch):
    csrf.exempt(posted_by_a_platform)
for pages in (arrival, course_page, registration):
    blueprint.register_blueprint(pages.blueprint)
