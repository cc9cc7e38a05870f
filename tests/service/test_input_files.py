"""Opening an input file in a form, and saving a form as one."""

import json
import random
import tomllib
from html import unescape
from io import BytesIO

import pytest
from lxml import html
from playwright.sync_api import expect

from mechnote.bank import machine_named, machine_names
from mechnote.mechanisms import kind_named, kind_names, read_task
from mechnote.reading.files import parse_document
from service.calculator.mechanisms.drafts import draft_of, raw_input
from service.calculator.mechanisms.files import send_input
from tests.courses.people import words
from tests.rig.accessibility import axe_findings
from tests.rig.forms import form_values

WEDGE = b'kind = "wedge"\nangle_deg = 12.5\nload_n = 700\ntravel_mm = 33\n'
DROP = """([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  const how = { dataTransfer, bubbles: true, cancelable: true };
  for (const type of ["dragover", "drop"]) document.body.dispatchEvent(new DragEvent(type, how));
}"""


def typed(page, changes=None):
    values = form_values(page.text, changes)
    for name in ("_file", "_nonce", "csrf_token", "_part"):
        values.poplist(name)
    return values


def opened(client, content, form="", values=None, name="input.toml"):
    def post(url):
        fields = values.to_dict(flat=False) if values else {}
        return client.post(
            url, data=fields | {"_action": "open", "_file": (BytesIO(content), name)}
        )

    # The test client would follow a 307 with a file that it has already read.
    answer = post(f"/open?form={form}")
    return post(answer.location) if answer.status_code == 307 else answer


def saved(client, kind, changes):
    values = typed(client.get(f"/mechanisms/{kind}"), changes)
    return client.post(f"/mechanisms/{kind}/file", data=values), values


def test_a_form_is_saved_as_its_input_and_opens_as_it_was_even_half_filled(client):
    for kind in kind_names():
        page = client.get(f"/mechanisms/{kind}?lang=ru")
        file = client.post(f"/mechanisms/{kind}/file", data=typed(page))
        assert (
            read_task(tomllib.loads(file.text)).inputs == read_task(kind_named(kind).example).inputs
        )

        half, chance = typed(page), random.Random(kind)
        shown = "//input[@type='text'][@spellcheck][not(ancestor::div[@hidden])]/@id"
        for name in html.fromstring(page.text).xpath(shown):
            half[name] = chance.choice([half[name], "", "", "ещё не знаю"])
        file = client.post(f"/mechanisms/{kind}/file", data=half)
        assert typed(opened(client, file.data)) == half, kind


def test_each_machine_of_the_bank_is_saved_as_the_form_reads_it(app):
    kind = kind_named("machine")
    for name in machine_names():
        draft = draft_of(kind.shape, machine_named(name).variant(1), "en")
        with app.test_request_context():
            file = parse_document(send_input(kind, draft).data, name)
        assert draft_of(kind.shape, file, "en") == draft
        shown = {"kind": "machine", **raw_input(kind.shape, draft, [])}
        assert read_task(file, "ru").data == read_task(shown).data


@pytest.mark.parametrize(
    ("text", "kept"),
    [("1,450", 1.45), ("1 000", 1000), ("22/45", "22/45"), ("0,5 м", "0,5 м"), ("1,450 м", 1450)],
)
def test_a_saved_number_means_the_same_in_every_language(client, text, kept):
    client.get("/?lang=ru")
    file, _values = saved(client, "wedge", {"travel_mm": text})
    assert tomllib.loads(file.text)["travel_mm"] == kept


def test_text_stays_text_in_the_file_and_in_its_name(client):
    student = 'Іванов "\\ \x7f\n[note]\r\nkind = "cam" # ../😀'
    file, _values = saved(client, "wedge", {"title_page.student": student})
    assert parse_document(file.data, "file")["title_page"] == {"student": student}
    assert tomllib.loads(file.text)["kind"] == "wedge"
    assert file.headers["Content-Disposition"] == (
        "attachment; filename=\"mechnote.toml\"; filename*=UTF-8''"
        "wedge%20%D0%86%D0%B2%D0%B0%D0%BD%D0%BE%D0%B2%20note%20kind%20cam.toml"
    )


def test_entries_with_one_name_or_none_are_all_saved(client):
    names = {"joints_mm.1.name": "A", "joints_mm.2.name": "A", "joints_mm.3.name": ""}
    file, values = saved(client, "linkage", names)
    back = typed(opened(client, file.data))
    back["joints_mm.2.name"] = back["joints_mm.2.name"].strip()
    assert back == values


