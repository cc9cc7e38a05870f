"""Noticing that what a form edits has changed since the form was shown."""

import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import datetime

from flask import request

from mechnote.language import Language
from service.core.database import Model
from service.core.language import current_language
from service.core.locks import lock
from service.core.web import db

Saved = Callable[[], Mapping[str, object]]

SEEN = "_seen"
"""The hidden field in which a form carries the stored values that it was shown with."""


class Edit:
    """Tells whether stored values have changed since a form showed them.

    Comparing values rather than a version says what changed, and needs no column. A request with no
    `SEEN`, such as a script's, is taken to mean what it says.
    """

    def __init__(self, row: Model, saved: Saved, *, is_sent: bool) -> None:
        """`saved` is read with `row` locked, so two forms sent at once cannot both pass."""
        if is_sent:
            lock(db(), row)
        self.stored = {name: as_typed(value, current_language()) for name, value in saved().items()}
        self._seen = _posted_seen()
        self._is_sent = is_sent

    @property
    def seen(self) -> str:
        """What the next page is to carry as seen. A form that was only redrawn saw nothing new."""
        values = self.stored if self._is_sent or self._seen is None else self._seen
        return json.dumps({name: text for name, text in values.items() if text}, ensure_ascii=False)

    @property
    def changes(self) -> dict[str, str]:
        """The fields whose stored value is no longer the one seen, with the value now."""
        if not self._is_sent or self._seen is None:
            return {}
        now = dict.fromkeys(self._seen, "") | self.stored
        return {name: text for name, text in now.items() if not self.was_seen(name, text)}

    def was_seen(self, name: str, text: str) -> bool:
        return is_same(text, (self._seen or {}).get(name, ""))


def is_same(one: str, other: str) -> bool:
    """Whether two values differ at most in line ends or the decimal mark."""
    one, other = (text.replace("\r\n", "\n") for text in (one, other))
    is_numeric = not any(map(str.isalpha, one.replace("e", "")))
    return one == other or (is_numeric and one.replace(",", ".") == other.replace(",", "."))


def as_typed(value: object, language: Language) -> str:
    match value:
        case None | False:
            return ""
        case True:
            return "yes"
        case int() | float():
            return typed_number(value, language)
        case datetime():
            return value.strftime("%Y-%m-%dT%H:%M")
        case _:
            return str(value)


def typed_number(number: float, language: Language) -> str:
    text = repr(number).removesuffix(".0")
    return text if language == "en" else text.replace(".", ",")


def _posted_seen() -> dict[str, str] | None:
    with suppress(ValueError, RecursionError):
        if isinstance(seen := json.loads(request.form.get(SEEN, "")), dict):
            return {name: text for name, text in seen.items() if isinstance(text, str)}
    return None
