"""Bevel sets, each with its apex at the origin, its pinion above and its other wheels beside."""

from collections.abc import Iterator, Sequence

from mechnote.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Pen, polar
from mechnote.language import verbatim
from mechnote.mechanisms.gear_network.bevels import pinions
from mechnote.mechanisms.gear_network.figures.proportions import LANE
from mechnote.mechanisms.gear_network.network import Network
from mechnote.mechanisms.gear_network.wheels import Pair, Wheel
from mechnote.mechanisms.gearing import symbols
from mechnote.mechanisms.gearing.willis import FRAME

Meshes = Sequence[tuple[Pair, Wheel]]
"""Each with the pinion's wheel in it."""

_CONE_DISTANCE = 22
_NEXT_RIM = 14
_HALF_CONE_DEG = 32
_LEAN_DEG = 10
"""Of a pinion between unequal wheels, toward the smaller."""
_TOOTH = 2.4
_CLEARANCE = 0.55
_SHAFT_END = 9


def draw_bevel_sets(network: Network) -> Iterator[Drawing]:
    """A lone pair that drives a differential's case is drawn on that case."""
    sets = pinions({pair: pair.crossed for pair in network.pairs if pair.sides})
    while sets:
        meshes = sets.pop(0)
        carrier = meshes[0][0].carrier
        drives = (s for s in sets if len(s) == 1 and s[0][0].mate(s[0][1]).link == carrier)
        drive = next((s for s in drives if s[0][0].carrier == FRAME and _side(*s[0]) > 0), None)
        if drive:
            sets.remove(drive)
        yield _Set(network, meshes).draw(drive[0] if drive else None)


def _side(pair: Pair, wheel: Wheel) -> int:
    assert pair.sides
    return pair.sides[pair.wheels.index(wheel)]


