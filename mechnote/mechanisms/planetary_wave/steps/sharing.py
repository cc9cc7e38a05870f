"""The steps that share the output torque between the stages."""

from dataclasses import dataclass
from functools import partial

from mechnote.calculation import PI, Expression, Name, Quantity, Sheet, degrees
from mechnote.calculation.functions import cos
from mechnote.inputs import Role
from mechnote.language import phrases
from mechnote.mechanisms.planetary_wave.figures import plots
from mechnote.mechanisms.planetary_wave.inputs import PlanetaryWave
from mechnote.mechanisms.planetary_wave.solver import energy
from mechnote.mechanisms.planetary_wave.steps import plate
from mechnote.mechanisms.planetary_wave.steps.stages import GivenStage
from mechnote.units import DEG, MM, NM, NM_RAD, PERCENT, RAD, M, N

_ = phrases(__name__)


@dataclass(frozen=True)
class Load:
    torque: Quantity
    backlash: Quantity
    pressure_angle: Quantity


def work_sharing(
    sheet: Sheet,
    drive: PlanetaryWave,
    load: Load,
    stages: tuple[GivenStage, GivenStage],
    other: energy.Sharing,
) -> list[Quantity]:
    """Share the torque between the stages, and return the mean force in a zone of each."""
    planetary, wave = stages
    sheet.subsection(_("Sharing between the stages"))
    sheet.say(
        _(
            "A mesh force acts along the line of action, so its arm is the base radius of the"
            " driven wheel, whatever the working angle:"
        )
    )
    r_p, r_v = radii = [_base_radius(sheet, stage, load.pressure_angle) for stage in stages]
    _state_equations(sheet, load, planetary, wave, r_p, r_v)
    sheet.say(_("So the stages work as two torsion springs in parallel, with the stiffnesses"))
    k_p, k_v = (
        sheet.step(
            stage.words.symbol("K"),
            stage.stiffness * radius.to(M) ** 2,
            NM_RAD,
            stage.words.stiffness,
            name=f"{stage.words.name}.stiffness_nm_rad",
        )
        for stage, radius in zip(stages, radii, strict=True)
    )
    sheet.say(
        _(
            "The wave stage has no backlash. It works alone until the twist reaches $δ$, at the"
            " torque"
        )
    )
    engagement = sheet.step(
        "M_0",
        k_v * PI * load.backlash / degrees(180),
        NM,
        _("Torque at which the planetary stage engages"),
        name="engagement_torque_nm",
    )
    sheet.say(_("The planetary stage takes a part of the load only above this torque:"))
    engaged = sheet.condition(
        "both_stages_work",
        _("Engagement of both stages"),
        load.torque,
        ">",
        engagement,
        unit=NM,
        severity="warning",
        remedy=_("The wave stage carries the whole torque. Reduce the planetary backlash."),
    )

    if engaged:
        sheet.say(_("Both stages take the rest of the torque, over a further twist of"))
        further = sheet.step(
            planetary.words.symbol("Δ"), (load.torque - engagement) / (k_p + k_v), RAD
        )
        whole = engagement / k_v + further if load.backlash.value else further
    else:
        further, whole = None, load.torque / k_v
    sheet.say(_("The whole twist of the output is"))
    radians = sheet.step("Δ", whole, RAD)
    sheet.say(_("In degrees, this is"))
    twist = sheet.step(
        "Δ°", degrees(180) * radians / PI, DEG, _("Twist of the output shaft"), name="twist_deg"
    )
    sheet.say(_("The mean forces in a zone of each stage are"))
    forces = [
        _force(sheet, planetary, planetary.stiffness * r_p.to(M) * further / 2 if further else 0),
        _force(sheet, wave, wave.stiffness * r_v.to(M) * radians / 2),
    ]
    sheet.say(_("The torques that the stages carry are"))
    m_p, m_v = (
        sheet.step(
            stage.words.symbol("M"),
            2 * force * radius.to(M),
            NM,
            stage.words.torque,
            name=f"{stage.words.name}.torque_nm",
        )
        for stage, force, radius in zip(stages, forces, radii, strict=True)
    )
    share = sheet.step(
        planetary.words.symbol("s"),
        100 * m_p / load.torque,
        PERCENT,
        _("Share of the planetary stage in the torque"),
        name="planetary.share_percent",
    )
    figure = sheet.figure(
        _("Figure {figure} shows how the torque and its two parts grow with the twist."),
        _("Torque against the twist of the output shaft"),
        lambda: plots.torque_twist(drive),
    )
    plate.show_plot(sheet, figure, partial(plots.torque_twist, drive))

    sheet.verify("twist", _("Twist of the output shaft"), twist, other.twist_deg)
    sheet.verify(
        "engagement_torque",
        _("Torque at which the planetary stage engages"),
        engagement,
        energy.engagement_torque(drive),
    )
    sheet.conclude(
        _(
            "Under {torque} the output twists by {twist}. The planetary stage carries {planetary},"
            " or {share}, and the wave stage {wave}.",
            torque=load.torque,
            twist=twist.amount,
            planetary=m_p.amount,
            share=share.amount,
            wave=m_v.amount,
        )
    )
    return forces


def _state_equations(
    sheet: Sheet, load: Load, planetary: GivenStage, wave: GivenStage, r_p: Quantity, r_v: Quantity
) -> None:
    f_p, f_v, twist = Name(planetary.words.symbol("F")), Name(wave.words.symbol("F")), Name("Δ")
    sheet.say(
        _(
            "Statics gives only one equation for the mean forces $F_P$ and $F_V$ in a zone of the"
            " planetary and of the wave stage:"
        )
    )
    sheet.equation(load.torque, 2 * f_p * r_p + 2 * f_v * r_v)
    sheet.say(
        _(
            "Both driven wheels turn through the same elastic twist $Δ$ of the output. With the"
            " backlash taken up, and the angles in radians,"
        )
    )
    sheet.equation(2 * f_p, planetary.stiffness * r_p * (twist - load.backlash))
    sheet.equation(2 * f_v, wave.stiffness * r_v * twist)


def _base_radius(sheet: Sheet, stage: GivenStage, pressure_angle: Quantity) -> Quantity:
    return sheet.step(
        stage.words.symbol("r"),
        stage.module * stage.ring * cos(pressure_angle) / 2,
        MM,
        stage.words.base_radius,
        name=f"{stage.words.name}.base_radius_mm",
        role=Role.RADIUS,
    )


def _force(sheet: Sheet, stage: GivenStage, formula: Expression | int) -> Quantity:
    words = stage.words
    return sheet.step(words.symbol("F"), formula, N, words.force, name=f"{words.name}.force_n")
