"""The people of a test, and what they do on the site."""

import io
import re
from dataclasses import dataclass
from html import unescape

from flask import Flask, url_for
from sqlalchemy.orm import Session

from service.coursework.assignments.models import Assignment
from service.coursework.courses.models import Course
from service.coursework.projects.models import Project
from service.coursework.works.models import Work
from service.groundwork.accounts.actions import create_user
from service.groundwork.accounts.models import Role, SignIn, User
from tests.rig.forms import form_values

PASSWORD = "correct horse"


def signed_in(app, user):
    """A test client with this user's session, made without the cost of checking a password."""
    client = app.test_client()
    with app.extensions["backend"].sessions.begin() as stored:
        stored.add(sign_in := SignIn(user_id=user.id, stamp=user.stamp))
    with client.session_transaction() as session:
        session["sign_in"] = sign_in.key
    return client


def send(client, url, changes=None):
    """Post a page's form as it stands, with these changes."""
    return client.post(url, data=form_values(client.get(url).text, changes))


def upload(client, url, content, name="table.csv"):
    content = content.encode() if isinstance(content, str) else content
    return client.post(url, data={"file": (io.BytesIO(content), name)})


def address_of(app, rule, arguments, **instead):
    """A route's address, filled from the fixture `arguments`."""
    scopes = ("", rule.endpoint.rpartition(".")[0], rule.endpoint)
    values = {name: v for scope in scopes for name, v in arguments.get(scope, {}).items()} | instead
    with app.test_request_context():
        return url_for(rule.endpoint, **{name: values[name] for name in rule.arguments})


def words(response):
    """A page's text."""
    return " ".join(unescape(re.sub(r"<[^>]*>", "", response.text)).split())


def draft_project(school, *machines, **changes):
    """Made through its form. Its variants are drawn once the jobs are worked off."""
    ticks = {f"machine.{name}": "yes" for name in machines or ["shaper-rocking"]}
    made = send(school.teacher, f"/courses/{school.course.id}/projects/new", ticks | changes)
    assert made.status_code == 303, words(made)
    return school.session.get_one(Project, int(made.location.rpartition("/")[2]))


@dataclass
class School:
    """A course of four students with accounts, and wedges whose push is the load.

    The students have the variants 01, 02, 03 and 01 again, with loads of 1000, 2000 and 3000 N
    and travels of 10, 20 and 30 mm. At 45° and with no friction, the lift is the travel.
    """

    app: Flask
    session: Session
    instructor: User
    course: Course
    assignment: Assignment
    works: list[Work]

    def __post_init__(self):
        self.teacher = signed_in(self.app, self.instructor)
        self.students = [signed_in(self.app, work.student.user) for work in self.works]
        self.url = f"/assignments/{self.assignment.id}"

    def add_user(self, login, role=Role.STUDENT, password=None):
        user = create_user(self.session, login, login.title(), role, password)
        self.session.commit()
        return user

    def change(self, row, **values):
        for name, value in values.items():
            setattr(row, name, value)
        self.session.commit()

    def fresh(self, number=0):
        """A student's work as it is stored now."""
        self.session.rollback()
        self.session.expire_all()
        return self.works[number]

    def work_url(self, number=0):
        return f"/works/{self.works[number].id}"

    def answer(self, number=0, **typed):
        answers = {f"answer.{name}": text for name, text in typed.items()}
        return self.students[number].post(self.work_url(number), data=answers)
