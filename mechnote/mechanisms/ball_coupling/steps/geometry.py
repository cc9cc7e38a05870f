"""The steps that place the ball: seated, at any twist, and released."""

from dataclasses import dataclass

from mechnote.calculation import PI, Quantity, Sheet, degrees
from mechnote.calculation.functions import acos, sin, sqrt
from mechnote.language import Symbol, phrases, verbatim
from mechnote.mechanisms.ball_coupling.inputs import BallCoupling
from mechnote.units import DEG, MM

_ = phrases(__name__)


@dataclass(frozen=True)
class Givens:
    balls: Quantity
    ball_radius: Quantity
    depth: Quantity
    radius: Quantity
    rate: Quantity
    preload: Quantity
    friction: Quantity
    friction_angle: Quantity


@dataclass(frozen=True)
class Position:
    contact_angle: Quantity
    deflection: Quantity | None = None
    """None for a seated ball, whose formulas then carry no zeros."""


@dataclass(frozen=True)
class Seat:
    offset: Quantity
    rim: Quantity
    release_angle: Quantity
    position: Position


def take_givens(sheet: Sheet, coupling: BallCoupling) -> Givens:
    return Givens(
        balls=sheet.take(coupling, "balls"),
        ball_radius=sheet.take(coupling, "ball_radius_mm"),
        depth=sheet.take(coupling, "groove_depth_mm"),
        radius=sheet.take(coupling, "radius_mm"),
        rate=sheet.take(coupling, "spring_rate_n_m"),
        preload=sheet.take(coupling, "preload_mm"),
        friction=sheet.take(coupling, "friction"),
        friction_angle=sheet.take(coupling, "friction_angle_deg"),
    )


def work_seat(sheet: Sheet, given: Givens) -> Seat:
    r, h = given.ball_radius, given.depth
    offset = sheet.step(
        "x_0",
        sqrt(h * (2 * r - h)),
        MM,
        _("Distance of the groove's edge from the axis of the bore, with the ball seated"),
        name="seated_offset_mm",
    )
    rim = sheet.step(_("R_e"), given.radius + r - h, MM, _("Radius of the grooves' edges"))
    contact_angle = sheet.step(
        "α_0", acos(offset / r), DEG, _("Contact angle of a seated ball"), name="seated_angle_deg"
    )
    sheet.say(_("The coupling releases when the edge reaches the top of the ball, at the twist"))
    release_angle = sheet.step(
        _("φ_r"),
        degrees(180) * offset / (PI * rim),
        DEG,
        _("Release angle"),
        name="release_angle_deg",
    )
    if given.balls.value > 1:
        sheet.say(_("Neighbouring balls must not touch even when they are pressed right in:"))
        sheet.condition(
            "neighbours",
            _("Room for the balls"),
            (given.radius - h) * sin(degrees(180) / given.balls),
            ">",
            r,
            unit=MM,
            severity="warning",
            remedy=_("Use fewer or smaller balls, a larger pitch radius, or several rows."),
        )
    return Seat(offset, rim, release_angle, Position(contact_angle))


def work_position(
    sheet: Sheet, given: Givens, seat: Seat, twist: Quantity, index: Symbol = ""
) -> Position:
    """Work out where the ball stands at a twist.

    The position with no index is the one asked for, and its quantities are results.
    """
    r, h = given.ball_radius, given.depth

    def marked(letter: str) -> Symbol:
        return verbatim(letter + "_{{index}}", index=index) if index else letter

    offset = sheet.step(
        marked("x"),
        seat.offset - PI * twist * seat.rim / degrees(180),
        MM,
        None if index else _("Distance of the groove's edge from the axis of the bore"),
        name=None if index else "offset_mm",
    )
    contact_angle = sheet.step(
        marked("α"),
        acos(offset / r),
        DEG,
        None if index else _("Contact angle at the given twist"),
        name=None if index else "contact_angle_deg",
    )
    deflection = sheet.step(
        marked("Δ"),
        h - r + sqrt(r**2 - offset**2),
        MM,
        None if index else _("Deflection of the ball at the given twist"),
        name=None if index else "deflection_mm",
    )
    return Position(contact_angle, deflection)
