"""Put a whole note together as HTML."""

from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from mechnote.calculation import Calculation
from mechnote.language import Language, phrases
from mechnote.mechanisms import Task
from mechnote.note import outline
from mechnote.note.composer import Composer
from mechnote.note.frame import sheet_frames
from mechnote.note.standards import Standard, standard_for
from mechnote.templating import TEMPLATES

_ = phrases(__name__)

_WORDS = {
    "explanatory_note": _("Explanatory note"),
    "course": _("for the coursework in Theory of Machines and Mechanisms"),
    "topic": _("Topic"),
    "variant": _("Variant"),
    "student": _("Prepared by"),
    "group": _("Group"),
    "instructor": _("Checked by"),
}


@cache
def environment() -> Environment:
    return Environment(
        loader=FileSystemLoader(TEMPLATES / "note"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )


def render_html(
    task: Task, calculation: Calculation, language: Language, standard: str | None = None
) -> Markup:
    """The note as a fragment for a web page, styled by `formula.css` and `screen.css`."""
    return Markup(
        render("note.html", task, calculation, language, standard_for(language, standard))
    )


def render(
    template: str, task: Task, calculation: Calculation, language: Language, standard: Standard
) -> str:
    composer = Composer(calculation, language, standard)
    details = task.inputs.title_page
    task_sheet = [
        composer.unnumbered(_("Task"), listed=False),
        *composer.compose(outline.task_blocks(task.kind, calculation)),
    ]
    body = [
        *composer.compose([*calculation.blocks, *outline.verification_blocks(calculation)]),
        composer.unnumbered(_("Conclusion")),
        *composer.compose(outline.conclusion_blocks(calculation)),
    ]
    return (
        environment()
        .get_template(template)
        .render(
            language=language,
            standard=standard,
            words={name: composer.html(text) for name, text in _WORDS.items()},
            topic=task.kind.topic.render(language),
            title_page=details,
            task_sheet=task_sheet,
            contents_heading=composer.unnumbered(_("Contents"), listed=False),
            contents=composer.contents,
            body=body,
            frames=sheet_frames(details, task.kind.topic, language) if standard.framed else {},
        )
    )
