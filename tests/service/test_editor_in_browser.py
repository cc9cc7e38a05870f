"""The editor by mouse, by keyboard alone and by touch."""

import json
from itertools import combinations

import pytest
from playwright.sync_api import expect

from mechnote.mechanisms import kind_named
from tests.rig.accessibility import PHONE, axe_findings
from tests.rig.browsers import first_held, flick, width_of
from tests.rig.drawings import input_of, middle_of, part, settle

GESTURES = 8


def opened(page, site, query=""):
    page.goto(f"{site.url}/editor{query}")
    settle(page)
    return page


def follow_hints(page, press):
    """Presses the ring or the lit button until there is neither. Gives the count of presses."""
    count = 0
    while page.locator(".target, .next").count():
        press(*middle_of(page, ".target, .next"))
        settle(page)
        count += 1
        assert count <= GESTURES
    return count


def assert_six_bar_moves(page):
    expect(page.locator("#status")).to_contain_text("3·5 − 2·7 = 1")
    expect(page.locator(".groups li")).to_have_text(["I(0, 1)", "II(2, 3) RRR", "II(4, 5) RRP"])
    slider = page.locator(part("joint:D"))
    expect(slider).not_to_have_attribute("transform", slider.get_attribute("transform"))


def click(page, selector):
    page.mouse.click(*middle_of(page, selector))
    settle(page)


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)
        settle(page)


def test_a_six_bar_takes_eight_clicks_and_comes_back_from_its_results_and_a_reload(site, page):
    assert follow_hints(opened(page, site), page.mouse.click) == GESTURES
    assert_six_bar_moves(page)
    page.get_by_role("button", name="Stop").click()
    click(page, '[data-tag="link:OA"]')
    page.keyboard.type("7 cm\n")
    drawn = input_of(page)
    assert drawn["lengths_mm"]["O-A"] == 70
    page.reload()
    expect(page.locator(".groups li")).to_have_count(3)
    page.get_by_role("button", name="Calculate").click()
    expect(page.locator("#verdict")).to_be_visible()
    page.get_by_role("link", name="Edit the data").click()
    page.wait_for_selector("#editor.alive")
    assert input_of(page) == drawn
    page.get_by_role("button", name="Open as a form").click()
    page.locator('[name="speed_rpm"]').fill("45")
    page.get_by_role("button", name="Open in the editor").click()
    page.wait_for_selector("#editor.alive")
    page.get_by_role("link", name="Русский").click()
    expect(page.locator("#status")).to_contain_text("готов к расчёту")
    now = input_of(page)
    assert (now["speed_rpm"], now["lengths_mm"]) == (45, drawn["lengths_mm"])


def test_a_six_bar_is_drawn_loaded_and_changed_by_keyboard_alone(site, page):
    opened(page, site)
    while page.evaluate("document.activeElement.id") != "drawing":
        page.keyboard.press("Tab")
    keys(page, *["Enter"] * 4)
    expect(page.locator("#spoken")).to_contain_text("Joint C is a free end")
    expect(page.locator(".cursor")).to_be_visible()
    keys(page, "Shift+ArrowDown", "Enter")
    expect(page.locator("#prompt")).to_contain_text("Press Undo")
    keys(page, "Control+z", "g", "Enter", "Enter", "s")
    assert_six_bar_moves(page)

    keys(page, "Space", "n", "Shift+ArrowLeft")
    across, up = input_of(page)["joints_mm"]["O"]
    assert across < up == 0
    keys(page, "Control+z")
    assert input_of(page)["joints_mm"]["O"] == [0, 0]
    keys(page, "Control+y", *["n"] * 6)
    expect(page.locator("#spoken")).to_contain_text("Link 2 (AB)")
    keys(page, "e", "Tab", "4", "Enter", "Escape", "p", *["Shift+ArrowUp"] * 2, "Enter")
    assert input_of(page)["links"]["AB"] == {"joints": ["A", "B", "E"], "mass_kg": 4}
    expect(page.locator(".paths .tracer")).to_be_visible()
    assert axe_findings(page) == []
    keys(page, "Delete")
    assert "E" not in input_of(page)["joints_mm"]


def test_a_six_bar_is_drawn_dragged_and_pinched_on_a_phone(site, new_page):
    page = opened(new_page(viewport=PHONE, has_touch=True, is_mobile=True), site)
    page.locator(".board").evaluate("board => board.scrollIntoView({behavior: 'instant'})")
    assert follow_hints(page, page.touchscreen.tap) == GESTURES
    assert_six_bar_moves(page)
    page.get_by_role("button", name="Stop").tap()
    settle(page)
    rod = input_of(page)["lengths_mm"]["B-D"]
    flick(page, (*middle_of(page, part("joint:D")), -30))
    drawn = input_of(page)
    assert drawn["lengths_mm"]["B-D"] < rod - 50
    page.touchscreen.tap(*middle_of(page, '[data-tag="link:BD"]'))
    expect(page.locator("#in-place")).to_be_focused()
    keys(page, "Escape")

    def span():
        return middle_of(page, part("joint:C"))[0] - middle_of(page, part("joint:O"))[0]

    before, (x, y) = span(), middle_of(page, "#drawing")
    flick(page, (x - 40, y, -40), (x + 40, y, 40))
    settle(page)
    assert (span(), input_of(page)) == (pytest.approx(2 * before, rel=0.05), drawn)
    assert (width_of(page), axe_findings(page)) == (PHONE["width"], [])


