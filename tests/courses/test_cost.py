"""No request within the limits costs a web process over a second or 100 MB, or breaks it.

The routes come from the application's map and the fields from its pages, so new ones are swept too.
"""

import gc
import json
import re
from io import BytesIO
from urllib.parse import quote, urlencode

import pytest
from flask import g
from werkzeug.test import EnvironBuilder

from mechnote.mechanisms import kind_named, kind_names, load_kinds
from service.core.broker import Queue
from service.core.guards import MAX_FIELDS, MAX_REQUEST_BYTES
from service.groundwork.accounts.links import password_token
from service.groundwork.accounts.models import Role
from tests.rig import awkward
from tests.rig.costs import Meter
from tests.rig.examples import WEDGE
from tests.rig.forms import form_values

pytestmark = pytest.mark.long_drill

ROOM = MAX_REQUEST_BYTES - 50_000
JSON = "application/json"
FORM = "application/x-www-form-urlencoded"
LONGEST_ADDRESS = 4000
"""Gunicorn's."""


class Sweep(Meter):
    """Asks as a guest, a student or an administrator who teaches the course."""

    def __init__(self, school):
        super().__init__(school.app)
        self.school, self.keeps_changes = school, True
        self.app.after_request(self._undo)
        school.change(school.instructor, role=Role.ADMINISTRATOR)
        self.clients = {
            "guest": self.app.test_client(),
            "student": school.students[0],
            "teacher": school.teacher,
        }
        self.headers = {"guest": {}}
        for who in ("student", "teacher"):
            page = self.clients[who].post("/account/tokens", data={"name": "sweep"}).text
            self.headers[who] = {
                "Cookie": f"mechnote={self.clients[who].get_cookie('mechnote').value}",
                "Authorization": "Bearer " + re.search(r"mechnote_[\w-]{40,}", page)[0],
            }
        # As gunicorn.py does.
        for name in self.app.jinja_loader.list_templates():
            if name.endswith(".html") and not name.startswith("note/"):
                self.app.jinja_env.get_template(name)
        load_kinds()
        gc.freeze()

    def send(self, who, url, what, body=None, content_type=FORM, headers=None, **options):
        if body is not None:
            body = body if isinstance(body, str | bytes) else awkward.encoded(body)
            options |= {"method": "POST", "data": body, "content_type": content_type}
        request = EnvironBuilder(url, headers=self.headers[who] | (headers or {}), **options)
        return self.ask(f"{who} {url[:60]} {what}", request.get_environ())

    def _undo(self, response):
        if "db" in g and not self.keeps_changes:
            g.db.rollback()
        return response


@pytest.fixture
def sweep(school, monkeypatch):
    for limit in ("FOR_A_LOGIN", "FROM_AN_ADDRESS"):
        monkeypatch.setattr(f"service.groundwork.rates.limits.WRONG_PASSWORDS_{limit}", 10**6)
    sweep = Sweep(school)
    yield sweep
    gc.unfreeze()
    print(sweep)


@pytest.fixture
def routes(sweep, school, settings, work_off):
    """Each route's rule, an address of it, and the least privileged visitor who may open it."""
    school.answer(force_n="1")
    key = school.teacher.post(
        "/api/v1/submissions", json=WEDGE, headers=sweep.headers["teacher"]
    ).json["id"]
    work_off(Queue.RESULTS)
    invited, other = school.works[2].student, school.works[1].student.user
    school.change(invited, user=None)
    known = {
        "course_id": school.course.id,
        "assignment_id": school.assignment.id,
        "work_id": school.works[0].id,
        "student_id": school.works[1].student_id,
        "user_id": other.id,
        "code": school.course.code,
        "key": key,
        "name": "wedge",
        "token": invited.invitation,
    }

    def argument(found):
        options, name = found.groups()
        if name == "token" and found.string.startswith("/password"):
            return password_token(other, settings.secret())
        return options.strip("'") if options else str(known.get(name, 1))

    sweep.keeps_changes = False
    routes = []
    for rule in school.app.url_map.iter_rules():
        url = re.sub(r"<(?:any\(([^,]*),[^)]*\):|\w+:)?(\w+)>", argument, rule.rule)
        method = "GET" if "GET" in rule.methods else "POST"
        for who in sweep.headers:
            answer = school.app.test_client(use_cookies=False).open(
                url, method=method, headers=sweep.headers[who]
            )
            if answer.status_code not in (401, 403, 404) and "/login" not in (
                answer.location or ""
            ):
                break
        routes.append((rule, url, who, answer.text if answer.mimetype == "text/html" else ""))
    return routes


