"""The teeth and the motion, as they read in the note."""

from typing import NamedTuple

from mechnote.calculation import PI, Name, Quantity, Sheet, degrees
from mechnote.calculation.functions import acos, ceiling, cos, floor, sin, sqrt
from mechnote.inputs import Role
from mechnote.language import phrases
from mechnote.mechanisms.ratchet import solver
from mechnote.mechanisms.ratchet.figures import plots, scheme
from mechnote.mechanisms.ratchet.inputs import HEIGHT_SHARE, Ratchet
from mechnote.mechanisms.ratchet.steps.forces import work_forces
from mechnote.mechanisms.structure import work_mobility
from mechnote.refusal import refused
from mechnote.units import DEG, MM, ONE, RAD_S, RPM, Amount, S

_ = phrases(__name__)


class Wheel(NamedTuple):
    teeth: Quantity
    pitch: Quantity
    radius: Quantity


def work(ratchet: Ratchet) -> Sheet:
    sheet = Sheet()
    sheet.section(_("Calculation of the drive"), "structure")
    sheet.subsection(_("Structure and sizes"))
    sheet.classify(
        function=_("a feed mechanism that turns a shaft step by step in one direction"),
        construction=_("a ratchet drive, whose pawl and tooth form a higher pair"),
        motion=_("planar, turning a swinging motion into rotation with dwells"),
    )
    sheet.figure(
        _(
            "In figure {figure}, lever 1 carries pawl 2, which pushes wheel 3 on the working stroke"
            " and slides over its teeth on the way back. Meanwhile pawl 4 holds the wheel. Light"
            " springs keep both pawls on the teeth. The frame is link 0."
        ),
        _("Diagram of the ratchet drive"),
        lambda: scheme.diagram(ratchet),
    )
    sheet.say(
        _(
            "On the working stroke the pawl is seated in a tooth space and acts as one link with"
            " the lever, while the holding pawl is idle and is not counted."
        )
    )
    work_mobility(sheet, links=2, lower_pairs=2, higher_pairs=1)
    sheet.turn_to("synthesis")
    wheel = _work_wheel(sheet, ratchet)
    length, gamma = sheet.take(ratchet, "pawl_length_mm"), sheet.take(ratchet, "pawl_angle_deg")
    title = _("Distance between the axes of the wheel and the pawl")
    distance = sheet.step(
        "L",
        sqrt(wheel.radius**2 + length**2 + 2 * wheel.radius * length * sin(gamma)),
        MM,
        title,
        name="pawl.axis_distance_mm",
    )
    statics = solver.statics(ratchet)
    sheet.verify("axis_distance", title, distance, statics.axis_distance_mm)
    finding = _("The wheel has {teeth} teeth and the tip radius {radius}.")
    sheet.conclude(finding.format(teeth=wheel.teeth, radius=wheel.radius))

    sheet.turn_to("kinematics")
    sheet.subsection(_("Motion of the wheel"))
    mean_speed = _work_motion(sheet, ratchet, wheel)

    sheet.turn_to("forces")
    sheet.subsection(_("Forces and engagement of the pawl"))
    work_forces(sheet, ratchet, statics, wheel.radius, gamma, mean_speed)

    sheet.section(_("Verification"), "synthesis")
    sheet.say(_("The distance between the axes is checked from the coordinates of the points."))
    sheet.turn_to("kinematics")
    sheet.say(
        _(
            "The motion is checked by following the lever through a cycle in small steps of time:"
            " the pawl drops behind each tooth that it passes, and pushes the tooth that it meets."
        )
    )
    sheet.turn_to("forces")
    sheet.say(
        _(
            "The forces are checked from the coordinates of the points, by solving the equations"
            " of moments for the wheel and the pawl together."
        )
    )
    return sheet


def _work_wheel(sheet: Sheet, ratchet: Ratchet) -> Wheel:
    if ratchet.teeth:
        teeth = sheet.take(ratchet, "teeth")
    else:
        finest = sheet.take(ratchet, "finest_step_deg")
        sheet.say(_("The finest step is one tooth, so the number of teeth must be at least"))
        least = sheet.step("z_{min}", degrees(360) / finest, ONE)
        teeth = sheet.adopted("z", ceiling(least), ONE, _("Number of teeth"), name="teeth")
        sheet.say(_("We adopt {teeth}.", teeth=teeth))
    module = sheet.take(ratchet, "module_mm")
    pitch = sheet.step("τ", degrees(360) / teeth, DEG, _("Angular pitch"), name="pitch_deg")
    sheet.step("p", PI * module, MM, _("Pitch on the tip circle"), name="pitch_mm")
    radius = sheet.step(
        "R", module * teeth / 2, MM, _("Tip radius"), name="tip_radius_mm", role=Role.RADIUS
    )
    sheet.say(_("With the usual proportions, the height of a tooth and the root radius are"))
    height = sheet.step(
        "h", HEIGHT_SHARE * module, MM, _("Height of a tooth"), name="tooth_height_mm"
    )
    sheet.step("R_f", radius - height, MM, _("Root radius"), name="root_radius_mm", quiet=True)
    return Wheel(teeth, pitch, radius)


