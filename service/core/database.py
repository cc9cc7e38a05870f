"""The engine and the base of all models, alike on SQLite and PostgreSQL."""

import json
import sqlite3
from datetime import UTC, datetime
from enum import StrEnum
from functools import partial
from typing import Any, ClassVar

from sqlalchemy import (
    JSON,
    URL,
    DateTime,
    Dialect,
    Double,
    Engine,
    Enum,
    MetaData,
    TypeDecorator,
    create_engine,
    event,
    make_url,
    text,
)
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.engine.interfaces import DBAPIConnection
from sqlalchemy.exc import ArgumentError
from sqlalchemy.orm import DeclarativeBase, Session

from service.core.settings import PREFIX, Settings, SettingsError

Json = dict[str, Any]

TRANSIENT = {"info": {"transient": True}}
"""The `__table_args__` of a table whose rows mean nothing tomorrow, and so are not backed up."""

# The second gives up on a server whose machine has gone, which TCP alone takes 15 minutes to do.
_POSTGRESQL_CONNECTION = {
    "connect_timeout": 5,
    "tcp_user_timeout": 15_000,
    "client_encoding": "utf8",
}
# Nobody waits long for a held row, and the server soon frees those of a machine that has gone.
_POSTGRESQL_SESSION = """
    SET lock_timeout = '15s';
    SET tcp_keepalives_idle = 15;
    SET tcp_keepalives_interval = 5;
    SET tcp_user_timeout = '30s'
"""
_OLDEST_SQLITE = (3, 35)
"""The first with RETURNING."""


def now() -> datetime:
    return datetime.now(UTC)


class UtcDateTime(TypeDecorator[datetime]):
    """A moment that comes back with its time zone, which SQLite alone would drop."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=value.tzinfo or UTC).astimezone(UTC)


class Model(DeclarativeBase):
    # SQLite can only alter a constraint that has a name.
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ck": "ck_%(table_name)s_%(constraint_name)s",
        }
    )
    # JSON rather than JSONB, because the order of an input's named entries has a meaning.
    type_annotation_map: ClassVar = {
        datetime: UtcDateTime,
        float: Double,
        Json: JSON(none_as_null=True),
    }


def stored_by_value(choices: type[StrEnum]) -> Enum:
    """A column of plain strings, so that a new choice needs no migration."""
    return Enum(choices, native_enum=False, length=32, values_callable=lambda e: list(map(str, e)))


def database_url(settings: Settings) -> URL:
    """The database's address, with the installed driver in place of the one it names."""
    if not settings.database_url:
        url = URL.create("sqlite", database=str(settings.folder() / "mechnote.db"))
    else:
        try:
            url = make_url(settings.database_url)
        except (ArgumentError, ValueError):
            raise SettingsError(f"{PREFIX}DATABASE_URL: This is not a valid address.") from None
    if url.get_backend_name() != "sqlite":
        return url.set(drivername="postgresql+psycopg")
    if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
        raise SettingsError(
            f"This Python has SQLite {sqlite3.sqlite_version}, and mechnote needs 3.35 or later. "
            f"Install a later one, or give a PostgreSQL database in {PREFIX}DATABASE_URL."
        )
    return url.set(drivername="sqlite")


def open_engine(url: str | URL) -> Engine:
    embedded = make_url(url).get_backend_name() == "sqlite"
    engine = create_engine(
        url,
        connect_args={"timeout": 30} if embedded else _POSTGRESQL_CONNECTION,
        pool_pre_ping=not embedded,
        hide_parameters=True,  # Keeps students' data out of the logs.
        json_serializer=partial(json.dumps, separators=(",", ":")),
    )
    event.listen(engine, "connect", _prepare_sqlite if embedded else _prepare_postgresql)
    return engine


def _prepare_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA foreign_keys = ON")


def _prepare_postgresql(connection: DBAPIConnection, _record: object) -> None:
    connection.cursor().execute(_POSTGRESQL_SESSION)
    connection.commit()


def promise_to_commit_soon(session: Session) -> None:
    """Have PostgreSQL free this transaction's rows if the process freezes before it commits."""
    if session.get_bind().dialect.name == "postgresql":
        session.execute(text("SET LOCAL idle_in_transaction_session_timeout = '15s'"))


def insert_new(session: Session, model: type[Model], **values: object) -> bool:
    """Insert a row unless it repeats a unique key, and say whether it was new. Safe in a race."""
    statement = upsert(session, model).values(values).on_conflict_do_nothing()
    return session.execute(statement.returning(*model.__table__.primary_key)).first() is not None


def upsert(session: Session, model: type[Model]) -> sqlite.Insert | postgresql.Insert:
    """An INSERT that takes an ON CONFLICT clause."""
    on_sqlite = session.get_bind().dialect.name == "sqlite"
    return sqlite.insert(model) if on_sqlite else postgresql.insert(model)
