"""The reactions of three equally elastic pins, with the two satellites helping each other."""

from functools import partial

from mechnote.calculation import Quantity, Sheet
from mechnote.calculation.functions import sin, sqrt
from mechnote.language import phrases
from mechnote.mechanisms.planetary_wave.figures import plots
from mechnote.mechanisms.planetary_wave.figures.satellite import forces_on_pins
from mechnote.mechanisms.planetary_wave.solver.satellite import reactions
from mechnote.mechanisms.planetary_wave.steps import plate
from mechnote.mechanisms.planetary_wave.steps.satellite import Satellite
from mechnote.units import NM, M, N

_ = phrases(__name__)

_GREATEST = _("Greatest reaction of a side crank over a turn")
_WORST = _("Design load on a pin of a side crank")
REACTIONS = {
    1: _("Reaction of driving crank 1 on satellite 2"),
    4: _("Reaction of side crank 4 on satellite 2"),
    5: _("Reaction of side crank 5 on satellite 2"),
}


def work_cranks(
    sheet: Sheet, satellite: Satellite, unevenness: Quantity
) -> tuple[Quantity, Quantity]:
    """Work out the reactions. Return a pin's share of the radial force, and the couple's force."""
    load, angle, tangential = satellite.load, satellite.angle, satellite.tangential
    sheet.subsection(_("Reactions of the cranks"))
    figure = sheet.figure(
        _(
            "Let the three pins of the rigid satellite be equally elastic in every direction, so"
            " that each reaction is proportional to the displacement of its pin. Under load the"
            " satellite shifts slightly and turns about its centre (figure {figure})."
        ),
        _("Forces on a satellite"),
        lambda: forces_on_pins(load, float(angle.value)),
    )
    plate.show_diagram(sheet, figure)
    sheet.say(_("The shift along the cranks displaces all three pins equally, so each takes"))
    share = sheet.step("N", satellite.radial / 3, N)
    sheet.say(
        _(
            "A share of $F_t$ from both satellites would turn a side crank, which is free to turn,"
            " so the driving crank takes all of $F_t$. The turn of the satellite displaces the side"
            " pins equally and oppositely, at right angles to the line between them, so they form a"
            " couple of the forces"
        )
    )
    formula = tangential * satellite.radius / (2 * satellite.distance)
    title = _("Force of the side cranks' couple")
    couple = sheet.step("Q", formula, N, title, name="crank.couple_force_n")
    sheet.say(
        _(
            "The force $Q$ has the part $Q$·$cos φ$ across its crank. Satellite 3 puts an equal"
            " force on the opposite pin of the same shaft, so the two moments cancel. Adding the"
            " parts at {angle} gives the reactions",
            angle=angle,
        )
    )
    both, mixed = couple**2 + share**2, 2 * couple * share * sin(angle)
    squares = tangential**2 + share**2, both + mixed, both - mixed
    found = [
        sheet.step(f"R_{{{link}2}}", sqrt(square), N, title, name=f"crank{link}.reaction_n")
        for (link, title), square in zip(REACTIONS.items(), squares, strict=True)
    ]
    sheet.say(_("A side crank is loaded most when $Q$ and $N$ point the same way:"))
    peak = sheet.step("R_{max}", couple + share, N, _GREATEST, name="crank.max_reaction_n")
    sheet.say(_("With the uneven sharing between the crank shafts, its design load is"))
    worst = sheet.step(_("R_{design}"), unevenness * peak, N, _WORST, name="crank.worst_reaction_n")

    figure = sheet.figure(
        _(
            "Over a turn (figure {figure}) the mesh force and the reaction of the driving crank"
            " turn with the crank and keep their size, while those of the side cranks pulsate."
        ),
        _("Mesh force and crank reactions over a turn of the input"),
        lambda: plots.full_reactions(load),
    )
    plate.show_plot(sheet, figure, partial(plots.full_reactions, load))
    finding = _(
        "A pin of the driving crank carries {driving}, and a pin of a side crank up to {peak}."
    )
    sheet.conclude(finding.format(driving=found[0].amount, peak=worst.amount))
    others = reactions(load, float(angle.value))
    for (link, title), reaction, other in zip(REACTIONS.items(), found, others, strict=True):
        sheet.verify(f"crank{link}.reaction", title, reaction, abs(other))
    greatest = max(abs(reactions(load, at).right) for at in range(0, 360, 90))
    sheet.verify("crank.max_reaction", _("Greatest reaction of a side crank"), peak, greatest)
    sheet.verify("crank.worst_reaction", _WORST, worst, greatest * unevenness.value)
    return share, couple


def leave_unloaded(sheet: Sheet) -> None:
    """The reactions stay among the results, so that every variant can be asked for them."""
    sheet.say(_("The satellites carry no load, so all the reactions of the cranks are zero."))
    for link, title in REACTIONS.items():
        sheet.measured(f"R_{{{link}2}}", 0, N, title, name=f"crank{link}.reaction_n")
    sheet.measured("R_{max}", 0, N, _GREATEST, name="crank.max_reaction_n")
    sheet.measured(_("R_{design}"), 0, N, _WORST, name="crank.worst_reaction_n")


def check_equilibrium(
    sheet: Sheet, satellite: Satellite, share: Quantity, couple: Quantity
) -> None:
    sheet.say(
        _(
            "The same principle gives the reactions of the six pins of the two satellites. Lastly,"
            " a satellite must be in equilibrium. The resultant of its reactions and their moment"
            " about its centre are"
        )
    )
    resultant = sheet.step("R", sqrt(satellite.tangential**2 + (3 * share) ** 2), N)
    moment = sheet.step("M_R", 2 * couple * satellite.distance.to(M), NM)
    sheet.say(_("They are compared with the mesh force and with its moment, found as vectors."))
    mesh = satellite.load.mesh_force(0)
    mesh_moment = abs((satellite.load.radius_mm / 1000 * mesh).imag)
    sheet.verify("satellite.forces", _("Forces on the satellite"), resultant, abs(mesh))
    sheet.verify("satellite.moments", _("Moments on the satellite"), moment, mesh_moment)
