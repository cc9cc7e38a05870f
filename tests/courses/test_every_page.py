"""Every page works by keyboard, fits a phone and has no serious finding by axe.

The pages come from the application's map and its templates, so a new one fails until it is reached.
"""

import random
import re

import pytest
from playwright.sync_api import expect

from mechnote.mechanisms import kind_named, kind_names
from mechnote.templating import TEMPLATES
from service.core.broker import Queue
from service.coursework.gradebook.book import works_of
from service.groundwork.accounts.links import setup_token
from service.running.demo.project import make_project, work_through
from tests.courses.lti.campus import Campus
from tests.courses.people import PASSWORD, address_of, send, signed_in
from tests.rig.accessibility import PHONE, findings
from tests.rig.album import Album, Sent
from tests.rig.forms import form_values
from tests.rig.platform import Platform

SWAP = """(html) => {
  const { title, body } = new DOMParser().parseFromString(html, "text/html");
  document.title = title;
  document.body = document.adoptNode(body);
  scrollTo(0, 0);
}"""


def page_templates():
    """Those that extend another, and that none extends."""
    parents = {
        file.relative_to(TEMPLATES).as_posix(): found[1]
        for file in TEMPLATES.rglob("*.html")
        if (found := re.search(r'{% extends "([^"]+)"', file.read_text(encoding="utf-8")))
    }
    pages = parents.keys() - parents.values()
    return {name for name in pages if not name.startswith("note/")}


@pytest.fixture
def language():
    """Russian has the longest words."""
    return "ru"


@pytest.fixture
def album(app, language, school, settings):
    """It collects from the start, since a site's first pages are gone once it is in use."""
    album, wsgi_app, asked = Album(app), app.wsgi_app, {"HTTP_ACCEPT_LANGUAGE": language}
    app.wsgi_app = lambda environ, start: wsgi_app(environ | asked, start)
    with album.collecting():
        app.test_client().get("/login")
        app.test_client().get(f"/setup/{setup_token(school.session, settings.secret())}")
        yield album


@pytest.fixture
def stage(school, arguments):
    """The arguments that lead to the demo project, at a stage whose note is released."""
    stages = make_project(school.session, school.course, 2, 1)
    work_through(school.session, stages[:1], random.Random(4))
    school.session.commit()
    works = works_of(school.session, stages[0])
    work = next(one for one in works if one.student == school.works[0].student)
    return {
        "project_id": stages[0].project_id,
        "assignment_id": stages[0].id,
        "work_id": work.id,
    }


def open_every_route(app, clients, arguments, **instead):
    """Each route that GET opens, by each client. With `instead`, only those that take these."""
    for rule in app.url_map.iter_rules():
        if "GET" in rule.methods and (not instead or instead.keys() & rule.arguments):
            for client in clients:
                url = address_of(app, rule, arguments, **instead)
                client.get(url, follow_redirects=True).close()


def send_the_forms_that_lead_to_other_pages(school):
    school.teacher.post(f"/students/{school.works[0].student_id}/password-link")
    school.teacher.post("/account/tokens", data={"name": "A script"})
    school.teacher.post(f"/courses/{school.course.id}/projects/new", data={"title": ""})
    school.teacher.post(f"{school.url}/regrade", follow_redirects=True)
    machine = school.teacher.post(f"/courses/{school.course.id}/assignments/from-bank/piston-pump")
    school.teacher.get(re.match(r"/assignments/\d+", machine.location)[0] + "/save-machine")
    guest = school.app.test_client()
    guest.get("/password/spent")
    author = school.add_user("latecomer", password=PASSWORD).id
    late = {"csrf_token": "", "_author": author, "name": "Kept"}
    asked = guest.post("/account", data=late).text
    guest.post("/login", data=form_values(asked, {"login": "latecomer", "password": PASSWORD}))


def arrive_from_a_platform(school, backend, work_off):
    with Platform("localhost") as platform:
        campus = Campus(school, platform, backend, work_off)
        hints = {"iss": platform.url, "client_id": platform.details["client_id"]}
        school.app.test_client().get("/lti/ask", query_string=hints)
        school.app.test_client().get("/lti/login", query_string=hints)
        browser, page = campus.launch("teacher", "choose")
        page = browser.post(page.request.path, data={"new": "yes"}, follow_redirects=True)
        page = send(browser, page.request.path)
        page = browser.get(page.location, follow_redirects=True)
        browser.post(page.request.path, data={"target": "site"})


@pytest.fixture
def whole_site(album, school, people, arguments, stage, backend, work_off):
    """Fills the album."""
    app, roles = school.app, ("student", "instructor", "administrator")
    clients = [app.test_client(), *(signed_in(app, people[role]) for role in roles)]
    open_every_route(app, clients, arguments)
    work_off(Queue.RESULTS, Queue.NOTES)  # Some pages were waiting for a worker.
    open_every_route(app, clients[1:3], arguments)
    open_every_route(app, clients[1:3], arguments, **stage)
    send_the_forms_that_lead_to_other_pages(school)
    arrive_from_a_platform(school, backend, work_off)


def faults_of(album, new_page, *, is_quick=False):
    """The quick way presses no keys, and shows the plain pages in one document.

    Axe is several times as fast once it is warm.
    """
    page = new_page(viewport=PHONE, reduced_motion="reduce")
    page.add_init_script("HTMLFormElement.prototype.submit = () => {}")  # One page leaves at once.
    faults, is_plain_open = {}, False
    with album.served() as show:
        for sent in sorted(album.distinct(), key=Sent.is_plain):
            if is_quick and is_plain_open:
                page.evaluate(SWAP, sent.html)
            else:
                page.goto(show(sent))
                expect(page.locator("[aria-busy=true]")).to_have_count(0)
                is_plain_open = sent.is_plain()
            if found := findings(page, presses=not is_quick):
                faults[f"{sent.template} at {sent.address}"] = found
        page.goto("about:blank")
    return faults


@pytest.mark.parametrize(
    ("language", "is_quick"),
    [
        ("ru", True),
        *(pytest.param(code, False, marks=pytest.mark.long_drill) for code in ("en", "ru", "uk")),
    ],
)
@pytest.mark.usefixtures("whole_site")
def test_every_page_of_every_role(app, album, new_page, is_quick):
    rules = app.url_map.iter_rules()
    routes = {r.endpoint for r in rules if "GET" in r.methods and not r.rule.startswith("/api/")}
    assert routes - album.answered == set()
    assert page_templates() - {page.template for page in album.pages} == set()
    assert faults_of(album, new_page, is_quick=is_quick) == {}


@pytest.mark.long_drill
def test_the_form_the_results_and_the_note_of_every_kind(album, client, work_off, new_page):
    faults = {}
    for name in kind_names():
        album.pages.clear()
        made = client.post("/api/v1/submissions", json=dict(kind_named(name).example))
        results = made.location.removeprefix("/api/v1")
        work_off(Queue.RESULTS)
        client.get(f"{results}/note")
        work_off(Queue.NOTES)
        for url in (f"/mechanisms/{name}", results, f"{results}/note"):
            assert client.get(url).status_code == 200
        faults |= faults_of(album, new_page)
    assert faults == {}
