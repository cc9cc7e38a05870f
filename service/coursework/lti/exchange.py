"""The job that reads a platform's course and returns its grades, and the sweep that orders it."""

from datetime import timedelta

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from service.core.backend import Backend
from service.core.broker import Queue
from service.core.database import now, upsert
from service.core.locks import lock
from service.coursework.courses.models import Course
from service.coursework.lti.calls import Connector, Line
from service.coursework.lti.claims import Claims
from service.coursework.lti.keys import signing_for
from service.coursework.lti.models import Connection, LineItem, Platform, Score
from service.coursework.lti.reading import read_course
from service.coursework.lti.scores import cells_of, send_due
from service.coursework.lti.targets import Target
from service.groundwork.jobs.actions import enqueue
from service.groundwork.jobs.models import Status

EXCHANGE = "lti.exchange"

_PATIENCE_S = 15
_REST_AFTER_A_CRASH = timedelta(hours=1)


def is_busy(connection: Connection) -> bool:
    return connection.job is not None and connection.job.finished_at is None


def is_live(connection: Connection) -> bool:
    return connection.platform.is_enabled and not connection.course.is_archived


def order(session: Session, connection: Connection) -> None:
    lock(session, connection)
    if not is_busy(connection):
        connection.job = enqueue(session, EXCHANGE, connection.id, Queue.BULK)


def order_everything(session: Session, connection: Connection) -> None:
    """Read the course and try the failed grades now, without waiting for their turn."""
    items = select(LineItem.id).where(LineItem.connection_id == connection.id)
    failed = Score.line_item_id.in_(items), Score.trouble.is_not(None)
    connection.due_at = now()
    order(session, connection)
    session.execute(update(Score).where(*failed).values(due_at=now()))


def learn(session: Session, connection: Connection, claims: Claims, target: Target | None) -> None:
    """Keep what a launch tells of the platform's course. Not every launch tells all of it."""
    told = {
        "members": claims.members.context_memberships_url,
        "lineitems": claims.grades.lineitems,
        "scope": claims.grades.scope,
    }
    services = connection.services | {name: value for name, value in told.items() if value}
    if services != connection.services:
        connection.services, connection.due_at = services, now()
    connection.title = claims.course_title
    if target and claims.grades.lineitem:
        meaning = {"assignment_id": target.assignment_id}
        item = upsert(session, LineItem).values(
            connection_id=connection.id, url=claims.grades.lineitem, **meaning
        )
        key = [LineItem.connection_id, LineItem.url]
        session.execute(item.on_conflict_do_update(index_elements=key, set_=meaning))


def exchange(session: Session, connection_id: int) -> None:
    """Read a course from its platform, or send its grades.

    A job either reads or sends, since it may write only when its calls are over.
    """
    connection = session.get(Connection, connection_id)
    if connection is None or not is_live(connection):
        return
    with Line(connection.platform, _PATIENCE_S) as line:
        connector = Connector(signing_for(session, connection.platform), line)
        if has_more := connection.due_at <= now():
            read_course(session, connection, connector)
        else:
            has_more = send_due(session, connection, connector)
    if has_more:
        connection.job = enqueue(session, EXCHANGE, connection.id, Queue.BULK)


def order_exchanges(backend: Backend) -> None:
    """Order a job for each course that is due to be read, or has grades that a platform lacks."""
    live = select(Connection.id).join(Course).join(Platform)
    with backend.sessions() as session:
        ids = session.scalars(live.where(Platform.is_enabled, ~Course.is_archived)).all()
    for connection_id in ids:
        with backend.sessions.begin() as session:
            if (connection := session.get(Connection, connection_id)) and _is_due(
                session, connection
            ):
                order(session, connection)


def _is_due(session: Session, connection: Connection) -> bool:
    job = connection.job
    has_crashed = (
        job and job.status is Status.FAILED and job.created_at > now() - _REST_AFTER_A_CRASH
    )
    if is_busy(connection) or has_crashed:
        return False
    return connection.due_at <= now() or any(cell.is_due for cell in cells_of(session, connection))
