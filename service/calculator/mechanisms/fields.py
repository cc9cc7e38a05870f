"""A draft laid out for the template: labelled fields, each with the faults that are its own."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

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
from mechnote.inputs.paths import labels_within, members
from mechnote.language import Language, Text, joined, phrases, symbol_text, verbatim
from mechnote.refusal import Fault
from service.calculator.mechanisms.drafts import NAME_SHAPE, Draft, chosen_members
from service.groundwork.pages.edits import typed_number

_ = phrases(__name__)

Widget = Literal["box", "flag", "choice", "group", "row", "list"]

_WIDEST_ROW = 5
_TYPE_LABEL = Label(_("Type"))
_WIDGETS: dict[type[Shape], Widget] = {
    NumberShape: "box",
    WordsShape: "box",
    FlagShape: "flag",
    ChoiceShape: "choice",
    GroupShape: "group",
    OneOfShape: "group",
    TupleShape: "row",
    ListShape: "list",
    NamedShape: "list",
}


@dataclass
class Field:
    name: str
    """Its name in the form: the input's dotted path, but with named entries by number."""
    shape: Shape
    caption: Text
    value: Draft
    required: bool
    placeholder: str = ""
    children: list["Field"] = field(default_factory=list)
    kept: list["Field"] = field(default_factory=list)
    """The fields of a one-of's other types, which are posted but not shown."""
    key: "Field | None" = None
    """The name of a named entry."""
    entry: str = ""
    """For an item of a list, the path that its buttons act on."""
    errors: list[Text] = field(default_factory=list)
    is_switch: bool = False
    """Whether this choice changes which fields follow it."""
    next_label: Label | None = None
    """Of the item that a list would get next, where that is not its items' usual one."""

    @property
    def widget(self) -> Widget:
        return _WIDGETS[type(self.shape)]

    @property
    def is_single(self) -> bool:
        return self.widget in ("box", "flag", "choice")

    @property
    def is_numeric(self) -> bool:
        return isinstance(self.shape, NumberShape)

    @property
    def is_whole(self) -> bool:
        return isinstance(self.shape, NumberShape) and self.shape.whole

    @property
    def is_table(self) -> bool:
        """A list whose items are a few numbers each, as in a load diagram."""
        item = self.shape.item if isinstance(self.shape, ListShape) else None
        cells = [m.shape for m in item.members.values()] if isinstance(item, GroupShape) else []
        return 0 < len(cells) <= _WIDEST_ROW and all(isinstance(c, NumberShape) for c in cells)

    @property
    def parts(self) -> list["Field"]:
        """The groups that are shown one at a time: all of them, if any is a machine's part."""
        groups = [child for child in self.children if child.widget == "group"]
        return groups if any(group.shape.label.part for group in groups) else []

    @property
    def can_be_left_out(self) -> bool:
        return self.shape.label.part and not self.required

    @property
    def is_at_fault(self) -> bool:
        return any(self.complaints())

    @property
    def can_add(self) -> bool:
        longest = self.shape.longest if isinstance(self.shape, ListShape | NamedShape) else 0
        return longest is None or len(self.children) < longest

    @property
    def next_caption(self) -> Text:
        """What a list's button adds: "Stage 3", or the list's own words if items have none."""
        item = self.shape.item if isinstance(self.shape, ListShape | NamedShape) else self.shape
        words = (self.next_label or item.label).text
        if not words.module:
            return self.shape.label.text.format(number="")
        return words.format(
            number=len(self.children) + 1 if isinstance(self.shape, ListShape) else ""
        )

    @property
    def can_remove(self) -> bool:
        shortest = self.shape.shortest if isinstance(self.shape, ListShape) else 0
        return len(self.children) > shortest

    def complaints(self, trail: tuple[Text, ...] = ()) -> Iterator[tuple[str, Text]]:
        """Every error within, by its field's name, worded to be read away from that field."""
        trail = (*trail, self.caption) if self.name else trail
        for error in self.errors:
            placed = verbatim("{place}: {error}", place=joined(trail, " › "), error=error)
            yield self.name, placed if trail else error
        for child in self.children:
            yield from child.complaints(trail)


