import json
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path

import click

from mechnote import marking
from mechnote.language import Language
from mechnote.marking.answers import read_answer
from mechnote.marking.rubric import DEFAULT_TOLERANCE_PERCENT
from mechnote.reading.files import read_document
from mechnote.units import PERCENT, Amount
from service.cli import EXIT_CHECK_FAILED
from service.cli._options import file_argument, language_option, solved

_COLOURS = {"correct": "green", "carried": "yellow"}


def _percentage(_context: click.Context, _option: click.Parameter, value: float) -> float:
    if not 0 <= value <= 100:
        raise click.BadParameter("Give a number from 0 to 100.")
    return value


tolerance_option = click.option(
    "--tolerance",
    "tolerance_percent",
    type=float,
    callback=_percentage,
    default=DEFAULT_TOLERANCE_PERCENT,
    show_default=True,
    help="The largest error of a correct answer, in per cent.",
)
carried_option = click.option(
    "--carried",
    "carried_percent",
    type=float,
    callback=_percentage,
    default=100.0,
    show_default=True,
    help="What an answer with a carried error earns, in per cent of its weight.",
)


@click.command()
@file_argument
@click.argument("answers", type=click.Path(path_type=Path, readable=False))
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@tolerance_option
@carried_option
@language_option
def mark(
    file: Path,
    answers: Path,
    as_json: bool,
    tolerance_percent: float,
    carried_percent: float,
    language: Language,
) -> None:
    """Mark ANSWERS, a file of "result name" = "answer as typed", against the input FILE."""
    task, calculation = solved(file, language)
    typed = dict(_flattened(read_document(answers)))
    questions = [marking.Question(name, tolerance_percent=tolerance_percent) for name in typed]
    rubric = marking.Rubric(questions=tuple(questions), carried_percent=carried_percent)
    marking.check_rubric(task, rubric)
    read = {
        name: read_answer(text, calculation.named[name].unit, language)
        for name, text in typed.items()
    }
    marks = marking.mark(task, rubric, read, calculation)
    if as_json:
        click.echo(json.dumps(marks.as_json(language), ensure_ascii=False, indent=2))
    else:
        click.echo("\n".join(_lines(marks, language)))
    if not calculation.passed:
        sys.exit(EXIT_CHECK_FAILED)


def _flattened(document: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, str]]:
    """The answers by their dotted names, however the file nests them.

    TOML reads an unquoted `stage1.ratio` as a table, and people add an `[answers]` header.
    """
    for key, value in document.items():
        if isinstance(value, Mapping):
            yield from _flattened(value, "" if key == "answers" else f"{prefix}{key}.")
        else:
            yield prefix + key, "" if value is None else str(value)


def _lines(marks: marking.Marks, language: Language) -> Iterator[str]:
    width = max(map(len, marks.answers))
    for name, one in marks.answers.items():
        verdict = click.style(f"{one.verdict:<10}", fg=_COLOURS.get(one.verdict, "red"))
        line = f"{verdict}  {name:<{width}}  {one.typed}"
        if one.error_percent is not None:
            line += f"  Δ = {Amount(round(one.error_percent, 2), PERCENT, 3).render(language)}"
        yield line
        if one.explanation:
            yield f"{'':<12}{one.explanation.render(language)}"
    yield f"\n{'score':<12}{Amount(marks.score * 100, PERCENT, 3).render(language)}"
