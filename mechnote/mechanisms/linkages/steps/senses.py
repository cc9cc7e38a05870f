"""Which way the vectors of a plan point, and which way they show the links to turn."""

from collections.abc import Sequence
from functools import partial

from mechnote.language import Text, phrases, symbol_text
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.figures import directions
from mechnote.mechanisms.linkages.solver.chain import FRAME, Group, Joint
from mechnote.mechanisms.linkages.solver.plans import Leg
from mechnote.mechanisms.linkages.steps.algebra import value
from mechnote.mechanisms.linkages.steps.analytic import Readings
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.symbols import point, segment

_ = phrases(__name__)


def direction_of(group: Group, leg: Joint, vectors: Sequence[Text]) -> Text:
    """`vectors` are the terms of a leg's equation: the known one, if any, and the closing one."""
    start, end = symbols.ends(group, leg)
    curved = len(vectors) > 1
    if not leg.slides:
        words = _("{closing} is square to {rod}")
        if curved:
            words = _("{known} points along {rod} to {hinge}, and {closing} is square to it")
        elif leg.base == FRAME:
            words = _("{closing} is square to {rod}, and the frame's point {hinge} is at rest")
    elif curved:
        words = _(
            "the Coriolis acceleration {known} is directed as the sliding velocity turned by"
            " 90° with the guide, and {closing} is along the guide"
        )
    elif leg.base == FRAME:
        words = _("{closing} is along the guide, and the frame's point {hinge} is at rest")
    else:
        words = _("{closing} is along the guide")
    rod = segment(start, group.meeting)
    words = words.format(known=vectors[0], closing=vectors[-1], rod=rod, hinge=point(start))
    if leg is group.inner:
        words = _(
            "{directions}; {under} is the point of link {link} that coincides with {pin}",
            directions=words,
            under=point(end),
            link=leg.link,
            pin=point(start),
        )
    return words


def show_coriolis(page: Page, group: Group, leg: Joint, drawn: Leg, omega: float) -> None:
    """Show the Coriolis acceleration's direction. `drawn` is the leg on the velocity plan."""
    if leg.slides and omega and drawn.reading:
        start, end = symbols.ends(group, leg)
        page.sheet.figure(
            _(
                "Figure {figure} shows the rule: the vector {vector} is turned by 90° in the"
                " direction of $ω_{{link}}$.",
                vector=symbol_text(rf"\vec{{v}}_{{{end}{start}}}"),
                link=leg.link,
            ),
            _("Direction of the Coriolis acceleration"),
            partial(directions.coriolis, end + start, drawn.end - drawn.start, leg.link, omega),
        )


def show_senses(page: Page, readings: Readings) -> None:
    cycle, drivers = page.cycle, page.chain.drivers
    omegas, epsilons = (
        {of: value(rate) for of, rate in found.items() if isinstance(of, int)}
        for found in (readings.velocities, readings.accelerations)
    )
    if any([*omegas.values(), *epsilons.values()]):
        omegas |= {driver.link: driver.omega for driver in drivers}
        epsilons |= {driver.link: driver.epsilon for driver in drivers}
        page.sheet.figure(
            _(
                "Carried from the plan to its point of the link, a relative velocity shows which"
                " way $ω$ turns, and a tangential acceleration does so for $ε$ (figure {figure}). A"
                " link speeds up where the two agree, and slows down where they are opposed."
            ),
            _("Directions of the angular velocities and accelerations"),
            lambda: directions.senses(cycle, omegas, epsilons),
        )
