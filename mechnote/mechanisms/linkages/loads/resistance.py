"""The useful resistance on a slider's working stroke, and the friction in its guide."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from mechnote.calculation import UNIT, ZERO, Expression, Name, Quantity, Sheet, flat_sum
from mechnote.calculation.expressions import exactly, expression
from mechnote.language import Text, phrases
from mechnote.mechanisms.linkages.loads import figures
from mechnote.mechanisms.linkages.loads.given import (
    Acting,
    along_guide,
    state_diagram,
    stroke_of,
)
from mechnote.mechanisms.linkages.loads.sliders import Sliders
from mechnote.mechanisms.linkages.solver.forces import MM_IN_M
from mechnote.mechanisms.linkages.solver.laws import Law, Load, LoadCurve, Row
from mechnote.mechanisms.linkages.solver.loading import Loading
from mechnote.mechanisms.linkages.steps.algebra import SUM
from mechnote.mechanisms.linkages.steps.geometry import Geometry
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.units import MM, ONE, Amount, J, M, N

_ = phrases(__name__)


@dataclass
class Resistance:
    sliders: Sliders
    points: Sequence[str]
    """Where it acts on each slider."""
    stroke: float
    way: int
    """1 if the working stroke runs along the guide's direction, −1 if against it."""
    start: float
    """How far into the working stroke the diagram's travel is counted from, in millimetres."""
    _size: Expression = field(init=False, default=UNIT)

    @cached_property
    def rows(self) -> list[Row]:
        """In the units of the task."""
        return [
            (row.travel_mm or row.travel or 0, row.force_n or row.share or 0)
            for row in self.sliders.given.resistance
        ] or [(0, 1), (1, 1)]

    @property
    def _in_mm(self) -> bool:
        return any(row.travel_mm is not None for row in self.sliders.given.resistance)

    @cached_property
    def _in_units(self) -> list[Row]:
        """In millimetres and newtons."""
        length, force = 1 if self._in_mm else self.stroke, self.sliders.given.resistance_n or 1
        return [(travel * length, share * force) for travel, share in self.rows]

    @cached_property
    def loads(self) -> Sequence[Load]:
        """Pointing along the working stroke, so that their travel is the diagram's."""
        peak = max(abs(force) for _travel, force in self._in_units) or 1
        rows = [((self.start + s) / self.stroke, -force / peak) for s, force in self._in_units]
        law = Law([LoadCurve.through(rows), LoadCurve.level(0)], rests=True)
        return [
            Load(
                slide.block,
                point,
                self.way * peak * slide.direction,
                law=law,
                arrow=(_("F_{r{link}}", link=slide.block), -self.way * slide.direction),
            )
            for slide, point in zip(self.sliders.slides, self.points, strict=True)
        ]

    def state(self, sheet: Sheet) -> None:
        sliders, given = self.sliders, self.sliders.given
        if given.resistance_n:
            self._size = sliders.take(
                sheet, "resistance_n", _("F_{r{link}}^{max}", link=sliders.mark)
            )
        if given.resistance:
            travel = _("$s$, mm") if self._in_mm else _("$s$/$H$")
            force = _("$F$/$F^{max}$") if given.resistance_n else _("$F$, N")
            title = sliders.titled(_("Diagram of the resistance"))
            state_diagram(sheet, title, travel, {force: self.rows})
        if given.resistance_from_deg is not None:
            sliders.take(sheet, "resistance_from_deg", _("φ_{r{link}}", link=sliders.mark))

    def work_position(self, page: Page, loading: Loading, geometry: Geometry) -> Iterator[Acting]:
        sheet, places = page.sheet, [loading.place_here(load) for load in self.loads]
        dots = [
            (travel * self.stroke, -abs(load.force) * loading.shares_here[load].item())
            for load, (back, travel) in zip(self.loads, places, strict=True)
            if not back
        ]
        sheet.figure(
            self._introduction(),
            _("Resistance on link {link} over the working stroke", link=self.loads[0].link),
            lambda: figures.resistance(self.loads[0], self.stroke, dots),
        )
        self._check_length(page)
        for slide, load, (_back, travel) in zip(
            self.sliders.slides, self.loads, places, strict=True
        ):
            symbol = _("F_{r{link}}", link=load.link)
            title = _("Resistance on link {link}", link=load.link)
            name = f"{page.chain.links[load.link].name}.resistance_n"
            if abs(loading.shares_here[load].item()) < 1e-12:
                force = sheet.measured(symbol, 0, N, title, name=name)
                words = _("In the given position link {link} meets no resistance: {force}.")
                sheet.say(words.format(link=load.link, force=force))
                continue
            force = page.result(symbol, self._read(sheet, load.link, travel), N, title, name)
            yield along_guide(geometry, slide, load, force, -1)

    def _introduction(self) -> Text:
        if self.sliders.given.resistance_from_deg is None:
            return _(
                "The resistance acts on the working stroke only. Figure {figure} plots it against"
                " the slider's travel $s$ from the start of that stroke."
            )
        return _(
            "Figure {figure} plots the resistance against the slider's travel $s$ from the start of"
            " the working stroke. The task counts the travel from the slider's place at the given"
            " angle of the driver, which is {start} into that stroke.",
            start=Amount(self.start, MM),
        )

    def _check_length(self, page: Page) -> None:
        end = self.start + self._in_units[-1][0]
        if end > self.stroke * 1.001:
            page.sheet.condition(
                f"resistance_within_stroke{self.sliders.mark}",
                _("The diagram of the resistance lies within the stroke"),
                page.sheet.measured("s_{max}", end, MM, _("Travel at the diagram's last row")),
                "≤",
                stroke_of(page, self.loads[0].link, self.stroke),
                severity="warning",
                remedy=_("What lies beyond the stroke never acts. Check the diagram's travels."),
            )

    def _read(self, sheet: Sheet, link: int, travel: float) -> Expression:
        """Between the two rows around a share of the stroke."""
        along = travel * self.stroke - self.start
        if self._in_mm:
            at = sheet.measured(f"Δs_{{{link}}}", along, MM)
        else:
            at = sheet.measured(f"ξ_{{{link}}}", along / self.stroke, ONE)
        words = _("In the given position the diagram's travel for link {link} is {travel}, so")
        sheet.say(words.format(link=link, travel=at))
        place = bisect_right([row[0] for row in self.rows], at.value, 1, len(self.rows) - 1)
        (first, low), (last, high) = self.rows[place - 1 : place + 1]
        if low == high or first == last:
            return _number(high) * self._size
        rise = float(exactly(high) - exactly(low)) * (at - first if first else at)
        return (_number(low) + rise / float(exactly(last) - exactly(first))) * self._size

    def work_cycle(self, page: Page, loading: Loading) -> Expression:
        sheet, load = page.sheet, self.loads[0]
        work = -loading.swept(load) * abs(load.force) * self.stroke / MM_IN_M
        symbol, title = _("A_{r{link}}", link=self.sliders.mark), _("Work of the resistance")
        area = self._trapezoids() * self._size
        if not self._in_mm:
            area *= stroke_of(page, load.link, self.stroke).to(M)
        whole = (
            sum((a[1] + b[1]) * (b[0] - a[0]) for a, b in pairwise(self._in_units)) / 2 / MM_IN_M
        )
        # A diagram that the stroke cuts short, or that is run over twice, is not its own area.
        if not math.isclose(work, whole, rel_tol=1e-4):
            return -self.sliders.times_count(sheet.measured(symbol, work, J, title))
        sheet.say(_("The work against the resistance is the area of its diagram:"))
        if self.sliders.given.resistance:
            mean = (Name("F_i") + Name("F_{i+1}")) / 2
            sheet.equation(Name(symbol), SUM(mean * (Name("s_{i+1}") - Name("s_i"))))
        return -self.sliders.times_count(sheet.step(symbol, area, J, title, quiet=True))

    def _trapezoids(self) -> Expression:
        terms = []
        for (first, low), (last, high) in pairwise(self.rows):
            width = (exactly(last) - exactly(first)) / (MM_IN_M if self._in_mm else 1)
            height = _number(low) if low == high else (_number(low) + _number(high)) / 2
            terms.append(height * _number(float(width)))
        return flat_sum(*terms)


