"""Three teeth of each link in mesh, with all that is asked about them at a defence."""

import cmath
import math

import numpy as np

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Pen
from mechnote.drawing.canvas import SMALL_TEXT_SIZE
from mechnote.drawing.scales import standard_scale
from mechnote.language import phrases
from mechnote.mechanisms.involute_mesh.figures import teeth
from mechnote.mechanisms.involute_mesh.solver.members import Member, Rack, Ring
from mechnote.mechanisms.involute_mesh.solver.meshing import Mesh

_ = phrases(__name__)

_FARTHEST_FOOT = 11
"""In modules. A point N beyond this would shrink the teeth, and is left to the other figure."""


def teeth_in_mesh(mesh: Mesh, module: float) -> Drawing:
    """Draw three teeth of each link in mesh. `module` is a module's length on paper."""
    drawing = Drawing(to_scale=True)
    for member in mesh:
        teeth.shade(drawing, member, module)
    for number, member in enumerate(mesh, start=1):
        teeth.outline(drawing, member, module)
        _draw_circles(drawing, mesh, member, number, module)
        _hatch_active_profile(drawing, member, mesh.true_path, module)
        _show_motion(drawing, member, number, module)
    _draw_line_of_action(drawing, mesh, module)
    _draw_arc_of_action(drawing, mesh, module)
    _draw_sizes(drawing, mesh, module)
    _draw_sliding(drawing, mesh, module)
    return drawing


def marked_places(mesh: Mesh) -> dict[str, float]:
    places = {"P": 0.0}
    for letter, place, true_place in zip("AB", mesh.path, mesh.true_path, strict=True):
        places[letter] = place
        if abs(place - true_place) > 1e-6:
            places[f"{letter}′"] = true_place
    for number, wheel in enumerate(mesh.wheels, start=1):
        if abs(wheel.foot) < _FARTHEST_FOOT:
            places[f"N_{number}"] = wheel.foot
    return places


def _draw_circles(drawing: Drawing, mesh: Mesh, member: Member, number: int, module: float) -> None:
    circles, (left, right) = teeth.circles(member, number), teeth.span(member)
    if isinstance(member, Rack):
        for level, pen in circles.values():
            teeth.trace(drawing, member, module, level, (left, right), pen)
        return
    base = f"d_{{b{number}}}"
    if f"N_{number}" in marked_places(mesh):
        circles[base] = member.cut.base_radius, Pen.THIN
        past_foot = member.bearing_of((member.foot - member.flip) * member.normal)
        teeth.trace(drawing, member, module, circles[base][0], (min(past_foot, left), left))
    for level, pen in circles.values():
        teeth.trace(drawing, member, module, level, (left, right), pen)
    levels = {symbol: level for symbol, (level, _pen) in circles.items()}
    teeth.name_circles(drawing, member, module, levels, left if isinstance(member, Ring) else right)


def _hatch_active_profile(
    drawing: Drawing, member: Member, path: tuple[float, float], module: float
) -> None:
    start, end = sorted(map(member.level, path))
    count = max(2, round((end - start) * module / 0.9))
    levels = np.linspace(start, end, count + 1)
    flank = np.array(
        [module * member.point(at, member.middle(0) + member.half(at)) for at in levels]
    )
    along = np.gradient(flank)
    inward = along / abs(along) * (-1.3j if isinstance(member, Ring) else 1.3j)
    drawing.line(*(flank + inward), pen=Pen.THIN)
    for point, step in zip(flank, inward, strict=True):
        drawing.line(point, point + step, pen=Pen.THIN)


def _show_motion(drawing: Drawing, member: Member, number: int, module: float) -> None:
    away = math.copysign(1, teeth.rim(member) - member.tip)
    level = teeth.rim(member) * module + 13 * away
    if isinstance(member, Rack):
        drawing.arrow(complex(18, -level), complex(32, -level), "v_2")
        return
    level = max(level, 4)
    sweep = min(math.degrees(7 / level), 60)
    middle = 90 * member.flip - member.flip * (number - 1) * min(math.degrees(28 / level), 60)
    start, end = middle + member.flip * sweep, middle - member.flip * sweep
    drawing.turn(module * member.centre, level, start, end)
    outward = cmath.rect(1, math.radians(middle))
    drawing.label(f"ω_{number}", module * member.centre + level * outward, away * outward)


