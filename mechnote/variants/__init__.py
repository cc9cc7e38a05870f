"""One input many times over: from the rows of a table, or drawn from ranges."""

from mechnote.variants.columns import Field, fields
from mechnote.variants.ranges import Range, generate_variants
from mechnote.variants.records import Record, Records, read_records, row_faults
from mechnote.variants.solving import (
    MAX_VARIANTS,
    Variant,
    VariantTable,
    overridden,
    read_variants,
    solve_variant,
)
from mechnote.variants.templates import template, variant_rows

__all__ = [
    "MAX_VARIANTS",
    "Field",
    "Range",
    "Record",
    "Records",
    "Variant",
    "VariantTable",
    "fields",
    "generate_variants",
    "overridden",
    "read_records",
    "read_variants",
    "row_faults",
    "solve_variant",
    "template",
    "variant_rows",
]
