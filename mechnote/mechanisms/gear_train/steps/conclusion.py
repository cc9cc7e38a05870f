"""The findings that the note ends with."""

from mechnote.calculation import Sheet
from mechnote.language import phrases
from mechnote.language.numbers import size
from mechnote.mechanisms.gear_train.steps.forces import Forces
from mechnote.mechanisms.gear_train.steps.frame import Frame
from mechnote.mechanisms.gear_train.steps.kinematics import Motion
from mechnote.mechanisms.gear_train.steps.power import Power
from mechnote.mechanisms.gearing.power import in_handy_unit

_ = phrases(__name__)


def conclude(
    sheet: Sheet, motion: Motion, forces: Forces, frame: Frame, power: Power | None
) -> None:
    ratio = motion.ratio
    if size(ratio.value) > 1:
        purpose = _("The train has one degree of freedom and is a reducer with {ratio}.")
    elif size(ratio.value) < 1:
        purpose = _("The train has one degree of freedom and is a multiplier with {ratio}.")
    else:
        purpose = _("The train has one degree of freedom and keeps the speed: {ratio}.")
    sheet.conclude(purpose.format(ratio=ratio))
    turning = (
        _("The output turns the same way as the input, at {speed}.")
        if ratio.value > 0
        else _("The output turns against the input, at {speed}.")
    )
    sheet.conclude(turning.format(speed=motion.output_speed))

    sheet.turn_to("forces")
    meshes = (force.size for contact, force in forces.contacts.items() if contact.is_mesh)
    sheet.conclude(
        _(
            "Without losses, the torque {given} is balanced by {found}, the largest tangential"
            " force is {force}, and the reaction torque on the frame is {reaction}.",
            given=forces.given.size,
            found=forces.found.size,
            force=max(meshes, key=lambda force: force.value),
            reaction=frame.reaction.size,
        )
    )
    if power:
        sheet.conclude(
            _(
                "With the efficiency {efficiency}, the driving torque is {driving} for the load"
                " torque {load}, and the frame's mounting takes {reaction}. The motor must give"
                " {input}, and the output gets {output}.",
                efficiency=power.efficiency,
                driving=power.driving_torque,
                load=power.load_torque,
                reaction=power.reaction,
                input=in_handy_unit(power.input),
                output=in_handy_unit(power.output),
            )
        )
