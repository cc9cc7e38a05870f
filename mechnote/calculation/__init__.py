"""Steps, expressions and checks. The pocket calculator's functions are in `functions`."""

from mechnote.calculation.checks import DEFAULT_LIMIT_PERCENT, Check
from mechnote.calculation.expressions import (
    PI,
    Expression,
    Function,
    Name,
    Operand,
    Quantity,
    degrees,
    product,
    signed,
    total,
)
from mechnote.calculation.sheet import Sheet
from mechnote.calculation.worked import Calculation

__all__ = [
    "DEFAULT_LIMIT_PERCENT",
    "PI",
    "Calculation",
    "Check",
    "Expression",
    "Function",
    "Name",
    "Operand",
    "Quantity",
    "Sheet",
    "degrees",
    "product",
    "signed",
    "total",
]
