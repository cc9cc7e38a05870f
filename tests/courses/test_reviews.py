"""Students' own files, their review, and the defence."""

import io
import re

import pytest
from PIL import Image
from weasyprint import HTML

from service.coursework.reviews import files
from service.coursework.reviews.models import HandIn, Remark
from service.groundwork.accounts.models import User
from service.running.operations.backups import back_up, restore
from tests.courses.people import send, signed_in, words
from tests.rig.forms import form_values

DXF = b"  0\r\nSECTION\r\n  2\r\nHEADER\r\n"


@pytest.fixture(scope="module")
def pdf():
    return HTML(string="<p>One<p style='break-before: page'>Two").write_pdf()


def photo():
    Image.new("RGB", (40, 30), "red").save(content := io.BytesIO(), "PNG")
    return content.getvalue()


def hand_in(school, *named, student=0, text=""):
    sent = [(io.BytesIO(content), name) for name, content in named]
    url = f"{school.work_url(student)}/files"
    return school.students[student].post(url, data={"files": sent, "text": text})


def links(response):
    return re.findall(r'href="([^"]*/files/\d+)"', response.text)


def review_page(school, work_off, student=0):
    url = f"{school.work_url(student)}/review"
    school.teacher.get(url)
    work_off()
    return url, school.teacher.get(url)


def queue(school):
    """What stands below the tabs, and so not the notice of the last review."""
    return words(school.teacher.get(f"/courses/{school.course.id}/queue")).partition("Settings")[2]


def test_every_version_is_kept_and_comes_back_whole(school):
    long = b"%PDF-1.7" + bytes(range(256)) * 5000
    hand_in(school, ("note.pdf", long))
    hand_in(school, ("note.pdf", b"%PDF-2"), ("Лист 1.dxf", DXF))
    page = school.students[0].get(f"{school.work_url()}/files")
    assert [school.teacher.get(url).data for url in links(page)] == [b"%PDF-2", DXF, long]
    assert "Лист 1.dxf" in page.text


def test_an_upload_is_never_served_as_a_page(school):
    hand_in(school, ("<b>x</b>.html", b"<script>alert(1)</script>%PDF-"))
    page = school.students[0].get(f"{school.work_url()}/files")
    served = school.teacher.get(links(page)[0])
    assert "<b>x" not in page.text
    assert served.mimetype == "application/octet-stream"
    assert re.match(r'attachment; filename="[^"]*\.pdf"', served.headers["Content-Disposition"])
    assert served.headers["X-Content-Type-Options"] == "nosniff"


def test_a_file_is_for_its_own_work_only(school):
    hand_in(school, ("note.pdf", b"%PDF-"))
    (url,) = links(school.students[0].get(f"{school.work_url()}/files"))
    through_own_work = url.replace(school.work_url(0), school.work_url(1))
    assert {school.students[1].get(each).status_code for each in (url, through_own_work)} == {404}


@pytest.mark.parametrize(
    ("named", "reason"),
    [
        ([], "Choose the files"),
        ([("note.pdf", b"<html>")], "“note.pdf” is not a PDF"),
        ([("note.docx", b"PK\x03\x04 a plain archive")], "“note.docx” is not a PDF"),
        ([("a.pdf", b"%PDF-")] * 13, "at most 12 files"),
        ([("a.pdf", b"%PDF-" + bytes(30 << 20))], "under 30 MB"),
    ],
    ids=["none", "html", "zip", "many", "large"],
)
def test_what_cannot_be_taken_is_refused_and_the_message_is_kept(school, named, reason):
    refusal = hand_in(school, *named, text="My words")
    assert refusal.status_code == 422
    assert reason in words(refusal)
    assert "My words" in refusal.text
    assert school.session.query(HandIn).count() == 0


def test_a_double_click_makes_one_version_and_the_versions_have_a_limit(school, monkeypatch):
    monkeypatch.setattr(files, "MOST_VERSIONS", 2)
    sent = [
        hand_in(school, ("a.pdf", b"%PDF-" + n), text="Hello") for n in (b"1", b"1", b"2", b"3")
    ]
    assert [response.status_code for response in sent] == [303, 303, 303, 422]
    assert (school.session.query(HandIn).count(), school.session.query(Remark).count()) == (2, 1)


