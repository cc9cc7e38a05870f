"""A ZIP that is sent as it is made, with one document in memory at a time."""

import io
import time
import zipfile
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from sqlalchemy import select
from sqlalchemy.orm import Session, sessionmaker

from service.groundwork.documents.models import Document

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer


class _Outlet(io.RawIOBase):
    """A file for `zipfile` to stream into. It cannot seek, so nothing sent is rewritten."""

    def __init__(self) -> None:
        self._written = bytearray()

    def write(self, data: "ReadableBuffer") -> int:
        self._written += (view := memoryview(data))
        return view.nbytes

    def drain(self) -> bytes:
        written, self._written = bytes(self._written), bytearray()
        return written


def zipped(sessions: sessionmaker[Session], keys: Mapping[str, str]) -> Iterator[bytes]:
    """Stream a ZIP of rendered documents. `keys` are theirs, by the names of their entries.

    A document that is itself a ZIP is unpacked into a folder of its name.
    """
    outlet = _Outlet()
    with zipfile.ZipFile(outlet, "w") as archive:
        for name, key in keys.items():
            # A session for each, so that a slow download holds no connection.
            with sessions() as session:
                content = session.scalars(select(Document.content).where(Document.key == key)).one()
            for path, file in _files(name, content or b""):
                entry = zipfile.ZipInfo(path, time.localtime()[:6])
                entry.external_attr = 0o644 << 16
                archive.writestr(entry, file, zipfile.ZIP_DEFLATED, compresslevel=1)
            yield outlet.drain()
    yield outlet.drain()


def _files(name: str, content: bytes) -> Iterator[tuple[str, bytes]]:
    if content and name.endswith(".zip"):
        with zipfile.ZipFile(io.BytesIO(content)) as inner:
            for path in inner.namelist():
                yield f"{name.removesuffix('.zip')}/{path}", inner.read(path)
    elif content:
        yield name, content
