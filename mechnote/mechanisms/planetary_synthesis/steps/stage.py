"""One chosen stage: its teeth, ratio, design conditions and sizes."""

from mechnote.calculation import Expression, Quantity, Sheet, degrees, signed
from mechnote.calculation.functions import largest, sin, smallest
from mechnote.inputs import Role
from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.gearing.assembly import placed
from mechnote.mechanisms.gearing.conditions import (
    work_coaxiality,
    work_interference,
    work_satellites,
)
from mechnote.mechanisms.gearing.planetary import Teeth
from mechnote.mechanisms.gearing.symbols import subscript
from mechnote.mechanisms.planetary_synthesis.figures import views
from mechnote.mechanisms.planetary_synthesis.solver import geometry
from mechnote.mechanisms.planetary_synthesis.solver.search import Design
from mechnote.mechanisms.planetary_synthesis.steps.givens import Givens
from mechnote.units import MM, ONE

_ = phrases(__name__)

WHEELS = {"z1": "1", "z2": "2", "z2p": "2′", "z3": "3"}


def teeth_of(z: dict[str, Quantity]) -> Teeth[Expression]:
    return Teeth(z["z1"], z["z2"], z.get("z2p", z["z2"]), z["z3"])


def held_ratio(design: Design, z: Teeth[Expression]) -> Expression:
    """The ratio from the turning central wheel to the fixed one, with the carrier held."""
    above, below = (z.z2 * z.z3, z.z1 * z.z2p) if design.kind.stepped else (z.z3, z.z1)
    size = above / below if design.fixed == "3" else below / above
    return signed(design.kind.reversed_ratio(design.teeth), size)


def willis_ratio(design: Design, held: Expression) -> Expression:
    return 1 / (1 - held) if design.input == "H" else 1 - held


def size_in_modules(design: Design, z: Teeth[Expression]) -> Expression:
    return design.kind.spans(z)[0] + (largest(z.z2, z.z2p) if design.kind.stepped else z.z2)


