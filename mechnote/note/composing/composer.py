"""Number, word and punctuate blocks into the parts of a document."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence

from mechnote.calculation import Expression, Name, Quantity
from mechnote.calculation.blocks import (
    Block,
    Cell,
    Equation,
    Figure,
    Heading,
    Items,
    Paragraph,
    Table,
)
from mechnote.calculation.checks import Condition
from mechnote.calculation.expressions import Origin
from mechnote.calculation.sources import Citation
from mechnote.calculation.worked import Calculation
from mechnote.language import Language, Text, joined, phrases, symbol_text, uncapitalised, verbatim
from mechnote.language.notation import Run
from mechnote.note import parts
from mechnote.note.composing.bibliography import Bibliography
from mechnote.note.composing.cells import with_even_decimals
from mechnote.note.composing.formulas import Typesetter
from mechnote.note.standards import Standard
from mechnote.note.trees import Atom, Row, word
from mechnote.note.words import Reference, Words, plain, worded

_ = phrases(__name__)

# The standards skip the letters that look like digits or like other letters.
_APPENDIX_LETTERS = {
    "en": "ABCDEFGHJKLMNPQRSTUVWXYZ",
    "ru": "АБВГДЕЖИКЛМНПРСТУФХЦШЩЭЮЯ",
    "uk": "АБВГДЕЖИКЛМНПРСТУФХЦШЩЮЯ",
}
_DASH = "\N{NO-BREAK SPACE}—"
"""As sentences are written. A standard may ask for a shorter one."""


class Composer:
    """Keeps the counters, and which symbols the reader has met, across a document."""

    def __init__(self, calculation: Calculation, language: Language, standard: Standard) -> None:
        self.language = language
        self._calculation = calculation
        self._standard = standard
        self._typesetter = Typesetter(calculation.printed, language)
        self.bibliography = Bibliography(calculation.choice.sources)
        self._counts: Counter[str] = Counter()
        self._section = ""
        """Its number, or an appendix's letter."""
        self._numbers: dict[Figure | Table, Reference] = {}
        self._explained: set[Expression] = set()

    def words(self, text: Text) -> Words:
        words = worded(text.resolved(self._resolve), self.language)
        dash = _DASH.replace("—", self._standard.dash)
        return tuple(
            run._replace(text=run.text.replace(_DASH, dash)) if _DASH in run.text else run
            for run in words
        )

    def unnumbered(self, title: Text, *, listed: bool = True) -> parts.Heading:
        """The heading of a structural part, such as the conclusion."""
        return parts.Heading(0, "", self.words(title), f"part-{self._next('part')}", listed)

    @property
    def next_appendix(self) -> str:
        return _APPENDIX_LETTERS[self.language][self._counts["appendix"]]

    def appendix(self, title: Text, status: Text | None = None) -> parts.Appendix:
        """The heading of the next appendix. What is composed after it is numbered A.1, A.2."""
        self._section = self.next_appendix
        count = self._next("appendix")
        return parts.Appendix(
            self.words(_("Appendix {letter}", letter=self._section)),
            self.words(status) if status else (),
            self.words(title),
            f"appendix-{count}",
        )

    def sources(self, entries: Iterable[Text]) -> parts.Sources:
        return parts.Sources([self.words(entry) for entry in entries])

    def compose(self, blocks: Iterable[Block]) -> list[parts.Part]:
        blocks = list(blocks)
        composed: list[parts.Part] = []
        for previous, block, following in zip(
            [None, *blocks], blocks, [*blocks[1:], None], strict=False
        ):
            match block:
                case Heading():
                    composed.append(self._heading(block))
                case Paragraph():
                    composed.append(self._paragraph(block.text, following))
                case Items():
                    composed.append(self._items(block.items))
                case Quantity():
                    if block.title and not _leads_in(previous, block):
                        lead = verbatim("{title}:", title=block.title)
                        composed.append(self._paragraph(lead, block))
                    self._explained.add(block)
                    composed += self._step(block, following)
                case Equation():
                    row, key = self._equation(block), self._key(self._unexplained(block.sides))
                    composed += self._formula([row], key, _ending(block, following))
                case Condition():
                    composed += self._condition(block, _leads_in(previous, block))
                case Figure():
                    composed.append(self._figure(block))
                case Table():
                    composed.append(self._table(block))
        return composed

    def alone(self, step: Quantity) -> list[parts.Part]:
        """One step out of its context, so that its key explains every symbol that has a title."""
        used = list(step.formula.operands()) if step.formula else []
        key = self._key({one: one.title for one in used if one.title}, shown=set(used))
        return list(self._formula([self._typesetter.step(step)], key, "."))

    def _resolve(self, value: object) -> object:
        """Make a sentence quote the numbers of this very document."""
        match value:
            case Quantity():
                self._explained.add(value)
            case Figure() | Table():
                return self._number(value)
            case Citation():
                return self.bibliography.marked(value)
        return self._calculation.quoted(value)

    def _next(self, counter: str) -> int:
        self._counts[counter] += 1
        return self._counts[counter]

    def _in_section(self, counter: str) -> str:
        number = self._next(f"{counter} in {self._section}")
        return f"{self._section}.{number}" if self._section else str(number)

    def _number(self, block: Figure | Table) -> Reference:
        if block not in self._numbers:
            counter = type(block).__name__.lower()
            count = self._next(counter)
            by_section = self._standard.numbers_by_section or self._counts["appendix"]
            number = self._in_section(counter) if by_section else str(count)
            self._numbers[block] = Reference(number, f"{counter}-{count}")
        return self._numbers[block]

    def _heading(self, block: Heading) -> parts.Heading:
        if block.level == 1:
            number = self._section = str(self._next("section"))
        else:
            number = self._in_section("subsection")
        anchor = heading_anchor(self._next("heading"))
        return parts.Heading(block.level, number, self.words(block.title), anchor)

    def _paragraph(self, text: Text, following: Block | None) -> parts.Paragraph:
        leads = isinstance(following, Quantity | Equation | Condition | Items) and _is_open(text)
        return parts.Paragraph(self.words(text), leads=leads, runs_on=_runs_on(text))

    def _items(self, items: Sequence[Text]) -> parts.Items:
        texts = [self.words(item) for item in items]
        if all(plain(text).endswith(".") for text in texts):
            return parts.Items(texts)
        return parts.Items([(*text, Run(";")) for text in texts[:-1]] + [(*texts[-1], Run("."))])

    def _step(self, step: Quantity, following: Block | None) -> Iterator[parts.Part]:
        new, ending = self._unexplained([_worked(step)]), _ending(step, following)
        # One key under both lines serves them, as it does the x and y of a point.
        if new and ending == ";" and isinstance(following, Quantity):
            new = {} if new.keys() == self._unexplained([_worked(following)]).keys() else new
        rows = [self._typesetter.step(step)]
        return self._formula(rows, self._key(new), ending, step_anchor(step))

    def _equation(self, block: Equation) -> Row:
        row = self._typesetter.equation(block.sides)
        if block.premise is None:
            return row
        return (Atom(self.words(block.premise)), word(":\N{EM SPACE}"), *row)

    def _formula(
        self, rows: list[Row], key: Sequence[Text], ending: str, anchor: str = ""
    ) -> Iterator[parts.Part]:
        number = self._in_section("formula") if self._standard.numbers_formulas else ""
        endings = [";"] * (len(rows) - 1) + ["," if key else ending]
        yield parts.Formula(
            [(*row, word(mark)) for row, mark in zip(rows, endings, strict=True)], number, anchor
        )
        if key:
            yield parts.Key(self.words(_("where")), self._items(key).items)

    def _unexplained(self, used: Iterable[Expression]) -> dict[Quantity | Name, Text]:
        """The symbols that neither the task sheet nor an earlier line has explained."""
        return {
            node: node.title
            for expression in used
            for node in expression.walk()
            if isinstance(node, Quantity | Name) and node.title and node not in self._explained
            if isinstance(node, Name) or node.origin is Origin.MEASURED
        }

    def _key(
        self, new: Mapping[Quantity | Name, Text], shown: Container[Expression] = ()
    ) -> list[Text]:
        """The lines that explain `new` symbols, with a value unless the formula has `shown` it."""
        key = []
        for node, title in new.items():
            self._explained.add(node)
            stated = isinstance(node, Quantity) and node not in shown
            subject = node if stated else symbol_text(node.symbol)
            key.append(joined([subject, self._standard.dash, uncapitalised(title)], " "))
        return key

    def _condition(self, block: Condition, led_in: bool) -> Iterator[parts.Part]:
        holds = block.holds(self._calculation.values.__getitem__)
        if not led_in:
            yield self._paragraph(verbatim("{title}:", title=block.title), block)
        sides = [_worked(side) for side in (block.left, block.right) if side]
        key = self._key(self._unexplained(sides), shown=set(sides))
        yield from self._formula(self._typesetter.condition(block, holds), key, ".")
        if block.relation == "whole":
            met = _("The number is whole, so the condition is met.")
            unmet = _("The number is not whole, so the condition is not met. {remedy}")
        else:
            met, unmet = _("The condition is met."), _("The condition is not met. {remedy}")
        verdict = met if holds else unmet.format(remedy=block.remedy)
        yield parts.Paragraph(self.words(verdict), is_verdict=True)

    def _caption(self, pattern: Text, block: Figure | Table) -> Words:
        return self.words(
            pattern.format(number=block, dash=self._standard.dash, caption=block.caption)
        )

    def _figure(self, block: Figure) -> parts.Figure:
        drawing = block.draw()
        layout = drawing.layout(self.language, self._resolve)
        caption = self._caption(_("Figure {number} {dash} {caption}"), block)
        return parts.Figure(layout, caption, drawing.to_scale, self._number(block).anchor)

    def _table(self, block: Table) -> parts.Table:
        rows = with_even_decimals(block.rows(), self._calculation)
        return parts.Table(
            self._caption(_("Table {number} {dash} {caption}"), block),
            self.words(_("Table {number}, continued", number=block)),
            [self._cell(cell) for cell in block.header],
            [[self._cell(cell) for cell in row] for row in rows],
            self._number(block).anchor,
        )

    def _cell(self, cell: Cell) -> Words:
        return self.words(self._calculation.tabled(cell))


