"""Errors in the visitor's words: a page for people, JSON under /api/."""

import logging
from collections.abc import Iterable
from urllib.parse import urlsplit

from flask import Flask, Response, jsonify, render_template, request
from flask_wtf.csrf import CSRFError
from sqlalchemy.exc import OperationalError
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge, ServiceUnavailable

from mechnote.language import LANGUAGES, Language, Text, joined, phrases
from mechnote.refusal import Fault
from service.core.database import Json
from service.core.guards import MAX_FILES_BYTES, MAX_REQUEST_BYTES
from service.core.language import current_language

_ = phrases(__name__)
log = logging.getLogger(__name__)

_REASONS = {
    400: _("The request could not be understood."),
    401: _("Send a valid personal token in the header “Authorization: Bearer TOKEN”."),
    403: _("You have no access to this page."),
    404: _("There is nothing at this address."),
    500: _("Something went wrong on our side. Please try again."),
    503: _("The service is unavailable for a moment. Please try again shortly."),
}
_TOO_LARGE = _("The request is too large: a form may hold {form} MB and a file {file} MB.")
_STALE_FORM = _("The form has expired, or cookies are off. Go back, reload it and send it again.")
_FOREIGN_FORM = _(
    "The form does not seem to come from this site. Let your browser send the Referer header, "
    "or ask the administrator to check the site’s proxy."
)


def init_app(app: Flask) -> None:
    app.before_request(_refuse_unknown_language)
    app.register_error_handler(HTTPException, explain)
    app.register_error_handler(OperationalError, _database_is_down)


def faults_as_json(faults: Iterable[Fault], language: Language) -> Json:
    return {"errors": [{"field": f.field, "message": f.reason.render(language)} for f in faults]}


def _refuse_unknown_language() -> tuple[Json, int] | None:
    """Refuse an API request in a language that the site lacks.

    A page falls back on another language, but a script's numbers would be read in that one.
    """
    if not request.path.startswith("/api/") or request.args.get("lang", "en") in LANGUAGES:
        return None
    reason = _("Choose one of: {options}.", options=joined(LANGUAGES))
    return faults_as_json([Fault("lang", reason)], "en"), 422


def explain(error: HTTPException) -> Response:
    if isinstance(cause := getattr(error, "original_exception", None), OperationalError):
        return _database_is_down(cause)  # The commit failed, after the view had returned.
    status, reason = error.code or 500, _reason(error)
    if request.path.startswith("/api/"):
        response = jsonify(faults_as_json([Fault("", reason)], current_language()))
    else:
        response = Response(render_template("error.html", status=status, reason=reason))
    response.status_code = status
    response.headers.extend(item for item in error.get_headers() if item[0] != "Content-Type")
    return response


def is_of_another_host(error: CSRFError) -> bool:
    return "referrer" in str(error.description)


def _reason(error: HTTPException) -> Text:
    if isinstance(error, CSRFError):
        return _why_the_form_is_refused(error)
    if isinstance(error, RequestEntityTooLarge):
        return _TOO_LARGE.format(form=MAX_REQUEST_BYTES >> 20, file=MAX_FILES_BYTES >> 20)
    return _REASONS.get(error.code or 500, _REASONS[400])


def _why_the_form_is_refused(error: CSRFError) -> Text:
    if not is_of_another_host(error):
        return _STALE_FORM
    # With a sound token, this is most often a proxy that does not pass on the public address.
    log.warning(
        "A form from %r was refused, since the site takes its own host for %r. "
        "Check the proxy's X-Forwarded-Host, with its port, and that it passes Referer.",
        urlsplit(request.referrer or "").netloc,
        request.host,
    )
    return _FOREIGN_FORM


def _database_is_down(error: OperationalError) -> Response:
    log.error("The database does not answer: %s", error.orig)
    return explain(ServiceUnavailable(retry_after=5))
