"""The velocity triangles and the plan of angular velocities."""

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Pen, grid
from mechnote.drawing.canvas import SMALL_TEXT_SIZE
from mechnote.mechanisms.gear_train.figures.diagram import draw_to_scale
from mechnote.mechanisms.gear_train.solver.velocity_plan import VelocityPlan
from mechnote.mechanisms.gear_train.train import Purpose
from mechnote.mechanisms.gearing.symbols import subscript


def draw_plans(plan: VelocityPlan) -> Drawing:
    return grid([_beside_scheme(plan), draw_angular_velocities(plan)])


def _beside_scheme(plan: VelocityPlan) -> Drawing:
    """The triangles to the right of the scheme, with its axes and pitch points carried across."""
    drawing, triangles = Drawing(), draw_triangles(plan)
    scheme = draw_to_scale(plan.stages, 1 / 1000 / plan.length_scale)
    right = triangles.extent.left - 10
    shift = complex(right - scheme.extent.right, plan.on_paper(plan.stages[0].input.height))
    levels = {tip.imag for tip in plan.tips.values()} | {line.rest for line in plan.lines.values()}
    for level in sorted(levels):
        drawing.line(complex(shift.real, level), level * UP, pen=Pen.GRID)
    drawing.place(scheme, shift)
    drawing.place(triangles)
    return drawing


def draw_triangles(plan: VelocityPlan) -> Drawing:
    drawing = Drawing(to_scale=True)
    axes: dict[float, str] = {}
    for link, line in plan.lines.items():
        tips = [plan.tips[contact] for contact in line.contacts]
        ends = sorted([line.rest * UP, *tips], key=lambda point: point.imag)
        drawing.line(ends[0], ends[-1], pen=Pen.MEDIUM)
        far = max(tips, key=lambda tip: abs(tip.imag - line.rest))
        middle = line.rest * UP + (far - line.rest * UP) * 0.65
        side = (RIGHT if far.real > 0 else LEFT) + (DOWN if far.imag > line.rest else UP)
        drawing.label(link.name, middle, side, SMALL_TEXT_SIZE)
        if link.purpose is not Purpose.SATELLITE:
            axes.setdefault(plan.on_paper(link.height), f"O_{{{link.index}}}")
    for height, name in axes.items():
        drawing.hinge(height * UP)
        drawing.label(name, height * UP, LEFT, SMALL_TEXT_SIZE)
    for contact, tip in plan.tips.items():
        foot = tip.imag * UP
        drawing.arrow(foot, tip, pen=Pen.THIN)
        drawing.dot(foot)
        name = (
            f"P_{subscript(contact.first.name, contact.second.name)}"
            if contact.is_mesh
            else f"O_{{{contact.first.name}}}"
        )
        drawing.label(name, foot, LEFT if tip.real >= 0 else RIGHT, SMALL_TEXT_SIZE)
    extent = drawing.extent
    drawing.line((extent.bottom - 3) * UP, (extent.top + 3) * UP, pen=Pen.THIN)
    return drawing


def draw_angular_velocities(plan: VelocityPlan) -> Drawing:
    drawing, pole = Drawing(), plan.pole_distance * DOWN
    segments = {link: plan.segment(link) for link in plan.lines}
    drawing.line(min(0, *segments.values()) - 4, max(0, *segments.values()) + 4, pen=Pen.THIN)
    drawing.line(0, pole, pen=Pen.THIN)
    for point, name, side in ((0j, "K", UP), (pole, "S", DOWN)):
        drawing.dot(point)
        drawing.label(name, point, side, SMALL_TEXT_SIZE)
    for link, segment in segments.items():
        drawing.line(pole, segment, pen=Pen.MEDIUM)
        drawing.dot(segment)
        drawing.label(link.name, segment, UP, SMALL_TEXT_SIZE)
    return drawing
