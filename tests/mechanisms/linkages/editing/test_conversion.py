"""A named kind, redrawn as a general linkage, gives what the kind itself gives."""

import pytest

from mechnote.bank import machine_named, machine_names
from mechnote.mechanisms import read_task
from mechnote.mechanisms.linkages.editing.conversion import converted
from mechnote.mechanisms.linkages.editing.draft import data_of
from mechnote.mechanisms.linkages.editing.study import study_of
from tests.mechanisms.linkages import machines, sheets
from tests.mechanisms.linkages.examples import example

KINDS = "slider-crank", "four-bar", "slotted-link", "shaper", "six-bar", "swinging-cylinder"
BANK = [n for n in machine_names() if machine_named(n).input["linkage"]["kind"] != "linkage"]
INPUTS = {kind: example(kind) for kind in KINDS} | {
    "five-bar": example("five-bar"),
    "five-bar led by its second crank": example(
        "five-bar", speed2_rpm=-200, acceleration1_rad_s2=3, acceleration2_rad_s2=-5
    ),
    "opposed twin": machines.OPPOSED_TWIN,
    "V twin": machines.V_TWIN,
    "twin compressor": machines.TWIN_COMPRESSOR,
    "forging press": machines.FORGING_PRESS,
    "ram on a block": sheets.SHAPER_WITH_A_ROCKER,
    "lift": sheets.LIFT,
    "coupler point": example("four-bar", point_mm=90, point_angle_deg=-30, assembly="right"),
    "slanted guide": example("slider-crank", guide_angle_deg=200, rotation="clockwise"),
}


def assert_alike(task, *apart):
    """Results are matched by the links' numbers, since the links are renamed."""
    draft = converted(task).draft
    redrawn = read_task(data_of(draft))
    old, new = (one.kind.describe(one.inputs).chain for one in (task, redrawn))
    names = {was.name: now.name for was, now in zip(old.links, new.links, strict=False)}
    wanted, found = task.calculate().results, redrawn.calculate().results
    renamed = {}
    for name, value in wanted.items():
        owner, dot, rest = name.partition(".")
        renamed[names.get(owner, owner) + dot + rest if owner != "drive" else name] = value
    shared = renamed.keys() & found.keys() - {*apart}
    assert len(shared) > 0.6 * len(wanted)
    assert {n: found[n] for n in shared} == pytest.approx(
        {n: renamed[n] for n in shared}, rel=1e-5, abs=1e-5
    )
    assert {n for n in renamed if "flywheel" in n or "balancing" in n} <= shared
    assert study_of(draft).moves


@pytest.mark.parametrize("name", INPUTS)
def test_a_named_kind_keeps_its_motion_forces_and_flywheel(name):
    assert_alike(read_task(INPUTS[name]))


@pytest.mark.parametrize("name", BANK)
def test_so_does_the_linkage_of_a_bank_machine(name):
    assert_alike(read_task(machine_named(name).variant(3)).inputs.task("linkage"))


def test_the_instruments_keep_their_motion_without_the_passive_slider_and_the_stop():
    assert_alike(
        read_task(example("ellipsograph")), "least_transmission_angle_deg", "peak_reaction_n"
    )
    task = read_task(example("hyperbolograph"))
    found = read_task(data_of(converted(task).draft)).calculate().results
    assert (found["M.x_mm"] - 80) * (found["M.y_mm"] - 60) == pytest.approx(80 * 60)


@pytest.mark.parametrize(
    ("kind", "words"),
    [
        ("ellipsograph", "passive slider"),
        ("hyperbolograph", "end of the ruler"),
        ("six-bar", "are now given"),
    ],
)
def test_what_cannot_be_carried_over_is_said(kind, words):
    assert words in " ".join(map(str, converted(read_task(example(kind))).losses))


def test_a_plain_four_bar_loses_nothing_and_keeps_its_lengths_as_typed():
    draft, losses = converted(read_task(example("four-bar")))
    assert (draft.lengths_mm, losses) == ({"O-A": 50, "A-B": 180, "C-B": 130}, [])
