"""Crank OA about the origin and rocker CB about (frame, 0), with B to the left of A→C."""

from dataclasses import replace
from typing import Annotated

from mechnote.drawing import polar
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
    bar,
    check_reach,
    crank,
    law,
    sole_driver,
)
from mechnote.mechanisms.linkages.solver.chain import Link
from mechnote.units import MM, NM

_ = phrases(__name__)


class FourBar(MechanismInputs):
    crank_mm: Annotated[Length, Label(_("Length of the crank"), MM, "l_{OA}")]
    coupler_mm: Annotated[Length, Label(_("Length of the coupler"), MM, "l_{AB}")]
    rocker_mm: Annotated[Length, Label(_("Length of the rocker"), MM, "l_{CB}")]
    frame_mm: Annotated[Length, Label(_("Distance between the pivots"), MM, "l_{OC}")]
    speed_rpm: fields.Speed
    angle_deg: fields.Angle
    acceleration_rad_s2: fields.Acceleration = 0
    crank_mass_kg: fields.CrankMass = 0
    crank_inertia_kg_m2: fields.CrankInertia = 0
    crank_centre_mm: fields.CrankCentre = None
    coupler_mass_kg: Annotated[Amassed, mass(2, _("Mass of the coupler"))] = 0
    coupler_inertia_kg_m2: Annotated[Amassed, inertia(2, _("Moment of inertia of the coupler"))] = 0
    coupler_centre_mm: Annotated[
        Distance | None, centre(2, "A", _("Centre of mass of the coupler"))
    ] = None
    rocker_mass_kg: Annotated[Amassed, mass(3, _("Mass of the rocker"))] = 0
    rocker_inertia_kg_m2: Annotated[Amassed, inertia(3, _("Moment of inertia of the rocker"))] = 0
    rocker_centre_mm: Annotated[
        Distance | None, centre(3, "C", _("Centre of mass of the rocker"))
    ] = None
    rocker_torque_nm: Annotated[
        Load, Label(_("Torque on the rocker"), NM, "M_{3}", hint=fields.SIGN_HINT)
    ] = 0
    working_stroke_only: fields.WorkingStroke = False
    load_table: fields.LoadTable
    gravity_m_s2: fields.Gravity = fields.GRAVITY
    speed_fluctuation: fields.Fluctuation = fields.FLUCTUATION


def describe(given: FourBar) -> Description:
    diagonal = abs(given.frame_mm - polar(given.crank_mm, given.angle_deg))
    check_reach(
        "coupler_mm", given.coupler_mm, abs(diagonal - given.rocker_mm), diagonal + given.rocker_mm
    )
    rocker = bar(
        3,
        "rocker",
        "CB",
        given.rocker_mm,
        given.rocker_mass_kg,
        given.rocker_inertia_kg_m2,
        given.rocker_centre_mm,
    )
    links = [
        Link("frame", {"O": 0, "C": given.frame_mm}),
        crank(given, given.crank_mm),
        bar(
            2,
            "coupler",
            "AB",
            given.coupler_mm,
            given.coupler_mass_kg,
            given.coupler_inertia_kg_m2,
            given.coupler_centre_mm,
        ),
        replace(rocker, torque=given.rocker_torque_nm, law=law(given)),
    ]
    return Description(
        assemble(links, [sole_driver(given)], 3, given.gravity_m_s2),
        function=_("a transmission between the turning motions of two shafts"),
        construction=_("a hinged four-bar linkage"),
        more_givens=lambda _sheet, givens: {"x_{C}": givens["l_{OC}"]},
    )


KIND = linkage_kind(
    title=_("Four-bar linkage"),
    summary=_("Crank-rocker, double crank or double rocker, with its transmission angle."),
    topic=_("Analysis of a four-bar linkage"),
    model=FourBar,
    describe=describe,
    example={
        "kind": "four-bar",
        "crank_mm": 50,
        "coupler_mm": 180,
        "rocker_mm": 130,
        "frame_mm": 200,
        "speed_rpm": 180,
        "angle_deg": 70,
        "coupler_mass_kg": 2.5,
        "coupler_inertia_kg_m2": 0.007,
        "rocker_mass_kg": 2,
        "rocker_inertia_kg_m2": 0.003,
        "rocker_torque_nm": -8,
        "working_stroke_only": True,
    },
)
