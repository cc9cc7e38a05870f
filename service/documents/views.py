"""Sending documents. Each feature has its own route to them, since it knows who may read what."""

import re
from io import BytesIO

from flask import Blueprint, Response, abort, send_file, send_from_directory

from mechnote.templating import TEMPLATES
from service.documents.models import Document

blueprint = Blueprint("documents", __name__)

_NOT_IN_A_FILE_NAME = re.compile(r'[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069<>:"/\\|?*]')


@blueprint.get("/static/note/<any(formula, screen):name>.css")
def stylesheet(name: str) -> Response:
    return send_from_directory(TEMPLATES / "note", f"{name}.css")


def send_pdf(document: Document | None, name: str) -> Response:
    if document is None or document.pdf is None:
        abort(404)
    download_name = _NOT_IN_A_FILE_NAME.sub("", name).strip(". ")[:120] or "note"
    response = send_file(
        BytesIO(document.pdf),
        as_attachment=True,
        download_name=f"{download_name}.pdf",
        etag=document.key,
    )
    response.cache_control.private = True
    return response
