"""Zhukovsky's lever."""

from collections.abc import Sequence

from mechnote.drawing import DOWN, UP, Drawing, Pen
from mechnote.drawing.canvas import SMALL_TEXT_SIZE
from mechnote.drawing.scales import close_scale
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.figures.forces import Arrow, draw_forces, shafts
from mechnote.mechanisms.linkages.figures.plans import draw_images, gathered, label_images
from mechnote.mechanisms.linkages.solver.chain import FRAME, Slide
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M
from mechnote.mechanisms.linkages.solver.motion import Motion
from mechnote.mechanisms.linkages.solver.paper import fitting

# More arms than this are left unnamed, as their labels would crowd the pole, and get more room.
_FEW = 6
_ROOM, _ROOM_FOR_MANY = 142 + 110j, 142 + 165j
_SHORT_ARM_MM = 15


def lever_scale(motion: Motion, forces: Sequence[Arrow]) -> float:
    """The largest at which the plan fits with its arrows, whose length is fixed, and their arms."""
    images = _images(motion)
    feet = (_foot(images[point], force) for _symbol, point, force in forces)
    points = [*images.values(), *feet, *(_under(motion, slide) for slide in motion.chain.slides)]
    tips = [
        (images[force.point], tip)
        for force, (_tail, tip) in zip(forces, shafts(forces), strict=True)
    ]
    room = _ROOM if len(forces) <= _FEW else _ROOM_FOR_MANY
    scale = close_scale(fitting(points, room))
    while fitting([*points, *(at + tip * scale for at, tip in tips)], room) > scale:
        scale = close_scale(1.01 * scale)
    return scale


def lever(motion: Motion, scale: float, forces: Sequence[Arrow]) -> Drawing:
    chain, drawing = motion.chain, Drawing(to_scale=True)
    images = {point: at / scale for point, at in _images(motion).items()}
    _draw_arms(drawing, forces, images)
    draw_images(drawing, chain, images)
    named = {symbols.image(point): images[point] for point in chain.moving_points}
    for slide in chain.slides:
        under = _under(motion, slide) / scale
        drawing.line(images[slide.point], under, pen=Pen.THIN)
        if slide.guide != FRAME:
            named[symbols.image(symbols.under(slide.point, slide.guide))] = under
    draw_forces(drawing, forces, images.__getitem__)
    label_images(drawing, {"p": 0, **named})
    return drawing


def _draw_arms(drawing: Drawing, forces: Sequence[Arrow], images: dict[str, complex]) -> None:
    for _symbol, point, force in forces:
        drawing.line(_foot(images[point], force), images[point], pen=Pen.GRID)
    arms = gathered(
        (_foot(images[point], force), symbols.lever_arm(symbol)) for symbol, point, force in forces
    )
    named = len(arms) <= _FEW
    for foot, names in arms.items():
        drawing.line(0, foot, pen=Pen.DOTTED if named else Pen.GRID)
        if named and abs(foot) > 1:
            # Arms often lie along one another, so each is named near its own end.
            short = abs(foot) < _SHORT_ARM_MM
            at, toward = (foot, foot) if short else (foot - 7 * foot / abs(foot), foot * UP)
            drawing.dot(foot, 0.4)
            drawing.label(", ".join(names), at, toward, SMALL_TEXT_SIZE)


def _images(motion: Motion) -> dict[str, complex]:
    """Turned so that a force that does positive work has a counter-clockwise moment."""
    return {p: DOWN * motion.point(p)[1].item() / MM_IN_M for p in motion.chain.carriers}


def _under(motion: Motion, slide: Slide) -> complex:
    """The image of the guide's point that is under the block."""
    velocity = motion.bodies[slide.guide].velocity_at(motion.place(slide.point))
    return DOWN * complex(velocity.item()) / MM_IN_M


def _foot(at: complex, force: complex) -> complex:
    """Of the perpendicular from the pole to the force's line."""
    return 1j * force * (at / force).imag