def _number(size: float) -> Expression:
    return {0.0: ZERO, 1.0: UNIT}.get(size) or expression(size)


@dataclass
class Friction:
    sliders: Sliders
    stroke: float
    lost: Expression = field(init=False)
    """Its work in a cycle, once that is worked."""
    _size: Quantity = field(init=False)

    @cached_property
    def loads(self) -> Sequence[Load]:
        law = Law([LoadCurve.level(-1), LoadCurve.level(1)], rests=True)
        return [
            Load(slide.block, slide.point, self.sliders.given.friction_n * slide.direction, law=law)
            for slide in self.sliders.slides
        ]

    def state(self, sheet: Sheet) -> None:
        self._size = self.sliders.take(
            sheet, "friction_n", _("F_{fr{link}}", link=self.sliders.mark)
        )

    def work_position(self, page: Page, loading: Loading, geometry: Geometry) -> Iterator[Acting]:
        for slide, load in zip(self.sliders.slides, self.loads, strict=True):
            way = loading.shares_here[load].item()
            words = (
                _("The friction {force} acts on link {link} against its motion.")
                if way
                else _("Link {link} stands still, so its friction is taken as zero.")
            )
            page.sheet.say(words.format(force=self._size, link=load.link))
            if way:
                link, force = along_guide(geometry, slide, load, self._size, way)
                alike = len(self.loads) > 1
                yield link, force._replace(symbol=_("F_{fr{link}}", link=link)) if alike else force

    def work_cycle(self, page: Page, loading: Loading) -> Expression:
        strokes = round(-loading.swept(self.loads[0]), 4)
        formula = strokes * self._size * stroke_of(page, self.loads[0].link, self.stroke).to(M)
        symbol = _("A_{fr{link}}", link=self.sliders.mark)
        page.sheet.say(_("Friction opposes every stroke of the cycle, and takes the work"))
        self.lost = self.sliders.times_count(page.sheet.step(symbol, formula, J))
        return -self.lost
