"""The method of plans: vector equations, and values read from the polygons."""

from mechnote.calculation import UNIT, ZERO, Expression, Name, Quantity, signed, total
from mechnote.drawing.scales import per_mm, read_off
from mechnote.language import Text, joined, phrases, symbol_text, verbatim
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.figures import plans as figures
from mechnote.mechanisms.linkages.solver.chain import (
    FRAME,
    Abscissa,
    Driver,
    Group,
    Joint,
    Moving,
    Slide,
)
from mechnote.mechanisms.linkages.solver.plans import Plan, plan
from mechnote.mechanisms.linkages.steps.algebra import absolute, metres, value
from mechnote.mechanisms.linkages.steps.analytic import Kinematics, Readings
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.senses import direction_of, show_coriolis, show_senses
from mechnote.mechanisms.linkages.steps.similarity import Base, state_carried, work_similarity
from mechnote.mechanisms.linkages.symbols import numbers
from mechnote.units import M_S, M_S2, MM, RAD_S, RAD_S2, Amount

_ = phrases(__name__)

# By the number of a group's legs that slide.
_POSITIVE = (
    _("turning counter-clockwise"),
    _("turning counter-clockwise and for sliding toward a larger $s$"),
    _("sliding toward a larger $s$"),
)


def work_plans(page: Page, kinematics: Kinematics) -> Readings:
    sheet, drivers, readings = page.sheet, page.chain.drivers, Readings()
    velocities = plan(page.here)
    sheet.subsection(_("Velocity and acceleration plans"))
    if any(driver.omega for driver in drivers):
        _Reader(page, kinematics, velocities, readings).work()
    else:
        sheet.say(_("The mechanism is at rest in this position: its velocity plan is one point."))
    if any(driver.omega or driver.epsilon for driver in drivers):
        _Reader(page, kinematics, plan(page.here, velocities), readings).work()
        show_senses(page, readings)
    return readings


