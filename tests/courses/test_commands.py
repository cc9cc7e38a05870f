import re

from click.testing import CliRunner

from service.cli import main
from tests.courses.people import PASSWORD, words


def run(settings, *arguments):
    variables = {
        "DATA_DIR": str(settings.data_dir),
        "DATABASE_URL": "",
        "BROKER_URL": "",
        "SECRET_KEY": "",
    }
    environment = {f"MECHNOTE_{name}": value for name, value in variables.items()}
    return CliRunner().invoke(main, arguments, env=environment)


def test_a_password_link_can_be_made_on_the_server(school, client, settings):
    assert run(settings, "password", "nobody").exit_code == 2
    link = run(settings, "password", "Instructor").output.split()[-1]
    client.post(link, data={"password": PASSWORD, "password_again": PASSWORD})
    assert client.get(school.url).status_code == 200


def test_the_demo_prints_accounts_that_open_a_course_with_work_in_it(app, settings):
    output = run(settings, "demo").output
    instructor, student = app.test_client(), app.test_client()
    accounts = re.findall(r"(\S+)  password: (\S+)", output)
    for client, (login, password) in zip((instructor, student), accounts, strict=True):
        client.post("/login", data={"login": login, "password": password})
    book = words(instructor.get("/assignments/1/grades"))
    assert "Graded: 26 of 30" in book
    assert "Satellites forgotten" in book
    assert "Demo Student 026: Variant" in book
    assert "Score:" in student.get("/works/1/attempts/1").text
