"""Arguments and options that several commands share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from mechnote.calculation import Calculation
from mechnote.language import LANGUAGES, Language
from mechnote.mechanisms import Task, read_task
from mechnote.reading.files import read_document
from service.cli import LANGUAGE_KEY
from service.core.settings import Settings


def _for_refusals_too(ctx: click.Context, _option: click.Parameter, language: str) -> str:
    ctx.meta[LANGUAGE_KEY] = language
    return language


file_argument = click.argument("file", type=click.Path(path_type=Path, readable=False))
language_option = click.option(
    "--lang",
    "language",
    type=click.Choice(LANGUAGES),
    default="en",
    show_default=True,
    callback=_for_refusals_too,
    help="Language of the output.",
)


def solved(file: Path, language: Language) -> tuple[Task, Calculation]:
    task = read_task(read_document(file), language)
    return task, task.calculate(Settings.from_environment().check_limit_percent)


def write_output(output: Path, content: bytes, source: Path, option: str) -> None:
    """Write the file that `option` names, unless it is the input itself."""
    if output.exists() and output.samefile(source):
        raise click.BadParameter("The file would overwrite its input.", param_hint=option)
    with writing_in(output.parent, option):
        output.write_bytes(content)


@contextmanager
def writing_in(folder: Path, option: str = "--output") -> Iterator[None]:
    """Make the folder, and blame `option` for whatever cannot be written there."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        yield
    except OSError as error:
        raise click.BadParameter(str(error), param_hint=option) from None
