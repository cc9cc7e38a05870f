"""Draw formulas, rows of tables and frames as ready pictures, in millimetres.

WeasyPrint's time follows its count of boxes, and none of these has anything left to reflow.
"""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from mechnote.drawing import Pen
from mechnote.drawing.layout import PlacedText
from mechnote.drawing.marks import Box, Stroke
from mechnote.drawing.pdf import Picture, Piece
from mechnote.language.metrics import placed, run_width
from mechnote.language.notation import Run
from mechnote.note.paper import lines
from mechnote.note.paper.frame import Frame
from mechnote.note.paper.setting import SetFormula, SetTable
from mechnote.note.paper.sizes import CLOSE_SPACING, EM, INDENT_MM, POINTS_IN_MM, SUBENTRY_MM, Gaps
from mechnote.note.standards import PAGE_MM
from mechnote.note.trees import Atom, Group, Node, Operator, Quotient, Root, Row, is_tall
from mechnote.note.words import Words

# Heights over the baseline, in em.
_MIDDLE = 0.33
"""Of a line of text, and of a minus."""
_NUMERATOR, _DENOMINATOR, _UNDER_ROOT = 0.72, -0.62, -0.2
_TALL_BRACKET, _TALL_DROP, _HIGH_EXPONENT = 2.4, -0.25, 0.62
_ROOT_SIGN = (0.04 + 0.42j, 0.17 + 0.5j, 0.36, 0.62 + 1j)
"""Its points' distances from the left in em, and heights as shares of its own."""


class _Board:
    def __init__(self, type_size: float) -> None:
        self.em = type_size / POINTS_IN_MM
        self.marks: list[Stroke] = []
        self.pieces: list[Piece] = []

    def rule(self, *points: complex) -> None:
        self.marks.append(Stroke(points, Pen.THIN))

    def write(self, words: Sequence[Run], at: complex, share: float = 0) -> None:
        """Write words so that `share` of their width stands to the left of `at`."""
        runs, width = placed(words)
        left = at.real - share * width * self.em
        text = PlacedText(runs, self.em, Box(left, at.imag, left, at.imag), at.imag)
        self.pieces += (Piece(*piece) for piece in text.pieces())
        self.marks += text.vector_bars()

    def picture(self, width: float, depth: float) -> Picture:
        return Picture(Box(0, -depth, width, 0), self.marks, self.pieces)


def formula_picture(part: SetFormula, width_mm: float, gaps: Gaps) -> Picture:
    board, depth = _Board(EM), 0.0
    for line in part.lines:
        height = gaps.of_formula_line(is_tall(line)) * board.em
        baseline = -(depth + height / 2 + _MIDDLE * board.em) * 1j
        _draw_centred(board, line, width_mm / 2 + baseline)
        depth += height
    if part.formula.number:
        board.write([Run(f"({part.formula.number})")], width_mm + baseline, 1)
    return board.picture(width_mm, depth)


def _draw_centred(board: _Board, row: Row, middle: complex) -> None:
    _draw_row(board, row, middle - lines.width(row) * board.em / 2)


def _draw_row(board: _Board, row: Row, at: complex) -> None:
    for node in row:
        width = lines.width((node,)) * board.em
        _draw_node(board, node, at, width)
        at += width


def _draw_node(board: _Board, node: Node, at: complex, width: float) -> None:
    em = board.em
    match node:
        case Atom():
            board.write(node.words, at)
        case Operator():
            board.write([Run(node.spaced)], at)
        case Group():
            _draw_group(board, node, at)
        case Quotient():
            _draw_centred(board, node.above, at + width / 2 + _NUMERATOR * em * 1j)
            drop = _DENOMINATOR + _UNDER_ROOT * any(isinstance(one, Root) for one in node.below)
            _draw_centred(board, node.below, at + width / 2 + drop * em * 1j)
            bar = at + _MIDDLE * em * 1j
            board.rule(bar + 0.1 * em, bar + width - 0.1 * em)
        case Root():
            low, high = (-0.9, 1.68) if is_tall(node.row) else (-0.2, 1.0)
            sign = (complex(point.real, low + point.imag * (high - low)) for point in _ROOT_SIGN)
            board.rule(*(at + point * em for point in sign), at + width + high * em * 1j)
            _draw_row(board, node.row, at + width - lines.width(node.row) * em)


def _draw_group(board: _Board, group: Group, at: complex) -> None:
    em, tall = board.em, is_tall(group.row)
    drop, stretch = (_TALL_DROP * em * 1j, _TALL_BRACKET) if tall else (0, 1)
    opening, closing = Run(group.opening), Run(group.closing)
    board.pieces.append(Piece(at + drop, em, opening, stretch=stretch))
    _draw_row(board, group.row, at := at + run_width(opening) * em)
    at += lines.width(group.row) * em
    board.pieces.append(Piece(at + drop, em, closing, stretch=stretch))
    raised = complex(run_width(closing), _HIGH_EXPONENT * tall) * em
    board.write([Run(group.exponent, "sup")], at + raised)


def rows_picture(
    part: SetTable, rows: Sequence[Sequence[Words]], width_mm: float, gaps: Gaps
) -> Picture:
    """Some rows of a table, or its head, with their rules."""
    table, columns = part.table, part.columns
    board, depth, wordy = _Board(columns.size), 0.0, table.wordy
    edges = [0.0, *accumulate(columns.widths(width_mm))]
    board.rule(0, width_mm)
    for row in rows:
        cells, height = part.set_row(row, width_mm * POINTS_IN_MM, gaps)
        top, depth = -depth * 1j, depth + height / POINTS_IN_MM
        own_edges = [0, width_mm] if table.is_heading(row) else edges
        middle = (top - depth * 1j) / 2 - _MIDDLE * board.em * 1j
        for (left, right), cell in zip(pairwise(own_edges), cells, strict=False):
            flush = wordy and not left and row is not table.header and own_edges is edges
            at = middle + (columns.padding_mm / 2 if flush else (left + right) / 2)
            for place, line in enumerate(cell):
                rise = ((len(cell) - 1) / 2 - place) * CLOSE_SPACING * board.em
                board.write(line, at + rise * 1j, 0 if flush else 0.5)
        for edge in own_edges:
            board.rule(edge + top, edge - depth * 1j)
        board.rule(-depth * 1j, width_mm - depth * 1j)
    return board.picture(width_mm, depth)


def leader_picture(width_mm: float) -> Picture:
    """The dots that lead from an entry of the contents to its page."""
    return Picture(
        Box(0, -0.2, width_mm, 0.2), [Stroke((INDENT_MM + SUBENTRY_MM, width_mm), Pen.DOTTED)], []
    )


def frame_picture(frame: Frame) -> Picture:
    """One whole sheet. Its numbers are not known yet, so `gost-frame.css` adds them."""
    pieces = []
    for cell in frame.cells:
        turn = 1j if cell.turned else 1
        for place, run in enumerate(map(Run, cell.lines)):
            rise = ((len(cell.lines) - 1) / 2 - place) * 1.1 - _MIDDLE
            offset = complex(-run_width(run) * cell.squeeze / 2, rise) * cell.size * turn
            pieces.append(Piece(cell.box.centre + offset, cell.size, run, turn * cell.squeeze))
    marks = [stroke for strokes in frame.rules.values() for stroke in strokes]
    return Picture(Box(0, 0, PAGE_MM.real, PAGE_MM.imag), marks, pieces)
