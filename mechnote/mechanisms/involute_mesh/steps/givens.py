"""The task, its givens, and the steps that every wheel repeats."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from operator import attrgetter

from mechnote.calculation import Expression, Quantity, Sheet
from mechnote.calculation.functions import atan, cos, tan
from mechnote.inputs import Offer
from mechnote.language import Text, phrases
from mechnote.language.numbers import DIGITS
from mechnote.mechanisms.involute_mesh.inputs import AIMS, TYPES, InvoluteMesh
from mechnote.mechanisms.involute_mesh.solver.gearing import Gearing
from mechnote.units import DEG, MM, ONE, Unit

_ = phrases(__name__)

Each = tuple[Quantity, ...]
"""A quantity of wheel 1 and, unless its mate is a rack, the same of wheel 2."""

SHIFT_TITLES = _("Profile shift coefficient of wheel 1"), _("Profile shift coefficient of wheel 2")

_SUBJECTS = {
    ("external", False): _("an external pair of spur wheels"),
    ("external", True): _("an external pair of helical wheels"),
    ("internal", False): _("an internal pair of spur wheels"),
    ("internal", True): _("an internal pair of helical wheels"),
    ("rack", False): _("a spur pinion with a rack"),
    ("rack", True): _("a helical pinion with a rack"),
}


@dataclass(frozen=True)
class Givens:
    gearing: Gearing
    module: Quantity
    teeth: Each
    shifts: Each
    """Only those that the task gives."""
    distance: Quantity | None
    angle: Quantity
    addendum: Quantity
    clearance: Quantity
    ring_shortening: Quantity | None
    helix: Quantity | None
    width: Quantity | None
    speed: Quantity | None
    torque: Quantity | None

    def plus(self, first: Expression, second: Expression) -> Expression:
        """The textbook's ±: a sum for an external pair, a difference for an internal one."""
        return first + second if self.gearing.side > 0 else first - second

    def combined(self, of: Each) -> Expression:
        """z₁ + z₂ for an external pair, and z₂ − z₁ for an internal one."""
        return of[0] + of[1] if self.gearing.side > 0 else of[1] - of[0]

    def is_ring(self, wheel: int) -> bool:
        return wheel == 1 and self.gearing.type == "internal"


@dataclass(frozen=True)
class Section:
    """The rack as the wheel's transverse section sees it."""

    module: Quantity
    angle: Quantity


def subject(pair: InvoluteMesh) -> Text:
    return _SUBJECTS[pair.type, bool(pair.helix_angle_deg)]


def assignment(pair: InvoluteMesh) -> Iterator[Offer]:
    yield _("Find the mobility of the mechanism."), "structure"
    yield _("Design the involute mesh of {subject}.", subject=subject(pair)), "synthesis"
    if pair.centre_distance_mm:
        yield _("Fit the pair to the given centre distance."), "synthesis"
    if pair.aim:
        yield _("Choose the profile shift; the aim is {aim}.", aim=AIMS[pair.aim]), "synthesis"
    yield (
        _(
            "Find the sizes of the teeth, and draw the cutting of wheel 1 and the mesh to scale."
            " Find the contact ratio."
        ),
        "synthesis",
    )
    yield _("Find the specific sliding and the specific pressure."), "kinematics"
    if pair.speed_rpm:
        yield _("Find the sliding velocity."), "kinematics"
    if pair.torque_nm:
        yield _("Find the forces in the mesh."), "forces"


def take_givens(sheet: Sheet, pair: InvoluteMesh) -> Givens:
    def optional(field: str, name: str | None = None) -> Quantity | None:
        return sheet.take(pair, field, name=name) if getattr(pair, field) else None

    sheet.given_fact(_("Type of mesh"), TYPES[pair.type])
    module = sheet.take(pair, "module_mm")
    titles = _("Number of teeth of wheel 1"), _("Number of teeth of wheel 2")
    teeth = tuple(
        sheet.given(f"z_{i + 1}", count, ONE, titles[i])
        for i, count in enumerate(pair.gearing.teeth)
    )
    typed = () if pair.aim else (pair.shifts or (0, 0))[: len(teeth)]
    shifts = tuple(
        sheet.given(f"x_{i + 1}", shift, ONE, SHIFT_TITLES[i], name=f"wheel{i + 1}.shift")
        for i, shift in enumerate(typed)
        if shift is not None
    )
    if pair.aim:
        sheet.given_fact(_("Aim in choosing the shifts"), AIMS[pair.aim])
    return Givens(
        pair.gearing,
        module,
        teeth,
        shifts,
        optional("centre_distance_mm", name="centre_distance_mm"),
        sheet.take(pair, "pressure_angle_deg"),
        sheet.take(pair, "addendum_coefficient"),
        sheet.take(pair, "clearance_coefficient"),
        optional("ring_tip_shortening") if pair.type == "internal" else None,
        optional("helix_angle_deg"),
        optional("face_width_mm"),
        optional("speed_rpm"),
        optional("torque_nm"),
    )


def work_section(sheet: Sheet, given: Givens) -> Section:
    if not given.helix:
        return Section(given.module, given.angle)
    sheet.say(
        _(
            "The rack is given in the normal section of a tooth. The mesh is calculated and drawn"
            " in the transverse section, at right angles to the axis."
        )
    )
    module = sheet.step(
        "m_t",
        given.module / cos(given.helix),
        MM,
        _("Transverse module"),
        name="transverse_module_mm",
        spare_digits=2,
    )
    angle = fine_step(
        sheet,
        "α_t",
        atan(tan(given.angle) / cos(given.helix)),
        DEG,
        _("Transverse pressure angle of the rack"),
        "transverse_angle_deg",
    )
    return Section(module, angle)


def spare_digits(formula: Expression, unit: Unit) -> int:
    """How many more digits to print.

    Sizes go to 0.001 mm and angles to 0.0001°, so that all of them end in the same place.
    """
    size = abs(float(formula.evaluate(attrgetter("value"))))
    places = {MM: 3, DEG: 4}.get(unit)
    return max(0, math.floor(math.log10(size)) + 1 + places - DIGITS) if size and places else 0


def fine_step(
    sheet: Sheet, symbol: str, formula: Expression, unit: Unit, title: Text, name: str
) -> Quantity:
    spare = spare_digits(formula, unit)
    return sheet.step(symbol, formula, unit, title, name=name, spare_digits=spare)


def for_each(
    sheet: Sheet,
    count: int,
    symbol: str,
    formula: Callable[[int], Expression],
    unit: Unit,
    title: Text,
    name: str,
) -> Each:
    """A step for `count` wheels. `formula` takes 0 or 1, and `#` in `symbol` is 1 or 2."""
    return tuple(
        fine_step(
            sheet,
            symbol.replace("#", str(number)),
            formula(number - 1),
            unit,
            title.format(number=number),
            f"wheel{number}.{name}",
        )
        for number in range(1, count + 1)
    )
