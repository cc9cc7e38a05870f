"""The crank and coupler of a crank-rocker, from its rocker's swing and its time ratio."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal, NamedTuple

from mechnote.calculation import signed
from mechnote.calculation.functions import acos, cos, sin, sqrt
from mechnote.inputs import Label, MechanismInputs
from mechnote.language import phrases
from mechnote.mechanisms.linkages.inputs import Length
from mechnote.mechanisms.linkages.synthesis import fields
from mechnote.mechanisms.linkages.synthesis.ranges import nearest_range
from mechnote.mechanisms.linkages.synthesis.sizing import Sizing, need, one_of, out_of_range
from mechnote.units import DEG, MM, ONE, Amount

_ = phrases(__name__)

LINKS = "crank", "coupler", "rocker"


class CrankRockerSizes(MechanismInputs):
    crank_mm: fields.Crank = None
    coupler_mm: Annotated[Length | None, Label(_("Length of the coupler"), MM, "l_{AB}")] = None
    rocker_mm: Annotated[Length | None, Label(_("Length of the rocker"), MM, "l_{CB}")] = None
    frame_mm: fields.Frame = None
    assembly: Annotated[
        Literal["left", "right"],
        Label(
            _("Assembly"),
            hint=_("The side of the line from A to C on which B lies"),
            choices={"left": _("B to the left"), "right": _("B to the right")},
        ),
    ] = "left"
    swing_deg: fields.Swing = None
    time_ratio: fields.TimeRatio = None
    frame_ratio: Annotated[
        fields.Ratio | None,
        Label(
            _("Distance between the pivots over the rocker"),
            ONE,
            "λ_{0}",
            hint=_("In place of that distance"),
        ),
    ] = None


class _Task(NamedTuple):
    """Angles are in radians. Either the frame or the coupler is given, and the other is zero."""

    rocker: float
    swing: float
    time_ratio: float
    frame: float
    coupler: float


class _Solution(NamedTuple):
    least_transmission: float
    side: int
    """−1 if the crank's pivot lies on the rocker's side of the chord, and 1 if beyond it."""


def work(sizing: Sizing, swing_from: str = "swing_deg") -> None:
    """Size a crank-rocker.

    `swing_from` is the field that asks for a synthesis; without it the lengths are given.
    """
    given = sizing.inputs
    one_of(given, "crank_mm", swing_from)
    one_of(given, "crank_mm", "time_ratio", required=False)
    if one_of(given, "frame_mm", "frame_ratio", required=False) == "frame_ratio":
        need(given, "rocker_mm", because="frame_ratio", found=sizing.found)
        sizing.find("frame_mm", sizing["frame_ratio"] * sizing["rocker_mm"])
    if "crank_mm" in sizing:
        need(given, "coupler_mm", "rocker_mm", "frame_mm", because="crank_mm", found=sizing.found)
        return
    need(given, "time_ratio", "rocker_mm", because=swing_from, found=sizing.found)
    free = one_of(given, "frame_mm", "frame_ratio", "coupler_mm")
    assert free is not None
    rocker, swing, *rest = map(
        sizing.number, ("rocker_mm", "swing_deg", "time_ratio", "frame_mm", "coupler_mm")
    )
    task = _Task(rocker, math.radians(swing), *rest)
    if task.time_ratio == 1:
        _work_even(sizing, task, free)
    elif solutions := sorted(_solutions(task), reverse=True):
        _work_uneven(sizing, solutions)
    else:
        raise _refusal(sizing, task, free)


def branch(assembly: str) -> int:
    return 1 if assembly == "left" else -1


def _work_even(sizing: Sizing, task: _Task, free: str) -> None:
    """Size it for equal strokes, where the circle of the crank's pivot opens into a line."""
    least = task.rocker * (math.sin(task.swing / 2) if task.coupler else 1)
    sizing.require(free, least / (task.rocker if free == "frame_ratio" else 1))
    sizing.sheet.say(
        _(
            "The two strokes take equal times, so the crank's pivot lies on the line through the"
            " extreme points of $B$, and the crank is half of their chord."
        )
    )
    rocker, half = sizing["rocker_mm"], sizing["swing_deg"] / 2
    sizing.find("crank_mm", rocker * sin(half))
    if task.coupler:
        sizing.find("frame_mm", sqrt(sizing["coupler_mm"] ** 2 + (rocker * cos(half)) ** 2))
    else:
        sizing.find("coupler_mm", sqrt(sizing["frame_mm"] ** 2 - (rocker * cos(half)) ** 2))


