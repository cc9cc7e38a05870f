"""The textbook symbols of links and pairs."""

import cmath
from collections.abc import Callable, Collection
from functools import cached_property

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Fill, Pen
from mechnote.mechanisms.linkages.solver.chain import FRAME, Slide
from mechnote.mechanisms.linkages.solver.cycle import Cycle
from mechnote.mechanisms.linkages.solver.motion import Motion
from mechnote.mechanisms.linkages.solver.paper import fitting
from mechnote.mechanisms.linkages.symbols import letter

BLOCK = 4.5 + 2.5j
"""Half the length and half the width of a slider, on paper."""

_SHORT_CRANK_MM = 20

Placing = Callable[[complex], complex]
"""From a link's own axes to paper."""


class Sketcher:
    """Draws the links of a chain; `scale` is the millimetres in one millimetre of paper."""

    def __init__(self, cycle: Cycle, scale: float = 1) -> None:
        self.cycle, self.chain, self.scale = cycle, cycle.chain, scale
        self.here = cycle.reported
        self.crowded: list[complex] = []
        """Places on paper that numbers and couples keep away from."""
        self.sides: dict[str, complex] = {}
        """Where some points' letters must stand."""

    def fit(self, links: Collection[int], room: complex) -> "Sketcher":
        points = [self.here.bodies[n].pose.place(at).item() for n in links for at in self.reach(n)]
        self.scale = fitting(points, room) or self.chain.size / room.real
        return self

    def reach(self, link: int) -> list[complex]:
        """A link's points and the ends of its guides, in its own axes."""
        ends = [
            end for slide in self.chain.slides if slide.guide == link for end in self._ends(slide)
        ]
        return [*self.chain.links[link].points.values(), *ends]

    def placing(self, link: int, motion: Motion | None = None, at: int = 0) -> Placing:
        pose = (motion or self.here).bodies[link].pose
        origin, turn = complex(pose.origin[at]), complex(pose.turn[at])
        return lambda local: (origin + turn * local) / self.scale

    def at(self, point: str) -> complex:
        return complex(self.here.place(point).item()) / self.scale

    @cached_property
    def hinges(self) -> list[str]:
        links = self.chain.links
        return [p for p in self.chain.carriers if sum(p in link.points for link in links) > 1]

    def draw(self, drawing: Drawing, links: Collection[int]) -> None:
        """Some links in the given position, with their hinges and letters."""
        moving = [number for number in links if number != FRAME]
        if FRAME in links:
            self.guides(drawing)
        # A link runs over a slider up to their hinge, or it would read as welded to it.
        for number in moving:
            self.blocks(drawing, number, self.placing(number))
        for number in moving:
            self.bar(drawing, number, self.placing(number))
        points = dict.fromkeys(p for number in moving for p in self.chain.links[number].points)
        for point in points:
            self.mark(drawing, point, self.at(point), grounded=FRAME in links)
        for point in points:
            drawing.label(letter(point), self.at(point), self.clear_side(point))

    def mark(self, drawing: Drawing, point: str, at: complex, *, grounded: bool = True) -> None:
        if point not in self.hinges:
            drawing.dot(at, 0.8)
        elif grounded and self.chain.carriers[point] == FRAME:
            drawing.pivot(at, self.footing(point))
        else:
            drawing.hinge(at)

    def bar(self, drawing: Drawing, link: int, place: Placing, pen: Pen = Pen.THICK) -> None:
        corners = list(self.chain.links[link].corners.values())
        outline = _hull(corners)
        if len(outline) > 2:
            fill = Fill.GREY if pen is Pen.THICK else Fill.NONE
            drawing.polygon(*map(place, outline), pen=pen, fill=fill)
        elif len(outline) == 2:
            drawing.line(*map(place, outline), pen=pen)
        own = self.chain.links[link]
        if own.centre_apart and len(outline) < 3 and pen is Pen.THICK:
            centre = own.points[own.centre]
            drawing.line(
                place(centre), place(nearest(centre, outline[0], outline[-1])), pen=Pen.THIN
            )
        for slide in self.chain.slides:
            if slide == self._bore:
                self._cylinder(drawing, slide, link, place, pen)
            elif slide.guide == link:
                start, end = self._ends(slide, (BLOCK.real + 1) * self.scale)
                foot, corner = min(
                    ((nearest(corner, start, end), corner) for corner in corners),
                    key=lambda pair: abs(pair[0] - pair[1]),
                )
                drawing.line(place(start), place(end), pen=pen)
                drawing.line(place(foot), place(corner), pen=pen)

    @cached_property
    def _bore(self) -> Slide | None:
        """The driving pair, if it is a plain cylinder between two hinges."""
        slide = self.chain.actuator.slide if self.chain.actuator else None
        if (
            slide is None
            or slide.guide == FRAME
            or abs((slide.origin / slide.direction).imag) > 1e-9
        ):
            return None
        corners = (self.chain.links[link].corners.values() for link in (slide.block, slide.guide))
        return slide if all([*each] == [0] for each in corners) else None

    def _cylinder(
        self, drawing: Drawing, slide: Slide, link: int, place: Placing, pen: Pen
    ) -> None:
        """Draws the barrel or the piston with its rod, whichever the link is."""
        closed = min(self._ends(slide), key=abs)
        way = closed / abs(closed)
        half = 1j * way * BLOCK.imag * self.scale
        if link == slide.guide:
            foot, mouth = 0.12 * closed, 0.9 * closed
            drawing.line(place(0), place(foot), pen=pen)
            drawing.line(
                *map(place, (mouth + half, foot + half, foot - half, mouth - half)), pen=pen
            )
        elif link == slide.block:
            twist = slide.along / slide.direction
            head, half = -0.82 * closed * twist, 0.8 * half * twist
            face = head + 2 * way * twist * self.scale
            drawing.line(place(0), place(face), pen=pen)
            drawing.polygon(
                *map(place, (head + half, face + half, face - half, head - half)), pen=pen
            )

    def blocks(self, drawing: Drawing, link: int, place: Placing, pen: Pen = Pen.THICK) -> None:
        for slide in self.chain.slides:
            if slide.block == link and slide != self._bore:
                middle = self.chain.links[link].points[slide.point]
                half = self._block(slide)
                corners = (half, -half.conjugate(), -half, half.conjugate())
                points = (place(middle + corner * slide.along * self.scale) for corner in corners)
                drawing.polygon(
                    *points, pen=pen, fill=Fill.WHITE if pen is Pen.THICK else Fill.NONE
                )

    def _block(self, slide: Slide) -> complex:
        """Draw a block and give its numbered corner. Under another block it is longer, to show."""
        over = (s for s in self.chain.slides if s.point == slide.point and s.block > slide.block)
        return -BLOCK - 4 if any(over) else BLOCK

    def guides(self, drawing: Drawing, *, whole: bool = False) -> None:
        """The axis and the wall of each fixed guide, near its slider or along its `whole` way."""
        for slide in self.chain.slides:
            if slide.guide == FRAME:
                ends = self._ends(slide, 6 * self.scale) if whole else self._near_ends(slide)
                start, end = (at / self.scale for at in ends)
                drawing.line(start, end, pen=Pen.AXIS)
                if (slide.direction * (1 - 1e-3j)).real < 0:
                    start, end = end, start
                along, at = (end - start) / abs(end - start), self.at(slide.point)
                side = along * DOWN * (BLOCK.imag + 0.4)
                if not whole:
                    start, end = at - 8 * along, at + 8 * along
                drawing.ground(start + side, end + side)

    def outer_guides(self, drawing: Drawing, links: Collection[int]) -> None:
        """A piece of each guide that some links slide on, but which is not theirs."""
        for slide in self.chain.slides:
            if slide.block in links and slide.guide not in links:
                at, along = self.at(slide.point), 10 * self.here.direction(slide).item()
                drawing.line(at - along, at + along, pen=Pen.DASHED)

    def take_spot(self, link: int, start: complex, end: complex) -> complex:
        """The freest place between two of a link's points, which then counts as crowded."""
        taken = [*map(self.at, self.chain.links[link].points), *self.crowded]
        for slide in self.chain.slides:
            if slide.guide == link or slide.point in self.chain.links[link].points:
                reach = self._block(slide).real * self.here.direction(slide).item()
                taken += (self.at(slide.point) + side * reach for side in (-1, 0, 1))
        spots = [start + (end - start) * step / 20 for step in range(17, 2, -1)]
        freest = max(spots, key=lambda spot: round(min(abs(spot - at) for at in taken), 3))
        self.crowded.append(freest)
        return freest

    def number(self, drawing: Drawing, links: Collection[int]) -> None:
        """Do this last, as a number needs less room than a couple."""
        for link in links:
            if link == FRAME:
                self.number_frame(drawing, self.chain.lead.pivot)
            else:
                self._number(drawing, link)

    def number_frame(self, drawing: Drawing, pivot: str) -> None:
        down = self.footing(pivot)
        drawing.label(str(FRAME), self.at(pivot) + down * (5.5 - 4j), down * (1 - 1j))

    def _number(self, drawing: Drawing, link: int) -> None:
        place, outline = self.placing(link), _hull(list(self.chain.links[link].corners.values()))
        if self._bore and link in (self._bore.block, self._bore.guide):
            own, other = (
                self.at(next(iter(self.chain.links[n].corners)))
                for n in (link, self._bore.block + self._bore.guide - link)
            )
            drawing.label(str(link), own + (other - own) * 0.2, (other - own) * UP)
            return
        if len(outline) > 1:
            start, end = place(outline[0]), place(outline[1])
            driver = next((each for each in self.chain.drivers if each.link == link), None)
            if driver and abs(end - start) < _SHORT_CRANK_MM:
                # Its angle, its speed and its pin leave no room beside it.
                pivot = self.at(driver.pivot)
                arm = start + end - 2 * pivot
                foot, out = pivot + 0.35 * arm, arm / abs(arm or 1) * (-0.4 + 0.9j)
                drawing.line(foot, foot + 10 * out, pen=Pen.THIN)
                drawing.text(str(link), foot + 12.5 * out)
                return
            drawing.label(str(link), self.take_spot(link, start, end), (end - start) * DOWN)
            return
        half = next((self._block(s) * s.along for s in self.chain.slides if s.block == link), BLOCK)
        corner = place(outline[0] + half * self.scale)
        drawing.label(str(link), corner, corner - place(outline[0]))

    @cached_property
    def _travels(self) -> dict[Slide, tuple[float, float]]:
        travels = {slide: self.cycle.analogues.coordinate(slide)[0] for slide in self.chain.slides}
        return {slide: (float(s.min()), float(s.max())) for slide, s in travels.items()}

    def _ends(self, slide: Slide, overrun: float = 0) -> tuple[complex, complex]:
        low, high = self._travels[slide]
        return (
            slide.origin + slide.direction * (low - overrun),
            slide.origin + slide.direction * (high + overrun),
        )

    def _near_ends(self, slide: Slide) -> tuple[complex, complex]:
        """The slider's way, as far as the mechanism itself extends in the given position."""
        places = (self.here.place(point).item() for point in self.chain.carriers)
        spread = [((at - slide.origin) / slide.direction).real for at in places]
        low, high = self._travels[slide]
        return (
            slide.origin + slide.direction * (max(low, min(spread)) - 10 * self.scale),
            slide.origin + slide.direction * (min(high, max(spread)) + 10 * self.scale),
        )

    def neighbours(self, point: str) -> list[complex]:
        """Unit vectors from a point along the links that hold it."""
        spans = [
            self.at(other) - self.at(point)
            for number, link in enumerate(self.chain.links)
            if number != FRAME and point in link.points
            for other in link.corners
        ]
        return [span / abs(span) for span in spans if abs(span) > 1e-6]

    def footing(self, point: str) -> complex:
        """Down, unless a link is in the way."""
        taken = self.neighbours(point)
        return next(
            (way for way in (DOWN, UP, LEFT) if all(abs(way - t) > 0.8 for t in taken)), RIGHT
        )

    def clear_side(self, point: str) -> complex:
        if point in self.sides:
            return self.sides[point]
        away = -sum(self.neighbours(point))
        if self.chain.carriers[point] == FRAME:
            return LEFT if away.real <= 0 else RIGHT
        return away if abs(away) > 0.1 else UP


def nearest(point: complex, start: complex, end: complex) -> complex:
    share = ((point - start) / (end - start)).real if end != start else 0
    return start + min(max(share, 0), 1) * (end - start)


def _hull(points: list[complex]) -> list[complex]:
    """The points in order round their middle, or the two ends if they lie in line."""
    start = max(points, key=lambda point: abs(point - points[0]))
    end = max(points, key=lambda point: abs(point - start))
    if end == start:
        return [start]
    if all(abs(((point - start) / (end - start)).imag) < 1e-3 for point in points):
        return [end, start]
    middle = sum(points) / len(points)
    return sorted(points, key=lambda point: cmath.phase(point - middle))
