"""How a conclusion states a power."""

from mechnote.calculation import Quantity
from mechnote.language import Text
from mechnote.units import KW, Amount


def in_handy_unit(power: Quantity) -> Quantity | Text:
    """The power to quote: from 1,000 W on, in kilowatts to three digits.

    The result itself stays in watts.
    """
    return power.statement(Amount(power.value / 1000, KW, 3)) if power.value >= 1000 else power