def _work_uneven(sizing: Sizing, solutions: list[_Solution]) -> None:
    sheet, side = sizing.sheet, solutions[0].side
    rocker, half = sizing["rocker_mm"], sizing["swing_deg"] / 2
    theta = sizing.overlap()
    sheet.say(
        _(
            "In the extreme positions the crank and the coupler lie in line, so the pivot $O$ sees"
            " the chord between the extreme points of $B$ under the angle $θ$. It therefore lies on"
            " a circle through these points, whose centre $M$ is on the bisector of the swing."
        )
    )
    if len(solutions) > 1:
        best, other = (Amount(math.degrees(s.least_transmission), DEG, 3) for s in solutions)
        words = _(
            "There is such a circle on either side of the chord. They give the least transmission"
            " angles {best} and {other}, and the better one is taken."
        )
        sheet.say(words.format(best=best, other=other))
    radius = sheet.step(
        "R", rocker * sin(half) / sin(theta), MM, _("Radius of the circle"), spare_digits=1
    )
    title = _("Position of its centre on the bisector, from $C$ toward the chord")
    near, lift = rocker * cos(half), radius * cos(theta)
    centre = sheet.step("d", near + lift if side > 0 else near - lift, MM, title, spare_digits=1)
    title = _("Angle at $M$ from the bisector to the crank's pivot")
    if "frame_mm" in sizing:
        excess = radius**2 + centre**2 - sizing["frame_mm"] ** 2
        formula = acos(signed(-side, excess / (2 * radius * centre)))
    else:
        formula = 2 * acos(sizing["coupler_mm"] / (2 * radius * cos(theta / 2)))
    mu = sheet.step("ν", formula, DEG, title, spare_digits=1)
    sheet.say(
        _(
            "The distances from $O$ to the extreme points are chords of the circle. The crank is"
            " half of their difference, and the coupler half of their sum."
        )
    )
    sizing.find("crank_mm", 2 * radius * sin(mu / 2) * sin(theta / 2))
    if "frame_mm" in sizing:
        sizing.find("coupler_mm", 2 * radius * cos(mu / 2) * cos(theta / 2))
    else:
        squares, cross = radius**2 + centre**2, 2 * radius * centre * cos(mu)
        sizing.find("frame_mm", sqrt(squares + cross if side > 0 else squares - cross))


def _solutions(task: _Task) -> Iterator[_Solution]:
    """The solutions, in axes at the rocker's pivot with y along the bisector of the swing."""
    theta = math.pi * (task.time_ratio - 1) / (task.time_ratio + 1)
    end = task.rocker * complex(math.sin(task.swing / 2), math.cos(task.swing / 2))
    radius = end.real / math.sin(theta)
    for side in (-1, 1):
        centre = end.imag + side * radius * math.cos(theta)
        if task.coupler:
            cosine = task.coupler**2 / (2 * (radius * math.cos(theta / 2)) ** 2) - 1
        elif abs(centre) > 1e-9 * radius:
            cosine = side * (task.frame**2 - radius**2 - centre**2) / (2 * radius * centre)
        else:
            continue
        if not -math.cos(theta) + 1e-9 < cosine < 1 - 1e-9:
            continue
        pivot = complex(radius * math.sqrt(1 - cosine**2), centre + side * radius * cosine)
        ends = end, -end.conjugate()
        # Extreme points on opposite sides of the frame belong to two different assemblies.
        if (ends[0] / pivot).imag * (ends[1] / pivot).imag > 1e-12:
            near, far = (abs(at - pivot) for at in ends)
            crank, coupler = (far - near) / 2, (far + near) / 2
            cosines = (
                (coupler**2 + task.rocker**2 - diagonal**2) / (2 * coupler * task.rocker)
                for diagonal in (abs(pivot) - crank, abs(pivot) + crank)
            )
            yield _Solution(math.acos(min(max(map(abs, cosines)), 1)), side)


def _refusal(sizing: Sizing, task: _Task, free: str) -> Exception:
    """Blames the time ratio if any would do, and otherwise the length that places the crank."""
    ratios = nearest_range(
        lambda ratio: any(_solutions(task._replace(time_ratio=ratio))), task.time_ratio, 1.0001, 20
    )
    if ratios:
        return out_of_range(sizing.inputs, "time_ratio", *ratios)
    length = "coupler" if task.coupler else "frame"
    lengths = nearest_range(
        lambda size: any(_solutions(task._replace(**{length: size}))),
        getattr(task, length),
        task.rocker / 1000,
        task.rocker * 1000,
    )
    if lengths is None:
        # On the rocker's side of the chord, a solution needs θ < 90° + ψ/2.
        widest = 90 + math.degrees(task.swing) / 2
        return out_of_range(sizing.inputs, "time_ratio", 1, (180 + widest) / (180 - widest))
    unit = task.rocker if free == "frame_ratio" else 1
    return out_of_range(sizing.inputs, free, lengths[0] / unit, lengths[1] / unit)
