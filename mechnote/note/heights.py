"""How tall the parts will be on paper, foretold from font metrics and `print.css`, in points."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import unescape
from typing import NamedTuple

from mechnote.language.metrics import SCRIPT_SIZE, run_width
from mechnote.language.notation import Run
from mechnote.note import parts

POINTS_IN_MM = 72 / 25.4
EM = 14
LINE = 1.5 * EM

_INDENT = 12.5 * POINTS_IN_MM
_CLOSE_LINE = 1.15
_FRACTION_LINE = 2.85 * EM
_SCRIPT = re.compile(r"<su[bp][^>]*>(.*?)</su[bp]>")
_TAG = re.compile(r"<[^>]*>")
_ATTRIBUTES = re.compile(r" class=\"[^\"]*\"")


class Slice(NamedTuple):
    """A strip of the page that no page break can divide."""

    height: float
    keeps_with_next: bool = False
    repeats: float = 0
    """The height of the table head above it, if it starts a page."""


@dataclass(frozen=True)
class Ruler:
    width: float
    tight: bool = False

    def slices(self, part: parts.Part) -> list[Slice]:
        match part:
            case parts.Heading():
                above = (0.4 if self.tight else 0.8) * EM if part.level == 2 else 0
                lines = count_lines(f"{part.number} {part.title}", self.width / 1.06, _INDENT)
                return [Slice(above + lines * LINE + EM / 2, keeps_with_next=True)]
            case parts.Paragraph():
                return self._text(part.text, 0 if part.runs_on else _INDENT, part.leads)
            case parts.Items():
                return [line for item in part.items for line in self._text(f"–\xa0{item}", _INDENT)]
            case parts.Key():
                return [line for item in part.items for line in self._text(item, _INDENT)]
            case parts.Formula():
                heights = (_FRACTION_LINE if "fraction" in line else LINE for line in part.lines)
                margins = 0 if self.tight else 0.25 * EM
                return [Slice(sum(heights) + margins, part.lines[-1].endswith(","))]
            case parts.Figure():
                caption = count_lines(part.caption, self.width) * _CLOSE_LINE * EM
                margins = (0.9 if self.tight else 1.6) * EM
                return [Slice(part.height_mm * POINTS_IN_MM + caption + margins)]
            case parts.Table():
                return list(self._table(part))

    def _text(self, html: str, indent: float, leads: bool = False) -> list[Slice]:
        """Two lines at least stay together at either end."""
        count = count_lines(html, self.width, indent)
        inner = (Slice(LINE, place in (0, count - 2)) for place in range(count - 1))
        return [*inner, Slice(LINE, leads)]

    def _table(self, table: parts.Table) -> Iterator[Slice]:
        style = table.style.split()
        size = 9.5 if "very-wide" in style else 11 if "wide" in style else 12
        padding = (1 if "wide" in style else 3) * POINTS_IN_MM
        rooms = _column_rooms(
            [table.header, *table.rows], self.width, size, padding, "labelled" in style
        )

        def height(row: Sequence[str]) -> float:
            lines = max(
                count_lines(c, room, size=size) for c, room in zip(row, rooms, strict=False)
            )
            return lines * size * _CLOSE_LINE + (1 if self.tight else 2) * POINTS_IN_MM + 0.5

        head = 7.5 * POINTS_IN_MM + height(table.header)
        caption = count_lines(table.caption, self.width) * _CLOSE_LINE * EM - 6 * POINTS_IN_MM
        yield Slice(1.3 * EM + caption + head, keeps_with_next=True)
        for place, row in enumerate(table.rows, start=1):
            yield Slice(height(row), "short" in style and place < len(table.rows), head)


def count_lines(html: str, room: float, indent: float = 0, size: float = EM) -> int:
    count, used = 1, indent - size / 4
    for width in _word_widths(html):
        used += (width + 0.25) * size
        if used > room + 0.5 and used > (width + 0.25) * size:
            count, used = count + 1, width * size
    return count


def _word_widths(html: str) -> list[float]:
    def width(markup: str) -> float:
        return run_width(Run(unescape(_TAG.sub("", markup))))

    return [
        width(word) - (1 - SCRIPT_SIZE) * sum(map(width, _SCRIPT.findall(word)))
        for word in _ATTRIBUTES.sub("", html).split(" ")
    ]


def _column_rooms(
    rows: Sequence[Sequence[str]], width: float, size: float, padding: float, labelled: bool
) -> list[float]:
    """As automatic table layout shares the width out."""
    columns = [[_word_widths(cell) for cell in column] for column in zip(*rows, strict=False)]
    least = [size * max(max(words) for words in column) for column in columns]
    most = [size * max(sum(words) + len(words) / 4 for words in column) for column in columns]
    spare = width - sum(least) - padding * len(columns)
    if labelled:
        return [least[0] + spare, *least[1:]]
    share = max(0, spare) / max(sum(most) - sum(least), 1)
    return [low + (high - low) * share for low, high in zip(least, most, strict=True)]
