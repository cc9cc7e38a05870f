"""What the application needs before any feature's routes are added."""

from datetime import datetime, tzinfo

from babel.dates import format_datetime
from flask import Flask
from werkzeug.routing import BaseConverter, IntegerConverter

from mechnote.language import format_number
from service.core.language import current_language


class _RowId(IntegerConverter):
    """An id in an address, short enough not to overflow the database's integers."""

    regex = r"[1-9][0-9]{0,8}"


class _RowKey(BaseConverter):
    regex = r"[A-Za-z0-9_-]{1,32}"


def init_app(app: Flask) -> None:
    app.url_map.converters.update(id=_RowId, key=_RowKey)
    app.jinja_env.filters.update(moment=_moment, percent=_percent)


def _moment(moment: datetime, zone: tzinfo) -> str:
    return format_datetime(moment, "d MMM y, HH:mm", zone, current_language())


def _percent(share: float | None) -> str:
    if share is None:
        return "—"
    return f"{format_number(round(share * 100, 1), current_language())}\N{NO-BREAK SPACE}%"