def test_the_instructor_sees_the_pages_beside_the_reference_note(school, work_off, pdf):
    hand_in(
        school, ("note.pdf", pdf), ("photo.png", photo()), ("a.dxf", DXF), ("bad.pdf", b"%PDF-")
    )
    _url, page = review_page(school, work_off)
    pictures = [school.teacher.get(url) for url in re.findall(r'<img src="([^"]*jpg)"', page.text)]
    assert [Image.open(io.BytesIO(picture.data)).format for picture in pictures] == ["JPEG"] * 3
    assert words(page).count("Download it to read it") == 2
    assert "The mechanism is classified as follows" in words(page)


def test_a_return_is_answered_and_comes_back_to_the_queue(school, work_off):
    name = school.works[0].student.name
    hand_in(school, ("note.pdf", b"%PDF-"))
    assert name in queue(school)
    url, _page = review_page(school, work_off)
    assert "Say what the student should correct" in words(
        send(school.teacher, url, {"verdict": "return"})
    )
    send(school.teacher, url, {"verdict": "return", "text": "No <scale> on sheet 1"})
    assert name not in queue(school)
    assert "new comment or mark" in words(school.students[0].get("/courses"))
    assert "No <scale> on sheet 1" in words(school.students[0].get(f"{school.work_url()}/files"))
    assert "new comment or mark" not in words(school.students[0].get("/courses"))
    hand_in(school, text="It is under the heading")
    assert name in queue(school)


def test_accepting_with_marks_gives_the_grade_and_opens_the_next_work(school, work_off):
    school.change(school.assignment, drawings_percent=30, defence_percent=20)
    school.answer(force_n="1000", lift_mm="10")
    for student in (0, 1):
        hand_in(school, ("note.pdf", b"%PDF-"), student=student)
    url, page = review_page(school, work_off)
    assert f"also sent by: {school.works[1].student.name}" in words(page)
    marks = {"drawings_score": "4/5", "defence_score": "50 %", "verdict": "accept"}
    assert send(school.teacher, url, marks).location.endswith(f"{school.work_url(1)}/review")
    assert school.fresh().grade == pytest.approx(0.5 + 0.3 * 0.8 + 0.2 * 0.5)


def test_a_verdict_does_not_fall_on_a_version_that_came_meanwhile(school, work_off):
    hand_in(school, ("note.pdf", b"%PDF-1"))
    url, page = review_page(school, work_off)
    hand_in(school, ("note.pdf", b"%PDF-2"))
    stale = school.teacher.post(
        url, data=form_values(page.text, {"verdict": "accept", "text": "Good"})
    )
    assert stale.status_code == 409
    assert "sent a new version" in stale.text
    assert "Good" in stale.text
    assert school.works[0].student.name in queue(school)


def test_a_student_with_files_is_not_deleted_with_them(school):
    hand_in(school, ("note.pdf", b"%PDF-"))
    school.teacher.post(f"/students/{school.works[0].student_id}/delete")
    assert school.session.query(HandIn).count() == 1


def test_one_click_gives_questions_on_the_students_own_variant(school, work_off):
    """Variant 02 has a load of 2000 N, and its push equals its load."""
    url = f"{school.work_url(1)}/defence"
    school.teacher.post(url)
    work_off()
    page = words(school.teacher.get(url))
    load = re.search(r"(\d+) N in place of 2000 N", page)[1]
    assert f"{load} N (in the note: 2000 N)" in page


def test_uploads_are_in_the_backup(school, backend, work_off, pdf):
    hand_in(school, ("note.pdf", pdf))
    url, page = review_page(school, work_off)
    school.session.close()
    back_up(backend, backup := io.BytesIO())
    restore(backend, backup, replace=True)
    teacher = signed_in(school.app, school.session.get(User, 1))
    assert teacher.get(links(page)[0]).data == pdf
    teacher.get(url)
    work_off()
    assert teacher.get(url).text.count('alt="Page') == 2
