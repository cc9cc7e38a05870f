"""The cycle of any gear system: its planes of wheels side by side, over a turn of the input."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from mechnote.drawing import Drawing, Fill, Pen
from mechnote.drawing.animation import Part, Points
from mechnote.drawing.canvas import SMALL_TEXT_SIZE
from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.cycle import Column, Cycle
from mechnote.mechanisms.cycling import directions
from mechnote.mechanisms.gearing.planes import Mesh, Plane, planes_of
from mechnote.mechanisms.gearing.views import Reals, View, extent
from mechnote.mechanisms.gearing.willis import FRAME
from mechnote.units import DEG, ONE, RPM

_ = phrases(__name__)

_ROOM = 170 + 130j
_GAP = 9 + 15j
_CAPTION_WIDTH = 38
_STEPS, _STEPS_IN_A_GEAR = 360, 60
_MOST_TURNS = 12
"""Of the fastest link. A multiplier is shown for only a part of its input's turn."""
_TEETH_A_SECOND = 10
"""Faster teeth would seem to stand still or run backward on a screen."""
_ZOOMS = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)


@dataclass(frozen=True)
class Link:
    name: str
    mark: str
    key: str
    """What the names of its columns start with."""
    carrier: str = FRAME
    satellites: int = 1
    main: bool = False


@dataclass(frozen=True, kw_only=True)
class System:
    links: Sequence[Link]
    meshes: Sequence[Mesh]
    driver: str
    speeds: Sequence[Mapping[str, Fraction]]
    """Of every link in rpm, for each gear of a box. A bevel satellite's is its own spin."""
    timed: bool = True
    """If not, the speeds are only in proportion."""
    sized: bool = True
    """If not, the modules are only in proportion."""


def cycle_of(system: System, remarks: Sequence[Text] = ()) -> Cycle:
    """Set the system in motion. A box makes one turn of its input in each gear, in their order."""
    gears, driver = system.speeds, system.driver
    ratios = np.array([[float(n[k.name] / abs(n[driver])) for k in system.links] for n in gears])
    span = math.tau * min(1, _MOST_TURNS / abs(ratios).max())
    steps = _STEPS if len(gears) == 1 else _STEPS_IN_A_GEAR
    rates = np.repeat(ratios, steps, axis=0)
    turned = np.vstack([0 * rates[0], np.cumsum(rates, axis=0) * span / steps])
    rpm = np.vstack([rates, rates[-1]]) * float(abs(gears[0][driver]))
    names = [link.name for link in system.links]
    angles, speeds = (
        dict(zip(names, v.T, strict=True)) | {FRAME: 0 * v[:, 0]} for v in (turned, rpm)
    )

    carriers = {link.name: link.carrier for link in system.links}
    planes = planes_of(system.meshes, carriers, {k.name: k.satellites for k in system.links})
    marks = {link.name: link.mark for link in system.links}
    views = [
        View(plane, origin, scale * zoom, angles, marks.get(plane.carrier, ""), zoom)
        for plane, origin, scale, zoom in _arranged(planes)
    ]
    parts = [part for view in views for part in (view.part, view.caption())]
    grips = (view.grip(driver) for view in views if carriers[driver] == FRAME)
    grip: Points | None = next((grip for grip in grips if grip is not None), None)
    if grip is None:
        handle, grip = _handle(marks[driver], angles[driver])
        parts += handle
    omegas = {link: values * math.pi / 30 for link, values in speeds.items()}
    # A carrier that itself rides on another is drawn with its axis at rest.
    grounded = [view for view in views if carriers.get(view.plane.carrier, FRAME) == FRAME]
    measured = grounded if system.timed and system.sized else []
    title = _("Turn of link {link}", link=marks[driver])
    return Cycle(
        argument=Column("angle_deg", title, "φ", DEG, np.degrees(abs(angles[driver])).round(9)),
        columns=list(_columns(system, angles, speeds)),
        parts=parts,
        grip=grip,
        vectors=[vector for view in measured for vector in view.vectors(omegas)],
        longest_arrow=0.22 / math.sqrt(len(views)),
        seconds=_seconds(system, angles),
        remark=joined([*remarks, *_remarks(views)], " "),
    )


