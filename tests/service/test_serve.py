"""`mechnote serve` as real processes."""

import os
import signal
import socket

from service.cli._parts import address_of
from tests.rig.commands import is_running
from tests.rig.examples import WEDGE
from tests.rig.waiting import HANG_S, eventually


def test_it_listens_on_loopback_and_is_healthy(site):
    assert site.url.startswith("http://127.0.0.1:")
    assert b"ok" in site.fetch("/healthz")[0]


def test_a_port_in_use_is_a_clear_refusal(start):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        serve = start("serve", f"--port={taken.getsockname()[1]}")
        assert serve.process.wait(HANG_S) == 2
    assert "--port" in serve.log
    assert "Traceback" not in serve.log


def test_dead_parts_are_restarted_and_none_outlives_a_killed_serve(start):
    serve = start("serve", "--port=0", worker_processes=1)
    for part in ("web", "worker for results"):
        os.kill(serve.part(part), signal.SIGKILL)
    assert serve.finished(serve.submit(WEDGE))["status"] == "done"
    family = serve.descendants()
    assert len(family) >= 9
    serve.kill()
    eventually(lambda: not any(map(is_running, family)))


def test_the_setup_link_of_a_site_on_every_address_opens_in_a_browser():
    with socket.socket() as unbound:
        assert address_of(unbound) == "http://0.0.0.0:0"
        assert address_of(unbound, to_open=True) == "http://127.0.0.1:0"


def test_it_stops_cleanly_when_asked(backend, start):
    web = start("web", "--port=0")
    web.fetch("/")
    family = web.descendants()
    web.stop()
    assert web.process.returncode == 0
    assert not any(map(is_running, family))
    assert "Traceback" not in web.log
