"""Cut a calculation down to the chosen sections and methods, so that it still holds together."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import dropwhile

from mechnote.calculation.blocks import Block, Cell, Fact, Figure, Heading, Paragraph, Table
from mechnote.calculation.expressions import Origin, Quantity
from mechnote.calculation.mentions import mentioned, operands_of
from mechnote.calculation.plates import Construction, PlateTable
from mechnote.calculation.worked import Calculation, Part, Section
from mechnote.inputs import NoteChoice
from mechnote.inputs.models import SECTIONS
from mechnote.language import Text, joined, phrases, uncapitalised, verbatim
from mechnote.refusal import refused

_ = phrases(__name__)

_FEWEST_ROWS = 3


def abridged(whole: Calculation, choice: NoteChoice) -> Calculation:
    """Keep the chosen sections. Raises `RefusedError` if none is left."""
    chosen = replace(whole, choice=choice)
    if not (choice.sections or choice.omit):
        return chosen
    if whole.chapters and not any(choice.shows(name) for name in whole.chapters):
        reason = _(
            "Nothing would be left of the note. This mechanism has the sections: {names}.",
            names=joined(whole.chapters),
        )
        raise refused("note.sections" if choice.sections else "note.omit", reason)
    blocks = list(_blocks(chosen))
    return replace(
        _with_shown_findings(chosen),
        blocks=blocks,
        givens=_givens(chosen, blocks),
        parts=[_part(part, choice) for part in whole.parts],
        constructions=[_without_later(chosen, c) for c in whole.constructions if chosen.shows(c)],
    )


def _with_shown_findings(chosen: Calculation) -> Calculation:
    findings = [
        finding
        for finding in filter(chosen.shows, chosen.findings)
        if all(chosen.shows(item) or _is_given(item) for item in mentioned(finding))
    ]
    return replace(chosen, findings=findings)


def _without_later(
    chosen: Calculation, item: Construction | PlateTable
) -> Construction | PlateTable:
    """A sheet's table of results loses the rows that belong to later sections."""
    if isinstance(item, Construction):
        return item
    later = list(dropwhile(lambda name: name != chosen.section_of(item), SECTIONS))[1:]

    def is_told(cell: Cell) -> bool:
        quoted = mentioned(cell) if isinstance(cell, Text) else [cell]
        return all(
            chosen.shows(q) or chosen.section_of(q) not in later
            for q in quoted
            if isinstance(q, Quantity)
        )

    return replace(item, rows=lambda: [row for row in item.rows() if all(map(is_told, row))])


def _is_given(item: object) -> bool:
    return isinstance(item, Quantity) and item.origin is Origin.GIVEN


def _part(part: Part, choice: NoteChoice) -> Part:
    own = _with_shown_findings(replace(part.calculation, choice=choice))
    if any(choice.shows(name) for name in own.chapters) or not own.chapters:
        return replace(part, calculation=own)
    return replace(part, calculation=own, assignment=None, assumptions=())


def _givens(chosen: Calculation, blocks: Sequence[Block]) -> list[Quantity | Fact]:
    """The givens of the sections shown, and any other that a shown line uses."""
    used = {quantity for block in blocks for quantity in operands_of(block)}
    loads = set() if chosen.choice.shows("dynamics", "forces") else _loads(chosen)
    kept = [g for g in chosen.givens if g in used or (chosen.shows(g) and g not in loads)]
    return [
        given
        for given, following in zip(kept, [*kept[1:], None], strict=False)
        if not (_heads(given) and (following is None or _heads(following)))
    ]


def _loads(chosen: Calculation) -> set[Quantity]:
    """The operands that nothing but the force analysis substitutes."""
    users: dict[bool, set[Quantity]] = {True: set(), False: set()}
    for step in chosen.quantities:
        if step.formula:
            users[chosen.section_of(step) == "forces"].update(step.formula.operands())
    return users[True] - users[False]


def _heads(given: Quantity | Fact) -> bool:
    return isinstance(given, Fact) and given.words is None


