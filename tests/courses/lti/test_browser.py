"""Chromium between the platform and a real service, whose workers read and send."""

import pytest
from playwright.sync_api import expect

from service.groundwork.accounts.actions import set_password
from service.groundwork.accounts.models import Role
from tests.courses.people import PASSWORD
from tests.rig.browsers import WAIT_MS, fill, follow, press
from tests.rig.platform import CLAIM, Platform, Server
from tests.rig.proxies import nginx
from tests.rig.visitors import Visitor
from tests.rig.waiting import eventually


def opened(page, url):
    """The platform's page, and the frame in it."""
    page.goto(url)
    return page.frame_locator("iframe")


def register(page, url, platform):
    page.goto(f"{url}/login")
    fill(page, {"login": "administrator", "password": PASSWORD})
    press(page, "Sign in")
    follow(page, "Administration")
    follow(page, "Learning platforms")
    expect(page.get_by_label("Initiate login URL")).to_have_value(f"{url}/lti/login")
    follow(page, "Register a platform")
    fill(page, platform.details)
    press(page, "Save")
    expect(page.get_by_text("The platform is saved.")).to_be_visible()


@pytest.mark.long_drill
def test_from_registration_to_a_grade_in_a_frame_of_another_site(
    school, platform, start, new_page, tmp_path
):
    school.add_user("administrator", Role.ADMINISTRATOR, PASSWORD)
    set_password(school.instructor, PASSWORD)
    line = school.works[1].student
    school.change(line, user=None)
    platform.enrol("teacher", "Teacher", "Instructor")
    platform.enrol("student", "Second Student", email=line.email)
    site = start("serve", "--port=0", worker_processes=1, proxies=1).at_work()
    with nginx(tmp_path, int(site.url.rpartition(":")[2])) as (_plain, port, tls):
        url = f"https://127.0.0.1:{port}"
        register(new_page(ignore_https_errors=True), url, platform)
        platform.add_tool(url, Visitor(port, tls).get("/lti/keys").json)

        teacher = new_page(ignore_https_errors=True)
        frame = opened(teacher, platform.page("teacher", "choose"))
        fill(frame, {"login": "instructor", "password": PASSWORD})
        press(frame, "Link the account")
        press(frame, "Connect this course")
        frame.get_by_label("Wedge").check()
        press(frame, "Add")
        expect(frame.get_by_text("Links: 1")).to_be_visible()

        student = new_page(ignore_https_errors=True, viewport={"width": 400, "height": 740})
        frame = opened(student, platform.page("student", "1"))
        fill(frame, {"answer.force_n": "2000", "answer.lift_mm": "1"})
        press(frame, "Send the answers")
        expect(frame.locator("#grade")).to_have_text("50 %")
        student.goto(f"{url}/courses")  # The frame's session is the frame's alone.
        expect(student.get_by_role("heading", name="Sign in")).to_be_visible()

        frame = opened(teacher, platform.page("teacher"))
        follow(frame, "Platform")
        press(frame, "Exchange now")
        assert eventually(lambda: platform.grades) == {("1", "student"): 0.5}
        follow(frame, "Platform")
        expect(frame.get_by_role("row", name="Wedge 1 0 0")).to_be_visible()
        press(frame, "Sign out")
        expect(frame.get_by_text("open the activity there again")).to_be_visible()


@pytest.fixture
def plain_url(campus):
    """The site on plain HTTP, where a frame of another site can keep no cookie."""
    campus.school.app.config["WTF_CSRF_ENABLED"] = True
    with Server(campus.school.app) as server:
        campus.platform.add_tool(url := f"http://127.0.0.1:{server.port}")
        campus.platform.enrol("new", "New Student")
        yield url


def test_a_frame_with_no_cookies_offers_a_new_tab(campus, plain_url, page):
    frame = opened(page, campus.platform.page("new", "1"))
    with page.context.expect_page() as tab:
        follow(frame, "Open in a new tab")
    expect(tab.value.get_by_role("button", name="Send the answers")).to_be_visible()
    assert tab.value.url == f"{plain_url}/works/5"


def test_a_replay_an_unknown_deployment_and_a_forgery_are_refused(campus, plain_url, new_page):
    def outcome(url):
        page = new_page()
        page.goto(url, wait_until="commit")
        page.wait_for_url(f"{plain_url}/**")
        return page.locator("body")

    platform = campus.platform
    launch = platform.page("new", "1", "/start")
    expect(outcome(launch)).to_contain_text("Send the answers")
    expect(outcome(f"{platform.url}/again")).to_contain_text("used already")
    platform.changes = {CLAIM + "deployment_id": "8"}
    expect(outcome(launch)).to_contain_text("deployment ID “8”")
    platform.changes = {}
    platform.forge_with("second")
    expect(outcome(launch)).to_contain_text("not signed by the registered platform")


@pytest.mark.parametrize("platform", ["127.0.0.1"], indirect=True)
def test_on_one_site_the_registered_platform_may_frame_it_and_no_other(campus, plain_url, browser):
    with browser.new_context(locale="en-GB") as context, Platform("127.0.0.1") as other:
        context.set_default_timeout(WAIT_MS)
        frame = opened(page := context.new_page(), campus.platform.page("new", "1"))
        expect(frame.get_by_role("button", name="Send the answers")).to_be_visible()
        other.answers["/course"] = f'<iframe src="{plain_url}/works/5"></iframe>'
        with page.expect_console_message(lambda message: "frame-ancestors" in message.text):
            frame = opened(page, other.page("new"))
        expect(frame.get_by_role("button", name="Send the answers")).to_have_count(0)
