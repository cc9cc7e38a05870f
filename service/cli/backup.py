import os
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

import click

from service.cli import _parts
from service.core.backend import Backend
from service.core.settings import Settings
from service.running.operations.backups import back_up


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, allow_dash=True, path_type=Path))
def backup(file: Path) -> None:
    """Write the whole site to the ZIP FILE, or to standard output for -. It may be running."""
    backend = Backend(Settings.from_environment())
    if file.exists() and not zipfile.is_zipfile(file) and file.stat().st_size:
        raise click.BadParameter("It exists and is not an earlier backup.", param_hint="FILE")
    try:
        with _parts.database_faults("read the database"), _written_whole(file) as output:
            count = back_up(backend, output)
    except OSError as error:
        raise click.BadParameter(f"{error.strerror}.", param_hint="FILE") from None
    click.echo(f"Backed up {count} rows.", err=True)


@contextmanager
def _written_whole(file: Path) -> Iterator[IO[bytes]]:
    """Open a private file that replaces an earlier backup only once it is complete."""
    if str(file) == "-":
        yield sys.stdout.buffer
        return
    with tempfile.TemporaryDirectory(dir=file.parent, prefix=".mechnote-") as folder:
        draft = Path(folder, "backup")
        draft.touch(mode=0o600)
        with draft.open("wb") as output:
            yield output
            output.flush()
            os.fsync(output)
        draft.replace(file)
