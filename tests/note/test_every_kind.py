import pytest

from mechnote.mechanisms import kind_named, kind_names
from mechnote.note import render_pdf
from tests.mechanisms.variations import ordinary
from tests.note.pages import words_outside

# A PDF takes seconds, so one kind stands for its family. Every kind's example is checked as well.
KINDS = {kind_named(name).family: name for name in reversed(kind_names())}.values()


@pytest.mark.parametrize(("place", "name"), list(enumerate(KINDS)))
def test_no_text_leaves_the_text_area_for_a_random_input(place, name):
    language = ("ru", "uk", "en")[place % 3]
    task, calculation = ordinary(name, seed=2)
    assert words_outside(render_pdf(task, calculation, language)) == []
