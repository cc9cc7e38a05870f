import re

from click.testing import CliRunner

from service.cli import main
from tests.courses.people import words


def demo(app, settings, *options):
    """The instructor and the student, signed in with what the command has printed."""
    unset = dict.fromkeys(["MECHNOTE_DATABASE_URL", "MECHNOTE_BROKER_URL"])
    variables = {"MECHNOTE_DATA_DIR": str(settings.data_dir), **unset}
    output = (
        CliRunner().invoke(main, ["demo", *options], env=variables, catch_exceptions=False).output
    )
    instructor, student = app.test_client(), app.test_client()
    accounts = re.findall(r"(\S+)  password: (\S+)", output)
    for client, (login, password) in zip((instructor, student), accounts, strict=True):
        client.post("/login", data={"login": login, "password": password})
    return instructor, student


def test_the_demo_prints_accounts_that_open_a_course_with_work_in_it(app, settings):
    instructor, student = demo(app, settings)
    book = words(instructor.get("/assignments/1/grades"))
    assert "Graded: 26 of 30" in book
    assert "Satellites forgotten" in book
    assert "Demo Student 026: Variant" in book
    assert "Score:" in student.get("/works/1/attempts/1").text


def test_the_demo_project_is_in_mid_semester(app, settings, monkeypatch):
    monkeypatch.setattr("service.cli.demo._PROJECT_SIZE", 2)
    instructor, student = demo(app, settings, "--project")
    assert "Shaper with a rocking slotted link; Drawing press" in words(
        instructor.get("/projects/1")
    )
    works = student.get("/courses").text
    assert len(set(re.findall(r'href="/works/(\d+)"', works))) == 3
    assert "Carried error" in words(student.get("/works/3/attempts/1"))
    assert "late" not in words(student.get("/works/1/attempts/1")).split()
