"""The `mechnote` command. The module NAME here defines the command NAME; `_name` is a helper.

A module is imported only when its command runs, so `solve` pays for no web, database or PDF stack.
"""

import atexit
import gc
import io
import os
import pkgutil
import sys
from importlib import import_module
from typing import Any

import click

from mechnote.refusal import RefusedError

EXIT_CHECK_FAILED = 1
EXIT_REFUSED = 2
LANGUAGE_KEY = "mechnote.language"


def _start_quickly() -> None:
    """Tune the interpreter for a short command, which is nearly all imports.

    It takes about a fifth off the command's time.
    """
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)  # Nothing is gained by collecting in a process that is ending.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    # The matrices are tiny. Workers inherit this, and so keep to one core each.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


class _Commands(click.Group):
    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        _start_quickly()
        return super().__call__(*args, **kwargs)

    def list_commands(self, ctx: click.Context) -> list[str]:
        modules = pkgutil.iter_modules(__path__)
        return sorted(module.name for module in modules if not module.name.startswith("_"))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = getattr(import_module(f"{__name__}.{cmd_name}"), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> object:
        from service.core.settings import SettingsError  # Pydantic loads after `_start_quickly`.

        try:
            return super().invoke(ctx)
        except RefusedError as refusal:
            language = ctx.meta.get(LANGUAGE_KEY, "en")
            click.echo("\n".join(fault.render(language) for fault in refusal.faults), err=True)
        except SettingsError as error:
            click.echo(error, err=True)
        sys.exit(EXIT_REFUSED)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="mechnote")
def main() -> None:
    """Coursework in the Theory of Machines and Mechanisms."""
    # No legacy code page has all of Δ, − and Cyrillic, and TOML and JSON must be UTF-8 anyway.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
