"""Steps, expressions and checks. The pocket calculator's functions are in `functions`."""

from mechnote.calculation.checks import DEFAULT_LIMIT_PERCENT, Check
from mechnote.calculation.expressions import (
    PI,
    UNIT,
    ZERO,
    Expression,
    Name,
    Operand,
    Quantity,
    bare,
    degrees,
    flat_sum,
    product,
    signed,
    total,
)
from mechnote.calculation.functions import Function
from mechnote.calculation.plates import Plate
from mechnote.calculation.retelling import Feed
from mechnote.calculation.sheet import Sheet
from mechnote.calculation.whole import Whole
from mechnote.calculation.worked import Calculation, Part

__all__ = [
    "DEFAULT_LIMIT_PERCENT",
    "PI",
    "UNIT",
    "ZERO",
    "Calculation",
    "Check",
    "Expression",
    "Feed",
    "Function",
    "Name",
    "Operand",
    "Part",
    "Plate",
    "Quantity",
    "Sheet",
    "Whole",
    "bare",
    "degrees",
    "flat_sum",
    "product",
    "signed",
    "total",
]
