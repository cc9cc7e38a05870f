"""The analytic method: analogues, then true velocities and accelerations."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from mechnote.calculation import PI, UNIT, ZERO, Expression, Name, Quantity, flat_sum
from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.linkages import symbols
from mechnote.mechanisms.linkages.solver.chain import Abscissa, Coordinate, Joint, Moving
from mechnote.mechanisms.linkages.steps.algebra import Vector, absolute, metres, squared, vector_sum
from mechnote.mechanisms.linkages.steps.derivatives import Derivatives, Notation, owner
from mechnote.mechanisms.linkages.steps.geometry import Geometry
from mechnote.mechanisms.linkages.steps.page import Page
from mechnote.mechanisms.linkages.steps.sizes import work_revolutions
from mechnote.mechanisms.linkages.steps.tables import tabulate
from mechnote.mechanisms.linkages.steps.titles import titles
from mechnote.units import M_S, M_S2, MM, MM_S2, ONE, RAD_S, RAD_S2

_ = phrases(__name__)


@dataclass
class Readings:
    """What one of the three methods gives."""

    velocities: dict[Moving, Quantity] = field(default_factory=dict)
    accelerations: dict[Moving, Quantity] = field(default_factory=dict)
    millimetre: dict[Quantity, float] = field(default_factory=dict)
    """What a millimetre of paper stands for in each graphical reading."""
    sliding: dict[Joint, Quantity] = field(default_factory=dict)
    """The sizes of the relative velocities on moving guides."""


@dataclass
class Kinematics:
    geometry: Geometry
    analogues: Sequence[Derivatives]
    """The first derivatives, by each driver's angle."""
    bends: Derivatives | None = None
    """The second ones, where there is one driver."""
    readings: Readings = field(default_factory=Readings)
    epsilons: dict[int, Expression] = field(default_factory=dict)
    accelerations: dict[str, Vector] = field(default_factory=dict)


def work_analytic(page: Page) -> Kinematics:
    """Work the analytic method.

    With one driver it stops at the analogues, since its true speed may depend on them.
    """
    page.sheet.subsection(_("Analytic method: position function"))
    geometry = Geometry(page)
    geometry.work()
    work = _with_one_driver if len(page.chain.drivers) == 1 else _with_two_drivers
    kinematics = work(page, geometry)
    tabulate(page)
    return kinematics


def _with_one_driver(page: Page, geometry: Geometry) -> Kinematics:
    sheet, driver = page.sheet, page.chain.lead.link
    sheet.subsection(_("Analytic method: analogues"))
    sheet.say(
        _(
            "A prime marks a derivative by the driver's angle $φ_{{link}}$. The first derivatives"
            " are the velocity analogues. For the driver they are",
            link=driver,
        )
    )
    first = Derivatives(page, geometry, _primed("′", "velocity"))
    first.work([UNIT])
    sheet.say(
        _(
            "The second derivatives are the acceleration analogues. They come from differentiating"
            " the equations once more. For the driver,"
        )
    )
    notation = _primed("″", "acceleration")
    second = Derivatives(page, geometry, notation, first)
    second.work([ZERO])
    return Kinematics(geometry, [first], second)


def work_driver(
    page: Page, kinematics: Kinematics, driven: tuple[Quantity, Expression] | None = None
) -> None:
    """Every method starts from the driver's stated speed, or the one that it is `driven` with."""
    link = page.chain.lead.link
    if driven:
        kinematics.readings.velocities[link], kinematics.epsilons[link] = driven
    else:
        page.sheet.subsection(_("Angular velocity of the driver"))
        _drivers(page, kinematics)


