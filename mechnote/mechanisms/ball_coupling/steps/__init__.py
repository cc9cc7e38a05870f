"""The calculation, in the order of the note."""

from mechnote.calculation import Quantity, Sheet
from mechnote.calculation.columns import column
from mechnote.calculation.functions import magnitude
from mechnote.language import phrases
from mechnote.mechanisms.ball_coupling import solver
from mechnote.mechanisms.ball_coupling.figures import plots, scheme
from mechnote.mechanisms.ball_coupling.inputs import BallCoupling
from mechnote.mechanisms.ball_coupling.steps import torque
from mechnote.mechanisms.ball_coupling.steps.geometry import Givens, Seat, take_givens, work_seat
from mechnote.refusal import refused
from mechnote.units import DEG, NM, PERCENT, Amount

_ = phrases(__name__)

_USUAL_TORQUES_NM = (20, 190)


def work(coupling: BallCoupling) -> Sheet:
    sheet = Sheet()
    given = take_givens(sheet, coupling)
    twist = None if coupling.angle_deg is None else sheet.take(coupling, "angle_deg")
    wanted = None if coupling.wanted_torque_nm is None else sheet.take(coupling, "wanted_torque_nm")

    sheet.section(_("Geometry and self-locking"), "structure")
    sheet.classify(
        function=_("a safety device that limits the torque in a drive"),
        construction=_("a coupling with spring-loaded balls in higher pairs"),
        motion=_("planar: the halves turn as one, and slip under an overload"),
    )
    sheet.figure(
        _(
            "In figure {figure}, springs 4 press balls 3 out of the radial bores of half 1 into"
            " the round grooves of half 2. An overload twists the halves, and the grooves' edges"
            " press the balls in. The contact angle $α$ lies between the normal at an edge and the"
            " tangential direction."
        ),
        _("Diagram of the coupling (left) and a seated ball (right)"),
        lambda: scheme.diagram(coupling),
    )
    _state_source(sheet)
    seat = work_seat(sheet, given)
    reference = solver.release_angle_deg(coupling)
    sheet.verify("release_angle", _("Release angle"), seat.release_angle, reference)
    if twist and twist.value > seat.release_angle.value:
        reason = _("The coupling has released by then. Give a twist under {limit}.")
        raise refused("angle_deg", reason.format(limit=Amount(seat.release_angle.value, DEG, 7)))

    sheet.turn_to("forces")
    if torque.work_locking(sheet, coupling, given, seat):
        _work_releasing(sheet, coupling, given, seat, twist, wanted)
    else:
        _explain_checks(sheet)
        sheet.conclude(
            _("The coupling is self-locking: no torque presses the balls out of their grooves.")
        )
    return sheet


def _work_releasing(
    sheet: Sheet,
    coupling: BallCoupling,
    given: Givens,
    seat: Seat,
    twist: Quantity | None,
    wanted: Quantity | None,
) -> None:
    sheet.section(_("Torque of the coupling"), "forces")
    sheet.subsection(_("Torque against twist"))
    start = torque.work_start(sheet, coupling, given, seat)
    carried = twist and torque.work_twist(sheet, coupling, given, seat, twist)
    peak = solver.release(coupling)
    sheet.figure(
        _("Figure {figure} shows the torque at every twist up to release."),
        _("Torque against the twist of the halves"),
        lambda: plots.characteristic(coupling),
    )
    release, position = torque.work_release(sheet, given, seat, start, peak)
    sheet.conclude(
        _(
            "The coupling does not lock. It turns as one body up to {start}, and its release"
            " torque is {release}. The balls leave the grooves after a twist of {angle}.",
            start=start,
            release=release,
            angle=seat.release_angle.amount,
        )
    )
    if twist and carried:
        sheet.conclude(_("At {twist} the coupling carries {torque}.", twist=twist, torque=carried))
    sheet.conclude(
        (
            _("The release torque lies within the article's working range, {low} to {high}.")
            if _USUAL_TORQUES_NM[0] <= release.value <= _USUAL_TORQUES_NM[1]
            else _("The release torque lies outside the article's working range, {low} to {high}.")
        ).format(low=Amount(_USUAL_TORQUES_NM[0]), high=Amount(_USUAL_TORQUES_NM[1], NM))
    )
    if wanted:
        sheet.subsection(_("Preload for the wanted torque"))
        _judge_release(sheet, coupling, release, wanted)
        if preload := torque.work_preload(sheet, coupling, given, seat, wanted):
            sheet.conclude(
                _(
                    "To release under {torque}, the springs need a preload of {preload}.",
                    torque=wanted.amount,
                    preload=preload.amount,
                )
            )
    _work_sensitivity(sheet, coupling, given, peak.travel)
    _explain_checks(sheet)
    sheet.say(
        _(
            "The torques are checked by the ball's equilibrium: the normal and friction forces are"
            " projected on the axes, and the equations are solved numerically."
        )
    )
    with sheet.within("hand_check"):
        torque.work_frictionless(sheet, coupling, given, position, peak.travel)


