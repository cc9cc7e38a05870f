import shutil
import threading

import pytest
from jinja2 import FileSystemBytecodeCache
from werkzeug.serving import make_server

from mechnote.marking import Question, Rubric
from mechnote.variants import solve_variant
from service.core.broker import Queue
from service.core.database import open_engine
from service.core.schema import migrate
from service.coursework.assignments.models import Assignment, Variant
from service.coursework.assignments.notes import ORDER_NOTES
from service.coursework.assignments.solved import variant_columns
from service.coursework.courses.directory import students_of
from service.coursework.gradebook.book import works_of
from service.coursework.works.handing import hand_out
from service.groundwork.accounts.actions import create_user
from service.groundwork.accounts.models import Role
from service.groundwork.jobs.models import Job
from service.running.demo.course import make_course
from tests.courses.people import School
from tests.rig.examples import WEDGE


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
    server = make_server("127.0.0.1", 0, school.app, threaded=True)
    threading.Thread(target=server.serve_forever).start()
    yield f"http://127.0.0.1:{server.port}"
    server.shutdown()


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
