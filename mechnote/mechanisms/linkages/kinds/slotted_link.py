"""Crank OA about the origin; its block slides on the link CB, whose pivot is at (0, −frame)."""

from dataclasses import replace
from typing import Annotated, Protocol

from mechnote.inputs import Label, MechanismInputs
from mechnote.language import phrases
from mechnote.mechanisms.linkages import inputs as fields
from mechnote.mechanisms.linkages.description import Description, assemble
from mechnote.mechanisms.linkages.inputs import (
    Amassed,
    Distance,
    Length,
    Load,
    centre,
    inertia,
    mass,
)
from mechnote.mechanisms.linkages.kinds.common import linkage_kind
from mechnote.mechanisms.linkages.parts import (
    Cranked,
    bar,
    crank,
    law,
    sole_driver,
)
from mechnote.mechanisms.linkages.solver.chain import Link, Slide
from mechnote.refusal import refused
from mechnote.units import MM, NM, Amount

_ = phrases(__name__)


SlottedLength = Annotated[Length, Label(_("Length of the slotted link"), MM, "l_{CB}")]
BlockMass = Annotated[Amassed, mass(2, _("Mass of the block"))]
SlottedMass = Annotated[Amassed, mass(3, _("Mass of the slotted link"))]
SlottedInertia = Annotated[Amassed, inertia(3, _("Moment of inertia of the slotted link"))]
SlottedCentre = Annotated[Distance | None, centre(3, "C", _("Centre of mass of the slotted link"))]

SLOT = Slide("slot", 2, 3, "A", travel_name="block")


class SlottedLink(MechanismInputs):
    crank_mm: Annotated[Length, Label(_("Length of the crank"), MM, "l_{OA}")]
    frame_mm: Annotated[Length, Label(_("Distance between the pivots"), MM, "l_{OC}")]
    slotted_link_mm: SlottedLength
    speed_rpm: fields.Speed
    angle_deg: fields.Angle
    acceleration_rad_s2: fields.Acceleration = 0
    crank_mass_kg: fields.CrankMass = 0
    crank_inertia_kg_m2: fields.CrankInertia = 0
    crank_centre_mm: fields.CrankCentre = None
    block_mass_kg: BlockMass = 0
    slotted_link_mass_kg: SlottedMass = 0
    slotted_link_inertia_kg_m2: SlottedInertia = 0
    slotted_link_centre_mm: SlottedCentre = None
    slotted_link_torque_nm: Annotated[
        Load, Label(_("Torque on the slotted link"), NM, "M_{3}", hint=fields.SIGN_HINT)
    ] = 0
    working_stroke_only: fields.WorkingStroke = False
    load_table: fields.LoadTable
    gravity_m_s2: fields.Gravity = fields.GRAVITY
    speed_fluctuation: fields.Fluctuation = fields.FLUCTUATION


def check_slot(length: float, farthest: float) -> None:
    if length < farthest:
        reason = _("The block would leave the slotted link. This must be at least {limit}.")
        raise refused("slotted_link_mm", reason.format(limit=Amount(farthest, MM)))


class _Slotted(Cranked, Protocol):
    crank_mm: float
    frame_mm: float
    slotted_link_mm: float
    block_mass_kg: float
    slotted_link_mass_kg: float
    slotted_link_inertia_kg_m2: float
    slotted_link_centre_mm: float | None


def slotted_links(given: _Slotted) -> list[Link]:
    """The four links that the shaper has too."""
    masses = given.slotted_link_mass_kg, given.slotted_link_inertia_kg_m2
    return [
        Link("frame", {"O": 0, "C": -1j * given.frame_mm}),
        crank(given, given.crank_mm),
        Link("block", {"A": 0}, given.block_mass_kg, centre="A"),
        bar(3, "slotted_link", "CB", given.slotted_link_mm, *masses, given.slotted_link_centre_mm),
    ]


def describe(given: SlottedLink) -> Description:
    check_slot(given.slotted_link_mm, given.frame_mm + given.crank_mm)
    links = slotted_links(given)
    links[3] = replace(links[3], torque=given.slotted_link_torque_nm, law=law(given))
    return Description(
        assemble(links, [sole_driver(given)], 3, given.gravity_m_s2, [SLOT]),
        function=_("a transmission between the turning motions of two shafts"),
        construction=_("a linkage with a rocking slotted link")
        if given.crank_mm < given.frame_mm
        else _("a linkage with a rotating slotted link"),
        more_givens=lambda _sheet, givens: {"y_{C}": -givens["l_{OC}"]},
    )


KIND = linkage_kind(
    title=_("Slotted link"),
    summary=_("A crank that rocks or rotates a slotted link, with Coriolis acceleration."),
    topic=_("Analysis of a slotted-link mechanism"),
    model=SlottedLink,
    describe=describe,
    example={
        "kind": "slotted-link",
        "crank_mm": 100,
        "frame_mm": 260,
        "slotted_link_mm": 420,
        "speed_rpm": 120,
        "angle_deg": 30,
        "block_mass_kg": 0.8,
        "slotted_link_mass_kg": 9,
        "slotted_link_inertia_kg_m2": 0.13,
        "slotted_link_torque_nm": -40,
        "working_stroke_only": True,
    },
)
