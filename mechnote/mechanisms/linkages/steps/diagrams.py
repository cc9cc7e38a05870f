"""The method of kinematic diagrams."""

import math

from mechnote.calculation import PI, degrees
from mechnote.drawing.scales import per_mm
from mechnote.language import phrases, symbol_text
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.figures import charts
from mechnote.mechanisms.linkages.solver.chords import diagrams_of
from mechnote.mechanisms.linkages.steps.algebra import absolute, value
from mechnote.mechanisms.linkages.steps.analytic import Kinematics, Readings
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.units import DEG, M_S, M_S2, MM, RAD, RAD_S, RAD_S2, M, S

_ = phrases(__name__)


def work_diagrams(page: Page, kinematics: Kinematics) -> Readings:
    sheet, chain, cycle, readings = page.sheet, page.chain, page.cycle, Readings()
    output, lead = chain.output, chain.lead
    if not (lead.omega and cycle.moves):
        sheet.say(_("The output is at rest, so no kinematic diagrams are drawn."))
        return readings
    units = (RAD, RAD_S, RAD_S2) if isinstance(output, int) else (M, M_S, M_S2)
    letters = "φωε" if isinstance(output, int) else "sva"
    drawn, omega = diagrams_of(cycle), kinematics.readings.velocities[lead.link]
    length = sheet.measured("L", drawn.length, MM)
    span = sheet.measured("Δφ", math.degrees(abs(cycle.turns[-1] - cycle.turns[0])), DEG)
    scales = [sheet.measured(f"μ_{letters[0]}", drawn.scale, per_mm(units[0]))]
    poles = [
        sheet.measured(f"H_{place}", diagram.pole, MM)
        for place, diagram in enumerate((drawn.velocity, drawn.acceleration), start=1)
    ]

    sheet.subsection(_("Kinematic diagrams"))
    sheet.say(
        _(
            "The change of {coordinate} from position 0 is plotted against time at a constant"
            " speed of the driver, to the scale {scale}. The turn {span} takes the length {length}."
            " The curve is replaced by chords, {parts} to each interval between positions."
            " A ray from a pole, parallel to a chord, cuts off the derivative for the middle of"
            " that chord. With the pole distances {first} and {second}, the scales are",
            coordinate=symbol_text(symbols.coordinate(output)),
            scale=scales[0],
            span=span,
            parts=drawn.parts,
            length=length,
            first=poles[0],
            second=poles[1],
        )
    )
    time = sheet.step("μ_t", PI * span / (degrees(180) * absolute(omega) * length), per_mm(S))
    for letter, pole, unit in zip(letters[1:], poles, units[1:], strict=True):
        scales.append(sheet.step(f"μ_{letter}", scales[-1] / (time * pole), per_mm(unit)))
    sheet.figure(
        _("The diagrams are in figure {figure}, where a dashed line marks the given position."),
        _("Kinematic diagrams"),
        lambda: charts.diagrams(cycle, drawn, scales, time),
    )
    if not drawn.readable:
        sheet.say(_("It lies beyond the last chord, so the diagrams give no reading there."))
        return readings
    first = sheet.measured(f"y_{letters[1]}", drawn.velocity.at(drawn.here), MM)
    second = sheet.measured(f"y_{letters[2]}", drawn.acceleration.at(drawn.here), MM)
    sheet.say(_("There the ordinates are {first} and {second}, and so", first=first, second=second))
    velocity = sheet.step(symbols.velocity(output), first * scales[1], units[1])
    readings.velocities[output], readings.millimetre[velocity] = velocity, value(scales[1])
    # The diagrams hold only if the drivers' speeds keep their ratio.
    if all(
        math.isclose(driver.epsilon, share * lead.epsilon)
        for driver, share in zip(chain.drivers, chain.shares, strict=True)
    ):
        gain = velocity * kinematics.epsilons[lead.link] / omega
        step = sheet.step(symbols.acceleration(output), second * scales[2] + gain, units[2])
        readings.accelerations[output], readings.millimetre[step] = step, value(scales[2])
    return readings
