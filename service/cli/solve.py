import json
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from mechnote.calculation import Calculation, Check
from mechnote.language import Language, format_number
from mechnote.mechanisms import Task
from mechnote.mechanisms.cycle import Cycle
from mechnote.units import Amount
from service.cli import EXIT_CHECK_FAILED
from service.cli._options import file_argument, language_option, solved, write_output

_DIGITS = 6
_COLOURS = {"pass": "green", "warning": "yellow", "fail": "red"}


@click.command()
@file_argument
@click.option("--json", "as_json", is_flag=True, help="Print JSON, with unrounded numbers.")
@click.option(
    "--cycle",
    "table",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Also write the cycle to this file: for Excel if it ends in .xlsx, otherwise as CSV.",
)
@click.option("--part", help="The part of a machine whose cycle to write.  [default: linkage]")
@language_option
def solve(
    file: Path, as_json: bool, language: Language, table: Path | None, part: str | None
) -> None:
    """Print the results and checks of the input FILE."""
    if part and not table:
        raise click.UsageError("--part needs --cycle.")
    task, calculation = solved(file, language)
    if table:
        cycle = _cycle(task, part)
        content = cycle.xlsx(language) if table.suffix.lower() == ".xlsx" else cycle.csv(language)
        write_output(table, content, file, "--cycle")
    if as_json:
        answer = {"kind": task.kind.name, **calculation.as_json(language)}
        click.echo(json.dumps(answer, ensure_ascii=False, indent=2))
    else:
        click.echo("\n".join(_result_lines(calculation, language)) + "\n")
        click.echo("\n".join(_check_lines(calculation.checks, language)))
    if not calculation.passed:
        sys.exit(EXIT_CHECK_FAILED)


def report_unmet(calculation: Calculation, language: Language) -> None:
    """Print the checks that did not pass, and exit if one failed."""
    unmet = [check for check in calculation.checks if check.status != "pass"]
    for line in _check_lines(unmet, language):
        click.echo(line, err=True)
    if not calculation.passed:
        sys.exit(EXIT_CHECK_FAILED)


def _cycle(task: Task, part: str | None) -> Cycle:
    parts = task.moving_parts
    if not parts:
        reason = f"The kind {task.kind.name} has no cycle to tabulate."
        raise click.BadParameter(reason, param_hint="--cycle")
    if part and "" in parts:
        raise click.BadParameter("Only a machine has parts.", param_hint="--part")
    if part and part not in parts:
        raise click.BadParameter(f"Choose one of: {', '.join(parts)}.", param_hint="--part")
    return parts[part or next(iter(parts))].cycle()


def _result_lines(calculation: Calculation, language: Language) -> Iterator[str]:
    named = calculation.named
    amounts = {name: Amount(q.value, q.unit, _DIGITS).render(language) for name, q in named.items()}
    name_width, amount_width = max(map(len, named)), max(map(len, amounts.values()))
    for name, quantity in named.items():
        title = quantity.title.render(language) if quantity.title else ""
        yield f"{name:<{name_width}}  {amounts[name]:<{amount_width}}  {title}".rstrip()


def _check_lines(checks: Sequence[Check], language: Language) -> Iterator[str]:
    for check in checks:
        status = click.style(f"{check.status:<7}", fg=_COLOURS[check.status])
        line = f"{status}  {check.rule.title.render(language)}"
        if comparison := check.comparison:
            error = format_number(comparison.error, language, digits=2)
            line += f": Δ = {error}" + ("" if comparison.absolute else " %")
        words = check.remedy or check.remark
        yield f"{line}. {words.render(language)}" if words else line
