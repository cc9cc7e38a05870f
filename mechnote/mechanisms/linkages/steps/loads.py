"""The given loads, weights and inertia loads of the links."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from mechnote.calculation import Expression
from mechnote.language import Symbol, phrases
from mechnote.mechanisms.linkages.figures import charts
from mechnote.mechanisms.linkages.solver.motion import move
from mechnote.mechanisms.linkages.steps.algebra import (
    UNIT,
    ZERO,
    Vector,
    add,
    minus,
    times,
    vector_sum,
)
from mechnote.mechanisms.linkages.steps.analytic import Kinematics
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.symbols import point
from mechnote.units import NM, ONE, N

_ = phrases(__name__)


class Force(NamedTuple):
    symbol: Symbol
    point: str
    vector: Vector
    size: Expression = ZERO
    """Set on the outer loads, for the lever."""
    inertial: bool = False


class Couple(NamedTuple):
    symbol: Symbol
    moment: Expression
    inertial: bool = False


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
        return add(*terms, *(couple.moment for couple in self.couples))


def work_loads(page: Page, kinematics: Kinematics) -> dict[int, Loads]:
    page.sheet.subsection(_("Weights, inertia loads and given loads"))
    page.sheet.say(
        _(
            "By d'Alembert's principle, a link is in equilibrium once its inertia force $Φ$, at the"
            " centre of mass, and its inertia moment $M_Φ$ are added to its weight $G$, the given"
            " loads $F$ and $M$, and the reactions. Moments are positive counter-clockwise."
        )
    )
    shares = page.cycle.load_shares(move(page.chain))
    loads: dict[int, Loads] = defaultdict(Loads)
    for number, link in enumerate(page.chain.links):
        if link.mass or link.inertia:
            _work_inertia(page, kinematics, number, loads[number])
        if link.loaded:
            share = shares[number].item() if link.law else None
            _work_given(page, number, share, loads[number])
    return loads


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
        if page.chain.gravity:
            title = _("Weight of link {link}", link=number)
            weight = page.result(
                f"G_{{{number}}}", mass * givens["g"], N, title, f"{owner}.weight_n"
            )
            loads.forces.append(Force(weight.symbol, link.centre, Vector(ZERO, -weight), weight))
        a = kinematics.accelerations.get(link.centre, Vector())
        inertia = Vector(minus(times(mass, a.x)), minus(times(mass, a.y)))
        inertia = page.projections(f"Φ_{{{number}*}}", inertia, N)
        title = _("Inertia force of link {link}", link=number)
        formula = times(mass, kinematics.readings.accelerations[link.centre]) if a else ZERO
        size = page.result(f"Φ_{{{number}}}", formula, N, title, f"{owner}.inertia_force_n")
        loads.forces.append(Force(size.symbol, link.centre, inertia, size, inertial=True))
    else:
        page.sheet.say(_("Link {link} has only a moment of inertia:", link=number))
    if link.inertia:
        formula = minus(times(givens[f"J_{{S{number}}}"], kinematics.epsilons[number]))
        title = _("Inertia moment of link {link}", link=number)
        moment = page.result(f"M_{{Φ{number}}}", formula, NM, title, f"{owner}.inertia_torque_nm")
        loads.couples.append(
            Couple(moment.symbol, ZERO if formula is ZERO else moment, inertial=True)
        )


def _work_given(page: Page, number: int, share: float | None, loads: Loads) -> None:
    link, sheet = page.chain.links[number], page.sheet
    factor: Expression = UNIT
    if share is not None:
        factor = sheet.measured(f"k_{{{number}}}", round(share, 12), ONE)
        if len(link.law) > 1:
            _draw_law(page, number, share)
        sheet.say(
            _(
                "The load on link {link} varies over the cycle. Its law gives the share {share} in"
                " this position, and the load that acts, marked with an asterisk, is",
                link=number,
                share=factor,
            )
        )
    mark = "" if share is None else "^∗"
    if link.force:
        x, y = (
            page.givens[f"F_{{{number}{axis}}}"] if size else ZERO
            for axis, size in zip("xy", (link.force.real, link.force.imag), strict=True)
        )
        oblique = ZERO not in (x, y)
        if share is None and oblique:
            sheet.say(_("The given force on link {link} is", link=number))
        force = page.projections(f"F_{{{number}*}}{mark}", Vector(x, y) * factor, N)
        size = page.line(f"F_{{{number}}}{mark}", force.size, N) if oblique else force.size
        loads.forces.append(Force(f"F_{{{number}}}{mark}", link.centre, force, size))
    if link.torque:
        symbol = f"M_{{{number}}}"
        moment = page.line(symbol + mark, times(page.givens[symbol], factor), NM)
        loads.couples.append(Couple(symbol + mark, moment))


def _draw_law(page: Page, number: int, share: float) -> None:
    travel = round(page.cycle.travel(number, move(page.chain))[0].item(), 12)
    page.sheet.figure(
        _(
            "Figure {figure} plots the share $k$ of the load on link {link} against the share $ξ$"
            " of its stroke, counted in the direction of the load. A dot marks the given position,"
            " where {travel}.",
            link=number,
            travel=page.sheet.measured("ξ", travel, ONE),
        ),
        _("Load on link {link} over the stroke", link=number),
        lambda: charts.load_law(page.chain.links[number].law, travel, share),
    )
