"""A draft is an input as it stands in the form, with every value still as it was typed.

It differs from raw input in three ways, all so that nothing typed is lost. Named entries are a list
of `{"name", "value"}`, since a name may be blank or repeated for a while. A one-of keeps the fields
of the types that are not chosen. And a machine's part keeps its fields while it is left out.
"""

from collections.abc import Mapping
from copy import deepcopy
from itertools import count, islice, takewhile
from typing import Any

from mechnote.inputs import (
    ChoiceShape,
    FlagShape,
    GroupShape,
    Label,
    ListShape,
    Member,
    NamedShape,
    NumberShape,
    OneOfShape,
    Shape,
    TupleShape,
    WordsShape,
    child_path,
)
from mechnote.inputs.paths import members
from mechnote.inputs.typed import TypedReader
from mechnote.language import Language, phrases
from mechnote.refusal import Fault
from service.groundwork.pages.edits import typed_number

_ = phrases(__name__)

Draft = Any
"""A string, a flag, or a list or dict of drafts, as its shape has it."""

NAME_SHAPE = WordsShape(Label(_("Name")), longest=None)
INCLUDED = "_included"
"""In the draft of a part: whether the input has it."""


def item_shape(shape: ListShape | NamedShape) -> Shape:
    if isinstance(shape, ListShape):
        return shape.item
    pair = {"name": Member(NAME_SHAPE, True, None), "value": Member(shape.item, True, None)}
    return GroupShape(shape.item.label, pair)


def chosen_members(shape: GroupShape | OneOfShape, draft: Draft) -> Mapping[str, Member]:
    if isinstance(shape, GroupShape):
        return shape.members
    chosen = shape.options.get(draft[shape.tag])
    return chosen.members if chosen else {}


def draft_of(shape: Shape, data: Any, language: Language) -> Draft:
    """The draft that shows raw input; None gives a blank one."""
    match shape:
        case GroupShape():
            given = data if isinstance(data, Mapping) else {}
            draft = {
                name: draft_of(member.shape, _shown(member, given.get(name)), language)
                for name, member in shape.members.items()
            }
            return draft | {INCLUDED: data is not None} if shape.label.part else draft
        case OneOfShape():
            given = data if isinstance(data, Mapping) else {}
            tag = draft_of(members(shape, None)[shape.tag], given.get(shape.tag), language)
            # The fields of a misspelt type wait for the right one to be chosen.
            unplaced = {} if tag in shape.options else dict(given)
            options = shape.options.values()
            others = [draft_of(one, _samples(one) | unplaced, language) for one in options]
            chosen = draft_of(shape.options[tag], given, language) if tag in shape.options else {}
            kept = {name: value for other in others for name, value in other.items()}
            return kept | chosen | {shape.tag: tag}
        case NamedShape():
            entries = islice(data.items() if isinstance(data, Mapping) else (), _room(shape))
            return [{"name": n, "value": draft_of(shape.item, v, language)} for n, v in entries]
        case ListShape():
            items = _padded(data, shape.shortest)[: _room(shape)]
            return [draft_of(shape.item, item, language) for item in items]
        case TupleShape():
            places = zip(shape.items, _padded(data, len(shape.items)), strict=False)
            return [draft_of(place, item, language) for place, item in places]
        case FlagShape():
            return bool(TypedReader(language).read(shape, data))
        case ChoiceShape():
            return TypedReader(language).read(shape, data) or ""
        case NumberShape() if isinstance(data, int | float):
            return typed_number(data, language)
        case WordsShape(translated=True) if isinstance(data, Mapping):
            return str(data.get(language) or next(iter(data.values()), ""))
        case _ if data is None:
            return ""
        case _:
            # A browser would drop a line break from a one-line box, and so join two words.
            return str(data) if shape.label.paragraphs else " ".join(str(data).splitlines())


def _shown(member: Member, value: object) -> object:
    """A text box shows its default as a placeholder; every other control has to hold it."""
    is_box = isinstance(member.shape, NumberShape | WordsShape)
    return member.default if value is None and not is_box else value


def _samples(shape: GroupShape) -> dict[str, float | None]:
    return {name: member.shape.label.sample for name, member in shape.members.items()}


def _room(shape: ListShape | NamedShape) -> int | None:
    """One item too many is enough to be refused, and each costs a row of the page."""
    return shape.longest and shape.longest + 1


def _padded(data: object, length: int) -> list[object]:
    items = list(data) if isinstance(data, list | tuple) else []
    return items + [None] * (length - len(items))


