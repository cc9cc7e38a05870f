"""A backup: one ZIP that either database can be filled from.

    manifest.json         the revision of the schema, and the version that wrote it
    tables/NAME.jsonl     a JSON object for each row; bytes in Base64, times in ISO 8601
    secret-key            if the site generated its own

Tables are read from the database and not from the models. So a backup can be made before an
upgrade's migrations run, and every later release can restore it.
"""

import base64
import json
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, datetime
from itertools import islice
from typing import IO, Any, Self

from sqlalchemy import JSON, Column, Connection, Date, DateTime, LargeBinary, MetaData, Table, event

from service.core.database import Json, UtcDateTime, now
from service.core.version import VERSION

ROWS_AT_ONCE = 50
"""Few, since a row may hold a PDF."""

_MANIFEST = "manifest.json"
_SECRET = "secret-key"


def tables_of(connection: Connection) -> list[Table]:
    """The database's present tables, with types that behave alike on both databases."""
    metadata = MetaData()

    @event.listens_for(metadata, "column_reflect")
    def make_portable(_inspector: object, _table: Table, column: dict[str, Any]) -> None:
        if isinstance(column["type"], DateTime):
            column["type"] = UtcDateTime()
        elif isinstance(column["type"], JSON):
            column["type"] = JSON(none_as_null=column["nullable"])

    metadata.reflect(connection)
    return [table for name, table in metadata.tables.items() if name != "alembic_version"]


@dataclass(frozen=True)
class Archive:
    file: zipfile.ZipFile

    @classmethod
    def writing(cls, output: IO[bytes]) -> Self:
        return cls(zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1))

    def write_manifest(self, revision: str, secret: str | None) -> None:
        manifest = {"revision": revision, "version": VERSION, "made_at": now().isoformat()}
        self.file.writestr(_MANIFEST, json.dumps(manifest, indent=2))
        if secret:
            self.file.writestr(_SECRET, secret)

    def write_rows(self, table: Table, rows: Iterator[Json]) -> int:
        count = 0
        with self.file.open(_entry(table), "w", force_zip64=True) as entry:
            for row in rows:
                entry.write(json.dumps(row, default=_as_text).encode() + b"\n")
                count += 1
        return count

    @property
    def manifest(self) -> Json:
        manifest: Json = json.loads(self.file.read(_MANIFEST))
        return manifest

    @property
    def secret(self) -> str | None:
        return self.file.read(_SECRET).decode() if _SECRET in self.file.namelist() else None

    def batches(self, table: Table) -> Iterator[list[Json]]:
        readers = {c.name: reader for c in table.columns if (reader := _reader(c))}
        with self.file.open(_entry(table)) as entry:
            while rows := [json.loads(line) for line in islice(entry, ROWS_AT_ONCE)]:
                for row in rows:
                    row.update(
                        {n: read(row[n]) for n, read in readers.items() if row[n] is not None}
                    )
                yield rows


def _entry(table: Table) -> str:
    return f"tables/{table.name}.jsonl"


def _as_text(value: bytes | date) -> str:
    return value.isoformat() if isinstance(value, date) else base64.b64encode(value).decode()


def _reader(column: Column[Any]) -> Callable[[str], object] | None:
    match column.type:
        case UtcDateTime():
            return datetime.fromisoformat
        case Date():
            return date.fromisoformat
        case LargeBinary():
            return base64.b64decode
    return None
