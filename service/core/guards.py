"""What every request and response passes through."""

from flask import Flask, Response
from flask_wtf.csrf import CSRFProtect

from service.core.settings import Settings

MAX_REQUEST_BYTES = 1 << 20

csrf = CSRFProtect()

_HEADERS = {
    # Bootstrap draws the ticks and arrows of form controls as data: images.
    "Content-Security-Policy": (
        "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
        "form-action 'self'; frame-ancestors 'none'"
    ),
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def init_app(app: Flask, settings: Settings) -> None:
    app.config.update(
        SECRET_KEY=settings.secret(),
        SESSION_COOKIE_NAME="mechnote",
        SESSION_COOKIE_SAMESITE="Lax",
        MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES,
        # The token lasts as long as the session, so a form left open overnight can still be sent.
        WTF_CSRF_TIME_LIMIT=None,
    )
    csrf.init_app(app)
    app.after_request(_add_headers)


def _add_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    # Pages hold students' work and depend on the language cookie: no shared cache may keep them.
    response.headers.setdefault("Cache-Control", "private, no-cache")
    return response
