import cmath
import math
from collections.abc import Iterator

import numpy as np

from mechnote.drawing import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Axis,
    Curve,
    Drawing,
    Fill,
    Marker,
    Pen,
    chart,
    polar,
)
from mechnote.drawing.canvas import SMALL_TEXT_SIZE
from mechnote.drawing.scales import standard_scale
from mechnote.language import Text, verbatim
from mechnote.mechanisms.involute_mesh.inputs import InvoluteMesh
from mechnote.mechanisms.involute_mesh.solver import FlankPoint, Mesh, MeshedWheel
from mechnote.units import MM

_SMALLEST_DRAWN_MODULE = 0.5


def diagram(pair: InvoluteMesh) -> Drawing:
    share = min(max(pair.teeth[0] / sum(pair.teeth), 0.3), 0.7)
    radii = 42 * share, 42 * (1 - share)
    drawing = Drawing()
    for number, side, radius in zip((1, 2), (LEFT, RIGHT), radii, strict=True):
        centre = side * radius
        drawing.circle(centre, radius, Pen.MEDIUM)
        drawing.pivot(centre)
        drawing.label(f"O_{number}", centre, side)
        drawing.label(str(number), centre + radius * (side + DOWN) / math.sqrt(2), side + DOWN)
        sweep = side.real * math.degrees(6 / radius)
        drawing.turn(centre, radius + 2.5, 90 - sweep, 90 + sweep, f"ω_{number}")
    drawing.label("0", radii[1] + 4 - 5j, RIGHT)
    drawing.dot(0)
    drawing.label("P", 0, RIGHT)
    return drawing


def scale_text(scale: float) -> Text:
    """5:1 for 0.2 real millimetres to one on paper."""
    return verbatim("{paper}:{real}", paper=max(1, 1 / scale), real=max(1, scale))


def overview_scale(mesh: Mesh, module: float) -> float:
    width = 2 * max(wheel.tip_radius for wheel in mesh) * math.sin(_overview_reach(mesh))
    return max(
        standard_scale(width * module, 135), standard_scale(mesh.centre_distance * module, 130)
    )


def close_up_scale(mesh: Mesh, module: float) -> float:
    corners = [
        side * _point(wheel, radius, bearing)
        for side, wheel in zip((1, -1), mesh, strict=True)
        for radius in (wheel.cut.root_radius - 0.5, wheel.tip_radius)
        for bearing in _close_up_span(wheel)
    ] + [place * mesh.driver.normal for place in mesh.path]
    width, height = np.ptp(np.real(corners)), np.ptp(np.imag(corners))
    return max(standard_scale(width * module, 140), standard_scale(height * module, 120))


def overview(mesh: Mesh, module: float) -> Drawing:
    """`module` is its length on paper."""
    drawing = Drawing(to_scale=True)
    reach, normal = _overview_reach(mesh), mesh.driver.normal
    for number, side, wheel in zip((1, 2), (1, -1), mesh, strict=True):
        zoom = side * module
        if module >= _SMALLEST_DRAWN_MODULE:
            count = int(reach / math.tau * wheel.cut.teeth)
            outline = _outline(wheel, range(-count, count + 1), detail=max(2, round(module)))
            drawing.line(*(zoom * point for point in outline), pen=Pen.MEDIUM)
        for radius, pen in ((wheel.cut.base_radius, Pen.THIN), (wheel.rolling_radius, Pen.AXIS)):
            drawing.line(*(zoom * point for point in _arc(wheel, radius, -reach, reach)), pen=pen)
        centre, foot = zoom * wheel.centre, zoom * wheel.foot * normal
        drawing.line(centre, foot, pen=Pen.THIN)
        drawing.dot(foot)
        drawing.hinge(centre)
        drawing.label(f"O_{number}", centre, side * DOWN)
        drawing.label(f"N_{number}", foot, side * (LEFT + DOWN))
        drawing.label(f"r_{{b{number}}}", (centre + foot) / 2, side * LEFT)
    first, second = module * mesh.driver.centre, -module * mesh.driven.centre
    drawing.line(first, second, pen=Pen.AXIS)
    ends = module * mesh.driver.foot - 6, -module * mesh.driven.foot + 6
    drawing.line(*(place * normal for place in ends))
    angle = math.degrees(cmath.phase(normal))
    vertex, start = (first, 90) if abs(first) > abs(second) else (second, 270)
    drawing.angle(vertex, abs(vertex) / 3, start, start + angle, "α_w")
    drawing.dot(0)
    drawing.label("P", 0, UP + LEFT)
    drawing.dimension(first, second, "a_w", -drawing.extent.right - 5)
    return drawing


