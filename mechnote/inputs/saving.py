"""What was typed into a form, made fit for a file that is read alike in every language."""

import re
from collections.abc import Mapping

from mechnote.inputs.paths import members
from mechnote.inputs.shapes import (
    GroupShape,
    ListShape,
    NamedShape,
    NumberShape,
    OneOfShape,
    Shape,
    TupleShape,
)
from mechnote.inputs.typed import TypedReader
from mechnote.language import LANGUAGES, Language

_PLAIN_NUMBER = re.compile(r"[-+−]?[\d\s.,]+(?:[eE][-+]?\d+)?\s*")


def portable(shape: Shape, raw: object, language: Language) -> object:
    """Plain numbers become numbers. All else stays as typed, wrong and blank values too."""
    match shape, raw:
        case GroupShape() | OneOfShape() as group, Mapping() as given:
            fields = members(group, given)
            return {name: portable(fields[name], one, language) for name, one in given.items()}
        case NamedShape(item=item), Mapping() as entries:
            return {_text(name): portable(item, one, language) for name, one in entries.items()}
        case ListShape(item=item), [*values]:
            return [portable(item, one, language) for one in values]
        case TupleShape(items=items), [*values]:
            return [portable(*pair, language) for pair in zip(items, values, strict=True)]
        case NumberShape() as number, str() as typed:
            return _number(number, typed, language)
        case _, str() as typed:
            return _text(typed)
    return raw


def _number(shape: NumberShape, typed: str, language: Language) -> object:
    """`22/45` and `0.1 m` are kept, but not `8,333 m`, whose meaning depends on the language."""
    value = TypedReader(language).read(shape, typed)
    if value is None:
        return _text(typed)
    if not _PLAIN_NUMBER.fullmatch(typed) and all(
        TypedReader(other).read(shape, typed) == value for other in LANGUAGES
    ):
        return _text(typed)
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _text(typed: str) -> str:
    """No file may hold a zero byte."""
    return typed.replace("\0", "")
