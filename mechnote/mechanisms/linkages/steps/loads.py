"""What acts on the links: their weights and their inertia loads."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from mechnote.calculation import ZERO, Expression, flat_sum
from mechnote.language import Symbol, phrases
from mechnote.mechanisms.linkages.steps.algebra import Vector, vector_sum
from mechnote.mechanisms.linkages.steps.analytic import Kinematics
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.symbols import point
from mechnote.units import NM, N

_ = phrases(__name__)


class Force(NamedTuple):
    symbol: Symbol
    point: str
    vector: Vector
    size: Expression = ZERO
    """Set on the outer loads, for the graphical methods."""


class Couple(NamedTuple):
    symbol: Symbol
    moment: Expression


@dataclass
class Loads:
    """What is known to act on one link."""

    forces: list[Force] = field(default_factory=list)
    couples: list[Couple] = field(default_factory=list)

    def copy(self) -> "Loads":
        return Loads([*self.forces], [*self.couples])

    @property
    def resultant(self) -> Vector:
        return vector_sum(force.vector for force in self.forces)

    def moment(self, about: str, places: dict[str, Vector]) -> Expression:
        at: dict[str, Vector] = defaultdict(Vector)
        for force in self.forces:
            at[force.point] += force.vector
        terms = ((places[name] - places[about]).in_metres.cross(f) for name, f in at.items())
        return flat_sum(*terms, *(couple.moment for couple in self.couples))


def work_weights(page: Page) -> dict[int, Loads]:
    loads: dict[int, Loads] = defaultdict(Loads)
    heavy = [number for number, link in enumerate(page.chain.links) if link.mass]
    if heavy and page.chain.gravity:
        page.sheet.say(_("The weights act at the centres of mass:"))
        for number in heavy:
            link, title = page.chain.links[number], _("Weight of link {link}", link=number)
            formula = page.givens[f"m_{{{number}}}"] * page.givens["g"]
            weight = page.result(f"G_{{{number}}}", formula, N, title, f"{link.name}.weight_n")
            loads[number].forces.append(
                Force(weight.symbol, link.centre, Vector(ZERO, -weight), weight)
            )
    return loads


def work_inertia_loads(
    page: Page, kinematics: Kinematics, loads: dict[int, Loads], on_shaft: Expression
) -> None:
    """Adds them to `loads`. `on_shaft` is the inertia that turns with the driver."""
    sheet, driver = page.sheet, page.chain.lead.link
    on_shaft = on_shaft * kinematics.epsilons[driver]
    massive = [number for number, link in enumerate(page.chain.links) if link.mass or link.inertia]
    if not massive and on_shaft is ZERO:
        return
    sheet.subsection(_("Inertia loads"))
    sheet.say(
        _(
            "By d'Alembert's principle, a link is in equilibrium once its inertia force $Φ$, at the"
            " centre of mass, and its inertia moment $M_Φ$ are added to its weight $G$, the given"
            " loads $F$ and $M$, and the reactions. Moments are positive counter-clockwise."
        )
    )
    for number in massive:
        _work_inertia(page, kinematics, number, loads[number])
    if on_shaft is not ZERO:
        sheet.say(_("All that turns with the driver's shaft loads it with the inertia moment"))
        title = _("Inertia moment of the parts on the driver's shaft")
        moment = page.result("M_{ΦI}", -on_shaft, NM, title, "shaft_inertia_torque_nm")
        loads[driver].couples.append(Couple(moment.symbol, moment))


def _work_inertia(page: Page, kinematics: Kinematics, number: int, loads: Loads) -> None:
    link, givens, owner = page.chain.links[number], page.givens, page.chain.links[number].name
    if link.mass:
        page.sheet.say(
            _(
                "Link {link} has its centre of mass at {point}:",
                link=number,
                point=point(link.centre),
            )
        )
        mass = givens[f"m_{{{number}}}"]
        a = kinematics.accelerations.get(link.centre, Vector())
        inertia = Vector(-mass * a.x, -mass * a.y)
        with page.sheet.within("analytic"):
            inertia = page.projections(f"Φ_{{{number}*}}", inertia, N)
        title = _("Inertia force of link {link}", link=number)
        formula = mass * kinematics.readings.accelerations[link.centre] if a else ZERO
        size = page.result(f"Φ_{{{number}}}", formula, N, title, f"{owner}.inertia_force_n")
        loads.forces.append(Force(size.symbol, link.centre, inertia, size))
    else:
        page.sheet.say(_("Link {link} has only a moment of inertia:", link=number))
    if link.inertia:
        formula = -givens[f"J_{{S{number}}}"] * kinematics.epsilons[number]
        title = _("Inertia moment of link {link}", link=number)
        moment = page.result(f"M_{{Φ{number}}}", formula, NM, title, f"{owner}.inertia_torque_nm")
        loads.couples.append(Couple(moment.symbol, ZERO if formula is ZERO else moment))
