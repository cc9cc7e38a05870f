"""The results page without scripts, what it fetches, and `solve --cycle`."""

import csv
import io
import json
import math
import re
from unicodedata import normalize

import pytest
from python_calamine import CalamineWorkbook

from mechnote.mechanisms import kind_named, kind_names, read_task
from mechnote.note import render_html
from mechnote.note.steps import places, step_html
from service.calculator.submissions.models import Submission
from service.calculator.submissions.summary import summarise
from service.core.broker import Queue
from tests.service.test_commands import run

CRANK = {"kind": "slider-crank", "crank_mm": 50, "rod_mm": 200, "speed_rpm": 600, "angle_deg": 90}
MACHINE = {"kind": "machine", "linkage": CRANK, "cam": kind_named("machine").example["cam"]}


@pytest.fixture
def submit(client, work_off):
    def submit(data):
        page = client.post("/api/v1/submissions", json=data).json["page_url"]
        work_off(Queue.RESULTS)
        return page

    return submit


def text_of(html):
    return " ".join(normalize("NFKC", re.sub("<[^>]+>", "", html)).split())


def sheets_of(content):
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return [book.get_sheet_by_name(name).to_python() for name in book.sheet_names]


def summary_of(data):
    task = read_task(data)
    return summarise(task, task.calculate(), "en")


def names_by_section(data):
    groups = summary_of(data)["groups"]
    return {group["title"]: [row["name"] for row in group["results"]] for group in groups}


@pytest.mark.parametrize("name", kind_names())
def test_every_kind_has_main_results_and_a_step_for_each_result(name):
    task = read_task(kind_named(name).example)
    calculation = task.calculate()
    summary = summarise(task, calculation, "en")
    assert 2 <= len(summary["main"]) <= 8
    rows = [row for group in summary["groups"] for row in group["results"]]
    found = {key for key, one in calculation.named.items() if one not in calculation.givens}
    assert sorted(row["name"] for row in rows) == sorted(found)
    for row in rows:
        step = step_html(calculation, calculation.named[row["name"]], "en")
        assert text_of(row["amount"]) in text_of(step), row["name"]


def test_results_are_grouped_by_the_notes_sections():
    sections = names_by_section({**CRANK, "slider_mass_kg": 2})
    assert list(sections)[:3] == ["Structural analysis", "Kinematic analysis", "Dynamic analysis"]
    assert "slider.velocity_m_s" in sections["Kinematic analysis"]
    assert "guide.reaction_n" in sections["Kinetostatic analysis"]
    parts = [group["part"] for group in summary_of(MACHINE)["groups"]]
    assert (parts[0], parts[-1]) == ("Linkage", "Cam mechanism")


def test_what_a_short_note_leaves_out_stands_apart():
    sections = names_by_section({**CRANK, "slider_mass_kg": 2, "note": {"sections": ["structure"]}})
    assert list(sections) == ["Structural analysis", "Not in this note"]


def test_each_step_is_a_line_of_the_note_and_links_to_it():
    task = read_task(MACHINE)
    calculation = task.calculate()
    note, found = render_html(task, calculation, "ru"), places(calculation)
    for name, quantity in calculation.named.items():
        if quantity in found:
            assert f'id="{found[quantity].anchor}"' in note
        if quantity in calculation.blocks:
            line = re.search('"formula".*?</div>', step_html(calculation, quantity, "ru"))[0]
            in_note = note.partition(f'id="result-{name}"')[2].partition("</div>")[0]
            assert text_of(in_note).startswith(text_of(line.partition(">")[2])[:-1], 1), name
    heading = note.partition(f'id="{found[calculation.named["cam.base_radius_mm"]].anchor}"')[2]
    assert "радиус" in heading.partition("</h")[0]


def test_without_scripts_the_page_leads_to_steps_a_moving_picture_and_tables(client, submit):
    page = client.get(submit(CRANK)).text
    links = re.findall(r'(?:href|src)="(/submissions/\w+/(?:steps/|cycle)[^"]*)"', page)
    step = client.get(next(link for link in links if link.endswith("/slider.velocity_m_s"))).text
    # At 90° the slider moves as fast as the pin: 0.05 m · 20π rad/s.
    assert "−3.142 m/s" in text_of(step)
    assert "/note#result-slider.velocity_m_s" in step
    picture, table, _workbook = (client.get(link) for link in links if "/cycle" in link)
    assert (picture.mimetype, "<animateTransform" in picture.text) == ("image/svg+xml", True)
    still = client.get(re.search('reduce\\)" srcset="([^"]+)"', page)[1]).text
    assert ("<svg" in still, "<animateTransform" in still) == (True, False)
    assert len(table.text.splitlines()) == 361


