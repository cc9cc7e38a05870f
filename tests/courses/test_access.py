"""Every route, by every method, for every role. A new route fails here until it is listed."""

from sqlalchemy.orm import Session

from service.groundwork.accounts.models import Role
from tests.courses.people import address_of, signed_in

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
    "submissions.head_start": ALL,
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
        url = address_of(app, rule, arguments)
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
