import re

from click.testing import CliRunner

from service.cli import main
from tests.courses.people import words


def test_the_demo_prints_accounts_that_open_a_course_with_work_in_it(app, settings):
    unset = dict.fromkeys(["MECHNOTE_DATABASE_URL", "MECHNOTE_BROKER_URL"])
    variables = {"MECHNOTE_DATA_DIR": str(settings.data_dir), **unset}
    output = CliRunner().invoke(main, ["demo"], env=variables).output
    instructor, student = app.test_client(), app.test_client()
    accounts = re.findall(r"(\S+)  password: (\S+)", output)
    for client, (login, password) in zip((instructor, student), accounts, strict=True):
        client.post("/login", data={"login": login, "password": password})
    book = words(instructor.get("/assignments/1/grades"))
    assert "Graded: 26 of 30" in book
    assert "Satellites forgotten" in book
    assert "Demo Student 026: Variant" in book
    assert "Score:" in student.get("/works/1/attempts/1").text
