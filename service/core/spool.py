"""The embedded broker: a folder for each queue, and a file for each message.

Kombu's own filesystem transport lets a worker read a half-written message and die of it. It also
has no place in Celery's event loop, and the pool that Celery then uses shares one lock among its
processes: kill the one that holds it, and the others wait for ever.
"""

import os
import time
import uuid
from contextlib import suppress
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import virtual
from kombu.utils.json import dumps, loads


class SpoolChannel(virtual.Channel):
    def __init__(self, connection: Any, **options: Any) -> None:
        super().__init__(connection, **options)
        self._root = Path(connection.client.transport_options["folder"])

    def _put(self, queue: str, message: object, **_options: object) -> None:
        draft = self._folder(queue) / f"{time.time_ns()}_{uuid.uuid4().hex}"
        draft.write_text(dumps(message), encoding="utf-8")
        draft.rename(draft.with_suffix(".msg"))

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        for name in sorted(self._names(queue)):
            file = self._folder(queue) / name
            # Another worker may be quicker, and a power cut can leave a file empty.
            with suppress(FileNotFoundError, ValueError):
                content = file.read_bytes()
                file.unlink()
                return loads(content)
        raise Empty

    def _size(self, queue: str) -> int:
        return len(self._names(queue))

    def _names(self, queue: str) -> list[str]:
        with os.scandir(self._folder(queue)) as entries:
            return [entry.name for entry in entries if entry.name.endswith(".msg")]

    def _folder(self, queue: str) -> Path:
        folder = self._root / queue
        folder.mkdir(exist_ok=True)
        return folder


class SpoolTransport(virtual.Transport):
    Channel = SpoolChannel
    driver_type = driver_name = "spool"
    implements = virtual.Transport.implements.extend(asynchronous=True)

    def register_with_event_loop(self, connection: object, loop: Any) -> None:
        loop.call_repeatedly(self.polling_interval, self._deliver_waiting)

    def _deliver_waiting(self) -> None:
        """Until the queue is empty or the worker holds as many as it may."""
        with suppress(Empty):
            while self.cycle:
                self.cycle.get(self._deliver)
