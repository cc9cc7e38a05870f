"""Write an input as a TOML file in which every field is explained."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from mechnote.inputs.paths import child_path, members
from mechnote.inputs.shapes import (
    ChoiceShape,
    GroupShape,
    ListShape,
    NamedShape,
    OneOfShape,
    Shape,
)
from mechnote.language import Language

_EXPLAINED_ITEMS = 8
"""The later rows of a long table go without comments, which would outgrow a file's limits."""
_LONGEST_LIST = 200
"""In characters, on one line."""


def example_toml(shape: GroupShape, data: Mapping[str, Any], language: Language = "en") -> str:
    """Fields that `data` leaves out are listed as comments."""
    lines = [f"kind = {_value(data['kind'])}", *_table(shape, data, "", language)]
    return "\n".join(lines) + "\n"


def _table(
    shape: Shape, data: Mapping[str, Any], path: str, language: Language | None
) -> Iterator[str]:
    """With no language, it has no comments."""
    fields = (
        members(shape, data)
        if isinstance(shape, GroupShape | OneOfShape)
        else dict.fromkeys(data, shape.item)
        if isinstance(shape, NamedShape)
        else {}
    )
    for name, field in fields.items():
        if _is_table(field) and data.get(name) != []:
            continue
        line = f"{_key(name)} = {_value(data[name])}" if name in data else f"# {_key(name)} ="
        comment = "" if isinstance(shape, NamedShape) else _comment(field, language)
        yield f"{line:<30}  # {comment}" if comment else line
    for name, field in fields.items():
        if _is_table(field):
            yield from _subtables(field, data.get(name), child_path(path, _key(name)), language)


def _subtables(shape: Shape, data: Any, path: str, language: Language | None) -> Iterator[str]:
    item = shape.item if isinstance(shape, ListShape) else shape
    header = f"[[{path}]]" if isinstance(shape, ListShape) else f"[{path}]"
    comment = _comment(shape, language)
    explained = f"{header}  # {comment}" if comment else header
    if data is None:
        yield ""
        for line in [explained, *_table(item, {}, path, language)]:
            yield line if line.startswith("#") or not line else f"# {line}"
        return
    tables = data if isinstance(shape, ListShape) else [data]
    for table in tables[:_EXPLAINED_ITEMS]:
        yield from ["", explained, *_table(item, table, path, language)]
    for table in tables[_EXPLAINED_ITEMS:]:
        yield from ["", header, *_table(item, table, path, None)]


def _is_table(shape: Shape) -> bool:
    if isinstance(shape, ListShape):
        shape = shape.item
    return isinstance(shape, GroupShape | OneOfShape | NamedShape)


def _comment(shape: Shape, language: Language | None) -> str:
    if language is None:
        return ""
    label = shape.label
    comment = label.text.format(number="").render(language).strip()
    if unit := label.unit.render(language):
        comment += f", {unit}"
    if isinstance(shape, ChoiceShape):
        comment += ": " + " | ".join(shape.options)
    return f"{comment}. {label.hint.render(language)}" if label.hint else comment


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _value(name)


def _value(value: object) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_key(key)} = {_value(v)}" for key, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        items = [_value(item) for item in value]
        if len(line := ", ".join(items)) <= _LONGEST_LIST:
            return f"[{line}]"
        return "[\n" + "".join(f"  {item},\n" for item in items) + "]"
    # JSON's escapes are TOML's too, but JSON lets this one control character through.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", r"\u007f")
