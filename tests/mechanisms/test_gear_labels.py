"""A gear train's fields call its wheels what its diagram calls them."""

import re
from html import unescape

from mechnote.mechanisms import read_task
from mechnote.variants import fields
from mechnote.variants.columns import Columns
from service.calculator.mechanisms.forms import InputForm
from tests.rig.examples import HANDBOOK

PLANETARY, ROW = HANDBOOK["stages"]
# By hand: wheels 1, 2, 2′ and 3, then 4 to 6, then 7, 8, 8′ and 9.
TRAIN = {**HANDBOOK, "stages": [PLANETARY, ROW, PLANETARY]}


def test_the_form_numbers_the_wheels_as_the_diagram_does(app):
    task = read_task(TRAIN)
    drawn = unescape(re.sub("<[^>]*>", " ", task.kind.diagram(task.inputs).svg("en"))).split()
    assert {"4", "5", "6", "7", "9"} <= set(drawn)
    with app.test_request_context():
        root = InputForm.showing(task.kind, TRAIN).root
    _first, row, last = next(one for one in root.children if one.name == "stages").children
    assert [str(wheel.caption) for wheel in row.children[1].children] == [
        "Wheel 4",
        "Wheel 5",
        "Wheel 6",
    ]
    assert str(row.children[1].next_caption) == "Wheel 7"
    own = {one.name.removeprefix("stages.3."): one for one in last.children}
    numbers = [str(own[z].caption).split()[-1] for z in ("z1", "z2", "z2p", "z3")]
    assert numbers == ["7", "8", "8′", "9"]
    assert {value: str(words) for value, words in own["fixed"].shape.options.items()} == {
        "1": "central wheel 7",
        "3": "central wheel 9",
        "H": "carrier H3",
    }


def test_ranges_and_choices_do_too_while_a_tables_headers_count_within_the_stage():
    known = fields(TRAIN)
    assert str(known["stages.2.teeth.1"].title) == "Stage 2, teeth, wheel 4"
    assert str(known["stages.3.z3"].title) == "Stage 3, teeth of central wheel 9"
    assert Columns(TRAIN).find("Stage 2, teeth, wheel 1").name == "stages.2.teeth.1"
