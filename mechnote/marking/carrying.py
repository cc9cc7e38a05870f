"""Whether an answer follows from the student's own earlier numbers, by any sound route."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator

from mechnote.calculation import Calculation, Quantity
from mechnote.marking.working import Values, Working

Matches = Callable[[float], bool]


class OwnNumbers:
    """What one student has used so far, gathered in the order of the steps."""

    def __init__(self, calculation: Calculation) -> None:
        self.answered: dict[Quantity, float] = {}
        self.mistaken: dict[Quantity, float] = {}
        self.slipped: dict[Quantity, float] = {}
        """Values that were not asked for, but that a named slip shows the student to have used."""
        self._twins: dict[Quantity, list[Quantity]] = defaultdict(list)
        """A verification works the same quantity by a second formula, which may be theirs."""
        for check in calculation.verifications:
            one, other = check.quantity, check.reference
            if isinstance(other, Quantity) and math.isclose(one.value, other.value):
                self._twins[one].append(other)
                self._twins[other].append(one)

    def record(self, quantity: Quantity, value: float, correct: bool) -> None:
        # Zeros follow from zeros in most formulas, and that is no work to give credit for.
        if correct or value:
            self.answered[quantity] = value
        if not correct and value:
            self.mistaken[quantity] = value

    def sources(self, quantity: Quantity, matches: Matches) -> list[Quantity]:
        """The student's numbers from which the answer follows; none if it does not."""
        for route in self._routes(quantity):
            for known in self._starting_points():
                working = Working(route, known)
                if working.sources and matches(working.value):
                    astray = [q for q in working.sources if q in self.mistaken or q in self.slipped]
                    return astray or working.sources
        if self.mistaken:
            true_working = Working(quantity, {})
            for earlier, value in self.mistaken.items():
                for route in self._routes(earlier):
                    outcomes = _by_shortcut(true_working, route, value)
                    if outcomes and all(map(matches, outcomes)):
                        return [earlier]
        return []

    def _routes(self, quantity: Quantity) -> list[Quantity]:
        return [quantity, *self._twins[quantity]]

    def _starting_points(self) -> Iterator[Values]:
        """All of the student's numbers, then parts of them: one may have been used, another not."""
        if self.slipped:
            yield self.slipped | self.answered
            yield self.slipped
        if self.answered:
            yield self.answered
        if len(self.mistaken) > 1:
            yield self.mistaken
        for quantity, value in self.mistaken.items():
            yield {quantity: value}


def _by_shortcut(working: Working, earlier: Quantity, value: float) -> list[float]:
    """What the result would be if `earlier`, which its steps pass by, were `value`.

    The note finds the output speed stage by stage; a student divides by the total ratio. That is
    the same thing if the ratio is made only of factors that the steps use, and if putting the error
    on any one of them gives the same speed. So there is one outcome for each factor.
    """
    if earlier in working.values or not earlier.value:
        return []
    shared = Working(earlier, working.values)
    if len(shared.values) > len(shared.steps) + len(shared.sources):
        return []
    error = value / float(earlier.value)
    outcomes = []
    for factor in shared.sources:
        trials = [{factor: shared.values[factor] * scale} for scale in (error, 1 / error)]
        fitting = [trial for trial in trials if math.isclose(shared.value_with(trial), value)]
        if not fitting:
            return []
        outcomes.append(working.value_with(fitting[0]))
    return outcomes