def test_the_longest_list_of_sources_is_saved_within_a_files_limits(client):
    sources = [f"{number} {'ж' * 490}" for number in range(30)]
    data = {**tomllib.loads(WEDGE.decode()), "note": {"sources": sources}}
    file = client.post("/mechanisms/wedge/file", data={"_input": json.dumps(data)})
    assert parse_document(file.data, "file") == data


@pytest.mark.parametrize(
    "content",
    [
        WEDGE.decode().replace("12.5", "12,5").replace("\n", "\r\n").encode("utf-16"),
        '{"kind": "wedge", "angle_deg": 12.5, // угол\n "travel_mm": 33,}'.encode("cp1251"),
    ],
)
def test_a_file_of_another_kind_opens_that_kinds_form(client, content):
    page = opened(client, content, form="cam", name="<b>клин</b>.txt")
    assert page.request.path == "/mechanisms/wedge"
    assert (typed(page)["angle_deg"], typed(page)["travel_mm"]) == ("12.5", "33")
    assert "Opened &lt;b&gt;клин&lt;/b&gt;.txt." in page.text


def test_wrong_values_open_with_their_faults_beside_the_fields(client):
    page = opened(client, WEDGE.replace(b"700", b'"heavy"') + b"travle_mm = 5")
    assert typed(page)["load_n"] == "heavy"
    assert 'name="load_n" aria-invalid="true"' in page.text
    assert "travle_mm: There is no such field. Did you mean travel_mm?" in words(page)


def test_a_misspelt_type_keeps_its_fields_and_a_line_break_parts_two_words(client):
    stage = {"type": "rows", "teeth": [21, 55], "module_mm": 3}
    data = {"kind": "gear-train", "stages": [stage], "title_page": {"student": "One\nTwo"}}
    values = typed(opened(client, json.dumps(data).encode()))
    assert (values["stages.1.teeth.2"], values["stages.1.module_mm"]) == ("55", "3")
    assert values["title_page.student"] == "One Two"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "input.toml is empty."),
        (b'kind = "wedge"\nload_n 5', "input.toml, line 2: expected name = value"),
        (b"force_n = 5", "input.toml names no mechanism"),
        (b'kind = "wedg"', "kind: There is no such kind. Did you mean wedge?"),
        (b"#" * 300_000, "input.toml is larger than 256 KB."),
        (b"%PDF-1.7\n\0\1\2", "is not a text file."),
    ],
    ids=["empty", "broken", "answers", "misspelt", "large", "binary"],
)
def test_a_bad_file_is_explained_and_loses_nothing_typed(client, content, message):
    values = typed(client.get("/mechanisms/wedge"), {"load_n": "123 and more"})
    on_form, on_catalogue = opened(client, content, "wedge", values), opened(client, content)
    assert typed(on_form) == values
    assert message in words(on_form)
    assert on_catalogue.status_code == 422
    assert message in unescape(on_catalogue.text)


@pytest.mark.xdist_group("site")
def test_files_are_dropped_chosen_and_saved_in_a_browser(site, page):
    page.goto(site.url)
    page.evaluate(DROP, ["wedge.toml", WEDGE.decode()])
    expect(page.locator("#load_n")).to_have_value("700")
    assert page.url.endswith("/mechanisms/wedge")

    page.fill("#load_n", "701")
    page.evaluate(DROP, ["notes.txt", "to do"])
    expect(page.locator("#unopened")).to_contain_text("notes.txt, line 1")
    assert axe_findings(page) == []
    with page.expect_download() as download:
        page.get_by_role("button", name="Save as a file").click()
    assert download.value.suggested_filename == "wedge.toml"
    assert tomllib.loads(download.value.path().read_text())["load_n"] == 701

    picture = page.locator(".picture").inner_html()
    steeper = {"name": "b.toml", "mimeType": "text/plain", "buffer": WEDGE.replace(b"12.5", b"30")}
    page.get_by_label("Open a file…").set_input_files(steeper)
    expect(page.locator("#angle_deg")).to_have_value("30")
    expect(page.locator(".picture")).not_to_have_js_property("innerHTML", picture)
    page.get_by_role("button", name="Calculate").click()
    expect(page.locator("#verdict")).to_be_visible()


@pytest.mark.xdist_group("site")
def test_a_file_opens_without_scripts_from_the_largest_form(site, new_page):
    page = new_page(java_script_enabled=False)
    page.goto(f"{site.url}/mechanisms/machine")
    page.set_input_files("#_file", {"name": "a.toml", "mimeType": "text/plain", "buffer": WEDGE})
    page.get_by_role("button", name="Open", exact=True).click()
    expect(page.locator("#load_n")).to_have_value("700")
