"""Ratios and speeds."""

from dataclasses import dataclass

from mechnote.calculation import Expression, Quantity, Sheet, product, signed, total
from mechnote.language import Text, phrases
from mechnote.mechanisms.gear_train.steps.givens import Givens
from mechnote.mechanisms.gear_train.train import Contact, Link, Part, Stage, Train
from mechnote.mechanisms.gearing.symbols import subscript
from mechnote.units import ONE, RPM

_ = phrases(__name__)


@dataclass(frozen=True)
class StageRatios:
    ratio: Quantity
    reversed: Quantity | None = None
    """From the turning central wheel to the fixed one, with the carrier held."""
    to_carrier: Quantity | None = None


@dataclass(frozen=True)
class Motion:
    ratio: Quantity
    stages: dict[int, StageRatios]
    speeds: dict[Link, Quantity]
    """From the input to the output."""

    @property
    def output_speed(self) -> Quantity:
        return list(self.speeds.values())[-1]


def work_kinematics(
    sheet: Sheet, train: Train, givens: Givens, teeth: dict[Part, Quantity]
) -> Motion:
    sheet.subsection(_("Gear ratios"))
    sheet.say(
        _(
            "A gear ratio $U$ is the driving link's speed over the driven link's. It is negative"
            " for an external mesh and positive for an internal one."
        )
    )
    stages = {stage.number: _work_stage_ratio(sheet, stage, teeth) for stage in train.stages}
    if len(stages) > 1:
        sheet.say(_("The ratio of the train is the product of the ratios of its stages:"))
    overall = product(stage.ratio for stage in stages.values())
    ratio = sheet.step("U", overall, ONE, _("Gear ratio of the train"), name="ratio", exact=True)

    sheet.subsection(_("Speeds of the links"))
    first = train.links[0]
    speeds = {first: sheet.restated(f"n_{{{first.index}}}", givens.speed)}
    sheet.say(
        _(
            "Counter-clockwise rotation is positive, and a link's speed bears the number of its"
            " first part. The input link turns at {speed}.",
            speed=speeds[first],
        )
    )
    last = train.links[-1]
    sheet.say(_("The speeds of the output and of the other links are"))
    speeds[last] = sheet.step(
        f"n_{{{last.index}}}", speeds[first] / ratio, RPM, _title(last), name="output_speed_rpm"
    )
    for stage in train.stages[:-1]:
        driving, driven = train.link_of[stage.input], train.link_of[stage.output]
        formula = speeds[driving] / stages[stage.number].ratio
        name = f"stage{stage.number}.output_speed_rpm"
        speeds[driven] = sheet.step(
            f"n_{{{driven.index}}}", formula, RPM, _title(driven), name=name
        )
    # Idlers first, as each satellite has a sentence of its own.
    for stage in sorted(train.stages, key=lambda stage: stage.fixed is not None):
        _work_inner_speeds(sheet, train, stage, teeth, speeds)
    return Motion(ratio, stages, {link: speeds[link] for link in train.links})


def _mesh_ratio(mesh: Contact, driving: Part, teeth: dict[Part, Quantity]) -> Expression:
    return signed(1 if mesh.internal else -1, teeth[mesh.other(driving)] / teeth[driving])


def _chain_ratio(stage: Stage, start: Part, teeth: dict[Part, Quantity]) -> Expression:
    """Through all the stage's meshes from the wheel at either end, with the axes at rest."""
    if start is stage.meshes[0].first:
        return product(_mesh_ratio(mesh, mesh.first, teeth) for mesh in stage.meshes)
    return product(_mesh_ratio(mesh, mesh.second, teeth) for mesh in reversed(stage.meshes))


def _work_stage_ratio(sheet: Sheet, stage: Stage, teeth: dict[Part, Quantity]) -> StageRatios:
    def step(start: Part, end: Part, held: Part | None, formula: Expression) -> Quantity:
        symbol = f"U_{subscript(start.name, end.name)}" + (f"^{{({held.name})}}" if held else "")
        if (start, end) != (stage.input, stage.output):
            return sheet.step(symbol, formula, exact=True)
        title = _("Gear ratio of stage {number}", number=stage.number)
        return sheet.step(
            symbol, formula, ONE, title, name=f"stage{stage.number}.ratio", exact=True
        )

    fixed, carrier = stage.fixed, stage.parts.get("H")
    if fixed is None or carrier is None or fixed is carrier:
        sheet.say(_("The axes in stage {number} are at rest, so its ratio is", number=stage.number))
        formula = _chain_ratio(stage, stage.input, teeth)
        return StageRatios(step(stage.input, stage.output, fixed, formula))

    wheel = stage.output if stage.input is carrier else stage.input
    sheet.say(
        _(
            "In stage {number} the motion is reversed: the carrier is brought to rest, and the axes"
            " with it. The upper index names the link at rest. Then",
            number=stage.number,
        )
    )
    held = step(wheel, fixed, carrier, _chain_ratio(stage, wheel, teeth))
    sheet.say(_("By Willis's formula, with wheel {wheel} fixed,", wheel=fixed.name))
    to_carrier = step(wheel, carrier, fixed, 1 - held)
    if stage.input is carrier:
        sheet.say(_("The carrier drives, so the ratio of the stage is the inverse:"))
        return StageRatios(step(carrier, wheel, fixed, 1 / to_carrier), held, to_carrier)
    return StageRatios(to_carrier, held, to_carrier)


def _work_inner_speeds(
    sheet: Sheet,
    train: Train,
    stage: Stage,
    teeth: dict[Part, Quantity],
    speeds: dict[Link, Quantity],
) -> None:
    def step(link: Link, formula: Expression, name: str) -> None:
        speeds[link] = sheet.step(f"n_{{{link.index}}}", formula, RPM, _title(link), name=name)

    def speed(part: Part) -> Quantity | None:
        return speeds[train.link_of[part]] if part in train.link_of else None

    prefix = f"stage{stage.number}."
    if stage.fixed is None:
        for idler, mesh in zip(stage.inner_links, stage.meshes, strict=False):
            driving = speeds[train.link_of[mesh.first]]
            formula = -driving * (teeth[mesh.first] / teeth[mesh.second])
            step(idler, formula, f"{prefix}wheel{mesh.second.key}.speed_rpm")
        return

    mesh = stage.meshes[0]
    wheel, carrier = speed(mesh.first), speed(stage.parts["H"])
    relative = wheel - carrier if wheel and carrier else wheel or carrier
    assert relative
    sense = (1 if mesh.internal else -1) * (1 if wheel else -1)
    rolling = signed(sense, relative * (teeth[mesh.first] / teeth[mesh.second]))
    sheet.say(
        _(
            "Willis's formula for the mesh of the satellite with wheel {wheel} gives",
            wheel=mesh.first.name,
        )
    )
    step(
        stage.inner_links[0],
        total([carrier, rolling]) if carrier else rolling,
        f"{prefix}satellite_speed_rpm",
    )


def _title(link: Link) -> Text:
    return _("Speed of link {link}", link=link.name)
