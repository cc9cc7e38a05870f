"""An assignment's file as bytes: JSON that names its format and version."""

import json
from collections.abc import Iterator

from pydantic import ValidationError
from pydantic_core import ErrorDetails, from_json

from mechnote.language import Text, phrases
from mechnote.refusal import Fault, RefusedError, refused
from service.core.database import Json
from service.coursework.exchange.contents import FORMAT, VERSION, Contents
from service.groundwork.pages.forms import tidy_line

_ = phrases(__name__)

ENDING = "mechnote.json"
MAX_BYTES = 2 << 20
_MAX_VALUES = 100_000
_MOST_FAULTS = 10
_REASONS = {
    "missing": _("This field is missing."),
    "extra_forbidden": _("There is no such field."),
    "enum": _("There is no such option."),
    "literal_error": _("There is no such option."),
    "greater_than_equal": _("The least allowed is {ge}."),
    "less_than_equal": _("The most allowed is {le}."),
    "too_short": _("This must not be empty."),
    "too_long": _("The most entries allowed is {max_length}."),
    "string_too_long": _("The most characters allowed is {max_length}."),
}


def write_file(body: Json) -> bytes:
    """Write a file, refusing what `read_file` would, so that every file that is kept opens."""
    named = {"format": FORMAT, "version": VERSION, **body}
    content = json.dumps(named, ensure_ascii=False, separators=(",", ":")).encode()
    read_file(content)
    return content


def read_file(content: bytes) -> Contents:
    if len(content) > MAX_BYTES or content.count(b",") > _MAX_VALUES:
        reason = _("An assignment’s file holds at most {size} MB and {count} values.")
        raise refused("", reason.format(size=MAX_BYTES >> 20, count=_MAX_VALUES))
    try:
        document = from_json(content.removeprefix("\ufeff".encode()), allow_inf_nan=False)
    except ValueError:
        document = None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        reason = _(
            "This is not an assignment’s file, or it is damaged. Such a file is downloaded from"
            " the page of an assignment or a project, and its name ends in .{ending}."
        )
        raise refused("", reason.format(ending=ENDING))
    if isinstance(version := document.get("version"), int) and version > VERSION:
        raise refused("", _("A later release of mechnote wrote this file. Upgrade the site first."))
    try:
        return Contents.model_validate(document)
    except TypeError:  # These two models have their own constructors.
        raise refused("", _("A range or a question has a missing or unknown field.")) from None
    except ValidationError as error:
        found = error.errors(include_url=False, include_input=False)[:_MOST_FAULTS]
        # A list with a bad entry is also reported as too short, which would mislead.
        causes = [one for one in found if one["type"] != "too_short"] or found
        raise RefusedError(*(fault for one in causes for fault in _faults(one))) from None


def _faults(details: ErrorDetails) -> Iterator[Fault]:
    """A file's faults, each named by its place in it, with lists counted from 1."""
    keys = [str(key + 1) if isinstance(key, int) else tidy_line(key[:80]) for key in details["loc"]]
    context = details.get("ctx", {})
    if isinstance(refusal := context.get("error"), RefusedError):
        for fault in refusal.faults:
            yield Fault(".".join(filter(None, [*keys, fault.field[:80]])), fault.reason)
    else:
        reason: Text = _REASONS.get(details["type"], _("This value does not fit here."))
        yield Fault(".".join(keys), reason.format(**context))
