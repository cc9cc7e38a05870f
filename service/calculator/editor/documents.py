"""What the editor has open: a linkage, alone or as a part of a machine."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from mechnote.inputs.typed import TypedReader
from mechnote.language import Language, Text
from mechnote.mechanisms import Task, kind_named, read_task
from mechnote.mechanisms.linkages.editing.conversion import converted
from mechnote.mechanisms.linkages.editing.draft import Draft, data_of, read_draft
from mechnote.mechanisms.machine.inputs import Machine
from mechnote.mechanisms.machine.parts import faults_of
from mechnote.refusal import Fault, RefusedError
from service.calculator.editor.access import admit_solving
from service.core.database import Json

LINKAGE, MACHINE = "linkage", "machine"


@dataclass(frozen=True)
class Document:
    draft: Draft
    machine: Json = field(default_factory=dict)
    """The machine's other fields, which the editor only keeps."""

    @classmethod
    def read(cls, raw: Mapping[str, Any], language: Language = "en") -> Self:
        if raw.get("kind") != MACHINE:
            return cls(read_draft(raw, language))
        part = raw.get(LINKAGE)
        with faults_of(LINKAGE):
            draft = read_draft(part if isinstance(part, Mapping) else {}, language)
        return cls(draft, _beside_the_linkage(raw, language))

    @property
    def kind(self) -> str:
        return MACHINE if self.machine else LINKAGE

    @property
    def data(self) -> Json:
        return (
            self.machine | {LINKAGE: data_of(self.draft)} if self.machine else data_of(self.draft)
        )

    @property
    def text(self) -> str:
        """The page keeps it unread, since the order of the links gives them their numbers."""
        return json.dumps(self.data)

    def linkage(self) -> Task:
        """Refuses an input that is not yet whole. The linkage's own fields are named as its own."""
        try:
            return _linkage_of(read_task(self.data))
        except RefusedError as refusal:
            own = (Fault(f.field.removeprefix(f"{LINKAGE}."), f.reason) for f in refusal.faults)
            raise RefusedError(*own) from refusal


def opened(raw: Mapping[str, Any], language: Language) -> tuple[Document, list[Text]]:
    """An input with any kind of linkage, and what of it could not be carried over."""
    is_machine = raw["kind"] == MACHINE
    part = raw.get(LINKAGE) if is_machine else raw
    if isinstance(part, Mapping) and part.get("kind") == LINKAGE:
        return Document.read(raw, language), []
    task = _linkage_of(read_task(raw, language))
    admit_solving(task)
    if not is_machine:
        draft, losses = converted(task)
        return Document(draft), losses
    with faults_of(LINKAGE):
        draft, losses = converted(task)
    own = {name: value for name, value in data_of(draft).items() if name not in ("drive", "note")}
    return Document.read({**raw, LINKAGE: own}, language), losses


def _linkage_of(task: Task) -> Task:
    return task.inputs.task(LINKAGE) if isinstance(task.inputs, Machine) else task


def _beside_the_linkage(raw: Mapping[str, Any], language: Language) -> Json:
    """With typed numbers read, so that they mean the same in any language."""
    reader = TypedReader(language)
    others = {name: value for name, value in raw.items() if name not in ("kind", LINKAGE)}
    read = reader.read(kind_named(MACHINE).shape, others)
    if reader.faults:
        raise RefusedError(*reader.faults)
    assert isinstance(read, dict)
    return {"kind": MACHINE, **read}
