"""Put a whole note together."""

from mechnote.calculation import Calculation
from mechnote.language import Language, phrases
from mechnote.mechanisms import Task
from mechnote.note import parts
from mechnote.note.composing import checking, opening, outline
from mechnote.note.composing.composer import Composer
from mechnote.note.composing.cover import cover
from mechnote.note.standards import Standard

_ = phrases(__name__)


def compose(
    task: Task, calculation: Calculation, language: Language, standard: Standard
) -> parts.Note:
    composer = Composer(calculation, language, standard)
    first = [
        composer.unnumbered(_("Task"), listed=False),
        *composer.compose(outline.task_blocks(task, calculation)),
    ]
    rest = [
        composer.unnumbered(_("Contents"), listed=False),
        parts.Contents(),
        *_introduction(composer, task, calculation),
        *_body(composer, calculation),
    ]
    appendix = _appendix(composer, calculation)
    if entries := composer.bibliography.entries:
        rest += [composer.unnumbered(_("References")), composer.sources(entries)]
    rest += appendix
    composed = [*first, *_abstract(composer, task, calculation, first + rest), *rest]
    topic, details = task.topic.render(language), task.inputs.title_page
    title_page = cover(task, calculation, language)
    return parts.Note(language, standard, topic, details, title_page, composed)


def _introduction(composer: Composer, task: Task, calculation: Calculation) -> list[parts.Part]:
    if not calculation.choice.shows("introduction"):
        return []
    blocks = opening.introduction_blocks(
        task, calculation, composer.bibliography, composer.language
    )
    return [composer.unnumbered(_("Introduction")), *composer.compose(blocks)]


def _body(composer: Composer, calculation: Calculation) -> list[parts.Part]:
    working = (b for s in calculation.sections[:-1] for b in (s.heading, *s.blocks))
    composed = composer.compose([*working, *checking.worked_check_blocks(calculation)])
    if conclusion := list(outline.conclusion_blocks(calculation, composer.next_appendix)):
        composed += [composer.unnumbered(_("Conclusion")), *composer.compose(conclusion)]
    return composed


def _appendix(composer: Composer, calculation: Calculation) -> list[parts.Part]:
    if blocks := list(checking.computer_check_blocks(calculation)):
        heading = composer.appendix(_("Computer check"), _("(informative)"))
        return [heading, *composer.compose(blocks)]
    return []


def _abstract(
    composer: Composer, task: Task, calculation: Calculation, others: list[parts.Part]
) -> list[parts.Part]:
    """Compose the abstract. It counts the `others`, so it comes after them."""
    if not calculation.choice.shows("introduction"):
        return []
    figures, tables, appendices = (
        sum(isinstance(part, kind) for part in others)
        for kind in (parts.Figure, parts.Table, parts.Appendix)
    )
    extent = opening.Extent(figures, tables, len(composer.bibliography.entries), appendices)
    blocks = opening.abstract_blocks(task, calculation, extent, composer.language)
    return [composer.unnumbered(_("Abstract"), listed=False), *composer.compose(blocks)]
