"""The task sheet, for a page or as a PDF, and the marked sheet as a PDF."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from mechnote.calculation import Calculation
from mechnote.calculation.blocks import Block, Paragraph
from mechnote.language import Language, Text, joined, phrases, verbatim
from mechnote.marking.marked_sheet import marked_blocks, typed_lines
from mechnote.marking.marks import Marks
from mechnote.marking.orders import as_ordered
from mechnote.marking.rubric import Rubric
from mechnote.marking.task_sheet import task_blocks
from mechnote.mechanisms import Task
from mechnote.note.composing import Composer
from mechnote.note.markup import handout_for_print, handout_for_screen
from mechnote.note.standards import standard_for

_ = phrases(__name__)


@dataclass(frozen=True)
class Brief:
    """What an instructor puts at the head of a printed task sheet. Any of it may be blank."""

    institution: Sequence[str] = ()
    title: str = ""
    text: str = ""
    deadline: str = ""
    instructor: str = ""


def task_html(
    task: Task, rubric: Rubric, language: Language, calculation: Calculation | None = None
) -> Markup:
    task, calculation = as_ordered(task, calculation or task.calculate(), rubric)
    blocks = [*_description(task, language), *task_blocks(task, calculation, rubric)]
    return _handout(_("Task"), task, calculation, blocks, language, whole=False)


def task_pdf(task: Task, rubric: Rubric, language: Language, brief: Brief | None = None) -> bytes:
    (task, calculation), brief = as_ordered(task, task.calculate(), rubric), brief or Brief()
    blocks = [
        *_briefing(brief),
        *_description(task, language),
        *task_blocks(task, calculation, rubric),
    ]
    letterhead = [*brief.institution, *filter(None, [brief.title])]
    html = _handout(_("Task"), task, calculation, blocks, language, True, letterhead)
    return _pdf(html, language)


def marked_pdf(
    marks: Marks, language: Language, *, reveal: bool, comment: str = "", score: float | None = None
) -> bytes:
    """`reveal` adds true values, exact errors and worked steps. `score` is from 0 to 1."""
    blocks = marked_blocks(marks, reveal, comment, score)
    html = _handout(_("Marked sheet"), marks.task, marks.calculation, blocks, language, whole=True)
    return _pdf(html, language)


def _description(task: Task, language: Language) -> Iterator[Paragraph]:
    """How the machine works, where the task begins with its structure."""
    if task.kind.description and task.inputs.note.shows("structure"):
        yield from map(Paragraph, task.kind.description(task.inputs, language))


def _briefing(brief: Brief) -> Iterator[Paragraph]:
    if brief.instructor:
        yield Paragraph(_("Instructor: {name}.", name=brief.instructor.rstrip(".")))
    if brief.deadline:
        yield Paragraph(_("Deadline: {moment}.", moment=brief.deadline))
    yield from (Paragraph(verbatim("{line}", line=line)) for line in typed_lines(brief.text))


def _handout(
    title: Text,
    task: Task,
    calculation: Calculation,
    blocks: Iterable[Block],
    language: Language,
    whole: bool,
    letterhead: Sequence[str] = (),
) -> Markup:
    standard = replace(standard_for(language), numbers_formulas=False)
    composer = Composer(calculation, language, standard)
    parts = [composer.unnumbered(title), *composer.compose([*_address(task), *blocks])]
    if not whole:
        return handout_for_screen(parts, language)
    name = joined([title, task.topic], ". ").render(language)
    return handout_for_print(parts, language, name, letterhead)


def _address(task: Task) -> Iterator[Paragraph]:
    page = task.inputs.title_page
    yield Paragraph(_("Topic: {topic}.", topic=task.topic))
    lines = [
        (page.student, _("Student: {name}.", name=page.student.rstrip("."))),
        (page.group, _("Group: {name}.", name=page.group)),
        (page.variant, _("Variant: {name}.", name=page.variant)),
    ]
    if known := [line for value, line in lines if value]:
        yield Paragraph(joined(known, " "))


def _pdf(html: str, language: Language) -> bytes:
    # Imported here because a page needs no WeasyPrint.
    from mechnote.note.pdf import html_to_pdf

    return html_to_pdf(html, standard_for(language))
