"""The editor's pages and requests, without a browser."""

import json
import re
from io import BytesIO

import pytest

from mechnote.bank import machine_named
from mechnote.mechanisms import kind_named, kind_names, read_task
from service.core.broker import Queue
from tests.rig.drawings import edit, scene_in
from tests.rig.forms import form_values

CONVEYOR = dict(kind_named("linkage").example)


def to_editor(client, kind, page, changes=None, query=""):
    return client.post(f"/editor?kind={kind}{query}", data=form_values(page.text, changes))


def to_form(client, data):
    return client.post(f"/mechanisms/{data['kind']}", data={"_input": json.dumps(data)})


@pytest.mark.parametrize("kind", kind_names("linkages"))
def test_each_linkage_kind_leads_from_its_form_to_a_drawing(client, kind):
    form = client.get(f"/mechanisms/{kind}")
    assert f'formaction="/editor?kind={kind}"' in form.text
    scene = scene_in(to_editor(client, kind, form))
    assert len(scene["readings"]) > 100
    assert "ready to be calculated" in scene["status"]
    assert not any(remark["parts"] for remark in scene["remarks"])


def open_file(client, content):
    text = content if isinstance(content, str) else json.dumps(content)
    file = {"_action": "open", "_file": (BytesIO(text.encode()), "task.toml")}
    return client.post("/editor", data=file)


def test_a_file_of_a_linkage_or_a_machine_is_drawn(client):
    four_bar = {**kind_named("four-bar").example, "crank_mm": "4,5 см"}
    assert scene_in(open_file(client, four_bar))["input"]["lengths_mm"]["O-A"] == 45
    machine = machine_named("slotting-machine").variant(2)
    assert scene_in(open_file(client, machine))["input"].keys() == machine.keys()


@pytest.mark.parametrize(
    "data",
    [
        {"kind": "wedge"},
        {"kind": "machine"},
        {"kind": "machine", "linkage": 3},
        {"kind": "four-bar", "crank_mm": "long"},
        CONVEYOR | {"spead_rpm": 3},
    ],
)
def test_a_file_that_cannot_be_drawn_goes_on_to_its_form(client, data):
    answer = open_file(client, data)
    assert (answer.status_code, answer.location) == (307, f"/mechanisms/{data['kind']}")


def test_a_file_that_is_no_input_is_refused_with_its_line(client):
    answer = open_file(client, "][")
    assert answer.status_code == 422
    assert "task.toml, line 1" in answer.text


def test_other_kinds_have_no_editor(client):
    assert "/editor" not in client.get("/mechanisms/wedge").text.partition("<main")[2]
    assert client.get("/editor?kind=wedge").status_code == 404


def test_a_form_is_drawn_as_it_is_filled_and_synthesised_sizes_are_said_to_be_given(client):
    typed = {"crank_mm": "", "stroke_mm": "0,25 м", "offset_mm": "0", "rod_mm": "500"}
    form = client.get("/mechanisms/slider-crank")
    page = to_editor(client, "slider-crank", form, typed, "&lang=ru")
    assert scene_in(page)["input"]["lengths_mm"] == {"O-A": 125, "A-B": 500}
    assert "теперь заданы" in page.text


def test_a_form_that_cannot_be_drawn_comes_back_with_its_fault_and_all_that_was_typed(client):
    form = client.get("/mechanisms/linkage")
    page = to_editor(client, "linkage", form, {"links.2.value.mass_kg": "heavy"})
    assert (page.status_code, 'id="faults"' in page.text) == (422, True)
    assert form_values(page.text)["links.2.value.mass_kg"] == "heavy"


