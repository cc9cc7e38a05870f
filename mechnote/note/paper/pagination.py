"""Arrange each section so that its pages are well filled.

CSS cannot float a figure, and a second layout would double the time, so page breaks are foretold
from the parts' heights. A wrong forecast costs some white space and never any text.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from mechnote.note import parts
from mechnote.note.paper.heights import Ruler, Slice
from mechnote.note.paper.setting import SetFigure, SetFormula, SetPart, SetTable, set_parts
from mechnote.note.paper.sizes import EM, LOOSE, POINTS_IN_MM, TABLE_TYPES, TIGHT, Gaps
from mechnote.note.standards import Standard

_TOLERATED_GAP = 4.5 * EM
# Against errors of the forecast: on every page, and where a page is filled to its foot.
_DOUBT, _SPARE = 0.3, 0.75 * EM
_LONGEST_WAIT = 2
"""Of a figure for its place, in pages."""
_LEAST_ZOOM = 0.8
_TIGHT_ZOOM = 0.88
_TIGHT_TABLE_TYPES = TABLE_TYPES[:3]


@dataclass(frozen=True)
class Section:
    parts: Sequence[SetPart]
    tight: bool = False
    """Set closer, to save a last page that would hold a few lines."""


def paginated(note: parts.Note) -> list[Section]:
    return [arranged(section, note.standard, taken_mm) for section, taken_mm in _sections(note)]


def paged(note: parts.Note, gaps: Gaps) -> tuple[list[SetPart], dict[str, int], int]:
    """The parts in order, each heading's page by its anchor, and the count of pages."""
    placed: list[SetPart] = []
    pages: dict[str, int] = {}
    count = 1
    for section, taken_mm in _sections(note):
        filled = _Pages(note.standard, taken_mm, gaps).filled(section)
        placed += filled.parts
        pages |= {anchor: count + page for anchor, page in filled.headings.items()}
        count += filled.count
    return placed, pages, count


def arranged(section: Sequence[SetPart], standard: Standard, taken_mm: float = 0) -> Section:
    """A section's parts in the order that fills the pages.

    `taken_mm` of the first page are not the section's.
    """
    loose = _Pages(standard, taken_mm, LOOSE).filled(section)
    if loose.count == 1 or loose.used > loose.height / 2:
        return Section(loose.parts)
    best = Section(loose.parts)
    for table_type in _TIGHT_TABLE_TYPES:
        shrunk = [_shrunk(part, table_type) for part in section]
        tight = _Pages(standard, taken_mm, TIGHT).filled(shrunk)
        if tight.count < loose.count:
            best = Section(tight.parts, tight=True)
            # With a line to spare, a paragraph that takes one more than foretold does no harm.
            if tight.used + LOOSE.line * EM <= tight.height:
                break
    return best


def _sections(note: parts.Note) -> Iterator[tuple[list[SetPart], float]]:
    for place, section in enumerate(note.sections()):
        yield set_parts(section, note.listed), 0 if place else note.standard.first_block_mm


def _shrunk(part: SetPart, table_type: float) -> SetPart:
    if isinstance(part, SetTable):
        return replace(part, largest_type=table_type)
    return part.zoomed(_TIGHT_ZOOM) if isinstance(part, SetFigure) else part


