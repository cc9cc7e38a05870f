"""The pictures that a worker makes of a student's pages.

A browser is only ever shown these, so no uploaded byte becomes a part of a page.
"""

import io
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import TYPE_CHECKING

from sqlalchemy.orm import Session

from service.core.broker import Queue
from service.core.database import Json, insert_new
from service.coursework.reviews import files
from service.coursework.reviews.models import HandIn, Picture, Preview
from service.groundwork.jobs.actions import enqueue, hurry

if TYPE_CHECKING:
    from PIL.Image import Image

MAKE_PREVIEW = "reviews.make_preview"

MOST_PAGES = 150
"""Of one hand-in. The rest is read in the file itself."""
_NOTE_PIXELS, _DRAWING_PIXELS = 1400, 3000
_A4_POINTS = 850
_MOST_PHOTO_PIXELS = 60_000_000
_PHOTOS = ["JPEG", "PNG", "WEBP"]


def order_preview(session: Session, hand_in: HandIn, queue: Queue) -> Preview:
    is_new = insert_new(session, Preview, hand_in_id=hand_in.id)
    preview = session.get_one(Preview, hand_in.id)
    if is_new:
        preview.job = enqueue(session, MAKE_PREVIEW, hand_in.id, queue)
    elif preview.job:
        hurry(session, preview.job, queue)
    return preview


def make_preview(session: Session, hand_in_id: int) -> None:
    preview, hand_in = session.get(Preview, hand_in_id), session.get(HandIn, hand_in_id)
    if not (preview and hand_in):
        return
    pictures: list[Picture] = []
    pages: Json = {}
    for upload in hand_in.uploads:
        sizes = pages[str(upload.id)] = []
        found = _pages(files.whole(session, upload), upload.ending)
        for number, image in enumerate(islice(found, MOST_PAGES - len(pictures))):
            image.convert("RGB").save(jpeg := io.BytesIO(), "JPEG", quality=70)
            sizes.append(image.size)
            place = {"hand_in_id": hand_in.id, "upload_id": upload.id, "number": number}
            pictures.append(Picture(**place, jpeg=jpeg.getvalue()))
    session.add_all(pictures)
    preview.pages = pages


def _pages(content: bytes, ending: str) -> "Iterator[Image]":
    """Pictures of as many pages as can be read. A damaged file can still be downloaded."""
    import pypdfium2
    from PIL import Image, ImageOps

    with suppress(pypdfium2.PdfiumError, OSError, ValueError, Image.DecompressionBombError):
        if ending == "pdf":
            for page in pypdfium2.PdfDocument(content):
                side = max(page.get_size())
                pixels = _DRAWING_PIXELS if side > _A4_POINTS else _NOTE_PIXELS
                yield page.render(pixels / side).to_pil()
        elif ending in ("jpg", "png", "webp"):
            photo = Image.open(io.BytesIO(content), formats=_PHOTOS)
            if photo.width * photo.height <= _MOST_PHOTO_PIXELS:
                photo.thumbnail((_DRAWING_PIXELS, _DRAWING_PIXELS))
                yield ImageOps.exif_transpose(photo)
