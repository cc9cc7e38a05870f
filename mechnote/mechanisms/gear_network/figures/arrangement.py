"""The search for an order of the parts in which no line crosses another.

Parts are put in one by one, each at its best place, and then moved while that helps. Fresh
starts follow until the diagram is clean or the effort is spent. Some systems have no clean
diagram: their graph of links and pairs is not planar.
"""

import math
from collections.abc import Iterable
from dataclasses import replace
from operator import itemgetter
from random import Random

from mechnote.mechanisms.gear_network.figures.parts import Arm, Part, Plane, Seat
from mechnote.mechanisms.gear_network.figures.sketch import Sketch, needed

_EFFORT = 60_000
"""In parts sketched: a count and not a time, so that a diagram is the same on every machine."""
_POLISH = 8_000
"""Spent even after a clean diagram is found, in the hope of a neater one."""
_MOST_STARTS = 25


class _Search:
    def __init__(self, parts: list[Part]) -> None:
        self.effort = 0
        self._turning = [p.body for p in parts if isinstance(p, Seat) and not p.body.held]
        self._costs: dict[tuple[Part, ...], float] = {}

    def build(self, parts: list[Part]) -> tuple[float, list[Part]]:
        cost, order = 0.0, list[Part]()
        for part in parts:
            cost, order = self._place(part, order)
        before = math.inf
        while cost < before:
            before = cost
            for part in parts:
                if self.effort < _EFFORT:
                    cost, order = self._place(part, order)
        return self._cheapest([order, order[::-1]])

    def _place(self, part: Part, order: list[Part]) -> tuple[float, list[Part]]:
        forms = self._forms(part)
        others = [other for other in order if other not in forms]
        self.effort += len(forms) * len(order) ** 2
        trials = (
            [*others[:place], form, *others[place:]]
            for form in forms
            for place in range(len(others), -1, -1)
        )
        return self._cheapest(trials)

    def _cheapest(self, orders: Iterable[list[Part]]) -> tuple[float, list[Part]]:
        return min(((self._cost(order), order) for order in orders), key=itemgetter(0))

    def _cost(self, order: list[Part]) -> float:
        """The cost of an order, remembered.

        Nearly half of the trials come to a sketch that has been tried before.
        """
        parts = tuple(needed(order))
        if parts not in self._costs:
            self._costs[parts] = Sketch(parts).cost()
        return self._costs[parts]

    def _forms(self, part: Part) -> list[Part]:
        """A link that nothing drives or loads may ride on a shaft instead of in the frame."""
        if not isinstance(part, Seat) or part.body.leads_out:
            return [part]
        shafts = (b for b in self._turning if b.axis == part.body.axis and b is not part.body)
        return [part, *(Seat(part.body, shaft) for shaft in shafts)]


def arrange(parts: list[Part]) -> Sketch:
    search, dice = _Search(parts), Random(0)
    best = search.build(parts)
    for _start in range(_MOST_STARTS):
        sketch = Sketch(needed(best[1]))
        if sketch.is_neat() or search.effort > (_POLISH if sketch.is_clean() else _EFFORT):
            break
        best = min(best, search.build(_varied(parts, dice)), key=itemgetter(0))
    return Sketch(needed(best[1]))


def _varied(parts: list[Part], dice: Random) -> list[Part]:
    """The parts in another order, though still planes first and arms next, and with some arms
    turned out.
    """
    share = dice.choice([0, 0.4])
    turned = [
        replace(part, outward=dice.random() < share) if isinstance(part, Arm) else part
        for part in parts
    ]
    dice.shuffle(turned)
    return sorted(turned, key=lambda part: (not isinstance(part, Plane), not isinstance(part, Arm)))