def work_rates(page: Page, kinematics: Kinematics) -> None:
    """The true velocities and accelerations, from the analogues."""
    sheet, driver, geometry = page.sheet, page.chain.lead.link, kinematics.geometry
    first, second = kinematics.analogues[0], kinematics.bends
    assert second
    sheet.subsection(_("Analytic method: velocities and accelerations"))
    omega, epsilon = kinematics.readings.velocities[driver], kinematics.epsilons[driver]
    sheet.say(_("Any coordinate $q$ has the true velocity and acceleration"))
    omega_k, epsilon_k = Name(f"ω_{{{driver}}}"), Name(f"ε_{{{driver}}}")
    sheet.equation(Name("v"), Name("q′") * omega_k)
    sheet.equation(Name("a"), Name("q″") * omega_k**2 + Name("q′") * epsilon_k)
    metric = _("Lengths and their analogues are substituted in metres.")
    steady = _("The driver turns steadily, so $ε_{{link}}$\xa0=\xa00.", link=driver)
    sheet.say(joined([steady, metric], " ") if epsilon is ZERO else metric)

    def true(slope: Expression, bend: Expression) -> Expression:
        return metres(bend) * squared(omega) + metres(slope) * epsilon

    sheet.say(_("The links then move with"))
    for of in page.chain.unknowns:
        _velocity(page, kinematics, of, metres(first.of[of]) * omega)
        _acceleration(page, kinematics, of, true(first.of[of], second.of[of]))
    sheet.say(_("The velocities and accelerations of the points are"))
    for name in page.chain.moving_points:
        if slide := page.chain.slider_of(name):
            guide, speed = geometry.guide(slide), kinematics.readings.velocities[slide]
            size, along_x = absolute(speed), speed * guide.cos
            acceleration = guide.vector(kinematics.readings.accelerations[slide])
        else:
            slope, bend = first.points[name], second.points[name]
            size, along_x = (
                slope.in_metres.size * absolute(omega),
                metres(slope.x) * omega,
            )
            acceleration = Vector(true(slope.x, bend.x), true(slope.y, bend.y))
        _velocity(page, kinematics, name, size)
        _point(page, kinematics, name, along_x, acceleration)
    for group in page.chain.groups:
        for joint in (group.second, group.first):
            partner = joint.base if joint.slides else group.second.link
            kinematics.epsilons.setdefault(joint.link, kinematics.epsilons.get(partner, ZERO))


def _with_two_drivers(page: Page, geometry: Geometry) -> Kinematics:
    """For chains of hinges only."""
    sheet, chain = page.sheet, page.chain
    sheet.subsection(_("Analytic method: partial ratios, velocities and accelerations"))
    partials = []
    for driver, other in (chain.drivers, chain.drivers[::-1]):
        sheet.say(
            _(
                "With link {other} held, the derivatives by $φ_{{link}}$ are the partial velocity"
                " analogues, written $x^{({link})}$ and $y^{({link})}$ for a point. That of the"
                " angle of link $k$ is the partial ratio $u_{k{link}}$. For the drivers,",
                link=driver.link,
                other=other.link,
            )
        )
        partials.append(Derivatives(page, geometry, _partial(driver.link)))
        partials[-1].work([UNIT if each is driver else ZERO for each in chain.drivers])
    kinematics = Kinematics(geometry, partials)
    omegas, epsilons = _drivers(page, kinematics)
    shares = list(zip(partials, omegas, strict=True))
    sheet.say(
        _(
            "The true velocities are the sums of the two partial motions, with the"
            " analogues in metres:"
        )
    )
    for of in chain.unknowns:
        _velocity(page, kinematics, of, flat_sum(*(p.of[of] * omega for p, omega in shares)))
    for name in chain.moving_points:
        summed = vector_sum(partial.points[name].in_metres * omega for partial, omega in shares)
        if chain.output == Abscissa(name):
            summed = Vector(_velocity(page, kinematics, chain.output, summed.x), summed.y)
        _velocity(page, kinematics, name, page.projections(f"v_{{{name}*}}", summed, M_S).size)

    sheet.say(_("The closure equations are now differentiated twice by time. For the drivers,"))
    notation = Notation(
        symbols.acceleration, lambda name: f"a_{{{name}*}}", RAD_S2, MM_S2, _epsilon
    )
    speeds = Derivatives(page, geometry, notation)
    speeds.of |= {of: q for of, q in kinematics.readings.velocities.items() if isinstance(of, int)}
    second = Derivatives(page, geometry, notation, speeds)
    second.work(epsilons)
    for of in chain.unknowns:
        epsilon = second.of[of]
        assert isinstance(of, int)
        assert isinstance(epsilon, Quantity)
        kinematics.epsilons[of] = kinematics.readings.accelerations[of] = epsilon
    sheet.say(_("The full accelerations of the points are"))
    for name in chain.moving_points:
        x, y = (
            term.to(M_S2) if isinstance(term, Quantity) else term
            for term in (second.points[name].x, second.points[name].y)
        )
        kinematics.accelerations[name] = Vector(x, y)
        if chain.output == Abscissa(name):
            _acceleration(page, kinematics, chain.output, x)
        _acceleration(page, kinematics, name, Vector(x, y).size)
    return kinematics


