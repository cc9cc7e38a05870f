"""Gunicorn's configuration file."""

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
