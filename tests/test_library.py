import pytest

import mechnote

PAIR = {
    "kind": "gear-train",
    "speed_rpm": 960,
    "output_torque_nm": 120,
    "stages": [{"type": "row", "teeth": [20, 50], "module_mm": 3}],
}


def test_solve_gives_results_and_checks():
    answer = mechnote.solve(PAIR)
    assert (answer["kind"], answer["results"]["ratio"]) == ("gear-train", -2.5)
    assert {check["type"] for check in answer["checks"]} == {"condition", "verification"}


def test_note_pdf_gives_a_pdf():
    assert mechnote.note_pdf(PAIR, language="uk", standard="gost").startswith(b"%PDF")


def test_a_refusal_names_its_fields():
    with pytest.raises(mechnote.RefusedError) as refusal:
        mechnote.solve({**PAIR, "speed_rpm": "fast"})
    assert [fault.field for fault in refusal.value.faults] == ["speed_rpm"]
