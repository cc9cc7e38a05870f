import pytest

from mechnote.mechanisms import read_task


@pytest.fixture(scope="session")
def reducer():
    """By hand: U = (1 + 90/18)·(−50/20) = −15, n = −100 rpm, M = 600/(15·0.8) = 50 N·m."""
    planetary = {"meshes": "single-row", "z1": 18, "z2": 36, "fixed": "3", "input": "1"}
    return read_task(
        {
            "kind": "gear-train",
            "speed_rpm": 1500,
            "output_torque_nm": 600,
            "efficiency": 0.8,
            "stages": [
                {"type": "planetary", **planetary, "module_mm": 2, "satellites": 3},
                {"type": "row", "teeth": [20, 50], "module_mm": 4},
            ],
            "title_page": {"student": "<b>Student</b> & One", "variant": "07"},
        }
    )
