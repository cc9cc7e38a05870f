"""The equilibrium of one link after another, and virtual power where none can be next."""

from collections.abc import Iterator

from mechnote.calculation import PI, Expression, Name, Quantity, Sheet, signed, total
from mechnote.calculation.expressions import expression
from mechnote.calculation.functions import magnitude
from mechnote.language import Text, phrases
from mechnote.mechanisms.gear_network.network import Network
from mechnote.mechanisms.gear_network.solver import pitch_points
from mechnote.mechanisms.gear_network.steps.givens import (
    Givens,
    link_name,
    mesh_symbol,
    subscripted,
)
from mechnote.mechanisms.gear_network.steps.speeds import Speeds
from mechnote.mechanisms.gear_network.wheels import Pair, Wheel
from mechnote.mechanisms.gearing.willis import UndeterminedError
from mechnote.units import NM, M, N

_ = phrases(__name__)


def work_torque_of_power(
    sheet: Sheet, network: Network, link: str, power: Quantity, speed: Quantity, prefix: str = ""
) -> Quantity:
    sheet.say(_("The given power sets the torque on link {link}:", link=network.marks[link]))
    return work_external_torque(sheet, network, link, 30 * power / (PI * speed), prefix)


def work_external_torque(
    sheet: Sheet, network: Network, link: str, formula: Expression, prefix: str = ""
) -> Quantity:
    return sheet.step(
        subscripted("M", network.marks[link]),
        formula,
        NM,
        _("External torque on link {link}", link=link_name(network, link)),
        name=f"{prefix}{link}.torque_nm",
    )


