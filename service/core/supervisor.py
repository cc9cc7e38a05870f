"""Keeping child processes alive for exactly as long as this one."""

import logging
import signal
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

log = logging.getLogger(__name__)

_WATCH_EVERY_S = 0.2
_RESTART_AFTER_S = 2
_GRACE_S = 8


@dataclass(frozen=True)
class Part:
    """One program of the service: `python -m MODULE ARGUMENT...`."""

    name: str
    arguments: Sequence[str]
    descriptors: Sequence[int] = ()


class _Child:
    """A running part, in a process group with a guard that holds a pipe from the supervisor.

    When the pipe closes, even because the supervisor got SIGKILL, the guard kills the group.
    """

    def __init__(self, part: Part) -> None:
        self.part = part
        self.started = time.monotonic()
        self._guard = subprocess.Popen(
            ["/bin/sh", "-c", "read _; kill -s KILL 0"], stdin=subprocess.PIPE, process_group=0
        )
        self.process = subprocess.Popen(
            # -P: a `service` or `worker` folder in the current directory must not shadow ours.
            [sys.executable, "-P", "-m", *part.arguments],
            stdin=subprocess.DEVNULL,
            pass_fds=part.descriptors,
            process_group=self._guard.pid,
        )
        log.info("Started %s as process %d", part.name, self.process.pid)

    def kill(self) -> None:
        self._guard.communicate()
        self.process.kill()
        self.process.wait()


def supervise(parts: Sequence[Part]) -> None:
    """Run the parts and restart any that ends, until a signal asks to stop."""
    received: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda number, _frame: received.append(number))
    children = [_Child(part) for part in parts]
    while not received:
        children = [_alive(child) for child in children]
        time.sleep(_WATCH_EVERY_S)
    _stop(children)


def _alive(child: _Child) -> _Child:
    if child.process.poll() is None or time.monotonic() < child.started + _RESTART_AFTER_S:
        return child
    log.warning("%s ended with status %d", child.part.name, child.process.returncode)
    child.kill()
    return _Child(child.part)


def _stop(children: Sequence[_Child]) -> None:
    for child in children:
        child.process.terminate()
    deadline = time.monotonic() + _GRACE_S
    for child in children:
        with suppress(subprocess.TimeoutExpired):
            child.process.wait(max(deadline - time.monotonic(), 0))
        child.kill()