def _columns(
    system: System, angles: Mapping[str, Reals], speeds: Mapping[str, Reals]
) -> Iterator[Column]:
    shifting = len(system.speeds) > 1
    for link in system.links:
        if not angles[link.name].any():
            continue
        index, main = f"_{{{link.mark}}}", link.main
        title, degrees = _("Angle of link {link}", link=link.mark), np.degrees(angles[link.name])
        yield Column(f"{link.key}angle_deg", title, f"φ{index}", DEG, degrees, main)
        if system.timed:
            title, rpm = _("Speed of link {link}", link=link.mark), speeds[link.name]
            yield Column(f"{link.key}speed_rpm", title, f"n{index}", RPM, rpm, main and shifting)
        if main and shifting:
            ratios = speeds[system.driver] / speeds[link.name]
            yield Column("ratio", _("Gear ratio"), "U", ONE, ratios, main=True)


def _seconds(system: System, angles: Mapping[str, Reals]) -> float:
    passing = max(
        abs(np.diff(angles[mesh.first.link] - angles[mesh.carrier])).sum() * mesh.first.teeth
        for mesh in system.meshes
    )
    least = 6 if len(system.speeds) == 1 else 4 * len(system.speeds)
    return round(min(max(float(passing) / math.tau / _TEETH_A_SECOND, least), 15 * least), 1)


def _arranged(planes: Sequence[Plane]) -> Iterator[tuple[Plane, complex, float, int]]:
    """Each plane with its origin, the common scale, and a zoom if it is too small to see."""
    boxes = [extent(plane) for plane in planes]
    largest = max(box.height for box in boxes)
    zooms = [next((z for z in _ZOOMS if z * b.height > largest / 5), _ZOOMS[-1]) for b in boxes]
    sizes = [box.size * zoom for box, zoom in zip(boxes, zooms, strict=True)]

    def rows(columns: int) -> list[range]:
        return [range(k, min(k + columns, len(sizes))) for k in range(0, len(sizes), columns)]

    def scale_for(columns: int) -> float:
        # Many planes get more room, or their captions would run together.
        room = _ROOM * max(1, math.sqrt(len(sizes) / 6))
        width = max(sum(sizes[k].real for k in row) for row in rows(columns))
        height = sum(max(sizes[k].imag for k in row) for row in rows(columns))
        across = (room.real - _GAP.real * (columns - 1)) / width
        return min(across, (room.imag - _GAP.imag * len(rows(columns))) / height)

    columns = max(range(1, len(sizes) + 1), key=scale_for)
    scale, top = scale_for(columns), 0.0
    for row in rows(columns):
        widths = [max(sizes[k].real * scale, _CAPTION_WIDTH) + _GAP.real for k in row]
        left, height = -sum(widths) / 2, max(sizes[k].imag for k in row) * scale
        for k, width in zip(row, widths, strict=True):
            middle = complex(left + width / 2, top - height / 2)
            yield planes[k], middle - boxes[k].centre * scale * zooms[k], scale, zooms[k]
            left += width
        top -= height + _GAP.imag


def _handle(mark: str, angles: Reals) -> tuple[list[Part], Points]:
    """A crank above the wheels, for an input that has no wheel on a fixed axis."""
    crank, name, origin, length = Drawing(), Drawing(), 14j, 8
    crank.line(0, length)
    crank.circle(length, 1.5, Pen.MEDIUM, Fill.GREY)
    name.pivot(0)
    name.text(_("input {link}", link=mark), length + 4, "left", SMALL_TEXT_SIZE)
    parts = [Part(crank, [origin], angles=angles), Part(name, [origin])]
    return parts, origin + length * directions(angles)


def _remarks(views: Sequence[View]) -> Iterator[Text]:
    yield _("The wheels are seen along their axes, and counter-clockwise angles are positive.")
    if len(views) > 1:
        yield _("Each plane of wheels is drawn apart.")
    if any(view.plane.meshes[0].bevel for view in views):
        yield _(
            "The second wheel of a bevel pair is folded out into the plane of the first, so it may"
            " seem to turn against the sign of its speed."
        )
    if not all(view.toothed for view in views):
        yield _("Pitch circles stand for teeth that are too fine to see or cannot be standard.")
    if not all(view.plane.complete for view in views):
        yield _("Satellites that cannot be fitted at their places are left out.")
