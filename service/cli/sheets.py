from pathlib import Path

import click

from mechnote.language import Language
from mechnote.sheets import PAPERS, render_sheets
from service.cli._options import file_argument, language_option, solved, writing_in
from service.cli.solve import report_unmet


@click.command()
@file_argument
@click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    required=True,
    help="The folder for sheets.pdf, sheet-1.dxf and so on.",
)
@language_option
@click.option(
    "--paper",
    type=click.Choice(list(PAPERS), case_sensitive=False),
    help="Size of the sheets.  [default: A1 for a machine, else the smallest that suits]",
)
def sheets(file: Path, output: Path, language: Language, paper: str | None) -> None:
    """Write the drawing sheets for the input FILE, as one PDF and a DXF each."""
    task, calculation = solved(file, language)
    files = render_sheets(task, calculation, language, paper)
    with writing_in(output):
        for name, content in files.items():
            (output / name).write_bytes(content)
    report_unmet(calculation, language)