class _Pages:
    def __init__(self, standard: Standard, taken_mm: float, gaps: Gaps) -> None:
        self._ruler = Ruler(standard.text_area_mm.real * POINTS_IN_MM, gaps)
        self.height = standard.text_area_mm.imag * POINTS_IN_MM - _DOUBT
        self.parts: list[SetPart] = []
        self.headings: dict[str, int] = {}
        """The page of each, by its anchor."""
        self._unsettled: list[str] = []
        """The anchors of the headings that may yet move to the next page."""
        self.count = 1
        self.used = taken_mm * POINTS_IN_MM
        self._kept = 0.0
        """The height at the foot of the page that must go wherever the next slice goes."""
        self._margin = 0.0
        """Under the last part."""

    def filled(self, section: Sequence[SetPart]) -> "_Pages":
        """A figure or short table that does not fit waits for the next page, behind the text."""
        held: list[SetPart] = []
        since = 0
        for passage in _passages(section):
            if _floats(passage[0]):
                since = since if held else self.count
                held += passage
            else:
                if self.count - since >= _LONGEST_WAIT or not self._may_overtake(passage, held):
                    self._release(held)
                self._add(passage)
            self._settle(held)
        self._release(held)
        return self

    @property
    def _gap(self) -> float:
        return self.height - self.used

    def _in_place(self, part: SetPart) -> SetPart | None:
        """As it can stand right here, if it can."""
        excess = self._height([part]) - self._gap
        if excess <= 0:
            return part
        if isinstance(part, SetFigure) and not part.figure.to_scale and self._gap > _TOLERATED_GAP:
            zoom = 1 - (excess + _SPARE) / (part.size_mm.imag * POINTS_IN_MM)
            if zoom * part.zoom >= _LEAST_ZOOM or zoom >= _TIGHT_ZOOM:
                return part.zoomed(zoom)
        return None

    def _may_overtake(self, passage: Sequence[SetPart], held: Sequence[SetPart]) -> bool:
        # Tables keep the order of their numbers.
        if not held or (_has_table(passage) and _has_table(held)):
            return False
        # A figure leaves its own subsection only to save much of a page.
        if isinstance(passage[0], parts.Heading) and self._gap < self.height / 5:
            return False
        # A passage that runs on to the next page delays the figure, but leaves no hole.
        return self._height(passage) + _SPARE <= self._gap or self._gap > 2 * _TOLERATED_GAP

    def _settle(self, held: list[SetPart]) -> None:
        """Place those that now fit. Figures keep their order, and tables theirs."""
        waiting: list[SetPart] = []
        for part in held:
            in_turn = not any(type(other) is type(part) for other in waiting)
            if in_turn and (placed := self._in_place(part)):
                self._add([placed])
            else:
                waiting.append(part)
        held[:] = waiting

    def _release(self, held: list[SetPart]) -> None:
        while held:
            part = held.pop(0)
            self._add([self._in_place(part) or part])

    def _height(self, passage: Sequence[SetPart]) -> float:
        height, margin = 0.0, self._margin
        for part in passage:
            above, below = self._ruler.margins(part)
            height += max(margin, above) + sum(piece.height for piece in self._ruler.slices(part))
            margin = below
        return height

    def _add(self, passage: Sequence[SetPart]) -> None:
        for part, following in zip_longest(passage, passage[1:]):
            above, below = self._ruler.margins(part)
            after_text = self.parts and not isinstance(self.parts[-1], parts.Title)
            margin = max(self._margin, above) if after_text else self._margin
            self._unsettled += [part.anchor] if isinstance(part, parts.Title) else []
            slices = self._ruler.slices(part)
            if _is_verdict(following):
                slices[-1] = slices[-1]._replace(keeps_with_next=True)
            for piece in slices:
                self._put(piece, margin)
                margin = 0
            self.parts.append(part)
            self._margin = below

    def _put(self, piece: Slice, margin: float) -> None:
        # A margin at the top of a page is dropped.
        moving = self._kept + (margin if self._kept else 0) + piece.height
        self.used += margin + piece.height
        if self.used > self.height:
            self.count += 1
            self.used = piece.repeats + moving
        self._kept = moving if piece.keeps_with_next else 0
        while self._unsettled and not piece.keeps_with_next:
            self.headings[self._unsettled.pop()] = self.count


def _passages(section: Sequence[SetPart]) -> Iterator[list[SetPart]]:
    """Runs of parts that no figure may come between."""
    passage: list[SetPart] = []
    for part in section:
        if passage and (_floats(part) or _floats(passage[-1]) or _may_pause(passage[-1], part)):
            yield passage
            passage = []
        passage.append(part)
    yield passage


def _has_table(passage: Sequence[SetPart]) -> bool:
    return any(isinstance(part, SetTable) for part in passage)


def _floats(part: SetPart) -> bool:
    return isinstance(part, SetFigure) or (isinstance(part, SetTable) and part.table.short)


def _is_verdict(part: SetPart | None) -> bool:
    return isinstance(part, parts.Paragraph) and part.is_verdict


def _may_pause(before: SetPart, after: SetPart) -> bool:
    """Whether a sentence, with all its formulas, ends between the two."""
    if isinstance(before, parts.Title) or (isinstance(before, parts.Paragraph) and before.leads):
        return False
    if isinstance(after, parts.Paragraph):
        return not (after.is_verdict or after.runs_on)
    return not isinstance(after, SetFormula | parts.Key)
