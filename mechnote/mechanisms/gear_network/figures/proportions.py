"""Heights of the axes and radii of the wheels, in millimetres of paper.

All axes are unfolded into one plane. Radii start in proportion to the wheels' sizes, and give
way until every mesh closes and every part is large enough to see.
"""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from mechnote.mechanisms.gear_network.network import Network
from mechnote.mechanisms.gear_network.wheels import Pair, Wheel
from mechnote.mechanisms.gearing.willis import FRAME

LANE = 1.7
"""Between a shaft and the sleeve around it."""

_LARGEST_RADIUS = 24
_LEAST_RADIUS = 5.0
_LEAST_ECCENTRICITY = 7
_HEADROOM = 10
"""Between a planetary set and a shaft that passes it."""
_TALLEST = 68
_SWEEPS = 600
_TOLERANCE = 0.01


class Disc(NamedTuple):
    """A wheel as drawn. Where one radius cannot suit all its meshes, each `mesh` has its own."""

    wheel: Wheel
    axis: str
    mesh: int = 0


Variable = Disc | str
"""A disc's radius or an axis's height."""


class _Rule(NamedTuple):
    """The weighted sum of the variables is `value`, or at least `value` if not `exact`."""

    weights: dict[Variable, float]
    value: float = 0
    exact: bool = False


@dataclass(frozen=True)
class Proportions:
    discs: dict[Pair, tuple[Disc, Disc]]
    """The lower of each mesh, then the upper."""
    sizes: dict[Variable, float]


def proportions(network: Network) -> Proportions:
    order = _axes_upward(network)
    found, closed = _fit(network, order, split=False)
    return found if closed else _fit(network, order, split=True)[0]


def _axes_upward(network: Network) -> list[str]:
    """Order the axes from the busiest axis outward, with the satellites that mesh a ring after the
    others.
    """
    crowd = Counter(network.axes.values())
    neighbours: dict[str, list[str]] = {axis: [] for axis in crowd}
    outwardness: Counter[str] = Counter()
    for link, carrier in network.carriers.items():
        if carrier != FRAME:
            neighbours[network.axes[carrier]].append(network.axes[link])
    for pair in network.pairs:
        for wheel in pair.wheels:
            mate = pair.mate(wheel)
            neighbours[network.axis(pair, wheel)].append(network.axis(pair, mate))
            if network.carriers[mate.link] != pair.carrier:
                outwardness[network.axis(pair, wheel)] += 1 if mate.internal else -1
    order: list[str] = []
    for root in sorted(crowd, key=lambda axis: (network.carriers[axis] != FRAME, -crowd[axis])):
        front = [root]
        while front := [axis for axis in dict.fromkeys(front) if axis not in order]:
            order += sorted(front, key=outwardness.__getitem__)
            front = [other for axis in front for other in neighbours[axis]]
    return order


def _fit(network: Network, order: list[str], *, split: bool) -> tuple[Proportions, bool]:
    discs = {}
    for pair in network.pairs:
        both = (Disc(w, network.axis(pair, w), pair.number if split else 0) for w in pair.wheels)
        lower, upper = sorted(both, key=lambda disc: order.index(disc.axis))
        discs[pair] = lower, upper
    rules = _rules(network, discs)

    sized = len(network.modules) == len(network.wheels)
    real = {
        disc: disc.wheel.teeth * (network.modules[disc.wheel] if sized else 1)
        for both in discs.values()
        for disc in both
    }
    heights = dict.fromkeys(order, 0.0)
    for lower, upper in sorted(discs.values(), key=lambda both: order.index(both[1].axis)):
        apart = abs(_signed(lower) * real[lower] + _signed(upper) * real[upper])
        heights[upper.axis] = max(heights[upper.axis], heights[lower.axis] + apart)
    largest = max(real.values())
    scale = min(_LARGEST_RADIUS / largest, _TALLEST / (max(heights.values()) + largest))
    sizes: dict[Variable, float] = {disc: size * scale for disc, size in real.items()}
    sizes |= {axis: height * scale for axis, height in heights.items()}
    return Proportions(discs, sizes), _relax(sizes, rules)


def _rules(network: Network, discs: dict[Pair, tuple[Disc, Disc]]) -> list[_Rule]:
    crowd = Counter(network.axes.values())
    rules = []
    for link, carrier in network.carriers.items():
        if carrier != FRAME:
            axis, centre = network.axes[link], network.axes[carrier]
            rules.append(_Rule({axis: 1, centre: -1}, _LEAST_ECCENTRICITY + LANE * crowd[centre]))
    for lower, upper in discs.values():
        apart: dict[Variable, float] = {upper.axis: 1, lower.axis: -1}
        sign = -1 if lower.wheel.internal or upper.wheel.internal else 1
        radii: dict[Variable, float] = {disc: -sign * _signed(disc) for disc in (lower, upper)}
        rules += [_Rule(apart | radii, exact=True), _Rule(apart, _LEAST_ECCENTRICITY)]
        rules += (
            _Rule({disc: 1}, _LEAST_RADIUS + LANE * max(0, crowd[disc.axis] - 2))
            for disc in (lower, upper)
        )
    return rules + _headroom(network, discs)


def _headroom(network: Network, discs: dict[Pair, tuple[Disc, Disc]]) -> list[_Rule]:
    """Keep a fixed axis outside the orbits of the satellites on an axis that it meshes with."""
    fixed = {(low.axis, high.axis): pair for pair, (low, high) in discs.items() if not pair.carrier}
    for pair, (low, high) in discs.items():
        # An idler inside a ring belongs among the satellites.
        if pair.internal:
            fixed.pop((low.axis, high.axis), None)
    rules = []
    for lower, upper in fixed:
        for pair, both in discs.items():
            centre = network.axes.get(pair.carrier)
            if centre not in (lower, upper):
                continue
            for disc in (disc for disc in both if disc.axis != centre):
                weights: dict[Variable, float] = {upper: 1, lower: -1, disc.axis: -1, disc: -1}
                weights[centre] += 1
                rules.append(_Rule(weights, _HEADROOM))
    return rules


def _signed(disc: Disc) -> int:
    return -1 if disc.wheel.internal else 1


def _relax(sizes: dict[Variable, float], rules: list[_Rule]) -> bool:
    """Mend each broken rule by the least change, over and over (Kaczmarz's method)."""
    for _sweep in range(_SWEEPS):
        worst = 0.0
        for weights, value, exact in rules:
            lack = value - sum(weight * sizes[variable] for variable, weight in weights.items())
            if exact or lack > 0:
                worst = max(worst, abs(lack))
                share = lack / sum(weight**2 for weight in weights.values())
                for variable, weight in weights.items():
                    sizes[variable] += 1.5 * share * weight
        if worst < _TOLERANCE:
            return True
    return False
