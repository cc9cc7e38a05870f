"""The GOST 2.104 frame of an A4 sheet, with title blocks 2 and 2a and the side columns."""

import re
from dataclasses import dataclass
from typing import Literal

from mechnote.drawing import Pen, frames
from mechnote.drawing.marks import Box, Stroke
from mechnote.language import Language, Text, phrases
from mechnote.language.metrics import run_width
from mechnote.language.notation import Run
from mechnote.note.parts import Note

_ = phrases(__name__)

_CORNER = 20 + 5j
"""Of the frame and of the title block, whose coordinates start here."""
_SIGNATURES = (frames.DRAWN, frames.CHECKED, None, frames.STANDARDS_CHECK, frames.APPROVED)
_SIGNED = _("Sign. and date")
_SIDE_COLUMNS = (
    (_("Original no."), 25),
    (_SIGNED, 35),
    (_("Replaces no."), 25),
    (_("Duplicate no."), 25),
    (_SIGNED, 35),
)
_NAME_SIZE, _NARROWEST = 3, 0.6
# A given name with its patronymic, an initial, or a word of a title.
_BESIDE_SURNAME = re.compile(
    r"\S+\s+\S+(?:[вь]ич|іч|вна|[иі]чна)(?:\s|$)|[^\s.]*\.|(?<!\S)[a-zа-яєії]\S*"
)


@dataclass(frozen=True)
class Cell:
    """Words centred in a box, in millimetres from the sheet's lower left corner."""

    box: Box
    lines: list[str]
    size: float
    squeeze: float = 1
    """The width of its letters, as a share of their own."""
    turned: bool = False
    """It reads from the bottom up."""
    counts: Literal["page", "pages"] | None = None
    """The number that a writer puts here once the pages are laid out."""


class Frame(frames.TitleBlock):
    """A page's frame and stamp. It keeps its words as cells, which Word makes editable."""

    def __init__(self, language: Language) -> None:
        super().__init__(language)
        self.cells: list[Cell] = []
        self.rows(0, 185, (0, 287))
        self.columns(0, 287, (0, 185))
        bottom = 0
        for heading, height in _SIDE_COLUMNS:
            box = Box(-12, bottom, -7, bottom + height).moved(_CORNER)
            self.cells.append(Cell(box, [heading.render(language)], 3, turned=True))
            self.rows(-12, 0, (bottom := bottom + height,))
        self.rows(-12, 0, (0,))
        self.columns(0, bottom, (-12, -7))

    @property
    def rules(self) -> dict[Pen, list[Stroke]]:
        rules: dict[Pen, list[Stroke]] = {}
        for mark in self.drawing.marks:
            assert isinstance(mark, Stroke)
            rules.setdefault(mark.pen or Pen.THICK, []).append(mark.moved(_CORNER))
        return rules

    @property
    def extent(self) -> Box:
        return self.drawing.extent.moved(_CORNER)

    def write(self, words: Text | str | None, cell: Box, largest: float = 3) -> None:
        text = words.render(self.language) if isinstance(words, Text) else words or ""
        size, lines = frames.fitted(text, cell, largest)
        self.cells.append(Cell(cell.moved(_CORNER), lines, size))

    def sign(self, name: str, cell: Box) -> None:
        """A long name keeps its height: it is cut down to the surname, and set narrower."""
        for text in (name, _BESIDE_SURNAME.sub("", name).strip(" ,") or name):
            squeeze = (cell.width - 1.4) / max(run_width(Run(text)) * _NAME_SIZE, 1)
            if squeeze >= 0.85:
                break
        if squeeze < _NARROWEST:
            self.write(text, cell)
        else:
            self.cells.append(Cell(cell.moved(_CORNER), [text], _NAME_SIZE, min(squeeze, 1)))

    def count(self, what: Literal["page", "pages"], cell: Box) -> None:
        self.cells.append(Cell(cell.moved(_CORNER), [], 3.6, counts=what))


def sheet_frames(note: Note) -> dict[str, Frame]:
    """The frames of the title page, of the first sheet of text and of the later ones."""
    title, first, later = (Frame(note.language) for _sheet in range(3))
    _draw_form_2(first, note)
    _draw_form_2a(later, note)
    return {"title": title, "first": first, "later": later}


def _draw_form_2(frame: Frame, note: Note) -> None:
    details = note.details
    frame.rows(0, 185, (25, 40))
    frame.rows(0, 65, (30,))
    frame.rows(0, 65, (5, 10, 15, 20, 35), Pen.THIN)
    frame.rows(135, 185, (15, 20))
    frame.columns(0, 40, frames.CHANGE_EDGES[2:])
    frame.columns(25, 40, (7,))
    frame.columns(0, 25, (135,))
    frame.columns(15, 25, (150, 165))
    frame.columns(15, 20, (140, 145), Pen.THIN)
    frame.change_headings(25)
    names = (details.student, details.instructor, "", "", "")
    for top, role, name in zip(range(25, 0, -5), _SIGNATURES, names, strict=True):
        frame.write(role, Box(0, top - 5, 17, top))
        frame.sign(name, Box(17, top - 5, 40, top))
    frame.write(details.designation, Box(65, 25, 185, 40), 5)
    frame.write(_("{topic}. Explanatory note", topic=note.topic), Box(65, 0, 135, 25), 4.2)
    frame.write(frames.LETTER, Box(135, 20, 150, 25))
    frame.write(frames.SHEET, Box(150, 20, 165, 25))
    frame.write(frames.SHEETS, Box(165, 20, 185, 25))
    frame.count("page", Box(150, 15, 165, 20))
    frame.count("pages", Box(165, 15, 185, 20))
    organisation = ", ".join(filter(None, (details.institution, details.group)))
    frame.write(organisation, Box(135, 0, 185, 15), 3.5)


def _draw_form_2a(frame: Frame, note: Note) -> None:
    frame.rows(0, 185, (15,))
    frame.rows(0, 65, (5,))
    frame.rows(0, 65, (10,), Pen.THIN)
    frame.rows(175, 185, (8,))
    frame.columns(0, 15, (*frames.CHANGE_EDGES[1:], 175))
    frame.change_headings(0)
    frame.write(note.details.designation, Box(65, 0, 175, 15), 5)
    frame.write(frames.SHEET, Box(175, 8, 185, 15))
    frame.count("page", Box(175, 0, 185, 8))
