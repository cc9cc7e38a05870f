"""The reactions by projections, group by group: the exact values that check the force plans."""

from collections import defaultdict
from dataclasses import dataclass, field

from mechnote.calculation import ZERO, Expression, Quantity
from mechnote.language import Symbol, Text, joined, phrases
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.solver.chain import Chain, Driver, Group, Joint, Slide
from mechnote.mechanisms.linkages.steps.algebra import Vector, absolute, metres, resolve, vector_sum
from mechnote.mechanisms.linkages.steps.geometry import Geometry
from mechnote.mechanisms.linkages.steps.loads import Couple, Force, Loads
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.symbols import numbers, point
from mechnote.units import NM, N

_ = phrases(__name__)

BALANCING_FORCE = _("F_b"), _("Balancing force"), "balancing_force_n"
OPPOSITE_FORCE = _("F′_b")


@dataclass
class Statics:
    page: Page
    geometry: Geometry
    outer: dict[int, Loads]
    reactions: dict[Joint, Quantity] = field(default_factory=dict)
    torques: list[Quantity] = field(default_factory=list)
    guides: dict[Joint, tuple[str, Expression, Expression]] = field(default_factory=dict)
    """The point at which each outer guide's force is placed, that force and its couple."""
    _loads: dict[int, Loads] = field(default_factory=lambda: defaultdict(Loads))
    """The outer loads, and the reactions of the groups that are already solved."""

    def work(self) -> None:
        self._loads |= {link: loads.copy() for link, loads in self.outer.items()}
        sheet = self.page.sheet
        sheet.subsection(_("Check by the analytic method"))
        sheet.say(_notation(self.page.chain))
        for group in reversed(self.page.chain.groups):
            sheet.say(_("Consider group {links}.", links=numbers(group)))
            (self._with_inner_slide if group.inner.slides else self._with_inner_hinge)(group)
        for driver in self.page.chain.drivers:
            self._balance(driver)

    def _with_inner_hinge(self, group: Group) -> None:
        """RRR, RRP and PRP."""
        page, hinge, legs = self.page, group.meeting, group.legs
        across, couples, lines = [], [], []
        for leg in legs:
            reach, pair = self.geometry.reaches[leg], _pair(leg)
            self._moments(leg.link, hinge)
            moment = self._moment(leg.link, hinge)
            if isinstance(leg.pair, Slide):
                couples.append(self._couple(leg, -moment))
                across.append(Vector())
                lines.append(self.geometry.guide(leg.pair).turned())
            else:
                tangential = page.stated(f"R_{pair}^τ", moment / metres(reach.length), N)
                couples.append(ZERO)
                across.append(reach.direction.turned().vector(tangential))
                lines.append(reach.direction)
        page.sheet.say(
            _(
                "The forces on the whole group sum to zero. The known ones have the sums $F_{Σx}$"
                " and $F_{Σy}$ along the axes. A projection square to one unknown reaction gives"
                " the other:"
            )
        )
        known = vector_sum([*(self._loads[link].resultant for link in group.links), *across])
        known = page.projections("F_{Σ*}", known, N)
        normals = [
            page.stated(f"N_{_pair(leg)}" if leg.slides else f"R_{_pair(leg)}^n", formula, N)
            for leg, formula in zip(
                legs, resolve(-known, lines[0], lines[1].turned(2)), strict=True
            )
        ]
        page.sheet.say(_("The full reactions in the outer pairs are"))
        vectors = []
        for side, leg in enumerate(legs):
            along = lines[side].vector(normals[side])
            if leg.slides:
                self._in_guide(leg, hinge, along, normals[side], couples[side])
            vectors.append(along if leg.slides else self._in_hinge(leg, along + across[side]))
        self._forces(group.first.link)
        self._in_hinge(group.inner, vectors[0] + self._loads[group.first.link].resultant)

    def _with_inner_slide(self, group: Group) -> None:
        """RPR and RPP. The normal forces are placed at the first link's hinge."""
        page, pin, (first, inner, second) = self.page, group.meeting, group.joints
        assert isinstance(inner.pair, Slide)
        slot, reach = self.geometry.guide(inner.pair), self.geometry.reaches[second]
        normal, resultant = slot.turned(), self._loads[second.link].resultant
        self._moments(first.link, pin)
        couple = page.stated(f"M_{_pair(inner)}", self._moment(first.link, pin), NM)
        if isinstance(second.pair, Slide):
            page.sheet.say(
                _("The forces on link {link} along its guide sum to zero:", link=second.link)
            )
            guide = self.geometry.guide(second.pair)
            formula = -resultant.along(guide) / (normal - guide).cos
        else:
            self._moments(second.link, second.pair.point)
            moment = self._moment(second.link, second.pair.point) + couple
            formula = -moment / (metres(reach.length) * (reach.direction - slot).cos)
        pressure = page.stated(f"N_{_pair(inner)}", formula, N)
        self._record(inner, absolute(pressure))
        passed = normal.vector(pressure)

        self._forces(first.link)
        self._in_hinge(first, passed - self._loads[first.link].resultant)
        self._forces(second.link)
        if isinstance(second.pair, Slide):
            square = self.geometry.guide(second.pair).turned()
            pressed = resultant.along(square) + pressure * (normal - square).cos
            size = page.stated(f"N_{_pair(second)}", -pressed, N)
            self._moments(second.link, pin)
            moment = self._moment(second.link, pin) + couple
            tilt = self._couple(second, -moment)
            self._in_guide(second, pin, square.vector(size), size, tilt)
        else:
            self._in_hinge(second, -passed - resultant)

    def _balance(self, driver: Driver) -> None:
        page, loads = self.page, self._loads[driver.link]
        # An actuator's force is already among the loads, and leaves no moment to balance.
        if not page.chain.actuator:
            self._moments(driver.link, driver.pivot)
            moment = -loads.moment(driver.pivot, self.geometry.places)
            symbol = torque_symbol(page.chain, driver)
            self.torques.append(page.result(symbol, moment, NM, *torque_result(page.chain, driver)))
        self._forces(driver.link)
        self._in_hinge(driver.joint, -loads.resultant)

    def _moments(self, link: int, about: str) -> None:
        self.page.sheet.say(
            _(
                "The balance of the moments on link {link} about {point} gives",
                link=link,
                point=point(about),
            )
        )

    def _forces(self, link: int) -> None:
        self.page.sheet.say(_("The balance of the forces on link {link} gives", link=link))

    def _moment(self, link: int, about: str) -> Expression:
        formula = self._loads[link].moment(about, self.geometry.places)
        return self.page.line(f"M_{{{about}}}^{{({link})}}", formula, NM)

    def _couple(self, joint: Joint, formula: Expression) -> Expression:
        symbol = f"M_{_pair(joint)}"
        if formula is ZERO:
            return self.page.stated(symbol, formula, NM)
        title = _("Couple in prismatic pair {base}–{link}", base=joint.base, link=joint.link)
        return self.page.result(symbol, formula, NM, title, f"{joint.pair.name}.moment_nm")

    def _in_hinge(self, joint: Joint, formula: Vector) -> Vector:
        links = symbols.between(joint.base, joint.link)
        vector = self.page.projections(f"R_{{{links}*}}", formula, N, always=True)
        self._record(joint, vector.size)
        # An inner reaction has served its turn; an outer one loads the link that it came from.
        if not any(joint is group.inner for group in self.page.chain.groups):
            back = f"R_{{{symbols.between(joint.link, joint.base)}}}"
            self._loads[joint.base].forces.append(Force(back, joint.pair.point, -vector))
        return vector

    def _in_guide(
        self, joint: Joint, at: str, vector: Vector, size: Expression, couple: Expression
    ) -> None:
        self._record(joint, absolute(size))
        self.guides[joint] = at, size, couple
        back, base = symbols.between(joint.link, joint.base), self._loads[joint.base]
        base.forces.append(Force(f"N_{{{back}}}", at, -vector))
        base.couples.append(Couple(f"M_{{{back}}}", -couple))

    def _record(self, joint: Joint, size: Expression) -> None:
        name = f"{joint.pair.name}.reaction_n"
        self.reactions[joint] = self.page.result(
            reaction_symbol(joint), size, N, reaction_title(joint), name
        )