def close_up(mesh: Mesh, module: float) -> Drawing:
    """Two and a half teeth of each wheel, with a pair touching at the pitch point."""
    drawing = Drawing(to_scale=True)
    for side, wheel in zip((1, -1), mesh, strict=True):
        outline = list(_outline(wheel, range(-1, 2), detail=14))
        del outline[: len(outline) // 6]
        left, right = _close_up_span(wheel)
        rim = _arc(wheel, max(wheel.cut.root_radius - 0.5, 0), right, left)
        body = (side * module * point for point in (*outline, *rim))
        drawing.polygon(*body, pen=None, fill=Fill.GREY)
        drawing.line(*(side * module * point for point in outline))
    for number, side, wheel in zip((1, 2), (1, -1), mesh, strict=True):
        _draw_circles(drawing, wheel, number, side * module)

    normal = mesh.driver.normal * module
    start, end = mesh.path
    drawing.line((min(start, 0) - 0.8) * normal, (max(end, 0) + 0.8) * normal, pen=Pen.THIN)
    drawing.line(start * normal, end * normal)
    points = {"P": 0.0, "A": start, "B": end}
    for letter, place, true_place in zip("AB", mesh.path, mesh.true_path, strict=True):
        if abs(place - true_place) > 1e-6:
            points[f"{letter}′"] = true_place
    for letter, place in points.items():
        drawing.dot(place * normal, 0.8)
        drawing.label(letter, place * normal, UP + LEFT if place <= 0 else DOWN + RIGHT)
    depths = [wheel.rolling_radius - wheel.cut.root_radius + 0.9 for wheel in mesh]
    drawing.line(depths[0] * module * DOWN, depths[1] * module * UP, pen=Pen.AXIS)
    return drawing


def sliding_chart(mesh: Mesh, module: float) -> Drawing:
    places = np.linspace(*mesh.true_path, 41)
    first, second = zip(*map(mesh.sliding, places), strict=True)
    return chart(
        Axis("l", MM),
        Axis("λ"),
        [Curve(places * module, first, "λ_1"), Curve(places * module, second, "λ_2", Pen.DASHED)],
        [Marker(0, 0, "P")],
    )


def _draw_circles(drawing: Drawing, wheel: MeshedWheel, number: int, zoom: float) -> None:
    left, right = _close_up_span(wheel)
    circles = {
        "a": (wheel.tip_radius, Pen.THIN),
        "w": (wheel.rolling_radius, Pen.AXIS),
        "": (wheel.cut.radius, Pen.DASHED),
        "b": (wheel.cut.base_radius, Pen.THIN),
        "f": (wheel.cut.root_radius, Pen.THIN),
    }
    if wheel.cut.base_radius < wheel.cut.root_radius - 0.5:
        del circles["b"]
    if math.isclose(wheel.cut.radius, wheel.rolling_radius):
        del circles[""]
    for letter, (radius, pen) in circles.items():
        arc = [zoom * point for point in _arc(wheel, radius, left, right)]
        drawing.line(*arc, pen=pen)
        drawing.label(f"d_{{{letter}{number}}}", arc[0], arc[0] - arc[1], SMALL_TEXT_SIZE)


def _overview_reach(mesh: Mesh) -> float:
    """The angle drawn on either side of the line of centres."""
    return min(cmath.phase(mesh.driver.normal) + math.radians(25), math.pi / 2)


def _close_up_span(wheel: MeshedWheel) -> tuple[float, float]:
    """From the middle of a tooth to the middle of a gap, which is even about the pitch point."""
    return wheel.bearing(-1), wheel.bearing(1) + math.pi / wheel.cut.teeth


def _point(wheel: MeshedWheel, radius: float, bearing: float) -> complex:
    return wheel.centre + polar(radius, 90 - math.degrees(bearing))


def _arc(wheel: MeshedWheel, radius: float, start: float, end: float) -> list[complex]:
    return [_point(wheel, radius, bearing) for bearing in np.linspace(start, end, 41)]


def _outline(wheel: MeshedWheel, teeth: range, detail: int) -> Iterator[complex]:
    """From the middle of a gap, left to right, with `detail` chords to a fillet or a flank."""
    cut = wheel.cut
    start, end = cut.involute_span(wheel.tip_radius)
    side = [
        FlankPoint(cut.root_radius, math.pi / cut.teeth),
        *cut.fillet_points(detail),
        *(cut.flank(start + (end - start) * (k / detail) ** 1.5) for k in range(1, detail + 1)),
        FlankPoint(end, 0),
    ]
    for middle in map(wheel.bearing, teeth):
        yield from (_point(wheel, radius, middle - angle) for radius, angle in side)
        yield from (_point(wheel, radius, middle + angle) for radius, angle in reversed(side))
