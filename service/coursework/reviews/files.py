"""Taking a student's files, and giving them back. Nothing here opens one."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from sqlalchemy import func, insert, select
from sqlalchemy.orm import Session, sessionmaker
from werkzeug.datastructures import FileStorage

from mechnote.language import Text, phrases
from mechnote.refusal import Fault, RefusedError
from service.core.guards import MAX_FILES_BYTES
from service.coursework.reviews.models import HandIn, Piece, Upload
from service.coursework.works.models import Work
from service.groundwork.pages.downloads import file_name

_ = phrases(__name__)

MB = 1 << 20
MOST_FILES = 12
MOST_MB = MAX_FILES_BYTES // MB
"""In one version."""
MOST_VERSIONS = 20
MOST_MB_A_WORK = 150
_PIECE = MB // 2

_SIGNATURES = {
    "pdf": rb".{0,1024}?%PDF-",
    "docx": rb"PK\x03\x04",
    "jpg": rb"\xff\xd8\xff",
    "png": rb"\x89PNG\r\n",
    "webp": rb"RIFF....WEBP",
    "heic": rb"....ftyp(heic|heix|mif1)",
    "dxf": rb"AutoCAD Binary DXF|.{0,1024}?\b0\s*\nSECTION",
}
ENDINGS = (*_SIGNATURES, "jpeg")


@dataclass(frozen=True)
class Sent:
    name: str
    content: bytes

    @cached_property
    def ending(self) -> str | None:
        """The file's type as its content shows it, whatever the name says."""
        head = self.content[:2048]
        found = (e for e, start in _SIGNATURES.items() if re.match(start, head, re.DOTALL))
        ending = next(found, None)
        return None if ending == "docx" and b"word/document" not in self.content else ending

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.content).hexdigest()


def read_files(posted: Sequence[FileStorage]) -> list[Sent]:
    files = [Sent(one.filename[-200:], one.read()) for one in posted if one.filename]
    if faults := [Fault("files", reason) for reason in _faults(files)]:
        raise RefusedError(*faults)
    return files


def _faults(files: Sequence[Sent]) -> Iterator[Text]:
    if len(files) > MOST_FILES:
        yield _("Send at most {count} files at once.", count=MOST_FILES)
        return
    if sum(len(file.content) for file in files) > MOST_MB * MB:
        yield _("Together the files must be under {limit} MB.", limit=MOST_MB)
    for file in files:
        if not file.ending:
            words = _("“{name}” is not a PDF, DOCX, DXF or photograph. Save it as one of these.")
            yield words.format(name=file_name(file.name))


def stored_bytes(session: Session, work: Work) -> int:
    own = select(func.sum(Upload.size)).join(HandIn).where(HandIn.work_id == work.id)
    return int(session.scalar(own) or 0)


def store(session: Session, hand_in: HandIn, file: Sent) -> None:
    stem = file_name(file.name.rpartition(".")[0] or file.name)
    upload = Upload(name=f"{stem}.{file.ending}", size=len(file.content), digest=file.digest)
    hand_in.uploads.append(upload)
    session.flush()
    for number, start in enumerate(range(0, upload.size, _PIECE)):
        piece = file.content[start : start + _PIECE]
        session.execute(insert(Piece).values(upload_id=upload.id, number=number, content=piece))


def whole(session: Session, upload: Upload) -> bytes:
    pieces = select(Piece.content).where(Piece.upload_id == upload.id).order_by(Piece.number)
    return b"".join(session.scalars(pieces))


def streamed(sessions: sessionmaker[Session], upload_id: int, size: int) -> Iterator[bytes]:
    for number in range(-(-size // _PIECE)):
        # A session for each, so that a slow download holds no connection.
        with sessions() as session:
            content = session.get_one(Piece, (upload_id, number)).content
        yield content