class _Reader:
    """Writes up either plan: the two differ only by the known terms of the accelerations."""

    def __init__(self, page: Page, kinematics: Kinematics, plan: Plan, readings: Readings) -> None:
        self._page, self._kinematics, self._plan = page, kinematics, plan
        self._second = plan.velocities is not None
        self._velocities, self._millimetre = readings.velocities, readings.millimetre
        self._found = readings.accelerations if self._second else readings.velocities
        self._symbol = symbols.acceleration if self._second else symbols.velocity
        self._letter, self._pole = ("a", "π") if self._second else ("v", "p")
        self._linear, self._angular = (M_S2, RAD_S2) if self._second else (M_S, RAD_S)
        self._laid: list[Text] = []
        self._sliding = readings.sliding
        self._scale = page.sheet.measured(f"μ_{self._letter}", plan.scale, per_mm(self._linear))

    def work(self) -> None:
        sheet, chain = self._page.sheet, self._page.chain
        sheet.say(
            _(
                "The acceleration plan has the pole $π$ and the scale {scale}. Normal accelerations"
                " are marked $n$, and tangential ones $τ$. The acceleration of a driving pin is"
                " laid off first:",
                scale=self._scale,
            )
            if self._second
            else _(
                "The velocity plan has the pole $p$ and the scale {scale}. A segment of a plan is"
                " written in brackets, and is laid off or read to 0.5 mm. The velocity of a driving"
                " pin is square to its crank:",
                scale=self._scale,
            )
        )
        for driver in chain.drivers:
            self._lay_off(driver)
        self._state_segments()
        for driver in chain.drivers:
            pin = chain.pin(driver)
            length = self._page.length(
                driver.pivot, pin, abs(chain.arm(driver.link, driver.pivot, pin))
            )
            base = Base(driver.link, driver.pivot, pin, self._place(pin), length)
            work_similarity(self._page, self._plan, base)
        for group in chain.groups:
            self._close(group)
        self._read_points()

    def _lay_off(self, driver: Driver) -> None:
        page, link, pin = self._page, driver.link, self._page.chain.pin(driver)
        arm = page.chain.arm(link, driver.pivot, pin)
        length = metres(page.length(driver.pivot, pin, abs(arm)))
        omega, image = self._kinematics.readings.velocities[link], symbols.image(pin)
        if not self._second:
            self._draw(f"v_{{{pin}}}", absolute(omega) * length, f"p{image}")
            return
        corner = symbols.corner(driver.joint) if driver.epsilon else image
        self._draw(f"a_{{{pin}}}^n", omega**2 * length, f"π{corner}")
        if driver.epsilon:
            epsilon = absolute(self._kinematics.epsilons[link])
            self._draw(f"a_{{{pin}}}^τ", epsilon * length, f"{corner}{image}")

    def _draw(self, symbol: str, formula: Expression, segment: str) -> None:
        size = self._page.sheet.step(symbol, formula, self._linear)
        self._laid.append(
            verbatim(
                "$({segment})$\xa0= {size}/{scale}\xa0≈\xa0{length}",
                segment=segment,
                size=size.label,
                scale=self._scale.label,
                length=Amount(read_off(value(size) / self._plan.scale), MM),
            )
        )

    def _state_segments(self) -> None:
        self._page.sheet.say(_("On the plan we lay off {segments}.", segments=joined(self._laid)))
        self._laid = []

    def _place(self, point: str) -> complex:
        return complex(self._page.here.place(point).item())

    def _close(self, group: Group) -> None:
        sheet = self._page.sheet
        sheet.say(_("The vector equations of group {links} are", links=numbers(group)))
        for leg in group.legs:
            start, end = symbols.ends(group, leg)
            terms = [self._vector(start), *(self._vector(end + start, m) for m in self._marks(leg))]
            sheet.equation(self._vector(end), total(terms))
        sheet.say(
            _("The directions are known:"), [self._direction(group, leg) for leg in group.legs]
        )
        if curved := [leg for leg in group.legs if self._has_corner(leg)]:
            sheet.say(_("The known terms are"))
            for leg in curved:
                self._known(group, leg)
            self._state_segments()
            for leg in curved:
                assert self._plan.velocities
                drawn = self._plan.velocities.legs[leg]
                show_coriolis(self._page, group, leg, drawn, value(self._omega(leg)))
        lengths = [self._closing(group, leg) for leg in group.legs]
        sheet.say(
            _(
                "The two lines cross at {image}, and the plan gives {segments}. With a plus for"
                " {positive},",
                positive=_POSITIVE[sum(leg.slides for leg in group.legs)],
                image=symbol_text(symbols.image(symbols.ends(group, group.second)[1])),
                segments=joined(lengths),
            )
        )
        for leg, length in zip(group.legs, lengths, strict=True):
            arm = metres(self._kinematics.geometry.reaches[leg].length)
            self._read(leg.coordinate, length, self._plan.legs[leg].reading, arm)
        for leg, length in zip(group.legs, lengths, strict=True):
            if not self._second and isinstance(leg.pair, Slide) and leg.base != FRAME:
                self._read_sliding(group, leg, leg.pair, length)
        for leg in group.legs[::-1]:
            if leg.slides:
                link = group.first.link if leg is group.inner else leg.link
                state_carried(self._page, self._plan, link, group.meeting)
            else:
                start, end = symbols.ends(group, leg)
                reach = self._kinematics.geometry.reaches[leg].length
                base = Base(leg.link, start, end, self._place(group.meeting), reach)
                work_similarity(self._page, self._plan, base)

    def _read_sliding(self, group: Group, leg: Joint, slide: Slide, length: Quantity) -> None:
        """The vector of the equations has its own order of indices, which Coriolis' term keeps."""
        start, end = symbols.ends(group, leg)
        words = _("The vector {vector} is the velocity of link {link} relative to link {base}.")
        if leg.link == slide.guide:
            words = _(
                "The vector {vector} is the velocity of link {link} relative to link {base}, so it"
                " is opposite to {sliding}, the velocity of link {base} along link {link}."
            )
        words = words.format(
            vector=symbol_text(self._vector(end + start).symbol),
            link=leg.link,
            base=leg.base,
            sliding=self._found[slide].label,
        )
        self._page.sheet.say(joined([words, _("Its size is")], " "))
        self._sliding[leg] = self._page.sheet.step(f"v_{{{end}{start}}}", length * self._scale, M_S)

    def _omega(self, leg: Joint) -> Expression:
        """A leg's angular velocity as read from the plan. Links in a sliding pair share theirs."""
        chain, link = self._page.chain, leg.link
        while link != FRAME and link not in self._velocities:
            if any(driver.link == link for driver in chain.drivers):
                return self._kinematics.readings.velocities[link]
            group = next(group for group in chain.groups if link in group.links)
            outer = group.first if link == group.first.link else group.second
            if not outer.slides and (outer is group.second or not group.inner.slides):
                return ZERO
            link = outer.base if outer.slides else group.second.link
        return self._velocities.get(link, ZERO)

    def _has_corner(self, leg: Joint) -> bool:
        return self._second and bool(self._velocities) and self._omega(leg) is not ZERO

    def _marks(self, leg: Joint) -> list[str]:
        if not self._second:
            return [""]
        known, closing = ("^k", "^r") if leg.slides else ("^n", "^τ")
        return [known, closing] if self._has_corner(leg) else [closing]

    def _vector(self, index: str, mark: str = "") -> Name:
        return Name(rf"\vec{{{self._letter}}}_{{{index}}}{mark}")

    def _direction(self, group: Group, leg: Joint) -> Text:
        start, end = symbols.ends(group, leg)
        vectors = [symbol_text(self._vector(end + start, m).symbol) for m in self._marks(leg)]
        return direction_of(group, leg, vectors)

    def _known(self, group: Group, leg: Joint) -> None:
        start, end = symbols.ends(group, leg)
        omega = self._omega(leg)
        if isinstance(leg.pair, Slide):
            formula = 2 * absolute(omega) * self._sliding[leg]
        else:
            formula = omega**2 * metres(self._kinematics.geometry.reaches[leg].length)
        symbol = f"a_{{{end}{start}}}{self._marks(leg)[0]}"
        self._draw(symbol, formula, self._start(group, leg) + symbols.corner(leg))

    def _start(self, group: Group, leg: Joint) -> str:
        start = symbols.ends(group, leg)[0]
        return self._pole if leg.base == FRAME else symbols.image(start)

    def _closing(self, group: Group, leg: Joint) -> Quantity:
        start = symbols.corner(leg) if self._has_corner(leg) else self._start(group, leg)
        end = symbols.image(symbols.ends(group, leg)[1])
        return self._page.sheet.measured(f"({start}{end})", abs(self._plan.legs[leg].reading), MM)

    def _read(self, of: Moving, length: Quantity, sign: float, arm: Expression = UNIT) -> None:
        unit = self._angular if isinstance(of, int) else self._linear
        formula = signed(sign, length * self._scale / arm)
        self._found[of] = self._page.sheet.step(self._symbol(of), formula, unit)
        self._millimetre[self._found[of]] = self._plan.scale / value(arm)

    def _read_points(self) -> None:
        sheet, chain, images = self._page.sheet, self._page.chain, self._plan.images
        lengths: dict[Moving, Quantity] = {
            name: sheet.measured(f"({self._pole}{symbols.image(name)})", read_off(abs(image)), MM)
            for name, image in images.items()
            if chain.carriers[name] != FRAME
        }
        signs: dict[Moving, float] = {}
        if isinstance(output := chain.output, Abscissa):
            signs[output] = images[output.point].real
            symbol = f"({self._pole}{symbols.image(output.point)})_x"
            lengths[output] = sheet.measured(symbol, abs(read_off(signs[output])), MM)
        caption = _("Acceleration plan, {scale}") if self._second else _("Velocity plan, {scale}")
        sheet.figure(
            _("The finished plan is in figure {figure}."),
            caption.format(scale=self._scale),
            lambda: figures.plan(self._plan),
        )
        sheet.say(
            _("Measured from the pole, {segments}, and so", segments=joined(lengths.values()))
        )
        for of, length in lengths.items():
            self._read(of, length, signs.get(of, 1))
