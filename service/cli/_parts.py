"""The parts of the service: `serve` runs them all, and a department runs each on its own."""

import socket
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import click
from sqlalchemy.exc import DBAPIError

from service.core.broker import Queue
from service.core.database import database_url, open_engine
from service.core.logs import log_to_stderr
from service.core.schema import migrate
from service.core.settings import Settings, SettingsError
from service.core.supervisor import Part, supervise

host_option = click.option(
    "--host", default="127.0.0.1", show_default=True, help="Address to listen on."
)
port_option = click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0: any free."
)

_ON_THIS_MACHINE = {"0.0.0.0": "127.0.0.1", "::": "::1"}

SCHEDULER = Part("scheduler", ["worker.scheduler"])


def worker_parts(queues: Iterable[Queue]) -> list[Part]:
    return [Part(f"worker for {queue}", ["worker", queue]) for queue in queues]


def web_part(listener: socket.socket) -> Part:
    """The web server, as a part for the supervisor to run.

    The socket stays ours, so requests wait through a restart instead of being turned away.
    """
    descriptor = listener.fileno()
    arguments = ["gunicorn", "--config=python:service.core.gunicorn", f"--bind=fd://{descriptor}"]
    return Part("web", arguments, [descriptor])


def listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        raise SettingsError(f"Cannot listen: {error.strerror}. Try --port or --host.") from None


def address_of(listener: socket.socket, *, to_open: bool = False) -> str:
    """The site's address. With `to_open`, "any host" becomes one that a browser accepts."""
    host, port = listener.getsockname()[:2]
    if to_open:
        host = _ON_THIS_MACHINE.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def update_database(settings: Settings) -> None:
    engine = open_engine(database_url(settings))
    with database_faults("update the database"):
        migrate(engine)
    engine.dispose()


@contextmanager
def database_faults(purpose: str) -> Iterator[None]:
    try:
        yield
    except DBAPIError as error:
        raise SettingsError(f"Cannot {purpose}: {error.orig}") from None


def run(parts: Sequence[Part]) -> None:
    # One clear refusal here, rather than a crash in every part.
    database_url(Settings.from_environment())
    log_to_stderr()
    supervise(parts)
