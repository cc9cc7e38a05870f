"""Each edit changes what it names, and leaves the rest of the input as it was."""

import math
from random import Random

import pytest
from pydantic import TypeAdapter

from mechnote.bank import machine_named
from mechnote.mechanisms import read_task
from mechnote.mechanisms.linkages.editing.draft import BLANK, data_of, read_draft
from mechnote.mechanisms.linkages.editing.edits import Edit, edited
from mechnote.mechanisms.linkages.editing.outline import Outline
from mechnote.mechanisms.linkages.editing.study import study_of
from mechnote.mechanisms.linkages.kinds.linkage import describe
from mechnote.mechanisms.linkages.solver.motion import move
from mechnote.refusal import RefusedError
from tests.mechanisms.linkages.chains import GROUP_TYPES, random_chain
from tests.mechanisms.linkages.examples import example

EDITS = TypeAdapter(list[Edit])
CONVEYOR = read_draft(example("linkage"))


def places(draft):
    frames = study_of(draft).frames
    return {name: complex(frames.tracks[name][frames.home]) for name in draft.joints}


def after(draft, *edits, language="en"):
    """One at a time, each on what the last one showed, as the page does."""
    for edit in EDITS.validate_python(edits):
        draft = edited(draft, [edit], places(draft), language)
    return draft


def results(draft):
    return read_task(data_of(draft)).calculate().results


def add(joint, *at):
    return {"do": "add", "joint": joint, "at": at}


def link(joints):
    return {"do": "link", "joints": [*joints]}


def hold(joint, by, value=True):
    return {"do": "hold", "joint": joint, "link": by, "value": value}


def size(joints, value):
    return {"do": "size", "joints": [*joints], "value": value}


def slide(joint, on):
    return {"do": "slide", "joint": joint, "value": on}


CRANK = add("O", 0, 0), add("A", 30, 40), link("OA")


def test_a_slider_crank_is_drawn_and_its_lengths_are_typed_in_any_unit():
    drawn = *CRANK, add("B", 200, 0), link("AB"), slide("B", "frame")
    draft = after(read_draft(BLANK), *drawn, size("OA", "62,5"), size("AB", "0,3 м"), language="ru")
    assert draft.lengths_mm == {"O-A": 62.5, "A-B": 300}
    assert results(draft)["stroke_mm"] == pytest.approx(125)


def test_a_slot_makes_a_quick_return_with_the_ratio_of_the_textbook():
    lever = add("C", 0, -100), add("B", 70, 180), link("CB"), hold("C", "frame")
    draft = after(read_draft(BLANK), *CRANK, *lever, slide("A", "CB"))
    assert results(draft)["time_ratio"] == pytest.approx((180 + 60) / (180 - 60))


def test_a_typed_length_leaves_the_other_lengths_and_the_guide():
    before, now = places(CONVEYOR), places(after(CONVEYOR, size("AB", "280")))
    assert abs(now["B"] - now["A"]) == pytest.approx(280)
    for start, end in "OA", "CB", "BD":
        assert abs(now[end] - now[start]) == pytest.approx(
            abs(before[end] - before[start]), abs=0.01
        )
    assert now["D"].imag == pytest.approx(120)


@pytest.mark.parametrize("joint", "OABCD")
def test_a_moved_joint_stays_where_it_is_put_and_so_do_the_others(joint):
    wanted = places(CONVEYOR)
    wanted[joint] += 20 - 10j
    drag = {"do": "move", "joint": joint, "at": [wanted[joint].real, wanted[joint].imag]}
    assert places(after(CONVEYOR, drag)) == pytest.approx(wanted, abs=0.2)


@pytest.mark.parametrize("at", [200 + 260j, 200 + 20j, 185 + 130j, 475 + 250j])
def test_a_point_rides_on_its_link_on_either_side_or_in_line(at):
    draft = after(CONVEYOR, add("E", at.real, at.imag), hold("E", "AB"))
    tracks = study_of(draft).frames.tracks
    on_link = (tracks["E"] - tracks["A"]) / (tracks["B"] - tracks["A"])
    assert on_link == pytest.approx((at - 40 - 70j) / (290 + 120j), abs=1e-3)


def test_deleting_a_joint_takes_its_links_and_guide_and_leaves_a_four_bar():
    draft = after(CONVEYOR, {"do": "delete", "part": "joint:D"})
    assert (list(draft.links), draft.sliders, study_of(draft).remarks) == (
        ["OA", "AB", "CB"],
        {},
        [],
    )


def test_the_driver_changes_to_a_slider_and_back_in_the_same_position():
    pushed = after(CONVEYOR, {"do": "drive", "value": "D0"})
    assert results(pushed)["D0.velocity_m_s"] == pytest.approx(0.1)
    turned = after(pushed, {"do": "drive", "value": "OA"})
    assert results(turned)["OA.omega_rad_s"] == pytest.approx(math.tau)
    assert places(turned) == pytest.approx(places(CONVEYOR), abs=0.1)


def test_a_crank_keeps_its_direction_under_a_new_speed_until_that_is_changed():
    backward = read_draft(example("linkage", speed_rpm=-90))
    faster = after(backward, {"do": "set", "field": "speed_rpm", "value": "120"})
    turned = after(faster, {"do": "set", "field": "rotation", "value": "counter-clockwise"})
    assert (faster.speed_rpm, turned.speed_rpm) == (-120, 120)


