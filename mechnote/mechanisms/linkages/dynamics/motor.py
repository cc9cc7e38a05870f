"""The motor: its ratio, its rotor, the power that it needs and the torque that it gives."""

import math
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cached_property

from mechnote.calculation import PI, UNIT, ZERO, Expression, Name, Quantity, Sheet, signed
from mechnote.calculation.expressions import exactly
from mechnote.language import phrases
from mechnote.mechanisms.linkages.dynamics.inputs import MotorDrive
from mechnote.mechanisms.linkages.inputs import SPEED
from mechnote.mechanisms.linkages.loads.given import state_diagram
from mechnote.mechanisms.linkages.steps.algebra import absolute, value
from mechnote.mechanisms.linkages.symbols import heading
from mechnote.units import KG_M2, KW, NM, ONE, RPM, W

_ = phrases(__name__)

RATINGS_KW = (
    *(0.06, 0.09, 0.12, 0.18, 0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5),
    *(22, 30, 37, 45, 55, 75, 90, 110, 132, 160, 200, 250, 315, 355, 400, 450, 500, 560, 630),
    *(710, 800, 900, 1000),
)
"""The rated outputs in which induction motors are made."""

DRIVING = _("M_d")
_RATIO, _TITLE = _("U_{dr}"), _("Ratio of the drive")


