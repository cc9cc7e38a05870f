"""The cells of an XLSX, XLS or ODS workbook, as text.

The parser runs in a process of its own. A few damaged bytes, or one value in a far corner of a
sheet, make it ask for gigabytes and abort, which Python could not catch.
"""

import contextlib
import io
import json
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from mechnote.language import phrases
from mechnote.refusal import refused

_ = phrases(__name__)

MAX_UNPACKED_BYTES = 100 * 2**20
_MAX_MEMORY_BYTES = 2**30
_MAX_SECONDS = 20
_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

Grid = list[list[str]]


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND_FILE))


def read_sheets(content: bytes, name: str) -> list[Grid]:
    """Every visible sheet, each starting at cell A1."""
    if _unpacked_size(content) > MAX_UNPACKED_BYTES:
        limit = MAX_UNPACKED_BYTES >> 20
        raise refused("", _("{name} unpacks to more than {limit} MB.", name=name, limit=limit))
    try:
        parser = subprocess.run(
            [sys.executable, "-m", __name__],
            cwd=Path(__file__).parents[2],
            input=content,
            capture_output=True,
            timeout=_MAX_SECONDS,
            check=True,
        )
    except subprocess.SubprocessError:
        reason = _(
            "{name} cannot be opened as a workbook: it is damaged, has a password or is too large."
            " Save the table again as XLSX or CSV.",
            name=name,
        )
        raise refused("", reason) from None
    sheets: list[Grid] = json.loads(parser.stdout)
    return sheets


def _unpacked_size(content: bytes) -> int:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return sum(entry.file_size for entry in archive.infolist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        return 0  # An XLS is not packed, and the parser will refuse a damaged archive.


def _parse(content: bytes) -> Iterator[Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for sheet in workbook.sheets_metadata:
        if sheet.visible == SheetVisibleEnum.Visible and sheet.typ == SheetTypeEnum.WorkSheet:
            rows = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            yield [[_text(cell) for cell in row] for row in rows]


def _text(cell: object) -> str:
    if isinstance(cell, bool):
        return str(cell).lower()
    if not isinstance(cell, float):
        return str(cell)
    # Fifteen digits are what a spreadsheet shows: 0.1 + 0.2 is 0.3.
    return f"{cell:.15g}"


def _restored(content: bytes) -> bytes:
    """An XLSX in which the parser will see what the user saw.

    It would read #DIV/0! as an empty cell, and an ID shown as 0429 as the number 429.
    """
    if not content.startswith(_ZIP):
        return content
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(output, "w") as copy:
        if "xl/styles.xml" not in source.namelist():
            return content
        widths = _padded_styles(source.read("xl/styles.xml"))

        def pad(cell: re.Match[bytes]) -> bytes:
            if (width := widths.get(int(cell["style"]))) is None:
                return cell[0]
            return b'<c %s t="str"><v>%s</v>' % (cell["place"], cell["value"].zfill(width))

        for entry in source.namelist():
            data = source.read(entry)
            if entry.startswith("xl/worksheets/"):
                data = _WHOLE_NUMBER.sub(pad, data.replace(b' t="e"', b' t="str"'))
            copy.writestr(entry, data)
    return output.getvalue()


_WHOLE_NUMBER = re.compile(
    rb'<c (?P<place>r="\w+") s="(?P<style>\d+)"(?: t="n")?><v>(?P<value>\d+)</v>'
)


def _padded_styles(styles: bytes) -> dict[int, int]:
    """The width of each cell style that pads a number with zeros."""
    root = ElementTree.fromstring(styles)
    widths = {
        number_format.get("numFmtId"): len(code)
        for number_format in root.iterfind("{*}numFmts/{*}numFmt")
        if re.fullmatch("00+", code := number_format.get("formatCode", ""))
    }
    return {
        index: widths[style.get("numFmtId")]
        for index, style in enumerate(root.iterfind("{*}cellXfs/{*}xf"))
        if style.get("numFmtId") in widths
    }


if __name__ == "__main__":
    # Not every system can limit a process's memory; the time limit holds on all of them.
    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (_MAX_MEMORY_BYTES, _MAX_MEMORY_BYTES))
    sys.stdout.write(json.dumps(list(_parse(_restored(sys.stdin.buffer.read())))))
