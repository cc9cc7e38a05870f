"""The wheel, installed away from the checkout."""

import json
import re
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.rig.commands import pdf_text
from tests.rig.examples import WEDGE
from tests.rig.waiting import HANG_S

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "site-packages")
    return folder / "site-packages"


def test_templates_and_migrations_are_package_data_not_top_level_names(installed):
    names = {entry.name for entry in installed.iterdir() if entry.suffix != ".dist-info"}
    assert names == {"mechnote", "service", "worker"}


def test_the_wheel_serves_the_site_and_writes_a_note(installed, start, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(installed))
    where = (
        "import mechnote.templating, service.core.schema;"
        "print(mechnote.templating.TEMPLATES, service.core.schema.MIGRATIONS)"
    )
    folders = subprocess.check_output([sys.executable, "-c", where], cwd=tmp_path, text=True)
    assert folders.count(str(installed)) == 2

    (tmp_path / "wedge.json").write_text(json.dumps(WEDGE))
    note = start("note", "wedge.json", "-o", "wedge.pdf", "--lang=uk")
    serve = start("serve", "--port=0", worker_processes=1)
    page = serve.fetch("/mechanisms/wedge?lang=ru")[0].decode()
    assert "Рассчитать" in page
    assets = re.findall(r'(?:href|src)="(/[^"]*static/[^"]*)"', page)
    assert len(assets) >= 4
    assert all(serve.fetch(asset)[0] for asset in assets)
    assert serve.finished(serve.submit(WEDGE))["status"] == "done"
    assert note.process.wait(HANG_S) == 0
    assert "пояснювальна записка" in pdf_text((tmp_path / "wedge.pdf").read_bytes()).lower()


def test_every_dependency_is_pinned_to_a_version_that_it_allows():
    pins = dict(line.split("==") for line in (ROOT / "constraints.txt").read_text().split())
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    for line in project["dependencies"] + project["optional-dependencies"]["test"]:
        requirement = Requirement(line)
        assert pins[canonicalize_name(requirement.name)] in requirement.specifier
