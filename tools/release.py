"""Record what a release promises, so that tests/releases holds all later code to it.

    python -m tools.release

writes the public names, the examples and a backup of the demo site to tests/releases/VERSION.
"""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from mechnote.mechanisms import Task, kind_named, kind_names, read_task
from mechnote.refusal import RefusedError
from service.app import create_app
from service.cli import main as cli
from service.core.settings import PREFIX, Settings
from tools.manual import fields

RELEASES = Path(__file__).resolve().parent.parent / "tests" / "releases"


def public_names() -> Iterator[str]:
    yield from (PREFIX + name.upper() for name in Settings.model_fields)
    yield from _commands()
    yield from _routes()
    for name in kind_names():
        yield from (f"{name} {field.path}" for field in fields(kind_named(name).shape))


def outputs(data: Mapping[str, object]) -> list[str]:
    task = read_task(data)
    calculation = task.calculate()
    checks = (f"check {check.rule.id}" for check in calculation.checks)
    return [*calculation.results, *checks, *_columns(task)]


def _columns(task: Task) -> Iterator[str]:
    for part in task.moving_parts.values():
        with suppress(RefusedError):  # Not every input can move.
            yield from (f"column {column.name}" for column in part.cycle().table())


def _commands() -> Iterator[str]:
    context = click.Context(cli)
    for name in cli.list_commands(context):
        command = cli.get_command(context, name)
        assert command
        options = (one for one in command.params if isinstance(one, click.Option))
        yield f"mechnote {name}"
        yield from (f"mechnote {name} {flag}" for option in options for flag in option.opts)


def _routes() -> Iterator[str]:
    with TemporaryDirectory() as folder:
        settings = Settings.from_environment({f"{PREFIX}DATA_DIR": folder})
        rules = create_app(settings).url_map.iter_rules()
    for rule in rules:
        if rule.rule.startswith(("/api/", "/healthz")):
            path = re.sub("<[^>]*>", "ID", rule.rule)
            yield from (f"{verb} {path}" for verb in set(rule.methods or ()) - {"HEAD", "OPTIONS"})


def _back_up_demo(file: Path) -> None:
    program = Path(sys.executable).with_name("mechnote")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(PREFIX)}
    with TemporaryDirectory() as folder:
        for command in (["demo"], ["demo", "--project"], ["backup", str(file)]):
            environment = kept | {f"{PREFIX}DATA_DIR": folder}
            subprocess.run([program, *command], env=environment, check=True, capture_output=True)


def _write(file: Path, lines: Iterable[str]) -> None:
    file.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")


def main() -> None:
    folder = RELEASES / version("mechnote")
    folder.mkdir(parents=True)  # It fails for a release that is recorded already.
    _write(folder / "names.txt", sorted(set(public_names())))
    examples = (kind_named(name).example for name in kind_names())
    records = ({"input": data, "gives": outputs(data)} for data in examples)
    _write(folder / "examples.jsonl", map(json.dumps, records))
    _back_up_demo(folder / "site.zip")


if __name__ == "__main__":
    main()
