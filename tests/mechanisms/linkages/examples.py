"""The kinds' examples, and a few mechanisms whose answers are known in closed form."""

from mechnote.mechanisms import kind_named

NAMED_KINDS = [
    "slider-crank",
    "four-bar",
    "five-bar",
    "slotted-link",
    "shaper",
    "ellipsograph",
    "hyperbolograph",
]


def example(kind, **changes):
    return {**kind_named(kind).example, **changes}


def engine(**changes):
    """A central slider-crank with r = 50 mm, l = 200 mm and ω = 20π rad/s, and no loads."""
    sizes = {"crank_mm": 50, "rod_mm": 200, "speed_rpm": 600, "angle_deg": 60}
    return {"kind": "slider-crank", **sizes, **changes}


def four_bar(crank, coupler, rocker, frame, angle_deg, **changes):
    sizes = {"crank_mm": crank, "coupler_mm": coupler, "rocker_mm": rocker, "frame_mm": frame}
    return {"kind": "four-bar", **sizes, "speed_rpm": 60, "angle_deg": angle_deg, **changes}


def chain(frame, joints, links, **changes):
    """A `linkage` driven by its first link. A link is named by its joints' letters."""
    return {
        "kind": "linkage",
        "driver": links[0],
        "speed_rpm": 60,
        "frame": list(frame),
        "joints_mm": joints,
        "links": {name: {"joints": list(name)} for name in links},
        **changes,
    }


def scotch_yoke(**on_yoke):
    """The crank is 50 mm long and at 36.87°, so x = 50·cos φ exactly. ω = 2π rad/s."""
    data = chain("O", {"O": [0, 0], "A": [40, 30], "K": [40, 0]}, ["OA", "A", "K"])
    data["links"]["K"] |= on_yoke
    sliders = {"slot": {"link": "A", "on": "K", "angle_deg": 90}, "yoke": {"link": "K"}}
    return data | {"sliders": sliders}


def statuses(calculation):
    return {check.rule.id: check.status for check in calculation.checks}
