"""What every kind of given load does in the note."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Protocol

from mechnote.calculation import Expression, Quantity, Sheet, signed
from mechnote.calculation.blocks import Cell, Table
from mechnote.calculation.columns import column
from mechnote.language import Text, joined, phrases, verbatim
from mechnote.mechanisms.linkages.solver.chain import Slide
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M
from mechnote.mechanisms.linkages.solver.laws import Load, Row
from mechnote.mechanisms.linkages.solver.loading import Loading
from mechnote.mechanisms.linkages.steps.algebra import absolute, value
from mechnote.mechanisms.linkages.steps.geometry import Geometry
from mechnote.mechanisms.linkages.steps.loads import Couple, Force
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.units import MM, Amount

_ = phrases(__name__)

_MOST_PLACES = 6

Acting = tuple[int, Force | Couple]
"""A link, and a load on it in the given position."""


class GivenLoad(Protocol):
    @property
    def loads(self) -> Sequence[Load]:
        """As the solver takes it."""

    def state(self, sheet: Sheet) -> None:
        """Put it on the task sheet."""

    def work_position(self, page: Page, loading: Loading, geometry: Geometry) -> Iterator[Acting]:
        """Show its law, and find what acts in the given position."""

    def work_cycle(self, page: Page, loading: Loading) -> Expression:
        """Its work in one cycle, from the area of its diagram."""


def state_diagram(
    sheet: Sheet, title: Text, travel: Text, lines: Mapping[Text, Sequence[Row]]
) -> None:
    """Put a load's diagram on the task sheet: a column for each of its named lines."""
    words = joined(
        (
            verbatim("({travel}; {name}): {rows}", travel=travel, name=name, rows=_listed(rows))
            for name, rows in lines.items()
        ),
        "; ",
    )
    sheet.given_fact(title, words, Table(title, [travel, *lines], lambda: _merged(lines.values())))


def _listed(rows: Iterable[Row]) -> Text:
    pairs = ([Amount(number, digits=10) for number in row] for row in rows)
    return joined((verbatim("({first};\xa0{second})", first=x, second=y) for x, y in pairs), " ")


def _merged(lines: Iterable[Sequence[Row]]) -> Iterator[list[Cell]]:
    """A row for each travel, and a second one where a line has a step."""
    keyed = [
        {(x, sum(x == row[0] for row in rows[:place])): y for place, (x, y) in enumerate(rows)}
        for rows in lines
    ]
    keys = sorted({key for line in keyed for key in line})
    columns = [{key: key[0] for key in keys}, *keyed]
    cells = [dict(zip(own, _as_typed(own.values()), strict=True)) for own in columns]
    return ([own.get(key) for own in cells] for key in keys)


def _as_typed(numbers: Collection[float]) -> list[Text]:
    """The numbers as text, all with the decimals of the longest."""
    whole = (n for n in range(_MOST_PLACES) if all(round(each, n) == each for each in numbers))
    return column(numbers, places=next(whole, _MOST_PLACES))


def stroke_of(page: Page, link: int, length_mm: float) -> Quantity:
    """The mechanism's own stroke if it is the same, so that an error in it carries on."""
    known = page.givens.get("H")
    if isinstance(known, Quantity) and math.isclose(value(known), length_mm, rel_tol=1e-7):
        return known
    title = _("Stroke of link {link}", link=link)
    return page.sheet.measured(f"H_{{{link}}}", length_mm, MM, title)


def length_mm(loading: Loading, load: Load) -> float:
    return loading.strokes[load].length * MM_IN_M


def along_guide(
    geometry: Geometry, slide: Slide, load: Load, size: Quantity, way: float = 1
) -> Acting:
    """A force of this size in the direction of `load`, or against it if `way` is negative."""
    sign = way * (load.force / slide.direction).real
    vector = geometry.guide(slide).vector(signed(sign, size))
    return load.link, Force(size.symbol, load.point, vector, absolute(size))