class Layout:
    """Gives each fault to the innermost field that holds its path; the root takes the rest."""

    def __init__(self, faults: Iterable[Fault], language: Language) -> None:
        self._faults, self._language = list(faults), language
        self._labels: dict[str, Label] = {}

    def field(
        self, member: Member, draft: Draft, name: str, path: str, place: object = ""
    ) -> Field:
        shape = _relabelled(member.shape, self._labels.get(name))
        self._labels |= labels_within(shape, draft, name)
        laid = Field(name, shape, _caption(shape, place), draft, member.required)
        match shape:
            case GroupShape():
                laid.children = self._members(shape.members, draft, name, path)
            case OneOfShape():
                fields = members(shape, None)
                switch = ChoiceShape(_TYPE_LABEL, _options(shape))
                shown = {shape.tag: Member(switch, member.required, None)}
                shown |= chosen_members(shape, draft)
                others = {n: Member(f, False, None) for n, f in fields.items() if n not in shown}
                laid.children = self._members(shown, draft, name, path)
                laid.children[0].is_switch = True
                laid.kept = Layout([], self._language)._members(others, draft, name, path)
            case NamedShape():
                laid.children = [
                    self._entry(shape, entry, child_path(name, number), path, number)
                    for number, entry in enumerate(draft, start=1)
                ]
            case ListShape() | TupleShape():
                items = shape.items if isinstance(shape, TupleShape) else [shape.item] * len(draft)
                for number, (item, value) in enumerate(zip(items, draft, strict=True), start=1):
                    inner = child_path(name, number), child_path(path, number)
                    child = self.field(Member(item, True, None), value, *inner, number)
                    child.entry = child.name
                    laid.children.append(child)
                laid.next_label = self._labels.get(child_path(name, len(draft) + 1))
            case ChoiceShape() if member.default is not None:
                laid.required = True
            case _ if isinstance(member.default, int | float):
                laid.placeholder = typed_number(member.default, self._language)
            case _:
                laid.placeholder = str(member.default or "")
        laid.errors = self._take(path)
        return laid

    def _members(
        self, group: Mapping[str, Member], draft: Draft, name: str, path: str
    ) -> list[Field]:
        return [
            self.field(member, draft[key], child_path(name, key), child_path(path, key))
            for key, member in group.items()
        ]

    def _entry(self, shape: NamedShape, entry: Draft, name: str, path: str, number: int) -> Field:
        title = entry["name"].strip()
        member = Member(shape.item, True, None)
        laid = self.field(
            member, entry["value"], f"{name}.value", f"{path}.{title}", title or number
        )
        laid.key = Field(f"{name}.name", NAME_SHAPE, NAME_SHAPE.label.text, entry["name"], True)
        laid.entry = name
        return laid

    def _take(self, path: str) -> list[Text]:
        own = [f for f in self._faults if not path or f"{f.field}.".startswith(f"{path}.")]
        self._faults = [fault for fault in self._faults if fault not in own]
        return [fault.reason for fault in own]


def _relabelled(shape: Shape, label: Label | None) -> Shape:
    if label and isinstance(shape, ChoiceShape):
        return ChoiceShape(label, label.choices)
    return replace(shape, label=label) if label else shape


def _options(shape: OneOfShape) -> dict[str, Text]:
    return {tag: group.label.text for tag, group in shape.options.items()}


def _caption(shape: Shape, place: object) -> Text:
    """`Module m, mm`."""
    label = shape.label
    caption = label.text.format(number=place)
    if label.symbol:
        symbol = symbol_text(label.symbol).format(number=place)
        caption = verbatim("{words} {symbol}", words=caption, symbol=symbol)
    if label.unit.en:
        caption = verbatim("{words},\xa0{unit}", words=caption, unit=label.unit)
    return caption
