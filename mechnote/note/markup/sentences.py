"""Sentences and symbols as HTML."""

import re
from collections.abc import Iterable
from functools import lru_cache
from html import escape
from itertools import groupby

from markupsafe import Markup

from mechnote.language import Language, Text
from mechnote.language.metrics import run_width
from mechnote.language.notation import Run
from mechnote.note.words import PAGE_COUNT, Words, worded

_SLASHED_UNIT = r"(?<![\w/])\(?[^\W\d]{1,4}(?:\)?/[^\W\d]{1,4})+(?![\w/])"
# A line may break beside an inline block, which a vector and a stacked script are.
_SCRIPT = r"<su[bp][^>]*>(?:(?!</su).)*</su[bp]>"
_TALL_SYMBOL = rf'<i class="vector[^<]*</i>(?:{_SCRIPT})*|(?:<i>[^<]*</i>)?{_SCRIPT}{_SCRIPT}'
_DIGIT_GAP = re.compile(r"(?<=\d)\N{NO-BREAK SPACE}(?=\d{3})")
_GROUPED_DIGITS = r"\d+(?:\N{THIN SPACE}\d{3})+"
_RANGE = r"(?<!\w)\d+′?–\d+′?"
# Justifying drops its kerning with the spaces, and a line measured with that would stick out.
_KERNED_LETTER = r"(?<=\s)(?:[AΔ](?=\s)|[ATY][A-Z]+)"
_UNBROKEN = re.compile(
    f"{_SLASHED_UNIT}|{_TALL_SYMBOL}|{_GROUPED_DIGITS}|{_RANGE}|{_KERNED_LETTER}"
)
_LOW_LETTERS = frozenset("acegmnopqrsuvwxyzεω")


def text_html(text: Text, language: Language) -> Markup:
    return words_html(worded(text, language))


@lru_cache(maxsize=4096)  # Most titles and sentences are the same for every student.
def words_html(words: Words) -> Markup:
    html = runs_html(words)
    # Justifying a line would stretch a no-break space, and pull a number's digits apart.
    html = _DIGIT_GAP.sub("\N{THIN SPACE}", html)
    html = _UNBROKEN.sub(r'<span class="unbroken">\g<0></span>', html)
    # WeasyPrint ends a line after one word if a run overflows by its trailing space alone.
    return Markup(html.replace(" <i>", "<i> ").replace(" <span", "<span> </span><span"))


def runs_html(runs: Iterable[Run]) -> str:
    return "".join(
        _styled(group) if on_line else _scripts(list(group))
        for on_line, group in groupby(runs, lambda run: run.level == "base")
    )


def _scripts(runs: list[Run]) -> str:
    lower = [run for run in runs if run.level == "sub"]
    upper = [run for run in runs if run.level == "sup"]
    if not (lower and upper):
        return f"<sub>{_styled(lower)}</sub>" if lower else f"<sup>{_styled(upper)}</sup>"
    # The narrower script is given no width, so that the wider one starts at the same place.
    if sum(map(run_width, lower)) < sum(map(run_width, upper)):
        return f'<sub class="stacked">{_styled(lower)}</sub><sup>{_styled(upper)}</sup>'
    return f'<sup class="stacked">{_styled(upper)}</sup><sub>{_styled(lower)}</sub>'


def _styled(runs: Iterable[Run]) -> str:
    html = ""
    for run in runs:
        text = escape(run.text, quote=False)
        if getattr(run.text, "anchor", "") == PAGE_COUNT:
            html += f'<span class="{PAGE_COUNT}">{text}</span>'
        elif run.vector:
            html += f'<i class="vector{" low" if run.text in _LOW_LETTERS else ""}">{text}</i>'
        else:
            html += f"<i>{text}</i>" if run.italic else text
    return html
