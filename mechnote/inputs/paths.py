"""Dotted paths into raw input, with lists counted from 1: `stages.1.z1`."""

from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches
from typing import Any

from mechnote.inputs.models import Label
from mechnote.inputs.shapes import (
    ChoiceShape,
    GroupShape,
    ListShape,
    NamedShape,
    OneOfShape,
    Shape,
    TupleShape,
)
from mechnote.language import Text, phrases
from mechnote.refusal import refused

_ = phrases(__name__)

_LONGEST_LIST = 1000


def child_path(path: str, key: str | int) -> str:
    return f"{path}.{key}" if path else str(key)


def members(shape: GroupShape | OneOfShape, data: object) -> dict[str, Shape]:
    """The fields of a group. Until a union's tag is known, any option's field may follow."""
    if isinstance(shape, GroupShape):
        return {name: member.shape for name, member in shape.members.items()}
    tag = str(data.get(shape.tag)) if isinstance(data, Mapping) else ""
    groups = [shape.options[tag]] if tag in shape.options else shape.options.values()
    wording = {tag: group.label.text for tag, group in shape.options.items()}
    fields = {name: found for group in groups for name, found in members(group, data).items()}
    return {shape.tag: ChoiceShape(shape.label, wording), **fields}


def unknown_field(name: str, known: Iterable[str]) -> Text:
    if nearest := get_close_matches(name.lower(), list(known), n=1, cutoff=0.5):
        return _("There is no such field. Did you mean {nearest}?", nearest=nearest[0])
    return _("There is no such field.")


def shape_at(shape: Shape, data: object, path: str) -> Shape:
    """The shape of the field at `path`; refuses a path that leads nowhere."""
    for key in path.split("."):
        shape = _child_shape(shape, data, key, path)
        data = _child(data, key)
    return shape


def assign(shape: Shape, data: Any, path: str, value: object) -> Any:
    """A copy of `data` with `value` at `path`, and with any missing container made."""

    def replaced(shape: Shape, data: Any, keys: list[str]) -> Any:
        if not keys:
            return value
        key = keys[0]
        child = replaced(_child_shape(shape, data, key, path), _child(data, key), keys[1:])
        if isinstance(shape, ListShape | TupleShape):
            items = list(data) if isinstance(data, list | tuple) else []
            items += [None] * (int(key) - len(items))
            items[int(key) - 1] = child
            return items
        return {**(data if isinstance(data, Mapping) else {}), key: child}

    return replaced(shape, data, path.split("."))


def leaves(shape: Shape, data: object, path: str = "") -> Iterator[tuple[str, Shape, object]]:
    """Every single-valued field that `data` has room for: its path, shape and value or None."""
    keys: Iterable[str]
    match shape:
        case GroupShape() | OneOfShape():
            keys = members(shape, data)
        case NamedShape():
            keys = data if isinstance(data, Mapping) else ()
        case TupleShape():
            keys = map(str, range(1, len(shape.items) + 1))
        case ListShape():
            keys = map(str, range(1, len(data) + 1)) if isinstance(data, list | tuple) else ()
        case _:
            yield path, shape, data
            return
    for key in keys:
        inner = child_path(path, key)
        yield from leaves(_child_shape(shape, data, key, inner), _child(data, key), inner)


def labels_within(shape: Shape, data: object, path: str) -> dict[str, Label]:
    """By path, the labels that the list at `path` gives in place of its items' own."""
    relabel = shape.label.relabel
    found = relabel(data) if relabel and isinstance(data, list) else ()
    return {child_path(path, inner): label for inner, label in found}


def _child_shape(shape: Shape, data: object, key: str, path: str) -> Shape:
    match shape:
        case GroupShape() | OneOfShape():
            fields = members(shape, data)
            if key not in fields:
                raise refused(path, unknown_field(key, fields))
            return fields[key]
        case NamedShape():
            return shape.item
        case ListShape() if 1 <= _place(key) <= _LONGEST_LIST:
            return shape.item
        case TupleShape() if 1 <= _place(key) <= len(shape.items):
            return shape.items[_place(key) - 1]
        case ListShape() | TupleShape():
            raise refused(path, _("The list has no such place. Places are counted from 1."))
        case _:
            raise refused(path, unknown_field(key, ()))


def _child(data: object, key: str) -> object:
    if isinstance(data, Mapping):
        return data.get(key)
    if isinstance(data, list | tuple) and 1 <= _place(key) <= len(data):
        return data[_place(key) - 1]
    return None


def _place(key: str) -> int:
    return int(key) if key.isdecimal() and len(key) < 9 else 0
