"""The `mechnote` command as a real process."""

import json
import os
import re
import subprocess
import sys
import tempfile
import urllib.request
from pathlib import Path

from tests.rig.examples import WEDGE
from tests.rig.waiting import HANG_S, eventually

MECHNOTE = Path(sys.executable).with_name("mechnote")

_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def environment(**settings):
    """This process's environment, with these settings in place of the developer's own."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith("MECHNOTE_")}
    return kept | {f"MECHNOTE_{name.upper()}": str(value) for name, value in settings.items()}


def is_running(process_id):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(process_id)], capture_output=True).stdout
    return state.strip()[:1] not in (b"", b"Z")


def parent_of(process_id):
    return int(subprocess.check_output(["ps", "-o", "ppid=", "-p", str(process_id)]))


def descendants_of(process_id):
    table = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid="], text=True)
    rows = [tuple(map(int, row.split())) for row in table.splitlines()]
    family = [process_id]
    for member in family:
        family += [child for child, parent in rows if parent == member]
    return family[1:]


class Running:
    """A command that runs until it is stopped, such as `serve`, `web` or `worker`."""

    def __init__(self, command, folder, variables=None, **settings):
        """`variables`, if given, are its whole environment."""
        # A worker that gives way would be starved by the tests that run beside this one.
        usual = {"data_dir": folder / "data", "web_processes": 1, "worker_niceness": 0}
        settings = usual | settings
        with tempfile.NamedTemporaryFile(suffix=".log", dir=folder, delete=False) as log:
            self._log = Path(log.name)
            self.process = subprocess.Popen(
                command,
                cwd=folder,
                env=variables or environment(**settings),
                stdout=log,
                stderr=log,
            )

    @property
    def log(self):
        return self._log.read_text(encoding="utf-8", errors="replace")

    def wait_for(self, pattern):
        def find():
            ended = self.process.poll() is not None
            found = re.findall(pattern, self.log)
            assert found or not ended, self.log
            return found

        return eventually(find)[-1]

    @property
    def url(self):
        return self.wait_for(r"Serving on (http://\S+)")

    def part(self, name):
        """The process id of `web`, `scheduler` or `worker for QUEUE`."""
        return int(self.wait_for(rf"Started {name} as process (\d+)"))

    def descendants(self):
        return descendants_of(self.process.pid)

    def stop(self):
        self.process.terminate()
        self.process.wait(HANG_S)

    def kill(self):
        self.process.kill()
        self.process.wait()

    def fetch(self, path, body=None):
        request = urllib.request.Request(self.url + path, body)
        with _DIRECT.open(request, timeout=HANG_S) as response:
            return response.read(), response.headers

    def submit(self, data, query=""):
        """Post an input to the API and give its location."""
        return self.fetch(f"/api/v1/submissions{query}", json.dumps(data).encode())[1]["Location"]

    def finished(self, location):
        def ended():
            answer = json.loads(self.fetch(location)[0])
            return answer["status"] in ("done", "failed") and answer

        return eventually(ended)

    def at_work(self):
        """Wait until a job has gone through the workers, so that no later wait includes a start."""
        assert self.finished(self.submit({**WEDGE, "load_n": 1}))["status"] == "done"
        return self


def pdf_text(pdf, *options):
    """With `-layout`, a table is read row by row."""
    text = subprocess.run(
        ["pdftotext", *options, "-", "-"], input=pdf, capture_output=True, check=True
    ).stdout
    return " ".join(text.decode().split())
