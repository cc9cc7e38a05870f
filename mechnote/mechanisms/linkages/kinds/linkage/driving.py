"""The chain in the position to analyse, driven by its crank or by a sliding pair."""

import math
from dataclasses import replace

import numpy as np

from mechnote.language import phrases
from mechnote.mechanisms.linkages.kinds.linkage.assembly import chain_of
from mechnote.mechanisms.linkages.kinds.linkage.dimensions import Dimensions, dimensions_of
from mechnote.mechanisms.linkages.kinds.linkage.inputs import Linkage
from mechnote.mechanisms.linkages.parts import driver
from mechnote.mechanisms.linkages.solver.actuation import turn_to
from mechnote.mechanisms.linkages.solver.chain import Actuator, Chain
from mechnote.mechanisms.linkages.solver.cycle import cycle_of
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M
from mechnote.mechanisms.linkages.solver.motion import SINGULAR, move
from mechnote.mechanisms.linkages.synthesis.sizing import one_of, out_of_range
from mechnote.refusal import RefusedError, refused
from mechnote.units import DEG, MM, Amount

_ = phrases(__name__)


def driven_chain(given: Linkage) -> tuple[Chain, Dimensions]:
    dimensions = dimensions_of(given, _crank_for_stroke(given) if given.stroke_mm else None)
    if given.actuator:
        return _actuated(given, dimensions), dimensions
    chain = chain_of(given, dimensions, given.driver)
    if isinstance(chain.output, int) and chain.output not in chain.unknowns:
        raise refused("output", _("This turns with the driver, or not at all. Choose another."))
    drawn = None if dimensions.lengths else math.degrees(chain.lead.angle)
    drivers = [given.crank_driver(chain.lead.pivot, drawn)]
    if second := given.second_driver:
        other = chain.drivers[1]
        angle = math.degrees(other.angle) if second.angle_deg is None else second.angle_deg
        drivers.append(driver(2, other.pivot, angle, second.speed_rpm, second.acceleration_rad_s2))
    chain = replace(chain, drivers=drivers)
    if given.angle_deg is not None:
        _check_angle(chain)
    return chain, dimensions


def _crank_for_stroke(given: Linkage) -> float:
    """Every size is in proportion to the crank, and so is the stroke."""
    if given.lengths_mm or any(any(at) for at in given.joints_mm.values()) or given.actuator:
        reason = _(
            "A stroke sizes a linkage with a crank that is given wholly by ratios, in length_ratios"
            " and joint_ratios. Give it so, or leave this out."
        )
        raise refused("stroke_mm", reason)
    chain = assembled(chain_of(given, dimensions_of(given), given.driver))
    extremes = cycle_of(chain).extremes
    if not extremes or isinstance(chain.output, int):
        raise refused("stroke_mm", _("The output does not slide, so it has no stroke."))
    return (given.stroke_mm or 0) / (extremes[1].value - extremes[0].value)


def _actuated(given: Linkage, dimensions: Dimensions) -> Chain:
    chain = _from_any_link(given, dimensions)
    slide = next(slide for slide in chain.slides if slide.name == given.actuator)
    speeds = (given.speed_m_s or 0) * MM_IN_M, given.acceleration_m_s2 * MM_IN_M
    chain = replace(chain, actuator=Actuator(slide, *speeds))
    if not given.output and any(joint.pair == slide for joint in chain.groups[-1].joints):
        chain = replace(chain, output=chain.lead.link)
    one_of(given, "travel_mm", "angle_deg", required=bool(dimensions.lengths))
    if given.angle_deg is not None:
        chain = turned(chain, math.radians(given.angle_deg) - chain.lead.angle)
        _check_angle(chain)
    elif given.travel_mm is not None:
        chain = assembled(chain)
        if isinstance(turn := turn_to(chain, given.travel_mm), tuple):
            raise out_of_range(given, "travel_mm", *turn)
        chain = turned(chain, turn)
    if given.travel_limits_mm:
        low, high = sorted(given.travel_limits_mm)
        here = move(chain).coordinate(slide)[0].item()
        if not low - 1e-6 <= here <= high + 1e-6 or high - low < 0.1:
            reason = _("The limits must stand apart and take in the given position, {travel}.")
            raise refused("travel_limits_mm", reason.format(travel=Amount(here, MM)))
        chain = replace(chain, actuator=Actuator(slide, *speeds, (low, high)))
    return chain


def _from_any_link(given: Linkage, dimensions: Dimensions) -> Chain:
    """The first link that is hinged to the frame and leaves the rest in groups of class II."""
    reason = _("A chain that is driven by a sliding pair needs a link that turns on the frame.")
    refusal = refused("driver", reason)
    for name in filter(given.can_turn, given.links):
        try:
            return chain_of(given, dimensions, name)
        except RefusedError as error:
            refusal = error
    raise refusal


def turned(chain: Chain, turn: float) -> Chain:
    return replace(chain, drivers=[replace(chain.lead, angle=(chain.lead.angle + turn) % math.tau)])


def assembled(chain: Chain) -> Chain:
    """The chain in the position nearest to its own in which it can be put together."""
    turns = np.radians(sorted(range(-180, 180), key=abs))
    fits = move(chain, turns).margin > SINGULAR
    if not fits.any():
        reason = _("These links cannot be put together at any angle of the driver. Check them.")
        raise refused("lengths_mm", reason)
    return turned(chain, turns[fits.argmax()])


def _check_angle(chain: Chain) -> None:
    if move(chain).margin.item() > 0:
        return
    if chain.drivers[1:]:
        reason = _(
            "The mechanism cannot be assembled with its drivers at these angles. Change an angle or"
            " a length."
        )
        raise refused("angle_deg", reason)
    cycle = cycle_of(replace(assembled(chain), actuator=None))
    # With no limits the position is only singular, and is refused as such.
    if cycle.limits:
        start, end = (Amount(round(cycle.driver_deg(turn), 2), DEG) for turn in cycle.limits)
        reason = _(
            "The mechanism cannot be assembled in this position. This must be from {start} to"
            " {end}, counter-clockwise."
        )
        raise refused("angle_deg", reason.format(start=start, end=end))
