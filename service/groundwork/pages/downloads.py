"""Files for a visitor to keep. Their names come from what people typed, and stay harmless."""

import re
from collections.abc import Iterable
from urllib.parse import quote

from flask import Response

from mechnote.language import Text
from mechnote.spreadsheets import XLSX_TYPE, Rows, write_xlsx
from service.core.language import current_language

_LONGEST_NAME = 100
"""In Cyrillic letters of two bytes, it stays within the 255 bytes of a file's name."""


def file_name(*parts: object) -> str:
    """Words that every system takes for a name, with no way out of a folder."""
    words = re.findall(r"\(?\w[\w'’.,()+-]*", " ".join(map(str, parts)))
    return " ".join(words)[:_LONGEST_NAME].rstrip(" .") or "mechnote"


def send_download(content: bytes | Iterable[bytes], media_type: str, name: str) -> Response:
    """Send content as an attachment. `name` is a `file_name` with its ending."""
    plain = name if name.isascii() else f"mechnote.{name.rpartition('.')[2]}"
    disposition = f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(name, safe='')}"
    return Response(content, content_type=media_type, headers={"Content-Disposition": disposition})


def send_workbook(subject: str, title: Text, rows: Rows) -> Response:
    language = current_language()
    words = title.render(language)
    content = write_xlsx({words: rows}, language)
    return send_download(content, XLSX_TYPE, f"{file_name(words, subject)}.xlsx")
