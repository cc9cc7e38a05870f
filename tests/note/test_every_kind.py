import pytest

from mechnote.mechanisms import Family, kind_named, kind_names
from mechnote.note import render_pdf
from tests.mechanisms.variations import ordinary
from tests.note.pages import words_outside

# The linkages' notes are long and written by the same code, so two of them stand for all.
KINDS = [
    name
    for name in kind_names()
    if kind_named(name).family is not Family.LINKAGE or name in ("five-bar", "shaper")
]


@pytest.mark.parametrize(("place", "name"), list(enumerate(KINDS)))
def test_no_text_leaves_the_text_area_for_a_random_input(place, name):
    language = ("ru", "uk", "en")[place % 3]
    task, calculation = ordinary(name, seed=2)
    assert words_outside(render_pdf(task, calculation, language)) == []
