"""The calculator while an assignment awaits its release. Variant 02 is 2000 N and 20 mm."""

from datetime import timedelta

import pytest

from mechnote.mechanisms import kind_named
from mechnote.variants import solve_variant
from service.core.broker import Queue
from service.core.database import now
from service.coursework.assignments.models import Release, Variant
from service.coursework.assignments.solved import variant_columns
from service.groundwork.accounts.models import Role
from tests.courses.people import send, signed_in, words
from tests.rig.examples import WEDGE
from tests.rig.forms import form_values

API = "/api/v1/submissions"
NEAR = {**WEDGE, "load_n": 2001, "travel_mm": 20.5}
FAR = {**WEDGE, "load_n": 7000, "travel_mm": 70}


def hand_out_instead(school, data):
    columns = variant_columns(solve_variant(data, {}, "04"))
    school.assignment.variants.append(Variant(**columns))
    school.change(school.assignment, base=columns["data"])


def test_a_near_miss_is_refused_by_the_form_and_the_api_in_the_words_of_an_exact_one(
    school, client
):
    exact = client.post(API, json={**WEDGE, "load_n": 2000})
    assert (exact.status_code, exact.json) == (422, client.post(API, json=NEAR).json)
    refusal = school.students[1].post("/mechanisms/wedge", data=NEAR)
    assert "not released yet" in refusal.text
    assert form_values(refusal.text)["load_n"] == "2001"
    assert client.post(API, json=FAR).status_code == 202
    assert school.teacher.post("/mechanisms/wedge", data=NEAR).status_code == 303


def test_a_head_start_gets_no_near_miss_past_the_guard(school, work_off):
    student = school.students[1]
    for typed in ({**WEDGE, "load_n": 2000}, NEAR, FAR):
        answer = student.post("/mechanisms/wedge/head-start", data=typed)
        assert (answer.status_code, answer.data) == (204, b"")
        work_off(Queue.RESULTS)
    assert "not released yet" in student.post("/mechanisms/wedge", data=NEAR).text
    page = student.post("/mechanisms/wedge", data=FAR, follow_redirects=True)
    assert 'id="verdict"' in page.text


def test_a_near_miss_made_before_the_handing_out_is_shut_with_it(school, client, work_off):
    school.change(school.assignment, is_released=True)
    earlier = client.post(API, json=NEAR)
    work_off(Queue.RESULTS)
    school.change(school.assignment, is_released=False)
    page = earlier.json["page_url"]
    for url in (earlier.location, f"{earlier.location}/note.pdf", page, f"{page}/note"):
        assert client.get(url).status_code == 403
    for view in ("cycle", "cycle.svg", "cycle.csv", "cycle.xlsx", "steps/force_n"):
        assert client.get(f"{page}/{view}").status_code == 403


CRANK = {"kind": "slider-crank", "crank_mm": 50, "rod_mm": 200, "speed_rpm": 1400}
SKETCH = {
    "kind": "linkage",
    "joints_mm": {"P": [0, 0], "Q": [-50, 0], "R": [150, 0]},
    "frame": ["P"],
    "links": {
        "arm": {"joints": ["P", "Q"]},
        "bar": {"joints": ["Q", "R"]},
        "shoe": {"joints": ["R"]},
    },
    "sliders": {"way": {"link": "shoe", "angle_deg": 0}},
    "driver": "arm",
    "speed_rpm": 1400,
}


@pytest.mark.parametrize(
    "typed",
    [
        {**CRANK, "angle_deg": 200},
        {"kind": "machine", "linkage": {**CRANK, "angle_deg": 200}},
        SKETCH,
    ],
    ids=["same kind", "machine", "own names"],
)
def test_a_variant_typed_at_another_angle_keeps_its_cycle_shut(school, client, work_off, typed):
    hand_out_instead(school, {**CRANK, "angle_deg": 60})
    sent = client.post(API, json=typed)
    assert sent.status_code == 202, sent.json
    work_off(Queue.RESULTS)
    page = sent.json["page_url"]
    assert client.get(page).status_code == 200
    for view in ("cycle", "cycle.csv", "cycle.xlsx"):
        refusal = client.get(f"{page}/{view}")
        assert (refusal.status_code, "not released yet" in refusal.text) == (403, True)
    assert "animateTransform" not in client.get(f"{page}/cycle.svg").text
    school.change(school.assignment, is_released=True)
    assert client.get(f"{page}/cycle.csv").status_code == 200


