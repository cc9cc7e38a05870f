"""A student's path, in Chromium, against real servers and workers."""

import re

import pytest
from playwright.sync_api import expect

from service.core.broker import Queue
from service.groundwork.accounts.actions import create_user
from service.groundwork.accounts.models import Role
from tests.courses.people import PASSWORD
from tests.rig.browsers import choose, first_held, go_by, launch, width_of
from tests.rig.commands import pdf_text
from tests.rig.examples import JAMMED, WEDGE
from tests.rig.serving import serving
from tests.rig.waiting import HANG_S

HANDBOOK_AS_TYPED = {
    "speed_rpm": "1 000",
    "output_torque_nm": "250",
    "efficiency": "0,92",
    "stages.1.type": "planetary",
    "stages.1.meshes": "external-internal",
    "stages.1.z1": "30",
    "stages.1.z2": "20",
    "stages.1.z2p": "16",
    "stages.1.module_mm": "4",
    "stages.1.satellites": "4",
    "stages.1.fixed": "1",
    "stages.1.input": "H",
    "stages.2.type": "row",
    "stages.2.teeth.1": "30",
    "stages.2.teeth.2": "18",
    "stages.2.teeth.3": "20",
    "stages.2.module_mm": "3",
    "title_page.student": "Student <b>One</b>",
}


def control(page, name):
    return page.locator(f'[name="{name}"]')


def diagram(page):
    return page.locator(".aside .picture").inner_html()


@pytest.fixture
def department(start, postgres, redis):
    """Each part on its own, as docker-compose.yml runs them."""
    settings = {"database_url": postgres.new_database(), "broker_url": redis.url}
    assert start("migrate", **settings).process.wait(HANG_S) == 0
    start("worker", "--queue=results", "--queue=notes", worker_processes=1, **settings)
    start("scheduler", **settings)
    return start("web", "--port=0", **settings).at_work()


@pytest.mark.xdist_group("site")
@pytest.mark.parametrize("service", ["site", "department"])
def test_the_handbook_example_goes_from_the_form_to_a_pdf(request, page, service):
    page.goto(request.getfixturevalue(service).url)
    go_by(page.locator('a[href="/mechanisms/gear-train"]'))
    for box in page.locator("#input-fields input[type=text]:visible").all():
        box.clear()
    for name, value in HANDBOOK_AS_TYPED.items():
        field = control(page, name)
        if field.evaluate("field => field.tagName") == "INPUT":
            field.fill(value)
        elif field.input_value() != value:
            choose(field, value)
    page.get_by_role("button", name="Calculate").click()

    expect(page.locator('[data-name="ratio"]')).to_contain_text("0.4889")
    expect(page.locator("#verdict")).to_contain_text("checks passed")
    page.wait_for_load_state()
    checks = page.locator("#checks tbody th").all_inner_texts()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the PDF").click()
    text = pdf_text(download.value.path().read_bytes())
    for shown in ("0.4889", "511.4", "555.8", "261.4", "Student <b>One</b>", "Δ"):
        assert shown in text
    assert len(checks) >= 5
    assert page.locator("#checks .text-bg-danger").count() == 0

    page.get_by_role("link", name="Read the note").click()
    expect(page.locator("article.note")).to_contain_text("555.8")
    page.get_by_role("link", name="Edit the data").click()
    expect(control(page, "efficiency")).to_have_value("0,92")


def test_stages_come_and_go_by_keyboard_and_the_diagram_follows(site, page):
    page.goto(f"{site.url}/mechanisms/gear-train")
    two_stages = diagram(page)
    page.locator('button[value="add:stages"]').press("Enter")
    expect(control(page, "stages.3.type")).to_be_focused()
    expect(page.locator(".aside .picture")).not_to_have_js_property("innerHTML", two_stages)

    control(page, "stages.3.module_mm").fill("three")
    expect(page.locator(".aside .obstacle")).to_be_visible()
    choose(control(page, "stages.3.type"), "planetary")
    expect(control(page, "stages.3.z1")).to_be_visible()
    expect(control(page, "stages.3.module_mm")).to_have_value("three")

    page.locator('button[value="remove:stages.3"]').press("Enter")
    expect(page.locator('button[value="add:stages"]')).to_be_focused()
    expect(page.locator(".aside .obstacle")).to_be_hidden()
    assert diagram(page) == two_stages


def test_changing_the_language_keeps_what_was_typed(site, page):
    page.goto(f"{site.url}/mechanisms/wedge")
    control(page, "load_n").fill("777")
    page.get_by_role("link", name="Українська").click()
    expect(page.get_by_role("button", name="Розрахувати")).to_be_visible()
    expect(control(page, "load_n")).to_have_value("777")


def test_the_results_take_the_form_s_place_and_going_back_gives_it_as_sent(site, page):
    page.goto(f"{site.url}/mechanisms/wedge")
    control(page, "load_n").fill("heavy")
    control(page, "load_n").press("Enter")
    expect(control(page, "load_n")).to_have_attribute("aria-invalid", "true")
    control(page, "load_n").fill("778")
    page.get_by_role("button", name="Calculate").dblclick()
    expect(page.get_by_role("link", name="Download the PDF")).to_be_visible()
    expect(page).to_have_title(re.compile("^Results"))
    page.get_by_role("link", name="Українська").click()
    expect(page.get_by_role("heading", name="Перевірки")).to_be_visible()
    page.go_back()
    expect(page.locator("#verdict")).to_be_visible()
    page.go_back()
    expect(control(page, "load_n")).to_have_value("778")
    page.wait_for_load_state()
    page.go_forward()
    expect(page.locator("#verdict")).to_be_visible()


