"""Every route, by every method, for every role. A new route fails here until it is listed."""

import io

import pytest
from flask import url_for
from PIL import Image
from sqlalchemy.orm import Session

from service.core.broker import Queue
from service.core.database import now
from service.coursework.bank.models import SavedMachine
from service.coursework.courses.models import Student
from service.coursework.lti.models import Launch
from service.groundwork.accounts import links
from service.groundwork.accounts.actions import issue_token
from service.groundwork.accounts.models import Role
from service.groundwork.jobs.actions import enqueue
from service.groundwork.jobs.models import Status
from tests.courses.lti.campus import NOWHERE, connect, register
from tests.courses.people import draft_project, signed_in, upload
from tests.rig.examples import WEDGE

ADMINISTRATOR = {"administrator"}
TEACHERS = {"instructor", "administrator"}
STAFF = TEACHERS | {"other instructor"}
OWNER = {"student"}
CONCERNED = OWNER | TEACHERS
USERS = STAFF | OWNER | {"classmate"}
ALL = USERS | {"guest"}

# A pair is for GET and for POST.
ALLOWED = {
    "static": ALL,
    "bootstrap.static": ALL,
    "documents.stylesheet": ALL,
    "jobs.health": ALL,
    "mechanisms.catalogue": ALL,
    "mechanisms.preview": ALL,
    "mechanisms.open_file": ALL,
    "mechanisms.save": ALL,
    "editor.draw": ALL,
    "editor.edit": ALL,
    "editor.calculate": ALL,
    "editor.reopen": OWNER,
    "submissions.new": ALL,
    "submissions.show": OWNER,
    "submissions.progress": OWNER,
    "submissions.edit": OWNER,
    "submissions.note": OWNER,
    "submissions.pdf": OWNER,
    "submissions.file": OWNER,
    "submissions.exploring.cycle": OWNER,
    "submissions.exploring.picture": OWNER,
    "submissions.exploring.table": OWNER,
    "submissions.exploring.step": OWNER,
    "submissions_api.create": ALL,
    "submissions_api.show": OWNER,
    "submissions_api.pdf": OWNER,
    "submissions_api.file": OWNER,
    "accounts.login": ALL,
    "accounts.logout": ALL,
    "accounts.setup": set(),  # There is an administrator already.
    "accounts.reset": ALL,
    "accounts.account": USERS,
    "accounts.password": USERS,
    "accounts.tokens": USERS,
    "accounts.revoke": OWNER,
    "administration.accounts": ADMINISTRATOR,
    "administration.new": ADMINISTRATOR,
    "administration.edit": ADMINISTRATOR,
    "administration.password_link": ADMINISTRATOR,
    "administration.calculator": ADMINISTRATOR,
    "operations.state": ADMINISTRATOR,
    "operations.retry": ADMINISTRATOR,
    "operations.retry_all": ADMINISTRATOR,
    "courses.home": USERS,
    "courses.home_of": TEACHERS,
    "courses.new": STAFF,
    "courses.show": TEACHERS,
    "courses.settings": TEACHERS,
    "courses.instructors": TEACHERS,
    "courses.remove_instructor": TEACHERS,
    "courses.delete": TEACHERS,
    "rosters.students": TEACHERS,
    "rosters.invitations": TEACHERS,
    "rosters.upload": TEACHERS,
    "rosters.preview": TEACHERS,
    "rosters.add": TEACHERS,
    "rosters.edit": TEACHERS,
    "rosters.password_link": TEACHERS,
    "rosters.detach": TEACHERS,
    "rosters.remove": TEACHERS,
    "rosters.joining.enter_code": ALL,
    "rosters.joining.by_code": ALL,
    "rosters.joining.by_invitation": ALL,
    "assignments.new": TEACHERS,
    "assignments.show": TEACHERS,
    "assignments.mechanism": TEACHERS,
    "assignments.questions": TEACHERS,
    "assignments.terms": TEACHERS,
    "assignments.hand_out": TEACHERS,
    "assignments.calculator": TEACHERS,
    "assignments.withdraw": TEACHERS,
    "assignments.release": TEACHERS,
    "assignments.delete": TEACHERS,
    "assignments.variants.show": TEACHERS,
    "assignments.variants.draw": TEACHERS,
    "assignments.variants.upload": TEACHERS,
    "assignments.variants.preview": TEACHERS,
    "assignments.variants.download": TEACHERS,
    "assignments.preview.show": TEACHERS,
    "assignments.preview.pdf": TEACHERS,
    "bank.index": STAFF,
    "bank.show": STAFF,
    "bank.save": TEACHERS,
    "bank.delete": {"instructor"},
    "exchange.assignment_file": TEACHERS,
    "exchange.project_file": TEACHERS,
    "exchange.save_assignment": TEACHERS,
    "exchange.save_project": TEACHERS,
    "exchange.shelf": STAFF,
    "exchange.saved_file": {"instructor"},
    "exchange.delete": {"instructor"},
    "exchange.add": TEACHERS,
    "exchange.from_bank": TEACHERS,
    "exchange.copy": TEACHERS,
    "projects.new": TEACHERS,
    "projects.show": TEACHERS,
    "projects.schedule": TEACHERS,
    "projects.variants": TEACHERS,
    "projects.questions": TEACHERS,
    "projects.hand_out": TEACHERS,
    "projects.calculator": TEACHERS,
    "projects.withdraw": TEACHERS,
    "projects.delete": TEACHERS,
    "works.show": (CONCERNED, OWNER),
    "works.attempt": CONCERNED,
    "works.draft": OWNER,
    "works.void": TEACHERS,
    "works.grade": TEACHERS,
    "works_api.index": USERS,
    "works_api.show": CONCERNED,
    "works_api.submit": OWNER,
    "works_api.attempt": CONCERNED,
    "handouts.task_sheet": CONCERNED,
    "handouts.marked_sheet": CONCERNED,
    "handouts.note": TEACHERS,  # It is not released.
    "reviews.hand_in": (CONCERNED, OWNER),
    "reviews.download": CONCERNED,
    "reviews.picture": TEACHERS,
    "reviews.queue": TEACHERS,
    "reviews.review": TEACHERS,
    "reviews.questions": TEACHERS,
    "handouts.file": TEACHERS,
    "handouts.archive": TEACHERS,
    "gradebook.show": TEACHERS,
    "gradebook.export": TEACHERS,
    "gradebook.trust_attempt": TEACHERS,
    "gradebook.regrade": TEACHERS,
    "gradebook.regrade_preview": TEACHERS,
    "gradebook.upload": TEACHERS,
    "gradebook.blank_table": TEACHERS,
    "gradebook.paper_preview": TEACHERS,
    "gradebook_api.grades": TEACHERS,
    "lti.keys": ALL,
    "lti.platforms.index": ADMINISTRATOR,
    "lti.platforms.new": ADMINISTRATOR,
    "lti.platforms.edit": ADMINISTRATOR,
    "lti.platforms.delete": ADMINISTRATOR,
    "lti.course.show": TEACHERS,
    "lti.course.exchange_now": TEACHERS,
    "lti.course.disconnect": TEACHERS,
    # No role opens these, but only a platform's launch, and in the browser that began it.
    "lti.login": set(),
    "lti.ask": set(),
    "lti.launch": set(),
    "lti.arrival.enter": set(),
    "lti.arrival.link": set(),
    "lti.arrival.connect": set(),
    "lti.arrival.choose": set(),
    "course_grades.show": TEACHERS,
    "course_grades.weights": TEACHERS,
    "course_grades.export": TEACHERS,
    "course_grades.sheet": TEACHERS,
    "course_grades_api.grades": TEACHERS,
}


