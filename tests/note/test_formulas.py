import re
from html import escape

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from mechnote.calculation import PI, UNIT, ZERO, Name, Sheet, product, total
from mechnote.calculation.functions import magnitude, sin, sqrt
from mechnote.language import verbatim
from mechnote.note.composing.formulas import Typesetter
from mechnote.note.markup.formulas import line_html
from mechnote.note.paper import lines
from mechnote.note.trees import RELATION, Operator, word
from mechnote.units import ONE
from tests.note.calculator import assert_can_be_redone, linear

a, b, c = Name("a"), Name("b"), Name("c")


def typeset(row):
    return linear(line_html(row)).replace("\u2009", "")


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        (a - (b - c), "a − (b − c)"),
        (a - b - c, "a − b − c"),
        ((a + b) * c, "(a + b)·c"),
        (product([a, -b]), "a·(−b)"),
        (-(a + b), "−(a + b)"),
        (total([a, -b]), "a − b"),
        ((-a) ** 2, "(−a)**(2)"),
        (a / (b / c * a), "((a)/((b/c)·a))"),
        (sin(a) ** 2, "sin**(2)a"),
    ],
)
def test_brackets_stand_only_where_they_are_needed(formula, printed):
    assert typeset(Typesetter(Sheet().finish().printed, "en").term(formula).row) == printed


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        (a * -b, "−a·b"),
        (-a * -b, "a·b"),
        (-a + b, "b − a"),
        (-(a - b), "b − a"),
        (a - -b, "a + b"),
        (a + (b - a), "b"),
        (a * UNIT + ZERO * b - ZERO / c, "a"),
        (ZERO - a / UNIT, "−a"),
        ((a - b) / -c, "((b − a)/(c))"),
    ],
)
def test_signs_and_absent_terms_are_written_as_in_a_textbook(formula, printed):
    assert typeset(Typesetter(Sheet().finish().printed, "en").term(formula).row) == printed


def test_a_ratio_of_teeth_stays_a_fraction():
    sheet = Sheet()
    z1, z2 = (sheet.given(f"z_{i}", z, ONE, verbatim("")) for i, z in ((1, 45), (2, 22)))
    ratio = sheet.step("U", z2 / z1, exact=True)
    row = Typesetter(sheet.finish().printed, "ru").step(ratio)
    assert typeset(row) == "U = ((z_2)/(z_1)) = ((22)/(45)) ≈ 0,4889"


def test_a_formula_of_two_lines_leaves_no_bare_result_on_the_second():
    equals = Operator("=", RELATION)
    sides = [word(text) for text in ("d", "d + 2·m·(h + x)", "39 + 2·3·(1 + 0.5)", "48 mm")]
    row = tuple(piece for side in sides for piece in (equals, side))[1:]
    _first, second = lines.break_lines(row, lines.width(row) - 1)
    assert typeset(second) == "= 39 + 2·3·(1 + 0.5) = 48 mm"


def test_a_long_formula_breaks_at_an_operator_and_repeats_it():
    row = Typesetter(Sheet().finish().printed, "en").equation([a, total([b * c] * 8)])
    broken = lines.break_lines(row, 8)
    assert len(broken) > 2
    assert all(lines.width(line) <= 8 for line in broken)
    assert all(typeset(line).endswith("+") for line in broken[:-1])
    assert all(typeset(line).startswith("+") for line in broken[1:])


OPERATIONS = [
    lambda x, y: x + y,
    lambda x, y: x - y,
    lambda x, y: x * y,
    lambda x, y: x / y,
    lambda x, y: -x * PI / y,
    lambda x, y: x**2 - y,
    lambda x, y: x / sqrt(y**2),
    lambda x, y: sin(x) * y,
    lambda x, y: x * sin(y) ** 2,
]
numbers = st.sampled_from([3, -7, 0.25, -1.5e-6, 4.2e9, 12345.6, 1 / 3])
trees = st.recursive(numbers, lambda t: st.tuples(st.sampled_from(OPERATIONS), t, t), max_leaves=7)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(trees, st.sampled_from([6, 27]))
def test_any_formula_reads_back_as_what_it_computes(tree, room):
    sheet = Sheet()

    def build(node):
        if isinstance(node, tuple):
            return node[0](build(node[1]), build(node[2]))
        return sheet.given("x", node, ONE, verbatim(""))

    try:
        step = sheet.step("y", magnitude(1) * build(tree))
    except ArithmeticError:
        assume(False)
    printed = sheet.finish().printed
    assume(1e-3 < abs(step.value) < 1e3 and printed.digits[step] == 4)
    broken = lines.break_lines(Typesetter(printed, "en").step(step), room)
    # A reader joins the lines at the sign that they repeat.
    joined = re.sub(
        r"\s*(.)\n\1\s*", r" \1 ", "\n".join(linear(line_html(line)) for line in broken)
    )
    assert_can_be_redone(escape(joined.replace("×", "·")))