def _state_source(sheet: Sheet) -> None:
    sheet.say(
        _(
            "The method is that of Hevko and Komar's article “Kinematic analysis of the meshing"
            " elements of an elastic safety and compensating coupling”. Their"
            " coupling also takes up misalignment of the shafts, as the halves rock on the balls"
            " and the balls move along the grooves; neither the article nor this note calculates"
            " that. The note departs from the article as follows:"
        ),
        [
            _("the article's formula of the torque is for one ball, and here all the balls count"),
            _("a groove's arc has the ball's own radius, so a seated ball fills its depth $h$"),
            _("self-locking, the peak of the torque and the choice of a preload are added"),
        ],
    )


def _judge_release(
    sheet: Sheet, coupling: BallCoupling, release: Quantity, wanted: Quantity
) -> None:
    sheet.say(_("With the given preload, the release torque must be close to the wanted one:"))
    sheet.condition(
        "release_setting",
        _("Closeness of the release torque to the wanted one"),
        100 * magnitude(release - wanted) / wanted,
        "≤",
        sheet.take(coupling, "torque_tolerance_percent"),
        unit=PERCENT,
        remedy=_("The coupling releases too late to protect the drive. Weaken the springs' force.")
        if release.value > wanted.value
        else _("The coupling slips below the wanted torque. Raise the preload."),
    )


def _work_sensitivity(sheet: Sheet, coupling: BallCoupling, given: Givens, travel: float) -> None:
    sheet.subsection(_("What the release torque depends on"))
    sheet.figure(
        _(
            "In figure {figure}, one parameter varies at a time and the others keep their given"
            " values; the dot marks this coupling. The torque is proportional to the spring rate"
            " and to the number of balls. A deeper groove or a smaller ball steepens the contact"
            " and raises the torque, without limit as self-locking nears."
        ),
        _(
            "Release torque against the spring rate, the number of balls, the groove depth, the"
            " ball radius and the pitch radius"
        ),
        lambda: plots.sensitivities(coupling),
    )
    parameters = {
        "spring_rate_n_m": given.rate,
        "balls": given.balls,
        "groove_depth_mm": given.depth,
        "ball_radius_mm": given.ball_radius,
        "radius_mm": given.radius,
    }
    shares = {field: round(solver.sensitivity(coupling, field, travel), 2) for field in parameters}
    sheet.table(
        _("Table {table} compares the slopes of these curves at the dot."),
        _("Change of the release torque when a parameter grows by 1 %"),
        [_("Parameter"), _("Symbol"), _("Change of the torque, %")],
        lambda: [
            (q.title, q.label, share)
            for q, share in zip(parameters.values(), column(shares.values(), digits=3), strict=True)
        ],
    )
    depth = shares["groove_depth_mm"]
    sheet.conclude(
        (
            _(
                "The release torque is linear in the spring rate and most sensitive to the groove"
                " depth, taken against the ball radius: grooves 1 % deeper raise it by {share} %."
            )
            if depth >= shares["radius_mm"]
            else _(
                "The release torque is linear in the spring rate. Grooves 1 % deeper raise it by"
                " {share} %, so here it is less sensitive to their depth than to the pitch radius."
            )
        ).format(share=Amount(depth))
    )


def _explain_checks(sheet: Sheet) -> None:
    sheet.section(_("Verification"))
    sheet.say(
        _(
            "The checks use no contact angle. The positions in which the ball touches the edge, and"
            " the depth at which the edge can no longer move the ball, are found by bisection."
        )
    )
    sheet.turn_to("forces")
