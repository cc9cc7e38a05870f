"""A construction or a table under its heading, at the sizes that it can take."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

from mechnote.calculation import Calculation
from mechnote.calculation.blocks import Cell
from mechnote.calculation.plates import Construction, PlateTable
from mechnote.drawing import Drawing
from mechnote.drawing.canvas import SMALL_TEXT_SIZE, TEXT_SIZE
from mechnote.drawing.layout import Layout, lay_out, text_width
from mechnote.drawing.marks import Lettering
from mechnote.language import Language, Text, joined, symbol_text
from mechnote.sheets.paper import LEAST_TEXT_SIZE, Paper
from mechnote.sheets.tables import ruled

# Labels that dodge lines stand a little further out than at their first choice of place.
_DODGING = 3 + 3j
_LEADING = 1.45


class Scribe:
    """Letters a sheet with the very numbers that the calculation's note prints."""

    def __init__(self, calculation: Calculation, language: Language, paper: Paper) -> None:
        self.language, self.paper = language, paper
        self._calculation = calculation

    def resolved(self, text: Text) -> Text:
        return text.resolved(self._calculation.quoted)

    def lettered(self, item: Lettering) -> Lettering:
        """Labels find their own places, so they can grow with the paper; other text hardly can."""
        size = item.size * self.paper.text_size / TEXT_SIZE if item.toward else item.size
        size = max(size, LEAST_TEXT_SIZE) if size >= SMALL_TEXT_SIZE else size
        return replace(item, text=self.resolved(item.text), size=size)

    def cell(self, cell: Cell) -> Text:
        return self.resolved(self._calculation.tabled(cell))


class Piece:
    """One size of a construction. Its `size` is an estimate until its labels have been placed."""

    def __init__(self, heading: Text, drawing: Drawing, scribe: Scribe) -> None:
        self.drawing, self.lines = drawing, drawing.extent.size
        self._heading, self._scribe = heading, scribe
        self._letterings = list(map(scribe.lettered, drawing.letterings))
        floating = any(item.toward for item in drawing.letterings)
        self.size = self._laid_out(roughly=True).extent.size + (_DODGING if floating else 0)

    @cached_property
    def layout(self) -> Layout:
        layout = self._laid_out(roughly=False)
        self.size = layout.extent.size
        return layout

    def unscaled(self) -> "Piece":
        """The piece with no scale stated, for when it has to be reduced."""
        return Piece(self._heading, self.drawing.zoomed(1), self._scribe)

    def _laid_out(self, *, roughly: bool) -> Layout:
        language, paper = self._scribe.language, self._scribe.paper
        body = lay_out(self.drawing.marks, self._letterings, language, roughly=roughly)
        scales = map(self._scribe.resolved, self.drawing.scales)
        lines = [(self._scribe.resolved(self._heading), paper.heading_size)]
        lines += ((line, paper.text_size) for line in self._in_lines(scales, body.extent.width))
        head, at = Drawing(), complex(body.extent.centre.real, body.extent.top + 1.5)
        for line, size in reversed(lines):
            head.text(line, at + size * _LEADING / 2 * 1j, size=size)
            at += size * _LEADING * 1j
        return Layout.joined([head.layout(language), body])

    def _in_lines(self, scales: Iterable[Text], width: float) -> Iterator[Text]:
        room, line = width / self._scribe.paper.text_size, list[Text]()
        for scale in scales:
            if line and text_width(joined([*line, scale], ";  "), self._scribe.language) > room:
                yield joined(line, ";  ")
                line = []
            line.append(scale)
        if line:
            yield joined(line, ";  ")


class Source:
    """Draws one construction or table for any room, and only once for each."""

    def __init__(self, item: Construction | PlateTable, scribe: Scribe) -> None:
        self._item, self._scribe = item, scribe
        self._pieces: dict[complex, Piece] = {}
        self.is_rigid = isinstance(item, PlateTable)
        """A sheet's tables all have one size of text."""
        self.wanted = item.room if isinstance(item, Construction) else self.within(0).lines

    def within(self, room: complex) -> Piece:
        room = 0 if self.is_rigid else complex(max(round(room.real), 10), max(round(room.imag), 10))
        if room not in self._pieces:
            item, scribe = self._item, self._scribe
            drawing = item.draw(room) if isinstance(item, Construction) else _table(item, scribe)
            # A construction hands back the same drawing for all rooms that give one scale.
            same = (piece for piece in self._pieces.values() if piece.drawing is drawing)
            self._pieces[room] = next(same, None) or Piece(item.heading, drawing, scribe)
        return self._pieces[room]


def _table(table: PlateTable, scribe: Scribe) -> Drawing:
    header = [
        scribe.resolved(symbol_text(cell) if isinstance(cell, str) else cell)
        for cell in table.header
    ]
    rows = [[scribe.cell(cell) for cell in row] for row in table.rows()]
    return ruled(header, rows, scribe.paper.table_size, scribe.language)
