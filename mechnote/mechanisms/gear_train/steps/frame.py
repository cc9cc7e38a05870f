"""The loaded frame and the torque that holds it."""

from dataclasses import dataclass, replace
from fractions import Fraction

from mechnote.calculation import Expression, Name, Quantity, Sheet, signed
from mechnote.language import phrases, verbatim
from mechnote.mechanisms.gear_train.figures.free_bodies import draw_frame
from mechnote.mechanisms.gear_train.loads import Force, Torque, balance_of, sign_of
from mechnote.mechanisms.gear_train.steps import plate
from mechnote.mechanisms.gear_train.steps.forces import Forces
from mechnote.mechanisms.gear_train.steps.radii import Radii
from mechnote.mechanisms.gear_train.train import Contact, Part, Train
from mechnote.mechanisms.gearing.symbols import subscript
from mechnote.units import MM, NM

_ = phrases(__name__)

REACTION_TORQUE = _("M_T")


@dataclass(frozen=True)
class Frame:
    forces: list[Force]
    """Those that do not cancel among themselves, with offsets from the input axis."""
    reaction: Torque


def work_frame(sheet: Sheet, train: Train, radii: Radii, forces: Forces) -> Frame:
    sheet.subsection(_("Frame and reaction torque"))
    pushes = [
        replace(
            force,
            size=sheet.restated(f"F_{subscript(link.index, '0')}", force.size),
            direction=-force.direction,
        )
        for link in train.links
        if (force := forces.bearings.get(link)) and force.size.value
    ]
    pushes += [force for force in forces.fixed if force.copies is None]
    couples: list[tuple[Part, Torque]] = []
    figure = sheet.figure(
        _(
            "The frame (figure {figure}) takes the reactions of the moving links, reversed."
            " The reaction (braking) torque {torque} keeps it from turning.",
            torque=verbatim("${symbol}$", symbol=REACTION_TORQUE),
        ),
        _("Loads on the frame"),
        lambda: draw_frame(pushes, couples, reaction),
    )
    plate.show_loads(sheet, figure)
    for force in forces.fixed:
        if force.copies:
            words = _("The satellites, each with the force {force}, twist fixed link {link} by")
            sheet.say(words.format(force=force.size, link=force.part.name))
            size = sheet.step(f"M_{{{force.part.name}}}", force.turning, NM)
            couples.append((force.part, Torque(size, force.sense)))
    pushes = _work_arms(sheet, train, radii, pushes)

    moments = [force.moment for force in pushes if force.arm]
    moments += [couple.moment for _part, couple in couples]
    sense = -sign_of(balance_of(moments).evaluate(lambda quantity: quantity.value))
    sheet.say(_("The moments about the input axis $O$ are in balance:"))
    sheet.equation(
        balance_of([*moments, signed(sense, Name(REACTION_TORQUE))]),
        0,
        premise=verbatim("$ΣM_O$ = 0"),
    )
    formula = balance_of(
        [
            *(signed(-sense * force.sense, force.turning) for force in pushes if force.arm),
            *(signed(-sense * couple.sense, couple.size) for _part, couple in couples),
        ]
    )
    size = sheet.step(REACTION_TORQUE, formula, NM, _("Reaction torque"), name="reaction_torque_nm")
    reaction = Torque(size, sense)
    return Frame(pushes, reaction)


def _work_arms(sheet: Sheet, train: Train, radii: Radii, pushes: list[Force]) -> list[Force]:
    """The same forces, each with its distance from the input axis."""
    wanted = {force.part.height + force.offset for force in pushes} - {0}
    if not wanted:
        return [replace(force, offset=Fraction(0), arm=None) for force in pushes]
    sheet.say(_("The distances from the input axis are"))
    arms: dict[Fraction, Quantity] = {}

    def work_arm(part: Part, start: Fraction, height: Fraction, legs: list[Expression]) -> None:
        if height and height not in arms:
            terms = [signed(start * height, arms[start])] if start else []
            arms[height] = sheet.step(f"h_{{{part.name}}}", balance_of([*terms, *legs]), MM)

    def leg(part: Part, contact: Contact, toward: Fraction) -> Expression:
        return signed(contact.offset(part) * toward, radii[part, contact])

    for stage in train.stages:
        for contact in stage.contacts:
            first, second = contact.first, contact.second
            if stage.fixed is None:
                legs = [leg(first, contact, second.height), leg(second, contact, -second.height)]
                work_arm(second, first.height, second.height, legs)
            elif stage.fixed in (first, second) and stage.satellites == 1:
                legs = [leg(stage.fixed, contact, contact.height)]
                work_arm(stage.fixed, stage.fixed.height, contact.height, legs)
    heights = (force.part.height + force.offset for force in pushes)
    return [
        replace(force, offset=height, arm=arms.get(height))
        for force, height in zip(pushes, heights, strict=True)
    ]