def _blocks(chosen: Calculation) -> Iterator[Block]:
    """The last section, on the checks, is always there: the note decides what to do with it."""
    met: set[object] = set()
    checks = chosen.sections[-1]
    for section in chosen.sections:
        kept = [b for b in section.blocks if isinstance(b, Heading) or chosen.shows(b)]
        kept = without_empty_headings(kept)
        if section.heading is checks.heading:
            yield section.heading
        elif kept:
            yield _heading(chosen, section, met)
            yield from _diagram(chosen, kept, met)
        yield from _borrowed(chosen, kept, met)
        yield from _with_cited(chosen, kept, met)


def _heading(chosen: Calculation, section: Section, met: set[object]) -> Heading:
    """A title that also names what is left out gives way to the plain one of what is kept."""
    names = dict.fromkeys(filter(None, map(chosen.section_of, section.blocks)))
    kept = [name for name in SECTIONS if name in names and chosen.choice.shows(name)]
    if len(kept) in (0, len(names)) or tuple(kept) in met:
        return section.heading
    met.add(tuple(kept))
    first, *others = (SECTIONS[name] for name in kept)
    return Heading(joined([first, *map(uncapitalised, others)]), 1)


def _diagram(chosen: Calculation, blocks: Iterable[Block], met: set[object]) -> Iterator[Block]:
    """The mechanism's first figure, which no analysis of it can do without."""
    if {chosen.section_of(block) for block in blocks} <= {None, "gears", "cam"}:
        return
    figures = (block for block in chosen.blocks if isinstance(block, Figure))
    first = next((figure for figure in figures if chosen.section_of(figure) == "structure"), None)
    if first and not chosen.shows(first) and first not in met:
        met.add(first)
        words = _("The mechanism is shown in figure {figure}.", figure=first)
        yield from (Paragraph(words), first)


def without_empty_headings(blocks: Sequence[Block]) -> list[Block]:
    return [
        block
        for block, following in zip(blocks, [*blocks[1:], None], strict=False)
        if not (isinstance(block, Heading) and isinstance(following, Heading | None))
    ]


def _with_cited(chosen: Calculation, blocks: Iterable[Block], met: set[object]) -> Iterator[Block]:
    """A figure or table of a hidden section goes before the first sentence that cites it."""
    for block in blocks:
        for item in mentioned(block.text) if isinstance(block, Paragraph) else ():
            if isinstance(item, Figure | Table) and not chosen.shows(item) and item not in met:
                met.add(item)
                yield from (_mention(item), item)
        yield block


def _mention(cited: Figure | Table) -> Paragraph:
    """In words of its own, since the hidden section's may lean on what stood before them."""
    words = _("The calculation refers to table {number}.")
    if isinstance(cited, Figure):
        words = _("The calculation refers to figure {number}.")
    return Paragraph(words.format(number=cited))


def _borrowed(chosen: Calculation, blocks: Iterable[Block], met: set[object]) -> Iterator[Block]:
    """The operands that are found in what the note leaves out."""
    used = {quantity for block in blocks for quantity in operands_of(block)} - met
    taken = [q for q in chosen.quantities if q in used and not (chosen.shows(q) or _is_given(q))]
    met.update(taken)
    titled = [quantity for quantity in taken if quantity.title]
    if len(titled) < _FEWEST_ROWS:
        titled = []
    else:
        table = Table(
            _("Values found earlier"),
            [_("Quantity"), _("Symbol"), _("Value")],
            lambda: map(_row, titled),
        )
        words = _(
            "Table {table} gives the values that this section takes from the parts of the"
            " calculation that are not included in this note."
        )
        yield from (Paragraph(words.format(table=table)), table)
    if rest := [quantity for quantity in taken if quantity not in titled]:
        words = _("From the parts of the calculation that are not included here we take: {values}.")
        if titled:
            words = _("The same parts give: {values}.")
        yield Paragraph(words.format(values=joined(map(_stated, rest), "; ")))


def _stated(quantity: Quantity) -> Text | Quantity:
    if not quantity.title:
        return quantity
    return verbatim("{value} ({title})", value=quantity, title=uncapitalised(quantity.title))


def _row(quantity: Quantity) -> list[Cell]:
    return [quantity.title, quantity.label, verbatim("{amount}", amount=quantity.amount)]