def test_an_unknown_result_has_no_step_nor_a_waiting_submission_a_cycle(client, submit):
    assert client.get(f"{submit(CRANK)}/steps/nothing").status_code == 404
    waiting = client.post("/api/v1/submissions", json=CRANK).json["page_url"]
    assert client.get(f"{waiting}/cycle").status_code == 404


def test_the_table_is_in_the_readers_number_format_and_a_workbook_explains_it(client, submit):
    page = submit(MACHINE)
    header, first, *_rest = client.get(f"{page}/cycle.csv?lang=ru").text.splitlines()
    row = dict(zip(header.split(";"), first.split(";"), strict=True))
    assert (row["angle_deg"], row["linkage.slider.position_mm"]) == ("0", "250")
    assert row["linkage.A.velocity_m_s"].startswith("3,14159")
    numbers, legend = sheets_of(client.get(f"{page}/cycle.xlsx?lang=en").data)
    assert numbers[0] == list(row)
    assert (len(numbers), numbers[91][0]) == (361, 90)
    assert ["linkage.slider.velocity_m_s", "Velocity of slider 3", "v3", "m/s"] in legend


@pytest.mark.parametrize("part", ["mesh", "planetary", "cam"])
def test_each_part_of_a_machine_moves_with_the_sizes_that_the_whole_gave_it(client, submit, part):
    page = submit(kind_named("machine").example)
    assert f"/cycle?part={part}" in client.get(page).text
    results = client.get(f"/api/v1{page}").json["results"]
    player = client.get(f"{page}/cycle?part={part}").text
    numbers = json.loads(re.search('application/json">(.*)</script>', player)[1])
    columns = {name: column["values"] for name, column in numbers["columns"].items()}
    assert all(name.startswith(f"{part}.") for name in columns)
    if part == "cam":  # On the crank's shaft, at 64 rpm.
        peak = max(columns["cam.follower.velocity_m_s"])
        assert peak == pytest.approx(0.025 * math.pi * 64 / 30)
    elif part == "planetary":
        assert 360 / columns["planetary.output_angle_deg"][-1] == results["planetary.ratio"]


def test_what_cannot_move_shows_its_diagram_and_the_reason(client, submit):
    page = submit(kind_named("potato-sorter").example)
    still, table = client.get(f"{page}/cycle"), client.get(f"{page}/cycle.csv")
    assert ("<svg" in still.text, table.status_code) == (True, 422)
    assert all("for one position only" in answer.text for answer in (still, table))


def test_a_summary_of_an_older_version_is_made_again(client, backend, submit):
    page = submit(CRANK)
    with backend.sessions.begin() as session:
        older = session.get_one(Submission, page.rpartition("/")[2])
        older.version, older.summary = "0.1.0", {"results": [], "checks": [], "picture": "<svg/>"}
    assert 'data-name="stroke_mm"' in client.get(page).text


def solve(tmp_path, data, *options):
    (file := tmp_path / "input.json").write_text(json.dumps(data))
    return run("solve", file, *options)


def test_solve_writes_the_cycle_and_still_prints_its_results(tmp_path):
    solved = solve(tmp_path, CRANK, "--json", "--cycle", tmp_path / "cycle.csv")
    assert json.loads(solved.stdout)["results"]["stroke_mm"] == 100
    rows = list(csv.DictReader((tmp_path / "cycle.csv").read_text().splitlines()))
    assert [float(row["angle_deg"]) for row in rows] == list(range(360))
    assert float(rows[180]["slider.position_mm"]) == 150
    assert solve(tmp_path, CRANK, "--cycle", tmp_path / "cycle.XLSX").exit_code == 0
    assert len(sheets_of((tmp_path / "cycle.XLSX").read_bytes())[0]) == 361


@pytest.mark.parametrize(
    ("data", "options", "words"),
    [
        (MACHINE, ["--cycle", "out.csv", "--part", "mesh"], "Choose one of: linkage"),
        (CRANK, ["--cycle", "out.csv", "--part", "cam"], "Only a machine"),
        (kind_named("potato-sorter").example, ["--cycle", "out.csv"], "for one position only"),
        (CRANK, ["--part", "cam"], "needs --cycle"),
        (CRANK, ["--cycle", "input.json"], "overwrite"),
    ],
)
def test_solve_says_why_it_writes_no_cycle(tmp_path, monkeypatch, data, options, words):
    monkeypatch.chdir(tmp_path)
    refused = solve(tmp_path, data, *options)
    assert (refused.exit_code, words in refused.stderr) == (2, True)
    assert not (tmp_path / "out.csv").exists()
