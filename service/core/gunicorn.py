"""Gunicorn's configuration file."""

import gc
from typing import Any

from mechnote.mechanisms import load_kinds
from service.core.logs import log_to_stderr
from service.core.settings import Settings

log_to_stderr()

wsgi_app = "service.app:create_app()"
preload_app = True
workers = Settings.from_environment().web_processes
threads = 4
graceful_timeout = 3
# X-Forwarded-Proto is believed in one place, by MECHNOTE_PROXIES.
forwarded_allow_ips = ""
loglevel = "warning"
control_socket_disable = True


def when_ready(arbiter: Any) -> None:
    """Before the fork, load what each process's first visitors would otherwise wait for."""
    app = arbiter.app.wsgi()
    for name in app.jinja_loader.list_templates():
        if name.endswith(".html") and not name.startswith("note/"):
            app.jinja_env.get_template(name)
    load_kinds()
    gc.freeze()  # Else a request now and then stops while all of this is searched for garbage.
