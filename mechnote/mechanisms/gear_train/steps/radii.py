"""The radii at which the forces act."""

from mechnote.calculation import Expression, Quantity, Sheet
from mechnote.inputs import Role
from mechnote.language import Text, phrases
from mechnote.mechanisms.gear_train.steps.givens import Givens
from mechnote.mechanisms.gear_train.train import Contact, Part, Stage, Train
from mechnote.units import MM

_ = phrases(__name__)

Radii = dict[tuple[Part, Contact], Quantity]
"""From a part's axis to a contact. A satellite's pin has none."""


def work_radii(sheet: Sheet, train: Train, givens: Givens, teeth: dict[Part, Quantity]) -> Radii:
    sheet.subsection(_("Radii"))
    radii: Radii = {}
    for stage in train.stages:
        sheet.say(_("The pitch radii in stage {number} are", number=stage.number))
        pitch = {
            wheel: _radius(
                sheet,
                wheel.name,
                givens.modules[stage.number] * teeth[wheel] / 2,
                _("Pitch radius of wheel {wheel}", wheel=wheel.name),
                f"stage{stage.number}.r{wheel.key}_mm",
            )
            for wheel in stage.wheels
        }
        for mesh in stage.meshes:
            radii |= {(wheel, mesh): pitch[wheel] for wheel in (mesh.first, mesh.second)}
        if stage.fixed:
            radii |= _work_carrier(sheet, stage, pitch, teeth)
    return radii


def _work_carrier(
    sheet: Sheet, stage: Stage, pitch: dict[Part, Quantity], teeth: dict[Part, Quantity]
) -> Radii:
    first, second, pin = stage.contacts
    central, satellite = pitch[first.first], pitch[first.second]
    sheet.say(_("The radius of the carrier is"))
    arm = _radius(
        sheet,
        pin.second.name,
        central - satellite if first.internal else central + satellite,
        _("Radius of carrier {carrier}", carrier=pin.second.name),
        f"stage{stage.number}.carrier_radius_mm",
    )
    radii = {(pin.second, pin): arm}
    if stage.coaxial:
        return radii
    sheet.say(
        _(
            "The stage is not coaxial, so wheels {first} and {second} are taken as cut with profile"
            " shift to suit this carrier. Their force then acts at the working radii",
            first=second.first.name,
            second=second.second.name,
        )
    )
    rim, wheel = teeth[second.first], teeth[second.second]
    span = wheel - rim if second.internal else wheel + rim
    for part in (second.first, second.second):
        radii[part, second] = _radius(sheet, f"w{part.name}", arm * teeth[part] / span)
    return radii


def _radius(
    sheet: Sheet,
    index: str,
    formula: Expression,
    title: Text | None = None,
    name: str | None = None,
) -> Quantity:
    return sheet.step(f"r_{{{index}}}", formula, MM, title, name=name, role=Role.RADIUS)
