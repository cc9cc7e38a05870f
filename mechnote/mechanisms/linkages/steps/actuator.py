"""The speed that a driving slider or piston gives the initial link, and the whole stroke."""

from collections.abc import Iterator

import numpy as np

from mechnote.calculation import ZERO, Expression, Quantity
from mechnote.calculation.blocks import Cell
from mechnote.calculation.columns import column
from mechnote.language import Text, phrases
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.solver.actuation import push
from mechnote.mechanisms.linkages.steps.algebra import metres
from mechnote.mechanisms.linkages.steps.analytic import Kinematics
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.titles import titles
from mechnote.mechanisms.linkages.symbols import heading
from mechnote.units import DEG, MM, RAD_S, RAD_S2

_ = phrases(__name__)


def work_initial_rates(page: Page, kinematics: Kinematics) -> tuple[Quantity, Expression]:
    """The initial link's angular velocity and acceleration."""
    actuator, link, bends = page.chain.actuator, page.chain.lead.link, kinematics.bends
    assert actuator
    assert bends
    slope, bend = (metres(each.of[actuator.slide]) for each in (kinematics.analogues[0], bends))
    page.sheet.subsection(_("Motion of the initial link"))
    page.sheet.say(
        _(
            "The task gives the velocity $v$ and the acceleration $a$ of the driving pair. Its"
            " analogues, in metres, turn them into those of link {link}:",
            link=link,
        )
    )
    name, words = page.chain.links[link].name, titles(link)
    formula = page.givens["v"] / slope
    omega = page.result(symbols.velocity(link), formula, RAD_S, words[0], f"{name}.omega_rad_s")
    formula = (page.givens.get("a", ZERO) - bend * omega**2) / slope
    epsilon = page.result(
        symbols.acceleration(link), formula, RAD_S2, words[1], f"{name}.epsilon_rad_s2"
    )
    kinematics.readings.accelerations[link] = epsilon
    return omega, epsilon


def tabulate_stroke(page: Page) -> None:
    chain, cycle = page.chain, page.cycle
    assert chain.actuator
    slide, link = chain.actuator.slide, chain.lead.link
    header: list[Text | str] = [_("No."), heading(symbols.coordinate(slide), MM)]
    for symbol, unit in zip("φωε", (DEG, RAD_S, RAD_S2), strict=True):
        header.append(heading(f"{symbol}_{{{link}}}", unit))

    def rows() -> Iterator[list[Cell]]:
        motion = push(chain, cycle.turns[cycle.every()])
        angle, *rates = motion.coordinate(link)
        series = motion.coordinate(slide)[0], np.degrees(angle) % 360, *rates
        columns = (column(values.tolist()) for values in series)
        return ([number, *row] for number, row in enumerate(zip(*columns, strict=True)))

    mention = _(
        "Table {table} gives the motion of link {link} in the twelve positions, with the driving"
        " pair's given velocity and acceleration in each."
    )
    caption = _("Motion of link {link} over the stroke", link=link)
    page.sheet.table(mention.format(link=link), caption, header, rows)
