"""A composed document: numbered, worded and punctuated, and free of any file format."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from mechnote.drawing.layout import Layout
from mechnote.inputs import TitlePage
from mechnote.language import Language
from mechnote.language.notation import Run
from mechnote.note.standards import Standard
from mechnote.note.trees import Row, linear
from mechnote.note.words import Words, plain

_SHORT_TABLE_ROWS = 8
_WORDY_CELL = 14


@dataclass(frozen=True)
class Heading:
    level: int
    """0 for a structural part, such as the conclusion, which has no number."""
    number: str
    title: Words
    anchor: str
    listed: bool = True
    """In the contents."""

    @property
    def entry(self) -> Words:
        return (Run(f"{self.number} "), *self.title) if self.number else self.title


@dataclass(frozen=True)
class Appendix:
    """The heading of an appendix: "Appendix A", "(informative)" and its title, each on a line."""

    label: Words
    status: Words
    title: Words
    anchor: str

    @property
    def entry(self) -> Words:
        return (Run(f"{plain(self.label).upper()} "), *self.title)


Title = Heading | Appendix


@dataclass(frozen=True)
class Contents:
    """Stands where the table of contents goes. A writer fills it from `Note.listed`."""


@dataclass(frozen=True)
class Paragraph:
    text: Words
    leads: bool = False
    """It must stay on the page of what follows."""
    runs_on: bool = False
    is_verdict: bool = False
    """No figure may come between it and the condition that it judges."""


@dataclass(frozen=True)
class Items:
    items: Sequence[Words]


@dataclass(frozen=True)
class Sources:
    """The list of references, numbered from 1."""

    items: Sequence[Words]

    @staticmethod
    def anchor(number: int) -> str:
        return f"source-{number}"


@dataclass(frozen=True)
class Formula:
    rows: Sequence[Row]
    """Each starts a line, and ends with its punctuation."""
    number: str
    anchor: str = ""

    @property
    def ending(self) -> str:
        return linear(self.rows[-1][-1:])[-1]


@dataclass(frozen=True)
class Key:
    """What the symbols of the formula above stand for, led by the `word` "where"."""

    word: Words
    items: Sequence[Words]


@dataclass(frozen=True)
class Figure:
    layout: Layout
    caption: Words
    to_scale: bool
    anchor: str


@dataclass(frozen=True)
class Table:
    caption: Words
    continued: Words
    header: Sequence[Words]
    rows: Sequence[Sequence[Words]]
    anchor: str

    def is_heading(self, row: Sequence[Words]) -> bool:
        """Whether its one cell spans the table, to head the rows under it."""
        return len(row) == 1 < len(self.header)

    @property
    def short(self) -> bool:
        """It stays on one page."""
        return len(self.rows) <= _SHORT_TABLE_ROWS

    @property
    def wordy(self) -> bool:
        """Its first column holds phrases, which read best from the left."""
        return any(len(plain(row[0])) > _WORDY_CELL for row in self.rows)


Part = Title | Contents | Paragraph | Items | Sources | Formula | Key | Figure | Table


@dataclass(frozen=True)
class Cover:
    """The title page's lines, from the top down."""

    institution: Sequence[str]
    document: str
    course: str
    topic: str
    particulars: Sequence[str]
    people: Sequence[str]
    place: str


@dataclass(frozen=True)
class Note:
    language: Language
    standard: Standard
    topic: str
    details: TitlePage
    """For the title block and the file's properties."""
    cover: Cover
    parts: Sequence[Part]

    @property
    def title(self) -> str:
        return f"{self.cover.document}. {self.topic}"

    @property
    def listed(self) -> list[Title]:
        return [
            part
            for part in self.parts
            if isinstance(part, Appendix) or (isinstance(part, Heading) and part.listed)
        ]

    def sections(self) -> Iterator[Sequence[Part]]:
        """The runs of parts that each start a page."""
        starts = [
            place
            for place, part in enumerate(self.parts)
            if isinstance(part, Appendix) or (isinstance(part, Heading) and part.level < 2)
        ]
        for start, end in zip(starts, [*starts[1:], None], strict=True):
            yield self.parts[start:end]
