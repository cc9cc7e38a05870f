"""The slotted-link mechanism with a rod BD to a ram on a horizontal guide, to the right of B."""

from typing import Annotated

from pydantic import Field

from mechnote.calculation import Sheet, signed
from mechnote.drawing import polar
from mechnote.inputs import Label, MechanismInputs
from mechnote.language import phrases
from mechnote.mechanisms.linkages import inputs as fields
from mechnote.mechanisms.linkages.description import Description, Givens, assemble
from mechnote.mechanisms.linkages.inputs import Amassed, Distance, Length, inertia, mass
from mechnote.mechanisms.linkages.kinds import slotted_link as slotted
from mechnote.mechanisms.linkages.kinds.common import linkage_kind
from mechnote.mechanisms.linkages.parts import (
    bar,
    check_reach,
    law,
    sole_driver,
)
from mechnote.mechanisms.linkages.solver.chain import FRAME, Link, Slide
from mechnote.units import MM, N

_ = phrases(__name__)


class Shaper(MechanismInputs):
    crank_mm: Annotated[Length, Label(_("Length of the crank"), MM, "l_{OA}")]
    frame_mm: Annotated[Length, Label(_("Distance between the pivots"), MM, "l_{OC}")]
    slotted_link_mm: slotted.SlottedLength
    rod_mm: Annotated[Length, Label(_("Length of the connecting rod"), MM, "l_{BD}")]
    ram_height_mm: Annotated[
        Distance, Label(_("Height of the ram's guide above the crank's pivot"), MM, "h")
    ]
    speed_rpm: fields.Speed
    angle_deg: fields.Angle
    acceleration_rad_s2: fields.Acceleration = 0
    crank_mass_kg: fields.CrankMass = 0
    crank_inertia_kg_m2: fields.CrankInertia = 0
    crank_centre_mm: fields.CrankCentre = None
    block_mass_kg: slotted.BlockMass = 0
    slotted_link_mass_kg: slotted.SlottedMass = 0
    slotted_link_inertia_kg_m2: slotted.SlottedInertia = 0
    slotted_link_centre_mm: slotted.SlottedCentre = None
    rod_mass_kg: Annotated[Amassed, mass(4, _("Mass of the connecting rod"))] = 0
    rod_inertia_kg_m2: Annotated[
        Amassed, inertia(4, _("Moment of inertia of the connecting rod"))
    ] = 0
    ram_mass_kg: Annotated[Amassed, mass(5, _("Mass of the ram"))] = 0
    cutting_force_n: Annotated[
        float,
        Field(ge=0, le=1e9),
        Label(_("Cutting force"), N, "F", hint=_("Resists the slow stroke")),
    ] = 0
    working_stroke_only: fields.WorkingStroke = True
    load_table: fields.LoadTable
    gravity_m_s2: fields.Gravity = fields.GRAVITY
    speed_fluctuation: fields.Fluctuation = fields.FLUCTUATION


def describe(given: Shaper) -> Description:
    pivot = -1j * given.frame_mm
    if given.crank_mm < given.frame_mm:
        slotted.check_slot(given.slotted_link_mm, given.frame_mm + given.crank_mm)
    if abs(slot := polar(given.crank_mm, given.angle_deg) - pivot) > 1e-6:
        end = pivot + given.slotted_link_mm * slot / abs(slot)
        check_reach("rod_mm", given.rod_mm, abs(given.ram_height_mm - end.imag))
    # A counter-clockwise crank takes the ram slowly to the left.
    sense = -1 if given.speed_rpm < 0 else 1
    links = [
        *slotted.slotted_links(given),
        bar(4, "rod", "BD", given.rod_mm, given.rod_mass_kg, given.rod_inertia_kg_m2),
        Link(
            "ram",
            {"D": 0},
            given.ram_mass_kg,
            centre="D",
            force=sense * given.cutting_force_n,
            law=law(given),
        ),
    ]
    guide = Slide("guide", 5, FRAME, "D", origin=1j * given.ram_height_mm, travel_name="ram")

    def restated(_sheet: Sheet, givens: Givens) -> Givens:
        force = {"F_{5x}": signed(sense, givens["F"])} if given.cutting_force_n else {}
        return {"y_{C}": -givens["l_{OC}"], "y_{Q5}": givens["h"], **force}

    return Description(
        assemble(links, [sole_driver(given)], guide, given.gravity_m_s2, [slotted.SLOT, guide]),
        function=_("a transmission from rotation to a slow working stroke and a quick return"),
        construction=_("a six-link linkage with a slotted link and a slider"),
        offsets={guide: "h"},
        more_givens=restated,
    )


KIND = linkage_kind(
    title=_("Shaper"),
    summary=_("The six-link quick-return mechanism of a shaping machine."),
    topic=_("Analysis of the mechanism of a shaping machine"),
    assumptions=[_("the cutting force acts along the guide, through the ram's hinge")],
    model=Shaper,
    describe=describe,
    example={
        "kind": "shaper",
        "crank_mm": 110,
        "frame_mm": 350,
        "slotted_link_mm": 640,
        "rod_mm": 190,
        "ram_height_mm": 320,
        "speed_rpm": 72,
        "angle_deg": 40,
        "slotted_link_mass_kg": 20,
        "slotted_link_inertia_kg_m2": 0.7,
        "rod_mass_kg": 5,
        "rod_inertia_kg_m2": 0.016,
        "ram_mass_kg": 60,
        "cutting_force_n": 1800,
        "speed_fluctuation": 0.04,
    },
)
