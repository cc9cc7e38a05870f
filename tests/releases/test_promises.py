"""What earlier releases promised. `tools/release.py` records a folder; never edit one."""

import json
import zipfile
from importlib.metadata import version

import pytest
from sqlalchemy import func, select

from service.core.schema import declared_tables
from service.groundwork.accounts.actions import issue_token, user_named
from service.running.operations.backups import restore
from tests.courses.people import signed_in
from tools.release import RELEASES, outputs, public_names

each_release = pytest.mark.parametrize(
    "release", sorted(RELEASES.glob("[0-9]*")), ids=lambda folder: folder.name
)


def test_this_release_is_recorded():
    assert (RELEASES / version("mechnote")).is_dir(), "Run python -m tools.release"


@each_release
def test_its_commands_settings_routes_and_fields_remain(release):
    promised = (release / "names.txt").read_text(encoding="utf-8").splitlines()
    assert set(promised) - set(public_names()) == set()


@each_release
def test_its_inputs_still_give_their_results_and_checks(release):
    for line in (release / "examples.jsonl").read_text(encoding="utf-8").splitlines():
        example = json.loads(line)
        assert set(example["gives"]) - set(outputs(example["input"])) == set(), example["input"]


def stored_rows(release, table):
    with zipfile.ZipFile(release / "site.zip") as backup:
        entry = zipfile.Path(backup, f"tables/{table}.jsonl")
        return list(map(json.loads, entry.read_bytes().splitlines())) if entry.exists() else []


@each_release
@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_its_site_opens_whole(release, backend, app):
    with (release / "site.zip").open("rb") as backup:
        restore(backend, backup, replace=True)
    with backend.sessions.begin() as session:
        for name, table in declared_tables().tables.items():
            count = session.scalar(select(func.count()).select_from(table))
            assert count >= len(stored_rows(release, name)), name
        instructor = user_named(session, "demo-instructor")
        token = {"Authorization": f"Bearer {issue_token(session, instructor, 'test')}"}

    client, attempts = signed_in(app, instructor), stored_rows(release, "attempts")
    book = client.get("/api/v1/assignments/1/grades", headers=token).json["works"]
    grades = {work["id"]: work["grade"] for work in book if work["grade"] is not None}
    own = {work["id"] for work in stored_rows(release, "works") if work["assignment_id"] == 1}
    scores = {one["work_id"]: one["score"] for one in attempts if one["work_id"] in own}
    assert grades == scores != {}
    for attempt in attempts[:5]:
        sheet = client.get(f"/works/{attempt['work_id']}/attempts/{attempt['number']}")
        assert 'class="answers revealed"' in sheet.text
    for project in stored_rows(release, "projects"):
        with backend.sessions() as session:
            client = signed_in(app, user_named(session, "demo-instructor-2"))
        assert project["title"] in client.get(f"/projects/{project['id']}").text
        assert project["title"] in client.get(f"/courses/{project['course_id']}/grades").text
        last = attempts[-1]
        sheet = client.get(f"/works/{last['work_id']}/attempts/{last['number']}")
        assert f"Score: {round(100 * last['score'], 1):g}" in sheet.text