def test_a_drag_is_drawn_at_once_with_one_request_in_flight_and_is_undone_whole(site, page):
    before, held = input_of(opened(page, site, "?kind=four-bar")), []
    page.route("**/editor/edits", lambda route: held.append(route))
    x, y = middle_of(page, part("joint:B"))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 90, y - 30, steps=12)
    page.mouse.up()
    first_held(page, held)
    page.evaluate("new Promise(requestAnimationFrame)")
    assert middle_of(page, part("joint:B")) == pytest.approx((x + 90, y - 30), abs=11)
    assert len(held) == 1
    page.unroute("**/editor/edits")
    assert input_of(page)["lengths_mm"]["A-B"] > 200
    page.get_by_role("button", name="Undo").click()
    assert input_of(page) == before


def test_a_fault_shows_on_its_links_and_a_bad_value_changes_nothing(site, page):
    before = input_of(opened(page, site, "?kind=four-bar"))
    click(page, '.size[data-tag="link:AB"]')
    page.keyboard.type("long\n")
    expect(page.locator("#complaint")).to_contain_text("number")
    assert input_of(page) == before
    click(page, '.size[data-tag="link:AB"]')
    page.keyboard.type("20\n")
    expect(page.locator("#drawing text.fault")).to_contain_text("cannot be assembled")
    expect(page.locator(".halo.fault")).to_have_count(2)


def test_a_slot_is_added_and_a_scrubbed_position_is_taken(site, page):
    opened(page, site, "?kind=slotted-link")
    page.get_by_label("Selected part", exact=True).select_option("guide:A_CB")
    page.get_by_role("button", name="Delete").click()
    expect(page.locator("#status")).to_contain_text("left loose")
    click(page, part("joint:A"))
    page.get_by_role("button", name="Slot").click()
    click(page, part("link:CB"))
    expect(page.locator(".groups")).to_contain_text("RPR")
    page.get_by_label("Position of the driver").fill("30")
    page.get_by_role("button", name="Take this position").click()
    assert input_of(page)["angle_deg"] == pytest.approx(30 + 90, abs=0.02)


def test_a_file_opens_and_a_bad_one_leaves_the_drawing_until_a_blank_is_asked_for(site, page):
    def choose(text):
        file = {"name": "task.json", "mimeType": "text/plain", "buffer": text.encode()}
        page.set_input_files("#_file", file)

    before = input_of(opened(page, site, "?kind=four-bar"))
    choose("][")
    expect(page.locator("#unopened")).to_contain_text("line 1")
    assert input_of(page) == before
    choose(json.dumps(dict(kind_named("five-bar").example)))
    expect(page.locator(".groups li").first).to_have_text("I(0, 1) + I(0, 2)")
    page.get_by_label("Selected part", exact=True).select_option("link:CB")
    for arrows in (1, 2):
        page.get_by_role("button", name="Drive", exact=True).click()
        expect(page.locator("#drawing .turn")).to_have_count(arrows)
    page.get_by_text("Start from…").click()
    with page.expect_navigation():
        page.get_by_role("link", name="A blank drawing").click()
    page.wait_for_selector("#editor.alive")
    assert "joints_mm" not in input_of(page)


def test_labels_keep_apart_while_a_crowded_drawing_moves(site, page):
    opened(page, site, "?kind=hyperbolograph")
    for frame in range(0, 120, 17):
        page.get_by_label("Position of the driver").fill(str(frame))
        settle(page)
        boxes = page.locator(".labels text").evaluate_all(
            "all => all.map(text => text.getBoundingClientRect().toJSON())"
        )
        assert len(boxes) > 10
        for first, second in combinations(boxes, 2):
            across, down = (
                min(first[end], second[end]) - max(first[start], second[start])
                for start, end in (("left", "right"), ("top", "bottom"))
            )
            assert across < 1 or down < 4  # A text's box is taller than its letters.


def test_without_scripts_the_drawing_goes_on_to_the_form(site, new_page):
    page = new_page(java_script_enabled=False)
    page.goto(f"{site.url}/editor?kind=four-bar")
    page.get_by_role("button", name="Open as a form").click()
    expect(page.locator('[name="lengths_mm.2.value"]')).to_have_value("180")
