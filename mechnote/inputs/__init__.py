"""Typed inputs, and all that follows from their types: forms, table columns, example files."""

from mechnote.inputs.examples import example_toml
from mechnote.inputs.models import (
    PRESENTATION,
    Inputs,
    Label,
    MechanismInputs,
    NoteChoice,
    Offer,
    Role,
    Section,
    TitlePage,
    Topic,
    Wording,
)
from mechnote.inputs.paths import assign, child_path, leaves, shape_at
from mechnote.inputs.saving import portable
from mechnote.inputs.shapes import (
    ChoiceShape,
    FlagShape,
    GroupShape,
    ListShape,
    Member,
    NamedShape,
    NumberShape,
    OneOfShape,
    Shape,
    TupleShape,
    WordsShape,
    shape_of,
)
from mechnote.inputs.validation import validate

__all__ = [
    "PRESENTATION",
    "ChoiceShape",
    "FlagShape",
    "GroupShape",
    "Inputs",
    "Label",
    "ListShape",
    "MechanismInputs",
    "Member",
    "NamedShape",
    "NoteChoice",
    "NumberShape",
    "Offer",
    "OneOfShape",
    "Role",
    "Section",
    "Shape",
    "TitlePage",
    "Topic",
    "TupleShape",
    "Wording",
    "WordsShape",
    "assign",
    "child_path",
    "example_toml",
    "leaves",
    "portable",
    "shape_at",
    "shape_of",
    "validate",
]
