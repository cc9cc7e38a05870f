"""Rounding to significant digits, and the printed form of a number."""

from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import cache

from mechnote.language.catalogues import Language

Number = int | float | Fraction

DIGITS = 4
_PLAIN_EXPONENTS = range(-4, 7)
_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def size(value: Number) -> Number:
    """`abs`, whose type mypy loses on a union."""
    return -value if value < 0 else value


def rounded(value: Number, digits: int = DIGITS) -> Decimal:
    """Round half up, as people do, reading a float as the decimal it stands for."""
    context = _context(digits)
    if isinstance(value, Fraction):
        return context.divide(value.numerator, value.denominator).normalize(context)
    return context.create_decimal(str(value)).normalize(context)


def rounded_for_print(value: Number, digits: int = DIGITS) -> Decimal:
    """Whole units are kept, as 8333 + 8333 = 16 670 would look like a slip."""
    exponent = (short := rounded(value, digits)).adjusted()
    is_cut = exponent >= digits and exponent in _PLAIN_EXPONENTS
    return rounded(value, exponent + 1) if is_cut else short


@cache
def _context(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_UP)


def format_number(value: Number, language: Language = "en", digits: int = DIGITS) -> str:
    """Print `digits` significant digits; an `int` is a count and is never rounded."""
    number = Decimal(value) if isinstance(value, int) else rounded_for_print(value, digits)
    if not number:
        return "0"
    exponent = number.adjusted()
    if isinstance(value, int) or exponent in _PLAIN_EXPONENTS:
        text = _grouped(abs(number))
    else:
        text = f"{abs(number).scaleb(-exponent):f}·10{str(exponent).translate(_SUPERSCRIPT)}"
    sign = "−" if number < 0 else ""
    return sign + (text if language == "en" else text.replace(".", ","))


def _grouped(number: Decimal) -> str:
    return f"{number:,f}".replace(",", "\N{NO-BREAK SPACE}") if number >= 10_000 else f"{number:f}"
