"""The position function: each group's closure equations, solved for the given position."""

from functools import partial
from typing import NamedTuple

from mechnote.calculation import UNIT, ZERO, Expression, Name, Quantity, signed
from mechnote.calculation.expressions import Origin
from mechnote.calculation.functions import acos, asin, atan, sqrt
from mechnote.language import Text, joined, phrases, uncapitalised, verbatim
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.figures.directions import loops
from mechnote.mechanisms.linkages.solver.chain import (
    FRAME,
    Abscissa,
    Coordinate,
    Group,
    Joint,
    Slide,
)
from mechnote.mechanisms.linkages.steps.algebra import Direction, Vector, resolve, squared, value
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.titles import described
from mechnote.mechanisms.linkages.symbols import numbers, point, segment
from mechnote.units import DEG, MM

_ = phrases(__name__)

_SOLUTION = _("In the given assembly this gives")


class Reach(NamedTuple):
    """A leg of a group: a rod from its hinge, or a guide, whose length is one."""

    direction: Direction
    length: Expression = UNIT


class Geometry:
    """Works the given position, and keeps what the later steps need of it."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self.axes: dict[int, Direction] = {FRAME: Direction()}
        self.places: dict[str, Vector] = {}
        self.reaches: dict[Joint, Reach] = {}
        self.results: dict[Coordinate, Quantity] = {}
        self._stated: set[Quantity] = set()
        self._lead_in: Text | None = (
            _("The points of the driving links are at")
            if len(page.chain.drivers) > 1
            else _("The points of the driver are at")
        )
        """Said before the next point that has to be calculated, if there is one."""

    def work(self) -> None:
        page, chain = self._page, self._page.chain
        for name, at in chain.links[FRAME].points.items():
            self.places[name] = self._fixed(name, at)
        angles = _(
            "The angle $φ_k$ of link $k$ is counted counter-clockwise from the $x$ axis to the"
            " link's own axis."
        )
        travels = _("The position of a slider or block along its guide is $s$.")
        origin = self._named(FRAME, 0)
        axes = _("The origin of the axes is at {point}.", point=origin and point(origin))
        mention = _("The links, taken as vectors, form closed loops (figure {figure}).")
        words = [*[axes][: bool(origin)], angles, *[travels][: bool(chain.slides)]]
        page.sheet.figure(mention, _("Vector loops"), partial(loops, page.cycle))
        page.sheet.say(joined(words, " "))
        if any(f"x_{{{name}}}" in page.givens for name in chain.moving_points):
            page.sheet.say(
                _(
                    "The task gives the coordinates $x$ and $y$ of the joints in this position, and"
                    " these fix the links' dimensions."
                )
            )
        for driver in chain.drivers:
            self.axes[driver.link] = Direction((page.givens[symbols.coordinate(driver.link)],))
            self._place_points(driver.link, driver.pivot)
        for group in chain.groups:
            self._lead_in = _("The points of the group are at")
            if group.type == "RPR":
                self._rpr(group)
            elif group.type == "RPP":
                self._rpp(group)
            else:
                self._hinged(group)

    def guide(self, slide: Slide) -> Direction:
        return self.axes[slide.guide] + self._slant(slide, slide.guide)

    def _hinged(self, group: Group) -> None:
        """RRR, RRP and PRP."""
        page, meeting = self._page, group.meeting
        starts, sides = [], []
        for leg in group.legs:
            if isinstance(leg.pair, Slide):
                starts.append(self._guided(leg, page.chain.links[leg.link].points[meeting]))
                sides.append(self.reaches[leg].direction.vector(_unknown(leg.pair)))
            else:
                span = page.chain.arm(leg.link, leg.pair.point, meeting)
                length, bend = page.arm(leg.link, leg.pair.point, meeting, span)
                starts.append(self.places[leg.pair.point])
                sides.append((Direction((_unknown(leg.link),)) + bend).vector(length))
                self.reaches[leg] = Reach(bend, length)
        self._close(group, starts[0] + sides[0], starts[1] + sides[1])
        solve = {"RRR": self._rrr, "RRP": self._rrp, "PRP": self._prp}[group.type]
        solve(group, starts[1] - starts[0])
        for leg in group.legs:
            self._name_direction(leg, meeting)

        last = 1 if group.second.slides else 0
        leg, reach = group.legs[last], self.reaches[group.legs[last]]
        size = self.results[leg.pair] if isinstance(leg.pair, Slide) else reach.length
        self._locate(meeting, starts[last] + reach.direction.vector(size))
        for leg in group.legs:
            self._place_points(leg.link, meeting if leg.slides else leg.pair.point)

    def _rrr(self, group: Group, gap: Vector) -> None:
        """Two angles of the triangle of the three hinges, by the law of cosines."""
        base, bearing = self._polar(gap, group.first.pair.point, group.second.pair.point)
        lengths = [self.reaches[leg].length for leg in group.legs]
        self._page.sheet.say(_("In the given assembly, the law of cosines gives"))
        for side, leg in enumerate(group.legs):
            near, far = lengths[side], lengths[1 - side]
            corner = acos((near**2 + base**2 - far**2) / (2 * near * base))
            turned = Direction((signed(-group.branch if side else group.branch, corner),), 2 * side)
            self._turn_rod(leg, bearing + turned)

    def _rrp(self, group: Group, gap: Vector) -> None:
        rod, slider = group.legs
        guide, length = self.reaches[slider].direction, self.reaches[rod].length
        closure = self._page.here.closures[group]
        ahead = ((closure.meeting - closure.starts[0]) / closure.directions[1]).real.item() > 0
        self._page.sheet.say(_SOLUTION)
        lean = asin(gap.along(guide.turned()) / length)
        self._turn_rod(rod, guide + (Direction((lean,)) if ahead else Direction((-lean,), 2)))
        reach = length * (self.reaches[rod].direction - guide).cos
        self._travel(slider, (-gap).along(guide) + reach)

    def _prp(self, group: Group, gap: Vector) -> None:
        first, second = (self.reaches[leg].direction for leg in group.legs)
        self._page.sheet.say(_SOLUTION)
        for leg, travel in zip(group.legs, resolve(gap, first, second), strict=True):
            self._travel(leg, travel)

    def _rpr(self, group: Group) -> None:
        page, (first, inner, second) = self._page, group.joints
        slide, links = inner.pair, page.chain.links
        assert isinstance(slide, Slide)
        pin, pivot = group.meeting, second.pair.point
        start, slot, _twist = page.chain.track(slide, first.link, links[first.link].points[pin])
        seen = (start - links[second.link].points[pivot]) / slot
        index, about = symbols.index(slide), point(pivot)
        offset = page.dimension(
            f"e_{{{index}}}", seen.imag, _("Offset of the slot from {point}", point=about)
        )
        lead = page.dimension(
            f"c_{{{index}}}", seen.real, _("Start of the slot, from {point}", point=about)
        )
        slant = self._slant(slide, slide.guide)
        unknown = Direction((_unknown(second.link),)) + slant
        reach = unknown.vector(_unknown(slide) + lead) + unknown.turned().vector(offset)
        self._close(group, self.places[pivot] + reach, self.places[pin])

        gap, backward = self.places[pin] - self.places[pivot], 0 if group.branch > 0 else 2
        if offset is ZERO:
            page.sheet.say(_("The length of {segment} is", segment=segment(pivot, pin)))
            title = _("Distance between {start} and {end}", start=about, end=point(pin))
            run = distance = page.stated(f"l_{{{pivot}{pin}}}", gap.size, MM, title)
            page.sheet.say(_SOLUTION)
            self._turn(second.link, _bearing(gap, distance).turned(backward) - slant)
            bearing = self.guide(slide).turned(backward)
        else:
            distance, bearing = self._polar(gap, pivot, pin)
            page.sheet.say(_SOLUTION)
            lean = Direction((signed(-group.branch, asin(offset / distance)),), backward)
            self._turn(second.link, bearing + lean - slant)
            run = sqrt(squared(distance) - squared(offset))
        self._travel(inner, signed(group.branch, run) + -lead)
        self.axes[first.link] = self.guide(slide) - self._slant(slide, slide.block)
        self.reaches[inner] = Reach(self.guide(slide).turned(2))
        self.reaches[second] = Reach(bearing, distance)
        self._place_points(first.link, pin)
        self._place_points(second.link, pivot)

    def _rpp(self, group: Group) -> None:
        page, (first, inner, second) = self._page, group.joints
        slide, pin = inner.pair, self.places[group.meeting]
        assert isinstance(slide, Slide)
        assert isinstance(second.pair, Slide)
        local = page.chain.links[first.link].points[group.meeting]
        start = page.chain.track(slide, first.link, local)[0]
        origin = self._guided(second, start)
        slot = self.axes[second.link] + self._slant(slide, second.link)
        self.axes[first.link] = slot - self._slant(slide, first.link)
        self.reaches[inner] = Reach(slot.turned(0 if second.link == slide.block else 2))
        across, along = self.reaches[inner].direction, self.reaches[second].direction
        self._close(
            group,
            pin + across.vector(_unknown(slide)),
            origin + along.vector(_unknown(second.pair)),
        )
        self._prp(group, origin - pin)
        self._place_points(first.link, group.meeting)
        name = self._named(second.link, start) or self._spare_name("K", second.link)
        self._locate(name, origin + along.vector(self.results[second.pair]))
        self._place_points(second.link, name, start)

    def _guided(self, leg: Joint, local: complex) -> Vector:
        """Turn a link with its base, and find where a point of it would be at zero travel."""
        slide, page = leg.pair, self._page
        assert isinstance(slide, Slide)
        line = self.axes[leg.base] + self._slant(slide, leg.base)
        self.axes[leg.link] = line - self._slant(slide, leg.link)
        self.reaches[leg] = Reach(line.turned(0 if leg.link == slide.block else 2))
        origin = page.chain.track(slide, leg.link, local)[0]
        if known := self._named(leg.base, origin):
            return self.places[known]
        name = self._spare_name("Q", leg.link)
        if leg.base == FRAME:
            return self._fixed(name, origin)
        anchor, at = next(iter(page.chain.links[leg.base].points.items()))
        length, bend = page.arm(leg.base, anchor, name, origin - at)
        return self.places[anchor] + (self.axes[leg.base] + bend).vector(length)

    def _close(self, group: Group, left: Vector, right: Vector) -> None:
        """Dimensions are stated first, or their key would come between the two equations."""
        sheet, links = self._page.sheet, numbers(group)
        used = (size for side in (left.x, right.x, left.y, right.y) for size in side.operands())
        if fresh := {
            size: verbatim("{title}: {size}", title=uncapitalised(size.title), size=size)
            for size in used
            if size.title and size.origin is Origin.MEASURED and size not in self._stated
        }:
            sheet.say(
                _("For group {links} the following are known:", links=links), [*fresh.values()]
            )
            self._stated |= fresh.keys()
        sheet.say(_("Group {links} closes when", links=links))
        sheet.equation(left.x, right.x)
        sheet.equation(left.y, right.y)

    def _polar(self, gap: Vector, start: str, end: str) -> tuple[Expression, Direction]:
        words = _("The length of {segment} and its angle to the $x$ axis are")
        self._page.sheet.say(words.format(segment=segment(start, end)))
        title = _("Distance between {start} and {end}", start=point(start), end=point(end))
        distance = self._page.stated(f"l_{{{start}{end}}}", gap.size, MM, title)
        angle = self._page.stated(f"θ_{{{start}{end}}}", _bearing(gap, distance).angle, DEG)
        return distance, Direction(() if angle is ZERO else (angle,))

    def _turn_rod(self, leg: Joint, direction: Direction) -> None:
        bend, length = self.reaches[leg]
        self._turn(leg.link, direction - bend)
        self.reaches[leg] = Reach(self.axes[leg.link] + bend, length)

    def _name_direction(self, leg: Joint, end: str) -> None:
        """A rod off its link's axis gets an angle of its own, for shorter formulas."""
        direction, length = self.reaches[leg]
        if not leg.slides and len(direction.terms) > 1:
            start, sheet = leg.pair.point, self._page.sheet
            sheet.say(_("The angle of {segment} to the $x$ axis is", segment=segment(start, end)))
            angle = sheet.step(f"θ_{{{start}{end}}}", direction.angle, DEG)
            self.reaches[leg] = Reach(Direction((angle,)), length)

    def _turn(self, link: int, axis: Direction) -> None:
        name = f"{self._page.chain.links[link].name}.angle_deg"
        angle = self._page.result(symbols.coordinate(link), axis.angle, DEG, described(link), name)
        self.axes[link], self.results[link] = Direction((angle,)), angle

    def _travel(self, leg: Joint, formula: Expression) -> None:
        slide = leg.pair
        assert isinstance(slide, Slide)
        name = f"{slide.travel_name or slide.name}.position_mm"
        symbol = symbols.coordinate(slide)
        self.results[slide] = self._page.result(symbol, formula, MM, described(slide), name)

    def _place_points(self, link: int, anchor: str, local: complex | None = None) -> None:
        points = self._page.chain.links[link].points
        for name, at in points.items():
            if name in self.places:
                continue
            if not self._take_given(name):
                # A point is laid off from the one from which the task measures it.
                known = (anchor, *(other for other in points if other in self.places))
                start = next((p for p in known if self._page.states(p, name)), anchor)
                span = at - (local if local is not None and start == anchor else points[start])
                length, bend = self._page.arm(link, start, name, span)
                self._locate(name, self.places[start] + (self.axes[link] + bend).vector(length))

    def _locate(self, name: str, place: Vector) -> None:
        page = self._page
        if self._take_given(name):
            return
        worked = name in page.chain.carriers or not place.is_plain
        if worked and self._lead_in:
            page.sheet.say(self._lead_in)
            self._lead_in = None
        if name not in page.chain.carriers:
            self.places[name] = page.projections(f"*_{{{name}}}", place, MM)
            return
        ordinate = _("Ordinate of point {point}", point=point(name))
        x = page.result(f"x_{{{name}}}", place.x, MM, described(Abscissa(name)), f"{name}.x_mm")
        y = page.result(f"y_{{{name}}}", place.y, MM, ordinate, f"{name}.y_mm")
        self.results[Abscissa(name)] = x
        self.places[name] = Vector(ZERO if place.x is ZERO else x, ZERO if place.y is ZERO else y)

    def _take_given(self, name: str) -> bool:
        """Whether the task gives the coordinates of a moving point."""
        x, y = (self._page.givens.get(f"{axis}_{{{name}}}") for axis in "xy")
        if x and y:
            self.places[name] = Vector(x, y)
        return bool(x and y)

    def _fixed(self, name: str, at: complex) -> Vector:
        titles = described(Abscissa(name)), _("Ordinate of point {point}", point=point(name))
        if name not in self._page.chain.carriers:
            titles = (
                _("Abscissa of the start of the guide"),
                _("Ordinate of the start of the guide"),
            )
        return Vector(
            self._page.dimension(f"x_{{{name}}}", at.real, titles[0]),
            self._page.dimension(f"y_{{{name}}}", at.imag, titles[1]),
        )

    def _slant(self, slide: Slide, link: int) -> Direction:
        """The angle of a slide's line to the axis of one of its two links."""
        other = slide.guide if link == slide.block else slide.block
        title = _("Angle from the axis of link {link} to its guide", link=link)
        direction = slide.along if link == slide.block else slide.direction
        return self._page.bend(f"β_{{{symbols.between(link, other)}}}", direction, title)

    def _named(self, link: int, local: complex) -> str | None:
        points, near = self._page.chain.links[link].points, 1e-9 * self._page.chain.size
        return next((name for name, at in points.items() if abs(at - local) <= near), None)

    def _spare_name(self, letter: str, link: int) -> str:
        return symbols.unused(f"{letter}{link}", self._page.chain.carriers)


def _unknown(of: Coordinate) -> Name:
    return Name(symbols.coordinate(of))


def _bearing(gap: Vector, distance: Expression) -> Direction:
    if abs(value(gap.x)) < 1e-6 * value(distance):
        return Direction((signed(value(gap.y), acos(gap.x / distance)),))
    slope = () if gap.y is ZERO else (atan(gap.y / gap.x),)
    return Direction(slope, 2 if value(gap.x) < 0 else 0)
