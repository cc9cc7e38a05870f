import io
import shutil

import pytest
from jinja2 import FileSystemBytecodeCache
from PIL import Image

from mechnote.marking import Question, Rubric
from mechnote.variants import solve_variant
from service.core.broker import Queue
from service.core.database import now, open_engine
from service.core.schema import migrate
from service.coursework.assignments.models import Assignment, Variant
from service.coursework.assignments.notes import ORDER_NOTES
from service.coursework.assignments.solved import variant_columns
from service.coursework.bank.models import SavedMachine
from service.coursework.courses.directory import students_of
from service.coursework.courses.models import Student
from service.coursework.gradebook.book import works_of
from service.coursework.lti.models import Launch
from service.coursework.works.handing import hand_out
from service.groundwork.accounts import links
from service.groundwork.accounts.actions import create_user, issue_token
from service.groundwork.accounts.models import Role
from service.groundwork.jobs.actions import enqueue
from service.groundwork.jobs.models import Job, Status
from service.running.demo.course import make_course
from tests.courses.lti.campus import NOWHERE, connect, register
from tests.courses.people import School, draft_project, upload
from tests.rig.examples import WEDGE
from tests.rig.serving import serving


@pytest.fixture(scope="session")
def compiled_templates(tmp_path_factory):
    return FileSystemBytecodeCache(str(tmp_path_factory.mktemp("templates")))


@pytest.fixture(scope="session")
def empty_database(tmp_path_factory):
    file = tmp_path_factory.mktemp("schema") / "mechnote.db"
    migrate(engine := open_engine(f"sqlite:///{file}"))
    engine.dispose()
    return file


@pytest.fixture
def settings(settings, empty_database):
    """With SQLite's tables in place, which saves migrating for each test."""
    shutil.copy(empty_database, settings.folder())
    return settings


@pytest.fixture
def app(app, compiled_templates):
    app.jinja_env.bytecode_cache = compiled_templates
    return app


@pytest.fixture
def school(app, backend):
    with backend.sessions() as session:
        instructor = create_user(session, "instructor", "Instructor One", Role.INSTRUCTOR)
        course = make_course(session, instructor, 4)
        for number, student in enumerate(students_of(session, course)):
            student.user = create_user(session, f"student{number}", student.name, Role.STUDENT)
            student.variant = str(number % 3 + 1)
        variants = [
            solve_variant(WEDGE, {"load_n": 1000 * n, "travel_mm": 10 * n}, f"0{n}")
            for n in (1, 2, 3)
        ]
        rubric = Rubric(questions=(Question("force_n"), Question("lift_mm")))
        assignment = Assignment(
            course=course,
            title="Wedge",
            base=WEDGE,
            rubric_data=rubric.model_dump(mode="json"),
            variants=[Variant(**variant_columns(variant)) for variant in variants],
        )
        session.add(assignment)
        hand_out(session, assignment)
        # Rendering ahead has its own test, and would slow the others.
        session.query(Job).filter_by(task=ORDER_NOTES, queue=Queue.BULK).delete()
        session.commit()
        yield School(app, session, instructor, course, assignment, works_of(session, assignment))


@pytest.fixture
def address(school):
    """The school on a port of its own, with every guard on."""
    school.app.config["WTF_CSRF_ENABLED"] = True
    with serving(school.app) as address:
        yield address


@pytest.fixture
def blank_pdfs(monkeypatch):
    """For tests of how PDFs are ordered and sent. Gives the HTML of those that were rendered."""
    rendered = []

    def html_to_pdf(html, _standard):
        drawn = getattr(html, "pictures", {}).values()
        html = str(html) + " ".join(piece.run.text for one in drawn for piece in one.pieces)
        rendered.append(html)
        return f"%PDF {html}".encode()

    monkeypatch.setattr("mechnote.note.pdf.html_to_pdf", html_to_pdf)
    return rendered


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
