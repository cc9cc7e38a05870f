"""A process's connections to the database and the broker."""

import logging
from functools import partial

from sqlalchemy import event
from sqlalchemy.orm import Session, configure_mappers, sessionmaker

from service.core.broker import Broker, Message
from service.core.database import database_url, open_engine
from service.core.features import feature_modules
from service.core.settings import Settings

log = logging.getLogger(__name__)

_OUTBOX = "outbox"


class Backend:
    """The database and the broker of one process.

    Connects on first use, so it may be made before a process forks.
    """

    def __init__(self, settings: Settings) -> None:
        # Before there are threads: a query that meets a half-imported model breaks all later ones.
        feature_modules("models")
        configure_mappers()
        self.settings = settings
        self.engine = open_engine(database_url(settings))
        self.broker = Broker(settings)
        self.sessions = sessionmaker(self.engine, expire_on_commit=False)
        # A method of this object would have SQLAlchemy's registry keep it alive for good.
        event.listen(self.sessions, "after_commit", partial(_publish, self.broker))
        event.listen(self.sessions, "after_rollback", _take_outbox)
        # For a thread beside a job. Between a statement and its commit it would hold SQLite's
        # one lock while it waits for the interpreter's, in a process of low priority.
        self.autocommit = sessionmaker(self.engine.execution_options(isolation_level="AUTOCOMMIT"))


def publish_after_commit(session: Session, message: Message) -> None:
    """Tell the broker of a job once the session has committed.

    A worker must not hear of a row that it cannot see yet, or that is rolled back.
    """
    session.info.setdefault(_OUTBOX, []).append(message)


def _publish(broker: Broker, session: Session) -> None:
    messages = _take_outbox(session)
    broker.publish(messages)
    for message in messages:
        log.info("job %d: %s waits in %s", message.job_id, message.task, message.queue)


def _take_outbox(session: Session) -> list[Message]:
    messages: list[Message] = session.info.pop(_OUTBOX, [])
    return messages
