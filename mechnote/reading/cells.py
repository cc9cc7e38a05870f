"""The rows and cells of a table, and how many of them are read."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from mechnote.language import phrases
from mechnote.reading.encoding import composed
from mechnote.refusal import RefusedError, refused

_ = phrases(__name__)

MAX_BYTES = 10 * 2**20
MAX_ROWS = 20_000
MAX_COLUMNS = 500
MAX_CELL_LENGTH = 2_000

_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069"
    "\ud800-\udfff\ufeff\ufffe\uffff]+"
)
_KEPT_AS_TEXT = re.compile(r"=\"([^\"]*)\"|'([-+=@].*|\d+)")


@dataclass(frozen=True)
class Limits:
    rows: int
    cells: int
    text_bytes: int
    """Of a text file, or of the text in a workbook's cells."""


UPLOADED = Limits(rows=2_000, cells=100_000, text_bytes=2 * 2**20)
"""For a table that is read while a visitor waits."""
LOCAL = Limits(rows=MAX_ROWS, cells=MAX_ROWS * MAX_COLUMNS, text_bytes=MAX_BYTES)
"""For the command line and the workers, which keep no other visitor waiting."""


class StoredNumber(str):
    """A number that a workbook held as a number, so that its point is surely a decimal one."""

    __slots__ = ()


@dataclass(frozen=True)
class Row:
    number: int
    """The line of a text file or the row of a sheet, counted from 1."""
    cells: tuple[str, ...]


def filled_rows(
    records: Iterable[tuple[int, Sequence[str]]], name: str, limits: Limits
) -> list[Row]:
    """The rows that hold anything, tidied."""
    rows: list[Row] = []
    count = 0
    for number, cells in records:
        if not "".join(cells).strip():
            continue
        if len(rows) > limits.rows:
            raise too_large(name, "rows", limits)
        if any(cells[MAX_COLUMNS:]):
            raise too_large(name, "columns", limits)
        if (count := count + len(cells) - cells.count("")) > limits.cells:
            raise too_large(name, "cells", limits)
        if any(tidy := tuple([cell and tidied(cell) for cell in cells[:MAX_COLUMNS]])):
            rows.append(Row(number, tidy))
    return rows


def tidied(cell: str) -> str:
    """A cell on one line, without invisible signs or what a spreadsheet adds to mark text."""
    if isinstance(cell, StoredNumber):
        return cell
    cell = composed(" ".join(_INVISIBLE.sub("", cell).split()))
    text = _KEPT_AS_TEXT.fullmatch(cell)
    return (text[1] or text[2] or "") if text else cell


def too_large(name: str, what: str, limits: Limits) -> RefusedError:
    megabytes = limits.text_bytes >> 20
    reasons = {
        "rows": _("{name} has more than {limit} rows.", name=name, limit=limits.rows),
        "columns": _("{name} has more than {limit} columns.", name=name, limit=MAX_COLUMNS),
        "cells": _("{name} has more than {limit} cells.", name=name, limit=limits.cells),
        "text": _("{name} holds more than {limit} MB of text.", name=name, limit=megabytes),
    }
    return refused("", reasons[what])
