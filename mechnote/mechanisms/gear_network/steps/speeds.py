"""Willis's equations, solved one at a time as a student would, and together only when stuck."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from mechnote.calculation import Expression, Name, Operand, Quantity, Sheet, product, signed, total
from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.gear_network.network import Network
from mechnote.mechanisms.gear_network.steps.givens import Givens, link_name, subscripted
from mechnote.mechanisms.gear_network.wheels import Pair, Wheel
from mechnote.mechanisms.gearing.assembly import counted
from mechnote.mechanisms.gearing.willis import FRAME
from mechnote.units import ONE, RPM

_ = phrases(__name__)


@dataclass(frozen=True)
class Chain:
    """Meshes on one carrier that lead from link to link, each with the wheel it is entered by."""

    stages: tuple[tuple[Pair, Wheel], ...]

    @property
    def carrier(self) -> str:
        return self.stages[0][0].carrier

    @property
    def start(self) -> str:
        return self.stages[0][1].link

    @property
    def end(self) -> str:
        pair, wheel = self.stages[-1]
        return pair.mate(wheel).link

    def ratio(self, z: dict[Wheel, Quantity]) -> Expression:
        """The ratio from start to end with the carrier held. An idler's teeth cancel."""
        driving = [wheel for _pair, wheel in self.stages]
        driven = [pair.mate(wheel) for pair, wheel in self.stages]
        above = product(z[wheel] for wheel in driven if wheel not in driving)
        below = product(z[wheel] for wheel in driving if wheel not in driven)
        return signed(math.prod(pair.sign for pair, _wheel in self.stages), above / below)


