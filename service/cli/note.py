from pathlib import Path

import click

from mechnote.language import Language
from mechnote.note import STANDARDS, render_docx, render_pdf
from service.cli._options import file_argument, language_option, solved, write_output
from service.cli.solve import report_unmet


@click.command()
@file_argument
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    required=True,
    help="The file to write: for Word if it ends in .docx, otherwise a PDF.",
)
@language_option
@click.option(
    "--standard",
    type=click.Choice(list(STANDARDS)),
    help="Layout of the note.  [default: dstu for uk, else gost]",
)
def note(file: Path, output: Path, language: Language, standard: str | None) -> None:
    """Write the explanatory note for the input FILE."""
    task, calculation = solved(file, language)
    render = render_docx if output.suffix.lower() == ".docx" else render_pdf
    write_output(output, render(task, calculation, language, standard), file, "--output")
    report_unmet(calculation, language)
