"""How wide text is in a font with the metrics of Times New Roman.

Formulas are broken into lines and labels are placed before any font is loaded.
"""

from collections.abc import Iterable
from functools import lru_cache

from mechnote.language.notation import Run

SCRIPT_SIZE = 0.7
"""The size of subscripts and superscripts."""

# Advance widths in hundredths of an em; anything else is 50, as digits are.
_UPRIGHT = {
    22: "'|′\u2009", 25: " ,.·\xa0", 28: "/:;ijltії", 34: "!()-I[]frІЇ’ґ", 39: 'Js"з°', 42: "гэє″",
    44: "?acezаестё", 47: "ьявк", 54: "ийнпц≈≤≥≠±√", 57: "+<=>FPSР−×БГЬΓΣ", 61: "ELTZЕТ",
    64: "ЧмфΔ", 67: "BCRВКСЭЯЄДЛы", 72: "УжADGHKNOQUVXYwАИЙНОПХЦΘΛΠ∞", 75: "юΦΨΩ",
    79: "&mшщФ", 84: "%", 89: "MМЫЖ", 95: "@W№", 101: "ШЩЮ—→\u2003",
}  # fmt: skip
_ITALIC = {
    28: "fijltι", 35: "Iτ", 39: "rszγεζ", 44: "Jcekvxyξλνχ", 47: "δυκρ", 52: "α", 56: "LTYZφ",
    61: "ABEFPRVXψ", 67: "CKNw", 72: "DGHOQUmω", 83: "MW",
}  # fmt: skip
_WIDTHS = {
    italic: {letter: width / 100 for width, letters in table.items() for letter in letters}
    for italic, table in ((False, _UPRIGHT), (True, _ITALIC))
}


@lru_cache(maxsize=2048)
def run_width(run: Run) -> float:
    widths = _WIDTHS[run.italic]
    width = sum(widths.get(letter, 0.5) for letter in run.text)
    return width if run.level == "base" else width * SCRIPT_SIZE


def placed(runs: Iterable[Run]) -> tuple[list[tuple[float, Run]], float]:
    """Each run with its distance from the start, and the whole width, in em.

    A subscript and a superscript of one letter start at the same place.
    """
    places = []
    ends = dict.fromkeys(("base", "sub", "sup"), 0.0)
    for run in runs:
        start = max(ends.values()) if run.level == "base" else max(ends["base"], ends[run.level])
        places.append((start, run))
        ends[run.level] = start + run_width(run)
    return places, max(ends.values())