class Speeds:
    """Works out the speeds of the links. `prefix` starts the names of the results."""

    def __init__(
        self, sheet: Sheet, network: Network, given: Givens, prefix: str = "", spare_digits: int = 0
    ) -> None:
        self._prefix = prefix
        self._spare_digits = spare_digits
        self._sheet = sheet
        self._network = network
        self._given = given
        self._partial_ratios: dict[str, Quantity] = {}
        self.found = dict(given.speeds)

    def write_equations(self) -> None:
        self._sheet.subsection(_("Willis's equations"))
        pairs = self._network.pairs
        self._sheet.say(
            _(
                "Seen from its carrier, a pair of wheels turns about fixed axes, so their speeds"
                " $n$ relative to the carrier are inversely as their numbers of teeth."
            )
        )
        if not all(pair.sides for pair in pairs):
            self._sheet.say(
                _("The sign is minus for an external mesh and plus for an internal one.")
            )
        if any(pair.sides for pair in pairs):
            self._sheet.say(
                _(
                    "A bevel wheel's rotation is seen from the right end of its axis in the"
                    " diagram, or from the upper end. The sign is minus if both wheels of a mesh,"
                    " or neither, lie between their common apex and that end, and plus otherwise."
                )
            )
        if crossed := dict.fromkeys(self._network.marks[p.crossed] for p in pairs if p.crossed):
            words = _(
                "The speed of a bevel satellite ({links}) is its spin about its own axle, relative"
                " to the carrier."
            )
            self._sheet.say(words.format(links=joined(crossed)))
        self._sheet.say(_("The equations of the meshes are"))
        for pair in self._network.pairs:
            self._write(Chain(((pair, pair.first),)))

    def solve(self) -> None:
        while len(self.found) < len(self._network.links):
            if self._follow_an_element():
                continue
            if chain := next(self._solvable_links(), None):
                self._solve_for_link(chain)
            elif chain := next(self._solvable_carriers(), None):
                self._solve_for_carrier(chain)
            else:
                self._solve_together()

    def partial_ratio(self, link: str, driver: str, held: Sequence[str]) -> Quantity:
        """The turns of `link` for one of `driver`, with the other `held` links at rest."""
        marks = self._network.marks
        if {*held} == {*self._network.speeds}:
            letter = "u"
            title = _(
                "Turns of link {link} for one turn of link {driver}, by Willis's equations"
                " with any other given speeds set to zero"
            )
        else:
            letter = "u′"
            title = _(
                "Turns of link {link} for one turn of link {driver}, by Willis's equations"
                " with the other links of unknown torque held"
            )
        symbol = subscripted(letter, marks[link], marks[driver])
        if symbol not in self._partial_ratios:
            turns = self._network.unit_motion(driver, held)[link]
            title = title.format(link=marks[link], driver=marks[driver])
            self._partial_ratios[symbol] = self._sheet.measured(
                symbol, turns, ONE, title, exact=True
            )
        return self._partial_ratios[symbol]

    def _follow_an_element(self) -> bool:
        for element in self._network.engaged:
            for link, other in element.ends:
                if link in (FRAME, *self.found) or other not in (FRAME, *self.found):
                    continue
                lead = (
                    _("Brake {element} holds link {link}:")
                    if element.is_brake
                    else _("Clutch {element} gives the speed of link {link}:")
                )
                self._step(link, lead.format(element=element.mark), self.found.get(other, 0))
                return True
        return False

    def _solvable_links(self) -> Iterator[Chain]:
        """Single meshes from a link of unknown speed to one of known, on a known carrier."""
        for pair in self._network.pairs:
            for wheel in pair.wheels:
                known = {pair.mate(wheel).link, pair.carrier} <= {FRAME, *self.found}
                if known and wheel.link not in self.found:
                    yield Chain(((pair, wheel),))

    def _solvable_carriers(self) -> Iterator[Chain]:
        """Chains between two links of known speed, on a carrier of unknown, shortest first."""
        pairs = [p for p in self._network.pairs if p.carrier not in (FRAME, *self.found)]
        ends = [link for link in self.found if all(link != pair.crossed for pair in pairs)]
        for start in ends:
            chains = [
                Chain(((pair, pair.wheel_on(start)),)) for pair in pairs if start in pair.links
            ]
            reached = {(start, chain.carrier) for chain in chains}
            for chain in chains:
                if (chain.end, chain.carrier) in reached:
                    continue
                reached.add((chain.end, chain.carrier))
                if chain.end in ends and counted(chain.ratio(self._given.teeth)) != 1:
                    yield chain
                chains += (
                    Chain((*chain.stages, (pair, pair.wheel_on(chain.end))))
                    for pair in pairs
                    if pair.carrier == chain.carrier and chain.end in pair.links
                )

    def _solve_for_link(self, chain: Chain) -> None:
        ((pair, wheel),) = chain.stages
        z, n = self._given.teeth, self.found
        own_base, mates_base = pair.base(chain.start), pair.base(chain.end)
        relative = n[chain.end] - n[mates_base] if mates_base else n[chain.end]
        rolling = signed(pair.sign, relative * (z[pair.mate(wheel)] / z[wheel]))
        formula = total([n[own_base], rolling]) if own_base else rolling
        lead = _("The equation of mesh {mesh} gives the speed of link {link}:", mesh=pair.mark)
        self._step(chain.start, lead, formula)

    def _solve_for_carrier(self, chain: Chain) -> None:
        marks, n = self._network.marks, self.found
        start, end, carrier = marks[chain.start], marks[chain.end], marks[chain.carrier]
        self._sheet.say(
            _(
                "With carrier {carrier} held, the ratio from link {start} to link {end} is",
                carrier=carrier,
                start=start,
                end=end,
            )
        )
        ratio = self._sheet.step(
            f"{subscripted('U', start, end)}^{{({carrier})}}",
            chain.ratio(self._given.teeth),
            exact=True,
        )
        if len(chain.stages) > 1:
            self._sheet.say(_("The product of the equations between these links is"))
            self._write(chain, ratio)
        formula = (n[chain.start] - ratio * n[chain.end]) / (1 - ratio)
        self._step(chain.carrier, _("Hence the speed of carrier {link} is"), formula)

    def _solve_together(self) -> None:
        network = self._network
        self._sheet.say(
            _(
                "No equation is left with a single unknown, so the remaining ones are solved"
                " together. With the numbers of teeth put in, they are"
            )
        )
        for mesh in network.meshes.values():
            if not mesh.coefficients.keys() <= self.found.keys():
                terms = (
                    signed(factor, self._times(abs(factor), link))
                    for link, factor in sorted(mesh.coefficients.items(), key=lambda t: t[1] < 0)
                )
                self._sheet.equation(total(terms), 0)
        link = next(
            link
            for link in (*network.outputs, *network.loads, *network.links)
            if link not in self.found
        )
        formula = total(
            self.partial_ratio(link, driver, list(network.speeds)) * speed
            for driver, speed in self._given.speeds.items()
            if speed.value
        )
        self._step(
            link, _("Eliminating the other unknowns gives the speed of link {link}:"), formula
        )

    def _write(self, chain: Chain, ratio: Expression | None = None) -> None:
        start, end = (
            self._name(link) - self._name(pair.carrier) if pair.base(link) else self._name(link)
            for link, pair in ((chain.start, chain.stages[0][0]), (chain.end, chain.stages[-1][0]))
        )
        self._sheet.equation(start / end, ratio or chain.ratio(self._given.teeth))

    def _times(self, factor: Fraction, link: str) -> Expression:
        return self._name(link) if factor == 1 else factor * self._name(link)

    def _name(self, link: str) -> Expression:
        return Name(subscripted("n", self._network.marks[link]))

    def _step(self, link: str, lead: Text, formula: Operand) -> None:
        mark = self._network.marks[link]
        self._sheet.say(lead.format(link=mark))
        self.found[link] = self._sheet.step(
            subscripted("n", mark),
            formula,
            RPM,
            _("Speed of link {link}", link=link_name(self._network, link)),
            name=f"{self._prefix}{link}.speed_rpm",
            spare_digits=self._spare_digits,
        )