class _Set:
    def __init__(self, network: Network, meshes: Meshes) -> None:
        self._network, self._meshes = network, meshes
        self._drawing = Drawing()
        self._rims = list(dict.fromkeys(rim for _pair, rim in meshes))
        self._carrier = meshes[0][0].carrier
        self._upward = _side(*meshes[0])

    def draw(self, drive: tuple[Pair, Wheel] | None) -> Drawing:
        axis = polar(1, self._upward * (90 + self._lean()))
        pitch_points: dict[Wheel, complex] = {}
        wall = 0.0
        for place, rim in enumerate(self._rims):
            distance = _CONE_DISTANCE + _NEXT_RIM * place
            edges = [axis * polar(distance, turn * _HALF_CONE_DEG) for turn in (1, -1)]
            self._cone(edges[0], edges[1])
            wall = max(abs(edge.real) for edge in edges) + 9
            middle = sum(edges) / 2
            self._drawing.label(f"z_{{{rim.mark}}}", middle + (edges[1] - middle) * 0.45, -axis)
            for pair, wheel in self._meshes:
                if wheel is rim:
                    mate = pair.mate(rim)
                    pitch_points[mate] = next(e for e in edges if e.real * _side(pair, mate) > 0)
        hub = axis * abs(polar(_CONE_DISTANCE, _HALF_CONE_DEG).real)
        end = axis * (_CONE_DISTANCE + _NEXT_RIM * (len(self._rims) - 1) + 7)
        self._drawing.line(hub, end + axis * 4)
        self._drawing.line(0, hub, pen=Pen.AXIS)
        self._journal(self._rims[0].link, end, axis)

        bores = [self._draw_side(side, pitch_points, wall) for side in (-1, 1)]
        if self._carrier != FRAME:
            self._case(wall, end, axis, bores, drive)
        return self._drawing

    def _lean(self) -> float:
        mates = [(pair, pair.mate(rim)) for pair, rim in self._meshes if rim is self._rims[0]]
        excess = sum(_side(pair, mate) * mate.teeth for pair, mate in mates) if mates[1:] else 0
        return _LEAN_DEG * ((excess > 0) - (excess < 0))

    def _cone(self, one: complex, other: complex, bore: float = 0, lip: complex = 0) -> None:
        """A wheel edge-on between two pitch points. Its teeth point at the apex.

        With a `lip`, they lean that way at 45° instead, where the true slope could not be seen.
        """
        middle = (one + other) / 2
        for point in (one, other):
            outward = (point - middle) / abs(point - middle)
            slope = lip - outward if lip else -point
            slope /= abs(slope)
            # Each wheel's teeth stand a little off the common generator, on its own side.
            aside = slope * UP if ((slope * UP) / outward).real < 0 else slope * DOWN
            rim = point + aside * _CLEARANCE
            self._drawing.line(
                middle + outward * bore, point - outward * _CLEARANCE / abs((aside / outward).real)
            )
            self._drawing.line(rim - slope * _TOOTH, rim + slope * _TOOTH)

    def _journal(self, link: str, at: complex, axis: complex) -> None:
        """The pinion's bearing, in the frame or in the case."""
        for across in (axis * UP, axis * DOWN):
            if self._carrier == FRAME:
                symbols.anchor(self._drawing, at + across * 1.1, across, 2.2)
            else:
                self._drawing.line(at + across * 1.1 - axis * 2.2, at + across * 1.1 + axis * 2.2)
        self._name(link, at + axis * 4, axis)

    def _draw_side(self, side: int, pitch_points: dict[Wheel, complex], wall: float) -> float:
        """Draw the wheels on one side of the apex.

        The nearer a wheel is to the apex, the farther out its shaft runs through the others.
        Returns the bore that a sleeve around them all needs.
        """
        wheels = [wheel for wheel, point in pitch_points.items() if point.real * side > 0]
        reach = wall + (_SHAFT_END if self._carrier != FRAME else -3)
        for place, wheel in enumerate(wheels):
            point, bore = pitch_points[wheel], LANE * place
            self._cone(point, point.conjugate(), bore)
            low = complex(point.real, -point.imag * 0.6)
            self._drawing.label(f"z_{{{wheel.mark}}}", low, -side * RIGHT)
            end = side * (reach + _SHAFT_END * (len(wheels) - place))
            self._shaft(wheel.link, point.real, end, bore)
        return LANE * len(wheels)

    def _shaft(self, link: str, start: float, end: float, bore: float) -> None:
        drawing, outward = self._drawing, RIGHT if end > start else LEFT
        held = self._network.speeds.get(link) == 0
        for side in (UP, DOWN):
            drawing.line(start + side * bore, end + side * bore)
            if held and bore:
                drawing.line(end + side * bore, end + side * (bore + 2))
                symbols.anchor(drawing, end + side * (bore + 2), side, 2)
            elif not held and self._network.carriers[link] == FRAME:
                symbols.anchor(drawing, end - outward * 3.4 + side * (bore + 1.1), side, 2.2)
        if held and not bore:
            symbols.anchor(drawing, end, outward)
        self._name(link, end - outward * 2.5 + UP * (bore + 3.2), UP)

    def _case(
        self,
        wall: float,
        journal: complex,
        axis: complex,
        bores: list[float],
        drive: tuple[Pair, Wheel] | None,
    ) -> None:
        drawing, top = self._drawing, journal.imag
        for side, bore in zip((-1, 1), bores, strict=True):
            x, bore = side * wall, max(bore, LANE)
            drawing.line(journal - side * axis * UP * 1.1, complex(x, top), complex(x, bore))
            drawing.line(complex(x, -bore), complex(x, -top), complex(0, -top))
            self._shaft(self._carrier, x, side * (wall + _SHAFT_END), bore)
        if drive:
            self._final_drive(*drive, wall, top)

    def _final_drive(self, pair: Pair, pinion: Wheel, wall: float, top: float) -> None:
        drawing, crown = self._drawing, pair.mate(pinion)
        side = _side(pair, crown)
        point = complex(side * wall, top + 13)
        apex = side * (wall - 7)
        self._cone(point, point.conjugate(), top, lip=-side)
        self._cone(point, point - side * 14, lip=DOWN)
        foot = complex(apex, point.imag)
        drawing.line(foot, foot + 11 * UP)
        for across in (LEFT, RIGHT):
            symbols.anchor(drawing, foot + 7 * UP + across * 1.1, across, 2.2)
        self._name(pinion.link, foot + 11 * UP, UP)
        drawing.label(f"z_{{{pinion.mark}}}", foot - side * 7, -side * RIGHT)
        drawing.label(f"z_{{{crown.mark}}}", point.conjugate() + 5 * UP, side * RIGHT)

    def _name(self, link: str, at: complex, toward: complex) -> None:
        self._drawing.label(verbatim("{name}", name=self._network.marks[link]), at, toward)
