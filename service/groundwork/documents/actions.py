"""Asking for a file, which may exist already."""

import hashlib
import json
from dataclasses import asdict, dataclass
from typing import NamedTuple

from sqlalchemy.orm import Session

from mechnote.formats import NOTE_PDF, Format
from mechnote.language import Language
from service.core.broker import Queue
from service.core.database import Json, insert_new
from service.core.version import VERSION
from service.groundwork.documents.models import Document
from service.groundwork.jobs.actions import enqueue, hurry, retry

RENDER_NOTE = "documents.render_note"
RENDER_PAGE = "documents.render_page"


class Order(NamedTuple):
    """A document to render. Equal orders are one document, so nothing is rendered twice."""

    task: str
    recipe: Json

    @property
    def key(self) -> str:
        return document_key(self.task, self.recipe)


@dataclass(frozen=True)
class NoteRecipe:
    data: Json
    """The validated input, so that `1,5` and `1.5` share a note."""
    language: Language
    standard: str
    check_limit_percent: float

    def order(self, form: Format = NOTE_PDF) -> Order:
        named = {} if form is NOTE_PDF else {"format": form.name}
        return Order(RENDER_NOTE, asdict(self) | named)

    def page_order(self) -> Order:
        """The note as HTML for a page, which for a long one is too much work for a web process."""
        return Order(RENDER_PAGE, asdict(self))


def untitled(data: Json) -> Json:
    """An input without its title page, which holds the names."""
    return {name: value for name, value in data.items() if name != "title_page"}


def request_note(session: Session, recipe: NoteRecipe, queue: Queue = Queue.NOTES) -> Document:
    return request_document(session, *recipe.order(), queue)


def document_key(task: str, recipe: Json) -> str:
    return hashlib.sha256(json.dumps([task, VERSION, recipe]).encode()).hexdigest()


def request_document(session: Session, task: str, recipe: Json, queue: Queue) -> Document:
    """The document that `task` makes of `recipe`: rendered, or on its way."""
    key = document_key(task, recipe)
    is_new = insert_new(session, Document, key=key, recipe=recipe)
    document = session.get_one(Document, key)
    if is_new:
        document.job = enqueue(session, task, key, queue)
    elif document.job and not document.rendered_at:
        retry(session, document.job)
        hurry(session, document.job, queue)
    return document