class Torques:
    def __init__(self, sheet: Sheet, network: Network, given: Givens, speeds: Speeds) -> None:
        self._sheet = sheet
        self._network = network
        self._given = given
        self._speeds = speeds
        self.external = dict(given.loads)
        self.by_virtual_power: set[str] = set()
        self.in_meshes: dict[Pair, dict[Wheel, Quantity]] = {}
        """On each wheel from its mate. Meshes whose load statics cannot give are missing."""

    def solve(self) -> None:
        self._sheet.subsection(_("Torques"))
        for link, power in self._given.powers.items():
            speed = self._speeds.found[link]
            self.external[link] = work_torque_of_power(
                self._sheet, self._network, link, power, speed
            )
        self._sheet.say(
            _(
                "Let $M_{ab}$ be the torque that wheel $a$ puts on wheel $b$ about the axle of $b$,"
                " for all satellites together. The two torques of a mesh are as the numbers of"
                " teeth; they have the same sign where the ratio of the mesh is negative, and"
                " opposite signs where it is positive. The torques on each link add up to zero."
            )
        )
        if any(pair.crossed for pair in self._network.pairs):
            self._sheet.say(
                _(
                    "From a bevel mesh a carrier takes only the central wheel's torque, with the"
                    " opposite sign, as the satellite's is about another axis."
                )
            )
        if any(pair.carrier and not pair.crossed for pair in self._network.pairs):
            self._sheet.say(
                _(
                    "Through the axles, a carrier takes both torques of a spur mesh with"
                    " opposite signs."
                )
            )
        while self._balance_a_link() or self._use_virtual_power() or self._solve_together():
            pass
        if shared := [pair.mark for pair in self._network.pairs if pair not in self.in_meshes]:
            self._sheet.say(
                _(
                    "These meshes work in parallel: {meshes}. How they share the load depends on"
                    " their stiffness and accuracy, so statics does not give their torques.",
                    meshes=", ".join(shared),
                )
            )

    def on_link(self, link: str, pairs: list[Pair]) -> Iterator[Expression]:
        """What those of `pairs` that are solved put on a link."""
        for pair in pairs:
            for wheel, torque in self.in_meshes.get(pair, {}).items():
                if link in (wheel.link, pair.base(wheel.link)):
                    yield torque if link == wheel.link else -torque

    def work_forces(self) -> dict[Pair, Quantity]:
        given = self._given
        pairs = [p for p in self._network.pairs if p in self.in_meshes and p.first in given.modules]
        if pairs:
            self._sheet.subsection(_("Tooth forces"))
            self._sheet.say(
                _(
                    "The tangential force of a mesh is a wheel's torque over its reference radius."
                    " Where satellites share the load, it is given for one of them."
                )
            )
        if any(pair.sides for pair in pairs):
            self._sheet.say(_("For bevel wheels the given module is taken as the mean one."))
        if len(pairs) > 1:
            self._sheet.say(_("The tangential forces in the meshes are"))
        forces = {}
        for pair in pairs:
            diameter = given.modules[pair.first].to(M) * given.teeth[pair.first]
            counts = [given.satellites[link] for link in pair.links if link in given.satellites]
            if counts:
                diameter *= max(counts, key=lambda count: count.value)
            forces[pair] = self._sheet.step(
                mesh_symbol("F", pair),
                2 * magnitude(self.in_meshes[pair][pair.first]) / diameter,
                N,
                _("Tangential force in mesh {mesh}", mesh=pair.mark),
                name=f"mesh{pair.number}.force_n",
            )
        return forces

    def _balance_a_link(self) -> bool:
        network = self._network
        for link in network.links:
            unsolved = [
                pair
                for pair in network.pairs
                if link in (*pair.links, pair.carrier) and pair not in self.in_meshes
            ]
            reacts = link in network.reacting and link not in self.external
            if len(unsolved) + reacts != 1:
                continue
            known = [self.external[link]] if link in self.external else []
            terms = [*known, *self.on_link(link, network.pairs)]
            opposite = total(-term for term in terms)
            self._sheet.say(_("The equilibrium of link {link} gives", link=network.marks[link]))
            if reacts:
                self._react(link, opposite)
            elif link == (pair := unsolved[0]).carrier and pair.crossed:
                self._load(pair, pair.mate(pair.wheel_on(pair.crossed)), total(terms))
            elif link == pair.carrier:
                z = self._given.teeth
                ratio = signed(-pair.sign, z[pair.second] / z[pair.first])
                self._load(pair, pair.first, total(terms) / total([expression(1), ratio]))
            else:
                self._load(pair, pair.wheel_on(link), opposite)
            return True
        return False

    def _use_virtual_power(self) -> bool:
        n, reacting = self._speeds.found, self._network.reacting
        loads = {link: self.external[link] for link in self._network.loads}
        turning = [link for link in reacting if n[link].value]
        link = next((link for link in (*turning, *reacting) if link not in self.external), None)
        if link is None:
            return False
        if turning == [link]:
            lead = _("The powers of the external torques add up to zero, so link {link} takes")
            formula = -(total(torque * n[loaded] for loaded, torque in loads.items()) / n[link])
        else:
            lead = _(
                "Let link {link} turn while the other links of unknown torque are held. The"
                " virtual work of the external torques is zero, so"
            )
            formula = -total(
                torque * self._speeds.partial_ratio(loaded, link, reacting)
                for loaded, torque in loads.items()
            )
        self._sheet.say(lead.format(link=self._network.marks[link]))
        self._react(link, formula)
        self.by_virtual_power.add(link)
        return True

    def _solve_together(self) -> bool:
        for pair in self._network.pairs:
            if pair in self.in_meshes:
                continue
            try:
                value = pitch_points.joint_torque(self._network, pair)
            except UndeterminedError:
                continue
            self._write_equilibria()
            symbol, title, name = _described(pair, pair.first)
            torque = self._sheet.measured(symbol, value, NM, title, name=name, exact=True)
            self._sheet.say(
                _(
                    "Each mesh ties its two torques by its numbers of teeth. With these ties, the"
                    " equations solved together give {torque}, and so",
                    torque=torque,
                )
            )
            self._pass_on(pair, pair.first, torque)
            return True
        return False

    def _write_equilibria(self) -> None:
        network = self._network
        self._sheet.say(_("The equations of equilibrium of the links are solved together:"))
        for link in network.links:
            unknown = [
                signed(1 if link == wheel.link else -1, Name(_described(pair, wheel)[0]))
                for pair in network.pairs
                for wheel in pair.wheels
                if pair not in self.in_meshes and link in (wheel.link, pair.base(wheel.link))
            ]
            if unknown:
                external = [self.external[link]] if link in self.external else []
                terms = [*external, *self.on_link(link, network.pairs), *unknown]
                premise = _("link {link}", link=network.marks[link])
                self._sheet.equation(total(terms), 0, premise=premise)

    def _react(self, link: str, formula: Expression) -> None:
        self.external[link] = work_external_torque(self._sheet, self._network, link, formula)

    def _load(self, pair: Pair, wheel: Wheel, formula: Expression) -> None:
        self._pass_on(pair, wheel, self._step(pair, wheel, formula))

    def _pass_on(self, pair: Pair, wheel: Wheel, torque: Quantity) -> None:
        z, mate = self._given.teeth, pair.mate(wheel)
        formula = signed(-pair.sign, torque * (z[mate] / z[wheel]))
        self.in_meshes[pair] = {wheel: torque, mate: self._step(pair, mate, formula)}

    def _step(self, pair: Pair, wheel: Wheel, formula: Expression) -> Quantity:
        symbol, title, name = _described(pair, wheel)
        return self._sheet.step(symbol, formula, NM, title, name=name)


def _described(pair: Pair, wheel: Wheel) -> tuple[str, Text, str]:
    """The symbol, title and result name of the torque on a wheel."""
    mate = pair.mate(wheel)
    return (
        subscripted("M", mate.mark, wheel.mark),
        _("Torque of wheel {mate} on wheel {wheel}", mate=mate.mark, wheel=wheel.mark),
        f"mesh{pair.number}.{'first' if wheel is pair.first else 'second'}_torque_nm",
    )
