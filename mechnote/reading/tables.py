"""A table from CSV, TSV, XLSX, XLS or ODS, told apart by content rather than by name."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from mechnote.language import Language, Text, phrases
from mechnote.reading.encoding import decode
from mechnote.reading.numbers import UnreadableError
from mechnote.reading.workbooks import is_workbook, read_sheets
from mechnote.refusal import refused

_ = phrases(__name__)

MAX_BYTES = 10 * 2**20
MAX_ROWS = 20_000
MAX_COLUMNS = 500
MAX_CELL_LENGTH = 2_000

_SEPARATORS = "\t;,|"
_HEADER_WITHIN_ROWS = 30
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069]")
_KEPT_AS_TEXT = re.compile(r"=\"([^\"]*)\"|'([-+=@].*|\d+)")
_DECIMAL = re.compile(r"[-+−]?[\d ]*([.,])\d+")
_THOUSANDS_OR_DECIMAL = re.compile(r"([-+−]?[1-9]\d{0,2})([.,])(\d{3})( ?[^\d.,eE].*)?")

Recogniser = Callable[[str], bool]


@dataclass(frozen=True)
class Row:
    number: int
    """The line of a text file or the row of a sheet, counted from 1."""
    cells: tuple[str, ...]


@dataclass(frozen=True)
class RowFault:
    row: int
    column: str
    """A header or a field's name, or "" for the row as a whole."""
    reason: Text

    @property
    def text(self) -> Text:
        row, column, reason = str(self.row), self.column, self.reason
        if column:
            return _("Row {row}, {column}: {reason}", row=row, column=column, reason=reason)
        return _("Row {row}: {reason}", row=row, reason=reason)

    def render(self, language: Language = "en") -> str:
        return self.text.render(language)


@dataclass(frozen=True)
class Table:
    headers: tuple[str, ...]
    rows: tuple[Row, ...]
    """Each has one cell for each header."""
    faults: tuple[RowFault, ...] = ()
    """Rows left out of `rows` because their cells do not line up with the headers."""
    separator: str = ""
    """Empty for a workbook, whose numbers are stored with no separator or decimal mark."""

    @cached_property
    def _decimal_marks(self) -> set[str]:
        """The marks of the numbers that can be read in one way only."""
        return {
            number[1]
            for row in self.rows
            for cell in row.cells
            if (number := _DECIMAL.fullmatch(cell)) and not _THOUSANDS_OR_DECIMAL.fullmatch(cell)
        }

    def settled(self, cell: str) -> str:
        """Rewrite `1,450` as `1450` or `1.450` where the rest of the table shows which it is."""
        if not self.separator or not (number := _THOUSANDS_OR_DECIMAL.fullmatch(cell)):
            return cell
        whole, mark, part, unit = number.groups("")
        marks = self._decimal_marks or ({","} if self.separator == ";" else set())
        if mark == "," and marks == {","}:
            return f"{whole}.{part}{unit}"
        if mark == "," and marks == {"."} and self.separator == ",":
            return f"{whole}{part}{unit}"
        if mark == "." and self._decimal_marks == {","}:
            reason = _(
                "“{typed}” can mean {thousands} or {decimal}. Type the one you mean.",
                typed=cell,
                thousands=whole + part,
                decimal=whole + "," + part,
            )
            raise UnreadableError(reason)
        return cell


def parse_table(content: bytes, name: str, known: Recogniser = lambda header: False) -> Table:
    """Read a table; `known` recognises headers, and so finds the sheet and the header row."""
    if len(content) > MAX_BYTES:
        raise refused("", _("{name} is larger than {limit} MB.", name=name, limit=MAX_BYTES >> 20))
    if is_workbook(content):
        separator = ""
        sheets = [_filled(enumerate(sheet, 1), name) for sheet in read_sheets(content, name)]
        rows = max(sheets, key=lambda sheet: _sheet_fitness(sheet, known), default=[])
    else:
        text = decode(content)
        if re.match(r"\s*(<[!?a-zA-Z]|%PDF|\{\\rtf)", text):
            raise refused("", _("{name} is not a table. Save it as XLSX or CSV.", name=name))
        separator, text = _separator(text, known)
        rows = _filled(_records(text, separator, name), name)
    if not any(cell.strip(_SEPARATORS) for row in rows for cell in row.cells):
        raise refused("", _("{name} is empty.", name=name))
    return _table(rows, separator, known)


