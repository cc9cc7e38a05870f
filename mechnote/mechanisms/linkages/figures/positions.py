"""The plan of positions."""

import numpy as np

from mechnote.drawing import DOWN, UP, Drawing, Pen
from mechnote.drawing.canvas import SMALL_TEXT_SIZE
from mechnote.mechanisms.linkages.figures.arms import scale_with_arrows
from mechnote.mechanisms.linkages.figures.links import Sketcher
from mechnote.mechanisms.linkages.solver.chain import FRAME, Abscissa, Chain, Slide
from mechnote.mechanisms.linkages.solver.cycle import POSITIONS, Cycle
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M
from mechnote.mechanisms.linkages.solver.motion import move

# A shorter path gets only two of its numbers.
_ROOM_FOR_NUMBERS = 35
# A slider's numbers stand clear of its block and of the hatching of its guide.
_NUMBERS_MM, _STROKE_MM = 8, 17
_NUMBER_SIZE = SMALL_TEXT_SIZE - 0.4

Spots = dict[str, complex]


def swept(cycle: Cycle) -> list[complex]:
    """Two opposite corners of all that the links pass over."""
    sketcher, bodies = Sketcher(cycle), cycle.analogues.bodies
    paths = np.array(
        [body.pose.place(at) for link, body in bodies.items() for at in sketcher.reach(link)]
    )
    xs, ys = paths.real, paths.imag
    return [complex(xs.min(), ys.min()), complex(xs.max(), ys.max())]


def length_scale(cycle: Cycle, room: complex = 146 + 170j) -> float:
    """The scale of the plan of positions, in metres to the millimetre."""
    corners, slide = swept(cycle), _slider(cycle.chain)
    # The numbers and the dimension beside a slider keep their size on paper.
    beside = (
        [
            (at, _STROKE_MM * side * slide.direction)
            for at in cycle.analogues.place(slide.point)[cycle.every()].tolist()
            for side in (UP, DOWN)
        ]
        if slide
        else []
    )
    return round(scale_with_arrows(corners, beside, room) / MM_IN_M, 12)


def positions(cycle: Cycle, scale: float) -> Drawing:
    chain, drawing, motion = cycle.chain, Drawing(to_scale=True), cycle.analogues
    sketcher, moving = Sketcher(cycle, scale * MM_IN_M), range(1, len(chain.links))
    for at in range(len(cycle.turns))[cycle.every()][:POSITIONS]:
        for number in moving:
            sketcher.bar(drawing, number, sketcher.placing(number, motion, at), Pen.GRID)
    draw_paths(drawing, sketcher)
    for turn, _value in cycle.extremes if cycle.closed and cycle.extremes else ():
        extreme = move(chain, [turn])
        for number in moving:
            sketcher.bar(drawing, number, sketcher.placing(number, extreme), Pen.THIN)
            sketcher.blocks(drawing, number, sketcher.placing(number, extreme), Pen.THIN)
    pins = {chain.pin(driver): driver.pivot for driver in chain.drivers}
    # A pin's letter goes inside its circle, or it would be read with the numbers outside.
    sketcher.sides |= {
        pin: (sketcher.at(pivot) - sketcher.at(pin)) * (1 + 1j) for pin, pivot in pins.items()
    }
    sketcher.draw(drawing, range(len(chain.links)))
    numbered, slide = cycle.numbered, _slider(chain)
    motion = move(chain, list(numbered.values()))
    for point in dict.fromkeys([*pins, _followed(chain)]):
        spots = dict(zip(numbered, (motion.place(point) / sketcher.scale).tolist(), strict=True))
        if slide and point == slide.point:
            _number_stroke(drawing, spots, slide.direction, cycle.closed)
        else:
            _number_path(drawing, spots, cycle.closed)
    return drawing


def _number_path(drawing: Drawing, spots: Spots, closed: bool) -> None:
    """Numbers stand outside a loop; on a path that is run twice, on its two sides."""
    places = list(spots.values())
    middle, last = sum(places) / len(places), len(places) - 1
    ahead = [places[min(n + 1, last)] - places[max(n - 1, 0)] for n in range(len(places))]
    area = sum(
        (way.conjugate() * (at - middle)).imag for way, at in zip(ahead, places, strict=True)
    )
    shown = _shown(spots, sum(map(abs, ahead)) / 2, closed)
    for (name, at), way in zip(spots.items(), ahead, strict=True):
        drawing.dot(at, 0.55)
        if name in shown:
            drawing.label(name, at, way * (UP if area > 0 else DOWN), _NUMBER_SIZE)


def _number_stroke(drawing: Drawing, spots: Spots, way: complex, closed: bool) -> None:
    """One stroke is numbered on each side of the guide, and the whole is dimensioned."""
    places = list(spots.values())
    low, high = (end(places, key=lambda at: (at / way).real) for end in (min, max))
    turning = max(range(len(places)), key=lambda number: abs(places[number] - places[0]))
    side = UP * way * (1 if (way * (1 - 1e-3j)).real > 0 else -1)
    shown = _shown(spots, 2 * abs(high - low), closed)
    for number, (name, at) in enumerate(spots.items()):
        drawing.dot(at, 0.55)
        if name in shown:
            out = side if number <= turning else -side
            drawing.line(at, at + _NUMBERS_MM * out, pen=Pen.THIN)
            drawing.label(name, at + _NUMBERS_MM * out, out, _NUMBER_SIZE)
    if closed and abs(high - low) > 1:
        drawing.dimension(low, high, "H", _STROKE_MM * (side / (UP * way)).real)


def _shown(spots: Spots, length: float, closed: bool) -> list[str]:
    if length >= _ROOM_FOR_NUMBERS:
        return list(spots)
    far = next((name for name in spots if "′" in name), str(POSITIONS // 2))
    return ["0", far if closed else str(POSITIONS - 1)]


def _slider(chain: Chain) -> Slide | None:
    output = chain.output
    return output if isinstance(output, Slide) and output.guide == FRAME else None


def _followed(chain: Chain) -> str:
    """The point that shows the output's positions."""
    if isinstance(chain.output, Slide | Abscissa):
        return chain.output.point
    points = chain.links[chain.output].points
    start = next((points[p] for p in points if chain.carriers[p] == FRAME), 0)
    return max(points, key=lambda point: abs(points[point] - start))


def draw_paths(drawing: Drawing, sketcher: Sketcher) -> None:
    cycle = sketcher.cycle
    for point, link in cycle.chain.carriers.items():
        if link != FRAME:
            path = cycle.analogues.place(point)[cycle.every(6)] / sketcher.scale
            drawing.line(*_once(path.tolist()), pen=Pen.DASHED)


def _once(path: list[complex]) -> list[complex]:
    """One way of a path that is run there and back, or its dashes would fill each other in."""
    points = np.array(path)
    steps = np.diff(points)
    turns = np.flatnonzero((steps[1:] * steps[:-1].conjugate()).real < 0) + 1
    area = abs((points[:-1].conjugate() * steps).imag.sum())
    if len(turns) not in (1, 2) or abs(path[0] - path[-1]) > 1e-6 or area > 1:
        return path
    return path[turns[0] : turns[1] + 1] if len(turns) == 2 else path[: turns[0] + 1]
