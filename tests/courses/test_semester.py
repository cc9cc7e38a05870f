"""From the bank to the grade sheet, in Chromium, against a real service and its workers."""

import re

from playwright.sync_api import expect

import mechnote
from mechnote.bank import machine_named
from tests.courses.test_story import account, choose_file
from tests.rig.browsers import downloaded, fill, follow, press, width_of
from tests.rig.commands import pdf_text
from tests.rig.examples import WEDGE

ROSTER = "ФИО;Группа;Шифр\nStudent One;M-1;0001\nStudent Two;M-2;0002\n"
SHAPER = machine_named("shaper-rocking")
LATER_STAGES = "dynamics", "forces", "gears", "cam"


def set_project(page):
    follow(page, "New course")
    page.get_by_text("Title page of the notes").click()
    fill(page, {"title": "Machines", "institution": "Example Institute"})
    press(page, "Create the course")
    follow(page, "Import a roster")
    choose_file(page, ROSTER)
    press(page, "Import")
    code = page.locator("#code").inner_text()
    follow(page, "Assignments")
    follow(page, "New course project")
    page.get_by_label(SHAPER.title.en).check()
    for stage in LATER_STAGES:
        page.locator(f'[name="stage.{stage}"]').uncheck()
    fill(page, {"instructions": "Draw in pencil."})
    press(page, "Make the project")
    follow(page, "As a student sees it")
    sheet = " ".join(pdf_text(downloaded(page, "Task sheet, PDF")).split())
    assert all(part in sheet for part in ("Example Institute", "Draw in pencil.", "Deadline:"))
    assert "planes flat faces" in sheet
    assert "size the flywheel" not in sheet
    page.goto(re.sub("/preview.*", "", page.url))
    follow(page, "Course project")
    press(page, "Hand out")
    expect(page.get_by_text("The project is handed out.")).to_be_visible()
    return code


def do_first_stage(page, code):
    follow(page, "Join a course")
    fill(page, {"code": code})
    page.keyboard.press("Enter")
    fill(page, {"name": "Student One", "identifier": "0001", **account("one")})
    press(page, "Join")
    expect(page.locator("#due-next")).to_contain_text("Structure and synthesis")
    expect(page.get_by_role("link", name="Kinematic analysis")).to_have_count(0)
    assert width_of(page) <= 360
    follow(page, "Structure and synthesis")
    results = SHAPER.solved(1)[0].calculation.results
    fill(page, {f"answer.{name}": f"{results[name]:.4g}" for name in SHAPER.questions["synthesis"]})
    press(page, "Send the answers")
    expect(page.locator("article")).to_contain_text("Score: 100")


def hand_in_and_review(student, teacher):
    follow(student, "Note and drawings")
    note = {"name": "note.pdf", "mimeType": "application/pdf", "buffer": mechnote.note_pdf(WEDGE)}
    student.locator("#files").set_input_files(note)
    press(student, "Send")
    follow(teacher, "Machines")
    follow(teacher, "To review")
    follow(teacher, "Start with the oldest")
    expect(teacher.get_by_label("The reference note")).to_contain_text("Length of the crank")
    expect(teacher.get_by_alt_text("Page 1", exact=True)).to_have_js_property("naturalHeight", 1400)
    fill(teacher, {"text": "This is a wedge."})
    press(teacher, "Return for correction")
    student.reload()
    expect(student.get_by_text("This is a wedge.")).to_be_visible()
    assert width_of(student) <= 360
    fill(student, {"text": "The shaper is on paper."})
    press(student, "Send")
    teacher.reload()
    follow(teacher, "Student One")
    follow(teacher, "Defence")
    press(teacher, "Fresh questions")
    expect(teacher.locator("main details")).to_have_count(3)
    follow(teacher, "Review")
    press(teacher, "Accept")
    expect(teacher.get_by_text("Nothing waits for review.")).to_be_visible()
    follow(teacher, "Assignments")
    follow(teacher, "Course project")


def mark_by_hand(page, column, values):
    """From the course's gradebook, in the first student's row."""
    page.locator("#book tbody tr").first.locator("td a").nth(column).click()
    follow(page, "Mark and extension")
    fill(page, values)
    press(page, "Save")
    follow(page, "Course project")
    follow(page, "Course gradebook")


def test_from_the_bank_to_the_grade_sheet(start, new_page):
    site = start("serve", "--port=0", worker_processes=1).at_work()
    teacher = new_page()
    teacher.on("dialog", lambda dialog: dialog.accept())
    teacher.goto(site.wait_for(r"first administrator at (\S+)"))
    fill(teacher, {"name": "Instructor One", **account("first")})
    press(teacher, "Create the account")
    code = set_project(teacher)

    student = new_page(viewport={"width": 360, "height": 740})
    student.goto(site.url)
    do_first_stage(student, code)
    hand_in_and_review(student, teacher)

    follow(teacher, "Structure and synthesis")
    press(teacher, "Release the notes now")
    follow(teacher, "Course project")
    follow(teacher, "Text and dates")
    fill(teacher, {"kinematics.opens_at": ""})
    press(teacher, "Save")
    follow(teacher, "Course gradebook")
    mark_by_hand(teacher, 1, {"manual_score": "4/5", "comment": "Mind the scale."})
    mark_by_hand(teacher, 2, {"manual_score": "70"})

    follow(student, "Courses")
    news = student.locator("#news li")
    expect(news).to_contain_text(["worked note released", "new comment or mark"])
    follow(student, "Kinematic analysis")
    expect(student.get_by_text("Mind the scale.")).to_be_visible()
    expect(student.locator(".standing dd").first).to_have_text("01")
    follow(student, "Courses")
    follow(student, "Structure and synthesis")
    note = pdf_text(downloaded(student, "Worked note, PDF"))
    assert "Length of the crank" in note
    assert "Plan of positions" not in note

    # At weights of 1, 2 and 2: (100 + 2·80 + 2·70) / 5.
    sheet = pdf_text(downloaded(teacher, "Grade sheet, PDF"), "-layout")
    assert "Student One 0001 80 C 4 (good)" in sheet
    assert "Student Two 0002 — — no grade" in sheet
