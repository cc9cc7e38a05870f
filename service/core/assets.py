"""Stylesheets, scripts and icons are fetched once: their addresses change when they do."""

import hashlib
from importlib.metadata import version

from flask import Flask, Response, request

from mechnote.templating import TEMPLATES

_ENDPOINTS = {"static", "bootstrap.static", "documents.stylesheet"}


def init_app(app: Flask) -> None:
    stamp = _stamp()

    @app.url_defaults
    def add_stamp(endpoint: str, values: dict[str, object]) -> None:
        if endpoint in _ENDPOINTS:
            values["v"] = stamp

    @app.after_request
    def let_browsers_keep(response: Response) -> Response:
        is_asset = request.endpoint in _ENDPOINTS and response.status_code < 400
        if is_asset and request.args.get("v") == stamp:
            response.headers["Cache-Control"] = "private, max-age=31536000, immutable"
        return response


def _stamp() -> str:
    digest = hashlib.sha256(version("bootstrap-flask").encode())
    for file in sorted([*TEMPLATES.glob("static/**/*.*"), *TEMPLATES.glob("note/*.css")]):
        digest.update(file.read_bytes())
    return digest.hexdigest()[:8]