def test_the_cycle_of_another_mechanism_of_that_kind_stays_open(school, client, work_off):
    hand_out_instead(school, {**CRANK, "angle_deg": 60})
    other = {**CRANK, "crank_mm": 70, "rod_mm": 230, "speed_rpm": 600, "angle_deg": 60}
    page = client.post(API, json=other).json["page_url"]
    work_off(Queue.RESULTS)
    assert client.get(f"{page}/cycle.csv").status_code == 200


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_refusals_run_out_and_then_tell_nothing(school):
    def status(number, typed):
        return school.students[number].post("/mechanisms/wedge", data=typed).status_code

    assert [status(0, FAR) for _try in range(11)] == [303] * 11
    assert [status(0, NEAR) for _try in range(10)] == [422] * 10
    assert (status(0, NEAR), status(0, FAR), status(1, FAR)) == (429, 429, 303)


def test_a_preview_answers_alike_for_near_and_far_and_offers_no_teeth(school, client):
    def preview(ratio):
        return client.post("/mechanisms/planetary-synthesis/preview", data={"ratio": ratio}).text

    assert "Analyse as a gear train" in preview("7.001")
    hand_out_instead(school, {"kind": "planetary-synthesis", "ratio": 7})
    for text in (preview("7.001"), preview("12")):
        assert ("<svg" in text, "Analyse as a gear train" in text) == (True, False)


def test_a_machine_is_refused_for_a_part_and_a_part_for_its_machine(school, client):
    crank = {"kind": "slider-crank", "crank_mm": 50, "rod_mm": 200, "angle_deg": 60}
    machine = {"kind": "machine", "linkage": {**crank, "speed_rpm": 1400}}
    alone = {**crank, "speed_rpm": 1401}
    for variant, typed in ((alone, machine), (machine, alone)):
        hand_out_instead(school, variant)
        assert "not released yet" in client.post(API, json=typed).text
        school.assignment.variants.pop()
        school.session.commit()


def test_an_instructor_is_warned_at_handing_out_and_can_close_the_kind(school, client):
    school.teacher.post(f"{school.url}/withdraw")
    page = school.teacher.get(school.url)
    assert "stays open to students" in words(page)
    assert 'name="closes_calculator"' in page.text
    school.teacher.post(f"{school.url}/hand-out", data={"closes_calculator": "yes"})
    assert "has closed the calculator" in client.post(API, json=FAR).text
    assert "has closed the calculator" in client.get("/mechanisms/wedge").text
    assert client.post(API, json=kind_named("ratchet").example).status_code == 202
    school.teacher.post(f"{school.url}/calculator/open")
    assert client.post(API, json=FAR).status_code == 202
    school.teacher.post(f"{school.url}/calculator/close")
    assert client.post(API, json=FAR).status_code == 422
    terms = {"release": Release.AFTER_DEADLINE, "deadline": now() - timedelta(days=30)}
    school.change(school.assignment, **terms)
    assert client.post(API, json=FAR).status_code == 202


def test_an_administrator_switches_the_calculator_on_a_page(school, client):
    administrator = signed_in(school.app, school.add_user("root", Role.ADMINISTRATOR))
    visitors = (client, school.students[0], school.teacher)
    for audience, statuses in {
        "staff": [303, 403, 200],
        "signed-in": [303, 200, 200],
        "everyone": [200, 200, 200],
    }.items():
        send(administrator, "/admin/calculator", {"audience": audience})
        assert [one.get("/mechanisms/wedge").status_code for one in visitors] == statuses
        assert ("stays open" in school.teacher.get(school.url).text) == (audience != "staff")
    school.teacher.post(f"{school.url}/calculator/close")
    assert 'id="closed-kinds"' in administrator.get("/admin/calculator").text


def test_a_work_leads_to_its_results_for_the_instructor_and_after_the_release(school, work_off):
    def explore(visitor, page):
        sent = {"_input": form_values(page)["_input"], "_solve": "yes"}
        return visitor.post("/mechanisms/wedge", data=sent)

    student, taught = school.students[1], school.teacher.get(school.work_url(1)).text
    assert "Explore the results" not in student.get(school.work_url(1)).text
    assert explore(school.teacher, taught).status_code == 303
    assert "not released yet" in explore(student, taught).text
    school.change(school.assignment, is_released=True)
    results = explore(student, student.get(school.work_url(1)).text).location
    work_off(Queue.RESULTS)
    assert "2000 N" in " ".join(words(student.get(results)).split())
