"""The Celery broker. It only wakes workers: the record of a job is its row in the database."""

import logging
import time
from collections.abc import Iterable
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple, cast

from celery import Celery
from kombu.transport.virtual import Channel

from service.core.settings import Settings

log = logging.getLogger(__name__)

_TIMEOUT_S = 0.5
_REST_S = 3
# A firewall or a failover can drop a connection without closing it.
_AGAINST_SILENCE = {"socket_timeout": 5, "socket_connect_timeout": 5, "health_check_interval": 5}


class Queue(StrEnum):
    """Where a job waits.

    Each queue has worker processes of its own, so slow work never stands before quick work.
    """

    RESULTS = "results"
    """Milliseconds of work that someone is waiting for."""
    NOTES = "notes"
    """A PDF that someone is waiting for."""
    BULK = "bulk"
    """Batches and work done ahead, at a low CPU priority."""


class Message(NamedTuple):
    task: str
    queue: Queue
    job_id: int
    published_at: datetime


def celery_app(settings: Settings) -> Celery:
    app = Celery("mechnote", set_as_current=False, fixups=[])
    app.conf.update(
        broker_url=_verifying(settings.broker_url) or "spool://localhost",
        accept_content=["json"],
        task_serializer="json",
        task_ignore_result=True,
        task_publish_retry=False,
        worker_enable_remote_control=False,
        broker_transport_options=dict(_AGAINST_SILENCE),
    )
    if not settings.broker_url:
        app.conf.update(
            broker_transport="service.core.spool:SpoolTransport",
            broker_transport_options={"folder": str(settings.folder("queue"))},
        )
    return app


def _verifying(url: str) -> str:
    """The broker's address with TLS verified: Kombu checks no certificate unless told to."""
    if not url.startswith("rediss:") or "ssl_cert_reqs=" in url:
        return url
    return f"{url}{'&' if '?' in url else '?'}ssl_cert_reqs=required"


class Broker:
    """Sends jobs to the workers.

    It never waits long and never raises: the sweep makes up for a lost message.
    """

    def __init__(self, settings: Settings) -> None:
        self._celery = celery_app(settings)
        self._celery.conf.broker_transport_options = {
            **self._celery.conf.broker_transport_options,
            "max_retries": 0,
            "socket_timeout": _TIMEOUT_S,
            "socket_connect_timeout": _TIMEOUT_S,
        }
        self._resting_until = 0.0

    def publish(self, messages: Iterable[Message]) -> None:
        if time.monotonic() < self._resting_until:
            return
        try:
            for task, queue, job_id, published_at in messages:
                arguments = (job_id, published_at.isoformat())
                # Celery's own log lines name a task by this id.
                self._celery.send_task(task, arguments, queue=queue.value, task_id=f"job {job_id}")
        except Exception as error:  # Each transport has errors of its own.
            # Without a rest, every request would sit out the timeout of a broker that hangs.
            self._resting_until = time.monotonic() + _REST_S
            log.warning("The broker took no message; the sweep will send it later: %s", error)

    def depth(self, queue: Queue) -> int | None:
        """The number of messages that no worker has taken, or None if the broker is down."""
        try:
            with self._celery.connection_for_write() as connection:
                channel = cast("Channel", connection.default_channel)
                return int(channel.queue_declare(queue.value).message_count)
        except Exception as error:
            log.warning("The broker does not answer: %s", error)
            return None
