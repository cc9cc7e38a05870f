"""Arrange each section so that its pages are well filled.

CSS cannot float a figure, and a second layout would double the time, so page breaks are foretold
from the parts' heights. A wrong forecast costs some white space and never any text.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from mechnote.note import parts
from mechnote.note.heights import LINE, Ruler, Slice
from mechnote.note.standards import Standard
from mechnote.note.widths import POINTS_IN_MM

_TOLERATED_GAP = 5 * LINE
_LEAST_ZOOM = 0.8
_TIGHT_ZOOM = 0.88
_TIGHT_TABLE_TYPES = (12, 11, 10)


@dataclass(frozen=True)
class Section:
    parts: Sequence[parts.Part]
    tight: bool = False
    """Set closer, to save a last page that would hold a few lines."""


def sections(composed: Sequence[parts.Part]) -> Iterator[list[parts.Part]]:
    starts = [
        place
        for place, part in enumerate(composed)
        if isinstance(part, parts.Heading) and part.level < 2
    ]
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        yield list(composed[start:end])


def arranged(section: Sequence[parts.Part], standard: Standard, taken_mm: float = 0) -> Section:
    """`taken_mm` of the first page are not the section's."""
    loose = _Pages(standard, taken_mm, tight=False).filled(section)
    if loose.count == 1 or loose.used > loose.height * 0.45:
        return Section(loose.parts)
    for table_type in _TIGHT_TABLE_TYPES:
        shrunk = [_shrunk(part, table_type) for part in section]
        tight = _Pages(standard, taken_mm, tight=True).filled(shrunk)
        if tight.count < loose.count:
            return Section(tight.parts, tight=True)
    return Section(loose.parts)


def _shrunk(part: parts.Part, table_type: float) -> parts.Part:
    if isinstance(part, parts.Table):
        return replace(part, largest_type=table_type)
    return part.zoomed(_TIGHT_ZOOM) if isinstance(part, parts.Figure) else part


class _Pages:
    def __init__(self, standard: Standard, taken_mm: float, *, tight: bool) -> None:
        self._ruler = Ruler(standard.text_area_mm.real * POINTS_IN_MM, tight)
        self.height = standard.text_area_mm.imag * POINTS_IN_MM
        self.parts: list[parts.Part] = []
        self.count = 1
        self.used = taken_mm * POINTS_IN_MM
        self._kept = 0.0
        """The height at the foot of the page that must go wherever the next slice goes."""

    def filled(self, section: Sequence[parts.Part]) -> "_Pages":
        waiting = list(section)
        while waiting:
            part = waiting.pop(0)
            gap = self.height - self.used
            if isinstance(part, parts.Figure) and _TOLERATED_GAP < gap < self._height(part):
                zoom = 1 - (self._height(part) - gap + LINE) / (part.height_mm * POINTS_IN_MM)
                if zoom >= _LEAST_ZOOM and not part.to_scale:
                    part = part.zoomed(zoom)
                else:
                    for _ in range(self._fitting(waiting, gap)):
                        self._add(waiting.pop(0))
            self._add(part)
        return self

    def _fitting(self, waiting: Sequence[parts.Part], gap: float) -> int:
        """How many of the parts after a figure can fill the gap before it."""
        count = 0
        for place, part in enumerate(waiting, start=1):
            gap -= self._height(part)
            if gap < 0 or isinstance(part, parts.Heading | parts.Figure | parts.Table):
                break
            if _ends_a_sentence(part):
                count = place
        return count

    def _height(self, part: parts.Part) -> float:
        return sum(piece.height for piece in self._ruler.slices(part))

    def _add(self, part: parts.Part) -> None:
        self.parts.append(part)
        for piece in self._ruler.slices(part):
            self._put(piece)

    def _put(self, piece: Slice) -> None:
        if self.used + piece.height > self.height:
            self.count += 1
            self.used = self._kept or piece.repeats
        self.used += piece.height
        self._kept = self._kept + piece.height if piece.keeps_with_next else 0


def _ends_a_sentence(part: parts.Part) -> bool:
    if isinstance(part, parts.Formula):
        return part.lines[-1].endswith(".")
    return not (isinstance(part, parts.Paragraph) and part.leads)
