"""The standards that a note can follow. What differs only in looks is in their stylesheets."""

from dataclasses import dataclass

from mechnote.language import Language, Text, joined, phrases
from mechnote.refusal import refused

_ = phrases(__name__)


@dataclass(frozen=True)
class Standard:
    name: str
    title: Text
    dash: str = "—"
    numbers_by_section: bool = False
    """Figure 2.1, not Figure 5."""
    numbers_formulas: bool = True
    framed: bool = False
    text_area_mm: complex = 165 + 257j
    first_block_mm: float = 0
    """How much more of the first sheet of text its title block takes."""


STANDARDS = {
    standard.name: standard
    for standard in (
        Standard("gost", _("GOST 7.32")),
        Standard(
            "gost-frame",
            _("GOST 7.32 with the GOST 2.104 frame"),
            framed=True,
            text_area_mm=175 + 252j,
            first_block_mm=25,
        ),
        # It numbers only the formulas that the text cites, and the text cites none.
        Standard("dstu", _("DSTU 3008"), "–", numbers_by_section=True, numbers_formulas=False),
    )
}


def standard_for(language: Language, name: str | None = None) -> Standard:
    if name and name not in STANDARDS:
        raise refused("standard", _("Choose one of: {options}.", options=joined(STANDARDS)))
    return STANDARDS[name or ("dstu" if language == "uk" else "gost")]
