"""The pressure on a piston, by its indicator diagram."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from mechnote.calculation import PI, ZERO, Expression, Quantity, Sheet, signed
from mechnote.language import Symbol, Text, phrases, uncapitalised
from mechnote.mechanisms.linkages.loads import figures
from mechnote.mechanisms.linkages.loads.given import (
    Acting,
    along_guide,
    state_diagram,
    stroke_of,
)
from mechnote.mechanisms.linkages.loads.inputs import STROKES, PistonLoads
from mechnote.mechanisms.linkages.loads.sliders import Sliders
from mechnote.mechanisms.linkages.solver.chain import Slide
from mechnote.mechanisms.linkages.solver.laws import Law, Load, LoadCurve, Row
from mechnote.mechanisms.linkages.solver.loading import Loading
from mechnote.mechanisms.linkages.steps.geometry import Geometry
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.refusal import refused
from mechnote.units import MM, ONE, Amount, M, N

_ = phrases(__name__)

_DELIVERY = _("Delivery")


class _Chamber(NamedTuple):
    slide: Slide
    side: int
    """0 at the head, and 1 behind the piston."""
    load: Load


@dataclass
class Pressure:
    """The head is at the end of the stroke to which the guide points."""

    sliders: Sliders
    given: PistonLoads
    stroke: float
    _givens: dict[str, Quantity] = field(default_factory=dict)
    _forces: list[Quantity] = field(default_factory=list)
    """Under the full pressure, on each side of the piston."""

    @cached_property
    def rows(self) -> dict[Text, list[Row]]:
        if not self.given.indicator:
            return {STROKES["intake"]: [(0, 0), (1, 0)], _DELIVERY: [(0, 1), (1, 1)]}
        return {
            STROKES[stroke]: [
                (row.travel, share)
                for row in self.given.indicator
                if (share := getattr(row, stroke)) is not None
            ]
            for stroke in self.given.strokes
        }

    @cached_property
    def curves(self) -> dict[Text, LoadCurve]:
        closed = (STROKES["compression"], STROKES["expansion"])
        return {
            name: LoadCurve.through(rows, smooth=self.given.smooth_indicator and name in closed)
            for name, rows in self.rows.items()
        }

    @cached_property
    def _chambers(self) -> list[_Chamber]:
        given, curves = self.given, list(self.curves.values())
        bore = given.bore_mm or (given.bore_ratio or 0) * self.stroke
        if given.double_acting and given.piston_rod_mm >= bore:
            reason = _("This must be less than the bore, {limit}.", limit=Amount(bore, MM))
            raise refused(f"{self.sliders.path}piston_rod_mm", reason)
        squares = [-(bore**2), bore**2 - given.piston_rod_mm**2][: 1 + given.double_acting]
        # Position 0 is an engine's head, and half a turn before any other machine's.
        first = 0 if given.is_engine else math.pi
        return [
            _Chamber(
                slide,
                side,
                Load(
                    slide.block,
                    slide.point,
                    given.pressure_mpa * math.pi / 4 * square * slide.direction,
                    law=Law(curves, first + lag + side * math.pi),
                    arrow=None if side else (_("F_{p{link}}", link=slide.block), -slide.direction),
                ),
            )
            for slide, lag in zip(self.sliders.slides, self.sliders.lags, strict=True)
            for side, square in enumerate(squares)
        ]

    @property
    def loads(self) -> Sequence[Load]:
        return [chamber.load for chamber in self._chambers]

    def state(self, sheet: Sheet) -> None:
        given, mark = self.given, self.sliders.mark
        symbols: dict[str, Symbol] = {
            "bore_mm": _("D_{c{link}}", link=mark),
            "bore_ratio": f"λ_{{D{mark}}}",
            "pressure_mpa": f"p_{{max{mark}}}",
        }
        if given.double_acting:
            symbols["piston_rod_mm"] = _("d_{rod{link}}", link=mark)
            sheet.given_fact(self.sliders.titled(_("Action of the piston")), _("double"))
        for name, symbol in symbols.items():
            if getattr(given, name):
                self._givens[name] = self.sliders.take(sheet, name, symbol)
        if given.indicator:
            title = self.sliders.titled(_("Indicator diagram, $p$/$p_{max}$"))
            state_diagram(sheet, title, _("$s$/$H$"), self.rows)

    def work_position(self, page: Page, loading: Loading, geometry: Geometry) -> Iterator[Acting]:
        sheet = page.sheet
        self._work_full_forces(page)
        readings = [
            (*loading.place_here(load), round(loading.shares_here[load].item(), 12))
            for load in self.loads
        ]
        if self.given.indicator:
            sheet.figure(
                self._introduction(),
                _("Indicator diagram"),
                lambda: figures.shares(self.curves, [reading[1:] for reading in readings]),
            )
        else:
            sheet.say(_("The pressure resists the delivery stroke, and is zero during the intake."))
        for (slide, side, load), (stroke, travel, share) in zip(
            self._chambers, readings, strict=True
        ):
            index = f"{load.link}{'′' * side}"
            words = (
                _("Behind piston {link} the stroke is the {stroke}, at {travel}, where {share}:")
                if side
                else _("Piston {link} is on its {stroke} stroke, at {travel}, where {share}:")
            )
            factor = sheet.measured(f"k_{{{index}}}", share, ONE)
            sheet.say(
                words.format(
                    link=load.link,
                    stroke=uncapitalised(list(self.curves)[stroke]),
                    travel=sheet.measured(f"ξ_{{{index}}}", travel, ONE),
                    share=factor,
                )
            )
            title = _("Force of the pressure on piston {link}", link=index)
            name = f"{page.chain.links[load.link].name}.{'back_' * side}pressure_force_n"
            force = page.result(
                _("F_{p{link}}", link=index), factor * self._forces[side], N, title, name
            )
            if share:
                yield along_guide(geometry, slide, load, force)

    def _introduction(self) -> Text:
        return _(
            "The indicator diagram (figure {figure}) gives the share $k$ of that force against the"
            " share $ξ$ of the stroke, counted from the head. {lines} Dots mark the given"
            " position.",
            lines=_("The lines of compression and expansion are cubic splines through its points.")
            if self.given.smooth_indicator
            else _("Its points are joined by straight lines."),
        )

    def _work_full_forces(self, page: Page) -> None:
        sheet, givens, mark = page.sheet, self._givens, self.sliders.mark
        prefix = f"{page.chain.links[self.loads[0].link].name}." if mark else ""
        bore = givens.get("bore_mm") or sheet.step(
            _("D_{c{link}}", link=mark),
            givens["bore_ratio"] * stroke_of(page, self.loads[0].link, self.stroke),
            MM,
            self.sliders.titled(_("Bore of the cylinder")),
            name=f"{prefix}bore_mm",
        )
        pressure, symbol = givens["pressure_mpa"], _("F_{p{link}}^{max}")
        title = self.sliders.titled(_("Force of the full pressure on the piston"))
        formula = pressure * (PI * bore**2 / 4)
        name = f"{prefix}piston_force_n"
        self._forces = [sheet.step(symbol.format(link=mark), formula, N, title, name=name)] * 2
        if rod := givens.get("piston_rod_mm"):
            sheet.say(_("Behind the piston its rod takes a part of the area:"))
            formula = pressure * (PI * (bore**2 - rod**2) / 4)
            self._forces[1] = sheet.step(symbol.format(link=f"{mark}′"), formula, N)

    def work_cycle(self, page: Page, loading: Loading) -> Expression:
        area, (front, back) = loading.swept(self.loads[0]), self._forces
        if not area:
            return ZERO
        force: Expression = front
        if self.given.double_acting:
            force = 2 * front if back is front else front + back
        work = force * stroke_of(page, self.loads[0].link, self.stroke).to(M)
        if self.given.indicator or abs(area) != 1:
            title = _("Area of the indicator diagram, which is its mean pressure over the full one")
            symbol = _("k_{i{link}}", link=self.sliders.mark)
            work = page.sheet.measured(symbol, abs(area), ONE, title) * work
        return signed(area, self.sliders.times_count(work))
