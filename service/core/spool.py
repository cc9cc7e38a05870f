"""The embedded broker: kombu's filesystem transport, with messages that appear whole.

As it comes, that transport lets a worker read a half-written message and die of it.
"""

import time
import uuid
from pathlib import Path

from kombu.transport import filesystem
from kombu.utils.json import dumps


class SpoolChannel(filesystem.Channel):
    def _put(self, queue: str, payload: object, **_options: object) -> None:  # type: ignore[override]
        # Readers take `*.QUEUE.msg` in the order of the names.
        draft = Path(self.data_folder_out, f"{time.time_ns()}_{uuid.uuid4().hex}")
        draft.write_text(dumps(payload), encoding="utf-8")
        draft.rename(draft.with_suffix(f".{queue}.msg"))


class SpoolTransport(filesystem.Transport):
    Channel = SpoolChannel
