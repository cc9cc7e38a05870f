"""The standards that a note can follow. What differs only in looks is in their stylesheets."""

from dataclasses import dataclass

from mechnote.language import Language, Text, phrases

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


STANDARDS = {
    standard.name: standard
    for standard in (
        Standard("gost", _("GOST 7.32")),
        Standard("gost-frame", _("GOST 7.32 with the GOST 2.104 frame"), framed=True),
        # It numbers only the formulas that the text cites, and the text cites none.
        Standard("dstu", _("DSTU 3008"), "–", numbers_by_section=True, numbers_formulas=False),
    )
}


def standard_for(language: Language, name: str | None = None) -> Standard:
    return STANDARDS[name or ("dstu" if language == "uk" else "gost")]