def _separator(text: str, known: Recogniser) -> tuple[str, str]:
    """The separator, and the text without Excel's `sep=` line."""
    if declared := re.match(r'"?sep=([^\w\n"])"?[,;]*(?=\n)', text, re.IGNORECASE):
        return declared[1], text[declared.end() :]

    def fitness(separator: str) -> tuple[float, ...]:
        records = csv.reader(io.StringIO(text[:100_000]), delimiter=separator)
        rows = (Row(0, tuple(map(_tidied, cells))) for cells in records)
        filled = (row for row in rows if any(row.cells))
        return _separator_fitness(list(islice(filled, 200)), known)

    return max(_SEPARATORS, key=fitness), text


def _records(text: str, separator: str, name: str) -> Iterator[tuple[int, list[str]]]:
    # The closing line shows whether a quote was left open and swallowed the rows after it.
    lines = io.StringIO(f"{text}\n\0")
    records = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for cells in records:
            if cells == ["\0"]:
                return
            if cells and cells[-1].endswith("\0"):
                break
            yield number, cells
            number = records.line_num + 1
    except csv.Error:
        pass  # An open quote can also end by making a cell too long for the csv module.
    reason = _("{name}, line {number}: a quote is not closed.", name=name, number=str(number))
    raise refused("", reason)


def _filled(records: Iterator[tuple[int, list[str]]], name: str) -> list[Row]:
    """The rows that hold anything."""
    rows: list[Row] = []
    for number, cells in records:
        if not "".join(cells).strip():
            continue
        if len(rows) > MAX_ROWS:
            raise refused("", _("{name} has more than {limit} rows.", name=name, limit=MAX_ROWS))
        if any(cells[MAX_COLUMNS:]):
            reason = _("{name} has more than {limit} columns.", name=name, limit=MAX_COLUMNS)
            raise refused("", reason)
        if any(tidied := tuple(map(_tidied, cells[:MAX_COLUMNS]))):
            rows.append(Row(number, tidied))
    return rows


def _tidied(cell: str) -> str:
    cell = " ".join(_INVISIBLE.sub("", cell).split())
    text = _KEPT_AS_TEXT.fullmatch(cell)
    return (text[1] or text[2] or "") if text else cell


def _count(row: Row, test: Recogniser = bool) -> int:
    return sum(test(cell) for cell in row.cells if cell)


def _header_index(rows: list[Row], known: Recogniser) -> int:
    """The row with most known headers, else the first that is wider than a title."""
    top = rows[:_HEADER_WITHIN_ROWS]
    recognised = [_count(row, known) for row in top]
    if any(recognised):
        return max(range(len(top)), key=lambda index: (recognised[index], _count(top[index])))
    widest = max(map(_count, top))
    return next(index for index, row in enumerate(top) if 2 * _count(row) > widest)


def _sheet_fitness(rows: list[Row], known: Recogniser) -> tuple[int, bool]:
    return max((_count(row, known) for row in rows[:_HEADER_WITHIN_ROWS]), default=0), len(rows) > 1


def _separator_fitness(rows: list[Row], known: Recogniser) -> tuple[float, ...]:
    """The right separator gives known headers, and rows that line up with them."""
    if not rows:
        return False, False, 0, 0
    header, *body = rows[_header_index(rows, known) :]
    width, recognised = len(header.cells), _count(header, known)
    aligned = sum(len(row.cells) == width for row in body) if width > 1 else 0
    return recognised > 0, 2 * aligned > len(body), recognised, aligned


def _is_data(row: Row) -> bool:
    """Whether a row that names no known column is a record: a list with no header starts so."""
    return any(
        re.fullmatch(r"[\d.,]+|\S+@\S+", cell) or (" " in cell and cell.istitle())
        for cell in row.cells
    )


def _table(rows: list[Row], separator: str, known: Recogniser) -> Table:
    start = _header_index(rows, known)
    headers, body = rows[start].cells, rows[start + 1 :]
    if not _count(rows[start], known) and _is_data(rows[start]):
        headers, body = ("",) * max(len(row.cells) for row in rows), rows[start:]
    width = len(headers)
    lengths = Counter(len(row.cells) for row in body).most_common(1)
    usual = max(width, lengths[0][0]) if lengths else width
    kept, faults = [], []
    for row in body:
        if any(row.cells[width:]) or (separator == "," and len(row.cells) > usual):
            reason = _(
                "There are more cells than headers. Put quotes round a value that holds “{sign}”.",
                sign=separator,
            )
            faults.append(RowFault(row.number, "", reason))
        elif max(map(len, row.cells)) > MAX_CELL_LENGTH:
            reason = _("A cell is longer than {limit} characters.", limit=MAX_CELL_LENGTH)
            faults.append(RowFault(row.number, "", reason))
        elif row.cells != headers:  # Printed lists repeat the header on every page.
            kept.append(Row(row.number, (row.cells + ("",) * width)[:width]))
    return Table(headers, tuple(kept), tuple(faults), separator)
