"""Words, numbers and symbols as a reader of English, Russian or Ukrainian expects them."""

from mechnote.language.catalogues import LANGUAGES, Language
from mechnote.language.numbers import Number, format_number
from mechnote.language.text import (
    Symbol,
    Text,
    joined,
    phrases,
    symbol_text,
    uncapitalised,
    verbatim,
)

__all__ = [
    "LANGUAGES",
    "Language",
    "Number",
    "Symbol",
    "Text",
    "format_number",
    "joined",
    "phrases",
    "symbol_text",
    "uncapitalised",
    "verbatim",
]
