"""Sections across the shafts, with the tubers on them.

Given sizes are drawn in proportion. Around given angles, plausible circles are sketched, and an
angle too small or too large to draw is eased.
"""

import cmath
import math
from collections.abc import Sequence

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Fill, Pen, polar
from mechnote.drawing.animation import Part, Reals
from mechnote.language import phrases, symbol_text
from mechnote.mechanisms.potato_sorter import solver
from mechnote.mechanisms.potato_sorter.inputs import PotatoSorter
from mechnote.mechanisms.potato_sorter.solver import Circle, Section, direction

_ = phrases(__name__)


def diagram(sorter: PotatoSorter) -> Drawing:
    section = _section(sorter)
    section = _scaled(section, _scale([*section], 118 + 84j))
    _, next_shaft, spiral, tuber = section
    drawing = _circles(section)
    drawing.line(spiral.centre, tuber.centre, next_shaft.centre, pen=Pen.THIN)
    drawing.line(0, section.contact, pen=Pen.MEDIUM)
    drawing.label("h", section.contact * 0.5, section.contact * UP)
    drawing.dot(section.contact, 0.45)
    drawing.label("B", section.contact, UP)
    drawing.label("O_2", next_shaft.centre, RIGHT)
    drawing.label("2", next_shaft.centre + polar(next_shaft.radius, 20), polar(1, 20))
    drawing.label("3", tuber.centre + polar(tuber.radius, 45), polar(1, 45))
    drawing.label("1", spiral.centre + polar(spiral.radius, -70), polar(1, -70))
    if sorter.sizes:
        drawing.line(tuber.centre, 0, spiral.centre, pen=Pen.THIN)
        drawing.dot(spiral.centre, 0.45)
        drawing.label("S", spiral.centre, DOWN)
        drawing.angle(
            tuber.centre, 13, _degrees(-tuber.centre), _degrees(spiral.centre - tuber.centre), "ψ"
        )
        drawing.dimension(0, next_shaft.centre, "A", -next_shaft.radius * 0.7)
    return drawing


def stack(sorter: PotatoSorter, lower: int = 0, upper: int = 0) -> Drawing:
    """Draw one tuber on another.

    With sizes, `lower` and `upper` are places in the list of tubers.
    """
    section = _section(sorter, lower)
    above = solver.on_top(section, sorter.tubers[upper]) if sorter.sizes else None
    above = above or _sketch_upper(section, sorter.stacks[0].upper_angle_deg)
    scale = _scale([*section, above], 110 + 84j)
    section, above = _scaled(section, scale), Circle(above.centre * scale, above.radius * scale)
    centre, normal = section.tuber.centre, direction(above.centre - section.tuber.centre)
    foot = centre - (centre * normal.conjugate()).real * normal
    touch = centre + normal * section.tuber.radius

    drawing = _circles(section)
    drawing.circle(*above)
    drawing.dot(above.centre)
    drawing.label("4", above.centre + polar(above.radius, 30), polar(1, 30))
    drawing.line(above.centre + (above.radius + 6) * normal, foot - 3 * normal, pen=Pen.AXIS)
    drawing.arrow(touch, touch - 11 * normal)
    drawing.label("N_4", touch - 6 * normal, normal * DOWN)
    drawing.arrow(above.centre, above.centre + 11 * DOWN)
    drawing.label("G_4", above.centre + 6 * DOWN, LEFT)
    drawing.line(above.centre, above.centre + (above.radius + 6) * UP, pen=Pen.THIN)
    drawing.angle(above.centre, above.radius + 4, 90, _degrees(normal), "φ_4")
    drawing.line(0, foot, pen=Pen.MEDIUM)
    drawing.label("h_4", foot * 0.3, foot * DOWN)
    return drawing


def heap(section: Section, found: solver.Heap) -> Drawing:
    pitch = section.next_shaft.centre
    shafts = [section.shaft._replace(centre=-gap * pitch) for gap in range(1, found.gaps + 1)]
    scale = _scale([*section, found.upper, found.neighbour, *shafts], 130 + 84j)
    drawing = _circles(_scaled(section, scale))
    for shaft in shafts:
        drawing.circle(scale * shaft.centre, scale * shaft.radius, fill=Fill.GREY)
    tubers = (section.tuber, found.upper, found.neighbour)
    for number, (centre, radius), side in zip("345", tubers, (30, 60, 150), strict=True):
        drawing.circle(scale * centre, scale * radius)
        drawing.dot(scale * centre)
        drawing.label(number, scale * (centre + polar(radius, side)), polar(1, side))
    lower, upper, beside = (scale * tuber.centre for tuber in tubers)
    drawing.polygon(lower, upper, beside, pen=Pen.THIN)
    drawing.label("L", (lower + beside) / 2, DOWN)
    drawing.angle(lower, 9, _degrees(upper - lower), _degrees(beside - lower) % 360, "μ")
    drawing.line(lower, lower + 17 * UP, pen=Pen.THIN)
    drawing.angle(lower, 14, 90, _degrees(upper - lower), "φ_{45}")
    return drawing