def _draw_line_of_action(drawing: Drawing, mesh: Mesh, module: float) -> None:
    normal, places = mesh.driver.normal, marked_places(mesh)
    first, last = min(places.values()) * module - 4, max(places.values()) * module + 4
    drawing.line(first * normal, last * normal, pen=Pen.THIN)
    drawing.line(*(module * place * normal for place in mesh.path))
    for letter, place in places.items():
        drawing.dot(module * place * normal, 0.8)
        drawing.label(letter, module * place * normal, UP + LEFT if place <= 0 else DOWN + RIGHT)
    low, high = (module * member.point(teeth.rim(member), 0) for member in mesh)
    drawing.line(low + 2 * DOWN, high + 2 * UP, pen=Pen.AXIS)
    drawing.line(0, last, pen=Pen.THIN)
    drawing.angle(0, last - 2, 0, math.degrees(cmath.phase(normal)), "α_w")


def _draw_arc_of_action(drawing: Drawing, mesh: Mesh, module: float) -> None:
    wheel = mesh.driver
    start, end = map(mesh.turn_to, mesh.true_path)
    low, high = wheel.involute
    flank = wheel.flank(min(low, wheel.rolling), max(high, wheel.rolling), 12)
    for letter, turn in (("C", start), ("D", end)):
        middle = wheel.middle(0) + turn
        points = (module * wheel.point(level, middle + half) for level, half in flank)
        drawing.line(*points, pen=Pen.DASHED)
        drawing.dot(module * wheel.point(wheel.rolling, turn), 0.7)
        drawing.label(
            letter, module * wheel.point(wheel.rolling, turn), DOWN + turn / abs(turn or 1)
        )
    teeth.trace(drawing, wheel, module, wheel.rolling, (start, end), Pen.MEDIUM)


def _draw_sizes(drawing: Drawing, mesh: Mesh, module: float) -> None:
    driver, driven = mesh
    half = driver.half(driver.reference)
    teeth.measure(drawing, driver, module, (driver.middle(-1) - half, driver.middle(0) - half), "p")
    teeth.measure(
        drawing, driver, module, (driver.middle(1) - half, driver.middle(1) + half), "s_1"
    )
    middle, half = driven.middle(1), driven.half(driven.reference)
    if isinstance(driven, Ring):
        middle, half = driven.middle(-1) + driven.pitch / 2, driven.pitch / 2 - half
    teeth.measure(drawing, driven, module, (middle - half, middle + half), "s_2")
    tip, root = driver.point(driver.tip, 0), driven.point(driven.root, 0)
    drawing.dimension(module * tip, module * root, "c")


def _draw_sliding(drawing: Drawing, mesh: Mesh, module: float) -> None:
    """Plot the specific sliding.

    Its axis is parallel to the line of action, and far enough to clear the upper body.
    """
    normal = mesh.driver.normal
    places = np.linspace(*mesh.true_path, 41)
    values = np.array([mesh.sliding(place) for place in places]).T
    scale = standard_scale(float(np.ptp([*values.flat, 0])), 12 + 1.6 * min(module, 30))
    body = np.array(teeth.corners(mesh.driven) + teeth.corners(mesh.driver)) / normal
    below = body[(body.real > min(places[0], 0) - 1) & (body.real < max(places[-1], 0) + 1)]
    offset = module * below.imag.max(initial=0) + 15 - min(values.min(), 0) / scale

    def at(place: float, value: float = 0) -> complex:
        return normal * complex(module * place, offset + value / scale)

    first, last = min(places[0], 0), max(places[-1], 0)
    drawing.line(at(first) - 4 * normal, at(last) + 4 * normal, pen=Pen.THIN)
    for place, column in ((places[0], values[:, 0]), (places[-1], values[:, -1]), (0, [0])):
        drawing.line(module * place * normal, at(place, max(*column, 0)), pen=Pen.THIN)
    for number, (curve, pen) in enumerate(zip(values, (Pen.THICK, Pen.DASHED), strict=True)):
        drawing.line(*map(at, places, curve), pen=pen)
        end = -number
        drawing.label(f"λ_{number + 1}", at(places[end], curve[end]), normal * (2 * number - 1))
    for sign, value in (("+", 1), ("−", -1)):
        drawing.label(sign, at(last) + normal * (4 + 2.5j * value), normal, SMALL_TEXT_SIZE)
    words = _("$μ_λ$ = {scale} mm⁻¹", scale=scale)
    drawing.label(words, at(last, max(values.max(), 0)) + 3j * normal, UP + RIGHT, SMALL_TEXT_SIZE)