def test_a_refusal_takes_one_post_and_keeps_what_is_typed_while_it_is_on_its_way(site, page):
    url, posts = f"{site.url}/mechanisms/wedge", []
    page.goto(url)
    page.route(url, lambda route: posts.append(route))
    control(page, "load_n").fill("heavy")
    control(page, "load_n").press("Enter")
    post = first_held(page, posts)
    control(page, "travel_mm").fill("41")
    post.continue_()
    expect(control(page, "load_n")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#faults")).to_be_focused()
    expect(control(page, "travel_mm")).to_have_value("41")
    assert len(posts) == 1

    page.route(url, lambda route: route.fulfill(status=502, body="Bad Gateway"))
    control(page, "load_n").fill("700")
    control(page, "load_n").press("Enter")
    expect(page.locator("#faults")).to_contain_text("could not be sent")
    expect(control(page, "load_n")).to_have_value("700")


def test_a_correction_that_is_sent_while_the_refusal_is_on_its_way_is_calculated(site, page):
    url, posts = f"{site.url}/mechanisms/wedge", []
    page.goto(url)
    page.route(url, lambda route: posts.append(route), times=1)
    for load in ("heavy", "779"):
        control(page, "load_n").fill(load)
        control(page, "load_n").press("Enter")
    first_held(page, posts).continue_()
    expect(page.locator("#verdict")).to_be_visible()


@pytest.mark.parametrize(("data", "outcome"), [(WEDGE, "#cycle svg"), (JAMMED, "#faults")])
def test_a_waiting_page_gives_way_to_the_outcome(app, client, work_off, page, data, outcome):
    with serving(app) as address:
        page.goto(address + client.post("/mechanisms/wedge", data=data).location)
        expect(page.get_by_text("Waiting in the queue…")).to_be_visible()
        work_off(Queue.RESULTS)
        expect(page.locator(outcome).first).to_be_visible()


@pytest.mark.parametrize(("file", "event"), [("", "response"), ("/note.docx", "download")])
def test_what_a_worker_finishes_meanwhile_does_not_cancel_a_followed_link(
    app, client, work_off, page, file, event
):
    path = client.post("/mechanisms/wedge", data=WEDGE).location + file
    if file:
        work_off()
    held = []
    with serving(app) as address:
        page.goto(address + path)
        page.route("**/login*", lambda route: held.append(route))
        page.get_by_role("link", name="Sign in").click(no_wait_after=True)
        leaving = first_held(page, held)
        with page.expect_event(event, lambda one: one.url == address + path):
            work_off()
        leaving.continue_()
        expect(page.get_by_role("heading", name="Sign in")).to_be_visible()


def test_going_back_before_the_script_has_come_still_gives_the_form(site, page):
    held = []
    page.goto(f"{site.url}/mechanisms/wedge")
    page.get_by_role("button", name="Calculate").click()
    expect(page.get_by_role("link", name="Download the PDF")).to_be_visible()
    page.route("**/submission.js*", lambda route: held.append(route), times=1)
    page.reload(wait_until="commit")
    script = first_held(page, held)
    # The rig would keep any click waiting now.
    expect(page.get_by_role("link", name="Download the PDF")).to_be_disabled()
    page.evaluate("history.back()")
    expect(page).to_have_url(re.compile("/edit"))
    script.continue_()
    expect(control(page, "load_n")).to_be_editable()


@pytest.mark.xdist_group("site")
def test_after_signing_out_back_shows_no_page_of_the_user(backend, start, browser):
    with backend.sessions.begin() as session:
        create_user(session, "one", "Instructor One", Role.INSTRUCTOR, PASSWORD)
    web = start("web", "--port=0")
    web.fetch("/healthz")
    with_its_cache = {"ignore_default_args": ["--disable-back-forward-cache"]}
    with launch(browser.browser_type, **with_its_cache) as usual:
        page = usual.new_page(locale="en-GB")
        page.goto(f"{web.url}/login")
        control(page, "login").fill("one")
        control(page, "password").fill(PASSWORD)
        page.get_by_role("button", name="Sign in").click()
        for path in ("/account", "/account/tokens"):
            page.goto(web.url + path)
        page.get_by_role("button", name="Sign out").click()
        page.wait_for_url("**/login")
        for path in ("/account/tokens", "/account", "/courses"):
            page.go_back()
            expect(page).to_have_url(f"{web.url}/login?next={path}")


def test_the_form_works_without_scripts(site, new_page):
    page = new_page(java_script_enabled=False)
    page.goto(f"{site.url}/mechanisms/gear-train")
    go_by(page.locator('button[value="remove:stages.1"]'))
    expect(control(page, "stages.2.type")).to_have_count(0)
    control(page, "speed_rpm").fill("fast")
    go_by(control(page, "speed_rpm"), "Enter")
    expect(control(page, "speed_rpm")).to_have_attribute("aria-invalid", "true")
    control(page, "speed_rpm").fill("1000")
    control(page, "speed_rpm").press("Enter")
    expect(page.locator('[data-name="ratio"]')).to_contain_text("0.6667")


def test_no_page_is_wider_than_a_phone_or_asks_another_host(site, new_page):
    page = new_page(viewport={"width": 360, "height": 740}, locale="ru")
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(f"{site.url}/mechanisms/gear-train")
    page.get_by_role("button", name="Рассчитать").click()
    expect(page.get_by_role("link", name="Скачать PDF")).to_be_visible()
    for url in (site.url, page.url, f"{page.url}/note", f"{page.url}/edit"):
        page.goto(url)
        expect(page.locator("[data-watch]")).to_have_count(0)
        assert width_of(page) <= 360, url
    assert all(re.match(f"{site.url}/|data:", url) for url in asked)
