import random
import secrets
from itertools import count

import click
from sqlalchemy.orm import Session

from mechnote.language import Language, phrases
from service.cli import _parts
from service.cli._options import language_option
from service.core.backend import Backend
from service.core.settings import Settings
from service.coursework.courses.directory import students_of
from service.coursework.courses.models import Course
from service.coursework.gradebook.book import works_of
from service.groundwork.accounts.actions import create_user, user_named
from service.groundwork.accounts.models import Role, User
from service.running.demo.course import answer, likely_answers, make_assignment, make_course
from service.running.demo.project import make_project, work_through

_ = phrases(__name__)

_SIZE, _PROJECT_SIZE, _IDLE = 30, 8, 4


@click.command()
@click.option("--project", is_flag=True, help="A course project in mid-semester, not homework.")
@language_option
def demo(project: bool, language: Language) -> None:
    """Add a placeholder course to the site, with an instructor's and a student's account."""
    settings = Settings.from_environment()
    _parts.update_database(settings)
    with _parts.database_faults("add the course"), Backend(settings).sessions.begin() as session:
        name = _("Demo Instructor").render(language)
        instructor, lines = _account(session, Role.INSTRUCTOR, name)
        course = make_course(session, instructor, _PROJECT_SIZE if project else _SIZE, language)
        first = students_of(session, course)[0]
        first.user, more = _account(session, Role.STUDENT, first.name)
        if project:
            stages = make_project(session, course, _PROJECT_SIZE, settings.check_limit_percent)
            work_through(session, stages, random.Random(1))
        else:
            _set_homework(session, course)
    click.echo(f"Added “{course.title}”. Once the site is running, sign in as:\n{lines}\n{more}")


def _set_homework(session: Session, course: Course) -> None:
    """Hand out a gear train that most students have answered and one has copied."""
    chance = random.Random(1)
    *own, copied = works_of(session, make_assignment(session, course, _SIZE))[:-_IDLE]
    for work in own:
        answer(session, work, likely_answers(work.variant, chance))
    answer(session, copied, likely_answers(own[-1].variant, random.Random(0)))


def _account(session: Session, role: Role, name: str) -> tuple[User, str]:
    """Make an account, and the line that tells its login and password.

    It is new each time, so that the command never takes over an account that is in use.
    """
    logins = (f"demo-{role}{f'-{number}' if number > 1 else ''}" for number in count(1))
    login = next(login for login in logins if user_named(session, login) is None)
    password = secrets.token_hex(6)
    return create_user(session, login, name, role, password), f"  {login}  password: {password}"