class Stage:
    """Works out one stage.

    `number` is None for a gear of one stage. A second stage's wheels are 4, 5 and 6.
    """

    def __init__(self, sheet: Sheet, givens: Givens, design: Design, number: int | None) -> None:
        self.design = design
        self._sheet, self._givens = sheet, givens
        self._prefix = f"stage{number}." if number else ""
        self._index = f"_{number}" if number else ""
        self._where = _("stage {number}", number=number) if number else None
        self._first_wheel = first = 4 if number == 2 else 1
        self._names = {"1": f"{first}", "2": f"{first + 1}", "2′": f"{first + 1}′"}
        self._names |= {"3": f"{first + 2}", "H": f"H{number or ''}"}
        z = {field: self._teeth(field, count) for field, count in design.counts.items()}
        self._z = teeth_of(z)
        self.satellites = givens.satellites or sheet.measured(
            f"k{self._index}",
            design.satellites[-1],
            ONE,
            self._title(_("Number of satellites")),
            name=f"{self._prefix}satellites",
            role=Role.SATELLITES,
            exact=True,
        )
        self.in_words = _(
            "scheme {letter} with {teeth} and {satellites}",
            letter=design.kind.letter,
            teeth=joined(z.values()),
            satellites=self.satellites,
        )

    @property
    def external_wheels(self) -> dict[str, Expression]:
        wheels = self.design.kind.external_wheels(self._z)
        return {self._names[number]: teeth for number, teeth in wheels.items()}

    def work_ratio(self) -> Quantity:
        sheet, design, z = self._sheet, self.design, self._z
        turning = "1" if design.fixed == "3" else "3"
        wheel, fixed, carrier = (self._names[key] for key in (turning, design.fixed, "H"))
        sheet.say(_("With the carrier held, the ratio between the central wheels is"))
        held = sheet.step(
            f"U_{subscript(wheel, fixed)}^{{({carrier})}}",
            held_ratio(design, z),
            ONE,
            self._title(_("Ratio with the carrier held")),
            name=f"{self._prefix}reversed_ratio",
            exact=True,
        )
        if design.input == "H":
            lead = _("By Willis's formula, the ratio from the carrier to wheel {wheel} is")
            ends = subscript(carrier, wheel)
        else:
            lead = _("By Willis's formula, the ratio from wheel {wheel} to the carrier is")
            ends = subscript(wheel, carrier)
        sheet.say(lead.format(wheel=wheel))
        formula = willis_ratio(design, held)
        title, name = self._title(_("Gear ratio")), f"{self._prefix}ratio"
        ratio = sheet.step(f"U_{ends}^{{({fixed})}}", formula, ONE, title, name=name, exact=True)
        sheet.verify(name, title, ratio, geometry.ratio(design))
        return ratio

    def work_conditions(self) -> None:
        sheet, kind, z = self._sheet, self.design.kind, self._z
        work_coaxiality(sheet, self._prefix, self._where, kind, z)
        work_satellites(sheet, self._prefix, self._where, kind, z, self.satellites)
        if not self._givens.satellites:
            title, most = (
                self._title(_("Number of satellites")),
                geometry.most_satellites(self.design),
            )
            sheet.verify(f"{self._prefix}satellites", title, self.satellites, most)
        meshes = kind.internal_meshes(z)
        for wheel, (ring, pinion) in meshes.items():
            prefix = f"{self._prefix}wheel{wheel}."
            work_interference(sheet, prefix, self._names[wheel], ring, pinion)
        bounded = {
            "least_teeth": list(self.external_wheels.values()),
            "least_ring_teeth": [ring for ring, _pinion in meshes.values()],
            "least_pinion_teeth": [pinion for _ring, pinion in meshes.values()],
        }
        for field, least in self._givens.least.items():
            if (teeth := bounded[field]) and least.title:
                sheet.condition(
                    self._prefix + field,
                    self._title(least.title),
                    smallest(*teeth) if len(teeth) > 1 else teeth[0],
                    "≥",
                    least,
                    remedy=_("Choose other numbers of teeth."),
                )

    def work_size(self) -> Quantity:
        sheet, design, z, prefix = self._sheet, self.design, self._z, self._prefix
        span, symbol = design.kind.spans(z)[0], f"l{self._index}"
        sheet.figure(
            _("Figure {figure} shows the reference circles of the wheels in true proportion."),
            self._title(_("The gear seen along its axis")),
            lambda: views.end_view(design, first_wheel=self._first_wheel, spacing=symbol),
        )
        if self.satellites.value > 1:
            title = self._title(_("Spacing of the satellites in modules"))
            formula = span * sin(degrees(180) / self.satellites)
            name = f"{prefix}satellite_spacing_modules"
            spacing = sheet.step(symbol, formula, ONE, title, name=name)
            sheet.verify(f"{prefix}spacing", title, spacing, geometry.spacing(design))
        diameter = size_in_modules(design, z)
        sheet.say(_("In modules, the diameter that holds all the reference circles is"))
        title, name = self._title(_("Size in modules")), f"{prefix}size_modules"
        size = sheet.step(f"D{self._index}", diameter, ONE, title, name=name, exact=True)
        sheet.verify(f"{prefix}size", title, size, geometry.size(design))
        if self._givens.module:
            self._work_diameters(self._givens.module)
        return size

    def _work_diameters(self, module: Quantity) -> None:
        sheet, design, prefix = self._sheet, self.design, self._prefix
        sheet.say(_("The reference diameters of the wheels are"))
        d = {}
        for field in design.counts:
            wheel, teeth = self._names[WHEELS[field]], getattr(self._z, field)
            title = _("Reference diameter of wheel {wheel}", wheel=wheel)
            name = f"{prefix}d{field[1:]}_mm"
            d[field] = sheet.step(
                f"d_{{{wheel}}}", module * teeth, MM, title, name=name, exact=True
            )
        sheet.say(_("The centre distances of the two meshes, which are the carrier's radius, are"))
        reference = geometry.centre_distance(design) * module.value
        title = self._title(_("Centre distance"))
        meshes = zip(
            (("1", "2"), ("2′" if "z2p" in d else "2", "3")),
            design.kind.spans(teeth_of(d)),
            strict=True,
        )
        for (one, other), span in meshes:
            symbol = f"a_{subscript(self._names[one], self._names[other])}"
            result = f"{prefix}centre_distance_mm" if one == "1" else None
            distance = sheet.step(symbol, span / 2, MM, title, name=result, exact=True)
            check = "centre_distance" if one == "1" else "second_centre_distance"
            sheet.verify(prefix + check, title, distance, reference)

    def _teeth(self, field: str, count: int) -> Quantity:
        wheel = self._names[WHEELS[field]]
        title, name = _("Teeth of wheel {wheel}", wheel=wheel), self._prefix + field
        return self._sheet.measured(f"z_{{{wheel}}}", count, ONE, title, name=name, exact=True)

    def _title(self, title: Text) -> Text:
        return placed(title, self._where)
