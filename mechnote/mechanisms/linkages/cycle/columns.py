"""A linkage's quantities over its cycle, named and titled as the note's results are."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mechnote.language import Text, phrases
from mechnote.mechanisms.cycle import ANGLE, Column
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.cycle.sweep import Sweep
from mechnote.mechanisms.linkages.dynamics.study import INERTIA, MOMENT
from mechnote.mechanisms.linkages.solver.chain import Abscissa, Coordinate
from mechnote.mechanisms.linkages.solver.dyads import Reals
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M
from mechnote.mechanisms.linkages.steps.derivatives import owner
from mechnote.mechanisms.linkages.steps.statics import (
    BALANCING_FORCE,
    reaction_symbol,
    reaction_title,
    torque_result,
    torque_symbol,
)
from mechnote.mechanisms.linkages.steps.titles import described, titles
from mechnote.units import DEG, KG_M2, M_S, M_S2, MM, NM, ONE, RAD_S, RAD_S2, N

_ = phrases(__name__)


def argument(sweep: Sweep) -> Column:
    if actuator := sweep.chain.actuator:
        travel = sweep.motion.coordinate(actuator.slide)[0]
        return Column(
            "travel_mm", _("Travel of the driving pair"), "s", MM, abs(travel - travel[0])
        )
    title = _("Turn of the driver from position 0")
    return Column("turn_deg", title, "φ", DEG, np.degrees(sweep.reduced.angles))


def columns(sweep: Sweep) -> Iterator[Column]:
    groups: dict[Text, Iterator[Column]] = {
        _("Links"): _links(sweep),
        _("Points"): _points(sweep),
        _("Analogues"): _analogues(sweep),
        _("Forces and moments"): _forces(sweep),
    }
    for group, found in groups.items():
        yield from (replace(column, group=group) for column in found)


def _links(sweep: Sweep) -> Iterator[Column]:
    chain, lead = sweep.chain, sweep.chain.lead.link
    symbol, is_output = symbols.coordinate(lead), chain.output == lead
    yield Column(ANGLE, described(lead), symbol, DEG, sweep.driver_deg, main=is_output)
    for of in (*(driver.link for driver in chain.drivers), *chain.unknowns):
        place, velocity, acceleration = _coordinate(sweep, of)
        if of != lead:
            yield replace(place, wraps=isinstance(of, int))
        yield replace(velocity, main=velocity.main or (of == lead and sweep.is_true))
        yield acceleration


def _coordinate(sweep: Sweep, of: Coordinate) -> list[Column]:
    """It, its velocity and its acceleration."""
    place, *rates = sweep.motion.coordinate(of)
    if isinstance(of, int):
        endings, units = ("angle_deg", "omega_rad_s", "epsilon_rad_s2"), (DEG, RAD_S, RAD_S2)
        series = [_continuous_deg(place, sweep.given), *rates]
    else:
        endings, units = ("position_mm", "velocity_m_s", "acceleration_m_s2"), (MM, M_S, M_S2)
        series = [place, *(rate / MM_IN_M for rate in rates)]
    if isinstance(of, Abscissa):
        endings = ("x_mm", "x_velocity_m_s", "x_acceleration_m_s2")
    notation = symbols.coordinate(of), symbols.velocity(of), symbols.acceleration(of)
    words = described(of), *titles(of)
    name, is_output = owner(sweep.chain, of), of == sweep.chain.output
    return [
        Column(f"{name}.{endings[n]}", words[n], notation[n], units[n], series[n], main=is_output)
        for n in range(3)
    ]


def _continuous_deg(angles: Reals, given: int) -> Reals:
    """Between 0 and 360° in the given position, as the note has it."""
    degrees = np.degrees(np.unwrap(angles))
    return np.asarray(degrees - 360 * (round(degrees[given], 9) // 360))


def _points(sweep: Sweep) -> Iterator[Column]:
    for name in sweep.chain.moving_points:
        at, velocity, acceleration = sweep.motion.point(name)
        abscissa, *along_x = _coordinate(sweep, Abscissa(name))
        ordinate = _("Ordinate of point {point}", point=symbols.point(name))
        yield abscissa
        yield Column(f"{name}.y_mm", ordinate, f"y_{{{name}}}", MM, at.imag)
        if abscissa.main:
            yield from along_x
        words, speed, size = titles(name), abs(velocity) / MM_IN_M, abs(acceleration) / MM_IN_M
        yield Column(f"{name}.velocity_m_s", words[0], symbols.velocity(name), M_S, speed)
        yield Column(f"{name}.acceleration_m_s2", words[1], symbols.acceleration(name), M_S2, size)


def _analogues(sweep: Sweep) -> Iterator[Column]:
    for of in sweep.chain.unknowns if len(sweep.chain.drivers) == 1 else ():
        unit, ending = (ONE, "") if isinstance(of, int) else (MM, "_mm")
        rates = sweep.reduced.analogues.coordinate(of)[1:]
        for order, word in enumerate(("velocity", "acceleration")):
            name = f"{owner(sweep.chain, of)}.{word}_analogue{ending}"
            title = _("{rate} (analogue)", rate=titles(of)[order])
            yield Column(name, title, symbols.coordinate(of, "′″"[order]), unit, rates[order])


def _forces(sweep: Sweep) -> Iterator[Column]:
    chain, reduced = sweep.chain, sweep.reduced
    if not chain.loaded:
        return
    reactions, efforts = sweep.forces
    for driver, effort in zip(chain.drivers, efforts, strict=True):
        if chain.actuator:
            symbol, title, name = BALANCING_FORCE
            yield Column(name, title, symbol, N, effort, main=True)
        else:
            title, name = torque_result(chain, driver)
            is_main = driver is chain.lead and not sweep.is_true
            yield Column(name, title, torque_symbol(chain, driver), NM, effort, main=is_main)
    for joint in chain.joints:
        name, size = f"{joint.pair.name}.reaction_n", abs(reactions[joint].force)
        yield Column(name, reaction_title(joint), reaction_symbol(joint), N, size)
    if len(chain.drivers) == 1 and not chain.actuator:
        moment = chain.sense * reduced.moment
        yield Column("reduced_moment_nm", _("Reduced moment"), MOMENT, NM, moment)
        title = _("Reduced moment of inertia")
        yield Column("reduced_inertia_kg_m2", title, INERTIA, KG_M2, reduced.inertia)
