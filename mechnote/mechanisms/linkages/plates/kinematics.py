"""Sheet 1: the positions, the plans and the diagrams."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from mechnote.calculation import Plate, Sheet
from mechnote.drawing import Axis, Drawing
from mechnote.drawing.fitting import at_standard_scale
from mechnote.language import Symbol, Text, phrases
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.figures.positions import positions, swept
from mechnote.mechanisms.linkages.plates import chords, plans
from mechnote.mechanisms.linkages.plates.graphs import Abscissa, Line, Plot, signed
from mechnote.mechanisms.linkages.plates.rooms import shaped, span_of
from mechnote.mechanisms.linkages.solver.actuation import push
from mechnote.mechanisms.linkages.solver.chain import Chain
from mechnote.mechanisms.linkages.solver.cycle import Cycle
from mechnote.mechanisms.linkages.solver.dyads import Reals
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M
from mechnote.units import M_S, M_S2, ONE, RAD, RAD_S, RAD_S2, M, S, Unit

_ = phrases(__name__)

# Nearer than this to a singular position, the lines of an acceleration plan hardly cross.
_CLEAR_MARGIN = 0.2
_APART_RAD = 0.1


def show_positions(sheet: Sheet, cycle: Cycle) -> None:
    corners = [corner / MM_IN_M for corner in swept(cycle)]
    draw = at_standard_scale(partial(positions, cycle), span_of(corners))
    sheet.plates.construction(Plate.KINEMATICS, _("Plan of positions"), draw, shaped(corners, 275))


def show_kinematics(sheet: Sheet, cycle: Cycle, *, uniform: bool) -> None:
    """Fill the sheet of kinematics; with the analogues, if the law of motion gives the speed."""
    timed = uniform and cycle.chain.lead.omega != 0
    with sheet.within("plans"):
        _show_plans(sheet, cycle, timed)
    with sheet.within("diagrams"):
        _show_diagrams(sheet, cycle, timed)


def _show_diagrams(sheet: Sheet, cycle: Cycle, timed: bool) -> None:
    if cycle.chain.actuator:
        heading = _("Motion of link {link} over the stroke", link=cycle.chain.lead.link)
        sheet.plates.construction(Plate.KINEMATICS, heading, partial(_stroke, cycle), 270 + 330j)
    elif cycle.moves:
        heading, draw = _("Kinematic diagrams by chords"), partial(_diagrams, cycle, timed)
        sheet.plates.construction(Plate.KINEMATICS, heading, draw, 310 + 330j)


def _show_plans(sheet: Sheet, cycle: Cycle, timed: bool) -> None:
    chain = cycle.chain if timed else _at_unit_speed(cycle.chain)
    first, second = (("μ_v", M_S), ("μ_a", M_S2)) if timed else (("μ_{s′}", M), ("μ_{s″}", M))
    heading = _("Velocity plans") if timed else _("Plans of the velocity analogues")
    draw = plans.series(chain, partial(_captions, cycle), first)
    sheet.plates.construction(Plate.KINEMATICS, heading, draw, 480 + 290j)
    name, turn = _second_position(cycle)
    if timed:
        given = _("Acceleration plan, given position")
        other = _("Acceleration plan, position {name}", name=name)
    else:
        given = _("Acceleration analogues, given position")
        other = _("Acceleration analogues, position {name}", name=name)
    for heading, at in ((given, 0.0), (other, turn)):
        draw = plans.single(plans.accelerations, chain, at, second)
        sheet.plates.construction(Plate.KINEMATICS, heading, draw, 150 + 130j)


def _at_unit_speed(chain: Chain) -> Chain:
    drivers = [
        replace(driver, omega=chain.sense * share, epsilon=0)
        for driver, share in zip(chain.drivers, chain.shares, strict=True)
    ]
    return replace(chain, drivers=drivers, actuator=None)


def _captions(cycle: Cycle) -> dict[Text, float]:
    """The given position comes last, unless it is one of the numbered ones."""
    captions, given = {}, {_("Given position"): 0.0}
    for name, turn in cycle.numbered.items():
        words = _("Position {name}")
        if abs(math.remainder(turn, math.tau)) < 1e-6:
            words, given = _("Position {name} (given)"), {}
        captions[words.format(name=name)] = turn
    return captions | given


def _second_position(cycle: Cycle) -> tuple[str, float]:
    """Position 0, unless it is the given one or a group lies nearly flat in it."""
    turns, motion = cycle.turns[cycle.every()], cycle.analogues
    margins = np.min([closure.margin[cycle.every()] for closure in motion.closures.values()], 0)
    fit = np.fmin(margins, _CLEAR_MARGIN) - (np.cos(turns) > math.cos(_APART_RAD))
    number = int(fit[:-1].argmax())
    return str(number), float(turns[number])


def _diagrams(cycle: Cycle, timed: bool, room: complex) -> Drawing:
    """The displacement is drawn upward, so a symbol may stand with a minus."""
    output, span = cycle.chain.output, float(abs(cycle.turns[-1] - cycle.turns[0]))
    moved = cycle.output - cycle.output[0]
    sign, turns = 1 if moved.max() >= -moved.min() else -1, isinstance(output, int)

    def named(symbol: Symbol, unit: Unit, mu: str, way: int = 1) -> chords.Named:
        return Axis(signed(sign * way, symbol), unit), f"μ_{{{mu}}}"

    # The abscissa is φ too, so the scale of an output's angle takes another letter.
    letter, unit = ("ψ", RAD) if turns else ("s", M)
    ordinates = {_("Displacement"): named(f"Δ{symbols.coordinate(output)}", unit, letter)}
    if not timed:
        # The abscissa runs in the direction of rotation, and the note's angle counter-clockwise.
        first, second = symbols.coordinate(output, "′"), symbols.coordinate(output, "″")
        unit = ONE if turns else M
        ordinates[_("Analogue of velocity")] = named(first, unit, f"{letter}′", cycle.chain.sense)
        ordinates[_("Analogue of acceleration")] = named(second, unit, f"{letter}″")
        return chords.diagrams(cycle, (Axis("φ", RAD), "μ_φ"), span, ordinates, sign, room)
    first, second = symbols.velocity(output), symbols.acceleration(output)
    if turns:
        ordinates[_("Angular velocity")] = named(first, RAD_S, "ω")
        ordinates[_("Angular acceleration")] = named(second, RAD_S2, "ε")
    else:
        ordinates[_("Velocity")] = named(first, M_S, "v")
        ordinates[_("Acceleration")] = named(second, M_S2, "a")
    time = span / abs(cycle.chain.lead.omega)
    return chords.diagrams(cycle, (Axis("t", S), "μ_t"), time, ordinates, sign, room)


def along_stroke(cycle: Cycle, travel: Reals, turns: Reals) -> Abscissa:
    """The driving pair's travel from position 0, in metres, for its `travel` at these `turns`."""
    assert cycle.chain.actuator
    moved, order = abs(travel - travel[0]) / MM_IN_M, turns.argsort()
    *numbered, here = np.interp([*cycle.numbered.values(), 0], turns[order], moved[order])
    axis = Axis(f"Δ{symbols.coordinate(cycle.chain.actuator.slide)}", M)
    return Abscissa(axis, "μ_s", moved, dict(zip(cycle.numbered, numbered, strict=True)), here)


def _stroke(cycle: Cycle, room: complex) -> Drawing:
    """Chords need a constant speed of turning, so a driving pair's diagrams are calculated."""
    chain, turns = cycle.chain, np.union1d(cycle.turns[cycle.every(12)], 0)[:: cycle.chain.sense]
    assert chain.actuator
    motion, link = push(chain, turns), chain.lead.link
    _angle, omega, epsilon = motion.coordinate(link)
    plots = [
        Plot(_("Displacement"), Axis(f"Δφ_{{{link}}}", RAD), "μ_φ", [Line(turns - turns[0])]),
        Plot(_("Angular velocity"), Axis(symbols.velocity(link), RAD_S), "μ_ω", [Line(omega)]),
        Plot(
            _("Angular acceleration"),
            Axis(symbols.acceleration(link), RAD_S2),
            "μ_ε",
            [Line(epsilon)],
        ),
    ]
    travel = motion.coordinate(chain.actuator.slide)[0]
    return along_stroke(cycle, travel, turns).column(plots, room)
