"""The most loaded zone of each stage, of the wave coupling and of the generator."""

from dataclasses import dataclass

from mechnote.calculation import Expression, Quantity, Sheet
from mechnote.calculation.functions import largest
from mechnote.language import phrases
from mechnote.mechanisms.planetary_wave.solver.energy import Sharing
from mechnote.mechanisms.planetary_wave.steps.stages import GivenStage
from mechnote.units import N

_ = phrases(__name__)

_NOISE = 1e-7


@dataclass(frozen=True)
class WaveFactors:
    """The wave stage's further factors of unevenness."""

    coupling: Quantity
    washers: Quantity


def work_zones(
    sheet: Sheet,
    stages: tuple[GivenStage, GivenStage],
    means: list[Quantity],
    factors: WaveFactors,
    other: Sharing,
) -> Quantity:
    """Work out the forces in the zones, and return that in the worst planetary zone."""
    sheet.subsection(_("Sharing between the zones"))
    sheet.say(
        _(
            "The two zones of a stage yield equally, so they share its load as their stiffnesses."
            " The worst zone takes more still, by the unevenness factor, which allows for errors of"
            " manufacture:"
        )
    )
    worst = []
    for stage, mean, zones in zip(stages, means, (other.planetary, other.wave), strict=True):
        words, stiffer = stage.words, _stiffer_zone(sheet, stage, mean)
        name, formula = f"{words.name}.worst_force", stage.unevenness * stiffer
        symbol = words.symbol("F", " max")
        worst.append(sheet.step(symbol, formula, N, words.worst_force, name=f"{name}_n"))
        reference = max(zones) * stage.unevenness.value
        sheet.verify(name, words.worst_force, worst[-1], reference, noise=_NOISE)

    sheet.say(
        _(
            "The article names two more factors for the wave stage, but gives no formulas for them."
            " The wave coupling has the teeth of the flexible wheel and carries its torque in two"
            " zones, so the force in its worst zone is"
        )
    )
    title, formula = _("Force in the worst zone of the wave coupling"), factors.coupling * means[1]
    coupling = sheet.step(_("F_{coupling}"), formula, N, title, name="wave.coupling_force_n")
    sheet.verify(
        "wave.coupling_force", title, coupling, sum(other.wave) / 2 * factors.coupling.value
    )
    sheet.say(
        _(
            "A washer holds the flexible wheel in one zone and takes the force of that zone."
            " Without the spreading force of the coupling and the wheel's own elastic resistance,"
            " the load on the worse washer is"
        )
    )
    title, formula = _("Load on the worse washer"), factors.washers * stiffer
    washer = sheet.step(_("F_{washer}"), formula, N, title, name="wave.washer_force_n")
    sheet.verify("wave.washer_force", title, washer, max(other.wave) * factors.washers.value)
    sheet.conclude(
        _(
            "The forces in the worst zones are {planetary} in the planetary stage, {wave} in the"
            " wave stage and {coupling} in its coupling. A washer carries up to {washer}.",
            planetary=worst[0].amount,
            wave=worst[1].amount,
            coupling=coupling.amount,
            washer=washer.amount,
        )
    )
    return worst[0]


def _stiffer_zone(sheet: Sheet, stage: GivenStage, mean: Quantity) -> Expression:
    words, ratio = stage.words, stage.zone_ratio
    if ratio is None:
        return mean
    formulas = 2 * mean * ratio / (1 + ratio), 2 * mean / (1 + ratio)
    return largest(
        *(
            sheet.step(
                words.symbol("F", str(zone)),
                formula,
                N,
                words.zone_forces[zone - 1],
                name=f"{words.name}.zone{zone}_force_n",
            )
            for zone, formula in enumerate(formulas, start=1)
        )
    )
