"""Errors in the visitor's words: a page for people, JSON under /api/."""

import logging
from collections.abc import Iterable

from flask import Flask, Response, jsonify, render_template, request
from flask_wtf.csrf import CSRFError
from sqlalchemy.exc import OperationalError
from werkzeug.exceptions import HTTPException, ServiceUnavailable

from mechnote.language import Language, phrases
from mechnote.refusal import Fault
from service.core.database import Json
from service.core.language import current_language

_ = phrases(__name__)
log = logging.getLogger(__name__)

_REASONS = {
    400: _("The request could not be understood."),
    403: _("You have no access to this page."),
    404: _("There is nothing at this address."),
    413: _("The request is too large."),
    500: _("Something went wrong on our side. Please try again."),
    503: _("The service is unavailable for a moment. Please try again shortly."),
}
_STALE_FORM = _("The form has expired, or cookies are off. Go back, reload it and send it again.")


def init_app(app: Flask) -> None:
    app.register_error_handler(HTTPException, _explain)
    app.register_error_handler(OperationalError, _database_is_down)


def faults_as_json(faults: Iterable[Fault], language: Language) -> Json:
    return {"errors": [{"field": f.field, "message": f.reason.render(language)} for f in faults]}


def _explain(error: HTTPException) -> Response:
    status = error.code or 500
    reason = _STALE_FORM if isinstance(error, CSRFError) else _REASONS.get(status, _REASONS[400])
    if request.path.startswith("/api/"):
        response = jsonify(faults_as_json([Fault("", reason)], current_language()))
    else:
        response = Response(render_template("error.html", status=status, reason=reason))
    response.status_code = status
    response.headers.extend(item for item in error.get_headers() if item[0] != "Content-Type")
    return response


def _database_is_down(error: OperationalError) -> Response:
    log.error("The database does not answer: %s", error.orig)
    return _explain(ServiceUnavailable(retry_after=5))
