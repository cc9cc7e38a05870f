from fractions import Fraction

import pytest

from mechnote.language import format_number, joined, uncapitalised, verbatim
from mechnote.language.notation import Run, parse
from mechnote.note.markup import text_html


@pytest.mark.parametrize(
    ("value", "language", "printed"),
    [
        (Fraction(22, 45), "en", "0.4889"),
        (Fraction(22, 45), "ru", "0,4889"),
        (0.12345, "en", "0.1235"),
        (-2.5, "uk", "−2,5"),
        (9999.96, "en", "10\xa0000"),
        (58206.39, "en", "58\xa0206"),
        (6e7, "en", "6·10⁷"),
        (1.23456e-5, "ru", "1,235·10⁻⁵"),
        (-0.0, "en", "0"),
        (123456789, "en", "123\xa0456\xa0789"),
    ],
)
def test_numbers_are_printed_as_a_note_prints_them(value, language, printed):
    assert format_number(value, language) == printed


def test_letters_are_italic_and_digits_words_and_cyrillic_upright():
    assert parse("U_{1H}^{max}") == (
        Run("U", "base", True),
        Run("1", "sub"),
        Run("H", "sub", True),
        Run("max", "sup"),
    )
    assert parse("M_{вх}")[1] == Run("вх", "sub")


def test_a_value_is_never_read_as_markup():
    text = verbatim("{name}: $F_{12}$", name="<b>$x$ {name}</b>")
    assert text_html(text, "en") == "&lt;b&gt;$x$ {name}&lt;/b&gt;:<i> F</i><sub>12</sub>"


def test_nested_texts_take_the_language_of_the_whole():
    assert verbatim("({list})", list=joined([0.5, 1.5], "; ")).render("ru") == "(0,5; 1,5)"


def test_an_abbreviation_keeps_its_capitals_in_mid_sentence():
    assert [str(uncapitalised(verbatim(title))) for title in ("Load", "КПД")] == ["load", "КПД"]


def test_a_unit_is_not_broken_at_its_slash():
    assert '<span class="unbroken">об/мин</span>' in text_html(verbatim("<5> об/мин"), "ru")
