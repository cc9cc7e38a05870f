"""The course's gradebook, and the terms that it rests on. The wedge has weight 1."""

import csv
import io
from datetime import timedelta

import pytest

from service.core.database import now
from service.coursework.assignments.models import Assignment, Release
from service.coursework.course_grades.book import course_book
from service.coursework.course_grades.scales import Scales
from service.coursework.courses.models import Course
from service.coursework.works.handing import hand_out
from tests.courses.people import send, words
from tests.rig.commands import pdf_text

DAY = timedelta(days=1)


def typed(moment):
    return f"{moment:%Y-%m-%dT%H:%M}"


def rows(response):
    return list(csv.DictReader(io.StringIO(response.data.decode("utf-8-sig"))))


@pytest.fixture
def exam(school):
    """A second assignment, of weight 3 and due yesterday."""
    first = school.assignment
    exam = Assignment(
        course=school.course,
        title="Exam",
        base=first.base,
        rubric_data=first.rubric_data,
        weight=3,
        deadline=now() - DAY,
    )
    school.session.add(exam)
    hand_out(school.session, exam)
    school.session.commit()
    return exam


def mark_exam(school, exam, *marks):
    for standing, mark in zip(course_book(school.session, school.course).standings, marks):  # noqa: B905
        url = f"/works/{standing.entries[exam.id].work_id}/grade"
        assert send(school.teacher, url, {"manual_score": mark}).status_code == 303


@pytest.mark.parametrize(
    ("grade", "final"),
    [
        (1, (100, "5", "A")),
        (0.895, (90, "5", "A")),
        (0.8949, (89, "4", "B")),
        (0.82, (82, "4", "B")),
        (0.74, (74, "4", "C")),
        (0.73, (73, "3", "D")),
        (0.285, (29, "2", "F")),  # 0.285 * 100 is 28.499999999999996.
        (0.6, (60, "3", "E")),
        (0.59, (59, "2", "FX")),
        (0, (0, "2", "F")),
    ],
)
def test_the_scales_follow_from_the_rounded_points(grade, final):
    assert Scales(Course(grade_bounds={})).final(grade) == final


def test_grades_are_weighed_and_work_not_done_counts_as_nothing(school, exam, work_off):
    school.answer(0, force_n="1000", lift_mm="10")
    school.answer(2, force_n="3000")
    work_off("results")
    mark_exam(school, exam, "80", "80")
    table = rows(school.teacher.get(f"/courses/{school.course.id}/grades.csv"))
    columns = "Wedge, %", "Exam, %", "Points", "Five-point grade", "ECTS", "Overdue"
    assert [[row[name] for name in columns] for row in table] == [
        ["100", "80", "85", "4", "B", "0"],
        ["", "80", "60", "3", "E", "0"],
        ["50", "", "13", "2", "F", "1"],
        ["", "", "", "", "", "1"],
    ]
    page = words(school.teacher.get(f"/courses/{school.course.id}/grades"))
    assert "Behind: 2 Demo Student 003, DEMO-1: Exam Demo Student 004, DEMO-1: Exam" in page
    moodle = rows(school.teacher.get(f"/courses/{school.course.id}/moodle.csv"))
    assert [row["Demo course"] for row in moodle] == ["85", "60", "12.5", ""]
    assert "60 of 100. On the work so far: 80 %" in words(school.students[1].get("/courses"))


def test_both_gradebooks_take_a_penalty_and_the_hand_marks_alike(school, work_off):
    """Half the answers a day late earn 45 % of their 60, and 80 % for drawings 24 of their 30."""
    terms = {"deadline": typed(now() - DAY / 2), "drawings_percent": "30", "defence_percent": "10"}
    send(school.teacher, f"{school.url}/terms", terms)
    school.answer(0, force_n="1000")
    work_off("results")
    school.change(school.fresh(0), drawings_score=0.8)
    school.change(school.works[1], defence_score=1)
    expected = pytest.approx([0.27 + 0.24, 0.1, None, None])
    assert [school.fresh(number).grade for number in range(4)] == expected
    assert [one.grade for one in course_book(school.session, school.course).standings] == expected


def test_a_course_sets_its_own_weights_and_bounds(school, exam):
    url = f"/courses/{school.course.id}/weights"
    mark_exam(school, exam, "86")
    refusal = send(school.teacher, url, {"bound.4": "95"})
    assert "Give fewer points than for 5." in words(refusal)
    send(school.teacher, url, {f"weight.{school.assignment.id}": "0", "bound.5": "85"})
    first = rows(school.teacher.get(f"/courses/{school.course.id}/grades.csv"))[0]
    assert (first["Points"], first["Five-point grade"], first["ECTS"]) == ("86", "5", "B")


