"""The reactions by force plans, as the course finds them: from the last group to the drivers."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from mechnote.calculation import ZERO, Expression, Name, Quantity, signed
from mechnote.drawing import UP, Pen
from mechnote.language import Text, joined, phrases, symbol_text
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.figures.forces import Turning
from mechnote.mechanisms.linkages.plates.forces import show_position
from mechnote.mechanisms.linkages.solver.chain import FRAME, Driver, Group, Joint
from mechnote.mechanisms.linkages.steps.algebra import metres, value
from mechnote.mechanisms.linkages.steps.geometry import Geometry
from mechnote.mechanisms.linkages.steps.load_scheme import LoadScheme
from mechnote.mechanisms.linkages.steps.loads import Loads
from mechnote.mechanisms.linkages.steps.moments import NEGLIGIBLE, Burden, Pull
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.polygons import Polygon, Unknown, crossing
from mechnote.mechanisms.linkages.steps.statics import torque_symbol
from mechnote.mechanisms.linkages.symbols import numbers, point, reaction
from mechnote.units import NM, M, N

_ = phrases(__name__)


@dataclass
class ForcePlans:
    page: Page
    geometry: Geometry
    outer: dict[int, Loads]
    reactions: dict[Joint, Expression] = field(default_factory=dict)
    torques: dict[Driver, Quantity] = field(default_factory=dict)
    millimetre: dict[Expression, float] = field(default_factory=dict)
    """What a millimetre of paper stands for in each result."""
    _burdens: dict[int, Burden] = field(default_factory=lambda: defaultdict(Burden))
    _coarsest: float = 0
    """The scale of forces to which all that follows is known."""
    _scheme: LoadScheme = field(init=False)

    def work(self) -> None:
        sheet, chain = self.page.sheet, self.page.chain
        self._burdens |= {link: Burden.of(loads) for link, loads in self.outer.items()}
        sheet.subsection(_("Method of force plans"))
        show_position(sheet, self.page.cycle)
        sheet.say(_notation(bool(chain.slides)))
        for group in reversed(chain.groups):
            sheet.subsection(_("Group {links}", links=numbers(group)))
            if self._open(group.links, group.joints, group.meeting):
                (self._with_inner_slide if group.inner.slides else self._with_inner_hinge)(group)
        for driver in chain.drivers:
            title = _("Initial link {link}") if chain.actuator else _("Driving link {link}")
            sheet.subsection(title.format(link=driver.link))
            if self._open([driver.link], [driver.joint], driver.pivot):
                self._balance(driver)

    def _open(self, links: Sequence[int], joints: Sequence[Joint], centre: str) -> bool:
        """Start the load scheme of some links, unless nothing acts on them."""
        if not any(self._burdens[link] for link in links):
            self.page.sheet.say(_("No loads act here, so the reactions are zero."))
            self.reactions |= dict.fromkeys(joints, ZERO)
            return False
        centres = [centre, *(joint.pair.point for joint in joints if not joint.slides)]
        self._scheme = LoadScheme(self.page, self._burdens, links, centres)
        return True

    def _with_inner_hinge(self, group: Group) -> None:
        """RRR, RRP and PRP."""
        scheme = self._scheme
        hinge, closure = group.meeting, self.page.here.closures[group]
        moments = [scheme.moment(leg.link, hinge) for leg in group.legs]
        scheme.show()
        across: list[list[Pull]] = []
        for leg, moment in zip(group.legs, moments, strict=True):
            if leg.slides:
                scheme.work_couple(leg, hinge, moment)
            across.append([] if leg.slides else self._tangential(leg, hinge, moment))
        first, second = (self._burdens[link].pulls for link in group.links)
        known = [*across[0], *first, *second, *across[1]]
        middle, last = len(across[0]) + len(first), len(known)
        parts, whole = [], []
        for side, leg in enumerate(group.legs):
            at, leaves = hinge if leg.slides else leg.pair.point, not side
            corner = last - len(across[1]) if side else len(across[0])
            whole.append(Unknown(reaction(leg), at, corner, leaves))
            normal = Unknown(f"{reaction(leg)}^n", at, side * last, leaves, Pen.MEDIUM)
            parts.append(normal if across[side] else whole[-1])
        inner = Unknown(reaction(group.inner), hinge, middle, True, Pen.DASHED)

        scheme.state_forces(group.links, parts[0].symbol, *known, parts[1].symbol)
        scheme.state_forces([group.second.link], inner.symbol, *second, whole[1].symbol)
        # A pair resists only across the motion that it leaves free.
        one, other = (UP * direction.item() for direction in closure.directions)
        found = self._read(
            Polygon(
                known,
                [*dict.fromkeys([*parts, *whole]), inner],
                lambda corners, _lay: crossing(corners[0], one, corners[-1], other),
            ),
            _(
                "The known forces are laid off one after another (figure {figure}). The lines of"
                " {first} and {second}, drawn through the start and the end, cross and close the"
                " polygon. Its diagonal is {inner}.",
                first=symbol_text(parts[0].symbol),
                second=symbol_text(parts[1].symbol),
                inner=symbol_text(inner.symbol),
            ),
        )
        scheme.add(*across[0], *across[1], *(found[part.symbol] for part in parts))
        for joint in group.joints:
            self._pass_on(joint, found[reaction(joint)], outer=joint is not group.inner)

    def _tangential(self, leg: Joint, hinge: str, moment: Expression) -> list[Pull]:
        sheet, at, symbol = self.page.sheet, leg.pair.point, f"{reaction(leg)}^τ"
        if abs(value(moment)) <= NEGLIGIBLE:
            words = _(
                "The loads on link {link} have no moment about {point}, so {reaction} lies along"
                " {rod}.",
                link=leg.link,
                point=point(hinge),
                reaction=symbol_text(reaction(leg)),
                rod=symbols.segment(at, hinge),
            )
            sheet.say(words)
            return []
        length, sense = metres(self.geometry.reaches[leg].length), -value(moment)
        self._scheme.state_moments(leg.link, hinge, signed(sense, Name(symbol) * length), moment)
        size = sheet.step(symbol, (moment if sense < 0 else -moment) / length, N)
        way = sense * UP * (self._scheme.body.place(at) - self._scheme.body.place(hinge))
        return [Pull(symbol, at, size, way / abs(way))]

    def _with_inner_slide(self, group: Group) -> None:
        """RPR and RPP. The normal forces are placed at the first link's hinge."""
        scheme = self._scheme
        page, pin, (first, inner, second) = self.page, group.meeting, group.joints
        normal, square = (UP * way.item() for way in page.here.closures[group].directions)
        centre = pin if second.slides else second.pair.point
        on_first, on_second = scheme.moment(first.link, pin), scheme.moment(second.link, centre)
        arm = ZERO if second.slides else scheme.arms.of(pin, normal, scheme.body.place(centre))
        scheme.show()
        on_second = on_second + scheme.work_couple(inner, pin, on_first)
        loads = [self._burdens[link].pulls for link in group.links]
        known, middle = [*loads[0], *loads[1]], len(loads[0])
        unknowns = [
            Unknown(reaction(first), pin, 0, True),
            Unknown(reaction(second), centre, len(known), False),
        ]
        names = [symbol_text(reaction(joint)) for joint in group.joints]
        if second.slides:
            scheme.work_couple(second, pin, on_second)
            plan = Polygon(
                known,
                [Unknown(reaction(inner), pin, middle, True, Pen.DASHED), *unknowns],
                lambda corners, _lay: crossing(corners[middle], normal, corners[-1], square),
            )
            words = _(
                "The known forces are laid off one after another (figure {figure}). The lines of"
                " {inner} and {second} close those on link {link}, and {first} closes the rest."
            )
        else:
            pressure = self._pressure(group, normal, arm, on_second)
            plan = Polygon(
                known,
                unknowns,
                lambda corners, lay: corners[middle] - lay(pressure),
                (pressure, middle),
            )
            words = _(
                "After {inner}, the loads on link {link} are laid off, and {second} closes their"
                " polygon (figure {figure}). On the same diagonal, {first} closes that of the other"
                " link."
            )
        scheme.state_forces([second.link], reaction(inner), *loads[1], reaction(second))
        scheme.state_forces([first.link], reaction(first), *loads[0], reaction(inner, -1))
        words = words.format(first=names[0], inner=names[1], second=names[2], link=second.link)
        found = self._read(plan, words)
        if plan.diagonal:
            found[reaction(inner)] = plan.diagonal[0]
            self.millimetre[plan.diagonal[0].size] = self._coarsest
            scheme.body.inner.append(plan.diagonal[0].arrow)
        scheme.add(found[reaction(first)], found[reaction(second)])
        for joint in group.joints:
            self._pass_on(joint, found[reaction(joint)], outer=joint is not inner)

    def _pressure(self, group: Group, way: complex, arm: Expression, moment: Expression) -> Pull:
        """Of a block on a slotted link, from the moments about the link's pivot."""
        scheme = self._scheme
        sheet, symbol = self.page.sheet, reaction(group.inner)
        link, centre = group.second.link, group.second.pair.point
        if arm is ZERO:
            # Beside a singular position the arm is too short for the ruler.
            span = scheme.body.place(group.meeting) - scheme.body.place(centre)
            title = _("Arm of {force}, by calculation", force=symbol_text(symbol))
            length = (span.conjugate() * way).imag
            lever = signed(length, sheet.measured("h_N", abs(length), M, title))
        else:
            lever = arm * scheme.arms.scale
        if value(moment) * value(lever) > 0:
            way, lever = -way, -lever
        scheme.state_moments(link, centre, Name(symbol) * lever, moment)
        return Pull(symbol, group.meeting, sheet.step(symbol, -moment / lever, N), way)

    def _balance(self, driver: Driver) -> None:
        scheme = self._scheme
        page, joint, pulls = self.page, driver.joint, self._burdens[driver.link].pulls
        moment = ZERO if page.chain.actuator else scheme.moment(driver.link, driver.pivot)
        scheme.show()
        if not page.chain.actuator:
            symbol = torque_symbol(page.chain, driver)
            scheme.state_moments(driver.link, driver.pivot, Name(symbol), moment)
            torque = page.sheet.step(symbol, -moment, NM)
            self.torques[driver] = torque
            scheme.body.couples.append(Turning(symbol, driver.link, value(torque)))
            reach = abs(scheme.body.place(page.chain.pin(driver)) - scheme.body.place(driver.pivot))
            largest = max((value(pull.size) for pull in pulls), default=0)
            self.millimetre[torque] = self._coarsest * reach + largest * value(scheme.arms.scale)
        if not pulls:
            self.reactions[joint] = ZERO
            return
        scheme.state_forces([driver.link], *pulls, reaction(joint))
        held = Unknown(reaction(joint), driver.pivot, len(pulls), False)
        words = _(
            "The known forces are laid off one after another, and {reaction} closes the polygon"
            " (figure {figure}).",
            reaction=symbol_text(held.symbol),
        )
        found = self._read(Polygon(pulls, [held], lambda _corners, _lay: 0), words)[held.symbol]
        scheme.add(found)
        self._pass_on(joint, found, outer=True)

    def _read(self, plan: Polygon, construction: Text) -> dict[str, Pull]:
        found = plan.read(self.page, self._scheme.subject, construction)
        if any(side.force for side in plan.sides):
            self._coarsest = max(self._coarsest, plan.scale)
        self.millimetre |= {pull.size: self._coarsest for pull in found.values()}
        return found

    def _pass_on(self, joint: Joint, pull: Pull, *, outer: bool) -> None:
        self.reactions[joint] = pull.size
        if outer and joint.base != FRAME and pull.force:
            assert isinstance(pull.size, Quantity)
            back = self.page.sheet.restated(reaction(joint, -1), pull.size)
            self._burdens[joint.base].pulls.append(Pull(back.symbol, pull.point, back, -pull.way))
            self._burdens[joint.base].passed.append(back)


def _notation(slides: bool) -> Text:
    words = [
        _(
            "The groups are solved from the last one back. The reaction $R_{ab}$ acts from link $a$"
            " on link $b$, and $R_{ba}$ is equal and opposite. In a hinge it may be split into"
            " $R^n$, along the link, and $R^τ$, square to it."
        ),
        _("In a prismatic pair it is a normal force $N_{ab}$ and a couple $M_{ab}$."),
        _(
            "The schemes show every load in its true direction. A force enters the equations by its"
            " size, and a couple with its sign, which is plus counter-clockwise. Arms and segments"
            " are measured to 0.5 mm."
        ),
    ]
    return joined(words if slides else words[::2], " ")
