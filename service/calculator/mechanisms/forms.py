"""The form of a mechanism's input. `templates/mechanisms/form.html` has its macros."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from flask import abort, request

from mechnote.inputs import Member
from mechnote.language import phrases
from mechnote.mechanisms import Kind, Task, kind_named, kind_names, read_task
from mechnote.reading.files import parse_document
from mechnote.refusal import Fault, RefusedError, refused
from service.calculator.mechanisms.drafts import Draft, PostedDraft, draft_of, raw_input
from service.calculator.mechanisms.fields import Field, Layout
from service.calculator.mechanisms.files import InputFile
from service.core.database import Json
from service.core.language import current_language

_ = phrases(__name__)


def kind_or_404(name: str) -> Kind[Any]:
    return kind_named(name) if name in kind_names() else abort(404)


@dataclass
class InputForm:
    kind: Kind[Any]
    draft: Draft
    faults: Sequence[Fault] = ()
    """Those to show beside their fields."""
    part: str = ""
    """The part of a machine that the user had open."""
    opened: str = ""
    """The name of the file that has just filled it."""
    unopened: RefusedError | None = None
    """Why a file has not."""

    @classmethod
    def showing(cls, kind: Kind[Any], raw: Mapping[str, object]) -> Self:
        return cls(kind, draft_of(kind.shape, raw, current_language()))

    @classmethod
    def posted(cls, kind: Kind[Any]) -> Self:
        """The form as it came back, or the whole input that a suggestion or a file put in."""
        if suggested := request.form.get("_input"):
            try:
                return cls.showing(kind, parse_document(suggested.encode(), "_input"))
            except RefusedError:
                abort(400)
        items = set(request.form.getlist("_item"))
        draft = PostedDraft(request.form, items, current_language()).read(kind.shape)
        form = cls(kind, draft, part=request.form.get("_part", ""))
        try:
            return (
                form._filled(InputFile.posted()) if request.form.get("_action") == "open" else form
            )
        except RefusedError as refusal:
            return replace(form, unopened=refusal)

    def _filled(self, file: InputFile) -> Self:
        if file.kind is not self.kind:
            reason = _(
                "{name} is an input for “{theirs}”, and this form is for “{ours}”.",
                name=file.name,
                theirs=file.kind.title,
                ours=self.kind.title,
            )
            raise refused("", reason)
        return replace(self.showing(self.kind, file.raw), faults=file.faults(), opened=file.name)

    @staticmethod
    def is_sent() -> bool:
        """False where a button only asked for a change to the form."""
        return request.method == "POST" and not {"_action", "_input"} & request.form.keys()

    def typed(self) -> Json:
        """The raw input. Refuses entries that have no usable name."""
        faults: list[Fault] = []
        raw = raw_input(self.kind.shape, self.draft, faults)
        if faults:
            raise RefusedError(*faults)
        return {"kind": self.kind.name, **raw}

    def read(self) -> Task:
        return read_task(self.typed(), current_language())

    @property
    def open_part(self) -> str:
        """The first with a fault, or else the one that was open."""
        parts = self.root.parts
        ranked = sorted(parts, key=lambda part: (not part.is_at_fault, part.name != self.part))
        return ranked[0].name if parts else ""

    @cached_property
    def root(self) -> Field:
        layout = Layout(self.faults, current_language())
        return layout.field(Member(self.kind.shape, True, None), self.draft, "", "")
