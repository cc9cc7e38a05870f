import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mechnote import units
from mechnote.language import LANGUAGES, format_number
from mechnote.reading.numbers import UnreadableError, read_number

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=200)


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("2,75", 2.75),
        ("0,125", 0.125),
        ("2,5e3", 2500),
        ("2,500e3", 2500),
        ("7,1Е-2", 0.071),
        ("−4.1", -4.1),
        ("– 4,1", -4.1),
        ("－４.１", -4.1),
        ("+9", 9),
        ("≈ 9.", 9),
        (",25", 0.25),
        ("\u202a6.25\u202c", 6.25),
        (" 12 500,5 ", 12500.5),
        ("12\u202f500", 12500),
        ("12'500.5", 12500.5),
        ("12,500.5", 12500.5),
        ("12.500,5", 12500.5),
        ("1,250,000", 1_250_000),
        ("2.5*10^-2", 0.025),
        ("2,5·10⁻²", 0.025),
        ("2,5 х 10^(3)", 2500),
        ("10^3", 1000),
        ("-3/8", -0.375),
        ("3/-8", -0.375),
        ("1:4", 0.25),
        ("92 %", 0.92),
    ],
)
def test_a_number_is_read_however_it_is_typed(typed, value):
    assert read_number(typed) == value


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("4,35 кВт", units.W, 4350),
        ("1.1kN", units.N, 1100),
        ("75 Нм", units.NM, 75),
        ("75 H*м", units.NM, 75),
        ("75 N-m", units.NM, 75),
        ("7500 N.mm", units.NM, 7.5),
        ("0,057 м", units.MM, 57),
        ("960 об/хв", units.RPM, 960),
        ("960 мин⁻¹", units.RPM, 960),
        ("16 об/с", units.RPM, 960),
        ("12 1/s", units.RAD_S, 12),
        ("9,81 м/с^2", units.M_S2, 9.81),
        ("20°15′", units.DEG, 20.25),
        ("-10° 7' 30\"", units.DEG, -10.125),
        ("45 град.", units.DEG, 45),
        ("5", units.PERCENT, 5),
        ("30 Н·м", units.J, 30),
    ],
)
def test_decimal_units_convert_exactly(typed, unit, value):
    assert read_number(typed, unit) == value


def test_revolutions_convert_to_radians():
    assert read_number("60 rpm", units.RAD_S) == pytest.approx(2 * math.pi)


@pytest.mark.parametrize("unit", units.UNITS, ids=lambda unit: unit.en)
def test_whatever_a_note_prints_can_be_typed_back(unit):
    for language in LANGUAGES:
        for value in (-1.234e-7, 8.333, 58_200):
            typed = f"{format_number(value, language)} {unit.render(language)}"
            assert read_number(typed, unit, language) == value


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        (" ", "Enter a number"),
        ("NaN", "not a number"),
        ("-inf", "not a number"),
        ("3..5", "not a number"),
        ("4,5,6", "not a number"),
        ("1 2", "not a number"),
        ("1 1/2", "not a number"),
        ("1½", "not a number"),
        ("5²", "not a number"),
        ("5-3", "not a number"),
        ("2024-05-01", "not a number"),
        ("10°75′", "not a number"),
        ("7/0", "divides by zero"),
        ("2e400", "too large"),
        ("2e-99999999999", "too small"),
        ("7 apples", "not a known unit"),
        ("7 kW", "cannot be converted to N"),
        ("7 N/m", "cannot be converted to N"),
        ("9" * 101, "at most 100"),
    ],
)
def test_what_is_not_one_number_is_refused_with_a_reason(typed, reason):
    with pytest.raises(UnreadableError, match=reason):
        read_number(typed, units.N)


def test_a_comma_before_three_digits_is_decimal_except_in_english():
    assert read_number("4,167", language="ru") == read_number("4,167", language="uk") == 4.167
    with pytest.raises(UnreadableError, match=r"4167 or 4\.167"):
        read_number("4,167", language="en")


PIECES = [*"0123456789.,-+−/:eЕ°′″% '", "000", "10^", "·10⁻", "²", "mm", "кН", "e308", "٣"]


@seeded
@given(st.text(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_any_text_gives_a_finite_number_or_a_reason(typed):
    try:
        outcome = math.isfinite(read_number(typed, units.DEG))
    except UnreadableError as error:
        outcome = error.reason.render("ru") != error.reason.render("en")
    assert outcome


@seeded
@given(st.floats(1e-99, 1e99))
def test_a_float_is_read_back_to_the_last_bit(value):
    assert read_number(repr(value)) == value
