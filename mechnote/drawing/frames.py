"""What the title blocks of GOST 2.104 share: their ruling, their words, and text that must fit."""

from collections.abc import Iterable
from itertools import pairwise
from textwrap import wrap

from mechnote.drawing.canvas import Drawing
from mechnote.drawing.marks import Box, Pen
from mechnote.language import Language, Text, phrases, verbatim
from mechnote.language.metrics import run_width
from mechnote.language.notation import Run

_ = phrases(__name__)

CHANGE_EDGES = (0, 7, 17, 40, 55, 65)
DRAWN, CHECKED, APPROVED = _("Drawn"), _("Checked"), _("Approved")
TECHNOLOGY_CHECK, STANDARDS_CHECK = _("Tech. check"), _("Std. check")
LETTER, MASS, SCALE, SHEET, SHEETS = _("Letter"), _("Mass"), _("Scale"), _("Sheet"), _("Sheets")

_CHANGE_HEADINGS = (_("Rev."), SHEET, _("Doc. no."), _("Sign."), _("Date"))
_SIZES = (7.5, 6, 5, 4.2, 3.5, 3, 2.5, 2.1, 1.8)


class TitleBlock:
    """The stamp in a sheet's corner. Its coordinates start at its lower left corner."""

    def __init__(self, language: Language) -> None:
        self.language = language
        self.drawing = Drawing()

    def rows(self, left: float, right: float, ys: Iterable[float], pen: Pen = Pen.THICK) -> None:
        for y in ys:
            self.drawing.line(complex(left, y), complex(right, y), pen=pen)

    def columns(self, bottom: float, top: float, xs: Iterable[float], pen: Pen = Pen.THICK) -> None:
        for x in xs:
            self.drawing.line(complex(x, bottom), complex(x, top), pen=pen)

    def write(self, words: Text | str | None, cell: Box, largest: float = 3) -> None:
        text = words.render(self.language) if isinstance(words, Text) else words or ""
        size, lines = fitted(text, cell, largest)
        for place, line in enumerate(lines):
            rise = ((len(lines) - 1) / 2 - place) * size * 1.1
            self.drawing.text(verbatim("{line}", line=line), cell.centre + rise * 1j, size=size)

    def change_headings(self, bottom: float) -> None:
        for heading, (left, right) in zip(_CHANGE_HEADINGS, pairwise(CHANGE_EDGES), strict=True):
            self.write(heading, Box(left, bottom, right, bottom + 5))


def fitted(text: str, cell: Box, largest: float) -> tuple[float, list[str]]:
    """The largest size at which the text fits; what fits at no size is cut short."""
    width = run_width(Run(text))
    for size in (size for size in _SIZES if size <= largest):
        room, most_lines = (cell.width - 0.8) / size, int((cell.height - 0.3) / (size * 1.1))
        letters = (
            max(len(text), 2) if width <= room else max(2, int(len(text) * room / width * 0.9))
        )
        lines = wrap(text, letters, break_long_words=size == _SIZES[-1])
        if len(lines) <= most_lines and all(run_width(Run(line)) <= room for line in lines):
            return size, lines
    return size, wrap(text, letters, max_lines=most_lines, placeholder="…")
