"""Sentences as Word's runs, and numbers as fields that Word renews when the text is edited."""

from collections.abc import Container, Iterable, Sequence
from html import escape
from itertools import count

from markupsafe import Markup

from mechnote.language.notation import Run
from mechnote.note import parts
from mechnote.note.trees import Atom
from mechnote.note.word.omml import equation, symbols
from mechnote.note.words import PAGE_COUNT, Reference, Words, plain

_LEVELS = {
    "base": "",
    "sub": '<w:vertAlign w:val="subscript"/>',
    "sup": '<w:vertAlign w:val="superscript"/>',
}


def bookmark_name(anchor: str) -> str:
    """Word hides a bookmark whose name starts with an underscore."""
    return "_Ref_" + anchor.replace("-", "_")


def field(instruction: str, shown: object, looks: str = "") -> Markup:
    """A field of Word. `shown` is its value until Word updates it."""
    marks = (
        '<w:fldChar w:fldCharType="begin"/>',
        f'<w:instrText xml:space="preserve"> {escape(instruction)} </w:instrText>',
        '<w:fldChar w:fldCharType="separate"/>',
        f"<w:t>{escape(str(shown))}</w:t>",
        '<w:fldChar w:fldCharType="end"/>',
    )
    return Markup("".join(f"<w:r>{looks}{mark}</w:r>" for mark in marks))


class Scribe:
    """Writes the text of one document, in reading order."""

    def __init__(self, note: parts.Note, page_count: int) -> None:
        self._page_count = page_count
        self._ids = count(1)
        self._last: dict[str, int] = {}
        self._sections = {
            part.number: part.anchor
            for part in note.parts
            if isinstance(part, parts.Heading) and part.level == 1
        }
        self._sources: Container[str] = {
            part.anchor(place + 1)
            for part in note.parts
            if isinstance(part, parts.Sources)
            for place in range(len(part.items))
        }

    def next_id(self) -> int:
        return next(self._ids)

    def words(self, words: Words) -> Markup:
        return Markup("".join(map(self._symbol, symbols(words))))

    def caption(self, words: Words, anchor: str) -> Markup:
        """A caption whose number counts in a sequence named by the word before it, as Word's own
        do.
        """
        place = next(
            place for place, run in enumerate(words) if getattr(run.text, "anchor", "") == anchor
        )
        number = self.counted(plain(words[:place]).strip(), words[place].text)
        return (
            self.words(words[:place]) + self.marked(anchor, number) + self.words(words[place + 1 :])
        )

    def counted(self, sequence: str, number: str) -> Markup:
        """A number such as 3, 2.1 or A.1."""
        section, dot, own = number.rpartition(".")
        # Not the switch that restarts at each heading: LibreOffice does not know it.
        restart = "" if int(own) == self._last.get(sequence, 0) + 1 else f" \\r {own}"
        self._last[sequence] = int(own)
        if section in self._sections:
            lead = field(f"REF {bookmark_name(self._sections[section])} \\r", section)
            lead += Markup(_runs([Run(dot)]))
        else:
            lead = Markup(_runs([Run(section + dot)]) if section else "")
        return lead + field(f"SEQ {sequence} \\* ARABIC{restart}", own)

    def marked(self, anchor: str, xml: Markup) -> Markup:
        number = self.next_id()
        start = f'<w:bookmarkStart w:id="{number}" w:name="{bookmark_name(anchor)}"/>'
        return Markup(f'{start}{xml}<w:bookmarkEnd w:id="{number}"/>')

    def _symbol(self, runs: Sequence[Run]) -> str:
        first = runs[0]
        if isinstance(first.text, Reference):
            anchor = first.text.anchor
            if anchor == PAGE_COUNT:
                return str(field("NUMPAGES", str(self._page_count))) + _runs(runs)
            switches = "\\r \\h" if anchor in self._sources else "\\h"
            return str(field(f"REF {bookmark_name(anchor)} {switches}", first.text)) + _runs(
                runs[1:]
            )
        # Plain text can neither put a bar over a letter nor one script over another.
        stacked = first.italic and {"sub", "sup"} <= {run.level for run in runs}
        return equation((Atom(tuple(runs)),)) if first.vector or stacked else _runs(runs)


def _runs(runs: Iterable[Run]) -> str:
    xml = ""
    for run in runs:
        looks = ("<w:i/>" if run.italic else "") + _LEVELS[run.level]
        # A thin space stands inside a subscript, where no line may end.
        bound = run.text.replace("\N{THIN SPACE}", "\N{NARROW NO-BREAK SPACE}")
        text = f'<w:t xml:space="preserve">{escape(bound, quote=False)}</w:t>'
        xml += f"<w:r><w:rPr>{looks}</w:rPr>{text}</w:r>" if looks else f"<w:r>{text}</w:r>"
    return xml