def last_part(response):
    return response.location.rpartition("/")[2]


@pytest.fixture
def people(school):
    return {
        "guest": None,
        "student": school.works[0].student.user,
        "classmate": school.works[3].student.user,
        "instructor": school.instructor,
        "other instructor": school.add_user("other", Role.INSTRUCTOR),
        "administrator": school.add_user("administrator", Role.ADMINISTRATOR),
    }


@pytest.fixture
def tokens(school, people):
    issued = {role: issue_token(school.session, u, "test") for role, u in people.items() if u}
    school.session.commit()
    return issued


@pytest.fixture
def arguments(school, people, tokens, settings, work_off, blank_pdfs):
    """Something real behind every argument: by endpoint, else by blueprint, else by name."""
    teacher, url, course = school.teacher, school.url, school.course
    school.answer(force_n="1000")
    bearer = {"Authorization": f"Bearer {tokens['student']}"}
    posted = school.app.test_client().post(
        "/api/v1/submissions", json={**WEDGE, "load_n": 7}, headers=bearer
    )
    roster = upload(teacher, f"/courses/{course.id}/import", "Name\nNew Student")
    variants = upload(teacher, f"{url}/variants/upload", "variant,load_n\n09,9000")
    paper = upload(teacher, f"{url}/paper", "ID,force_n\n0002,2000")
    Image.new("RGB", (8, 8)).save(photo := io.BytesIO(), "PNG")
    sent = {"files": (io.BytesIO(photo.getvalue()), "sheet.png")}
    school.students[0].post(f"{school.work_url()}/files", data=sent)
    regrade = teacher.post(f"{url}/regrade")
    teacher.post(f"{url}/save")
    work_off()
    teacher.get(f"{school.work_url()}/review")
    work_off()
    school.session.add(invited := Student(course=course, name="Invited Student"))
    project = draft_project(school)
    school.session.add(
        own := SavedMachine(owner_id=school.instructor.id, data=project.machines[0].data)
    )
    school.session.commit()
    failed = enqueue(school.session, "none", 1, Queue.BULK)
    school.change(failed, status=Status.FAILED, finished_at=now(), error="A test.")
    connection = connect(school.session, register(school.session, NOWHERE), course, NOWHERE)
    launch = Launch(nonce="n", state="s", platform=connection.platform, claims={})
    school.session.add(launch)
    school.change(launch, user_id=school.instructor.id)
    submission = {"key": last_part(posted), "name": "wedge"}
    return {
        "": {
            "course_id": course.id,
            "assignment_id": school.assignment.id,
            "student_id": school.works[0].student_id,
            "project_id": project.id,
            "work_id": school.works[0].id,
            "user_id": people["student"].id,
            "token_id": people["student"].tokens[0].id,
            "attempt_id": school.fresh().attempts[0].id,
            "job_id": failed.id,
            "platform_id": connection.platform_id,
            "connection_id": connection.id,
            "code": course.code,
            "number": 1,
            "action": "release",
            "verb": "void",
            "what": "marked",
            "file": "note.docx",
            "upload_id": 1,
        },
        "lti.arrival": {"key": launch.key},
        "static": {"filename": "site.css", "v": "older"},
        "bootstrap.static": {"filename": "css/bootstrap.min.css"},
        "documents": {"name": "screen"},
        "mechanisms": {"name": "wedge"},
        "editor": submission,
        "submissions": submission,
        "submissions.exploring": submission | {"name": "force_n", "ending": "csv"},
        "submissions_api": submission,
        "accounts.setup": {"token": "0" * 32},
        "accounts.reset": {"token": links.password_token(people["student"], settings.secret())},
        "rosters.preview": {"key": last_part(roster)},
        "rosters.joining": {"token": invited.invitation},
        "assignments.variants": {"key": last_part(variants), "name": "table"},
        "assignments.calculator": {"action": "open"},
        "assignments.preview": {"document": "task"},
        "bank": {"name": "piston-pump"},
        "bank.delete": {"name": own.name},
        "exchange": {"name": "piston-pump", "saved_id": 1},
        "projects.calculator": {"action": "open"},
        "gradebook.export": {"name": "grades.csv"},
        "course_grades": {"name": "grades.csv"},
        "gradebook.regrade_preview": {"key": last_part(regrade)},
        "gradebook.paper_preview": {"key": last_part(paper)},
    }


