"""Input files in a course: an assignment's form, and a variant whose answers are not released."""

import json
import tomllib
from io import BytesIO

from tests.courses.people import words
from tests.rig.examples import WEDGE
from tests.rig.forms import form_values


def opened(client, url, data, typed=None):
    file = BytesIO(json.dumps(data).encode()), "mine.json"
    return client.post(url, data={**(typed or {}), "_action": "open", "_file": file})


def test_an_assignments_form_opens_a_file_of_its_own_kind_and_stores_nothing_yet(school):
    url = f"{school.url}/mechanism"
    assert f'formaction="{url}"' in school.teacher.get(url).text
    page = opened(school.teacher, url, {**WEDGE, "load_n": 777})
    assert form_values(page.text)["load_n"] == "777"
    assert school.fresh().assignment.base == WEDGE

    page = opened(school.teacher, url, {"kind": "ratchet"}, {"load_n": "555"})
    assert "mine.json is an input for “Ratchet" in words(page)
    assert form_values(page.text)["load_n"] == "555"


def test_a_withheld_variant_opens_and_saves_as_its_data_alone(school):
    variant, student = {**WEDGE, "load_n": 2000}, school.students[1]
    page = opened(student, "/mechanisms/wedge", variant)
    assert "not released yet" in page.text
    assert 'class="picture"' not in page.text
    file = student.post("/mechanisms/wedge/file", data=form_values(page.text))
    assert tomllib.loads(file.text) == variant
