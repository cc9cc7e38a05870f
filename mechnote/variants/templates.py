"""Tables for an instructor to fill in or to keep. They read back as they are written."""

from collections.abc import Mapping, Sequence

from mechnote.inputs import NumberShape
from mechnote.language import Language
from mechnote.reading.rosters import LABELS
from mechnote.spreadsheets import Cell
from mechnote.variants.columns import Column, Columns, Input, fields


def template(
    base: Input,
    language: Language,
    *,
    paths: Sequence[str] | None = None,
    asked: Sequence[str] = (),
) -> list[list[Cell]]:
    """Headers and one row from `base`; by default, a column for each number that it gives.

    With `asked` results it is a table for work on paper, and has columns for the student too.
    """
    known = fields(base)
    if paths is None:
        paths = [
            path
            for path, field in known.items()
            if isinstance(field.shape, NumberShape) and field.value is not None
        ]
    columns = [Column("field", path) for path in paths] + [Column("answer", name) for name in asked]
    person = [LABELS["full_name"], LABELS["student_id"]] if asked else []
    values = [_cell(known[path].value) if path in known else None for path in paths]
    return [
        [LABELS["variant"], *person, *Columns(base).headers(columns, language)],
        ["01", *[None] * len(person), *values],
    ]


def variant_rows(
    base: Input, changes: Mapping[str, Mapping[str, object]], language: Language
) -> list[list[Cell]]:
    """The fields that any variant changes, as each has them. Takes their `changes` by label."""
    changed = dict.fromkeys(path for values in changes.values() for path in values)
    usual = {path: field.value for path, field in fields(base).items()}
    paths = [path for path in usual | changed if path in changed]
    headers = Columns(base).headers([Column("field", path) for path in paths], language)
    rows: list[list[Cell]] = [[LABELS["variant"], *headers]]
    for label, values in changes.items():
        own = usual | dict(values)
        rows.append([label, *(_cell(own[path], "–") if path in own else None for path in paths)])
    return rows


def _cell(value: object, absent: str | None = None) -> Cell:
    if value is None:
        return absent
    return value if isinstance(value, int | float) else str(value)