def _work_motion(sheet: Sheet, ratchet: Ratchet, wheel: Wheel) -> Quantity:
    swing, speed = sheet.take(ratchet, "swing_deg"), sheet.take(ratchet, "speed_rpm")
    sheet.say(_("Counted in pitches, the swing of the lever is"))
    pitches = sheet.step("k′", swing * wheel.teeth / degrees(360), ONE)
    title = _("Teeth taken in one stroke")
    taken = sheet.adopted("k", floor(pitches), ONE, title, name="teeth_per_stroke")
    sheet.say(_("The pawl can take only a whole number of teeth: {taken}.", taken=taken))
    if not taken.value:
        reason = _("The pawl never reaches the next tooth. Swing the lever by more than {limit}.")
        raise refused("swing_deg", reason.format(limit=Amount(wheel.pitch.value, DEG)))
    step = sheet.step("φ_3", taken * wheel.pitch, DEG, _("Step of the wheel"), name="step_deg")
    idle = sheet.step(
        _("ψ_{idle}"), swing - step, DEG, _("Idle swing of the lever"), name="idle_swing_deg"
    )
    sheet.say(_("To drop behind the last tooth for certain, the pawl must overrun it:"))
    sheet.condition(
        "overrun",
        _("Overrun of the pawl"),
        idle,
        ">",
        degrees(0),
        unit=DEG,
        severity="warning",
        remedy=_("Any clearance will cost a tooth. Widen the swing by a part of the pitch."),
    )
    mean_speed = sheet.step(
        "n_3", speed * taken / wheel.teeth, RPM, _("Mean speed of the wheel"), name="mean_speed_rpm"
    )
    other = solver.cycle(ratchet)
    sheet.verify("step", _("Step of the wheel"), step, other.step_deg)
    sheet.conclude(
        _(
            "In each cycle the wheel turns by {step}, and its mean speed is {speed}.",
            step=step,
            speed=mean_speed,
        )
    )
    _work_timing(sheet, other, swing, idle, speed)
    sheet.figure(
        _("Figure {figure} shows three cycles, from the end of a working stroke."),
        _("Angles of the lever and the wheel"),
        lambda: plots.motion(ratchet),
    )
    return mean_speed


def _work_timing(
    sheet: Sheet, other: solver.Cycle, swing: Quantity, idle: Quantity, speed: Quantity
) -> None:
    sheet.say(_("When the driving shaft has turned by $θ$, the lever has swung forward by"))
    sheet.equation(Name("ψ_1"), swing / 2 * (1 - cos(Name("θ"))))
    sheet.say(_("The pawl meets the tooth when the idle swing is used up, at"))
    meeting = sheet.step("θ_0", acos(1 - 2 * idle / swing), DEG)
    period = sheet.step("T", 60 / speed, S, _("Time of one cycle"), name="cycle_time_s")
    sheet.say(_("The times of motion and dwell are"))
    moving = sheet.step(
        _("t_{move}"),
        period * (degrees(180) - meeting) / degrees(360),
        S,
        _("Time of motion"),
        name="motion_time_s",
    )
    dwell = sheet.step(_("t_{dwell}"), period - moving, S, _("Time of dwell"), name="dwell_time_s")
    fastest = _("Largest angular velocity of the wheel")
    peak = sheet.step(
        "ω_{3max}",
        PI**2 * swing / (degrees(180) * period),
        RAD_S,
        fastest,
        name="wheel.peak_omega_rad_s",
    )
    sheet.say(_("The wheel starts from rest with the velocity that the lever has by then:"))
    starting = _("Angular velocity as the pawl meets the tooth")
    impact = sheet.step(
        "ω_{30}", peak * sin(meeting), RAD_S, starting, name="wheel.impact_omega_rad_s"
    )
    sheet.verify("motion_time", _("Time of motion"), moving, other.motion_time)
    sheet.verify("peak_omega", fastest, peak, other.peak_omega)
    noise = 1e-6 * other.peak_omega
    # The steps of time are too coarse to judge a very gentle start against itself.
    coarse = other.omega_step
    sheet.verify("impact_omega", starting, impact, other.impact_omega, noise=noise, accuracy=coarse)
    sheet.conclude(
        _("The wheel moves for {motion} and dwells for {dwell}.", motion=moving, dwell=dwell)
    )
    if impact.value:
        sheet.say(_("This jump in velocity is a hard impact, so ratchets suit only slow drives."))
