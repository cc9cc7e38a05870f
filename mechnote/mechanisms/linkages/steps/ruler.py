"""What a ruler can tell: a graphical result beside the value that checks it, and its error."""

from collections.abc import Sequence
from typing import NamedTuple

from mechnote.calculation import Function, Quantity, Sheet
from mechnote.calculation.blocks import Cell, Table
from mechnote.calculation.checks import compared
from mechnote.calculation.functions import magnitude
from mechnote.drawing.scales import read_off
from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.linkages.solver.motion import Motion
from mechnote.mechanisms.linkages.symbols import heading
from mechnote.units import MM, PERCENT, Amount

_ = phrases(__name__)

LIMIT_PERCENT = 5
ACCURACY_MM = 1
"""Of a segment on paper, each end of which is found to half a millimetre."""
_WORST_ACCURACY_MM = 4

_HUNDREDTHS = Function("round", lambda error: round(float(error), 2))


def plan_accuracy(here: Motion, order: int = 0) -> float:
    """How closely a plan can be drawn, in millimetres. Each group adds its own error, the more so
    if its lines cross aslant.

    Accelerations, of `order` 1, also carry the errors of the velocities.
    """
    spread = sum(1 / closure.margin.item() for closure in here.closures.values())
    return min(read_off(ACCURACY_MM * spread * (1 + order / 2)), _WORST_ACCURACY_MM)


class Pair(NamedTuple):
    reading: Quantity
    exact: Quantity
    millimetre: float
    """What a millimetre of paper stands for."""
    accuracy_mm: float = ACCURACY_MM

    @property
    def row(self) -> list[Cell]:
        """Its error follows from the two printed values; against zero there is none."""
        reading, exact = self.reading, self.exact
        error = _HUNDREDTHS(100 * magnitude(reading - exact) / magnitude(exact))
        return [heading(reading.symbol, exact.unit), reading, exact, error if self._base else None]

    @property
    def near_zero(self) -> bool:
        accuracy = self.accuracy_mm * self.millimetre
        return bool(compared(self.reading.value, self._base, LIMIT_PERCENT, accuracy).accuracy)

    def verify(self, sheet: Sheet, id: str, title: Text, limit: float = LIMIT_PERCENT) -> None:
        sheet.verify(
            id,
            title,
            self.reading,
            self.exact,
            noise=self._noise,
            accuracy=self.accuracy_mm * self.millimetre,
            coarse_limit_percent=limit,
        )

    @property
    def _noise(self) -> float:
        return 1e-9 * (self.millimetre or 1)

    @property
    def _base(self) -> float:
        exact = float(self.exact.value)
        return exact if abs(exact) > self._noise else 0


def tabulate_errors(sheet: Sheet, mention: Text, caption: Text, pairs: Sequence[Pair]) -> Table:
    header = [_("Quantity"), _("Graphical"), _("Analytic"), heading("Δ", PERCENT)]
    table = sheet.table(mention, caption, header, lambda: (pair.row for pair in pairs))
    if short := [pair for pair in pairs if pair.near_zero]:
        words = _(
            "For {symbols} the segment is short, as the value is near zero on this scale. A"
            " percentage then says little, and the result is good only to the accuracy of reading,"
            " {accuracy} of paper."
        )
        accuracy = Amount(max(pair.accuracy_mm for pair in short), MM)
        sheet.say(words.format(symbols=joined(p.reading.label for p in short), accuracy=accuracy))
    return table
