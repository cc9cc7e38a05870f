"""Zhukovsky's lever: the balancing torque with no reactions at all."""

from mechnote.calculation import Expression, Quantity, signed
from mechnote.language import Text, joined, phrases, symbol_text
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.figures import lever as figures
from mechnote.mechanisms.linkages.solver.differences import alone
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M
from mechnote.mechanisms.linkages.solver.motion import move
from mechnote.mechanisms.linkages.solver.paper import per_mm
from mechnote.mechanisms.linkages.steps.algebra import ZERO, add, minus, times
from mechnote.mechanisms.linkages.steps.analytic import Kinematics
from mechnote.mechanisms.linkages.steps.loads import Loads
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.statics import arrow
from mechnote.units import MM, NM, M

_ = phrases(__name__)


def work_lever(page: Page, kinematics: Kinematics, loads: dict[int, Loads], index: int) -> Quantity:
    """For the driver at `index`, with any other held."""
    sheet, driver = page.sheet, page.chain.drivers[index].link
    motion = move(alone(page.chain, index))
    forces = [force for own in loads.values() for force in own.forces if complex(force.vector)]
    arrows = [arrow(force) for force in forces]
    scale = sheet.measured("μ", figures.lever_scale(motion, arrows), per_mm(M))
    arms: list[Quantity] = []
    moments: list[Expression] = []
    idle: list[Text] = []
    for force in forces:
        direction = complex(force.vector) / abs(complex(force.vector))
        velocity = motion.point(force.point)[1].item() / MM_IN_M
        if arm := round((velocity / direction).real / float(scale.value), 9):
            arms.append(sheet.measured(symbols.lever_arm(force.symbol), abs(arm), MM))
            moments.append(signed(arm, force.size * arms[-1]))
        else:
            idle.append(symbol_text(force.symbol))
    turns = kinematics.analogues[index].of
    couples = [times(c.moment, turns[link]) for link, own in loads.items() for c in own.couples]

    if forces:
        sheet.figure(
            _introduction(index).format(link=driver, scale=scale),
            _("Zhukovsky's lever, {scale}", scale=scale),
            lambda: figures.lever(motion, float(scale.value), arrows),
        )
    remarks = []
    if arms:
        words = _("The arms, calculated from the plan's coordinates, are {arms}.")
        remarks.append(words.format(arms=joined(arms)))
    if idle:
        remarks.append(_("The arm is zero for {forces}.", forces=joined(idle)))
    if any(couple is not ZERO for couple in couples):
        remarks.append(_("A couple enters with the velocity analogue of its link."))
    sheet.say(joined([*remarks, _("The lever is in equilibrium under the torque")], " "))
    symbol = _("M_{b{link}}^{Zh}", link=driver if len(page.chain.drivers) > 1 else "")
    return sheet.step(symbol, minus(add(times(add(*moments), scale), *couples)), NM)


def _introduction(index: int) -> Text:
    if index:
        return _(
            "The lever for the turning of link\xa0{link} alone is drawn likewise, to the scale"
            " {scale} (figure {figure})."
        )
    return _(
        "The lever (figure {figure}) is the plan of the velocity analogues for the turning of"
        " link\xa0{link}, turned 90° clockwise and drawn to the scale {scale}. Each outer force is"
        " moved to the image of its point. Its moment about the pole $p$ is then proportional to"
        " its power."
    )
