"""The pair without its teeth: its diagram, and its line of action."""

import cmath
import math

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Pen, polar
from mechnote.mechanisms.involute_mesh.figures.teeth import name_circles, trace
from mechnote.mechanisms.involute_mesh.inputs import InvoluteMesh
from mechnote.mechanisms.involute_mesh.solver.members import Rack
from mechnote.mechanisms.involute_mesh.solver.meshing import Mesh


def diagram(pair: InvoluteMesh) -> Drawing:
    drawing = Drawing()
    match pair.type, pair.gearing.teeth:
        case "external", (first, second):
            share = min(max(first / (first + second), 0.3), 0.7)
            _wheel(drawing, 1, -42 * share, 42 * share, sense=-1, at_deg=90)
            _wheel(drawing, 2, 42 * (1 - share), 42 * (1 - share), sense=1, at_deg=90)
        case "internal", (first, second):
            radius = 32 * min(max(first / second, 0.4), 0.55)
            _wheel(drawing, 1, radius, radius, sense=-1, at_deg=60)
            _wheel(drawing, 2, 32, 32, sense=-1, at_deg=90)
        case _:
            _wheel(drawing, 1, 16 * UP, 16, sense=1, at_deg=90)
            _rack(drawing)
    drawing.dot(0)
    drawing.label("P", 0, DOWN if pair.type == "rack" else LEFT)
    return drawing


def line_of_action(mesh: Mesh, module: float) -> Drawing:
    """Draw the line of action between the base circles. `module` is a module's length on paper."""
    drawing = Drawing(to_scale=True)
    normal, reach = module * mesh.driver.normal, _reach(mesh)
    for number, wheel in enumerate(mesh.wheels, start=1):
        levels = {f"d_{{a{number}}}": wheel.tip, f"d_{{w{number}}}": wheel.rolling}
        trace(drawing, wheel, module, wheel.tip, reach, Pen.MEDIUM)
        trace(drawing, wheel, module, wheel.rolling, reach, Pen.AXIS)
        trace(drawing, wheel, module, wheel.cut.base_radius, reach)
        name_circles(drawing, wheel, module, levels, reach[number == 1 or wheel.flip < 0])
        centre, foot = module * wheel.centre, wheel.foot * normal
        drawing.line(centre, foot, pen=Pen.THIN)
        drawing.dot(foot)
        drawing.hinge(centre)
        drawing.label(f"O_{number}", centre, wheel.flip * DOWN + LEFT)
        drawing.label(f"N_{number}", foot, wheel.flip * (LEFT + DOWN))
        drawing.label(f"r_{{b{number}}}", (centre + foot) / 2, wheel.flip * LEFT)

    places = [0, *mesh.path, *(wheel.foot for wheel in mesh.wheels)]
    drawing.line((min(places) - 6 / module) * normal, (max(places) + 6 / module) * normal)
    for letter, place in zip("PAB", places, strict=False):
        drawing.dot(place * normal, 0.8)
        drawing.label(letter, place * normal, UP + LEFT if place <= 0 else DOWN + RIGHT)

    first, far = module * mesh.driver.centre, mesh.driven
    if isinstance(far, Rack):
        half = mesh.driver.tip * math.sin(-reach[0])
        for level, pen in ((far.tip, Pen.MEDIUM), (far.reference, Pen.AXIS)):
            trace(drawing, far, module, level, (-half, half), pen)
        second, symbol = module * far.point(far.reference, 0), "a"
    else:
        second, symbol = module * far.centre, "a_w"
    heights = [point.imag for point in (first, second, 3 * UP)]
    drawing.line(min(heights) * UP, max(heights) * UP, pen=Pen.AXIS)
    vertex = max(first, second, key=abs)
    start = 90 if vertex.imag < 0 else 270
    drawing.angle(vertex, abs(vertex) / 3, start, start + math.degrees(cmath.phase(normal)), "α_w")
    low, high = sorted((first, second), key=lambda point: point.imag)
    drawing.dimension(low, high, symbol, -drawing.extent.right - 11)
    return drawing


def _reach(mesh: Mesh) -> tuple[float, float]:
    """The bearings between which the circles are drawn: past N, and past the path's ends."""
    angle = cmath.phase(mesh.driver.normal)
    ends = [abs(mesh.driver.bearing_of(place * mesh.driver.normal)) for place in mesh.path]
    reach = min(max(angle, *ends) + math.radians(12), math.pi / 2)
    return -reach, reach


def _wheel(
    drawing: Drawing, number: int, centre: complex, radius: float, *, sense: int, at_deg: float
) -> None:
    drawing.circle(centre, radius, Pen.MEDIUM)
    drawing.pivot(centre)
    drawing.label(f"O_{number}", centre, UP)
    drawing.label("0", centre + 6.5 * DOWN, DOWN)
    drawing.label(str(number), centre + polar(radius, -50), polar(1, -50))
    sweep = sense * math.degrees(6 / radius)
    drawing.turn(centre, radius + 2.5, at_deg - sweep, at_deg + sweep, f"ω_{number}")


def _rack(drawing: Drawing) -> None:
    drawing.line(-45, 45)
    for middle in (-34, 34):
        drawing.ground(middle - 5 - 1.1j, middle + 5 - 1.1j)
        drawing.ground(middle + 5 + 1.1j, middle - 5 + 1.1j)
    drawing.label("0", -34 - 2.5j, DOWN)
    drawing.label("2", -20, DOWN)
    drawing.arrow(9 - 4j, 21 - 4j)
    drawing.label("v_2", 15 - 4j, DOWN)
