"""The diagram, the mobility, the missing teeth and the design conditions."""

from mechnote.calculation import Expression, Quantity, Sheet, signed, total
from mechnote.language import Text, joined, phrases
from mechnote.mechanisms.gear_train.figures.diagram import draw_train
from mechnote.mechanisms.gear_train.inputs import Planetary, Row
from mechnote.mechanisms.gear_train.solver.virtual_work import Solver
from mechnote.mechanisms.gear_train.steps.givens import Givens, teeth_name, teeth_title
from mechnote.mechanisms.gear_train.train import Part, Stage, Train
from mechnote.mechanisms.gearing.conditions import (
    work_coaxiality,
    work_interference,
    work_satellites,
    work_undercut,
)
from mechnote.mechanisms.gearing.planetary import TYPES, Teeth
from mechnote.mechanisms.structure import work_mobility
from mechnote.units import ONE

_ = phrases(__name__)


def work_teeth(sheet: Sheet, train: Train, givens: Givens) -> dict[Part, Quantity]:
    """Work out any count that is left out, and return the teeth of every wheel."""
    sheet.subsection(_("Tooth counts and design conditions"))
    teeth = dict(givens.teeth)
    for stage in train.stages:
        if isinstance(stage.spec, Planetary):
            _work_planetary(sheet, stage, stage.spec, teeth, givens.satellites[stage.number])
        elif stage.spec.internal and stage.inner_links:
            _work_room_in_ring(sheet, stage, teeth)
        for mesh in stage.meshes:
            if mesh.internal:
                pinion, ring = sorted((mesh.first, mesh.second), key=lambda wheel: wheel.internal)
                prefix = f"stage{stage.number}.wheel{ring.key}."
                work_interference(sheet, prefix, ring.name, teeth[ring], teeth[pinion])
    wheels = (wheel for stage in train.stages for wheel in stage.wheels)
    work_undercut(sheet, {wheel.name: teeth[wheel] for wheel in wheels if not wheel.internal})
    return teeth


def work_structure(sheet: Sheet, train: Train) -> Quantity:
    """Describe the structure, and return the mobility."""
    sheet.subsection(_("Diagram and mobility"))
    sheet.classify(
        function=_function(train),
        construction=_construction(train),
        motion=_("planar, turning rotation into rotation at a constant ratio"),
    )
    sheet.figure(
        _(
            "The kinematic diagram is shown in figure {figure}. Link {input} is the input,"
            " link {output} is the output, and the frame is link 0.",
            input=train.links[0].name,
            output=train.links[-1].name,
        ),
        _("Kinematic diagram of the train"),
        lambda: draw_train(train),
    )
    for stage in train.stages:
        sheet.say(_stage_in_words(stage))
    links = joined(link.name for link in train.links)
    sheet.say(
        _(
            "The moving links are {links}. Each turns in one revolute (lower) pair, and each mesh"
            " is a higher pair.",
            links=links,
        )
    )
    if any(stage.satellites > 1 for stage in train.stages):
        sheet.say(_("Further satellites only repeat the first, so they are not counted."))
    return work_mobility(sheet, len(train.links), len(train.links), len(train.meshes))


def _function(train: Train) -> Text:
    ratio = abs(Solver(train).ratio)
    if ratio == 1:
        return _("a transmission that keeps the speed")
    return _("a reducer") if ratio > 1 else _("a multiplier")


def _construction(train: Train) -> Text:
    moving_axes = {stage.fixed is not None and stage.fixed.key != "H" for stage in train.stages}
    if len(moving_axes) == 2:
        return _("a compound gear train with moving and fixed axes")
    return _("a planetary gear train") if True in moving_axes else _("a gear train with fixed axes")


def _stage_in_words(stage: Stage) -> Text:
    if isinstance(stage.spec, Row):
        words = _("In stage {number}, wheel {input} drives wheel {output} on fixed axes.")
        if idlers := [link.name for link in stage.inner_links]:
            remark = (
                _("Wheels {idlers} are idlers.") if idlers[1:] else _("Wheel {idlers} is an idler.")
            )
            return joined([_named(words, stage), remark.format(idlers=joined(idlers))], " ")
    else:
        assert stage.fixed
        words = _(
            "Stage {number} follows planetary scheme {letter}, {scheme}. Link {input} drives,"
            " link {output} is driven, and link {fixed} is fixed.",
            letter=TYPES[stage.spec.meshes].letter,
            scheme=TYPES[stage.spec.meshes].title,
            fixed=stage.fixed.name,
        )
    return _named(words, stage)


def _named(words: Text, stage: Stage) -> Text:
    return words.format(number=stage.number, input=stage.input.name, output=stage.output.name)


def _work_planetary(
    sheet: Sheet, stage: Stage, spec: Planetary, teeth: dict[Part, Quantity], satellites: Quantity
) -> None:
    for wheel in stage.wheels:
        if wheel not in teeth:
            teeth[wheel] = _work_missing_teeth(sheet, stage, wheel, teeth)
    first, second = stage.meshes
    wheels = (first.first, first.second, second.first, second.second)
    z: Teeth[Expression] = Teeth(*(teeth[wheel] for wheel in wheels))
    where = _("stage {number}", number=stage.number)
    prefix, kind = f"stage{stage.number}.", TYPES[spec.meshes]
    # A count that coaxiality gave cannot fail it, so that count is verified instead.
    if not spec.left_out:
        work_coaxiality(sheet, prefix, where, kind, z)
    work_satellites(sheet, prefix, where, kind, z, satellites)


def _work_missing_teeth(
    sheet: Sheet, stage: Stage, wheel: Part, teeth: dict[Part, Quantity]
) -> Quantity:
    # Coaxiality as a sum that is zero: z₁ ± z₂ − (z₃ ± z₂′).
    first, second = stage.meshes
    factors = dict.fromkeys(stage.wheels, 0)
    factors[first.first] += 1
    factors[first.second] += -1 if first.internal else 1
    factors[second.first] += 1 if second.internal else -1
    factors[second.second] -= 1
    own = factors.pop(wheel)
    terms = [
        signed(-factor * own, 2 * teeth[other] if factor == 2 else teeth[other])
        for other, factor in sorted(factors.items(), key=lambda item: item[1] * own > 0)
    ]
    sheet.say(
        _(
            "The central wheels of stage {number} share an axis and a module, which gives the"
            " teeth of wheel {wheel}:",
            number=stage.number,
            wheel=wheel.name,
        )
    )
    return sheet.step(
        f"z_{{{wheel.name}}}",
        total(terms) / 2 if own == 2 else total(terms),
        ONE,
        teeth_title(wheel),
        name=teeth_name(wheel),
        exact=True,
    )


def _work_room_in_ring(sheet: Sheet, stage: Stage, teeth: dict[Part, Quantity]) -> None:
    *inside, ring = stage.wheels
    sheet.say(_("The wheels in line must fit inside wheel {wheel}:", wheel=ring.name))
    sheet.condition(
        f"stage{stage.number}.room_in_ring",
        _("Room inside wheel {wheel}", wheel=ring.name),
        total(teeth[wheel] for wheel in inside) + 2,
        "<",
        teeth[ring],
        severity="warning",
        remedy=_("Enlarge the wheel with internal teeth, or take the axes out of one line."),
    )
