"""The standards that a note can follow."""

from dataclasses import dataclass
from typing import NamedTuple

from mechnote.language import Language, Text, joined, phrases
from mechnote.refusal import refused

_ = phrases(__name__)

PAGE_MM = 210 + 297j


class Margins(NamedTuple):
    """A page's margins in millimetres, in the order of CSS."""

    top: float
    right: float
    bottom: float
    left: float


_PLAIN_MARGINS = Margins(20, 15, 20, 30)


@dataclass(frozen=True)
class Standard:
    name: str
    title: Text
    dash: str = "—"
    numbers_by_section: bool = False
    """Figure 2.1, not Figure 5."""
    numbers_formulas: bool = True
    centres_headings: bool = False
    """Sections' headings are centred and in capitals."""
    numbers_pages_above: bool = False
    framed: bool = False
    margins: Margins = _PLAIN_MARGINS
    first_block_mm: float = 0
    """How much more of the first sheet of text its title block takes."""

    @property
    def text_area_mm(self) -> complex:
        top, right, bottom, left = self.margins
        return PAGE_MM - complex(left + right, top + bottom)


STANDARDS = {
    standard.name: standard
    for standard in (
        Standard("gost", _("GOST 7.32")),
        Standard(
            "gost-frame",
            _("GOST 7.32 with the GOST 2.104 frame"),
            framed=True,
            margins=Margins(15, 10, 30, 25),
            first_block_mm=25,
        ),
        # It numbers only the formulas that the text cites, and the text cites none.
        Standard(
            "dstu",
            _("DSTU 3008"),
            "–",
            numbers_by_section=True,
            numbers_formulas=False,
            centres_headings=True,
            numbers_pages_above=True,
        ),
    )
}


def standard_for(language: Language, name: str | None = None) -> Standard:
    if name and name not in STANDARDS:
        raise refused("standard", _("Choose one of: {options}.", options=joined(STANDARDS)))
    return STANDARDS[name or ("dstu" if language == "uk" else "gost")]
