"""Join calculations into one, in which a part's result may be the next part's operand."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from mechnote.calculation.blocks import Block, Fact, Heading
from mechnote.calculation.checks import DEFAULT_LIMIT_PERCENT
from mechnote.calculation.expressions import Quantity
from mechnote.calculation.retelling import Feed, Retelling
from mechnote.calculation.spelling import Spelling
from mechnote.calculation.worked import Calculation, Part, Scope
from mechnote.inputs.models import SECTIONS, Section
from mechnote.language import Text, phrases

_ = phrases(__name__)


class Whole:
    """Collects parts in reading order. A part need not know that it is one."""

    def __init__(self) -> None:
        self.opening: Sequence[Block] = ()
        """Stands before the first part."""
        self._parts: list[Part] = []

    def add(
        self,
        part: Part,
        *,
        mark: Text | None = None,
        feeds: Mapping[str, Feed] | None = None,
        unprefixed: tuple[str, ...] = (),
        heading: Text | None = None,
        section: Section | None = None,
    ) -> Calculation:
        """Add a part, and return its calculation as later parts are to use it.

        Results and checks are named under the part's name, unless they start with one of
        `unprefixed`. A symbol that an earlier part has gets `mark` in its subscript. With a
        `heading`, the part's sections become one. With a `section`, all of it belongs to that.
        """

        def rename(name: str) -> str:
            return name if name.startswith(unprefixed) else f"{part.name}.{name}"

        earlier = [other.calculation for other in self._parts]
        spelling = Spelling(part.calculation, earlier, mark) if mark else None
        retelling = Retelling(rename, spelling, feeds)
        told = retelling.calculation(part.calculation)
        if heading:
            told = replace(told, blocks=list(_under(heading, told)))
        asked, assumed = retelling.tell(part.assignment), retelling.tell(part.assumptions)
        self.append(replace(part, calculation=told, assignment=asked, assumptions=assumed), section)
        return told

    def append(self, part: Part, section: Section | None = None) -> None:
        """Add a part that was worked with the whole's own quantities, names and symbols."""
        self._parts.append(replace(part, calculation=_scoped(part.calculation, section)))

    def finish(self, limit_percent: float = DEFAULT_LIMIT_PERCENT) -> Calculation:
        parts = [part.calculation for part in self._parts]
        return Calculation(
            tuple(given for part in self._parts for given in _givens(part)),
            tuple(quantity for part in parts for quantity in part.quantities),
            (*self.opening, *_blocks(self._parts)),
            tuple(rule for part in parts for rule in part.verifications),
            tuple(rule for part in parts for rule in part.conditions),
            tuple(finding for part in parts for finding in part.findings),
            limit_percent,
            parts=tuple(self._parts),
            constructions=tuple(item for part in parts for item in part.constructions),
            scopes={item: scope for part in parts for item, scope in part.scopes.items()},
        )


def _scoped(calculation: Calculation, only: Section | None) -> Calculation:
    """What it shows always is now shown only with some section of its own, or with `only`."""
    chapters = [only] if only else calculation.chapters

    def scope(own: Scope) -> Scope:
        methods = [topic for topic in own if topic not in SECTIONS]
        return (*chapters, *methods) if only or len(methods) == len(own) else own

    items = (*calculation.scopes, *calculation.blocks)
    return replace(calculation, scopes={i: scope(calculation.scopes.get(i, ())) for i in items})


def _under(heading: Text, calculation: Calculation) -> Iterator[Block]:
    """A calculation's subsections under one heading; a section that has none becomes one."""
    *working, checks = calculation.sections
    yield Heading(heading, 1)
    for place, section in enumerate(working):
        divided = [isinstance(block, Heading) for block in section.blocks]
        if not (divided[0] or (place == 0 and any(divided))):
            yield Heading(section.heading.title, 2)
        yield from section.blocks
    yield from (checks.heading, *checks.blocks)


def _givens(part: Part) -> Iterator[Fact | Quantity]:
    if part.calculation.givens:
        yield from (Fact(part.title, None), *part.calculation.givens)


def _blocks(parts: Sequence[Part]) -> Iterator[Block]:
    """The parts' working, and then one section for what each says of its verification."""
    checks: list[Block] = []
    for part in parts:
        sections = part.calculation.sections
        if part.calculation.verifications:
            checks += (Heading(part.title, 2), *sections.pop().blocks)
        for section in sections:
            yield from (section.heading, *section.blocks)
    yield from (Heading(_("Verification"), 1), *checks)