def _notation(chain: Chain) -> Text:
    hinges = _(
        "The same equations are now written in projections, with no drawing. Here $R^n$ is positive"
        " toward the inner hinge, and $R^τ$ if turned 90° counter-clockwise from that."
    )
    slides = _("$N_{ab}$ is positive if turned 90° counter-clockwise from the guide.")
    moments = _("$M_B^{(k)}$ is the moment of the known loads on link $k$ about a point $B$.")
    return joined([hinges, slides, moments] if chain.slides else [hinges, moments], " ")


def reaction_symbol(joint: Joint) -> str:
    return f"R_{_pair(joint)}"


def reaction_title(joint: Joint) -> Text:
    if joint.slides:
        return _("Reaction in prismatic pair {base}–{link}", base=joint.base, link=joint.link)
    title = _("Reaction of link {base} on link {link} in hinge {point}")
    return title.format(point=point(joint.pair.point), base=joint.base, link=joint.link)


def torque_symbol(chain: Chain, driver: Driver) -> Symbol:
    return _("M_{b{link}}", link=driver.link if len(chain.drivers) > 1 else "")


def torque_result(chain: Chain, driver: Driver) -> tuple[Text, str]:
    if len(chain.drivers) == 1:
        return _("Balancing torque"), "balancing_torque_nm"
    title = _("Balancing torque on link {link}", link=driver.link)
    return title, f"{chain.links[driver.link].name}.balancing_torque_nm"


def _pair(joint: Joint) -> str:
    return f"{{{symbols.between(joint.base, joint.link)}}}"
