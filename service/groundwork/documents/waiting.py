"""An address gives its file once that is rendered, and until then a page that waits for it."""

from collections.abc import Iterable
from typing import NamedTuple

from flask import Response, abort, make_response, render_template, request
from markupsafe import Markup
from sqlalchemy import select
from sqlalchemy.orm import joinedload

from mechnote.formats import FORMATS, NOTE_PDF, Format
from mechnote.language import Text, phrases
from service.core.broker import Queue
from service.core.web import db
from service.groundwork.documents.actions import NoteRecipe, Order, request_document
from service.groundwork.documents.models import Document
from service.groundwork.jobs.models import Status
from service.groundwork.pages.downloads import send_download
from service.groundwork.pages.notices import go_to

_ = phrases(__name__)

AND_POST = ["GET", "POST"]
"""A POST tries again what could not be rendered."""
OTHER_FILES = "<any({}):file>".format(", ".join(repr(n) for n in FORMATS if n != NOTE_PDF.name))
"""The part of a route that names any format but the note's PDF."""


class Progress(NamedTuple):
    done: int
    total: int
    has_failed: bool


def order_missing(orders: Iterable[Order], queue: Queue, *, again: bool = False) -> Progress:
    """Order the files that are not there. A failed one is ordered only if asked `again`."""
    wanted = {order.key: order for order in orders}
    known = select(Document).where(Document.key.in_(wanted)).options(joinedload(Document.job))
    documents = {document.key: document for document in db().scalars(known)}
    lacking = [key for key in wanted if key not in documents or not documents[key].rendered_at]
    has_failed = False
    for key in lacking:
        job = documents[key].job if key in documents else None
        if job and job.status is Status.FAILED and not again:
            has_failed = True
        elif job is None or again or job.queue is not queue:
            request_document(db(), *wanted[key], queue)
    return Progress(len(wanted) - len(lacking), len(wanted), has_failed)


def wait_for(orders: Iterable[Order], queue: Queue, title: Text, back: str) -> None:
    """Order what is missing, and end the request with a waiting page unless all is there."""
    is_retried = request.method == "POST"
    progress = order_missing(orders, queue, again=is_retried)
    if is_retried:
        abort(go_to(request.url))
    if progress.done < progress.total:
        page = render_template(
            "documents/waiting.html", title=title, back=back, **progress._asdict()
        )
        abort(make_response(page, 202))


def send_ordered(order: Order, form: Format, title: Text, name: str, back: str) -> Response:
    """Send a document, or the page that waits for it. `name` has no ending."""
    wait_for([order], Queue.NOTES, title, back)
    if not (content := db().get_one(Document, order.key).content):
        abort(go_to(back, _("This part of the work has no drawing sheets."), "info"))
    return send_download(content, form.media_type, f"{name}.{form.ending}")


def note_page(recipe: NoteRecipe) -> tuple[Markup | None, Progress]:
    """The note's HTML, once a worker has made it."""
    order = recipe.page_order()
    progress = order_missing([order], Queue.NOTES)
    content = db().get_one(Document, order.key).content if progress.done else None
    return Markup(content.decode()) if content else None, progress
