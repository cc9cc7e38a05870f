"""Run the named benchmarks, or all of them. The machine should be otherwise idle."""

import os
import platform
from importlib import import_module

import click

NAMES = (
    "typesetting",
    "clicks",
    "service",
    "linkages",
    "editor",
    "synthesis",
    "machines",
    "explorer",
    "grading",
    "semester",
    "marking",
    "load",
)


@click.command(help=__doc__)
@click.argument("names", nargs=-1, type=click.Choice(NAMES))
def main(names: tuple[str, ...]) -> None:
    click.echo(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    for name in names or NAMES:
        click.echo(f"\n{name}")
        for line in import_module(f"benchmarks.{name}").measure():
            click.echo(f"  {line}")


if __name__ == "__main__":
    main()