def heading_anchor(count: int) -> str:
    return f"section-{count}"


def step_anchor(step: Quantity) -> str:
    """Blank unless it is a result."""
    return f"result-{step.name}" if step.name else ""


def _worked(quantity: Quantity) -> Expression:
    return quantity.formula or quantity


def _leads_in(previous: Block | None, block: Quantity | Condition) -> bool:
    """Whether `block` can stand under what came before, without its own title."""
    match previous, block:
        case _, Quantity(quiet=True):
            return True
        case Paragraph(text=text), _:
            return _is_open(text)
        case Quantity() as first, Quantity() as second:
            return (
                first.label.render()[:1] == second.label.render()[:1] and first.unit is second.unit
            )
    return isinstance(previous, Equation) and isinstance(block, Quantity)


def _ending(block: Quantity | Equation, following: Block | None) -> str:
    match following:
        case Paragraph() if _runs_on(following.text):
            return ","
        case Quantity() if following.title is None or _leads_in(block, following):
            return ";"
    return ";" if isinstance(following, Equation) else "."


def _is_open(text: Text) -> bool:
    """Whether the sentence goes on into what follows it."""
    return not text.render().rstrip().endswith((".", "?", "!"))


def _runs_on(text: Text) -> bool:
    """Whether it goes on from the formula before it, as "whence" does."""
    return text.message[:1].islower()
