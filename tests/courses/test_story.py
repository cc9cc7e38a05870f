"""From an empty site to a graded group, in Chromium, against a real service and its workers."""

import csv
import io
import zipfile

from playwright.sync_api import expect

from tests.courses.people import PASSWORD
from tests.rig.browsers import downloaded, fill, follow, press, width_of
from tests.rig.commands import pdf_text

ROSTER = "Список студентов\n№;ФИО;Группа;Код\n" + "".join(
    f"{n};Студент Номер {n:03};М-{n % 4};{n:04}\n" for n in range(1, 121)
)


def choose_file(page, content):
    file = {"name": "table.csv", "mimeType": "text/csv", "buffer": content.encode("cp1251")}
    page.locator("input[type=file]").set_input_files(file)
    press(page, "Preview")


def account(login):
    return {"login": login, "password": PASSWORD, "password_again": PASSWORD}


def start_course(page):
    follow(page, "New course")
    expect(page.get_by_label("Time zone")).to_have_value("Europe/Warsaw")
    fill(page, {"title": "Machines"})
    press(page, "Create the course")
    follow(page, "Import a roster")
    choose_file(page, ROSTER)
    expect(page.get_by_text("New: 120.")).to_be_visible()
    expect(page.get_by_role("cell", name="0007")).to_have_count(0)
    page.get_by_label("ID number").select_option(label="4. Код")
    expect(page.get_by_role("cell", name="0007")).to_be_visible()
    press(page, "Import")
    return page.locator("#code").inner_text()


def set_assignment(page):
    follow(page, "New assignment")
    page.get_by_label("Mechanism").select_option("gear-train")
    press(page, "Continue")
    press(page, "Save and continue")
    follow(page, "Generate from ranges")
    for typical in page.locator("table.boxes input").all():
        typical.clear()
    fill(page, {"start.speed_rpm": "700", "stop.speed_rpm": "2900", "count": "30"})
    press(page, "Generate")
    expect(page.locator("#variants tbody tr")).to_have_count(30)
    press(page, "Use these variants")
    follow(page, "Continue")
    for name in ("stage2.ratio", "ratio", "input_torque_nm"):
        page.locator(f'[name="ask.{name}"]').check()
    press(page, "Save and continue")
    fill(page, {"deadline": "2099-05-31T23:59"})
    press(page, "Save and continue")
    press(page, "Hand out")
    expect(page.locator("#book tbody tr")).to_have_count(120)


def send_answers(page, code):
    """The second stage is 20/30 and the whole train 22/45. This student has 30/20 for it."""
    follow(page, "Join a course")
    fill(page, {"code": code})
    page.keyboard.press("Enter")
    fill(page, {"name": "Номер 007", "identifier": "0007", **account("seventh")})
    press(page, "Join")
    follow(page, "Gear train")
    fill(page, {"answer.ratio": "5 kg"})
    press(page, "Send the answers")
    expect(page.locator("[aria-invalid]")).to_be_visible()
    answers = {"stage2.ratio": "30/20", "ratio": "1,1", "input_torque_nm": "0.575 kN·m"}
    fill(page, {f"answer.{name}": typed for name, typed in answers.items()})
    page.get_by_role("button", name="Send the answers").dblclick()
    expect(page.locator("article")).to_contain_text("Carried error")
    expect(page.locator("article")).to_contain_text("upside down")
    expect(page.locator("#grade")).to_have_text("33.3 %")
    expect(page.locator("#attempts-left")).to_have_text("2")
    assert width_of(page) <= 360


def test_from_a_roster_file_to_a_graded_group(start, new_page):
    site = start("serve", "--port=0", worker_processes=1).at_work()
    teacher = new_page(timezone_id="Europe/Warsaw")
    teacher.goto(site.wait_for(r"first administrator at (\S+)"))
    fill(teacher, {"name": "Instructor One", **account("first")})
    press(teacher, "Create the account")
    code = start_course(teacher)
    set_assignment(teacher)

    student = new_page(viewport={"width": 360, "height": 740})
    student.goto(site.url)
    send_answers(student, code)

    # The torque is 555.8 N·m, and 575 is 3.5 % off.
    follow(teacher, "Questions")
    fill(teacher, {"tolerance.input_torque_nm": "5"})
    press(teacher, "Save")
    press(teacher, "Regrade")
    expect(teacher.locator("#changes tbody tr")).to_contain_text(["66.7 %"])
    press(teacher, "Apply")
    follow(teacher, "Enter work on paper")
    choose_file(teacher, "Шифр;stage2.ratio;ratio;input_torque_nm\n0008;2/3;0,489;556\n")
    press(teacher, "Apply")

    rows = csv.DictReader(io.StringIO(downloaded(teacher, "CSV").decode("utf-8-sig")))
    grades = {row["ID number"]: row["Grade, %"] for row in rows if row["Grade, %"]}
    assert grades == {"0007": "66.67", "0008": "100"}
    archive = zipfile.ZipFile(io.BytesIO(downloaded(teacher, "Marked sheets")))
    assert archive.namelist() == ["001 М-0 Студент Номер 008.pdf", "002 М-3 Студент Номер 007.pdf"]
    sheet = pdf_text(archive.read(archive.namelist()[1]))
    assert "Carried error" in sheet
    assert "0.4889" not in sheet

    teacher.go_back()
    follow(teacher, "Overview")
    teacher.on("dialog", lambda dialog: dialog.accept())
    press(teacher, "Release the notes now")
    expect(teacher.get_by_role("button", name="Undo the release")).to_be_visible()
    student.reload()
    assert "0.4889" in pdf_text(downloaded(student, "Worked note, PDF"))
