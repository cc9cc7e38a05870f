"""How a law of motion is given: by name, or as a table of its acceleration."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from mechnote.inputs import Inputs, Label
from mechnote.language import phrases
from mechnote.refusal import refused

_ = phrases(__name__)

LawName = Literal[
    "parabolic", "harmonic", "cycloidal", "cubic", "triangular", "polynomial", "uniform", "table"
]

LAW_TITLES = {
    "parabolic": _("constant acceleration"),
    "harmonic": _("cosine acceleration (harmonic)"),
    "cycloidal": _("sine acceleration (cycloidal)"),
    "cubic": _("linearly falling acceleration"),
    "triangular": _("triangular acceleration"),
    "polynomial": _("3-4-5 polynomial"),
    "uniform": _("constant velocity"),
    "table": _("acceleration given by a table"),
}

_SHORTEST_SHARE = 1e-6
"""Of a phase. Rows closer than this make a step."""

_Reading = Annotated[float, Field(ge=-1e6, le=1e6)]


class Ordinate(Inputs):
    position: Annotated[_Reading, Label(_("Position in the phase"))]
    acceleration: Annotated[_Reading, Label(_("Acceleration"))]


Ordinates = Annotated[list[Annotated[Ordinate, Label(_("Point {number}"))]], Field(max_length=40)]


class Stretch(NamedTuple):
    """A part of a phase over which the acceleration is linear and keeps its sign."""

    start: float
    end: float
    first: float
    last: float

    @property
    def sign(self) -> int:
        return (self.first + self.last > 0) - (self.first + self.last < 0)


@dataclass(frozen=True)
class GivenLaw:
    """The law of the rise or of the return."""

    name: LawName
    share: float
    """The part of the phase spent gaining speed."""
    rows: tuple[Ordinate, ...]

    @property
    def stretches(self) -> list[Stretch]:
        """The table over a unit phase, turned so that it starts by gaining speed."""
        found = list(_stretches(self.rows))
        sign = next((stretch.sign for stretch in found if stretch.sign), 1)
        return [s._replace(first=sign * s.first, last=sign * s.last) for s in found]

    def check(self, prefix: str) -> None:
        """Refuse fields that do not go together. `prefix` starts the fields' names."""
        table = f"{prefix}acceleration_table"
        if self.share != 0.5 and self.name in ("uniform", "table"):
            reason = _("This law has no halves to make unequal. Leave the share out.")
            raise refused(f"{prefix}acceleration_share", reason)
        if self.name != "table":
            if self.rows:
                raise refused(table, _("Choose the law given by a table, or leave the table out."))
            return
        for number, (before, row) in enumerate(pairwise(self.rows), start=2):
            if row.position < before.position:
                raise refused(f"{table}.{number}.position", _("The positions must not decrease."))
        signs = [sign for sign, _run in groupby(s.sign for s in self.stretches if s.sign)]
        if signs != [1, -1]:
            reason = _(
                "Give points of an acceleration that changes its sign once: the follower gains"
                " speed, then loses it."
            )
            raise refused(table, reason)


def _stretches(rows: Sequence[Ordinate]) -> Iterator[Stretch]:
    if not rows or not (span := rows[-1].position - rows[0].position):
        return
    start = 0.0
    for before, row in pairwise(rows):
        end = (row.position - rows[0].position) / span
        first, last = before.acceleration, row.acceleration
        points = [(end, first, last)]
        if first * last < 0:
            points = [(start + (end - start) * first / (first - last), first, 0), (end, 0, last)]
        for stop, opening, closing in points:
            if stop - start > _SHORTEST_SHARE:
                yield Stretch(start, stop, opening, closing)
                start = stop
