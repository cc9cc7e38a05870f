import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

from mechnote.mechanisms import kind_names
from service.cli import main
from tests.rig.commands import MECHNOTE, environment, pdf_text
from tests.rig.examples import CROWDED, HANDBOOK, JAMMED, WEDGE


def run(*arguments, **environment):
    return CliRunner().invoke(
        main, list(map(str, arguments)), env=environment, catch_exceptions=False
    )


@pytest.fixture
def saved(tmp_path):
    def saved(data):
        file = tmp_path / "input.json"
        file.write_text(json.dumps(data))
        return file

    return saved


def test_kinds_are_listed_one_a_line_with_the_name_first():
    assert [line.split()[0] for line in run("kinds").stdout.splitlines()] == kind_names()


@pytest.mark.parametrize("name", kind_names())
def test_every_example_solves_as_printed(tmp_path, name):
    file = tmp_path / "example.toml"
    file.write_text(run("example", name, "--lang=ru").stdout, encoding="utf-8")
    solved = run("solve", file, "--json")
    assert (solved.exit_code, json.loads(solved.stdout)["kind"]) == (0, name)


def test_solve_prints_results_and_checks_for_people(saved):
    lines = [line.split() for line in run("solve", saved(HANDBOOK)).stdout.splitlines()]
    assert ["ratio", "0.488889"] in [line[:2] for line in lines]
    assert any(line[:1] == ["pass"] and "Δ" in line for line in lines)


def test_a_failed_condition_exits_with_1_and_still_gives_results(saved):
    solved = run("solve", saved(CROWDED), "--json")
    assert solved.exit_code == 1
    assert json.loads(solved.stdout)["results"]["ratio"] == pytest.approx(11 / 15)


@pytest.mark.parametrize(
    ("data", "named"), [({**WEDGE, "lod_n": 1}, "load_n"), (JAMMED, "angle_deg"), ({}, "kind")]
)
def test_a_refusal_exits_with_2_and_names_the_field(saved, data, named):
    refused = run("solve", saved(data))
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert named in refused.stderr


def test_a_refusal_is_in_the_language_asked_for(saved):
    assert "Заполните" in run("solve", saved({"kind": "wedge"}), "--lang=ru").stderr


def test_the_limit_of_the_checks_is_a_setting(saved):
    solved = run("solve", saved(WEDGE), "--json", MECHNOTE_CHECK_LIMIT_PERCENT="0.25")
    assert {check.get("limit_percent") for check in json.loads(solved.stdout)["checks"]} <= {
        0.25,
        None,
    }
    refused = run("solve", saved(WEDGE), MECHNOTE_CHECK_LIMIT_PERCENT="much")
    assert refused.exit_code == 2
    assert "MECHNOTE_CHECK_LIMIT_PERCENT" in refused.stderr


def test_note_writes_a_pdf_in_the_language_and_standard_asked_for(saved, tmp_path):
    pdf = tmp_path / "new" / "note.pdf"
    assert run("note", saved(WEDGE), "-o", pdf, "--lang=ru", "--standard=dstu").exit_code == 0
    assert "Рисунок 1.1" in pdf_text(pdf.read_bytes())


def test_note_never_overwrites_its_input(saved):
    file = saved(WEDGE)
    assert run("note", file, "-o", file).exit_code == 2
    assert json.loads(file.read_text()) == WEDGE


def test_output_is_utf_8_whatever_the_code_page(saved):
    legacy = environment() | {"PYTHONIOENCODING": "cp1251"}
    assert "Δ" in subprocess.check_output([MECHNOTE, "solve", saved(WEDGE)], env=legacy).decode()


def test_solve_imports_no_web_database_or_pdf_stack(saved):
    program = "import sys, service.cli as c; c.main(standalone_mode=False); print(*sys.modules)"
    output = subprocess.check_output([sys.executable, "-c", program, "solve", saved(HANDBOOK)])
    loaded = set(output.splitlines()[-1].decode().split())
    assert "mechnote.calculation" in loaded
    assert not loaded & {"flask", "jinja2", "sqlalchemy", "celery", "weasyprint", "babel"}
