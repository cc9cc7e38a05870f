"""A link's own force or torque: constant, on the working stroke only, or by a table of shares."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from mechnote.calculation import PI, UNIT, ZERO, Expression, Sheet, signed
from mechnote.language import phrases, symbol_text
from mechnote.mechanisms.linkages.loads import figures
from mechnote.mechanisms.linkages.loads.given import Acting, length_mm, state_diagram, stroke_of
from mechnote.mechanisms.linkages.solver.chain import Link
from mechnote.mechanisms.linkages.solver.laws import Law, Load, LoadCurve, Row
from mechnote.mechanisms.linkages.solver.loading import Loading
from mechnote.mechanisms.linkages.steps.algebra import Vector, absolute
from mechnote.mechanisms.linkages.steps.geometry import Geometry
from mechnote.mechanisms.linkages.steps.loads import Couple, Force
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.units import NM, ONE, RAD, M, N

_ = phrases(__name__)

_WAYS = _("Moving with the load"), _("Moving against the load")


@dataclass(frozen=True)
class OwnLoad:
    number: int
    link: Link
    point: str
    """Where the force acts, or nothing for the torque."""

    @cached_property
    def loads(self) -> Sequence[Load]:
        law = Law([LoadCurve.through(rows) for rows in self._rows]) if self.link.law else None
        if self.point:
            arrow = self._symbol, self.link.force
            return [Load(self.number, self.point, self.link.force, law=law, arrow=arrow)]
        return [Load(self.number, torque=self.link.torque, law=law)]

    @property
    def _symbol(self) -> str:
        return self.link.force_symbol or f"F_{{{self.number}}}"

    @property
    def _tabulated(self) -> bool:
        return len(self.link.law) > 1

    @cached_property
    def _rows(self) -> list[list[Row]]:
        """For moving with the load and against it."""
        first = self.link.law[0]
        law = self.link.law if self._tabulated else [first, first._replace(travel=1)]
        return [[(row.travel, row[way]) for row in law] for way in (1, 2)]

    def state(self, sheet: Sheet) -> None:
        if not self._tabulated or (self.link.force and not self.point):
            return
        title = _("Share $k$ of the load on link {link}", link=self.number)
        state_diagram(sheet, title, symbol_text("ξ"), dict(zip(_WAYS, self._rows, strict=True)))

    def work_position(self, page: Page, loading: Loading, geometry: Geometry) -> Iterator[Acting]:
        number, factor = self.number, self._factor(page, loading)
        mark = "^∗" if self._tabulated else ""
        if factor is ZERO:
            return
        if not self.point:
            symbol = f"M_{{{number}}}"
            moment = page.line(symbol + mark, page.givens[symbol] * factor, NM)
            yield number, Couple(symbol + mark, moment)
            return
        given, symbol = self._force(page), self._symbol + mark
        if self.link.force_symbol:
            stated = page.givens[self._symbol]
            size = page.line(symbol, factor * stated, N)
            force = Vector(*(_replaced(part, stated, size) for part in (given.x, given.y)))
            yield number, Force(symbol, self.point, force, absolute(size))
            return
        force = page.projections(f"F_{{{number}*}}{mark}", given * factor, N)
        page.sheet.say(_("The given force on link {link} is", link=number))
        yield number, Force(symbol, self.point, force, page.sheet.step(symbol, force.size, N))

    def _force(self, page: Page) -> Vector:
        parts = zip("xy", (self.link.force.real, self.link.force.imag), strict=True)
        return Vector(*(page.givens[f"F_{{{self.number}{a}}}"] if f else ZERO for a, f in parts))

    def _factor(self, page: Page, loading: Loading) -> Expression:
        sheet, (load,) = page.sheet, self.loads
        if not load.law:
            sheet.say(_("The given load on link {link} is constant.", link=self.number))
            return UNIT
        share = round(loading.shares_here[load].item(), 12)
        if not self._tabulated:
            words = (
                _("Link {link} is on its working stroke, so its load acts in full.")
                if share
                else _("Link {link} is not on its working stroke, so its load does not act.")
            )
            sheet.say(words.format(link=self.number))
            return UNIT if share else ZERO
        travel, curves = loading.place_here(load)[1], load.law.strokes
        sheet.figure(
            _(
                "Figure {figure} plots the share $k$ of the load on link {link} against the share"
                " $ξ$ of its stroke, counted in the direction of the load. A dot marks the given"
                " position, where {travel}.",
                link=self.number,
                travel=sheet.measured("ξ", travel, ONE),
            ),
            _("Load on link {link} over the stroke", link=self.number),
            lambda: figures.shares(dict(zip(_WAYS, curves, strict=True)), [(travel, share)]),
        )
        factor = sheet.measured(f"k_{{{self.number}}}", share, ONE)
        words = _("There {share}, so the load that acts is")
        sheet.say(words.format(share=factor))
        return factor

    def work_cycle(self, page: Page, loading: Loading) -> Expression:
        (load,), number = self.loads, self.number
        area, stroke = loading.swept(load), loading.strokes[load]
        if not (area and stroke.length):
            return ZERO
        if self.point:
            stated = page.givens.get(self.link.force_symbol)
            size = absolute(stated) if stated else self._force(page).size
            way = stroke_of(page, number, length_mm(loading, load)).to(M)
        else:
            title = _("Swing of link {link}", link=number)
            size, way = absolute(page.givens[f"M_{{{number}}}"]), 2 * PI
            if not stroke.revolves:
                way = page.sheet.measured(f"ψ_{{{number}}}", stroke.length, RAD, title)
        if math.isclose(abs(area), 1, rel_tol=1e-9):
            return signed(area, size * way)
        title = _("Net area of the diagram of the load on link {link}", link=number)
        mean = page.sheet.measured(_("k_{m{link}}", link=number), abs(area), ONE, title)
        return signed(area, mean * size * way)


def _replaced(formula: Expression, old: Expression, new: Expression) -> Expression:
    if formula is old:
        return new
    children = [_replaced(child, old, new) for child in formula.children]
    return formula.with_children(*children)
