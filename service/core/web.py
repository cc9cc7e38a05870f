"""A request's settings and its database session, which is committed once, at the end."""

from flask import Flask, Response, current_app, g
from flask.json.provider import DefaultJSONProvider
from sqlalchemy.orm import Session

from service.core.backend import Backend
from service.core.settings import Settings


class _ReadableJson(DefaultJSONProvider):
    """JSON that keeps the order of keys and leaves Cyrillic legible."""

    sort_keys = False
    ensure_ascii = False


def init_app(app: Flask, backend: Backend) -> None:
    app.json = _ReadableJson(app)
    app.extensions["backend"] = backend
    app.after_request(_commit)
    app.teardown_appcontext(_close)


def current_backend() -> Backend:
    backend: Backend = current_app.extensions["backend"]
    return backend


def current_settings() -> Settings:
    return current_backend().settings


def db() -> Session:
    """The request's session. Its changes are kept unless the response is an error."""
    if "db" not in g:
        g.db = current_backend().sessions()
    session: Session = g.db
    return session


def _commit(response: Response) -> Response:
    if "db" in g and response.status_code < 400:
        db().commit()
    return response


def _close(_error: BaseException | None) -> None:
    if "db" in g:
        g.pop("db").close()
