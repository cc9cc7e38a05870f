"""Tables for an instructor to fill in or to keep. They read back as they are written."""

from collections.abc import Sequence

from mechnote.inputs import NumberShape
from mechnote.language import Language
from mechnote.reading.rosters import LABELS
from mechnote.spreadsheets import Cell
from mechnote.variants.columns import Column, Columns, Field, Input, fields
from mechnote.variants.solving import Variant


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
    return [
        [LABELS["variant"], *person, *Columns(base).headers(columns, language)],
        ["01", *[None] * len(person), *(_cell(known.get(path)) for path in paths)],
    ]


def variant_rows(base: Input, variants: Sequence[Variant], language: Language) -> list[list[Cell]]:
    """The fields that any variant changes, as each variant has them."""
    paths = dict.fromkeys(path for variant in variants for path in variant.overrides)
    known = [fields(variant.task.data) for variant in variants]
    changed = dict.fromkeys(
        leaf
        for one in known
        for leaf in one
        if any(f"{leaf}.".startswith(f"{path}.") for path in paths)
    )
    headers = Columns(base).headers([Column("field", path) for path in changed], language)
    rows: list[list[Cell]] = [[LABELS["variant"], *headers]]
    for variant, one in zip(variants, known, strict=True):
        rows.append([variant.label, *(_cell(one.get(path), absent="–") for path in changed)])
    return rows


def _cell(field: Field | None, absent: str | None = None) -> Cell:
    if field is None:
        return None
    if field.value is None:
        return absent
    return field.value if isinstance(field.value, int | float) else str(field.value)
