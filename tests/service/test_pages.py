import re

import pytest
from sqlalchemy import func, select

from mechnote.mechanisms import Task, kind_named, kind_names, read_task
from service.app import create_app
from service.calculator.submissions.models import Submission
from service.core.broker import Queue
from service.groundwork.documents.actions import RENDER_NOTE
from service.groundwork.jobs.models import Job
from tests.rig.examples import JAMMED
from tests.rig.forms import form_values
from tests.rig.servers import free_port

WEDGE_FORM = "/mechanisms/wedge"


def send(client, changes=None, url=WEDGE_FORM):
    return client.post(url, data=form_values(client.get(url).text, changes))


def stored(backend, response):
    with backend.sessions() as session:
        return session.get_one(Submission, response.location.rpartition("/")[2])


def test_the_catalogue_shows_every_kind_with_its_diagram(client):
    page = client.get("/").text
    assert sorted(re.findall(r'href="/mechanisms/([\w-]+)"', page)) == sorted(kind_names())
    assert 'href="/editor"' in page
    assert page.count("<svg") == len(kind_names()) + 1


@pytest.mark.parametrize("name", kind_names())
def test_every_form_starts_from_its_example_and_leads_to_results(client, backend, work_off, name):
    sent = send(client, url=f"/mechanisms/{name}?lang=uk")
    assert sent.status_code == 303
    assert stored(backend, sent).task().inputs == read_task(kind_named(name).example).inputs
    work_off(Queue.RESULTS)
    with backend.sessions.begin() as session:  # The PDF has tests of its own.
        session.query(Job).filter_by(task=RENDER_NOTE).delete()
    client.get(f"{sent.location}/note")
    work_off()
    assert "<article" in client.get(f"{sent.location}/note").text
    for view in ("", "/note", "/edit"):
        page = client.get(sent.location + view)
        assert page.status_code == 200
        # The content-security policy would silently drop all of these.
        assert not re.search(r"<style|<script(?![^>]* src=)|<[^>]* (style|on\w+)=", page.text)


def test_the_worker_s_results_are_shown_without_calculating_again(client, work_off, monkeypatch):
    location = send(client).location
    work_off(Queue.RESULTS)
    assert "Движущая сила" in client.get(f"{location}?lang=ru").text
    monkeypatch.setattr(Task, "calculate", lambda *_: 1 / 0)
    assert "Driving force" in client.get(f"{location}?lang=en").text


def test_errors_stand_beside_their_fields_and_keep_what_was_typed(client):
    typed = {"load_n": "12..5", "travel_mm": "0,04 м", "title_page.student": '"><b>Student'}
    refused = send(client, typed)
    assert refused.status_code == 422
    assert typed.items() <= form_values(refused.text).to_dict().items()
    assert re.findall(r'name="([\w.]+)" aria-invalid', refused.text) == ["load_n"]
    assert "<b>" not in refused.text


def test_editing_gives_back_the_input_as_typed(client, backend):
    sent = send(
        client, {"travel_mm": "0,125 м", "_standard": "gost-frame"}, f"{WEDGE_FORM}?lang=ru"
    )
    assert stored(backend, sent).data["travel_mm"] == 125
    values = form_values(client.get(f"{sent.location}/edit").text)
    assert (values["travel_mm"], values["_standard"]) == ("0,125 м", "gost-frame")
    assert form_values(client.get(f"{sent.location}/edit?lang=en").text)["travel_mm"] == "125"


def test_what_only_the_calculation_refuses_comes_back_to_the_form(client, work_off):
    sent = send(client, JAMMED)
    work_off()
    page = client.get(sent.location, follow_redirects=True).text
    assert re.findall(r'name="([\w.]+)" aria-invalid', page) == ["angle_deg"]
    assert form_values(page)["angle_deg"] == "80"


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_a_character_that_a_database_cannot_hold_does_no_harm(client, backend):
    sent = send(client, {"title_page.student": "A\x00B"})
    assert stored(backend, sent).data["title_page"] == {"student": "AB"}
    assert client.get("/submissions/%00").status_code == 404


def test_a_double_click_makes_one_submission(client, backend):
    values = form_values(client.get(WEDGE_FORM).text)
    first, second = (client.post(WEDGE_FORM, data=values).location for _click in range(2))
    values["load_n"] = "7"
    assert first == second != client.post(WEDGE_FORM, data=values).location
    with backend.sessions() as session:
        assert session.scalar(select(func.count(Submission.id))) == 2


def test_a_failed_note_leaves_the_results_and_says_so(client, work_off, monkeypatch):
    monkeypatch.setattr("mechnote.note.pdf.html_to_pdf", lambda *_: 1 / 0)
    location = send(client).location
    work_off()
    page = client.get(location).text
    assert "The PDF could not be made" in page
    assert "Driving force" in page


def test_a_form_is_refused_without_its_own_token(app):
    app.config["WTF_CSRF_ENABLED"] = True
    client, stranger = app.test_client(), app.test_client()
    assert send(client).status_code == 303
    assert send(client, {"csrf_token": None}).status_code == 400
    values = form_values(stranger.get(WEDGE_FORM).text)
    assert client.post(WEDGE_FORM, data=values).status_code == 400


def test_the_language_follows_the_browser_until_one_is_chosen(client):
    browser = {"Accept-Language": "uk-UA,ru;q=0.8"}
    assert "Теорія механізмів" in client.get("/", headers=browser).text
    client.get("/?lang=ru")
    page = client.get(WEDGE_FORM, headers=browser).text
    # One word each from the layout's catalogue, the macros' and the page's own.
    assert all(word in page for word in ("Механизмы", "необязательно", "Рассчитать"))


def test_a_missing_page_is_explained_under_the_same_policy(client):
    response = client.get("/mechanisms/none?lang=ru")
    assert response.status_code == 404
    assert "ничего нет" in response.text
    assert "default-src 'self'" in response.headers["Content-Security-Policy"]


def test_health_tells_whether_a_job_can_be_recorded(client, settings):
    assert client.get("/healthz").status_code == 200
    nowhere = {"database_url": f"postgresql://127.0.0.1:{free_port()}/none"}
    cut_off = create_app(settings.model_copy(update=nowhere)).test_client()
    assert cut_off.get("/healthz").status_code == 503
    assert cut_off.get(f"/submissions/{'0' * 32}").status_code == 503