def moving(sections: Sequence[Section], angles: Reals) -> tuple[list[Part], float]:
    """The parts at these angles of the spiral's shaft, and the length of a millimetre in them."""
    scale = _scale([*sections[0], sections[-1].tuber], 118 + 84j)
    shaft, next_shaft, spiral, tuber = _scaled(sections[0], scale)
    turning, still, lifted = Drawing(), Drawing(), Drawing()
    still.circle(0, abs(spiral.centre) + spiral.radius, Pen.DOTTED)
    for drawing, circle in ((turning, shaft), (turning, spiral), (still, next_shaft)):
        drawing.circle(*circle, fill=Fill.GREY)
        drawing.dot(circle.centre)
    still.text("2", next_shaft.centre + (next_shaft.radius + 4) * DOWN)
    still.text("1", (shaft.radius + 4) * DOWN)
    lifted.circle(0, tuber.radius, fill=Fill.WHITE)
    lifted.text("3", tuber.radius / 2 * UP)
    centres = [scale * section.tuber.centre for section in sections]
    return [Part(still), Part(turning, angles=angles), Part(lifted, centres)], scale


def _circles(section: Section) -> Drawing:
    shaft, next_shaft, spiral, tuber = section
    drawing = Drawing()
    drawing.circle(0, abs(spiral.centre) + spiral.radius, Pen.DOTTED)
    drawing.circle(*shaft, fill=Fill.GREY)
    drawing.circle(*next_shaft, fill=Fill.GREY)
    # A sketched spiral stands off its shaft.
    drawing.line(direction(spiral.centre) * shaft.radius, spiral.centre)
    drawing.circle(*spiral, fill=Fill.GREY)
    drawing.circle(*tuber)
    for circle in (shaft, next_shaft, tuber):
        drawing.dot(circle.centre)
    drawing.label("O_1", 0, LEFT)
    drawing.label("C", tuber.centre, UP + RIGHT)
    drawing.turn(0, abs(spiral.centre) + spiral.radius + 2.5, 165, 205, "ω")
    return drawing


def forces(sorter: PotatoSorter) -> Drawing:
    """The tuber alone and enlarged, with each reaction drawn up to its point of contact."""
    section, radius = _section(sorter), 16
    spiral = direction(section.spiral.centre - section.tuber.centre)
    shaft = direction(section.next_shaft.centre - section.tuber.centre)
    path = direction(section.contact) * UP
    drawing = Drawing()
    drawing.circle(0, radius)
    drawing.dot(0)
    drawing.label("C", 0, RIGHT)
    drawing.line((radius + 8) * UP, 0, pen=Pen.AXIS)
    drawing.arrow(0, 11 * DOWN)
    drawing.label("G", 7 * DOWN, RIGHT)
    for toward, force, angle, side in ((spiral, "N_c", "β", LEFT), (shaft, _("N_s"), "γ", RIGHT)):
        drawing.line(toward * radius, -toward * (radius + 8), pen=Pen.THIN)
        drawing.arrow(toward * (radius + 19), toward * radius)
        drawing.label(symbol_text(force), toward * (radius + 19), toward + side / 2)
        drawing.arc(0, radius + 6, 90, _degrees(-toward))
        drawing.label(angle, direction(UP - toward) * (radius + 7), UP)
    contact = spiral * radius
    length = max(19 * (path / -spiral).real, 12)
    drawing.arrow(contact - path * length, contact)
    drawing.label("F", contact - path * length, -path)
    drawing.angle(contact, 8, _degrees(spiral), _degrees(spiral) + _degrees(-path / spiral), "φ")
    drawing.label("B", contact, LEFT + UP)
    return drawing


def _section(sorter: PotatoSorter, tuber: int = 0) -> Section:
    if sorter.sizes:
        return solver.pick_up(sorter.sizes, sorter.tubers[tuber])
    beta, gamma, phi = (
        min(max(angle or 0, least), 65)
        for angle, least in (
            (sorter.spiral_angle_deg, 22),
            (sorter.shaft_angle_deg, 14),
            (sorter.force_angle_deg, 52),
        )
    )
    contact = solver.read_press(1, beta, phi, 1).point
    normal = solver.leaning(beta)
    spiral = Circle(contact - 0.13 * normal, 0.13)
    potato = Circle(contact + 0.6 * normal, 0.6)
    # The largest pair of shafts that stays clear of the spiral and of each other.
    for size in range(50, 0, -2):
        radius = size / 100
        shaft = Circle(0, radius)
        centre = potato.centre - (potato.radius + radius) * solver.leaning(-gamma)
        next_shaft = Circle(centre, radius)
        if not next_shaft.overlaps(spiral) and not next_shaft.overlaps(shaft):
            break
    return Section(shaft, next_shaft, spiral, potato)


def _sketch_upper(section: Section, angle_deg: float) -> Circle:
    lower = section.tuber
    return Circle(lower.centre + 2 * lower.radius * solver.leaning(-angle_deg), lower.radius)


def _scale(circles: list[Circle], room: complex) -> float:
    sketch = Drawing()
    for circle in circles:
        sketch.circle(*circle)
    sketch.circle(0, abs(circles[2].centre) + circles[2].radius)
    return min(room.real / sketch.extent.width, room.imag / sketch.extent.height)


def _scaled(section: Section, scale: float) -> Section:
    return Section(*(Circle(circle.centre * scale, circle.radius * scale) for circle in section))


def _degrees(vector: complex) -> float:
    return math.degrees(cmath.phase(vector))
