"""The limits on wrong passwords and on guests' submissions."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from sqlalchemy import func, select, update

from service.app import create_app
from service.calculator.submissions.models import Submission
from service.core.database import now
from service.groundwork.accounts.actions import create_user
from service.groundwork.accounts.links import password_token
from service.groundwork.accounts.models import Role
from service.groundwork.rates.models import Tally
from tests.courses.people import signed_in
from tests.rig.examples import WEDGE
from tests.rig.forms import form_values

PASSWORD = "right password"


@pytest.fixture
def student(backend):
    with backend.sessions.begin() as session:
        return create_user(session, "student", "Student One", Role.STUDENT, PASSWORD)


@pytest.fixture
def strict(backend):
    """A site that takes two guest submissions an hour from an address."""
    app = create_app(backend.settings.model_copy(update={"guest_submissions_per_hour": 2}))
    app.config["WTF_CSRF_ENABLED"] = False
    yield app
    app.extensions["backend"].engine.dispose()


def log_in(client, password=PASSWORD, login="student"):
    return client.post("/login", data={"login": login, "password": password})


def submit_from(app, address, data=WEDGE):
    origin = {"REMOTE_ADDR": address}
    return app.test_client().post("/api/v1/submissions", json=data, environ_base=origin)


def end_periods(backend):
    with backend.sessions.begin() as session:
        session.execute(update(Tally).values(ends_at=now() - timedelta(seconds=1)))


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_a_login_takes_ten_wrong_passwords_even_in_a_race(app, backend, student):
    with ThreadPoolExecutor(4) as pool:
        tries = list(pool.map(lambda _try: log_in(app.test_client(), "wrong"), range(14)))
    assert sorted(answer.status_code for answer in tries) == [422] * 10 + [429] * 4
    refusal = log_in(app.test_client(), login="STUDENT")
    assert refusal.status_code == 429
    assert "Too many wrong passwords. Try again in" in refusal.text
    assert 0 < int(refusal.headers["Retry-After"]) <= 600
    end_periods(backend)
    assert log_in(app.test_client()).status_code == 303


def test_a_prank_does_not_lock_out_the_owners_own_browser(app, client, student):
    log_in(client)
    client.post("/logout")
    assert [log_in(app.test_client(), "wrong").status_code for _try in range(11)][-1] == 429
    assert log_in(client).status_code == 303


def guess(client, login="student"):
    assert [log_in(client, "wrong", login).status_code for _try in range(11)][-1] == 429


def test_a_browser_is_known_from_its_first_sign_in_by_a_link(app, client, student, settings):
    link = f"/password/{password_token(student, settings.secret())}"
    client.post(link, data={"password": PASSWORD, "password_again": PASSWORD})
    client.post("/logout")
    guess(app.test_client())
    assert log_in(client).status_code == 303


def test_a_shared_browser_stays_known_to_each_of_its_users_alone(app, backend, client, student):
    with backend.sessions.begin() as session:
        for login in ("second", "stranger"):
            create_user(session, login, login, Role.STUDENT, PASSWORD)
    log_in(client)
    log_in(client, login="second")
    for login in ("student", "stranger"):
        guess(app.test_client(), login)
    assert log_in(client).status_code == 303
    assert log_in(client, login="stranger").status_code == 429


def test_guesses_at_one_known_browser_do_not_lock_out_another(app, student):
    classroom, home = app.test_client(), app.test_client()
    log_in(classroom)
    log_in(home)
    guess(classroom)
    assert log_in(home).status_code == 303


@pytest.mark.parametrize("address", ["192.0.2.1:{}", "[2001:db8::1]:{}"])
def test_the_ports_of_an_address_share_its_tally(strict, address):
    answers = [submit_from(strict, address.format(port)) for port in (5001, 5002, 5003)]
    assert [answer.status_code for answer in answers] == [202, 202, 429]


def test_an_address_is_limited_by_its_wrong_passwords_alone(app, student, monkeypatch):
    monkeypatch.setattr("service.groundwork.rates.limits.WRONG_PASSWORDS_FROM_AN_ADDRESS", 2)
    assert {log_in(app.test_client()).status_code for _try in range(12)} == {303}
    guesses = [log_in(app.test_client(), login=f"guess{n}").status_code for n in range(3)]
    assert guesses == [422, 422, 429]


def test_guests_are_counted_by_address_and_an_ipv6_network_is_one_address(strict, backend):
    addresses = ["2001:db8::1", "2001:db8::2", "2001:db8::3", "2001:db8:1::1", "192.0.2.1"]
    answers = [submit_from(strict, address) for address in addresses]
    assert [answer.status_code for answer in answers] == [202, 202, 429, 202, 202]
    assert "Try again in 60 min." in answers[2].json["errors"][0]["message"]
    with backend.sessions() as session:
        assert session.scalar(select(func.count(Submission.id))) == 4
    end_periods(backend)
    assert submit_from(strict, addresses[2]).status_code == 202


def test_a_refused_input_is_not_counted(strict):
    inputs = [{**WEDGE, "load_n": "heavy"}] * 3 + [WEDGE]
    answers = [submit_from(strict, "192.0.2.1", data).status_code for data in inputs]
    assert answers == [422, 422, 422, 202]


def test_over_the_limit_the_form_keeps_what_was_typed_and_signing_in_helps(strict, student):
    def send(client, load_n):
        values = form_values(client.get("/mechanisms/wedge").text, {"load_n": load_n})
        return client.post("/mechanisms/wedge", data=values)

    *_taken, refusal = (send(strict.test_client(), load_n) for load_n in ("1", "2", "3,25"))
    assert refusal.status_code == 429
    assert "Too many calculations have come from this network" in refusal.text
    assert form_values(refusal.text)["load_n"] == "3,25"
    assert send(signed_in(strict, student), "4").status_code == 303


def test_head_starts_have_a_limit_of_their_own_and_use_up_no_submission(strict, work_off):
    def head_start(load_n):
        typed = {**WEDGE, "load_n": load_n}
        answer = strict.test_client().post("/mechanisms/wedge/head-start", data=typed)
        work_off()
        return answer.status_code

    assert list(map(head_start, (1, 2, 3))) == [204, 204, 429]
    assert submit_from(strict, "127.0.0.1").status_code == 202
