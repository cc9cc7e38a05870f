"""What a student types outlasts Enter, a reload, a refusal and the end of a session."""

import re

import pytest
from playwright.sync_api import expect

from service.coursework.courses.models import Student
from service.groundwork.accounts.actions import set_password
from service.groundwork.accounts.models import SignIn
from tests.courses.people import PASSWORD, send, signed_in, words
from tests.rig.browsers import go_by
from tests.rig.forms import form_values

FORCE, LIFT = "answer.force_n", "answer.lift_mm"


def boxes(client, url):
    values = form_values(client.get(url).text)
    return values[FORCE], values[LIFT]


def post_back(client, page, changes=None):
    """Send the last form of a page to where it points."""
    action = re.findall(r'<form[^>]* action="([^"]*)"', page.text)[-1]
    return client.post(action, data=form_values(page.text, changes))


@pytest.fixture
def with_password(school):
    set_password(school.works[0].student.user, PASSWORD)
    school.session.commit()
    return {"login": "student0", "password": PASSWORD}


def test_a_draft_is_kept_box_by_box_for_any_later_sign_in(school):
    url, student = school.work_url(), school.students[0]
    assert student.post(f"{url}/draft", data={FORCE: "10/", "answer.x": "1"}).status_code == 204
    student.post(f"{url}/draft", data={LIFT: "10"})
    assert boxes(signed_in(school.app, school.works[0].student.user), url) == ("10/", "10")
    assert send(student, url, {FORCE: "1000", "draft": "yes"}).status_code == 303
    assert (school.fresh().draft, school.fresh().attempts) == (
        {"force_n": "1000", "lift_mm": "10"},
        [],
    )
    send(student, url)
    assert (school.fresh().draft, len(school.fresh().attempts)) == (None, 1)


def test_blanks_are_asked_about_and_refused_answers_stay_as_a_draft(school):
    url, student = school.work_url(), school.students[0]
    assert send(student, url, {FORCE: "much"}).status_code == 422
    assert boxes(student, url) == ("much", "")
    assert "Boxes left blank: 1." in words(send(student, url, {FORCE: "1000"}))
    assert school.fresh().attempts == []
    send(student, url, {"with_blanks": "yes"})
    assert list(school.fresh().attempts[0].answers) == ["force_n"]


@pytest.mark.parametrize("lost", ["the cookie", "the sign-in"])
def test_a_form_sent_after_its_session_goes_through_a_new_sign_in(school, with_password, lost):
    school.app.config["WTF_CSRF_ENABLED"] = True
    url, student = school.work_url(), signed_in(school.app, school.works[0].student.user)
    values = form_values(student.get(url).text, {FORCE: "1000", LIFT: "10"})
    if lost == "the cookie":
        student.delete_cookie("mechnote")
    else:
        school.session.query(SignIn).delete()
        school.session.commit()
    sign_in = student.post(url, data=values)
    assert sign_in.headers["Cache-Control"] == "no-store"
    slip = post_back(student, sign_in, with_password | {"password": "mistyped"})
    assert post_back(student, post_back(student, slip, with_password)).status_code == 303
    assert school.fresh().attempts[0].answers["force_n"] == ["1000", 1000]


def test_a_kept_form_is_offered_neither_from_another_site_nor_to_another_user(
    school, client, with_password
):
    school.app.config["WTF_CSRF_ENABLED"] = True
    url = f"{school.work_url()}/grade"
    values = form_values(school.teacher.get(url).text, {"comment": "Private", "csrf_token": "old"})
    assert "Private" in school.teacher.post(url, data=values).text
    for headers in ({"Origin": "http://elsewhere.example"}, {"Sec-Fetch-Site": "same-site"}):
        assert "Private" not in school.teacher.post(url, data=values, headers=headers).text
    assert post_back(client, client.post(url, data=values), with_password).location == "/courses"


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_another_s_attempt_is_voided_and_a_line_made_in_error_deleted(school, work_off):
    student_url = f"/students/{school.works[0].student_id}"
    attempt_url = f"{school.work_url()}/attempts/1"
    school.answer(force_n="1000", lift_mm="10")
    work_off()
    refusal = school.teacher.post(f"{student_url}/delete", follow_redirects=True)
    assert "Void the attempts" in refusal.text
    assert attempt_url in refusal.text
    school.teacher.post(f"{attempt_url}/void")
    assert (school.fresh().grade, school.fresh().attempts_left) == (None, 3)
    assert boxes(school.students[0], school.work_url()) == ("", "")
    school.teacher.post(f"{attempt_url}/restore")
    assert school.fresh().grade == 1
    school.teacher.post(f"{attempt_url}/void")
    assert school.answer(force_n="1000", lift_mm="10").location.endswith("/2")
    school.teacher.post(f"{school.work_url()}/attempts/2/void")
    school.teacher.post(f"{student_url}/delete")
    work_off()
    school.session.rollback()
    assert school.session.query(Student).count() == 3


def sign_in(page):
    page.get_by_label("Login").fill("student0")
    page.get_by_label("Password").fill(PASSWORD)
    go_by(page.get_by_label("Password"), "Enter")


def test_in_a_browser_nothing_typed_is_lost(school, with_password, address, page):
    page.goto(address + school.work_url())
    sign_in(page)
    force, lift = (page.locator(f'[data-saving] [name="{name}"]') for name in (FORCE, LIFT))
    force.fill("1000")
    force.press("Enter")
    expect(lift).to_be_focused()
    expect(page.get_by_text("The draft is saved")).to_be_visible()
    assert (school.fresh().draft, school.fresh().attempts) == ({"force_n": "1000"}, [])

    page.context.clear_cookies()
    lift.fill("9")
    lift.press("Enter")
    expect(page.get_by_text("has not reached the site")).to_be_visible()
    assert page.context.cookies() == [], "a late one would replace the sign-in page's"
    page.reload()
    sign_in(page)
    expect(lift).to_have_value("9")
    expect(page.get_by_text("The draft is saved")).to_be_visible()
    assert page.evaluate("sessionStorage.length") == 0

    page.context.clear_cookies()
    lift.fill("10")
    page.get_by_role("button", name="Send the answers").click()
    sign_in(page)
    page.get_by_role("button", name="Send it now").click()
    expect(page.get_by_text("The answers are saved.")).to_be_visible()
    assert school.fresh().attempts[0].answers == {"force_n": ["1000", 1000], "lift_mm": ["10", 10]}


def test_in_a_browser_without_scripts_enter_saves_the_draft(
    school, with_password, address, new_page
):
    page = new_page(java_script_enabled=False)
    page.goto(address + school.work_url())
    sign_in(page)
    page.locator(f'[name="{FORCE}"]').fill("1000")
    page.keyboard.press("Enter")
    expect(page.get_by_text("The draft is saved")).to_be_visible()
    assert (school.fresh().draft, school.fresh().attempts) == ({"force_n": "1000"}, [])
