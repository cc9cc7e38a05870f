"""Equilibrium link by link, starting where the torque is given."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from mechnote.calculation import PI, Expression, Name, Quantity, Sheet, signed
from mechnote.calculation.functions import magnitude
from mechnote.language import Symbol, Text, phrases, verbatim
from mechnote.mechanisms.gear_train.figures.free_bodies import draw_link
from mechnote.mechanisms.gear_train.loads import Force, Load, Torque, balance_of, sign_of
from mechnote.mechanisms.gear_train.solver.virtual_work import Solver
from mechnote.mechanisms.gear_train.steps import plate
from mechnote.mechanisms.gear_train.steps.givens import Givens
from mechnote.mechanisms.gear_train.steps.radii import Radii
from mechnote.mechanisms.gear_train.train import Contact, Link, Part, Purpose, Train
from mechnote.mechanisms.gearing.symbols import subscript
from mechnote.units import NM, M, N, W

_ = phrases(__name__)


@dataclass
class Forces:
    given: Torque
    found: Torque
    """At the other end of the train, without losses."""
    contacts: dict[Contact, Force] = field(default_factory=dict)
    """As each was first found, on one of its two parts."""
    bearings: dict[Link, Force] = field(default_factory=dict)
    fixed: list[Force] = field(default_factory=list)
    """The forces of the satellites on fixed wheels and carriers."""


def work_forces(sheet: Sheet, train: Train, givens: Givens, radii: Radii) -> Forces:
    sheet.say(
        _(
            "The links are taken in turn, from the one whose torque is given. The force $F_{ab}$"
            " acts from link $a$ on link $b$, and $F_{ba}$ is equal and opposite to it. The driving"
            " torque acts with the rotation and the load torque against it. Radii are in metres."
        )
    )
    if any(stage.satellites > 1 for stage in train.stages):
        sheet.say(_("Thin arrows in the figures are the like forces of the other satellites."))
    forward = sign_of(givens.speed.value)
    sense = forward if givens.torque_drives else -forward * sign_of(Solver(train).ratio)
    torque = Torque(_work_given_torque(sheet, givens), sense)
    chain = _Chain(sheet, train, givens, radii, Forces(torque, torque))
    for link in train.links if givens.torque_drives else reversed(train.links):
        chain.balance(link)
    return chain.forces


def _work_given_torque(sheet: Sheet, givens: Givens) -> Quantity:
    if givens.load.unit is not W:
        return givens.load
    speed = givens.speed if givens.speed.value > 0 else magnitude(givens.speed)
    sheet.say(_("The given power sets the driving torque:"))
    formula = 30 * givens.load / (PI * speed)
    return sheet.step(_("M_{drive}"), formula, NM, _("Driving torque"), name="input_torque_nm")


@dataclass
class _Chain:
    sheet: Sheet
    train: Train
    givens: Givens
    radii: Radii
    forces: Forces

    def balance(self, link: Link) -> None:
        self.sheet.subsection(self._heading(link))
        contacts = self.train.contacts_of(link)
        unknown = [place for place in contacts if place[1] not in self.forces.contacts]
        known: Load = self.forces.given
        mention = _(
            "Link {link} (figure {figure}) carries the given torque {torque}.", torque=known.size
        )
        for part, contact in contacts:
            if (part, contact) not in unknown:
                known = self._reaction(part, contact)
                mention = _(
                    "Link {link} (figure {figure}) carries {force}, opposite to {action}.",
                    force=known.size,
                    action=self.forces.contacts[contact].size.label,
                )
        # The figure stands before the steps, but is drawn after them.
        loads = [known]
        figure = self.sheet.figure(
            mention.format(link=link.name),
            _("Loads on link {link}", link=link.name),
            lambda: draw_link(link, loads),
        )
        plate.show_loads(self.sheet, figure)
        if link.purpose is Purpose.SATELLITE:
            assert isinstance(known, Force)
            loads += self._balance_satellite(link, known, unknown)
        else:
            loads.append(self._turn_on_axis(link, known, unknown))
            loads += self._work_bearing(link, loads)

    def _turn_on_axis(self, link: Link, known: Load, unknown: list[tuple[Part, Contact]]) -> Load:
        """The equation of moments about the link's own axis gives the one load left."""
        turning = known.size if isinstance(known, Torque) else known.turning
        self.sheet.say(_("The moments about the link's axis are in balance:"))
        if not unknown:
            symbol, title, name = _IDEAL_LOAD if self.givens.torque_drives else _IDEAL_DRIVE
            self._state_moments(f"O{link.index}", known.moment, signed(-known.sense, Name(symbol)))
            self.sheet.say(_("whence the torque without losses is"))
            self.forces.found = Torque(
                self.sheet.step(symbol, turning, NM, title, name=name), -known.sense
            )
            return self.forces.found
        part, contact = unknown[0]
        radius, copies = self.radii[part, contact], self._copies(part)
        force = Name(_symbol(part, contact))
        opposing = (copies * force if copies else force) * radius
        self._state_moments(f"O{link.index}", known.moment, signed(-known.sense, opposing))
        formula = turning / (copies * radius.to(M) if copies else radius.to(M))
        return self._find(part, contact, formula, known.sense * sign_of(contact.offset(part)))

    def _balance_satellite(
        self, link: Link, known: Force, unknown: list[tuple[Part, Contact]]
    ) -> list[Force]:
        """Moments are about the pin; if its force is the known one, about the point at rest."""
        stage = self.train.stage_of(link.parts[0])
        pivot, sought = sorted(
            unknown,
            key=lambda place: (place[1].is_mesh, place[1].other(place[0]) is not stage.fixed),
        )
        (part, contact), pivot_offset = sought, pivot[1].offset(pivot[0])
        offset = contact.offset(part) - pivot_offset
        known_offset = known.offset - pivot_offset
        if known.arm:
            self.sheet.say(_("The moments about the satellite's axis are in balance:"))
            centre, known_arm, arm = f"O{link.index}", known.arm, self.radii[sought].to(M)
        else:
            self.sheet.say(
                _("The moments about its pitch point $P$ with the fixed wheel are in balance:")
            )
            centre, known_arm = "P", self.radii[pivot]
            arm = _distance(self.radii[sought], contact.offset(part), known_arm, pivot_offset)
        sense, turning = -known.direction * sign_of(known_offset), known.size * known_arm.to(M)
        opposing = Name(_symbol(part, contact)) * arm
        self._state_moments(centre, signed(sense, turning), signed(-sense, opposing))
        found = self._find(part, contact, turning / arm, sense * sign_of(offset))

        self.sheet.say(_("The forces are in balance too:"))
        formula, direction = self._state_forces([known, found], _symbol(*pivot))
        last = self._find(*pivot, formula, direction)
        for rim, place in unknown:
            if place.other(rim) is stage.fixed:
                self.forces.fixed.append(self._reaction(place.other(rim), place))
        return [found, last]

    def _work_bearing(self, link: Link, loads: Sequence[Load]) -> list[Force]:
        forces = [load for load in loads if isinstance(load, Force)]
        lone = [force for force in forces if force.copies is None]
        symbol = f"F_{subscript('0', link.index)}"
        part = link.parts[0]
        title = _("Bearing reaction of link {link}", link=link.name)
        name = (
            f"shaft{self.train.shafts.index(link) + 1}.reaction_n"
            if link.purpose is Purpose.SHAFT
            else f"stage{part.stage}.wheel{part.key}.reaction_n"
        )
        if not lone:
            reaction = self.sheet.measured(symbol, 0, N, title, name=name)
            words = _(
                "The forces of the evenly spaced satellites cancel, so the bearing carries {force}."
            )
            self.sheet.say(words.format(force=reaction))
            return []
        self.sheet.say(
            _("The satellites' forces cancel, and the rest give the bearing reaction:")
            if lone != forces
            else _("The balance of forces gives the bearing reaction:")
        )
        formula, direction = self._state_forces(lone, symbol)
        size = self.sheet.step(symbol, formula, N, title, name=name)
        self.forces.bearings[link] = Force(size, direction, part)
        return [self.forces.bearings[link]]

    def _state_moments(self, centre: str, *moments: Expression) -> None:
        premise = verbatim("${sum}$ = 0", sum=f"ΣM_{{{centre}}}")
        self.sheet.equation(balance_of(moments), 0, premise=premise)

    def _state_forces(self, known: Sequence[Force], symbol: Symbol) -> tuple[Expression, int]:
        """Write ΣF = 0, and return the formula and direction of the force that closes it."""
        direction = -sign_of(sum(force.direction * force.size.value for force in known))
        terms = [*(force.projection for force in known), signed(direction, Name(symbol))]
        self.sheet.equation(balance_of(terms), 0, premise=verbatim("$ΣF$ = 0"))
        return balance_of([signed(-direction * f.direction, f.size) for f in known]), direction

    def _find(self, part: Part, contact: Contact, formula: Expression, direction: int) -> Force:
        first, second = contact.first, contact.second
        if contact.is_mesh:
            name = f"force_{first.key[0]}{second.key[0]}_n"
            title = _(
                "Force between wheels {first} and {second}", first=first.name, second=second.name
            )
        else:
            name = "carrier_force_n"
            title = _("Force between a satellite and carrier {carrier}", carrier=second.name)
        size = self.sheet.step(
            _symbol(part, contact), formula, N, title, name=f"stage{part.stage}.{name}"
        )
        self.forces.contacts[contact] = self._placed(part, contact, size, direction)
        return self.forces.contacts[contact]

    def _reaction(self, part: Part, contact: Contact) -> Force:
        action = self.forces.contacts[contact]
        size = self.sheet.restated(_symbol(part, contact), action.size)
        return self._placed(part, contact, size, -action.direction)

    def _placed(self, part: Part, contact: Contact, size: Quantity, direction: int) -> Force:
        arm = self.radii.get((part, contact))
        return Force(size, direction, part, contact.offset(part), arm, self._copies(part))

    def _copies(self, part: Part) -> Quantity | None:
        central = self.train.stage_of(part).satellites > 1 and not part.key.startswith("2")
        return self.givens.satellites[part.stage] if central else None

    def _heading(self, link: Link) -> Text:
        if link is self.train.links[0]:
            heading = _("Input link {link}")
        elif link is self.train.links[-1]:
            heading = _("Output link {link}")
        else:
            heading = _HEADINGS[link.purpose]
        return heading.format(link=link.name)


_HEADINGS = {
    Purpose.SHAFT: _("Intermediate link {link}"),
    Purpose.IDLER: _("Idler {link}"),
    Purpose.SATELLITE: _("Satellite {link}"),
}
_IDEAL_DRIVE = _("M_{drive,0}"), _("Driving torque without losses"), "ideal_input_torque_nm"
_IDEAL_LOAD = _("M_{load,0}"), _("Load torque without losses"), "ideal_output_torque_nm"


def _symbol(part: Part, contact: Contact) -> str:
    return f"F_{subscript(contact.other(part).name, part.name)}"


def _distance(
    first: Quantity, first_at: Fraction, second: Quantity, second_at: Fraction
) -> Expression:
    """The distance between two points, given by their radii and their offsets from one axis."""
    if first_at * second_at < 0:
        return first.to(M) + second.to(M)
    larger, smaller = (first, second) if first.value > second.value else (second, first)
    return larger.to(M) - smaller.to(M)
