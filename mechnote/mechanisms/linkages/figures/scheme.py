"""The mechanism itself: its diagram, its groups and its moving parts."""

import cmath
import math
from collections.abc import Mapping, Sequence
from functools import partial

from mechnote.drawing import UP, Drawing, Pen, beside, grid, polar
from mechnote.drawing.animation import Part
from mechnote.language import verbatim
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.figures.forces import Arrow, draw_couple, draw_forces
from mechnote.mechanisms.linkages.figures.links import Sketcher
from mechnote.mechanisms.linkages.figures.positions import draw_paths, swept
from mechnote.mechanisms.linkages.solver.chain import FRAME, Driver, Slide
from mechnote.mechanisms.linkages.solver.cycle import Cycle
from mechnote.mechanisms.linkages.solver.dyads import Vectors
from mechnote.mechanisms.linkages.solver.motion import Motion
from mechnote.mechanisms.linkages.solver.paper import fitting

_LETTER_SIDES, _LETTER_MM = (4.5 + 4.5j, -4.5 + 4.5j, 4.5 - 5j, -4.5 - 5j), 4


def diagram(cycle: Cycle, offsets: Mapping[Slide, str], room: complex = 125 + 110j) -> Drawing:
    sketcher = Sketcher(cycle).fit(range(1, len(cycle.chain.links)), room)
    drawing = diagram_at(sketcher)
    for slide, symbol in offsets.items():
        if slide.origin:
            _draw_offset(drawing, sketcher, slide, symbol)
    return drawing


def diagram_at(sketcher: Sketcher) -> Drawing:
    """The mechanism with its drive and its loads, at the sketcher's scale."""
    chain, drawing = sketcher.chain, Drawing()
    links = range(len(chain.links))
    sketcher.draw(drawing, links)
    for driver in chain.drivers:
        _draw_drive(drawing, sketcher, driver)
    _draw_loads(drawing, sketcher)
    sketcher.number(drawing, links)
    return drawing


def _draw_loads(drawing: Drawing, sketcher: Sketcher) -> None:
    loads = sketcher.chain.loads
    arrows = [Arrow(load.arrow[0], load.point, load.arrow[1]) for load in loads if load.arrow]
    draw_forces(drawing, arrows, sketcher.at)
    for load in loads:
        if load.torque:
            draw_couple(drawing, sketcher, f"M_{{{load.link}}}", load.link, load.torque)


def _draw_offset(drawing: Drawing, sketcher: Sketcher, slide: Slide, symbol: str) -> None:
    """From the origin to a guide that is parallel to an axis, beyond the rest of the figure."""
    along, start = slide.direction, slide.origin / sketcher.scale
    clear = along * (drawing.extent.right + 5 if along.real else drawing.extent.bottom - 7)
    past = clear + 1.5 * clear / abs(clear)
    drawing.line(0, past, pen=Pen.THIN)
    drawing.line(sketcher.at(slide.point), start + past, pen=Pen.THIN)
    drawing.dimension(clear, start + clear, symbol)


def _draw_drive(drawing: Drawing, sketcher: Sketcher, driver: Driver) -> None:
    pivot = sketcher.at(driver.pivot)
    arm = sketcher.at(sketcher.chain.pin(driver)) - pivot
    angle, bearing = math.degrees(driver.angle) % 360, math.degrees(cmath.phase(arm))
    radius = min(max(abs(arm) * 0.3, 5), 8)
    drawing.line(pivot, pivot + radius + 3, pen=Pen.THIN)
    drawing.angle(pivot, radius, 0, angle, symbols.coordinate(driver.link))
    sketcher.crowded += [pivot + radius + 6, pivot + polar(radius, bearing)]
    if driver.omega:
        radius = min(max(abs(arm) * 0.65, radius + 4), 18)
        way = math.copysign(math.degrees(1 / radius), driver.omega)
        start, end = bearing - 3 * way, bearing + 8 * way
        drawing.turn(pivot, radius, start, end)
        sketcher.crowded.append(pivot + polar(radius, bearing))
        tip = polar(radius, end)
        drawing.label(symbols.velocity(driver.link), pivot + tip, tip * UP * way)


def groups(cycle: Cycle, zoom: float = 1) -> Drawing:
    chain = cycle.chain
    count = len(chain.drivers) + len(chain.groups)
    columns = 2 if count == 4 else 3
    room = zoom * complex({2: 70, 3: 42, 4: 55}.get(count, 30), 50)
    sketchers = [Sketcher(cycle).fit(group.links, room) for group in chain.groups]
    parts = []
    for driver in chain.drivers:
        part, sketcher = Drawing(), Sketcher(cycle).fit([driver.link], zoom * (18 + 22j))
        sketcher.draw(part, [driver.link])
        sketcher.number(part, [driver.link])
        part.pivot(sketcher.at(driver.pivot), sketcher.footing(driver.pivot))
        sketcher.number_frame(part, driver.pivot)
        parts.append(_captioned(part, f"I(0, {driver.link})"))
    for group, sketcher in zip(chain.groups, sketchers, strict=True):
        part = Drawing()
        sketcher.outer_guides(part, group.links)
        sketcher.draw(part, group.links)
        sketcher.number(part, group.links)
        parts.append(_captioned(part, "II({}, {})".format(*sorted(group.links))))
    rows = (parts[first : first + columns] for first in range(0, count, columns))
    return grid([beside(row, 18, centred=False) for row in rows], gap=14j)


def _captioned(part: Drawing, caption: str) -> Drawing:
    """With the caption at the origin, so that those of a row are level."""
    extent, whole = part.extent, Drawing()
    whole.place(part, -complex(extent.centre.real, extent.bottom - 9))
    whole.text(verbatim("{caption}", caption=caption), 0)
    return whole


def moving_parts(cycle: Cycle, motion: Motion) -> tuple[list[Part], float]:
    """The linkage in each position of `motion`, and its millimetres in one of the picture's."""
    chain, sketcher = cycle.chain, Sketcher(cycle, fitting(swept(cycle), 110 + 90j))
    fixed, points = Drawing(), []
    bars: list[Part] = []
    blocks: list[Part] = []
    draw_paths(fixed, sketcher)
    sketcher.guides(fixed, whole=True)
    for number in range(1, len(chain.links)):
        origins, axes = motion.bodies[number].pose
        for parts, draw in ((bars, sketcher.bar), (blocks, sketcher.blocks)):
            shape = Drawing()
            draw(shape, number, lambda local: local / sketcher.scale)
            if shape.marks:
                parts.append(Part(shape, origins / sketcher.scale, axes))
    letters: list[Vectors] = []
    for point, link in chain.carriers.items():
        shape, path = Drawing(), motion.place(point) / sketcher.scale
        sketcher.mark(shape, point, 0)
        if link == FRAME:
            shape.label(symbols.letter(point), 0, sketcher.clear_side(point))
        else:
            side = min(_LETTER_SIDES, key=partial(_clashes, path, letters))
            shape.text(symbols.letter(point), side)
            letters.append(path + side)
        points.append(Part(shape, path))
    return [Part(fixed), *blocks, *bars, *points], sketcher.scale


def _clashes(path: Vectors, letters: Sequence[Vectors], side: complex) -> int:
    """How many letters one on this side of its point would touch, and not only in passing."""
    return sum(bool((abs(path + side - other) < _LETTER_MM).mean() > 0.3) for other in letters)
