"""What holds for every request, whichever feature answers it."""

import re
import select
import socket
import unicodedata
from io import BytesIO
from urllib.parse import urljoin
from xml.etree import ElementTree

import pytest
from flask import request, url_for

from mechnote.note import standard_for
from mechnote.note.pdf import html_to_pdf
from service.app import create_app
from service.groundwork.pages.downloads import file_name, send_download
from tests.rig.commands import pdf_text
from tests.rig.examples import WEDGE
from tests.rig.forms import form_values

MARKUP = """<b>"A'</b><img src=x>&amp;]]></text>{{7*7}}"""
FORWARDED = {
    "X-Forwarded-For": "192.0.2.66, 198.51.100.7",  # The first is the visitor's own claim.
    "X-Forwarded-Proto": "https",
    "X-Forwarded-Host": "tmm.example",
    "X-Forwarded-Prefix": "/notes",
}


def behind(settings, proxies):
    app = create_app(settings.model_copy(update={"proxies": proxies}))
    app.get("/seen")(lambda: [request.remote_addr, url_for("jobs.health", _external=True)])
    return app.test_client()


def test_behind_a_proxy_addresses_are_the_visitors_and_cookies_are_secure(backend):
    client = behind(backend.settings, proxies=1)
    seen = client.get("/seen", headers=FORWARDED).json
    assert seen == ["198.51.100.7", "https://tmm.example/notes/healthz"]
    page = client.get("/mechanisms/wedge?lang=ru", headers=FORWARDED)
    cookies = page.headers.getlist("Set-Cookie")
    assert len(cookies) == 2
    assert all({"Secure", "HttpOnly", "SameSite=Lax"} <= set(c.split("; ")) for c in cookies)
    assert set(re.findall(r'(?:href|src|action)="(/[^/"]*)', page.text)) == {"/notes"}


@pytest.mark.parametrize("referer", ["https://tmm.example:8443/notes/login", ""])
def test_a_proxy_that_hides_the_address_is_named_as_the_cause(backend, caplog, referer):
    client = behind(backend.settings, proxies=1)
    values = form_values(client.get("/login", headers=FORWARDED).text)
    answer = client.post("/login", data=values, headers=FORWARDED | {"Referer": referer})
    assert (answer.status_code, "check the site’s proxy" in answer.text) == (400, True)
    assert "takes its own host for 'tmm.example'" in caplog.text


def test_without_a_proxy_its_headers_are_not_believed(backend):
    client = behind(backend.settings, proxies=0)
    assert client.get("/seen", headers=FORWARDED).json == ["127.0.0.1", "http://localhost/healthz"]
    assert "Secure" not in client.get("/mechanisms/wedge", headers=FORWARDED).headers["Set-Cookie"]


@pytest.mark.parametrize("path", ["/", "/none", "/healthz", "/static/icon.svg", "/api/v1/none"])
def test_every_answer_forbids_inline_code_other_hosts_and_framing(client, path):
    with client.get(path) as response:
        rules = [rule.split() for rule in response.headers["Content-Security-Policy"].split(";")]
        assert response.headers["X-Content-Type-Options"] == "nosniff"
    policy = {name: set(sources) for name, *sources in rules}
    assert policy.pop("img-src") == {"'self'", "data:"}
    assert policy["default-src"] == {"'self'"}
    assert policy["frame-ancestors"] == policy["base-uri"] == {"'none'"}
    assert set().union(*policy.values()) == {"'self'", "'none'"}


def test_markup_in_a_name_stays_text_in_the_pages_the_svg_and_the_pdf(client, work_off):
    data = {**WEDGE, "title_page": {"student": MARKUP, "group": MARKUP}}
    key = client.post("/api/v1/submissions?standard=gost-frame", json=data).json["id"]
    work_off()
    client.get(f"/submissions/{key}/note")
    work_off()
    pages = {view: client.get(f"/submissions/{key}{view}").text for view in ("", "/note", "/edit")}
    assert not any("<img src=x" in page or '<b>"A' in page for page in pages.values())
    assert form_values(pages["/edit"])["title_page.student"] == MARKUP
    pictures = re.findall("<svg.*?</svg>", "".join(pages.values()), re.S)
    assert len([ElementTree.fromstring(picture) for picture in pictures]) >= 3
    printed = pdf_text(client.get(f"/submissions/{key}/note.pdf").data).replace(" ", "")
    # On the title page, and in the title block of the frame.
    assert printed.count(MARKUP.replace(" ", "")) >= 3


