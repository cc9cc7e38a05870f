"""The closure equations differentiated once or twice, group by group."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from mechnote.calculation import ZERO, Expression, Name
from mechnote.calculation.expressions import Negation, expression
from mechnote.language import Text, phrases
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.solver.chain import FRAME, Chain, Coordinate, Group, Joint, Slide
from mechnote.mechanisms.linkages.steps.algebra import Vector, is_plain, resolve, squared
from mechnote.mechanisms.linkages.steps.geometry import Geometry
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.symbols import numbers, point
from mechnote.units import Unit

_ = phrases(__name__)

_TWO = expression(2)


@dataclass(frozen=True)
class Notation:
    """How one order of derivative is written."""

    coordinate: Callable[[Coordinate], str]
    projection: Callable[[str], str]
    """Of a point, with `*` for x or y."""
    angular: Unit
    linear: Unit
    result: Callable[[Coordinate], tuple[Text, str]] | None = None
    """The title and the last part of the name of a derivative that is a result."""


@dataclass
class Derivatives:
    """Of one order. Those of the second order need the `first`."""

    page: Page
    geometry: Geometry
    notation: Notation
    first: "Derivatives | None" = None
    of: dict[Coordinate, Expression] = field(default_factory=lambda: {FRAME: ZERO})
    points: dict[str, Vector] = field(default_factory=dict)
    _anchors: dict[int, tuple[Vector, Vector]] = field(default_factory=dict)
    """For each link, the place and the derivative of one of its points."""

    def work(self, drivers: Sequence[Expression]) -> None:
        chain = self.page.chain
        self.points |= dict.fromkeys(chain.links[FRAME].points, Vector())
        self._anchors[FRAME] = Vector(), Vector()
        for driver, rate in zip(chain.drivers, drivers, strict=True):
            self.of[driver.link] = rate
            self._carry(driver.link, driver.pivot)
        for group in chain.groups:
            self._close(group)

    def _close(self, group: Group) -> None:
        page, legs = self.page, group.legs
        reaches = [self.geometry.reaches[leg] for leg in legs]
        directions = [
            reach.direction if leg.slides else reach.direction.turned()
            for leg, reach in zip(legs, reaches, strict=True)
        ]
        unknowns = [leg.coordinate for leg in legs]
        known = [self._known(group, leg) for leg in legs]
        first, second = (
            direction.vector(reach.length, Name(self.notation.coordinate(unknown)))
            for direction, reach, unknown in zip(directions, reaches, unknowns, strict=True)
        )
        gap = self._equations(group, first - second, known[1] - known[0])
        page.sheet.say(_("Their solution is"))
        formulas = resolve(gap, directions[0], directions[1], [reach.length for reach in reaches])
        for unknown, formula in zip(unknowns, formulas, strict=True):
            self.of[unknown] = self._step(unknown, formula)
        for joint in (group.second, group.first):
            if joint.slides:
                self.of[joint.link] = self.of[joint.base]
        if group.inner.slides:
            self.of[group.first.link] = self.of[group.second.link]

        self._work_points(group, known[1] + directions[1].vector(self.of[unknowns[1]]))

    def _work_points(self, group: Group, met: Vector) -> None:
        """Work the derivatives of a group's points.

        `met` is that of the point where its legs meet.
        """
        page = self.page
        points = {name for link in group.links for name in page.chain.links[link].points}
        name = symbols.ends(group, group.second)[1]
        if group.second.slides and group.inner.slides:
            words = _("For the points of the group, with {under} on link {link} under {pin},")
            page.sheet.say(
                words.format(under=point(name), link=group.second.link, pin=point(group.meeting))
            )
        elif group.second.slides or points - self.points.keys():
            page.sheet.say(_("For the points of the group,"))
        if group.second.slides:
            met = page.projections(
                self.notation.projection(name), met, self.notation.linear, always=True
            )
            self._anchors[group.second.link] = self.geometry.places[group.meeting], met
            self.points.setdefault(group.meeting, met)
        self._carry(
            group.first.link, group.meeting if group.first.slides else group.first.pair.point
        )
        self._carry(group.second.link, None if group.second.slides else group.second.pair.point)

    def _equations(self, group: Group, left: Vector, right: Vector) -> Vector:
        """Gives the right-hand sides, each as a step of its own unless it is one quantity."""
        sheet, pattern = self.page.sheet, f"Δ{self.notation.projection(group.meeting)}"
        sheet.say(_("The equations of group {links} become", links=numbers(group)))
        for axis, unknown, known in (("x", left.x, right.x), ("y", left.y, right.y)):
            if not is_plain(known):
                sheet.equation(unknown, Name(pattern.replace("*", axis)))
            elif isinstance(unknown, Negation):
                sheet.equation(-unknown, -known)
            else:
                sheet.equation(unknown, known)
        if not right.is_plain:
            sheet.say(_("The known terms, gathered on the right, are"))
        return self.page.projections(pattern, right, self.notation.linear)

    def _known(self, group: Group, leg: Joint) -> Vector:
        """What a leg's equation gives the meeting point, besides its unknown."""
        places, reach = self.geometry.places, self.geometry.reaches[leg]
        if not isinstance(leg.pair, Slide):
            start = self.points[leg.pair.point]
            if self.first is None:
                return start
            return start - reach.direction.vector(reach.length, squared(self.first.of[leg.link]))
        if leg is group.inner:
            start = self.points[group.meeting]
        else:
            start = self._at(leg.base, places[group.meeting])
        if self.first is None:
            return start
        first = self.first.of
        return start + reach.direction.turned().vector(_TWO, first[leg.link], first[leg.pair])

    def _step(self, of: Coordinate, formula: Expression) -> Expression:
        notation, page = self.notation, self.page
        unit = notation.angular if isinstance(of, int) else notation.linear
        if notation.result is None:
            return page.stated(notation.coordinate(of), formula, unit)
        title, name = notation.result(of)
        return page.result(
            notation.coordinate(of), formula, unit, title, f"{owner(page.chain, of)}.{name}"
        )

    def _at(self, link: int, place: Vector) -> Vector:
        anchor, derivative = self._anchors[link]
        arm = place - anchor
        carried = derivative + arm.turned() * self.of[link]
        return carried - arm * squared(self.first.of[link]) if self.first else carried

    def _carry(self, link: int, anchor: str | None) -> None:
        places, unit = self.geometry.places, self.notation.linear
        if anchor:
            self._anchors[link] = places[anchor], self.points[anchor]
        for name in self.page.chain.links[link].points:
            if name not in self.points:
                carried, pattern = self._at(link, places[name]), self.notation.projection(name)
                self.points[name] = self.page.projections(pattern, carried, unit, always=True)


def owner(chain: Chain, of: Coordinate) -> str:
    """The first part of the names of a coordinate's results."""
    if isinstance(of, Slide):
        return of.travel_name or of.name
    return chain.links[of].name if isinstance(of, int) else of.point
