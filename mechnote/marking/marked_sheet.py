"""What a student gets back: each verdict, and which step went wrong and why."""

import re
from collections.abc import Iterator

from mechnote.calculation import Quantity
from mechnote.calculation.blocks import Block, Cell, Items, Paragraph, Table
from mechnote.language import Text, joined, phrases, uncapitalised, verbatim
from mechnote.marking.design import Design
from mechnote.marking.feedback import design_findings, error_of, score_line, verdict_of
from mechnote.marking.grading import Mark
from mechnote.marking.marks import Marks
from mechnote.marking.rubric import carried_terms
from mechnote.units import Amount
from mechnote.variants import fields
from mechnote.variants.columns import with_unit

_ = phrases(__name__)

_LONGEST_ANSWER = 24
# A word with no place to break would run off the page.
_LONG_WORD = re.compile(r"\S{40}(?=\S)")


def marked_blocks(marks: Marks, reveal: bool, comment: str, score: float | None) -> Iterator[Block]:
    yield Paragraph(score_line(marks, score))
    if lines := typed_lines(comment):
        yield Paragraph(_("The instructor’s comment: {comment}", comment=lines[0]))
        yield from (Paragraph(verbatim("{line}", line=line)) for line in lines[1:])
    if marks.design:
        yield from _design(marks, marks.design, reveal)
    if marks.answers:
        yield from _answers(marks, reveal)


def typed_lines(text: str) -> list[str]:
    """An instructor's text as paragraphs that fit a page."""
    return [_LONG_WORD.sub(r"\g<0> ", line) for line in text.splitlines() if line.strip()]


def _named(marks: Marks, quantity: Quantity) -> Text:
    return joined([marks.calculation.title_of(quantity), quantity.label])


def _answers(marks: Marks, reveal: bool) -> Iterator[Block]:
    header = [_("Quantity"), _("Your answer"), _("Error"), _("Verdict")]
    if reveal:
        header.insert(2, _("True value"))
    table = Table(
        _("Answers"), header, lambda: (_row(marks, m, reveal) for m in marks.answers.values())
    )
    yield Paragraph(_("The verdicts are listed in table {table}.", table=table))
    yield table
    if any(mark.verdict == "carried" for mark in marks.answers.values()):
        yield Paragraph(carried_terms(marks.rubric))
    for mark in marks.answers.values():
        if mark.explanation:
            yield Paragraph(joined([_named(marks, mark.quantity), mark.explanation], ". "))
        if reveal and mark.step and mark.step.formula:
            yield Paragraph(_("The step should read:"))
            yield mark.step


def _row(marks: Marks, mark: Mark, reveal: bool) -> list[Cell]:
    typed = " ".join("".join(c if c.isprintable() else " " for c in mark.typed).split())
    if len(typed) > _LONGEST_ANSWER:
        typed = typed[:_LONGEST_ANSWER] + "…"
    return [
        with_unit(_named(marks, mark.quantity), mark.quantity.unit),
        typed or None,
        *([mark.quantity.value] if reveal else []),
        error_of(mark, reveal),
        verdict_of(mark),
    ]


def _design(marks: Marks, design: Design, reveal: bool) -> Iterator[Block]:
    known = fields(marks.task.data)
    yield Paragraph(_("Your choice:"))
    yield Items(
        [
            joined(
                [
                    uncapitalised(known[path].title),
                    "—" if value is None else Amount(value, known[path].shape.label.unit, 10),
                ],
                ": ",
            )
            for path, value in design.choice.items()
        ]
    )
    for finding in design_findings(design, reveal):
        yield Paragraph(finding.words)
        if finding.details:
            yield Items(list(finding.details))