def _primed(primes: str, name: str) -> Notation:
    def result(of: Coordinate) -> tuple[Text, str]:
        velocity, acceleration = titles(of)
        title = _("{rate} (analogue)", rate=velocity if name == "velocity" else acceleration)
        return title, f"{name}_analogue{'' if isinstance(of, int) else '_mm'}"

    return Notation(
        lambda of: symbols.coordinate(of, primes), lambda at: f"*{primes}_{{{at}}}", ONE, MM, result
    )


def _partial(driver: int) -> Notation:
    title = _("Partial ratio from link {driver} to link {link}", driver=driver)
    return Notation(
        lambda of: f"u_{{{symbols.index(of)}{driver}}}",
        lambda name: f"*_{{{name}}}^{{({driver})}}",
        ONE,
        MM,
        lambda of: (title.format(link=of), f"ratio_{driver}"),
    )


def _epsilon(of: Coordinate) -> tuple[Text, str]:
    return titles(of)[1], "epsilon_rad_s2"


def _drivers(page: Page, kinematics: Kinematics) -> tuple[list[Expression], list[Expression]]:
    stated = page.givens.get("ω_{1}")
    if not stated:
        page.sheet.say(_("The speed of rotation gives the angular velocity:"))
    omegas: list[Expression] = []
    for driver in page.chain.drivers:
        if isinstance(stated, Quantity):
            work_revolutions(page)
            omega = kinematics.readings.velocities[driver.link] = stated
        else:
            speed = page.givens[f"n_{{{driver.link}}}"]
            omega = _velocity(page, kinematics, driver.link, PI * speed / 30)
        omegas.append(omega)
        epsilon = page.givens[symbols.acceleration(driver.link)] if driver.epsilon else ZERO
        kinematics.epsilons[driver.link] = epsilon
    return omegas, list(kinematics.epsilons.values())


def _velocity(page: Page, kinematics: Kinematics, of: Moving, formula: Expression) -> Quantity:
    unit, name = (RAD_S, "omega_rad_s") if isinstance(of, int) else (M_S, "velocity_m_s")
    step = page.result(symbols.velocity(of), formula, unit, titles(of)[0], _name(page, of, name))
    kinematics.readings.velocities[of] = step
    return step


def _acceleration(page: Page, kinematics: Kinematics, of: Moving, formula: Expression) -> Quantity:
    unit, name = (RAD_S2, "epsilon_rad_s2") if isinstance(of, int) else (M_S2, "acceleration_m_s2")
    symbol = symbols.acceleration(of)
    step = page.result(symbol, formula, unit, titles(of)[1], _name(page, of, name))
    kinematics.readings.accelerations[of] = step
    if isinstance(of, int):
        kinematics.epsilons[of] = step
    return step


def _point(
    page: Page, kinematics: Kinematics, name: str, x_velocity: Expression, acceleration: Vector
) -> None:
    output = page.chain.output
    if output == Abscissa(name):
        _velocity(page, kinematics, output, x_velocity)
        acceleration = Vector(
            _acceleration(page, kinematics, output, acceleration.x), acceleration.y
        )
    kinematics.accelerations[name] = page.projections(f"a_{{{name}*}}", acceleration, M_S2)
    _acceleration(page, kinematics, name, kinematics.accelerations[name].size)


def _name(page: Page, of: Moving, last: str) -> str:
    if isinstance(of, str):
        return f"{of}.{last}"
    return f"{owner(page.chain, of)}.{'x_' if isinstance(of, Abscissa) else ''}{last}"
