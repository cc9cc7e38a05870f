"""A plain form: what was typed, and what is wrong with it. Its macros are in `controls.html`."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import datetime, tzinfo
from typing import Self, TypeVar

from flask import render_template, request

from mechnote.language import Text, phrases
from mechnote.reading.encoding import composed
from mechnote.reading.numbers import UnreadableError, read_number
from mechnote.refusal import Fault, RefusedError, refused
from mechnote.units import ONE, Unit
from service.core.database import Model
from service.core.language import current_language
from service.groundwork.pages.edits import Edit, Saved, as_typed, is_same

_ = phrases(__name__)

Option = TypeVar("Option", bound=str)

LONGEST_LINE = 200
_ROOM_TO_TIDY = 20
_REQUIRED = _("Fill in this field.")


class Form:
    """What a visitor has typed, and its faults.

    Each reader notes its field's fault and goes on, so that all faults are shown together.

    with form.refusable():
        title = form.line("title", required=True)
        form.check()
        return redirect(...)
    return form.page(...)
    """

    def __init__(self, initial: Mapping[str, object] | None = None, *, posted: bool = True) -> None:
        """A form that makes something new. For one that changes what is stored, see `editing`.

        `posted` is false for the other forms of a page on which one was sent.
        """
        self.is_posted = posted and request.method == "POST"
        language = current_language()
        shown = {name: as_typed(value, language) for name, value in (initial or {}).items()}
        self.values: Mapping[str, str] = request.form if self.is_posted else shown
        self.faults: list[Fault] = []
        self.edit: Edit | None = None
        self.changes: dict[str, str] = {}
        """Of a stale form: the fields that were changed elsewhere, and what they hold now."""

    @classmethod
    def editing(cls, row: Model, saved: Saved) -> Self:
        """A form of stored values, which locks `row` when it is sent.

        If they have changed since it was shown, it counts as not posted, so the view shows it
        again: with what the user typed, and the new values of the fields that they left alone.
        """
        form = cls()
        form.edit = edit = Edit(row, saved, is_sent=form.is_posted)
        if not form.is_posted:
            form.values = edit.stored
        # The second click of a double click finds its own changes.
        elif not all(is_same(form.typed(name), now) for name, now in edit.changes.items()):
            form.changes, form.is_posted = edit.changes, False
            untouched = [name for name in form.changes if edit.was_seen(name, form.typed(name))]
            merged = {**request.form.to_dict(), **{name: form.changes[name] for name in untouched}}
            form.values = {name: text for name, text in merged.items() if text}
        return form

    def typed(self, name: str) -> str:
        return self.values.get(name, "")

    def errors(self, name: str) -> list[Text]:
        return [fault.reason for fault in self.faults if fault.field == name]

    def refuse(self, name: str, reason: Text) -> None:
        self.faults.append(Fault(name, reason))

    def check(self) -> None:
        if self.faults:
            raise RefusedError(*self.faults)

    @contextmanager
    def refusable(self) -> Iterator[None]:
        """Ends the block at a refusal, whose faults become the form's."""
        try:
            yield
        except RefusedError as refusal:
            self.faults = list(refusal.faults)

    def page(self, template: str, **context: object) -> tuple[str, int]:
        status = 409 if self.changes else 422 if self.faults else 200
        return render_template(template, form=self, **context), status

    def line(self, name: str, longest: int = LONGEST_LINE, *, required: bool = False) -> str:
        return self._within(name, tidy_line, longest, required)

    def text(self, name: str, longest: int) -> str:
        return self._within(name, tidy_text, longest, required=False)

    def flag(self, name: str) -> bool:
        return bool(self.typed(name))

    def choice(self, name: str, options: Iterable[Option]) -> Option:
        known = list(options)
        if self.typed(name) not in known:
            self.refuse(name, _("Choose one of the options."))
        return next((option for option in known if option == self.typed(name)), known[0])

    def number(
        self, name: str, least: float, most: float, unit: Unit = ONE, *, required: bool = False
    ) -> float | None:
        """Read a field's number, which is None if it is blank."""
        if not (typed := self.line(name, required=required)):
            return None
        try:
            value = read_number(typed, unit, current_language())
        except UnreadableError as error:
            self.refuse(name, error.reason)
            return None
        if least <= value <= most:
            return value
        self.refuse(name, _("Give a number from {least} to {most}.", least=least, most=most))
        return None

    def count(self, name: str, least: int, most: int, *, required: bool = False) -> int | None:
        if (value := self.number(name, least, most, required=required)) is None:
            return None
        if value % 1:
            self.refuse(name, _("Give a whole number."))
        return int(value)

    def moment(self, name: str, zone: tzinfo) -> datetime | None:
        if not (typed := self.line(name)):
            return None
        with suppress(ValueError):
            moment = datetime.fromisoformat(typed).replace(second=0, microsecond=0)
            if moment.tzinfo:
                self.refuse(
                    name, _("Give the time in the zone {zone}, with no offset.", zone=str(zone))
                )
                return None
            # A date alone would be read as the midnight that begins it, a day before it ends.
            if ":" in typed and 2000 <= moment.year < 2200:
                return moment.replace(tzinfo=zone)
        self.refuse(name, _("Give a date and a time, such as 2030-05-31 23:59."))
        return None

    def file(self, name: str) -> tuple[bytes, str]:
        """An upload's content and name."""
        upload = request.files.get(name)
        if upload is None or not upload.filename:
            raise refused(name, _("Choose a file."))
        return upload.read(), tidy_line(upload.filename)[:LONGEST_LINE]

    def _within(self, name: str, tidy: Callable[[str], str], longest: int, required: bool) -> str:
        typed = self.typed(name)
        # What no tidying could make fit is refused without the cost of trying.
        is_hopeless = len(typed) > _ROOM_TO_TIDY * longest
        text = tidy(typed[:longest] if is_hopeless else typed)
        if is_hopeless or len(text) > longest:
            self.refuse(name, _("At most {limit} characters fit here.", limit=longest))
        elif required and not text:
            self.refuse(name, _REQUIRED)
        return text


def tidy_line(typed: str) -> str:
    """A line with single spaces, and without what a database or a PDF cannot hold."""
    words = composed(typed).split()
    return " ".join(filter(None, ("".join(filter(str.isprintable, word)) for word in words)))


def tidy_text(typed: str) -> str:
    return "\n".join(map(tidy_line, typed.strip().splitlines()))
