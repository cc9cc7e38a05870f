"""Every form that edits is refused if what it shows has changed. A new form fails until listed."""

import re
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from service.coursework.assignments.stages import stages_of
from service.groundwork.accounts.models import Role
from tests.courses.lti.campus import NOWHERE, register
from tests.courses.people import draft_project, send, signed_in, words
from tests.rig.forms import form_values

# The address, and a field with two values for it.
EDITING = {
    "accounts.account": ("/account", "name", "First", "Second"),
    "administration.edit": ("/admin/accounts/{user}", "name", "First", "Second"),
    "administration.calculator": ("/admin/calculator", "audience", "staff", "signed-in"),
    "courses.settings": ("/courses/{course}/settings", "title", "First", "Second"),
    "rosters.students": ("/courses/{course}/students", "admission", "nobody", "roster"),
    "rosters.edit": ("/students/{student}", "group", "First", "Second"),
    "assignments.mechanism": ("/assignments/{assignment}/mechanism", "load_n", "771", "772"),
    "assignments.questions": ("/assignments/{assignment}/questions", "weight.force_n", "7", "8"),
    "assignments.terms": ("/assignments/{assignment}/terms", "title", "First", "Second"),
    "assignments.variants.draw": ("/assignments/{assignment}/variants/draw", "seed", "71", "72"),
    "projects.schedule": ("/projects/{project}/schedule", "cam.weight", "71", "72"),
    "projects.variants": ("/projects/{project}/variants", "variant_count", "2", "3"),
    "projects.questions": ("/stages/{stage}/questions", "carried_percent", "71", "72"),
    "course_grades.weights": ("/courses/{course}/weights", "bound.FX", "21", "22"),
    "lti.platforms.edit": ("/lti/platforms/{platform}", "name", "First", "Second"),
    "reviews.review": ("/works/{work}/review", "defence_score", "71 %", "72 %"),
    "works.grade": ("/works/{work}/grade", "extra_attempts", "71", "72"),
}
NOT_EDITING = {
    "they add something new": "submissions.new accounts.setup accounts.tokens administration.new"
    " courses.new courses.instructors rosters.add assignments.new projects.new works.show"
    " reviews.hand_in reviews.questions bank.save exchange.add exchange.copy"
    " rosters.joining.enter_code rosters.joining.by_code rosters.joining.by_invitation"
    " lti.platforms.new editor.draw",
    "they are steps of a launch": "lti.login lti.arrival.link lti.arrival.connect"
    " lti.arrival.choose",
    "they show nothing that is stored": "accounts.login accounts.reset accounts.password"
    " rosters.upload assignments.variants.upload gradebook.upload",
    "they order a file": "handouts.task_sheet handouts.note handouts.marked_sheet handouts.archive"
    " handouts.file submissions.pdf submissions.file submissions_api.file"
    " assignments.preview.pdf course_grades.sheet",
    "they are previews, with tests of their own for staleness": "rosters.preview"
    " assignments.variants.preview gradebook.regrade_preview gradebook.paper_preview",
}


def test_every_form_is_known_to_edit_or_not(app):
    forms = {rule.endpoint for rule in app.url_map.iter_rules() if {"GET", "POST"} <= rule.methods}
    assert forms == {*EDITING, *" ".join(NOT_EDITING.values()).split()}


@pytest.mark.parametrize("endpoint", EDITING)
def test_the_second_of_two_tabs_is_refused_with_the_change_and_can_be_sent_again(
    school, endpoint, work_off
):
    path, field, first, second = EDITING[endpoint]
    work = school.works[0]
    ids = {"course": school.course.id, "assignment": school.assignment.id, "work": work.id}
    if endpoint.startswith("reviews"):
        school.change(school.assignment, defence_percent=20)
    if endpoint.startswith("projects"):
        project = draft_project(school, variant_count="1")
        ids |= {"project": project.id, "stage": stages_of(school.session, project)[0].id}
        work_off()
    if endpoint.startswith("lti"):
        ids["platform"] = register(school.session, NOWHERE, is_enabled=False).id
    url = path.format(**ids, student=work.student_id, user=school.instructor.id)
    client = signed_in(school.app, school.add_user("administrator", Role.ADMINISTRATOR))
    needed = {"values.load_n": "1; 2; 3; 4"} if endpoint.endswith("draw") else {}
    if endpoint.startswith("assignments"):
        client.post(f"{school.url}/withdraw")

    def stored():
        return form_values(client.get(url).text)[field]

    other_tab = form_values(client.get(url).text, {field: second, **needed})
    assert send(client, url, {field: first, **needed}).status_code == 303
    work_off()
    refusal = client.post(url, data=other_tab)
    assert (refusal.status_code, stored()) == (409, first)
    shown = {"staff": "Instructors and administrators"}.get(first, first)
    assert re.search(f"Changed elsewhere to “{shown}”", words(refusal), re.IGNORECASE)
    assert client.post(url, data=form_values(refusal.text)).status_code == 303
    assert stored() == second


def test_saving_again_keeps_what_each_tab_changed(school):
    url, teacher = f"{school.work_url()}/grade", school.teacher
    other_tab = form_values(teacher.get(url).text, {"extra_attempts": "2"})
    send(teacher, url, {"manual_score": "90", "comment": "See me", "is_released": "yes"})
    refusal = teacher.post(url, data=other_tab)
    assert "Changed elsewhere to “See me”" in words(refusal)
    teacher.post(url, data=form_values(refusal.text))
    work = school.fresh()
    assert (work.manual_score, work.comment, work.is_released) == (0.9, "See me", True)
    assert work.extra_attempts == 2


def test_neither_a_double_click_nor_another_language_makes_a_form_stale(school):
    url, teacher = f"{school.url}/terms", school.teacher
    values = form_values(teacher.get(url).text, {"penalty_percent": "2.5"})
    assert [teacher.post(url, data=values).status_code for _click in "12"] == [303, 303]
    values = form_values(teacher.get(url).text, {"title": "New"})
    teacher.get(f"{url}?lang=ru")
    assert teacher.post(url, data=values).status_code == 303


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_of_forms_sent_at_one_moment_only_one_is_saved(school):
    url = f"{school.work_url()}/grade"
    tabs = [signed_in(school.app, school.instructor) for _tab in range(4)]
    forms = [form_values(tab.get(url).text, {"comment": str(n)}) for n, tab in enumerate(tabs)]
    ready = Barrier(len(tabs))

    def post(tab, values):
        ready.wait()
        return tab.post(url, data=values).status_code

    with ThreadPoolExecutor(len(tabs)) as pool:
        statuses = list(pool.map(post, tabs, forms))
    assert sorted(statuses) == [303, 409, 409, 409]
    assert school.fresh().comment == str(statuses.index(303))
