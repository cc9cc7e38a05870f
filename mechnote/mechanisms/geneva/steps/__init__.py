"""The calculation, in the order of the note."""

import numpy as np

from mechnote.calculation import Sheet
from mechnote.language import phrases
from mechnote.mechanisms.geneva import solver
from mechnote.mechanisms.geneva.figures import plots, scheme
from mechnote.mechanisms.geneva.inputs import Geneva
from mechnote.mechanisms.geneva.steps import geometry, kinematics
from mechnote.mechanisms.geneva.steps.forces import Loads, work_forces
from mechnote.mechanisms.structure import work_mobility

_ = phrases(__name__)


def work(geneva: Geneva) -> Sheet:
    sheet = Sheet()
    given = geometry.take_givens(sheet, geneva)
    fields = ("load_torque_nm", "inertia_kg_m2", "efficiency")
    loads = None
    if geneva.loaded:
        with sheet.within("forces"):
            load, inertia, efficiency = (sheet.take(geneva, field) for field in fields)
        loads = Loads(load, inertia, efficiency, geneva.sense)
    drive = solver.fitted(geneva)

    sheet.section(_("Calculation of the drive"), "structure")
    sheet.subsection(_("Structure, sizes and cycle"))
    sheet.classify(
        function=_("an indexing mechanism that turns a shaft step by step"),
        construction=_("a Geneva drive, whose pin and slot form a higher pair"),
        motion=_("planar, turning steady rotation into rotation with dwells"),
    )
    sheet.figure(
        _(
            "In figure {figure}, pin $A$ of crank 1 enters a slot of wheel 2 and turns it by one"
            " step. For the rest of the turn the crank's locking disc holds the wheel still. The"
            " frame is link 0."
        ),
        _("Diagram of the Geneva drive"),
        lambda: scheme.diagram(geneva),
    )
    work_mobility(sheet, links=2, lower_pairs=2, higher_pairs=1)
    sheet.turn_to("synthesis")
    sizes = geometry.work_sizes(sheet, geneva, given)
    cycle = geometry.work_cycle(sheet, given, sizes)
    sheet.verify("crank", _("Radius of the crank"), sizes.crank, drive.crank_mm)
    sheet.verify(
        "dwell_angle",
        _("Angle of the crank during dwell"),
        cycle.dwell_angle,
        360 - 2 * drive.entry_deg,
    )
    sheet.conclude(
        _(
            "With a crank of radius {crank}, the wheel makes one step in {motion} and then dwells"
            " for {dwell}.",
            crank=sizes.crank,
            motion=cycle.motion_time.amount,
            dwell=cycle.dwell_time.amount,
        )
    )

    sheet.turn_to("kinematics")
    sheet.subsection(_("Motion of the wheel"))
    wheel = kinematics.Wheel(sizes.share, cycle.omega)
    kinematics.state_laws(sheet, wheel)
    position = kinematics.work_position(sheet, wheel, sizes, given.angle) if given.angle else None
    peaks = kinematics.work_peaks(sheet, wheel, sizes)
    _show_motion(sheet, drive, position)
    _verify_motion(sheet, drive, position, peaks)
    sheet.conclude(
        _(
            "The wheel reaches {omega} and {epsilon}. It starts and stops with no jump in velocity,"
            " but its acceleration jumps by {jump}.",
            omega=peaks.omega,
            epsilon=peaks.epsilon,
            jump=peaks.entry_epsilon.amount,
        )
    )

    if loads:
        sheet.turn_to("forces")
        sheet.subsection(_("Forces and power"))
        work_forces(sheet, drive, given, loads, wheel, position, peaks.epsilon)

    sheet.section(_("Verification"))
    sheet.say(
        _(
            "The check uses only the coordinates of the pin. The crank's radius is found by"
            " bisection, as the one that swings the wheel by one slot."
        )
    )
    sheet.turn_to("kinematics")
    sheet.say(
        _(
            "The wheel's angle is differentiated numerically, and the largest values are sought"
            " over the whole stroke."
        )
    )
    if loads:
        sheet.turn_to("forces")
        sheet.say(
            _(
                "The driving torque is found from energy: on a small turn, its work equals the work"
                " against the load plus the gain in the wheel's kinetic energy."
            )
        )
    return sheet


def _show_motion(sheet: Sheet, drive: solver.Drive, position: kinematics.Position | None) -> None:
    marked = float(position.phi.value) if position and position.moving else None
    sheet.table(
        _("Table {table} follows the wheel through its stroke."),
        _("Motion of the wheel"),
        [axis.title for axis in plots.MOTION_AXES],
        lambda: plots.motion_rows(drive),
    )
    sheet.figure(
        _("Figure {figure} shows the same motion between two dwells.")
        if marked is None
        else _("Figure {figure} shows the same motion; the dots mark the given position."),
        _("Angle, angular velocity and angular acceleration of the wheel"),
        lambda: plots.motion(drive, marked),
    )
    if drive.geneva.sense < 0:
        sheet.say(
            _("The crank turns clockwise, so its angle falls: read the plots from the right.")
        )


def _verify_motion(
    sheet: Sheet, drive: solver.Drive, position: kinematics.Position | None, peaks: kinematics.Peaks
) -> None:
    stroke = drive.stroke()
    omega, epsilon = abs(stroke.omega).max(), abs(stroke.epsilon).max()
    if position and position.moving:
        other = drive.at(np.array([float(position.phi.value)]))
        title = _("Angular velocity of the wheel")
        sheet.verify("omega", title, position.omega, other.omega[0], noise=1e-5 * omega)
        title = _("Angular acceleration of the wheel")
        sheet.verify("epsilon", title, position.epsilon, other.epsilon[0], noise=1e-5 * epsilon)
    sheet.verify("peak_omega", _("Largest angular velocity of the wheel"), peaks.omega, omega)
    title = _("Angular acceleration as the pin enters")
    sheet.verify("entry_epsilon", title, peaks.entry_epsilon, abs(stroke.epsilon[0]))
    title = _("Largest angular acceleration of the wheel")
    sheet.verify("peak_epsilon", title, peaks.epsilon, epsilon)
