"""An input as a file: the one that a visitor opens in a form, and the one a form is saved as."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Self, cast

from flask import Response, request

from mechnote.inputs import example_toml, portable, shape_at
from mechnote.language import phrases, verbatim
from mechnote.mechanisms import Kind, kind_named, read_task
from mechnote.reading.files import MAX_BYTES, parse_document
from mechnote.refusal import Fault, RefusedError, refused
from service.calculator.mechanisms.drafts import Draft, raw_input
from service.core.database import Json
from service.core.language import current_language
from service.groundwork.pages.downloads import file_name, send_download
from service.groundwork.pages.forms import tidy_line

_ = phrases(__name__)

_LONGEST_NAME = 100


@dataclass(frozen=True)
class InputFile:
    name: str
    kind: Kind[Any]
    raw: Json

    @classmethod
    def posted(cls) -> Self:
        """The upload `_file`. Refuses one that is no input at all; its values may be wrong."""
        if not (upload := request.files.get("_file")):
            raise refused("", _("Choose a file first."))
        name = tidy_line(upload.filename or "")[:_LONGEST_NAME]
        raw = parse_document(upload.read(MAX_BYTES + 1), name)
        if "kind" not in raw:
            reason = _(
                '{name} names no mechanism: it needs a line such as kind = "cam".', name=name
            )
            raise refused("", reason)
        return cls(name, kind_named(raw["kind"]), raw)

    def faults(self) -> Sequence[Fault]:
        """Only those of reading it. Nothing is calculated, so nothing tells of an answer."""
        try:
            read_task(self.raw, current_language())
        except RefusedError as refusal:
            return [self._placed(fault) for fault in refusal.faults]
        return []

    def _placed(self, fault: Fault) -> Fault:
        """A field that the form lacks has no label there, so its fault must name it."""
        try:
            if fault.field:
                shape_at(self.kind.shape, self.raw, fault.field)
        except RefusedError:
            named = verbatim("{field}: {reason}", field=fault.field, reason=fault.reason)
            return replace(fault, reason=named)
        return fault


def send_input(kind: Kind[Any], draft: Draft) -> Response:
    """A form's draft as TOML, however much of it is blank or wrong."""
    language = current_language()
    data = cast("Json", portable(kind.shape, raw_input(kind.shape, draft, []), language))
    text = example_toml(kind.shape, {"kind": kind.name, **data}, language)
    owner = data.get("title_page", {})
    name = file_name(kind.name, owner.get("variant", ""), owner.get("student", ""))
    return send_download(text.encode(), "application/toml; charset=utf-8", f"{name}.toml")
