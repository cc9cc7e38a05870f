"""Zhukovsky's lever, with every load that holds it in equilibrium."""

import cmath
import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from mechnote.drawing import DOWN, Drawing, Pen
from mechnote.language import Symbol, symbol_text
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.figures.arms import Arm, draw_arms, foot, scale_with_arrows
from mechnote.mechanisms.linkages.figures.forces import Arrow, draw_forces, shafts
from mechnote.mechanisms.linkages.figures.plans import draw_images, label_images
from mechnote.mechanisms.linkages.solver.chain import FRAME
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M
from mechnote.mechanisms.linkages.solver.motion import Motion

ROOM = 140 + 160j


class LeverCouple(NamedTuple):
    """A couple on Zhukovsky's lever. It acts between the images of two points of a link."""

    symbol: Symbol
    start: str
    end: str
    moment: float


@dataclass(frozen=True)
class Lever:
    motion: Motion
    """With the driver turning at unit speed."""
    forces: list[Arrow]
    couples: list[LeverCouple] = field(default_factory=list)
    arms: list[Arm] = field(default_factory=list)

    @cached_property
    def images(self) -> dict[str, complex]:
        """In metres, turned so that a force that does positive work turns it counter-clockwise."""
        motion = self.motion
        velocities = {point: motion.point(point)[1] for point in motion.chain.carriers}
        for slide in motion.chain.slides:
            under = motion.bodies[slide.guide].velocity_at(motion.place(slide.point))
            velocities.setdefault(symbols.under(slide.point, slide.guide), under)
        return {point: DOWN * complex(v.item()) / MM_IN_M for point, v in velocities.items()}

    def scale_for(self, room: complex = ROOM) -> float:
        images, forces = self.images, self.forces
        feet = (foot(0, images[point], force / abs(force)) for _symbol, point, force in forces)
        tips = (
            (images[force.point], tip)
            for force, (_tail, tip) in zip(forces, shafts(forces), strict=True)
        )
        return scale_with_arrows([*images.values(), *feet], tips, room)

    def draw(self, scale: float, room: complex = ROOM) -> Drawing:
        chain, drawing = self.motion.chain, Drawing(to_scale=True)
        images = {point: at / scale for point, at in self.images.items()}
        draw_images(drawing, chain, images, Pen.THICK)
        named = {symbols.image(point): images[point] for point in chain.moving_points}
        for slide in chain.slides:
            under = symbols.under(slide.point, slide.guide)
            drawing.line(images[slide.point], images[under])
            if slide.guide != FRAME:
                named[symbols.image(under)] = images[under]
        draw_forces(drawing, self.forces, images.__getitem__)
        taken = [*named.values(), 0j]
        for symbol, start, end, moment in self.couples:
            _draw_couple(drawing, symbol, images[start], images[end], moment, taken)
        label_images(drawing, {"p": 0, **named})
        draw_arms(drawing, self.arms, scale, room)
        return drawing


def _draw_couple(
    drawing: Drawing,
    symbol: Symbol,
    start: complex,
    end: complex,
    moment: float,
    taken: list[complex],
) -> None:
    """An arc across the freest part of the segment."""
    spots = [start + (end - start) * step / 20 for step in range(17, 2, -1)]
    spot = max(spots, key=lambda spot: round(min(abs(spot - at) for at in taken), 3))
    taken.append(spot)
    bearing, way = cmath.phase(end - start), math.copysign(50, moment)
    centre, middle = spot - cmath.rect(7, bearing), math.degrees(bearing)
    drawing.turn(centre, 7, middle - way, middle + way)
    tip = cmath.rect(7, math.radians(middle + way))
    drawing.label(symbol_text(symbol), centre + tip, tip)
