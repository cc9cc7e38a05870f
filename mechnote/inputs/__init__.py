"""Typed inputs, and all that follows from their types: forms, table columns, example files."""

from mechnote.inputs.examples import example_toml
from mechnote.inputs.models import Inputs, Label, MechanismInputs, Role, TitlePage
from mechnote.inputs.paths import assign, child_path, leaves, shape_at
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
    "ChoiceShape",
    "FlagShape",
    "GroupShape",
    "Inputs",
    "Label",
    "ListShape",
    "MechanismInputs",
    "Member",
    "NamedShape",
    "NumberShape",
    "OneOfShape",
    "Role",
    "Shape",
    "TitlePage",
    "TupleShape",
    "WordsShape",
    "assign",
    "child_path",
    "example_toml",
    "leaves",
    "shape_at",
    "shape_of",
    "validate",
]