def test_fields_that_the_drawing_does_not_show_survive_an_edit_and_the_way_back(client):
    hidden = {
        "title_page": {"student": "A. <b>Student</b>"},
        "motion": "steady",
        "drive": {"motor_speed_rpm": 1440, "efficiency": 0.9},
        "losses": {"journal_mm": 30, "journals_mm": {"A": 45}},
    }
    drawn = scene_in(to_editor(client, "linkage", to_form(client, CONVEYOR | hidden)))["input"]
    assert read_task(drawn).inputs.model_dump() == read_task(CONVEYOR | hidden).inputs.model_dump()
    moved = scene_in(edit(client, drawn, {"do": "move", "joint": "B", "at": [340, 200]}))["input"]
    assert {name: moved[name] for name in hidden} == hidden
    again = scene_in(to_editor(client, "linkage", to_form(client, moved)))["input"]
    assert read_task(again).inputs.model_dump() == read_task(moved).inputs.model_dump()


def test_a_half_built_drawing_goes_to_the_form_and_back(client):
    joints = [{"do": "add", "joint": name, "at": [at, 0]} for name, at in (("O", 0), ("A", 50))]
    half = scene_in(edit(client, {"kind": "linkage"}, *joints))["input"]
    scene = scene_in(to_editor(client, "linkage", to_form(client, half)))
    assert scene["input"]["joints_mm"] == {"O": [0, 0], "A": [50, 0]}
    assert {"tone": "unfinished", "parts": ["joint:A"], "label": "on no link"} in scene["remarks"]


def test_an_edited_machine_stays_a_machine_with_its_gears_and_cam(client):
    machine = machine_named("shaper-rocking").variant(2, "en")
    drawn = scene_in(to_editor(client, "machine", to_form(client, machine)))["input"]
    mass = {"do": "set", "link": "D", "field": "mass_kg", "value": "77"}
    data = scene_in(edit(client, drawn, mass))["input"]
    before, now = read_task(machine).inputs, read_task(data).inputs
    assert (now.cam, now.mesh, now.drive) == (before.cam, before.mesh, before.drive)
    assert data["linkage"]["links"]["D"]["mass_kg"] == 77
    assert client.post("/editor/calculate", data={"_input": json.dumps(data)}).status_code == 303


def test_calculate_leads_to_the_results_and_they_lead_back_to_the_drawing(client, work_off):
    sent = client.post(
        "/editor/calculate", data={"_input": json.dumps(CONVEYOR), "_language": "uk"}
    )
    work_off(Queue.RESULTS)
    results = client.get(sent.location)
    assert 'data-name="stroke_mm"' in results.text
    page = client.get(f"{sent.location}/edit", follow_redirects=True)
    assert (scene_in(page)["input"], form_values(page.text)["_language"]) == (CONVEYOR, "uk")


def test_a_drawing_that_is_refused_comes_back_with_the_reason(client):
    page = client.post(
        "/editor/calculate", data={"_input": json.dumps(CONVEYOR | {"driver": "AB"})}
    )
    assert (page.status_code, scene_in(page)["driver"]) == (422, "AB")
    assert "Driver: The driver needs exactly one joint" in page.text


def test_a_refused_edit_names_its_field_in_the_users_language(client):
    mass = {"do": "set", "link": "AB", "field": "mass_kg", "value": "-2"}
    answer = edit(client, CONVEYOR, mass, query="?lang=ru")
    assert (answer.status_code, answer.json["refusal"][:6]) == (422, "Масса:")


def test_no_link_of_the_example_or_of_a_converted_kind_has_an_english_name(client):
    typed = form_values(client.get("/mechanisms/linkage").text)
    names = [value for name, value in typed.items() if name.endswith((".name", ".link", "driver"))]
    shaper = scene_in(client.get("/editor?kind=shaper"))["input"]
    assert len(names) > 10
    assert re.findall("[a-z]", "".join([*names, *shaper["links"], *shaper["sliders"]])) == []


def test_links_keep_their_order_and_so_their_numbers(client):
    page = client.get("/editor?kind=linkage")
    scene, sent = scene_in(page), json.loads(form_values(page.text)["_input"])
    answer = scene_in(edit(client, sent, {"do": "move", "joint": "B", "at": [340, 200]}))
    for links in (scene["input"]["links"], sent["links"], answer["input"]["links"]):
        assert list(links) == ["OA", "AB", "CB", "BD", "D"]
    assert list(answer["panels"])[:3] == list(scene["panels"])[:3] == ["", "joint:O", "joint:A"]
