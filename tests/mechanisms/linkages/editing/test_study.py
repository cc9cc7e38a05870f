"""What is said of a drawing at each stage of its making, and of which parts."""

import math

import pytest

from mechnote.mechanisms.linkages.editing.draft import BLANK, read_draft
from mechnote.mechanisms.linkages.editing.study import study_of
from tests.mechanisms.linkages.examples import chain, example

FOUR = {"O": [0, 0], "A": [0, 40], "B": [160, 120], "C": [200, 0]}
BARS = ["OA", "AB", "CB"]
TRIAD = FOUR | {"D": [220, 150], "E": [150, 220], "F": [20, 260]}
LENGTHS = {"O-A": 40, "A-B": 180, "C-B": 130}


def study(frame="OC", joints=FOUR, links=BARS, **changes):
    return study_of(read_draft(chain(frame, joints, links, **changes)))


@pytest.mark.parametrize(
    ("drawing", "mobility", "words", "parts"),
    [
        ({"joints": FOUR | {"Z": [9, 9]}}, 1, "Joint Z is on no link", ["joint:Z"]),
        ({"frame": "O"}, 3, "left loose: 2, 3", ["link:AB", "link:CB"]),
        ({"frame": "O"}, 3, "Joint C is a free end", ["joint:C"]),
        ({"frame": ""}, 5, "No joint is fixed", []),
        ({"driver": ""}, 1, "There is no driver", ["link:OA", "link:CB"]),
        ({"driver": "AB"}, 1, "must have one fixed joint", ["link:AB"]),
        ({"links": [*BARS, "OB"]}, 0, "more pairs than they can move with: 4", ["link:OB"]),
        (
            {"frame": "OCF", "joints": TRIAD, "links": ["OA", "AB", "BDE", "CD", "FE"]},
            1,
            "class III",
            ["link:AB", "link:BDE", "link:CD", "link:FE"],
        ),
        (
            {"lengths_mm": LENGTHS | {"A-B": 50}, "angle_deg": 90},
            1,
            "Links 2–3 cannot be joined",
            ["link:AB", "link:CB"],
        ),
        ({"speed_rpm": None}, 1, "speed", []),
    ],
)
def test_a_fault_is_put_into_words_on_the_parts_at_fault(drawing, mobility, words, parts):
    found = study(**drawing)
    assert found.structure.mobility == mobility
    assert [list(one.parts) for one in found.remarks if words in str(one.words)] == [parts]


def test_a_blank_drawing_asks_for_links():
    (remark,) = study_of(read_draft(BLANK)).remarks
    assert remark.tone == "unfinished"


def test_the_groups_that_are_whole_are_found_beside_a_loose_link():
    found = study(joints=FOUR | {"D": [300, 90]}, links=[*BARS, "BD"])
    assert [(group.type, group.links) for group in found.structure.groups] == [("RRR", (2, 3))]
    assert not found.moves


def test_a_driver_that_cannot_turn_fully_swings_between_the_limits_of_the_cosine_rule():
    found = study(lengths_mm=LENGTHS | {"O-A": 150}, angle_deg=90)
    far, near = (math.degrees(math.acos((150**2 + 200**2 - d**2) / 60_000)) for d in (310, 50))
    (remark,) = found.remarks
    assert (remark.tone, remark.parts[0], near) == ("warning", "link:OA", 0)
    assert f"{far:.1f}" in str(remark.words)
    assert not found.frames.repeats
    assert found.frames.readings[found.frames.home] == pytest.approx(90)


def test_frames_start_at_the_drawing_keep_every_length_and_close_the_turn():
    found = study_of(read_draft(example("linkage", speed_rpm=-90)))
    tracks = found.frames.tracks
    assert (found.remarks, found.frames.repeats) == ([], True)
    assert tracks["B"][[0, -1]] == pytest.approx(330 + 190j)
    assert abs(tracks["D"] - tracks["B"]) == pytest.approx(math.hypot(360, 70))
    assert tracks["D"].imag == pytest.approx(120)
    assert (tracks["A"][1] / tracks["A"][0]).imag < 0


def test_without_solving_the_sketch_is_all_that_is_shown():
    draft = read_draft(chain("OC", FOUR, BARS, lengths_mm=LENGTHS, angle_deg=10))
    tracks = study_of(draft, solve=False).frames.tracks
    assert {name: [at.real, at.imag] for name, (at,) in tracks.items()} == FOUR
