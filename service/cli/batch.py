import re
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import click
from rich.console import Console
from rich.progress import track

from mechnote import marking, variants
from mechnote.language import Language
from mechnote.marking.answers import read_answer
from mechnote.reading import tables
from mechnote.reading.files import read_bytes, read_document
from mechnote.reading.tables import RowFault
from mechnote.refusal import RefusedError
from mechnote.spreadsheets import Cell, write_csv
from mechnote.variants.columns import Input
from service.cli import EXIT_CHECK_FAILED, EXIT_REFUSED
from service.cli._options import file_argument, language_option, writing_in
from service.cli.mark import carried_option, tolerance_option
from service.core.settings import Settings

_RESULTS = "results.csv"


@dataclass(frozen=True)
class _Solved:
    record: variants.Record
    variant: variants.Variant
    marks: marking.Marks | None


@click.command()
@file_argument
@click.argument("table", type=click.Path(path_type=Path, readable=False))
@click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    required=True,
    help="The folder for results.csv and the files.",
)
@click.option("--notes/--no-notes", default=True, help="Write the PDFs, or leave them out.")
@click.option("--word", is_flag=True, help="Also write each note for Word.")
@click.option("--sheets", is_flag=True, help="Also write each row's sheets, as a PDF and as DXF.")
@tolerance_option
@carried_option
@language_option
def batch(
    file: Path,
    table: Path,
    output: Path,
    notes: bool,
    word: bool,
    sheets: bool,
    tolerance_percent: float,
    carried_percent: float,
    language: Language,
) -> None:
    """Solve the input FILE once for each row of TABLE, whose columns override its fields.

    Columns named after results hold students' answers, and are marked.
    """
    base = read_document(file)
    records = variants.read_records(base, read_bytes(table, tables.MAX_BYTES), table.name)
    if (output / _RESULTS).exists() and table.samefile(output / _RESULTS):
        raise click.BadParameter("results.csv would overwrite the table.", param_hint="--output")
    questions = [marking.Question(n, tolerance_percent=tolerance_percent) for n in records.asked]
    rubric = marking.Rubric(questions=tuple(questions), carried_percent=carried_percent)
    limit_percent = Settings.from_environment().check_limit_percent

    solved, faults = [], list(records.faults)
    for record in records.records:
        try:
            solved.append(_solve(base, record, rubric, limit_percent, language))
        except RefusedError as error:
            faults += variants.row_faults(record.row, error)
    solved = _compared(solved)
    failures = [
        RowFault(one.record.row, check.rule.id, check.remedy or check.rule.title)
        for one in solved
        for check in one.variant.failed
    ]
    for fault in sorted(faults + failures, key=lambda fault: fault.row):
        click.echo(fault.render(language), err=True)

    with writing_in(output):
        (output / _RESULTS).write_bytes(write_csv(_results(solved, records.asked), language))
        if notes or word or sheets:
            _write_files(solved, output, language, pdf=notes, word=word, sheets=sheets)
    refused_rows = len({fault.row for fault in faults})
    click.echo(f"Solved: {len(solved)}. Refused: {refused_rows}. See {output / _RESULTS}")
    sys.exit(EXIT_REFUSED if faults else EXIT_CHECK_FAILED if failures else 0)


def _solve(
    base: Input,
    record: variants.Record,
    rubric: marking.Rubric,
    limit_percent: float,
    language: Language,
) -> _Solved:
    person = {"title_page.student": record.student, "title_page.group": record.group}
    overrides = {path: value for path, value in person.items() if value} | dict(record.overrides)
    variant = variants.solve_variant(base, overrides, record.label, limit_percent, language)
    if not rubric.questions:
        return _Solved(record, variant, None)
    results = variant.calculation.named
    answers = {
        name: read_answer(typed, results[name].unit, language)
        for name, typed in record.answers.items()
        if name in results
    }
    return _Solved(
        record, variant, marking.mark(variant.task, rubric, answers, variant.calculation)
    )


def _compared(solved: Sequence[_Solved]) -> list[_Solved]:
    """The rows, with each one's answers compared with the variants of the others."""
    index = marking.VariantIndex(
        {one.variant.label: one.variant.calculation.results for one in solved}
    )
    return [replace(one, marks=one.marks and one.marks.compared_with(index)) for one in solved]


def _results(solved: Sequence[_Solved], asked: Sequence[str]) -> Iterator[list[Cell]]:
    names = dict.fromkeys(name for one in solved for name in one.variant.calculation.named)
    person = [
        column
        for column in ("student", "student_id", "email", "group")
        if any(getattr(one.record, column) for one in solved)
    ]
    parts = ("verdict", "error_percent", "mistake")
    marked = [f"{name}.{part}" for name in asked for part in parts]
    header = ["variant", *person, "status", "failed_checks", *names]
    header += ["score", *marked, "resembles"] if asked else []
    yield list(header)
    for one in solved:
        cells: dict[str, Cell] = {
            **one.variant.calculation.results,
            **{column: getattr(one.record, column) for column in person},
            "variant": one.variant.label,
            "status": "fail" if one.variant.failed else "pass",
            "failed_checks": " ".join(check.rule.id for check in one.variant.failed),
        }
        if one.marks:
            cells["score"] = one.marks.score
            cells["resembles"] = " ".join(one.marks.resembles)
            for name, mark in one.marks.answers.items():
                cells |= {f"{name}.{part}": getattr(mark, part) for part in parts}
        yield [cells.get(column) for column in header]


def _write_files(
    solved: Sequence[_Solved],
    folder: Path,
    language: Language,
    *,
    pdf: bool,
    word: bool,
    sheets: bool,
) -> None:
    from mechnote.marking.sheets import marked_pdf
    from mechnote.note import render_docx, render_pdf
    from mechnote.sheets import render_sheets

    console = Console(stderr=True)
    taken: set[str] = set()
    for one in track(solved, "Notes", console=console, disable=not console.is_terminal):
        stem = _stem(one.record, taken)
        worked = one.variant.task, one.variant.calculation, language
        if pdf:
            (folder / f"note-{stem}.pdf").write_bytes(render_pdf(*worked))
        if pdf and one.marks:
            sheet = marked_pdf(one.marks, language, reveal=True)
            (folder / f"marked-{stem}.pdf").write_bytes(sheet)
        if word:
            (folder / f"note-{stem}.docx").write_bytes(render_docx(*worked))
        if sheets and one.variant.calculation.constructions:
            (drawn := folder / f"sheets-{stem}").mkdir(exist_ok=True)
            for name, content in render_sheets(*worked).items():
                (drawn / name).write_bytes(content)


def _stem(record: variants.Record, taken: set[str]) -> str:
    """Part of a file's name: safe on every system, and unlike those already `taken`."""
    stem = "-".join(re.findall(r"\w+", f"{record.label} {record.student}"))[:60]
    while not stem or stem.casefold() in taken:
        stem += f"-row-{record.row}"
    taken.add(stem.casefold())
    return stem
