"""Pieces of a typeset formula, and the breaking of a long one into lines."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from mechnote.language.metrics import placed
from mechnote.language.notation import Run, with_real_superscripts
from mechnote.note.markup import runs_html

RELATION, SUM, PRODUCT = range(3)
_RANKS_IN_BRACKETS = 2


@dataclass(frozen=True)
class Piece:
    html: str
    width: float
    """In em."""
    tall: bool = False
    rank: int | None = None
    """Set on an operator at which the line may break; the lowest rank is the best place."""


Row = list[Piece]


def set_runs(runs: Iterable[Run]) -> Piece:
    runs = list(with_real_superscripts(runs))
    return Piece(runs_html(runs), placed(runs)[1])


def word(text: str) -> Piece:
    return set_runs([Run(text)])


def operator(sign: str, rank: int) -> Piece:
    gap = {"·": "\N{THIN SPACE}", "/": ""}.get(sign, " ")
    return replace(word(gap + sign + gap), rank=rank)


def width(row: Sequence[Piece]) -> float:
    return sum(piece.width for piece in row)


def is_tall(row: Row) -> bool:
    return any(piece.tall for piece in row)


def html(row: Sequence[Piece]) -> str:
    return "".join(piece.html for piece in row)


def bracketed(row: Row, opening: str = "(", closing: str = ")") -> Row:
    inner = [
        piece if piece.rank is None else replace(piece, rank=piece.rank + _RANKS_IN_BRACKETS)
        for piece in row
    ]
    return [stretched(opening, is_tall(row)), *inner, stretched(closing, is_tall(row))]


def stretched(sign: str, tall: bool) -> Piece:
    piece = word(sign)
    return replace(piece, html=f'<span class="tall">{piece.html}</span>') if tall else piece


def break_lines(row: Row, room: float) -> list[Row]:
    """Break at the loosest operator that leaves a fair line, and repeat it on the next."""
    lines = []
    while width(row) > room:
        places = [index for index, piece in enumerate(row) if piece.rank is not None and index > 1]
        if not places:
            break
        fitting = [index for index in places if width(row[: index + 1]) <= room] or places[:1]
        fair = [index for index in fitting if _is_fair(row, index, room)] or fitting[-1:]
        place = min(fair, key=lambda index: (row[index].rank, _longer_part(row, index, room)))
        # A dot is too faint to carry a line over.
        sign = operator("×", SUM) if row[place].html.strip() == "·" else row[place]
        lines.append([*row[:place], sign])
        row = [sign, *row[place + 1 :]]
    return [*lines, row]


def _is_fair(row: Row, place: int, room: float) -> bool:
    """Neither a stub of a line before the break, nor a lone "= 0" after it."""
    return width(row[:place]) > room / 4 and width(row[place:]) > room / 10


def _longer_part(row: Row, place: int, room: float) -> float:
    """Two lines are best even, so that no bare result is left over; of more, the first is full."""
    before, after = width(row[:place]), width(row[place:])
    return max(before, after) if after <= room else after + room