def test_the_grade_sheet_has_a_page_to_sign_for_each_group(school, exam, work_off):
    school.change(school.course, language="uk", title_page={"institution": "<b>Institute</b>"})
    school.change(school.works[3].student, group="DEMO-2")
    school.change(school.assignment, weight=0)
    mark_exam(school, exam, "95", "61")
    url = f"/courses/{school.course.id}/grade-sheet.pdf"
    assert school.teacher.get(url).status_code == 202
    work_off("notes")
    text = " ".join(pdf_text(school.teacher.get(url).data).split())
    assert "Demo Student 001 0001 95 A 5 (відмінно)" in text
    assert "Demo Student 002 0002 61 E 3 (задовільно)" in text
    assert "Усього студентів: 3; відмінно: 1; добре: 0; задовільно: 1;" in text
    assert text.count("<b>Institute</b>") == text.count("Завідувач кафедри") == 2


def test_the_grade_sheet_tells_a_grade_that_is_not_final(school, exam, work_off):
    """The wedge has no deadline, so it is still to come for the second student alone."""
    school.answer(0, force_n="1000", lift_mm="10")
    work_off("results")
    mark_exam(school, exam, "80", "80")
    url = f"/courses/{school.course.id}/grade-sheet.pdf"
    school.teacher.get(url)
    work_off("notes")
    text = " ".join(pdf_text(school.teacher.get(url).data).split())
    assert "85 B 4 (good) 2 Demo Student 002 0002 60 E 3 (satisfactory)* 3" in text
    assert "* Not final" in text


def test_a_group_has_its_own_deadline_and_a_shared_variant_waits_for_it(school):
    """The first and the last student share variant 01."""
    school.change(school.works[3].student, group="Evening")
    terms = {"deadline": typed(now() - DAY), "deadline.Evening": typed(now() + DAY)}
    terms |= {"late_days": "0", "release": Release.AFTER_DEADLINE}
    assert send(school.teacher, f"{school.url}/terms", terms).status_code == 303
    assert [school.answer(n, force_n="1").status_code for n in (0, 3)] == [422, 303]
    notes = [school.students[n].get(f"{school.work_url(n)}/note.pdf") for n in range(4)]
    assert [note.status_code for note in notes] == [403, 202, 202, 403]


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"opens_at": "2040-01-02T00:00", "deadline": "2040-01-01T00:00"}, "later than the open"),
        ({"deadline.DEMO-1": "2040-01-01T00:00"}, "groups that have none of their own"),
        ({"drawings_percent": "60", "defence_percent": "50"}, "more than 100 %"),
    ],
)
def test_terms_that_contradict_each_other_are_refused(school, changes, reason):
    assert reason in words(send(school.teacher, f"{school.url}/terms", changes))


def test_the_home_page_tells_of_a_comment_until_it_is_read(school, exam):
    def news():
        return words(student.get("/courses")).partition("What is new")[2].partition("Demo c")[0]

    student = school.students[0]
    assert "Due next Exam overdue" in words(student.get("/courses"))
    assert news().split() == ["Wedge", "new", "task", "Exam", "new", "task"]
    student.get(school.work_url())
    assert "Wedge" not in news()
    send(school.teacher, f"{school.work_url()}/grade", {"comment": "Redraw the plan."})
    school.teacher.get(f"{school.work_url()}?view=student")
    assert "Wedge new comment or mark" in news()
    assert "new The instructor’s comment: Redraw" in words(student.get(school.work_url()))
    school.teacher.post(f"{school.url}/release")
    assert "Wedge worked note released Exam" in news()


def test_a_previewed_page_shows_and_allows_no_more_than_the_students_own(school, work_off):
    school.answer(1, force_n="1234")
    work_off("results")
    url, teacher = school.work_url(1), school.teacher
    assert "True value" in words(teacher.get(f"{url}/attempts/1"))
    previewed = teacher.get(f"{url}/attempts/1?view=student")
    assert "True value" not in words(previewed)
    assert f'href="{url}?view=student"' in previewed.text
    assert teacher.get(f"{url}/note.pdf?view=student").status_code == 403
    assert teacher.post(f"{url}?view=student", data={"answer.force_n": "1"}).status_code == 403
    assert school.students[0].get(f"{url}?view=student").status_code == 404


def test_the_task_sheet_is_the_instructors_own_and_is_seen_before_handing_out(
    school, work_off, blank_pdfs
):
    def sheet(client, url):
        client.get(url)
        work_off("notes")
        return words(client.get(url))

    school.change(school.course, time_zone="Europe/Kyiv", title_page={"institution": "Institute"})
    terms = {"title": "Homework 1", "instructions": "Use <pencil>.", "deadline": "2040-03-05T18:00"}
    send(school.teacher, f"{school.url}/terms", terms)
    own = sheet(school.students[0], f"{school.work_url()}/task.pdf")
    school.teacher.post(f"{school.url}/withdraw")
    assert "2000" in words(school.teacher.get(f"{school.url}/preview?variant=02"))
    for text in own, sheet(school.teacher, f"{school.url}/preview/task.pdf"):
        for part in "Institute", "Homework 1", "Use <pencil>.", "5 March 2040, 18:00 (Europe/Kyiv)":
            assert part in text
