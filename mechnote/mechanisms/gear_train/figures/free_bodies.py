"""Each link and the frame as seen along the axes, with what acts on them. Not to scale."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from mechnote.calculation import Quantity
from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Fill, Pen, polar
from mechnote.mechanisms.gear_train.loads import Force, Load, Torque, sign_of
from mechnote.mechanisms.gear_train.train import Link, Part, Purpose

_ARROW = 24
_RADIUS = 14
_LEVEL = 13


def draw_link(link: Link, loads: Sequence[Load], radius: float = _RADIUS) -> Drawing:
    """Draw a link with the loads on it. `radius` is that of a lone wheel on paper."""
    drawing = Drawing()
    forces = [load for load in loads if isinstance(load, Force)]
    sizes = sorted({abs(force.offset) for force in forces} - {0}, reverse=True)
    outer = radius + 4 * (len(sizes) - 1)
    radii = {Fraction(0): 0} | {size: outer - 7 * rank for rank, size in enumerate(sizes)}
    outlined: set[Quantity] = set()
    for force in forces:
        point = radii[abs(force.offset)] * sign_of(force.offset) * UP
        count = int(force.copies.value) if force.copies else 1
        for turn in (polar(1, 360 * place / count) for place in range(1, count)):
            drawing.arrow(point * turn, (point + force.direction * 12) * turn, pen=Pen.THIN)
        drawing.arrow(point, point + force.direction * _ARROW, force.size.label)
        if force.arm and force.arm not in outlined:
            _outline(drawing, force, point, count, len(outlined))
            outlined.add(force.arm)
        drawing.dot(point)
    if link.purpose is Purpose.SATELLITE and not forces[0].arm:
        fixed = forces[-1]
        pitch_point = radii[abs(fixed.offset)] * sign_of(fixed.offset) * UP
        drawing.label("P", pitch_point, pitch_point - fixed.direction * abs(pitch_point))
    drawing.hinge(0)
    drawing.label(f"O_{{{link.index}}}", 0, DOWN + RIGHT * 0.6, 3.4)
    for torque in (load for load in loads if isinstance(load, Torque)):
        # Opposite the bearing's reaction, and leaning away from the tooth force.
        side = 180 if forces[0].direction < 0 else 0
        lean = -12 * sign_of(forces[0].offset) * forces[0].direction
        _torque(drawing, 0, outer + 5, side + lean, torque, 24)
    return drawing


def _outline(drawing: Drawing, force: Force, point: complex, count: int, rank: int) -> None:
    assert force.arm
    if force.part.teeth:
        drawing.circle(0, abs(point), Pen.THICK if force.part.internal else Pen.MEDIUM)
    else:
        for place in range(count):
            pin = point * polar(1, 360 * place / count)
            drawing.line(0, pin)
            drawing.hinge(pin)
    if force.part.teeth:
        rim = polar(abs(point), 145 if rank == 0 else 40)
        drawing.line(0, rim, pen=Pen.THIN)
        drawing.arrowhead(rim, rim, 2)
        drawing.label(
            force.arm.label, rim * (1 if rank == 0 else 0.8), rim if rank == 0 else rim * UP, 3.4
        )
    else:
        drawing.label(force.arm.label, point * 0.6, RIGHT * force.direction, 3.4)


def draw_frame(
    forces: Sequence[Force],
    couples: Sequence[tuple[Part, Torque]],
    reaction: Torque,
    room: float = 150,
) -> Drawing:
    """Heights keep their order, evenly spaced within `room` millimetres."""
    heights = sorted(
        {Fraction(0), *(force.offset for force in forces), *(part.height for part, _ in couples)}
    )
    spacing = min(_LEVEL, room / len(heights))
    level = {
        height: (rank - heights.index(Fraction(0))) * spacing * UP
        for rank, height in enumerate(heights)
    }
    top, bottom = level[heights[-1]] + 15j, level[heights[0]] - 9j
    drawing = Drawing()
    drawing.polygon(top - 9, top + 9, bottom + 9, bottom - 9, fill=Fill.GREY)
    taken: Counter[tuple[Fraction, int]] = Counter()
    for force in forces:
        tail = level[force.offset] + force.direction * _ARROW * taken[force.offset, force.direction]
        taken[force.offset, force.direction] += 1
        drawing.arrow(tail, tail + force.direction * _ARROW)
        drawing.label(force.size.label, tail + force.direction * (_ARROW - 5), UP)
    nested: Counter[Fraction] = Counter()
    for part, couple in couples:
        radius, middle = 6 + 7 * (nested[part.height] // 2), 40 + 180 * (nested[part.height] % 2)
        _torque(drawing, level[part.height], radius, middle + 20, couple, 50)
        nested[part.height] += 1
    _torque(drawing, top - 9j, 15, 90, reaction, 35)
    reach = max(drawing.extent.right, 14)
    arms = {force.offset: force.arm for force in forces if force.arm}
    for height, arm in arms.items():
        inner = sum(other * height > 0 for other in arms if abs(other) < abs(height))
        x = reach + 6 + min(9, 70 / len(arms)) * inner
        ends = (0j, level[height]) if height < 0 else (level[height], 0j)
        drawing.dimension(*ends, arm.label, x)
    for point in level.values():
        drawing.hinge(point)
    drawing.label("O", 0, DOWN + LEFT)
    return drawing


def _torque(
    drawing: Drawing, centre: complex, radius: float, middle: float, torque: Torque, half: float
) -> None:
    sweep = half * torque.sense
    drawing.turn(centre, radius, middle - sweep, middle + sweep, torque.size.label)
