"""The editor while a variant whose crank is to be synthesised awaits its release."""

import json

from mechnote.bank import machine_named
from tests.courses.test_hidden_answers import hand_out_instead
from tests.mechanisms.linkages.examples import example
from tests.rig.drawings import edit, scene_in

VARIANT = {
    "kind": "slider-crank",
    "stroke_mm": 246,
    "rod_ratio": 4,
    "speed_rpm": 300,
    "angle_deg": 60,
}
BY_RATIOS = {
    "kind": "linkage",
    "driver": "OA",
    "speed_rpm": 300,
    "angle_deg": 60,
    "stroke_mm": 246,
    "frame": ["O"],
    "joint_ratios": {"O": [0, 0], "A": [0, 1], "B": [4, -1]},
    "length_ratios": {"A-B": 4},
    "links": {name: {"joints": [*name]} for name in ("OA", "AB", "B")},
    "sliders": {"B0": {"link": "B"}},
}


def draw(client, data):
    return client.post(f"/editor?kind={data['kind']}", data={"_input": json.dumps(data)})


def moves(scene):
    return len(scene["readings"]) > 1


def test_a_variant_and_its_near_misses_are_not_drawn_for_a_student(school):
    hand_out_instead(school, VARIANT)
    spoilt = VARIANT | {"motion": "steady"}
    for data in (VARIANT, VARIANT | {"speed_rpm": 301}, spoilt):
        page = draw(school.students[0], data)
        assert (page.status_code, 'id="scene"' in page.text) == (422, False)
    assert scene_in(draw(school.teacher, VARIANT))["input"]["lengths_mm"]["O-A"] == 123
    assert moves(scene_in(draw(school.students[0], example("slider-crank"))))


def test_a_hidden_general_linkage_is_never_solved_however_it_is_sent(school):
    hand_out_instead(school, BY_RATIOS)
    student, pose = school.students[0], {"do": "pose"}
    crank = scene_in(draw(school.teacher, BY_RATIOS))["panels"]["link:OA"]["fields"][0]["value"]
    answers = [
        edit(student, BY_RATIOS),
        edit(student, BY_RATIOS, passing=True),
        edit(student, BY_RATIOS | {"speed_rpm": None}),
        edit(student, BY_RATIOS | {"motion": "steady"}),
    ]
    assert "not released yet" in answers[0].json["status"]
    assert "Mobility" not in answers[0].json["status"]
    assert not any(moves(answer.json) for answer in answers)
    shown = [answer.json for answer in (*answers, edit(student, BY_RATIOS, pose))]
    assert crank not in {one["panels"]["link:OA"]["fields"][0]["value"] for one in shown}


def test_a_hidden_five_bar_is_not_solved_as_a_drawing_with_two_drivers(school):
    variant = example("five-bar", crank1_mm=47)
    hand_out_instead(school, variant)
    drawn = scene_in(draw(school.teacher, variant))
    assert moves(drawn)
    assert not moves(edit(school.students[0], drawn["input"]).json)


def test_a_closed_calculator_closes_the_editor_too(school):
    hand_out_instead(school, VARIANT)
    school.change(school.assignment, closes_calculator=True)
    scene = edit(school.students[0], example("linkage")).json
    assert ("has closed the calculator" in scene["status"], moves(scene)) == (True, False)


def test_the_bank_opens_in_the_editor_only_for_those_who_teach(school, client):
    url, title = "/editor?machine=jaw-crusher", machine_named("jaw-crusher").title.en
    assert [one.get(url).status_code for one in (client, school.students[0])] == [404, 404]
    assert title not in school.students[0].get("/editor").text
    assert title in school.teacher.get("/editor").text
    assert moves(scene_in(school.teacher.get(url)))
    assert 'formaction="/editor?kind=machine"' in school.teacher.get("/bank/jaw-crusher").text
