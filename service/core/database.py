"""The engine and the base of all models, alike on SQLite and PostgreSQL."""

import json
import sqlite3
from datetime import UTC, datetime
from enum import StrEnum
from functools import partial
from typing import Any, ClassVar

from sqlalchemy import (
    JSON,
    DateTime,
    Dialect,
    Engine,
    Enum,
    MetaData,
    TypeDecorator,
    create_engine,
    event,
)
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import DeclarativeBase, Session

Json = dict[str, Any]

TRANSIENT = {"info": {"transient": True}}
"""The `__table_args__` of a table whose rows mean nothing tomorrow, and so are not backed up."""

# The second gives up on a server whose machine has gone, which TCP alone takes 15 minutes to do.
_POSTGRESQL_TIMEOUTS = {"connect_timeout": 5, "tcp_user_timeout": 15_000}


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
    type_annotation_map: ClassVar = {datetime: UtcDateTime, Json: JSON(none_as_null=True)}


def stored_by_value(choices: type[StrEnum]) -> Enum:
    """A column of plain strings, so that a new choice needs no migration."""
    return Enum(choices, native_enum=False, length=32, values_callable=lambda e: list(map(str, e)))


def open_engine(url: str) -> Engine:
    embedded = url.startswith("sqlite")
    engine = create_engine(
        url,
        connect_args={"timeout": 30} if embedded else _POSTGRESQL_TIMEOUTS,
        pool_pre_ping=not embedded,
        hide_parameters=True,  # Keeps students' data out of the logs.
        json_serializer=partial(json.dumps, separators=(",", ":")),
    )
    if embedded:
        event.listen(engine, "connect", _prepare_sqlite)
    return engine


def _prepare_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA foreign_keys = ON")


def insert_new(session: Session, model: type[Model], **values: object) -> bool:
    """Insert a row unless it repeats a unique key, and say whether it was new. Safe in a race."""
    statement = upsert(session, model).values(values).on_conflict_do_nothing()
    return session.execute(statement.returning(*model.__table__.primary_key)).first() is not None


def upsert(session: Session, model: type[Model]) -> sqlite.Insert | postgresql.Insert:
    """An INSERT that takes an ON CONFLICT clause."""
    on_sqlite = session.get_bind().dialect.name == "sqlite"
    return sqlite.insert(model) if on_sqlite else postgresql.insert(model)
