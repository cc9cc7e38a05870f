"""Gunicorn's configuration file."""

import gc
import logging
from typing import Any

from mechnote.mechanisms import load_kinds
from service.core.guards import MAX_REQUEST_BYTES
from service.core.logs import log_to_stderr
from service.core.settings import Settings

log_to_stderr()
# A client that has been silent for too long is no fault of ours.
logging.getLogger("gunicorn.error").addFilter(
    lambda record: not (record.exc_info and record.exc_info[0] is BlockingIOError)
)

wsgi_app = "service.app:create_app()"
preload_app = True
workers = Settings.from_environment().web_processes
worker_class = "service.core.slow_clients.Worker"
# They are started as they are needed, and all but four only wait.
threads = 200
worker_connections = 600
graceful_timeout = 3
# X-Forwarded-Proto is believed in one place, by MECHNOTE_PROXIES.
forwarded_allow_ips = ""
loglevel = "warning"
control_socket_disable = True


def pre_request(_worker: Any, request: Any) -> None:
    """Close the connection after a request whose body may be left unread.

    A body that may be refused before its end must not be followed by another request.
    """
    headers = dict(request.headers)
    if "TRANSFER-ENCODING" in headers or int(headers.get("CONTENT-LENGTH", 0)) > MAX_REQUEST_BYTES:
        request.force_close()


def when_ready(arbiter: Any) -> None:
    """Before the fork, load what each process's first visitors would otherwise wait for."""
    app = arbiter.app.wsgi()
    for name in app.jinja_loader.list_templates():
        if name.endswith(".html") and not name.startswith("note/"):
            app.jinja_env.get_template(name)
    load_kinds()
    gc.freeze()  # Else a request now and then stops while all of this is searched for garbage.
