"""For the drawing sheet: stages in two views, in line with their velocities, all to scale."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from mechnote.drawing import DOWN, RIGHT, UP, Drawing, Pen, polar
from mechnote.drawing.canvas import SMALL_TEXT_SIZE
from mechnote.drawing.fitting import at_standard_scale
from mechnote.drawing.scales import standard_scale
from mechnote.language import verbatim
from mechnote.mechanisms.gear_train.figures.diagram import draw_to_scale
from mechnote.mechanisms.gear_train.figures.plans import draw_angular_velocities, draw_triangles
from mechnote.mechanisms.gear_train.solver.velocity_plan import (
    VelocityPlan,
    construct,
    scheme_width,
)
from mechnote.mechanisms.gear_train.train import Part, Stage, Train, height_of
from mechnote.mechanisms.gearing import symbols
from mechnote.mechanisms.gearing.symbols import subscript
from mechnote.units import M_S, MM, RAD_S, Amount

_GAP = 14
_LEAST_WIDTH = 55
_LEAST_NAMED = 18
_VELOCITY_SHARES = (0.5, 1, 1.7)
"""The widths tried for the picture of velocities, as shares of the wheels' height."""


def two_views(
    train: Train, stages: Sequence[Stage], speed_rpm: float
) -> Callable[[complex], Drawing]:
    """The stages and their velocity plans, as a function of the room.

    The first of `stages` is driven at `speed_rpm`.
    """
    span = height_of(stages) / 1000

    def draw(share: float, scale: float) -> Drawing:
        height = span / scale
        width = max(share * height, _LEAST_WIDTH) + scheme_width(stages)
        plan = construct(train, stages, speed_rpm, complex(width, height))
        drawing = _in_line(plan, height)
        _add_angular_velocities(drawing, plan, height)
        return drawing

    ways = [at_standard_scale(partial(draw, share), 2 * span) for share in _VELOCITY_SHARES]

    def within(room: complex) -> Drawing:
        """The largest drawing that fits.

        A narrow picture of velocities may leave room for larger wheels.
        """
        drawings = (way(room) for way in ways)
        return max(drawings, key=lambda drawing: drawing.extent.width * drawing.extent.height)

    return within


def _in_line(plan: VelocityPlan, height: float) -> Drawing:
    drawing, zoom = Drawing(), min(max(height / 80, 1), 2.2)
    # The symbols of bearings and rims have fixed sizes, which suit a small figure.
    side = draw_to_scale(plan.stages, 1 / 1000 / plan.length_scale / zoom).zoomed(zoom)
    drawing.place(side, plan.on_paper(plan.stages[0].input.height) * UP)
    for view in (_end_view(plan, stage) for stage in plan.stages):
        drawing.place(view, drawing.extent.right + _GAP - view.extent.left)
    triangles = draw_triangles(plan)
    axis = drawing.extent.right + _GAP - triangles.extent.left
    whole = Drawing()
    for contact, tip in plan.tips.items():
        level = tip.imag * UP
        whole.line(side.extent.right + level, axis + min(tip.real, 0) + level, pen=Pen.GRID)
        if abs(tip.real) > _LEAST_NAMED:
            first, second = contact.first.name, contact.second.name
            index = subscript(first, second) if contact.is_mesh else f"{{{second}}}"
            triangles.label(rf"\vec{{v}}_{index}", level + 0.45 * tip.real, UP, SMALL_TEXT_SIZE)
    whole.place(drawing)
    whole.place(triangles, axis)
    whole.state_scale("μ_v", plan.velocity_scale, M_S)
    return whole


def _add_angular_velocities(drawing: Drawing, plan: VelocityPlan, height: float) -> None:
    """Add the plan of angular velocities under the rest, with the pole distance that gives this
    plan a standard scale.
    """
    omegas, above = (
        [0, *(plan.segment(link) * plan.omega_scale for link in plan.lines)],
        drawing.extent,
    )
    at_unit_distance = plan.omega_scale * plan.pole_distance
    scale = max(
        standard_scale(max(omegas) - min(omegas), above.width - 10),
        standard_scale(at_unit_distance, max(0.4 * height, 30)),
    )
    distance = at_unit_distance / scale
    speeds = draw_angular_velocities(replace(plan, pole_distance=distance))
    words = verbatim("$SK$ = {distance}", distance=Amount(distance, MM))
    speeds.label(words, distance * DOWN + 9, RIGHT)
    drawing.place(speeds, complex(above.right - speeds.extent.right, above.bottom - _GAP))
    drawing.state_scale("μ_ω", scale, RAD_S)


def _end_view(plan: VelocityPlan, stage: Stage) -> Drawing:
    """Pitch circles are chain lines. A planetary stage shows all its satellites."""
    drawing, axis = Drawing(), plan.on_paper(stage.input.height) * UP
    rims = {part for link in stage.inner_links for part in link.parts} if stage.fixed else set()
    turns = [polar(1, 360 * place / stage.satellites) for place in range(stage.satellites)]
    radii = {
        part: abs(plan.on_paper(mesh.offset(part)))
        for mesh in stage.meshes
        for part in (mesh.first, mesh.second)
    }
    between = 90 - 180 / max(stage.satellites, 2)
    for place, (part, radius) in enumerate(radii.items()):
        centre = plan.on_paper(part.height) * UP
        for turn in turns if part in rims else [1]:
            drawing.circle(axis + (centre - axis) * turn, radius, Pen.AXIS)
        central = stage.fixed and part not in rims
        bearing = between if central else (25, 155)[place % 2]
        _name(drawing, part, centre, polar(radius, 180 - bearing if central and place else bearing))
        if part is stage.fixed:
            outward = polar(1, 180 - between + min(25, 90 / stage.satellites))
            symbols.anchor(
                drawing, centre + radius * outward, outward if part.internal else -outward, 4
            )
        if not stage.fixed:
            drawing.pivot(centre)
    if stage.fixed:
        arm = plan.on_paper(stage.contacts[-1].height) * UP - axis
        for turn in turns:
            drawing.line(axis, axis + arm * turn)
            drawing.hinge(axis + arm * turn)
        drawing.label(stage.parts["H"].name, axis + arm * 0.6, 1)
        drawing.hinge(axis)
    return drawing


def _name(drawing: Drawing, part: Part, centre: complex, radius: complex) -> None:
    """Circles may run close together, so an arrow from the centre shows which one is meant."""
    drawing.arrow(centre, centre + radius, pen=Pen.THIN)
    drawing.label(
        f"r_{{{part.name}}}", centre + radius * 0.7, radius * UP * math.copysign(1, radius.real)
    )
