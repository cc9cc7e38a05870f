"""A table from CSV, TSV, XLSX, XLS or ODS, told apart by content rather than by name."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial

from mechnote.language import Language, Text, phrases
from mechnote.reading.cells import (
    LOCAL,
    MAX_BYTES,
    MAX_CELL_LENGTH,
    Limits,
    Row,
    StoredNumber,
    tidied,
    too_large,
)
from mechnote.reading.delimited import SEPARATORS, read_delimited
from mechnote.reading.encoding import decode, encoding_of
from mechnote.reading.headers import LONGEST_HEADER
from mechnote.reading.numbers import UnreadableError
from mechnote.reading.workbooks import is_workbook, read_sheets
from mechnote.refusal import refused

__all__ = ["MAX_BYTES", "Row", "RowFault", "Table", "parse_table", "parse_tables"]

_ = phrases(__name__)

_HEADER_WITHIN_ROWS = 30
_MOST_HEADER_TEXT = 12_000
_NUMBER = re.compile(r"[-+\d.,]+")
_DECIMAL = re.compile(r"[-+−]?(?:[\d ]*+|\d{1,3}(?P<gap>[.,])\d{3})(?!(?P=gap))(?P<mark>[.,])\d+")
_THOUSANDS_OR_DECIMAL = re.compile(r"([-+−]?[1-9]\d{0,2})([.,])(\d{3})( ?[^\d.,eE].*)?")

Recogniser = Callable[[str], bool]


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
    """Empty for a workbook."""
    encoding: str = ""
    """Empty for a workbook."""
    sheet: str = ""
    titles: tuple[Row, ...] = ()
    """The rows above the headers, and the headers too if none of them is known."""
    recognised: int = 0
    """How many of the headers are known."""

    @cached_property
    def _decimal_marks(self) -> set[str]:
        """The marks of the typed numbers that can be read in one way only."""
        return {
            number["mark"]
            for row in self.rows
            for cell in row.cells
            if cell and not isinstance(cell, StoredNumber)
            if (number := _DECIMAL.fullmatch(cell)) and not _THOUSANDS_OR_DECIMAL.fullmatch(cell)
        }

    def settled(self, cell: str) -> str:
        """Rewrite `1,450` as `1450` or `1.450` where the rest of the table shows which it is."""
        if isinstance(cell, StoredNumber) or not (number := _THOUSANDS_OR_DECIMAL.fullmatch(cell)):
            return cell
        whole, mark, part, unit = number.groups("")
        marks = self._decimal_marks or ({","} if self.separator == ";" else set())
        if mark == "," and marks == {","}:
            return f"{whole}.{part}{unit}"
        if mark == "," and marks == {"."} and self.separator in (",", ""):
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


def parse_table(
    content: bytes, name: str, known: Recogniser = lambda header: False, limits: Limits = LOCAL
) -> Table:
    """Read one table; `known` recognises headers, and so finds the sheet and the header row."""
    tables = parse_tables(content, name, known, limits)
    best = max(tables, key=lambda table: (table.recognised, bool(table.rows)))
    reason = _(
        "Only the sheet “{read}” is read."
        " Put the rows of “{other}” there, or in a file of their own."
    )
    unread = [
        RowFault(other.rows[0].number, "", reason.format(read=best.sheet, other=other.sheet))
        for other in tables
        if other is not best and other.rows and any(other.headers) and other.headers == best.headers
    ]
    return replace(best, faults=(*best.faults, *unread))


def parse_tables(
    content: bytes, name: str, known: Recogniser, limits: Limits = LOCAL, encoding: str = ""
) -> list[Table]:
    """A table for each sheet that holds anything. A text file's `encoding` is found if blank."""
    if len(content) > MAX_BYTES:
        raise refused("", _("{name} is larger than {limit} MB.", name=name, limit=MAX_BYTES >> 20))
    if is_workbook(content):
        separator, encoding, sheets = "", "", read_sheets(content, name, limits)
    elif len(content) > limits.text_bytes:
        raise too_large(name, "text", limits)
    else:
        encoding = encoding or encoding_of(content)
        text = decode(content, name, encoding)
        separator, rows = read_delimited(text, name, limits, partial(_fitness, known=known))
        sheets = {"": rows}
    if not any(c.strip(SEPARATORS) for rows in sheets.values() for row in rows for c in row.cells):
        raise refused("", _("{name} is empty.", name=name))
    # Short rows are filled up to the headers' width, so a table can outgrow its file.
    areas = (len(rows) * max(map(_width, rows)) for rows in sheets.values())
    if sum(areas) > 2 * limits.cells:
        raise too_large(name, "cells", limits)
    tables, remembering = [], _Remembering(known)
    for title, rows in sheets.items():
        table = _table(rows, separator, remembering)
        tables.append(replace(table, encoding=encoding, sheet=tidied(title)))
        # The later sheets share a second allowance; mostly they repeat the first one's headers.
        remembering.allowance = _MOST_HEADER_TEXT // max(len(sheets) - 1, 1)
    return tables


class _Remembering:
    """Asks about each cell once, and about no more text than real headers and titles hold."""

    def __init__(self, known: Recogniser) -> None:
        self._known, self.allowance = known, _MOST_HEADER_TEXT
        self._answers: dict[str, bool] = {}

    def __call__(self, cell: str) -> bool:
        is_new = cell not in self._answers and not _NUMBER.fullmatch(cell)
        if is_new and len(cell) <= min(LONGEST_HEADER, self.allowance):
            self.allowance -= max(len(cell), 10)
            self._answers[cell] = self._known(cell)
        return self._answers.get(cell, False)


def _width(row: Row) -> int:
    return next((len(row.cells) - n for n, cell in enumerate(reversed(row.cells)) if cell), 0)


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


def _fitness(rows: list[Row], known: Recogniser) -> tuple[float, ...]:
    """The right separator gives known headers, and rows that line up with them."""
    if not rows:
        return False, False, 0, 0
    known = _Remembering(known)
    header, *body = rows[_header_index(rows, known) :]
    width, recognised = len(header.cells), _count(header, known)
    aligned = sum(len(row.cells) == width for row in body) if width > 1 else 0
    return recognised > 0, 2 * aligned > len(body), recognised, aligned


def _is_data(row: Row) -> bool:
    """Whether a row that names no known column is a record: a list with no header starts so."""
    return any(
        re.fullmatch(r"[\d.,]+|[^\s@]+@\S+", cell) or (" " in cell and cell.istitle())
        for cell in row.cells
    )


def _table(rows: list[Row], separator: str, known: Recogniser) -> Table:
    start = _header_index(rows, known)
    headers, body = rows[start].cells, rows[start + 1 :]
    if not _count(rows[start], known) and _is_data(rows[start]):
        headers, body = ("",) * max(len(row.cells) for row in rows), rows[start:]
    if not separator:  # A sheet's rows end at their last filled cell.
        headers += ("",) * (max(len(row.cells) for row in rows) - len(headers))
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
        # Printed lists repeat the header on every page.
        elif (cells := (row.cells + ("",) * width)[:width]) != headers:
            kept.append(Row(row.number, cells))
    table = Table(headers, tuple(kept), tuple(faults), separator)
    recognised = _count(rows[start], known)
    titles = rows[:start] if recognised else rows[: len(rows) - len(body)]
    return replace(table, titles=tuple(titles), recognised=recognised)
