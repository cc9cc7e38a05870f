"""A `linkage` with a mobility of 2."""

import pytest

from mechnote.mechanisms import read_task
from mechnote.refusal import RefusedError
from tests.mechanisms.linkages.examples import chain

JOINTS = {"O": [0, 0], "A": [0, 40], "C": [200, 0], "B": [200, 40], "E": [100, 140]}
SECOND = {"link": "CB", "speed_rpm": 60}
LENGTHS = {"O-A": 40, "C-B": 40, "A-E": 150, "B-E": 150}


def five_bar(joints=JOINTS, links=("OA", "AE", "BE", "CB"), frame="OC", **changes):
    return chain(frame, joints, links, **{"speed_rpm": 60, "second_driver": SECOND} | changes)


def test_equal_cranks_in_step_carry_the_couplers_without_turning_them():
    found = read_task(five_bar()).calculate().results
    assert found["AE.omega_rad_s"] == pytest.approx(0, abs=1e-9)
    assert found["E.velocity_m_s"] == pytest.approx(6.283185 * 0.040)


def test_a_further_group_passes_every_verification():
    joints = JOINTS | {"D": [300, 270], "G": [400, 100]}
    data = five_bar(joints, ("OA", "AE", "BE", "CB", "ED", "GD"), "OCG")
    data["links"]["GD"] |= {"mass_kg": 2, "torque_nm": -4}
    data["second_driver"] = SECOND | {"speed_rpm": -150}
    assert {check.status for check in read_task(data).calculate().checks} == {"pass"}


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"second_driver": SECOND | {"link": "OA"}}, "second_driver.link", "Choose one of"),
        ({"second_driver": SECOND | {"link": "AE"}}, "second_driver.link", "one joint on the"),
        ({"sliders": {"guide": {"link": "BE"}}}, "sliders.guide", "chain of hinges"),
        ({"speed_rpm": None, "omega_rad_s": 3}, "omega_rad_s", "in rpm"),
        ({"position": 0}, "position", "neither a stroke"),
        ({"motion": "steady"}, "motion", "cannot be reduced"),
        ({"constant_inertia_kg_m2": 1}, "constant_inertia_kg_m2", "cannot be reduced"),
        ({"angle_deg": 30}, "second_driver.angle_deg", "angles of both"),
        ({"lengths_mm": LENGTHS}, "angle_deg", "angles of both"),
        ({"links": ("OA", "AEB", "CB")}, "second_driver", "= 1, but there are two"),
        (
            {
                "lengths_mm": LENGTHS | {"A-E": 100},
                "angle_deg": 180,
                "second_driver": SECOND | {"angle_deg": 0},
            },
            "angle_deg",
            "cannot be assembled",
        ),
    ],
)
def test_what_cannot_go_with_two_drivers_is_refused(changes, field, words):
    with pytest.raises(RefusedError) as refusal:
        read_task(five_bar(**changes)).calculate()
    (fault,) = refusal.value.faults
    assert fault.field == field
    assert words in str(fault.reason)
