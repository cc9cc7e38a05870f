"""The steps where the angles and arms are read off the student's own drawing."""

from dataclasses import dataclass

from mechnote.calculation import Quantity, Sheet, degrees
from mechnote.calculation.functions import cos, largest
from mechnote.inputs import shape_of
from mechnote.language import phrases
from mechnote.mechanisms.potato_sorter import solver
from mechnote.mechanisms.potato_sorter.figures import plots, scheme
from mechnote.mechanisms.potato_sorter.inputs import GRAVITY_M_S2, PotatoSorter, Stack
from mechnote.mechanisms.potato_sorter.steps.equilibrium import work_equilibrium
from mechnote.mechanisms.potato_sorter.steps.tuber import Contact, work_tuber
from mechnote.units import DEG, M_S2, NM, M, N

_ = phrases(__name__)


@dataclass(frozen=True)
class _Lower:
    mass: Quantity
    spiral_angle: Quantity
    force_angle: Quantity
    arm: Quantity

    @property
    def press(self) -> solver.Press:
        return self.press_at(float(self.force_angle.value))

    def press_at(self, force_deg: float) -> solver.Press:
        mass, angle, arm = (float(q.value) for q in (self.mass, self.spiral_angle, self.arm))
        return solver.read_press(mass, angle, force_deg, arm)


@dataclass(frozen=True)
class _Row:
    lower_mass: Quantity
    upper_mass: Quantity
    lower_torque: Quantity
    pressure: Quantity
    torque: Quantity


def work_readings(sheet: Sheet, sorter: PotatoSorter) -> Quantity:
    """Work out the torques from the given angles, and return the design torque."""
    mass = sheet.take(sorter, "tuber_mass_kg")
    beta, gamma, phi = (
        sheet.take(sorter, f"{at}_angle_deg") for at in ("spiral", "shaft", "force")
    )
    arm = sheet.take(sorter, "arm_mm")
    gravity = sheet.given("g", GRAVITY_M_S2, M_S2, _("Acceleration of gravity"))
    main = _Lower(mass, beta, phi, arm)

    sheet.say(_("The angles and the arm are read off a scale drawing of the touching circles."))
    on_shaft = solver.press(sorter.tuber_mass_kg, 0, solver.leaning(-float(gamma.value)))
    tuber = work_tuber(sheet, mass, gravity, Contact(beta, gamma, phi, arm), main.press, on_shaft)
    torque = tuber.torque
    sheet.figure(
        _(
            "Figure {figure} shows how much the torque depends on the reading of $φ$; the dot marks"
            " the given angle."
        ),
        _("Torque for one tuber against the angle of the tangential force"),
        lambda: plots.against_force_angle(main.press_at, float(phi.value)),
    )
    sheet.say(
        _(
            "The tuber rolls toward the next shaft only if its centre lies beyond $B$. Whether the"
            " spiral reaches far enough to carry it over cannot be checked without the sizes."
        )
    )
    sheet.condition(
        "rolls_forward",
        _("Rolling toward the next shaft"),
        beta,
        ">",
        degrees(0),
        unit=DEG,
        severity="warning",
        remedy=_("The tuber may roll back off the spiral. Check the drawing."),
    )
    work_equilibrium(sheet, sorter, tuber)
    if not sorter.stacks:
        sheet.say(_("No stacked tubers are given, so the design torque is that for one tuber:"))
        return sheet.step(_("M_d"), torque, NM, _("Design torque"), name="design_torque_nm")

    sheet.subsection(_("Stacked tubers"))
    sheet.figure(
        _(
            "Upper tuber 4 presses on the lower one along their line of centres, with the"
            " projection $N_4$ of its weight (figure {figure}). This force has the arm $h_4$ and"
            " adds its moment to the torque, giving $M_Σ$. An index in brackets is the number of"
            " the stack."
        ),
        _("A tuber resting on another"),
        lambda: scheme.stack(sorter),
    )
    rows = [
        _work_stack(sheet, stack, number, main, torque, gravity)
        for number, stack in enumerate(sorter.stacks, start=1)
    ]
    sheet.table(
        _("The combinations are gathered in table {table}."),
        _("Torque for each combination of tubers"),
        [_("Stack"), _("$m$, kg"), _("$m_4$, kg"), _("$M$, N·m"), _("$N_4$, N"), _("$M_Σ$, N·m")],
        lambda: [
            (number, row.lower_mass, row.upper_mass, row.lower_torque, row.pressure, row.torque)
            for number, row in enumerate(rows, start=1)
        ],
    )
    sheet.say(_("The design torque is the largest of all:"))
    worst = largest(torque, *(row.torque for row in rows))
    return sheet.step(_("M_d"), worst, NM, _("Design torque"), name="design_torque_nm")


def _work_stack(
    sheet: Sheet, stack: Stack, number: int, main: _Lower, torque: Quantity, gravity: Quantity
) -> _Row:
    mark = f"^{{({number})}}"

    def take(field: str) -> Quantity:
        label = shape_of(Stack).members[field].shape.label
        title = _("{quantity} (stack {number})", quantity=label.text, number=number)
        return sheet.given(f"{label.symbol}{mark}", getattr(stack, field), label.unit, title)

    def own(field: str, usual: Quantity) -> Quantity:
        return usual if getattr(stack, field) is None else take(field)

    lower = _Lower(
        own("lower_mass_kg", main.mass),
        own("spiral_angle_deg", main.spiral_angle),
        own("force_angle_deg", main.force_angle),
        own("arm_mm", main.arm),
    )
    mass, angle, arm = map(take, ("upper_mass_kg", "upper_angle_deg", "upper_arm_mm"))
    sheet.say(_("For stack {number}:", number=number))
    if lower != main:
        force = lower.mass * gravity * cos(lower.spiral_angle) * cos(lower.force_angle)
        torque = sheet.step(f"M{mark}", force * lower.arm.to(M), NM)
    pressure = sheet.step(
        f"N_4{mark}",
        mass * gravity * cos(angle),
        N,
        _("Pressure of the upper tuber in stack {number}", number=number),
        name=f"stack{number}.force_n",
        quiet=True,
    )
    title = _("Torque for stack {number}", number=number)
    total = sheet.step(
        f"M_Σ{mark}",
        torque + pressure * arm.to(M),
        NM,
        title,
        name=f"stack{number}.torque_nm",
        quiet=True,
    )
    above = solver.read_upper_press(stack.upper_mass_kg, stack.upper_angle_deg, stack.upper_arm_mm)
    sheet.verify(f"stack{number}.torque", title, total, lower.press.torque_nm + above.torque_nm)
    return _Row(lower.mass, mass, torque, pressure, total)
