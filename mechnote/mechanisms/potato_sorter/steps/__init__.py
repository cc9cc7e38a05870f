"""The calculation, in the order of the note."""

from mechnote.calculation import PI, Quantity, Sheet
from mechnote.language import phrases
from mechnote.mechanisms.potato_sorter.figures import scheme
from mechnote.mechanisms.potato_sorter.inputs import Drive, PotatoSorter
from mechnote.mechanisms.potato_sorter.steps.combinations import work_sizes
from mechnote.mechanisms.potato_sorter.steps.neighbours import compare_with_article
from mechnote.mechanisms.potato_sorter.steps.readings import work_readings
from mechnote.units import NM, RAD_S, W

_ = phrases(__name__)


def work(sorter: PotatoSorter) -> Sheet:
    sheet = Sheet()
    sheet.section(_("Torque on the shaft"), "forces")
    sheet.subsection(_("One tuber"))
    sheet.classify(
        function=_("the working member of a machine that carries tubers and sorts them by size"),
        construction=_("parallel shafts with spirals, which touch the tubers in higher pairs"),
        motion=_("steady rotation of all the shafts in one direction"),
    )
    sheet.say(
        _(
            "The method is that of an article on the torque of a potato sorter's shaft, from the"
            " Yaroslavl State Agricultural Academy. It tells these tubers apart:"
        ),
        [
            _(
                "K1 lies in the gap, and the spiral moves it along the shafts until it falls"
                " through"
            ),
            _("K2 lies above and behind K1 and takes its place; the torque of both is neglected"),
            _("K3, here tuber 3, is caught between the spiral and the next shaft and is lifted"),
            _("K4, here tuber 4, lies on K3 and on its neighbour K5, and adds to the torque"),
        ],
    )
    sheet.figure(
        _(
            "Figure {figure} is a section across the shafts. Spiral 1 turns with its shaft about"
            " $O_1$, touches tuber 3 at $B$ and rolls it up the next shaft 2."
        ),
        _("Diagram of the sorter"),
        lambda: scheme.diagram(sorter),
    )
    sheet.figure(
        _(
            "The reactions $N_c$ of the spiral and $N_s$ of the next shaft lean from the vertical"
            " by $β$ and $γ$ (figure {figure}). The tangential force $F$ is at right angles to"
            " the arm $h$ = $O_1B$, and at the angle $φ$ to $N_c$."
        ),
        _("Forces on a tuber"),
        lambda: scheme.forces(sorter),
    )
    sizes = sorter.sizes
    design = work_sizes(sheet, sorter, sizes) if sizes else work_readings(sheet, sorter)
    sheet.conclude(_("The design torque, the largest of those found, is {torque}.", torque=design))
    compare_with_article(sheet, design)
    if sorter.drive:
        _work_drive(sheet, sorter.drive, design)

    sheet.section(_("Verification"))
    sheet.say(
        _(
            "The check uses vector moments. The points of contact are given coordinates, each"
            " weight is projected on its normal by a scalar product, and the moment of the force"
            " about the shaft's axis is found as $x·F_y$\xa0−\xa0$y·F_x$."
        )
    )
    sheet.say(
        _(
            "For the article's projections this confirms the arithmetic, and not the"
            " simplification. The reactions in equilibrium are checked by solving its two"
            " equations numerically."
        )
    )
    if sizes:
        sheet.say(_("The centres are found by intersecting circles, with no angles."))
    return sheet


def _work_drive(sheet: Sheet, drive: Drive, design: Quantity) -> None:
    speed, shafts, loads, efficiency, factor = (
        sheet.take(drive, field)
        for field in ("speed_rpm", "shafts", "loads_per_shaft", "efficiency", "service_factor")
    )
    sheet.subsection(_("Power of the motor"))
    sheet.say(_("With the design torque for each tuber, one shaft takes"))
    torque = sheet.step("M_1", loads * design, NM, _("Torque of one shaft"), name="shaft_torque_nm")
    omega = sheet.step(
        "ω", PI * speed / 30, RAD_S, _("Angular velocity of the shafts"), name="omega_rad_s"
    )
    useful = sheet.step(
        "P", shafts * torque * omega, W, _("Power at all the shafts"), name="shaft_power_w"
    )
    sheet.say(_("With the losses and the service factor, the motor needs the power"))
    motor = sheet.step(
        _("P_m"), factor * useful / efficiency, W, _("Power of the motor"), name="motor_power_w"
    )
    sheet.conclude(
        _(
            "At {speed} the motor must give at least {power}.",
            speed=speed.amount,
            power=motor.amount,
        )
    )
