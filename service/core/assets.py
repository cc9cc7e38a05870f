"""Stylesheets, scripts and icons are fetched once: their addresses change when they do."""

import hashlib
from importlib.metadata import version

from flask import Flask, Response, g, request

from mechnote.templating import TEMPLATES

_ENDPOINTS = {"static", "bootstrap.static", "documents.stylesheet"}


def init_app(app: Flask) -> None:
    stamp = _stamp()
    # The stamp is a folder, so that a module's relative imports carry it too.
    app.add_url_rule("/static/v-<v>/<path:filename>", endpoint="static")

    @app.url_defaults
    def add_stamp(endpoint: str, values: dict[str, object]) -> None:
        if endpoint in _ENDPOINTS:
            values["v"] = stamp

    @app.url_value_preprocessor
    def take_stamp(endpoint: str | None, values: dict[str, object] | None) -> None:
        if endpoint in _ENDPOINTS and values:
            g.is_current_asset = values.pop("v", request.args.get("v")) == stamp

    @app.after_request
    def let_browsers_keep(response: Response) -> Response:
        if g.get("is_current_asset") and response.status_code < 400:
            response.headers["Cache-Control"] = "private, max-age=31536000, immutable"
        return response


def _stamp() -> str:
    digest = hashlib.sha256(version("bootstrap-flask").encode())
    for file in sorted([*TEMPLATES.glob("static/**/*.*"), *TEMPLATES.glob("note/*.css")]):
        digest.update(file.read_bytes())
    return digest.hexdigest()[:8]