def test_addresses_and_headers(sweep, routes):
    for rule, url, who, _page in routes:
        method = "GET" if "GET" in rule.methods else "POST"
        for what, text in awkward.texts(LONGEST_ADDRESS // 15).items():
            query = urlencode(dict.fromkeys(("q", "group", "next", "lang", "standard"), text))
            headers = dict.fromkeys(("Accept-Language", "Referer"), quote(text) * 10)
            sweep.send(who, f"{url}?{query}", what, headers=headers, method=method)
            if rule.arguments:
                odd = re.sub("<[^>]*>", quote(text), rule.rule)
                sweep.send(who, odd, f"{what} in the path", method=method)
    assert sweep.faults == []


def test_each_field_of_each_form(sweep, routes):
    texts = awkward.texts(ROOM)
    for rule, url, who, page in routes:
        if "POST" not in rule.methods or url.startswith("/api/"):
            continue
        values = form_values(page)
        names = [*values, *re.findall(r'<textarea[^>]* name="([^"]+)"', page)]
        # Blank fields would have the form refused before the awkward one is used.
        filled = {name: values.get(name) or "12345678" for name in names if name != "csrf_token"}
        # One of each sort: `ask.ratio` stands for `ask.force_n`.
        for name in {name.partition(".")[0]: name for name in filled}.values():
            for what, text in texts.items():
                sweep.send(who, url, f"{what} in {name}", (filled | {name: text}).items())
        for what, text in awkward.texts(min(150, ROOM // (len(filled) + 1))).items():
            sweep.send(who, url, f"short {what} everywhere", dict.fromkeys(filled, text).items())
    assert sweep.faults == []


def test_forms_of_many_fields(sweep, routes):
    part = b'--b\r\nContent-Disposition: form-data; name="a"; filename="a"\r\n\r\n\r\n'
    parts = "multipart/form-data; boundary=b"
    named = "&".join(f"answer.{n:080}=1" for n in range(MAX_FIELDS))
    for rule, url, who, _page in routes:
        if "POST" in rule.methods:
            sweep.send(who, url, "many names", named)
            sweep.send(who, url, "one name", "a&" * (ROOM // 2))
            for count in (1000, 100_000):
                sweep.send(who, url, f"{count} parts", part * count + b"--b--", parts)
    sweep.send("guest", "/login", "line ends", part + b"\r\n-" * (3 << 20) + b"\r\n--b--", parts)
    sweep.send("guest", "/login", "no boundary", b"\r" * (10 << 20), parts)
    assert sweep.faults == []


def test_documents(sweep, routes):
    for what, document in awkward.documents().items():
        for rule, url, who, _page in routes:
            if "POST" in rule.methods and url.startswith("/api/"):
                sweep.send(who, url, what, document, JSON)
        for kind in ("wedge", "gear-train", "linkage"):
            sweep.send("guest", f"/mechanisms/{kind}", what, [("_input", document)])
            sweep.send("guest", f"/mechanisms/{kind}/file", what, [("_input", document)])
        for url in ("/editor", "/editor/edits", "/editor/calculate"):
            sweep.send("guest", url, what, [("_input", document)])
        sweep.send("guest", "/editor/edits", f"{what} as edits", [("_change", document)])
        for url in ("/open", "/mechanisms/gear-train", "/editor"):
            file = {"_action": "open", "_file": (BytesIO(document.encode()), "input")}
            sweep.send("guest", url, f"{what} as a file", method="POST", data=file)
    assert sweep.faults == []


def test_files(sweep, routes):
    sweep.keeps_changes = True
    uploads = [(url, who) for _rule, url, who, page in routes if 'type="file"' in page]
    assert len(uploads) >= 3
    for name, content in awkward.tables_by_name().items():
        for url, who in uploads:
            sweep.send(who, url, name, method="POST", data={"file": (BytesIO(content), name)})
            if sweep.location:
                sweep.send(who, sweep.location, f"preview of {name}")
    assert sweep.faults == []


def test_the_lists_of_each_kinds_form(sweep):
    sweep.keeps_changes, seen = False, set()
    for name in kind_names():
        for path, needed in awkward.lists_in(kind_named(name).shape):
            if path not in seen:
                seen.add(path)
                form = [*needed, *awkward.items(path, MAX_FIELDS - 10)]
                sweep.send("guest", f"/mechanisms/{name}", f"most of {path}", form)
                sweep.send("guest", f"/mechanisms/{name}/file", f"most of {path}", form)
    assert len(seen) >= 8
    assert sweep.faults == []


@pytest.mark.parametrize("which", ["examples", "largest"])
def test_the_pages_of_a_calculation(sweep, work_off, which):
    examples = {name: dict(kind_named(name).example) for name in kind_names()}
    for what, data in (examples if which == "examples" else awkward.largest_inputs()).items():
        form = f"/mechanisms/{data['kind']}"
        sweep.send("teacher", form, f"the form of {what}", [("_input", json.dumps(data))])
        assert sweep.send("teacher", "/api/v1/submissions", what, json.dumps(data), JSON) == 202, (
            what
        )
        results = sweep.location.removeprefix("/api/v1")
        work_off(Queue.RESULTS)
        for page in ("", "?lang=uk", "/note", "/edit"):
            assert sweep.send("teacher", results + page, what) == 200, what
        for page in ("/cycle", "/cycle?part=cam", "/cycle.svg", "/cycle.xlsx", "/steps/mobility"):
            assert sweep.send("teacher", results + page, what) in (200, 404, 422), what
    sweep.send("teacher", "/?lang=ru", "the catalogue")
    assert sweep.faults == []
