"""The driver's true speed and acceleration, as steady and unsteady motion both state them."""

from mechnote.calculation import Expression, Name, Quantity, signed
from mechnote.language import phrases
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.dynamics import figures
from mechnote.mechanisms.linkages.dynamics.motor import DRIVING
from mechnote.mechanisms.linkages.dynamics.study import (
    INERTIA_SLOPE,
    MOMENT,
    Reduction,
    Study,
)
from mechnote.mechanisms.linkages.solver.dyads import Reals
from mechnote.mechanisms.linkages.solver.running import Running
from mechnote.mechanisms.linkages.symbols import heading
from mechnote.units import DEG, RAD, RAD_S, RAD_S2, J

_ = phrases(__name__)

_SPEED = _("True angular velocity of the driver")


def state_equation(study: Study) -> None:
    study.sheet.say(_("The equation of motion gives the acceleration:"))
    moment = Name(MOMENT) + signed(study.sense, Name(DRIVING))
    study.sheet.equation(Name("ε"), (moment - Name("ω") ** 2 * Name(INERTIA_SLOPE) / 2) / Name("J"))


def show_cycle(study: Study, running: Running) -> None:
    reduced, sense = study.reduced, study.sense

    def rates() -> list[Reals]:
        return [sense * running.speeds, sense * running.accelerations]

    study.sheet.figure(
        _("Both are plotted in figure {figure}; counter-clockwise is positive."),
        _("Angular velocity and acceleration of the driver"),
        lambda: figures.rates(reduced, *rates()),
    )
    study.sheet.table(
        _("Table {table} gives them in the numbered positions."),
        _("Law of motion of the driver"),
        [_("No."), heading("φ", DEG), heading("ω", RAD_S), heading("ε", RAD_S2)],
        lambda: figures.numbered_rows(reduced, rates()),
    )


def state_position(study: Study) -> tuple[Quantity, Quantity]:
    """The driver's turn from position 0 to the given one, and the loads' work on the way."""
    sheet, reduced = study.sheet, study.reduced
    angle = sheet.measured("φ", round(reduced.loading.here, 12), RAD)
    work = sheet.measured("A", round(reduced.work[reduced.here], 12), J)
    words = _(
        "In the given position the driver has turned by {angle}, and the loads have done the work"
        " {work}, so"
    )
    sheet.say(words.format(angle=angle, work=work))
    return angle, work


def work_speed(study: Study, size: Expression) -> Quantity:
    chain = study.page.chain
    name = f"{chain.links[chain.lead.link].name}.omega_rad_s"
    symbol = symbols.velocity(chain.lead.link)
    return study.page.result(symbol, signed(study.sense, size), RAD_S, _SPEED, name)


def verify_speed(study: Study, speed: Quantity, size: float) -> None:
    study.sheet.verify("true_speed", _SPEED, speed, study.sense * size, noise=1e-9)


def work_acceleration(
    study: Study, reduction: Reduction, speed: Quantity, torque: Expression, constant: Expression
) -> Quantity:
    """Work the driver's acceleration. `torque` drives the shaft, counter-clockwise."""
    chain = study.page.chain
    moment = reduction.moment + torque - speed**2 * reduction.slope / 2
    epsilon = study.page.result(
        symbols.acceleration(chain.lead.link),
        moment / (constant + reduction.inertia),
        RAD_S2,
        _("True angular acceleration of the driver"),
        f"{chain.links[chain.lead.link].name}.epsilon_rad_s2",
    )
    words = _("In the given position the driver has {speed} and {epsilon}.")
    study.sheet.conclude(words.format(speed=speed, epsilon=epsilon))
    return epsilon