@dataclass
class Motor:
    sheet: Sheet
    given: MotorDrive
    givens: dict[str, Quantity] = field(default_factory=dict)
    """By the names of their fields."""

    def state(self, *, of_engine: bool) -> None:
        """State the drive's data.

        In an engine's drive, the driven machine has the motor's place.
        """
        for name, size in self.given:
            default = type(self.given).model_fields[name].default
            if of_engine and size and name == "motor_speed_rpm":
                title = _("Speed of the driven machine")
                self.givens[name] = self.sheet.given(_("n_{out}"), size, RPM, title, source=name)
            elif isinstance(size, int | float) and size != default and name != "power_margin":
                result = "drive.ratio" if name == "ratio" else None
                self.givens[name] = self.sheet.take(self.given, name, name=result)
        if rows := [(row.speed_rpm, row.torque_nm) for row in self.given.torque_curve]:
            title = _("Torque curve of the motor")
            state_diagram(self.sheet, title, heading("n", RPM), {heading("M", NM): rows})

    @property
    def ratio(self) -> Quantity:
        return self.givens["ratio"]

    @property
    def efficiency(self) -> Expression:
        return self.givens.get("efficiency", UNIT)

    def work_revolutions(self, sense: int) -> Quantity:
        """The crank's speed, where the task gives the motor's and the ratio."""
        formula = signed(sense, self.givens["motor_speed_rpm"] / self.ratio)
        return self.sheet.step(SPEED.symbol, formula, RPM, SPEED.text, name="speed_rpm")

    def work_ratio(self, revolutions: Expression) -> None:
        if "ratio" not in self.givens:
            formula = self.givens["motor_speed_rpm"] / absolute(revolutions)
            self.givens["ratio"] = self.sheet.step(_RATIO, formula, ONE, _TITLE, name="drive.ratio")

    def work_rotor(self) -> Expression:
        if not (rotor := self.givens.get("rotor_inertia_kg_m2")):
            return ZERO
        return self.sheet.step(
            _("J_{rot}^{red}"),
            rotor * self.ratio**2,
            KG_M2,
            _("Moment of inertia of the rotor, reduced to the crank"),
            name="drive.reduced_inertia_kg_m2",
        )

    def work_power(self, on_crank: Quantity) -> None:
        sheet = self.sheet
        if value(on_crank) < 0:
            sheet.say(_("After the losses in the drive, there remains"))
            title = _("Power that the drive delivers")
            formula = absolute(on_crank) * self.efficiency
            power = sheet.step(_("P_{out}"), formula, W, title, name="drive.output_power_w")
            sheet.conclude(_("The machine delivers {power} through its drive.", power=power))
            return
        sheet.say(_("With the losses in the drive, the motor must supply"))
        formula, title = on_crank / self.efficiency, _("Power required of the motor")
        power = sheet.step(_("P_{mot}"), formula, W, title, name="drive.motor_power_w")
        if not value(power):
            return
        margin = sheet.take(self.given, "power_margin")
        sheet.say(_("With the margin, the motor must give at least"))
        least = sheet.step(_("P_{des}"), margin * power.to(KW), KW)
        rating = next((kw for kw in RATINGS_KW if kw >= value(least) * (1 - 1e-12)), None)
        if rating is None:
            words = _("No motor of the standard series gives {power}; a special one is needed.")
            sheet.say(words.format(power=least.amount))
            sheet.conclude(words.format(power=least.amount))
            return
        title = _("Rated power of the motor")
        rated = sheet.measured(
            _("P_{nom}"), rating, KW, title, name="drive.rated_power_kw", exact=True
        )
        sheet.say(_("The next standard rating is {rated}.", rated=rated))
        words = _("The machine needs {power} at the motor, so a motor of {rated} is taken.")
        sheet.conclude(words.format(power=power, rated=rated.amount))

    def torque_at(self, speed: float) -> float:
        """The motor's torque on the crank's shaft, at the crank's speed in radians a second."""
        given, ratio = self.given, self._numbers[0]
        revolutions, torque = 30 * speed * ratio / math.pi, given.torque_nm or 0
        if given.critical_torque_nm:
            slip, critical = 1 - revolutions / self._numbers[1], self._numbers[2]
            torque = 2 * given.critical_torque_nm * slip * critical / (slip**2 + critical**2)
        elif given.torque_curve:
            (first, low), (last, high) = self._rows_around(revolutions)
            torque = low + (high - low) * (revolutions - first) / (last - first)
        return torque * ratio * given.efficiency

    @cached_property
    def _numbers(self) -> tuple[float, float, float]:
        """The ratio, the synchronous speed and the critical slip."""
        synchronous = self.given.synchronous_speed_rpm or self.given.motor_speed_rpm or 1
        return (
            value(self.ratio),
            synchronous,
            1 - (self.given.critical_speed_rpm or 0) / synchronous,
        )

    def _rows_around(self, revolutions: float) -> list[tuple[float, float]]:
        rows = self.given.torque_curve
        place = bisect_right(rows, revolutions, 1, len(rows) - 1, key=lambda row: row.speed_rpm)
        return [(row.speed_rpm, row.torque_nm) for row in rows[place - 1 : place + 1]]

    def state_law(self) -> None:
        """How the torque follows from the speed."""
        sheet, torque = self.sheet, Name(_("M_{mot}"), _("Torque of the motor"))
        if self.given.critical_torque_nm:
            sheet.say(
                _(
                    "The induction motor follows Kloss's formula, in which the slip $s$ is the"
                    " share by which it lags behind its synchronous speed. At the critical speed,"
                )
            )
            slip = 1 - self.givens["critical_speed_rpm"] / self._synchronous
            self.givens["critical_slip"] = sheet.step(_("s_{cr}"), slip, ONE)
            sheet.equation(torque, self._kloss(Name("s")))
        sheet.say(_("On the crank's shaft the driving torque is"))
        sheet.equation(Name(DRIVING), torque * self.ratio * self.efficiency)

    def work_torque(self, speed: Expression) -> Expression:
        """The motor's own, at the crank's speed."""
        if self.given.torque_nm:
            return self.givens["torque_nm"]
        self.sheet.say(_("The motor then has the speed and the torque"))
        revolutions = self.sheet.step(_("n′_{mot}"), 30 * speed * self.ratio / PI, RPM)
        if self.given.critical_torque_nm:
            formula = self._kloss(self.sheet.step("s", 1 - revolutions / self._synchronous, ONE))
        else:
            (first, low), (last, high) = self._rows_around(value(revolutions))
            fall, span = exactly(high) - exactly(low), exactly(last) - exactly(first)
            formula = low + fall * (revolutions - first) / span
        return self.sheet.step(_("M_{mot}"), formula, NM)

    @property
    def _synchronous(self) -> Quantity:
        return self.givens.get("synchronous_speed_rpm") or self.givens["motor_speed_rpm"]

    def _kloss(self, slip: Expression) -> Expression:
        critical = self.givens["critical_slip"]
        return 2 * self.givens["critical_torque_nm"] * slip * critical / (slip**2 + critical**2)