@pytest.mark.parametrize(
    ("name", "plain", "encoded"),
    [
        ('../a"\r\nSet-Cookie: b=c', "a Set-Cookie b c", "a%20Set-Cookie%20b%20c"),
        ("\u202e<>", "mechnote", "mechnote"),
        ("Homework (2)", "Homework (2)", "Homework%20%282%29"),
        ("Я", "mechnote", "%D0%AF"),
    ],
)
def test_a_name_in_a_header_is_only_a_file_name(name, plain, encoded):
    response = send_download(b"%PDF", "application/pdf", f"{file_name(name)}.pdf")
    assert response.headers["Content-Disposition"] == (
        f"attachment; filename=\"{plain}.pdf\"; filename*=UTF-8''{encoded}.pdf"
    )


def test_the_pdf_renderer_reads_no_file_and_calls_no_address(tmp_path):
    from weasyprint import HTML

    def page(place):
        return f"""
            <link rel="stylesheet" href="{place}/a.css"><link rel="attachment" href="{place}/a.css">
            <style>@import "{place}/a.css"; p {{ background: url({place}/a.svg) }}
              @font-face {{ font-family: far; src: url({place}/a.ttf) }}</style>
            <p>text</p><img src="{place}/a.svg"><object data="{place}/a.svg"></object>
            <svg width="99" height="99"><image href="{place}/a.svg" width="99" height="99"/>
              <use href="{place}/a.svg#text"/></svg>"""

    (tmp_path / "a.css").write_text('p::after { content: "leaked" }')
    (tmp_path / "a.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg"><text id="text" y="20">leaked</text></svg>'
    )
    assert "leaked" in pdf_text(HTML(string=page(tmp_path.as_uri())).write_pdf())  # Unguarded.
    with socket.create_server(("127.0.0.1", 0)) as listener:
        html = page(tmp_path.as_uri()) + page(f"http://127.0.0.1:{listener.getsockname()[1]}")
        pdf = html_to_pdf(html, standard_for("en"))
        assert select.select([listener], [], [], 0)[0] == []
    assert pdf_text(pdf) == "text text 1"
    assert b"EmbeddedFile" not in pdf


def test_a_session_outlives_a_restart(backend):
    before = create_app(backend.settings).test_client()
    values = form_values(before.get("/mechanisms/wedge").text)
    after = create_app(backend.settings).test_client()
    after.set_cookie("mechnote", before.get_cookie("mechnote").value)
    assert after.post("/mechanisms/wedge", data=values).status_code == 303


@pytest.mark.parametrize(
    ("megabytes", "as_file", "status"),
    [(0.9, False, 200), (1.1, False, 413), (30, True, 200), (31, True, 413)],
)
def test_a_file_may_be_larger_than_a_form(app, megabytes, as_file, status):
    app.post("/take")(lambda: str(len(request.form) + len(request.files)))
    content = b"a" * int(megabytes * 2**20)
    data = {"field": (BytesIO(content), "table.csv") if as_file else content.decode()}
    response = app.test_client().post("/take", data=data)
    assert response.status_code == status
    assert ("a form may hold 1 MB and a file 30 MB" in response.text) == (status == 413)


def test_a_browser_may_keep_a_pages_assets_but_not_the_page(client):
    page = client.get("/mechanisms/wedge")
    assets = re.findall(r'(?:href|src)="(/[^"]*static/[^"]*)"', page.text)
    assert len(assets) >= 4
    assert all("immutable" in client.head(asset).headers["Cache-Control"] for asset in assets)
    assert "no-cache" in client.head("/static/site.css?v=older").headers["Cache-Control"]
    assert "no-cache" in page.headers["Cache-Control"]


def test_what_a_script_imports_is_kept_under_the_same_stamp_and_no_other(client):
    script = re.search(r'src="([^"]*/site\.js)"', client.get("/mechanisms/wedge").text)[1]
    assert "immutable" in client.head(urljoin(script, "./pages.js")).headers["Cache-Control"]
    for address in ("/static/pages.js", "/static/v-older/pages.js"):
        response = client.head(address)
        assert (response.status_code, response.headers["Cache-Control"]) == (200, "no-cache")


@pytest.mark.parametrize(("count", "status"), [(10_000, 422), (10_001, 413)])
def test_a_form_holds_ten_thousand_fields_and_a_list_is_read_only_until_it_is_too_long(
    client, count, status
):
    items = {"_item": [f"stages.{n + 1}" for n in range(count)]}
    answer = client.post("/mechanisms/gear-train", data=items)
    assert answer.status_code == status
    assert answer.text.count('name="_item" value="stages.') == (13 if status == 422 else 0)


@pytest.mark.parametrize("field", ["login", "password"])
def test_a_pile_of_accents_is_never_normalised(client, monkeypatch, field):
    def normalize(form, text):
        assert len(text) < 1000
        return usual(form, text)

    usual = unicodedata.normalize
    monkeypatch.setattr(unicodedata, "normalize", normalize)
    typed = {"login": "a", "password": "a", field: "a" + "\u0301" * 85_000 + "\u0323" * 85_000}
    assert client.post("/login", data=typed).status_code == 422