class PostedDraft:
    """Reads a draft back from a form, and does what the pressed button asks of a list.

    Each item of a list posts its path as `_item`. A button posts `_action`, such as `add:stages`,
    `remove:stages.2` or `raise:stages.2`.
    """

    def __init__(self, values: Mapping[str, str], items: set[str], language: Language) -> None:
        self._values, self._items, self._language = values, items, language
        self._verb, _colon, self._target = values.get("_action", "").partition(":")

    def read(self, shape: Shape, path: str = "") -> Draft:
        match shape:
            case GroupShape() | OneOfShape():
                return self._group(shape, path)
            case TupleShape():
                places = enumerate(shape.items, start=1)
                return [self.read(item, child_path(path, place)) for place, item in places]
            case ListShape() | NamedShape():
                return self._list(shape, path)
            case FlagShape():
                return path in self._values
            case _:
                return self._values.get(path, "")

    def _group(self, shape: GroupShape | OneOfShape, path: str) -> Draft:
        fields = members(shape, None)
        if isinstance(shape, OneOfShape):
            fields |= members(shape, {shape.tag: self._values.get(child_path(path, shape.tag))})
        draft = {name: self.read(field, child_path(path, name)) for name, field in fields.items()}
        if shape.label.part:
            draft[INCLUDED] = child_path(path, INCLUDED) in self._values
        return draft

    def _list(self, shape: ListShape | NamedShape, path: str) -> list[Draft]:
        item = item_shape(shape)
        places = (child_path(path, place) for place in count(1))
        paths = list(islice(takewhile(self._items.__contains__, places), _room(shape)))
        drafts = [self.read(item, inner) for inner in paths]
        if self._verb == "add" and self._target == path:
            # A copy of the last stage keeps the input valid, and so keeps the diagram alive.
            copy = drafts and isinstance(item, OneOfShape)
            drafts.append(deepcopy(drafts[-1]) if copy else draft_of(item, None, self._language))
        elif self._verb in ("remove", "raise") and self._target in paths:
            place = paths.index(self._target)
            moved = drafts.pop(place)
            if self._verb == "raise":
                drafts.insert(max(place - 1, 0), moved)
        return drafts


def raw_input(shape: Shape, draft: Draft, faults: list[Fault], path: str = "") -> Any:
    """The input that a draft stands for. Names that cannot be used are added to `faults`."""
    match shape:
        case GroupShape() | OneOfShape():
            tags = [shape.tag] if isinstance(shape, OneOfShape) else []
            raw = {tag: draft[tag] for tag in tags if draft[tag]}
            for name, member in chosen_members(shape, draft).items():
                if member.shape.label.part and not (member.required or draft[name][INCLUDED]):
                    continue
                value = raw_input(member.shape, draft[name], faults, child_path(path, name))
                if member.shape.label.part or not _is_untouched(member, value):
                    raw[name] = value
            return raw
        case NamedShape():
            return _entries(shape, draft, faults, path)
        case ListShape() | TupleShape():
            shapes = shape.items if isinstance(shape, TupleShape) else [shape.item] * len(draft)
            return [
                raw_input(item, value, faults, child_path(path, place))
                for place, (item, value) in enumerate(zip(shapes, draft, strict=True), start=1)
            ]
        case _:
            return draft


def _entries(shape: NamedShape, draft: Draft, faults: list[Fault], path: str) -> dict[str, Any]:
    entries = {}
    for entry in draft:
        name = entry["name"].strip()
        inner = child_path(path, name)
        value = raw_input(shape.item, entry["value"], faults, inner)
        if not name and _is_blank(value):
            continue
        if not name:
            faults.append(Fault(inner, _("Give this entry a name.")))
        elif name in entries:
            faults.append(Fault(inner, _("This name is used twice.")))
        while name in entries:
            name += " "  # A saved file keeps both entries, and they come back as namesakes.
        entries[name] = value
    return entries


def _is_untouched(member: Member, value: object) -> bool:
    """A control always posts something, which must not bring an optional group to life."""
    if isinstance(member.shape, FlagShape):
        return not member.required and value == bool(member.default)
    if isinstance(member.shape, ChoiceShape):
        return value in ("", member.default)
    return value == "" or (value in ([], {}) and not member.default)


def _is_blank(value: object) -> bool:
    if isinstance(value, dict | list):
        return all(map(_is_blank, value.values() if isinstance(value, dict) else value))
    return not value