def test_a_mass_changes_nothing_else_of_a_linkage_that_is_given_by_ratios():
    draft = read_draft(machine_named("slotting-machine").variant(1)["linkage"])
    wanted = data_of(draft)
    wanted["links"]["BD"]["mass_kg"] = 7.5
    assert (
        data_of(after(draft, {"do": "set", "link": "BD", "field": "mass_kg", "value": "7.5"}))
        == wanted
    )


@pytest.mark.parametrize("name", ["slotting-machine", "drawing-press", "shaking-conveyor"])
def test_ratios_become_lengths_with_the_same_motion(name):
    draft = read_draft(machine_named(name).variant(1)["linkage"])
    now = after(draft, add("Z", 0, 9), {"do": "delete", "part": "joint:Z"})
    assert not now.length_ratios
    before, tracks = (study_of(one).frames.tracks for one in (draft, now))
    for joint in draft.joints:
        assert tracks[joint] == pytest.approx(before[joint], abs=0.1)


@pytest.mark.parametrize("seed", range(20))
def test_any_chain_of_coordinates_becomes_lengths_with_the_same_motion_and_centres(seed):
    dice = Random(seed)
    draft = read_draft(random_chain(dice, [GROUP_TYPES[seed % 5], dice.choice(GROUP_TYPES)]))
    now = Outline(draft, {}, digits=7).finished()
    turns = [-0.002, 0, 0.002]
    before, found = (move(describe(one).chain, turns) for one in (draft, now))
    assert now.by_lengths
    for point in before.chain.carriers:
        assert found.place(point) == pytest.approx(before.place(point), abs=0.05), point


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (size("AB", "long"), "number"),
        (size("AB", "0"), "at least"),
        (link("AB"), "on one link already"),
        (slide("B", "AB"), "its own link"),
        (add("A", 1, 1), "already"),
        ({"do": "delete", "part": "link:XY"}, "no such part"),
        ({"do": "set", "link": "AB", "field": "mass_kg", "value": "-1"}, "at least 0"),
    ],
)
def test_an_edit_that_makes_no_sense_is_refused(edit, words):
    with pytest.raises(RefusedError, match=words):
        after(CONVEYOR, edit)


def any_edit(dice, draft):
    joints, links = [*draft.joints] or ["O"], [*draft.links] or ["OA"]
    guide, joint, own = (
        dice.choice([*draft.sliders] or [""]),
        dice.choice(joints),
        dice.choice(links),
    )
    at = [dice.randrange(-3, 4) * 100 for _axis in "xy"]
    ends = draft.links[own].joints[:2] if own in draft.links else []
    return dice.choice(
        [
            add(dice.choice("ABCDEFG"), *at),
            {"do": "move", "joint": joint, "at": at},
            link([joint, dice.choice(joints)]),
            hold(joint, dice.choice(["frame", own]), dice.random() < 0.6),
            slide(joint, dice.choice(["frame", "", own])),
            size((ends + joints * 2)[:2], str(dice.randrange(1, 6) * 80)),
            {"do": "drive", "value": dice.choice([own, guide])},
            {"do": "set", "field": "output", "value": dice.choice([own, guide, joint])},
            {"do": "tilt", "part": f"guide:{guide}", "value": dice.choice(["0", "30", "90"])},
            {
                "do": "delete",
                "part": dice.choice([f"joint:{joint}", f"link:{own}", f"guide:{guide}"]),
            },
        ]
    )


@pytest.mark.parametrize("seed", range(12))
def test_after_any_edits_a_drawing_is_explained_or_can_be_calculated(seed):
    dice, draft, taken = Random(seed), CONVEYOR, 0
    for _edit in range(12):
        try:
            draft, taken = after(draft, any_edit(dice, draft)), taken + 1
        except RefusedError:
            continue
        study = study_of(draft)
        assert study.remarks or study.moves
        if all(remark.tone == "warning" for remark in study.remarks):
            task = read_task(data_of(draft))
            assert task.kind.describe(task.inputs).chain.groups
    assert taken


def test_a_slot_on_a_slider_makes_a_scotch_yoke():
    crank = add("O", 0, 0), add("A", 30, 40), link("OA")
    draft = after(read_draft(BLANK), *crank, add("B", 200, 0), slide("B", "frame"))
    assert "Nothing moves the slider B" in str(study_of(draft).remarks[-1].words)
    found = results(after(draft, slide("A", "B")))
    assert found["stroke_mm"] == pytest.approx(2 * 50)


def test_a_five_bar_asks_for_its_second_driver_and_keeps_it_through_edits():
    joints = add("O", 0, 0), add("A", 0, 40), add("E", 100, 180), add("B", 230, 0), add("C", 200, 0)
    bars = map(link, ("OA", "AE", "EB", "BC"))
    loose = after(read_draft(BLANK), *joints, *bars, hold("C", "frame"))
    assert "Select link 4 and press Drive" in str(study_of(loose).remarks[0].words)
    speed = {"do": "set", "of_second_driver": True, "field": "speed_rpm", "value": "-30"}
    draft = after(loose, {"do": "drive_too", "value": "CB"}, speed)
    assert results(draft)["B.velocity_m_s"] == pytest.approx(math.pi * 0.030)
    frames = study_of(draft).frames
    assert (frames.repeats, len(frames.readings)) == (True, 241)
    moved = after(draft, {"do": "move", "joint": "B", "at": (200, -30)})
    assert (moved.angle_deg, moved.second_driver.angle_deg) == (90, 270)
    held = after(draft, link("AB"))
    assert "more drivers than degrees" in str(study_of(held).remarks[0].words)
    for edit in {"do": "delete", "part": "link:CB"}, {"do": "drive", "part": "link:CB"}:
        assert after(draft, edit).second_driver is None
