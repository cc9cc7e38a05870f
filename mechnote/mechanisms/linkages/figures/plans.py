"""Velocity and acceleration plans."""

from collections.abc import Iterable
from itertools import combinations

from mechnote.drawing import UP, Drawing, Fill, Pen
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.solver.chain import FRAME, Chain
from mechnote.mechanisms.linkages.solver.plans import Plan


def plan(drawn: Plan) -> Drawing:
    chain, images, drawing = drawn.motion.chain, drawn.images, Drawing(to_scale=True)
    named = {symbols.image(point): images[point] for point in chain.moving_points}
    for group in chain.groups:
        for leg in group.legs:
            base, met = map(symbols.image, symbols.ends(group, leg))
            named[met] = drawn.legs[leg].end
            if leg.base != FRAME:
                named[base] = drawn.legs[leg].start
    draw_images(drawing, chain, images)
    for at in named.values():
        drawing.arrow(0, at)
    for joint, (start, corner, end, _reading) in drawn.legs.items():
        bent = abs(corner - start) > 0.2 and abs(end - corner) > 0.2
        if bent:
            named[symbols.corner(joint)] = corner
        if bent or start:
            drawing.arrow(start, corner, pen=Pen.THIN)
            drawing.arrow(corner, end, pen=Pen.THIN)
    label_images(drawing, {"π" if drawn.velocities else "p": 0, **named})
    return drawing


def draw_images(
    drawing: Drawing, chain: Chain, images: dict[str, complex], pen: Pen = Pen.THIN
) -> None:
    """Draw each link's image on a plan, which is similar to the link."""
    for link in chain.links[1:]:
        for first, second in combinations(link.corners, 2):
            drawing.line(images[first], images[second], pen=pen)
        for corner in list(link.corners)[:2] if link.centre_apart else ():
            drawing.line(images[corner], images[link.centre], pen=Pen.THIN)


def _gathered(named: Iterable[tuple[complex, str]]) -> dict[complex, list[str]]:
    """Names that share a place share a label."""
    places: dict[complex, list[str]] = {}
    for at, name in named:
        same = next((known for known in places if abs(known - at) < 0.05), at)
        places.setdefault(same, []).append(name)
    return places


def label_images(drawing: Drawing, named: dict[str, complex]) -> None:
    middle = sum(named.values()) / len(named)
    for at, names in _gathered((at, name) for name, at in named.items()).items():
        drawing.dot(at, 0.5)
        drawing.label(", ".join(names), at, at - middle or UP)
    drawing.circle(0, 0.9, Pen.MEDIUM, Fill.WHITE)
