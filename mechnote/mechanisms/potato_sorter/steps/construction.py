"""The steps where the angles and arms follow from the sizes, by the triangles of the centres.

The article reads them off a drawing that it does not publish. Here the spiral's section is a
circle on its shaft, and the position is that of pick-up, in which all the circles touch.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from mechnote.calculation import Expression, Quantity, Sheet, degrees
from mechnote.calculation.functions import acos, asin, cos, sin, sqrt
from mechnote.inputs import Role
from mechnote.language import Text, phrases
from mechnote.mechanisms.potato_sorter.steps.tuber import Contact
from mechnote.units import DEG, MM, Unit

_ = phrases(__name__)


@dataclass(frozen=True)
class Shafts:
    diameter: Quantity
    spiral: Quantity
    distance: Quantity
    orbit: Quantity
    """From the shaft's axis to the centre of the spiral's section."""


@dataclass(frozen=True)
class Givens:
    shafts: Shafts
    gravity: Quantity
    diameters: Sequence[Quantity]
    masses: Sequence[Quantity]


@dataclass(frozen=True)
class Seat:
    """A tuber on both shafts, with the spiral touching it."""

    diameter: Quantity
    reach: Quantity
    """From a shaft's axis to the tuber's centre."""
    contact: Contact


def work_shafts(sheet: Sheet, diameter: Quantity, spiral: Quantity, gap: Quantity) -> Shafts:
    sheet.say(
        _(
            "The article reads the angles off a drawing. Here they are calculated, for the instant"
            " when the spiral reaches a tuber that lies on both shafts."
            " The centres of touching circles are a sum of radii apart, so the distances"
            " $A$ = $O_1O_2$, $e$ = $O_1S$, $b$ = $O_1C$ = $O_2C$ and $c$ = $SC$ are"
        )
    )
    distance = sheet.step("A", diameter + gap, MM)
    orbit = sheet.step("e", (diameter + spiral) / 2, MM, role=Role.RADIUS)
    return Shafts(diameter, spiral, distance, orbit)


def work_seat(sheet: Sheet, shafts: Shafts, diameter: Quantity, mark: str = "") -> Seat:
    """Work out where a tuber rests.

    The main tuber has no mark; its steps are explained, and their values are results.
    """

    def step(symbol: str, formula: Expression, unit: Unit, title: Text, name: str) -> Quantity:
        if mark:
            return sheet.step(symbol + mark, formula, unit)
        return sheet.step(symbol, formula, unit, title, name=name)

    def explain(text: Text) -> None:
        if not mark:
            sheet.say(text)

    reach = sheet.step(f"b{mark}", (shafts.diameter + diameter) / 2, MM)
    link = sheet.step(f"c{mark}", (shafts.spiral + diameter) / 2, MM)
    explain(_("Triangle $O_1CO_2$ is isosceles, so its sides lean from the vertical by"))
    gamma = step(
        "γ",
        asin(shafts.distance / (2 * reach)),
        DEG,
        _("Angle of the next shaft's reaction"),
        "shaft_angle_deg",
    )
    explain(_("By the law of cosines, the angle at $C$ in triangle $O_1CS$ is"))
    psi = sheet.step(
        f"ψ{mark}", acos((reach**2 + link**2 - shafts.orbit**2) / (2 * reach * link)), DEG
    )
    explain(_("So the normal at the spiral leans from the vertical by"))
    beta = step("β", gamma - psi, DEG, _("Angle of the spiral's reaction"), "spiral_angle_deg")
    explain(_("Triangle $O_1CB$ gives the arm $O_1B$:"))
    arm = step(
        "h",
        sqrt(reach**2 + (diameter / 2) ** 2 - reach * diameter * cos(psi)),
        MM,
        _("Arm of the tangential force"),
        "arm_mm",
    )
    phi = step(
        "φ",
        acos(reach * sin(psi) / arm),
        DEG,
        _("Angle of the tangential force"),
        "force_angle_deg",
    )
    return Seat(diameter, reach, Contact(beta, gamma, phi, arm))


def work_passing(sheet: Sheet, shafts: Shafts, seat: Seat, reference_mm: float) -> None:
    sheet.subsection(_("Passing over the next shaft"))
    sheet.say(
        _(
            "The spiral pushes the tuber's centre farthest when $O_1$, $S$ and $C$ are in line. To"
            " pass, that centre must come over $O_2$. The reach that is left to spare is"
        )
    )
    farthest = shafts.orbit + (shafts.spiral + seat.diameter) / 2
    title = _("Spare reach of the spiral")
    formula = farthest - sqrt(shafts.distance**2 + seat.reach**2)
    spare = sheet.step("Δ", formula, MM, title, name="spare_reach_mm", quiet=True)
    sheet.verify("spare_reach", title, spare, reference_mm, noise=1e-4 * float(seat.reach.value))
    if sheet.condition(
        "passes_over",
        _("Passing over the next shaft"),
        spare,
        "≥",
        0,
        unit=MM,
        severity="warning",
        remedy=_(
            "The spiral only lifts the tuber, which falls back; the torque found is that of"
            " lifting. Take thinner shafts or a thicker spiral."
        ),
    ):
        sheet.conclude(_("The spiral carries this tuber over the next shaft."))


def work_upper(
    sheet: Sheet, shafts: Shafts, seat: Seat, upper: Quantity, *, on_shaft: bool
) -> tuple[Quantity, Quantity]:
    """Work out the angle and the arm of the upper tuber's pressure."""
    gamma, reach = seat.contact.shaft_angle, seat.reach
    if on_shaft:
        sheet.say(
            _(
                "The upper tuber is too large to reach the worst place, and stops against the"
                " shaft. The distances of its centre from $C$ and from $O_1$, and its angle, are"
            )
        )
        link = sheet.step("c_4", (seat.diameter + upper) / 2, MM)
        far = sheet.step("b_4", (shafts.diameter + upper) / 2, MM)
        formula = degrees(180) - gamma - acos((reach**2 + link**2 - far**2) / (2 * reach * link))
    else:
        sheet.say(
            _("The moment of $N_4$ varies as cos $φ_4$·sin($φ_4$ + $γ$), so it is greatest at")
        )
        formula = degrees(45) - gamma / 2
    angle = sheet.step(
        "φ_4",
        formula,
        DEG,
        _("Angle of the tubers' line of centres in the worst stack"),
        name="stack.angle_deg",
    )
    arm = sheet.step(
        "h_4",
        reach * sin(angle + gamma),
        MM,
        _("Arm of the upper tuber's pressure in the worst stack"),
        name="stack.arm_mm",
    )
    return angle, arm
