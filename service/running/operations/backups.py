"""Copying a whole site into an archive and back, onto either database."""

import zipfile
import zlib
from typing import IO

from alembic.migration import MigrationContext
from sqlalchemy import Connection, Table, false, func, select
from sqlalchemy.schema import AddConstraint, DropConstraint

from service.core.backend import Backend
from service.core.schema import changing_schema, declared_tables, revisions, upgrade
from service.core.settings import SettingsError
from service.running.operations.archive import ROWS_AT_ONCE, Archive, tables_of

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError)


def back_up(backend: Backend, output: IO[bytes]) -> int:
    """Write the site as it stands at one moment, while it keeps running; give the row count."""
    with backend.engine.connect() as connection:
        if connection.dialect.name == "sqlite":
            connection.exec_driver_sql("BEGIN")
        else:
            connection.execution_options(isolation_level="REPEATABLE READ")
        revision = MigrationContext.configure(connection).get_current_revision()
        if revision is None:
            raise SettingsError(
                "There is no site to back up. Check MECHNOTE_DATA_DIR and MECHNOTE_DATABASE_URL."
            )
        archive, count = Archive.writing(output), 0
        with archive.file:
            for table in tables_of(connection):
                query = select(table).where(false()) if _is_transient(table) else select(table)
                rows = connection.execute(query.execution_options(yield_per=ROWS_AT_ONCE))
                count += archive.write_rows(table, map(dict, rows.mappings()))
            # Last, so that a backup that broke off cannot pass for a whole one.
            archive.write_manifest(revision, backend.settings.generated_secret())
    return count


def restore(backend: Backend, source: IO[bytes], *, replace: bool) -> int:
    """Fill the database from a backup and bring it up to date: all of that, or nothing."""
    try:
        archive = Archive(zipfile.ZipFile(source))
        manifest, secret = archive.manifest, archive.secret
        if manifest["revision"] not in revisions():
            raise SettingsError(f"The backup needs mechnote {manifest['version']} or later.")
        with changing_schema(backend.engine) as connection:
            foreign = _clear(connection, replace)
            upgrade(connection, manifest["revision"])
            tables = [table for table in tables_of(connection) if table.name not in foreign]
            count = _fill(connection, archive, tables)
            upgrade(connection, "head")
    except _DAMAGE as error:
        raise SettingsError(f"The file is not a backup, or is damaged: {error}") from None
    if secret:
        backend.settings.adopt_secret(secret)
    return count


def _is_transient(table: Table) -> bool:
    declared = declared_tables().tables.get(table.name)
    return declared is not None and bool(declared.info.get("transient"))


def _clear(connection: Connection, replace: bool) -> set[str]:
    """Drop the site's tables, and give the names of any others that share its database."""
    found = tables_of(connection)
    ours = [table for table in found if table.name in declared_tables().tables]
    lasting = [table for table in ours if not _is_transient(table)]
    if not replace and any(connection.scalar(select(select(t).exists())) for t in lasting):
        raise SettingsError("The database holds a site already. Add --replace to overwrite it.")
    cascade = "" if connection.dialect.name == "sqlite" else "CASCADE"
    for name in [*(table.name for table in ours), "alembic_version"]:
        connection.exec_driver_sql(f'DROP TABLE IF EXISTS "{name}" {cascade}')
    return {table.name for table in found if table not in ours}


def _fill(connection: Connection, archive: Archive, tables: list[Table]) -> int:
    """Insert a backup's rows.

    Rows may point at each other in a circle, so foreign keys are checked only at the end.
    """
    on_sqlite = connection.dialect.name == "sqlite"
    keys = [] if on_sqlite else [key for table in tables for key in table.foreign_key_constraints]
    for key in keys:
        connection.execute(DropConstraint(key))
    count = 0
    for table in tables:
        for rows in archive.batches(table):
            connection.execute(table.insert(), rows)
            count += len(rows)
        if not on_sqlite and (serial := table.autoincrement_column) is not None:
            sequence = func.pg_get_serial_sequence(table.name, serial.name)
            connection.execute(select(func.setval(sequence, func.max(serial))))
    for key in keys:
        connection.execute(AddConstraint(key))
    if on_sqlite and (orphan := connection.exec_driver_sql("PRAGMA foreign_key_check").first()):
        raise ValueError(f"a row of {orphan[0]} points to nothing")
    return count