def test_every_route_is_in_the_table(app):
    assert {rule.endpoint for rule in app.url_map.iter_rules()} == ALLOWED.keys()


def test_each_route_lets_in_those_of_the_table_and_nobody_else(
    app, people, tokens, arguments, monkeypatch
):
    def gets_in(role, method, url):
        is_api, user = url.startswith("/api/"), people[role]
        client = signed_in(app, user) if user and not is_api else app.test_client()
        headers = {"Authorization": f"Bearer {tokens[role]}"} if user and is_api else {}
        with client.open(url, method=method, headers=headers) as response:
            assert response.status_code not in (400, 405), (role, method, url)
            is_sent_to_sign_in = (response.location or "").startswith("/login") and url != "/logout"
            return response.status_code not in (401, 403, 404) and not is_sent_to_sign_in

    # No request may change what the next one finds.
    monkeypatch.setattr(Session, "commit", Session.rollback)
    expected, found = {}, {}
    for rule in app.url_map.iter_rules():
        scopes = ("", rule.endpoint.rpartition(".")[0], rule.endpoint)
        values = {name: v for scope in scopes for name, v in arguments.get(scope, {}).items()}
        with app.test_request_context():
            url = url_for(rule.endpoint, **{name: values[name] for name in rule.arguments})
        for method in rule.methods - {"HEAD", "OPTIONS"}:
            allowed = ALLOWED[rule.endpoint]
            expected[method, url] = allowed[method == "POST"] if type(allowed) is tuple else allowed
            found[method, url] = {role for role in ALL if gets_in(role, method, url)}
    assert found == expected


def test_a_session_does_not_open_the_api_nor_a_token_the_pages(school, tokens):
    assert school.students[0].get("/api/v1/works").status_code == 401
    bearer = {"Authorization": f"Bearer {tokens['student']}"}
    assert school.app.test_client().get(school.work_url(), headers=bearer).status_code == 303


def test_an_instructor_who_is_made_a_student_loses_the_course(school):
    school.change(school.instructor, role=Role.STUDENT)
    assert school.teacher.get(f"{school.url}/grades").status_code == 404
