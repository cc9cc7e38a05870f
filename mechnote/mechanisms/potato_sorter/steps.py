from mechnote.calculation import PI, Quantity, Sheet
from mechnote.language import phrases
from mechnote.mechanisms.potato_sorter import figures
from mechnote.mechanisms.potato_sorter.combinations import work_sizes
from mechnote.mechanisms.potato_sorter.inputs import Drive, PotatoSorter
from mechnote.mechanisms.potato_sorter.readings import work_readings
from mechnote.units import NM, RAD_S, W

_ = phrases(__name__)


def work(sorter: PotatoSorter) -> Sheet:
    sheet = Sheet()
    sheet.section(_("Torque on the shaft"))
    sheet.subsection(_("One tuber"))
    sheet.classify(
        function=_("the working member of a machine that carries tubers and sorts them by size"),
        construction=_("parallel shafts with spirals, which touch the tubers in higher pairs"),
        motion=_("steady rotation of all the shafts in one direction"),
    )
    sheet.figure(
        _(
            "Figure {figure} is a section across the shafts. Spiral 1 turns with its shaft about"
            " $O_1$, touches tuber 3 at $B$ and rolls it over the next shaft 2."
        ),
        _("Diagram of the sorter"),
        lambda: figures.diagram(sorter),
    )
    sheet.figure(
        _(
            "The reactions $N_c$ of the spiral and $N_s$ of the next shaft lean from the vertical"
            " by $β$ and $γ$ (figure {figure}). The tangential force $F$ is at right angles to"
            " the arm $h$ = $O_1B$, and at the angle $φ$ to $N_c$."
        ),
        _("Forces on a tuber"),
        lambda: figures.forces(sorter),
    )
    sizes = sorter.sizes
    design = work_sizes(sheet, sorter, sizes) if sizes else work_readings(sheet, sorter)
    sheet.conclude(_("The design torque, the largest of those found, is {torque}.", torque=design))
    if sorter.drive:
        _work_drive(sheet, sorter.drive, design)
    else:
        sheet.conclude(_("The speed of the shafts is not given, so the power is not found."))

    sheet.section(_("Verification"))
    sheet.say(
        _(
            "The check uses vector moments. The points of contact are given coordinates, each"
            " weight is projected on its normal by a scalar product, and the moment of the force"
            " about the shaft's axis is found as $x·F_y$\xa0−\xa0$y·F_x$."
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
    sheet.say(_("With the design torque at each loaded place, one shaft takes"))
    torque = sheet.step("M_1", loads * design, NM, _("Torque of one shaft"), name="shaft_torque_nm")
    omega = sheet.step(
        "ω", PI * speed / 30, RAD_S, _("Angular velocity of the shafts"), name="omega_rad_s"
    )
    useful = sheet.step(
        "P", shafts * torque * omega, W, _("Power at all the shafts"), name="shaft_power_w"
    )
    sheet.say(_("With the losses and the service factor, the motor needs the power"))
    motor = sheet.step(
        "P_m", factor * useful / efficiency, W, _("Power of the motor"), name="motor_power_w"
    )
    sheet.conclude(
        _(
            "At {speed} the motor must give at least {power}.",
            speed=speed.amount,
            power=motor.amount,
        )
    )
