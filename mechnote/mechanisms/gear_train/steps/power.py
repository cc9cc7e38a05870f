"""Efficiency, the torque with losses, and power."""

from collections import Counter
from dataclasses import dataclass

from mechnote.calculation import PI, Quantity, Sheet, product
from mechnote.calculation.functions import magnitude
from mechnote.inputs import Role
from mechnote.language import phrases
from mechnote.mechanisms.gear_train.steps.givens import Givens
from mechnote.mechanisms.gear_train.steps.kinematics import Motion, StageRatios
from mechnote.mechanisms.gear_train.train import Stage, Train
from mechnote.units import NM, ONE, RAD_S, W

_ = phrases(__name__)


@dataclass(frozen=True)
class Power:
    efficiency: Quantity
    driving_torque: Quantity
    load_torque: Quantity
    input: Quantity
    output: Quantity
    input_omega: Quantity
    output_omega: Quantity
    reaction: Quantity
    """The frame's torque with losses."""


def work_power(
    sheet: Sheet, train: Train, givens: Givens, motion: Motion, torque: Quantity
) -> Power | None:
    """Work out the losses and the power.

    `torque` is the one that the forces started from. Returns None if the train locks itself.
    """
    sheet.subsection(_("Losses and power"))
    efficiency = givens.efficiency or _work_efficiency(sheet, train, givens, motion)
    if efficiency is None:
        sheet.say(_("No torque can turn a train that locks itself, so it carries no power."))
        return None

    ratio = magnitude(motion.ratio)
    if givens.torque_drives:
        driving = torque
        sheet.say(_("With losses, the load torque that the train overcomes is"))
        load = sheet.step(
            _("M_{load}"),
            driving * ratio * efficiency,
            NM,
            _("Load torque"),
            name="output_torque_nm",
        )
    else:
        load = torque
        sheet.say(_("With losses, the driving torque needed is"))
        driving = sheet.step(
            _("M_{drive}"),
            load / (ratio * efficiency),
            NM,
            _("Driving torque"),
            name="input_torque_nm",
        )

    reaction = _work_reaction(sheet, driving, load, motion)

    sheet.say(_("The angular velocities of the input and the output are"))
    omega_in = sheet.step(
        _("ω_{in}"),
        PI * givens.speed / 30,
        RAD_S,
        _("Input angular velocity"),
        name="input_omega_rad_s",
        spare_digits=1,
    )
    omega_out = sheet.step(
        _("ω_{out}"),
        PI * motion.output_speed / 30,
        RAD_S,
        _("Output angular velocity"),
        name="output_omega_rad_s",
        spare_digits=1,
    )
    speed_in, speed_out = (w if w.value > 0 else magnitude(w) for w in (omega_in, omega_out))
    if givens.load.unit is W:
        power_in = givens.load
    else:
        sheet.say(_("The power at the input and at the output is"))
        power_in = sheet.step(
            _("N_{in}"), driving * speed_in, W, _("Input power"), name="input_power_w"
        )
    power_out = sheet.step(
        _("N_{out}"), load * speed_out, W, _("Output power"), name="output_power_w"
    )
    return Power(efficiency, driving, load, power_in, power_out, omega_in, omega_out, reaction)


def _work_reaction(sheet: Sheet, driving: Quantity, load: Quantity, motion: Motion) -> Quantity:
    if motion.ratio.value < 0:
        sheet.say(_("The driving and load torques act the same way, so the frame takes their sum:"))
        formula = driving + load
    else:
        sheet.say(
            _(
                "The driving and load torques oppose each other, so the frame takes their"
                " difference:"
            )
        )
        formula = driving - load if driving.value > load.value else load - driving
    title = _("Reaction torque with losses")
    return sheet.step(_("M_{T,η}"), formula, NM, title, name="reaction_torque_with_losses_nm")


def _work_efficiency(sheet: Sheet, train: Train, givens: Givens, motion: Motion) -> Quantity | None:
    stages = [
        _work_stage_efficiency(sheet, stage, givens, motion.stages[stage.number])
        for stage in train.stages
    ]
    if any(efficiency.value <= 0 for efficiency in stages):
        return None
    sheet.say(_("The efficiency of the whole train is"))
    return sheet.step(
        "η", product(stages), ONE, _("Overall efficiency"), name="efficiency", role=Role.EFFICIENCY
    )


def _work_stage_efficiency(
    sheet: Sheet, stage: Stage, givens: Givens, ratios: StageRatios
) -> Quantity:
    number = stage.number
    symbol, name = f"η_{{{number}}}", f"stage{number}.efficiency"
    title = _("Efficiency of stage {number}", number=number)
    meshes = Counter(givens.mesh_efficiencies[mesh.internal] for mesh in stage.meshes)
    in_series = product(mesh**count if count > 1 else mesh for mesh, count in meshes.items())
    if ratios.reversed is None or ratios.to_carrier is None:
        return sheet.step(symbol, in_series, ONE, title, name=name)

    sheet.say(_("With its carrier at rest, stage {number} has the efficiency", number=number))
    held = sheet.step(f"{symbol}^{{({stage.parts['H'].name})}}", in_series)
    reversed_ratio, ratio = ratios.reversed, ratios.to_carrier
    carrier_drives = stage.input.key == "H"
    if carrier_drives == (0 < ratio.value < 1):
        with_losses = reversed_ratio * held
        sheet.say(_("In the reversed motion power flows toward the fixed wheel, so in fact"))
    else:
        with_losses = reversed_ratio / held
        sheet.say(_("In the reversed motion power flows from the fixed wheel, so in fact"))
    formula = ratio / (1 - with_losses) if carrier_drives else (1 - with_losses) / ratio
    efficiency = sheet.step(symbol, formula, ONE, title, name=name)
    sheet.say(_("The stage does not lock itself if"))
    sheet.condition(
        f"stage{number}.self_locking",
        _("Freedom from self-locking (stage {number})", number=number),
        efficiency,
        ">",
        0,
        remedy=_(
            "The stage locks itself. Drive it by the carrier, or bring its ratio nearer to 1."
        ),
    )
    return efficiency
